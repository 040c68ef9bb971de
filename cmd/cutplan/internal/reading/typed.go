package reading

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/words"
)

// typing is what the spelling of lines like "9 x 14" says of their order.
type typing uint8

const (
	notTyped   typing = iota
	eitherWay         // 9 x 14
	countFirst        // 9x 14, 9 @ 14, 9 pcs 14
	countLast         // 14 x9
)

// typedLine is two numbers with a sign between them, and any words around them.
type typedLine struct {
	left, right, label string
	order              typing
	tight              bool // no blank beside the sign, as in a section: 2x4
}

// splitTyped takes a sheet of lines like "9 x 14" apart into two numbers and a
// label, and reports whether it was one. header is the index of its header, or −1.
func (t *reader) splitTyped(header int) (bool, error) {
	if t.Panels { // 720 x 560 is a size
		return false, nil
	}
	rows, sep := t.Sheet.Rows, cmp.Or(t.Sheet.Dialect.Separator, " ")
	parse := func(r *cells.Row) (typedLine, bool) {
		l, ok := parseTypedLine(strings.Join(filled(r), sep))
		return l, ok && !t.settings.skips(r.N) && (!l.tight || countFilled(r) == 1 || sep[0] == ' ')
	}
	head := rows[:min(len(rows), 20)]
	typed := countFunc(head, func(r cells.Row) bool { _, ok := parse(&r); return ok })
	numbered := countFunc(head, func(r cells.Row) bool { return slices.ContainsFunc(r.Cells, words.HasDigit) })
	if typed == 0 || 2*typed < numbered || header >= 0 && countFilled(&rows[header]) > 1 && sep[0] != ' ' {
		return false, nil
	}
	loose := slices.ContainsFunc(head, func(r cells.Row) bool { l, ok := parse(&r); return ok && !l.tight })
	sheet, stated := *t.Sheet, notTyped
	sheet.Rows = make([]cells.Row, len(rows))
	for i := range rows {
		r := &rows[i]
		text := strings.Join(filled(r), sep)
		l, ok := parse(r)
		// "2x4" may head the lines below it.
		heading := strings.HasSuffix(text, ":") || text[0] == '#' || ok && l.tight && loose && l.label != ""
		sheet.Rows[i] = cells.Row{N: r.N, Hidden: r.Hidden, Cells: []string{"", "", text}}
		switch said := words.Fold(text); {
		case !t.Stock && !t.settings.skips(r.N) && i > 0 && !ok && words.List(" have available ").HasAny(said),
			!t.Stock && ok && NamesStock(l.label) && !words.List(" bars ").HasAny(said):
			return true, Refuse(t.At(r.N), "%s seems to speak of the stock, which needs a file or a --stock of its own", cells.Quote(text)).Or(t.leaveOut(r.N))
		case !words.HasDigit(text) && t.typed == notTyped:
			stated = cmp.Or(statedOrder(said), stated)
		case ok && !heading && (!l.tight || !loose):
			if sheet.Rows[i].Cells = []string{l.left, l.right}; l.label != "" {
				sheet.Rows[i].Cells = append(sheet.Rows[i].Cells, l.label)
			}
			if t.typed != notTyped && t.typed != l.order {
				l.order = eitherWay
			}
			t.typed = l.order
		case !heading && words.HasDigit(text) && (t.typed != notTyped || ok || words.IsDigits(text[:1])) && !t.settings.skips(r.N) && !opensWithTotal(r):
			return true, Refuse(t.At(r.N), "%s is not written like the other lines; end it with a colon if it is a heading", cells.Quote(text)).Or(t.leaveOut(r.N))
		}
	}
	t.Sheet, t.body, t.typed = &sheet, sheet.Rows, cmp.Or(stated, t.typed)
	t.setHeadings(nil)
	return true, nil
}

// statedOrder reads a title such as "Length x Qty".
func statedOrder(title []string) typing {
	at := func(some words.Sense) int {
		return slices.IndexFunc(title, func(w string) bool { return words.SensesOf(w).Any(some) })
	}
	switch length, count := at(words.Length|words.Width|words.Size), at(words.Quantity); {
	case length < 0 || count < 0 || len(title) > 4:
		return notTyped
	case count < length:
		return countFirst
	}
	return countLast
}

