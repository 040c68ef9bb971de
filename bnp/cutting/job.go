package cutting

import (
	"cmp"
	"math"
)

// Objective says what cutting one object costs.
type Objective string

// The objectives. The zero value means Cost if the stock has prices, else Waste.
const (
	Waste    Objective = "waste"     // the object's length minus its pieces
	Cost     Objective = "cost"      // the object's price
	Objects  Objective = "objects"   // one per object
	NewStock Objective = "new_stock" // the object's length, or 0 for an offcut
)

// Direction is the side of a sheet along which its strips run.
type Direction string

// The directions. A job's zero value means EitherWay.
const (
	AlongLength Direction = "length"
	AlongWidth  Direction = "width"
	EitherWay   Direction = "either" // chosen for each sheet
)

// AnyStages is the Stages of a job whose sheets may be cut in any number of them.
// It is above every other value, so it compares as a number.
const AnyStages = math.MaxInt32

// Job is the stock that arrives and the pieces that are due, period by period.
//
// A per-period slice has one value for each period, or a single value. A single
// quantity (Demand, Supply) belongs to the first period; a single rate
// (HoldingCost, Capacity) holds in every period.
type Job struct {
	Name  string
	Stock []Stock
	Items []Item

	// Alpha and Beta are the costs of holding one unit of length for one
	// period, for items and for objects.
	Alpha, Beta Decimal
	Objective   Objective
	// Overproduction lets items remain after the last period. They pay holding
	// cost and are not waste. An item's Extra overrides it.
	Overproduction bool

	Kerf      Decimal // width lost between two neighbouring pieces
	Trim      Decimal // length lost at each of an object's two ends
	MaxPieces int     // most pieces from one object; 0 for no limit
	Capacity  []int64 // most objects cut in a period; nil for no limit

	// Unit and PeriodLabels are for reports and do not affect the plan.
	Unit         string
	PeriodLabels []string

	// MaxLeftover is the longest leftover that an object may have; nil for no
	// limit. The leftover of n pieces is length − 2 × Trim − their lengths − n × Kerf.
	MaxLeftover *Decimal

	// FirstCut is how the strips of a sheet may run. See [Job.HasSheets].
	FirstCut Direction

	// LateCost and UnmetCost hold for every item that has none of its own.
	LateCost, UnmetCost *Decimal
	// Resources limit what each period cuts, by the rows' Uses.
	Resources []Resource

	// Stages is the most stages in which a sheet is cut: 2 or more, or AnyStages; 0 means 2.
	// Strips nest at most Stages − 1 deep. The cut that trims a narrow panel is not counted.
	Stages int

	// A set-up is one different period, stock row and lengths cut, whatever the items' names.
	// SetupCost is paid once for each, in the objective's unit, and each cuts at least
	// MinRun objects; 0 means 1. Both are for bars and rolls only.
	SetupCost Decimal
	MinRun    int64
}

// Resource is something that cutting uses up in each period, such as a saw's minutes.
type Resource struct {
	Name     string    // unique, and not empty
	Capacity []Decimal // a rate: one value for each period, or one for all
}

// TrimOf returns the length lost at each end of one of the job's stock rows.
func (j Job) TrimOf(s Stock) Decimal {
	if s.Trim != nil {
		return *s.Trim
	}
	return j.Trim
}

// MaxPiecesOf returns the most pieces from one object of one of the job's stock rows; 0 for no limit.
func (j Job) MaxPiecesOf(s Stock) int { return cmp.Or(s.MaxPieces, j.MaxPieces) }

// HasSheets reports whether the job is in two dimensions: its rows have a Width.
//
// A sheet is cut into strips from edge to edge, and each strip into pieces or, with more
// than two Stages, into strips of its own. Kerf is lost in every cut and Trim at all four
// edges. Area takes the place of length in Waste, NewStock, Alpha and Beta.
func (j Job) HasSheets() bool { return len(j.Stock) > 0 && j.Stock[0].Width.Sign() != 0 }

// Stock is one type of object to cut from.
type Stock struct {
	Name        string // unique among the stock; S1, S2, … by position if empty
	Label       string // what reports show, if not the name; need not be unique
	Length      Decimal
	Supply      []int64   // objects that arrive; nil for unlimited, with no holding cost
	Cost        *Decimal  // price of one object; on all stock or on none
	HoldingCost []Decimal // per object and period; nil for Beta × Size
	Material    string
	Offcut      bool    // left over from earlier work, and so free under NewStock
	Width       Decimal // of a sheet; on all rows or on none

	AvailableFrom int                // the first period in which it may be cut; 0 means 1
	Trim          *Decimal           // in place of the job's; nil for that
	Uses          map[string]Decimal // what cutting one object takes of each resource, by its name

	MaxPieces int // in place of the job's; 0 for that
}

// Size returns the object's length, or its area if it is a sheet. The row must be of a valid job.
func (s Stock) Size() Decimal { return sizeOf(s.Length, s.Width) }

// Item is one type of piece to deliver.
type Item struct {
	Name        string // unique among the items; I1, I2, … by position if empty
	Label       string // what reports show, if not the name; need not be unique
	Length      Decimal
	Demand      []int64   // pieces due
	HoldingCost []Decimal // per piece and period; nil for Alpha × Size
	Material    string    // a piece comes only from stock of the same material
	// Extra is the most pieces that may remain after the last period; nil for
	// what the job's Overproduction says. With no demand, the item is a filler.
	Extra  *int64
	Width  Decimal // of a panel; on all rows or on none
	Rotate bool    // its length may lie along the sheet's width

	// InStore is pieces that are cut already. They meet demand and pay holding cost.
	// Those beyond the total demand stay, and use up no Extra.
	InStore int64
	// LateCost is paid for each piece still owed at the end of a period, and UnmetCost
	// for each piece that is given up. Nil leaves it to the job; if that has none either,
	// no piece is late, or given up. A cost of 0 allows it for nothing.
	LateCost, UnmetCost *Decimal
	// Uses is what cutting one piece takes of each resource, by its name.
	Uses map[string]Decimal

	// Notes and Banding are for reports and labels, and do not affect the plan.
	Notes   []Note
	Banding *Banding // of a panel; nil for none
}

// Note is a text that travels with a piece, such as its order or the angle of a mitre.
type Note struct {
	Name string `json:"name"` // unique within the item, and not empty
	Text string `json:"text"`
}

// Banding names the tape on each edge of a panel. An edge with no name is bare.
// With the panel's length from left to right, the edges are its top, bottom, left and right.
type Banding struct {
	Length1 string `json:"length1,omitzero"`
	Length2 string `json:"length2,omitzero"`
	Width1  string `json:"width1,omitzero"`
	Width2  string `json:"width2,omitzero"`

	// FinishedLength and FinishedWidth are the sides with the tape on. Zero means the
	// item's own Length or Width, which is always what is cut.
	FinishedLength Decimal `json:"finished_length,omitzero"`
	FinishedWidth  Decimal `json:"finished_width,omitzero"`
}

// Size returns the piece's length, or its area if it is a panel. The row must be of a valid job.
func (it Item) Size() Decimal { return sizeOf(it.Length, it.Width) }
