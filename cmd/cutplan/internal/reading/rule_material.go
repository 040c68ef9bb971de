package reading

import (
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/words"
)

// The rules that tell apart the pieces that cannot share stock. A column does if its
// header says so, if both the list and the stock have it, or if it holds sections or
// dimensions that differ between rows of one material.

func materialByHeader(g *grid) []proposal { return byHeader(Material, g.about(materialTopic)) }

// guessesMaterial reports whether the cells may add to the material. Where settings
// name that of the pieces, the stock's need no more than theirs.
func guessesMaterial(g *grid) bool {
	named := slices.ContainsFunc(g.opposite(), func(list *grid) bool { return list.settings.gives(Material) })
	return !g.settings.gives(Material) && (!g.Stock || !named || oppositeHasSize(g))
}

// hasSize reports whether the material already says how large the section is.
func hasSize(g *grid) bool {
	return g.thick || len(g.groups) > 0 || g.one(BySize|SizeMark) != nil ||
		g.with(Material|Section).any(func(c *column) bool { return givesSize(g, c) })
}

func oppositeHasSize(g *grid) bool {
	return !g.Stock && g.settings.Thick || slices.ContainsFunc(g.opposite(), func(other *grid) bool {
		return hasSize(other) || other.cols.any(func(c *column) bool { return c.trait.isSure() && givesSize(other, c) })
	})
}

// needsSize reports whether the other side gives sizes. Then even one that is the same throughout must match them.
func needsSize(g *grid) bool { return !hasSize(g) && oppositeHasSize(g) }

func givesSize(g *grid, c *column) bool {
	lastWord := func(text string) string { return text[strings.LastIndexByte(text, ' ')+1:] }
	switch {
	case g.Panels:
		return c.says(words.Thickness) || c.mostly(func(text string) bool {
			return words.FindBoard(text).Sized || len(lastWord(text)) <= 2 && words.IsDigits(lastWord(text))
		})
	case c.says(words.Profile | words.Diameter | words.Size):
		return hasDigits(c)
	}
	return c.says(words.Width|words.Thickness) || c.mostly(func(text string) bool {
		_, marked, isBar := words.BarSize(text)
		// Offcuts are written with their whole material in one cell: "B500 12".
		return isBar && marked || words.FindSection(text, 0).Sized ||
			g.Stock && c.says(words.Material) && isLength(lastWord(text))
	})
}

// splits reports whether a column differs between rows of one material.
func splits(g *grid, c *column) bool { return splitsBy(g, nil, c.in) }

// splitsBy does so for any value, with some more columns as part of the material.
func splitsBy(g *grid, more columns, value func(*cells.Row) string) bool {
	materials, first := append(g.with(Material|Section), more...), map[string]string{}
	var key []byte
	for _, r := range g.parts {
		key = key[:0]
		for _, c := range materials {
			key = append(append(key, c.in(r)...), 0)
		}
		v := value(r)
		other, seen := first[string(key)]
		if !seen {
			first[string(key)] = v
		} else if other != v && MaterialKey(other) != MaterialKey(v) {
			return true
		}
	}
	return false
}

func asMaterial(role Role, evidence string, cols ...*column) proposal {
	return propose(role, likely, evidence, cols...).
		warn("rows that differ in %s are taken as different materials, and share no stock", columns(cols))
}

// tellingDimensions returns the sides and diameters of the section, if the job needs them.
func tellingDimensions(g *grid) columns {
	cols := g.traits(dimensionTrait)
	if cols.any(func(c *column) bool { return splits(g, c) }) || needsSize(g) {
		return cols
	}
	return nil
}

func dimensions(g *grid) []proposal {
	if cols := tellingDimensions(g); len(cols) > 0 {
		return asMaterial(Material, "it gives the pieces' section", cols...).alone()
	}
	return nil
}

