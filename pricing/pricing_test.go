package pricing

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/cutplan/arcgraph"
)

func randomKnapsack(r *rand.Rand, anyOrder bool) Knapsack {
	k := Knapsack{Room: 5 + r.Int64N(60), AnyOrder: anyOrder}
	if r.IntN(3) == 0 {
		k.MaxPieces = 1 + r.IntN(5)
	}
	if r.IntN(3) == 0 {
		k.LimitWaste, k.MaxWaste = true, r.Int64N(6)
	}
	for range 1 + r.IntN(6) {
		k.Items = append(k.Items, Item{Size: 1 + r.Int64N(1+r.Int64N(40)), Value: r.Int64N(2)*r.Int64N(60) - r.Int64N(4), Limit: r.Int64N(1 + r.Int64N(9))})
	}
	if !anyOrder {
		slices.SortFunc(k.Items, func(a, b Item) int { return int(b.Size - a.Size) })
	}
	stepped := r.IntN(3) == 0
	for i, it := range k.Items {
		if stepped {
			k.Steps = append(k.Steps, nil)
		}
		if stepped && r.IntN(3) > 0 {
			for range it.Limit + r.Int64N(2) {
				k.Steps[i] = append(k.Steps[i], r.Int64N(2)*(r.Int64N(140)-80))
			}
			continue
		}
		for r.IntN(3) == 0 {
			k.Prizes = append(k.Prizes, Prize{i, r.Int64N(k.Room), r.IntN(k.MaxPieces + 1), r.Int64N(120) - 80})
		}
	}
	return k
}

// allPatterns maps every pattern that begins with an item from from to to−1 to its value, by brute force.
func allPatterns(k Knapsack, room int64, from, to int) map[string]int64 {
	all := map[string]int64{}
	var walk func(i int, room, value int64, pieces int, p Pattern)
	walk = func(i int, room, value int64, pieces int, p Pattern) {
		if i == len(k.Items) {
			if pieces > 0 && from <= p[0].Item && p[0].Item < to && (k.MaxPieces == 0 || pieces <= k.MaxPieces) && (!k.LimitWaste || room <= k.MaxWaste) {
				all[fmt.Sprint(p)] = value
			}
			return
		}
		walk(i+1, room, value, pieces, p)
		for c := int64(1); c <= k.Items[i].Limit && room >= k.Items[i].Size; c++ {
			pieces++
			for _, z := range k.Prizes {
				if z.Item == i && room >= z.MinRoom && (z.Position == 0 || z.Position == pieces) {
					value += z.Value
				}
			}
			if i < len(k.Steps) && k.Steps[i] != nil {
				value += k.Steps[i][c-1]
			}
			room, value = room-k.Items[i].Size, value+k.Items[i].Value
			walk(i+1, room, value, pieces, append(slices.Clone(p), arcgraph.Piece{Item: i, Count: c}))
		}
	}
	walk(0, room, 0, 0, nil)
	return all
}

func TestAgainstBruteForce(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	var table Table
	for n := range 20000 {
		k := randomKnapsack(r, n%3 == 0)
		k.MaxCells = []int{0, 1, 150, 100 + r.IntN(900)}[r.IntN(4)]
		if err := table.Fill(t.Context(), k); err != nil {
			t.Fatal(err)
		}
		room, above := k.Room-r.Int64N(2)*r.Int64N(k.Room), r.Int64N(100)-40
		from, to := 0, len(k.Items)
		for range r.IntN(2) * r.IntN(4) { // only the last call counts
			from = r.IntN(len(k.Items))
			to = from + 1 + r.IntN(len(k.Items)-from)
			if table.Lead(from, to); r.IntN(5) == 0 {
				from, to = 0, len(k.Items)
				table.Lead(0, 0)
			}
		}
		all, best, better := allPatterns(k, room, from, to), int64(None), 0
		for _, v := range all {
			if best = max(best, v); v > above {
				better++
			}
		}
		if b := table.Bound(room); b < best || table.Exact() && b != best {
			t.Fatalf("%+v room %d: bound %d, best %d", k, room, b, best)
		}
		var seen map[string]bool
		check := func(p Pattern, v int64) {
			key := fmt.Sprint(p)
			if want, ok := all[key]; !ok || v != want || v <= above || seen[key] {
				t.Fatalf("%+v room %d: got %v worth %d", k, room, p, v)
			}
			seen[key] = true
		}
		seen = map[string]bool{}
		done := table.Each(t.Context(), room, above, math.MaxInt64, func(p Pattern, v int64) int64 { check(p, v); return above })
		if !done || len(seen) != better {
			t.Fatalf("%+v room %d: listed %d of %d", k, room, len(seen), better)
		}
		seen = map[string]bool{}
		first := int64(None)
		table.Diverse(room, above, 5, 2, func(p Pattern, v int64) {
			if check(p, v); len(seen) == 1 {
				first = v
			}
		})
		if table.Exact() && best > above && first != best {
			t.Fatalf("%+v room %d: first pattern %d, best %d", k, room, first, best)
		}
	}
}

