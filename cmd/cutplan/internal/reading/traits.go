package reading

import (
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/dates"
	"example.com/cutplan/cmd/cutplan/internal/words"
)

// largestDimension is that of a section, in millimetres. A larger width or height
// is a panel's or a window's.
const largestDimension = 400

// trait is a column that may be part of the material, though no header says so.
type trait struct {
	col  int
	kind traitKind
}

type traitKind uint8

const (
	dimensionTrait traitKind = iota // a diameter, or a side of a section
	sectionTrait                    // text with a section in it
	stuffTrait                      // a species, a grade or a colour
	doubtfulTrait                   // as likely to tell stock apart as not
	faintTrait                      // unlikely to
	labelTrait                      // names or numbers the rows, unless the stock shares it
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
				share(list, stock, traits[i], traits[j])
			}
		}
	}
	named := slices.ContainsFunc(readers, func(t *reader) bool { return !t.Stock && len(t.settings.Materials) > 0 })
	sized := map[bool]bool{} // by side
	for i, t := range readers {
		sized[t.Stock] = sized[t.Stock] || t.hasSize() ||
			len(t.settings.Materials) == 0 && slices.ContainsFunc(traits[i], func(tr trait) bool { return tr.kind <= stuffTrait && t.givesSize(tr.col) })
	}
	for i, t := range readers {
		if len(t.settings.Materials) > 0 {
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
		sized[t.Stock] = sized[t.Stock] || len(t.groups) > 0
	}
	return nil
}

// hasSize reports whether the material already says how large the section is.
func (t *reader) hasSize() bool {
	return len(t.groups) > 0 || t.First(BySize|SizeMark) != NoColumn || slices.ContainsFunc(t.With(Material|Section), t.givesSize)
}

func (t *reader) givesSize(col int) bool {
	p := &t.profiles[col]
	if t.says(col, words.Profile|words.Diameter|words.Size) {
		return p.mostly(words.HasDigit)
	}
	return t.says(col, words.Width|words.Thickness) || p.mostly(func(c string) bool {
		_, marked, ok := words.BarSize(c)
		return ok && marked || words.FindSection(c, 0).Sized
	})
}

func (t *reader) findTraits() []trait {
	var traits []trait
	for col, c := range t.Columns {
		if (t.isFree(col) || c.Role == Name) && (!t.profiles[col].isEmpty() || t.headings[col].topic == traitTopic) {
			if kind, ok := t.traitKind(col); ok {
				traits = append(traits, trait{col, kind})
			}
		}
	}
	return traits
}

func (t *reader) traitKind(col int) (traitKind, bool) {
	h, p := &t.headings[col], &t.profiles[col]
	switch h.topic {
	case noTopic, nameTopic, traitTopic:
	case otherTopic: // notes, if every one has a section
		if !h.senses.Any(words.Note) || len(p.texts) < len(t.sample) || !every(p.texts, func(c string) bool { return words.FindSection(c, 0).Sized }) {
			return 0, false
		}
		if every(p.texts, func(c string) bool { return words.FindSection(c, 0).Rest == "" }) {
			return sectionTrait, true
		}
		return doubtfulTrait, true
	default:
		return 0, false
	}
	switch {
	case h.senses.Any(words.Diameter) && t.isSlit(): // of the roll as it is wound
		return doubtfulTrait, true
	case h.senses.Any(words.Diameter), h.senses.Any(words.Thickness) && (t.isSlit() || !p.isNumeric()):
		return dimensionTrait, true
	case h.senses.Any(words.Width|words.Thickness|words.Size) && p.isNumeric():
		near := func(i int) (bool, bool) {
			x, length := p.values[i], t.profiles[t.length].values[i]
			return x >= 16 && x <= 2*length && length <= 2*x, x > 0 && length > 0
		}
		if p.largest() > largestDimension || !t.isSlit() && t.agrees(near) {
			return faintTrait, true
		}
		return dimensionTrait, true
	case h.senses.Any(words.Colour), h.senses.Any(words.Material) && !p.isNumeric():
		return stuffTrait, true
	case p.isNumeric():
		return t.numberTrait(col), !t.numbersRows(col) && !p.holdsAngles() && !t.sumsUp(col, t.length)
	}
	return t.textTrait(col), !p.mostly(dates.IsFull)
}

func (t *reader) numberTrait(col int) traitKind {
	h, p := &t.headings[col], &t.profiles[col]
	switch {
	case p.holdsExtrusions() && !h.senses.Any(words.Wanted|words.Assembly) && !t.hasSize():
		return stuffTrait
	case h.senses.Any(words.Article) && t.groupsLengths(col):
		return doubtfulTrait
	case h.topic == nameTopic && h.senses != words.Part|words.Bar:
		return labelTrait
	case p.largest() > largestDimension || !p.isWhole() && !p.measured:
	case t.foreign, p.holdsBarSizes() && !p.all(func(x float64) bool { return int(x)%5 == 0 }):
		return doubtfulTrait
	// A dimension under a word that is not known: it takes a few values, again and again.
	case slices.Min(p.numbers) >= 10 && (t.lacksSide() || h.isForeign() && p.repeats()):
		return doubtfulTrait
	}
	return faintTrait
}

