package cover

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// planted has a cover by triples, among five times as many others.
func planted(r *rand.Rand, pieces int) *Problem {
	p := &Problem{Pieces: pieces}
	for n := range 2 * pieces {
		three := r.Perm(pieces)[:3]
		if first := 3 * n; first < pieces {
			three = []int{first, first + 1, first + 2}
		}
		p.Patterns = append(p.Patterns, []int32{int32(three[0]), int32(three[1]), int32(three[2])})
	}
	r.Shuffle(len(p.Patterns), func(a, b int) { p.Patterns[a], p.Patterns[b] = p.Patterns[b], p.Patterns[a] })
	return p
}

func TestMostPlantedCoversAreFound(t *testing.T) {
	found := 0
	for seed := range uint64(40) {
		r := rand.New(rand.NewPCG(seed, 1))
		p := planted(r, 66)
		covered := make([]int, p.Pieces)
		for _, n := range New(p, r, func(int64) {}).Run(t.Context(), 32) {
			for _, i := range p.Patterns[n] {
				covered[i]++
			}
		}
		if slices.Min(covered) != slices.Max(covered) || covered[0] > 1 {
			t.Errorf("seed %d: the pieces are covered %v times", seed, covered)
		}
		found += covered[0]
	}
	if found < 30 {
		t.Errorf("only %d of 40 were found", found)
	}
}

func TestNoCoverIsMadeUp(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	if New(&Problem{Pieces: 3, Patterns: [][]int32{{0, 1}}}, r, func(int64) {}) != nil {
		t.Error("a piece is in no pattern, and there is a search")
	}
	triangle := &Problem{Pieces: 3, Patterns: [][]int32{{0, 1}, {1, 2}, {0, 2}}}
	if cover := New(triangle, r, func(int64) {}).Run(t.Context(), 8); cover != nil {
		t.Errorf("three pieces are covered by the pairs %v", cover)
	}
}
