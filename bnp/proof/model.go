package proof

import (
	"cmp"
	"math"

	"example.com/cutplan/bnp/cutting"
)

// The open ends of a span. A bound that is infinite says that there is no plan.
const (
	noLower  = math.MinInt64
	infinite = math.MaxInt64
)

// span is the whole numbers from lo to hi.
type span struct{ lo, hi int64 }

func (s *span) meet(o span) {
	s.lo = max(s.lo, o.lo)
	s.hi = min(s.hi, o.hi)
}

func (s span) empty() bool { return s.lo > s.hi }

// cheapest is the end at which coef × the value is least.
func (s span) cheapest(coef int64) int64 {
	if coef < 0 {
		return s.hi
	}
	return s.lo
}

// pay keeps the values x at which coef × (x − cheapest) is at most slack ≥ 0.
func (s *span) pay(coef int64, slack wide) {
	if coef == 0 {
		return
	}
	switch steps := slack.steps(abs(coef)); {
	case steps >= s.hi-s.lo:
	case coef > 0:
		s.hi = s.lo + steps
	default:
		s.lo = s.hi - steps
	}
}

// shop says what a pattern is: at least one piece, of one material with its
// object, whose sizes add up to at most the room.
type shop struct {
	items  []item // by decreasing size, except with sheets in two stages
	stock  []stock
	minRun int64 // of a set-up; 0 if the model has none

	// With sheets in two stages.
	flat   *shop // the job's items and stock, with areas for sizes
	strips int
	lineOf []int // by item and then by stock

	layouts *layouts // with sheets in more stages
}

type item struct {
	size     int64
	width    int64 // of a piece across its strip
	material string
	unfit    bool // it is a panel that no sheet holds, whatever its area
}

type stock struct {
	room      int64
	least     int64 // that the sizes add up to
	maxPieces int64 // 0 if that never binds
	material  string
	from, to  int // a strip's patterns begin with one of these items
}

func (s *stock) mostPieces() int64 { return cmp.Or(s.maxPieces, huge) }

// Each item, each stock type and then any set-ups are a line. With strips, the lines are the flat
// items, the strips made, the strips cut and the flat stock. A model's book lines come
// after these, and are not counted here.
func (s *shop) lines() int {
	if s.flat != nil {
		return s.flat.lines() + 2*s.strips
	}
	if s.hasSetUps() {
		return len(s.items) + len(s.stock) + 1
	}
	return len(s.items) + len(s.stock)
}

// line is that of the nth among the items and the stock.
func (s *shop) line(n int) int {
	if s.flat != nil {
		return s.lineOf[n]
	}
	return n
}

// objects are the job's stock, whose lines follow those of the items and the strips.
func (s *shop) objects() []stock { return cmp.Or(s.flat, s).stock }

func (s *shop) objectLine(k int) int { return len(cmp.Or(s.flat, s).items) + 2*s.strips + k }

// model is a set of plans, and what has been shown of them. A plan cuts a whole
// number of objects to each pattern in each period. Its tally of a line and a period
// is how many of that line it has cut by then, or has entered if it is a book line.
//
// Summed over the tallies at their upper bounds, neither |cost| nor the size or room
// passes 2^61, so such sums need no check.
type model struct {
	*shop
	block
	backlogs []backlog
	periods  int
	bounds   []span  // by tally
	costs    []int64 // by tally
	rules    []row   // that every plan keeps
	loads    int     // the first of them, which are the capacity's and the resources'
	goal     *goal   // which has the next, in a search for the fewest set-ups

	floor      int64 // no plan costs less
	beyond     int64 // plans that cost this much are left out of the trees
	trees      map[*tree]bool
	unpackable map[string]bool // growths that no period can add

	// For a part.
	job    *cutting.Job
	census *census // once a lemma has counted its set-ups

	// For a lemma.
	name          int64
	parent        *model
	depth, lemmas int
	held          int64   // if it is joined or plain: the least cost of the tallies that it lacks
	growth        []int64 // if it is a period
	listed        bool    // its roots start with the list of layouts
	counts        bool    // its floor is for its parent's census
}

func newModel(s *shop, backlogs []backlog, periods int, bounds []span, costs []int64) *model {
	m := &model{
		shop:       s,
		backlogs:   backlogs,
		periods:    periods,
		bounds:     bounds,
		costs:      costs,
		beyond:     infinite,
		trees:      map[*tree]bool{},
		unpackable: map[string]bool{},
	}
	m.floor = m.costOf(bounds).lo
	return m
}

func (m *model) tally(line, period int) int { return line*m.periods + period }

func (m *model) itemTally(i, period int) int { return m.tally(m.line(i), period) }

func (m *model) stockTally(k, period int) int { return m.tally(m.line(len(m.items)+k), period) }

// most is a line's last upper bound.
func (m *model) most(line int) int64 { return m.bounds[m.tally(line, m.periods-1)].hi }

// addRule gives every root one more row, with the next label. The terms are by tally.
func (m *model) addRule(terms []term, s span) {
	f := &form{label: int64(len(m.rules)), terms: terms}
	m.rules = append(m.rules, row{form: f, span: s})
}

// costOf is the span of the cost, if nothing but these bounds held.
func (m *model) costOf(tallies []span) (cost span) {
	for j, c := range m.costs {
		cost.lo += c * tallies[j].cheapest(c)
		cost.hi += c * tallies[j].cheapest(-c)
	}
	return cost
}

// join keeps only the tallies of some periods, and no capacity or resource. Every plan gives
// one of the joined model, which costs less by at least held.
func (m *model) join(ends []int) *model {
	var bounds []span
	var costs []int64
	for line := range len(m.bounds) / m.periods {
		for _, t := range ends {
			bounds = append(bounds, m.bounds[m.tally(line, t)])
			costs = append(costs, m.costs[m.tally(line, t)])
		}
	}
	joined := newModel(m.shop, m.backlogs, len(ends), bounds, costs)
	joined.keep(m.joinedGoal(ends))
	joined.balanceBooks()
	joined.tieStrips()
	joined.held = m.costOf(m.bounds).lo - joined.floor
	return joined
}

// period is one period that adds exactly so much to each line, at a cost that is
// the room of its objects. It has no books.
func (m *model) period(growth []int64) *model {
	bounds := make([]span, len(growth))
	for line, g := range growth {
		bounds[line] = span{g, g}
	}
	costs := make([]int64, len(growth))
	for k, s := range m.objects() {
		costs[m.objectLine(k)] = s.room
	}
	p := newModel(m.shop, nil, 1, bounds, costs)
	p.growth = growth
	p.tieStrips()
	return p
}
