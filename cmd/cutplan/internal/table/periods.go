package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/dates"
	"example.com/cutplan/cmd/cutplan/internal/reading"
	"example.com/cutplan/cmd/cutplan/internal/words"
)

// stamp is a table's date or period, placed in time.
type stamp struct {
	reading.Stamp
	when   dates.When
	period int  // counted from 0
	starts bool // it names the first period, and dates no row
}

func (t *table) stampAt(s *stamp) reading.Place {
	if s.Row == 0 {
		return t.Top()
	}
	return t.Cell(s.Row, s.Column)
}

// calendar turns the dates of all tables into one list of periods.
type calendar struct {
	tables []*table // those with stamps; the pieces come first
	span   dates.Span
	dated  bool
	pivot  int // numbers up to this one belong to the following year
	cycle  int // how many numbers a year has
	notes  *remarks

	keys   []int // of the periods
	labels []string
}

// schedule sets every stamp's period. It returns nil if the job has no dates.
func schedule(tables []*table, opt Options, n *remarks) (*calendar, error) {
	order := dates.Order(strings.ToLower(opt.DateOrder))
	if !slices.Contains([]dates.Order{"", dates.DMY, dates.MDY, dates.YMD}, order) {
		return nil, reading.Refuse(reading.InSetting("date-order", ""), "%s is not dmy, mdy or ymd",
			cells.Quote(opt.DateOrder))
	}
	group := dates.Span(slices.Index([]string{"", "day", "week", "month"}, strings.ToLower(opt.GroupBy)))
	if group > dates.Month {
		return nil, reading.Refuse(reading.InSetting("group-by", ""), "%s is not day, week or month",
			cells.Quote(opt.GroupBy))
	}
	all, err := withStarts(tables, opt.PlanFrom)
	if err != nil {
		return nil, err
	}
	c := &calendar{tables: slices.DeleteFunc(all, func(t *table) bool { return len(t.stamps) == 0 }), notes: n, pivot: -1}
	if err := readDates(c.tables, order, n); err != nil {
		return nil, err
	}
	c.settleOffcuts()
	if len(c.tables) == 0 {
		if group != dates.NoSpan {
			return nil, reading.Refuse(reading.InSetting("group-by", ""),
				"the cut list has no dates; name their column with {date-column}")
		}
		return nil, nil
	}
	if err := c.checkUndated(tables); err != nil {
		return nil, err
	}
	if err := c.chooseSpan(group); err != nil {
		return nil, err
	}
	c.findNewYear()
	return c, c.number(group)
}

// checkUndated deals with pieces that have no dates beside tables that have.
func (c *calendar) checkUndated(all []*table) error {
	i := slices.IndexFunc(all, func(t *table) bool { return !t.Stock && len(t.stamps) == 0 && !t.hasDates() })
	if i < 0 {
		return nil
	}
	if t := c.tables[0]; t.Stock && t.date != reading.NoColumn && len(t.stamps) > 1 {
		return reading.Refuse(t.Top(),
			"the stock has dates but the pieces have none; {date-column} names their due dates").
			Or(t.Choose("take all stock as in store", "date-column", "none"))
	}
	c.notes.assume("%s: no dates, so all its pieces are due in the first period", all[i].Sheet.Title())
	return nil
}

// chooseSpan finds the shortest stretch of time that every stamp fits in.
func (c *calendar) chooseSpan(group dates.Span) error {
	var first *stamp
	for _, t := range c.tables {
		for i := range t.stamps {
			s := &t.stamps[i]
			w := s.when
			if w.Span == dates.NoSpan {
				continue
			}
			if first == nil {
				first, c.span, c.dated = s, w.Span, w.Dated
			}
			// A bare number can stand beside "Week 2", but a date cannot.
			if w.Dated != c.dated || !w.Dated && w.Span != c.span &&
				(max(w.Span, c.span) != dates.Number || min(w.Span, c.span) == dates.Day) {
				return reading.Refuse(t.stampAt(s),
					"%s cannot be put in order with %s; write all periods alike, as full dates or as numbers",
					cells.Quote(s.Text), cells.Quote(first.Text))
			}
			c.span = max(c.span, w.Span)
		}
	}
	switch {
	case group == dates.NoSpan || group == c.span || first == nil:
	case c.dated && group > c.span:
		c.span = group
	case !c.dated && c.span == dates.Day && group == dates.Month:
		c.span = group
	default:
		return reading.Refuse(reading.InSetting("group-by", ""),
			"periods like %s cannot be grouped by %s; that needs full dates", cells.Quote(first.Text), group)
	}
	return nil
}

// key places a stamp on the calendar's scale.
func (c *calendar) key(w dates.When) int {
	if c.dated {
		return w.Within(c.span).N
	}
	if w.Span == dates.Day && c.span == dates.Month {
		newYear, _ := dates.DayOf(dates.LeapYear, 1, 1)
		w.N = int(dates.When{N: newYear.N + w.N - 1}.Time().Month())
	}
	if w.N <= c.pivot {
		return w.N + c.cycle
	}
	return w.N
}

