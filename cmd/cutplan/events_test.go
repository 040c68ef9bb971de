package main

import (
	"bytes"
	"encoding/json"
	"slices"
	"strings"
	"testing"
)

// eventsOf runs a command with --events, and fails if standard error holds anything else.
func eventsOf(t *testing.T, args ...string) (events []event, stdout string, code exitCode) {
	t.Helper()
	var out, stderr bytes.Buffer
	code = run(&env{ctx: t.Context(), stdout: &out, stderr: &stderr}, append(args, "--events"))
	for line := range strings.Lines(stderr.String()) {
		var e event
		if err := json.Unmarshal([]byte(line), &e); err != nil || (e.Text == "") != (e.Event == "progress") {
			t.Fatalf("%q is no event: %v", line, err)
		}
		events = append(events, e)
	}
	return events, out.String(), code
}

func TestAProgramCanAnswerEachQuestion(t *testing.T) {
	inFolder(t)
	put(t, "gates.csv", "Name,Sets,Qty,Length\nPost,3,2,2.31\nStay (cancelled),3,1,0.7\nRail,3,4,0.9\n"+
		"Tie (deleted),3,1,0.5\n")
	args := strings.Fields("solve gates.csv --stock 6000 --json")
	for range 4 {
		events, stdout, code := eventsOf(t, args...)
		last := events[len(events)-1]
		if code != exitUsage || stdout != "" || last.Event != "question" || last.File != "gates.csv" ||
			len(last.Choices) < 2 {
			t.Fatalf("%v: exit code %d, %+v", args, code, events)
		}
		args = append(args, last.Choices[0].Args...)
	}
	events, stdout, code := eventsOf(t, args...)
	i := slices.IndexFunc(events, func(e event) bool {
		return e.Event == "progress" && e.Objective != nil && e.Bound != nil
	})
	if code != exitOK || i < 0 || events[0].Event != "note" || !strings.Contains(stdout, `"objective": 5340`) {
		t.Errorf("%v: exit code %d, %+v, %s", args, code, events, stdout)
	}
}

func TestWhatNoFlagSettlesIsAnError(t *testing.T) {
	inFolder(t)
	put(t, "typo.csv", "Length,Qty\n900,2\n800,two\n")
	rows := map[string]int{"solve typo.csv --stock 6000": 3, "solve --colour": 0, "solve missing.json": 0}
	for line, row := range rows {
		events, _, code := eventsOf(t, strings.Fields(line)...)
		if code != exitUsage || len(events) != 1 || events[0].Event != "error" || events[0].Row != row ||
			events[0].Choices != nil {
			t.Errorf("%s: exit code %d, %+v", line, code, events)
		}
	}
}

func TestQuietEventsAreTheWarnings(t *testing.T) {
	inFolder(t)
	put(t, "bare.csv", "1840,6\n975,8\n")
	events, _, code := eventsOf(t, strings.Fields("solve bare.csv --stock 6000 --quiet")...)
	if code != exitOK || len(events) != 1 || events[0].Event != "warning" {
		t.Errorf("exit code %d, %+v", code, events)
	}
}
