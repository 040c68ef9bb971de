package table

import (
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/phrase"
	"example.com/cutplan/cmd/cutplan/internal/reading"
	"example.com/cutplan/cmd/cutplan/internal/words"
)

// material is what a piece or some stock is made of. The zero value is none.
type material reading.Stuff

func materialOf(e *entry) *material {
	if e.Material == nil {
		return &material{}
	}
	return (*material)(e.Material)
}

// within reports whether other has every part of m, as often.
func (m *material) within(other *material) bool {
	rest := slices.Clone(other.Parts)
	for _, part := range m.Parts {
		i := slices.IndexFunc(rest, func(p string) bool { return p == part || isSizeOf(p, part) || isSizeOf(part, p) })
		if i < 0 {
			return false
		}
		rest = slices.Delete(rest, i, i+1)
	}
	return true
}

// isSizeOf reports whether number is the size of a bar, as 16 is of H16.
func isSizeOf(number, bar string) bool {
	if !strings.HasSuffix(bar, number) {
		return false
	}
	size, _, ok := words.BarSize(bar)
	return ok && size == words.Atoi(number)
}

// scrambled makes "SHS 50x50x3" and "50 x 50 x 3 SHS" one material, and 45x90 and 90x45.
func scrambled(name string) string {
	var terms []string
	for field := range strings.FieldsSeq(name) {
		key := reading.MaterialKey(field)
		for key != "" {
			number := isNumeral(rune(key[0]))
			end := strings.IndexFunc(key, func(r rune) bool { return isNumeral(r) != number })
			if end < 0 {
				end = len(key)
			}
			if term := key[:end]; !words.List(" x mm - ").Has(term) {
				terms = append(terms, term)
			}
			key = key[end:]
		}
	}
	slices.Sort(terms)
	return strings.Join(terms, " ")
}

func isNumeral(r rune) bool { return '.' <= r && r <= '9' }

// catalogue is the materials of the pieces.
type catalogue struct {
	all       []*material
	byKey     map[string]int
	byPointer map[*reading.Stuff]int
	scrambled map[*material]string
}

// add returns the name under which an entry's material is known.
func (c *catalogue) add(e *entry) string {
	i, known := c.byPointer[e.Material]
	if !known {
		m := materialOf(e)
		i, known = c.find(m)
		if !known {
			i, c.all, c.scrambled[m] = len(c.all), append(c.all, m), scrambled(m.Name)
		}
		c.byPointer[e.Material], c.byKey[m.Key], c.byKey[reading.MaterialKey(m.Name)] = i, i, i
	}
	return c.all[i].Name
}

func (c *catalogue) find(m *material) (int, bool) {
	if i, known := c.byKey[m.Key]; known {
		return i, true
	}
	i, known := c.byKey[reading.MaterialKey(m.Name)]
	return i, known
}

// served returns the materials that stock of material m can be cut into: the same
// one, or else all that m describes in fewer columns, or else one that it describes
// in more. Stock with no material is known by its label, or else suits all.
func (c *catalogue) served(m *material, label string) (names []string, narrower bool) {
	if i, known := c.find(m); known && m.Name != "" {
		return []string{c.all[i].Name}, false
	}
	collect := func(suits func(*material) bool) bool {
		for _, other := range c.all {
			if suits(other) {
				names = append(names, other.Name)
			}
		}
		return len(names) > 0
	}
	key, said := reading.MaterialKey(label), &material{Parts: strings.Fields(strings.ToLower(label))}
	if m.Name == "" && label != "" &&
		(collect(func(o *material) bool { return o.Key == key }) ||
			collect(func(o *material) bool { return slices.Contains(o.Parts, key) }) ||
			collect(func(o *material) bool { return o.Name != "" && o.within(said) })) {
		return names, false
	}
	own := scrambled(m.Name)
	isAlike := func(o *material) bool { return c.scrambled[o] == own }
	if collect(m.within) || own != "" && collect(isAlike) {
		return names, false
	}
	narrower = collect(func(o *material) bool { return (o.Name != "" || len(c.all) == 1) && o.within(m) })
	return names, narrower
}

