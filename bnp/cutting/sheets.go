package cutting

import "slices"

// fewestStages is also the default: one stage gives strips, and the next gives pieces.
const fewestStages = 2

// sizeOf returns a length, or an area if there is a width.
func sizeOf(length, width Decimal) Decimal {
	if width.Sign() == 0 {
		return length
	}
	area, _ := areaOf(length, width)
	return area
}

// areaOf returns length × width, and whether a Decimal holds it exactly.
func areaOf(length, width Decimal) (Decimal, bool) {
	if !length.inRange() || !width.inRange() {
		return Decimal{}, false
	}
	area, err := length.times(width)
	return area, err == nil && area.inRange()
}

// crosswise returns the direction of the strips within a strip that runs along d.
func (d Direction) crosswise() Direction {
	if d == AlongWidth {
		return AlongLength
	}
	return AlongWidth
}

// sides returns a sheet's sizes along and across strips that run in the given direction.
func (s *Stock) sides(strips Direction) (along, across Decimal) {
	if strips == AlongWidth {
		return s.Width, s.Length
	}
	return s.Length, s.Width
}

// sides returns a panel's sizes along and across a strip that runs in the given direction.
func (it *Item) sides(strip Direction, rotated bool) (along, across Decimal) {
	if (strip == AlongWidth) != rotated {
		return it.Width, it.Length
	}
	return it.Length, it.Width
}

// validateSheetRules refuses the rules that the job's number of dimensions has no use for.
func (j *Job) validateSheetRules() error {
	switch {
	case !slices.Contains([]Direction{"", AlongLength, AlongWidth, EitherWay}, j.FirstCut):
		return invalid("first_cut", "must be %q, %q or %q, not %q", AlongLength, AlongWidth, EitherWay, excerpt(string(j.FirstCut)))
	case !j.HasSheets() && j.FirstCut != "":
		return invalid("first_cut", "is for sheets, but stock[0] has no width")
	case !j.HasSheets() && j.Stages != 0:
		return invalid("stages", "is for sheets, but stock[0] has no width")
	case j.Stages != 0 && j.Stages < fewestStages:
		return within("stages", tooFewStages(j.Stages))
	case j.Stages > AnyStages:
		return pastLimit("stages", "%d is past the limit of %d", j.Stages, AnyStages)
	case j.HasSheets() && j.MaxPieces != 0:
		return notForSheets("max_pieces")
	case j.HasSheets() && j.MaxLeftover != nil:
		return notForSheets("max_leftover")
	case j.HasSheets() && j.SetupCost.Sign() != 0:
		return notForSheets("setup_cost")
	case j.HasSheets() && j.MinRun != 0:
		return notForSheets("min_run")
	}
	return nil
}

func notForSheets(field string) error {
	return invalid(field, "does not apply to sheets; leave it out")
}

func tooFewStages(stages int) error {
	return invalid("", "must be at least %d, or %q, not %d", fewestStages, anyStagesWord, stages)
}

func (j *Job) checkWidth(length, width Decimal) error {
	const rule = "give a width on every row of stock and items, or on none"
	switch given := width.Sign() != 0; {
	case given && !j.HasSheets():
		return invalid("width", "is given, but stock[0] has none; %s", rule)
	case !given && j.HasSheets():
		return invalid("width", "is missing, but stock[0] has one; %s", rule)
	case !given:
		return nil
	}
	if err := checkLength(width); err != nil {
		return within("width", err)
	}
	if _, exact := areaOf(length, width); !exact {
		return pastLimit("width", "the area, %s × %s, is past the limit of 18 digits and %d decimal places", length, width, maxPlaces)
	}
	return nil
}

func (j *Job) checkRotate(it *Item) error {
	if it.Rotate && !j.HasSheets() {
		return invalid("rotate", "is for panels cut from sheets, but the rows have no width")
	}
	return nil
}