// lacksSide tells a list of bars that names just one side of their section.
func (t *reader) lacksSide() bool {
	return !t.isSlit() && countFunc(t.headings, func(h heading) bool { return h.senses.Any(words.Width | words.Thickness) }) == 1
}

func (t *reader) textTrait(col int) traitKind {
	h, p := &t.headings[col], &t.profiles[col]
	mark := h.senses.Any(words.Name|words.ID|words.Assembly) && !h.senses.Any(words.Article) && !t.Stock
	all := func(some words.Hint) bool {
		return every(p.texts, func(c string) bool { return words.Hints(c).Any(some) })
	}
	if p.holdsBarSizes() && !mark && !t.isSlit() {
		return dimensionTrait
	}
	if kind, ok := t.sectionKind(col); ok {
		return kind
	}
	switch {
	case h.senses.Any(words.Size) && !p.mostly(func(c string) bool { return strings.ContainsAny(c, "xX×*") }),
		h.senses.Any(words.Finish) && all(words.Shade) && !p.mostly(func(c string) bool { return words.Hints(c).Any(words.Coating) }),
		h.senses.Any(words.Type) && every(p.texts, t.isTypeOfStock),
		h.senses.Any(words.Stock) && !t.Stock:
		return stuffTrait
	case h.senses.Any(words.Article) && t.groupsLengths(col),
		h.rank >= exactRank && !mark && every(p.texts, endsInExtrusion),
		t.foreign && (t.Columns[col].Role != Name || t.groupsLengths(col)) && len(p.texts) == len(t.sample):
		return doubtfulTrait
	case h.topic == nameTopic || t.Columns[col].Role == Name:
		return labelTrait
	}
	return faintTrait
}

// isTypeOfStock tells a shape or a steel's letter from a type of part or of bend.
func (t *reader) isTypeOfStock(text string) bool {
	if slices.ContainsFunc(t.headings, func(h heading) bool { return h.senses.Any(words.Diameter) }) {
		return len(text) == 1 && strings.Contains("THRY", text)
	}
	return len(text) == 1 && strings.Contains("WLCSUIH", text) || words.Hints(text).Any(words.Shape|words.Substance)
}

// sectionKind looks for sections in a column's text.
func (t *reader) sectionKind(col int) (traitKind, bool) {
	var sized, stuff, texts int
	var bare []int
	sizes, restOf, clash := map[string]bool{}, map[string]string{}, false
	for _, r := range t.sample {
		if text := r.Text(col); !isBlank(text) && !isNothing(r.Text(t.length)) {
			s := t.sectionIn(r, col)
			if texts++; s.Sized {
				sized, sizes[MaterialKey(s.Size)] = sized+1, true
				rest, seen := restOf[s.Size]
				clash = clash || seen && !s.Named && rest != s.Rest && rest != "" && s.Rest != ""
				restOf[s.Size] = s.Rest
			}
			if len(s.Stuff) > 0 || s.Size != "" && !s.Sized && s.Rest == "" {
				stuff++
			}
			if s.Bare > 0 {
				bare = append(bare, s.Bare)
			}
		}
	}
	numbered := 2*len(bare) > sized && (slices.Min(bare) < 4 || len(bare) > 2 && countFunc(bare, func(n int) bool { return slices.Contains(bare, n+1) }) > 1)
	switch {
	case texts == 0 || numbered:
	case clash:
		return doubtfulTrait, true
	case 2*sized >= texts, stuff == texts:
		return sectionTrait, true
	case len(sizes) > 1:
		return doubtfulTrait, true
	case sized > 0:
		return faintTrait, true
	}
	return 0, false
}

// groupsLengths reports whether a column gives one value to rows of different
// lengths, which a part's own number does not.
func (t *reader) groupsLengths(col int) bool {
	lengthOf := map[string]string{}
	return slices.ContainsFunc(t.sample, func(r *cells.Row) bool {
		length, seen := lengthOf[r.Text(col)]
		lengthOf[r.Text(col)] = r.Text(t.length)
		return seen && r.Text(col) != "" && length != r.Text(t.length)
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
		if oppositeHasSize && !t.hasSize() || t.splitsBy(func(r *cells.Row) string { return strings.Join(t.sectionParts(r, col), " ") }) {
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

// weighRest asks about the columns that could well be materials, and names those that just might.
func (t *reader) weighRest(doubtful, faint []int) error {
	for _, col := range doubtful {
		switch {
		case !t.splits(col), t.header != nil && t.Sheet.Name == "" && col >= t.header.Fields: // a row that slipped is refused as such
		case t.Stock && !t.foreign || t.hasSize() && !t.isSlit() && !t.lacksSide() && !t.foreign:
			faint = append(faint, col)
		default:
			var letters []string
			for _, c := range t.With(Material | Section) {
				letters = append(letters, t.Handle(c))
			}
			return Refuse(t.Top(), "rows that differ in column %s may need different stock", t.ColumnName(col)).Or(
				t.Choose("take it as part of the material", "material-column", append(letters, t.Handle(col))...), t.ignore(col))
		}
	}
	if faint = keep(faint, func(col int) bool { return t.headings[col].text != "" && t.splits(col) }); len(faint) > 0 && !t.Stock {
		t.assume("rows that differ in %s are taken to share stock; if they cannot, name all columns of the material with --material-column", t.ColumnNames(faint))
	}
	return nil
}
