package model

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/wide"
)

// Limits on the scaled numbers. They leave room in an int64 for every sum that
// the search forms without a check.
const (
	maxLength = 1 << 40 // a size or a room
	maxTally  = 1 << 50
	maxCost   = 1 << 52
	maxTotal  = 1 << 61 // Σ |cost| × tally and Σ length × tally, at the upper bounds
)

func tooLarge(field, what string, limit int64) error {
	const format = "%s is above the limit of %d for exact arithmetic; use fewer decimal places or smaller numbers"
	return &cutting.InputError{Field: field, Limit: true, Msg: fmt.Sprintf(format, what, limit)}
}

// New scales a normalized job. An item that fits no stock stays in the model,
// which then has no plan.
func New(job *cutting.Job) (*Model, error) {
	return build(job, surplusPays(job), false)
}

// NewWithSurplus is New, but keeps every surplus that the job allows, since one that
// saves no cost may still save a pattern. All that it leaves out is objects that
// can stay uncut at no cost. So for each plan of the job, it has one that costs no
// more and has no other patterns.
func NewWithSurplus(job *cutting.Job) (*Model, error) { return build(job, true, false) }

// NewWithSetUps is NewWithSurplus for bars, and counts the set-ups even if they are free.
func NewWithSetUps(job *cutting.Job) (*Model, error) { return build(job, true, true) }

func build(job *cutting.Job, surplus, setUps bool) (*Model, error) {
	m := &Model{Periods: job.Periods(), SetUps: setUps || MindsSetUps(job), MinRun: max(1, job.MinRun)}
	var pieces, sheets []panel
	var err error
	if job.FirstCut == "" {
		err = m.scaleLengths(job, surplus)
	} else {
		pieces, sheets, err = m.scalePanels(job, surplus)
	}
	if err != nil {
		return nil, err
	}
	m.limitPieces(job)
	if err := m.boundTallies(job, surplus); err != nil {
		return nil, err
	}
	loads, err := m.loads(job)
	if err != nil {
		return nil, err
	}
	m.setRules(loads)
	if err := m.scaleCosts(job); err != nil || job.FirstCut == "" {
		return m, err
	}
	return m.inStages(job, pieces, sheets)
}

// materialIndex numbers materials as they are met.
type materialIndex map[string]int

func (x materialIndex) of(name string) int {
	if _, ok := x[name]; !ok {
		x[name] = len(x)
	}
	return x[name]
}

func newItem(job *cutting.Job, rows []int, size int64, material int) Item {
	extra := slices.ContainsFunc(rows, func(r int) bool { return job.Items[r].Extra != nil })
	return Item{Size: size, Material: material, Extra: extra, rows: rows}
}

func newStock(job *cutting.Job, s cutting.Stock, material int) Stock {
	free := job.Objective == cutting.NewStock || job.Objective == cutting.Cost && s.Cost.Sign() == 0
	return Stock{Material: material, Free: s.Offcut && free}
}

func places(d cutting.Decimal) int {
	_, p := d.Parts()
	return p
}

// scaled is d × 10^to, for to ≥ places(d).
func scaled(d cutting.Decimal, to int) *big.Int {
	coef, p := d.Parts()
	n := big.NewInt(coef)
	for ; p < to; p++ {
		n.Mul(n, ten)
	}
	return n
}

var ten = big.NewInt(10)

func exceeds(n *big.Int, limit int64) bool { return n.Cmp(big.NewInt(limit)) > 0 }

// sizePlaces is the most decimal places of any length or width in the job.
func sizePlaces(job *cutting.Job) int {
	digits := max(places(job.Kerf), places(job.Trim))
	for _, item := range job.Items {
		digits = max(digits, places(item.Length), places(item.Width))
	}
	for _, s := range job.Stock {
		digits = max(digits, places(s.Length), places(s.Width), places(job.TrimOf(s)))
	}
	if job.MaxLeftover != nil {
		digits = max(digits, places(*job.MaxLeftover))
	}
	return digits
}

