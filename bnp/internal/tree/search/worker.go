package search

import (
	"context"
	"slices"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/prove/node"
	"example.com/cutplan/bnp/internal/prove/record"
	"example.com/cutplan/bnp/internal/work"
)

// worker takes nodes from the pool, and plunges from them.
type worker struct {
	*expander
	pool *pool
	id   int

	restarted  []*node.Node // a new tree, since the last turn
	masterless bool         // no master is needed yet
	cramped    bool         // memory was short at the last turn
	inHand     int64        // the bound of the node that is being expanded, or None
	open       []*leaf      // made since the last turn
	dealt      []*leaf      // by the pool, best first
	plunged    int          // nodes since the last one from the pool
	nodes      int64        // solved since the last turn
	idle       int64        // the work skipped while it had nothing to do
}

func newWorker(ctx context.Context, p *pool, id int) *worker {
	w := &worker{pool: p, id: id, inHand: None}
	env := work.NewEnv(ctx, p.model, uint64(id)+p.options.seed)
	env.Solve = w.nested
	env.Tick = w.pause
	env.Publish = func() bool { return p.share(w) }
	w.expander = newExpander(env, p.rows, &p.options, id)
	return w
}

// clock is the worker's effort and its idle time.
func (w *worker) clock() int64 { return w.env.Spent() + w.idle }

func (w *worker) tick() { w.pool.advance(w.id, max(w.clock(), w.pool.peers[w.id].clock.Load())) }

// pause is a tick within a long task.
func (w *worker) pause() {
	for w.tick(); w.finder.Meanwhile(w.floor); {
		w.tick()
	}
}

// bytes is the memory of all masters and of the nodes that this worker holds.
func (w *worker) bytes() int64 {
	size := w.pool.masterBytes * int64(w.pool.started)
	if w.masterless {
		size = 0
	}
	for _, n := range w.open {
		size += n.Bytes()
	}
	return size
}

// nested runs a whole search on a smaller model, as part of this worker's work.
func (w *worker) nested(q work.Query) work.Answer {
	var lemma *record.Scope
	limit := &q.Limit
	switch {
	case q.Ends != nil:
		lemma = w.proof.Within().Join(q.Ends)
	case q.Growth != nil:
		lemma = w.proof.Within().Period(q.Growth)
	case q.Plain: // it needs all the heuristics of an outermost search
		lemma, limit = w.proof.Within().Plain(), nil
	}
	charged := int64(-nestedWork)
	state, err := Run(w.env.Ctx, q.Model, Options{
		Workers: 1,
		Memory:  w.memory,
		Start:   q.Start,
		Work:    q.Work,
		Proof:   lemma,
		limit:   limit,
		seed:    w.env.Rand.Uint64(),
		tick: func(clock int64) {
			w.env.Charge(clock - charged)
			charged = clock
			if q.Plain { // annealing waits for its plan
				w.tick()
			} else {
				w.pause()
			}
		},
	})
	if err != nil {
		panic(err) // a worker's panic, for the outer Run to report
	}
	lemma.Close(q.Ends != nil || q.Plain || state.Bound == None)
	return work.Answer{Cuts: state.Cuts, Value: state.Value, Bound: state.Bound}
}

func (w *worker) run() {
	defer w.proof.Share()
	if w.id == 0 {
		w.start()
	}
	for n, goesOn := w.pool.exchange(w, nil); goesOn; n, goesOn = w.pool.exchange(w, n) {
		until := w.clock() + min(max(turnWork, w.clock()/turnsPerClock), 15*turnWork)
		if n != nil {
			n = w.plunge(n, until)
			continue
		}
		for w.clock() < until && w.env.Ctx.Err() == nil && w.finder.NeedsNoNode() {
			w.finder.WithoutNode(w.floor)
			w.tick()
		}
	}
}

// start is the first worker's own work, before there is a master.
func (w *worker) start() {
	w.masterless = true
	w.inHand = model.NoLower // or a turn at the pool would find no open node, and call that a proof
	roots, seeds := w.root()
	w.pool.seeds = seeds
	w.keep(roots, 0)
	w.inHand = None
	if w.options.outermost() {
		w.beforeRoot()
	}
	w.masterless = false
}

// plunge expands one node after the other, until its clock passes a time or it has news
// for the pool. It returns the node that it would take next, if any.
func (w *worker) plunge(n *leaf, until int64) *leaf {
	w.prepare(w.pool.seeds)
	w.relaxed.Raised = func() {
		w.inHand = w.at.Bound()
		w.env.Publish()
	}
	for value := w.env.Best.Value(); n != nil; {
		w.nodes++
		w.plunged++
		w.inHand = n.Bound()
		w.keep(w.expand(n), n.restarts)
		w.inHand = None
		w.between()
		w.restarted = w.restart()
		if w.restarted != nil || w.env.Ctx.Err() != nil {
			return nil
		}
		n = w.follow()
		if w.clock() > until || w.env.Best.Value() < value || w.options.Eager {
			break
		}
		if n == nil {
			n = w.draw()
		}
	}
	return n
}

// keep puts children where follow finds the first one first.
func (w *worker) keep(children []*leaf, restarts int) {
	for _, c := range slices.Backward(children) {
		c.restarts = restarts
		w.open = append(w.open, c)
	}
}

// follow picks the next node: the latest child, or else the nearest relative
// that is worth a plunge.
func (w *worker) follow() *leaf {
	for i, n := range slices.Backward(w.open) {
		beaten := n.Bound() >= w.env.Best.Value()
		if !beaten && !w.plunges(n) {
			continue
		}
		w.open = slices.Delete(w.open, i, i+1)
		if !beaten {
			return n
		}
		w.proof.Drop(n.Node)
	}
	return nil
}

// draw starts a new plunge from the best node at hand, while the dealt ones last.
func (w *worker) draw() (n *leaf) {
	if len(w.dealt) == 0 {
		return nil
	}
	w.plunged = 0
	if len(w.open) > 0 {
		n = slices.MinFunc(w.open, (*leaf).compare)
		if n.compare(w.dealt[0]) < 0 {
			w.open = slices.DeleteFunc(w.open, func(o *leaf) bool { return o == n })
			return n
		}
	}
	n, w.dealt = w.dealt[0], w.dealt[1:]
	return n
}

// plunges reports whether to take a node while better ones may be waiting. Deep
// nodes lead to plans, and their bases are near.
func (w *worker) plunges(n *leaf) bool {
	value := w.env.Best.Value()
	if n.Bound() >= value {
		return false
	}
	rise := float64(n.Bound()) - float64(w.floor)
	gap := float64(min(n.Limit(), value-1)) + 1 - float64(w.floor)
	if w.env.Model.SetUps { // its plans come from annealing
		gap = 0
	}
	return w.cramped || value == None || w.plunged < maxPlunge && rise <= plungeReach*gap
}
