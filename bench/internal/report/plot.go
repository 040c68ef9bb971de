package report

import (
	"fmt"
	"image/color"
	"io"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/plotutil"
	"gonum.org/v1/plot/vg"
)

// Curve is the seconds that a solver took for each job that it proved.
type Curve struct {
	Name    string
	Seconds []float64
	Jobs    int     // how many it was given
	Limit   float64 // seconds
}

// shortest is where the time axis starts at the earliest, in seconds.
const shortest = 1e-5

// Okabe and Ito's blue, vermilion and green, which colour-blind readers tell apart.
var colours = []color.RGBA{{0, 114, 178, 255}, {213, 94, 0, 255}, {0, 158, 115, 255}}

// Plot draws jobs proven against time, as SVG.
func Plot(w io.Writer, curves []Curve) error {
	jobs, from, to := extent(curves)
	p := plot.New()
	p.X.Label.Text, p.Y.Label.Text = "seconds per job", fmt.Sprintf("jobs proven, of %d", jobs)
	p.X.Scale = plot.LogScale{}
	p.X.Tick.Marker, p.Y.Tick.Marker = decades(from, to), counts(jobs)
	p.Legend.Top, p.Legend.Left, p.Legend.XOffs = true, true, vg.Points(8)
	for _, f := range []*font.Font{
		&p.X.Label.TextStyle.Font, &p.Y.Label.TextStyle.Font, &p.X.Tick.Label.Font, &p.Y.Tick.Label.Font, &p.Legend.TextStyle.Font,
	} {
		f.Variant = "Sans"
	}
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = color.Gray{225}, color.Gray{225}
	p.Add(grid)
	for n, c := range curves {
		line, err := plotter.NewLine(c.steps(from, to))
		if err != nil {
			return err
		}
		line.StepStyle, line.Width = plotter.PostStep, vg.Points(2)
		line.Color, line.Dashes = colours[n%len(colours)], plotutil.Dashes(n)
		p.Add(line)
		p.Legend.Add(c.Name, line)
	}
	p.Y.Min, p.Y.Max = 0, 1.25*float64(jobs) // room for the legend above the curves

	svg, err := p.WriterTo(18*vg.Centimeter, 11*vg.Centimeter, "svg")
	if err == nil {
		_, err = svg.WriteTo(w)
	}
	return err
}

// extent is the height of the plot, and its time from a power of ten to the limit.
func extent(curves []Curve) (jobs int, from, to float64) {
	jobs, to = 1, 10*shortest
	for _, c := range curves {
		jobs, to = max(jobs, c.Jobs), max(to, c.Limit)
	}
	from = to / 10
	for _, c := range curves {
		for _, s := range c.Seconds {
			from = min(from, max(s, shortest))
		}
	}
	return jobs, math.Pow(10, math.Floor(math.Log10(from))), to
}

func (c Curve) steps(from, to float64) plotter.XYs {
	points := plotter.XYs{{X: from}}
	for n, s := range slices.Sorted(slices.Values(c.Seconds)) {
		points = append(points, plotter.XY{X: max(s, from), Y: float64(n + 1)})
	}
	return append(points, plotter.XY{X: to, Y: float64(len(c.Seconds))})
}

// decades labels the powers of ten, and the end of the axis if there is room.
func decades(from, to float64) (ticks plot.ConstantTicks) {
	add := func(v float64) {
		ticks = append(ticks, plot.Tick{Value: v, Label: strconv.FormatFloat(v, 'f', -1, 64)})
	}
	for e := int(math.Round(math.Log10(from))); 1.9*math.Pow10(e) < to; e++ {
		add(math.Pow10(e))
	}
	add(to)
	return ticks
}

func counts(jobs int) (ticks plot.ConstantTicks) {
	step := (jobs + 3) / 4
	for n := 0; n < jobs; n += step {
		ticks = append(ticks, plot.Tick{Value: float64(n), Label: strconv.Itoa(n)})
	}
	return append(ticks, plot.Tick{Value: float64(jobs), Label: strconv.Itoa(jobs)})
}
