package search

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/prove"
	"example.com/cutplan/bnp/internal/prove/master"
)

// pool is what the workers share. Each worker has a clock that counts its work,
// and may use the pool only while its clock is the lowest of all that are
// running (Olszewski, Ansel and Amarasinghe's deterministic locking).
type pool struct {
	model   *model.Model
	options Options
	cancel  context.CancelFunc
	spawn   func(id int)
	rows    *prove.Rows
	seeds   []model.Cut // the first columns of every master

	peers []peer
	mu    sync.Mutex
	moved sync.Cond

	queue
	masterBytes int64
	stuck       int64 // the least bound of the nodes that could not be resolved
	best        *model.Incumbent
	state       State
	progress    progress
	done        bool
	started     int
}

// peer is a worker as the others see it.
type peer struct {
	clock   atomic.Int64
	waiting atomic.Bool
	running bool
	inbox   news
	holds   int64 // the least bound of its nodes
	_       [64]byte
}

func newPool(m *model.Model, opt Options, cancel context.CancelFunc) *pool {
	p := &pool{
		model:       m,
		options:     opt,
		cancel:      cancel,
		rows:        prove.NewRows(m),
		peers:       make([]peer, opt.Workers),
		masterBytes: master.Bytes(m),
		stuck:       None,
		best:        model.NewIncumbent(m),
		state:       State{Value: None, Bound: model.NoLower},
		started:     1,
	}
	p.moved.L = &p.mu
	for id := range p.peers {
		p.peers[id].holds = None
	}
	p.peers[0].running = true
	return p
}

func (p *pool) wake() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.moved.Broadcast()
}

// advance publishes a worker's clock.
func (p *pool) advance(id int, clock int64) {
	before := p.peers[id].clock.Swap(clock)
	if p.options.tick != nil {
		p.options.tick(clock)
	}
	for other := range p.peers {
		if s := &p.peers[other]; s.waiting.Load() && before <= s.clock.Load() && s.clock.Load() <= clock {
			p.wake() // this worker no longer holds that one back
			return
		}
	}
}

func (p *pool) hasTurn(id int) bool {
	clock := p.peers[id].clock.Load()
	for other := range p.peers {
		if s := &p.peers[other]; s.running {
			if c := s.clock.Load(); c < clock || c == clock && other < id {
				return false
			}
		}
	}
	return p.peers[id].running
}

// await returns when it is the worker's turn or the search has ended.
func (p *pool) await(w *worker) {
	p.peers[w.id].waiting.Store(true)
	for w.env.Ctx.Err() == nil && !p.hasTurn(w.id) {
		p.moved.Wait()
	}
	p.peers[w.id].waiting.Store(false)
}

// exchange takes a worker's results and open nodes, and reports whether the search goes
// on. It returns the worker's next node, or nil if that is to look for plans without one.
// wish is the node that it would like to go on with, if any.
func (p *pool) exchange(w *worker, wish *leaf) (next *leaf, goesOn bool) {
	w.tick()
	p.mu.Lock()
	defer p.mu.Unlock()
	defer p.moved.Broadcast()
	if wish != nil {
		w.open = append(w.open, wish)
	}
	for p.turn(w, func(n *leaf) bool { return n == wish && w.plunges(n) }) {
		if len(w.open) == 1 && w.open[0] == wish {
			next, w.open = wish, w.open[:0]
		} else {
			next = w.follow()
		}
		if next == nil && p.least() < w.env.Best.Value() {
			next, w.plunged = p.take(w), 0
		}
		if next != nil {
			p.recruit(w)
			p.deal(w)
			return next, true
		}
		if w.finder.NeedsNoNode() {
			return nil, true
		}
		wish = nil
		p.peers[w.id].running = false
		p.moved.Broadcast()
	}
	return nil, false
}

func (p *pool) take(w *worker) *leaf {
	n, s := p.pop(), &p.peers[w.id]
	s.holds = min(s.holds, n.Bound())
	return n
}

// deal gives a worker some of the best nodes to go on with, so that it need not
// wait for a turn after every plunge.
func (p *pool) deal(w *worker) {
	for range min(len(p.waiting)/(2*p.started), maxDealt) {
		if p.started > 1 && !w.cramped {
			w.dealt = append(w.dealt, p.take(w))
		}
	}
}

