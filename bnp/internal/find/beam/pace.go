package beam

import "sort"

// Pace keeps a plan to a total price of objects. That price comes in steps, and a
// plan that ends one step too high loses the whole step, however little it held.
//
// A state's excess is what its objects cost beyond their pieces' length at the
// best rate. The target allows so much excess in all, and the pace says how much
// of it may be spent by each length cut. The zero value sets no pace.
type Pace struct {
	Prices  []float64 // by stock type
	Rate    float64   // the least price per length
	Lengths []float64 // increasing
	Excess  []float64 // allowed at each of those, and in proportion between them
	Total   float64   // allowed in all
	Penalty float64   // the weight of an excess that is ahead of the pace
	Step    float64   // the penalty for passing the total
}

func (p *Pace) allowance(length float64) float64 {
	n := sort.SearchFloat64s(p.Lengths, length)
	if n == len(p.Lengths) {
		return p.Total
	}
	var from, spent float64
	if n > 0 {
		from, spent = p.Lengths[n-1], p.Excess[n-1]
	}
	return spent + (p.Excess[n]-spent)*(length-from)/max(1, p.Lengths[n]-from)
}

func (p *Pace) price(stock int) float64 {
	if p.Prices == nil {
		return 0
	}
	return p.Prices[stock]
}

// penalty estimates what the rest of a plan loses by an excess that is ahead of the pace. Say that
// holding costs in inverse proportion to the excess that is left, and a unit of that is worth w
// on the pace. To be d ahead, with e left, then costs w × d²/e beyond the w × d that the prices charge.
func (p *Pace) penalty(paid float64, length int64, allowance float64) float64 {
	excess := paid - p.Rate*float64(length)
	ahead, left := excess-allowance, p.Total-excess
	switch {
	case p.Prices == nil || ahead <= 0:
		return 0
	case left <= 0:
		return p.Step - left
	}
	return min(p.Step, p.Penalty*ahead*ahead/left)
}
