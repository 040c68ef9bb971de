package report

import (
	"cmp"
	"fmt"
	"html/template"
	"io"
	"math"
	"slices"
	"strings"
	"sync"

	"example.com/cutplan/internal/measure"
	"example.com/cutplan/internal/plain"
)

// mostLabels is about what a browser will print at once.
const mostLabels = 20_000

// labelSheet is a page of labels, in millimetres. Its rows touch, and the grid is centred.
type labelSheet struct {
	Name, Paper           string
	PageWidth, PageHeight float64
	Columns, Rows         int
	Width, Height, Gap    float64
}

var labelSheets = [...]labelSheet{
	{"L7160", "A4", 210, 297, 3, 7, 63.5, 38.1, 2.54},
	{"L7163", "A4", 210, 297, 2, 7, 99.1, 38.1, 2.54},
	{"5160", "Letter", 215.9, 279.4, 3, 10, 66.675, 25.4, 3.175},
	{"5163", "Letter", 215.9, 279.4, 2, 5, 101.6, 50.8, 4.7625},
}

// Top is the margin above the first row.
func (s labelSheet) Top() float64 {
	return math.Round(50*(s.PageHeight-float64(s.Rows)*s.Height)) / 100
}

// sticker is one label.
type sticker struct {
	Name, Size string
	Details    []string
	From       string  // the pattern and the object that it is cut from
	Edges      string  // the classes that mark the banded edges
	Type       float64 // the size of the details' type, in millimetres
}

// labelTemplate is apart from the others, so that a cutting sheet does not wait for it.
var labelTemplate = sync.OnceValues(func() (*template.Template, error) {
	return template.ParseFS(templateFiles, "templates/labels.html")
})

// Labels writes a page to print, with a label for each piece and kept offcut in the order of work.
func (r *Report) Labels(w io.Writer) error {
	t, err := labelTemplate()
	if err != nil {
		return err
	}
	sheet, err := r.labelSheet()
	if err != nil {
		return err
	}
	labels, err := r.labels(sheet)
	if err != nil {
		return err
	}
	return t.Execute(w, struct {
		Title string
		Sheet labelSheet
		Pages [][]sticker
	}{r.title(), sheet, slices.Collect(slices.Chunk(labels, sheet.Columns*sheet.Rows))})
}

func (r *Report) labelSheet() (labelSheet, error) {
	usual := "L7160"
	if unit := r.opts.Format.Unit; unit == measure.Inch || unit == measure.Foot {
		usual = "5160"
	}
	name := cmp.Or(r.opts.LabelSheet, usual)
	n := slices.IndexFunc(labelSheets[:], func(s labelSheet) bool { return s.Name == name })
	if n < 0 {
		return labelSheet{}, fmt.Errorf("there is no sheet of labels named %q", name)
	}
	return labelSheets[n], nil
}

func (r *Report) labels(sheet labelSheet) (all []sticker, err error) {
	tooMany := fmt.Errorf("the plan needs more than the limit of %d labels", mostLabels)
	if r.made > mostLabels {
		return nil, tooMany
	}
	for _, period := range r.periods {
		for _, p := range period.work {
			ofOne := r.labelsOfOne(p)
			if int64(len(all))+p.count*int64(len(ofOne)) > mostLabels {
				return nil, tooMany
			}
			for n := range p.count {
				for _, l := range ofOne {
					l.From = r.origin(p, n)
					all = append(all, sheet.fit(l))
				}
			}
		}
	}
	return all, nil
}

// origin is "Layout [3] · sheet 1 of 2 · Week 12 · Kitchen".
func (r *Report) origin(p *pattern, object int64) string {
	from := phrases{r.either("Pattern", "Layout") + " [" + p.id + "]"}
	from.add(p.count > 1, fmt.Sprintf("%s %d of %d", r.nounFor(p.stock.source()).one(), object+1, p.count))
	from.add(r.dated(), p.period.date())
	from.add(r.job.Name != "", r.title())
	return strings.Join(from, " · ")
}

// labelsOfOne lists one object's pieces as its list of cuts does, and then the offcuts to keep.
func (r *Report) labelsOfOne(p *pattern) (list []sticker) {
	add := func(l sticker, n int64) { list = append(list, slices.Repeat([]sticker{l}, int(n))...) }
	if p.layout == nil {
		for _, run := range p.runs {
			add(r.pieceLabel(run.item), run.count)
		}
	} else {
		for _, part := range p.layout.parts {
			if part.item != nil {
				add(r.pieceLabel(part.item), part.copies)
			}
		}
	}
	if !r.sortsOffcuts() {
		return list
	}
	for _, o := range r.keptOf(p, 1) {
		var details phrases
		details.add(p.stock.material != "", p.stock.material)
		add(sticker{Name: "Offcut", Size: r.onTape().measures(o.size), Details: details}, o.count)
	}
	return list
}

func (r *Report) pieceLabel(it *item) sticker {
	var details, edges phrases
	details.add(!it.isCutToFinish(), "Finished "+r.measures(it.finished()))
	details.add(it.material != "", it.material)
	details.add(it.notes != nil, strings.Join(it.notes, " · "))
	for e, name := range edgeNames {
		edges.add(it.edges[e] != nil, name)
	}
	return sticker{
		Name: cmp.Or(it.caption(), it.key()), Size: r.measures(it.size),
		Details: append(details, it.describeEdges()...), Edges: strings.Join(edges, " "),
	}
}

// fit sets a label's type. It runs the details together where a line for each would make it small.
func (s labelSheet) fit(l sticker) sticker {
	const small = 2.4 // in millimetres: under 7 points
	l.Type = s.typeSize(l)
	if l.Type < small {
		l.Details = []string{strings.Join(l.Details, " · ")}
		l.Type = s.typeSize(l)
	}
	return l
}

// typeSize is the largest in which a label's text should fit. The page has no script to measure it.
func (s labelSheet) typeSize(l sticker) float64 {
	const (
		margins, leading = 5.8, 1.15
		letterWidth      = 0.52 // of the type's size, with room for breaks between words
		heading          = 1.45 // the name and the size are this much larger, and bold
		smallest         = 16   // in tenths of a millimetre
	)
	height := func(text string, size float64) float64 {
		return leading * size * math.Ceil(float64(plain.Columns(text))*letterWidth*size/(s.Width-margins))
	}
	tenths := int(max(30, 0.9*s.Height))
	for ; tenths > smallest; tenths-- {
		size := float64(tenths) / 10
		need := height(l.Name, heading*size) + height(l.Size, heading*size) + height(l.From, 0.85*size)
		for _, text := range l.Details {
			need += height(text, size)
		}
		if need <= s.Height-margins {
			break
		}
	}
	return float64(tenths) / 10
}
