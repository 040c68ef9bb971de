package find

import (
	"math"

	"example.com/cutplan/bnp/internal/find/beam"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/prove/master"
	"example.com/cutplan/bnp/internal/wide"
)

// The price of all objects comes in steps. Say that bars of 6,000 cost 60 and the order is
// 59,000 long: the pieces are worth 590, and ten bars cost 600. The difference of 10 is the
// excess, which a plan of ten bars may spend on waste. A beam that spends it in the first
// periods needs an eleventh bar in the last, so a pace shares it out over time.

// objectPrices is what cutting each of the job's stock rows costs in the end, and the step
// in which the price of all objects comes.
func objectPrices(m *model.Model) (prices []float64, step float64) {
	var factor int64
	for row := range m.Objects() {
		cost := max(0, m.Cost[m.ObjectTally(row, m.Periods-1)])
		prices = append(prices, float64(cost))
		factor = wide.GCD(factor, cost)
	}
	return prices, float64(factor)
}

// priceOf is the price of a plan's bars.
func priceOf(m *model.Model, cuts []model.Cut) (total float64) {
	prices, _ := objectPrices(m)
	for _, c := range cuts {
		total += float64(c.Count) * prices[c.Stock]
	}
	return total
}

// pace is a beam's pace, with the price and the excess of the relaxation's objects.
type pace struct {
	beam.Pace
	relaxedPrice, relaxedExcess float64
}

// newPace aims the rest of a plan, beside some fixed cuts, at a total price of objects. It
// allows the excess where the relaxation spends it, and evenly beyond that, but for a part that
// it keeps in reserve.
func newPace(m *model.Model, support []master.Use, fixed []model.Cut, target, reserve float64) (p pace) {
	offcuts := p.setPrices(m, support)
	target += offcuts
	p.Lengths = make([]float64, m.Periods)
	p.Excess = make([]float64, m.Periods)
	for _, u := range support {
		p.add(m, u.Cut(1), u.Count)
	}
	for _, c := range fixed {
		p.add(m, c, -float64(c.Count))
		target -= float64(c.Count) * p.Prices[c.Stock]
	}
	length, excess := p.Lengths[m.Periods-1], p.Excess[m.Periods-1]
	p.relaxedPrice = p.Rate*length + excess - offcuts
	p.relaxedExcess = excess
	p.Total = target - p.Rate*length + 1e-9*target
	even := max(evenPart*p.Total, p.Total-excess)
	for t, spent := range p.Excess {
		p.Excess[t] = (1 - reserve) * p.Total * (spent + even*p.Lengths[t]/length) / max(excess+even, 1e-9)
	}
	return p
}

// setPrices finds the best price for a unit of length. A free offcut gets that price too,
// since whatever it wastes must be bought new. The result is what the offcuts that the
// relaxation cuts then cost.
func (p *pace) setPrices(m *model.Model, support []master.Use) (offcuts float64) {
	p.Prices, p.Step = objectPrices(m)
	p.Rate = math.Inf(1)
	for k, s := range m.Stock {
		if s.Room > 0 && !s.Free {
			p.Rate = min(p.Rate, p.Prices[k]/float64(s.Room))
		}
	}
	for k, s := range m.Stock {
		if s.Free {
			p.Prices[k] = p.Rate * float64(s.Room)
		}
	}
	for _, u := range support {
		if m.Stock[u.Stock].Free {
			offcuts += u.Count * p.Prices[u.Stock]
		}
	}
	return offcuts
}

// add counts so many objects of a cut in the length and the excess, from its period on.
func (p *pace) add(m *model.Model, c model.Cut, count float64) {
	used := float64(m.Used(c.Pattern))
	for t := c.Period; t < m.Periods; t++ {
		p.Lengths[t] += count * used
		p.Excess[t] += count * (p.Prices[c.Stock] - p.Rate*used)
	}
}
