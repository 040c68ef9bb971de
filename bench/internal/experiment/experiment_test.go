package experiment

import (
	"context"
	"errors"
	"io"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/cutplan/bench/internal/report"
	"example.com/cutplan/bench/internal/solver"
	"example.com/cutplan/bench/internal/suite"
	"example.com/cutplan/bnp/cutting"
)

// script is a solver whose outcomes are given in the order of the calls.
type script struct{ steps []step }

type step struct {
	solver.Outcome
	err error
}

func (*script) Name() string   { return "script" }
func (*script) Timing() string { return "" }

func (s *script) Solve(context.Context, suite.Case, solver.Options) (solver.Outcome, error) {
	next := s.steps[0]
	s.steps = s.steps[1:]
	return next.Outcome, next.err
}

func ends(status cutting.Status, objective, bound *float64, seconds int) step {
	answer := suite.Answer{Status: status, Objective: objective, Bound: bound}
	return step{Outcome: solver.Outcome{Answer: answer, Elapsed: time.Duration(seconds) * time.Second}}
}

func optimal(objective float64, seconds int) step {
	return ends(cutting.Optimal, &objective, &objective, seconds)
}

func newBench(steps ...step) *Bench {
	return &Bench{Cutplan: &script{steps}, Options: solver.Options{TimeLimit: 16 * time.Second, Workers: 2}, Log: io.Discard}
}

func someCases(n int) []suite.Case {
	return slices.Repeat([]suite.Case{{Name: "j", Family: "f", Job: &cutting.Job{}}}, n)
}

func wantRow(t *testing.T, table report.Table, row int, want string) {
	t.Helper()
	if got := strings.Join(table.Rows[row], ","); got != want || len(table.Rows[row]) != len(table.Header) {
		t.Errorf("%s: under %q\ngot  %s\nwant %s", table.File, table.Header, got, want)
	}
}

func finish(t *testing.T, b *Bench, rep report.Report, err error, wantFault bool) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	if err := b.Finish(&rep); (err != nil) != wantFault {
		t.Errorf("Finish: %v", err)
	}
}

func TestFamiliesCountOnlyRightAndTimelyProofs(t *testing.T) {
	b := newBench(optimal(5, 1), optimal(5, 3), optimal(5, 17), optimal(6, 1))
	cases := someCases(4)
	cases[3].Known.Upper = new(5.0)
	rep, err := b.Families(t.Context(), cases)
	finish(t, b, rep, err, true)
	wantRow(t, rep.Tables[0], 0, "f,4,3,2,9.0000,9.5000,16.0000,,0.000,")
}

func TestFamiliesWeighGapsByTheObjective(t *testing.T) {
	b := newBench(ends(cutting.Feasible, new(10.0), new(0.0), 16), optimal(90, 1), ends(cutting.Unknown, nil, new(7.0), 16))
	cases := someCases(3)
	cases[0].Known.Upper, cases[1].Known.Upper, cases[2].Known.Upper = new(5.0), new(120.0), new(1000.0)
	rep, err := b.Families(t.Context(), cases)
	finish(t, b, rep, err, false)
	wantRow(t, rep.Tables[0], 0, "f,3,2,1,11.0000,16.0000,16.0000,,10.000,0.8000")
}

func TestOpenJobsMeasureWasteAgainstTheAreaOrdered(t *testing.T) {
	open := ends(cutting.Feasible, new(30.0), new(24.0), 16)
	b, cases := newBench(open, open), someCases(2)
	for n, objective := range []cutting.Objective{"", cutting.Objects} {
		cases[n].Job = &cutting.Job{
			Objective: objective,
			Stock:     []cutting.Stock{{Length: cutting.Int(20), Width: cutting.Int(10)}},
			Items:     []cutting.Item{{Length: cutting.Int(5), Width: cutting.Int(3), Demand: []int64{6, 4}}},
		}
	}
	rep, err := b.Families(t.Context(), cases)
	finish(t, b, rep, err, false)
	wantRow(t, rep.Tables[1], 0, "j,feasible,30,24,20.000,4.000")
	wantRow(t, rep.Tables[1], 1, "j,feasible,30,24,20.000,")
}

func TestAgainstCountsLostAndWonJobs(t *testing.T) {
	open := ends(cutting.Feasible, new(6.0), new(4.0), 16)
	b := newBench(optimal(5, 1), open, optimal(5, 2), optimal(5, 1))
	baseline := &script{[]step{optimal(5, 4), optimal(5, 2), open, {err: errors.New("unknown field")}}}
	rep, err := b.Against(t.Context(), someCases(4), baseline, 1)
	finish(t, b, rep, err, false)
	wantRow(t, rep.Tables[2], 0, "f,4,1,2,1.5000,10.0000,0.15,0.35")
	wantRow(t, rep.Tables[3], 0, "j,feasible,2.0000")
	var order []string
	for _, r := range b.runs[:4] {
		order = append(order, r.solver)
	}
	if want := []string{"script", "baseline", "baseline", "script"}; !slices.Equal(order, want) {
		t.Errorf("ran %q, want %q", order, want)
	}
}

