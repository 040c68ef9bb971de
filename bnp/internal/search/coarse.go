package search

// coarsening is the state of the bound from joined periods.
type coarsening struct {
	effort
	ends []int // nil unless this worker has something to try
	next int64 // the work allowed to the next attempt
}

// planCoarsening notes, at the root, which periods can be joined without
// weakening the relaxation.
func (w *worker) planCoarsening() {
	if ends := w.master.Binding(); len(ends) < w.model.Periods && w.model.Capacity == nil {
		w.coarse.ends, w.coarse.next = ends, soloWork
	}
}

// boundCoarsely searches the model with those periods joined, for its bound.
// Where holding is free, the tree refutes each arrangement of a plan among the
// periods anew; the coarse model has one.
func (w *worker) boundCoarsely() {
	c := &w.coarse
	if c.ends == nil || w.value <= w.floor || float64(c.work+c.next) > coarseShare*float64(w.spent()) {
		return
	}
	defer w.account(&c.effort)()
	state := w.nested(w.model.Coarse(c.ends), nil, w.value-1, c.next)
	w.floor, c.next = max(w.floor, min(state.Bound, w.value)), 3*c.next
	if state.Bound >= state.Value {
		c.ends = nil
	}
}
