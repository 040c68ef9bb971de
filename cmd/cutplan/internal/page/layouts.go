package page

import (
	"maps"
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/planning"
	"example.com/cutplan/cmd/cutplan/internal/reading"
	"example.com/cutplan/cmd/cutplan/internal/table"
)

// The script keeps the answers for each layout of table as text, in the command's file of settings.

// openLayouts fails for a text from a later release, which must then be left as it is.
func openLayouts(text string) (planning.Saved, error) {
	if text == "" {
		return planning.Saved{}, nil
	}
	return planning.ReadSaved([]byte(text))
}

// edited returns the layouts after an edit, or "" if that changes nothing.
func edited(layouts string, edit func(*planning.Saved)) string {
	saved, err := openLayouts(layouts)
	if err != nil {
		return ""
	}
	edit(&saved)
	clear(saved.Settings) // these belong to each job
	var text strings.Builder
	if saved.Write(&text) != nil || text.String() == layouts || layouts == "" && len(saved.Layouts) == 0 {
		return ""
	}
	return text.String()
}

func (j job) tablesOf(source int) []*reading.Table {
	return slices.DeleteFunc(j.tables.Tables(), func(t *reading.Table) bool { return j.sourceOf(t.Sheet) != source })
}

// remember adds the answers that have led to a job.
func (j job) remember(layouts string) string {
	return edited(layouts, func(saved *planning.Saved) {
		for n, s := range j.form.sources() {
			if len(s.Answers) > 0 {
				saved.Remember(planning.Settings(s.Answers), j.tablesOf(n))
			}
		}
	})
}

// Forget drops the layout of a source, of which an answer is being taken back.
func Forget(f Form, source int, layouts string) string {
	j, _ := f.load() // the tables are known even with a fault
	return edited(layouts, func(saved *planning.Saved) {
		for _, t := range j.tablesOf(source) {
			saved.Forget(t)
		}
	})
}

// recall returns the answers that were given for tables with a new source's headers.
func recall(s Source, stock bool, layouts string) Settings {
	saved, err := openLayouts(layouts)
	if err != nil || len(saved.Layouts) == 0 {
		return nil
	}
	files, given := []table.Source{s.file("list.csv")}, planning.Settings{}
	if stock { // the reader looks for stock only beside some list
		files = []table.Source{{Name: "list.csv", Data: []byte("Length\n1")}, s.file("stock.csv")}
		given["stock"] = []string{"stock.csv"}
	}
	all, _ := saved.Recall(files[0], given, opener(files))
	known, _ := Settings(all).parse() // they were parsed when the layouts were opened
	known.Table.Open = opener(files)
	answers := Settings(all)
	maps.DeleteFunc(answers, func(flag string, _ []string) bool { return !isAnswer(flag) || stock && !isStockFlag(flag) })
	for _, t := range table.Survey(files[0], known.Table) {
		answers.byLetter(t)
	}
	return answers
}

// byLetter names a table's columns by their places, so that the answers outlast a change to a header.
func (s Settings) byLetter(t *reading.Table) {
	for _, r := range rolesOf(t.Stock) {
		s[r.Flag] = slices.Clone(s[r.Flag])
		for i, name := range s[r.Flag] {
			if cols, code := t.Named(r.Role, name); len(cols) == 1 && !r.IsRange() && !reading.IsNone(name) {
				s[r.Flag][i] = strings.TrimSuffix(t.Handle(cols[0])+"="+code, "=")
			}
		}
		if len(s[r.Flag]) == 0 {
			delete(s, r.Flag)
		}
	}
}
