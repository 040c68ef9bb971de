package reading

import "slices"

// Role is what a column gives to the job. It is a set, since a description can
// both name a part and hold its section. A column that is not used has none.
type Role uint64

// The roles.
const (
	Length Role = 1 << iota
	Inches      // added to a Length in feet
	Unit        // of the Length
	Quantity
	Added    // more of the same pieces, beside the Quantity
	Sets     // multiplies the Quantity
	ByPeriod // the quantities of the period in its header
	BySize   // the quantities of the material in its header
	SizeMark // is filled in the rows of the material in its header
	Name
	Material
	Section // part of the material is somewhere in its text
	Price
	Date
	Year    // of the Date
	Include // only rows with yes count
	Exclude // rows with yes, or with a word like "cancelled", do not count

	Amount     // the Quantity is a weight or a running length
	AmountUnit // of the Quantity
	Extra      // how many more may be cut
	ExtraPercent
	Maximum // the Quantity and what may be added
	Offcut  // tells offcuts from new stock
	Weight  // of an object
	Run     // an object's running length

	Width  // of a panel or a sheet; with Length, the column holds either side or both
	Grain  // yes, or a direction, holds a panel as it is
	Rotate // yes lets it turn

	InStore   // how many of the row's pieces are cut already
	LateCost  // of one piece, for each period
	UnmetCost // of giving one piece up
	Trim      // lost at each end of the row's stock
	PlanFrom  // the first period of the plan

	Banding // the tape on some of a panel's edges
	Note    // travels with the piece, to the cut list and the labels

	Under          // how much less than the Quantity may be delivered
	Knives         // the most pieces from one object of the row's stock
	Machine        // that cuts the row's stock
	Minutes        // that one object takes of the Machine
	MachineMinutes // that the Machine has in a period
)

const (
	size    = Length | Width
	ordered = Quantity | Amount
	counted = Quantity | ByPeriod | BySize
	surplus = Extra | ExtraPercent | Maximum
)

// Use describes a role to the resolver, the settings and the page.
type Use struct {
	Role        Role
	Flag        string // without the stock's prefix; empty if only rules give the role
	Label       string // in a menu
	List, Stock bool   // the tables for which there is a flag

	noun string // ends "take the column as …"
	none string // the answer that gives no column the role; if empty, that is to ignore the column
	slot Role   // roles with the same slot exclude one another; 0 if any number of columns can have it
}

// Uses lists the roles, in the order of a menu.
func Uses() []Use { return uses[:] }

var uses = [...]Use{
	{Length, "length-column", "Length", true, true, "the length", "", Length},
	{Width, "width-column", "Width", true, true, "the width", "", Width},
	{ordered, "amount-column", "Weight or run ordered", true, false, "the amounts ordered", "", counted},
	{Quantity, "quantity-column", "Quantity", true, true, "the quantity", "cut one piece for each row", counted},
	{Name, "name-column", "Name", true, true, "the name", "", Name},
	{Material, "material-column", "Material", true, true, "part of the material", "", 0},
	{Section, "section-column", "Material, within the text", true, true, "text that holds the material", "", 0},
	{Price, "price-column", "Price", false, true, "the price", "plan without prices", Price},
	{Date, "date-column", "Date or period", true, true, "the periods", "plan a single period", Date},
	{Grain, "grain-column", "Grain", true, true, "the grain", "", 0},
	{Rotate, "rotate-column", "May turn", true, false, "yes for the panels that may turn", "", 0},
	{Offcut, "offcut-column", "Is an offcut", false, true, "the mark of the offcuts", "mark no offcuts", Offcut},
	{Sets, "sets-column", "Number of sets", true, true, "the number of sets", "multiply nothing", Sets},
	{Added, "add-column", "Added to the quantity", true, false, "more pieces to cut", "", 0},
	{ByPeriod, "period-columns", "One period's quantity", true, true, "periods", "", counted},
	{BySize, "size-columns", "One material's quantity", true, true, "the quantities of each size", "", counted},
	{Extra, "extra-column", "Extra allowed", true, false, "how many more may be cut", "", surplus},
	{ExtraPercent, "extra-percent-column", "Extra allowed, in %", true, false, "the percentage more", "", surplus},
	{Maximum, "max-quantity-column", "Most allowed", true, false, "the most that may be cut", "", surplus},
	{Under, "under-column", "Less allowed", true, false, "how much less may be delivered", "", Under},
	{InStore, "in-store-column", "Already cut", true, false, "the pieces already cut", "cut all that is ordered", InStore},
	{LateCost, "late-cost-column", "Late cost", true, false, "the cost of a late piece", "", LateCost},
	{UnmetCost, "unmet-cost-column", "Unmet cost", true, false, "the cost of a piece given up", "", UnmetCost},
	{Trim, "trim-column", "Trim", false, true, "the trim at each end", "", Trim},
	{Knives, "max-pieces-column", "Most pieces from one", false, true, "the most pieces from one object", "", Knives},
	{Machine, "machine-column", "Machine", false, true, "the machine", "", Machine},
	{Minutes, "minutes-column", "Minutes for one", false, true, "one object's minutes", "", Minutes},
	{MachineMinutes, "machine-minutes-column", "Minutes in a period", false, true, "a period's minutes", "", MachineMinutes},
	{Weight, "weight-column", "Weight of one", false, true, "one object's weight", "not use it", Weight},
	{Run, "run-column", "Running length", false, true, "one roll's running length", "not use it", Run},
	{Banding, "banding-column", "Edge banding", true, false, "edge banding", "", 0},
	{Note, "note-column", "Note for the labels", true, false, "a note on each piece", "", 0},
	{Include, "include-column", "Read if yes", true, true, "yes for the rows to read", "", 0},
	{Exclude, "exclude-column", "Leave out if yes", true, true, "marking the rows to leave out", "", 0},
	{Role: size, Flag: "length-column", noun: "the size to cut", slot: size},
	{Role: SizeMark, Label: "Material", noun: "part of the material"},
	{Role: Inches, Label: "Inches of the length", noun: "the inches of the length", slot: Inches},
	{Role: Unit, Label: "Unit", noun: "the unit", slot: Unit},
	{Role: AmountUnit, Label: "Unit", noun: "the unit of the quantity", slot: AmountUnit},
	{Role: Year, Label: "Year", noun: "the year", slot: Year},
	{Role: PlanFrom, Label: "First period", noun: "the first period", slot: PlanFrom},
	{Flag: "ignore-column", Label: "Not used", List: true, Stock: true},
}

func (r Role) use() *Use {
	return &uses[slices.IndexFunc(uses[:], func(u Use) bool { return u.Role == r })]
}

// IsRange reports whether the flag names its columns as FIRST:LAST.
func (u Use) IsRange() bool { return u.Role&(ByPeriod|BySize) != 0 }

// Replaces reports whether a column with this role leaves none for another.
func (u Use) Replaces(other Use) bool { return u.slot != 0 && u.slot == other.slot }
