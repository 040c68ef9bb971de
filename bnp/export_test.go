package bnp_test

import (
	"bytes"
	"context"
	"errors"
	"io"
	"slices"
	"testing"

	"example.com/cutplan/bnp"
	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/lp/mps"
)

func TestExport(t *testing.T) {
	job := func(length, demand int64) cutting.Job {
		return cutting.Job{
			Stock: []cutting.Stock{{Length: cutting.Int(length)}},
			Items: []cutting.Item{{Length: cutting.Int(3), Demand: []int64{demand}}},
		}
	}
	var text bytes.Buffer
	if err := bnp.Export(t.Context(), &text, job(10, 4)); err != nil {
		t.Fatal(err)
	}
	p, err := mps.Read(&text)
	if err != nil || p.Constant != 0 || slices.ContainsFunc(p.Columns, func(c mps.Column) bool { return !c.Integer }) {
		t.Fatalf("want integer columns and no right-hand side on the objective, got %+v, %v", p, err)
	}
	if c := p.Columns[len(p.Columns)-1]; c.Cost != -12 || c.Lower != 1 || c.Upper != 1 {
		t.Errorf("want the length ordered as the credit of a fixed column, got %+v", c)
	}

	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, c := range []struct {
		ctx  context.Context
		job  cutting.Job
		want error
	}{
		{t.Context(), job(0, 4), cutting.ErrInvalid},
		{t.Context(), job(1e9, 1e9), cutting.ErrLimit},
		{cancelled, job(10, 4), context.Canceled},
	} {
		text.Reset()
		if err := bnp.Export(c.ctx, &text, c.job); !errors.Is(err, c.want) || text.Len() > 0 {
			t.Errorf("got %v and %d bytes, want %v and none", err, text.Len(), c.want)
		}
	}

	r, w := io.Pipe()
	_ = r.Close()
	if err := bnp.Export(t.Context(), w, job(10, 4)); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("a failed write gave %v", err)
	}
}
