package search

import (
	"context"
	"math/rand/v2"
	"slices"

	"example.com/cutplan/bnp/internal/master"
	"example.com/cutplan/bnp/internal/model"
)

// worker solves nodes on a master of its own.
type worker struct {
	ctx    context.Context
	pool   *pool
	id     int
	model  *model.Model
	root   *master.Domain
	master *master.Master // nil until the first node
	rand   *rand.Rand

	// The best plan that this worker knows of.
	cuts  []model.Cut
	value int64
	// As of the last turn.
	floor   int64
	cramped bool

	open       []*node // made since the last turn
	dealt      []*node // by the pool, best first
	plunged    int     // nodes since the last one from the pool
	nodes      int64   // solved since the last turn
	stuck      int64   // as in the pool
	work, idle int64   // outside the master; skipped while it had nothing to do

	// The node in hand.
	at      snapshot
	warm    *master.Basis // the basis that the master is at, if it was recorded
	outcome master.Outcome

	// What it has learnt.
	history  history
	verdicts map[string]verdict // by a period's growth
	polished map[span]int64     // the plan's value when a window was last replanned
	news     news               // since the last turn
	coarse   coarsening

	dives, corners, cutting, packing, windows effort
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

// account charges a technique with the work until its result is called.
func (w *worker) account(e *effort) func() {
	start := w.spent()
	return func() { e.work += w.spent() - start }
}

// exceeds reports whether a technique has had more than a share of the work.
func (w *worker) exceeds(e *effort, share float64) bool {
	return float64(e.work) > share*float64(w.spent())
}

func newWorker(ctx context.Context, p *pool, id int) *worker {
	return &worker{
		ctx: ctx, pool: p, id: id, model: p.model, root: master.NewDomain(p.model),
		value: None, floor: master.NoLower, stuck: None,
		rand:    rand.New(rand.NewPCG(uint64(id)+p.options.seed, 1)),
		history: history{}, verdicts: map[string]verdict{}, polished: map[span]int64{},
	}
}

func (w *worker) newMaster() {
	w.master, w.warm = master.New(w.model, w.pool.options.Memory/int64(len(w.pool.seats))), nil
	w.master.Tick = w.tick
	w.master.Add(w.pool.seeds)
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
	for n := w.pool.exchange(w, nil); n != nil; n = w.pool.exchange(w, n) {
		if w.master == nil {
			w.newMaster()
		}
		until, value := w.clock()+min(max(turnWork, w.clock()/turnsPerClock), 15*turnWork), w.value
		for n != nil {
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
	rise, gap := float64(n.bound)-float64(w.floor), float64(w.ceiling(n))+1-float64(w.floor)
	return w.cramped || w.value == None || w.plunged < maxPlunge && rise <= plungeReach*gap
}

// ceiling is the most that a plan of the node may cost to be of interest.
func (w *worker) ceiling(n *node) int64 { return min(n.limit, w.value-1) }

// offer keeps the cuts if they are a better plan.
func (w *worker) offer(cuts []model.Cut) bool {
	value, ok := w.model.Value(cuts)
	if ok && value < w.value {
		w.cuts, w.value = slices.Clone(cuts), value
		return true
	}
	return false
}
