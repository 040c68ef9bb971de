package reading

import (
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/words"
	"example.com/cutplan/internal/plain"
)

// Stuff is a material: a profile, a grade and the like, from one or more cells.
type Stuff struct {
	Name  string   // as first written
	Key   string   // equal for two spellings of one material
	Parts []string // the key of each cell
}

// MaterialKey makes "IPE 200" and "ipe200" one material.
func MaterialKey(text string) string {
	text = strings.TrimRight(strings.Trim(norm.NFKC.String(text), "*`"), ".")
	return strings.Map(func(r rune) rune {
		switch r {
		case ' ':
			return -1
		case '×', '*', 'х':
			return 'x'
		case ',':
			return '.'
		case '⌀', '∅', 'φ':
			return 'ø'
		}
		return r
	}, strings.ToLower(text))
}

// partKey also makes D16, Ø16, 16 mm and 16.0 one size.
func partKey(text string) string {
	key := MaterialKey(text)
	number := strings.TrimSuffix(strings.TrimPrefix(strings.TrimPrefix(key, "ø"), "d"), "mm")
	if x, err := strconv.ParseFloat(number, 64); err == nil && words.IsDigits(number[:1]) && (number[0] != '0' || x < 1) && !strings.ContainsAny(number, "ex") {
		return strconv.FormatFloat(x, 'f', -1, 64)
	}
	return key
}

// Thickness is the material of which only that is known.
func Thickness(text string) *Stuff { return newStuff([]string{text}, thicknessKey) }

func newStuff(texts []string, partKey func(string) string) *Stuff {
	m := &Stuff{}
	for i, text := range texts {
		joint := " "
		switch {
		case i == 0:
			joint = ""
		case isLength(text) && isLength(texts[i-1]): // the sides of a section
			joint = "x"
		}
		m.Name, m.Key = m.Name+joint+text, m.Key+strings.TrimSpace(joint)+partKey(text)
		m.Parts = append(m.Parts, partKey(text))
	}
	return m
}

func (t *reader) sectionIn(r *cells.Row, col int) words.Section {
	if t.Panels {
		return words.FindBoard(r.Text(col))
	}
	text, length := r.Text(col), 0.0
	if words.HasDigit(text) {
		length, _ = strconv.ParseFloat(strings.ReplaceAll(strings.TrimRight(t.lengthText(r), ` mcinft"'`), ",", "."), 64)
	}
	return words.FindSection(text, length)
}

// sectionParts returns what a description says of the material. One with no
// section is a material of its own.
func (t *reader) sectionParts(r *cells.Row, col int) []string {
	text := r.Text(col)
	if s := t.sectionIn(r, col); s.Sized || len(s.Stuff) > 0 || s.Size != "" && s.Rest == "" {
		return s.Parts()
	}
	if isBlank(text) {
		return nil
	}
	return []string{text}
}

// group is the rows under a heading that names their material.
type group struct {
	row   int // of the heading
	texts []string
}

// findGroups takes the materials from headings such as "IPE200" or "Material: oak"
// between the rows, from the names of several sheets, or from the quantities' header.
func (t *reader) findGroups(all []*reader) {
	if t.quantity != NoColumn && isSizeHeader(t.headings[t.quantity].text) && !words.IsDigits(t.headings[t.quantity].text) {
		t.groups = []group{{0, []string{t.size(t.quantity)}}} // one of several sizes
		return
	}
	var groups []group
	others := 0 // headings between the rows that name no material
	for _, rows := range [][]cells.Row{t.titles, t.body} {
		for i := range rows {
			r := &rows[i]
			if t.leftOut(r) || every(r.Cells, isBlank) || countFilled(r) > 2 || !t.isHeading(r) {
				continue
			}
			if texts := t.headingMaterial(strings.Join(filled(r), " ")); texts != nil {
				if t.header != nil && r.N < t.header.N {
					groups = nil // of the titles, the last counts
				}
				groups = append(groups, group{r.N, texts})
			} else if len(t.parts) > 0 && t.parts[0].N < r.N && r.N < t.parts[len(t.parts)-1].N {
				others++
			}
		}
	}
	differs := func(g group) bool { return !slices.Equal(g.texts, groups[0].texts) }
	if slices.ContainsFunc(groups, differs) {
		t.groups = groups
		t.assume("the headings from %s %d on are taken as the materials of the rows below them", t.Sheet.RowWord(), groups[0].row)
		return
	}
	several := countFunc(all, func(o *reader) bool { return o.Stock == t.Stock && o.Sheet.Name != "" }) > 1
	if texts := t.headingMaterial(t.Sheet.Name); several && texts != nil {
		t.groups = []group{{0, texts}}
		t.assume("the sheet's name is taken as its material")
	} else if others > 0 && !t.Stock && t.First(Material|Section|BySize|SizeMark) == NoColumn {
		t.assume("the rows under different headings are taken to share stock; if they cannot, add a column for the material")
	}
}

