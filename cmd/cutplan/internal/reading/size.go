package reading

import (
	"cmp"
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/internal/measure"
)

// dimension is one of the numbers in a row's size.
type dimension struct {
	measure.Length
	axis axis
	col  int
	text string
}

// readSize reads a row's length and width, and leaves any thickness among them for its material.
func (rr *rowReader) readSize(e *Entry) error {
	rr.stuff.thickness = ""
	dims, err := rr.readDimensions(e.Row)
	if err != nil {
		return err
	}
	if len(dims) == 3 {
		unit := cmp.Or(dims[0].Unit, dims[1].Unit, dims[2].Unit)
		size := func(d dimension) float64 { return Roughly(d.Value) * cmp.Or(d.Unit, unit).Millimetres() }
		bySize := func(a, b dimension) int { return cmp.Compare(size(a), size(b)) }
		least := slices.MinFunc(dims, bySize)
		if !isThin(size(least), size(slices.MaxFunc(dims, bySize))) {
			return Refuse(rr.Cell(e.Row.N, rr.length),
				"none of this row's three sizes is thin enough to be a thickness").Or(rr.leaveOut(e.Row.N))
		}
		at := slices.Index(dims, least)
		rr.stuff.thickness, dims = least.text, slices.Delete(dims, at, at+1)
		if at == 0 && dims[0].axis == noAxis { // 18x560x720 or 18x720x560
			rr.turns.unordered = true
			slices.SortStableFunc(dims, func(a, b dimension) int { return bySize(b, a) })
		}
	}
	if rr.isPacked() && dims[0].axis > dims[1].axis {
		slices.Reverse(dims)
	}
	for i := range dims {
		d, other := &dims[i], dims[1-i].Unit
		if d.Value.Sign() == 0 {
			return Refuse(rr.Cell(e.Row.N, d.col), "the %s is zero", [...]string{"length", "width"}[i]).
				Or(rr.leaveOut(e.Row.N))
		}
		// Beside 8 ft, a bare 24 is hardly feet.
		if d.Unit == measure.None && (other == measure.Foot || other == measure.Metre) &&
			Roughly(d.Value)*other.Millimetres() > 3000 {
			return Refuse(rr.Cell(e.Row.N, d.col),
				"%s has no unit, and is unlikely to be in %s like the other side; write its unit", cells.Quote(d.text),
				other.Plural())
		}
		d.Unit = cmp.Or(d.Unit, other)
		if d.Noisy {
			rr.noisy++
		}
	}
	e.Length, e.Width = dims[0].Length, dims[1].Length
	rr.turns.last = [2]axis{dims[0].axis, dims[1].axis}
	return nil
}

// readDimensions returns the two or three numbers of a row's size.
func (rr *rowReader) readDimensions(r *cells.Row) (dims []dimension, err error) {
	axes := rr.turns.axes
	for i, c := range rr.sides {
		col := c.index
		switch text := r.Text(col); {
		case len(rr.sides) == 3 && isNothing(text) && len(dims) == i:
		case isBlank(text):
			return nil, rr.missing(r, col, [...]string{"length", "width", "width"}[i])
		case rr.isPacked():
			parts, err := parseCell(rr, r, col, measure.ParseSides)
			if err != nil {
				return nil, err
			}
			for j, part := range measure.SplitSides(text) {
				dims = append(dims, dimension{parts[j], noAxis, col, part})
				if len(axes) == len(parts) || len(axes) == 2 && j < 2 {
					dims[j].axis = axes[j]
				}
			}
		default:
			l, err := parseCell(rr, r, col, measure.ParseLength)
			if err != nil {
				return nil, err
			}
			dims = append(dims, dimension{l, axes[i], col, text})
		}
	}
	for i := range dims {
		if err := rr.giveUnit(&dims[i].Length, r, dims[i].col); err != nil {
			return nil, err
		}
	}
	return dims, nil
}

// thicknessKey makes 3/4", 3/4 and 0.75 one thickness.
func thicknessKey(text string) string {
	if l, err := measure.ParseLength(text, measure.Unknown); err == nil && !strings.HasPrefix(text, "00") {
		return partKey(measure.Text(l.Value))
	}
	return partKey(text)
}