// share reports a worker's plan, and whether the search goes on. The worker keeps
// its nodes: another would hold up its turns for as long as a large root takes.
func (p *pool) share(w *worker) bool {
	w.tick()
	p.mu.Lock()
	defer p.mu.Unlock()
	defer p.moved.Broadcast()
	goesOn := p.turn(w, func(*leaf) bool { return true })
	if goesOn && w.finder.NeedsNoNode() {
		p.recruit(w)
	}
	return goesOn
}

// turn waits for the worker's turn, trades news with it, and reports whether the
// search goes on. The worker keeps the chosen nodes; short of memory it keeps
// them all, and finishes them depth first.
func (p *pool) turn(w *worker, keeps func(*leaf) bool) bool {
	p.await(w)
	if p.done {
		return false
	}
	w.idle += p.peers[w.id].clock.Load() - w.clock()
	before := p.state
	p.best.Adopt(w.env.Best)
	w.env.Best.Adopt(p.best)
	p.state.Cuts, p.state.Value = p.best.Cuts(), p.best.Value()
	w.cramped = p.memory.Bytes > p.options.Memory/4
	p.collect(w, keeps)
	w.proof.Share()
	p.tradeNews(w)
	w.floor = p.state.Bound

	opt, calledOff := &p.options, false
	if opt.Report != nil && (p.state.Value != before.Value || p.state.Bound != before.Bound) {
		calledOff = !opt.Report(p.state)
	}
	outOfWork := opt.Work > 0 && w.clock() > opt.Work
	switch {
	case calledOff || outOfWork || p.state.Bound >= p.state.Value:
		p.end(NotStopped)
	case w.env.Ctx.Err() != nil: // the others still hand in their plans
	case p.pending() >= p.state.Value:
		p.end(Numerical)
	case p.memory.Bytes+w.bytes() > opt.Memory:
		p.end(Memory)
	case p.model.SetUps && opt.outermost() && p.progress.stalled(p.model, &p.state):
		p.end(Stalled)
	}
	return w.env.Ctx.Err() == nil
}

func (p *pool) end(why Stop) {
	p.done, p.state.Stop = true, why
	p.cancel()
}

// collect takes the nodes that the worker does not keep, and raises the bound.
func (p *pool) collect(w *worker, keeps func(*leaf) bool) {
	s := &p.peers[w.id]
	p.state.Work = w.clock()
	p.state.Nodes += w.nodes
	w.nodes = 0
	if w.restarted != nil {
		p.restart(w.restarted, w.proof)
		w.restarted = nil
	}
	p.stuck = min(p.stuck, w.stuck)
	s.holds = w.inHand
	w.open, w.dealt = append(w.open, w.dealt...), nil
	w.open = slices.DeleteFunc(w.open, func(n *leaf) bool {
		switch {
		case n.Bound() >= p.state.Value || n.restarts < p.restarts:
			w.proof.Drop(n.Node)
		case w.cramped || keeps(n):
			s.holds = min(s.holds, n.Bound())
			return false
		default:
			p.push(n)
		}
		return true
	})
	proven := max(w.floor, min(p.pending(), p.stuck))
	p.state.Bound = max(p.state.Bound, min(proven, p.state.Value))
}

// pending is the least bound of the nodes that are open or being worked on.
func (p *pool) pending() int64 {
	bound := p.least()
	for id := range p.peers {
		bound = min(bound, p.peers[id].holds)
	}
	return bound
}

// recruit wakes or starts workers for the nodes that are waiting, or to look for
// plans without one.
func (p *pool) recruit(w *worker) {
	clock, tasks := w.clock(), len(p.waiting)
	if w.finder.NeedsNoNode() {
		tasks = len(p.peers)
	}
	for id := 0; id < len(p.peers) && tasks > 0 && (clock > soloWork || p.options.Eager); id++ {
		if p.wakes(id, clock) {
			tasks--
		}
	}
}

// wakes sets a worker running, if it is not and the memory allows.
func (p *pool) wakes(id int, clock int64) bool {
	s := &p.peers[id]
	if s.running || id >= p.started && p.masterBytes*int64(id+1) >= p.options.Memory/2 {
		return false
	}
	s.running = true
	s.clock.Store(clock)
	if id == p.started {
		p.started++
		p.spawn(id)
	}
	return true
}
