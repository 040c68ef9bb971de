package lu

import (
	"math"

	"example.com/cutplan/lp/internal/vec"
)

// products holds updates in product form, on top of the factors. Each multiplies
// the inverse by I - η·e_pᵀ, where η is the solved column less e_p, over the pivot.
//
// They serve two ends. A full η is a plain array, and vector instructions apply it
// several times faster than they could a spike in U. And as the factors stay as
// they are, the last updates can be dropped at no cost.
type products struct {
	etas    []product
	values  []float64
	entries []Nonzero
}

// product is a run of values if it is full, and else of entries.
type product struct {
	eta
	full bool
}

// mark is a length of the products.
type mark struct{ etas, values, entries int }

func (t *products) mark() mark { return mark{len(t.etas), len(t.values), len(t.entries)} }

func (t *products) truncate(m mark) {
	t.etas, t.values, t.entries = t.etas[:m.etas], t.values[:m.values], t.entries[:m.entries]
}

func (t *products) push(p int32, column *Vector) {
	scale := 1 / column.Value[p]
	if column.Full() {
		start := len(t.values)
		t.values = append(t.values, make([]float64, len(column.Value))...)
		vec.Axpy(t.values[start:], scale, column.Value)
		t.values[start+int(p)] = 1 - scale
		t.etas = append(t.etas, product{eta{p, start, len(t.values)}, true})
		return
	}
	start := len(t.entries)
	for _, i := range column.Index {
		x := scale * column.Value[i]
		if i == p {
			x = 1 - scale
		}
		t.entries = append(t.entries, Nonzero{Index: i, Value: x})
	}
	t.etas = append(t.etas, product{eta{p, start, len(t.entries)}, false})
}

// work is about what one solve costs.
func (t *products) work() int64 { return int64(8*len(t.etas) + len(t.values)/10 + len(t.entries)) }

// solve applies the updates, oldest first.
func (t *products) solve(v *Vector) {
	if len(t.etas) == 0 {
		return
	}
	for _, e := range t.etas {
		switch a := v.Value[e.pivot]; {
		case math.Abs(a) <= tiny:
		case e.full:
			vec.Axpy(v.Value, -a, t.values[e.start:e.end])
		default:
			for _, x := range t.entries[e.start:e.end] {
				v.Value[x.Index] -= a * x.Value
			}
		}
	}
	v.Reindex()
}

// solveTransposed applies their transposes, newest first.
func (t *products) solveTransposed(v *Vector) {
	for k := len(t.etas) - 1; k >= 0; k-- {
		e, sum := t.etas[k], 0.0
		switch {
		case !e.full:
			sum = Dot(t.entries[e.start:e.end], v.Value)
		case 12*len(v.Index) > len(v.Value):
			sum = vec.Dot(v.Value, t.values[e.start:e.end])
		default:
			for _, i := range v.Index {
				sum += v.Value[i] * t.values[e.start+int(i)]
			}
		}
		if sum != 0 {
			v.Add(e.pivot, -sum)
		}
	}
}

// trial is what End needs to undo the updates since Begin.
type trial struct {
	active    bool
	products  mark
	updates   int
	extraWork int64
}

// Begin starts a run of updates that End undoes.
func (f *Factor) Begin() { f.trial = trial{true, f.products.mark(), f.updates, f.extraWork} }

// End undoes the updates since Begin, and the wear that they caused.
func (f *Factor) End() {
	f.products.truncate(f.trial.products)
	f.trial.active, f.updates, f.extraWork = false, f.trial.updates, f.trial.extraWork
}
