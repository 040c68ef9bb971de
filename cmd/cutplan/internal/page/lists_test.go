package page

import (
	"encoding/json"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"example.com/cutplan/cmd/cutplan/internal/planning"
	"example.com/cutplan/cmd/cutplan/internal/table"
)

// formOf enters on the page what a command line says.
func formOf(t *testing.T, args []string) (f Form, given planning.Settings) {
	f = Form{List: Source{Name: args[0], Data: fixture(t, args[0])}}
	given = planning.Settings{}
	for pair := range slices.Chunk(args[1:], 2) {
		flag, value := strings.TrimPrefix(pair[0], "--"), pair[1]
		given[flag] = append(given[flag], value)
		data, noFile := os.ReadFile(value)
		switch {
		case flag == "stock" && noFile == nil:
			f.Stock = append(f.Stock, Source{Name: value, Data: data})
		case flag == "stock":
			f.Stock = append(f.Stock, typedTable(stockHeader(), rowOf(strings.Split(value, ":")...)))
		case isAnswer(flag):
			f = f.changed([]Change{{theList, flag, given[flag]}})
		default:
			f = f.with(Settings{flag: given[flag]})
		}
	}
	return f, given
}

func TestRecordedListsGiveTheCommandsJobs(t *testing.T) {
	open := func(name string) (table.Source, error) { return table.ReadSource(name, nil) }
	for _, folder := range []string{"cutlists", "trade-lists"} {
		t.Run(folder, func(t *testing.T) {
			t.Chdir("../table/testdata/" + folder)
			for line := range strings.Lines(string(fixture(t, "expected.jsonl"))) {
				var record struct{ Args []string }
				if err := json.Unmarshal([]byte(line), &record); err != nil {
					t.Fatal(err)
				}
				f, given := formOf(t, record.Args)
				rules, _ := planning.Parse[planning.Rules](given)
				rules.Table.Open = open
				want, _, refusal := rules.Load(f.List.file(f.List.Name), "")
				got, err := f.load()
				if (err == nil) != (refusal == nil) || err == nil && !reflect.DeepEqual(got.Job, want.Job) {
					t.Errorf("%s: the page has %+v (%v), and the command %+v (%v)", record.Args, got.Job, err, want.Job, refusal)
				}
				if text := said(f); aFlag.MatchString(text) {
					t.Errorf("%s: the page names a flag: %s", record.Args, text)
				}
			}
		})
	}
}
