package prefer

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/find/draft"
	"example.com/cutplan/bnp/internal/find/improve"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/wide"
)

// gatherer holds the plan with the longest leftovers so far.
type gatherer struct {
	Options
	ruler
	value  int64
	cuts   []model.Cut
	better func([]model.Cut)
}

// Longer looks, among the plans of one value, for the one whose longest leftover is
// longest, and then its next. It calls better with each that improves on the last.
// The only error is a panic in a worker.
func Longer(
	ctx context.Context, job *cutting.Job, m *model.Model, cuts []model.Cut, opt Options, better func([]model.Cut),
) error {
	if len(m.Items) == 0 || ctx.Err() != nil {
		return nil
	}
	value, _ := m.Value(cuts)
	g := &gatherer{opt, newRuler(job, m), value, cuts, better}
	g.trade(ctx)
	levels := g.newLevels()
	done, err := levels.settle(ctx, g.share(firstLevelsWork))
	if done || err != nil {
		return err
	}
	if !m.SetUps { // the object of a probe would be a set-up of its own
		if err := g.probeAll(ctx); err != nil {
			return err
		}
		g.trade(ctx)
	}
	_, err = levels.settle(ctx, g.share(lastLevelsWork))
	return err
}

// trade moves pieces among a few objects at a time, for as long as that lengthens leftovers.
func (g *gatherer) trade(ctx context.Context) {
	d := draft.Of(g.model, g.model.Layouts(model.Merged(g.cuts)))
	if (rebuilding{wish: g.longer, patience: pairPatience, work: g.share(pairWork)}).run(ctx, d) {
		g.offer(d.Cuts())
	}
}

// offer keeps the cuts if they are a plan of the same value with longer leftovers.
func (g *gatherer) offer(cuts []model.Cut) bool {
	if value, ok := g.model.Value(cuts); !ok || value != g.value || g.compare(cuts, g.cuts) <= 0 {
		return false
	}
	g.cuts = model.Merged(cuts)
	g.better(g.cuts)
	return true
}

// ruler measures leftovers in a unit that keeps their order, and is 0 for none.
//
// A stock's length between its trims is some whole steps of the model's sizes, and a
// remainder that the model has dropped. The remainders are replaced by their ranks.
type ruler struct {
	model *model.Model
	step  int64
	whole []int64 // by stock: the leftover of an object with no pieces
}

func newRuler(job *cutting.Job, m *model.Model) ruler {
	size := new(big.Rat).Add(job.Items[m.Items[0].Row()].Length.Rat(), job.Kerf.Rat())
	unit := size.Quo(size, big.NewRat(m.Items[0].Size, 1))
	steps, remainders := make([]int64, len(m.Stock)), make([]*big.Rat, len(m.Stock))
	for k, s := range job.Stock {
		remainders[k] = new(big.Rat)
		if m.Stock[k].Room > 0 {
			trim := job.TrimOf(s).Rat()
			length := new(big.Rat).Sub(s.Length.Rat(), new(big.Rat).Add(trim, trim))
			length.Quo(length, unit)
			steps[k] = new(big.Int).Quo(length.Num(), length.Denom()).Int64()
			remainders[k].Sub(length, big.NewRat(steps[k], 1))
		}
	}
	ranked := append(slices.Clone(remainders), new(big.Rat))
	slices.SortFunc(ranked, (*big.Rat).Cmp)
	r := ruler{m, int64(len(ranked)), steps}
	for k := range steps {
		rank, _ := slices.BinarySearchFunc(ranked, remainders[k], (*big.Rat).Cmp)
		r.whole[k] = steps[k]*r.step + int64(rank)
	}
	return r
}

func (r ruler) after(stock int, used int64) int64 { return max(0, r.whole[stock]-used*r.step) }

func (r ruler) leftover(c model.Cut) int64 { return r.after(c.Stock, r.model.Used(c.Pattern)) }

// room is the most that can be cut from a stock to leave more than a leftover.
func (r ruler) room(stock int, leftover int64) int64 {
	return wide.Floor(r.whole[stock]-leftover-1, r.step)
}

// longer is the wish for longer leftovers.
func (r ruler) longer(d *draft.Draft) improve.Verdict {
	var more leftovers
	places, before := d.Changed()
	for n, place := range places {
		now := &d.Objects[place]
		more.add(r.after(now.Stock, now.Used), now.Count)
		more.add(r.after(before[n].Stock, before[n].Used), -before[n].Count)
	}
	return onlyIf(more.sign() > 0)
}

// compare is positive if a has the longer leftover where the two plans first differ.
func (r ruler) compare(a, b []model.Cut) int {
	var more leftovers
	for _, c := range a {
		more.add(r.leftover(c), c.Count)
	}
	for _, c := range b {
		more.add(r.leftover(c), -c.Count)
	}
	return more.sign()
}

// leftovers is how many more objects one plan has than another, with each leftover.
type leftovers []leftoverCount

type leftoverCount struct{ leftover, objects int64 }

func (l *leftovers) add(leftover, objects int64) { *l = append(*l, leftoverCount{leftover, objects}) }

// sign is that of the count at the longest leftover in which the plans differ.
func (l leftovers) sign() int {
	slices.SortFunc(l, func(a, b leftoverCount) int { return cmp.Compare(b.leftover, a.leftover) })
	var objects int64
	for n, c := range l {
		objects += c.objects
		lastOfItsLength := n+1 == len(l) || l[n+1].leftover != c.leftover
		if lastOfItsLength && objects != 0 && c.leftover > 0 {
			return cmp.Compare(objects, 0)
		}
	}
	return 0
}
