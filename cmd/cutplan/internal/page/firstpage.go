package page

import (
	"cmp"
	"encoding/json"
	"path"
	"regexp"
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
)

// firstForm is the one job that the first page kept in a browser, under the key cutplan-form-1.
// The answers about its list and all its stock are among its settings.
type firstForm struct {
	List       Source   `json:"list"`
	StockFiles []Source `json:"stockFiles"`
	StockRows  []struct {
		Size  string `json:"size"`
		Count string `json:"count"`
		Price string `json:"price"`
	} `json:"stockRows"`
	Settings Settings `json:"settings"`
}

// Migrate turns what the first page stored into a form that gives the same job.
func Migrate(stored string) (Form, error) {
	var old firstForm
	if err := json.Unmarshal([]byte(stored), &old); err != nil {
		return Form{}, err
	}
	name := strings.TrimSuffix(old.List.Name, path.Ext(old.List.Name))
	f := Form{Name: cmp.Or(name, "Cut list"), List: old.List, Stock: slices.DeleteFunc(old.StockFiles, Source.isEmpty)}
	f.Settings = old.where(func(flag string) bool { return !isAnswer(flag) })
	inWorkbook := func(s Source) bool { return cells.Source(s.file("")).IsWorkbook() }
	f.List.Answers = old.where(func(flag string) bool {
		if isStockFlag(flag) && (!inWorkbook(f.List) || slices.ContainsFunc(f.Stock, inWorkbook)) {
			return false
		}
		return isAnswer(flag)
	})
	for n, s := range f.Stock {
		f.Stock[n].Answers = old.where(func(flag string) bool {
			if flag == "stock-sheet" && !inWorkbook(s) {
				return false
			}
			return isAnswer(flag) && isStockFlag(flag) || eitherSide.Has(flag)
		})
	}
	if typed := old.typedStock(); !typed.isEmpty() {
		f.Stock = append(f.Stock, typed)
	}
	f.fillIn()
	if j, _ := f.load(); j.listsPanels() && f.Settings["stages"] == nil {
		f.Settings["stages"] = []string{"2"}
	}
	return f, nil
}

func (old firstForm) where(keeps func(flag string) bool) Settings {
	kept := Settings{}
	for flag, values := range old.Settings {
		if keeps(flag) {
			kept[flag] = values
		}
	}
	return kept
}

// typedStock makes a table of the sizes. In those, a point was decimal unless the list's mark was a comma.
func (old firstForm) typedStock() Source {
	rows := []cells.KeptRow{stockHeader()}
	var texts string
	for _, r := range old.StockRows {
		if row := rowOf(r.Size, r.Count, r.Price); textOf(row) != "" {
			rows = append(rows, row)
			texts += r.Size + r.Price
		}
	}
	typed := typedTable(rows...)
	typed.Answers = old.where(func(flag string) bool { return flag == "stock-unit" })
	hasThreePlaces := func(r cells.KeptRow) bool { return threePlaces.MatchString(textOf(r)) }
	if slices.ContainsFunc(rows, hasThreePlaces) && !strings.Contains(texts, ",") && old.Settings["decimal"] == nil {
		typed.Answers["stock-decimal"] = []string{"point"}
	}
	return typed
}

var threePlaces = regexp.MustCompile(`\.\d{3}\b`)
