package bnp

import (
	"fmt"
	"math/rand/v2"
	"testing"
)

// Four panels would fit the sheet as a pinwheel, but two stages give only three.
func TestBruteForceKeepsToTwoStages(t *testing.T) {
	for rules, want := range map[string]float64{`"rotate":true,"demand":3`: 1, `"rotate":true,"demand":4`: 2, `"demand":3`: 2} {
		job := readJob(t, fmt.Sprintf(`{"objective":"objects","stock":[{"length":5,"width":5}],"items":[{"length":3,"width":2,%s}]}`, rules))
		if got, _ := bruteForce(job); got != want {
			t.Errorf("%s: got %v, want %v", rules, got, want)
		}
	}
}

func TestSheetsAgainstBruteForce(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(5, 1))
	for range rounds(300) {
		checkAgainstBruteForce(t, tinySheetJob(r))
	}
}

func FuzzSheetsAgainstBruteForce(f *testing.F) {
	f.Add(uint64(1), uint64(2))
	f.Fuzz(func(t *testing.T, a, b uint64) { checkAgainstBruteForce(t, tinySheetJob(rand.New(rand.NewPCG(a, b)))) })
}
