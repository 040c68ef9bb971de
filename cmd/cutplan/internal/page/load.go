package page

import (
	"cmp"
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"time"

	"example.com/cutplan/bnp"
	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/phrase"
	"example.com/cutplan/cmd/cutplan/internal/planning"
	"example.com/cutplan/cmd/cutplan/internal/reading"
	"example.com/cutplan/cmd/cutplan/internal/table"
	"example.com/cutplan/internal/report"
)

// usualStages holds for a list of panels whose form names no number of stages.
const usualStages = 3

// flags are what the settings can say.
type flags struct {
	planning.Rules
	Title       string
	MinOffcut   string
	StockWord   report.Noun    `enum:",bars,rolls,boards,sheets" default:""`
	LabelSheet  string         `enum:",L7160,L7163,5160,5163" default:""`
	Prefer      *planning.Wish `enum:"patterns,leftover,just-in-time"`
	BestEffort  bool
	TimeLimit   time.Duration `default:"60s"`
	MemoryLimit int64         `default:"256"` // in MiB; a tab has less room than a program
}

func (s Settings) parse() (flags, error) { return planning.Parse[flags](planning.Settings(s)) }

// with returns the settings under a change.
func (s Settings) with(change Settings) Settings {
	all := Settings{}
	maps.Copy(all, s)
	maps.Copy(all, change)
	maps.DeleteFunc(all, func(_ string, values []string) bool { return len(values) == 0 })
	return all
}

// job is a form, read as far as it could be.
type job struct {
	planning.Input
	form     Form
	files    []table.Source // one for each of the form's sources
	flags    flags
	prefer   bnp.Preference
	tables   table.Reading
	ownStock bool // it is no cut list, and takes no stock
}

func (f Form) load() (job, error) {
	j, err := f.read()
	if err != nil {
		return j, err
	}
	j = j.inInches()
	if j.prefer, err = j.flags.Prefer.Preference(j.Job); err != nil {
		return j, err
	}
	if j.flags.BestEffort && j.pricesShortfall() {
		const problem = "this cannot go with late or unmet costs, which already say what may fall short"
		return j, reading.Refuse(reading.InSetting("best-effort", ""), problem).
			Or(reading.Offer("go by those costs", "best-effort", ""))
	}
	if !j.ownStock && j.Job.HasSheets() && j.flags.Table.Stages == "" {
		j.Job.Stages = usualStages
	}
	if !j.ownStock {
		j.Job.Name = cmp.Or(f.Name, j.Job.Name)
	}
	j.Job.Name = cmp.Or(j.flags.Title, j.Job.Name)
	j.Warnings = slices.Concat(j.Warnings, j.askedOut(), j.idleSettings())
	j.View.Noun, j.View.LabelSheet = j.flags.StockWord, j.flags.LabelSheet
	j.View.Advice, j.View.Remedies = advice, remedies()
	return j, nil
}

// read gives the job that the command would.
func (f Form) read() (j job, err error) {
	if j, err = f.prepare(); err != nil {
		return j, err
	}
	j.Input, j.tables, err = j.flags.Load(j.files[theList], j.flags.MinOffcut)
	return j, err
}

// prepare parses the settings and the answers, and hands the reader the stock.
func (f Form) prepare() (j job, err error) {
	j.form, j.files = f, f.files()
	if j.flags, err = f.Settings.with(f.List.Answers).parse(); err != nil {
		return j, err
	}
	opt := &j.flags.Table
	opt.Voice, opt.Pasted, opt.Open = voice, f.List.Name == "", opener(j.files)
	opt.Own = map[string]table.Options{}
	if len(opt.StockSheet) > 0 && (f.List.Data != nil || len(f.List.Sheets) > 1) {
		opt.Stock = []string{j.files[theList].Name}
	}
	for n, s := range f.Stock {
		if s.isEmpty() {
			continue
		}
		name := j.files[n+1].Name
		own, err := s.Answers.parse()
		if err != nil {
			return j, err
		}
		opt.Stock, opt.Own[name] = append(opt.Stock, name), own.Table
		if width := own.Table.StockWidthColumn; width != "" && !reading.IsNone(width) {
			opt.StockForm = cmp.Or(opt.StockForm, "sheets")
		}
	}
	j.ownStock = !table.IsTable(j.files[theList], *opt)
	if j.ownStock {
		opt.Stock = nil
	}
	return j, nil
}

func opener(files []table.Source) func(string) (table.Source, error) {
	return func(name string) (table.Source, error) {
		if n := slices.IndexFunc(files, func(s table.Source) bool { return s.Name == name }); n >= 0 {
			return files[n], nil
		}
		return table.Source{}, fmt.Errorf("%s: %w", name, fs.ErrNotExist)
	}
}

// sourceOf returns the number of the source that has a sheet.
func (j job) sourceOf(sheet *cells.Sheet) int {
	return slices.IndexFunc(j.files, func(s table.Source) bool { return s.Name == sheet.File })
}

// sheetsOf returns a source's cells, or nil if it is no table or cannot be opened.
func (j job) sheetsOf(n int) []cells.Kept {
	s := j.form.sources()[n]
	if s.Sheets != nil || s.isEmpty() || j.ownStock {
		return j.files[n].Kept
	}
	sheets, _ := table.Keep(j.files[n], j.flags.Table, n != theList) // the reading tells of the fault
	// A form from the first page has its rows to leave out by number. Here they become marks on the rows.
	for _, t := range j.tables.Tables() {
		i := sheetNamed(sheets, t.Sheet.Name)
		if j.sourceOf(t.Sheet) != n || i < 0 || t.Turned {
			continue
		}
		for row := range sheets[i].Rows {
			if t.Skips(row + 1) {
				sheets[i].Rows[row].Out = outAsked
			}
		}
	}
	return sheets
}

func sheetNamed(sheets []cells.Kept, name string) int {
	return slices.IndexFunc(sheets, func(k cells.Kept) bool { return k.Name == name })
}

func (j job) listsPanels() bool {
	return slices.ContainsFunc(j.tables.Lists, func(t *reading.Table) bool { return t.Panels })
}

func (j job) pricesShortfall() bool {
	priced := j.Job.LateCost != nil || j.Job.UnmetCost != nil
	for _, item := range j.Job.Items {
		priced = priced || item.LateCost != nil || item.UnmetCost != nil
	}
	return priced
}

// idleSettings warns of those that weigh one period against another, in a job of one period.
func (j job) idleSettings() (warnings []string) {
	if j.Job.Periods() > 1 {
		return nil
	}
	cause, remedy := "this job has one period", ""
	if !j.ownStock && j.Job.PeriodLabels == nil {
		cause, remedy = "the list has no dates", "; add a column headed Due"
	}
	idle := []phrase.Setting{{Name: "alpha"}, {Name: "beta"}, {Name: "late-cost"}, {Name: "prefer", Value: "just-in-time"}}
	for _, s := range idle {
		values := j.form.Settings[s.Name]
		if len(values) > 0 && (s.Value == "" || s.Value == values[0]) {
			warnings = append(warnings, voice(s)+" is for plans of several periods, and "+cause+remedy)
		}
	}
	return warnings
}
