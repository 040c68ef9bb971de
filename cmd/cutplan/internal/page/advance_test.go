package page

import (
	"os"
	"slices"
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
)

func example(t *testing.T, name string) Form {
	t.Helper()
	all, err := Examples(os.DirFS(examplesFolder))
	if err != nil {
		t.Fatal(err)
	}
	return all[slices.IndexFunc(all, func(e Example) bool { return e.Name == name })].Form
}

// rowsOf spells a source's first sheet as grid takes it, with ~ before a row that is left out.
func rowsOf(s Source) string {
	var lines []string
	for _, row := range s.Sheets[0].Rows {
		lines = append(lines, map[bool]string{true: "~"}[row.Out != ""]+strings.ReplaceAll(textOf(row), "\t", "|"))
	}
	return strings.Join(lines, "\n")
}

func advanced(t *testing.T, now, planned Form, periods int) Advanced {
	t.Helper()
	next, err := Advance(now, planned, solved(t, planned), periods)
	if err != nil {
		t.Fatal(explain(err))
	}
	return next
}

func TestThreeWeeksCutEveryPieceOnce(t *testing.T) {
	f := example(t, "railings").with(Settings{"capacity": {"9,8,7"}})
	var cut int64
	for week := range 3 {
		if week == 1 {
			rush := Source{Text: "Due,Sets,Qty,Length (m),Part\n2027-03-11,2,1,2.7,Ladder side", Answers: Settings{"sets-column": {"B"}}}
			var err error
			if f.List, err = Append(f, rush); err != nil {
				t.Fatal(err)
			}
		}
		plan, _ := cutting.ReadPlan(strings.NewReader(solved(t, f)))
		for _, c := range plan.Cuts {
			for _, piece := range c.Pieces {
				if c.Period == 1 {
					cut += c.Count * piece.Count
				}
			}
		}
		f = advanced(t, f, f, 1).Form
	}
	if cut != 42+2 || Read(f, "").Lacks != "list" || f.Settings["capacity"][0] != "7" {
		t.Errorf("%d pieces were cut, with %v, and these remain:\n%s", cut, f.Settings, rowsOf(f.List))
	}
}

func TestMarkingAsCut(t *testing.T) {
	list := func(rows ...string) Source {
		return grid(slices.Concat([]string{"Name|Length|Quantity|Material"}, rows)...)
	}
	planned := typed("", "6000|2").with(Settings{"min-offcut": {"500"}})
	planned.List = list("Post|2500|2", "Brace|640|3")
	planned.List.Sheets[0].Rows[2].Out = outAsked
	next := advanced(t, planned, planned, 1).Form
	const header = "Name|Length|Quantity|Already cut|Material|Plan from\n~Brace|640|3"
	if got, want := rowsOf(next.Stock[0]), "Name|Length|Quantity|Offcut|Price|Material|Plan from\n|6000|1|no\nOffcut 1|1000|1|yes"; got != want {
		t.Errorf("the rack is\n%s", got)
	}
	if got := rowsOf(next.List); got != header || Read(next, "").Lacks != "list" {
		t.Errorf("the list is\n%s\n%s", got, said(next))
	}

	now := planned
	now.List = list("Rush|900|1", "Post|2500|2", "Brace|640|3")
	now.List.Sheets[0].Rows[3].Out = outAsked
	if next := advanced(t, now, planned, 1).Form; rowsOf(next.List) != header+"\nRush|900|1|0" || items(next) != "900x1" {
		t.Errorf("with an order that came in since, the list is\n%s", rowsOf(next.List))
	}
	now.List = list("Post|2500|3")
	if _, err := Advance(now, planned, solved(t, planned), 1); err == nil {
		t.Error("a plan of other orders was marked as cut")
	}
}

func TestWhatCouldNotBeCutStaysOrdered(t *testing.T) {
	f := typed("Length,Qty\n2500,5", "6000|1")
	if shown, err := Show(f, solved(t, f), ""); err != nil || !shown.MayCutLess {
		t.Fatalf("%v, %+v", err, shown.Status)
	}
	f = f.with(Settings{"best-effort": {"true"}})
	next := advanced(t, f, f, 1)
	if got := rowsOf(next.Form.List); !strings.Contains(got, "2500|5|2") || !strings.Contains(next.Text, "3 pieces still to cut") || len(next.Form.Settings) > 0 {
		t.Errorf("%s\n%s\n%v", got, next.Text, next.Form.Settings)
	}
}

func TestAJSONJobAdvances(t *testing.T) {
	f := example(t, "multiperiod").with(Settings{"capacity": {"90,80,70"}})
	j, err := advanced(t, f, f, 1).Form.load()
	if err != nil || j.Job.Periods() != 2 || !slices.Equal(j.Job.Capacity, []int64{80, 70}) {
		t.Errorf("%v, %+v", err, j.Job)
	}
}

func TestRowsAreAddedUnderTheirHeaders(t *testing.T) {
	f := typed("Part,Length (mm),Qty\nPost,900,2\n", "6000")
	list, err := Append(f, Source{Text: "Week 12\nQuantity;Room;Length (m);Name\n3;Hall;1,5;Rail"})
	if got := rowsOf(list); err != nil || got != "Part|Length (mm)|Qty|Room\nPost|900|2\nRail|1,5 m|3|Hall" {
		t.Errorf("%v\n%s", err, got)
	}
	if _, err := Append(f, Source{Text: "900,2\n800,3"}); err == nil {
		t.Error("rows with no headers were added")
	}
}

func TestASearchStartsFromTheKeptPlan(t *testing.T) {
	f := example(t, "timber")
	kept := solved(t, f)
	best, _ := cutting.ReadPlan(strings.NewReader(kept))
	found, err := Solve(t.Context(), f.with(Settings{"time-limit": {"1ns"}}), kept, func(News) {})
	if again, _ := cutting.ReadPlan(strings.NewReader(found.Plan)); err != nil || again.Objective != best.Objective {
		t.Errorf("%v: a plan of %s became one of %s", err, best.Objective, again.Objective)
	}
	if _, err := Solve(t.Context(), example(t, "gate"), kept, func(News) {}); err != nil {
		t.Errorf("another job's plan is in the way: %v", err)
	}
}
