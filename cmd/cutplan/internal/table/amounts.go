package table

import (
	"cmp"
	"fmt"
	"math/big"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/phrase"
	"example.com/cutplan/cmd/cutplan/internal/reading"
	"example.com/cutplan/internal/measure"
)

// A strip of width w from a coil of width W and weight G weighs G × w / W, and runs
// as far as the coil. An order is rounded up to whole strips.
//
// The job counts strips, whichever coil they come from. Where coils differ, an order
// is therefore met by the lightest strip and its tolerance kept by the heaviest.

// yield is what one object of a material gives: a running length, or the weight of
// each unit of its length.
type yield struct{ least, most *big.Rat }

// scale turns the amounts of a list into pieces.
type scale struct {
	*builder
	unit        measure.Unit // of the job
	weight, run *reading.Figure
	ownRun      bool // --stock-run piece
	yields      map[yieldKey]yield
	uneven      []string
	flagged     *entry // the first stock that takes its weight from the flag
	toldAlike   bool
}

type yieldKey struct {
	material string
	unit     measure.AmountUnit
}

// parseFigure reads AMOUNT or, for a weight, AMOUNT/LENGTH: 8t, 8t/1250 or 6.4kg/mm.
func (b *builder) parseFigure(flag, text string, weight bool) (*reading.Figure, error) {
	if text == "" {
		return nil, nil
	}
	amount, per, divided := strings.Cut(text, "/")
	number, suffix := measure.CutNumber(amount)
	value, err := parseTyped(reading.InSetting(flag, ""), number, b.mark, measure.ParseNumber)
	unit, _ := measure.ParseAmountUnit(cmp.Or(suffix, b.opt.AmountUnit))
	if err != nil && number != "" {
		return nil, err
	}
	if err != nil || value.Sign() == 0 || unit == measure.NoAmount || unit.IsWeight() != weight || divided && !weight {
		like := "a running length with its unit, such as 2000m or 6500ft"
		if weight {
			like = "a weight with its unit, such as 8t, 17500lb or 6.4kg/mm"
		}
		return nil, reading.Refuse(reading.InSetting(flag, ""), "%s is not %s", cells.Quote(text), like)
	}
	f := &reading.Figure{Amount: measure.Amount{Value: value, Unit: unit}}
	if _, alone := measure.ParseUnit(per); alone {
		per = "1" + per
	}
	if divided {
		if f.Per, err = parseTyped(reading.InSetting(flag, ""), per, b.mark, measure.ParseLength); err == nil &&
			f.Per.Value.Sign() == 0 {
			err = reading.Refuse(reading.InSetting(flag, ""), "the length in %s is zero", cells.Quote(text))
		}
	}
	return f, err
}

// countPieces gives every row its pieces, and its extra ones. Bare lengths are in bare.
func (b *builder) countPieces(unit, bare measure.Unit) (err error) {
	s := scale{builder: b, unit: unit, ownRun: strings.EqualFold(b.opt.StockRun, "piece"), yields: map[yieldKey]yield{}}
	if s.weight, err = b.parseFigure("stock-weight", b.opt.StockWeight, true); err != nil {
		return err
	}
	if s.weight != nil {
		s.weight.Per.Unit = cmp.Or(s.weight.Per.Unit, bare)
	}
	if !s.ownRun {
		if s.run, err = b.parseFigure("stock-run", b.opt.StockRun, false); err != nil {
			return err
		}
	}
	var beyond, ample []phrase.Text
	amounts := false
	for _, e := range b.items {
		y := yield{}
		if e.Order != nil {
			if y, err = s.convert(e); err != nil {
				return err
			}
			amounts = true
			if e.Pieces() == 1 && reading.Roughly(y.least) > 3*reading.Roughly(e.Ordered()) {
				ample = append(ample, e.brief().Text)
			}
		}
		if e.Ceiling == nil && e.Floor == nil {
			continue
		}
		extra := e.extraPieces(y.most)
		e.lowerCounts(e.piecesUnder(y.least))
		extra.Add(extra, big.NewInt(e.under))
		if extra.Sign() < 0 {
			extra, beyond = new(big.Int), append(beyond, e.brief().Text)
		}
		if !extra.IsInt64() || extra.Int64() > reading.MaxAmount {
			return reading.TooLarge(e.brief(), reading.MaxAmount, "pieces of one part")
		}
		e.extra = new(extra.Int64())
	}
	if len(beyond) > 0 {
		b.notes.assume("whole pieces that meet the order may pass its tolerance: %s", phrase.List(beyond))
	}
	if len(ample) > 0 {
		b.notes.assume("one piece is over three times the amount ordered, so check the units: %s", phrase.List(ample))
	}
	if len(s.uneven) > 0 {
		b.notes.assume("a piece gives more from some stock than from other (%s); orders are counted by the least,"+
			" so more may be delivered than is shown",
			phrase.List(s.uneven))
	}
	if !amounts && !b.lists[0].Carried && (b.opt.StockWeight != "" || b.opt.StockRun != "") {
		return reading.Refuse(b.lists[0].Top(),
			"the list is read in pieces, so {stock-weight} and {stock-run} have no use; leave them out, "+
				"or name the column of amounts with {amount-column}, or give the quantities a unit with {amount-unit}")
	}
	return nil
}

// extraPieces returns how many pieces fit under the row's ceiling beyond those
// that it needs, rounded down. each is what one piece gives, if it is ordered by amount.
func (e *entry) extraPieces(each *big.Rat) *big.Int {
	if e.Ceiling == nil {
		return new(big.Int)
	}
	c, needed := e.Ceiling, big.NewRat(e.Pieces(), 1)
	ordered, top := e.Ordered(), new(big.Rat).Set(c.Value)
	if c.Share {
		top.Mul(top, ordered)
	}
	if c.InPieces {
		ordered, each = needed, big.NewRat(1, 1)
	}
	if c.Beyond {
		top.Add(top, ordered)
	}
	top.Sub(top.Quo(top, each), needed)
	return new(big.Int).Div(top.Num(), top.Denom())
}

