package table

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/phrase"
	"example.com/cutplan/cmd/cutplan/internal/reading"
	"example.com/cutplan/cmd/cutplan/internal/words"
	"example.com/cutplan/internal/measure"
)

// sheetFlag returns one of the settings given that only sheets have a use for. Its name is empty if there is none.
func (o *Options) sheetFlag() phrase.Setting {
	given := phrase.Given(o)
	if o.Rotate != nil {
		return phrase.Setting{Name: "rotate", Value: given["rotate"][0]}
	}
	for _, name := range []string{"first-cut", "stages", "width-column", "grain-column", "rotate-column",
		"stock-width-column", "stock-grain-column"} {
		if values := given[name]; values != nil && !reading.IsNone(values[0]) {
			return phrase.Setting{Name: name}
		}
	}
	return phrase.Setting{}
}

// expectsSheets reports whether the flags speak of sheets, before any table is read.
func (g *gatherer) expectsSheets() bool {
	return g.opt.sheetFlag().Name != "" || strings.EqualFold(g.opt.StockForm, "sheets") ||
		slices.ContainsFunc(g.opt.Stock, func(spec string) bool {
			return spec != "" && words.IsDigits(spec[:1]) && strings.ContainsAny(spec, "xX×*") &&
				!looksLikeFile(spec) &&
				!g.isFile(spec)
		})
}

// settleForm tells every table whether the stock is sheets.
func (g *gatherer) settleForm() error {
	var bar, sheet string
	thick := false
	for _, s := range g.supplies {
		if e, err := parseSpec(s.Spec, g.items.Decimal); err == nil && e.Width.Value == nil {
			bar = s.Spec
		} else if err == nil {
			sheet, thick = s.Spec, thick || e.Material != nil
		}
	}
	sheets, err := g.isSheets(bar, sheet)
	if sheets && (g.opt.StockWeight != "" || g.opt.StockRun != "" || g.opt.AmountUnit != "") {
		return reading.Refuse(reading.InSetting("stock-weight", ""),
			"panels are ordered in pieces, not by weight or running length")
	}
	for _, in := range g.inputs {
		in.Settings.Panels, in.Settings.Thick, in.Settings.AllTurn = sheets, thick, g.opt.Rotate != nil && *g.opt.Rotate
	}
	return err
}

// isSheets goes by the --stock values, of which bar and sheet are one each, then by the flags, and last by the tables.
func (g *gatherer) isSheets(bar, sheet string) (bool, error) {
	form, flag := strings.ToLower(g.opt.StockForm), g.opt.sheetFlag()
	isCarried := func(in reading.Input) bool { return reading.IsCarried(in.Sheet, in.Settings.Stock) }
	if i := slices.IndexFunc(g.inputs, isCarried); i >= 0 && form == "" {
		form = "bars"
		if g.inputs[i].Settings.Panels {
			form = "sheets"
		}
	}
	switch {
	case form != "" && form != "bars" && form != "sheets":
		return false, reading.Refuse(reading.InSetting("stock-form", ""), "%s is neither bars nor sheets",
			cells.Quote(g.opt.StockForm))
	case bar != "" && (sheet != "" || form == "sheets"):
		return false, reading.Refuse(reading.InSetting("stock", bar),
			"this has no width, and a job cuts either bars or sheets; give a sheet as {stock LENGTHxWIDTH}")
	case sheet != "" && form == "bars":
		return false, reading.Refuse(reading.InSetting("stock", sheet),
			"this is a sheet, but {stock-form} says bars; give bars as {stock LENGTH[:COUNT]}")
	case flag.Name != "" && (bar != "" || form == "bars"):
		return false, reading.Refuse(reading.InSetting(flag.Name, flag.Value),
			"this is for sheets, and the stock is bars; give a sheet as {stock LENGTHxWIDTH}")
	case bar != "" || form == "bars":
		return false, nil
	case sheet != "" || form == "sheets" || flag.Name != "", slices.ContainsFunc(g.inputs, listsOwnSheets):
		return true, nil
	case g.opt.StockWeight != "" || g.opt.StockRun != "":
		return false, nil
	}
	return reading.HoldsSheets(g.inputs)
}

// listsOwnSheets tells the table that --offcuts writes for sheets.
func listsOwnSheets(in reading.Input) bool {
	return in.Settings.Stock && isOwnOffcuts(in.Sheet) && strings.HasPrefix(in.Sheet.Rows[0].Text(2), "Width")
}

