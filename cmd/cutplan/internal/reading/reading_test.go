package reading

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/internal/measure"
)

// sheetOf makes a sheet of lines whose cells are parted by commas.
func sheetOf(name, text string) *cells.Sheet {
	sh := &cells.Sheet{File: name, Dialect: cells.Dialect{Separator: ","}}
	for i, line := range strings.Split(text, "\n") {
		fields := strings.Count(line, ",") + 1
		sh.Rows = append(sh.Rows, cells.Row{N: i + 1, Cells: strings.Split(strings.TrimRight(line, ","), ","), Fields: fields})
	}
	return sh
}

func readList(text string, s Settings) (*Table, error) {
	tables, err := Read([]Input{{sheetOf("list.csv", text), &s}})
	return tables[0], err
}

func rolesOf(t *Table) []Role {
	roles := make([]Role, len(t.Columns))
	for col, c := range t.Columns {
		roles[col] = c.Role
	}
	return roles
}

func TestRolesAndTheirEvidence(t *testing.T) {
	for _, c := range []struct {
		list     string
		roles    []Role
		col      int
		source   Source
		evidence string
	}{
		{"Part,Length,Qty,Notes\nPost,1840,6,a", []Role{Name, Length, Quantity, Note}, 1, FromHeader, "header"},
		{"Members,Each,Bars,Length\n4,6,24,1850\n2,3,6,5200", []Role{0, 0, Quantity, Length}, 2, FromCells, `"Members" times "Each"`},
		{"Members,Each,Bars,Length\n4,6,24,1850\n2,3,6,5200", []Role{0, 0, Quantity, Length}, 0, FromCells, "factor"},
		{"Members,No. in each,Length\n4,6,1850", []Role{Sets, Quantity, Length}, 0, FromCells, "one of these"},
		{"Description,Length,Qty\nLeg SHS 50x3,700,4\nRail RHS 80x40x3,900,2", []Role{Name | Section, Length, Quantity}, 0, FromCells, "sections"},
		{"Length,Qty,Use\n700,4,yes\n900,2,no", []Role{Length, Quantity, Include}, 2, FromHeader, "header"},
		{"Length,D10,D13\n700,4,\n900,,2", []Role{Length, BySize, BySize}, 1, FromHeader, "size"},
		{"Length,D1,D2\n700,4,\n900,,2", []Role{Length, ByPeriod, ByPeriod}, 1, FromHeader, "period"},
		{"Length,D12,D13,D14\n700,4,,\n900,,2,1", []Role{Length, ByPeriod, ByPeriod, ByPeriod}, 1, FromHeader, "period"},
		{"Length,Qty,Dia\n700,4,12\n900,2,16", []Role{Length, Quantity, Material}, 2, FromCells, "section"},
		{"Comprimento,Qtd,Dia\n700,4,1\n900,2,2", []Role{Length, Quantity, Date}, 2, FromHeader, "header"},
		{"Bar length,Length,Qty\n6000,700,4\n6000,900,2", []Role{0, Length, Quantity}, 0, FromCells, "stock"},
	} {
		table, err := readList(c.list, Settings{})
		if err != nil {
			t.Errorf("%s: %v", c.list, err)
			continue
		}
		if got := table.Columns[c.col]; !slices.Equal(rolesOf(table), c.roles) || got.Source != c.source || !strings.Contains(got.Evidence, c.evidence) {
			t.Errorf("%s: got %+v", c.list, table.Columns)
		}
		if slices.ContainsFunc(table.Columns, func(c Column) bool { return c.Evidence == "" }) {
			t.Errorf("%s: a column is not accounted for: %+v", c.list, table.Columns)
		}
	}
}

