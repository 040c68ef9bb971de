package reading

import (
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/words"
)

// takeMaterials decides which columns tell apart the pieces that cannot share a
// bar. A column does if both the list and the stock have it, or if it holds
// sections or dimensions that differ between rows of one material.
func takeMaterials(readers []*reader) error {
	traits := make([][]trait, len(readers))
	for i, t := range readers {
		traits[i] = t.findTraits()
	}
	for i, list := range readers {
		for j, stock := range readers {
			if !list.Stock && stock.Stock {
				if err := share(list, stock, traits[i], traits[j]); err != nil {
					return err
				}
			}
		}
	}
	named := slices.ContainsFunc(readers, func(t *reader) bool { return !t.Stock && len(t.settings.Materials) > 0 })
	sized := map[bool]bool{} // by side
	for i, t := range readers {
		sized[true] = sized[true] || t.settings.Thick
		sized[t.Stock] = sized[t.Stock] || t.hasSize() ||
			len(t.settings.Materials) == 0 && slices.ContainsFunc(traits[i], func(tr trait) bool { return tr.kind <= stuffTrait && t.givesSize(tr.col) })
	}
	for i, t := range readers {
		if len(t.settings.Materials) > 0 {
			t.sides.thick = t.sides.thick && !slices.ContainsFunc(t.settings.Materials, IsNone)
			continue
		}
		opposite := sized[!t.Stock]
		if t.Stock && named && !opposite {
			continue
		}
		if err := t.takeTraits(traits[i], opposite); err != nil {
			return err
		}
		t.findGroups(readers)
		t.weighThickness(traits[i], opposite, slices.ContainsFunc(readers, func(o *reader) bool { return o.Stock }))
		sized[t.Stock] = sized[t.Stock] || len(t.groups) > 0
	}
	return nil
}

// hasSize reports whether the material already says how large the section is.
func (t *reader) hasSize() bool {
	return t.sides.thick || len(t.groups) > 0 || t.First(BySize|SizeMark) != NoColumn || slices.ContainsFunc(t.With(Material|Section), t.givesSize)
}

func (t *reader) givesSize(col int) bool {
	p := &t.profiles[col]
	if t.Panels {
		return t.says(col, words.Thickness) || p.mostly(func(c string) bool {
			last := c[strings.LastIndexByte(c, ' ')+1:]
			return words.FindBoard(c).Sized || len(last) <= 2 && words.IsDigits(last)
		})
	}
	if t.says(col, words.Profile|words.Diameter|words.Size) {
		return p.mostly(words.HasDigit)
	}
	return t.says(col, words.Width|words.Thickness) || p.mostly(func(c string) bool {
		_, marked, ok := words.BarSize(c)
		// Offcuts are written with their whole material in one cell: "B500 12".
		return ok && marked || words.FindSection(c, 0).Sized || t.Stock && t.says(col, words.Material) && isLength(c[strings.LastIndexByte(c, ' ')+1:])
	})
}

// splits reports whether a column differs between rows of one material.
func (t *reader) splits(col int) bool {
	return t.splitsBy(func(r *cells.Row) string { return r.Text(col) })
}

func (t *reader) splitsBy(value func(*cells.Row) string) bool {
	materials, first := t.With(Material|Section), map[string]string{}
	var key []byte
	for _, r := range t.parts {
		key = key[:0]
		for _, col := range materials {
			key = append(append(key, r.Text(col)...), 0)
		}
		v := value(r)
		if other, seen := first[string(key)]; !seen {
			first[string(key)] = v
		} else if other != v && MaterialKey(other) != MaterialKey(v) {
			return true
		}
	}
	return false
}

