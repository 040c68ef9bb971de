package reading

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/phrase"
	"example.com/cutplan/cmd/cutplan/internal/words"
	"example.com/cutplan/internal/measure"
)

// typing is what the spelling of lines like "9 x 14" says of their order.
type typing uint8

const (
	notTyped       typing = iota
	eitherWay             // 9 x 14
	countFirst            // 9x 14, 9 @ 14, 9 pcs 14
	countLast             // 14 x9
	perhapsCounted        // Shelf 2, 800 x 300
)

// isTyped tells a sheet of lines like "9 x 14" or "8x Slat, 880 x 90", whose separators have
// not made columns. It is given the first rows with figures, and the index of any header.
func (t *arranger) isTyped(rows []cells.Row, header int) bool {
	blanks := strings.HasPrefix(t.Sheet.Dialect.Separator, " ")
	if header >= 0 && countFilled(&t.Sheet.Rows[header]) > 1 { // only "Length x Qty" is no table's header
		signed := countFunc(rows, func(r cells.Row) bool { return slices.ContainsFunc(r.Cells, isSign) })
		return blanks && 2*signed > len(rows) && len(t.Sheet.Rows[header].Cells) <= 4
	}
	hidesCount := func(text string) bool {
		return hasMark(text) || isOperator(text) || isCount(text) || measure.IsSize(text) && strings.Contains(text, " ")
	}
	regular := countFunc(rows, func(r cells.Row) bool {
		figures := countFunc(r.Cells, t.isFigure)
		texts := keep(filled(&r), func(text string) bool { return !t.isFigure(text) })
		switch sized := slices.ContainsFunc(r.Cells, measure.IsSize); {
		case !blanks && r.Fields > 3 && figures > 0 && (!hasSignedPair(&r) || r.Fields > 5):
			return true
		case blanks && (len(r.Cells) != len(rows[0].Cells) || hasMark(respell(strings.Join(r.Cells, " ")))),
			slices.ContainsFunc(texts, hidesCount):
			return false
		case t.Panels && figures == 1:
			return sized && !slices.ContainsFunc(texts, words.HasDigit) &&
				len(measure.SplitSides(r.Cells[len(r.Cells)-1])) < 3
		}
		return figures > 1 || figures == 1 && !slices.ContainsFunc(texts, words.HasDigit)
	})
	return 4*regular <= 3*len(rows)
}

func hasSignedPair(r *cells.Row) bool {
	at := slices.IndexFunc(r.Cells, isSign)
	return at > 0 && isLength(r.Cells[at-1]) && isLength(r.Text(at+1))
}

func isSign(text string) bool { return text != "" && strings.Trim(text, "xX×*@") == "" }