// findNewYear notices weeks like 51, 52, 1, 2: by the order of their columns, or
// because they lie close together only across the turn of the year.
func (c *calendar) findNewYear() {
	if c.dated || c.span == dates.Number || c.span == dates.NoSpan {
		return
	}
	c.cycle = [...]int{dates.Day: 366, dates.Week: 52, dates.Month: 12}[c.span]
	var all []int
	pivot := -1
	for _, t := range c.tables {
		var keys []int
		for _, s := range t.stamps {
			if s.when.Span != dates.NoSpan {
				keys = append(keys, c.key(s.when))
			}
		}
		for i := 1; i < len(keys) && t.byPeriod; i++ {
			if last := keys[len(keys)-1]; keys[i-1]-keys[i] > c.cycle/2 && last < keys[0] &&
				slices.IsSorted(keys[:i]) && slices.IsSorted(keys[i:]) {
				pivot = (last + keys[0]) / 2
			}
		}
		all = append(all, keys...)
	}
	slices.Sort(all)
	byRows := slices.ContainsFunc(c.tables, func(t *table) bool { return t.date != reading.NoColumn })
	for i := 1; i < len(all) && pivot < 0 && byRows; i++ {
		if 3*(all[i]-all[i-1]) > 2*c.cycle {
			pivot = all[i-1]
		}
	}
	c.pivot, c.cycle = pivot, max(c.cycle, slices.Max(all))
	if pivot >= 0 && byRows {
		c.notes.assume("the periods have no year, and are taken to run over the turn of one")
	}
}

// number gives each stamp its period. Weeks, months and numbered periods that no
// row mentions still pass, and cost holding; a list of dates or of columns is
// taken as it stands.
func (c *calendar) number(group dates.Span) error {
	first := c.firstKey()
	labelOf := map[int]string{}
	var keys []int
	fill := group != dates.NoSpan
	for _, t := range c.tables {
		fill = fill || t.date != reading.NoColumn && c.span != dates.Day
		for _, s := range t.stamps {
			if key := c.key(s.when); s.when.Span != dates.NoSpan && key >= first && labelOf[key] == "" {
				keys, labelOf[key] = append(keys, key), c.label(t, &s, key)
			}
		}
	}
	slices.Sort(keys)
	if fill && len(keys) > 1 && (c.dated || c.span != dates.Day) {
		last := keys[len(keys)-1]
		for keys = keys[:1]; keys[len(keys)-1] < last && len(keys) <= dates.MaxPeriods; {
			keys = append(keys, c.next(keys[len(keys)-1]))
		}
	}
	if len(keys) > dates.MaxPeriods {
		return reading.TooLarge(c.tables[0].Whole(), dates.MaxPeriods,
			"periods; check the dates, or use {group-by week} or {group-by month}")
	}
	labels := make([]string, len(keys))
	for i, key := range keys {
		labels[i] = labelOf[key]
		if labels[i] == "" {
			labels[i] = c.plainLabel(key)
		}
	}
	for _, t := range c.tables {
		for i := range t.stamps {
			if s := &t.stamps[i]; s.when.Span != dates.NoSpan {
				s.period, _ = slices.BinarySearch(keys, c.key(s.when))
			}
		}
	}
	c.keys, c.labels = keys, labels
	c.tellOfOverdue()
	return nil
}

func (c *calendar) next(key int) int {
	switch {
	case c.dated && c.span == dates.Week:
		return key + 7
	case c.dated && c.span == dates.Month:
		return dates.When{N: key + 31}.Within(dates.Month).N
	}
	return key + 1
}

// label keeps the planner's own text wherever it names the period exactly.
func (c *calendar) label(t *table, s *stamp, key int) string {
	switch h := &t.Columns[s.Column]; {
	case s.Text == "", s.when.Span != c.span && c.span != dates.Number,
		c.dated && (words.IsDigits(s.Text) || strings.Contains(s.Text, ":") ||
			t.First(reading.Year) != reading.NoColumn):
		return c.plainLabel(key)
	case words.IsDigits(s.Text) && s.Column == t.date && len(words.Fold(h.Header)) == 1 && h.Span != dates.NoSpan:
		return h.Header + " " + s.Text
	case words.IsDigits(s.Text):
		return c.plainLabel(key)
	}
	return s.Text
}

func (c *calendar) plainLabel(key int) string {
	t := dates.When{N: key}.Time()
	switch {
	case !c.dated:
		if c.pivot >= 0 && key > c.cycle {
			key -= c.cycle
		}
		name := c.span.String()
		return strings.ToUpper(name[:1]) + name[1:] + " " + strconv.Itoa(key)
	case c.span == dates.Week:
		year, week := t.ISOWeek()
		return fmt.Sprintf("%d-W%02d", year, week)
	case c.span == dates.Month:
		return t.Format("2006-01")
	}
	return t.Format("2006-01-02")
}
