package find

import (
	"math"

	"example.com/cutplan/bnp/internal/find/beam"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/prove/master"
	"example.com/cutplan/bnp/internal/wide"
)

// objectPrices is what cutting each stock type costs in the end, and the step in
// which the price of all objects comes.
func objectPrices(m *model.Model) (prices []float64, step float64) {
	var factor int64
	for k := range m.Objects() {
		cost := max(0, m.Cost[m.ObjectTally(k, m.Periods-1)])
		prices, factor = append(prices, float64(cost)), wide.GCD(factor, cost)
	}
	return prices, float64(factor)
}

// pace is a beam's pace, with what the relaxation does.
type pace struct {
	beam.Pace
	paid, excess float64
}

// newPace aims the rest of a plan, beside some fixed cuts, at a total price of
// objects. It spends the excess where the relaxation does, and evenly beyond that.
func newPace(m *model.Model, support []master.Use, fixed []model.Cut, target float64) pace {
	p := pace{Pace: beam.Pace{Rate: math.Inf(1), Lengths: make([]float64, m.Periods), Excess: make([]float64, m.Periods)}}
	p.Prices, p.Step = objectPrices(m)
	for k, s := range m.Stock {
		if s.Room > 0 && !s.Free {
			p.Rate = min(p.Rate, p.Prices[k]/float64(s.Room))
		}
	}
	// What a free offcut wastes must be bought new. So it is priced at the best rate,
	// and the target is raised by as much for those that the relaxation cuts.
	var rack float64
	for k, s := range m.Stock {
		if s.Free {
			p.Prices[k] = p.Rate * float64(s.Room)
		}
	}
	for _, u := range support {
		if m.Stock[u.Stock].Free {
			rack += u.Count * p.Prices[u.Stock]
		}
	}
	target += rack
	add := func(c model.Cut, count float64) {
		used := float64(m.Used(c.Pattern))
		p.Lengths[c.Period] += count * used
		p.Excess[c.Period] += count * (p.Prices[c.Stock] - p.Rate*used)
	}
	for _, u := range support {
		add(u.Cut(1), u.Count)
	}
	for _, c := range fixed {
		add(c, -float64(c.Count))
		target -= float64(c.Count) * p.Prices[c.Stock]
	}
	for t := 1; t < m.Periods; t++ {
		p.Lengths[t], p.Excess[t] = p.Lengths[t]+p.Lengths[t-1], p.Excess[t]+p.Excess[t-1]
	}
	length, excess := p.Lengths[m.Periods-1], p.Excess[m.Periods-1]
	p.paid, p.excess = excess+p.Rate*length-rack, excess
	p.Total = target - p.Rate*length + 1e-9*target
	even := max(evenPart*p.Total, p.Total-excess)
	for t := range p.Excess {
		p.Excess[t] = pacedPart * p.Total * (p.Excess[t] + even*p.Lengths[t]/length) / max(excess+even, 1e-9)
	}
	return p
}

// priceOf is the price of a plan's objects.
func priceOf(m *model.Model, cuts []model.Cut) (total float64) {
	prices, _ := objectPrices(m)
	for _, c := range cuts {
		total += float64(c.Count) * prices[c.Stock]
	}
	return total
}
