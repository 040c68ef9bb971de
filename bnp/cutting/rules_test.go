package cutting_test

import (
	"encoding/json"
	"errors"
	"reflect"
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
)

const rackJob = `{"stock":[{"length":100},{"length":60,"supply":1,"offcut":true}],` +
	`"items":[{"length":28,"demand":4,"extra":1},{"length":28,"demand":0,"extra":0},{"length":9,"demand":0}],` +
	`"objective":"new_stock","overproduction":true,"kerf":1,"trim":1,"max_leftover":11}`

func readRack(t *testing.T, old, replacement string) (cutting.Job, error) {
	t.Helper()
	if !strings.Contains(rackJob, old) {
		t.Fatalf("the job has no %s", old)
	}
	return cutting.ReadJob(strings.NewReader(strings.Replace(rackJob, old, replacement, 1)))
}

func TestShopRulesAreWrittenAndCopied(t *testing.T) {
	job, err := readRack(t, "", "")
	if err != nil {
		t.Fatal(err)
	}
	if text, err := json.Marshal(job); err != nil || string(text) != rackJob {
		t.Errorf("written as %s, %v", text, err)
	}
	copied, _ := job.Normalize()
	*copied.MaxLeftover, *copied.Items[0].Extra = cutting.Int(0), 7
	if again, _ := readRack(t, "", ""); !reflect.DeepEqual(job, again) || copied.Items[2].Extra != nil {
		t.Errorf("the normalised job shares memory, or has an extra that was not given")
	}
}

func TestBadShopRulesAreNamed(t *testing.T) {
	for _, c := range [][3]string{
		{`"extra":1`, `"extra":-1`, "items[0].extra"},
		{`"extra":1`, `"extra":1.5`, "items[0].extra"},
		{`"extra":1`, `"extra":[1]`, "items[0].extra"},
		{`"extra":0`, `"extra":1e13`, "items[1].extra"},
		{`"offcut":true`, `"offcut":1`, "stock[1].offcut"},
		{`:11`, `:-0.5`, "max_leftover"},
		{`:11`, `:"11"`, "max_leftover"},
		{`:11`, `:1e13`, "max_leftover"},
	} {
		var input *cutting.InputError
		if _, err := readRack(t, c[0], c[1]); !errors.As(err, &input) || input.Field != c[2] {
			t.Errorf("%s: %v; want an error in %s", c[1], err, c[2])
		}
	}
}

func TestVerifyShopRules(t *testing.T) {
	const plan = `{"status":"optimal","objective":100,"bound":100,"patterns":2,"patterns_bound":2,"cuts":[` +
		`{"period":1,"stock":"S1","count":1,"pieces":[{"item":"I1","count":3}]},` +
		`{"period":1,"stock":"S2","count":1,"pieces":[{"item":"I1","count":2}]}]}`
	for _, c := range []struct {
		inJob, inPlan [2]string
		want          string
	}{
		{},
		{inJob: [2]string{`:11`, `:10.9`}, want: `11 of "S1" is left over, but max_leftover is 10.9`},
		{inJob: [2]string{`"extra":1`, `"extra":0`}, want: "overproduced by 1, but its extra is 0"},
		{inJob: [2]string{`"overproduction":true,`, ``}},
		{inJob: [2]string{`"offcut":true`, `"offcut":false`}, want: "the cuts cost 160"},
		{inPlan: [2]string{`"count":3}`, `"count":3},{"item":"I3","count":1}`}},
		{inPlan: [2]string{`"count":3}`, `"count":2},{"item":"I2","count":1}`}, want: `"I2" is overproduced`},
		{inPlan: [2]string{`"patterns":2`, `"patterns":3`}, want: "2 different patterns, but patterns says 3"},
		{inPlan: [2]string{`"patterns_bound":2`, `"patterns_bound":3`}, want: "patterns_bound is 3"},
		{inPlan: [2]string{`"patterns":2`, `"patterns":["another program's"]`}},
	} {
		job, err := readRack(t, c.inJob[0], c.inJob[1])
		if err != nil {
			t.Fatal(err)
		}
		p, err := cutting.ReadPlan(strings.NewReader(strings.Replace(plan, c.inPlan[0], c.inPlan[1], 1)))
		if err != nil {
			t.Fatal(err)
		}
		_, err = cutting.Verify(job, p)
		if (err == nil) != (c.want == "") || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%v %v: %v; want %q", c.inJob, c.inPlan, err, c.want)
		}
	}
}

func TestItemsOfOneLengthShareAPattern(t *testing.T) {
	four := cutting.Item{Length: cutting.Int(4), Demand: []int64{3, 0}}
	job := cutting.Job{Stock: []cutting.Stock{{Length: cutting.Int(8)}}, Items: []cutting.Item{four, four}}
	plan := cutting.Plan{Status: cutting.Optimal, Patterns: new(int64(1)), Cuts: []cutting.Cut{
		{Period: 1, Stock: "S1", Count: 1, Pieces: []cutting.Piece{{Item: "I1", Count: 2}}},
		{Period: 1, Stock: "S1", Count: 1, Pieces: []cutting.Piece{{Item: "I2", Count: 2}}},
		{Period: 1, Stock: "S1", Count: 1, Pieces: []cutting.Piece{{Item: "I2", Count: 1}, {Item: "I1", Count: 1}}},
	}}
	if _, err := cutting.Verify(job, plan); err != nil {
		t.Error(err)
	}
	if text, _ := json.Marshal(plan); !strings.Contains(string(text), `"patterns":1,"cuts"`) {
		t.Errorf("written as %s", text)
	}
}
