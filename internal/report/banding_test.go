package report

import (
	"testing"

	"example.com/cutplan/bnp/cutting"
)

// A panel lies at (0, 0), 100 across the page and 40 down it, whichever way the strips run.
func TestBandingTurnsWithItsPanel(t *testing.T) {
	const top, bottom, left, right = "M4 4h92", "M4 36h92", "M4 4v32", "M96 4v32"
	for turned, marks := range map[bool][4]string{false: {top, bottom, left, right}, true: {right, left, top, bottom}} {
		for e, want := range marks {
			for _, direction := range []cutting.Direction{cutting.AlongLength, cutting.AlongWidth} {
				it := &item{def: &cutting.Item{Banding: &cutting.Banding{}}}
				it.edges[e] = &tape{}
				d := sheetDrafter{out: &sheetDrawing{}, direction: direction}
				along, across := onSheet[px](direction, 100, 40)
				d.drawBanding(&part{item: it, turned: turned}, spacing{count: 1, each: along}, spacing{count: 1, each: across})
				if got := string(d.out.Banding); got != want {
					t.Errorf("%s, turned %v, strips along the %s: got %s, want %s", edgeNames[e], turned, direction, got, want)
				}
			}
		}
	}
}
