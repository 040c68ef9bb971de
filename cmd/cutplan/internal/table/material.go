package table

import (
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/plain"
)

// material is a profile, a grade and the like, from one or more columns.
type material struct {
	name  string   // as first written
	parts []string // the key of each cell, sorted
}

// materialKey makes "IPE 200" and "ipe200" one material.
func materialKey(text string) string {
	return strings.Map(func(r rune) rune {
		switch r {
		case ' ', '\u00a0':
			return -1
		case '×', '*':
			return 'x'
		case ',':
			return '.'
		}
		return r
	}, strings.ToLower(text))
}

func materialOf(e *entry) material {
	var m material
	if e.table == nil {
		return m
	}
	var texts []string
	for _, col := range e.table.materials {
		if text := plain.Unguard(e.row.cell(col)); !isBlank(text) {
			texts, m.parts = append(texts, text), append(m.parts, materialKey(text))
		}
	}
	slices.Sort(m.parts)
	m.name = strings.Join(texts, " ")
	return m
}

func (m material) key() string { return materialKey(m.name) }

func (m material) within(other material) bool {
	return !slices.ContainsFunc(m.parts, func(p string) bool { return !slices.Contains(other.parts, p) })
}

// shareTraits makes a column such as Size or Thickness part of the material if
// both the pieces and the stock have it, and the stock has every value. Otherwise
// it warns if the column varies, since such pieces will be cut from the same bar.
func (b *builder) shareTraits(list *table) {
	for col, h := range list.headings {
		if list.taken[col] || h.role != traitRole || len(list.side.materials) > 0 {
			continue
		}
		values := map[string]bool{}
		ofMaterial, varies := map[string]string{}, false
		for i := range list.entries {
			e := &list.entries[i]
			value, m := materialKey(e.row.cell(col)), materialOf(e).name
			if first, seen := ofMaterial[m]; seen && first != value {
				varies = true
			}
			values[value], ofMaterial[m] = true, value
		}
		if !b.adoptTrait(list, col, values) && varies {
			b.notes.add("%s: column %s varies, but is not taken as a material; if such pieces need different stock, add --material-column %s",
				list.title(), list.column(col), letter(col))
		}
	}
}

func (b *builder) adoptTrait(list *table, col int, values map[string]bool) bool {
	for _, t := range b.stockTables {
		theirs := slices.IndexFunc(t.headings, func(h heading) bool { return squeeze(h.words) == squeeze(list.headings[col].words) })
		if theirs < 0 || t.taken[theirs] || len(t.side.materials) > 0 {
			continue
		}
		have := map[string]bool{}
		for _, e := range t.entries {
			have[materialKey(e.row.cell(theirs))] = true
		}
		for value := range values {
			if !have[value] {
				return false
			}
		}
		if len(have) < 2 {
			return false
		}
		list.materials, t.materials = append(list.materials, list.take(col)), append(t.materials, t.take(theirs))
		b.notes.add("column %s is in both the cut list and the stock, and counts as part of the material", list.column(col))
		return true
	}
	return false
}

// catalogue is the materials of the pieces.
type catalogue struct {
	all   []material
	byKey map[string]int
}

// add returns the name under which m is known.
func (c *catalogue) add(m material) string {
	key := m.key()
	i, known := c.byKey[key]
	if !known {
		i, c.byKey[key] = len(c.all), len(c.all)
		c.all = append(c.all, m)
	}
	return c.all[i].name
}

// served returns the materials that stock of material m can be cut into: the same
// one, or else all that m describes in fewer columns, or else one that it describes
// in more. Stock with no material is known by its label, or else suits all.
func (c *catalogue) served(m material, label string) (names []string, narrower bool) {
	if i, known := c.byKey[m.key()]; known && m.name != "" {
		return []string{c.all[i].name}, false
	}
	collect := func(suits func(material) bool) bool {
		for _, other := range c.all {
			if suits(other) {
				names = append(names, other.name)
			}
		}
		return len(names) > 0
	}
	if key, words := materialKey(label), strings.Fields(strings.ToLower(label)); m.name == "" && label != "" &&
		(collect(func(o material) bool { return o.key() == key }) ||
			collect(func(o material) bool { return slices.Contains(o.parts, key) }) ||
			collect(func(o material) bool { return o.name != "" && o.within(material{parts: words}) })) {
		return names, false
	}
	if collect(m.within) {
		return names, false
	}
	narrower = collect(func(o material) bool { return (o.name != "" || len(c.all) == 1) && o.within(m) })
	return names, narrower
}

// matchMaterials names the material of every piece and of all stock. Stock that
// suits several materials is listed once for each.
func (b *builder) matchMaterials(lists []*table) error {
	for _, t := range lists {
		b.shareTraits(t)
	}
	c := catalogue{byKey: map[string]int{}}
	for _, e := range b.items {
		if e.material = c.add(materialOf(e)); len(c.all) > maxMaterials {
			return tooLarge(e.place(), maxMaterials, "materials; choose their columns with --material-column")
		}
	}
	if len(c.all) > 1 && len(c.all)*len(b.stock) > maxJobCells {
		return tooLarge("--stock", maxJobCells, "rows × materials")
	}
	var stock []*entry
	var counted []string
	narrowed := map[string]material{}
	for _, e := range b.stock {
		m := materialOf(e)
		names, narrower := c.served(m, e.label)
		if len(names) == 0 {
			names = []string{m.name}
		}
		if other, seen := narrowed[names[0]]; narrower && seen && other.key() != m.key() {
			return refuse(e.table.at(e.row.n), "the stock has both %s and %s, and the cut list does not say which to use; "+
				"name its columns with --material-column, or the stock's with --stock-material-column (none to ignore them)", quote(other.name), quote(m.name))
		} else if narrower {
			narrowed[names[0]] = m
		}
		if len(names) > 1 && e.counts != nil {
			counted = append(counted, e.brief())
		}
		for _, name := range names {
			each := *e
			each.material = name
			stock = append(stock, &each)
		}
		if len(stock) > cells.MaxRows {
			return tooLarge("--stock", cells.MaxRows, "rows, counting each material")
		}
	}
	if len(counted) > 0 {
		b.notes.add("stock that does not name one material is counted in full for each that it suits: %s", list(counted))
	}
	b.stock = stock
	return b.checkSupplied(&c)
}

func (e *entry) brief() string {
	if e.table == nil {
		return e.place()
	}
	return e.table.at(e.row.n)
}

// checkSupplied tells of materials with no stock. That makes a job infeasible,
// which is the solver's to say, but a material left blank is a fault in the list.
func (b *builder) checkSupplied(c *catalogue) error {
	supplied := map[string]bool{}
	var have, lacking []string
	for _, e := range b.stock {
		if !supplied[e.material] {
			supplied[e.material], have = true, append(have, quote(e.material))
		}
	}
	for _, m := range c.all {
		if m.name == "" && len(c.all) > 1 {
			e := b.items[slices.IndexFunc(b.items, func(e *entry) bool { return e.material == "" })]
			if !supplied[""] {
				return refuse(e.brief(), "the material is missing; fill it in, or ignore materials with --material-column none --stock-material-column none")
			}
			b.notes.add("%s: no material; all such rows are cut apart from the others", e.brief())
		}
		if !supplied[m.name] {
			lacking = append(lacking, quote(m.name))
		}
	}
	if len(lacking) > 0 {
		b.notes.add("no stock has the material %s; the stock has %s", list(lacking), list(have))
	}
	return nil
}
