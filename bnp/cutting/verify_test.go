package cutting_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
)

func TestWrongPlansNameTheCause(t *testing.T) {
	type job = cutting.Job
	type plan = cutting.Plan
	for want, spoil := range map[string]func(*job, *plan){
		`cut 2: the job has no stock named "S9"`:              func(_ *job, p *plan) { p.Cuts[1].Stock = "S9" },
		`cut 1: the job has no item named "I1"`:               func(_ *job, p *plan) { p.Cuts[0].Pieces[0].Item = "I1" },
		`cut 1: there is no period 0`:                         func(_ *job, p *plan) { p.Cuts[0].Period = 0 },
		`cut 3: there is no period 3`:                         func(_ *job, p *plan) { p.Cuts[2].Period = 3 },
		`cut 1: the count must be positive, not 0`:            func(_ *job, p *plan) { p.Cuts[0].Count = 0 },
		`cut 1: the count of "rail" must be positive, not -1`: func(_ *job, p *plan) { p.Cuts[0].Pieces[0].Count = -1 },
		`cut 1: no piece is cut from "long"`:                  func(_ *job, p *plan) { p.Cuts[0].Pieces = nil },
		`cut 2: item "I2" is of material "pine"`:              func(_ *job, p *plan) { p.Cuts[1].Stock = "S2" },
		`cut 1: 3 pieces come from one object`:                func(j *job, _ *plan) { j.MaxPieces = 2 },
		`cut 1: the pieces do not fit: with kerf and trim they need 977.9, but "long" is 977.89`: func(j *job, _ *plan) {
			j.Stock[0].Length = dec("977.89")
		},
		`cut 1: the plan has more than`:           func(_ *job, p *plan) { p.Cuts[0].Count = 1<<64/3 + 2 }, // wraps to 5 pieces
		`cut 2: the plan has more than`:           func(_ *job, p *plan) { p.Cuts[0].Count = math.MaxInt64 / 3 },
		`item "I2" is 2 short in period 1`:        func(_ *job, p *plan) { p.Cuts[1].Period = 2 },
		`item "rail" is overproduced by 1`:        func(j *job, _ *plan) { j.Overproduction = false },
		`stock "long" is 1 short in period 1`:     func(j *job, _ *plan) { j.Stock[0].Supply = []int64{0, 9} },
		`period 2 is over capacity`:               func(j *job, _ *plan) { j.Capacity[1] = 0 },
		`the cuts cost 31.1804, but the`:          func(_ *job, p *plan) { p.Objective = dec("31.180400000000003") },
		`the bound 32 is above`:                   func(_ *job, p *plan) { p.Bound = dec("32") },
		`the status is "optimal", but the bound`:  func(_ *job, p *plan) { p.Status = cutting.Optimal },
		`the status is "feasible", but the bound`: func(_ *job, p *plan) { p.Bound = p.Objective },
		`the status is "infeasible", so there`:    func(_ *job, p *plan) { *p = plan{Status: cutting.Infeasible} },
	} {
		j, p := must(readJob(fixture("job.json"))), must(readPlan(fixture("plan.json")))
		spoil(&j, &p)
		_, err := cutting.Verify(j, p)
		if !errors.Is(err, cutting.ErrWrongPlan) || errors.Is(err, cutting.ErrInvalid) || !strings.HasPrefix(err.Error(), "wrong plan: "+want) {
			t.Errorf("got  %v\nwant %s", err, want)
		}
	}
}

func oneCut(count, pieces int64) []cutting.Cut {
	return []cutting.Cut{{Period: 1, Stock: "S1", Count: count, Pieces: []cutting.Piece{{Item: "I1", Count: pieces}}}}
}

func TestAnExactFitHasNoKerfAfterTheLastPiece(t *testing.T) {
	job := must(readJob(`{"stock": [{"length": 0.7}], "items": [{"length": 0.1, "demand": 3}], "kerf": 0.1, "trim": 0.1}`))
	wantEqual(t, must(cutting.Evaluate(job, oneCut(1, 3))).Objective, dec("0.4"))
}

