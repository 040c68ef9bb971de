package main

import (
	"bytes"
	"strings"
	"testing"
)

const semicolonList = "Teil;Länge (m);Anzahl\n\"Rail;=1+1;\";1,125;4\n1-2;0,75;1\n007;0,5;1\n_x0041_;0,25;1\n=1+1;0,2;1\n"

func TestCSVDialects(t *testing.T) {
	inFolder(t)
	put(t, "list.csv", semicolonList)
	for flag, rows := range map[string][]string{
		"":                        {",Rail;'=1+1;,1.125,", ",1-2,0.75,", ",007,0.5,", ",_x0041_,0.25,", ",'=1+1,0.2,"},
		"--csv-dialect semicolon": {`;"Rail;=1+1;";1,125;`, ";'1-2;0,75;", ";'007;0,5;", ";_x0041_;0,25;", ";'=1+1;0,2;"},
	} {
		expect(t, env{}, "solve list.csv --stock 6m -o plan.csv "+flag, exitOK)
		for _, row := range rows {
			if plan := get(t, "plan.csv"); !strings.Contains(plan, row) {
				t.Errorf("%q: no %q in:\n%s", flag, row, plan)
			}
		}
	}
	expect(t, env{}, "solve list.csv --stock 6m --csv-dialect tab", exitUsage, "semicolon")
}

func TestSemicolonsInPointToTheFlag(t *testing.T) {
	inFolder(t)
	put(t, "list.csv", semicolonList)
	for line, want := range map[string]bool{
		"list.csv -o plan.csv":                         true,
		"list.csv --offcuts rack.csv":                  true,
		"list.csv -o plan.html":                        false,
		"list.csv -o plan.csv --csv-dialect comma":     false,
		"list.csv -o plan.csv --csv-dialect semicolon": false,
		"parts.csv -o plan.csv":                        false,
	} {
		var stdout, stderr bytes.Buffer
		code := run(&env{ctx: t.Context(), stdout: &stdout, stderr: &stderr}, strings.Fields("solve --stock 6m "+line))
		if code != exitOK || strings.Contains(stderr.String(), "--csv-dialect semicolon") != want {
			t.Errorf("%s: exit code %d, standard error %q", line, code, &stderr)
		}
	}
}

// Neither a decimal comma nor an apostrophe in the rack changes what it holds.
func TestOffcutsComeBackInEitherDialect(t *testing.T) {
	for _, dialect := range []string{"comma", "semicolon"} {
		for _, material := range []string{"1.4301", `"S235;-JR,+N"`} {
			t.Chdir(t.TempDir())
			put(t, "first.csv", "Length (m),Qty,Material\n4.8750,1,"+material+"\n")
			put(t, "next.csv", "Length (mm),Qty,Material\n1125,1,"+material+"\n")
			put(t, "stock.csv", "Length (m),Material\n6,"+material+"\n")
			expect(t, env{}, "solve first.csv --stock stock.csv --offcuts rack.csv --csv-dialect "+dialect, exitOK)
			expect(t, env{}, "solve next.csv --stock stock.csv --stock rack.csv", exitOK, "1 × Offcut 1 (1125 mm", "no leftover")
		}
	}
}
