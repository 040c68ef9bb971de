package proof

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math/big"
	"slices"

	"example.com/cutplan/bnp/cutting"
)

// Settings control a check. The zero value is ready.
type Settings struct {
	// MemoryLimit is the budget in bytes for a proof's open nodes. Zero is 1 GiB.
	MemoryLimit int64
	// Progress is called now and then, with the number of the line at hand.
	Progress func(line int64)
}

// Result is what a proof has shown.
type Result struct {
	Infeasible bool            // the job has no plan
	Bound      cutting.Decimal // or else, no plan costs less; it is at least the plan's bound
	Lines      int64
	Nodes      int64
	// CoversPatterns says that the plan has a PatternsBound, and the proof shows that too.
	CoversPatterns bool
}

// Error says why a proof was refused.
type Error struct {
	Line  int64  // counted from 1
	Rule  string // the line's first word, if that is a rule
	Msg   string
	Limit bool // the proof is past a limit of the checker, and may yet be right
}

// Error gives the line, the rule and the cause.
func (e *Error) Error() string {
	if e.Rule == "" {
		return fmt.Sprintf("line %d: %s", e.Line, e.Msg)
	}
	return fmt.Sprintf("line %d, rule %q: %s", e.Line, e.Rule, e.Msg)
}

// Check succeeds only if the plan's cuts, if it has any, pass [cutting.Verify], and
// the proof shows the plan's bound, or its status Infeasible. A proof that speaks of the
// fewest set-ups must show the plan's PatternsBound too. The proof may be gzipped.
// It is read once, and need not be trusted.
//
// A proof that is refused gives an [*Error]. A bad job or plan gives the errors of
// package cutting, and a failed read or an ended context gives its own.
func Check(ctx context.Context, job cutting.Job, plan cutting.Plan, proof io.Reader, settings Settings) (result Result, err error) {
	if job, err = job.Normalize(); err != nil {
		return Result{}, err
	}
	if plan.Mode != "" {
		return Result{}, &cutting.InputError{Field: "mode", Msg: fmt.Sprintf("the bound of a %q plan speaks of that procedure, and a proof of the job", plan.Mode)}
	}
	if plan.Status != cutting.Infeasible && plan.Status != cutting.Unknown {
		if _, err := cutting.Verify(job, plan); err != nil {
			return Result{}, err
		}
	}
	c := newChecker(ctx, cmp.Or(max(settings.MemoryLimit, 0), 1<<30), settings.Progress)
	defer c.catch(&err)
	parts := partsOf(&job)
	for n, p := range parts {
		c.models[int64(n+1)] = p.model
	}
	c.read(proof)
	return c.conclude(parts, plan), nil
}

// conclude adds up the parts' floors.
func (c *checker) conclude(parts []part, plan cutting.Plan) Result {
	result, total := Result{Lines: c.line, Nodes: c.made}, new(big.Int)
	for _, p := range parts {
		if p.raise(); p.floor == infinite {
			result.Infeasible = true
			return result
		}
		total.Add(total, p.shown())
	}
	if plan.Status == cutting.Infeasible {
		refuse("the proof does not show that the job has no plan")
	}
	bound, err := cutting.DecimalFromRat(new(big.Rat).SetFrac(total, units(cutting.Int(1))))
	if err != nil {
		pastLimit("the bound that the proof shows has too many digits")
	}
	if bound.Cmp(plan.Bound) < 0 {
		refuse("the proof shows only that no plan costs less than %s, but the plan's bound is %s", bound, plan.Bound)
	}
	result.Bound = bound
	hasCensus := func(p part) bool { return p.census != nil }
	if plan.PatternsBound != nil && slices.ContainsFunc(parts, hasCensus) {
		concludePatterns(parts, plan, total)
		result.CoversPatterns = true
	}
	return result
}

// shown is the least objective of the part, in units. No cost of a job is negative.
func (p part) shown() *big.Int {
	least := sum(p.offset, product(p.grid, p.floor))
	if least.Sign() < 0 {
		return new(big.Int)
	}
	return least
}

// concludePatterns adds up the parts' set-ups. In a plan of this objective, one part may
// cost all that the others' floors leave.
func concludePatterns(parts []part, plan cutting.Plan, total *big.Int) {
	gap := sum(units(plan.Objective), product(total, -1))
	setUps := new(big.Int)
	for _, p := range parts {
		if p.census != nil {
			setUps.Add(setUps, big.NewInt(p.census.least(sum(p.shown(), gap))))
		}
	}
	if setUps.Cmp(big.NewInt(*plan.PatternsBound)) < 0 {
		const format = "the proof shows only that no plan of this objective has fewer patterns than %s, but the plan's patterns_bound is %d"
		refuse(format, setUps, *plan.PatternsBound)
	}
}
