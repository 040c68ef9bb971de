package report

import (
	"fmt"
	"io"
	"strings"
)

// barHeight is the height of a bar with the marks under it.
const barHeight = 48

// canvas is text and bars stacked from the top, since SVG flows nothing itself.
type canvas struct {
	Title  string
	Sheets bool
	Height px
	Lines  []textLine
	Bars   []placedBar
}

type textLine struct {
	Y    px
	Size float64
	Bold bool
	Text string
}

type placedBar struct {
	Y       px
	Drawing *drawing
}

// SVG draws every pattern, period by period, in one picture.
func (r *Report) SVG(w io.Writer) error {
	t, err := templates()
	if err != nil {
		return err
	}
	c := canvas{Title: r.title(), Sheets: r.sheets, Height: 12}
	c.write(18, true, r.title())
	c.write(labelSize, false, strings.Join(r.rules(), " · "))
	c.Height += 8
	if r.shortfall != nil {
		for _, line := range r.shortfallLead() {
			c.write(12, true, line.String())
		}
		c.list(r.pageTable(r.shortfallTable()))
		c.Height += 14
	}
	c.write(15, true, r.headline())
	for n, from := range sources {
		if list := r.listStock(r.pulledFrom(source(n)), total); list != nil {
			c.write(12, false, from.title+": "+strings.Join(list, ", "))
		}
	}
	c.Height += 8
	c.write(12, false, r.verdict())
	for _, caveat := range r.caveats() {
		c.write(12, true, caveat.String())
	}
	c.write(12, false, r.setUpVerdict())
	c.Height += 8
	c.write(labelSize, false, strings.Join(r.facts(), " · "))
	c.write(labelSize, false, r.legend())
	for _, p := range r.pagePeriods() {
		c.Height += 14
		c.write(15, true, p.Title+": "+p.Totals)
		c.write(labelSize, false, p.Take)
		for _, d := range p.Drawings {
			c.place(d)
		}
	}
	for _, t := range []table{
		r.amountTable(), r.storeTable(), r.extraTable(), r.shortTable(), r.resourceTable(), r.objectiveTable(),
	} {
		c.list(r.pageTable(t))
	}
	c.Height += 16
	return t.ExecuteTemplate(w, "patterns.svg", c)
}

func (c *canvas) place(d *drawing) {
	c.Height += 4
	c.write(12, true, fmt.Sprintf("[%s] %d × %s, %s", d.ID, d.Count, d.Stock, d.Outcome))
	c.write(labelSize, false, strings.Join(d.Pieces, " + "))
	c.write(labelSize, true, d.Remarks)
	c.Bars = append(c.Bars, placedBar{c.Height + 6, d})
	if d.Sheet != nil {
		c.Height += 6 + d.Sheet.Height
		c.listSteps(d.Sheet)
		return
	}
	c.Height += 6 + barHeight
	if d.Positions != nil {
		c.write(markSize, false, "Cut at "+strings.Join(d.Positions, ", "))
	}
}

func (c *canvas) listSteps(sheet *sheetDrawing) {
	c.write(labelSize, false, sheet.Sawing+":")
	for _, s := range sheet.Steps {
		text := strings.Repeat("· ", s.Depth) + s.What + ": " + s.How
		if s.Cuts != "" {
			text = "(" + s.Cuts + ") " + text
		}
		c.write(labelSize, s.Heading, text)
	}
	c.Height += 10
}

// list writes a table as a line for each row, with each figure after its heading.
func (c *canvas) list(t pageTable) {
	if t.Rows == nil {
		return
	}
	c.Height += 14
	c.write(12, true, t.Name)
	for _, row := range t.Rows {
		var parts []string
		for n, cell := range row {
			if cell.Number && t.Header != nil {
				parts = append(parts, strings.ToLower(t.Header[n].Text)+" "+cell.Text)
			} else if cell.Text != "" {
				parts = append(parts, cell.Text)
			}
		}
		c.write(labelSize, false, parts[0]+": "+strings.Join(parts[1:], " · "))
	}
}

// write adds a paragraph, broken between words, or inside one that fills a line.
func (c *canvas) write(size float64, bold bool, text string) {
	if text == "" {
		return
	}
	room := drawingWidth / size
	if bold {
		room /= 1.15
	}
	lines := []string{text}
	if textWidth(text)+runeWidth(' ') > room {
		lines = wrap(breakWords(text, room), " ", room, textWidth)
	}
	for _, line := range lines {
		c.Height += px(size * 1.35)
		c.Lines = append(c.Lines, textLine{c.Height, size, bold, line})
	}
}

// breakWords splits a text into its words, and wherever one has filled the room.
func breakWords(text string, room float64) (parts []string) {
	for _, word := range words(text) {
		start, width := 0, 0.0
		for at, r := range word {
			ems := runeWidth(r)
			width += ems
			if width > room {
				parts, start, width = append(parts, word[start:at]), at, ems
			}
		}
		parts = append(parts, word[start:])
	}
	return parts
}
