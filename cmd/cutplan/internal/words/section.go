package words

import (
	"bytes"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Section is what a description says of the stock that its part is cut from.
// "Top rail SHS 50 x 50 x 3, S355" has the Size "SHS 50x50x3" and the Stuff "S355".
type Section struct {
	Size  string   // the shape and its dimensions; a shape alone unless Sized
	Stuff []string // grades and substances
	Sized bool
	// Bare is the size if that is one plain number after a shape, and else 0.
	// In "Tube 12" it may just number the part.
	Bare int
	// Named is set if the size has a shape, and Rest is the unfamiliar words.
	// Without a shape, they may be one in another language.
	Named bool
	Rest  string
}

// Parts returns the texts that together name the stock.
func (s Section) Parts() []string {
	if s.Size == "" {
		return s.Stuff
	}
	return append([]string{s.Size}, s.Stuff...)
}

// largestSection is in millimetres. Two dimensions above it are those of a window
// or a panel.
const largestSection = 400

// token is a word of a description, split where its leading letters end.
type token struct {
	text, letters, digits string
	hints                 Hint // of the letters
	cross                 bool
}

// FindSection reads a description. Its part's length is left out, as many
// descriptions repeat it: "Flat 40x5x1200".
func FindSection(text string, length float64) Section {
	var s Section
	var buffer [12]token
	var size, rest []string
	tokens := sectionTokens(buffer[:0], text)
	crossed := slices.ContainsFunc(tokens, func(t token) bool { return t.cross })
	s.Named = slices.ContainsFunc(tokens, func(t token) bool {
		return t.hints.Any(Shape) || !t.cross && t.letters == "" && wordHints(leadingLetters(strings.TrimLeft(t.text, "0123456789"))).Any(Shape) // 150PFC
	})
	for i, t := range tokens {
		var next token
		if i+1 < len(tokens) {
			next = tokens[i+1]
		}
		dims := t.text
		if t.cross || t.letters == "" {
			dims = withoutLength(t.text, length)
		}
		switch {
		case dims == "" || strings.Contains(t.text, "=") && strings.EqualFold(t.letters, "l"):
		case t.cross:
			if named := s.Named || t.letters != ""; !isPanel(dims, length, named) {
				size, s.Sized, s.Named = append(size, dims), true, named
			}
		case isGrade(t), t.hints.Any(Substance):
			s.Stuff = append(s.Stuff, t.text)
		case t.hints.Any(Shape), isDiameterSign(t.letters):
			if !s.Sized && !isDiameterSign(t.letters) {
				s.Bare = max(0, Atoi(t.digits))
			}
			size, s.Sized = append(size, t.text), s.Sized || HasDigit(t.digits)
		case (next.cross || next.hints.Any(Shape) || i == 0 && crossed) && len(t.text) == 1 && strings.Contains("LUCWTIHZ", strings.ToUpper(t.text)):
			size, s.Named = append(size, t.text), true
		case next.cross && IsDigits(t.text) && strings.Contains(next.text[:strings.IndexByte(next.text, 'x')], "/"): // 1 1/2x3
			size = append(size, t.text)
		case IsDigits(t.digits) && !strings.EqualFold(t.letters, "t") && i > 0 && !isBareShape(tokens[i-1]) && (crossed || s.Sized || len(size) == 0):
			// The part's own number: "Rail 2 SHS 50x3", "IPE200 B1".
		case len(t.letters) <= 2 && HasDigit(t.digits) && (s.Named || len(size) > 0 && strings.ContainsAny(t.text, `/"`)) && (i > 0 || !crossed || !IsDigits(t.digits)):
			if s.Bare = 0; !s.Sized {
				s.Bare = max(0, Atoi(t.digits))
			}
			size, s.Sized = append(size, t.text), true
		case t.hints.Any(Unfamiliar) && len(t.letters) > 2:
			rest = append(rest, strings.ToLower(t.letters))
		}
	}
	if crossed {
		s.Bare = 0
	}
	s.Size, s.Rest = strings.Join(size, " "), strings.Join(rest, " ")
	return s
}

func isBareShape(t token) bool { return t.hints.Any(Shape) && !HasDigit(t.digits) }

// sectionTokens splits a description at blanks and punctuation, but keeps
// 50 X 50 × 2,5 in one piece.
func sectionTokens(tokens []token, text string) []token {
	text = text[:min(len(text), 200)]
	var buffer [208]byte
	out, joined := buffer[:0], false
	for i, r := range text {
		if r < utf8.RuneSelf && r != 'x' && r != 'X' && (unicode.IsLetter(r) || unicode.IsDigit(r)) {
			out, joined = append(out, byte(r)), false
			continue
		}
		_, width := utf8.DecodeRuneInString(text[i:])
		after := text[i+width:]
		switch {
		case r == ' ' && joined:
			continue
		case strings.ContainsRune("xX×*хХ", r) && endsWithNumber(text[:i]) && startsWithNumber(after):
			out, joined = append(bytes.TrimRight(out, " "), 'x'), true
			continue
		case (r == ',' || r == '-') && i > 0 && IsDigits(text[i-1:i]) && after != "" && IsDigits(after[:1]):
		case unicode.IsSpace(r) || strings.ContainsRune(",;:()[]<>_-–@*`", r):
			r = ' '
		}
		out, joined = utf8.AppendRune(out, r), false
	}
	for rest := string(out); rest != ""; {
		var field string
		if field, rest, _ = strings.Cut(rest, " "); field != "" {
			letters := leadingLetters(field)
			tokens = append(tokens, token{field, letters, field[len(letters):], wordHints(letters), len(field) > len(letters)+2 && isCross(field)})
		}
	}
	return tokens
}

func endsWithNumber(text string) bool {
	r, _ := utf8.DecodeLastRuneInString(strings.TrimRight(strings.TrimSuffix(strings.TrimRight(text, " "), "mm"), ` "″`))
	return unicode.IsNumber(r)
}

func startsWithNumber(text string) bool {
	r, _ := utf8.DecodeRuneInString(strings.TrimLeft(text, " ."))
	return unicode.IsNumber(r)
}

func leadingLetters(text string) string {
	if end := strings.IndexFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && r != '⌀' && r != '∅' }); end >= 0 {
		return text[:end]
	}
	return text
}

