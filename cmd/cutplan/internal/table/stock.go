package table

import (
	"errors"
	"math/big"
	"slices"
	"strings"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/reading"
	"example.com/cutplan/internal/measure"
)

// parseSpec reads LENGTH[xWIDTH[xTHICKNESS]][:COUNT][@PRICE].
func parseSpec(spec string, mark measure.Mark) (e *entry, err error) {
	e = &entry{Entry: &reading.Entry{Stamp: -1}, spec: spec}
	rest, price, priced := strings.Cut(spec, "@")
	length, count, counted := strings.Cut(rest, ":")
	if err := e.parseSize(length, mark); err != nil {
		fault, _ := errors.AsType[*reading.Error](err)
		return nil, reading.Refuse(e.place(),
			"%s; expected {stock LENGTH[:COUNT][@PRICE]}, {stock LENGTHxWIDTH} or {stock FILE}", fault.Problem)
	}
	if e.Length.Value.Sign() == 0 {
		return nil, reading.Refuse(e.place(), "the length is zero")
	}
	if e.Width.Value != nil && e.Width.Value.Sign() == 0 {
		return nil, reading.Refuse(e.place(), "the width is zero")
	}
	if counted && !reading.IsUnlimited(count) {
		e.Counts = make([]int64, 1)
		if e.Counts[0], err = reading.ParseCount(count, measure.Unknown); err != nil {
			return nil, reading.Refuse(e.place(), "the count %s %v", cells.Quote(count), err)
		}
	}
	if priced {
		if e.Price, err = parseTyped(e.place(), price, mark, reading.ParsePrice); err != nil {
			return nil, err
		}
	}
	return e, nil
}

func (e *entry) parseSize(text string, mark measure.Mark) (err error) {
	parts := measure.SplitSides(text)
	if parts == nil {
		e.Length, err = parseTyped(e.place(), text, mark, measure.ParseLength)
		return err
	}
	sides, err := parseTyped(e.place(), text, mark, measure.ParseSides)
	if err != nil {
		return err
	}
	e.Length, e.Width = sides[0], sides[1]
	if e.Width.Unit == measure.None {
		e.Width.Unit = e.Length.Unit
	}
	if x, y := millimetres(e.Length, measure.None), millimetres(e.Width, measure.None); min(x, y) > 0 &&
		100*min(x, y) < max(x, y) {
		return reading.Refuse(e.place(), "this is too narrow for a sheet, and a number of bars follows a colon")
	}
	if len(parts) == 3 {
		if thickness := millimetres(sides[2], measure.None); thickness > 100 ||
			sides[2].Unit == measure.None && thickness > millimetres(e.Width, measure.None) {
			return reading.Refuse(e.place(), "the third number is too large for a thickness")
		}
		e.Material = reading.Thickness(parts[2])
	}
	return nil
}

// settlePrices leaves a price on all stock or on none. Offcuts are paid for: they
// are free beside priced stock, and their price of 0 puts no price on the rest.
func (b *builder) settlePrices(objective cutting.Objective) error {
	var lacking *entry
	var bare, paid int
	for _, e := range b.stock {
		switch {
		case e.Price == nil:
			bare++
			if lacking == nil && !e.Offcut {
				lacking = e
			}
		case e.Price.Sign() > 0:
			paid++
		}
	}
	switch {
	case bare == len(b.stock) && objective == cutting.Cost:
		return reading.Refuse(b.lists[0].Whole(), "{objective cost} needs a price on all stock").
			Or(reading.Offer("plan for the least waste", "objective", "waste"))
	case bare == len(b.stock):
	case paid == 0 && (bare > 0 || objective == ""), bare > 0 && (objective != "" && objective != cutting.Cost):
		b.notes.note("prices are not used, since some stock has none above zero")
		for _, e := range b.stock {
			e.Price = nil
		}
	case lacking != nil:
		return reading.Refuse(lacking.brief(),
			"this stock has no price, while other stock has; free stock has a price of 0").
			Or(reading.Offer("plan for the least waste", "objective", "waste"))
	case bare > 0:
		b.notes.assume("offcuts without a price are taken as free")
		for _, e := range b.stock {
			if e.Price == nil {
				e.Price = new(big.Rat)
			}
		}
	}
	return nil
}

// tellOfOffcuts says which stock is marked, and whether the objective heeds that.
func (b *builder) tellOfOffcuts(job *cutting.Job) {
	size := "length"
	if job.HasSheets() {
		size = "area"
	}
	var marked int64
	for _, s := range job.Stock {
		if s.Offcut {
			marked++
		}
	}
	switch {
	case marked == 0 && job.Objective == cutting.NewStock:
		b.notes.assume("no stock is marked as an offcut, so all of it counts as new ({stock-offcut-column}" +
			" changes that)")
	case marked > 0 && job.Objective == "" && job.Stock[0].Cost == nil:
		b.notes.note("%s marked as offcuts; to use those first and cut as little new stock as possible,"+
			" give {objective new_stock}", reading.Plural(marked, "stock type"))
	case marked > 0 && job.Objective == "":
		b.notes.note("%s marked as offcuts; the plan goes by price, and with {objective new_stock} by the %s of"+
			" new stock", reading.Plural(marked, "stock type"), size)
	case marked > 0:
		b.notes.note("%s marked as offcuts", reading.Plural(marked, "stock type"))
	}
}

// cost returns the price of one object, or nil.
func (e *entry) cost() (*cutting.Decimal, error) {
	price := e.Price
	if price == nil {
		return nil, nil
	}
	if e.PriceFor != measure.None {
		if e.Length.Unit == measure.None {
			return nil, reading.Refuse(e.place(),
				"the price is per %s, but the length has no unit; give it with {unit}", e.PriceFor)
		}
		price = new(big.Rat).Mul(price, e.Length.In(e.PriceFor))
		if e.PerArea {
			price.Mul(price, e.Width.In(e.PriceFor))
		}
		if _, exact := price.FloatPrec(); !exact {
			return nil, reading.Refuse(e.place(),
				"the price per %s gives no exact price for this length; list the price of one object", e.PriceFor)
		}
	}
	d, err := decimal(price, e.brief)
	return &d, err
}

// checkCarriedStock warns of a carried list that is planned from last period's stock, perhaps by habit.
func (b *builder) checkCarriedStock() {
	if b.lists[0].Carried && !slices.ContainsFunc(b.stockTables, func(t *table) bool { return t.Carried }) {
		b.notes.assume("the list was carried over with its stock, but {stock} replaces that, " +
			"so what has been cut may be counted again")
	}
}
