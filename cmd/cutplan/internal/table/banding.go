package table

import (
	"cmp"
	"math/big"
	"regexp"
	"slices"
	"strings"
	"sync"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/phrase"
	"example.com/cutplan/cmd/cutplan/internal/reading"
	"example.com/cutplan/internal/measure"
)

// settleBanding takes the tapes off the sizes if that is asked, and says which it did.
func (b *builder) settleBanding(r *Result) error {
	isCut := func(e *entry) bool { return e.Edges != nil && e.table.CutSizes }
	isFinished := func(e *entry) bool { return e.Edges != nil && !e.table.CutSizes }
	if !b.opt.DeductBanding {
		if slices.ContainsFunc(b.items, isFinished) {
			b.notes.assume("the sizes are taken as cut sizes: nothing is taken off for the edge banding" +
				" ({deduct-banding} changes that)")
		}
		return nil
	}
	if i := slices.IndexFunc(b.items, isCut); i >= 0 {
		b.notes.assume("%s: the headers speak of cut sizes, but {deduct-banding} takes the banding off them",
			b.items[i].table.Sheet.Title())
	}
	taken, err := deductBanding(r, b.opt.TapeThickness, b.mark)
	if taken == nil {
		b.notes.assume("no edge banding was read, so {deduct-banding} takes nothing off")
	} else {
		b.notes.note("taken off each banded edge: %s", phrase.List(taken))
	}
	return err
}

// deductBanding makes the job's sides the finished ones, and cuts the panels smaller.
// It leaves alone a panel that has a finished size already, and lists the thicknesses.
func deductBanding(r *Result, fallback string, mark measure.Mark) (taken []string, err error) {
	t := tapes{unit: r.Format.Unit, known: map[string]*big.Rat{"": new(big.Rat)}}
	if fallback != "" {
		at := reading.InSetting("tape-thickness", "")
		if t.fallback, err = parseTyped(at, fallback, mark, measure.ParseLength); err != nil {
			return nil, err
		}
	}
	r.Job.Items = slices.Clone(r.Job.Items)
	for i := range r.Job.Items {
		it := &r.Job.Items[i]
		if it.Banding == nil || it.Banding.FinishedLength.Sign() != 0 || it.Banding.FinishedWidth.Sign() != 0 {
			continue
		}
		b := *it.Banding
		b.FinishedLength, b.FinishedWidth = it.Length, it.Width
		// The tapes along the width add to the length.
		length, errLength := t.within(it.Length, b.Width1, b.Width2)
		width, errWidth := t.within(it.Width, b.Length1, b.Length2)
		if err := cmp.Or(errLength, errWidth); err != nil {
			return nil, err
		}
		if length.Sign() <= 0 || width.Sign() <= 0 {
			return nil, reading.Refuse(reading.InSetting("deduct-banding", ""),
				"the banding leaves nothing of panel %s", cells.Quote(it.Name))
		}
		it.Length, it.Width, it.Banding = length, width, &b
	}
	return t.told, nil
}

// tapes finds the thickness of each tape once, in the job's unit.
type tapes struct {
	unit     measure.Unit
	fallback measure.Length
	known    map[string]*big.Rat
	told     []string
}

// within returns what is left of a side between two tapes.
func (t *tapes) within(side cutting.Decimal, names ...string) (cutting.Decimal, error) {
	rest := side.Rat()
	for _, name := range names {
		thickness, err := t.thickness(name)
		if err != nil {
			return side, err
		}
		rest.Sub(rest, thickness)
	}
	return decimal(rest, func() reading.Place { return reading.InSetting("deduct-banding", "") })
}

func (t *tapes) thickness(name string) (*big.Rat, error) {
	if known := t.known[name]; known != nil {
		return known, nil
	}
	l := thicknessIn(name)
	if l.Value == nil {
		l = t.fallback
	}
	at := reading.InSetting("deduct-banding", "")
	switch {
	case l.Value == nil:
		return nil, reading.Refuse(at, "the name %s gives no thickness, such as 1 mm; give {tape-thickness}",
			cells.Quote(name))
	case l.Unit != measure.None && t.unit == measure.None:
		return nil, reading.Refuse(at, "the thickness of %s has a unit, and the sizes have none; give {unit}",
			cells.Quote(name))
	}
	value := l.Value
	if l.Unit != measure.None {
		value = l.In(t.unit)
	}
	if _, exact := value.FloatPrec(); !exact { // millimetres in inches; no saw is set finer than this
		value, _ = new(big.Rat).SetString(value.FloatString(3))
	}
	t.known[name] = value
	t.told = append(t.told, strings.TrimSpace(measure.Text(value)+" "+t.unit.String())+" for "+cells.Quote(name))
	return value, nil
}

// tapeMeasures matches 2 mm, 1/32" and 22 x 0,8 mm, and a bare 23x2.
var tapeMeasures = sync.OnceValue(func() *regexp.Regexp {
	const number = `(\d*[.,/]?\d+)`
	return regexp.MustCompile(`(?i)(?:` + number + `\s*[x×*]\s*)??` + number + `\s*(mm|мм|in\b|")|` +
		number + `\s*[x×*]\s*` + number)
})

// thicknessIn returns the least measure in a tape's name, unless it can only be the tape's width.
func thicknessIn(name string) (least measure.Length) {
	const thickest = 10 // in millimetres, for a solid lipping
	for _, m := range tapeMeasures().FindAllStringSubmatch(name, -1) {
		unit := measure.Millimetre
		if strings.EqualFold(m[3], "in") || m[3] == `"` {
			unit = measure.Inch
		}
		for _, text := range []string{m[1], m[2], m[4], m[5]} {
			if unit == measure.Millimetre && strings.Contains(text, "/") {
				continue // 22/2 mm is two measures, in either order
			}
			l, err := measure.ParseLength(strings.ReplaceAll(text, ",", "."), measure.Point)
			l.Unit = unit
			if err != nil || millimetres(l, unit) > thickest {
				continue
			}
			if least.Value == nil || millimetres(l, unit) < millimetres(least, unit) {
				least = l
			}
		}
	}
	return least
}
