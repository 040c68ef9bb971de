package reading

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/words"
)

// rowSwitch is a column that turns rows off.
type rowSwitch struct {
	col  int
	off  words.Hint // the answers that do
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

// answersIn reads a column. With strict set, it stops at what is no answer.
func (t *reader) answersIn(col int, strict bool) (a answers) {
	last := ""
	for _, r := range t.parts {
		text := r.Text(col)
		if a.blank = a.blank || isBlank(text); text != last && !isBroken(r, col) {
			a.all, last = a.all|answer(text), text
		}
		if strict && a.all.Any(words.Unfamiliar) {
			break
		}
	}
	return a
}

// takeSwitches finds the columns that say which rows count, and drops the others from the parts.
func (t *reader) takeSwitches() error {
	t.keepPieces()
	for col := range t.Columns {
		var err error
		switch role := t.Columns[col].Role; {
		case role&(Include|Exclude) != 0:
			t.addSwitch(col, role, t.answersIn(col, false))
		case t.isFree(col):
			err = t.weighSwitch(col)
		}
		if err != nil {
			return err
		}
	}
	t.parts = slices.DeleteFunc(t.parts, func(r *cells.Row) bool { off, _ := t.switchedOff(r); return off != NoColumn })
	return nil
}

// keepPieces drops from the parts the rows with no length, such as hardware and footers.
func (t *reader) keepPieces() {
	t.parts = slices.DeleteFunc(slices.Clone(t.parts), func(r *cells.Row) bool {
		text := t.lengthText(r)
		return t.inches == NoColumn && (isNothing(text) || !strings.ContainsFunc(text, unicode.IsNumber) || len(text) >= 8 && !isLength(text))
	})
}

func (t *reader) addSwitch(col int, role Role, seen answers) {
	off := words.Yes
	if role&Include != 0 {
		off = words.No
	}
	t.switches = append(t.switches, rowSwitch{col, off, seen})
}

func (t *reader) weighSwitch(col int) error {
	const aboutRows = words.On | words.Off | words.Wanted | words.Count | words.Due | words.Cut | words.Part | words.Progress | words.Supply | words.Arrival
	h := &t.headings[col]
	open := h.topic == noTopic || h.topic == switchTopic || h.topic == progressTopic ||
		h.senses.Only(aboutRows|words.ID|words.Record) && h.senses.Any(words.Wanted|words.Cut|words.On)
	if !open && !h.senses.Any(words.Note) {
		return nil
	}
	seen := t.answersIn(col, t.profiles[col].isNumeric())
	if !open || seen.all.Any(^(words.Yes | words.No)) {
		return t.weighStates(col, seen)
	}
	negated := words.List(" no not non dont nicht nao sem sin ").HasAny(h.words)
	varies := seen.all == words.Yes|words.No || seen.all != 0 && seen.blank
	switch on, off := h.senses.Any(words.On|words.Wanted) || words.Squeeze(h.words) == "tocut", h.senses.Any(words.Off); {
	case seen.all == 0:
	case off && !on && !negated:
		t.addSwitch(t.takeByHeader(col, Exclude), Exclude, seen)
	case on && !off && !negated && h.senses.Only(aboutRows|words.Record|words.ID):
		t.addSwitch(t.takeByHeader(col, Include), Include, seen)
	case !varies && !negated:
		t.dismiss(col, "it has one answer for every row")
	case h.senses.Any(words.Limit | words.Leg):
	default:
		doubt := Refuse(t.Top(), "column %s holds only yes and no, so it may say which rows count", t.ColumnName(col)).Or(
			t.Choose("read only the rows with yes", "include-column", t.Handle(col)),
			t.Choose("leave out the rows with yes", "exclude-column", t.Handle(col)), t.ignore(col)).Or(t.turnBy(col)...)
		if t.Stock && t.offcuts.col == NoColumn {
			doubt = doubt.Or(t.markBy(col))
		}
		return doubt
	}
	return nil
}

// weighStates deals with rows that a column calls cancelled, on hold or done.
func (t *reader) weighStates(col int, seen answers) error {
	status := t.headings[col].topic == switchTopic
	doubtful := words.Withdrawn | words.Held
	if status {
		doubtful = words.Held
	}
	if seen.all.Any(doubtful) {
		var rows []string
		first := ""
		for _, r := range t.parts {
			if answer(r.Text(col)).Any(words.Withdrawn | words.Held) {
				if rows = append(rows, strconv.Itoa(r.N)); first == "" {
					first = r.Text(col)
				}
			}
		}
		if len(rows) < len(t.parts) {
			return Refuse(t.Cell(words.Atoi(rows[0]), col), "%s may mean that the row does not count", cells.Quote(first)).
				Or(t.Choose("leave out such rows", "exclude-column", t.Handle(col)), t.ignore(col))
		}
	}
	switch {
	case status && seen.all.Any(words.Withdrawn):
		t.addSwitch(t.take(col, Exclude, FromCells, "it calls some rows cancelled"), Exclude, seen)
	case status && t.splits(col):
		t.assume("every row is read, whatever %s says", t.ColumnName(col))
	}
	return nil
}

// switchedOff returns the column that turns a row off, or NoColumn.
func (t *reader) switchedOff(r *cells.Row) (int, error) {
	for _, s := range t.switches {
		text := r.Text(s.col)
		a := answer(text)
		switch both := s.seen.all&(words.Yes|words.No) == words.Yes|words.No; {
		case isBroken(r, s.col):
			return NoColumn, t.broken(r, s.col)
		case a.Any(s.off | words.Withdrawn | words.Held):
			return s.col, nil
		case s.off == words.Yes || a == words.Yes || isNothing(t.lengthText(r)):
		case a == 0 && !both && s.seen.all.Any(words.Yes): // a tick, or none
			return s.col, nil
		case a != 0 || both:
			return NoColumn, Refuse(t.Cell(r.N, s.col), "%s is neither yes nor no", cells.Quote(strings.TrimSpace(text))).Or(t.leaveOut(r.N), t.ignore(s.col))
		}
	}
	return NoColumn, nil
}
