package table

import (
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"time"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/dates"
	"example.com/cutplan/cmd/cutplan/internal/reading"
	"example.com/cutplan/cmd/cutplan/internal/words"
	"example.com/cutplan/internal/measure"
	"example.com/cutplan/internal/plain"
)

// carrier lays out the carried tables, which package reading describes. A column that
// shapes the job is written from what was understood, and any other as it stood.
type carrier struct {
	*builder
	from   Cell // the next period
	priced bool
}

// carriedColumn has a role, or else is a passenger from the tables in source.
type carriedColumn struct {
	header string
	role   reading.Role
	source map[*table]int
}

// isCopied tells the passengers and the notes, of which there may be many.
func (c carriedColumn) isCopied() bool { return c.role == 0 || c.role == reading.Note }

func (w *carrier) sheet(name string, tables []*table, rows []openRow, stock bool) Sheet {
	columns := w.columns(tables, rows, stock)
	sheet := Sheet{Name: name, Header: w.headers(columns, stock)}
	for _, r := range rows {
		line := make([]Cell, len(columns))
		for i, c := range columns {
			if col, known := c.source[r.table]; known && c.isCopied() {
				line[i] = passenger(r.Row, col)
			} else if c.role == reading.Banding && r.Edges != nil {
				line[i] = Cell{Text: r.Edges[slices.Index(reading.EdgeHeaders[:], c.header)]}
			} else {
				line[i] = w.cell(r, c.role, stock)
			}
		}
		sheet.Rows = append(sheet.Rows, line)
	}
	return sheet
}

// columns keeps the order of the planner's own, and puts each role that they lack after the one before it.
func (w *carrier) columns(tables []*table, rows []openRow, stock bool) (columns []carriedColumn) {
	for _, t := range tables {
		for col, c := range t.Columns {
			role, kept := w.roleOf(t, col)
			if !kept {
				continue
			}
			i := slices.IndexFunc(columns, func(other carriedColumn) bool {
				_, taken := other.source[t]
				return other.role == role && (!other.isCopied() || other.header == c.Header && !taken)
			})
			if i < 0 {
				i, columns = len(columns), append(columns, carriedColumn{c.Header, role, map[*table]int{}})
			}
			columns[i].source[t] = col
		}
	}
	if slices.ContainsFunc(rows, func(r openRow) bool { return r.Edges != nil }) {
		for _, header := range reading.EdgeHeaders {
			columns = append(columns, carriedColumn{header: header, role: reading.Banding})
		}
	}
	const always = reading.Length | reading.Quantity | reading.InStore | reading.PlanFrom
	next := 0
	for _, plainColumn := range reading.CarriedColumns(stock) {
		role := plainColumn.Role
		needed := role&(always|reading.Offcut) != 0 || role == reading.Date && w.calendar != nil ||
			slices.ContainsFunc(rows, func(r openRow) bool { return w.cell(r, role, stock).Text != "" })
		if role == reading.PlanFrom {
			next = len(columns)
		}
		if i := slices.IndexFunc(columns, func(c carriedColumn) bool { return c.role == role }); i >= 0 {
			next = i + 1
		} else if needed {
			columns = slices.Insert(columns, next, carriedColumn{role: role})
			next++
		}
	}
	return columns
}

// roleOf returns the role that a column keeps. One that only went into another's value is not kept at all.
func (w *carrier) roleOf(t *table, col int) (role reading.Role, kept bool) {
	const (
		materials  = reading.Material | reading.Section | reading.SizeMark
		passengers = materials | reading.Amount | reading.Weight | reading.Run | reading.Include | reading.Exclude
	)
	c := t.Columns[col]
	perLength := func(e reading.Entry) bool { return e.PriceFor != measure.None }
	isPlain := func(plain reading.Column) bool { return plain.Role == c.Role }
	switch {
	case c.Role&reading.Name != 0:
		return reading.Name, true
	case c.Role&reading.Note != 0:
		return reading.Note, true
	case c.Role == reading.Material && len(t.With(materials)) > 1,
		c.Role == reading.Price && (!w.priced || slices.ContainsFunc(t.Entries, perLength)):
		return 0, true
	case slices.ContainsFunc(reading.CarriedColumns(t.Stock), isPlain):
		return c.Role, true
	case c.Role == 0:
		filled := func(e reading.Entry) bool { return e.Row.Text(col) != "" }
		return 0, c.Header != "" || slices.ContainsFunc(t.Entries, filled)
	}
	return 0, c.Role&passengers != 0 && c.Role&(reading.Length|reading.Width) == 0
}

