package page

import (
	"io/fs"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
)

// Example is a form that opens with one click, or as #example=NAME.
type Example struct {
	Name  string `json:"name"`
	Label string `json:"label"`
	Form  Form   `json:"form"`
}

// examples have the settings that the docs give them. A test fails for a file in the
// folder of examples that none of them uses.
var examples = []struct{ name, label, list, stock, settings string }{
	{"timber", "Timber shed", "timber.csv", "8ft 10ft 16ft", "kerf=1/8in"},
	{"steel", "Steel with prices", "steel.csv", "steel-stock.csv", "kerf=3 trim=10 min-offcut=500"},
	{"gate", "Rack of offcuts", "gate.csv", "rack.csv", "objective=new_stock kerf=2 min-offcut=600"},
	{"multiperiod", "Frames, 3 weeks", "multiperiod.json", "", ""},
	{"paper", "Paper mill", "paper.csv", "paper-stock.csv", "trim=15 max-pieces=6 alpha=0.01"},
	{"railings", "Railings by week", "railings.csv", "railings-stock.csv", "group-by=week kerf=3 min-offcut=500"},
	{"slitting", "Coils by weight", "slitting.csv", "1250", "stock-weight=10t trim=5 max-leftover=60"},
	{"wardrobe", "Wardrobe panels", "wardrobe.csv", "2800x2070", "unit=mm kerf=4 trim=10"},
	{"kitchen", "Kitchen sheets", "kitchen.json", "", "time-limit=10s min-offcut=300x200"},
	{"kitchen-list", "Kitchen as a list", "kitchen.csv", "kitchen-stock.csv", "kerf=4 trim=10 alpha=0.02 time-limit=10s"},
}

// Examples fills in the examples' forms from their folder.
func Examples(folder fs.FS) (list []Example, err error) {
	read := func(name string) Source {
		text, failure := fs.ReadFile(folder, name)
		if failure != nil {
			err = failure
		}
		return Source{Name: name, Text: string(text)}
	}
	for _, e := range examples {
		f := Form{Name: e.label, List: read(e.list), Settings: Settings{}}
		typed := []cells.KeptRow{stockHeader()}
		for stock := range strings.FieldsSeq(e.stock) {
			if strings.HasSuffix(stock, ".csv") {
				f.Stock = append(f.Stock, read(stock))
			} else {
				typed = append(typed, rowOf(stock))
			}
		}
		if f.Stock == nil {
			f.Stock = []Source{typedTable(typed...)}
		}
		for setting := range strings.FieldsSeq(e.settings) {
			flag, value, _ := strings.Cut(setting, "=")
			f.Settings[flag] = []string{value}
		}
		list = append(list, Example{e.name, e.label, f})
	}
	return list, err
}
