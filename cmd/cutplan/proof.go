package main

import (
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"time"

	"example.com/cutplan/bnp"
	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/proof"
	"example.com/cutplan/cmd/cutplan/internal/outfile"
)

// proving makes a solver write its proof to a file. A failure to do so goes to
// lost, and leaves the result alone.
func proving(solve solver, path string, lost *error) solver {
	return func(ctx context.Context, job cutting.Job, s bnp.Settings) (result bnp.Result, err error) {
		searched := false
		*lost = outfile.Write(path, func(w io.Writer) error {
			finish := func() error { return nil }
			if s.Proof = w; extension(path) == ".gz" {
				packed, _ := gzip.NewWriterLevel(w, gzip.BestSpeed) // the level is valid
				s.Proof, finish = packed, packed.Close
			}
			result, err = solve(ctx, job, s)
			failure := err
			if searched = true; errors.Is(err, bnp.ErrProofNotWritten) {
				err = nil
			}
			if failure != nil {
				return failure
			}
			return finish()
		})
		if !searched {
			return solve(ctx, job, s)
		}
		return result, err
	}
}

// progressEvery is how often a long check says how far it has come.
var progressEvery = 2 * time.Second

// position counts the bytes read.
type position struct {
	io.Reader
	bytes int64
}

func (p *position) Read(b []byte) (int, error) {
	n, err := p.Reader.Read(b)
	p.bytes += int64(n)
	return n, err
}

// checkProof reads the proof at a path, or on standard input.
func (e *env) checkProof(path string, job cutting.Job, plan cutting.Plan, memory int64) (proof.Result, error) {
	source, size := &position{Reader: e.stdin}, int64(0)
	if path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return proof.Result{}, badFile(path, err)
		}
		defer func() { _ = file.Close() }()
		info, err := file.Stat()
		if err != nil || info.IsDir() {
			return proof.Result{}, usagef("--proof %s: not a file", path)
		}
		source.Reader, size = file, info.Size()
	}
	said := time.Now()
	result, err := proof.Check(e.ctx, job, plan, source, proof.Settings{MemoryLimit: memory, Progress: func(line int64) {
		if time.Since(said) < progressEvery {
			return
		}
		if said = time.Now(); size > 0 {
			e.note("Checking the proof: %d%%, at line %d.", 100*source.bytes/size, line)
		} else {
			e.note("Checking the proof: at line %d.", line)
		}
	}})
	if refusal, ok := errors.AsType[*proof.Error](err); ok && refusal.Limit {
		return result, fmt.Errorf("the proof %s is past a limit of the checker: %w", path, err)
	} else if ok {
		return result, fmt.Errorf("wrong proof %s: %w", path, err)
	}
	return result, err
}

// shown words what a proof has shown of a plan.
func shown(plan cutting.Plan, r proof.Result) string {
	text := fmt.Sprintf("no plan has an objective below %s", r.Bound)
	switch {
	case r.Infeasible:
		text = "the job has no plan at all"
	case plan.Status == cutting.Unknown:
	case r.Bound == plan.Objective:
		text += ", so this plan is optimal"
	default:
		text += ". It leaves open whether there is one below this plan's " + plan.Objective.String()
	}
	if r.CoversPatterns {
		text += fmt.Sprintf(". It also shows patterns_bound: no plan of this objective has fewer patterns than %d", *plan.PatternsBound)
	} else if plan.PatternsBound != nil {
		text += ". It does not cover patterns_bound"
	}
	return fmt.Sprintf("The proof is valid: %s.\nLines checked %d, nodes %d.\n", text, r.Lines, r.Nodes)
}
