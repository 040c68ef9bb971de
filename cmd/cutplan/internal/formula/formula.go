// Package formula computes the plain arithmetic that programs leave in a workbook
// without its result, such as C2*2 or SUM(D2:D9). It gives no answer for anything
// else: other sheets, texts, conditions, and all but a few functions.
package formula

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/cutplan/internal/xlsx"
)

// maxLength bounds the work and the nesting of one formula.
const maxLength = 1024

// Cells returns the numbers in a range, and how many of its other cells hold text.
// It fails if a cell's value is unknown.
type Cells func(xlsx.Range) (numbers []float64, texts int, ok bool)

// Compute returns the value of a formula in one of the cells that have it.
func Compute(f *xlsx.Formula, at xlsx.Ref, cells Cells) (value float64, ok bool) {
	if len(f.Text) > maxLength || f.Array != nil {
		return 0, false
	}
	p := parser{rest: strings.ToUpper(f.Text), cells: cells, cols: at.Col - f.At.Col, rows: at.Row - f.At.Row}
	p.take("=")
	value = p.sum()
	return value, !p.failed && strings.TrimSpace(p.rest) == "" && !math.IsInf(value, 0) && !math.IsNaN(value)
}

// parser computes as it reads, by recursive descent.
type parser struct {
	rest       string
	cells      Cells
	cols, rows int // by which relative references move
	failed     bool
}

func (p *parser) fail() float64 {
	p.rest, p.failed = "", true
	return 0
}

func (p *parser) take(sign string) (found bool) {
	if p.rest == "" || p.rest[0] != ' ' && p.rest[0] != sign[0] {
		return false
	}
	p.rest, found = strings.CutPrefix(strings.TrimLeft(p.rest, " "), sign)
	return found
}

// word takes a number, a reference or the name of a function.
func (p *parser) word() string {
	start := strings.TrimLeft(p.rest, " ")
	p.rest = strings.TrimLeftFunc(start, func(r rune) bool {
		return 'A' <= r && r <= 'Z' || '0' <= r && r <= '9' || r == '$' || r == '.'
	})
	return start[:len(start)-len(p.rest)]
}

func (p *parser) sum() float64 {
	for x := p.product(); ; {
		switch {
		case p.take("+"):
			x = add(x, p.product())
		case p.take("-"):
			x = add(x, -p.product())
		default:
			return x
		}
	}
}

// add makes 0.3 − 0.1 − 0.2 zero, as spreadsheets do.
func add(x, y float64) float64 {
	if math.Abs(x+y) < 1e-15*math.Abs(x) {
		return 0
	}
	return x + y
}

func (p *parser) product() float64 {
	for x := p.factor(); ; {
		switch {
		case p.take("*"):
			x *= p.factor()
		case p.take("/"):
			divisor := p.factor()
			if divisor == 0 {
				return p.fail()
			}
			x /= divisor
		default:
			return x
		}
	}
}

func (p *parser) factor() float64 {
	switch {
	case p.take("+"):
		return p.factor()
	case p.take("-"):
		return -p.factor()
	}
	x := p.operand()
	for p.take("%") {
		x /= 100
	}
	return x
}

func (p *parser) operand() float64 {
	word := p.word()
	if p.take("(") {
		return p.call(word)
	}
	if ref, ok := p.ref(word); ok {
		numbers, texts, ok := p.cells(xlsx.Range{First: ref, Last: ref})
		if !ok || texts > 0 {
			return p.fail()
		}
		return append(numbers, 0)[0] // an empty cell is 0
	}
	x, err := strconv.ParseFloat(word, 64)
	if err != nil || strings.Trim(word, "0123456789.") != "" {
		return p.fail()
	}
	return x
}

// ref reads B7, $B7, B$7 or $B$7.
func (p *parser) ref(word string) (xlsx.Ref, bool) {
	ref, ok := xlsx.ParseRef(strings.ReplaceAll(word, "$", ""))
	if !strings.HasPrefix(word, "$") {
		ref.Col += p.cols
	}
	if strings.LastIndex(word, "$") < 1 {
		ref.Row += p.rows
	}
	return ref, ok && ref.Col >= 0 && ref.Row > 0
}

// call reads from after an opening bracket, which has no name if it only groups.
func (p *parser) call(name string) float64 {
	lists := slices.Contains([]string{"SUM", "MIN", "MAX"}, name)
	var args []float64
	for more := true; more; more = p.take(",") {
		if lists {
			args = append(args, p.list()...)
		} else {
			args = append(args, p.sum())
		}
	}
	switch {
	case !p.take(")"):
	case name == "" && len(args) == 1:
		return args[0]
	case lists && len(args) == 0:
		return 0
	case name == "MIN":
		return slices.Min(args)
	case name == "MAX":
		return slices.Max(args)
	case name == "SUM":
		total := 0.0
		for _, x := range args {
			total = add(total, x)
		}
		return total
	case name == "ROUND" && len(args) == 2:
		return round(args[0], args[1], math.Round)
	case name == "ROUNDUP" && len(args) == 2:
		return round(args[0], args[1], math.Ceil)
	case name == "ROUNDDOWN" && len(args) == 2:
		return round(args[0], args[1], math.Floor)
	}
	return p.fail()
}

// list reads an argument that may name cells, among which texts and gaps do not count.
func (p *parser) list() []float64 {
	start := p.rest
	first, ok := p.ref(p.word())
	last := first
	if ok && p.take(":") {
		last, ok = p.ref(p.word())
	}
	if !ok || strings.IndexAny(strings.TrimLeft(p.rest, " "), ",)") != 0 {
		p.rest = start
		return []float64{p.sum()}
	}
	numbers, _, ok := p.cells(xlsx.Range{
		First: xlsx.Ref{Col: min(first.Col, last.Col), Row: min(first.Row, last.Row)},
		Last:  xlsx.Ref{Col: max(first.Col, last.Col), Row: max(first.Row, last.Row)},
	})
	if !ok {
		p.fail()
	}
	return numbers
}

// round works on the size of x, to the 15 digits that spreadsheets keep: 1.1 × 100 rounds up to 110.
func round(x, places float64, whole func(float64) float64) float64 {
	scale := math.Pow(10, math.Trunc(places))
	scaled, _ := strconv.ParseFloat(strconv.FormatFloat(math.Abs(x)*scale, 'e', 14, 64), 64)
	return math.Copysign(whole(scaled)/scale, x)
}
