// Package prove bounds, narrows and splits the node in hand.
//
// Each technique owns its state, reads the solution of the node's Relaxation, and
// acts only through the reasons and branchings of package node. A mistake here
// costs a wrong answer.
package prove

import (
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/prove/master"
	"example.com/cutplan/bnp/internal/prove/node"
	"example.com/cutplan/bnp/internal/work"
	"example.com/cutplan/internal/technique"
)

// Relaxation is the linear relaxation of the node in hand.
type Relaxation struct {
	*work.Env
	Node    *node.Current
	Master  *master.Master
	Outcome master.Outcome // of the last solve
	// Converge asks for the optimum itself, where its rounded value would do. A node with
	// no gap and no hope of a list does without.
	Converge bool

	// Raised is called when a long task has raised the bound of the node in hand.
	Raised func()

	seeds   []model.Cut
	earlier *master.Certificate // the ray of an earlier goal, or nil
	cold    bool
	warm    *master.Basis // the basis that the master is at, if it was recorded
}

// NewRelaxation builds a master that starts from the patterns of some cuts.
func NewRelaxation(env *work.Env, at *node.Current, seeds []model.Cut, memory int64) *Relaxation {
	r := &Relaxation{Env: env, Node: at, Master: master.New(env.Model, memory), seeds: seeds, Raised: func() {}}
	r.Master.Tick = env.Tick
	r.Master.Add(seeds)
	env.Watch(r.Master)
	if env.Model.CountsOnly() && env.Model.HasGoals() && env.On(technique.EarlierDuals) {
		ray, work := master.EarlierRay(env.Ctx, env.Model, seeds, memory, env.Tick)
		env.Charge(work)
		r.earlier = ray
	}
	return r
}

// Start solves a node that has just been entered, from its hinted basis. Like
// every method here that returns a bool, it reports whether the node is still open.
func (r *Relaxation) Start() bool {
	basis := r.Node.Basis
	r.cold = basis == nil
	if r.earlier != nil && !r.narrow(technique.EarlierDuals, r.earlier.On) {
		return false
	}
	if !r.dropIdleStrips() {
		return false
	}
	if basis == r.warm {
		basis = nil
	}
	return r.Resume(basis)
}

// dropIdleStrips rules out the strips for which no sheet is left.
func (r *Relaxation) dropIdleStrips() bool {
	if r.Model.Sheets == nil || r.Model.SetUps || !r.On(technique.IdleStrips) {
		return true
	}
	return r.narrow(technique.IdleStrips, master.IdleStrips)
}

// narrow tightens the node's tallies by a ray that needs no solve, if there is one.
func (r *Relaxation) narrow(id technique.ID, rayOf func(*model.Model, *master.Domain) *master.Certificate) bool {
	at, call := r.Node, r.Call(id)
	if !at.Apply(node.Propagation{}) {
		return false
	}
	ray := rayOf(r.Model, at.Domain())
	r.Charge(50 * int64(len(r.Model.Cost)))
	if ray == nil || !at.Apply(node.Lagrangian{Certificate: ray}) {
		return at.Open()
	}
	tallies := ray.Tighten(at.Ceiling())
	call.End(tallies != nil)
	return tallies == nil || at.Apply(node.Tightening{Certificate: ray, Tallies: tallies})
}

// Resume loads the node afresh and solves it, from a basis unless that is nil.
// It must follow any other use of the master.
func (r *Relaxation) Resume(basis *master.Basis) bool {
	r.Outcome = master.Outcome{}
	open := r.Node.Apply(node.Propagation{})
	if !open {
		return false
	}
	r.Master.Load(r.Node.Domain(), r.Node.Ceiling())
	if r.Dear {
		r.Master.PinFixed() // the periods' aggregates need the true totals
	}
	if basis != nil {
		r.Master.Restore(basis)
	}
	return r.solve()
}

// Pinned solves again, with the bounds of fixed tallies that the master left out.
func (r *Relaxation) Pinned() bool {
	r.Master.PinFixed()
	return r.solve()
}

// solve takes the solution if it is a plan, and all that its certificate shows.
func (r *Relaxation) solve() bool {
	at := r.Node
	r.warm = nil
	goal := master.Goal{Ceiling: at.Ceiling(), Known: at.Bound(), Cold: r.cold, Converge: r.Converge}
	// With no gap left, the optimum's duals could only give a list, and one has been tried.
	if at.ListGap > 0 && at.Domain().List == nil && at.Bound() == at.Ceiling() {
		goal.Converge = false
	}
	r.Outcome = r.Master.Solve(r.Ctx, goal)
	if r.Outcome.Solved {
		r.Best.Offer(master.WholeCuts(r.Master.Support()))
	}
	c := r.Master.Certificate()
	if c != nil {
		at.Apply(node.Lagrangian{Certificate: c})
	}
	if c == nil || !at.Open() {
		return at.Open()
	}
	if tallies := c.Tighten(at.Ceiling()); tallies != nil {
		at.Apply(node.Tightening{Certificate: c, Tallies: tallies})
	}
	if list := r.Master.Shorten(at.Ceiling()); list != nil {
		at.Apply(node.Ban{Certificate: c, List: list})
	}
	return true
}

// attempt runs a technique that may settle the node, unless it is switched off.
func (r *Relaxation) attempt(id technique.ID, run func(*Relaxation) ([]*node.Node, bool)) ([]*node.Node, bool) {
	if !r.On(id) {
		return nil, false
	}
	call := r.Call(id)
	parts, settled := run(r)
	call.End(settled)
	return parts, settled
}

// Gap is how far the relaxation must rise to close the node.
func (r *Relaxation) Gap() float64 { return float64(r.Node.Ceiling()) + 1 - r.Outcome.Value }

// HintBasis makes the master's basis the one that the node's parts start from.
func (r *Relaxation) HintBasis() *master.Basis {
	r.Node.Basis = r.Master.Basis()
	r.warm = r.Node.Basis
	return r.warm
}

// Lend hands out the master for other work, after which Resume must follow with
// the basis that it returns.
func (r *Relaxation) Lend() (*master.Master, *master.Basis) {
	r.warm = nil
	return r.Master, r.Master.Basis()
}

// Retry gives a node on which floating point failed a new master, and takes away
// its inequalities.
func (r *Relaxation) Retry() []*node.Node {
	r.Master.Reset()
	r.Master.Add(r.seeds)
	r.warm = nil
	r.Node.Basis = nil
	r.Node.Retract(func(*master.Row) bool { return true })
	again := r.Node.Suspend()
	for _, n := range again {
		n.Retry = true
	}
	return again
}
