package report

import (
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/cutplan/bnp/cutting"
)

// The frame of the plot, in a picture that is 740 wide.
const (
	plotLeft, plotRight = 90, 700
	plotTop, plotBottom = 30, 270
	plotHeight          = 320
)

// plot is the objective against the count of set-ups.
type plot struct {
	Counts         string // what the objective counts
	Line           string // a path of steps: the least found with at most so many set-ups
	Points         []plotPoint
	XTicks, YTicks []tick
}

type plotPoint struct {
	X, Y        px
	Value, Hint string // Value is empty where there is no room
}

type tick struct {
	At   px
	Text string
}

// tickStep gives 1, 2 or 5 times a power of ten, so that a span has at most so many steps.
func tickStep(span float64, steps int) (step float64, places int) {
	power := math.Floor(math.Log10(span / float64(steps)))
	for _, digit := range []float64{1, 2, 5, 10} {
		if step = digit * math.Pow(10, power); span <= step*float64(steps) {
			break
		}
	}
	return step, max(0, -int(power))
}

func (t *Trade) plot() plot {
	p := plot{Counts: capital(t.goal().name)}
	if unit := t.score(count(0)); unit.kind == lengthKind && t.unit() != "" {
		p.Counts += ", in " + t.spelledUnit()
	}
	last := t.plans[len(t.plans)-1]
	x, y := p.addXAxis(last.setUps(), t.setUps()), p.addYAxis(t.costs.Objective.Float64(), last.costs.Objective.Float64())

	var line strings.Builder
	var labelEnd px
	for n, r := range slices.Backward(t.plans) {
		value := t.show(t.score(exactly(r.costs.Objective)))
		point := plotPoint{X: x(r.setUps()), Y: y(r.costs.Objective.Float64())}
		point.Hint = counted(r.setUps(), "set-up") + ": " + value
		if point.X >= labelEnd || n == 0 && point.Y-p.Points[len(p.Points)-1].Y > labelSize {
			point.Value, labelEnd = value, point.X+px(textWidth(value)*labelSize)+labelPadding
		}
		if line.Len() == 0 {
			line.WriteString("M" + point.X.String() + " " + point.Y.String())
		}
		line.WriteString("H" + point.X.String() + "V" + point.Y.String())
		p.Points = append(p.Points, point)
	}
	p.Line = line.String()
	return p
}

// addXAxis adds the ticks, and returns where a count of set-ups lies.
func (p *plot) addXAxis(least, most int64) func(int64) px {
	from, to := float64(least)-0.5, float64(most)+0.5
	x := func(n int64) px { return plotLeft + px((float64(n)-from)/(to-from))*(plotRight-plotLeft) }
	step, _ := tickStep(to-from, 16)
	for n := least; n <= most; n++ {
		if n%max(1, int64(step)) == 0 {
			p.XTicks = append(p.XTicks, tick{x(n), strconv.FormatInt(n, 10)})
		}
	}
	return x
}

// addYAxis does the same for an objective.
func (p *plot) addYAxis(least, most float64) func(float64) px {
	span := most - least
	if span <= most*1e-9 { // one plan, or too near for floating point
		span = max(most, 1)
	}
	step, places := tickStep(span, 5)
	first := math.Floor(least / step)
	steps := max(1, math.Ceil(most/step)-first)
	y := func(value float64) px { return plotBottom - px((value/step-first)/steps)*(plotBottom-plotTop) }
	for n := range int(steps) + 1 {
		value := (first + float64(n)) * step
		p.YTicks = append(p.YTicks, tick{y(value), strconv.FormatFloat(value, 'f', places, 64)})
	}
	return y
}

// SVG draws the plot, under what a reader needs to know of it.
func (t *Trade) SVG(w io.Writer) error {
	all, err := templates()
	if err != nil {
		return err
	}
	picture := struct {
		canvas
		Plot plot
		Top  px
	}{canvas: canvas{Title: t.title(), Height: 12}, Plot: t.plot()}
	picture.write(18, true, t.title())
	picture.write(labelSize, false, strings.Join(t.rules(), " · "))
	picture.Top = picture.Height + 12
	picture.Height += 12 + plotHeight
	for _, sentence := range t.findings() {
		picture.write(12, false, sentence)
	}
	for _, c := range t.caveats() {
		picture.write(12, true, c.String())
	}
	picture.Height += 16
	return all.ExecuteTemplate(w, "trade.svg", picture)
}

// HTML writes the plot and the table as one file that needs no script and no network.
func (t *Trade) HTML(w io.Writer) error {
	all, err := templates()
	if err != nil {
		return err
	}
	findings := t.findings()
	return all.ExecuteTemplate(w, "page.html", page{
		Title: t.title(), Rules: strings.Join(t.rules(), " · "), Headline: "What fewer set-ups cost",
		Verdict: findings[0], SetUps: findings[1], Proven: t.plan.Status == cutting.Optimal, Caveats: t.caveats(),
		Plot: new(t.plot()), Lists: t.pageTables(t.table()),
	})
}
