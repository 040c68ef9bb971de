package page

import (
	"context"
	"encoding/json"
	"fmt"
	"go/scanner"
	"go/token"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/alecthomas/kong"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/phrase"
)

const examplesFolder = "../../../../examples"

var aFlag = regexp.MustCompile(`(^|[\s(])--[a-z]|\bflags?\b|LENGTH|\[:COUNT`)

// grid is a typed table, with | between its cells.
func grid(lines ...string) Source {
	var rows []cells.KeptRow
	for _, line := range lines {
		rows = append(rows, rowOf(strings.Split(line, "|")...))
	}
	return typedTable(rows...)
}

// typed is a form with a pasted list, and rows of stock as the page's own table takes them.
func typed(list string, stock ...string) Form {
	return Form{List: Source{Text: list}, Stock: []Source{grid(slices.Concat([]string{"Length|Quantity|Price|Material"}, stock)...)}}
}

func (f Form) with(change Settings) Form {
	f.Settings = f.Settings.with(change)
	return f
}

// changed applies changes as the script does.
func (f Form) changed(changes []Change) Form {
	f.Stock = slices.Clone(f.Stock)
	for _, c := range changes {
		change := Settings{c.Flag: c.Values}
		switch c.Source {
		case wholeJob:
			f.Settings = f.Settings.with(change)
		case theList:
			f.List.Answers = f.List.Answers.with(change)
		default:
			f.Stock[c.Source-1].Answers = f.Stock[c.Source-1].Answers.with(change)
		}
	}
	return f
}

// choose takes the choice with a label, as the script does.
func (f Form) choose(t *testing.T, label string) Form {
	t.Helper()
	v := Read(f, "")
	if v.Problem == nil {
		t.Fatalf("nothing to answer with %q", label)
	}
	n := slices.IndexFunc(v.Problem.Choices, func(c Choice) bool { return strings.HasPrefix(c.Label, label) })
	if n < 0 {
		t.Fatalf("no %q in %+v", label, v.Problem)
	}
	c := v.Problem.Choices[n]
	f = f.changed(c.Changes)
	if out := c.LeaveOut; out != nil {
		if f.List.Sheets == nil {
			f.List = Source{Answers: f.List.Answers, Sheets: v.Sources[theList].Sheets}
		}
		for _, row := range out.Rows {
			f.sources()[out.Source].Sheets[0].Rows[row-1].Out = out.Why
		}
	}
	return f
}

func solved(t *testing.T, f Form) string {
	t.Helper()
	found, err := Solve(t.Context(), f, "", func(News) {})
	if err != nil {
		t.Fatal(explain(err))
	}
	return found.Plan
}

// items describes a form's job as LENGTHxDEMAND/MATERIAL, or else its problem.
func items(f Form) string {
	j, err := f.load()
	if err != nil {
		return err.Error()
	}
	var list []string
	for _, item := range j.Job.Items {
		demand, _ := json.Marshal(item.Demand)
		list = append(list, strings.TrimSuffix(item.Length.String()+"x"+strings.Trim(string(demand), "[]")+"/"+item.Material, "/"))
	}
	return strings.Join(list, " ")
}

func TestEveryExampleIsOnThePage(t *testing.T) {
	list, err := Examples(os.DirFS(examplesFolder))
	if err != nil {
		t.Fatal(err)
	}
	used, names := map[string]bool{}, map[string]bool{}
	for _, e := range list {
		if v := Read(e.Form, ""); v.Problem != nil || v.Lacks != "" || names[e.Name] {
			t.Errorf("%s is named twice, or lacks %q, or has the problem %+v", e.Name, v.Lacks, v.Problem)
		}
		names[e.Name] = true
		for _, s := range e.Form.sources() {
			used[s.Name] = true
		}
	}
	files, err := os.ReadDir(examplesFolder)
	if err != nil {
		t.Fatal(err)
	}
	for _, file := range files {
		if !used[file.Name()] && !strings.HasPrefix(file.Name(), ".") {
			t.Errorf("examples/%s is not on the page; add it to examples.go", file.Name())
		}
	}
}

func TestEveryFlagHasAControl(t *testing.T) {
	var names []string
	for _, flag := range kong.Must(&flags{}, kong.NoDefaultHelp()).Model.Flags {
		names = append(names, flag.Name)
		_, isRole := roleOf(flag.Name)
		if _, isControl := controlOf(flag.Name); !isRole && !isControl && flag.Name != "stock" { // that has a step of its own
			t.Errorf("--%s has no control in controls.go and no role in roles.go", flag.Name)
		}
	}
	for _, r := range slices.Concat(rolesOf(false), rolesOf(true)) {
		if !slices.Contains(names, r.Flag) {
			t.Errorf("the role %q has no flag", r.Flag)
		}
	}
	for _, c := range Controls() {
		for _, o := range append(c.Options, Option{Value: "1"})[:max(len(c.Options), 1)] {
			if _, err := (Settings{c.Flag: {o.Value}}).parse(); err != nil {
				t.Errorf("%s: %v", c.Label, err)
			}
			if c.Flag != "encoding" {
				continue
			}
			if got := items(typed("Length\n500", "900").with(Settings{c.Flag: {o.Value}})); strings.Contains(got, "unknown") {
				t.Error(got)
			}
		}
	}
}