// splitTyped takes typed lines apart into a size, a count and a label, and reports whether the sheet has them.
func (t *arranger) splitTyped(header int) (bool, error) {
	rows := t.Sheet.Rows
	head := keep(rows[:min(len(rows), 20)], func(r cells.Row) bool {
		return slices.ContainsFunc(r.Cells, words.HasDigit) && !t.settings.skips(r.N) && !isRemarked(&r)
	})
	if len(head) == 0 || !t.isTyped(head, header) {
		return false, nil
	}
	written := strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(t.Sheet.Text), "\n")
	var lines []typedLine
	var split []cells.Row
	read := func(rows []cells.Row) {
		lines, split = make([]typedLine, 0, len(rows)), make([]cells.Row, 0, len(rows))
		for _, r := range rows {
			var text string
			if t.Sheet.Text == "" || strings.HasPrefix(written[r.N-1], `"`) {
				text = strings.Join(filled(&r), ", ")
			} else {
				text = strings.Trim(written[r.N-1], " \t,;")
			}
			for _, l := range readPieces(text, t.Panels) {
				lines = append(lines, l)
				split = append(split, cells.Row{N: r.N, Hidden: r.Hidden, Cells: []string{"", "", l.text}})
			}
		}
	}
	read(head)
	if 2*countFunc(lines, func(l typedLine) bool { return l.count != "" || t.Panels && l.size != "" }) < len(lines) {
		return false, nil
	}
	loose := slices.ContainsFunc(lines, func(l typedLine) bool { return l.count != "" && !l.tight })
	read(rows)
	unsure := settleUnmarked(lines)
	var single []string
	for i := range lines {
		l := &lines[i]
		isPiece, err := t.judgeLine(&split[i], *l, loose)
		switch {
		case err != nil:
			return true, err
		case !isPiece:
			*l = typedLine{}
			continue
		case l.count == "":
			l.count, l.order, single = "1", notTyped, append(single, brief(&split[i]))
		}
		t.typed = eitherWay
	}
	first := slices.IndexFunc(lines, func(l typedLine) bool { return l.size != "" })
	if len(single) == 1 && loose && lines[first].order == notTyped && !t.settings.gives(Quantity) {
		return true, Refuse(t.At(split[first].N), "%s has no count, and may be a title", quoteRow(&split[first])).
			Or(t.Choose("take it as one piece", "quantity-column", "B"), t.skip("take it as a title", split[first].N))
	}
	if i := strayNumber(lines); i >= 0 && !t.settings.gives(Quantity) {
		return true, Refuse(t.At(split[i].N), "%s has no count and no unit, and may be a remark", quoteRow(&split[i])).
			Or(t.skip("take it as a remark", split[i].N), t.Choose("take it as one piece", "quantity-column", "B"))
	}
	if single != nil && loose {
		t.assume("lines with no count are taken as one piece each: %s", phrase.List(single))
	}
	t.orderLines(lines, statedOrder(rows))
	if unsure {
		t.typed = perhapsCounted
	}
	for i, l := range lines {
		if l.size != "" {
			split[i].Cells = append(split[i].Cells[:0], l.size, l.count, l.label)[:2+min(len(l.label), 1)]
		}
	}
	t.rewrite(split)
	t.body = split
	t.setHeadings(nil)
	return true, nil
}

// strayNumber returns the first line that has neither the count nor the unit that
// other lines have, as a telephone number would not, or −1.
func strayNumber(lines []typedLine) int {
	hasBoth := func(l typedLine) bool { return l.order != notTyped && strings.ContainsFunc(l.size, isUnitSign) }
	if !slices.ContainsFunc(lines, hasBoth) {
		return -1
	}
	return slices.IndexFunc(lines, func(l typedLine) bool { return l.order == notTyped && words.IsDigits(l.size) })
}

func isUnitSign(c rune) bool { return unicode.IsLetter(c) || strings.ContainsRune(`"'″′”’`, c) }

// joints respells as commas the other ways to join the pieces in a line.
var joints = strings.NewReplacer(
	"; ", ", ", " + ", ", ", ", and ", ", ", " and ", ", ", " und ", ", ", " et ", ", ", " y ", ", ",
)

// readPieces reads a line, which may list several pieces: 3307x3, 1029x2.
func readPieces(text string, panels bool) (lines []typedLine) {
	for part := range strings.SplitSeq(joints.Replace(text), ", ") {
		lines = append(lines, readLine(part, panels))
	}
	isPiece := func(l typedLine) bool { return l.count != "" && (panels || !l.tight || l.label == "") }
	if len(lines) > 1 && !every(lines, isPiece) {
		return []typedLine{readLine(text, panels)}
	}
	return lines
}

// settleUnmarked gives back to the panels' names the bare numbers that only number them.
// It reports whether some remain that could do either.
func settleUnmarked(lines []typedLine) (unsure bool) {
	marked := slices.ContainsFunc(lines, func(l typedLine) bool { return l.count != "" && l.unmarked == "" })
	bare := keep(lines, func(l typedLine) bool { return l.unmarked != "" })
	numbering := len(bare) > 1
	for i, l := range bare {
		numbering = numbering && l.count == strconv.Itoa(i+1)
	}
	for i := range lines {
		switch l := &lines[i]; {
		case l.unmarked == "":
		case strings.HasPrefix(l.unmarked, l.count):
			unsure = unsure || numbering && len(bare) > 2
		case marked || numbering:
			l.count, l.label = "", trimLabel(strings.ReplaceAll(l.unmarked, "§", ""))
		default:
			unsure = true
		}
	}
	return unsure
}

