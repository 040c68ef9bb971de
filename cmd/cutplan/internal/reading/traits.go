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

// trait is what a column with no other work could say of the material.
type trait uint8

const (
	noTrait        trait = iota
	dimensionTrait       // a diameter, or a side of a section
	sectionTrait         // text with a section in it
	stuffTrait           // a species, a grade or a colour
	doubtfulTrait        // as likely to tell stock apart as not
	faintTrait           // unlikely to
	labelTrait           // names or numbers the rows, unless the stock shares it
)

func (t trait) isSure() bool { return noTrait < t && t <= stuffTrait }

// sortTraits notes the trait of each column that is a material, or could be one.
func (g *grid) sortTraits() {
	for _, c := range g.cols {
		switch {
		case c.Role&Section != 0:
			c.trait = sectionTrait
		case c.Role&Material != 0 && c.says(words.Diameter|words.Width|words.Thickness):
			c.trait = dimensionTrait
		case c.Role&Material != 0:
			c.trait = stuffTrait
		case g.settings.gives(Material), c.Evidence != "" && c.Role != Name, c.isEmpty() && !c.is(traitTopic):
		case c.is(noTopic, nameTopic, traitTopic, widthTopic):
			c.trait = traitOf(g, c)
		case c.is(otherTopic) && c.says(words.Note):
			c.trait = traitOfNotes(g, c)
		}
	}
	// A list that gives the raw dimensions beside the finished ones is cut from the raw.
	raw := g.traits(dimensionTrait).saying(words.Raw | words.Cut)
	for _, c := range g.traits(dimensionTrait).but(raw...) {
		if len(raw.saying(c.senses&(words.Width|words.Thickness|words.Diameter))) > 0 {
			c.trait = noTrait
		}
	}
}

// traits returns the columns with a trait that are not part of the material yet.
func (g *grid) traits(t trait) columns {
	return g.cols.where(func(c *column) bool { return c.trait == t && c.Role&(Material|Section) == 0 })
}

// traitOfNotes looks for the material in a column of remarks.
func traitOfNotes(g *grid, c *column) trait {
	var sized, pure int
	for _, r := range g.sample {
		s := sectionIn(g, r, c)
		if s.Sized {
			sized++
		}
		if s.Sized && s.Rest == "" && (!g.Panels || len(s.Stuff) > 0) {
			pure++
		}
	}
	switch {
	case pure == len(g.sample):
		return sectionTrait
	case sized == len(g.sample), g.Panels && pure > 0:
		return doubtfulTrait
	}
	return noTrait
}

func traitOf(g *grid, c *column) trait {
	length := g.sides[0]
	near := func(i int) (bool, bool) {
		x, y := c.values[i], length.values[i]
		return x >= 16 && x <= 2*y && y <= 2*x, x > 0 && y > 0
	}
	switch numbers := c.isNumeric(); {
	case g.Panels && c.says(words.Thickness):
		return dimensionTrait
	case g.Panels && c.says(words.Finish) && !numbers, // a board's face
		c.says(words.Diameter) && g.Slit,                                         // a roll as it is wound
		c.says(words.Thickness) && !slices.ContainsFunc(c.texts, words.HasDigit): // a Wall may be heavy, or the north one
		return doubtfulTrait
	case c.says(words.Diameter), c.says(words.Thickness) && (g.Slit || !numbers):
		return dimensionTrait
	case c.says(words.Width|words.Thickness|words.Size) && numbers:
		if c.largest() > largestDimension || !g.Slit && agrees(len(c.values), near) {
			return faintTrait
		}
		return dimensionTrait
	case c.says(words.Colour), c.says(words.Material) && !numbers:
		return stuffTrait
	case numbers && (numbersRows(g, c) || c.holdsAngles() || sumsUp(g, c, length)), c.mostly(dates.IsFull) && !numbers:
		return noTrait
	case numbers:
		return numberTrait(g, c)
	}
	return textTrait(g, c)
}

func numberTrait(g *grid, c *column) trait {
	switch {
	case c.holdsExtrusions() && !c.says(words.Wanted|words.Assembly) && !hasSize(g):
		return stuffTrait
	case c.says(words.Article) && groupsLengths(g, c):
		return doubtfulTrait
	case c.is(nameTopic) && c.senses != words.Part|words.Bar:
		return labelTrait
	case g.Panels && c.holdsThicknesses():
		return doubtfulTrait
	case c.largest() > largestDimension || !c.isWhole() && !c.measured:
	case g.foreign && len(c.texts) == len(g.sample), c.holdsCommonBars(),
		// A dimension under a word that is not known takes a few values, again and again.
		slices.Min(c.numbers) >= 10 && (lacksSide(g) || c.says(words.Type) || c.isForeign() && c.repeats()):
		return doubtfulTrait
	}
	return faintTrait
}

// lacksSide tells a list of bars that names just one side of their section.
func lacksSide(g *grid) bool {
	return !g.Slit && !g.Panels && len(g.cols.saying(words.Width|words.Thickness)) == 1
}

