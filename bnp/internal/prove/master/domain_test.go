package master

import (
	"math/rand/v2"
	"testing"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/pricing"
)

// A lattice row's coefficients reach 2^20, and a tally 2^50.
func TestSpanDoesNotWrap(t *testing.T) {
	d := &Domain{Lower: []int64{0, 3}, Upper: []int64{1 << 50, 1 << 50}}
	row := TallyRow([]model.Term{{Tally: 0, Coef: 1 << 20}, {Tally: 1, Coef: 5}})
	if lower, upper := d.Span(row); lower != 15 || upper != model.NoUpper {
		t.Errorf("from %d to %d", lower, upper)
	}
	d.Restrict(Range{row, 100, model.NoUpper})
	if !d.Propagate(&model.Model{Periods: 1}) || len(d.Ranges) != 1 {
		t.Error("propagation loses the row, or its plans")
	}
}

func TestScanGivesOnlyPatternsThatFitAndPay(t *testing.T) {
	r, count := rand.New(rand.NewPCG(1, 1)), 0
	var s scanner
	for range 300 {
		k := pricing.Knapsack{Room: 100, MaxWaste: []int64{0, 3, 100}[r.IntN(3)]}
		for size := int64(70); size > 10; size -= 1 + r.Int64N(6) {
			k.Items = append(k.Items, pricing.Item{Size: size, Value: size + r.Int64N(9) - 4, Limit: r.Int64N(4)})
		}
		s.scan(&k, k.Room, 100)
		s.diverse(len(k.Items), 20, func(pattern []model.Piece, _ int64) {
			room, value, last := k.Room, int64(0), -1
			for _, p := range pattern {
				it := k.Items[p.Item]
				if room, value = room-it.Size*p.Count, value+it.Value*p.Count; p.Count > it.Limit || p.Item <= last {
					t.Fatalf("%v of %v", pattern, k.Items)
				}
				last = p.Item
			}
			if count++; room < 0 || room > k.MaxWaste || value <= 100 {
				t.Fatalf("%v leaves %d and is worth %d", pattern, room, value)
			}
		})
	}
	if count < 1000 {
		t.Errorf("only %d patterns", count)
	}
}
