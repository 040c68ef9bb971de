// Package schema_test holds the published schemas to what cutplan reads and writes.
package schema_test

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"example.com/cutplan/bnp"
	"example.com/cutplan/bnp/cutting"
)

const fixtures = "../bnp/cutting/testdata/"

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func validate(schema string, text []byte) error {
	compiled := jsonschema.NewCompiler().MustCompile(schema + ".schema.json")
	return compiled.Validate(must(jsonschema.UnmarshalJSON(bytes.NewReader(text))))
}

func jobFiles(t *testing.T) []string {
	examples := must(filepath.Glob("../examples/*.json"))
	if len(examples) == 0 {
		t.Fatal("no example found")
	}
	return append(examples, must(filepath.Glob(fixtures+"format*/*job.json"))...)
}

func TestJobFiles(t *testing.T) {
	for _, path := range jobFiles(t) {
		text := must(os.ReadFile(path))
		job := must(cutting.ReadJob(bytes.NewReader(text)))
		for form, text := range map[string][]byte{
			"as saved":   text,
			"marshalled": must(json.Marshal(job)),
			"normalised": must(json.Marshal(must(job.Normalize()))),
		} {
			if err := validate("job", text); err != nil {
				t.Errorf("%s, %s: %v", path, form, err)
			}
		}
	}
}

func TestPlanFiles(t *testing.T) {
	plans := [][]byte{must(json.Marshal(cutting.Plan{Status: cutting.Unknown})), must(json.Marshal(cutting.Plan{Status: cutting.Optimal}))}
	for _, name := range []string{
		"format1/plan.json", "format1/infeasible-plan.json", "format2/stopped-plan.json", "format2/bars-plan.json", "format2/sheets-plan.json",
		"format3/weeks-plan.json", "format3/best-effort-plan.json", "format3/stages-plan.json", "format3/setups-plan.json",
	} {
		text := must(os.ReadFile(fixtures + name))
		plans = append(plans, text, must(json.Marshal(must(cutting.ReadPlan(bytes.NewReader(text))))))
	}
	for _, text := range plans {
		if err := validate("plan", text); err != nil {
			t.Errorf("%s: %v", text, err)
		}
	}
}

func TestSolvedPlans(t *testing.T) {
	job := must(cutting.ReadJob(bytes.NewReader(must(os.ReadFile(fixtures + "format1/job.json")))))
	short := job
	short.Capacity = []int64{0}
	for want, result := range map[cutting.Status]bnp.Result{
		cutting.Optimal:    must(bnp.Solve(t.Context(), job, bnp.Settings{})),
		cutting.Infeasible: must(bnp.Solve(t.Context(), short, bnp.Settings{})),
	} {
		text := must(json.Marshal(result.Plan))
		if err := validate("plan", text); err != nil || result.Plan.Status != want {
			t.Errorf("%s: %v; want the status %s", text, err, want)
		}
	}
}

func TestSchemaAndReaderRefuseTheSameJobs(t *testing.T) {
	const good = `{"stock": [{"length": 9}], "items": [{"length": 4, "demand": 2}]}`
	if err := validate("job", []byte(good)); err != nil {
		t.Fatal(err)
	}
	for _, edit := range [][2]string{
		{`9`, `0`},
		{`9`, `"9"`},
		{`9`, `1e13`},
		{`9`, `9, "supply": []`},
		{`9`, `9, "supply": null`},
		{`9`, `9, "cost": -1`},
		{`9`, `9, "cost": 1}, {"length": 8`},
		{`9`, `9, "demand": 1`},
		{`{"length": 9}`, ``},
		{`9`, `9, "offcut": "yes"`},
		{`2`, `2, "extra": -1`},
		{`2`, `2, "extra": [1]`},
		{`"stock"`, `"max_leftover": -1, "stock"`},
		{`2`, `2.5`},
		{`2`, `[1, -1]`},
		{`, "demand": 2`, ``},
		{`"stock"`, `"max_pieces": 0, "stock"`},
		{`"stock"`, `"min_run": 0, "stock"`},
		{`"stock"`, `"setup_cost": -1, "stock"`},
		{`"stock"`, `"objective": "cost", "stock"`},
		{`"stock"`, `"objective": "time", "stock"`},
		{`"stock"`, `"Kerf": 1, "stock"`},
		{`"stock"`, `"first_cut": "length", "stock"`},
		{`"stock"`, `"stages": 2, "stock"`},
		{`9`, `9, "width": 5`},
		{`2`, `2, "width": 5`},
		{`2`, `2, "rotate": true`},
		{`2`, `2, "in_store": 0.5`},
		{`2`, `2, "late_cost": -1`},
		{`2`, `2, "uses": {"saw": -1}`},
		{`2`, `2, "trim": 1`},
		{`9`, `9, "available_from": 0`},
		{`9`, `9, "in_store": 1`},
		{`"stock"`, `"unmet_cost": [1], "stock"`},
		{`"stock"`, `"resources": [{"name": "saw"}], "stock"`},
		{`"stock"`, `"resources": [{"name": "", "capacity": 1}], "stock"`},
	} {
		wantRefused(t, strings.Replace(good, edit[0], edit[1], 1))
	}
}

