package table

import (
	"cmp"
	"errors"
	"math/big"
	"slices"
	"strings"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/phrase"
	"example.com/cutplan/cmd/cutplan/internal/reading"
	"example.com/cutplan/internal/measure"
)

// lengthFlag is a flag that takes a length. Its Value is nil if it was not given.
type lengthFlag struct {
	name, text string
	measure.Length
}

// lengthFlags are --kerf, --trim, --min-offcut, --max-leftover, and the second
// side of --min-offcut if that is a size.
type lengthFlags [5]lengthFlag

func (f *lengthFlag) place() reading.Place { return reading.InSetting(f.name, f.text) }

func readLengthFlags(over Overrides, mark measure.Mark) (lengthFlags, error) {
	flags := lengthFlags{{name: "kerf", text: over.Kerf}, {name: "trim", text: over.Trim},
		{name: "min-offcut", text: over.MinOffcut}, {name: "max-leftover"}, {name: "min-offcut"}}
	if sides := strings.Split(strings.NewReplacer("X", "x", "×", "x").Replace(over.MinOffcut), "x"); len(sides) == 2 &&
		!slices.Contains(sides, "") {
		flags[2].text, flags[4].text = sides[0], sides[1]
	}
	if !reading.IsNone(over.MaxLeftover) {
		flags[3].text = over.MaxLeftover
	}
	for i := range flags {
		if f := &flags[i]; f.text != "" {
			var err error
			if f.Length, err = parseTyped(reading.InSetting(f.name, ""), f.text, mark,
				measure.ParseLength); err != nil {
				return flags, err
			}
		}
	}
	if flags[4].Value != nil { // one unit serves both sides, as in 30x20cm
		flags[2].Unit, flags[4].Unit = cmp.Or(flags[2].Unit, flags[4].Unit), cmp.Or(flags[4].Unit, flags[2].Unit)
	}
	return flags, nil
}

// parseTyped reads a flag's value. There a point is decimal, unless --decimal
// comma puts that in doubt; a comma before three digits needs --decimal.
func parseTyped[T any](at reading.Place, text string, mark measure.Mark, parse func(string, measure.Mark) (T, error)) (T, error) {
	value, err := parse(text, measure.Unknown)
	if errors.Is(err, measure.ErrAmbiguous) {
		switch comma := strings.Contains(text, ","); {
		case comma && mark != measure.Unknown:
			value, err = parse(text, mark)
		case !comma && mark != measure.Comma:
			value, err = parse(text, measure.Point)
		default:
			return value, reading.Refuse(at, "%s; write it with no thousands separator, or with a fourth decimal",
				reading.TwoReadings(text))
		}
	}
	if err != nil {
		return value, reading.Refuse(at, "%s %v", cells.Quote(text), err)
	}
	return value, nil
}

func parseUnitFlag(flag, text string) (measure.Unit, error) {
	unit, ok := measure.ParseUnit(text)
	if !ok && text != "" {
		return 0, reading.Refuse(reading.InSetting(flag, ""), "%s is not mm, cm, m, in or ft", cells.Quote(text))
	}
	return unit, nil
}

// eachLength visits the lengths of the pieces, the stock and the flags.
func (b *builder) eachLength(visit func(l *measure.Length, place func() reading.Place)) {
	for _, entries := range [][]*entry{b.items, b.stock} {
		var e *entry
		place := func() reading.Place { return e.place() } // one closure for all, as there may be many
		for _, e = range entries {
			if visit(&e.Length, place); e.Width.Value != nil {
				visit(&e.Width, place)
			}
			if e.Trim.Value != nil {
				visit(&e.Trim, place)
			}
		}
	}
	for i := range b.flags {
		if f := &b.flags[i]; f.Value != nil {
			visit(&f.Length, f.place)
		}
	}
}

// nameBareLengths gives bare numbers a unit, and returns the unit of the output.
// Without --unit they take one from the other lengths if only one makes sense.
func (b *builder) nameBareLengths(given measure.Unit) (measure.Unit, error) {
	unit := given
	if given == measure.None {
		var stated []measure.Unit
		b.eachLength(func(l *measure.Length, _ func() reading.Place) {
			if l.Unit != measure.None && !slices.Contains(stated, l.Unit) {
				stated = append(stated, l.Unit)
			}
		})
		if len(stated) == 0 {
			return measure.None, nil
		}
		var err error
		if unit, err = b.inferUnit(stated); err != nil {
			return 0, err
		}
	}
	// Bare stock beside pieces in one unit leaves little to doubt.
	told, tell := given != measure.None, b.notes.note
	if slices.ContainsFunc(b.items, func(e *entry) bool { return e.Length.Unit == measure.None }) {
		tell = b.notes.assume
	}
	b.eachLength(func(l *measure.Length, _ func() reading.Place) {
		if l.Unit == measure.None {
			l.Unit = unit
			if !told {
				tell("numbers without a unit are taken as %s ({unit} changes that)", unit.Plural())
				told = true
			}
		}
	})
	return unit, nil
}

