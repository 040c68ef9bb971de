package report

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/cutplan/bnp/cutting"
)

// Noun is what a shop calls its stock, in the plural.
type Noun string

// The nouns.
const (
	Bars   Noun = "bars"
	Rolls  Noun = "rolls"
	Boards Noun = "boards"
	Sheets Noun = "sheets"
)

func (n Noun) one() string { return strings.TrimSuffix(string(n), "s") }

func (n Noun) count(count int64) string { return counted(count, n.one()) }

func capital[T ~string](s T) string { return string(unicode.ToUpper(rune(s[0]))) + string(s[1:]) }

// wordList is words in lower case and without accents, with a space on each side of each.
type wordList string

func (l wordList) hasAny(words []string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(string(l), " "+word+" ") })
}

// foldWords returns the words at the start of a text as a wordList has them:
// "TuboAço40" gives tubo and aco.
func foldWords(text string) []string {
	const (
		mostRead = 160 // bytes
		accented = "àáâãäçèéêëìíîïñòóôõöùúûü"
		bare     = "aaaaaceeeeiiiinooooouuuu"
	)
	var b strings.Builder
	last := ' '
	for _, r := range text[:min(len(text), mostRead)] {
		if unicode.IsMark(r) {
			continue
		}
		if unicode.IsUpper(r) && unicode.IsLower(last) {
			b.WriteByte(' ')
		}
		last = r
		r = unicode.ToLower(r)
		if at := strings.IndexRune(accented, r); at >= 0 {
			r = rune(bare[utf8.RuneCountInString(accented[:at])])
		}
		if !unicode.Is(unicode.Latin, r) {
			r = ' '
		}
		b.WriteRune(r)
	}
	return strings.Fields(b.String())
}

// clues are the words that point to a noun. A shape outweighs a substance, as
// in "steel coil" or "paper tube".
var clues = [...]struct {
	noun             Noun
	shape, substance wordList
}{
	{
		Bars,
		" bar rod tube tubing pipe profile extrusion rebar stange rohr profil barre barra tubo perfil ",
		" steel aluminium aluminum metal pvc stahl acier aco acero ",
	},
	{
		Rolls,
		" roll reel coil jumbo rolle rollen rouleau bobine bobina rollo rolo rotolo ",
		" paper papier papel film foil tissue kraft gsm slit slitting slitter ",
	},
	{
		Boards,
		" board plank batten brett bretter bohle latte planche tabua tablon ",
		" timber lumber wood oak pine spruce fir cedar larch birch beech maple walnut spf" +
			" holz kvh fichte eiche bois madeira madera ",
	},
}

// lumberSizes are the nominal sections of North American lumber.
const lumberSizes wordList = " 1x2 1x3 1x4 1x6 1x8 1x10 1x12 2x3 2x4 2x6 2x8 2x10 2x12 4x4 4x6 6x6 "

// guessNoun takes the noun from what the job says, the strongest evidence first.
// Pieces are often named for their use, so theirs counts only if most agree.
func guessNoun(job cutting.Job, amounts []Amount) Noun {
	if job.HasSheets() {
		return Sheets
	}
	const mostRead = 200 // rows; more would only repeat them
	var stock, items []string
	for _, s := range job.Stock[:min(len(job.Stock), mostRead)] {
		stock = append(stock, cmp.Or(s.Label, s.Name)+" "+s.Material)
	}
	for _, it := range job.Items[:min(len(job.Items), mostRead)] {
		items = append(items, cmp.Or(it.Label, it.Name))
	}
	stockShape, stockSubstance := vote(stock, 0)
	jobShape, jobSubstance := vote([]string{job.Name}, 0)
	itemShape, itemSubstance := vote(items, len(items)/2)
	var slit Noun
	if slices.ContainsFunc(amounts, Amount.isSet) {
		slit = Rolls
	}
	return cmp.Or(stockShape, slit, jobShape, stockSubstance, jobSubstance, itemShape, itemSubstance, Bars)
}

// vote returns the nouns that most of the texts point to, by shape and by
// substance. A noun needs more than quorum texts, and a tie goes to the first.
func vote(texts []string, quorum int) (byShape, bySubstance Noun) {
	folded := make([][]string, len(texts))
	for n, text := range texts {
		for _, word := range foldWords(text) {
			folded[n] = append(folded[n], word, strings.TrimSuffix(word, "s"))
		}
	}
	mostShapes, mostSubstances := quorum, quorum
	for _, clue := range clues {
		shapes, substances := 0, 0
		for n, text := range texts {
			if clue.shape.hasAny(folded[n]) {
				shapes++
			}
			isLumber := clue.noun == Boards && lumberSizes.hasAny(strings.Fields(strings.ToLower(text)))
			if isLumber || clue.substance.hasAny(folded[n]) {
				substances++
			}
		}
		if shapes > mostShapes {
			byShape, mostShapes = clue.noun, shapes
		}
		if substances > mostSubstances {
			bySubstance, mostSubstances = clue.noun, substances
		}
	}
	return byShape, bySubstance
}