// sections takes the section from within a description.
func sections(g *grid) (all []proposal) {
	dims := tellingDimensions(g)
	// Beside a diameter, 300x450 is the size of a beam or of a stirrup.
	described := hasSize(g) || len(dims) > 0 || len(g.traits(dimensionTrait).saying(words.Diameter)) > 0
	for _, c := range g.traits(sectionTrait) {
		shapes := !c.says(words.Assembly) && c.holds(func(text string) bool {
			s := words.FindSection(text, 0)
			return s.Named && s.Bare == 0
		})
		if described && !c.is(traitTopic, widthTopic) && givesSize(g, c) && !shapes {
			continue
		}
		section := func(r *cells.Row) string { return strings.Join(sectionParts(g, r, c), " ") }
		if needsSize(g) && len(dims) == 0 && len(all) == 0 || splitsBy(g, dims, c.in) && splitsBy(g, dims, section) {
			p := asMaterial(Section, "it holds sections", c)
			all = append(all, p.warn("%s (%s changes that)", p.warning, g.settings.flag("material-column")))
			dims = append(dims, c)
		}
	}
	return all
}

func substances(g *grid) (all []proposal) {
	dims := tellingDimensions(g)
	for _, c := range g.traits(stuffTrait) {
		if splitsBy(g, dims, c.in) || needsSize(g) && len(dims) == 0 && givesSize(g, c) {
			all = append(all, asMaterial(Material, "it tells the stock apart", c))
		}
	}
	return all
}

// oneThickness puts a thickness that tells no two panels apart into the material's
// name, for the saw and for the offcuts, unless a stock table lacks it.
func oneThickness(g *grid) []proposal {
	if hasSize(g) || g.settings.Thick || len(g.opposite()) > 0 || len(tellingDimensions(g)) > 0 {
		return nil
	}
	return byHeader(Material, g.traits(dimensionTrait).saying(words.Thickness).where((*column).isNumeric))
}

// possibleMaterials asks about the columns that could well be materials, and names those that just might.
func possibleMaterials(g *grid) (all []proposal) {
	// A thickness leaves open what a board is made of.
	faced := !g.Panels || g.with(Material).any(func(c *column) bool { return !c.says(words.Thickness) })
	described := hasSize(g) && faced && !g.Slit && !lacksSide(g)
	faint := g.traits(faintTrait).where(func(c *column) bool { return c.text != "" && splits(g, c) })
	for _, c := range g.traits(doubtfulTrait) {
		role := Material
		if g.Panels && (c.Role == Name || c.says(words.Note)) && traitOfSections(g, c) != noTrait {
			role = Section
		}
		switch {
		case !splits(g, c):
		case g.header != nil && g.Sheet.Name == "" && c.index >= g.header.Fields: // a slipped row is refused as such
		case !g.foreign && (g.Stock || described && !c.says(words.Type|words.Finish)):
			faint = append(faint, c)
		default:
			all = append(all, propose(role, possible, "rows that differ in it may need different stock", c))
		}
	}
	if len(faint) == 0 || g.Stock {
		return all
	}
	return append(all, remark(Material, nil, "rows that differ in %s are taken to share stock; "+
		"if they cannot, name all columns of the material with {material-column}", faint)...)
}

// sharedColumns makes a column part of the material if both a list and a stock table
// have it, under one header or with the same values. That holds even where the stock
// lacks some of the values: those pieces then come from other stock.
func sharedColumns(g *grid) (all []proposal) {
	for _, other := range g.opposite() {
		list, stock := g, other
		if g.Stock {
			list, stock = other, g
		}
		for _, pair := range pairs(list, stock) {
			c, role := pair.stock, Material
			if !g.Stock {
				c = pair.list
			}
			if c.trait == sectionTrait {
				role = Section
			}
			p := propose(role, confirmed, other.Sheet.Title()+" has it too", c)
			p.source = FromOtherTable
			switch {
			case pair.score > 0 && g.Stock:
				all = append(all, p)
			case pair.score > 0:
				all = append(all, p.warn("column %s is in both the cut list and the stock,"+
					" and is taken as part of the material", c))
			case !g.Stock && !hasSize(g): // the stock may be of other types, or its Type may mean something else
				both := g.give(Material, c)
				both.Set = append(both.Set, stock.give(Material, pair.stock).Set...)
				doubt := Refuse(g.Top(), "the stock has a column %s too, with other values", c)
				all = append(all, askAbout(Material, doubt.Or(both, g.give(0, c)), c)...)
			}
		}
	}
	return all
}

