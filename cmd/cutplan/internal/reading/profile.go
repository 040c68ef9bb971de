package reading

import (
	"cmp"
	"errors"
	"math"
	"math/big"
	"slices"
	"strings"
	"unicode"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/dates"
	"example.com/cutplan/cmd/cutplan/internal/words"
	"example.com/cutplan/internal/measure"
)

// sampleRows is how many rows decide what the columns hold. What varies, and so
// could be missed in a sample, is judged on all rows.
const sampleRows = 100

// profile is what the sample shows of one column. It only guides the choice of
// roles, so floating point serves.
type profile struct {
	texts   []string  // the cells that are not blank
	broken  int       // cells with no value, such as #N/A, which are not among texts
	values  []float64 // for each row of the sample; in mm if measured, and NaN for no number
	numbers []float64 // the values that are numbers
	counts  int       // how many of texts are quantities
	// measured is set if the cells or the header give a unit of length.
	measured bool
	inText   bool    // the cells are names, of which some hold a count: 8x Slat
	slack    float64 // how far rounding may have moved a value
}

// sampleOf returns the first rows, and an even spread of the rest.
func sampleOf(rows []*cells.Row) []*cells.Row {
	n, half := len(rows), sampleRows/2
	if n <= sampleRows {
		return rows
	}
	sample := slices.Clone(rows[:half])
	for i := range half {
		sample = append(sample, rows[half+i*(n-half)/half])
	}
	return sample
}

// isStruck tells a row that is crossed out, in most of its cells.
func isStruck(r *cells.Row) bool {
	struck := 0
	for col, text := range r.Cells {
		if text != "" && r.Struck(col) {
			struck++
		}
	}
	return struck > 0 && 2*struck >= countFilled(r)
}

func profileOf(rows []*cells.Row, col int, unit measure.Unit) profile {
	p := profile{values: make([]float64, len(rows))}
	hasHundreds := func(r *cells.Row) bool { return len(r.Text(col)) == 3 && words.IsDigits(r.Text(col)) }
	thousands := slices.ContainsFunc(rows, hasHundreds) ||
		unit == measure.Millimetre
	for i, r := range rows {
		p.values[i] = math.NaN()
		text := r.Text(col)
		if isBroken(r, col) {
			p.broken++
			continue
		}
		if isBlank(text) {
			continue
		}
		p.texts = append(p.texts, text)
		if isCount(text) {
			p.counts++
		}
		l, ok := roughLength(text, thousands && r.Kind(col) == cells.Typed)
		if !ok {
			continue
		}
		scale := cmp.Or(l.Unit, unit).Millimetres()
		p.values[i], p.measured = Roughly(l.Value)*scale, p.measured || cmp.Or(l.Unit, unit) != measure.None
		p.numbers = append(p.numbers, p.values[i])
		if step := scale * halfStep(text); p.slack == 0 || step < p.slack {
			p.slack = step
		}
	}
	p.inText = !p.isNumeric() && slices.ContainsFunc(p.texts, func(text string) bool {
		count, name, _ := cutCount(text)
		return count != "" && strings.ContainsFunc(name, unicode.IsLetter)
	})
	return p
}

// halfStep is half of a number's last decimal place.
func halfStep(text string) float64 {
	step := 0.5
	if i := strings.LastIndexAny(text, ".,"); i >= 0 {
		for i++; i < len(text) && words.IsDigits(text[i:i+1]); i++ {
			step /= 10
		}
	}
	return step
}

// roughLength reads a length or a quantity, and guesses at one like 1.840.
func roughLength(text string, thousands bool) (measure.Length, bool) {
	l, err := measure.ParseLength(text, measure.Unknown)
	if errors.Is(err, measure.ErrAmbiguous) {
		mark := measure.Point
		if strings.Contains(text, ",") != (thousands && strings.IndexAny(text, ".,") < 3) {
			mark = measure.Comma
		}
		l, err = measure.ParseLength(text, mark)
	}
	if err != nil {
		if n, err := ParseCount(text, measure.Unknown); err == nil {
			return measure.Length{Value: big.NewRat(n, 1)}, true
		}
	}
	return l, err == nil
}

