package reading

import (
	"fmt"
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
	if x, err := strconv.ParseFloat(number, 64); err == nil && words.IsDigits(number[:1]) &&
		(number[0] != '0' || x < 1) && !strings.ContainsAny(number, "ex") {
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

func sectionIn(t *grid, r *cells.Row, c *column) words.Section {
	if t.Panels {
		return words.FindBoard(c.in(r))
	}
	text, length := c.in(r), 0.0
	if words.HasDigit(text) {
		number := strings.TrimRight(t.lengthText(r), ` mcinft"'`)
		length, _ = strconv.ParseFloat(strings.ReplaceAll(number, ",", "."), 64)
	}
	return words.FindSection(text, length)
}

// sectionParts returns what a description says of the material. One with no
// section is a material of its own, unless it only names a panel.
func sectionParts(t *grid, r *cells.Row, c *column) []string {
	text := c.in(r)
	if s := sectionIn(t, r, c); s.Sized || len(s.Stuff) > 0 || s.Size != "" && s.Rest == "" {
		return s.Parts()
	}
	if isBlank(text) || t.Panels && c.is(nameTopic, otherTopic) {
		return nil
	}
	return []string{text}
}

// findGroups takes the materials from headings such as "IPE200" or "Material: oak"
// between the rows, from the names of several sheets, or from the quantities' header.
func findGroups(g *grid) map[*cells.Row][]string {
	if c := g.one(Quantity); c != nil && isSizeHeader(c.text) && !words.IsDigits(c.text) { // one of several sizes
		return map[*cells.Row][]string{nil: {stockSize(c)}}
	}
	material := func(r *cells.Row) (texts []string, heads bool) {
		if countFilled(r) > 2 || g.leftOut(r) || every(r.Cells, isBlank) || !g.isHeading(r) {
			return nil, false
		}
		return headingMaterial(g, strings.Join(filled(r), " ")), true
	}
	groups, names := map[*cells.Row][]string{}, map[string]bool{}
	for i := range g.titles { // the last counts
		if texts, _ := material(&g.titles[i]); texts != nil {
			groups[nil], names = texts, map[string]bool{fmt.Sprint(texts): true}
		}
	}
	others := false // there are headings between the rows that name no material
	for i := range g.body {
		r := &g.body[i]
		texts, heads := material(r)
		if texts != nil {
			groups[r], names[fmt.Sprint(texts)] = texts, true
		}
		others = others || heads && len(g.parts) > 0 && g.parts[0].N < r.N && r.N < g.parts[len(g.parts)-1].N
	}
	several := slices.ContainsFunc(g.others, func(o *grid) bool { return o.Stock == g.Stock && o.Sheet.Name != "" })
	switch texts := headingMaterial(g, g.Sheet.Name); {
	case len(names) > 1:
		g.assume("the headings are taken as the materials of the rows below them")
		return groups
	case several && texts != nil:
		g.assume("the sheet's name is taken as its material")
		return map[*cells.Row][]string{nil: texts}
	case others && !g.Stock && g.one(Material|Section|BySize|SizeMark) == nil:
		g.assume("the rows under different headings are taken to share stock; if they cannot," +
			" add a column for the material")
	}
	return nil
}

func headingMaterial(t *grid, text string) []string {
	text = strings.Trim(text, "#*: ")
	sized := t.with(Material|Section).any(func(c *column) bool { return givesSize(t, c) }) ||
		t.First(BySize|SizeMark) != NoColumn
	label, value, _ := strings.Cut(strings.Replace(text, ":", " ", 1), " ")
	senses := words.Senses(words.Fold(label))
	s := words.FindSection(text, 0)
	_, marked, isBar := words.BarSize(text)
	if t.Panels {
		s, isBar = words.FindBoard(text), false
	}
	switch value = strings.TrimSpace(value); {
	case sized:
	case value != "" && senses.Any(words.Material|words.Diameter) &&
		senses.Only(words.Material|words.Profile|words.Diameter) &&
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
	g               *grid
	cols, sizeMarks columns
	above, here     []string // for each of cols, what the last piece and this row name
	fillsDown       []bool
	group           []string // what the last heading names
	thick           bool     // a row's size has a thickness that is part of its material
	thickness       string
	known           map[string]*Stuff
	texts           []string
	key             []byte
}

func newStuffReader(g *grid) *stuffReader {
	s := &stuffReader{g: g, cols: g.with(Material | Section), sizeMarks: g.with(SizeMark), known: map[string]*Stuff{}}
	s.above, s.here, s.group = make([]string, len(s.cols)), make([]string, len(s.cols)), g.groups[nil]
	for _, c := range s.cols {
		fills := (len(s.cols) == 1 || c.is(materialTopic)) && headsGroups(g, c)
		s.fillsDown = append(s.fillsDown, fills)
		if fills {
			g.assume("an empty cell under %s is taken to repeat the one above it", c)
		}
	}
	// A thickness that tells no two panels apart must not part them from a stock table that lacks it.
	thickness := func(r *cells.Row) string {
		_, thickness := roughSize(g, r)
		return fmt.Sprint(thickness)
	}
	s.thick = g.thick && (g.Stock || len(g.opposite()) == 0 || oppositeHasSize(g) || splitsBy(g, nil, thickness))
	return s
}

// headsGroups tells a column that is filled only in the first row of each group.
func headsGroups(g *grid, c *column) bool {
	blanks, last := 0, ""
	for i, r := range g.parts {
		text := c.in(r)
		if text == "" {
			blanks++
		}
		if g.Stock || i == 0 && text == "" || text != "" && text == last {
			return false
		}
		last = text
	}
	return blanks > 1
}

// read returns a row's material, with one more text if size is not empty.
func (s *stuffReader) read(r *cells.Row, size string) (*Stuff, error) {
	s.texts = append(s.texts[:0], s.group...)
	for i, c := range s.cols {
		text := plain.Unguard(r.Shown(c.index))
		ditto := len(text) <= 8 && !words.HasDigit(text) && text != s.above[i] && words.Hints(text) == words.Ditto
		switch {
		case isBroken(r, c.index):
			return nil, s.g.broken(r, c.index)
		case text == "" && s.fillsDown[i], ditto:
			text = s.above[i]
		case c.Role&Section != 0:
			text = strings.Join(sectionParts(s.g, r, c), "\x00")
		case c.says(words.Width|words.Thickness|words.Diameter) && r.Kind(c.index) == cells.Number:
			text = c.in(r) // 1.5 and 2 may both show as 2
		}
		s.here[i] = text
		if !isBlank(text) {
			s.texts = slices.AppendSeq(s.texts, strings.SplitSeq(text, "\x00"))
		}
	}
	for _, c := range s.sizeMarks {
		if !isNothing(c.in(r)) {
			s.texts = append(s.texts, stockSize(c))
		}
	}
	if s.thickness != "" && s.thick {
		s.texts = append(s.texts, s.thickness)
	}
	if size != "" {
		s.texts = append(s.texts, size)
	}
	return s.intern(), nil
}

// accept makes the row last read the one that an empty cell or a ditto mark repeats.
func (s *stuffReader) accept() { copy(s.above, s.here) }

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
		if s.g.Panels {
			key = thicknessKey
		}
		m = newStuff(s.texts, key)
		s.known[string(s.key)] = m
	}
	return m
}