// headers keeps the planner's own wherever they are read as they should be.
func (w *carrier) headers(columns []carriedColumn, stock bool) []string {
	plainHeader := map[reading.Role]string{}
	for _, c := range reading.CarriedColumns(stock) {
		plainHeader[c.Role] = w.withUnit(c.Header, c.Role)
	}
	headers := make([]string, len(columns))
	for i, c := range columns {
		headers[i] = plain.Unguard(c.header)
		switch own := reading.HeaderUnit(c.header); {
		case c.isCopied() && c.header == "":
			headers[i] = "Column " + cells.Letter(i)
		case c.isCopied():
		case c.header == "" || own != measure.None && own != w.unitOf(c.role):
			headers[i] = plainHeader[c.role]
		case own == measure.None:
			headers[i] = w.withUnit(headers[i], c.role)
		}
	}
	// Each change leaves a header that is right for good, so this ends.
	for changed := true; changed; {
		changed = false
		roles := reading.CarriedRoles(headers, stock)
		for i, c := range columns {
			first := slices.Index(headers, headers[i])
			switch {
			case c.role == 0 && (roles[i] != 0 || roles[first] != 0):
				headers[i] += reading.Passenger
			case c.role == reading.Note && roles[i] != c.role:
				headers[i] = strings.TrimSuffix(headers[i], reading.Passenger) + reading.NoteMark
			case !c.isCopied() && roles[i] != c.role && headers[i] != plainHeader[c.role] && !stolen(columns, roles, c.role):
				headers[i] = plainHeader[c.role]
			default:
				continue
			}
			changed = true
			break
		}
	}
	return headers
}

// stolen reports whether a passenger has got a role.
func stolen(columns []carriedColumn, roles []reading.Role, role reading.Role) bool {
	i := slices.Index(roles, role)
	return i >= 0 && columns[i].isCopied()
}

func (w *carrier) unitOf(role reading.Role) measure.Unit {
	if role&(reading.Length|reading.Width|reading.Trim) == 0 {
		return measure.None
	}
	return w.wanted
}

func (w *carrier) withUnit(header string, role reading.Role) string {
	if unit := w.unitOf(role); unit != measure.None {
		return header + " (" + unit.String() + ")"
	}
	return header
}

func (w *carrier) cell(r openRow, role reading.Role, stock bool) Cell {
	switch role {
	case reading.Name:
		return Cell{Text: r.Label}
	case reading.Material:
		return Cell{Text: r.material}
	case reading.Length:
		return w.lengthCell(r.Length)
	case reading.Width:
		return w.lengthCell(r.Width)
	case reading.Trim:
		return w.lengthCell(r.Trim)
	case reading.Knives:
		return countCell(int64(r.Knives), r.Knives > 0)
	case reading.Machine:
		return Cell{Text: r.Machine}
	case reading.Minutes:
		return numberCell(r.Minutes)
	case reading.MachineMinutes:
		return numberCell(r.MachineMinutes)
	case reading.Quantity:
		return countCell(r.count, r.count != math.MaxInt64)
	case reading.InStore:
		return countCell(r.inStore, true)
	case reading.Extra:
		if r.extra != nil {
			return countCell(*r.extra, true)
		}
	case reading.Rotate:
		if r.Width.Value != nil {
			return answerCell(r.Turning == reading.MayTurn)
		}
	case reading.Offcut:
		return answerCell(r.Offcut)
	case reading.Price:
		if cost, _ := r.cost(); cost != nil { // the job was built with it
			return numberCell(cost.Rat())
		}
	case reading.LateCost:
		return numberCell(r.LateCost)
	case reading.UnmetCost:
		return numberCell(r.UnmetCost)
	case reading.Date:
		if r.at.when.Span == dates.NoSpan && !stock && r.count > 0 && w.calendar != nil {
			return Cell{Text: "overdue"}
		}
		return dateCell(r.at.when, r.at.Text)
	case reading.PlanFrom:
		return w.from
	default:
	}
	return Cell{}
}

