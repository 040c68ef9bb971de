package cells

import (
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/numfmt"
	"example.com/cutplan/cmd/cutplan/internal/words"
)

// Kept is a sheet as an editor keeps it. It reads as the file that it came from, until a
// cell is changed. Its JSON is part of the page's job file, so no field may change its meaning.
type Kept struct {
	Name          string    `json:"name,omitempty"`      // of a worksheet
	Separator     string    `json:"separator,omitempty"` // of delimited text
	Hidden        bool      `json:"hidden,omitempty"`
	HiddenColumns []int     `json:"hiddenColumns,omitempty"`
	From1904      bool      `json:"from1904,omitempty"`
	Rows          []KeptRow `json:"rows"` // with the empty ones, so that the first is row 1
}

// KeptRow is one row of a Kept sheet.
type KeptRow struct {
	Cells  []KeptCell `json:"cells"`
	Out    string     `json:"out,omitempty"` // why the user left the row out
	Hidden bool       `json:"hidden,omitempty"`
	Merged []int      `json:"merged,omitempty"`
}

// KeptCell is a text, and what a workbook said of it. In JSON, a cell that is only text is a string.
type KeptCell struct {
	Text   string  `json:"text"`
	Shown  string  `json:"shown,omitempty"` // for an editor, if the format shows the text otherwise
	Kind   string  `json:"kind,omitempty"`
	Format string  `json:"format,omitempty"`
	Value  float64 `json:"value,omitempty"` // that the format shows
	Struck bool    `json:"struck,omitempty"`
	Doubt  string  `json:"doubt,omitempty"`
}

var (
	kindNames  = []string{Typed: "", Number: "number", Date: "date", Boolean: "boolean", Error: "error", Uncomputed: "formula"}
	doubtNames = []string{noDoubt: "", amended: "amended", recomputed: "recomputed", unchecked: "unchecked"}
)

// KeptAs returns a cell with no format.
func KeptAs(text string, kind Kind) KeptCell {
	if kind == Number && words.IsDigits(text) {
		kind = Typed // digits have one reading
	}
	return KeptCell{Text: text, Kind: kindNames[kind]}
}

// keptFields is a KeptCell without its methods.
type keptFields KeptCell

// MarshalJSON writes a string or an object.
func (c KeptCell) MarshalJSON() ([]byte, error) {
	if c == (KeptCell{Text: c.Text}) {
		return json.Marshal(c.Text)
	}
	return json.Marshal(keptFields(c))
}

// UnmarshalJSON also takes a number, as someone who edits the file may write one.
func (c *KeptCell) UnmarshalJSON(data []byte) error {
	*c = KeptCell{}
	switch data[0] {
	case '"', 'n':
		return json.Unmarshal(data, &c.Text)
	case '{':
		if err := json.Unmarshal(data, (*keptFields)(c)); err != nil {
			return err
		}
		if !slices.Contains(kindNames, c.Kind) || !slices.Contains(doubtNames, c.Doubt) {
			return fmt.Errorf("the cell %s has an unknown kind or doubt", Quote(c.Text))
		}
		return nil
	}
	var number json.Number
	err := json.Unmarshal(data, &number)
	*c = KeptAs(number.String(), Number)
	return err
}

// Keep returns a sheet that has been loaded, for editing.
func (s *Sheet) Keep() Kept {
	k := Kept{Name: s.Name, Separator: s.Dialect.Separator, Hidden: s.Hidden, HiddenColumns: s.HiddenColumns,
		From1904: s.from1904, Rows: []KeptRow{}}
	for i := range s.Rows {
		r := &s.Rows[i]
		for len(k.Rows) < r.N-1 {
			k.Rows = append(k.Rows, KeptRow{Cells: []KeptCell{}})
		}
		row := KeptRow{Cells: make([]KeptCell, max(len(r.Cells), min(r.Fields, MaxColumns))), Hidden: r.Hidden, Merged: r.Merged}
		for col := range r.Cells {
			row.Cells[col] = r.Keep(col)
		}
		k.Rows = append(k.Rows, row)
	}
	return k
}

