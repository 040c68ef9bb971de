package page

import (
	"slices"
	"strings"
)

// Control is how the page sets one flag.
type Control struct {
	Flag    string   `json:"flag"`
	Label   string   `json:"label"`
	Hint    string   `json:"hint,omitempty"`
	Group   string   `json:"group"`
	Options []Option `json:"options,omitempty"` // none for free text; the first is the default
	Lines   bool     `json:"lines,omitempty"`   // it takes a value on each line
}

// Option is one entry of a menu.
type Option struct {
	Value string `json:"value"`
	Label string `json:"label"`
}

// The groups of controls. The last three are about reading, and are kept with the table that they describe.
const (
	sawGroup    = "saw" // always in view
	sheetGroup  = "sheets"
	planGroup   = "plan"
	timeGroup   = "periods"
	setupGroup  = "setups"
	lateGroup   = "late"
	minuteGroup = "minutes"
	amountGroup = "amounts"
	searchGroup = "search"
	listGroup   = "list"
	stockGroup  = "stock"
	rowGroup    = "rows" // a button under each table stands for these
)

// Controls are all the settings but the roles of columns, in the order shown.
func Controls() []Control {
	const automatic = "=Work it out"
	marks := menu(automatic, "point=Point: 1.5", "comma=Comma: 1,5")
	units := menu("=As under “Unit”", "mm=mm", "cm=cm", "m=m", "in=inches", "ft=feet")
	return slices.Concat(grouped(sawGroup,
		Control{Flag: "kerf", Label: "Kerf", Hint: "Width of the cut"},
		Control{Flag: "trim", Label: "Trim", Hint: "Lost at each end"},
		Control{Flag: "unit", Label: "Unit", Hint: "Of plain numbers", Options: menu("=As in the list", "mm=mm", "cm=cm", "m=m", "in=inches", "ft=feet")},
	), grouped(sheetGroup,
		Control{Flag: "rotate", Label: "Turning panels", Options: menu("=As in the list", "true=Panels may turn", "false=No panel turns")},
		Control{Flag: "stages", Label: "Stages of cuts", Hint: "A third stacks panels within a strip",
			Options: menu("=Three, or as in a JSON job", "2=Two", "3=Three", "4=Four", "any=Any number")},
		Control{Flag: "deduct-banding", Label: "Edge banding", Options: menu("=Cut the sizes as listed", "true=Take it off the sizes")},
		Control{Flag: "tape-thickness", Label: "Thickness of banding", Hint: "Where a tape's name gives none"},
		Control{Flag: "first-cut", Label: "First cuts", Options: menu("=Not set", "either=Either way", "length=Along the length", "width=Along the width")},
	), grouped(planGroup,
		Control{Flag: "objective", Label: "Aim", Options: menu("=Cost if priced, else waste",
			"waste=Least waste", "cost=Lowest cost", "objects=Fewest bars or sheets", "new_stock=Least new stock")},
		Control{Flag: "prefer", Label: "Among equal plans", Options: menu("=No preference", "patterns=Fewest set-ups", "leftover=Longest leftovers",
			"just-in-time=Least cut early")},
		Control{Flag: "min-offcut", Label: "Shortest offcut to keep", Hint: "Such as 500, or 300x200"},
		Control{Flag: "max-leftover", Label: "Longest leftover allowed"},
		Control{Flag: "max-pieces", Label: "Most pieces from one bar", Hint: "Or knives on a slitter"},
		Control{Flag: "overproduction", Label: "Spare pieces", Hint: "Beyond the order", Options: menu("=Not set", "true=Allowed", "false=Not allowed")},
		Control{Flag: "under-delivery", Label: "A tolerance such as ±5%", Options: menu("=Delivers no less", "true=May deliver less")},
		Control{Flag: "title", Label: "Title of the plan"},
		Control{Flag: "label-sheet", Label: "Sheets of labels", Options: menu(automatic,
			"L7160=A4, 21 labels (L7160)", "L7163=A4, 14 labels (L7163)", "5160=Letter, 30 labels (5160)", "5163=Letter, 10 labels (5163)")},
		Control{Flag: "stock-word", Label: "Call the stock", Options: menu(automatic, "bars=Bars", "rolls=Rolls", "boards=Boards", "sheets=Sheets")},
		Control{Flag: "stock-form", Label: "Kind of stock", Options: menu(automatic, "bars=Bars or rolls", "sheets=Sheets")},
	), grouped(setupGroup,
		Control{Flag: "setup-cost", Label: "Cost of a set-up", Hint: "A price; or for the least waste, the length that one is worth"},
		Control{Flag: "min-run", Label: "Shortest run", Hint: "Fewest bars or rolls in a set-up"},
	), grouped(timeGroup,
		Control{Flag: "alpha", Label: "Cost of holding pieces", Hint: "Per unit of length or area, per period"},
		Control{Flag: "beta", Label: "Cost of holding stock", Hint: "Per unit of length or area, per period"},
		Control{Flag: "capacity", Label: "Capacity", Hint: "Most bars or sheets in a period: 40, or 40,40,25"},
		Control{Flag: "group-by", Label: "One period is", Options: menu("=Each date listed", "day=A day", "week=A week", "month=A month")},
		Control{Flag: "plan-from", Label: "Plan from", Hint: "A date or a week. Earlier orders are due at once"},
	), grouped(lateGroup,
		Control{Flag: "best-effort", Label: "If the order cannot be met", Options: menu("=Say why", "true=Cut what can be cut")},
		Control{Flag: "late-cost", Label: "Cost of a late piece", Hint: "For each period that it is late"},
		Control{Flag: "unmet-cost", Label: "Cost of a piece not cut", Hint: "Given up, or bought in"},
	), grouped(minuteGroup,
		Control{Flag: "saw-minutes", Label: "Minutes in a period", Hint: "Such as 480, or 480,480,240"},
		Control{Flag: "object-minutes", Label: "Minutes for a bar or sheet", Hint: "To load it"},
		Control{Flag: "piece-minutes", Label: "Minutes for a piece"},
	), grouped(amountGroup,
		Control{Flag: "stock-weight", Label: "Weight of one coil or bar", Hint: "Such as 8t, or 6.4kg/mm"},
		Control{Flag: "stock-run", Label: "Running length of one roll", Hint: "Such as 2000m"},
	), grouped(searchGroup,
		Control{Flag: "time-limit", Label: "Time limit", Options: menu("=1 minute", "10s=10 seconds", "5m=5 minutes", "30m=30 minutes", "0s=None")},
		Control{Flag: "memory-limit", Label: "Memory limit", Options: menu("=256 MB", "64=64 MB", "1024=1 GB")},
	), grouped(listGroup,
		Control{Flag: "header-row", Label: "Header row", Hint: "Its number"},
		Control{Flag: "decimal", Label: "Decimal mark", Options: marks},
		Control{Flag: "date-order", Label: "Order of dates", Options: menu(automatic, "dmy=Day, month, year", "mdy=Month, day, year", "ymd=Year, month, day")},
		Control{Flag: "separator", Label: "Between cells", Options: menu(automatic, "comma=Commas", "semicolon=Semicolons", "tab=Tabs", "space=Spaces", "|=Bars: |")},
		Control{Flag: "encoding", Label: "Text encoding", Options: menu(automatic, "utf-8=UTF-8", "utf-16le=UTF-16",
			"windows-1252=Western", "windows-1250=Central European", "windows-1251=Cyrillic", "windows-1253=Greek", "windows-1254=Turkish",
			"windows-1255=Hebrew", "windows-1256=Arabic", "windows-1257=Baltic", "windows-1258=Vietnamese", "windows-874=Thai",
			"gbk=Chinese, simplified", "big5=Chinese, traditional", "shift-jis=Japanese", "euc-jp=Japanese, EUC", "euc-kr=Korean",
			"iso-8859-2=Central European, ISO", "koi8-r=Cyrillic, KOI8", "cp866=Cyrillic, DOS", "cp850=Western, DOS", "cp852=Central European, DOS",
			"macintosh=Western, Mac")},
		Control{Flag: "sheet", Label: "Worksheets of pieces", Hint: "One name on each line", Lines: true},
		Control{Flag: "amount-unit", Label: "Unit of amounts", Hint: "For orders by weight or running length",
			Options: menu(automatic, "kg=kg", "t=tonnes", "lb=pounds", "m=metres", "km=kilometres", "ft=feet", "yd=yards")},
		Control{Flag: "skip-hidden", Label: "Hidden rows", Options: menu("=Read them", "true=Leave them out")},
		Control{Flag: "struck-rows", Label: "Rows struck through", Options: menu("=Ask", "skip=Leave them out", "read=Read them")},
		Control{Flag: "other-tables", Label: "Further tables", Options: menu("=Ask", "skip=Leave them out", "read=Read them")},
		Control{Flag: "list-unit", Label: "Unit of the list", Options: units},
		Control{Flag: "round", Label: "Round lengths to", Hint: "Such as 0.5"},
	), grouped(stockGroup,
		Control{Flag: "stock-header-row", Label: "Header row of the stock", Hint: "Its number"},
		Control{Flag: "stock-decimal", Label: "Decimal mark of the stock", Options: marks},
		Control{Flag: "stock-unit", Label: "Unit of the stock", Options: units},
		Control{Flag: "stock-sheet", Label: "Worksheets of stock", Hint: "One name on each line", Lines: true},
	), grouped(rowGroup,
		Control{Flag: "skip-rows", Label: "Leave out"},
		Control{Flag: "stock-skip-rows", Label: "Leave out"},
	))
}

func grouped(group string, controls ...Control) []Control {
	for n := range controls {
		controls[n].Group = group
	}
	return controls
}

// menu takes each option as VALUE=LABEL.
func menu(entries ...string) []Option {
	options := make([]Option, len(entries))
	for n, entry := range entries {
		options[n].Value, options[n].Label, _ = strings.Cut(entry, "=")
	}
	return options
}

func controlOf(flag string) (Control, bool) {
	all := Controls()
	if n := slices.IndexFunc(all, func(c Control) bool { return c.Flag == flag }); n >= 0 {
		return all[n], true
	}
	return Control{}, false
}

// show is a value as the control shows it.
func (c Control) show(value string) string {
	if n := slices.IndexFunc(c.Options, func(o Option) bool { return o.Value == value }); n >= 0 {
		return c.Options[n].Label
	}
	return value
}
