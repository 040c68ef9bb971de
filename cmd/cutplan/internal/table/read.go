package table

import (
	"cmp"
	"errors"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/phrase"
	"example.com/cutplan/cmd/cutplan/internal/reading"
)

// Reading is a cut list and its stock, understood but not yet a job.
type Reading struct {
	Name  string // of the job
	Lists []*reading.Table
	Stock []Supply      // in the order given
	Notes []phrase.Text // about the files; each table has its own
}

// Tables lists those of pieces, then those of stock.
func (r Reading) Tables() []*reading.Table {
	tables := slices.Clone(r.Lists)
	for _, s := range r.Stock {
		if s.Table != nil {
			tables = append(tables, s.Table)
		}
	}
	return tables
}

// Supply is one table of stock, or else one value of the form LENGTH[xWIDTH][:COUNT][@PRICE].
type Supply struct {
	Table *reading.Table
	Spec  string
}

// gatherer finds the sheets to read.
type gatherer struct {
	opt          Options
	over         Overrides
	src          Source
	own          *book // of the cut list
	items, stock *side
	inputs       []reading.Input // the lists, then the stock tables
	supplies     []Supply        // with no tables yet
	said         remarks
}

// Read reads a cut list, and the stock that the options or its own workbook give.
// With an error about a table, it returns the tables as far as they were understood.
func Read(src Source, opt Options, over Overrides) (r Reading, err error) {
	g := gatherer{opt: opt, over: over, src: src}
	if err := g.gatherLists(); err != nil {
		return r, err
	}
	lists := len(g.inputs)
	// A fault in the list is the likelier one, and so is told first.
	errStock := g.gatherStock()
	g.own.reportUnused(&g.said)
	if err := g.settleForm(); err != nil {
		return r, cmp.Or(errStock, err)
	}
	tables, err := reading.Read(g.inputs)
	r = Reading{Lists: tables[:min(lists, len(tables))], Notes: g.said.notes}
	if src.Name != "-" {
		r.Name = strings.ToValidUTF8(strings.TrimSuffix(filepath.Base(src.Name), filepath.Ext(src.Name)), "\ufffd")
	}
	tables = tables[len(r.Lists):]
	for _, s := range g.supplies {
		if s.Spec == "" && len(tables) == 0 {
			break
		} else if s.Spec == "" {
			s.Table, tables = tables[0], tables[1:]
		}
		r.Stock = append(r.Stock, s)
	}
	if errStock != nil && g.expectsSheets() {
		return r, errStock // for want of its stock, the list may have been read as one of bars
	}
	return r, cmp.Or(err, errStock)
}

// Survey returns the tables that Read would find, with their headers and nothing read.
func Survey(src Source, opt Options) (tables []*reading.Table) {
	g := gatherer{opt: opt, src: src}
	if g.gatherLists() != nil {
		return nil
	}
	// Read reports these faults, and the tables are known without their answers.
	_, _ = g.gatherStock(), g.settleForm()
	for _, in := range g.inputs {
		tables = append(tables, reading.Survey(in))
	}
	return tables
}

func (g *gatherer) parseSides() (err error) {
	if g.items, err = newSide(g.opt, g.over, false); err != nil {
		return err
	}
	if g.stock, err = newSide(g.opt, g.over, true); err != nil {
		return err
	}
	g.items.Panels, g.stock.LastMark = g.expectsSheets(), g.items.Decimal
	g.stock.Panels = g.items.Panels
	return nil
}

func (g *gatherer) gatherLists() (err error) {
	if err := g.parseSides(); err != nil {
		return err
	}
	if g.own, err = openBook(g.src, g.opt.Encoding, g.items); err != nil {
		return err
	}
	sheets, err := g.own.itemSheets(g.items, g.opt)
	for _, sh := range sheets {
		if err := g.own.use(sh); err != nil {
			return err
		}
		g.inputs = append(g.inputs, reading.Input{Sheet: sh, Settings: g.items.forSheet(sh, false)})
	}
	return err
}

