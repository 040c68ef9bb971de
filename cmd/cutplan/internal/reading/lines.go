package reading

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"example.com/cutplan/cmd/cutplan/internal/words"
)

// typedLine is a line's size, its count if it has one, and the words around them.
// With no size, it is no piece.
type typedLine struct {
	text, size, count, label string
	// If the order is eitherWay, the two numbers are as written; the count of a panel
	// may then be its thickness.
	order typing
	// unmarked is the label with the count in it, if that is a bare number before a panel's size.
	unmarked string
	tight    bool // no blank is beside the sign, as in a section: 2x4
}

// The spellings of a line's parts.
const (
	unitSpelling   = `(?:\s?(?:(?:mm|cm|m|in|inch|inches|ft|foot|feet)\b\.?|["'″′”’]{1,2}|(?:mm|cm|in|ft|мм|см|м)))`
	amountSpelling = `(?:\d+[ -]\d+/\d+|\d+/\d+|\d*\.\d+|\d+(?:,\d+)?(?:\.\d+)?(?: ?[¼-¾⅛-⅞])?)`
	lengthSpelling = `(?:\d+(?:'|′|’|\s?ft)[ -]?` + amountSpelling + `(?:["″”]|\s?in\b)|` + amountSpelling +
		unitSpelling + `?)`
	signSpelling  = `\s*(?:[x×*х]|by)\s*`
	pieceSpelling = `(?:pcs?|pces?|pieces?|off|nos?|nr|ea|each|st|stk|stck|stück|stuks?|szt|ks|kpl|db|buc|adet|uds?|un` +
		`|pz|pzas?|piezas?|pezzi|peças?|pièces?|morceaux?|шт|[本根件支枚個个개]|pairs?|times|lengths?)`
	opening = `(?:^|[\s,;:(\[=@|–-])`
	closing = `(?:$|[\s,;:)\]}|.=*])`
)

var spellings = sync.OnceValue(func() (s struct {
	marks                                        []*regexp.Regexp
	bullet, size, length, sign, lettered, joined *regexp.Regexp
}) {
	compile := func(pattern string) *regexp.Regexp { return regexp.MustCompile(`(?i)` + pattern) }
	for _, mark := range []string{
		`\b((?:qty|quantity|count|qté|qte|anzahl|menge|cantidad|cant|qtd|need|cut)\b[\s.:=]*\d+)(?:$|[\s,;:)\]}|])`,
		`(?:^|[\s,;:(\[=–-])(\d+\s?` + pieceSpelling + `\.?(?:\s(?:of|at|à|de|по))?)` + closing,
		`^(\d+[x×*])\s|[\s,;:(\[](\d+[x×*])(?:$|[,;)\]]|\s[\pL§])`, // 8x Slat
		`(?:^|[\s:])(\d+\s?[x×*])\s*\(§`,                           // 2 x (800 x 400)
		`(?:^|[\s,;:(\[])(\d+(?:\s?@|\s(?:of|at)\s))`,
		`^(\d+\s[x×*])\s+[\pL§]`,                  // 8 x Slat
		`[\s,;(\[§]([x×*]\d+)(?:$|[\s,;:)\]|])`,   // Slat x8
		`[\pL§,)]\s([x×*]\s\d+)(?:$|[,;)]|\s\pL)`, // Slat x 8
		`^(\(\d+\))|§\s*(\(\d+\))|(\((?:\d|1[0-2])\))[^§]*§`,
	} {
		s.marks = append(s.marks, compile(mark))
	}
	s.bullet, s.sign = compile(`^(?:[-*•·–]\s*|\d+[.)]\s+)`), compile(signSpelling)
	s.joined = compile(`(\S)[x×*](\d+` + pieceSpelling + `)$`) // 1820×4pcs
	s.lettered = compile(`\b([lwh]?)(\d[\d.]*(?:mm|")?) ?\(?([lwh]?)\)?` + signSpelling +
		`([lwh]?)(\d[\d.]*(?:mm|")?) ?(?:\(([lwh])\)|([lwh])\b)?`)
	s.size = compile(opening + `(` + lengthSpelling + `(?:` + signSpelling + lengthSpelling + `){1,2})` + closing)
	s.length = compile(`(?:^|[\s;:(\[=@|]|\D,|\s-)(` + lengthSpelling + `)(?:$|[\s,;:)\]|])`)
	return s
})