func TestEntries(t *testing.T) {
	table, err := readList("Name,Grade,Length,D10,D13\nTie,B500,700 mm,4,1\nBar,B500,0.9 m,,2\nTotal,,,4,3", Settings{})
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, e := range table.Entries {
		got = append(got, fmt.Sprint(e.Row.N, " ", e.Label, " ", measure.Text(e.Length.Value), e.Length.Unit, e.Counts, e.Material.Name))
	}
	if want := []string{"2 Tie 700mm [4]B500 D10", "2 Tie 700mm [1]B500 D13", "3 Bar 0.9m [2]B500 D13"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestSharedColumn(t *testing.T) {
	tables, err := Read([]Input{
		{sheetOf("list.csv", "Coating,Length,Qty\nplain,1700,1\nepoxy,820,2"), &Settings{}},
		{sheetOf("rack.csv", "Length,Coating\n1720,epoxy"), &Settings{Stock: true}},
	})
	if err != nil {
		t.Fatal(err)
	}
	if c := tables[1].Columns[1]; c.Role&Material == 0 || c.Source != FromOtherTable || tables[1].Entries[0].Material.Key != tables[0].Entries[1].Material.Key {
		t.Errorf("got %+v", c)
	}
	if len(tables[0].Assumptions) != 1 {
		t.Errorf("assumed %q", tables[0].Assumptions)
	}
}

func TestADoubtIsAQuestionWithChoices(t *testing.T) {
	table, err := readList("Length,Qty,Picked\n700,4,yes\n900,2,no", Settings{})
	doubt, ok := errors.AsType[*Error](err)
	if !ok || !errors.Is(err, cutting.ErrInvalid) || len(doubt.Choices) != 3 || !doubt.IsQuestion() {
		t.Fatalf("got %v", err)
	}
	if got := doubt.Choices[0]; got.Answer != `take "Picked" as yes for the rows to read` || !slices.Equal(got.Args(), []string{"--include-column", "C"}) {
		t.Errorf("got %+v", got)
	}
	if !slices.Equal(rolesOf(table), []Role{Length, Quantity, 0}) {
		t.Errorf("the reading so far is %+v", table.Columns)
	}
}

func TestAFaultPointsAtItsCell(t *testing.T) {
	for cell, list := range map[[2]int]string{
		{3, 1}: "Length,Qty\n700,4\n900,two",
		{2, 2}: "Length,Qty,Material\n700,4,#N/A\n900,2,Oak",
		{4, 2}: "Length,Qty,Enabled\n700,4,yes\n800,1,no\n900,2,",
	} {
		_, err := readList(list, Settings{})
		if fault, ok := errors.AsType[*Error](err); !ok || fault.Place.Sheet.File != "list.csv" || [2]int{fault.Place.Row, fault.Place.Column} != cell {
			t.Errorf("%s: got %v", list, err)
		}
	}
}

// A flag's value is a header before it is a letter, so the legs A and B must not catch it.
func TestChoicesNameTheRightColumn(t *testing.T) {
	const list = "Length outer,Length inner,Qty,A,B\n700,650,4,100,500\n900,850,2,100,600"
	_, err := readList(list, Settings{})
	doubt, ok := errors.AsType[*Error](err)
	if !ok || len(doubt.Choices) != 2 {
		t.Fatalf("got %v", err)
	}
	for _, choice := range doubt.Choices {
		table, err := readList(list, Settings{Columns: map[Role][]string{Length: {choice.Set[0].Value}}})
		if err != nil || !strings.Contains(choice.Answer, table.ColumnName(table.First(Length))) {
			t.Errorf("%+v: got %+v, %v", choice, table.Columns, err)
		}
	}
}

// Roles come from a sample of the rows, but what varies must be seen wherever it is.
func TestOneRowInManyCounts(t *testing.T) {
	rows := strings.Repeat("SHS 50x3,700,4,12,yes\n", 5*sampleRows)
	for last, role := range map[string]Role{"SHS 60x3,700,4,12,yes": Section, "SHS 50x3,700,4,16,yes": Material, "SHS 50x3,700,4,12,no": Include} {
		table, err := readList("Item,Length,Qty,Wall,Use\n"+rows+last, Settings{})
		if err != nil || table.First(role) == NoColumn || len(table.Assumptions) != 1 {
			t.Errorf("%s: got %+v, %v", last, table.Columns, err)
		}
	}
}

func TestEveryTotalWordHasAStem(t *testing.T) {
	for word := range strings.FieldsSeq(string(totalWords)) {
		if !mayHoldTotalWord(word) {
			t.Errorf("%s would be missed", word)
		}
	}
}