// judgeLine tells a piece from a title, a heading or a remark. loose says that most
// lines have blanks around their signs, so that "2x4 studs" may head the lines below it.
func (t *arranger) judgeLine(r *cells.Row, l typedLine, loose bool) (isPiece bool, err error) {
	if l.label == "" && l.count != "" && !l.tight {
		return !t.settings.skips(r.N), nil
	}
	said, begun := words.Fold(l.text), t.typed != notTyped
	terms, _ := words.Terms(said)
	ofStock := !t.Stock && NamesStock(cmp.Or(l.label, l.text)) && !words.List(" bars raw ").HasAny(said)
	material := words.FindSection(l.text, 0).Named || t.Panels && l.size == "" && words.FindBoard(l.text).Sized
	punctuated := strings.HasSuffix(l.text, ":") || strings.HasPrefix(l.text, "#") || strings.HasPrefix(l.text, "//")
	section := l.tight && loose && l.label != ""
	numberedTitle := !t.Panels && !begun && words.IsDigits(l.size)
	heading := punctuated || opensWithTotal(r) || section || l.count == "" && (material || numberedTitle)
	switch {
	case t.settings.skips(r.N):
	case !t.Stock && l.size != "" && words.List(" have available ").HasAny(said), ofStock && !heading && l.count != "":
		return false, Refuse(t.At(r.N), "%s seems to speak of the stock, which is given with {stock}",
			cells.Quote(l.text)).
			Or(t.skip("leave the line out", r.N))
	case heading, ofStock, terms.Any(words.Kerf), !words.HasDigit(l.text):
	case l.size != "" && (l.count != "" || t.Panels || l.label != "") && (!l.tight || !loose):
		return true, nil
	case begun || startsWithDigit(l.text):
		const problem = "%s is not written like the other lines; end it with a colon if it is a heading"
		return false, Refuse(t.At(r.N), problem, cells.Quote(l.text)).Or(t.leaveOut(r.N))
	}
	return false, nil
}

// orderLines puts the length first in the lines that do not show which number it is, if
// a title or the other lines do. Otherwise a rule decides for them all.
func (t *arranger) orderLines(lines []typedLine, stated typing) {
	if every(lines, func(l typedLine) bool { return l.order != eitherWay }) {
		t.typed = countLast
	}
	i := slices.IndexFunc(lines, func(l typedLine) bool { return l.order >= countFirst })
	isUncounted := func(l typedLine) bool { return l.size != "" && l.order == notTyped }
	if t.Panels || i < 0 && stated == notTyped && !slices.ContainsFunc(lines, isUncounted) {
		return
	}
	t.typed = countLast
	for n := range lines {
		l := &lines[n]
		x, y := rough(l.size), rough(l.count)
		swap := x < y
		if plain := min(x, y) < 100 && max(x, y) >= 100; stated != notTyped || i >= 0 && !plain {
			swap = cmp.Or(stated, lines[max(i, 0)].order) == countFirst
		}
		if l.order == eitherWay && swap {
			l.size, l.count = l.count, l.size
		}
	}
}

// statedOrder reads a title such as "Length x Qty".
func statedOrder(rows []cells.Row) (stated typing) {
	hasDigit := func(r cells.Row) bool { return slices.ContainsFunc(r.Cells, words.HasDigit) }
	for _, r := range rows[:slices.IndexFunc(rows, hasDigit)] {
		title := words.Fold(strings.Join(r.Cells, " "))
		at := func(some words.Sense) int {
			return slices.IndexFunc(title, func(w string) bool { return words.SensesOf(w).Any(some) })
		}
		switch length, count := at(words.Length|words.Width|words.Size), at(words.Quantity); {
		case length < 0 || count < 0 || len(title) > 4:
		case count < length:
			stated = countFirst
		default:
			stated = countLast
		}
	}
	return stated
}