func wantRefused(t *testing.T, job string) {
	t.Helper()
	_, err := cutting.ReadJob(strings.NewReader(job))
	if schemaErr := validate("job", []byte(job)); err == nil || schemaErr == nil {
		t.Errorf("%s: the reader says %v, and the schema %v", job, err, schemaErr)
	}
}

func TestSheetJobs(t *testing.T) {
	const good = `{"stock": [{"length": 9, "width": 7}], "items": [{"length": 4, "width": 3, "rotate": true, "demand": 2}], "first_cut": "width"}`
	if err := validate("job", []byte(good)); err != nil {
		t.Fatal(err)
	}
	for _, edit := range [][2]string{
		{`7`, `0`},
		{`7`, `7, "rotate": true`},
		{`7`, `7}, {"length": 8`},
		{`"width": 3, `, ``},
		{`"width"}`, `"both"}`},
		{`"stock"`, `"stages": 1, "stock"`},
		{`"stock"`, `"stages": "3", "stock"`},
		{`"stock"`, `"max_pieces": 2, "stock"`},
		{`"stock"`, `"min_run": 2, "stock"`},
		{`"stock"`, `"setup_cost": 2, "stock"`},
		{`"stock"`, `"max_leftover": 2, "stock"`},
	} {
		wantRefused(t, strings.Replace(good, edit[0], edit[1], 1))
	}
}

func TestSheetPlans(t *testing.T) {
	const good = `{"status": "optimal", "objective": 1, "bound": 1, "cuts": [{"period": 1, "stock": "S1", "count": 1, "pieces": [{"item": "I1", "count": 2}],
		"first_cut": "width", "strips": [{"width": 3, "count": 1, "pieces": [{"item": "I1", "count": 2, "rotated": true}]}]}]}`
	if err := validate("plan", must(json.Marshal(must(cutting.ReadPlan(strings.NewReader(good)))))); err != nil {
		t.Fatal(err)
	}
	for _, edit := range [][2]string{{`"width",`, `"either",`}, {`"first_cut"`, `"side"`}, {`"strips"`, `"rows"`}, {`3`, `0`}, {`true`, `1`}} {
		if text := strings.Replace(good, edit[0], edit[1], 1); validate("plan", []byte(text)) == nil {
			t.Errorf("the schema accepts %s", text)
		}
	}
}

func TestSchemaRefusesBadPlans(t *testing.T) {
	for _, text := range []string{
		`{"cuts": []}`,
		`{"status": "done", "cuts": []}`,
		`{"status": "optimal", "bound": 0, "cuts": []}`,
		`{"status": "unknown", "objective": 0, "cuts": []}`,
		`{"status": "infeasible", "cuts": []}`,
		`{"status": "unknown", "stopped": true, "cuts": []}`,
		`{"status": "optimal", "objective": 0, "bound": 0, "cuts": [], "unmet": [{"item": "I1", "count": 1}]}`,
		`{"status": "unknown", "warnings": "one", "cuts": []}`,
		`{"status": "optimal", "objective": 0, "bound": 0, "cuts": [{"period": 0, "stock": "S1", "count": 1, "pieces": [{"item": "I1", "count": 1}]}]}`,
	} {
		if validate("plan", []byte(text)) == nil {
			t.Errorf("the schema accepts %s", text)
		}
	}
}