// convert sets the counts of a row that orders amounts, and returns what one of its pieces gives.
func (s *scale) convert(e *entry) (y yield, err error) {
	length, unit := e.Length.In(s.unit), e.Order.Unit
	switch {
	case s.ownRun && !unit.IsWeight():
		if s.unit == measure.None {
			return y, reading.Refuse(e.place(), "the order is in %s, but the length has no unit; give it with {unit}",
				unit)
		}
		own := measure.Amount{Value: e.Length.In(measure.Metre), Unit: measure.Metres}.In(unit)
		y = yield{own, own}
	default:
		if y, err = s.yieldOf(e); err != nil {
			return y, err
		}
		if unit.IsWeight() {
			y = yield{new(big.Rat).Mul(y.least, length), new(big.Rat).Mul(y.most, length)}
		}
	}
	e.perPiece, e.Counts = y.least, make([]int64, len(e.Counts))
	for i, amount := range e.Order.Amounts {
		n := roundUp(new(big.Rat).Quo(amount, y.least))
		if !n.IsInt64() || n.Int64() > reading.MaxAmount {
			return y, reading.TooLarge(e.brief(), reading.MaxAmount, "pieces of one part")
		}
		e.Counts[i] = n.Int64()
	}
	return y, nil
}

func roundUp(x *big.Rat) *big.Int {
	n := new(big.Int).Div(new(big.Int).Neg(x.Num()), x.Denom())
	return n.Neg(n)
}

// yieldOf looks at all the stock that a piece may come from.
func (s *scale) yieldOf(piece *entry) (yield, error) {
	unit := piece.Order.Unit
	key := yieldKey{piece.material, unit}
	y, known := s.yields[key]
	if known {
		return y, nil
	}
	for _, e := range s.stock {
		if e.material != piece.material || e.Counts != nil && e.Pieces() == 0 {
			continue
		}
		x, err := s.figureOf(e, piece)
		if err != nil {
			return y, err
		}
		if y.least == nil || x.Cmp(y.least) < 0 {
			y.least = x
		}
		if y.most == nil || x.Cmp(y.most) > 0 {
			y.most = x
		}
	}
	if y.least == nil {
		return y, reading.Refuse(piece.brief(),
			"the order is in %s, and there is no stock to cut it from, which would say how many pieces that is", unit)
	}
	if y.least.Cmp(y.most) != 0 {
		gap := new(big.Rat).Quo(y.most, y.least)
		s.uneven = append(s.uneven,
			strings.TrimSpace(fmt.Sprintf("%s up to %.1f%% more", piece.material, 100*(reading.Roughly(gap)-1))))
	}
	s.yields[key] = y
	return y, nil
}

// figureOf returns an object's running length, or the weight of each unit of its
// length, in the unit of a piece's order. The stock's own figure wins over the flag's.
func (s *scale) figureOf(e, piece *entry) (*big.Rat, error) {
	unit := piece.Order.Unit
	listed := cmp.Or(e.Figures, &reading.Figures{})
	own, f := listed.Run, s.run
	if unit.IsWeight() {
		own, f = listed.Weight, s.weight
	}
	if own != nil {
		f = own
	} else if f == nil {
		return nil, reading.Refuse(e.brief(), "the order in %s is in %s, not in pieces; %s", piece.brief().Text, unit,
			reading.NeedOf(unit.IsWeight(), piece.table.Slit))
	} else if err := s.checkFlag(e, piece); err != nil {
		return nil, err
	}
	x := f.In(unit)
	switch {
	case x == nil:
		return nil, reading.Refuse(piece.brief(),
			"beside pounds, tons could be short, long or metric; give both weights in lb, kg or t")
	case !unit.IsWeight():
		return x, nil
	case f.Per.Value == nil:
		return x.Quo(x, e.Length.In(s.unit)), nil
	case f.Per.Unit != measure.None && s.unit == measure.None:
		return nil, reading.Refuse(e.place(), "the weight is per %s, but the length has no unit; give it with {unit}",
			f.Per.Unit)
	}
	return x.Quo(x, f.Per.In(s.unit)), nil
}

// checkFlag refuses one weight for objects that can hardly all have it.
func (s *scale) checkFlag(e, piece *entry) error {
	if !piece.Order.Unit.IsWeight() {
		return nil
	}
	if s.flagged == nil {
		s.flagged = e
	}
	first := s.flagged
	switch {
	case s.weight.Per.Value == nil && first.Length.In(s.unit).Cmp(e.Length.In(s.unit)) != 0:
		doubt := reading.Refuse(reading.InSetting("stock-weight", ""),
			"the stock has several sizes; say which one weighs %s, and the others weigh in proportion",
			s.opt.StockWeight)
		for _, one := range []*entry{first, e} {
			size := measure.Text(one.Length.Value) + one.Length.Unit.String()
			doubt = doubt.Or(reading.Offer("take it for "+size, "stock-weight", s.opt.StockWeight+"/"+size))
		}
		return doubt
	case first.material == e.material:
	case !piece.table.Slit:
		return reading.Refuse(reading.InSetting("stock-weight", ""),
			"bars of %s and %s do not weigh the same; list the stock in a table with a column of weights",
			cells.Quote(first.material), cells.Quote(e.material))
	case !s.toldAlike:
		s.toldAlike = true
		s.notes.assume("{stock-weight} is taken for the stock of every material")
	}
	return nil
}
