package search

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"time"

	"example.com/cutplan/bnp/internal/master"
	"example.com/cutplan/bnp/internal/model"
)

// turnWork is the work between two turns at the pool.
const turnWork = 2e6

type worker struct {
	ctx    context.Context
	pool   *pool
	id     int
	model  *model.Model
	root   *master.Domain
	master *master.Master // nil until the first node
	rand   *rand.Rand

	// The best plan that this worker knows of; cuts is set if it found it.
	cuts  []model.Cut
	value int64
	// As of the last turn.
	floor   int64
	cramped bool

	open       []*node // made since the last turn
	dealt      []*node // by the pool, best first
	nodes      int64
	stuck      int64
	work, idle int64
	waited     time.Duration

	// The node in hand.
	at      snapshot
	warm    *master.Basis // the basis that the master is at, if it was recorded
	outcome master.Outcome

	ledgers  []ledger
	corners  effort
	packing  effort
	coarse   coarsening
	verdicts map[string]verdict // by a period's growth
	plunged  int                // nodes since the last one from the pool
	windows  effort
	polished map[span]int64 // the plan's value when a window was last replanned
	history  history
	news     news // since the last turn
	dives    effort
	counting effort
	cutting  effort
}

// effort is what a technique has cost and achieved.
type effort struct {
	work         int64
	tries, gains int64
}

// share is the part of all work that a technique may have: from least, if it
// never succeeds, to most.
func (e *effort) share(least, most float64) float64 {
	return least + (most-least)*float64(1+e.gains)/float64(2+e.tries)
}

func newWorker(ctx context.Context, p *pool, id int) *worker {
	return &worker{ctx: ctx, pool: p, id: id, model: p.model, root: master.NewDomain(p.model), value: None, floor: master.NoLower, stuck: None,
		rand: rand.New(rand.NewPCG(uint64(id)+p.options.seed, uint64(master.Tune("seed", 1)))), history: history{}, ledgers: p.ledgers, verdicts: map[string]verdict{}, polished: map[span]int64{}}
}

// spent is the work that this worker has done, and clock adds its idle time.
func (w *worker) spent() int64 {
	if w.master == nil {
		return w.work
	}
	return w.work + w.master.Work()
}

func (w *worker) clock() int64 { return w.spent() + w.idle }

func (w *worker) tick() { w.pool.advance(w.id, max(w.clock(), w.pool.seats[w.id].clock.Load())) }

// bytes is the memory of all masters and of the nodes that this worker holds.
func (w *worker) bytes() int64 {
	size := w.pool.masterBytes * int64(w.pool.started)
	for _, n := range w.open {
		size += n.bytes()
	}
	return size
}

func (w *worker) run() {
	if w.id == 0 {
		w.start()
	}
	var n *node
	for n = w.pool.exchange(w, nil); n != nil; n = w.pool.exchange(w, n) {
		if w.master == nil {
			w.newMaster()
		}
		for until, value := w.clock()+min(max(turnWork, w.clock()/int64(master.Tune("turn", 50))), 15*turnWork), w.value; n != nil; {
			children := w.expand(n)
			w.polish()
			w.boundCoarsely()
			if w.ctx.Err() != nil { // the node may be half done
				w.open, n = append(w.open, n), nil
				break
			}
			n = w.follow(children)
			if w.clock() > until || w.value < value || w.pool.options.Eager {
				break
			}
			if n == nil {
				n = w.draw()
			}
		}
	}
	if master.Trace > 0 && w.master != nil && w.pool.options.limit == nil {
		fmt.Fprintf(os.Stderr, "w%d waited %v spent %dms idle %d pricings %d dives %+v counting %+v cutting %+v windows %+v corners %+v packing %+v\n", w.id, w.waited, w.spent()/1e6, w.idle/1e6, w.master.Pricings, w.dives, w.counting, w.cutting, w.windows, w.corners, w.packing)
	}
}

// follow keeps the children, and picks the next node: the first child, or else
// the nearest relative that is worth a plunge.
func (w *worker) follow(children []*node) *node {
	for _, c := range slices.Backward(children) {
		w.open = append(w.open, c)
	}
	for i, n := range slices.Backward(w.open) {
		if n.bound >= w.value || w.plunges(n) {
			if w.open = slices.Delete(w.open, i, i+1); n.bound < w.value {
				return n
			}
		}
	}
	return nil
}

// draw starts a new plunge from the best node at hand, while the dealt ones last.
func (w *worker) draw() (n *node) {
	if len(w.dealt) == 0 {
		return nil
	}
	w.plunged = 0
	if len(w.open) > 0 {
		if n = slices.MinFunc(w.open, (*node).compare); n.compare(w.dealt[0]) < 0 {
			w.open = slices.DeleteFunc(w.open, func(o *node) bool { return o == n })
			return n
		}
	}
	n, w.dealt = w.dealt[0], w.dealt[1:]
	return n
}

// plunges reports whether to take a node while better ones may be waiting. Deep
// nodes lead to plans, and their bases are near.
func (w *worker) plunges(n *node) bool {
	if n.bound >= w.value {
		return false
	}
	return w.cramped || w.value == None || w.plunged < int(master.Tune("maxplunge", 60)) && float64(n.bound)-float64(w.floor) <= master.Tune("plunge", 0.2)*(float64(w.ceiling(n))+1-float64(w.floor))
}

// ceiling is the most that a plan of the node may cost to be of interest.
func (w *worker) ceiling(n *node) int64 { return min(n.limit, w.value-1) }

// offer keeps the cuts if they are a better plan.
func (w *worker) offer(cuts []model.Cut) bool {
	value, ok := w.model.Value(cuts)
	if ok && value < w.value {
		w.cuts, w.value = slices.Clone(cuts), value
		w.trace(1, "plan %d", value)
		return true
	}
	return false
}