// lengthCell writes a length as the planner does. The unit of bare numbers stays, as bare flags depend on it.
func (w *carrier) lengthCell(l measure.Length) Cell {
	if l.Value == nil {
		return Cell{}
	}
	d, _ := decimal(l.In(w.shown.Unit), func() reading.Place { return reading.Place{} }) // the job has it
	switch bare := l.In(w.wanted); {
	case w.shown.FeetInches || !isShort(bare):
		return Cell{Text: w.shown.Length(d)}
	case w.shown.Unit == w.wanted && strings.Contains(w.shown.Number(d), "/"):
		return Cell{Text: w.shown.Length(d)}
	default:
		return numberCell(bare)
	}
}

func numberCell(x *big.Rat) Cell {
	if x == nil {
		return Cell{}
	}
	return Cell{measure.Text(x), cells.Number}
}

func countCell(n int64, given bool) Cell {
	if !given {
		return Cell{}
	}
	return Cell{strconv.FormatInt(n, 10), cells.Number}
}

func answerCell(yes bool) Cell {
	if yes {
		return Cell{Text: "yes"}
	}
	return Cell{Text: "no"}
}

// dateCell keeps the planner's text for a period if it has one reading, whatever the other rows hold.
func dateCell(w dates.When, text string) Cell {
	readsAs := func(order dates.Order) bool {
		read, ok := dates.Parse(text, dates.NoSpan, order)
		return ok && read == w
	}
	c := calendar{span: w.Span, dated: w.Dated, pivot: -1}
	switch {
	case w.Span == dates.NoSpan:
		return Cell{}
	case w.Span == dates.Day && w.Dated:
		return Cell{c.plainLabel(w.N), cells.Date}
	case readsAs(dates.DMY) && readsAs(dates.MDY) && !words.IsDigits(text):
		return Cell{Text: text}
	case w.Span == dates.Day:
		return Cell{Text: spelled(w)}
	}
	return Cell{Text: c.plainLabel(w.N)}
}

// after names the period that follows the first n: by its first day, if it has a date.
func (c *calendar) after(n int) Cell {
	if c == nil || len(c.keys) == 0 {
		return Cell{}
	}
	key, label := c.next(c.keys[len(c.keys)-1]), ""
	if n < len(c.keys) {
		key, label = c.keys[n], c.labels[n]
	}
	if c.dated {
		return dateCell(dates.When{Span: dates.Day, Dated: true, N: key}, "")
	}
	if c.cycle > 0 && key > c.cycle {
		key -= c.cycle
	}
	isDay := func(s stamp) bool { return s.when.Span == dates.Day }
	if c.span == dates.Month && slices.ContainsFunc(c.tables[0].stamps, isDay) { // days with no year mix with nothing else
		return Cell{Text: "1 " + time.Month(key).String()}
	}
	return dateCell(dates.When{Span: c.span, N: key}, label)
}

// passenger copies a cell as it was shown, and as a number or a date if that shows the same.
func passenger(r *cells.Row, col int) Cell {
	text, kind := r.Shown(col), r.Kind(col)
	value, err := strconv.ParseFloat(text, 64)
	isPlainNumber := err == nil && len(text) < 12 && strconv.FormatFloat(value, 'f', -1, 64) == text
	switch {
	case kind == cells.Date && len(r.Text(col)) == len(time.DateOnly) && !strings.Contains(text, ":"):
		return Cell{r.Text(col), kind}
	case isPlainNumber && (kind == cells.Number || words.IsDigits(text)):
		return Cell{text, cells.Number}
	}
	return Cell{Text: plain.Unguard(text)}
}