func (b *builder) inferUnit(stated []measure.Unit) (measure.Unit, error) {
	i := slices.IndexFunc(b.items, func(e *entry) bool { return e.Length.Unit == measure.None })
	if t := b.lists[0]; i < 0 && t.First(reading.Inches) == reading.NoColumn &&
		t.Columns[t.length].Unit != measure.None {
		return t.Columns[t.length].Unit, b.checkBare(t.Columns[t.length].Unit)
	}
	if i < 0 {
		finest := slices.MinFunc(b.items, func(x, y *entry) int {
			return cmp.Compare(x.Length.Unit.Millimetres(), y.Length.Unit.Millimetres())
		}).Length.Unit
		return finest, b.checkBare(finest)
	}
	// Stock is sold in metres or feet to those who cut in millimetres or inches.
	candidates := slices.Clone(stated)
	if slices.Contains(stated, measure.Foot) {
		candidates = append(candidates, measure.Inch)
	}
	if slices.Contains(stated, measure.Metre) && !slices.Contains(stated, measure.Millimetre) &&
		!slices.Contains(stated, measure.Centimetre) {
		candidates = append(candidates, measure.Millimetre, measure.Centimetre)
	}
	slices.Sort(candidates)
	candidates = slices.DeleteFunc(slices.Compact(candidates), func(u measure.Unit) bool {
		return !b.suitsBarePieces(u)
	})
	if len(candidates) != 1 {
		if len(candidates) == 0 {
			candidates = []measure.Unit{measure.Millimetre, measure.Centimetre, measure.Metre, measure.Inch,
				measure.Foot}
		}
		doubt := reading.Refuse(b.items[i].place(), "%s has no unit, while other lengths are in %s",
			measure.Text(b.items[i].Length.Value), stated[0].Plural())
		for _, u := range candidates {
			doubt = doubt.Or(reading.Offer("read bare numbers as "+u.Plural(), "unit", u.String()))
		}
		return 0, doubt
	}
	return candidates[0], b.checkBare(candidates[0])
}

// millimetres returns a length roughly, for judging whether it makes sense.
func millimetres(l measure.Length, bare measure.Unit) float64 {
	return reading.Roughly(l.Value) * cmp.Or(l.Unit, bare).Millimetres()
}

func longest(entries []*entry, bare measure.Unit) (most float64) {
	for _, e := range entries {
		most = max(most, millimetres(e.Length, bare))
		if e.Width.Value != nil {
			most = max(most, millimetres(e.Width, bare))
		}
	}
	return most
}

// suitsBarePieces reports whether, in unit u, the bare pieces are neither specks
// nor mostly longer than the stock, and the stock is of a size that shops cut.
func (b *builder) suitsBarePieces(u measure.Unit) bool {
	bare := slices.DeleteFunc(slices.Clone(b.items), func(e *entry) bool { return e.Length.Unit != measure.None })
	stock := longest(b.stock, u)
	fit := len(slices.DeleteFunc(slices.Clone(bare), func(e *entry) bool { return millimetres(e.Length, u) > stock }))
	named := slices.ContainsFunc(b.stock, func(e *entry) bool { return e.Length.Unit != measure.None })
	return 2*fit >= len(bare) && longest(bare, u) >= stock/100 && (named || 1000 <= stock && stock <= 30_000)
}

// checkBare refuses bare stock or a bare kerf that is absurd in the pieces' unit,
// like --stock 6000 --kerf 3 for a list in metres.
func (b *builder) checkBare(u measure.Unit) error {
	doubt := func(at reading.Place, text string, likely measure.Unit) error {
		in := func(u measure.Unit) reading.Choice {
			return reading.Offer("read bare numbers as "+u.Plural(), "unit", u.String())
		}
		return reading.Refuse(at, "%s has no unit, and is unlikely to be in %s like the pieces", text, u.Plural()).
			Or(in(likely), in(u))
	}
	finer, coarser := measure.Millimetre, measure.Metre
	if u == measure.Foot {
		finer = measure.Inch
	}
	if u == measure.Inch || u == measure.Metre {
		coarser = measure.Foot
	}
	piece, stock := longest(b.items, u), longest(b.stock, u)
	for _, e := range b.stock {
		size := millimetres(e.Length, u)
		tooLong := u != measure.Millimetre && size > 30_000 && size > 8*piece
		switch {
		case e.Length.Unit != measure.None:
		case tooLong:
			return doubt(e.place(), measure.Text(e.Length.Value), finer)
		case 100*stock < piece:
			return doubt(e.place(), measure.Text(e.Length.Value), coarser)
		}
	}
	for i, most := range [...]float64{25, 500} { // kerf and trim, in mm
		if f := &b.flags[i]; f.Value != nil && f.Unit == measure.None && u != measure.Millimetre &&
			millimetres(f.Length, u) > most {
			return doubt(reading.InSetting(f.name, ""), f.text, finer)
		}
	}
	// A limit that is longer than all stock was meant in a finer unit.
	if f := &b.flags[3]; f.Value != nil && f.Unit == measure.None && (u == measure.Metre || u == measure.Foot) &&
		millimetres(f.Length, u) > stock {
		return doubt(reading.InSetting(f.name, ""), f.text, finer)
	}
	return nil
}

