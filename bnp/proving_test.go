package bnp

import (
	"errors"
	"math/rand/v2"
	"reflect"
	"testing"
)

var errFull = errors.New("the disk is full")

// disk takes so many bytes, and counts the writes that it has refused.
type disk struct{ room, refused int }

func (d *disk) Write(p []byte) (int, error) {
	n := min(len(p), d.room)
	if d.room -= n; n < len(p) {
		d.refused++
		return n, errFull
	}
	return n, nil
}

func TestAProofThatFailsLosesNoPlan(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(8, 7))
	for n := range rounds(20) {
		job, s, ample := mediumJob(r), Settings{Workers: 1 + n%2}, &disk{room: 1 << 30}
		want, err := Solve(t.Context(), job, s)
		if err != nil {
			t.Fatal(err)
		}
		s.Proof = ample
		if got, err := Solve(t.Context(), job, s); err != nil || !reflect.DeepEqual(got.Plan, want.Plan) {
			t.Fatalf("%s: with a proof, got %+v, %v; want %+v", show(job), got.Plan, err, want.Plan)
		}
		small := &disk{room: r.IntN((1<<30 - ample.room) / 2)}
		s.Proof = small
		got, err := Solve(t.Context(), job, s)
		if !errors.Is(err, ErrProofNotWritten) || !errors.Is(err, errFull) || small.refused != 1 || !reflect.DeepEqual(got.Plan, want.Plan) {
			t.Fatalf("%s: after %d refused writes, got %+v, %v; want %+v", show(job), small.refused, got.Plan, err, want.Plan)
		}
	}
}
