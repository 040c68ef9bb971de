package report

import (
	"io"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"example.com/cutplan/bnp/cutting"
)

// BenchmarkLargePlan lays out, and then writes in each format, 20,000 different panels on 5,000 sheets.
func BenchmarkLargePlan(b *testing.B) {
	random := rand.New(rand.NewPCG(5, 5))
	side := func() cutting.Decimal { return cutting.NewDecimal(1000+random.Int64N(4000), 1) }
	job := cutting.Job{Unit: "mm", Kerf: dec("3.2"), Stock: []cutting.Stock{{Length: dec("2440"), Width: dec("1220")}}}
	var cuts []cutting.Cut
	for range 5000 {
		var panels []cutting.Panel
		for range 4 {
			name := "Panel " + strconv.Itoa(len(job.Items))
			job.Items = append(job.Items, cutting.Item{Name: name, Length: side(), Width: side(), Demand: []int64{2}})
			panels = append(panels, cutting.Panel{Item: name, Count: 2})
		}
		strips := []cutting.Strip{strip("500", 1, panels[:2]...), strip("500", 1, panels[2:]...)}
		cuts = append(cuts, sheet(1, "S1", 1, cutting.AlongLength, strips...))
	}
	r := build(b, job, Options{}, cuts...)
	tasks := formats(r)
	tasks["layout"] = func(io.Writer) error {
		_, err := New(job, r.plan, Options{})
		return err
	}
	for _, name := range slices.Sorted(maps.Keys(tasks)) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if err := tasks[name](io.Discard); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
