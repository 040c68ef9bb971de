package table

import (
	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/cmd/cutplan/internal/phrase"
)

// Options are the flags that say how to read a cut list and its stock. The zero
// value works out everything that the files themselves settle.
type Options struct {
	Stock []string `group:"Cut lists" sep:"none" placeholder:"SPEC" help:"Stock for a cut list: a table file, or LENGTH[xWIDTH][:COUNT][@PRICE]. Repeatable."`
	Unit  string   `group:"Cut lists" placeholder:"UNIT" help:"Unit of bare numbers and of the output: mm, cm, m, in or ft."`

	Rotate        *bool  `group:"Sheets" negatable:"" help:"Let panels turn, so that their length may lie across the sheet. A cut list's own column comes first."`
	FirstCut      string `group:"Sheets" placeholder:"WAY" help:"The strips run along the sheet's length, its width, or either."`
	Stages        string `group:"Sheets" placeholder:"N" help:"Most stages of cuts: 2 (the default) for strips and then panels, 3 to stack panels within a strip, a higher number, or any."`
	DeductBanding bool   `group:"Sheets" help:"The sizes are finished sizes: cut each panel smaller by the thickness of its edge banding."`
	TapeThickness string `group:"Sheets" placeholder:"LENGTH" help:"For --deduct-banding, the thickness of the tapes whose names give none."`
	StockForm     string `group:"Sheets" placeholder:"FORM" help:"What a stock table with a length and a width lists: bars or sheets."`

	StockWeight string `group:"Orders by weight or running length" placeholder:"WEIGHT" help:"What one object weighs: 8t; or, for several widths, 8t/1250 or 6.4kg/mm."`
	StockRun    string `group:"Orders by weight or running length" placeholder:"LENGTH" help:"How far one roll of stock runs, such as 2000m; piece if each piece counts by its own length."`
	AmountUnit  string `group:"Orders by weight or running length" placeholder:"UNIT" help:"Unit of bare quantities, weights and running lengths: kg, t, lb, m or ft."`

	UnderDelivery bool `group:"Cut lists" help:"Let a tolerance such as ±5% deliver less than is ordered, as well as more."`

	GroupBy     string   `group:"Cut lists" placeholder:"SPAN" help:"Make one period of each calendar day, week or month (default: of each date listed)."`
	PlanFrom    string   `group:"Cut lists" placeholder:"DATE" help:"The first period. What is due before it is overdue, and falls due at once."`
	DateOrder   string   `group:"Cut lists" placeholder:"ORDER" help:"How to read 03/04/27: dmy, mdy or ymd."`
	Decimal     string   `group:"Cut lists" placeholder:"MARK" help:"Decimal mark, for numbers like 1.840: point or comma."`
	Round       string   `group:"Cut lists" placeholder:"LENGTH" help:"Round the pieces' lengths to the nearest multiple of this."`
	Encoding    string   `group:"Cut lists" placeholder:"NAME" help:"Text encoding, such as utf-16le, windows-1250 or macintosh."`
	Separator   string   `group:"Cut lists" placeholder:"CHAR" help:"What separates the cut list's cells: a character, tab or space."`
	Sheet       []string `group:"Cut lists" sep:"none" placeholder:"NAME" help:"Worksheet with the pieces. Repeatable."`
	HeaderRow   int      `group:"Cut lists" placeholder:"N" help:"Row with the column names; rows above it are left out."`
	SkipRows    string   `group:"Cut lists" placeholder:"ROWS" help:"Rows to leave out, such as 7,12-15."`
	SkipHidden  bool     `group:"Cut lists" help:"Leave out a workbook's hidden rows."`
	StruckRows  string   `group:"Cut lists" placeholder:"ACTION" help:"What to do with a workbook's rows that are struck through: skip or read."`
	OtherTables string   `group:"Cut lists" placeholder:"ACTION" help:"What to do with further tables in a sheet that may not list pieces: skip or read."`
	ListUnit    string   `group:"Cut lists" placeholder:"UNIT" help:"Unit of the cut list's bare numbers, if it is not that of --unit."`

	LengthColumn       string   `group:"Cut list columns (by header, letter or number; none for no column)" placeholder:"COL" help:"Length of a piece."`
	WidthColumn        string   `group:"Cut list columns (by header, letter or number; none for no column)" placeholder:"COL" help:"Width of a panel."`
	GrainColumn        string   `group:"Cut list columns (by header, letter or number; none for no column)" placeholder:"COL" help:"Yes or a direction holds a panel as it is. In COL=VALUE, the value means along the width."`
	RotateColumn       string   `group:"Cut list columns (by header, letter or number; none for no column)" placeholder:"COL" help:"Yes lets a panel turn. In COL=VALUE, so does the value, and other codes hold it."`
	QuantityColumn     string   `group:"Cut list columns (by header, letter or number; none for no column)" placeholder:"COL" help:"Number of pieces."`
	AmountColumn       string   `group:"Cut list columns (by header, letter or number; none for no column)" placeholder:"COL" help:"Weight or running length ordered."`
	ExtraColumn        string   `group:"Cut list columns (by header, letter or number; none for no column)" placeholder:"COL" help:"How many more pieces may be cut. With a quantity of 0, the row is a filler."`
	ExtraPercentColumn string   `group:"Cut list columns (by header, letter or number; none for no column)" placeholder:"COL" help:"The same, as a percentage of the quantity."`
	MaxQuantityColumn  string   `group:"Cut list columns (by header, letter or number; none for no column)" placeholder:"COL" help:"The same, as the most that may be cut in all."`
	UnderColumn        string   `group:"Cut list columns (by header, letter or number; none for no column)" placeholder:"COL" help:"How much less may be delivered: a count, an amount or a percentage. Under a header such as Min, the least in all."`
	AddColumn          []string `group:"Cut list columns (by header, letter or number; none for no column)" sep:"none" placeholder:"COL" help:"More of the same pieces, such as spares or the other hand, to add to the quantity. Repeatable."`
	SetsColumn         string   `group:"Cut list columns (by header, letter or number; none for no column)" placeholder:"COL" help:"Number of assemblies, by which the quantity is multiplied."`
	NameColumn         string   `group:"Cut list columns (by header, letter or number; none for no column)" placeholder:"COL" help:"Label of a piece."`
	MaterialColumn     []string `group:"Cut list columns (by header, letter or number; none for no column)" sep:"none" placeholder:"COL" help:"Material, profile or grade. Repeatable."`
	SectionColumn      []string `group:"Cut list columns (by header, letter or number; none for no column)" sep:"none" placeholder:"COL" help:"A text with a section, a species or a thickness in it. Repeatable."`
	DateColumn         string   `group:"Cut list columns (by header, letter or number; none for no column)" placeholder:"COL" help:"Due date, week or period."`
	InStoreColumn      string   `group:"Cut list columns (by header, letter or number; none for no column)" placeholder:"COL" help:"How many of the row's pieces are cut already."`
	LateCostColumn     string   `group:"Cut list columns (by header, letter or number; none for no column)" placeholder:"COL" help:"Cost of a piece for each period that it is late."`
	UnmetCostColumn    string   `group:"Cut list columns (by header, letter or number; none for no column)" placeholder:"COL" help:"Cost of giving a piece up, or buying it in."`
	PeriodColumns      string   `group:"Cut list columns (by header, letter or number; none for no column)" placeholder:"FIRST:LAST" help:"Columns with one period's quantities each."`
	SizeColumns        string   `group:"Cut list columns (by header, letter or number; none for no column)" placeholder:"FIRST:LAST" help:"Columns with one material's quantities each, such as D10, D13, D16."`
	BandingColumn      []string `group:"Cut list columns (by header, letter or number; none for no column)" sep:"none" placeholder:"COL" help:"The tape on an edge. Repeatable; four whose headers name no edge are L1, L2, W1 and W2."`
	NoteColumn         []string `group:"Cut list columns (by header, letter or number; none for no column)" sep:"none" placeholder:"COL" help:"A text that travels with a piece to the cut list and the labels, such as its order. Repeatable."`
	IncludeColumn      string   `group:"Cut list columns (by header, letter or number; none for no column)" placeholder:"COL" help:"Read only the rows with yes in this column."`
	ExcludeColumn      string   `group:"Cut list columns (by header, letter or number; none for no column)" placeholder:"COL" help:"Leave out the rows with yes, cancelled, on hold or done in this column."`
	IgnoreColumn       []string `group:"Cut list columns (by header, letter or number; none for no column)" sep:"none" placeholder:"COL" help:"A column that changes nothing. Repeatable."`

	StockSheet                []string `group:"Stock tables" sep:"none" placeholder:"NAME" help:"Worksheet with the stock. Repeatable."`
	StockHeaderRow            int      `group:"Stock tables" placeholder:"N" help:"Row with the column names."`
	StockSkipRows             string   `group:"Stock tables" placeholder:"ROWS" help:"Rows to leave out."`
	StockDecimal              string   `group:"Stock tables" placeholder:"MARK" help:"Decimal mark: point or comma."`
	StockUnit                 string   `group:"Stock tables" placeholder:"UNIT" help:"Unit of the stock's bare numbers, in tables and in --stock, if it is not that of --unit."`
	StockLengthColumn         string   `group:"Stock tables" placeholder:"COL" help:"Length of an object."`
	StockWidthColumn          string   `group:"Stock tables" placeholder:"COL" help:"Width of a sheet."`
	StockGrainColumn          string   `group:"Stock tables" placeholder:"COL" help:"The side that a sheet's grain runs along; or COL=VALUE for the width."`
	StockQuantityColumn       string   `group:"Stock tables" placeholder:"COL" help:"Number of objects; an empty cell is no limit."`
	StockSetsColumn           string   `group:"Stock tables" placeholder:"COL" help:"Number of bundles, by which the quantity is multiplied."`
	StockNameColumn           string   `group:"Stock tables" placeholder:"COL" help:"Label of an object."`
	StockMaterialColumn       []string `group:"Stock tables" sep:"none" placeholder:"COL" help:"Material, profile or grade. Repeatable."`
	StockSectionColumn        []string `group:"Stock tables" sep:"none" placeholder:"COL" help:"A text with a section, a species or a thickness in it. Repeatable."`
	StockPriceColumn          string   `group:"Stock tables" placeholder:"COL" help:"Price of one object."`
	StockOffcutColumn         string   `group:"Stock tables" placeholder:"COL" help:"Marks the offcuts, with yes or a word like remnant; or COL=VALUE, or all."`
	StockTrimColumn           string   `group:"Stock tables" placeholder:"COL" help:"Length lost at each end, in place of --trim."`
	StockMaxPiecesColumn      string   `group:"Stock tables" placeholder:"COL" help:"Most pieces from one object, in place of --max-pieces."`
	StockMachineColumn        string   `group:"Stock tables" placeholder:"COL" help:"The machine that cuts the row."`
	StockMinutesColumn        string   `group:"Stock tables" placeholder:"COL" help:"Minutes that one object takes on that machine."`
	StockMachineMinutesColumn string   `group:"Stock tables" placeholder:"COL" help:"Minutes that the machine has in each period."`
	StockWeightColumn         string   `group:"Stock tables" placeholder:"COL" help:"Weight of one object."`
	StockRunColumn            string   `group:"Stock tables" placeholder:"COL" help:"Running length of one roll."`
	StockDateColumn           string   `group:"Stock tables" placeholder:"COL" help:"Date, week or period of arrival."`
	StockPeriodColumns        string   `group:"Stock tables" placeholder:"FIRST:LAST" help:"Columns with one period's arrivals each."`
	StockSizeColumns          string   `group:"Stock tables" placeholder:"FIRST:LAST" help:"Columns with one material's quantities each."`
	StockIncludeColumn        string   `group:"Stock tables" placeholder:"COL" help:"Read only the rows with yes in this column."`
	StockExcludeColumn        string   `group:"Stock tables" placeholder:"COL" help:"Leave out the rows with yes, reserved or used in this column."`
	StockIgnoreColumn         []string `group:"Stock tables" sep:"none" placeholder:"COL" help:"A column that changes nothing. Repeatable."`

	// Open returns a file that Stock names, or an error that is fs.ErrNotExist if
	// there is none. If it is nil there are no files but the cut list's.
	Open func(name string) (Source, error) `kong:"-"`
	// Own holds, by its name, the options for a file of stock that has answers of its own.
	Own map[string]Options `kong:"-"`
	// Voice words the settings that notes and warnings name; nil words them as flags.
	Voice phrase.Voice `kong:"-"`
	// Merged makes one item of the rows that differ only in their notes or their banding, and drops both.
	Merged bool `kong:"-"`
	// Pasted says that the source is a table or a JSON job, whatever its name.
	Pasted bool `kong:"-"`
}

// Overrides are the flags whose meaning depends on the unit of length, as they
// were typed. An empty one leaves the job's value alone. Load and Adjust put
// them all into the job, so the caller must not set them again.
type Overrides struct {
	Kerf, Trim, MinOffcut string // lengths, with or without a unit
	MaxLeftover           string // a length, or none
	Alpha, Beta           string // costs per unit of length and period
	LateCost, UnmetCost   string // costs in the objective's unit, or none
	Objective             cutting.Objective
	MaxPieces             string // only for judging a column of knives; the caller applies it
	SetupCost             string // a cost in the objective's unit, or none
	MinRun                string // only for judging a column; the caller applies it
}
