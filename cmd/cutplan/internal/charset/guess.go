package charset

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"
)

// A code page is told by what its reading of the words costs in some language: the
// bits needed to spell them, which are fewer the likelier the spelling. A cut list
// has too few words for detectors that count n-grams, and these always give an
// answer, where a refusal is better than a wrong one.
const (
	margin     = 9  // bits by which the best reading must beat every other: odds of 500 to 1
	faultBits  = 14 // for a character that the language would not have there
	asciiBits  = 5
	faultShare = 8 // a reading may have one fault in so many characters beyond ASCII

	sampleWords = 500
	wordBytes   = 120
)

// cost is how unlikely some text is in a language.
type cost struct {
	bits   float64
	chars  int // beyond ASCII
	faults int
}

func (c *cost) fault() { c.bits, c.faults = c.bits+faultBits, c.faults+1 }

// language prices a word, adding to a cost.
type language interface{ price(word string, c *cost) }

// candidate is a way in which files are written.
type candidate struct {
	encoding  string
	rarity    float64 // bits
	languages []language
}

var allCandidates = sync.OnceValue(candidates)

// reading is the sample in one encoding, at its cost in the language that suits it best.
type reading struct {
	page
	words []string
	cost
}

// sample returns the first different words that are wanted. The bytes that part
// them are below the second byte of any character.
func sample(data []byte, wanted func(word []byte) bool) (words [][]byte) {
	seen := map[string]bool{}
	for word := range bytes.FieldsFuncSeq(data, func(r rune) bool { return r < '0' || ':' <= r && r <= '?' }) {
		if !wanted(word) {
			continue
		}
		// Words that differ only in a number, as marks do, are no new evidence.
		word = word[:min(len(word), wordBytes)]
		if key := string(bytes.Trim(word, "0123456789")); !seen[key] {
			seen[key] = true
			if words = append(words, word); len(words) == sampleWords {
				break
			}
		}
	}
	return words
}

func beyondASCII(word []byte) bool {
	return slices.ContainsFunc(word, func(b byte) bool { return b >= utf8.RuneSelf })
}

func (c candidate) read(sample [][]byte) reading {
	var r reading
	r.page, _ = lookUp(c.encoding)
	for _, word := range sample {
		text, _ := r.decode(word, utf8.UTFMax*wordBytes) // a bad byte becomes U+FFFD, which no language has
		r.words = append(r.words, text)
	}
	for i, l := range c.languages {
		total := cost{bits: c.rarity}
		for _, word := range r.words {
			l.price(word, &total)
		}
		if i == 0 || total.bits < r.bits {
			r.cost = total
		}
	}
	return r
}

func (r *reading) plausible() bool { return r.faults*faultShare <= r.chars }

// guess returns the encoding of data that is not all UTF-8.
func guess(data []byte) (page, error) {
	if i := bytes.IndexByte(bytes.TrimRight(data, "\x00"), 0); i >= 0 {
		return page{}, notText(string(data[:i]))
	}
	words, all := sample(data, beyondASCII), allCandidates()
	usual := all[0]
	// UTF-8 with a few Western words among it, pasted from an older file.
	if stray := sample(data, func(word []byte) bool { return !utf8.Valid(word) }); 2*len(stray) <= len(words) {
		if r := (candidate{encoding: "utf-8", languages: usual.languages}).read(stray); r.faults == 0 {
			return r.page, nil
		}
	}
	first := usual.read(words)
	if first.faults == 0 {
		return first.page, nil
	}
	readings := []reading{first}
	for _, c := range all[1:] {
		readings = append(readings, c.read(words))
	}
	slices.SortStableFunc(readings, func(a, b reading) int { return cmp.Compare(a.bits, b.bits) })
	var near []reading
	for _, r := range readings {
		// Windows-1252 is so common that a few odd words do not rule it out.
		likely := r.bits < readings[0].bits+margin || r.page == first.page && r.plausible()
		if likely && !slices.ContainsFunc(near, func(n reading) bool { return slices.Equal(n.words, r.words) }) {
			near = append(near, r)
		}
	}
	if len(near) == 1 && (near[0].plausible() || near[0].page == first.page && 2*near[0].faults < near[0].chars) {
		return near[0].page, nil
	}
	return page{}, doubt(data, words, near)
}

// doubt shows a word in each of the likeliest readings, for the user to choose.
func doubt(data []byte, words [][]byte, near []reading) error {
	at := 0
	for i := range words {
		if len(near) > 1 && near[0].words[i] != near[1].words[i] {
			at = i
			break
		}
	}
	problem := fmt.Sprintf("line %d is not UTF-8, and the file does not show its encoding", 1+CountLines(string(data[:bytes.Index(data, words[at])])))
	if !near[0].plausible() {
		return &Error{Problem: problem + "; common ones are " + commonNames}
	}
	e := &Error{Problem: problem}
	for _, r := range near[:min(len(near), 3)] {
		e.Samples = append(e.Samples, Sample{strings.ToLower(r.name), fmt.Sprintf("%.20s", r.words[at])})
	}
	return e
}

// isUTF8 reports whether data is UTF-8 and not the named code page. A few Chinese
// characters can pass for UTF-8 by chance; the letters of an alphabet hardly can.
func isUTF8(data []byte, named page) bool {
	words := sample(data, beyondASCII)
	if len(words) == 0 || !utf8.Valid(data) {
		return false
	}
	return !slices.ContainsFunc(eastAsian(), func(c candidate) bool { return c.encoding == named.name && c.read(words).faults == 0 })
}
