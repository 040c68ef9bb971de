package planted

import (
	"testing"

	"example.com/cutplan/bnp/cutting"
)

func TestThePlantedCutsAreAPlanWithNoSlack(t *testing.T) {
	for kind := range Kinds {
		for seed := range uint64(30) {
			job, cuts := Job(kind, seed)
			if _, err := cutting.Evaluate(job, cuts); err != nil {
				t.Fatalf("%s %d: %v", kind, seed, err)
			}
			if kind == Leftover || kind == Supply {
				continue
			}
			job.Capacity[int(seed)%len(job.Capacity)]--
			if _, err := cutting.Evaluate(job, cuts); err == nil {
				t.Errorf("%s %d: the capacity has slack", kind, seed)
			}
		}
	}
}
