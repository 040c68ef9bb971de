package main

import (
	"os"
	"regexp"
	"strings"
	"testing"
)

func TestRenderWritesWhatSolveWrote(t *testing.T) {
	inFolder(t)
	put(t, "inches.csv", "Part;Length;Qty;Due\nStile;41 3/8\";5;2027-03-01\nRail;22 1/2\";7;2027-03-08\n")
	put(t, "panels.csv", "Part,Length,Width,Qty\nDoor,720,396,5\nShelf,564,300,7\n")
	names := strings.Fields(".html .svg .csv .xlsx .json .txt -offcuts.csv")
	outputs := func(stem string) (flags string) {
		for _, name := range names[:len(names)-1] {
			flags += " --out " + stem + name
		}
		return flags + " --offcuts " + stem + names[len(names)-1]
	}
	for _, job := range []struct{ file, flags, search string }{
		{"weeks.json", "", ""},
		{"weeks.json", "", " --lot-for-lot"},
		{"bins.txt", "--stock-word rolls", " --prefer patterns"},
		{"inches.csv", "--stock 96 --kerf 1/8 --min-offcut 12 --csv-dialect semicolon", ""},
		{"panels.csv", "--stock 2440x1220 --kerf 3 --min-offcut 300x200", ""},
	} {
		expect(t, env{}, "solve "+job.file+" "+job.flags+job.search+outputs("solved"), exitOK)
		expect(t, env{}, "render "+job.file+" solved.json "+job.flags+outputs("drawn"), exitOK, "The plan is valid")
		for _, name := range names {
			if get(t, "solved"+name) != get(t, "drawn"+name) {
				t.Errorf("%s: the two %s files differ", job.file, name)
			}
		}
	}
}

func TestRenderVouchesOnlyForTheCuts(t *testing.T) {
	inFolder(t)
	claim := strings.NewReplacer("feasible", "optimal", `"bound": 0`, `"bound": 10, "warnings": ["Row 7 was left out."]`)
	put(t, "boast.json", claim.Replace(lotPlan))
	said := expect(t, env{}, "render -q weeks.json boast.json -o p.txt", exitOK, "claim to be optimal, which was not checked")
	if strings.Contains(said, "Proven") || !strings.Contains(get(t, "p.txt"), "Warning: Row 7 was left out.") {
		t.Errorf("it says %q, and writes %s", said, get(t, "p.txt"))
	}
	expect(t, env{}, "render - lot.json -o p.txt", exitOK, "bound, which was not checked")
}

func TestRenderRefuses(t *testing.T) {
	inFolder(t)
	put(t, "none.json", `{"status": "unknown", "bound": 0}`)
	expect(t, env{}, "render weeks.json wrong.json -o p.html", exitFailure, "the objective says 9")
	expect(t, env{}, "render weeks.json lot.json --kerf 1 --trim 3 -o p.html", exitFailure, "cut 1")
	expect(t, env{}, "render weeks.json none.json -o p.html", exitFailure, "no cuts")
	expect(t, env{}, "render weeks.json cut-off.json -o p.html", exitUsage, "cut-off.json")
	expect(t, env{}, "render weeks.json lot.json", exitUsage, "--out")
	expect(t, env{}, "render weeks.json lot.json -o p.pdf", exitUsage, ".html")
	expect(t, env{}, "render weeks.json lot.json -o lot.json", exitUsage, "is an input")
	if files, _ := os.ReadDir("."); len(files) != len(fixtures)+1 {
		t.Errorf("files were written: %v", files)
	}
}

func TestRightToLeftNamesMoveNoFigure(t *testing.T) {
	t.Chdir("testdata")
	isolated := regexp.MustCompile("\u2068[^\u2068\u2069\n]*\u2069")
	loose := regexp.MustCompile("[\\p{Hebrew}\\p{Arabic}\u200f]")
	for flags, want := range map[string]string{
		"--stock 2440x1220":            "\u2068דלת\u2069 (1000 × 500 mm)",
		"--stock 900x900":              "דלת",
		"--stock 2440x1220 --unit אמה": "אמה",
		"--stock 2440x1220 --json -q":  `"item": "דלת"`,
	} {
		var out strings.Builder
		code := run(&env{ctx: t.Context(), stdout: &out, stderr: &out}, strings.Fields("solve right-to-left.csv "+flags))
		forPeople := !strings.Contains(flags, "--json")
		if !strings.Contains(out.String(), want) || loose.MatchString(isolated.ReplaceAllString(out.String(), "")) == forPeople {
			t.Errorf("%s: %v, %+q", flags, code, &out)
		}
	}
}
