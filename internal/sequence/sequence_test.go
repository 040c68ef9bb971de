package sequence

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"
)

func draw(r *rand.Rand, setups, orders, each int) []Setup {
	list := make([]Setup, setups)
	for s := range list {
		var at int64
		for range 1 + r.IntN(each) {
			o := r.IntN(orders)
			if !slices.Contains(list[s].Orders, o) {
				list[s].Orders = append(list[s].Orders, o)
			}
			at += int64(1 + o%3)
			list[s].Knives = append(list[s].Knives, at)
		}
		list[s].Own, list[s].Stock = r.IntN(5)/3, r.IntN(2)
	}
	return list
}

// judge works out the peak and the knives set from their definitions.
func judge(setups []Setup, order []int) (figures [2]int) {
	first, last := map[int]int{}, map[int]int{}
	for n, s := range order {
		for _, o := range setups[s].Orders {
			if _, seen := first[o]; !seen {
				first[o] = n
			}
			last[o] = n
		}
	}
	var knives []int64
	for n, s := range order {
		open := setups[s].Own
		for o := range first {
			if first[o] <= n && n <= last[o] {
				open++
			}
		}
		figures[0] = max(figures[0], open)
		for _, knife := range setups[s].Knives {
			if !slices.Contains(knives, knife) {
				figures[1]++
			}
		}
		knives = setups[s].Knives
	}
	return figures
}

func permute(order []int, from int, visit func()) {
	if from == len(order) {
		visit()
	}
	for n := from; n < len(order); n++ {
		order[from], order[n] = order[n], order[from]
		permute(order, from+1, visit)
		order[from], order[n] = order[n], order[from]
	}
}

func wantEachOnce(t *testing.T, order []int, n int) {
	t.Helper()
	if sorted := slices.Sorted(slices.Values(order)); len(slices.Compact(sorted)) != n || len(order) != n {
		t.Fatalf("%v is no order of %d set-ups", order, n)
	}
}

func TestAgainstBruteForce(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 1))
	for range 150 {
		setups := draw(r, r.IntN(7), 2+r.IntN(8), 4)
		order := Best(setups, Plan{Size: len(setups), Slitter: true})
		wantEachOnce(t, order, len(setups))
		got := judge(setups, order)
		permute(order, 0, func() {
			if other := judge(setups, order); slices.Compare(other[:], got[:]) < 0 {
				t.Fatalf("%+v: got %v, but %v gives %v", setups, got, order, other)
			}
		})
	}
}

// leastPeak is the recurrence over all sets of set-ups.
func leastPeak(setups []Setup) int {
	all := 1<<len(setups) - 1
	ordersOf := make([]uint64, all+1)
	least := make([]int, all+1)
	for set := range ordersOf {
		for s, setup := range setups {
			for _, o := range setup.Orders {
				ordersOf[set] |= uint64(set>>s&1) << o
			}
		}
	}
	for set := 1; set <= all; set++ {
		least[set] = 1 << 20
		for s, setup := range setups {
			if before := set &^ (1 << s); before != set {
				open := bits.OnesCount64(ordersOf[set] & ordersOf[all&^before])
				least[set] = min(least[set], max(least[before], open+setup.Own))
			}
		}
	}
	return least[all]
}

func TestLeastPeakOfMoreSetups(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 1))
	for range 12 {
		setups := draw(r, 12+r.IntN(5), 10+r.IntN(12), 6)
		if got, want := judge(setups, Best(setups, Plan{Size: len(setups), Slitter: true}))[0], leastPeak(setups); got != want {
			t.Errorf("%+v: %d open, where %d will do", setups, got, want)
		}
	}
}

// A shuffled chain, in which each order joins three neighbours, can be cut with three open.
func TestLongChain(t *testing.T) {
	setups := make([]Setup, 300)
	for n, s := range rand.New(rand.NewPCG(4, 1)).Perm(len(setups)) {
		setups[s] = Setup{Orders: []int{n, n + 1, n + 2}, Knives: []int64{int64(n % 4)}}
	}
	order := Best(setups, Plan{Size: len(setups), Slitter: true})
	wantEachOnce(t, order, len(setups))
	if peak := judge(setups, order)[0]; peak != 3 || !slices.Equal(order, Best(setups, Plan{Size: len(setups), Slitter: true})) {
		t.Errorf("%d are open, or a second call gives another order", peak)
	}
}

func TestWindowsKeepThePeak(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 1))
	for range 30 {
		setups := draw(r, 20+r.IntN(40), 10+r.IntN(60), 4)
		f := newFloor(setups)
		order := f.greedy()
		peak := f.lowerPeak(order, 1e4)
		before := judge(setups, order)
		f.spareKnives(order, peak, 1e5)
		wantEachOnce(t, order, len(setups))
		if after := judge(setups, order); before[0] != peak || after[0] > peak || after[1] > before[1] {
			t.Errorf("with a peak of %d, %v became %v", peak, before, after)
		}
	}
}

func BenchmarkBest(b *testing.B) {
	for _, n := range []int{8, 14, 30, 100, 1000, 50_000} {
		setups := draw(rand.New(rand.NewPCG(6, 1)), n, n, 6)
		b.Run(strconv.Itoa(n), func(b *testing.B) {
			for b.Loop() {
				Best(setups, Plan{Size: n, Slitter: true})
			}
		})
	}
}
