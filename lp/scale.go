package lp

import (
	"math"

	"example.com/cutplan/lp/internal/vec"
)

// scaling multiplies rows and columns by powers of two, which is exact. New ones
// are fitted to those already there, and the whole is scaled afresh only when
// many did not fit.
type scaling struct {
	rows    []float64 // the factor of each row
	done    bool      // whether the whole was ever scaled
	cost    float64   // the largest scaled cost so far
	misfits int       // lines since then that needed a factor of their own
}

const (
	// Entries within wellScaled of 1 are left alone: small integers cancel exactly.
	wellScaled    = 32
	scalingPasses = 4
	maxExponent   = 60
)

// fit returns the factor for a new line whose largest entry is most.
func (c *scaling) fit(most float64) float64 {
	if !c.done || most == 0 || most <= wellScaled && most >= 1.0/wellScaled {
		return 1
	}
	c.misfits++
	return powerOfTwo(1 / most)
}

// costUnit is what tolerances and shifts of costs are relative to: 1, unless all
// costs are smaller.
func (c *scaling) costUnit() float64 {
	if c.cost == 0 || c.cost > 1 {
		return 1
	}
	return c.cost
}

// powerOfTwo returns the power of two nearest to x.
func powerOfTwo(x float64) float64 {
	_, exponent := math.Frexp(min(x, hugeValue) * math.Sqrt2)
	return math.Ldexp(1, min(max(exponent-1, -maxExponent), maxExponent))
}

// extent is the range of the magnitudes in a line.
type extent struct{ least, most float64 }

func (e *extent) add(x float64) {
	x = math.Abs(x)
	if x > e.most {
		e.most = x
	}
	if x < e.least || e.least == 0 {
		e.least = x
	}
}

// centre returns the factor that puts 1 in the geometric middle of the range.
// Entries that are negligible beside the largest have no say.
func (e extent) centre() float64 {
	if e.most == 0 {
		return 1
	}
	return 1 / (math.Sqrt(max(e.least, 1e-8*e.most)) * math.Sqrt(e.most))
}

// scale scales the whole program if that is due: a few passes by geometric
// means, then each column by its largest entry.
func (s *Solver) scale() {
	c := &s.scaling
	if len(s.columns) == 0 || c.done && 8*c.misfits <= len(s.columns) {
		return
	}
	c.done, c.misfits = true, 0
	var all extent
	for _, id := range s.columns {
		for _, e := range s.vars[id].entries {
			all.add(e.Value)
		}
		s.work += int64(5 + 2*len(s.vars[id].entries))
	}
	if all.most == 0 || all.most <= wellScaled && all.least >= 1.0/wellScaled {
		return
	}
	rows := s.rowFactors()
	s.releaseSlots()
	c.cost = 0
	for i, id := range s.rows {
		c.rows[i] *= rows[i]
		s.rescale(id, 1/rows[i], rows)
	}
	for _, id := range s.columns {
		factor := 1.0
		if most := s.vars[id].extent(rows).most; most > 0 {
			factor = powerOfTwo(1 / most)
		}
		s.rescale(id, factor, rows)
	}
	s.stale = staleAll
}

func (v *variable) extent(rows []float64) (x extent) {
	for _, e := range v.entries {
		x.add(e.Value * rows[e.Index])
	}
	return x
}

func (s *Solver) rowFactors() []float64 {
	rows := make([]float64, len(s.rows))
	var extents []extent
	for pass := 0; pass < scalingPasses && (pass == 0 || !s.interrupted()); pass++ {
		extents = vec.Zeros(extents, len(rows))
		for _, id := range s.columns {
			v, factor := &s.vars[id], 1.0
			if pass > 0 {
				factor = v.extent(rows).centre()
			}
			for _, e := range v.entries {
				extents[e.Index].add(e.Value * factor)
			}
			s.work += int64(20 + 6*len(v.entries))
		}
		for i, e := range extents {
			rows[i] = powerOfTwo(e.centre())
		}
	}
	return rows
}

func (s *Solver) rescale(id int32, factor float64, rows []float64) {
	v := &s.vars[id]
	for k := range v.entries {
		v.entries[k].Value *= factor * rows[v.entries[k].Index]
	}
	v.scale *= factor
	v.cost *= factor
	s.scaling.cost = max(s.scaling.cost, math.Abs(v.cost))
	v.lower /= factor
	v.upper /= factor
	v.value /= factor
	s.touch(id)
}
