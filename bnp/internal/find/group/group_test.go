package group

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// 3/7 is made whole by two steps of 2/7, or, at a higher cost, by one of 4/7.
func TestRoundFindsTheCheapestMoves(t *testing.T) {
	tableau := &Tableau{
		Basics: []Basic{{Value: 5 + 3.0/7, Upper: math.Inf(1)}},
		Moves:  []Move{{1, []float64{2.0 / 7}}, {3, []float64{4.0 / 7}}},
	}
	var r Rounder
	random := rand.New(rand.NewPCG(1, 1))
	if moves, basics, _ := r.Round(tableau, random, 100, 10); !slices.Equal(moves, []int{0, 0}) || !slices.Equal(basics, []float64{6}) {
		t.Errorf("got moves %v and values %v", moves, basics)
	}
	if _, basics, _ := r.Round(tableau, random, 100, 1.5); basics != nil {
		t.Errorf("got %v for less than any rounding costs", basics)
	}
}
