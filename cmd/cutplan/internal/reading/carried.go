package reading

import (
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/words"
	"example.com/cutplan/internal/measure"
)

// A carried table takes a job into its next period. Its cells were understood once
// already, and a guess could come out otherwise now that some rows are gone. So it
// is read by its headers alone, and its other columns are only passengers.

// Passenger ends the header of a column that would otherwise get a role.
const Passenger = " (for reference)"

// CarriedMark is the header by which such a table is known.
const CarriedMark = "Plan from"

// carriedHeaders are the roles of a carried table in their usual order, with a header that gives each.
var carriedHeaders = [...]struct {
	role        Role
	list, stock string
}{
	{Name, "Name", "Name"}, {Material, "Material", "Material"}, {Length, "Length", "Length"}, {Width, "Width", "Width"},
	{Quantity, "Qty", "Qty"}, {InStore, "Already cut", ""}, {Extra, "Extra", ""}, {Rotate, "May turn", ""},
	{Price, "", "Price"}, {Trim, "", "Trim"}, {Knives, "", "Max pieces"},
	{Machine, "", "Machine"}, {Minutes, "", "Minutes each"}, {MachineMinutes, "", "Minutes per period"},
	{Offcut, "", "Offcut"}, {Date, "Due", "Arrival"},
	{LateCost, "Late cost", ""}, {UnmetCost, "Unmet cost", ""}, {PlanFrom, CarriedMark, CarriedMark},
}

// CarriedColumns lists the roles that a carried table can have, each with its plain header.
func CarriedColumns(stock bool) (list []Column) {
	for _, h := range carriedHeaders {
		header := h.list
		if stock {
			header = h.stock
		}
		if header != "" {
			list = append(list, Column{Header: header, Role: h.role})
		}
	}
	return list
}

// carriedRole returns the role that a header asks for, and how surely.
func carriedRole(header string, stock bool) (Role, strength) {
	h := readHeading(header, stock)
	key := words.Squeeze(h.words)
	for _, c := range CarriedColumns(stock) {
		if key == words.Key(c.Header) {
			return c.Role, certain
		}
	}
	switch {
	case slices.Contains(EdgeHeaders[:], header), strings.HasSuffix(header, Passenger), strings.HasSuffix(header, NoteMark):
		return 0, 0
	case !stock && h.isCostOf(lateWords):
		return LateCost, exact
	case !stock && h.isCostOf(unmetWords):
		return UnmetCost, exact
	case stock && trimHeaders.Has(key):
		return Trim, exact
	case stock && knivesHeaders.Has(key):
		return Knives, exact
	case h.rank < exact && h.topic != dateTopic && h.topic != nameTopic, h.rank < partial:
		return 0, 0
	}
	return map[topic]Role{nameTopic: Name, materialTopic: Material, lengthTopic: Length, widthTopic: Width,
		quantityTopic: Quantity, priceTopic: Price, dateTopic: Date}[h.topic], h.rank
}

// CarriedRoles gives each role to the header that asks for it most surely. A width with no length is what is cut.
func CarriedRoles(headers []string, stock bool) []Role {
	roles, surest := make([]Role, len(headers)), map[Role]strength{}
	for col, header := range headers {
		role, s := carriedRole(header, stock)
		if role == 0 || s <= surest[role] {
			continue
		}
		if weaker := slices.Index(roles, role); weaker >= 0 {
			roles[weaker] = 0
		}
		roles[col], surest[role] = role, s
	}
	if col := slices.Index(roles, Width); col >= 0 && !slices.Contains(roles, Length) {
		roles[col] = Length
	}
	for col, header := range headers {
		switch {
		case stock:
		case slices.Contains(EdgeHeaders[:], header):
			roles[col] = Banding
		case roles[col] == 0 && isNoteHeader(header):
			roles[col] = Note
		}
	}
	return roles
}

// carriedHeader finds the header of a carried table, under the few titles that a planner may have added.
func carriedHeader(sh *cells.Sheet, stock bool) (*cells.Row, []Role) {
	const mostTitles = 5
	needed := []Role{PlanFrom, Length, Quantity, InStore}
	if stock {
		needed[3] = Offcut
	}
	isMark := func(text string) bool { return strings.EqualFold(text, CarriedMark) }
	for i := range sh.Rows[:min(len(sh.Rows), mostTitles+1)] {
		r := &sh.Rows[i]
		if !slices.ContainsFunc(r.Cells, isMark) {
			continue
		}
		roles := CarriedRoles(r.Cells, stock)
		if every(needed, func(role Role) bool { return slices.Contains(roles, role) }) {
			return r, roles
		}
	}
	return nil, nil
}

// ForCarried returns the settings for a carried table, or nil if the sheet is none.
//
// The user's settings for columns may be those of the list that it came from. So they
// hold only where they do without something, or say which rows count.
func (s *Settings) ForCarried(sh *cells.Sheet) *Settings {
	header, roles := carriedHeader(sh, s.Stock)
	if header == nil {
		return nil
	}
	own := *s
	own.carried, own.HeaderRow, own.Panels = true, header.N, slices.Contains(roles, Width)
	own.Unit, own.AmountUnit, own.Weighed, own.Measured = measure.None, measure.NoAmount, false, false
	own.Columns = map[Role][]string{}
	for _, u := range uses {
		if u.Role&^(Include|Exclude) != 0 && u.Role != size {
			own.Columns[u.Role] = []string{"none"}
		}
	}
	var named Table
	for _, text := range header.Cells {
		named.Columns = append(named.Columns, Column{Header: text})
	}
	for col, role := range roles {
		switch role, settled := s.carriedUse(&named, col, role); {
		case !settled:
		case role&(Include|Exclude) != 0 || role == 0:
			own.Columns[role] = append(own.Columns[role], named.Handle(col))
		case role&(Banding|Note) != 0:
			own.Columns[role] = append(slices.DeleteFunc(own.Columns[role], IsNone), named.Handle(col))
		default:
			own.Columns[role] = []string{named.Handle(col)}
		}
	}
	return &own
}

// carriedUse settles a column's role, unless its header says that it may switch rows off.
func (s *Settings) carriedUse(t *Table, col int, byHeader Role) (role Role, settled bool) {
	const dispensable = Material | Price | Date | Offcut | LateCost | UnmetCost | Trim | Knives | Minutes | Banding | Note
	switch {
	case byHeader&dispensable != 0 && s.denies(byHeader):
		return 0, true
	case byHeader != 0:
		return byHeader, true
	}
	for _, role := range []Role{0, Include, Exclude} {
		if slices.ContainsFunc(s.Columns[role], func(name string) bool { return t.Find(name) == col }) {
			return role, true
		}
	}
	return 0, readHeading(t.Columns[col].Header, s.Stock).topic != switchTopic || s.denies(Include) || s.denies(Exclude)
}

// IsCarried reports whether a sheet is a carried table of pieces, or of stock.
func IsCarried(sh *cells.Sheet, stock bool) bool {
	header, _ := carriedHeader(sh, stock)
	return header != nil
}

// HeaderUnit returns the unit of length that a header names.
func HeaderUnit(header string) measure.Unit {
	_, unit := cutUnit(header)
	return unit
}
