package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// stamp is a date or a period's name as one table writes it.
type stamp struct {
	text   string
	row    *row // where it first appears; nil for a column with no header
	col    int
	when   when
	period int // counted from 0
}

func (t *table) stampAt(s *stamp) string {
	if s.row == nil {
		return t.top()
	}
	return t.cellAt(s.row, s.col)
}

// calendar turns the dates of all tables into one list of periods.
type calendar struct {
	tables []*table // those with stamps; the pieces come first
	span   span
	dated  bool
	pivot  int // numbers up to this one belong to the following year
	cycle  int // how many numbers a year has
	notes  *notes
}

// schedule sets every stamp's period, and returns the periods' labels.
func schedule(tables []*table, opt Options, n *notes) ([]string, error) {
	order := dateOrder(strings.ToLower(opt.DateOrder))
	if !slices.Contains([]dateOrder{"", dmy, mdy, ymd}, order) {
		return nil, refuse("--date-order", "%s is not dmy, mdy or ymd", quote(opt.DateOrder))
	}
	group := span(slices.Index([]string{"", "day", "week", "month"}, strings.ToLower(opt.GroupBy)))
	if group > monthSpan {
		return nil, refuse("--group-by", "%s is not day, week or month", quote(opt.GroupBy))
	}
	c := calendar{tables: slices.DeleteFunc(slices.Clone(tables), func(t *table) bool { return len(t.stamps) == 0 }), notes: n, pivot: -1}
	if len(c.tables) == 0 {
		if group != noSpan {
			return nil, refuse("--group-by", "the cut list has no dates; name their column with --date-column")
		}
		return nil, nil
	}
	if err := readDates(c.tables, order, n); err != nil {
		return nil, err
	}
	if err := c.checkUndated(tables); err != nil {
		return nil, err
	}
	if err := c.chooseSpan(group); err != nil {
		return nil, err
	}
	c.findNewYear()
	return c.number(group)
}

// checkUndated deals with pieces that have no dates beside tables that have.
func (c *calendar) checkUndated(all []*table) error {
	i := slices.IndexFunc(all, func(t *table) bool { return !t.side.stock && len(t.stamps) == 0 })
	if i < 0 {
		return nil
	}
	if t := c.tables[0]; t.side.stock && t.date != noColumn && len(t.stamps) > 1 {
		return refuse(t.top(), "the stock has dates but the pieces have none; give --stock-date-column none if it is all in store, "+
			"or name the due dates with --date-column")
	}
	c.notes.add("%s: no dates, so all its pieces are due in the first period", all[i].title())
	return nil
}

// chooseSpan finds the shortest stretch of time that every stamp fits in.
func (c *calendar) chooseSpan(group span) error {
	var first *stamp
	for _, t := range c.tables {
		for i := range t.stamps {
			s := &t.stamps[i]
			w := s.when
			if w.span == noSpan {
				continue
			}
			if first == nil {
				first, c.span, c.dated = s, w.span, w.dated
			}
			// A bare number can stand beside "Week 2", but a date cannot.
			if w.dated != c.dated || !w.dated && w.span != c.span && (max(w.span, c.span) != numberSpan || min(w.span, c.span) == daySpan) {
				return refuse(t.stampAt(s), "%s cannot be put in order with %s; write all periods alike, as full dates or as numbers", quote(s.text), quote(first.text))
			}
			c.span = max(c.span, w.span)
		}
	}
	switch {
	case group == noSpan || group == c.span || first == nil:
	case c.dated && group > c.span:
		c.span = group
	case !c.dated && c.span == daySpan && group == monthSpan:
		c.span = group
	default:
		return refuse("--group-by", "periods like %s cannot be grouped by %s; that needs full dates", quote(first.text), group)
	}
	return nil
}

// key places a stamp on the calendar's scale.
func (c *calendar) key(w when) int {
	if c.dated {
		return w.within(c.span).n
	}
	if w.span == daySpan && c.span == monthSpan {
		newYear, _ := dayOf(leapYear, 1, 1)
		w.n = int(when{n: newYear.n + w.n - 1}.time().Month())
	}
	if w.n <= c.pivot {
		return w.n + c.cycle
	}
	return w.n
}

