package record_test

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/modeltest"
	"example.com/cutplan/bnp/internal/prove/record"
	"example.com/cutplan/bnp/internal/tree/search"
	"example.com/cutplan/bnp/proof"
)

// written is the proof of a job of one part.
func written(t *testing.T, write func(*record.Scope)) string {
	t.Helper()
	var text bytes.Buffer
	file := record.NewFile(&text, 1)
	write(file.Part(0))
	if err := file.End(); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func check(t *testing.T, job cutting.Job, plan cutting.Plan, text string) error {
	_, err := proof.Check(t.Context(), job, plan, strings.NewReader(text), proof.Settings{})
	return err
}

func TestCheckerFollowsASearch(t *testing.T) {
	var all strings.Builder
	for seed := range uint64(12) {
		job, _ := modeltest.Days(rand.New(rand.NewPCG(seed, 1)), 2, 6).Normalize()
		m := modeltest.Of(job)
		var state search.State
		text := written(t, func(s *record.Scope) {
			state, _ = search.Run(t.Context(), m, search.Options{Workers: 1, Memory: 1 << 28, Work: 1e8, Proof: s})
		})
		if state.Bound != state.Value {
			continue
		}
		plan := cutting.Plan{Status: cutting.Optimal, Cuts: m.Named(&job, state.Cuts)}
		plan.Objective, _ = cutting.DecimalFromRat(m.Objective(state.Value))
		plan.Bound = plan.Objective
		if err := check(t, job, plan, text); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		all.WriteString(text)
	}
	for _, rule := range []string{"root", "bound", "split", "list", "drop"} {
		if !strings.Contains(all.String(), "\n"+rule+" ") {
			t.Errorf("no proof has a line %q", rule)
		}
	}
}

func TestRaysRefuteOnlyJobsWithNoPlan(t *testing.T) {
	misfit := (*record.Scope).Misfit
	short := func(s *record.Scope, m *model.Model) { s.Short(m, 0, 0) }
	const bar, sheet = `{"length":10,"supply":[1,5]}`, `{"length":10,"width":4,"supply":[1,5]}`
	for _, c := range []struct {
		stock, item string
		ray         func(*record.Scope, *model.Model)
		refuted     bool
	}{
		{bar, `{"length":11,"demand":[0,1]}`, misfit, true},
		{bar, `{"length":10,"demand":[0,1]}`, misfit, false},
		{bar, `{"length":4,"demand":[3,0]}`, short, true},
		{bar, `{"length":4,"demand":[2,1]}`, short, false},
		{sheet, `{"length":5,"width":2,"demand":[5,0]}`, short, true},
		{sheet, `{"length":5,"width":2,"demand":[4,1]}`, short, false},
	} {
		job, err := cutting.ReadJob(strings.NewReader(`{"stock":[` + c.stock + `],"items":[` + c.item + `]}`))
		if err != nil {
			t.Fatal(err)
		}
		text := written(t, func(s *record.Scope) { c.ray(s, modeltest.Of(job)) })
		if err := check(t, job, cutting.Plan{Status: cutting.Infeasible}, text); (err == nil) != c.refuted {
			t.Errorf("%s from %s: the checker says %v", c.item, c.stock, err)
		}
	}
}

var errFull = errors.New("the disk is full")

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errFull }

func TestEndReportsAFailedWrite(t *testing.T) {
	if err := record.NewFile(fullDisk{}, 1).End(); !errors.Is(err, errFull) {
		t.Errorf("got %v", err)
	}
}
