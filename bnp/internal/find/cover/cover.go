// Package cover looks for patterns that together hold each piece exactly once.
//
// Where nothing may be wasted, the relaxation has a vast set of optima, and a vertex of it says
// little about which patterns a plan has. Belief propagation says more: it estimates how many
// covers there are, and the share of them that have each pattern. A beam takes the likeliest
// patterns one by one, and keeps the partial covers that seem to have the most completions.
// The method is that of Mézard and Montanari, "Information, Physics, and Computation".
//
// All of this is floating point: it proposes plans and proves nothing.
package cover

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"
)

// These numbers affect speed alone.
const (
	firstRounds = 50 // of messages
	laterRounds = 6  // after each pattern that is taken
	errorWeight = 1  // in the entropy, of each piece that the beliefs cover too much or too little
	maxMessage  = 1e9
)

// Problem is some pieces, and the patterns that may cover them.
type Problem struct {
	Pieces   int
	Patterns [][]int32 // each names some different pieces, counted from 0
}

// Search is a problem with its first beliefs.
type Search struct {
	*Problem
	stride int // the most pieces in a pattern
	root   *state
	keys   []uint64 // by piece, for hashing
	random *rand.Rand
	charge func(work int64)

	sums, ratios []float64 // scratch space
}

// state is a partial cover.
type state struct {
	taken    *taken
	due      []bool  // by piece
	pieces   int     // how many are
	key      uint64  // of those
	patterns []int32 // that can still be taken
	odds     []float64
	messages []float64 // from each of those patterns to each of its pieces
	entropy  float64   // the logarithm of the number of completions, as estimated
}

// taken is the patterns of a partial cover, the latest first.
type taken struct {
	pattern int32
	before  *taken
}

// step takes one of a state's patterns.
type step struct {
	from    *state
	pattern int32
	entropy float64 // as expected
}

// New returns nil if some piece is in no pattern.
func New(p *Problem, random *rand.Rand, charge func(work int64)) *Search {
	s := &Search{Problem: p, random: random, charge: charge}
	s.root = &state{due: slices.Repeat([]bool{true}, p.Pieces), pieces: p.Pieces}
	for n, pattern := range p.Patterns {
		s.stride = max(s.stride, len(pattern))
		s.root.patterns = append(s.root.patterns, int32(n))
	}
	for range p.Pieces {
		s.keys = append(s.keys, random.Uint64())
	}
	s.root.messages = slices.Repeat([]float64{1}, s.stride*len(p.Patterns))
	s.sums, s.ratios = make([]float64, p.Pieces), make([]float64, s.stride)
	if !s.believe(s.root, firstRounds) {
		return nil
	}
	return s
}

// Bytes is the most memory that each unit of a beam's width takes.
func (s *Search) Bytes() int64 { return 2 * int64(s.Pieces+(12+8*s.stride)*len(s.Patterns)) }

// Run returns the patterns of a cover, or nil if a beam of this width finds none.
func (s *Search) Run(ctx context.Context, width int) (cover []int32) {
	for level := []*state{s.root}; len(level) > 0; level = s.next(ctx, level, width) {
		if n := slices.IndexFunc(level, func(x *state) bool { return x.pieces == 0 }); n >= 0 {
			for t := level[n].taken; t != nil; t = t.before {
				cover = append(cover, t.pattern)
			}
			return cover
		}
	}
	return nil
}

// next is the best states that have one more pattern.
func (s *Search) next(ctx context.Context, level []*state, width int) (next []*state) {
	var steps []step
	for _, from := range level {
		steps = s.appendSteps(steps, from)
	}
	slices.SortStableFunc(steps, func(a, b step) int { return cmp.Compare(b.entropy, a.entropy) })
	seen := map[uint64]bool{}
	for _, st := range steps {
		if len(next) == width || ctx.Err() != nil {
			break
		}
		key := st.from.key
		for _, i := range s.Patterns[st.pattern] {
			key += s.keys[i]
		}
		if seen[key] {
			continue
		}
		seen[key] = true
		to := s.take(st, key)
		if s.believe(to, laterRounds) {
			next = append(next, to)
		}
	}
	return next
}

// appendSteps adds every way to cover one piece of the state's likeliest pattern.
func (s *Search) appendSteps(steps []step, from *state) []step {
	likeliest := s.Patterns[from.patterns[slices.Index(from.odds, slices.Max(from.odds))]]
	piece := likeliest[s.random.IntN(len(likeliest))]
	for n, p := range from.patterns {
		if slices.Contains(s.Patterns[p], piece) {
			steps = append(steps, step{from, p, from.entropy + math.Log(chance(from.odds[n]))})
		}
	}
	return steps
}

// take makes a step, and keeps the messages of the patterns that remain.
func (s *Search) take(st step, key uint64) *state {
	from, pattern := st.from, s.Patterns[st.pattern]
	to := &state{
		taken:    &taken{st.pattern, from.taken},
		due:      slices.Clone(from.due),
		pieces:   from.pieces - len(pattern),
		key:      key,
		patterns: make([]int32, 0, len(from.patterns)),
		messages: make([]float64, 0, len(from.messages)),
	}
	for _, i := range pattern {
		to.due[i] = false
	}
	covered := func(i int32) bool { return !to.due[i] }
	for n, p := range from.patterns {
		if !slices.ContainsFunc(s.Patterns[p], covered) {
			to.patterns = append(to.patterns, p)
			to.messages = append(to.messages, from.messages[n*s.stride:][:s.stride]...)
		}
	}
	return to
}
