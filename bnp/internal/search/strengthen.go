package search

import (
	"slices"

	"example.com/cutplan/bnp/internal/master"
)

// strengthen lists the node's patterns once they are few, and adds cutting
// planes to a listed node. It reports whether the node is still open.
func (w *worker) strengthen(n *node) bool {
	defer w.account(&w.cutting)()
	d, tried := &w.at.domain, &w.at.tried
	rounds := 1
	switch {
	case w.exceeds(&w.cutting, w.cutting.share(0.1, 0.5)):
		return true
	case d.List == nil:
		if tried.listGap > 0 && w.gap(n) > 0.7*tried.listGap {
			return true
		}
		if d.List = w.master.Enumerate(w.ctx, w.ceiling(n), maxListed); d.List == nil {
			tried.listGap = w.gap(n)
			return true
		}
		rounds = firstCutRounds
	case n.depth < tried.cutAt:
		return true
	}
	return w.load(n) && w.relax(n) && w.cutByParity(n) && w.cutByTableau(n, rounds)
}

// gap is how far the relaxation must rise to close the node.
func (w *worker) gap(n *node) float64 { return float64(w.ceiling(n)) + 1 - w.outcome.Value }

func (w *worker) cutByParity(n *node) bool {
	for round := 0; round < parityRounds && w.outcome.Solved && len(w.model.Cost) <= 200; round++ {
		cuts := w.master.ParityCuts()
		if len(cuts) == 0 {
			break
		}
		if w.at.domain.Ranges = append(w.at.domain.Ranges, cuts...); !w.load(n) || !w.relax(n) {
			return false
		}
	}
	return true
}

// cutByTableau adds rounds of Gomory cuts while they raise the relaxation.
func (w *worker) cutByTableau(n *node, rounds int) bool {
	d, tried := &w.at.domain, &w.at.tried
	w.cutting.tries++
	plain, basis, start := slices.Clone(d.Ranges), w.master.Basis(), w.gap(n)
	for stalls := 0; rounds > 0 && stalls < maxStalls && w.outcome.Solved; rounds-- {
		before, slack := w.gap(n), w.master.Slack()
		cuts := w.master.Cuts(cutsPerRound)
		if len(cuts) == 0 {
			break
		}
		d.Ranges = append(slices.DeleteFunc(d.Ranges, func(r master.Range) bool { return slices.Contains(slack, r.Row) }), cuts...)
		if !w.load(n) || !w.relax(n) {
			return false
		}
		if stalls++; w.gap(n) < 0.99*before {
			stalls = 0
		}
	}
	if w.gap(n) < keepCutsBelow*start {
		w.cutting.gains++
		tried.cutAt = n.depth + cutEvery
		return true
	}
	// Cutting planes that do not move the bound only slow the simplex.
	d.Ranges, tried.cutAt = plain, n.depth+3*cutEvery
	return w.resume(n, basis)
}
