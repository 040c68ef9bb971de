package planning

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/dates"
	"example.com/cutplan/cmd/cutplan/internal/phrase"
	"example.com/cutplan/cmd/cutplan/internal/reading"
	"example.com/cutplan/cmd/cutplan/internal/table"
	"example.com/cutplan/cmd/cutplan/internal/words"
	"example.com/cutplan/internal/report"
)

// savedVersion is that of the file's format, which docs/spreadsheets.md describes.
const savedVersion = 1

// Saved is a shop's settings, and its answers about each layout of table that it uses.
type Saved struct {
	Version  int      `json:"cutplan_settings"`
	Settings values   `json:"settings"`
	Layouts  []layout `json:"layouts,omitempty"`
}

// layout is the answers that hold for the tables with some headers.
type layout struct {
	Of      string   `json:"of"` // list or stock
	Headers []string `json:"headers"`
	// InOrder is set if an answer names a column by its place, for want of a header of its own.
	InOrder bool   `json:"in_order,omitempty"`
	Answers values `json:"answers"`
}

// values are settings as the file has them: a text, or a list of texts.
type values map[string]value

type value []string

func (v value) MarshalJSON() ([]byte, error) {
	if len(v) == 1 {
		return json.Marshal(v[0])
	}
	return json.Marshal([]string(v))
}

// UnmarshalJSON also takes a number, true or false, as someone who edits the file may write them.
func (v *value) UnmarshalJSON(data []byte) error {
	list := []json.RawMessage{data}
	if data[0] == '[' {
		if err := json.Unmarshal(data, &list); err != nil {
			return err
		}
	}
	for _, each := range list {
		text := string(each)
		if strings.ContainsAny(text[:1], `"[{n`) && json.Unmarshal(each, &text) != nil || text == "null" {
			return fmt.Errorf("%.40s is not a text or a number", each)
		}
		*v = append(*v, text)
	}
	return nil
}

// Savable are the flags that a file of settings can hold.
type Savable struct {
	Rules
	MinOffcut string
}

// ReadSaved reads a file of settings.
func ReadSaved(data []byte) (s Saved, err error) {
	data = bytes.TrimPrefix(data, []byte("\ufeff"))
	var head struct {
		Version int `json:"cutplan_settings"`
	}
	err = json.Unmarshal(data, &head)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return s, fmt.Errorf("line %d: %w", 1+bytes.Count(data[:syntax.Offset], []byte("\n")), err)
	}
	switch {
	case err != nil || head.Version < 1:
		return s, errors.New(`this is not a file of settings, which has "cutplan_settings": 1`)
	case head.Version > savedVersion:
		return s, fmt.Errorf("these settings are of version %d, and need a newer cutplan", head.Version)
	}
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&s); err != nil {
		return s, err
	}
	_, err = Parse[Savable](s.Settings.with(nil))
	for _, l := range s.Layouts {
		if l.Of != "list" && l.Of != "stock" {
			return s, fmt.Errorf("a layout is of a list or of stock, not of %s", cells.Quote(l.Of))
		}
		_, fault := Parse[Savable](l.Answers.with(nil))
		err = cmp.Or(err, fault)
	}
	return s, err
}

// Write writes the file.
func (s Saved) Write(w io.Writer) error {
	s.Version = savedVersion
	return report.WriteJSON(w, s)
}

// with returns the values under some settings, which win. Columns to ignore add up.
func (v values) with(given Settings) Settings {
	all := Settings{}
	for name, saved := range v {
		all[name] = saved
	}
	for name, texts := range given {
		if strings.HasSuffix(name, "ignore-column") {
			texts = slices.Compact(slices.Sorted(slices.Values(slices.Concat(all[name], texts))))
		}
		all[name] = texts
	}
	return all
}

// sideOf returns the kind of table that a setting is an answer about, or "" if it holds for every job.
func sideOf(name string) string {
	const answers words.List = " header-row decimal date-order separator encoding sheet skip-hidden struck-rows" +
		" other-tables list-unit amount-unit stock-header-row stock-decimal stock-sheet stock-unit stock-form "
	switch {
	case !answers.Has(name) && !strings.Contains(name, "-column"):
		return ""
	case strings.HasPrefix(name, "stock-"):
		return "stock"
	}
	return "list"
}

// tableOf returns the first table on one side of a job, or nil.
func tableOf(side string, tables []*reading.Table) *reading.Table {
	for _, t := range tables {
		if t.Stock == (side == "stock") {
			return t
		}
	}
	return nil
}

func headersOf(t *reading.Table) (headers []string) {
	for _, c := range t.Columns {
		headers = append(headers, c.Header)
	}
	return headers
}

// fits reports whether some headers are the layout's. Those of periods change from week to week.
func (l layout) fits(headers []string) bool {
	keys := func(headers []string) (keys []string) {
		for _, header := range headers {
			key := words.Key(header)
			if dates.Is(header) {
				key = "a period"
			}
			keys = append(keys, key)
		}
		if l.InOrder {
			return keys
		}
		isEmpty := func(key string) bool { return key == "" }
		return slices.Compact(slices.Sorted(slices.Values(slices.DeleteFunc(keys, isEmpty))))
	}
	return slices.Equal(keys(l.Headers), keys(headers))
}