// isCross tells dimensions such as 50x50x3 or W12x26.
func isCross(text string) bool {
	before, after, found := strings.Cut(text[len(leadingLetters(text)):], "x")
	return found && strings.ContainsFunc(before, unicode.IsNumber) && strings.ContainsFunc(after, unicode.IsNumber)
}

// withoutLength drops the dimension that is the part's length, and with it a token that has no other.
func withoutLength(text string, length float64) string {
	start := strings.LastIndexByte(text, 'x') + 1
	last := text[start:]
	number := strings.TrimRight(last, `mftin"'`)
	if !HasDigit(number) {
		return text
	}
	x, err := strconv.ParseFloat(strings.ReplaceAll(number, ",", "."), 64)
	unit := last[len(number):]
	if err != nil || x != length && unit != "m" && unit != "ft" && unit != "'" {
		return text
	}
	if start > 0 && !isCross(text[:start-1]) && leadingLetters(text) == "" && x == length && x < 100 {
		return text // the second of two dimensions, equal to the length by chance
	}
	return text[:max(0, start-1)]
}

// isPanel tells the size of what a part belongs to, such as a window: two large
// dimensions or, with no shape named, two of which one is about the part's length.
func isPanel(dims string, length float64, named bool) bool {
	if named && len(dims) < len("401x401") {
		return false
	}
	sides, large, near := 0, 0, false
	for dim := range strings.SplitSeq(dims, "x") {
		side := float64(Atoi(strings.TrimRight(dim, `m"`)))
		if sides++; side > largestSection {
			large++
		}
		near = near || side >= 16 && 0.8*length <= side && side <= 1.25*length
	}
	return large > 1 || near && sides == 2 && !named
}

// isGrade tells the commonest grades of steel, aluminium and timber.
func isGrade(t token) bool {
	const grades List = " s235 s275 s355 s420 s460 q235 q345 q355 ss400 st37 st52 a36 a500 a572 a992 b500 fe415 fe500 ca50 ca60 sd295 sd345 hrb400" +
		" а240 а400 а500 304 316 ss304 ss316 6060 6061 6063 6082 c16 c18 c24 c30 gl24 gl28 "
	number := t.digits[:len(t.digits)-len(strings.TrimLeft(t.digits, "0123456789"))]
	return len(number) >= 2 && len(number) <= 4 && (t.letters != "" || number[0] == '3' || number[0] == '6') && grades.Has(strings.ToLower(t.letters)+number)
}

func isDiameterSign(letters string) bool {
	return !isASCII(letters) && List(" ø ⌀ ∅ φ ф ").Has(strings.ToLower(letters))
}

// BarSize returns the size in a name of reinforcing bar, such as D13, H12, Ø 8,
// 16 mm, 15M or #4, if it is one that mills roll. With marked unset it was a plain number.
func BarSize(text string) (size int, marked, ok bool) {
	const millimetres List = " 5 6 8 10 12 13 14 15 16 18 19 20 22 24 25 26 28 29 30 32 35 36 38 40 "
	if len(text) > 12 {
		return 0, false, false
	}
	letters := leadingLetters(text)
	rest := strings.ToLower(strings.TrimSpace(text[len(letters):]))
	if number, eighths := strings.CutPrefix(rest, "#"); eighths && letters == "" {
		size = Atoi(number)
		return size, true, 3 <= size && size <= 11
	}
	number := strings.TrimRight(rest, "m øφ")
	known := letters == "" || isDiameterSign(letters) || List(" d h t y r n ha hd db dia fi ").Has(strings.ToLower(letters))
	return Atoi(number), number != text, known && millimetres.Has(number)
}