// gatherStock takes every --stock value or, without one, the stock sheets of the
// cut list's own workbook.
func (g *gatherer) gatherStock() error {
	if beside := StockBeside(g.src.Name); g.isCarried() && len(g.opt.Stock) == 0 && g.own.isText() && g.isFile(beside) {
		return g.addStockFile(beside)
	}
	if len(g.opt.Stock) == 0 || len(g.stock.sheets) > 0 && !slices.ContainsFunc(g.opt.Stock, isWorkbookName) {
		lacking := reading.Refuse(reading.InFile(g.src.title()),
			"a cut list needs stock; give {stock LENGTH[:COUNT][@PRICE]}, {stock LENGTHxWIDTH} or {stock FILE},"+
				" or add a sheet named Stock ({stock-sheet})")
		if err := g.addStock(g.own, g.stock, lacking); err != nil {
			return err
		}
	}
	var files []string
	for _, spec := range g.opt.Stock {
		e, err := parseSpec(spec, g.items.Decimal)
		if err == nil && (e.Width.Value == nil || !g.isFile(spec)) {
			g.supplies = append(g.supplies, Supply{Spec: spec})
			continue
		}
		if slices.Contains(files, spec) {
			return reading.Refuse(reading.InSetting("stock", spec), "the file is given twice")
		}
		files = append(files, spec)
		if errFile := g.addStockFile(spec); errors.Is(errFile, fs.ErrNotExist) && !looksLikeFile(spec) {
			return err
		} else if errFile != nil {
			return errFile
		}
	}
	return nil
}

func (g *gatherer) isCarried() bool {
	return len(g.inputs) > 0 && reading.IsCarried(g.inputs[0].Sheet, false)
}

// StockBeside names the file of stock that goes with a carried list in a text file.
func StockBeside(list string) string {
	extension := filepath.Ext(list)
	return strings.TrimSuffix(list, extension) + "-stock" + extension
}

// isFile tells a stock table with a name like 2x4 from a sheet.
func (g *gatherer) isFile(name string) bool {
	if g.opt.Open == nil {
		return false
	}
	_, err := g.opt.Open(name)
	return err == nil
}

func isWorkbookName(name string) bool { return strings.Contains(strings.ToLower(name), ".xls") }

func looksLikeFile(spec string) bool {
	lower := strings.ToLower(spec)
	return isWorkbookName(spec) || slices.ContainsFunc([]string{".csv", ".tsv", ".txt"}, func(ext string) bool {
		return strings.HasSuffix(lower, ext)
	})
}

func (g *gatherer) addStockFile(name string) error {
	from, s := g.own, g.stock
	if name != g.src.Name {
		if g.opt.Open == nil {
			return cells.Source{Name: name}.Unreadable(fs.ErrNotExist)
		}
		src, err := g.opt.Open(name)
		if err != nil {
			return err
		}
		if from, s, err = g.openStock(src); err != nil {
			return err
		}
		defer from.reportUnused(&g.said)
	}
	return g.addStock(from, s, reading.Refuse(reading.InSetting("stock", name),
		"this is the cut list itself, and has no sheet of stock; name one with {stock-sheet}"))
}

// openStock opens a file of stock, and returns the settings that hold for it.
func (g *gatherer) openStock(src Source) (from *book, s *side, err error) {
	opt, isOwn := g.opt.Own[src.Name]
	if !isOwn {
		from, err = openBook(src, g.opt.Encoding, g.stock)
		return from, g.stock, err
	}
	opt.Unit, opt.StockWeight, opt.StockRun, opt.AmountUnit = g.opt.Unit, g.opt.StockWeight, g.opt.StockRun, g.opt.AmountUnit
	if s, err = newSide(opt, g.over, true); err != nil {
		return nil, nil, err
	}
	s.Panels, s.LastMark = g.stock.Panels, g.stock.LastMark
	from, err = openBook(src, opt.Encoding, s)
	return from, s, err
}

// Keep returns the sheets of the cut list, or of one of its files of stock, split into cells
// as Read splits them. A worksheet that cannot be loaded is left out.
func Keep(src Source, opt Options, stock bool) (sheets []cells.Kept, err error) {
	g := gatherer{opt: opt, src: src}
	if err := g.parseSides(); err != nil {
		return nil, err
	}
	var from *book
	if stock {
		from, _, err = g.openStock(src)
	} else {
		from, err = openBook(src, opt.Encoding, g.items)
	}
	if err != nil {
		return nil, err
	}
	for _, sh := range from.Sheets {
		if from.Load(sh) == nil {
			sheets = append(sheets, sh.Keep())
		}
	}
	return sheets, nil
}

// addStock takes a book's sheets of stock, and returns lacking if it has none.
func (g *gatherer) addStock(from *book, s *side, lacking error) error {
	sheets, err := from.stockSheets(s, from == g.own)
	if len(sheets) == 0 {
		return cmp.Or(err, lacking)
	}
	for _, sh := range sheets {
		if err := from.use(sh); err != nil {
			return err
		}
		g.inputs = append(g.inputs, reading.Input{Sheet: sh, Settings: s.forSheet(sh, len(g.opt.Stock) > 1)})
		g.supplies = append(g.supplies, Supply{})
	}
	return nil
}