// matchMaterials names the material of every piece and of all stock. Stock that
// suits several materials is listed once for each.
func (b *builder) matchMaterials() error {
	c := catalogue{byKey: map[string]int{}, byPointer: map[*reading.Stuff]int{}, scrambled: map[*material]string{}}
	for _, e := range b.items {
		e.material = c.add(e)
		if len(c.all) > maxMaterials {
			return reading.TooLarge(e.place(), maxMaterials, "materials; choose their columns with {material-column}")
		}
	}
	if len(c.all) > 1 && len(c.all)*len(b.stock) > reading.MaxJobCells {
		return reading.TooLarge(reading.InSetting("stock", ""), reading.MaxJobCells, "rows × materials")
	}
	var stock []*entry
	var counted []phrase.Text
	useful := map[*table]bool{}
	narrowed := map[string]*material{}
	for _, e := range b.stock {
		m := materialOf(e)
		names, narrower := c.served(m, e.Label)
		useful[e.table] = useful[e.table] || len(names) > 0
		if len(names) == 0 {
			names = []string{m.Name}
		}
		if other, seen := narrowed[names[0]]; narrower && seen && other.Key != m.Key {
			return reading.Refuse(e.brief(),
				"the stock has both %s and %s, and the cut list does not say which to use; "+
					"name its columns with {material-column}, or the stock's with {stock-material-column}",
				cells.Quote(other.Name), cells.Quote(m.Name)).
				Or(reading.Offer("cut from all of it", "stock-material-column", "none"))
		} else if narrower {
			narrowed[names[0]] = m
		}
		if len(names) > 1 && e.Counts != nil {
			counted = append(counted, e.brief().Text)
		}
		for _, name := range names {
			each := *e
			each.Entry, each.material = new(*e.Entry), name
			stock = append(stock, &each)
		}
		if len(stock) > cells.MaxRows {
			return reading.TooLarge(reading.InSetting("stock", ""), cells.MaxRows, "rows, counting each material")
		}
	}
	if len(counted) > 0 {
		b.notes.assume("stock that does not name one material is counted in full for each that it suits: %s",
			phrase.List(counted))
	}
	for _, t := range b.stockTables {
		if len(t.Entries) > 0 && !useful[t] && len(b.stock) > len(t.Entries) {
			b.notes.assume("%s: none of this stock is used, since no piece has its material", t.Sheet.Title())
		}
	}
	b.stock = stock
	return b.checkSupplied(&c)
}

// checkSupplied tells of materials with no stock. That makes a job infeasible,
// which is the solver's to say, but a material left blank is a fault in the list.
func (b *builder) checkSupplied(c *catalogue) error {
	supplied := map[string]bool{}
	var have, lacking []string
	for _, e := range b.stock {
		if !supplied[e.material] {
			supplied[e.material], have = true, append(have, cells.Quote(e.material))
		}
	}
	for _, m := range c.all {
		if m.Name == "" && len(c.all) > 1 {
			e := b.items[slices.IndexFunc(b.items, func(e *entry) bool { return e.material == "" })]
			if !supplied[""] {
				return reading.Refuse(e.brief(), "the material is missing").
					Or(reading.Offer("ignore materials", "material-column", "none").
						And("stock-material-column", "none"))
			}
			b.notes.assume("%s: no material; all such rows are cut apart from the others", e.brief().Text)
		}
		if !supplied[m.Name] {
			lacking = append(lacking, cells.Quote(m.Name))
		}
	}
	if t := b.guessedMaterial(); len(lacking) > 0 && t != nil {
		return reading.Refuse(t.Top(),
			"no stock has the material %s; the stock has %s; if they are the same, spell them alike",
			phrase.List(lacking), phrase.List(have)).
			Or(t.Choose("take no material from this table", "material-column", "none"))
	}
	if len(lacking) > 0 {
		b.notes.assume("no stock has the material %s; the stock has %s", phrase.List(lacking), phrase.List(have))
	}
	return nil
}

// guessedMaterial returns a table whose material comes from the look of its cells,
// and from no column that the other side has too. A mismatch may then be the reader's.
func (b *builder) guessedMaterial() *table {
	for _, t := range slices.Concat(b.lists, b.stockTables) {
		isGuessed := func(col int) bool { return t.Columns[col].Source == reading.FromCells }
		if slices.ContainsFunc(t.With(reading.Material|reading.Section), isGuessed) {
			return t
		}
	}
	return nil
}