// Most messages need a rare list to bring them out, so this reads them in the source.
func TestNoMessageNamesAFlag(t *testing.T) {
	checked := 0
	for _, folder := range []string{"cells", "charset", "planning", "reading", "table"} {
		files, _ := filepath.Glob("../" + folder + "/*.go")
		for _, name := range files {
			source, err := os.ReadFile(name)
			if err != nil {
				t.Fatal(err)
			}
			var s scanner.Scanner
			s.Init(token.NewFileSet().AddFile(name, -1, len(source)), source, nil, 0)
			for _, kind, literal := s.Scan(); kind != token.EOF && !strings.HasSuffix(name, "_test.go"); _, kind, literal = s.Scan() {
				text, _ := strconv.Unquote(literal)
				if kind != token.STRING || !strings.Contains(text, " ") || strings.Contains(text, `help:"`) || !strings.Contains(text, "{") && !aFlag.MatchString(text) {
					continue
				}
				checked++
				if said := phrase.Of(text).In(voice); aFlag.MatchString(said) || strings.Contains(said, "“”") {
					t.Errorf("%s: the page would say %q; name a setting in braces", name, said)
				}
			}
		}
	}
	if checked < 50 {
		t.Errorf("only %d messages were found", checked)
	}
}

func TestUsersTextIsNotReworded(t *testing.T) {
	said := phrase.Of("%s is read so ({decimal} changes that); choose {objective new_stock}", "a --kerf of {trim}").In(voice)
	if want := "a --kerf of {trim} is read so (“Decimal mark” changes that); choose “Least new stock” under “Aim”"; said != want {
		t.Errorf("got %s", said)
	}
}

func TestAnswersAddUp(t *testing.T) {
	f := typed("Part;Length;Qty\nA;1.840;2\nB;900;some\nC;700;1\nD;600;few\n", "6000")
	for _, answer := range []string{"Read a decimal comma", "Leave the row out", "Leave the row out"} {
		f = f.choose(t, answer)
	}
	if got := items(f); got != "1840x2 700x1" {
		t.Errorf("got %s", got)
	}
}

func TestAssigningColumns(t *testing.T) {
	type step struct {
		col  int
		flag string
	}
	for _, c := range []struct {
		list  string
		steps []step
		want  string
	}{
		{"1,1200,4\n2,800,6", []step{{1, "length-column"}, {2, "quantity-column"}}, "1200x4 800x6"},
		{"Length,Qty\n12,400", []step{{0, "length-column"}, {1, "length-column"}, {0, "quantity-column"}}, "400x12"},
		{"Length,Qty,Material,Bin\n900,1,oak,x\n800,2,oak,y", []step{{3, "material-column"}}, "900x1/oak x 800x2/oak y"},
		{"Length,Qty,Red,Blue\n900,1,2,4", []step{{2, "add-column"}, {3, "add-column"}}, "900x7"},
		{"Length,Qty,Material\n900,1,oak\n800,2,ash", []step{{2, "ignore-column"}}, "900x1 800x2"},
		{"Length,Qty,Material\n900,1,oak\n800,2,ash", []step{{2, "ignore-column"}, {2, "material-column"}}, "900x1/oak 800x2/ash"},
		{"Length,Week 1,Week 2,Week 3\n900,1,2,3", []step{{3, "ignore-column"}}, "900x1,2"},
		{"Length,Week 1,Week 2,Week 3\n900,1,2,3", []step{{3, "ignore-column"}, {3, "period-columns"}}, "900x1,2,3"},
		{"Length,Week 1,Week 2,Week 3\n900,1,2,3", []step{{2, "ignore-column"}, {3, "ignore-column"}}, "900x1"},
	} {
		f := typed(c.list, "6000")
		for _, s := range c.steps {
			f = f.changed(Assign(f, 0, s.col, s.flag))
		}
		if got := items(f); got != c.want {
			t.Errorf("%q with %v: got %s, want %s", c.list, f.List.Answers, got, c.want)
		}
	}
}

