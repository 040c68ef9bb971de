// Package repack improves a plan of sheets piece by piece, with no linear program.
//
// Each step takes a few pieces, strips or sheets apart, and puts the pieces back
// wherever they fit best; simulated annealing decides whether to keep the result. To
// save a sheet, the search has a budget below the best plan's price, leaves out the
// pieces that find no place, and drives their area to nothing. That is Gardeyn and
// Wauters's goal-driven ruin and recreate, here with two stages and with due dates.
//
// It only proposes plans.
package repack

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"example.com/cutplan/bnp/internal/model"
)

// Packer is a search that can be taken up again.
type Packer struct {
	*model.Model
	rand     *rand.Rand
	capacity []int64
	costFrom []int64
	prices   []int64     // by the job's stock row
	pieces   [][]piece   // by line, in order of due date
	class    []int       // by sheet: the material of its pieces
	ways     [][][]int32 // by that and line: the items
	sizes    [][]float64 // ways to rank the lines, each from 0 to 1
	weights  []float64   // by line: of a piece that is out
	perArea  float64     // makes the largest sheet's area 1
	rate     float64     // and its price

	// The round.
	goal            Goal
	budget          int64
	perCost         float64
	gapWeight, heat float64
	begun, length   int64 // in work
	best            int64

	now, trial state
	touched    []int
	hand       []piece
	ranked     []ranked
	work       int64
}

// Goal is what a round is for.
type Goal int

// The goals.
const (
	Cheaper Goal = iota // sheets of a lower price in all
	Timely              // the least cost at no higher price
)

// New returns nil for a model with no sheets, or with too many pieces to take one by one.
func New(m *model.Model, random *rand.Rand) *Packer {
	if m.Strips() == 0 {
		return nil
	}
	p := &Packer{Model: m, rand: random, capacity: m.Capacity(), costFrom: m.CostsFrom(), class: make([]int, len(m.Stock)), ways: make([][][]int32, m.Materials+1)}
	if !p.listPieces() || p.mostOnASheet() > maxOnASheet {
		return nil
	}
	classes := slices.Repeat([]int{m.Materials}, m.Materials) // the last has no pieces
	for k, strip := range m.Stock[:m.Strips()] {
		classes[m.Items[m.StripItem(k)].Material] = strip.Material
	}
	for k := m.Strips(); k < len(m.Stock); k++ {
		if p.class[k] = classes[m.Stock[k].Material]; p.ways[p.class[k]] == nil {
			p.ways[p.class[k]] = make([][]int32, m.PieceLines())
		}
	}
	p.perArea, p.sizes = 1/float64(m.Flat().Longest()), make([][]float64, 3)
	for n := range p.sizes {
		p.sizes[n] = make([]float64, m.PieceLines())
	}
	for i, item := range m.Items[:m.StripItem(0)] {
		line, side := m.ItemLine(i), math.Sqrt(p.perArea)
		if ways := p.ways[item.Material]; ways != nil {
			ways[line] = append(ways[line], int32(i))
		}
		p.sizes[0][line], p.sizes[1][line], p.sizes[2][line] = float64(item.Size*item.Width)*p.perArea, float64(item.Width)*side, float64(max(item.Size, item.Width))*side
	}
	dearest := int64(1)
	for row := range m.Objects() {
		p.prices = append(p.prices, max(0, m.Cost[m.ObjectTally(row, m.Periods-1)]))
		dearest = max(dearest, p.prices[row])
	}
	p.rate = 1 / float64(dearest)
	return p
}

