package report

import (
	"html/template"
	"strconv"
	"strings"
)

// markup writes the parts of a page or a drawing of which a large plan has hundreds
// of thousands. A template would reach each of their values by reflection.
type markup struct{ strings.Builder }

// put writes format with each % replaced by the next text, escaped.
func (m *markup) put(format string, texts ...string) {
	for _, text := range texts {
		before, after, _ := strings.Cut(format, "%")
		m.WriteString(before)
		m.WriteString(template.HTMLEscapeString(text))
		format = after
	}
	m.WriteString(format)
}

func (m *markup) putIf(applies bool, format string, texts ...string) {
	if applies {
		m.put(format, texts...)
	}
}

// html vouches for the markup: every text in it has been escaped.
func (m *markup) html() template.HTML { return template.HTML(m.String()) }

// Picture is the SVG of a bar or a sheet.
func (d *drawing) Picture() template.HTML {
	var m markup
	if d.Sheet != nil {
		m.sheet(d.Sheet)
	} else {
		m.bar(d)
	}
	return m.html()
}

func (m *markup) bar(d *drawing) {
	m.put(`<g stroke="#1b2430" stroke-width="0.7"><rect width="%" height="30" fill="#1b2430"/>`, d.Width.String())
	for _, b := range d.Boxes {
		m.put(`<rect x="%" width="%" height="30" fill="%"/>`, b.X.String(), b.Width.String(), b.Fill)
	}
	for _, l := range d.Marks {
		m.put(`<path d="M% 30v4"/>`, l.Tick.String())
	}
	m.put("</g>\n" + `<g font-size="11" text-anchor="middle" fill="#10151c">`)
	for _, l := range d.Labels {
		const plate = `<rect x="%" y="%" width="%" height="%" rx="2" fill="#fff"/>`
		x, left, width := l.X.String(), l.Left().String(), l.Width.String()
		if l.Second == "" {
			m.putIf(l.Backed, plate, left, "8", width, "14")
			m.put(`<text x="%" y="19">%</text>`, x, l.Text)
			continue
		}
		m.putIf(l.Backed, plate, left, "2.5", width, "25")
		m.put(`<text x="%" y="12.8">%</text><text x="%" y="25.2">%</text>`, x, l.Text, x, l.Second)
	}
	for _, l := range d.Marks {
		m.put(`<text x="%" y="44" font-size="10" fill="#39434f">%</text>`, l.X.String(), l.Text)
	}
	m.put("</g>")
}

func (m *markup) sheet(s *sheetDrawing) {
	length, arrow := s.Length.String(), s.ArrowY.String()
	m.put(`<g transform="translate(% %)">`, s.Left.String(), s.Top.String())
	m.put(`<g stroke="#1b2430" stroke-width="0.7" fill="#1b2430"><rect width="%" height="%"/>`,
		length, s.Depth.String())
	for _, a := range s.Areas {
		m.put(`<path d="%" fill="%"/>`, string(a.Path), a.Fill)
	}
	m.putIf(len(s.CrossCuts) > 0, `<path d="%" stroke-width="%"/>`, string(s.CrossCuts), s.CrossWidth.String())
	m.putIf(len(s.InnerCuts) > 0, `<path d="%" stroke-width="1.7"/>`, string(s.InnerCuts))
	m.putIf(len(s.Banding) > 0, `<path d="%" stroke-width="1.5" stroke-dasharray="4 2"/>`, string(s.Banding))
	m.put(`<path d="%" stroke-width="2.2"/>`, string(s.FirstCuts))
	m.put(`<path d="%M0 %l7 -2.5v5zM% %l-7 -2.5v5zH0"/></g>`+"\n", string(s.Corners), arrow, length, arrow)
	m.put(`<path d="%" fill="#fff"/><g font-size="11" text-anchor="middle" fill="#10151c">`, string(s.Plates))
	for _, in := range s.Inscriptions {
		m.put(`<text x="%" y="%"`, in.X.String(), in.Y.String())
		m.putIf(in.Size != labelSize, ` font-size="%"`, in.Size.String())
		m.putIf(in.Upright, ` transform="rotate(-90)"`)
		m.putIf(in.Bold, ` font-weight="bold"`)
		m.put(">%</text>", in.Text)
	}
	for _, b := range s.Badges {
		m.put(`<rect x="%" y="%" width="%" height="%" rx="5" fill="#fff" stroke="#1b2430" stroke-width="0.6"/>`,
			b.x.String(), b.y.String(), b.w.String(), b.h.String())
		m.put(`<text x="%" y="%" font-size="%">%</text>`,
			(b.x + b.w/2).String(), (b.y + b.h/2 + 0.36*badgeType).String(), px(badgeType).String(), b.text)
	}
	m.put("</g></g>")
}

// deepestIndent keeps the list of a very deep layout within its column.
const deepestIndent = 6

// StepItems is the list of a sheet's cuts.
func (s *sheetDrawing) StepItems() template.HTML {
	var m markup
	m.put("\n<li>%</li>", s.Sawing)
	for _, step := range s.Steps {
		m.put("\n<li")
		m.putIf(step.Heading, ` class="strip"`)
		m.put(`><div>`)
		m.putIf(step.Cuts != "", "<em>%</em>", step.Cuts)
		m.put(`</div> <p style="--depth:%">`, strconv.Itoa(min(step.Depth, deepestIndent)))
		m.sentence(step.What + ":")
		m.put(" <i>%</i></p></li>", step.How)
	}
	return m.html()
}

// Runs is the pieces of a bar, as a sum.
func (d *drawing) Runs() template.HTML {
	var m markup
	for n, run := range d.Pieces {
		m.putIf(n > 0, " + ")
		m.put(`<span class="run">%</span>`, run)
	}
	return m.html()
}

// Body is the rows of a table.
func (t pageTable) Body() template.HTML {
	var m markup
	for _, row := range t.Rows {
		m.put("\n<tr>")
		for c, cell := range row {
			m.put("<td")
			if t.Wide() {
				m.put(` data-of="%"`, t.Header[c].Text)
			}
			m.putIf(cell.Number, ` class="number"`)
			m.put(">")
			m.WriteString(string(keepSizesWhole(t.Sheets && !cell.Number, cell.Text)))
			m.put("</td>")
		}
		m.put("</tr>")
	}
	return m.html()
}

// Content is the text of a canvas, and then its pictures.
func (c canvas) Content() template.HTML {
	var m markup
	for _, line := range c.Lines {
		m.put("\n"+`<text x="20" y="%" font-size="%"`, line.Y.String(), px(line.Size).String())
		m.putIf(line.Bold, ` font-weight="bold"`)
		m.put(">%</text>", line.Text)
	}
	for _, bar := range c.Bars {
		m.put("\n"+`<g transform="translate(20 %)">`, bar.Y.String())
		m.WriteString(string(bar.Drawing.Picture()))
		m.put("</g>")
	}
	return m.html()
}