// round moves each piece's length to the nearest multiple of --round.
func (b *builder) round(text string, unit measure.Unit, mark measure.Mark) error {
	if text == "" {
		return nil
	}
	step, err := parseTyped(reading.InSetting("round", ""), text, mark, measure.ParseLength)
	if err != nil {
		return err
	}
	if step.Value.Sign() == 0 || step.Unit != measure.None && unit == measure.None {
		return reading.Refuse(reading.InSetting("round", ""),
			"the step must be above zero, and can have a unit only if the lengths have one ({unit})")
	}
	step.Unit = cmp.Or(step.Unit, unit)
	var changed int64
	for _, e := range b.items {
		for _, l := range [...]*measure.Length{&e.Length, &e.Width} {
			if l.Value == nil {
				continue
			}
			steps := new(big.Rat).Quo(l.In(step.Unit), step.Value)
			if steps.IsInt() {
				continue
			}
			steps.Add(steps, big.NewRat(1, 2))
			if steps.SetInt(new(big.Int).Div(steps.Num(), steps.Denom())); steps.Sign() == 0 {
				return reading.Refuse(e.place(), "%s leaves nothing of this length",
					phrase.Setting{Name: "round", Value: text})
			}
			l.Value, l.Unit = steps.Mul(steps, step.Value), step.Unit
			changed++
		}
	}
	b.notes.note("%s rounded to a multiple of %s", reading.Plural(changed, "length"), text)
	return nil
}

// exactUnit returns the wanted unit if every length has a short decimal in it, and
// else a finer one in which all have.
func (b *builder) exactUnit(wanted measure.Unit) (measure.Unit, error) {
	units := []measure.Unit{wanted}
	if wanted == measure.Foot {
		units = append(units, measure.Inch)
	}
	if wanted != measure.None && wanted != measure.Millimetre {
		units = append(units, measure.Millimetre)
	}
	var first string
	var last reading.Place
	for _, u := range units {
		last = reading.Place{}
		b.eachLength(func(l *measure.Length, place func() reading.Place) {
			if last.Text.IsZero() && !isShort(l.In(u)) {
				last = place()
				first = cmp.Or(first, strings.TrimSpace(measure.Text(l.Value)+" "+l.Unit.String()))
			}
		})
		if last.Text.IsZero() {
			if u != wanted {
				b.notes.note("%s has no exact decimal in %s, so all lengths and the waste are given in %s", first,
					wanted.Plural(), u.Plural())
			}
			return u, nil
		}
	}
	return 0, reading.TooLarge(last, maxPlaces,
		"decimal places for a length; round the pieces, such as with {round 0.01}")
}

const shortScale = 1_000_000_000 // 10^maxPlaces

func isShort(r *big.Rat) bool {
	return r.IsInt() || r.Denom().IsInt64() && shortScale%r.Denom().Int64() == 0
}

// decimal converts a length or a price.
func decimal(r *big.Rat, place func() reading.Place) (cutting.Decimal, error) {
	if isShort(r) && r.Num().IsInt64() && r.Num().Int64() <= shortScale {
		return cutting.NewDecimal(r.Num().Int64()*(shortScale/r.Denom().Int64()), maxPlaces), nil
	}
	if r.Cmp(big.NewRat(reading.MaxAmount, 1)) > 0 {
		return cutting.Decimal{}, reading.TooLarge(place(), reading.MaxAmount, "for a length or a price")
	}
	d, err := cutting.DecimalFromRat(r)
	if err != nil {
		return d, reading.Refuse(place(), "%v", err)
	}
	return d, nil
}

// format prints lengths as they came, unless --unit in asks for inches alone.
func (b *builder) format(unit, given measure.Unit) measure.Format {
	f := measure.Format{Unit: unit}
	if unit != measure.None && unit != measure.Inch && unit != measure.Foot {
		return f
	}
	f.FeetInches = unit == measure.Inch && given == measure.Foot
	for _, e := range slices.Concat(b.items, b.stock) {
		f.Fractions = f.Fractions || e.Length.Fraction || e.Width.Fraction || e.table != nil && e.table.Sheet.Fractions
	}
	for _, e := range b.items {
		f.FeetInches = f.FeetInches || e.Length.FeetInches && unit == measure.Inch && given != measure.Inch
	}
	// Whole inches with a kerf of 1/8 leave offcuts in eighths.
	if !slices.ContainsFunc(b.items, func(e *entry) bool { return !e.Length.Value.IsInt() }) {
		f.Fractions = f.Fractions || b.flags[0].Fraction || b.flags[1].Fraction
	}
	return f
}
