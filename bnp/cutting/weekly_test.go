package cutting_test

import (
	"errors"
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
)

// changed is a fixture of the third format with one change.
func changed(t *testing.T, name, from, to string) string {
	t.Helper()
	text := stored("format3/" + name)
	if !strings.Contains(text, from) {
		t.Fatalf("%s has no %s", name, from)
	}
	return strings.Replace(text, from, to, 1)
}

func TestBadWeeklyFieldsAreNamed(t *testing.T) {
	for _, c := range [][3]string{
		{`"late_cost": 5`, `"late_cost": -5`, "late_cost: must not be negative"},
		{`12.5`, `"12.5"`, "items[1].unmet_cost: "},
		{`"in_store": 3`, `"in_store": 2.5`, "items[1].in_store: "},
		{`"in_store": 3`, `"in_store": 1e13`, "items[1].in_store: 10000000000000 is past the limit"},
		{`"in_store"`, `"already_cut"`, `did you mean "in_store"?`},
		{`"available_from": 2`, `"available_from": 0`, "stock[1].available_from: must be at least 1"},
		{`"trim": 0`, `"trim": -1`, "stock[0].trim: must not be negative"},
		{`"name": "crane"`, `"name": "saw"`, `resources[1].name: "saw" is already the name of resources[0]`},
		{`"name": "crane"`, `"name": ""`, "resources[1].name: must not be empty"},
		{`, "capacity": 1`, ``, "resources[1].capacity: is missing"},
		{`"capacity": 1`, `"capacity": [1]`, "resources[1].capacity: "},
		{`{"saw": 2}`, `{"Saw": 2}`, `items[0].uses: the job has no resource named "Saw"`},
		{`{"saw": 2}`, `{"saw": 2, "saw": 2}`, `items[0].uses: "saw": is given twice`},
		{`{"saw": 4.5}`, `{"saw": -4.5}`, `stock[0].uses: "saw": must not be negative`},
	} {
		_, err := readJob(changed(t, "weeks-job.json", c[0], c[1]))
		if !errors.Is(err, cutting.ErrInvalid) || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("with %s: got %v, want %s", c[1], err, c[2])
		}
	}
}

func TestWeeklyRulesAreKept(t *testing.T) {
	plan := must(readPlan(stored("format3/weeks-plan.json")))
	for _, c := range [][3]string{
		{`"late_cost": 5,`, ``, `item "post" is 2 short in period 1`},
		{`"unmet_cost": 70,`, ``, `item "post" has no unmet_cost`},
		{`[5, 0]`, `[0, 5]`, `more of "post" is given up in period 1 than the 0 due then`},
		{`"in_store": 3`, `"in_store": 2`, `item "rail" is 1 short in period 2`},
		{`"in_store": 3`, `"in_store": 4`, `item "rail" is overproduced by 1`},
		{`"available_from": 2`, `"available_from": 3`, `its available_from is 3`},
		{`"trim": 0, `, ``, `they need 4020`},
		{`8.5`, `8.49`, `period 1 overloads "saw": it takes 8.5`},
		{`"crane": 1`, `"crane": 2`, `period 2 overloads "crane"`},
	} {
		_, err := cutting.Verify(must(readJob(changed(t, "weeks-job.json", c[0], c[1]))), plan)
		if !errors.Is(err, cutting.ErrWrongPlan) || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("with %q for %s: got %v, want %s", c[1], c[0], err, c[2])
		}
	}
}
