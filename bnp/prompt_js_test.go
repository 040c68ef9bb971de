//go:build timed

package bnp

import (
	"context"
	"math/rand/v2"
	"os"
	"syscall/js"
	"testing"
	"time"

	"example.com/cutplan/bnp/cutting"
)

// panels is a job of so many sizes of panel, on two sizes of sheet.
func panels(sizes, periods int) cutting.Job {
	r := rand.New(rand.NewPCG(1, 2))
	job := cutting.Job{Stock: []cutting.Stock{
		{Length: cutting.Int(2800), Width: cutting.Int(2070)}, {Length: cutting.Int(2440), Width: cutting.Int(1220)},
	}}
	for range sizes {
		item := cutting.Item{Length: cutting.Int(100 + r.Int64N(1400)), Width: cutting.Int(60 + r.Int64N(800)), Rotate: r.IntN(2) == 0}
		for range periods {
			item.Demand = append(item.Demand, 1+r.Int64N(8))
		}
		job.Items = append(job.Items, item)
	}
	return job
}

// WebAssembly has no preemption, so every long loop must look at its context. This
// test reads the clock, and needs a quiet machine: scripts/test-portable.sh runs it.
func TestStopsWithinASecond(t *testing.T) {
	file, err := os.Open("testdata/thousand-lengths.json")
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	bars, err := cutting.ReadJob(file)
	if err != nil {
		t.Fatal(err)
	}
	// The parts of a job are searched side by side, so some goroutine is always awake.
	twoMaterials := hardJob()
	for _, s := range twoMaterials.Stock {
		s.Name, s.Material = "", "oak"
		twoMaterials.Stock = append(twoMaterials.Stock, s)
	}
	for _, item := range twoMaterials.Items {
		item.Name, item.Material = "", "oak"
		twoMaterials.Items = append(twoMaterials.Items, item)
	}
	for _, c := range []struct {
		name string
		job  cutting.Job
	}{{"two materials", twoMaterials}, {"1000 lengths", bars}, {"100 panels", panels(100, 1)}, {"1000 panels", panels(1000, 1)}, {"300 panels in 12 periods", panels(300, 12)}} {
		check := func(ctx context.Context, how string, due, limit time.Duration) {
			start := time.Now()
			r, err := Solve(ctx, c.job, Settings{TimeLimit: limit})
			took := time.Since(start)
			t.Logf("%s, %s at %v: %s after %.2f s", c.name, how, due, r.Plan.Status, took.Seconds())
			if err != nil || took > due+time.Second || due >= time.Second && r.Plan.Cuts == nil {
				t.Errorf("%s is late, or has no plan: %v", c.name, err)
			}
		}
		check(t.Context(), "limit", time.Second, time.Second)
		// The host cancels, as a page would, so the search must also let its event loop run.
		for _, due := range []time.Duration{100 * time.Millisecond, 3 * time.Second} {
			ctx, cancel := context.WithCancel(t.Context())
			event := js.FuncOf(func(js.Value, []js.Value) any { cancel(); return nil })
			timer := js.Global().Call("setTimeout", event, due.Milliseconds())
			check(ctx, "cancelled", due, time.Minute)
			js.Global().Call("clearTimeout", timer)
			event.Release()
		}
	}
}