func (w *worker) trace(level int, format string, args ...any) {
	if master.Trace >= level && w.pool.options.limit == nil {
		fmt.Fprintf(os.Stderr, "w%d %6.1f [%d %d] %s\n", w.id, float64(w.clock())/1e6, w.floor, w.value, fmt.Sprintf(format, args...))
	}
}

// expand solves a node and returns its children, the most promising first.
func (w *worker) expand(n *node) []*node {
	w.nodes++
	w.plunged++
	open := w.enter(n) && w.relax(n)
	w.learn(n, open)
	w.trace(2, "node depth %d bound %d limit %d lp %.4f open %v ranges %d", n.depth, n.bound, n.limit, w.outcome.Value, open, len(w.at.domain.Ranges))
	if !open {
		return nil
	}
	if !w.outcome.Solved && !n.retry && w.ctx.Err() == nil {
		return w.retry(n)
	}
	if w.pool.options.Mode != ArcsOnly && w.outcome.Solved {
		if n.depth == 0 {
			w.planCoarsening()
		}
		// Counts are slow to settle when holding has a cost: get a plan first.
		if n.depth == 0 && !w.flat() && !w.heuristics(n) {
			return nil
		}
		if children, ok := w.branchOnPeriods(n, false); ok {
			return children
		}
		if children, ok := w.branchOnCounts(n); ok {
			return children
		}
		if children, ok := w.branchOnPeriods(n, true); ok {
			return children
		}
		if !w.round(n) || !w.heuristics(n) || !w.strengthen(n) {
			return nil
		}
	}
	return w.branch(n)
}

// retry gives a node on which floating point failed a new master, and takes away
// its cutting planes.
func (w *worker) retry(n *node) []*node {
	w.trace(1, "RETRY")
	w.work += w.master.Work()
	w.newMaster()
	s := w.snapshot(nil)
	s.domain.Ranges = slices.DeleteFunc(s.domain.Ranges, func(r master.Range) bool { return r.Row.IsCut() })
	again := n.child(s)
	again.retry = true
	return []*node{again}
}

func (w *worker) newMaster() {
	w.master, w.warm = master.New(w.model, w.pool.options.Memory/int64(len(w.pool.seats))), nil
	w.master.Tick = w.tick
	w.master.Add(w.pool.seeds)
}

// enter loads the node's domain, and reports whether it has any plan.
func (w *worker) enter(n *node) bool {
	d := &w.at.domain
	d.Set(&n.parent.domain)
	w.at.ledgers, w.at.tried, w.outcome = n.parent.ledgers, n.parent.tried, master.Outcome{}
	for _, dec := range n.decisions {
		dec.apply(d)
	}
	if !w.load(n) {
		return false
	}
	if n.parent.basis != nil && n.parent.basis != w.warm {
		w.master.Restore(n.parent.basis)
	}
	return true
}

// load propagates the domain in hand and gives it to the master.
func (w *worker) load(n *node) bool {
	d := &w.at.domain
	if !d.Propagate(w.model) {
		return false
	}
	least, most := d.Cost(w.model)
	if n.bound, n.limit = max(n.bound, least, w.floor), min(n.limit, most); n.bound > w.ceiling(n) {
		return false
	}
	w.master.Load(d, w.ceiling(n))
	if w.periodsApart() {
		w.master.PinFixed() // the periods' ledgers need the true totals
	}
	w.work += 2000 + 30*int64(len(d.Lower))
	return true
}

// relax solves the loaded relaxation, takes its solution if that is a plan, and
// reports whether the node is still open.
func (w *worker) relax(n *node) bool {
	w.warm = nil
	w.outcome = w.master.Solve(w.ctx, master.Goal{Ceiling: w.ceiling(n), Known: n.bound, Cold: n.parent.basis == nil,
		Converge: n.depth > 0 && w.dives.tries > 0 || w.pool.options.Mode != Everything})
	n.bound = w.outcome.Bound
	if w.outcome.Solved {
		n.guess = w.outcome.Value
		w.offer(wholeCuts(w.master.Support()))
	}
	if n.bound > w.ceiling(n) {
		return false
	}
	w.master.Tighten(w.ceiling(n), w.at.domain.Bound)
	if list := w.master.Shorten(w.ceiling(n)); list != nil {
		w.at.domain.List = list
	}
	return true
}

// resume returns the master to the node in hand after it was used for other things.
func (w *worker) resume(n *node, basis *master.Basis) bool {
	if !w.load(n) {
		return false
	}
	w.master.Restore(basis)
	return w.relax(n)
}

// snapshot records the node in hand for its children.
func (w *worker) snapshot(basis *master.Basis) *snapshot {
	s := &snapshot{basis: basis, ledgers: w.at.ledgers, tried: w.at.tried}
	s.domain.Set(&w.at.domain)
	return s
}

// fraction is the distance to the nearest whole number, or 0 within rounding errors.
func fraction(x float64) float64 {
	if f := math.Abs(x - math.Round(x)); f > 1e-6+1e-13*math.Abs(x) {
		return f
	}
	return 0
}

// wholeCuts is a solution as cuts if all its counts are whole, or else nil.
func wholeCuts(support []master.Use) []model.Cut {
	if slices.ContainsFunc(support, func(u master.Use) bool { return fraction(u.Count) > 0 }) {
		return nil
	}
	var cuts []model.Cut
	for _, u := range support {
		if u.Count > 0.5 {
			cuts = append(cuts, u.Cut(int64(math.Round(u.Count))))
		}
	}
	return cuts
}
