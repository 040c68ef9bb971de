package lu

// streamDensity is the density of the results from which a stream is used.
const streamDensity = 0.08

// stream is a substitution through a triangle, unrolled into one list of steps.
// The lines of a basis are so short that a sweep spends its time on mispredicted
// loop ends. A stream has no branch, and so wins on all but sparse vectors. It is
// written when first needed, and is good until the triangle changes.
type stream struct {
	steps []step
	ready bool
}

// step takes times the entry at from off the entry at to.
type step struct {
	from, to int32
	times    float64
}

// write unrolls a sweep. The division by the diagonal moves to the very end.
func (s *stream) write(t *triangle, lines [][]Nonzero, rising bool) {
	s.steps, s.ready = s.steps[:0], true
	for k, p := range t.order {
		if !rising {
			p = t.order[len(t.order)-1-k]
		}
		for _, e := range lines[p] {
			s.steps = append(s.steps, step{p, e.Index, e.Value * t.inverse[p]})
		}
	}
}

func (f *Factor) sweepStream(t *triangle, lines [][]Nonzero, v *Vector, rising bool) {
	s := &t.falling
	if rising {
		s = &t.rising
	}
	if !s.ready {
		s.write(t, lines, rising)
		f.Work += int64(4*f.size + 2*len(s.steps))
		f.buildWork += int64(4*f.size + 2*len(s.steps))
	}
	x := v.Value
	for _, step := range s.steps {
		x[step.to] -= step.times * x[step.from]
	}
	if t == &f.upper {
		for p, scale := range t.inverse[:len(x)] {
			x[p] *= scale
		}
	}
	v.Reindex()
	f.Work += int64(len(x)/2 + len(s.steps)*2/3)
}
