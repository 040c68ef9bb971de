package arcgraph

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
)

func randomShape(r *rand.Rand) (s Shape, rooms, copies []int64) {
	s.MaxPieces = r.IntN(2) * (1 + r.IntN(4))
	for range 1 + r.IntN(4) {
		s.Sizes = append(s.Sizes, 1+r.Int64N(8))
		copies = append(copies, r.Int64N(4))
	}
	slices.Sort(s.Sizes)
	slices.Reverse(s.Sizes)
	for range 1 + r.IntN(3) {
		rooms = append(rooms, r.Int64N(20))
	}
	return s, rooms, copies
}

// allPatterns lists the non-empty patterns by brute force.
func allPatterns(s Shape, room int64, copies []int64) [][]Piece {
	patterns := [][]Piece{nil}
	for item, most := range copies {
		for _, p := range patterns {
			for n := int64(1); n <= most; n++ {
				patterns = append(patterns, append(slices.Clone(p), Piece{item, n}))
			}
		}
	}
	return slices.DeleteFunc(patterns, func(p []Piece) bool { return !validPattern(s, room, p) })
}

func validPattern(s Shape, room int64, pattern []Piece) bool {
	var size, pieces int64
	for n, p := range pattern {
		if p.Count < 1 || n > 0 && p.Item <= pattern[n-1].Item {
			return false
		}
		size += p.Count * s.Sizes[p.Item]
		pieces += p.Count
	}
	return pieces > 0 && size <= room && (s.MaxPieces == 0 || pieces <= int64(s.MaxPieces))
}

func TestArcsAreThePathsOfAllPatterns(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		s, rooms, copies := randomShape(r)
		var want []Arc
		for _, room := range rooms {
			for _, p := range allPatterns(s, room, copies) {
				want = s.Path(want, room, p)
			}
		}
		slices.SortFunc(want, compareArcs)
		want = slices.Compact(want)
		slices.SortStableFunc(want, func(a, b Arc) int { return a.Item - b.Item })

		got, err := s.Arcs(t.Context(), rooms, copies, len(want))
		if err != nil || !slices.Equal(got, want) {
			t.Fatalf("%+v, rooms %v, copies %v:\ngot  %v, %v\nwant %v", s, rooms, copies, got, err, want)
		}
		if _, err := s.Arcs(t.Context(), rooms, copies, len(want)-1); len(want) > 0 && !errors.Is(err, ErrTooLarge) {
			t.Fatalf("one arc past the limit: %v", err)
		}
	}
}

func TestArcsIgnoreTheUnit(t *testing.T) {
	const unit = 1 << 58
	arcs, err := Shape{Sizes: []int64{5 * unit, 3 * unit}}.Arcs(t.Context(), []int64{11 * unit}, []int64{2, 2}, 100)
	if err != nil || len(arcs) != 6 {
		t.Fatalf("got %v, %v", arcs, err)
	}
}