// eachColumn visits the values of a table's flags that name columns.
func eachColumn(t *reading.Table, s Settings, visit func(u reading.Use, name string, i int, cols []int, code string)) {
	for _, u := range reading.Uses() {
		name := reading.Flag(t.Stock, u.Flag)
		for i, text := range s[name] {
			if cols, code := t.Named(u.Role, text); (u.List || u.Stock) && !reading.IsNone(text) && cols != nil {
				visit(u, name, i, cols, code)
			}
		}
	}
}

type opener = func(name string) (table.Source, error)

// Recall returns the saved settings that hold for a job, under those that are given,
// and says which layouts it knew. open reads a file of stock.
func (s Saved) Recall(source table.Source, given Settings, open opener) (all Settings, notes []string) {
	general := maps.Clone(s.Settings)
	if given["stock"] != nil {
		delete(general, "stock-unit")
	}
	all = general.with(given)
	options := func(s Settings) table.Options {
		flags, _ := Parse[Savable](s) // both halves have been parsed before
		flags.Table.Open = open
		return flags.Table
	}
	// A JSON job has its own stock. So has a carried list, and the saved stock is that of an earlier period.
	if !table.IsTable(source, options(all)) || table.IsCarried(source) {
		maps.DeleteFunc(general, func(name string, _ value) bool { return strings.HasPrefix(name, "stock") })
		return general.with(given), nil
	}
	for _, side := range []string{"list", "stock"} {
		note := ""
		for _, l := range s.Layouts {
			if l.Of != side {
				continue
			}
			t := tableOf(side, table.Survey(source, options(l.Answers.with(all))))
			if t != nil && l.fits(headersOf(t)) {
				all = l.answersUnder(t, all).with(all)
				note = t.Sheet.Title() + ": read by the answers saved for its headers"
				break
			} else if t != nil {
				note = t.Sheet.Title() + ": no answers are saved for its headers"
			}
		}
		if note != "" {
			notes = append(notes, note)
		}
	}
	return all, notes
}

// answersUnder drops the answers whose column, or whose work, a given setting has taken.
func (l layout) answersUnder(t *reading.Table, given Settings) values {
	kept := maps.Clone(l.Answers)
	eachColumn(t, given, func(given reading.Use, _ string, _ int, taken []int, _ string) {
		eachColumn(t, l.Answers.with(nil), func(saved reading.Use, name string, i int, cols []int, _ string) {
			isTaken := func(col int) bool { return slices.Contains(taken, col) }
			if given.Replaces(saved) || slices.ContainsFunc(cols, isTaken) {
				kept[name] = slices.DeleteFunc(slices.Clone(kept[name]), func(text string) bool {
					return text == l.Answers[name][i]
				})
			}
		})
	})
	maps.DeleteFunc(kept, func(_ string, v value) bool { return len(v) == 0 })
	return kept
}

// Remember replaces the settings, and the answers for the layouts of these tables. It
// returns the names of those that it cannot keep: the numbers of rows and the first period hold for one list
// only, and a table with no headers could not be told from another.
func (s *Saved) Remember(all Settings, tables []*reading.Table) (lost []string) {
	s.Settings = values{}
	answers := map[string]values{"list": {}, "stock": {}}
	for _, name := range slices.Sorted(maps.Keys(all)) {
		switch side := sideOf(name); {
		case strings.HasSuffix(name, "skip-rows"), name == "plan-from":
			lost = append(lost, name)
		case side == "" || name == "stock-unit" && tableOf(side, tables) == nil:
			s.Settings[name] = all[name]
		case tableOf(side, tables) == nil || tableOf(side, tables).HeaderRow == 0:
			lost = append(lost, name)
		default:
			answers[side][name] = slices.Clone(all[name])
		}
	}
	for _, side := range []string{"list", "stock"} {
		t := tableOf(side, tables)
		if len(answers[side]) == 0 {
			continue
		}
		l := layout{Of: side, Headers: headersOf(t), Answers: answers[side]}
		eachColumn(t, all, func(u reading.Use, name string, i int, cols []int, code string) {
			header := l.Headers[cols[0]]
			if u.IsRange() || header == "" || dates.Is(header) || t.Find(header) != cols[0] || reading.IsNone(header) {
				l.InOrder, header = true, t.Handle(cols[0])
			}
			if u.IsRange() {
				header += ":" + t.Handle(cols[len(cols)-1])
			}
			l.Answers[name][i] = strings.TrimSuffix(header+"="+code, "=")
		})
		isReplaced := func(old layout) bool { return old.Of == side && old.fits(l.Headers) }
		s.Layouts = append(slices.DeleteFunc(s.Layouts, isReplaced), l)
	}
	return lost
}

// Forget drops the answers for a table's layout.
func (s *Saved) Forget(t *reading.Table) {
	isIts := func(l layout) bool { return (l.Of == "stock") == t.Stock && l.fits(headersOf(t)) }
	s.Layouts = slices.DeleteFunc(s.Layouts, isIts)
}

// Lasting returns the settings that the next period's tables need again: the shop's
// rules, but not its stock, nor what was said about reading these tables.
func (s Savable) Lasting() (list []phrase.Setting) {
	const spent words.List = " stock stock-weight stock-run plan-from round rotate skip-rows stock-skip-rows "
	given := phrase.Given(&s)
	for _, name := range slices.Sorted(maps.Keys(given)) {
		if sideOf(name) == "" && !spent.Has(name) {
			list = append(list, phrase.Setting{Name: name, Value: given[name][0]})
		}
	}
	return list
}
