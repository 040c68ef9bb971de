package reading

import (
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/words"
)

// axis is the dimension that a header names. Of a panel's two sides, the one whose
// axis comes first is its length: a door's height, and a shelf's width.
type axis uint8

const (
	noAxis axis = iota
	lengthAxis
	heightAxis
	widthAxis
	depthAxis
	thicknessAxis
)

// axisOf returns the one dimension that a column's header names.
func axisOf(h *column) axis {
	if axes := axesIn(h.text); len(axes) > 1 {
		return noAxis
	}
	if a := grainAxis(h); a != noAxis {
		return a
	}
	switch words.Squeeze(h.words) {
	case "t": // also Tiefe
		if h.largest() > thickest {
			return depthAxis
		}
	case "base", "横":
		return widthAxis
	}
	if a := axisIn(h.words); a != noAxis {
		return a
	}
	// "Cut L", "Size X" and "Dim 2"
	rest := keep(h.words, func(w string) bool {
		return !words.SensesOf(w).Any(words.Size|words.Cut|words.Raw|words.Finished|words.Part) && w != "side"
	})
	if len(rest) != 1 {
		return noAxis
	}
	if i := strings.Index("xyz", rest[0]); i >= 0 && len(rest[0]) == 1 {
		return []axis{lengthAxis, widthAxis, depthAxis}[i]
	}
	if i := strings.Index("a1b2", rest[0]); i >= 0 && len(rest[0]) == 1 &&
		(h.senses.Any(words.Size) || h.words[0] == "side") {
		return []axis{lengthAxis, widthAxis}[i/2]
	}
	return axisIn(rest)
}

func axisIn(folded []string) axis {
	switch s, f := words.Senses(folded), words.Facets(folded); {
	case f.Any(words.Height):
		return heightAxis
	case f.Any(words.Depth):
		return depthAxis
	case s.Any(words.Thickness):
		return thicknessAxis
	case s.Any(words.Width):
		return widthAxis
	case s.Any(words.Length) &&
		(!s.Any(words.Cut) || len(folded) > 1 || !words.List(" zuschnitt zuschnittmass ").Has(folded[0])):
		return lengthAxis
	}
	return noAxis
}

// axesIn returns the dimensions that a header lists, as in "Size (W x H)" or "LxBxT".
func axesIn(header string) (axes []axis) {
	for _, w := range words.Fold(strings.ToLower(header)) {
		parts := []string{w}
		if len(w) == 3 && w[1] == 'x' || len(w) == 5 && w[1] == 'x' && w[3] == 'x' {
			parts = strings.Split(w, "x")
		}
		for _, part := range parts {
			if a := axisIn([]string{part}); a != noAxis && !slices.Contains(axes, a) {
				axes = append(axes, a)
			}
		}
	}
	return axes
}

// stage is how surely a header gives the size to cut. The surest is taken.
type stage uint8

const (
	noStage       stage = iota // it is a sum, a limit, or the size of something else
	vagueStage                 // with a word that is not known
	finishedStage              // after edging or trimming
	plainStage
	cutStage
)

func stageOf(g *grid, h *column) stage {
	const foreign = words.Total | words.Limit | words.Price | words.Area | words.Quantity | words.Allowance |
		words.Running | words.Feature | words.Angle
	s, f := h.senses, h.facets
	isForeign := func(w string) bool {
		return len(w) > 1 && words.SensesOf(w).Any(words.Unknown|words.Other|words.Assembly) &&
			words.Facets([]string{w}) == 0
	}
	switch sheets := s.Any(words.Stock) || f.Any(words.Board) && !slices.Contains(h.words, "board"); {
	case s.Any(foreign),
		s.Any(words.Weight) && !s.Any(words.Size) && !h.holdsSizes(),
		f.Any(words.Cabinet),
		f.Any(words.Grain) && grainAxis(h) == noAxis,
		sheets && !g.Stock:
		return noStage
	case s.Any(words.Cut|words.Raw) || f.Any(words.Edge) && f.Any(words.Without):
		return cutStage
	case s.Any(words.Finished) || f.Any(words.Edge):
		return finishedStage
	case f.Any(words.Grain):
		return plainStage
	case words.List(" x y z ").Has(h.key()): // beside other sides, a position
		return vagueStage
	case len(h.words) > 1 && len(axesIn(h.text)) < 2 && slices.ContainsFunc(h.words, isForeign):
		return vagueStage
	}
	return plainStage
}

// grainAxis returns the side that "Length (grain)" or "Across grain" names. A sheet's grain runs along its length.
func grainAxis(c *column) axis {
	const across words.List = " across cross against quer travers contre "
	const along words.List = " along with langs "
	switch {
	case !c.facets.Any(words.Grain) || !c.isNumeric() || c.largest() <= 2:
	case across.HasAny(c.words):
		return widthAxis
	case along.HasAny(c.words), c.says(words.Length | words.Width):
		return lengthAxis
	}
	return noAxis
}
