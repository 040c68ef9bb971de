package lp

import (
	"fmt"
	"math"

	"example.com/cutplan/lp/internal/vec"
)

// refuse remembers the first bad argument.
func (s *Solver) refuse(format string, args ...any) {
	if s.err == nil {
		s.err = fmt.Errorf("%w: %s", ErrInvalid, fmt.Sprintf(format, args...))
	}
	s.status = Stopped
}

func usable(x float64) bool { return math.Abs(x) <= hugeValue }

func (s *Solver) checkIndex(kind string, index, count int) bool {
	if index < 0 || index >= count {
		s.refuse("there is no %s %d among %d", kind, index, count)
		return false
	}
	return true
}

func (s *Solver) checkMarks(kind string, drop []bool, count int) bool {
	if len(drop) > count {
		s.refuse("%d %ss are marked to keep or drop, but there are %d", len(drop), kind, count)
	}
	return len(drop) <= count
}

func (s *Solver) checkBounds(kind string, index int, lower, upper float64) bool {
	if !usableBounds(lower, upper) {
		s.refuse("%s %d has the bounds %g and %g", kind, index, lower, upper)
		return false
	}
	return true
}

func usableBounds(lower, upper float64) bool {
	return (usable(lower) || math.IsInf(lower, -1)) && (usable(upper) || math.IsInf(upper, 1))
}

func (s *Solver) checkEntries(kind string, index int, entries []Entry, count int) bool {
	if len(s.scratch.marks) < count {
		s.scratch.marks = vec.Zeros(s.scratch.marks, 2*count)
	}
	seen, good := s.scratch.marks, 0
	for _, e := range entries {
		switch {
		case e.Index < 0 || e.Index >= count:
			s.refuse("%s %d has an entry at %d, which does not exist", kind, index, e.Index)
		case seen[e.Index]:
			s.refuse("%s %d has two entries at %d", kind, index, e.Index)
		case !usable(e.Value):
			s.refuse("%s %d has the entry %g at %d", kind, index, e.Value, e.Index)
		default:
			seen[e.Index] = true
			good++
			continue
		}
		break
	}
	for _, e := range entries[:good] {
		seen[e.Index] = false
	}
	return good == len(entries)
}