func textTrait(g *grid, c *column) trait {
	mark := c.says(words.Name|words.ID|words.Assembly) && !c.says(words.Article) && !g.Stock
	hints := func(some words.Hint) func(string) bool {
		return func(text string) bool { return words.Hints(text).Any(some) }
	}
	// A shape or a steel's letter is a type of stock, unlike a type of part or of bend.
	ofStock := func(text string) bool {
		if g.speaks(words.Diameter) {
			return len(text) == 1 && strings.Contains("THRY", text)
		}
		return len(text) == 1 && strings.Contains("WLCSUIH", text) || words.Hints(text).Any(words.Shape|words.Substance)
	}
	switch section := traitOfSections(g, c); {
	case c.holdsBarSizes() && !mark && !g.Panels && !g.Slit:
		return dimensionTrait
	case section != noTrait && g.Panels && c.is(noTopic) && g.header != nil: // edge banding has a thickness too
		return max(section, doubtfulTrait)
	case section == faintTrait && groupsLengths(g, c):
		return doubtfulTrait
	case section != noTrait:
		return section
	case c.says(words.Size) && !c.mostly(func(text string) bool { return strings.ContainsAny(text, "xX×*") }),
		c.says(words.Finish) && c.holds(hints(words.Shade)) && !c.mostly(hints(words.Coating)),
		c.says(words.Type) && c.holds(ofStock),
		c.says(words.Stock) && !g.Stock,
		c.is(noTopic) && holdsGrades(g, c):
		return stuffTrait
	case c.says(words.Article) && groupsLengths(g, c),
		c.rank >= exact && !mark && c.holds(endsInExtrusion),
		g.foreign && (c.Role != Name || groupsLengths(g, c)) && len(c.texts) == len(g.sample),
		(c.Role != Name || g.Panels || hasDigits(c)) && !c.is(nameTopic) && sortsIntoKinds(g, c):
		return doubtfulTrait
	case c.is(nameTopic) || c.Role == Name:
		return labelTrait
	}
	return faintTrait
}

// holdsGrades tells a column of grades or species, of which only some are known: C24 beside TR26.
func holdsGrades(g *grid, c *column) bool {
	known := countFunc(c.texts, func(text string) bool { return len(words.FindSection(text, 0).Stuff) > 0 })
	return known > 0 && len(c.texts) >= len(g.sides[0].numbers) && (2*known >= len(c.texts) || groupsLengths(g, c)) &&
		c.holds(func(text string) bool { return !strings.Contains(text, " ") })
}

// sortsIntoKinds tells a column of a few short words or codes, each on rows of
// several lengths, under a header that does not say what they are. Profiles and
// alloys look like that. So do rooms, which is why it is only a doubt.
func sortsIntoKinds(g *grid, c *column) bool {
	short := func(text string) bool {
		coded := strings.ContainsFunc(text, unicode.IsLetter) || strings.LastIndex(text, "-") > 1 // 162-003
		return len(strings.Fields(text)) <= 3 && coded
	}
	harmless := func(text string) bool { return words.Hints(text).Any(words.Member | words.Coating) }
	if g.Stock || c.text == "" && c.Role == Name || len(c.texts) < len(g.sample) ||
		!groupsLengths(g, c) || !c.holds(short) || c.holds(harmless) {
		return false
	}
	// A class or a treatment such as H3.2 is the timber's; a type of bend is not the bar's.
	graded := c.says(words.Finish) || c.says(words.Type) && c.says(words.Unknown)
	return c.is(noTopic) || graded && c.holds(words.HasDigit) && !g.speaks(words.Diameter)
}

// traitOfSections looks for sections in a column's text.
func traitOfSections(g *grid, c *column) trait {
	var sized, stuff, texts int
	var bare []int
	sizes, restOf, clash := map[string]bool{}, map[string]string{}, false
	for _, r := range g.sample {
		if isBlank(c.in(r)) || isNothing(g.lengthText(r)) {
			continue
		}
		s := sectionIn(g, r, c)
		texts++
		if s.Sized {
			sized++
			rest := restOf[s.Size]
			clash = clash || !s.Named && rest != s.Rest && rest != "" && s.Rest != ""
			restOf[s.Size] = s.Rest
		}
		if len(s.Stuff) > 0 || s.Size != "" && !s.Sized && s.Rest == "" {
			stuff++
		}
		if g.Panels && len(s.Stuff) > 0 {
			sizes[MaterialKey(strings.Join(s.Parts(), ""))] = true
		} else if s.Sized {
			sizes[MaterialKey(s.Size)] = true
		}
		if s.Bare > 0 {
			bare = append(bare, s.Bare)
		}
	}
	runs := countFunc(bare, func(n int) bool { return slices.Contains(bare, n+1) })
	numbered := 2*len(bare) > sized && (slices.Min(bare) < 4 && !g.Panels || len(bare) > 2 && runs > 1)
	switch {
	case texts == 0 || numbered, g.Panels && len(bare) > 0 && sized < texts && stuff == 0:
	case clash, g.Panels && len(bare) > stuff:
		return doubtfulTrait
	case 2*sized >= texts, stuff == texts:
		return sectionTrait
	case len(sizes) > 1, g.Panels && sized > 0:
		return doubtfulTrait
	case sized > 0:
		return faintTrait
	}
	return noTrait
}

// groupsLengths reports whether a column gives one value to rows of different
// lengths, which a part's own number does not.
func groupsLengths(g *grid, c *column) bool {
	lengthOf := map[string]string{}
	return slices.ContainsFunc(g.sample, func(r *cells.Row) bool {
		length, seen := lengthOf[c.in(r)]
		lengthOf[c.in(r)] = g.lengthText(r)
		return seen && c.in(r) != "" && length != g.lengthText(r)
	})
}