// takeTraits adds to the material the traits that split it. Where the other side
// of the job gives sizes, even one that is the same throughout must match them.
func (t *reader) takeTraits(traits []trait, oppositeHasSize bool) error {
	traits = keep(traits, func(tr trait) bool { return t.Columns[tr.col].Role&(Material|Section) == 0 })
	of := func(kind traitKind) (cols []int) {
		for _, tr := range traits {
			if tr.kind == kind {
				cols = append(cols, tr.col)
			}
		}
		return cols
	}
	var added []int
	add := func(col int, role Role, evidence string) {
		added = append(added, t.take(col, role, FromCells, evidence))
	}

	dimensions := t.withoutFinished(of(dimensionTrait))
	if slices.ContainsFunc(dimensions, t.splits) || oppositeHasSize && !t.hasSize() {
		for _, col := range dimensions {
			add(col, Material, "it gives the pieces' section")
		}
	}
	// Beside a diameter, 300x450 is the size of a beam or of a stirrup.
	described := t.hasSize() || slices.ContainsFunc(dimensions, func(col int) bool { return t.says(col, words.Diameter) })
	for _, col := range of(sectionTrait) {
		if described && t.headings[col].topic != traitTopic && t.givesSize(col) && !t.namesShapes(col) {
			continue
		}
		section := func(r *cells.Row) string { return strings.Join(t.sectionParts(r, col), " ") }
		if oppositeHasSize && !t.hasSize() || t.splits(col) && t.splitsBy(section) {
			add(col, Section, "it holds sections")
		}
	}
	for _, col := range of(stuffTrait) {
		if t.splits(col) || oppositeHasSize && !t.hasSize() && t.givesSize(col) {
			add(col, Material, "it tells the stock apart")
		}
	}
	if len(added) > 0 {
		slices.Sort(added)
		t.assume("rows that differ in %s are taken as different materials, and share no stock (%s changes that)",
			t.ColumnNames(added), t.settings.flag("material-column"))
	}
	return t.weighRest(of(doubtfulTrait), of(faintTrait))
}

func (t *reader) namesShapes(col int) bool {
	return !t.says(col, words.Assembly) && every(t.profiles[col].texts, func(c string) bool { s := words.FindSection(c, 0); return s.Named && s.Bare == 0 })
}

// withoutFinished drops the finished dimensions of a list that also gives the raw ones.
func (t *reader) withoutFinished(cols []int) []int {
	return keep(cols, func(col int) bool {
		return t.says(col, words.Raw|words.Cut) || !slices.ContainsFunc(cols, func(raw int) bool {
			return t.says(raw, words.Raw|words.Cut) && t.says(raw, t.headings[col].senses&(words.Width|words.Thickness|words.Diameter))
		})
	})
}

// asMaterial is the choice of a column as one more of the material.
func (t *reader) asMaterial(col int) Choice {
	var handles []string
	for _, c := range append(t.With(Material|Section), col) {
		handles = append(handles, t.Handle(c))
	}
	return t.Choose("take it as part of the material", "material-column", handles...)
}

// weighRest asks about the columns that could well be materials, and names those that just might.
func (t *reader) weighRest(doubtful, faint []int) error {
	// A thickness leaves open what a board is made of.
	faced := !t.Panels || slices.ContainsFunc(t.With(Material), func(col int) bool { return !t.says(col, words.Thickness) })
	for _, col := range doubtful {
		switch {
		case !t.splits(col), t.header != nil && t.Sheet.Name == "" && col >= t.header.Fields: // a row that slipped is refused as such
		case t.Stock && !t.foreign || t.hasSize() && faced && !t.isSlit() && !t.lacksSide() && !t.foreign && !t.says(col, words.Type|words.Finish):
			faint = append(faint, col)
		default:
			return Refuse(t.Top(), "rows that differ in column %s may need different stock", t.ColumnName(col)).Or(t.asMaterial(col), t.ignore(col))
		}
	}
	if t.Stock {
		return nil
	}
	counts := keep(faint, func(col int) bool {
		p := &t.profiles[col]
		return t.extra == NoColumn && t.countsUnknown(col) && 0 < p.largest() && p.largest() < 100
	})
	if faint = keep(faint, func(col int) bool { return t.headings[col].text != "" && t.splits(col) }); len(faint) > 0 {
		t.assume("rows that differ in %s are taken to share stock; if they cannot, name all columns of the material with --material-column", t.ColumnNames(faint))
	}
	if len(counts) > 0 {
		t.assume("no extra pieces are taken from %s, and no number of assemblies (--extra-column and --sets-column change that)", t.ColumnNames(counts))
	}
	return nil
}