// rough returns the number in a length, or 0.
func rough(text string) float64 {
	if l, ok := roughLength(text, false); ok {
		return Roughly(l.Value)
	}
	return 0
}

func (p *profile) isEmpty() bool   { return len(p.texts) == 0 && p.broken == 0 }
func (p *profile) isNumeric() bool { return len(p.texts) > 0 && 2*len(p.numbers) >= len(p.texts) }

// isWhole reports whether the column could hold quantities.
func (p *profile) isWhole() bool { return !p.measured && p.counts > 0 && 5*p.counts >= 4*len(p.texts) }

func (p *profile) mostly(test func(string) bool) bool {
	return len(p.texts) > 0 && 2*countFunc(p.texts, test) >= len(p.texts)
}

// holds reports whether there are texts, and each passes a test.
func (p *profile) holds(test func(string) bool) bool { return len(p.texts) > 0 && every(p.texts, test) }

// all reports whether there are numbers, and each passes a test.
func (p *profile) all(test func(float64) bool) bool {
	return len(p.numbers) > 0 && every(p.numbers, test)
}

func (p *profile) varies() bool {
	return len(p.numbers) > 0 && slices.Min(p.numbers) != slices.Max(p.numbers)
}

func (p *profile) repeats() bool {
	return len(slices.Compact(slices.Sorted(slices.Values(p.numbers)))) < len(p.numbers)
}

func (p *profile) largest() float64 {
	if len(p.numbers) == 0 {
		return 0
	}
	return slices.Max(p.numbers)
}

// countsUp tells a column that numbers the rows: 1, 2, 3.
func (p *profile) countsUp() bool {
	first := p.numbers[:min(len(p.numbers), sampleRows/2)]
	for i, x := range first {
		if x != first[0]+float64(i) {
			return false
		}
	}
	return len(p.numbers) == len(p.texts) && !p.measured && (len(first) > 2 || len(first) > 0 && first[0] == 1)
}

// holdsAngles tells the ends of mitred pieces.
func (p *profile) holdsAngles() bool {
	usual := []float64{0, 22.5, 30, 45, 60, 67.5, 90, 135}
	return !p.measured && p.all(func(x float64) bool { return slices.Contains(usual, x) }) &&
		!p.all(func(x float64) bool { return x == 30 || x == 60 })
}

// holdsDays tells dates, or days of a month, from diameters.
func (p *profile) holdsDays() bool {
	return !p.measured && !p.holdsBarSizes() && p.mostly(dates.Is) &&
		(!p.isNumeric() || p.isWhole() && p.largest() <= 31)
}

// holdsExtrusions tells the series of slotted aluminium, in which 2040 is 20 by 40.
func (p *profile) holdsExtrusions() bool {
	return p.holds(func(c string) bool { return len(c) == 4 && endsInExtrusion(c) })
}

func endsInExtrusion(text string) bool {
	const series words.List = " 1010 1020 1515 1530 2020 2040 2060 2080 2525 3030 3060 4040" +
		" 4080 4545 4590 5050 6060 8080 "
	return series.Has(text[max(0, len(text)-4):])
}

// holdsCommonBars tells numbers that would hardly be anything but diameters.
func (p *profile) holdsCommonBars() bool {
	common := []float64{6, 8, 10, 12, 13, 16, 19, 20, 22, 25, 32}
	isRound := func(x float64) bool { return x == 10 || x == 20 }
	return p.all(func(x float64) bool { return slices.Contains(common, x) }) && !p.all(isRound)
}

// holdsBarSizes tells diameters of reinforcing bar, written as plain numbers or not.
func (p *profile) holdsBarSizes() bool {
	return p.holds(func(c string) bool { _, _, ok := words.BarSize(c); return ok })
}

// holdsThicknesses tells numbers that boards are sold in.
func (p *profile) holdsThicknesses() bool {
	usual := []float64{0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 3, 3.2, 4, 5, 6, 6.5, 8, 9, 10, 12, 15, 16, 17, 18, 19, 21,
		22, 24, 25, 28, 30, 36, 38, 40}
	isSmall := func(x float64) bool { return 3 <= x && x <= 6 }
	return p.all(func(x float64) bool { return slices.Contains(usual, x) }) && !p.all(isSmall)
}