// cutCount takes the count out of a text. It is marked if its spelling shows what it
// is, as in "8x Slat" or "Slat, qty 8", and otherwise it is the only whole number.
func cutCount(text string) (count, rest string, marked bool) {
	if !words.HasDigit(text) || len(text) > 200 || !strings.ContainsAny(text, " §@") {
		return "", text, false
	}
	for _, mark := range spellings().marks {
		at := mark.FindStringSubmatchIndex(text)
		if at == nil {
			continue
		}
		// The mark is the first group that matched, and its digits are the count.
		at = at[slices.IndexFunc(at[2:], func(i int) bool { return i >= 0 })+2:]
		count = strings.TrimFunc(text[at[0]:at[1]], func(c rune) bool { return !unicode.IsDigit(c) })
		if strings.Contains(strings.ToLower(text[at[0]:at[1]]), "pair") {
			count = strconv.Itoa(2 * words.Atoi(count))
		}
		return count, trimLabel(text[:at[0]] + " " + text[at[1]:]), true
	}
	fields := strings.FieldsFunc(text, isPunctuation)
	if countFunc(fields, words.IsDigits) != 1 {
		return "", text, false
	}
	at := slices.IndexFunc(fields, words.IsDigits)
	count = fields[at]
	return count, trimLabel(strings.Join(slices.Delete(fields, at, at+1), " ")), false
}

func hasMark(text string) bool {
	_, _, marked := cutCount(text)
	return marked
}

func isPunctuation(c rune) bool { return strings.ContainsRune(" \t,;:=|()", c) }

func trimLabel(text string) string {
	label := strings.Trim(strings.Join(strings.Fields(strings.ReplaceAll(text, "()", "")), " "), "-–:,;=@| ")
	if label == "×" || label == "x" { // what is left of "1820 x 6 pcs"
		return ""
	}
	return label
}

// readLine finds the size and the count in a typed line.
func readLine(text string, panels bool) typedLine {
	// Long lists are mostly of this form, which needs no pattern.
	if a, b, _ := strings.Cut(text, " x "); !panels && words.IsDigits(a) && words.IsDigits(b) {
		return typedLine{text: text, size: a, count: b, order: eitherWay}
	}
	read := readBarLine
	if panels {
		read = readPanelLine
	}
	l, ok := read(respell(text[:min(len(text), 200)]))
	if !ok || len(text) > 200 {
		return typedLine{text: text}
	}
	l.text, l.label = text, trimLabel(strings.ReplaceAll(l.label, "§", ""))
	return l
}

// respell drops a line's bullet and its emphasis, and writes its count in plain figures.
func respell(text string) string {
	s := spellings()
	text = s.bullet.ReplaceAllString(strings.ReplaceAll(text, "**", ""), "")
	text = s.joined.ReplaceAllString(text, "$1 $2")
	fields := strings.Split(text, " ")
	for i, field := range fields {
		next := strings.ToLower(strings.Join(fields[i+1:min(i+2, len(fields))], ""))
		n := slices.Index(numberWords, strings.ToLower(field)) + 1
		counted := pieceWords.Has(words.Key(next)) || strings.HasPrefix(next, "pair")
		switch {
		case next == "dozen":
			fields[i], fields[i+1] = dozens(fields[:i+1]), "off"
		case n > 0 && counted:
			fields[i] = strconv.Itoa(n)
		case n > 0 && (i == 0 || next == "" && startsWithDigit(fields[i-1])):
			fields[i] = strconv.Itoa(n) + " off"
		}
	}
	return strings.Join(fields, " ")
}

var numberWords = strings.Fields("one two three four five six seven eight nine ten eleven twelve")

// dozens returns the count that the words before "dozen" make of it.
func dozens(before []string) string {
	last := strings.ToLower(before[len(before)-1])
	if slices.ContainsFunc(before, func(word string) bool { return strings.EqualFold(word, "half") }) {
		return "6"
	}
	return strconv.Itoa(12 * max(1, words.Atoi(last), slices.Index(numberWords, last)+1))
}

// unletter writes 400W x 600L as 600 x 400.
func unletter(text string) string {
	m := spellings().lettered.FindStringSubmatch(text)
	if m == nil || m[1]+m[3] == "" || m[4]+m[6]+m[7] == "" {
		return text
	}
	if strings.EqualFold(m[4]+m[6]+m[7], "l") {
		m[2], m[5] = m[5], m[2]
	}
	return strings.Replace(text, m[0], m[2]+" x "+m[5]+" ", 1)
}