func TestAgainstTakesTheMedianRun(t *testing.T) {
	open := ends(cutting.Unknown, nil, nil, 16)
	b := newBench(optimal(5, 9), optimal(5, 1), optimal(5, 2), open)
	baseline := &script{[]step{optimal(5, 3), optimal(5, 8), optimal(5, 9), open}}
	cases := someCases(2)
	cases[1].Family = "open, and so run once"
	rep, err := b.Against(t.Context(), cases, baseline, 3)
	finish(t, b, rep, err, false)
	wantRow(t, rep.Tables[2], 0, "f,1,0,0,2.0000,8.0000,0.25,0.25")
}

func TestAgainstCatchesADisagreement(t *testing.T) {
	b := newBench(optimal(5, 1))
	rep, err := b.Against(t.Context(), someCases(1), &script{[]step{optimal(4, 1)}}, 1)
	finish(t, b, rep, err, true)
}

func TestPaperComparesJobsSolvedBothWays(t *testing.T) {
	none := ends(cutting.Infeasible, nil, nil, 1)
	b := newBench(
		optimal(6, 1), optimal(8, 1), ends(cutting.Feasible, new(10.0), new(9.0), 16), optimal(20, 1),
		optimal(0, 1), none, optimal(0, 2), none,
	)
	rep, err := b.Paper(t.Context(), someCases(2))
	finish(t, b, rep, err, false)
	wantRow(t, rep.Tables[0], 0, "f,2,1,8.00,6.00,2.00,25.00")
	wantRow(t, rep.Tables[1], 0, "f,2,1,20.00,10.00,10.00,50.00,20.00,5.00")
	wantRow(t, rep.Tables[2], 0, "f,2,1,0,9.0000,9.0000,16.0000,,2,1")
}

func TestPaperCatchesLotForLotBelowTheBound(t *testing.T) {
	b := newBench(optimal(0, 1), optimal(0, 1), optimal(10, 1), optimal(9, 1))
	rep, err := b.Paper(t.Context(), someCases(1))
	finish(t, b, rep, err, true)
}

func TestPeersCountTimeOutsAndFailuresAsTheLimit(t *testing.T) {
	b := newBench(optimal(5, 1), optimal(5, 4), optimal(5, 2), optimal(5, 9))
	peer := &script{[]step{optimal(5, 2), ends(cutting.Unknown, nil, nil, 17), {err: errors.New("crash")}, {err: cutting.ErrLimit}}}
	rep, err := b.Peers(t.Context(), someCases(4), []solver.Solver{peer})
	finish(t, b, rep, err, false)
	wantRow(t, rep.Tables[0], 1, "script,3,1,34.0000,8.0000,4.00,4.86")
}

func TestPeersCatchADisagreement(t *testing.T) {
	b := newBench(optimal(5, 1))
	rep, err := b.Peers(t.Context(), someCases(1), []solver.Solver{&script{[]step{optimal(4.99, 1)}}})
	finish(t, b, rep, err, true)
}

func TestSpeedupTakesSlowProofsOnly(t *testing.T) {
	b := newBench(optimal(5, 1), ends(cutting.Unknown, nil, nil, 16), optimal(5, 8), optimal(5, 2), optimal(5, 3), optimal(5, 3))
	rep, err := b.Speedup(t.Context(), someCases(4), time.Second)
	finish(t, b, rep, err, false)
	wantRow(t, rep.Tables[1], 0, "4,2,2,2.00,2.50")
}

func TestLargeGaps(t *testing.T) {
	job := &cutting.Job{
		Stock: []cutting.Stock{{Length: cutting.Int(20)}},
		Items: []cutting.Item{{Length: cutting.Int(5), Demand: []int64{60, 40}}},
	}
	b := newBench(ends(cutting.Feasible, new(30.0), new(20.0), 17))
	rep, err := b.Large(t.Context(), []suite.Timed{{Case: suite.Case{Name: "j", Job: job}}})
	finish(t, b, rep, err, false)
	wantRow(t, rep.Tables[0], 0, "j,feasible,30,20,2.0000,0.50,,16,17.0000,1.0000,")
}

// prover writes the same proof whatever the job, and claims a bound.
type prover struct {
	script
	bound int64
}

func (p *prover) Solve(_ context.Context, _ suite.Case, opts solver.Options) (solver.Outcome, error) {
	out := optimal(float64(p.bound), 1).Outcome
	if out.Plan = (cutting.Plan{Status: cutting.Unknown, Bound: cutting.Int(p.bound)}); opts.Proof == "" {
		return out, nil
	}
	return out, os.WriteFile(opts.Proof, []byte("cutplan-proof 1\nroot 1 1\nbound 2 1 -2\nend\n"), 0o600)
}

func TestARefusedProofIsAFault(t *testing.T) {
	cases := someCases(1)
	cases[0].Job = &cutting.Job{
		Objective: cutting.Objects,
		Stock:     []cutting.Stock{{Length: cutting.Int(10)}},
		Items:     []cutting.Item{{Length: cutting.Int(5), Demand: []int64{3}}},
	}
	for bound, accepted := range map[int64]string{2: "1", 3: "0"} {
		b := newBench()
		b.Cutplan = &prover{bound: bound}
		rep, err := b.Proofs(t.Context(), cases, 1)
		finish(t, b, rep, err, accepted == "0")
		if row := rep.Tables[1].Rows[0]; row[2] != accepted {
			t.Errorf("with the bound %d: got %q", bound, row)
		}
	}
}