// scaleLengths merges like items, adds one kerf to every size and room, and
// divides by the sizes' common factor.
//
// An object's leftover is its room less its pieces' sizes and one kerf. Under a
// limit on that, the factor divides the rooms too, so that the room that may be
// left is rounded alike for all stock.
func (m *Model) scaleLengths(job *cutting.Job, surplus bool) error {
	const what = "the length in the job's finest unit"
	digits := sizePlaces(job)
	kerf := scaled(job.Kerf, digits)
	materials := materialIndex{}

	groups := likeItems(job, surplus)
	sizes := make([]*big.Int, 0, len(groups))
	m.Items = make([]Item, 0, len(groups))
	factor := new(big.Int)
	for _, rows := range groups {
		item := job.Items[rows[0]]
		size := scaled(item.Length, digits)
		sizes = append(sizes, size.Add(size, kerf))
		if factor.BitLen() != 1 {
			factor.GCD(nil, nil, factor, size)
		}
		m.Items = append(m.Items, newItem(job, rows, 0, materials.of(item.Material)))
	}
	rooms := make([]*big.Int, len(job.Stock))
	for k, s := range job.Stock {
		room, trim := scaled(s.Length, digits), scaled(job.TrimOf(s), digits)
		rooms[k] = room.Add(room, kerf).Sub(room, trim).Sub(room, trim)
		if job.MaxLeftover != nil && room.Sign() > 0 {
			factor.GCD(nil, nil, factor, room)
		}
	}
	for i, size := range sizes {
		size.Quo(size, factor)
		if exceeds(size, maxLength) {
			return tooLarge(fmt.Sprintf("items[%d].length", m.Items[i].Row()), what, maxLength)
		}
		m.Items[i].Size = size.Int64()
	}
	for k, s := range job.Stock {
		m.Stock = append(m.Stock, newStock(job, s, materials.of(s.Material)))
		room := rooms[k]
		if room.Sign() <= 0 || len(sizes) == 0 {
			continue
		}
		room.Quo(room, factor)
		if exceeds(room, maxLength) {
			return tooLarge(fmt.Sprintf("stock[%d].length", k), what, maxLength)
		}
		fits := func(i Item) bool { return i.Material == m.Stock[k].Material && i.Size <= room.Int64() }
		if slices.ContainsFunc(m.Items, fits) {
			m.Stock[k].Room = room.Int64()
		}
	}
	if job.MaxLeftover != nil && len(sizes) > 0 {
		most := scaled(*job.MaxLeftover, digits)
		m.limitWaste(most.Add(most, kerf).Quo(most, factor))
	}
	m.Materials = len(materials)
	return nil
}

// limitWaste lets no pattern leave more than so much room.
func (m *Model) limitWaste(most *big.Int) {
	for k, s := range m.Stock {
		if most.Cmp(big.NewInt(s.Room)) < 0 {
			m.Stock[k].Least = s.Room - most.Int64()
		}
	}
}

// likeItems groups the rows that may be cut by their sides, material, turning, costs and
// uses, longest first.
func likeItems(job *cutting.Job, surplus bool) [][]int {
	var order []int
	for r := range job.Items {
		if surplus && extraOf(job, r) > 0 || slices.Max(NetDemand(&job.Items[r])) > 0 {
			order = append(order, r)
		}
	}
	compare := func(a, b int) int {
		x, y := &job.Items[a], &job.Items[b]
		if x.Length != y.Length {
			return y.Length.Cmp(x.Length)
		}
		if c := cmp.Or(y.Width.Cmp(x.Width), cmp.Compare(x.Material, y.Material)); c != 0 {
			return c
		}
		if x.Rotate != y.Rotate && x.Rotate {
			return 1
		} else if x.Rotate != y.Rotate {
			return -1
		}
		return compareCosts(job, x, y)
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(compare(a, b), a-b) })
	var groups [][]int
	for start, end := 0, 1; start < len(order); end++ {
		if end == len(order) || compare(order[start], order[end]) != 0 {
			groups = append(groups, order[start:end])
			start = end
		}
	}
	return groups
}

// compareCosts orders two rows by what their pieces cost, and then by what they use.
func compareCosts(job *cutting.Job, x, y *cutting.Item) int {
	order := cmp.Or(
		slices.CompareFunc(x.HoldingCost, y.HoldingCost, cutting.Decimal.Cmp),
		compareOptional(x.LateCost, y.LateCost),
		compareOptional(x.UnmetCost, y.UnmetCost),
	)
	for r := 0; r < len(job.Resources) && order == 0; r++ {
		name := job.Resources[r].Name
		order = x.Uses[name].Cmp(y.Uses[name])
	}
	return order
}

// compareOptional puts an absent cost before any other.
func compareOptional(a, b *cutting.Decimal) int {
	switch {
	case a != nil && b != nil:
		return a.Cmp(*b)
	case a != nil:
		return 1
	case b != nil:
		return -1
	}
	return 0
}

// limitPieces gives the stock its limits on pieces. One is ignored unless some object that
// has it could hold more.
func (m *Model) limitPieces(job *cutting.Job) {
	binds := map[int]bool{}
	for k, s := range m.Stock {
		limit := job.MaxPiecesOf(job.Stock[k])
		if s.Room > 0 && s.Room/m.Items[len(m.Items)-1].Size > int64(limit) {
			binds[limit] = true
		}
	}
	for k := range m.Stock {
		if limit := job.MaxPiecesOf(job.Stock[k]); binds[limit] {
			m.Stock[k].MaxPieces = limit
		}
	}
}

// totalFits reports whether Σ |weight| × tally stays within maxTotal.
func (m *Model) totalFits(weight func(j int) int64) bool {
	var total wide.Int
	for j, upper := range m.Upper {
		total = total.Plus(max(weight(j), -weight(j)), upper)
	}
	n, ok := total.Int64()
	return ok && n <= maxTotal
}
