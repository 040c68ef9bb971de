package gen

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"math"
	"reflect"
	"testing"

	"example.com/cutplan/bnp/cutting"
)

func TestStreamIsSplitMix64(t *testing.T) {
	s := stream{0}
	for _, want := range []uint64{0xe220a8397b1dcdaf, 0x6e789e6aa1b965f4, 0x06c45d188009454f} {
		if got := s.next(); got != want {
			t.Fatalf("got %#x, want %#x", got, want)
		}
	}
}

// Published results name their seeds, so this sum must never change.
func TestSeedsKeepTheirJobs(t *testing.T) {
	sum := sha256.New()
	for class := 1; class <= Classes; class++ {
		for _, seed := range []uint64{0, 1, math.MaxUint64} {
			job, err := Class(class, seed)
			if err != nil {
				t.Fatal(err)
			}
			for _, s := range job.Stock {
				fmt.Fprintln(sum, s.Length, s.Supply)
			}
			for _, item := range job.Items {
				fmt.Fprintln(sum, item.Length, item.Demand)
			}
		}
	}
	const want = "4ed02419fe1ebfb9bce9694c0c69d7d1fc123d590b99a9b159b68291d1752697"
	if got := fmt.Sprintf("%x", sum.Sum(nil)); got != want {
		t.Errorf("got %s", got)
	}
}

func TestClassesFollowThePaper(t *testing.T) {
	sizes := [][3]int{{3, 3, 10}, {3, 3, 20}, {3, 5, 10}, {3, 5, 20}, {6, 3, 10}, {6, 3, 20}, {6, 5, 10}, {6, 5, 20}}
	for n, want := range sizes {
		for seed := range uint64(50) {
			job, err := Class(n+1, seed)
			if err != nil {
				t.Fatal(err)
			}
			if got := [3]int{job.Periods(), len(job.Stock), len(job.Items)}; got != want {
				t.Fatalf("%s has sizes %v, want %v", job.Name, got, want)
			}
			checkRanges(t, job)
		}
	}
}

func checkRanges(t *testing.T, job cutting.Job) {
	t.Helper()
	within := func(what string, v, low, high float64) {
		if v < low-1e-9 || v > high+1e-9 {
			t.Fatalf("%s: %s %v is outside [%v, %v]", job.Name, what, v, low, high)
		}
	}
	var sum float64
	for _, s := range job.Stock {
		within("stock length", s.Length.Float64(), 300, 1000)
		sum += s.Length.Float64()
	}
	mean := sum / float64(len(job.Stock))
	longest := 0.4 * mean
	for _, item := range job.Items {
		within("item length", item.Length.Float64(), 0.1*mean, longest)
		longest = item.Length.Float64() - 1
	}
	for period := range job.Periods() {
		var ordered float64
		for _, item := range job.Items {
			within("demand", float64(item.Demand[period]), 10, 50)
			ordered += item.Length.Float64() * float64(item.Demand[period])
		}
		for _, s := range job.Stock {
			within("supply", float64(s.Supply[period]), math.Ceil(ordered/sum), math.Ceil(2*ordered/sum))
		}
	}
}

func TestLengthsRepeatOnlyOnceTheRangeIsUsedUp(t *testing.T) {
	got := (&stream{1}).lengths(6, Range{4, 6})
	if want := []int64{6, 6, 5, 5, 4, 4}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %v", got)
	}
}

func TestHoldingCostsLeaveTheDraw(t *testing.T) {
	alpha, beta := cutting.MustDecimal("0.1"), cutting.MustDecimal("0.01")
	want, _ := Class(1, 7)
	got, err := Job(Params{Alpha: alpha, Beta: beta}, 7)
	want.Name, want.Alpha, want.Beta = got.Name, alpha, beta
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, %v, want %v", got, err, want)
	}
}

func TestBadParamsNameTheField(t *testing.T) {
	shares := func(low, high string) Shares { return Shares{cutting.MustDecimal(low), cutting.MustDecimal(high)} }
	for field, list := range map[string][]Params{
		"periods":      {{Periods: -1}, {Periods: math.MaxInt}, {Periods: 1000, Items: 1000}},
		"stock types":  {{StockTypes: -1}},
		"items":        {{Items: math.MaxInt}},
		"stock length": {{StockLength: Range{0, 5}}, {StockLength: Range{9, 5}}, {StockLength: Range{1, math.MaxInt64}}},
		"item share":   {{ItemShare: shares("0", "0.4")}, {ItemShare: shares("0.5", "0.4")}, {ItemShare: shares("0.5", "2")}, {StockLength: Range{1, 2}}},
		"demand":       {{Demand: Range{-1, 5}}, {Demand: Range{Min: 5}}},
		"alpha":        {{Alpha: cutting.Int(-1)}},
		"beta":         {{Beta: cutting.Int(-1)}},
	} {
		for _, p := range list {
			_, err := Job(p, 1)
			if input, ok := errors.AsType[*cutting.InputError](err); !ok || input.Field != field || !errors.Is(err, cutting.ErrInvalid) {
				t.Errorf("%+v: got %v, want an error in %s", p, err, field)
			}
		}
	}
	for _, class := range []int{0, 9} {
		if _, err := Class(class, 1); !errors.Is(err, cutting.ErrInvalid) {
			t.Errorf("class %d: %v", class, err)
		}
	}
}