// parseTypedLine reads a line in which just one sign has a number on each side.
func parseTypedLine(text string) (line typedLine, ok bool) {
	if len(text) > 200 {
		return line, false
	}
	text = withSign(strings.TrimLeft(text, "-*•· "))
	found, next := 0, 0
	for i, r := range text {
		size, order := utf8.RuneLen(r), eitherWay
		switch {
		case i < next:
			continue
		case r == ':' && i > 0 && strings.HasPrefix(text[i+1:], " ") && !words.HasDigit(strings.TrimLeft(text[i:], ": 0123456789")):
			order = countLast
		case r == '@':
			order = countFirst
		case strings.ContainsRune("xX×*хХ", r):
		case i > 0 && unicode.IsLetter(r) && (text[i-1] == ' ' || words.IsDigits(text[i-1:i])):
			if size, order = pieceWordAt(text[i:]), countFirst; size == 0 {
				continue
			}
		default:
			continue
		}
		before, after := text[:i], text[i+size:]
		spaceBefore, spaceAfter := strings.HasSuffix(before, " "), strings.HasPrefix(after, " ")
		if order == eitherWay && spaceBefore != spaceAfter {
			if order = countFirst; spaceBefore {
				order = countLast
			}
		}
		if l, ok := splitAround(strings.Fields(before), strings.Fields(after)); ok {
			l.order, l.tight = order, order == eitherWay && !spaceBefore
			if !l.tight || !strings.Contains(l.right, " ") || !words.IsDigits(strings.ReplaceAll(l.right, " ", "")) {
				line, found, next = l, found+1, i+size
			}
		}
	}
	return line, found == 1
}

// withSign respells the lines that mark their count but have no sign: "(9) 14",
// "14 (x9)" and "14 in - 9 pcs".
func withSign(text string) string {
	if count, rest, found := strings.Cut(strings.TrimPrefix(text, "("), ")"); found && strings.HasPrefix(text, "(") && isCount(count) {
		return count + " @ " + rest
	}
	fields := strings.Fields(text)
	n := len(fields)
	if n > 2 && words.IsDigits(fields[n-2]) && len(fields[n-1]) > 1 && pieceWords.Has(words.Key(fields[n-1])) && strings.Trim(fields[n-3], "xX×*@") != "" {
		return strings.TrimRight(strings.Join(fields[:n-2], " "), " -–:") + " x" + fields[n-2]
	}
	if last := fields[max(0, n-1):]; n > 1 && strings.HasPrefix(last[0], "(") && isCount(strings.Trim(last[0], "()")) {
		return strings.Join(fields[:n-1], " ") + " x" + strings.Trim(last[0], "()xX×")
	}
	return text
}

// pieceWordAt returns how many bytes of "pcs", "off" or "pieces of" text starts with.
func pieceWordAt(text string) int {
	end := strings.IndexAny(text, "0123456789")
	if end < 0 {
		return 0
	}
	folded := words.Fold(text[:end])
	if len(folded) == 0 || len(folded) > 2 || strings.ContainsAny(text[:end], "@×*") || !pieceWords.Has(folded[0]) && !words.List(" at of ").Has(folded[0]) ||
		len(folded) == 2 && !words.List(" of at de a по ").Has(folded[1]) {
		return 0
	}
	return len(strings.TrimRight(text[:end], " "))
}

// splitAround takes the longest number from the end of before and from the start of after.
func splitAround(before, after []string) (l typedLine, ok bool) {
	isAmount := func(tokens []string) bool { return isNumber(strings.TrimRight(strings.Join(tokens, " "), ",;")) }
	start, end := max(0, len(before)-5), min(len(after), 5)
	for start < len(before) && !isAmount(before[start:]) {
		start++
	}
	for end > 0 && !isAmount(after[:end]) {
		end--
	}
	rest := slices.Concat(before[:start], after[end:])
	if start == len(before) || end == 0 || slices.ContainsFunc(rest, isNumber) {
		return l, false
	}
	l.left, l.right = strings.Join(before[start:], " "), strings.TrimRight(strings.Join(after[:end], " "), ",;")
	l.label = strings.Trim(strings.Join(rest, " "), "-–:,;() ")
	return l, true
}
