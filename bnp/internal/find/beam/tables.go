package beam

import (
	"math"
	"math/rand/v2"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/pricing"
)

// Prices are the duals of a relaxation, in units of the model's costs.
type Prices struct {
	Duals  []float64 // by tally: a piece's worth in that period, or minus an object's price
	Unused []float64 // by tally: the price of each object left in store
	Rules  []float64 // by rule: minus the price of each unit that a load leaves unused
}

// fits reports whether a model is small enough, as the tables have an entry for each piece.
func fits(m *model.Model) bool {
	var pieces int64
	for i := range m.Items {
		pieces += m.Due[m.ItemTally(i, m.Periods-1)]
	}
	return pieces <= maxPieces
}

const maxPieces = 200_000

// maxSurplus limits the pieces of an item beyond its demand.
const maxSurplus = 256

// tables is what a search works out from the model and the prices.
type tables struct {
	*model.Model
	prices   Prices
	costFrom []int64 // by tally: the cost of one more in that period and all later ones
	most     []int64 // by item tally
	// worth adds up, by item, what its first so many pieces would be worth when
	// they fall due, before the costs on their tallies from then on.
	worth             [][]float64
	loads             [][]load  // by period
	needed            []float64 // by period: the length to have cut, given the loads to come
	keys              []uint64  // for hashing: by line, then for the period
	longest, shortest int64     // rooms
	periods           []*period // listed when first reached
	table             pricing.Table
	maxWaste          int64
	limited           bool    // by maxWaste
	fine              float64 // for an object that leaves more
}

func newTables(m *model.Model, prices Prices) *tables {
	b := &tables{Model: m, prices: prices, costFrom: m.CostsFrom(), shortest: math.MaxInt64,
		periods: make([]*period, m.Periods), needed: make([]float64, m.Periods)}
	b.maxWaste, b.limited = m.MaxWaste()
	for _, y := range prices.Duals[:len(m.Cost)] {
		b.fine = max(b.fine, math.Abs(y))
	}
	var pieces int64
	for i, item := range m.Items {
		all := m.Due[m.ItemTally(i, m.Periods-1)]
		worth := []float64{0}
		for t := range m.Periods {
			j := m.ItemTally(i, t)
			for int64(len(worth)) <= m.Due[j] {
				worth = append(worth, worth[len(worth)-1]+prices.Duals[j]+float64(b.costFrom[j]))
			}
			b.most = append(b.most, min(m.Upper[j], all+maxSurplus))
			b.needed[t] += float64(item.Size * m.Due[j])
		}
		var scarcity float64 // an extra that the relaxation uses up is not there for a better place
		if item.Extra {
			scarcity = prices.Unused[m.ItemTally(i, m.Periods-1)]
		}
		for int64(len(worth)) <= b.most[len(b.most)-1] {
			worth = append(worth, worth[len(worth)-1]-scarcity)
		}
		b.worth = append(b.worth, worth)
		pieces += all
	}
	random := rand.New(rand.NewPCG(1, 1))
	for range m.Lines() + 1 {
		b.keys = append(b.keys, random.Uint64())
	}
	for k, s := range m.Stock {
		if s.Room > 0 {
			b.longest, b.shortest = max(b.longest, s.Room), min(b.shortest, s.Room)
		}
		if m.Upper[m.StockTally(k, 0)] >= pieces { // it never runs out
			b.keys[len(m.Items)+k] = 0
		}
	}
	b.listLoads(random)
	b.spreadLength()
	return b
}