// isHeading tells a row with words, but no length or quantity.
func (t *reader) isHeading(r *cells.Row) bool {
	return len(t.headings) > 1 && !isLength(t.lengthText(r)) && !isCount(r.Text(t.quantity)) && !opensWithTotal(r) && !t.repeatsHeader(r) &&
		!slices.ContainsFunc(t.spread, func(col int) bool { return isCount(r.Text(col)) })
}

func (t *reader) headingMaterial(text string) []string {
	text = strings.Trim(text, "#*: ")
	sized := slices.ContainsFunc(t.With(Material|Section), t.givesSize) || t.First(BySize|SizeMark) != NoColumn
	label, value, _ := strings.Cut(strings.Replace(text, ":", " ", 1), " ")
	senses := words.Senses(words.Fold(label))
	s := words.FindSection(text, 0)
	_, marked, isBar := words.BarSize(text)
	if t.Panels {
		s, isBar = words.FindBoard(text), false
	}
	switch value = strings.TrimSpace(value); {
	case sized:
	case value != "" && senses.Any(words.Material|words.Diameter) && senses.Only(words.Material|words.Profile|words.Diameter) &&
		(strings.Contains(text, ":") || words.HasDigit(value) && label != "Section"):
		return []string{value}
	case isBar && marked, len(text) == 4 && endsInExtrusion(text):
		return []string{text}
	case s.Sized && (s.Bare == 0 || s.Bare > 9), len(s.Stuff) > 0 && t.First(Material) == NoColumn:
		return s.Parts()
	}
	return nil
}

// stuffReader gives each row its material.
type stuffReader struct {
	*reader
	columns, sizeMarks []int
	above, here        []string // by column, what the last piece and this row name
	fillsDown          []bool
	group              int // how many groups have begun
	known              map[string]*Stuff
	thickness          string // from the row's size
	texts              []string
	key                []byte
}

func newStuffReader(t *reader) *stuffReader {
	s := &stuffReader{reader: t, columns: t.With(Material | Section), sizeMarks: t.With(SizeMark), known: map[string]*Stuff{}}
	s.above, s.here, s.fillsDown = make([]string, len(t.Columns)), make([]string, len(t.Columns)), make([]bool, len(t.Columns))
	for _, col := range s.columns {
		if (len(s.columns) == 1 || t.headings[col].topic == materialTopic) && t.headsGroups(col) {
			s.fillsDown[col] = true
			t.assume("an empty cell under %s is taken to repeat the one above it", t.ColumnName(col))
		}
	}
	return s
}

// headsGroups tells a column that is filled only in the first row of each group.
func (t *reader) headsGroups(col int) bool {
	blanks, last := 0, ""
	for i, r := range t.parts {
		text := r.Text(col)
		if text == "" {
			blanks++
		}
		if t.Stock || i == 0 && text == "" || text != "" && text == last {
			return false
		}
		last = text
	}
	return blanks > 1
}

// read returns a row's material, with one more text if size is not empty.
func (s *stuffReader) read(r *cells.Row, size string) (*Stuff, error) {
	for s.group < len(s.groups) && s.groups[s.group].row < r.N {
		s.group++
	}
	s.texts = s.texts[:0]
	if s.group > 0 {
		s.texts = append(s.texts, s.groups[s.group-1].texts...)
	}
	for _, col := range s.columns {
		text := plain.Unguard(r.Shown(col))
		switch {
		case isBroken(r, col):
			return nil, s.broken(r, col)
		case text == "" && s.fillsDown[col], len(text) <= 8 && !words.HasDigit(text) && text != s.above[col] && words.Hints(text) == words.Ditto:
			text = s.above[col]
		case s.Columns[col].Role&Section != 0:
			text = strings.Join(s.sectionParts(r, col), "\x00")
		case s.says(col, words.Width|words.Thickness|words.Diameter) && r.Kind(col) == cells.Number:
			text = r.Text(col) // 1.5 and 2 may both show as 2
		}
		if s.here[col] = text; !isBlank(text) {
			s.texts = slices.AppendSeq(s.texts, strings.SplitSeq(text, "\x00"))
		}
	}
	for _, col := range s.sizeMarks {
		if !isNothing(r.Text(col)) {
			s.texts = append(s.texts, s.size(col))
		}
	}
	if s.thickness != "" && s.sides.thick {
		s.texts = append(s.texts, s.thickness)
	}
	if size != "" {
		s.texts = append(s.texts, size)
	}
	return s.intern(), nil
}

// accept makes the row last read the one that an empty cell or a ditto mark repeats.
func (s *stuffReader) accept() {
	for _, col := range s.columns {
		s.above[col] = s.here[col]
	}
}

func (s *stuffReader) intern() *Stuff {
	if len(s.texts) == 0 {
		return nil
	}
	s.key = s.key[:0]
	for _, text := range s.texts {
		s.key = append(append(s.key, text...), 0)
	}
	m := s.known[string(s.key)]
	if m == nil {
		key := partKey
		if s.Panels {
			key = thicknessKey
		}
		m = newStuff(s.texts, key)
		s.known[string(s.key)] = m
	}
	return m
}
