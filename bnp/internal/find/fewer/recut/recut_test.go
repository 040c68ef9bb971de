package recut

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/cutplan/bnp/internal/model"
)

// planted is a bag that so many patterns empty.
func planted(r *rand.Rand, patterns int, spare int64) *Bag {
	bag := &Bag{Stock: []Stock{{Least: 50, Room: 100, MaxPieces: 5}, {Room: 80, MaxPieces: 4}}}
	for n := range int64(6) {
		bag.Items = append(bag.Items, Item{Size: 45 - 6*n - r.Int64N(5), Spare: spare})
	}
	for range patterns {
		stock := &bag.Stock[r.IntN(2)]
		count := 1 + r.Int64N(9)
		stock.Count += count
		room := stock.Room
		for pieces := int64(0); pieces < stock.MaxPieces && room >= bag.Items[5].Size; {
			if item := &bag.Items[r.IntN(6)]; item.Size <= room {
				item.Count += count
				room -= item.Size
				pieces++
			}
		}
	}
	bag.Items = slices.DeleteFunc(bag.Items, func(i Item) bool { return i.Count == 0 })
	bag.Stock = slices.DeleteFunc(bag.Stock, func(s Stock) bool { return s.Count == 0 })
	return bag
}

// empties reports whether the cuts fit, use every object, and yield what is wanted.
func empties(bag *Bag, cuts []model.Cut) bool {
	items, stock := slices.Clone(bag.Items), slices.Clone(bag.Stock)
	for _, c := range cuts {
		var used int64
		for _, p := range c.Pattern {
			used += p.Count * items[p.Item].Size
			items[p.Item].Count -= p.Count * c.Count
		}
		s := &stock[c.Stock]
		s.Count -= c.Count
		if c.Count <= 0 || used < cmp.Or(s.Least, 1) || used > s.Room || model.Pieces(c.Pattern) > s.MaxPieces {
			return false
		}
	}
	return !slices.ContainsFunc(items, func(i Item) bool { return i.Count > 0 || -i.Count > i.Spare }) &&
		!slices.ContainsFunc(stock, func(s Stock) bool { return s.Count != 0 })
}

func TestCutFindsPlantedPatterns(t *testing.T) {
	const bags = 100
	r := rand.New(rand.NewPCG(1, 1))
	var c Cutter
	for patterns := 1; patterns <= 4; patterns++ {
		for spare := range int64(2) { // only a bag with no spare pieces has its patterns listed
			found := 0
			for range bags {
				bag := planted(r, patterns, spare)
				cuts := c.Cut(t.Context(), bag, patterns, 16, r)
				if cuts == nil {
					continue
				}
				found++
				if len(cuts) > patterns || !empties(bag, cuts) {
					t.Fatalf("%+v in %d patterns: got %v", bag, patterns, cuts)
				}
			}
			// The last two patterns are found by exhaustion, and the others by the beam.
			if patterns <= 2 && found < bags || found < bags*3/4 {
				t.Errorf("%d patterns, %d spare: emptied %d of %d bags", patterns, spare, found, bags)
			}
		}
	}
}

func TestCutRefusesTooFewPatterns(t *testing.T) {
	bag := &Bag{Stock: []Stock{{Room: 10, MaxPieces: 5, Count: 3}}}
	bag.Items = []Item{{Size: 8, Count: 1}, {Size: 7, Count: 1}, {Size: 6, Count: 1}}
	if cuts := new(Cutter).Cut(t.Context(), bag, 2, 16, rand.New(rand.NewPCG(1, 1))); cuts != nil {
		t.Errorf("got %v", cuts)
	}
}
