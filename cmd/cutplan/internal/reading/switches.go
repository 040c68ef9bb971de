package reading

import (
	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/words"
)

// rowSwitch is a column that turns rows off.
type rowSwitch struct {
	*column
	seen answers
}

// answers are what a column of yes and no holds.
type answers struct {
	all   words.Hint
	blank bool
}

// answer reads a cell as a yes or a no, or as the state of its row.
func answer(text string) words.Hint {
	switch {
	case text == "1":
		return words.Yes
	case text == "0":
		return words.No
	case isBlank(text):
		return 0
	case len(text) <= 24 && !words.HasDigit(text):
		if hint := words.Hints(text) & (words.Yes | words.No | words.Withdrawn | words.Held); hint != 0 {
			return hint
		}
	}
	if !words.IsDigits(text) && words.MayWithdraw(text) {
		return words.Held
	}
	return words.Unfamiliar
}

func isNo(text string) bool { return answer(text) == words.No }

// answersIn reads a column. With strict set, it stops at what is no answer.
func answersIn(g *grid, c *column, strict bool) (a answers) {
	last := ""
	for _, r := range g.parts {
		text := c.in(r)
		a.blank = a.blank || isBlank(text)
		if text != last && !isBroken(r, c.index) {
			a.all, last = a.all|answer(text), text
		}
		if strict && a.all.Any(words.Unfamiliar) {
			break
		}
	}
	return a
}

// switchedOff reports whether a column turns a row off.
func (g *grid) switchedOff(r *cells.Row) (bool, error) {
	for _, s := range g.switches {
		a, off := answer(s.in(r)), words.Yes
		if s.Role&Include != 0 {
			off = words.No
		}
		switch both := s.seen.all&yesOrNo == yesOrNo; {
		case isBroken(r, s.index):
			return false, g.broken(r, s.index)
		case a.Any(off | words.Withdrawn | words.Held):
			return true, nil
		case off == words.Yes || a == words.Yes || isNothing(g.lengthText(r)):
		case a == 0 && !both && s.seen.all.Any(words.Yes): // a tick, or none
			return true, nil
		case a != 0 || both:
			return false, Refuse(g.Cell(r.N, s.index), "%s is neither yes nor no", cells.Quote(s.in(r))).
				Or(g.leaveOut(r.N), g.give(0, s.column))
		}
	}
	return false, nil
}
