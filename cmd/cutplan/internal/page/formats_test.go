package page

import (
	"bytes"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
)

// The fixtures never change. Those in format1 are what the first released page stored, each beside the
// job that it wrote for that form. Those in format2 are a later page's saved jobs and storage.

func fixture(t *testing.T, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// sameJob compares a form's job with a recorded one, apart from its name.
func sameJob(t *testing.T, f Form, recorded string) {
	t.Helper()
	want, err := cutting.ReadJob(bytes.NewReader(fixture(t, recorded)))
	if err != nil {
		t.Fatal(err)
	}
	j, err := f.load()
	if err != nil {
		t.Fatalf("%s: %s", recorded, explain(err))
	}
	j.Job.Name = want.Name
	if j.Job.Stages == 2 && want.Stages == 0 {
		want.Stages = 2
	}
	got, _ := j.Job.Normalize()
	if want, _ = want.Normalize(); !reflect.DeepEqual(got, want) {
		t.Errorf("%s:\ngot  %+v\nwant %+v", recorded, got, want)
	}
}

func TestWhatTheFirstPageStoredGivesTheSameJob(t *testing.T) {
	jobs, _ := filepath.Glob("testdata/format1/*-job.json")
	if len(jobs) != 6 {
		t.Fatalf("there are %d fixtures", len(jobs))
	}
	for _, recorded := range jobs {
		f, err := Migrate(string(fixture(t, strings.Replace(recorded, "-job", "", 1))))
		if err != nil {
			t.Fatal(err)
		}
		sameJob(t, f, recorded)
		// So it does once it is edited, and is its rows.
		if sheets := Read(f, "").Sources[theList].Sheets; sheets != nil {
			f.List = Source{Name: f.List.Name, Answers: f.List.Answers.with(Settings{"skip-rows": nil}), Sheets: sheets}
			sameJob(t, f, recorded)
		}
	}
}

func TestSavedJobsOpen(t *testing.T) {
	names, _ := filepath.Glob("testdata/format2/*.cutplan.json")
	if len(names) != 3 {
		t.Fatalf("there are %d fixtures", len(names))
	}
	for _, name := range names {
		saved, err := ReadJobFile(fixture(t, name))
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		sameJob(t, saved.Form, strings.Replace(name, ".cutplan", "-job", 1))
		if shown, err := Show(saved.Form, saved.Plan.Plan, saved.Plan.Stopped); err != nil || !shown.HasCuts {
			t.Errorf("%s has lost its plan: %v", name, err)
		}
		text, _ := saved.Bytes()
		if again, err := ReadJobFile(text); err != nil || !reflect.DeepEqual(again, saved) {
			t.Errorf("%s changes when it is saved again: %v\n%s", name, err, text)
		}
	}
}

func TestASavedJobThatIsNotUnderstoodIsRefused(t *testing.T) {
	for text, want := range map[string]string{
		`{"cutplan_job": 2}`:               "needs a newer page",
		`{"cutplan_job": 1, "kerf": 3}`:    `unknown field "kerf"`,
		"{\"cutplan_job\": 1,\n\"name\": ": "line 2",
		`{"cutplan_job": 1, "list": {"sheets": [{"rows": [{"cells": [{"kind": "x"}]}]}]}}`: "unknown kind",
	} {
		if _, err := Take(Source{Name: "a.json", Text: text}, "", ""); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", text, err)
		}
	}
}

func TestUsersTextSurvivesASavedJob(t *testing.T) {
	const odd = `{"cells": "list":[ <b> "plan":{ $0`
	saved := JobFile{Version: 1, Form: Form{Name: odd, List: grid(odd + "|900"), Stock: []Source{{Text: odd}}}}
	text, _ := saved.Bytes()
	if again, err := ReadJobFile(text); err != nil || !reflect.DeepEqual(again, saved) {
		t.Errorf("%v\n%s", err, text)
	}
}
