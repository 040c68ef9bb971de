package reading

import (
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/words"
)

// share makes a column part of the material if both a list and a stock table have
// it, under one header or with the same values. That holds even where the stock
// lacks some of the values: those pieces then come from other stock.
func share(list, stock *reader, ours, theirs []trait) error {
	ours, theirs = list.withMaterials(ours), stock.withMaterials(theirs)
	if len(ours) == 0 || len(theirs) == 0 {
		return nil
	}
	type pair struct{ ours, theirs, score int }
	var pairs []pair
	values := make([]map[string]bool, len(theirs))
	for j, b := range theirs {
		values[j] = stock.valuesOf(b)
	}
	for i, a := range ours {
		own := list.valuesOf(a)
		for j, b := range theirs {
			if score := pairing(list, stock, a, b, own, values[j]); score > 0 {
				pairs = append(pairs, pair{i, j, score})
			}
		}
	}
	slices.SortStableFunc(pairs, func(a, b pair) int { return b.score - a.score })
	for len(pairs) > 0 {
		best := pairs[0]
		list.takeShared(ours[best.ours], stock)
		stock.takeShared(theirs[best.theirs], list)
		pairs = keep(pairs, func(p pair) bool { return p.ours != best.ours && p.theirs != best.theirs })
	}
	return checkUnshared(list, stock, ours, theirs)
}

// checkUnshared asks about a column of words that both tables have, with no value
// in common: the stock may be of other types, or its Type may mean something else.
func checkUnshared(list, stock *reader, ours, theirs []trait) error {
	open := func(t *reader, tr trait) bool {
		return t.isFree(tr.col) && tr.kind != labelTrait && !t.profiles[tr.col].isNumeric() && len(t.profiles[tr.col].texts) > 0
	}
	for _, a := range ours {
		for _, b := range theirs {
			if open(list, a) && open(stock, b) && list.headings[a.col].text != "" && slices.Equal(list.headings[a.col].words, stock.headings[b.col].words) &&
				!list.hasSize() && !slices.ContainsFunc(stock.profiles[b.col].texts, NamesStock) {
				both := list.asMaterial(a.col)
				both.Args = append(both.Args, stock.asMaterial(b.col).Args...)
				return Refuse(list.Top(), "the stock has a column %s too, with other values", list.ColumnName(a.col)).Or(both, list.ignore(a.col))
			}
		}
	}
	return nil
}

// withMaterials adds the columns that are materials already. If the user has named those, there are no others.
func (t *reader) withMaterials(traits []trait) []trait {
	var all []trait
	for _, col := range t.With(Material) {
		kind := stuffTrait
		if t.says(col, words.Diameter|words.Width|words.Thickness) {
			kind = dimensionTrait
		}
		all = append(all, trait{col, kind})
	}
	if len(t.settings.Materials) > 0 {
		return all
	}
	raw := t.withoutFinished(t.free(func(col int) bool { return t.headings[col].topic == traitTopic }))
	all = append(all, keep(traits, func(tr trait) bool {
		return t.Columns[tr.col].Role&Material == 0 && (tr.kind != dimensionTrait || t.headings[tr.col].topic != traitTopic || slices.Contains(raw, tr.col))
	})...)
	return all[:min(len(all), maxRelated)]
}

// comparedRows is how many rows of each table show whether two columns are one.
const comparedRows = 4000

func (t *reader) valuesOf(tr trait) map[string]bool {
	values := map[string]bool{}
	var last *cells.Row
	for _, r := range t.parts[:min(len(t.parts), comparedRows)] {
		if text := r.Text(tr.col); !isBlank(text) && (last == nil || text != last.Text(tr.col)) {
			if tr.kind == sectionTrait {
				text = strings.Join(t.sectionParts(r, tr.col), "")
			}
			last, values[partKey(text)] = r, true
		}
	}
	return values
}

// pairing scores two columns as being one, from 0 for not at all.
func pairing(list, stock *reader, a, b trait, ours, theirs map[string]bool) int {
	const measures = words.Diameter | words.Width | words.Thickness | words.Size | words.Colour
	x, y := &list.headings[a.col], &stock.headings[b.col]
	common, worded := 0, 0
	for value := range ours {
		if theirs[value] {
			if common++; len(value) > 2 && !words.IsDigits(value) || len(value) > 3 {
				worded++
			}
		}
	}
	sameWords := len(x.words) > 0 && slices.Equal(x.words, y.words)
	sure := a.kind <= stuffTrait && b.kind <= stuffTrait
	most := 2*common >= min(len(ours), len(theirs)) && common > 0
	switch {
	case len(ours) == 0 || len(theirs) == 0:
	case !sameWords && (a.kind == faintTrait && list.profiles[a.col].isNumeric() || b.kind == faintTrait && stock.profiles[b.col].isNumeric()) &&
		common < max(2, min(len(ours), len(theirs))): // numbers meet by chance
	case a.kind == labelTrait || b.kind == labelTrait: // both tables may number their rows 1, 2, 3
		numbers := x.senses.Any(words.Number|words.ID) && !x.senses.Any(words.Article) && (!words.SensesOf(x.words[0]).Any(words.Part) || list.profiles[a.col].isNumeric())
		if most && worded == common && !numbers {
			return 1
		}
	case sameWords && (sure || common > 0 || list.profiles[a.col].holdsBarSizes() && stock.profiles[b.col].holdsBarSizes()):
		return 4
	case sure && x.senses&y.senses&measures != 0 && (common > 0 || !x.senses.Any(words.Thickness)):
		return 3
	case most && (worded > 0 || a.kind == dimensionTrait && !y.senses.Any(measures&^words.Size) || b.kind == dimensionTrait && !x.senses.Any(measures&^words.Size)):
		return 2
	}
	return 0
}

func (t *reader) takeShared(tr trait, other *reader) {
	if t.Columns[tr.col].Role&(Material|Section) != 0 {
		return
	}
	role := Material
	if tr.kind == sectionTrait {
		role = Section
	}
	t.take(tr.col, role, FromOtherTable, other.Sheet.Title()+" has it too")
	if !t.Stock {
		t.assume("column %s is in both the cut list and the stock, and is taken as part of the material", t.ColumnName(tr.col))
	}
}
