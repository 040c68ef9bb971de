package reading

import (
	"math"
	"slices"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/dates"
	"example.com/cutplan/cmd/cutplan/internal/words"
	"example.com/cutplan/internal/measure"
)

// reader works out one Table.
type reader struct {
	*Table
	layout
	settings *Settings

	parts, sample []*cells.Row // the rows that may be pieces, and some of them
	profiles      []profile

	// The columns by role, as in Table.Columns.
	length, inches, quantity, sets, price, date, year, unit, extra, countUnit int
	names                                                                     []int // each row takes its label from the first that it fills
	spread                                                                    []int // ByPeriod or BySize
	switches                                                                  []rowSwitch

	sides  sides
	turns  []turnColumn
	across string // the value of a Grain column that means along the width

	lists     []*reader // those read before this table
	leeways   []leeway
	offcuts   offcutMarks
	byAmount  bool     // some rows order a weight or a running length
	unweighed *Error   // the refusal at the first cell with an amount, if only cells show that
	otherwise []Choice // for a list whose amounts cannot be turned into pieces

	foreign bool // the headers are in a language that the lexicon lacks, and flags do not stand in for them
	groups  []group
	marks   marks
}

func newReader(in Input) *reader {
	return &reader{
		Table: &Table{Sheet: in.Sheet, Stock: in.Settings.Stock, Panels: in.Settings.Panels}, settings: in.Settings, length: NoColumn, inches: NoColumn,
		quantity: NoColumn, sets: NoColumn, price: NoColumn, date: NoColumn, year: NoColumn, unit: NoColumn,
		extra: NoColumn, countUnit: NoColumn, offcuts: offcutMarks{col: NoColumn},
	}
}

// layOut finds the header, the columns and the rows.
func (t *reader) layOut() error {
	if err := t.splitHeader(); err != nil {
		return err
	}
	t.Columns = make([]Column, len(t.headings))
	for col := range t.headings {
		h := &t.headings[col]
		t.Columns[col] = Column{Header: h.text, Unit: h.unit, Span: h.span(), Width: h.senses.Any(words.Width)}
	}
	t.findParts()
	return nil
}

// takeColumns gives every role but those of the material, which need the other tables.
func (t *reader) takeColumns() error {
	if err := t.layOut(); err != nil {
		return err
	}
	steps := []func() error{
		t.takeNamed, t.weighHeadings, t.weighPanelHeadings, t.takeTurning, t.holdTolerances, t.takeLength, t.takeOffcuts, t.takeSpread, t.takeMinimum,
		t.takeQuantity, t.takeAmountUnits, t.checkCounted, t.tellOfSides, t.takeTolerance, t.takeFigures, t.takeSwitches, t.takeRest, t.checkUnused,
		t.checkLabels, t.checkTitles,
	}
	if t.header == nil {
		steps = []func() error{t.takeNamed, t.takeTurning, t.takeByPosition, t.takeAmountUnits, t.checkCounted, t.tellOfSides, t.takeSwitches, t.checkTitles}
	}
	for _, step := range steps {
		if err := step(); err != nil {
			return err
		}
	}
	t.Slit = t.isSlit()
	return nil
}

// take gives a column a role.
func (t *reader) take(col int, role Role, from Source, evidence string) int {
	c := &t.Columns[col]
	if c.Role == 0 || role != Name {
		c.Source, c.Evidence = from, evidence
	}
	c.Role |= role
	return col
}

func (t *reader) takeByHeader(col int, role Role) int {
	return t.take(col, role, FromHeader, "its header says so")
}

// dismiss records why a column cannot change the job.
func (t *reader) dismiss(col int, evidence string) {
	t.Columns[col].Source, t.Columns[col].Evidence = FromCells, evidence
}

// isFree reports whether a column has been neither used nor dismissed.
func (t *reader) isFree(col int) bool { return t.Columns[col].Evidence == "" }

func (t *reader) free(test func(col int) bool) []int {
	var cols []int
	for col := range t.Columns {
		if t.isFree(col) && test(col) {
			cols = append(cols, col)
		}
	}
	return cols
}

// about returns the free columns with one of the topics.
func (t *reader) about(topics ...topic) []int {
	return t.free(func(col int) bool { return slices.Contains(topics, t.headings[col].topic) })
}

// surest returns the columns whose headers rank highest.
func (t *reader) surest(cols []int) []int {
	rank := 0
	for _, col := range cols {
		rank = max(rank, t.headings[col].rank)
	}
	return keep(cols, func(col int) bool { return t.headings[col].rank == rank })
}

func (t *reader) says(col int, some words.Sense) bool { return t.headings[col].senses.Any(some) }

