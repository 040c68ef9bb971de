package cutting

import (
	"errors"
	"fmt"
	"math/big"
)

// checkLayout checks that a cut's strips fit its sheet, that their pieces fit
// them, and that those add up to the cut's pieces, which are already checked.
func (l *ledger) checkLayout(cut Cut, sheet *Stock) error {
	switch {
	case cut.FirstCut != AlongLength && cut.FirstCut != AlongWidth:
		return fmt.Errorf("%q is a sheet, so the cut needs its strips and a first_cut of %q or %q", sheet.Name, AlongLength, AlongWidth)
	case l.job.FirstCut != EitherWay && l.job.FirstCut != cut.FirstCut:
		return fmt.Errorf("the strips run along the %s, but the job's first_cut is %q", cut.FirstCut, l.job.FirstCut)
	case len(cut.Strips) == 0:
		return fmt.Errorf("%q is a sheet, but the cut has no strips", sheet.Name)
	}
	along, across := sheet.sides(cut.FirstCut)
	trim := l.job.TrimOf(*sheet)
	strips := line{kerf: l.job.Kerf, trim: trim}
	for n, strip := range cut.Strips {
		if err := l.checkStrip(strip, berth{cut.FirstCut, along, trim, 1}); err != nil {
			return fmt.Errorf("strip %d: %w", n+1, err)
		}
		strips.add(strip.Count, strip.Width)
	}
	if need, fits := strips.within(across); !fits {
		return fmt.Errorf("the strips do not fit: with kerf and trim they need %s, but %q is %s across", formatUnits(need), sheet.Name, across)
	}
	return checkTotals(cut)
}

// berth is where a strip lies.
type berth struct {
	direction    Direction
	length, trim Decimal // only the strips of the sheet itself lose a trim
	depth        int
}

func (l *ledger) checkStrip(strip Strip, at berth) error {
	switch err := checkLength(strip.Width); {
	case err != nil:
		return errors.New("its width " + err.Error()) // the plan is wrong, not the input
	case strip.Count < 1:
		return fmt.Errorf("the count must be positive, not %d", strip.Count)
	case len(strip.Pieces) == 0 && len(strip.Strips) == 0:
		return errors.New("no piece is cut from it")
	case at.depth >= l.job.Stages:
		return fmt.Errorf("it takes %d stages to cut, but the job's stages is %d", at.depth+1, l.job.Stages)
	case at.depth > MaxStripDepth:
		return fmt.Errorf("strips nest past the limit of %d levels", MaxStripDepth)
	}
	parts := line{kerf: l.job.Kerf, trim: at.trim}
	for _, panel := range strip.Pieces {
		i, known := l.itemByName[panel.Item]
		if !known {
			return fmt.Errorf("the job has no item named %q", panel.Item)
		}
		item := &l.job.Items[i]
		along, across := item.sides(at.direction, panel.Rotated)
		switch {
		case panel.Count < 1:
			return fmt.Errorf("the count of %q must be positive, not %d", item.Name, panel.Count)
		case panel.Rotated && !item.Rotate:
			return fmt.Errorf("item %q is rotated, but the job does not let it turn", item.Name)
		case across.Cmp(strip.Width) > 0:
			return fmt.Errorf("item %q is %s across, but the strip is %s wide", item.Name, across, strip.Width)
		}
		parts.add(panel.Count, along)
	}
	inside := berth{direction: at.direction.crosswise(), length: strip.Width, depth: at.depth + 1}
	for n, inner := range strip.Strips {
		if err := l.checkStrip(inner, inside); err != nil {
			return fmt.Errorf("strip %d: %w", n+1, err)
		}
		parts.add(inner.Count, inner.Width)
	}
	if need, fits := parts.within(at.length); !fits {
		return fmt.Errorf("the pieces do not fit: with kerf and trim they need %s, but the strip is %s long", formatUnits(need), at.length)
	}
	return nil
}

// checkTotals compares the pieces in a cut's strips with those that it lists.
func checkTotals(cut Cut) error {
	listed := make(map[string]int64, len(cut.Pieces))
	for _, piece := range cut.Pieces {
		listed[piece.Item] += piece.Count
	}
	inStrips := make(map[string]int64, len(listed))
	if err := countPanels(cut.Strips, 1, inStrips, listed); err != nil {
		return err
	}
	for _, piece := range cut.Pieces {
		if inStrips[piece.Item] != listed[piece.Item] {
			return fmt.Errorf("the strips hold %d of %q, but the cut's pieces have %d", inStrips[piece.Item], piece.Item, listed[piece.Item])
		}
	}
	return nil
}

// countPanels adds the pieces in strips to found, which must stay within listed.
// The sheet holds their parent so many times.
func countPanels(strips []Strip, parents int64, found, listed map[string]int64) error {
	for _, strip := range strips {
		copies, fits := product(parents, strip.Count)
		if !fits {
			return errors.New("the strips hold more pieces than the cut lists")
		}
		for _, panel := range strip.Pieces {
			n, fits := product(copies, panel.Count)
			if !fits || n > listed[panel.Item]-found[panel.Item] {
				return fmt.Errorf("the strips hold more of %q than the %d in the cut's pieces", panel.Item, listed[panel.Item])
			}
			found[panel.Item] += n
		}
		if err := countPanels(strip.Strips, copies, found, listed); err != nil {
			return err
		}
	}
	return nil
}

// line adds up parts that lie side by side: the strips of a sheet, or the pieces and strips of a strip.
type line struct {
	kerf, trim Decimal
	used       sum // each part with a kerf
}

func (l *line) add(count int64, size Decimal) {
	l.used.add(count, size)
	l.used.add(count, l.kerf)
}

// within closes the line. It returns sizes + (parts − 1) × kerf + 2 × trim, and
// whether the extent has room for that.
func (l *line) within(extent Decimal) (need *big.Int, fits bool) {
	l.used.add(-1, l.kerf)
	l.used.add(2, l.trim)
	return &l.used.total, l.used.total.Cmp(extent.units(new(big.Int))) <= 0
}