// Keep returns a cell for editing.
func (r *Row) Keep(col int) KeptCell {
	s, text := r.storedAt(col), r.Text(col)
	if text == "" {
		return KeptCell{}
	}
	c := KeptAs(text, s.kind)
	c.Struck, c.Doubt = s.struck, doubtNames[s.doubt]
	shown := r.Shown(col)
	if shown == text && r.Unit(col) == "" {
		return c
	}
	c.Kind, c.Format, c.Value = kindNames[s.kind], s.format.code, s.value
	// An editor shows neither a date that has two readings nor a rounded number.
	number, err := strconv.ParseFloat(shown, 64)
	switch unit := r.Unit(col); {
	case s.kind == Typed, r.IsPercent(col), s.kind == Number && err == nil && number == s.value:
		c.Shown = shown
	case !strings.HasSuffix(text, unit):
		c.Shown = text + " " + unit
	}
	return c
}

// openKept makes a book of the sheets that have any cells.
func openKept(src Source) (*Book, error) {
	book := &Book{File: src.Title()}
	for _, k := range src.Kept {
		if slices.ContainsFunc(k.Rows, func(r KeptRow) bool { return len(r.Cells) > MaxColumns }) {
			return nil, tooLarge(book.File, MaxColumns, "columns")
		}
		sh := k.sheet(book.File)
		if len(sh.Rows) > MaxRows {
			return nil, tooLarge(sh.Title(), MaxRows, "rows")
		}
		if len(sh.Rows) > 0 {
			book.Sheets = append(book.Sheets, sh)
		}
	}
	if len(book.Sheets) == 0 {
		return nil, refuse(book.File, "the table is empty")
	}
	return book, nil
}

func (k Kept) sheet(file string) *Sheet {
	sh := &Sheet{File: file, Name: k.Name, Dialect: Dialect{Separator: k.Separator}, Hidden: k.Hidden,
		HiddenColumns: k.HiddenColumns, from1904: k.From1904, kept: true}
	formats := map[string]*format{}
	var text strings.Builder
	for n, row := range k.Rows {
		r := Row{N: n + 1, Fields: len(row.Cells), Hidden: row.Hidden, Merged: row.Merged}
		for _, c := range row.Cells {
			if formats[c.Format] == nil && c.Format != "" {
				formats[c.Format] = &format{numfmt.Parse(c.Format), c.Format, k.From1904}
			}
			s := c.stored(formats[c.Format])
			sh.Fractions = sh.Fractions || s.kind == Number && s.format.For(s.value).Fraction
			r.Cells, r.stored = append(r.Cells, Trim(c.Text)), append(r.stored, s)
		}
		for last := len(r.Cells) - 1; last >= 0 && r.Cells[last] == ""; last-- {
			r.Cells, r.stored = r.Cells[:last], r.stored[:last]
		}
		if len(r.Cells) > 0 {
			sh.Rows = append(sh.Rows, r)
		}
		if len(r.Cells) > 0 && row.Out != "" {
			sh.LeftOut = append(sh.LeftOut, [2]int{r.N, r.N})
		}
		if k.Separator != "" {
			text.WriteString(unbroken.Replace(strings.Join(r.Cells, k.joint())) + "\n")
		}
	}
	sh.Text = text.String()
	return sh
}

var unbroken = strings.NewReplacer("\r", " ", "\n", " ")

// joint stands between cells in a line of text. After a comma, a blank keeps two numbers from reading as one.
func (k Kept) joint() string {
	if k.Separator == "," || k.Separator == ";" {
		return k.Separator + " "
	}
	return k.Separator
}

var generalFormat = &format{Format: &numfmt.Format{}}

func (c KeptCell) stored(f *format) stored {
	s := stored{kind: Kind(slices.Index(kindNames, c.Kind)), doubt: doubt(slices.Index(doubtNames, c.Doubt)),
		struck: c.Struck, value: c.Value, format: f}
	if s.kind == Number && f == nil {
		s.value, _ = strconv.ParseFloat(c.Text, 64) // if it is no number, the reader refuses the text
		s.format = generalFormat
	}
	return s
}