// settleSides says which side is a panel's length, where the list leaves that open.
// If the panels fit their sheets only the other way round, that is the one reading with a plan.
func (b *builder) settleSides() {
	if !slices.ContainsFunc(b.lists, func(t *table) bool { return t.GuessedSides }) {
		return
	}
	turn := b.opt.Rotate != nil && *b.opt.Rotate
	size := func(e *entry) (length, width float64) {
		return millimetres(e.Length, measure.None), millimetres(e.Width, measure.None)
	}
	fits := func(swapped bool) bool {
		return !slices.ContainsFunc(b.items, func(p *entry) bool {
			length, width := size(p)
			if swapped {
				length, width = width, length
			}
			free := p.Turning == reading.MayTurn || p.Turning == reading.Unsaid && turn
			return !free && !slices.ContainsFunc(b.stock, func(s *entry) bool {
				x, y := size(s)
				return s.material == p.material && length <= x && width <= y
			})
		})
	}
	const flags = "({length-column} and {width-column} change that)"
	if len(b.stock)*len(b.items) <= reading.MaxJobCells && !fits(false) && fits(true) {
		for _, e := range b.items {
			e.SwapSides()
		}
		b.notes.assume("no header names a panel's length, and the panels fit the sheet only with their width" +
			" along it " + flags)
	} else {
		b.notes.assume("no header names a panel's length: its height, or else its width," +
			" is taken to lie along the sheet's length " + flags)
	}
}

// settleTurning says of every panel whether it may turn. A row's own word comes
// before the flag's, and a panel of which neither speaks is held.
func (b *builder) settleTurning() {
	if !b.lists[0].Panels {
		return
	}
	turn := b.opt.Rotate != nil && *b.opt.Rotate
	var unsaid, overruled []*entry
	held := false
	for _, e := range b.items {
		switch {
		case e.Turning == reading.Unsaid:
			unsaid = append(unsaid, e)
			if turn {
				e.Turning = reading.MayTurn
			}
		case b.opt.Rotate != nil && turn != (e.Turning == reading.MayTurn):
			overruled = append(overruled, e)
		}
		held = held || e.Turning != reading.MayTurn
	}
	switch {
	case b.opt.Rotate != nil || len(unsaid) == 0:
	case len(unsaid) == len(b.items):
		b.notes.assume("no panel is turned: each one's length lies along the sheet's ({rotate} lets them turn," +
			" and {rotate false} confirms this)")
	default:
		b.notes.assume("panels whose rows say nothing of grain or turning are not turned ({rotate} lets them): %s",
			placesOf(unsaid))
	}
	if len(overruled) > 0 {
		b.notes.assume("the list's own column wins over %s ({grain-column none} changes that): %s", b.opt.sheetFlag(),
			placesOf(overruled))
	}
	isWide := func(e *entry) bool {
		return e.table == nil && millimetres(e.Width, measure.None) > millimetres(e.Length, measure.None)
	}
	if i := slices.IndexFunc(b.stock, isWide); i >= 0 && held {
		b.notes.assume("%s: the first side is taken as the length, though it is the shorter;"+
			" if the grain runs the long way, write the longer first", b.stock[i].brief().Text)
	}
	if i := slices.IndexFunc(b.stock, func(e *entry) bool { return e.Turning == reading.MayTurn }); i >= 0 && held {
		b.notes.assume("%s: the sheet has no grain, but only the cut list or {rotate} lets a panel turn",
			b.stock[i].brief().Text)
	}
}

// checkSlivers refuses 12x6000 for a sheet: it was meant to count bars.
func (b *builder) checkSlivers() error {
	for _, e := range b.stock {
		if e.table != nil || e.Width.Value == nil {
			continue
		}
		length, width := millimetres(e.Length, measure.None), millimetres(e.Width, measure.None)
		fits := func(p *entry) bool {
			return min(millimetres(p.Length, measure.None), millimetres(p.Width, measure.None)) <= min(length, width)
		}
		if 20*min(length, width) < max(length, width) && !slices.ContainsFunc(b.items, fits) {
			return reading.Refuse(e.place(),
				"as a sheet, this is narrower than every panel; a number of bars is given as {stock LENGTH:COUNT}")
		}
	}
	return nil
}

// adjustSheets applies the flags for sheets to a job that did not come from a table.
func adjustSheets(job *cutting.Job, opt Options) error {
	if flag := opt.sheetFlag(); flag.Name != "" && !job.HasSheets() {
		return reading.Refuse(reading.InSetting(flag.Name, flag.Value),
			"this is for sheets, and the job's stock has no width")
	}
	if opt.Rotate != nil {
		job.Items = slices.Clone(job.Items)
		for i := range job.Items {
			job.Items[i].Rotate = *opt.Rotate
		}
	}
	return cmp.Or(setFirstCut(job, opt.FirstCut), setStages(job, opt.Stages))
}

func setFirstCut(job *cutting.Job, text string) error {
	way := cutting.Direction(strings.ToLower(text))
	if !slices.Contains([]cutting.Direction{"", cutting.AlongLength, cutting.AlongWidth, cutting.EitherWay}, way) {
		return reading.Refuse(reading.InSetting("first-cut", ""), "%s is not length, width or either",
			cells.Quote(text))
	}
	job.FirstCut = cmp.Or(way, job.FirstCut)
	return nil
}

func setStages(job *cutting.Job, text string) error {
	n, err := strconv.ParseInt(text, 10, 32)
	switch {
	case text == "":
	case strings.EqualFold(text, "any"):
		job.Stages = cutting.AnyStages
	case err != nil || n < 2:
		return reading.Refuse(reading.InSetting("stages", ""), "%s is neither a whole number from 2 up nor any",
			cells.Quote(text))
	default:
		job.Stages = int(n)
	}
	return nil
}