// findNewYear notices weeks like 51, 52, 1, 2: by the order of their columns, or
// because they lie close together only across the turn of the year.
func (c *calendar) findNewYear() {
	if c.dated || c.span == numberSpan || c.span == noSpan {
		return
	}
	c.cycle = [...]int{daySpan: 366, weekSpan: 52, monthSpan: 12}[c.span]
	var all []int
	pivot := -1
	for _, t := range c.tables {
		var keys []int
		for _, s := range t.stamps {
			if s.when.span != noSpan {
				keys = append(keys, c.key(s.when))
			}
		}
		for i := 1; i < len(keys) && len(t.periods) > 0; i++ {
			if last := keys[len(keys)-1]; keys[i-1]-keys[i] > c.cycle/2 && last < keys[0] && slices.IsSorted(keys[:i]) && slices.IsSorted(keys[i:]) {
				pivot = (last + keys[0]) / 2
			}
		}
		all = append(all, keys...)
	}
	slices.Sort(all)
	byRows := slices.ContainsFunc(c.tables, func(t *table) bool { return t.date != noColumn })
	for i := 1; i < len(all) && pivot < 0 && byRows; i++ {
		if 3*(all[i]-all[i-1]) > 2*c.cycle {
			pivot = all[i-1]
		}
	}
	if c.pivot, c.cycle = pivot, max(c.cycle, slices.Max(all)); pivot >= 0 {
		c.notes.add("the periods have no year, and are taken to run over the turn of one")
	}
}

// number gives each stamp its period. Weeks, months and numbered periods that no
// row mentions still pass, and cost holding; a list of dates or of columns is
// taken as it stands.
func (c *calendar) number(group span) ([]string, error) {
	labelOf := map[int]string{}
	var keys []int
	fill := group != noSpan
	for _, t := range c.tables {
		fill = fill || t.date != noColumn && c.span != daySpan
		for _, s := range t.stamps {
			if key := c.key(s.when); s.when.span != noSpan && labelOf[key] == "" {
				keys, labelOf[key] = append(keys, key), c.label(t, &s, key)
			}
		}
	}
	slices.Sort(keys)
	if fill && len(keys) > 1 && (c.dated || c.span != daySpan) {
		last := keys[len(keys)-1]
		for keys = keys[:1]; keys[len(keys)-1] < last && len(keys) <= maxPeriods; {
			keys = append(keys, c.next(keys[len(keys)-1]))
		}
	}
	if len(keys) > maxPeriods {
		return nil, tooLarge(c.tables[0].title(), maxPeriods, "periods; check the dates, or use --group-by week or month")
	}
	labels := make([]string, len(keys))
	for i, key := range keys {
		if labels[i] = labelOf[key]; labels[i] == "" {
			labels[i] = c.plainLabel(key)
		}
	}
	for _, t := range c.tables {
		for i := range t.stamps {
			if s := &t.stamps[i]; s.when.span != noSpan {
				s.period, _ = slices.BinarySearch(keys, c.key(s.when))
			}
		}
	}
	return labels, nil
}

func (c *calendar) next(key int) int {
	switch {
	case c.dated && c.span == weekSpan:
		return key + 7
	case c.dated && c.span == monthSpan:
		return when{n: key + 31}.within(monthSpan).n
	}
	return key + 1
}

// label keeps the planner's own text wherever it names the period exactly.
func (c *calendar) label(t *table, s *stamp, key int) string {
	switch h := &t.headings[s.col]; {
	case s.text == "", s.when.span != c.span && c.span != numberSpan, c.dated && (isDigits(s.text) || strings.Contains(s.text, ":") || t.year != noColumn):
		return c.plainLabel(key)
	case isDigits(s.text) && s.col == t.date && len(h.words) == 1 && h.span() != noSpan:
		return h.text + " " + s.text
	case isDigits(s.text):
		return c.plainLabel(key)
	}
	return s.text
}

func (c *calendar) plainLabel(key int) string {
	t := when{n: key}.time()
	switch {
	case !c.dated:
		if c.pivot >= 0 && key > c.cycle {
			key -= c.cycle
		}
		name := c.span.String()
		return strings.ToUpper(name[:1]) + name[1:] + " " + strconv.Itoa(key)
	case c.span == weekSpan:
		year, week := t.ISOWeek()
		return fmt.Sprintf("%d-W%02d", year, week)
	case c.span == monthSpan:
		return t.Format("2006-01")
	}
	return t.Format("2006-01-02")
}