func TestArcsRefuse(t *testing.T) {
	for _, s := range []Shape{
		{Sizes: []int64{1, 2}}, {Sizes: []int64{1, 0}}, {Sizes: []int64{1}}, {Sizes: []int64{2, 1}, MaxPieces: -1},
	} {
		if _, err := s.Arcs(t.Context(), []int64{5}, []int64{1, 1}, 100); !errors.Is(err, ErrInvalid) {
			t.Errorf("%+v: %v", s, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := Shape{Sizes: []int64{1}}.Arcs(ctx, []int64{1 << 50}, []int64{1 << 50}, math.MaxInt)
	if !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
}

func TestPathStopsAtAnImpossiblePiece(t *testing.T) {
	s := Shape{Sizes: []int64{4, 0}, MaxPieces: 2}
	want := []Arc{{0, 20, 0}, {0, 16, 1}}
	for _, last := range []Piece{{0, math.MaxInt64}, {1, math.MaxInt64}, {2, 1}, {-1, 1}} {
		if got := s.Path(nil, 20, []Piece{{0, 2}, last}); !slices.Equal(got, want) {
			t.Errorf("then %v: got %v", last, got)
		}
	}
}

func randomCuts(r *rand.Rand, s Shape, rooms, copies []int64) (sources []Source, cuts []Cut) {
	for k, room := range rooms {
		sources = append(sources, Source{Room: room})
		for _, p := range allPatterns(s, room, copies) {
			if r.IntN(3) == 0 {
				count := 1 + r.Int64N([]int64{3, 1e14}[r.IntN(2)])
				cuts = append(cuts, Cut{k, count, p})
				sources[k].Count += count
			}
		}
	}
	return sources, cuts
}

// totals counts the objects of each source and the pieces of each item.
func totals(cuts []Cut) [2]map[int]int64 {
	sums := [2]map[int]int64{{}, {}}
	for _, c := range cuts {
		sums[0][c.Source] += c.Count
		for _, p := range c.Pattern {
			sums[1][p.Item] += c.Count * p.Count
		}
	}
	return sums
}

func TestDecomposeKeepsObjectsAndPieces(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 2000 {
		s, rooms, copies := randomShape(r)
		sources, cuts := randomCuts(r, s, rooms, copies)
		flows, err := s.Flows(sources, cuts)
		if err != nil {
			t.Fatal(err)
		}
		got, err := s.Decompose(sources, flows)
		if err != nil || !reflect.DeepEqual(totals(got), totals(cuts)) {
			t.Fatalf("%+v, %v: %v became %v, %v", s, sources, cuts, got, err)
		}
		for n, c := range got {
			if c.Count < 1 || !validPattern(s, rooms[c.Source], c.Pattern) || n > 0 && compareCuts(got[n-1], c) >= 0 {
				t.Fatalf("%+v, %v: bad cut %v", s, sources, c)
			}
		}

		for n := range flows {
			half := flows[n].Amount / 2
			flows[n].Amount -= half
			flows = append(flows, Flow{flows[n].Arc, half})
		}
		r.Shuffle(len(flows), func(a, b int) { flows[a], flows[b] = flows[b], flows[a] })
		if again, err := s.Decompose(sources, flows); err != nil || !reflect.DeepEqual(again, got) {
			t.Fatalf("split and shuffled flows gave %v, %v, not %v", again, err, got)
		}
	}
}

func TestDecomposeLeavesAPieceForTheShorterStock(t *testing.T) {
	s := Shape{Sizes: []int64{4, 3}}
	got, err := s.Decompose([]Source{{10, 1}, {6, 1}}, []Flow{{Arc{0, 10, 0}, 1}, {Arc{1, 6, 0}, 1}})
	want := []Cut{{0, 1, []Piece{{0, 1}}}, {1, 1, []Piece{{1, 1}}}}
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Fatalf("got %v, %v", got, err)
	}
}

func TestDecomposeRefuses(t *testing.T) {
	s := Shape{Sizes: []int64{4}}
	first := Arc{0, 10, 0}
	for name, c := range map[string]struct {
		sources []Source
		flows   []Flow
	}{
		"empty object":      {[]Source{{10, 2}}, []Flow{{first, 1}}},
		"empty inner start": {[]Source{{10, 1}, {6, 1}}, []Flow{{first, 1}}},
		"flow from nowhere": {[]Source{{10, 1}}, []Flow{{first, 1}, {Arc{0, 6, 0}, 2}}},
		"negative flow":     {nil, []Flow{{first, -1}}},
		"negative source":   {[]Source{{10, -1}}, nil},
		"unknown item":      {[]Source{{10, 1}}, []Flow{{Arc{1, 10, 0}, 1}}},
		"too long":          {[]Source{{3, 1}}, []Flow{{Arc{0, 3, 0}, 1}}},
		"overflow":          {[]Source{{10, 1}}, []Flow{{first, math.MaxInt64}, {first, math.MaxInt64}, {first, 3}}},
	} {
		if cuts, err := s.Decompose(c.sources, c.flows); !errors.Is(err, ErrInvalid) {
			t.Errorf("%s: got %v, %v", name, cuts, err)
		}
	}
}

func TestFlowsRefuse(t *testing.T) {
	s := Shape{Sizes: []int64{4, 1}, MaxPieces: 3}
	for _, c := range []Cut{
		{1, 1, []Piece{{0, 1}}},
		{0, -1, []Piece{{0, 1}}},
		{0, 1, nil},
		{0, 1, []Piece{{0, 3}}},
		{0, 1, []Piece{{1, 4}}},
		{0, 1, []Piece{{2, 1}}},
		{0, 1, []Piece{{1, 1}, {0, 1}}},
	} {
		if flows, err := s.Flows([]Source{{Room: 10}}, []Cut{c}); !errors.Is(err, ErrInvalid) {
			t.Errorf("%v: got %v, %v", c, flows, err)
		}
	}
}
