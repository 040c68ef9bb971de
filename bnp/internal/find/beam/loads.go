package beam

import (
	"math"
	"math/rand/v2"

	"example.com/cutplan/bnp/internal/model"
)

// load is a rule that limits what one period cuts.
type load struct {
	most    int64
	price   float64 // of each unit that stays unused
	amounts []int64 // by line: what one piece or object adds
	key     uint64  // for hashing
}

func (b *tables) listLoads(random *rand.Rand) {
	b.loads = make([][]load, b.Periods)
	for r, rule := range b.Limits() {
		if rule.Kind != model.Load {
			continue
		}
		l := load{most: rule.Upper, price: -b.prices.Rules[r], amounts: make([]int64, b.Lines()), key: random.Uint64()}
		for _, term := range rule.Terms {
			if b.PeriodOf(term.Tally) == rule.Period {
				l.amounts[b.LineOf(term.Tally)] = term.Coef
			}
		}
		b.loads[rule.Period] = append(b.loads[rule.Period], l)
	}
}

// spreadLength moves to earlier periods the length that the loads of later ones leave
// no room for.
func (b *tables) spreadLength() {
	var later float64
	for t := b.Periods - 1; t >= 0; t-- {
		due := b.needed[t]
		b.needed[t] = later
		later = max(0, max(due, later)-b.mostLength(t))
	}
}

// mostLength is the length that period t could cut from the stock that loads it least.
func (b *tables) mostLength(t int) float64 {
	most := math.Inf(1)
	for _, l := range b.loads[t] {
		var length float64
		for k, stock := range b.Stock {
			if amount := l.amounts[b.StockLine(k)]; amount > 0 {
				length = max(length, float64(l.most/amount)*float64(stock.Room))
			} else if stock.Room > 0 {
				length = math.Inf(1)
			}
		}
		most = min(most, length)
	}
	return most
}

// loadOf is what a state has put on load n of period t.
func (from *state) loadOf(t, n int) int64 {
	if t != from.period || from.loads == nil {
		return 0
	}
	return from.loads[n]
}

// loadWith is load n of period t, once a state has also cut what it may of an option.
func (s *search) loadWith(from *state, t, n int, o *option) int64 {
	amounts := s.loads[t][n].amounts
	sum := from.loadOf(t, n) + amounts[s.StockLine(o.stock)]
	for _, p := range o.pattern {
		if amounts[p.Item] != 0 {
			sum += amounts[p.Item] * s.room(from, p, t)
		}
	}
	return sum
}

// full reports whether some load of period t has no room for any object.
func (s *search) full(from *state, t int) bool {
	for n, l := range s.loads[t] {
		least := int64(math.MaxInt64)
		for k := range s.Stock {
			least = min(least, l.amounts[s.StockLine(k)])
		}
		if from.loadOf(t, n)+least > l.most {
			return true
		}
	}
	return false
}
