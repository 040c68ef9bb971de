// Package page is all that the planners' page does but draw: it reads a form as the
// command reads its flags, searches, and words the result for someone with no flags.
//
// Folder wasm runs this in a browser's worker, web is the screen, bundle joins
// the two in one file, and browser tests that file.
package page

import (
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"time"

	"example.com/cutplan/bnp"
	"example.com/cutplan/cmd/cutplan/internal/phrase"
	"example.com/cutplan/cmd/cutplan/internal/planning"
	"example.com/cutplan/cmd/cutplan/internal/table"
	"example.com/cutplan/internal/report"
)

// Form is all that the planner has entered.
type Form struct {
	List       Source     `json:"list"`
	StockRows  []StockRow `json:"stockRows,omitempty"`
	StockFiles []Source   `json:"stockFiles,omitempty"`
	Settings   Settings   `json:"settings,omitempty"`
}

// Source is a file, or with no name, what was typed or pasted.
type Source struct {
	Name string `json:"name"`
	Text string `json:"text"`
	Data []byte `json:"data,omitempty"` // in place of Text, if the file is not UTF-8
}

// StockRow is one size of stock, as typed.
type StockRow struct {
	Size  string `json:"size"`
	Count string `json:"count"`
	Price string `json:"price"`
}

// Settings hold the values of each flag, by its name without dashes.
// As a change to other settings, a name with no values removes that flag.
type Settings map[string][]string

// What was typed is read as a file of this name.
const (
	typedList  = "Cut list"
	typedStock = "Stock table"
)

func (s Source) file(unnamed string) table.Source {
	file := table.Source{Name: s.Name, Data: s.Data}
	if s.Name == "" {
		file.Name = unnamed
	}
	if s.Data == nil {
		file.Data = []byte(s.Text)
	}
	return file
}

func (s Source) isEmpty() bool { return s.Name == "" && strings.TrimSpace(s.Text) == "" }

// spec is the row as a value of --stock, and empty for an empty row.
func (r StockRow) spec() string {
	spec := strings.TrimSpace(r.Size)
	if count := strings.TrimSpace(r.Count); count != "" {
		spec += ":" + count
	}
	if price := strings.TrimSpace(r.Price); price != "" {
		spec += "@" + price
	}
	return spec
}

// flags are what the settings can say.
type flags struct {
	planning.Rules
	Title       string
	MinOffcut   string
	StockWord   report.Noun    `enum:",bars,rolls,boards,sheets" default:""`
	LabelSheet  string         `enum:",L7160,L7163,5160,5163" default:""`
	Prefer      *planning.Wish `enum:"patterns,leftover"`
	TimeLimit   time.Duration  `default:"60s"`
	MemoryLimit int64          `default:"256"` // in MiB; a tab has less room than a program
}

func (s Settings) parse() (flags, error) { return planning.Parse[flags](planning.Settings(s)) }

// job is a form, read as far as it could be.
type job struct {
	planning.Input
	flags    flags
	prefer   bnp.Preference
	tables   table.Reading
	ownStock bool // it is no cut list, and takes no stock
}

func (f Form) load() (j job, err error) {
	if j.flags, err = f.Settings.parse(); err != nil {
		return j, err
	}
	list, opt := f.List.file(typedList), &j.flags.Table
	opt.Voice, opt.Pasted = voice, f.List.Name == ""
	f.addStock(opt)
	j.ownStock = !table.IsTable(list, *opt)
	if j.ownStock {
		opt.Stock = nil
	}
	if j.Input, j.tables, err = j.flags.Load(list, j.flags.MinOffcut); err != nil {
		return j, err
	}
	if j.prefer, err = j.flags.Prefer.Preference(j.Job); err != nil {
		return j, err
	}
	if title := j.flags.Title; title != "" {
		j.Job.Name = title
	}
	j.View.Noun, j.View.Advice = j.flags.StockWord, advice
	j.View.LabelSheet = j.flags.LabelSheet
	j.View.Remedies.Stages = "If your saw allows that, choose " + voice(phrase.Setting{Name: "stages", Value: "3"}) +
		", in the step “The saw”."
	return j, nil
}

func (f Form) addStock(opt *table.Options) {
	var files []table.Source
	for n, s := range f.StockFiles {
		if unnamed := typedStock; !s.isEmpty() {
			if n > 0 {
				unnamed = fmt.Sprint(typedStock, " ", n+1)
			}
			files = append(files, s.file(unnamed))
			opt.Stock = append(opt.Stock, files[len(files)-1].Name)
		}
	}
	for _, row := range f.StockRows {
		if spec := row.spec(); spec != "" {
			opt.Stock = append(opt.Stock, spec)
		}
	}
	opt.Open = func(name string) (table.Source, error) {
		if n := slices.IndexFunc(files, func(s table.Source) bool { return s.Name == name }); n >= 0 {
			return files[n], nil
		}
		return table.Source{}, fmt.Errorf("--stock %s: %w", name, fs.ErrNotExist)
	}
}
