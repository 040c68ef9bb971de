package cells

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/formula"
	"example.com/cutplan/internal/xlsx"
)

// The work on a sheet's formulas is bounded. Those past it are not computed.
const (
	maxFormulaChain = 100 // formulas that wait for one another
	stepsPerCell    = 20
)

// formulaCell is a cell with a formula, and what was saved as its result.
type formulaCell struct {
	*xlsx.Formula
	at    xlsx.Ref
	saved savedResult
}

type savedResult uint8

const (
	noResult    savedResult = iota
	blankResult             // a zero or an empty text, which programs that cannot compute also save
	someResult
)

func resultOf(c xlsx.Cell) savedResult {
	switch {
	case c.Value == "" && (!c.Saved || c.Type != xlsx.Text):
		return noResult
	case c.Value == "", c.Type != xlsx.Shared && (c.Value == "0" || c.Value == "0.0"):
		return blankResult
	}
	return someResult
}

func readingOrder(f formulaCell, at xlsx.Ref) int {
	return cmp.Or(cmp.Compare(f.at.Row, at.Row), cmp.Compare(f.at.Col, at.Col))
}

// computer works out the formulas of a draft, each after those that it reads.
type computer struct {
	*draft
	distrust     bool // the file says that its saved results may be out of date
	chain, steps int
	next         int // the index of the formula whose turn it is
	foundStale   bool
	readDoubtful bool // the formula under way has read a result that could not be checked
}

// settleFormulas gives each formula its true value wherever that can be computed.
// Elsewhere a stand-in for a result becomes Uncomputed, and a real result stays.
// If the file distrusts that result it is marked unchecked, and once another has
// proved stale it counts as none.
func (d *draft) settleFormulas() error {
	c := computer{draft: d, distrust: d.book.file.Recalculate || d.layout.Recalculate, steps: stepsPerCell * d.cells}
	slices.SortFunc(d.formulas, func(a, b formulaCell) int { return readingOrder(a, b.at) })
	for i := range d.formulas {
		f := &d.formulas[i]
		if c.distrust || f.saved == noResult {
			c.steps = stepsPerCell * d.most.cells // more than a check now hangs on the work
		}
		var err error
		switch {
		case f.saved == noResult, f.saved == blankResult && c.distrust:
			err = d.eachFilled(f, markUncomputed)
		case c.distrust:
			err = d.eachFilled(f, func(_ *formulaCell, r *Row, col int) { r.stored[col].doubt = unchecked })
		}
		if err != nil {
			return err
		}
	}
	for i, f := range d.formulas {
		c.next = i
		c.compute(&d.rowsIn(f.at.Row, f.at.Row)[0], f.at.Col)
	}
	if c.distrust && c.foundStale {
		return d.dropUnchecked()
	}
	return nil
}

func markUncomputed(f *formulaCell, r *Row, col int) {
	r.Cells[col] = f.Text
	r.stored[col].kind, r.stored[col].doubt = Uncomputed, noDoubt
}

func (d *draft) dropUnchecked() error {
	for i := range d.formulas {
		err := d.eachFilled(&d.formulas[i], func(f *formulaCell, r *Row, col int) {
			if r.stored[col].doubt == unchecked {
				markUncomputed(f, r, col)
			}
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// eachFilled visits the cells that a formula fills. Those of an array, but for the first, hold only results.
func (d *draft) eachFilled(f *formulaCell, visit func(f *formulaCell, r *Row, col int)) error {
	filled := xlsx.Range{First: f.at, Last: f.at}
	if f.Array != nil {
		filled.Last.Col = min(max(f.at.Col, f.Array.Last.Col), MaxColumns-1)
		filled.Last.Row = max(f.at.Row, f.Array.Last.Row)
	}
	rows := d.rowsIn(filled.First.Row, filled.Last.Row)
	for i := range rows {
		if f.Array != nil {
			if err := d.widen(&rows[i], filled); err != nil {
				return err
			}
		}
		for col := filled.First.Col; col <= filled.Last.Col; col++ {
			visit(f, &rows[i], col)
		}
	}
	return nil
}

// compute tries a cell's formula once, if it has one.
func (c *computer) compute(r *Row, col int) {
	s := &r.stored[col]
	if !s.pending || s.format == nil || c.chain == maxFormulaChain || c.steps < 0 {
		return
	}
	s.pending = false
	i := c.next
	if at := (xlsx.Ref{Col: col, Row: r.N}); c.formulas[i].at != at {
		i, _ = slices.BinarySearchFunc(c.formulas, at, readingOrder)
	}
	f := &c.formulas[i]
	c.steps -= len(f.Text)

	outer := c.readDoubtful
	c.readDoubtful, s.underWay = false, true
	c.chain++
	value, ok := formula.Compute(f.Formula, f.at, c.numbers)
	c.chain--
	if ok {
		c.accept(r, col, value+0) // never −0
	}
	c.readDoubtful, s.underWay = outer, false
}

// accept puts a computed value in the place of what was saved, unless they agree.
func (c *computer) accept(r *Row, col int, value float64) {
	s := &r.stored[col]
	isNumber := s.kind == Number || s.kind == Date
	switch {
	case isNumber && math.Abs(value-s.value) <= 1e-9*max(1, math.Abs(value)):
		s.doubt = noDoubt
	case c.distrust || s.kind == Uncomputed:
		c.foundStale = c.foundStale || s.kind != Uncomputed && !(isNumber && isRounded(s.value, value))
		c.setNumber(r, col, value)
		s.doubt = noDoubt
	case isNumber && c.whole && !isRounded(s.value, value): // a preview lacks rows that a sum may need
		c.setNumber(r, col, value)
		s.doubt = recomputed
	}
	if c.readDoubtful {
		s.doubt = unchecked
	}
}

// isRounded reports whether saved is exact cut to fewer places, as in a workbook set to "precision as displayed".
func isRounded(saved, exact float64) bool {
	_, decimals, _ := strings.Cut(strconv.FormatFloat(saved, 'f', -1, 64), ".")
	return math.Abs(saved-exact) <= 0.5*math.Pow10(-len(decimals))
}

func (c *computer) numbers(area xlsx.Range) (numbers []float64, texts int, ok bool) {
	rows := c.rowsIn(area.First.Row, area.Last.Row)
	for i := range rows {
		r := &rows[i]
		end := min(area.Last.Col+1, len(r.Cells))
		c.steps -= max(1, end-area.First.Col)
		if c.steps < 0 {
			return nil, 0, false
		}
		for col := area.First.Col; col < end; col++ {
			c.compute(r, col)
			s := r.stored[col]
			c.readDoubtful = c.readDoubtful || s.doubt == unchecked
			switch {
			case s.underWay: // the formulas read one another in a circle
				return nil, 0, false
			case s.kind == Number || s.kind == Date && s.format != nil:
				numbers = append(numbers, s.value)
			case r.Kind(col) != Typed:
				return nil, 0, false
			case r.Cells[col] != "":
				texts++
			}
		}
	}
	return numbers, texts, true
}