func TestTotalsAreExactOrRefused(t *testing.T) {
	// The length cut needs 24 digits, but the waste fits.
	job := must(readJob(`{"stock": [{"length": 999999999999.5}], "items": [{"length": 999999999999.25, "demand": 1e12}]}`))
	wantEqual(t, must(cutting.Evaluate(job, oneCut(1e12, 1))).Objective, cutting.Int(25e10))
	job.Items[0].Length = cutting.Int(1)
	_, err := cutting.Evaluate(job, oneCut(1e12, 1))
	wantInvalid(t, err, "the plan's objective: 999999999998500000000000 is past the limit of 18 digits")
}

// simulate cuts one object at a time and counts the store each evening, in
// floating point, which is exact for the halves and quarters that the test draws.
func simulate(job cutting.Job, cuts []cutting.Cut) (cost float64, ok bool) {
	store := map[string]int64{}
	for t := range job.Periods() {
		bar, piece := job.Stock[0], map[string]float64{}
		store["S1"] += bar.Supply[t]
		for i, it := range job.Items {
			piece[fmt.Sprint("I", i+1)] = it.Length.Float64()
			store[fmt.Sprint("I", i+1)] -= it.Demand[t]
		}
		saws := job.Capacity[0]
		for _, cut := range cuts {
			for n := int64(0); n < cut.Count && cut.Period == t+1; n++ {
				store["S1"]--
				saws--
				position, waste := job.Trim.Float64()-job.Kerf.Float64(), bar.Length.Float64()
				for _, p := range cut.Pieces {
					for range p.Count {
						position += job.Kerf.Float64() + piece[p.Item]
						waste -= piece[p.Item]
						store[p.Item]++
					}
				}
				if saws < 0 || position > bar.Length.Float64()-job.Trim.Float64() {
					return 0, false
				}
				cost += map[cutting.Objective]float64{cutting.Waste: waste, cutting.Cost: bar.Cost.Float64(), cutting.Objects: 1}[job.Objective]
			}
		}
		for name, held := range store {
			if held < 0 {
				return 0, false
			}
			cost += float64(held) * piece[name] * job.Alpha.Float64()
		}
		cost += float64(store["S1"]) * bar.Length.Float64() * job.Beta.Float64()
	}
	return cost, true
}

func TestEvaluateAgreesWithASimulation(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	quarters := func(least, most int64) cutting.Decimal {
		return cutting.NewDecimal(25*(least+rng.Int64N(most-least+1)), 2)
	}
	counts := func(most int64) []int64 { return []int64{rng.Int64N(most + 1), rng.Int64N(most + 1)} }
	valid := 0
	for range 3000 {
		job := cutting.Job{
			Stock: []cutting.Stock{{Length: quarters(20, 40), Supply: counts(9), Cost: new(quarters(0, 9))}},
			Items: []cutting.Item{{Length: quarters(1, 9), Demand: counts(2)}, {Length: quarters(1, 9), Demand: counts(2)}},
			Alpha: quarters(0, 2), Beta: quarters(0, 2), Kerf: quarters(0, 2), Trim: quarters(0, 2),
			Objective: []cutting.Objective{cutting.Waste, cutting.Cost, cutting.Objects}[rng.IntN(3)],
			Capacity:  []int64{2 + rng.Int64N(4)}, Overproduction: true,
		}
		cuts := make([]cutting.Cut, 3)
		for n := range cuts {
			cuts[n] = cutting.Cut{Period: 1 + rng.IntN(2), Stock: "S1", Count: 1 + rng.Int64N(2)}
			for range 2 {
				cuts[n].Pieces = append(cuts[n].Pieces, cutting.Piece{Item: fmt.Sprint("I", 1+rng.IntN(2)), Count: 1 + rng.Int64N(2)})
			}
		}
		want, ok := simulate(job, cuts)
		got, err := cutting.Evaluate(job, cuts)
		if ok != (err == nil) || got.Objective.Float64() != want {
			t.Fatalf("%+v\n%+v\ngot %v, %v; want %v, %v", job, cuts, got.Objective, err, want, ok)
		}
		if ok {
			valid++
		}
	}
	if valid < 300 {
		t.Errorf("only %d plans were valid", valid)
	}
}