func TestProblemsHaveTheirPlaceAndControl(t *testing.T) {
	const list = "Length,Qty\n900,2"
	latin := typed("", "6000")
	latin.List = Source{Name: "a.csv", Data: []byte("Length,Qty,Name\n900,2,caf\xe9\xff")}
	badStock := typed(list)
	badStock.Stock = []Source{{Text: "Length,Qty\n6000,lots of"}}
	for _, c := range []struct {
		form              Form
		step, place, flag string
	}{
		{typed(list, "6000", "six"), "stock", `Stock, row 3, column "Length"`, ""},
		{typed(list, "6000", "0"), "stock", `Stock, row 3, column "Length"`, ""},
		{badStock, "stock", `Stock, line 2, column "Qty"`, ""},
		{typed(list, "6000").with(Settings{"kerf": {"wide"}}), "saw", "“Kerf”", "kerf"},
		{typed(list, "6000").with(Settings{"max-pieces": {"few"}}), "saw", "“Most pieces from one bar”", "max-pieces"},
		{typed("Width (mm),Weight (kg)\n185,8500\n152,12000", "1250"), "list", "Cut list, line 1", "stock-weight"},
		{typed(list, "6000").with(Settings{"objective": {"cost"}}), "list", "Cut list", "objective"},
		{latin.with(Settings{"encoding": {"gbk"}}), "list", "a.csv", "encoding"},
	} {
		p := Read(c.form, "").Problem
		if p == nil || p.Step != c.step || p.Place != c.place || c.flag != "" && !slices.ContainsFunc(p.Flags, func(f Change) bool { return f.Flag == c.flag }) {
			t.Errorf("%+v: got %+v", c, p)
		}
	}
}

func TestMissingStockIsNoProblem(t *testing.T) {
	for _, list := range []string{"Length,Qty\n900,2", "Panel,Length,Width,Qty\nDoor,700,400,2\nShelf,560,300,4"} {
		if v := Read(typed(list), ""); v.Lacks != "stock" || v.Problem != nil || len(v.Grids) != 1 {
			t.Errorf("%q: %+v, %+v", list, v, v.Problem)
		}
	}
}

func TestSavingAndAStopFromOutside(t *testing.T) {
	f := typed(`{"stock": [{"length": 10}], "items": [{"length": 5, "demand": [1, 1]}]}`, "99")
	var news string
	best, err := Solve(t.Context(), f, "", func(n News) { news += n.Plan })
	if err != nil || news == "" || best.Proof == nil {
		t.Fatalf("%v, news %q, proof %v", err, news, best.Proof)
	}
	saving, err := Compare(context.Background(), f, best.Plan)
	if err != nil || !strings.Contains(saving.Text, "saves a length of 10 (100%)") || !strings.Contains(saving.HTML, "Cut early") {
		t.Errorf("%v, %+v", err, saving)
	}
	result, err := Show(f, "", cutting.StopMemory)
	if err != nil || result.HasCuts || !strings.Contains(result.HTML, "ran short of memory") {
		t.Errorf("%v, %+v", err, result)
	}
}

func TestNoPlanIsNotAnEmptyPlan(t *testing.T) {
	f := typed("Length,Qty\n900,2", "1000").with(Settings{"max-leftover": {"10"}})
	best, err := Solve(t.Context(), f, "", func(News) {})
	if err != nil {
		t.Fatal(err)
	}
	for plan, verdict := range map[string]string{best.Plan: "because “Longest leftover allowed” (10)", "": "Stopped before finding a plan"} {
		result, err := Show(f, plan, cutting.StopTime)
		if html := result.HTML; err != nil || !strings.Contains(html, verdict) || regexp.MustCompile(`Nothing to buy|0 pieces|<table`).MatchString(html) {
			t.Errorf("%v, %s", err, html)
		}
	}
}

func TestSheetsTakeTheCommandsWishes(t *testing.T) {
	f := typed("Panel,Length,Width,Qty\nDoor,700,400,2", "1000x500")
	best, err := Solve(t.Context(), f.with(Settings{"prefer": {"patterns"}}), "", func(News) {})
	if err != nil || !strings.Contains(best.Plan, `"patterns_bound":1`) {
		t.Errorf("%v, %s", err, best.Plan)
	}
	p := Read(f.with(Settings{"prefer": {"leftover"}}), "").Problem
	if p == nil || p.Step != sawGroup || !strings.Contains(p.Place, "“Longest leftovers”") {
		t.Errorf("got %+v", p)
	}
}

func TestAJobWithLateOrdersNamesNoFlag(t *testing.T) {
	const job = `{"resources": [{"name": "saw", "capacity": 1}], "stock": [{"length": 10, "uses": {"saw": 1}, "trim": 1}],
		"items": [{"length": 5, "demand": [3, 0], "in_store": 1%s}]}`
	for fields, want := range map[string]string{`, "late_cost": 2`: "1 piece late", "": "saw"} {
		form := typed(fmt.Sprintf(job, fields)).with(Settings{"min-offcut": {"2"}})
		found, err := Solve(t.Context(), form, "", func(News) {})
		if err != nil {
			t.Fatal(err)
		}
		shown, err := Show(form, found.Plan, "")
		_, body, _ := strings.Cut(shown.HTML, "</style>")
		if err != nil || !strings.Contains(body, want) || strings.Contains(body, " --") {
			t.Errorf("with %q: %v, %s", fields, err, body)
		}
	}
}
