package words

// Sense is what the words of a header speak of, as a set. "Total bar length" is
// Total, Bar and Length: what that makes of the column is for its reader to say.
type Sense uint64

// The senses.
const (
	Unknown Sense = 1 << iota // some word is not in the lexicon

	Length
	Width
	Thickness // also height, gauge and grammage
	Diameter
	Size
	Cut       // cutting, sawing, slitting; a bent bar's developed length
	Raw       // with an allowance
	Finished  // without one
	Total     // of several pieces
	Each      // of one piece, or for one assembly
	Limit     // a bound, a tolerance or a loss
	Allowance // to be added
	Leg       // a stretch of a bent bar
	Running   // running metres or feet

	Quantity
	Count  // a quantity only above numbers: "Bars", "Amount"
	Number // numbers the rows or counts the pieces: "No."
	Roll
	Bar
	Stock
	Supply // what is in store
	Assembly
	Sets // assemblies, in the plural
	Wanted
	Progress // done, remaining or spare
	Feature  // of a piece, and countable: holes, bends

	Weight
	Area // also volume
	Price
	Currency

	Name
	Part
	ID
	Article // names a part, or the stock that it is cut from
	Material
	Profile
	Colour
	Finish
	Type

	Due
	Arrival
	Date
	Record // a date that is not when anything is due
	Week
	Month
	Period
	Year

	Unit
	Angle
	Note
	Other // has no bearing on a plan
	On    // yes means that the row counts
	Off   // yes means that it does not
	Status
)

// Any reports whether s has one of the senses in some.
func (s Sense) Any(some Sense) bool { return s&some != 0 }

// Only reports whether s has no sense outside some.
func (s Sense) Only(some Sense) bool { return s&^some == 0 }

var headers = lexicon[Sense]{entries: headerEntries, unknown: Unknown}

// Senses returns what a folded header speaks of.
func Senses(words []string) Sense { return headers.text(words) }

// SensesOf returns what one folded word speaks of.
func SensesOf(word string) Sense { return headers.word(word) }
