package words

import (
	"strings"
	"sync"
	"unicode/utf8"
)

// entry gives a meaning to some words. A word may stand in several entries.
//
//	length    the word itself, or a whole text that squeezes to it
//	dlin*     a word that starts so, for languages that inflect
//	*lange    a word that ends so, for those that make compounds
//	=l        only a whole text
//
// A word that is listed itself takes nothing from its start or its end, so
// "flange" is no length. Words in Latin letters are written folded, which spares
// most runs all folding; those of other scripts are written as they are spelled.
type entry[M ~uint64] struct {
	meaning      M
	latin, other string
}

// lexicon finds the meanings of words. Each of its halves is indexed at first use.
type lexicon[M ~uint64] struct {
	entries      func() []entry[M]
	unknown      M // the meaning of a word that is not listed
	latin, other half[M]
}

type half[M ~uint64] struct {
	once     sync.Once
	meanings map[string]M
}

// index returns the half in which a word would be.
func (l *lexicon[M]) index(word string) map[string]M {
	h, latin := &l.other, isASCII(word)
	if latin {
		h = &l.latin
	}
	h.once.Do(func() {
		h.meanings = make(map[string]M, 1024)
		for _, e := range l.entries() {
			listed := e.other
			if latin {
				listed = e.latin
			}
			for word := range strings.FieldsSeq(listed) {
				h.meanings[foldEntry(word)] |= e.meaning
			}
		}
	})
	return h.meanings
}

func foldEntry(word string) string {
	if isASCII(word) {
		return word
	}
	bare := strings.Trim(word, "*=")
	return strings.Replace(word, bare, Key(bare), 1)
}

// text returns the meanings of a folded text: its own as a phrase, or else its words'.
func (l *lexicon[M]) text(words []string) (all M) {
	phrase := Squeeze(words)
	index := l.index(phrase)
	if m, ok := index["="+phrase]; ok {
		return m
	}
	if m, ok := index[phrase]; ok {
		return m
	}
	for _, w := range words {
		all |= l.word(w)
	}
	return all
}

// minStem keeps a word's first or last letters from being looked up in vain.
const minStem = 3

func (l *lexicon[M]) word(w string) (all M) {
	index := l.index(w)
	if m, ok := index[w]; ok {
		return m
	}
	if first, _ := utf8.DecodeRuneInString(w); unspaced(first) {
		return l.segment(w)
	}
	var buffer [64]byte
	for n := minStem; n <= min(len(w), len(buffer)-1); n++ {
		all |= index[string(append(append(buffer[:0], w[:n]...), '*'))]
		all |= index[string(append(append(buffer[:0], '*'), w[len(w)-n:]...))]
	}
	if all == 0 {
		return l.unknown
	}
	return all
}

// segment reads words that are run together, taking the longest at each place.
func (l *lexicon[M]) segment(text string) (all M) {
	index := l.index(text)
	for text != "" {
		_, step := utf8.DecodeRuneInString(text)
		meaning := l.unknown
		for n := min(len(text), 48); n > 0; n-- {
			if m, ok := index[text[:n]]; ok {
				step, meaning = n, m
				break
			}
		}
		all, text = all|meaning, text[step:]
	}
	return all
}
