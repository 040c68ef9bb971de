package report

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"example.com/cutplan/internal/plain"
)

const (
	lineColumns = 80
	// mostPadding keeps one long name from widening every row of a table.
	mostPadding = 40
)

// Text writes the plan for a terminal or a plain printout.
func (r *Report) Text(w io.Writer) error {
	out := bufio.NewWriter(w)
	if HasCuts(r.plan) {
		r.printRules(out)
		if r.shortfall != nil {
			printCaveats(out, r.shortfallLead())
			fmt.Fprintln(out)
			r.printTable(out, r.shortfallTable())
		}
		printSentence(out, "", r.headline())
		fmt.Fprintln(out)
		for _, t := range r.pullTables() {
			r.printTable(out, t)
		}
		r.printTable(out, r.purchaseTable())
		for _, p := range r.periods {
			r.printPeriod(out, p)
		}
		r.printTable(out, r.tapeTable())
		r.printTable(out, r.bandedTable())
		r.printTable(out, r.amountTable())
		r.printTable(out, r.storeTable())
		r.printTable(out, r.extraTable())
		r.printTable(out, r.shortTable())
		if r.sortsOffcuts() || r.sheets {
			r.printTable(out, r.leftoverTable())
		}
		r.printTable(out, r.resourceTable())
		r.printTable(out, r.totalsTable())
		r.printTable(out, r.objectiveTable())
	}
	// One line each, however long, so that a search of the text finds them whole.
	fmt.Fprintln(out, r.verdict())
	printCaveats(out, r.caveats())
	if sentence := r.setUpVerdict(); sentence != "" {
		fmt.Fprintln(out, sentence)
	}
	return out.Flush()
}

func (r *Report) printRules(w io.Writer) {
	rules := r.rules()
	rules[0] = r.title() + ": " + rules[0]
	printWrapped(w, "", rules, ", ")
	fmt.Fprintln(w)
}

func printCaveats(w io.Writer, list []caveat) {
	for _, c := range list {
		fmt.Fprintln(w, c)
	}
}

func (r *Report) printPeriod(w io.Writer, p *period) {
	title, work := r.heading(p)
	fmt.Fprintf(w, "%s: %s\n", title, work)
	if p.objects == 0 {
		fmt.Fprintln(w)
		return
	}
	if stock := r.periodStock(p); stock != nil {
		stock[0] = "Take " + stock[0]
		printWrapped(w, "  ", stock, ", ")
	}
	idWidth := len(p.patterns[len(p.patterns)-1].id) + len("[]")
	for _, pat := range p.work {
		fmt.Fprintf(w, "  %-*s %d × %s, %s\n", idWidth, "["+pat.id+"]", pat.count,
			r.describeStock(pat.stock), r.outcome(pat))
		indent := strings.Repeat(" ", idWidth+5)
		r.printPieces(w, indent, pat)
		for _, remark := range r.remarks(pat) {
			printSentence(w, indent, remark)
		}
	}
	fmt.Fprintln(w)
}

func (r *Report) printPieces(w io.Writer, indent string, p *pattern) {
	if p.layout == nil {
		runs := make([]string, len(p.runs))
		for n, run := range p.runs {
			runs[n] = r.describeRun(run)
		}
		printWrapped(w, indent, runs, " + ")
		return
	}
	r.printSteps(w, indent, p)
}

// printSteps lists a sheet's strips and panels, each after the numbers of its cuts.
func (r *Report) printSteps(w io.Writer, indent string, p *pattern) {
	fmt.Fprintf(w, "%s%s:\n", indent, capital(r.describeCuts(p.layout)))
	steps, width := r.steps(p), 0
	for _, s := range steps {
		width = max(width, plain.Columns(s.Cuts))
	}
	for _, s := range steps {
		text := s.What
		switch part := s.part; {
		case part == nil:
			text += " " + r.length(p.stock.trim) + " off each edge"
		case part.item == nil && part.count > 1:
			text += ", from each:"
		case part.item == nil:
			text += ":"
		case part.trims.count > 0:
			text += ", trim to " + r.length(part.across)
		}
		fmt.Fprintf(w, "%s%*s  %s%s\n", indent, width, s.Cuts, strings.Repeat("  ", s.Depth), text)
	}
}

func printSentence(w io.Writer, indent, sentence string) {
	printWrapped(w, indent, strings.Split(sentence, ", "), ", ")
}

func printWrapped(w io.Writer, indent string, parts []string, separator string) {
	size := func(s string) float64 { return float64(plain.Columns(s)) }
	for _, line := range wrap(parts, separator, lineColumns-size(indent), size) {
		fmt.Fprintln(w, indent+line)
	}
}

// printTable aligns a table's columns, and prints nothing for an empty one.
func (r *Report) printTable(w io.Writer, t table) {
	if len(t.rows) == 0 {
		return
	}
	var lines [][]string
	if t.header != nil {
		lines = append(lines, t.header)
	}
	for _, row := range t.rows {
		lines = append(lines, r.showRow(row))
	}
	widths, right := make([]int, len(lines[0])), t.numeric()
	for c := range widths {
		for _, line := range lines {
			widths[c] = max(widths[c], min(plain.Columns(line[c]), mostPadding))
		}
	}
	fmt.Fprintln(w, t.name)
	for _, line := range lines {
		padded := make([]string, len(line))
		for c, s := range line {
			pad := strings.Repeat(" ", max(0, widths[c]-plain.Columns(s)))
			padded[c] = s + pad
			if right[c] {
				padded[c] = pad + s
			}
		}
		fmt.Fprintln(w, strings.TrimRight("  "+strings.Join(padded, "  "), " "))
	}
	fmt.Fprintln(w)
}

func (r *Report) showRow(row []cell) []string {
	shown := make([]string, len(row))
	for c, cell := range row {
		shown[c] = r.show(cell)
	}
	return shown
}

// wrap joins parts into lines of at most the given room. A part that is longer
// than that gets a line of its own.
func wrap(parts []string, separator string, room float64, size func(string) float64) []string {
	var lines []string
	first, used, gap := 0, 0.0, size(separator)
	for n, part := range parts {
		taken := size(part) + gap
		if n > first && used+taken > room {
			lines = append(lines, strings.Join(parts[first:n], separator)+strings.TrimRight(separator, " "))
			first, used = n, 0
		}
		used += taken
	}
	return plain.Reisolate(append(lines, strings.Join(parts[first:], separator)))
}
