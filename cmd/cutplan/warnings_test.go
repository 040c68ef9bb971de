package main

import (
	"bytes"
	"strings"
	"testing"
)

func TestQuietHidesNoWarning(t *testing.T) {
	const (
		job     = " two.csv --stock 6000:5" // counted stock that names no material
		warning = "--stock 6000:5"
	)
	inFolder(t)
	put(t, "two.csv", "Length,Qty,Material\n2000,2,oak\n1500,1,ash\n")
	expect(t, env{}, "solve -q -o p.json -o p.txt -o p.csv -o p.html -o p.svg"+job, exitOK)
	for _, name := range []string{"p.json", "p.txt", "p.csv", "p.html", "p.svg"} {
		if !strings.Contains(get(t, name), "6000:5") {
			t.Errorf("%s has no warning", name)
		}
	}
	for _, line := range []string{"solve" + job, "solve --lot-for-lot" + job, "compare" + job, "relax" + job, "verify" + job + " p.json"} {
		for _, flags := range []string{" -q", " -q --json"} {
			if out := expect(t, env{}, line+flags, exitOK); !strings.Contains(out, warning) {
				t.Errorf("%s has no warning: %s", line+flags, out)
			}
		}
	}
	expect(t, env{}, "solve -q --capacity 1"+job, exitInfeasible, "Infeasible", warning)

	for _, line := range []string{"convert", "convert -q", "export", "export -q"} {
		var stdout, stderr bytes.Buffer
		code := run(&env{ctx: t.Context(), stdout: &stdout, stderr: &stderr}, strings.Fields(line+job))
		if code != exitOK || strings.Count(stderr.String(), warning) != 1 {
			t.Errorf("%s: exit code %d, standard error %q", line, code, &stderr)
		}
	}
}

func TestOneScreenShowsAWarningOnce(t *testing.T) {
	const job = " two.csv --stock 6000:5"
	inFolder(t)
	put(t, "two.csv", "Length,Qty,Material\n2000,2,oak\n1500,1,ash\n")
	expect(t, env{}, "solve -o p.json"+job, exitOK)
	count := func(line string, oneScreen bool) (onStdout, onStderr int) {
		var stdout, stderr bytes.Buffer
		_ = run(&env{ctx: t.Context(), stdout: &stdout, stderr: &stderr, oneScreen: oneScreen}, strings.Fields(line))
		return strings.Count(stdout.String(), "--stock 6000:5"), strings.Count(stderr.String(), "--stock 6000:5")
	}
	for _, line := range []string{
		"solve" + job, "solve -q" + job, "solve --json" + job, "solve --capacity 1" + job, "solve --start lot.json" + job,
		"compare" + job, "relax" + job, "convert" + job, "export" + job, "verify" + job + " p.json", "verify" + job + " lot.json",
	} {
		if out, err := count(line, true); out+err != 1 {
			t.Errorf("%s: %d on standard output, %d on standard error", line, out, err)
		}
	}
	if out, err := count("solve"+job, false); out != 1 || err != 1 {
		t.Errorf("in a pipe: %d on standard output, %d on standard error", out, err)
	}
}