// pair is a list's column and the stock's. With a score of 0 they have only their header in common.
type pair struct {
	list, stock *column
	score       int
}

// pairs matches each column with one other at most, the best first.
func pairs(list, stock *grid) (matched []pair) {
	var all []pair
	hasTrait := func(c *column) bool { return c.trait != noTrait }
	worded := func(c *column) bool {
		return c.Evidence == "" && c.trait != labelTrait && len(c.texts) > 0 && !c.isNumeric()
	}
	theirs := stock.cols.where(hasTrait).first(maxRelated)
	values := make([]map[string]bool, len(theirs))
	for i, b := range theirs {
		values[i] = valuesOf(stock, b)
	}
	for _, a := range list.cols.where(hasTrait).first(maxRelated) {
		own := valuesOf(list, a)
		for i, b := range theirs {
			score := pairing(a, b, own, values[i])
			if score > 0 || worded(a) && worded(b) && a.text != "" && a.key() == b.key() &&
				!slices.ContainsFunc(b.texts, NamesStock) {
				all = append(all, pair{a, b, score})
			}
		}
	}
	slices.SortStableFunc(all, func(a, b pair) int { return b.score - a.score })
	for _, p := range all {
		if !slices.ContainsFunc(matched, func(m pair) bool { return m.list == p.list || m.stock == p.stock }) {
			matched = append(matched, p)
		}
	}
	return matched
}

// comparedRows is how many rows of each table show whether two columns are one.
const comparedRows = 4000

func valuesOf(g *grid, c *column) map[string]bool {
	values, last := map[string]bool{}, ""
	for _, r := range g.parts[:min(len(g.parts), comparedRows)] {
		text := c.in(r)
		if isBlank(text) || text == last {
			continue
		}
		last = text
		if c.trait == sectionTrait {
			text = strings.Join(sectionParts(g, r, c), "")
		}
		values[partKey(text)] = true
	}
	return values
}

// pairing scores two columns as being one, from 0 for not at all.
func pairing(a, b *column, ours, theirs map[string]bool) int {
	const measures = words.Diameter | words.Width | words.Thickness | words.Colour
	common, worded := 0, 0
	for value := range ours {
		if theirs[value] {
			common++
		}
		if theirs[value] && (len(value) > 2 && !words.IsDigits(value) || len(value) > 3) {
			worded++
		}
	}
	fewer := min(len(ours), len(theirs))
	sameWords, sure := len(a.words) > 0 && slices.Equal(a.words, b.words), a.trait.isSure() && b.trait.isSure()
	most := 2*common >= fewer && common > 0
	faint := func(c *column) bool { return c.trait == faintTrait && c.isNumeric() }
	switch {
	case fewer == 0, !sameWords && (faint(a) || faint(b)) && common < max(2, fewer): // numbers meet by chance
	case a.trait == labelTrait || b.trait == labelTrait: // both tables may number their rows 1, 2, 3
		numbers := a.says(words.Number|words.ID) && !a.says(words.Article) &&
			(!words.SensesOf(a.words[0]).Any(words.Part) || a.isNumeric())
		if most && worded == common && !numbers {
			return 1
		}
	case sameWords && (sure || common > 0 || a.holdsBarSizes() && b.holdsBarSizes()):
		return 4
	case sure && a.says(b.senses&(measures|words.Size)) && (common > 0 || !a.says(words.Thickness)):
		return 3
	case most && (worded > 0 || a.trait == dimensionTrait && !b.says(measures) ||
		b.trait == dimensionTrait && !a.says(measures)):
		return 2
	}
	return 0
}