func TestKernelsAgree(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 2000 {
		n, shift := r.IntN(70), lanes+r.IntN(12)
		a, want := make([]int64, n), make([]int64, n+shift)
		for _, s := range [][]int64{a, want} {
			for i := range s {
				s[i] = r.Int64N(8*MaxValue) - 4*MaxValue
			}
		}
		got, v := slices.Clone(want), r.Int64N(1<<50)-1<<49
		maxPlusPortable(want[shift:], a, want[:n], v)
		maxPlus(got[shift:], a, got[:n], v)
		if !slices.Equal(got, want) {
			t.Fatalf("n %d shift %d: kernels differ", n, shift)
		}
	}
}

func TestWarmTableDoesNotAllocate(t *testing.T) {
	for _, cells := range []int{0, 100} {
		k := Knapsack{Items: []Item{{50, 52, 2}, {31, 30, 3}, {17, 18, 9}, {5, 4, 2}}, Room: 200, MaxCells: cells,
			Prizes: []Prize{{Item: 1, MinRoom: 90, Value: 3}}}
		var table Table
		found := 0
		allocs := testing.AllocsPerRun(20, func() {
			if table.Fill(context.Background(), k) == nil && table.Bound(180) > 0 {
				table.Diverse(180, 0, 10, 3, func(Pattern, int64) { found++ })
				table.Each(context.Background(), 180, 150, 1<<30, func(_ Pattern, v int64) int64 { return v })
			}
		})
		if allocs > 0 || found == 0 {
			t.Errorf("cells %d: %v allocations, %d patterns", cells, allocs, found)
		}
	}
}

func TestInvalidKnapsacks(t *testing.T) {
	for _, k := range []Knapsack{
		{Room: -1},
		{Room: 5, Items: []Item{{0, 1, 1}}},
		{Room: 5, Items: []Item{{1, 1, 1}, {2, 1, 1}}},
		{Room: 5, Items: []Item{{1, MaxValue, 5}}},
		{Room: 5, Items: []Item{{1, 1, 1}}, Prizes: []Prize{{Item: 3}}},
		{Room: 5, Items: []Item{{1, 1, 1}}, Prizes: []Prize{{Position: 1}}},
		{Room: 5, Items: []Item{{1, 1, 2}}, Steps: [][]int64{{1}}},
		{Room: 5, Items: []Item{{1, 1, 1}}, Steps: [][]int64{{1}}, Prizes: []Prize{{}}},
		{Room: 5, Items: []Item{{1, 1, 2}}, Steps: [][]int64{{0, -MaxValue}}},
	} {
		if err := new(Table).Fill(t.Context(), k); !errors.Is(err, ErrInvalid) {
			t.Errorf("%+v: got %v", k, err)
		}
	}
}

func BenchmarkKernel(b *testing.B) {
	dst, src := make([]int64, 1000), make([]int64, 1200)
	for name, kernel := range map[string]func(dst, a, b []int64, v int64){"vector": maxPlus, "portable": maxPlusPortable} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				kernel(dst, src[157:1157], src[:1000], 3)
			}
		})
	}
}

func TestFewerLayersGiveTheSameValues(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	var all, some Table
	thinned := 0
	for range 300 {
		k := Knapsack{Room: 300, MaxPieces: []int{0, 0, 5}[r.IntN(3)], MaxWaste: r.Int64N(9), LimitWaste: r.IntN(2) == 0}
		for size := int64(200); size > 10; size -= 1 + r.Int64N(9) {
			if k.Items = append(k.Items, Item{size, size + r.Int64N(40) - 25, 1 + r.Int64N(2)}); r.IntN(20) == 0 {
				k.Prizes = append(k.Prizes, Prize{Item: len(k.Items) - 1, MinRoom: r.Int64N(300), Value: r.Int64N(21) - 10})
			}
		}
		err := all.Fill(t.Context(), k)
		k.MaxCells = all.dense.size * (50 + r.IntN(50)) / 100
		if err := errors.Join(err, some.Fill(t.Context(), k)); err != nil {
			t.Fatal(err)
		}
		if !some.isDense {
			continue
		}
		thinned++
		for room := int64(150); room <= k.Room; room += 7 {
			if got, want := some.Bound(room), all.Bound(room); got != want {
				t.Fatalf("%+v room %d: %d, want %d", k, room, got, want)
			}
		}
	}
	if thinned < 200 {
		t.Errorf("only %d tables kept fewer layers", thinned)
	}
}
