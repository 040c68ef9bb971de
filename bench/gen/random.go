package gen

import "slices"

// stream is the SplitMix64 generator of Steele, Lea and Flood. It is spelled
// out so that no release of Go can change what a seed means.
type stream struct{ state uint64 }

func (s *stream) next() uint64 {
	s.state += 0x9e3779b97f4a7c15
	z := s.state
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// mix makes the rest of the stream depend on n.
func (s *stream) mix(n int) { s.state = s.next() ^ uint64(n) }

// draw is uniform on r: it rejects the 2⁶⁴ mod n values that would favour the
// low end.
func (s *stream) draw(r Range) int64 {
	n := uint64(r.Max-r.Min) + 1
	for {
		if v := s.next(); v >= -n%n {
			return r.Min + int64(v%n)
		}
	}
}

// lengths draws n values, longest first. None repeats until r is used up.
func (s *stream) lengths(n int, r Range) []int64 {
	values := make([]int64, 0, n)
	taken := map[int64]bool{}
	for len(values) < n {
		if int64(len(taken)) > r.Max-r.Min {
			clear(taken)
		}
		if v := s.draw(r); !taken[v] {
			taken[v] = true
			values = append(values, v)
		}
	}
	slices.Sort(values)
	slices.Reverse(values)
	return values
}
