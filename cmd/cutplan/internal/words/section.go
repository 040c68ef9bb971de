package words

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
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

// FindSection reads a description. Its part's length is left out, as many
// descriptions repeat it: "Flat 40x5x1200".
func FindSection(text string, length float64) Section {
	var s Section
	var size, rest []string
	tokens := sectionTokens(text)
	s.Named = slices.ContainsFunc(tokens, func(t string) bool {
		return Hints(leadingLetters(t)).Any(Shape) || Hints(leadingLetters(strings.TrimLeft(t, "0123456789"))).Any(Shape) // 150PFC
	})
	for i, token := range tokens {
		letters := leadingLetters(token)
		hints, digits := Hints(letters), token[len(letters):]
		dims := withoutLength(token, length)
		switch {
		case dims == "" || strings.Contains(token, "=") && strings.EqualFold(letters, "l"):
		case isCross(token):
			if named := s.Named || letters != ""; !isPanel(dims, length, named) {
				size, s.Sized, s.Named = append(size, dims), true, s.Named || letters != ""
			}
		case isGrade(token), hints.Any(Substance):
			s.Stuff = append(s.Stuff, token)
		case hints.Any(Shape), isDiameterSign(letters):
			if !s.Sized && !isDiameterSign(letters) {
				s.Bare = max(0, Atoi(digits))
			}
			size, s.Sized = append(size, token), s.Sized || HasDigit(digits)
		case len(token) == 1 && strings.Contains("LUCWTIHZ", strings.ToUpper(token)) && i+1 < len(tokens) && isCross(tokens[i+1]):
			size, s.Named = append(size, token), true
		case len(letters) <= 2 && HasDigit(token) && (s.Named || len(size) > 0 && strings.ContainsAny(token, `/"`)):
			if s.Bare = 0; !s.Sized {
				s.Bare = max(0, Atoi(digits))
			}
			size, s.Sized = append(size, token), true
		case IsDigits(token) && i+1 < len(tokens) && isCross(tokens[i+1]) && strings.Contains(tokens[i+1], "/"): // 1 1/2x3
			size = append(size, token)
		case hints.Any(Unfamiliar) && len(letters) > 2:
			rest = append(rest, strings.ToLower(letters))
		}
	}
	if slices.ContainsFunc(size, isCross) {
		s.Bare = 0
	}
	s.Size, s.Rest = strings.Join(size, " "), strings.Join(rest, " ")
	return s
}

// sectionTokens splits a description at blanks and punctuation, but keeps
// 50 X 50 × 2,5 in one piece.
func sectionTokens(text string) []string {
	runes := []rune(text[:min(len(text), 200)])
	near := func(i, step int) rune {
		for i += step; 0 <= i && i < len(runes); i += step {
			if runes[i] != ' ' {
				return runes[i]
			}
		}
		return 0
	}
	endsNumber := func(i int) bool {
		r := near(i, -1)
		return unicode.IsNumber(r) || r == '"' || r == '″' || r == 'm' && HasDigit(string(runes[max(0, i-5):i]))
	}
	var out []rune
	for i := 0; i < len(runes); i++ {
		switch r := runes[i]; {
		case strings.ContainsRune("xX×*хХ", r) && endsNumber(i) && (unicode.IsNumber(near(i, 1)) || near(i, 1) == '.'):
			out = append([]rune(strings.TrimRight(string(out), " ")), 'x')
			for i+1 < len(runes) && runes[i+1] == ' ' {
				i++
			}
		case (r == ',' || r == '-') && i > 0 && i+1 < len(runes) && unicode.IsDigit(runes[i-1]) && unicode.IsDigit(runes[i+1]):
			out = append(out, r)
		case strings.ContainsRune(",;:()[]<>_-–@", r):
			out = append(out, ' ')
		default:
			out = append(out, r)
		}
	}
	return strings.Fields(string(out))
}

func leadingLetters(token string) string {
	if end := strings.IndexFunc(token, func(r rune) bool { return !unicode.IsLetter(r) && r != '⌀' && r != '∅' }); end >= 0 {
		return token[:end]
	}
	return token
}

// isCross tells dimensions such as 50x50x3 or W12x26.
func isCross(token string) bool {
	before, after, found := strings.Cut(token[len(leadingLetters(token)):], "x")
	return found && strings.ContainsFunc(before, unicode.IsNumber) && strings.ContainsFunc(after, unicode.IsNumber)
}

// withoutLength drops the dimension that is the part's length, and with it a token that has no other.
func withoutLength(token string, length float64) string {
	start := strings.LastIndexByte(token, 'x') + 1
	last := token[start:]
	number := strings.TrimRight(last, `mftin"'`)
	x, err := strconv.ParseFloat(strings.ReplaceAll(number, ",", "."), 64)
	unit := last[len(number):]
	if err != nil || x != length && unit != "m" && unit != "ft" && unit != "'" {
		return token
	}
	if start > 0 && !isCross(token[:start-1]) && leadingLetters(token) == "" && x == length && x < 100 {
		return token // the second of two dimensions, equal to the length by chance
	}
	return token[:max(0, start-1)]
}

// isPanel tells the size of what a part belongs to, such as a window: two large
// dimensions or, with no shape named, two of which one is about the part's length.
func isPanel(dims string, length float64, named bool) bool {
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
func isGrade(token string) bool {
	const grades List = " s235 s275 s355 s420 s460 q235 q345 q355 ss400 st37 st52 a36 a500 a572 a992 b500 fe415 fe500 ca50 ca60 sd295 sd345 hrb400" +
		" 304 316 ss304 ss316 6060 6061 6063 6082 c16 c18 c24 c30 gl24 gl28 "
	letters := leadingLetters(token)
	digits := token[len(letters):]
	if end := strings.IndexFunc(digits, func(r rune) bool { return !unicode.IsDigit(r) }); end >= 0 {
		digits = digits[:end]
	}
	return digits != "" && grades.Has(strings.ToLower(letters)+digits)
}

func isDiameterSign(letters string) bool {
	return List(" ø ⌀ ∅ φ ф ").Has(strings.ToLower(letters))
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
