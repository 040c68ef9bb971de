package cutting_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
)

// endless is a file with no end.
type endless struct{}

func (endless) Read(p []byte) (int, error) { return len(p), nil }

func sizedJob(items, periods int) cutting.Job {
	job := cutting.Job{Stock: []cutting.Stock{{Length: cutting.Int(1000)}}, Items: make([]cutting.Item, items)}
	one := []int64{1}
	for i := range job.Items {
		job.Items[i] = cutting.Item{Length: cutting.Int(7), Demand: one}
	}
	job.Items[0].Demand = make([]int64, periods)
	return job
}

func TestSizeLimits(t *testing.T) {
	for _, c := range []struct {
		items, periods, moreItems, morePeriods int
		want                                   string
	}{
		{249_999, 1, 1, 0, "the job is past the limit of 250000 rows"},
		{1, 10_000, 0, 1, "the job is past the limit of 10000 periods"},
		{399, 10_000, 1, 0, "401 rows × 10000 periods is past the limit of 4000000"},
	} {
		wantEqual(t, sizedJob(c.items, c.periods).Validate(), nil)
		past := sizedJob(c.items+c.moreItems, c.periods+c.morePeriods)
		wantInvalid(t, past.Validate(), c.want)

		text := `{"stock": [{"length": 1000}], "items": [{"length": 7, "demand": ` + string(must(json.Marshal(past.Items[0].Demand))) + "}" +
			strings.Repeat(`,{"length":7,"demand":1}`, len(past.Items)-1) + "]}"
		_, err := readJob(text)
		if wantInvalid(t, err, "line 1: items["); !strings.Contains(fmt.Sprint(err), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

func TestFileLimits(t *testing.T) {
	_, err := cutting.ReadJob(endless{})
	wantInvalid(t, err, "the file is past the size limit of 32 MiB")
	_, err = readJob("999999999999\n100\n")
	wantInvalid(t, err, "line 1: the job is past the limit of 250000 rows")
	_, err = readJob(`{"name": "` + strings.Repeat("x", 4097) + `"}`)
	wantInvalid(t, err, "line 1: name: is past the limit of 4096 bytes")
	_, err = readJob(`{"kerf": 0.` + strings.Repeat("0", 99) + `}`)
	wantInvalid(t, err, `line 1: kerf: "0.`+strings.Repeat("0", 58)+`…" is past the limit of 100 characters`)
	_, err = readPlan(`{"later": ` + strings.Repeat("[", 1e6))
	wantInvalid(t, err, "line 1: lists and objects nest past the limit of 64 levels")
}

func TestPlanLimits(t *testing.T) {
	if testing.Short() {
		t.Skip("reads two files of many megabytes")
	}
	_, err := readPlan(`{"cuts": [` + strings.Repeat(`{"period":1,"stock":"a","count":1,"pieces":[]},`, 500_000) + "{}]}")
	wantInvalid(t, err, "line 1: cuts[500000]: the plan is past the limit of 500000 cuts")
	_, err = readPlan(`{"cuts": [{"pieces": [` + strings.Repeat(`{"item":"a","count":1},`, 500_000) + "{}]}]}")
	wantInvalid(t, err, "line 1: cuts[0].pieces[500000]: the plan is past the limit of 500000 entries")
}

func BenchmarkReadJob(b *testing.B) {
	for _, rows := range []int{20, 10_000, 100_000} {
		b.Run(fmt.Sprint(rows), func(b *testing.B) {
			text := string(must(json.Marshal(sizedJob(rows, 1))))
			b.ReportAllocs()
			for b.Loop() {
				must(readJob(text))
			}
		})
	}
}

func BenchmarkEvaluate(b *testing.B) {
	for _, size := range [][2]int{{20, 6}, {200, 52}} {
		b.Run(fmt.Sprintf("%d items, %d periods", size[0], size[1]), func(b *testing.B) {
			job := must(sizedJob(size[0], size[1]).Normalize())
			job.Overproduction = true
			var cuts []cutting.Cut
			for _, item := range job.Items {
				for t := range item.HoldingCost {
					item.HoldingCost[t] = dec("0.07")
					cuts = append(cuts, cutting.Cut{Period: t + 1, Stock: "S1", Count: 3, Pieces: []cutting.Piece{{Item: item.Name, Count: 2}}})
				}
			}
			b.ReportAllocs()
			for b.Loop() {
				must(cutting.Evaluate(job, cuts))
			}
		})
	}
}
