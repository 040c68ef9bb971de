package page

import (
	"path"
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/reading"
	"example.com/cutplan/cmd/cutplan/internal/table"
	"example.com/cutplan/cmd/cutplan/internal/words"
)

// Taken is what a dropped file, or a pasted table, has turned out to be.
type Taken struct {
	Job     *JobFile `json:"job,omitempty"`
	Whole   bool     `json:"whole"` // it is a JSON or benchmark job, with its own stock and rules
	Stock   bool     `json:"stock"`
	Answers Settings `json:"answers,omitempty"` // that its layout got before
}

// Take looks at a new source. Side is list or stock, or empty to work that out.
func Take(s Source, side, layouts string) (Taken, error) {
	file := s.file(s.Name)
	if isJobFile(file) {
		saved, err := ReadJobFile(file.Data)
		return Taken{Job: &saved}, err
	}
	if !table.IsTable(file, table.Options{Pasted: s.Name == "", Stock: []string{"1"}}) {
		return Taken{Whole: true}, nil
	}
	stock := side == stockGroup || side == "" && listsStock(s)
	return Taken{Stock: stock, Answers: recall(s, stock, layouts)}, nil
}

// rackWords name stock, and never pieces.
const rackWords words.List = " stock stocks rack offcut offcuts remnant remnants leftovers inventory" +
	" estoque sobras inventario existencias retales chutes lager lagerbestand reste склад остатки "

// listsStock tells stock by its file's name, its worksheets' names, or a column that marks offcuts.
func listsStock(s Source) bool {
	file := s.file(s.Name)
	if whole := cells.Source(file); !whole.IsWorkbook() {
		firstLine, _, _ := strings.Cut(whole.Head(), "\n")
		file.Data = []byte(firstLine)
	}
	sheets, err := table.Keep(file, table.Options{}, false)
	isNamed := func(name string) bool { return rackWords.HasAny(words.Fold(name)) && reading.NamesStock(name+" stock") }
	isOther := func(k cells.Kept) bool { return !isNamed(k.Name) }
	switch {
	case err == nil && !slices.ContainsFunc(sheets, isOther):
		return true
	case slices.ContainsFunc(sheets, func(k cells.Kept) bool { return !isOther(k) }):
		return false // a workbook with both sides
	case isNamed(strings.TrimSuffix(s.Name, path.Ext(s.Name))):
		return true
	}
	marksOffcuts := func(c cells.KeptCell) bool { return words.List(" offcut remnant ").Has(words.Key(c.Text)) }
	return len(sheets) == 1 && len(sheets[0].Rows) > 0 && slices.ContainsFunc(sheets[0].Rows[0].Cells, marksOffcuts)
}