// readPanelLine puts § in the place of the size, and finds the count in the rest.
func readPanelLine(text string) (l typedLine, ok bool) {
	s, text := spellings(), unletter(text)
	at := s.size.FindStringSubmatchIndex(text)
	if at == nil {
		return l, false
	}
	size, rest := text[at[2]:at[3]], text[:at[2]]+"§"+text[at[3]:]
	sides, signs := s.sign.Split(size, -1), s.sign.FindAllString(size, -1)
	count, label, marked := cutCount(rest)
	l = typedLine{count: count, label: label, order: countLast}
	// Of three numbers, one that is set off from the others is the count.
	if len(sides) == 3 && !marked && (count == "" || signs[0] != signs[1]) {
		first, last := words.IsDigits(sides[0]), words.IsDigits(sides[2])
		switch {
		case first && signs[0] != signs[1] && (len(signs[1]) == 1 || signs[0][0] != ' ' && len(signs[0]) > 1):
			l.count, l.label, sides = sides[0], rest, sides[1:]
		case last && signs[0] != signs[1]:
			l.count, l.label, sides = sides[2], rest, sides[:2]
		case first && rough(sides[0]) <= min(rough(sides[1]), rough(sides[2])):
			l.count, l.label, sides, l.order = sides[0], rest, sides[1:], eitherWay
		case last:
			l.count, l.label, sides, l.order = sides[2], rest, sides[:2], eitherWay
		}
	}
	l.size = strings.Join(sides, " x ")
	if before, _, _ := strings.Cut(rest, "§"); !marked && l.count == count &&
		slices.Contains(strings.FieldsFunc(before, isPunctuation), count) {
		l.unmarked = rest
	}
	return l, !s.size.MatchString(l.label) &&
		(l.count != "" || !slices.ContainsFunc(strings.Fields(l.label), words.IsDigits))
}

// readBarLine takes two numbers with a sign between them, or else a marked count and
// the longest length, or else two numbers amid words.
func readBarLine(text string) (l typedLine, ok bool) {
	s := spellings()
	pairs, others := findAll(s.size, text)
	// A section is written tight, and the count beside it is not.
	for i, pair := range slices.Backward(pairs) {
		sides, sign := s.sign.Split(pair, -1), s.sign.FindString(pair)
		lengths, _ := findAll(s.length, others[i])

		before, after := sign[0] == ' ', strings.HasSuffix(sign, " ")
		l = typedLine{size: sides[0], count: sides[1], label: others[i], order: eitherWay, tight: !before && !after}
		switch {
		case len(sides) != 2, hasMark(others[i]), len(lengths) > 0 && (l.tight || slices.Max(roughly(lengths)) >= 100):
			continue
		case after && !before, words.IsDigits(l.size) && !words.IsDigits(l.count):
			l.size, l.count, l.order = l.count, l.size, countFirst
		case before != after, !words.IsDigits(l.size):
			l.order = countLast
		}
		return l, !hidesPiece(l.label)
	}
	count, rest, marked := cutCount(text)
	if !marked {
		count, rest = "", text
	}
	lengths, others := findAll(s.length, rest)
	measured := keep(lengths, func(length string) bool { return !words.IsDigits(length) })
	if len(lengths) == 0 || len(lengths) > 3 || len(measured) > 1 {
		return typedLine{}, false
	}
	at := slices.Index(roughly(lengths), slices.Max(roughly(lengths)))
	if len(measured) == 1 {
		at = slices.Index(lengths, measured[0])
	}
	l = typedLine{size: lengths[at], count: count, label: others[at], order: countLast}
	switch {
	case marked || len(lengths) == 1:
	case len(lengths) == 3 && (at != 1 || startsWithDigit(text)): // but in "Post 2 975 12" the first is the name's
		return typedLine{}, false
	default:
		left, without := findAll(s.length, l.label)
		if len(left) == 0 {
			return typedLine{}, false
		}
		l.count, l.label = left[len(left)-1], without[len(left)-1]
		if len(lengths) == 2 && len(measured) == 0 {
			l.size, l.count, l.order = lengths[0], lengths[1], eitherWay
		}
	}
	if l.order == countLast && l.count != "" && strings.Index(text, l.count) < strings.Index(text, l.size) {
		l.order = countFirst
	}
	return l, !hidesPiece(l.label)
}

// hidesPiece tells a label that has a length in it, which no section is as large as.
func hidesPiece(label string) bool {
	pairs, _ := findAll(spellings().size, label)
	lengths, _ := findAll(spellings().length, label)
	for _, pair := range pairs {
		lengths = append(lengths, spellings().sign.Split(pair, -1)...)
	}
	return slices.ContainsFunc(roughly(lengths), func(x float64) bool { return x > largestDimension })
}

// findAll returns each match of a pattern's group, and the text without it. Unlike
// the package's own, it lets two matches share the blank between them.
func findAll(pattern *regexp.Regexp, text string) (found, without []string) {
	for from := 0; ; {
		at := pattern.FindStringSubmatchIndex(text[from:])
		if at == nil {
			return found, without
		}
		start, end := from+at[2], from+at[3]
		found, without = append(found, text[start:end]), append(without, text[:start]+" "+text[end:])
		from = len(text) - len(strings.TrimPrefix(text[end:], ","))
	}
}

func roughly(texts []string) (numbers []float64) {
	for _, text := range texts {
		numbers = append(numbers, rough(text))
	}
	return numbers
}
