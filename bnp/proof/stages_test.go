package proof_test

import (
	"context"
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/cutplan/bnp"
	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/modeltest"
	"example.com/cutplan/bnp/proof"
)

// stageEasings each begin with some rules for the saw, and loosen one.
var stageEasings = []struct {
	name     string
	stages   int
	firstCut cutting.Direction
	ease     func(*cutting.Job)
}{
	{"two stages to three", 2, cutting.EitherWay, func(j *cutting.Job) { j.Stages = 3 }},
	{"three stages to four", 3, cutting.EitherWay, func(j *cutting.Job) { j.Stages = 4 }},
	{"three stages to any", 3, cutting.AlongWidth, func(j *cutting.Job) { j.Stages = cutting.AnyStages }},
	{"one first cut to either", 3, cutting.AlongLength, func(j *cutting.Job) { j.FirstCut = cutting.EitherWay }},
}

// A proof must be refused for a job with looser rules, wherever that has a cheaper plan.
func TestAProofFailsWithMoreStages(t *testing.T) {
	t.Parallel()
	for _, c := range stageEasings {
		r := rand.New(rand.NewPCG(4, 20))
		refused := 0
		for tried := 0; refused < modeltest.Rounds(5); tried++ {
			if tried == 200 {
				t.Fatalf("%s gave a cheaper plan only %d times", c.name, refused)
			}
			job := proof.Dissected(r)
			job.Stages, job.FirstCut = c.stages, c.firstCut
			var text strings.Builder
			plan := must(bnp.Solve(context.Background(), job, bnp.Settings{Workers: 1, Proof: &text})).Plan
			_, err := check(job, plan, text.String())
			if err != nil || plan.Status != cutting.Optimal {
				t.Fatalf("%s: the plan is %s: %v", show(job), plan.Status, err)
			}

			c.ease(&job)
			witness := must(bnp.Solve(context.Background(), job, bnp.Settings{Workers: 1})).Plan
			if must(cutting.Verify(job, witness)).Objective.Cmp(plan.Bound) >= 0 {
				continue
			}
			_, err = check(job, claim(plan.Bound), text.String())
			_ = refusal(t, err, show(job))
			refused++
		}
	}
}
