package cutting

// Status says how much is known about a job.
type Status string

// The statuses of a plan.
const (
	Optimal    Status = "optimal"    // the bound equals the objective
	Feasible   Status = "feasible"   // stopped early with a plan
	Infeasible Status = "infeasible" // proven to have no plan
	Unknown    Status = "unknown"    // stopped early with no plan
)

// Stop says why a search ended before its plan was proven.
type Stop string

// The reasons to stop. A later release may add others.
const (
	StopTime      Stop = "time"      // the time limit or the context's deadline passed
	StopGap       Stop = "gap"       // the plan came as near the bound as was asked
	StopMemory    Stop = "memory"    // going on would have passed the memory budget
	StopInterrupt Stop = "interrupt" // the context was cancelled
	StopNumerical Stop = "numerical" // floating point could not guide the search any further
	StopStalled   Stop = "stalled"   // neither the plan nor the bound had moved for long
)

// LotForLot is the Mode of a plan whose periods were solved alone and in order.
// Its status and bound speak of that procedure, not of the job.
const LotForLot = "lot-for-lot"

// BestEffort is the Mode of a plan in which any piece may be late or given up at no cost.
// Its bound speaks of the plans that give up no more, and owe no more.
const BestEffort = "best-effort"

// Plan is the answer to a job.
type Plan struct {
	Status    Status
	Objective Decimal // set if the status is Optimal or Feasible
	Bound     Decimal // no plan is cheaper; set unless the status is Infeasible
	Reason    string  // why the job is infeasible, or what would mend a BestEffort plan that falls short
	Mode      string  // empty, LotForLot or BestEffort
	Cuts      []Cut
	Stopped   Stop     // why the status is Feasible or Unknown
	Warnings  []string // what was assumed in reading the job and could change it

	// Patterns counts the different (period, stock, lengths cut), and no plan of
	// the same objective has fewer than PatternsBound. Both are nil unless the
	// fewest patterns were asked for. Two sheets are cut alike if their strips run
	// the same way and are alike in width and in the sizes cut, in any order
	// and at every depth.
	Patterns, PatternsBound *int64

	Unmet []Unmet // the pieces that are given up

	// Stages, unless it is 0, is the Stages of the job that was solved. The status and
	// the bound say nothing of a job that allows more.
	Stages int
}

// Unmet is a number of pieces of one item, due in one period, that are given up.
type Unmet struct {
	Period int    `json:"period"` // counted from 1
	Item   string `json:"item"`
	Count  int64  `json:"count"`
}

// Cut is a number of objects of one type, cut to one pattern in one period.
type Cut struct {
	Period int     `json:"period"` // counted from 1
	Stock  string  `json:"stock"`
	Count  int64   `json:"count"`
	Pieces []Piece `json:"pieces"`

	// A sheet also has its layout. Pieces still gives the totals.
	FirstCut Direction `json:"first_cut,omitempty"` // AlongLength or AlongWidth
	Strips   []Strip   `json:"strips,omitempty"`
}

// MaxStripDepth is how deep strips may nest in a plan, whatever the job's Stages.
// The strips of a Cut have depth 1. Deeper ones would not fit the 64 levels of a JSON file.
const MaxStripDepth = 29

// Strip is a number of like strips of each sheet of a Cut, or of each strip that holds them.
// Its Pieces and its Strips lie in a row along it. It has at least one of either.
type Strip struct {
	Width  Decimal `json:"width"` // across the strip
	Count  int64   `json:"count"`
	Pieces []Panel `json:"pieces,omitempty"`
	// Strips run across this one. Each is as long as this one is wide, and takes its
	// Width from this one's length, as a piece does.
	Strips []Strip `json:"strips,omitempty"`
}

// Panel is how many pieces of one item come from each strip.
type Panel struct {
	Item    string `json:"item"`
	Count   int64  `json:"count"`
	Rotated bool   `json:"rotated,omitempty"` // its length lies along the sheet's width
}

// Piece is how many pieces of one item come from each object of a Cut.
type Piece struct {
	Item  string `json:"item"`
	Count int64  `json:"count"`
}