func (p *Packer) listPieces() bool {
	p.pieces = make([][]piece, p.PieceLines())
	var all int64
	for line := range p.pieces {
		last := (line+1)*p.Periods - 1
		if all += p.Lower[last]; all > maxPieces {
			return false
		}
		for t, due := range p.Lower[line*p.Periods : last+1] {
			p.pieces[line] = append(p.pieces[line], slices.Repeat([]piece{{int32(line), int32(t)}}, int(due)-len(p.pieces[line]))...)
		}
	}
	for line := range p.pieces {
		if last := (line+1)*p.Periods - 1; p.costFrom[last] < 0 {
			extra := min(p.Upper[last]-p.Lower[last], max(leastExtras, extrasPerPiece*all/int64(len(p.pieces))))
			p.pieces[line] = append(p.pieces[line], slices.Repeat([]piece{{int32(line), int32(p.Periods)}}, int(extra))...)
		}
	}
	return true
}

// mostOnASheet is how many of the pieces one sheet could hold, by their areas.
func (p *Packer) mostOnASheet() (most int64) {
	flat, lines := p.Flat(), make([]int, len(p.pieces))
	for line := range lines {
		lines[line] = line
	}
	slices.SortFunc(lines, func(a, b int) int { return cmp.Compare(flat.Items[a].Size, flat.Items[b].Size) })
	room := flat.Longest()
	for _, line := range lines {
		count := min(int64(len(p.pieces[line])), room/flat.Items[line].Size)
		most, room = most+count, room-count*flat.Items[line].Size
	}
	return most
}

// Work is the effort so far, in rough nanoseconds.
func (p *Packer) Work() int64 { return p.work }

// Begin starts a round from the best plan, or from nothing if its value is model.None.
// The round cools down over so much work.
func (p *Packer) Begin(cuts []model.Cut, value int64, goal Goal, work int64) {
	power := 1 + largeFirst*p.rand.Float64()
	p.weights = p.weights[:0]
	for _, area := range p.sizes[0] {
		p.weights = append(p.weights, math.Pow(area, power))
	}
	p.load(cuts)
	p.goal, p.begun, p.length, p.best = goal, p.work, work, value
	p.gapWeight, p.heat = gapWeight*math.Exp(roundNoise*p.rand.NormFloat64()), firstHeat*math.Exp(roundNoise*p.rand.NormFloat64())
	if p.budget, p.perCost = p.now.price, p.rate*timelyWeight; goal == Cheaper {
		p.budget, p.perCost = max(0, p.budget-1), p.rate*cheaperWeight
	}
	if value == model.None {
		p.budget = math.MaxInt64
	}
	for p.trial.price > p.budget {
		emptiest := -1
		for n, s := range p.trial.sheets {
			if len(s.pieces) > 0 && p.prices[p.StockRow(s.stock)] > 0 && (emptiest < 0 || s.spare > p.trial.sheets[emptiest].spare) {
				emptiest = n
			}
		}
		p.remove(emptiest, func(placed) bool { return true })
	}
	p.recreate()
	p.copyTouched(&p.now, &p.trial)
}

// Over reports whether the round has run its course.
func (p *Packer) Over() bool { return p.work-p.begun >= p.length }

func (p *Packer) energy(s *state) float64 {
	return s.missed + p.perCost*float64(s.cost-s.price) - p.gapWeight*s.spare
}

// Run goes on with the round for some work. It returns the best plan that it has met
// if that beats the round's earlier ones, or else nil.
func (p *Packer) Run(work int64) []model.Cut {
	var found []model.Cut
	heat := p.heat * math.Pow(cooling, float64(p.work-p.begun)/float64(p.length))
	for until := p.work + work; p.work < until; {
		p.ruin()
		p.recreate()
		whole := p.trial.due == 0
		if whole && p.trial.cost < p.best {
			if found, p.best = p.cuts(&p.trial), p.trial.cost; p.goal == Cheaper {
				p.length = 0
				return found
			}
		}
		if (whole || p.goal == Cheaper || p.now.due > 0) && p.energy(&p.trial) < p.energy(&p.now)+heat*p.rand.ExpFloat64() {
			p.copyTouched(&p.now, &p.trial)
		} else {
			p.copyTouched(&p.trial, &p.now)
		}
	}
	return found
}
