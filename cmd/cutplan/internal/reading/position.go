package reading

import (
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/dates"
)

// takeByPosition reads a table with no header: a length, then a quantity, and
// perhaps a name anywhere.
func (t *reader) takeByPosition() error {
	if t.Panels {
		if err := t.takeSides(); err != nil {
			return err
		}
	}
	numbers := t.free(func(col int) bool {
		return t.profiles[col].isNumeric() || col == 0 && t.profiles[col].isEmpty() && isLength(t.body[0].Text(0))
	})
	texts := t.free(func(col int) bool { return !t.profiles[col].isEmpty() && !slices.Contains(numbers, col) })
	var wanted []Role
	if t.length == NoColumn {
		wanted = append(wanted, Length)
	}
	if t.settings.Quantity == "" && len(t.spread) == 0 {
		wanted = append(wanted, Quantity)
	}
	unclear := len(numbers) > len(wanted) || len(texts) > 1 || t.length == NoColumn && len(numbers) == 0 ||
		len(texts) == 1 && t.profiles[texts[0]].mostly(func(c string) bool {
			return len(c) > 5 && dates.Is(c) || isOperator(c) || len(numbers) == 1 && isNumber(strings.Trim(c, "()[]:;="))
		})
	if unclear && len(wanted) > 0 {
		return Refuse(t.At(t.body[0].N), "there is no header, and the columns are not just a length, a quantity and a name; add a header, or name them with %s and %s",
			t.settings.flag("length-column"), t.settings.flag("quantity-column"))
	}
	if len(wanted) == 2 && len(numbers) == 2 {
		if err := t.orderPair(numbers); err != nil {
			return err
		}
	}
	for i, role := range wanted[:min(len(numbers), len(wanted))] {
		t.take(numbers[i], role, FromCells, "there is no header, and it stands there")
	}
	t.length, t.quantity = t.First(Length), t.First(Quantity)
	if len(texts) > 0 && t.settings.Name == "" {
		t.names = []int{t.take(texts[0], Name, FromCells, "it holds words")}
	}
	return nil
}

// orderPair puts the length of two columns of numbers first.
func (t *reader) orderPair(pair []int) error {
	a, b := &t.profiles[pair[0]], &t.profiles[pair[1]]
	// Only a length has a unit, a fraction or decimals.
	wholeA, wholeB := a.counts == len(a.texts), b.counts == len(b.texts)
	smaller := func(x, y float64) bool { return x < y }
	switch {
	case wholeA && !wholeB && (t.typed != notTyped || !b.mostly(isCount)), t.typed == countFirst && wholeA:
		slices.Reverse(pair)
		return nil
	case !wholeA, t.typed == countLast:
		return nil
	case t.typed == notTyped:
	case t.always(pair[0], pair[1], smaller):
		slices.Reverse(pair)
	case !t.always(pair[1], pair[0], func(x, y float64) bool { return 4*x < y }):
		return Refuse(t.At(t.parts[0].N), "in lines like this either number could be the length").Or(
			t.Choose("read quantity × length", "length-column", "B"), t.Choose("read length × quantity", "length-column", "A"))
	}
	t.assume("with no header, %s is read as %s pieces of length %s", cells.Quote(strings.Join(filled(t.sample[0]), " ")),
		t.sample[0].Text(pair[1]), t.sample[0].Text(pair[0]))
	return nil
}

// isOperator tells the middle of "6 x 1840", and a unit split from its number.
func isOperator(cell string) bool {
	return strings.Trim(cell, "xX×*@") == "" || isUnit(cell) || pieceWords.Has(strings.ToLower(cell))
}