// weighHeadings settles by its cells what a column with a doubtful header holds.
func (t *reader) weighHeadings() error {
	lettered := func(letter string) bool {
		return slices.ContainsFunc(t.headings, func(h heading) bool { return words.Squeeze(h.words) == letter })
	}
	bent := !t.Panels && lettered("a") && lettered("b") // so B, D and H are no width, diameter and height
	for col := range t.headings {
		h, p := &t.headings[col], &t.profiles[col]
		if len(p.texts) > 0 && !p.isNumeric() {
			h.claim = h.overText
		}
		switch sure := h.rank == exactRank && (h.topic == lengthTopic || h.topic == quantityTopic); {
		case bent && len(h.words) <= 2 && every(h.words, func(w string) bool { return len(w) == 1 && w != "l" && w != "n" && w != "q" }) && len(h.words) > 0:
			h.claim, h.senses = claim{topic: legTopic}, words.Leg
		case h.senses.Any(words.Diameter) && h.senses.Any(words.Date) && p.holdsDays(): // "Dia" is also a day, in Portuguese and Spanish
			h.claim, h.senses = h.dateClaim(t.Stock), h.senses&^words.Diameter
		case h.topic == quantityTopic && p.measured && 2*p.counts < len(p.texts): // some programs count bars in millimetres
			if h.claim = (claim{amountTopic, exactRank}); h.senses.Any(words.Each) {
				h.claim = claim{lengthTopic, partialRank}
			}
		case p.isEmpty() && len(t.parts) > 0 && h.topic != noTopic && !sure && !t.isFilledSomewhere(col):
			h.claim = claim{topic: otherTopic}
		case h.topic == dateTopic && h.rank == faintRank && !p.mostly(dates.Is):
			h.claim = claim{}
		case h.topic == dateTopic && p.broken == 0 && !p.mostly(words.HasDigit) && !p.mostly(dates.Is) &&
			!h.senses.Any(words.Date) && h.span() == dates.NoSpan && !slices.Contains(h.words, "due"):
			h.claim = claim{topic: otherTopic} // "Delivery: by truck"
		}
	}
	t.foreign = 2*countFunc(t.headings, func(h heading) bool { return h.isForeign() }) > len(t.headings) &&
		len(t.about(lengthTopic, widthTopic)) == 0 && (t.settings.Length == "" || t.settings.Quantity == "")
	return nil
}

func (t *reader) isFilledSomewhere(col int) bool {
	return slices.ContainsFunc(t.parts, func(r *cells.Row) bool { return !isBlank(r.Text(col)) })
}

// withoutCopies dismisses the columns that only repeat the first.
func (t *reader) withoutCopies(cols []int) []int {
	return keep(cols, func(col int) bool {
		a, b := &t.headings[cols[0]], &t.headings[col]
		differs := func(r *cells.Row) bool { return r.Text(col) != r.Text(cols[0]) }
		// Twice the same header is two tables side by side, however alike they are.
		converted := a.unit != b.unit && a.unit != measure.None && b.unit != measure.None &&
			t.always(col, cols[0], func(x, y float64) bool { return math.Abs(x-y) < 1e-9*x })
		if col == cols[0] || a.text == b.text || !converted && (a.unit != b.unit || slices.ContainsFunc(t.parts, differs)) {
			return true
		}
		t.dismiss(col, "it repeats "+t.ColumnName(cols[0]))
		return false
	})
}

// takeOne takes the column whose header names a topic best. Two that do so equally must say the same.
func (t *reader) takeOne(about topic, role Role, what, flag string) (int, error) {
	cols := t.surest(t.about(about))
	if numeric := keep(cols, func(col int) bool { return t.profiles[col].mostly(words.HasDigit) }); len(numeric) > 0 {
		cols = numeric
	}
	switch cols = t.withoutCopies(cols); len(cols) {
	case 0:
		return NoColumn, nil
	case 1:
		return t.takeByHeader(cols[0], role), nil
	}
	return NoColumn, Refuse(t.Top(), "columns %s could each be the %s", t.ColumnNames(cols), what).Or(each(cols, func(col int) Choice {
		return t.Choose("take it from "+t.ColumnName(col), flag, t.Handle(col))
	})...)
}

func (t *reader) takeRest() (err error) {
	if t.settings.Date == "" && t.First(ByPeriod) == NoColumn {
		if t.date, err = t.takeOne(dateTopic, Date, "date", "date-column"); err != nil {
			return err
		}
	}
	if err := t.takePrice(); err != nil {
		return err
	}
	if cols := t.about(yearTopic); len(cols) > 0 && t.date != NoColumn && t.headings[t.date].span() != dates.NoSpan {
		t.year = t.takeByHeader(cols[0], Year)
	}
	for _, col := range t.about(unitTopic) {
		if slices.ContainsFunc(t.profiles[col].texts, isUnit) && t.unit == NoColumn && t.headings[t.length].unit == measure.None {
			t.unit = t.takeByHeader(col, Unit)
		}
	}
	if len(t.settings.Materials) == 0 {
		for _, col := range t.about(materialTopic) {
			t.takeByHeader(col, Material)
		}
	}
	if t.settings.Name == "" {
		t.takeNames()
	}
	return nil
}

func (t *reader) takePrice() (err error) {
	if t.settings.Price != "" {
		return nil
	}
	if t.price, err = t.takeOne(priceTopic, Price, "price", "price-column"); err != nil || t.price == NoColumn {
		return err
	}
	h := &t.headings[t.price]
	if t.Panels && perArea(h.text) != measure.None {
		return nil
	}
	if h.senses.Any(words.Weight|words.Area|words.Running) || slices.Contains(h.words, "t") || slices.ContainsFunc(h.words, words.IsDigits) {
		return Refuse(t.Top(), "column %s is not the price of one object", t.ColumnName(t.price)).
			Or(t.Choose("plan without prices", "price-column", "none"))
	}
	return nil
}

// takeNames lists the columns that can label a row, words before numbers.
func (t *reader) takeNames() {
	score := make([]int, len(t.headings))
	for col, h := range t.headings {
		texts := t.profiles[col].texts
		numbers := countFunc(texts, func(c string) bool { return isNumber(c) || len(c) > 5 && dates.Is(c) })
		switch {
		case !t.isFree(col):
		case h.topic == nameTopic && numbers < len(texts) && h.rank > faintRank:
			score[col] = 2 * h.rank
		case h.topic == nameTopic:
			score[col] = min(h.rank, partialRank) + 1
		case h.topic == noTopic && len(texts) > 0 && numbers == 0 && (col < t.length || t.foreign):
			score[col] = 1
		}
		if score[col] > 0 {
			t.names = append(t.names, col)
		}
	}
	slices.SortStableFunc(t.names, func(a, b int) int { return score[b] - score[a] })
	if len(t.names) > 0 {
		t.takeByHeader(t.names[0], Name)
	}
}
