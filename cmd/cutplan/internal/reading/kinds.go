package reading

import (
	"slices"
	"strings"
	"unicode"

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

// findTraits sorts the columns that have no role by what their cells hold.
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
	case t.Panels && h.senses.Any(words.Thickness):
		return dimensionTrait, true
	case t.Panels && h.senses.Any(words.Finish) && !p.isNumeric(): // of a board, it is its face
		return doubtfulTrait, true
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
	case t.Panels && p.holdsThicknesses():
		return doubtfulTrait
	case p.largest() > largestDimension || !p.isWhole() && !p.measured:
	case t.foreign && len(p.texts) == len(t.sample), p.holdsCommonBars():
		return doubtfulTrait
	// A dimension under a word that is not known: it takes a few values, again and again.
	case slices.Min(p.numbers) >= 10 && (t.lacksSide() || h.isForeign() && p.repeats()):
		return doubtfulTrait
	}
	return faintTrait
}

// lacksSide tells a list of bars that names just one side of their section.
func (t *reader) lacksSide() bool {
	return !t.isSlit() && !t.Panels && countFunc(t.headings, func(h heading) bool { return h.senses.Any(words.Width | words.Thickness) }) == 1
}

func (t *reader) textTrait(col int) traitKind {
	h, p := &t.headings[col], &t.profiles[col]
	mark := h.senses.Any(words.Name|words.ID|words.Assembly) && !h.senses.Any(words.Article) && !t.Stock
	all := func(some words.Hint) bool {
		return every(p.texts, func(c string) bool { return words.Hints(c).Any(some) })
	}
	if p.holdsBarSizes() && !mark && !t.Panels && !t.isSlit() {
		return dimensionTrait
	}
	if kind, ok := t.sectionKind(col); ok {
		if t.Panels && h.topic == noTopic { // edge banding has a thickness too
			return max(kind, doubtfulTrait)
		}
		return kind
	}
	switch {
	case h.senses.Any(words.Size) && !p.mostly(func(c string) bool { return strings.ContainsAny(c, "xX×*") }),
		h.senses.Any(words.Finish) && all(words.Shade) && !p.mostly(func(c string) bool { return words.Hints(c).Any(words.Coating) }),
		h.senses.Any(words.Type) && every(p.texts, t.isTypeOfStock),
		h.senses.Any(words.Stock) && !t.Stock,
		h.topic == noTopic && t.holdsGrades(col):
		return stuffTrait
	case h.senses.Any(words.Article) && t.groupsLengths(col),
		h.rank >= exactRank && !mark && every(p.texts, endsInExtrusion),
		t.foreign && (t.Columns[col].Role != Name || t.groupsLengths(col)) && len(p.texts) == len(t.sample):
		return doubtfulTrait
	case t.Panels && h.topic == noTopic && t.sortsIntoKinds(col):
		return doubtfulTrait
	case h.topic == nameTopic || t.Columns[col].Role == Name:
		return labelTrait
	case t.sortsIntoKinds(col):
		return doubtfulTrait
	}
	return faintTrait
}

// holdsGrades tells a column of grades or species, of which only some are known: C24 beside TR26.
func (t *reader) holdsGrades(col int) bool {
	texts := t.profiles[col].texts
	known := countFunc(texts, func(c string) bool { return len(words.FindSection(c, 0).Stuff) > 0 })
	return known > 0 && len(texts) >= len(t.profiles[t.length].numbers) && (2*known >= len(texts) || t.groupsLengths(col)) &&
		every(texts, func(c string) bool { return !strings.Contains(c, " ") })
}

// sortsIntoKinds tells a column of a few short words or codes, each on rows of
// several lengths, under a header that does not say what they are. Profiles and
// alloys look like that. So do rooms, which is why it is only a doubt.
func (t *reader) sortsIntoKinds(col int) bool {
	h, p := &t.headings[col], &t.profiles[col]
	const harmless = words.Member | words.Coating
	if t.Stock || h.text == "" || len(p.texts) < len(t.sample) || !t.groupsLengths(col) ||
		!every(p.texts, func(c string) bool { return len(strings.Fields(c)) <= 3 && strings.ContainsFunc(c, unicode.IsLetter) }) ||
		every(p.texts, func(c string) bool { return words.Hints(c).Any(harmless) }) {
		return false
	}
	// A class or a treatment such as H3.2 is the timber's; a type of bend is not the bar's.
	graded := h.senses.Any(words.Finish) || h.senses.Any(words.Type) && h.senses.Any(words.Unknown)
	return h.topic == noTopic || graded && every(p.texts, words.HasDigit) &&
		!slices.ContainsFunc(t.headings, func(h heading) bool { return h.senses.Any(words.Diameter) })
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
		if text := r.Text(col); !isBlank(text) && !isNothing(t.lengthText(r)) {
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
			if t.Panels && len(s.Stuff) > 0 {
				sizes[MaterialKey(strings.Join(s.Parts(), ""))] = true
				delete(sizes, MaterialKey(s.Size))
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
		lengthOf[r.Text(col)] = t.lengthText(r)
		return seen && r.Text(col) != "" && length != t.lengthText(r)
	})
}
