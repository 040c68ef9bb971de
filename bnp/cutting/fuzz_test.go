package cutting_test

import (
	"encoding/binary"
	"encoding/json"
	"errors"
	"strings"
	"testing"
	"unicode"

	"example.com/cutplan/bnp/cutting"
)

// wantCleanError requires an error of the given kind that is safe to print.
func wantCleanError(t *testing.T, err, kind error) {
	t.Helper()
	if !errors.Is(err, kind) || strings.ContainsFunc(err.Error(), unicode.IsControl) {
		t.Errorf("got %q, want a clean %v", err, kind)
	}
}

// wantValidJSON holds the scanner to encoding/json, on files in plain UTF-8.
func wantValidJSON(t *testing.T, text string) {
	t.Helper()
	if strings.HasPrefix(text, "{") && text[1] != 0 && !json.Valid([]byte(text)) {
		t.Errorf("accepted broken JSON: %q", text)
	}
}

func FuzzReadJob(f *testing.F) {
	f.Add(fixture("job.json"))
	f.Add(plainJob)
	f.Add(sheetJob)
	f.Add(`{"name":"\ud83e\ude9a\n","stock":[{"length":1e2}],"items":[{"length":1,"demand":[1]}],"period_labels":[]}`)
	for text := range benchmarkLayouts {
		f.Add(text)
		f.Add(encodeUTF16("\ufeff"+text, binary.BigEndian))
	}
	f.Fuzz(func(t *testing.T, text string) {
		job, err := readJob(text)
		if err != nil {
			wantCleanError(t, err, cutting.ErrInvalid)
			return
		}
		wantValidJSON(t, text)
		wantJobRoundTrip(t, job)
		normal := must(job.Normalize())
		wantJobRoundTrip(t, normal)
		wantEqual(t, must(normal.Normalize()), normal)
	})
}

func FuzzReadPlan(f *testing.F) {
	f.Add(fixture("plan.json"))
	f.Add(fixture("infeasible-plan.json"))
	f.Add(fixture2("stopped-plan.json"))
	f.Add(`{"status":"unknown","bound":1e-3,"later":[{"a":null},true,"\u00fc",-1.5e9]}`)
	f.Add(sheetPlan)
	jobs := []cutting.Job{must(readJob(fixture("job.json"))), must(readJob(sheetJob))}
	f.Fuzz(func(t *testing.T, text string) {
		plan, err := readPlan(text)
		if err != nil {
			wantCleanError(t, err, cutting.ErrInvalid)
			return
		}
		wantValidJSON(t, text)
		for _, job := range jobs {
			costs, err := cutting.Verify(job, plan)
			if err != nil {
				wantCleanError(t, err, cutting.ErrWrongPlan)
				continue
			}
			wantEqual(t, costs.Objective, plan.Objective)
			wantEqual(t, must(readPlan(string(must(json.Marshal(plan))))), plan)
		}
	})
}
