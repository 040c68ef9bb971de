package page

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/phrase"
	"example.com/cutplan/cmd/cutplan/internal/reading"
	"example.com/cutplan/internal/measure"
)

// finestFraction is the finest part of an inch on a tape measure.
const finestFraction = 64

func isImperial(u measure.Unit) bool { return u == measure.Inch || u == measure.Foot }

// inInches keeps a job in feet and inches where only a metric setting, such as a kerf of 3 mm, would
// turn all of it into millimetres. Each such setting is rounded to the safe side, with a warning.
func (j job) inInches() job {
	given, _ := measure.ParseUnit(j.flags.Table.Unit)
	statesInches := func(t *reading.Table) bool { return isImperial(t.FirstUnit) }
	wanted := isImperial(given) || given == measure.None && slices.ContainsFunc(j.tables.Tables(), statesInches)
	if !wanted || j.View.Format.Unit != measure.Millimetre {
		return j
	}
	change := Settings{}
	var warnings []string
	for _, flag := range []string{"kerf", "trim", "min-offcut", "max-leftover"} {
		text := strings.Join(j.form.Settings[flag], "")
		rounded, ok := asFractions(text, flag != "max-leftover")
		if !ok {
			continue
		}
		change[flag] = []string{rounded}
		warnings = append(warnings, fmt.Sprintf("%s of %s is taken as %s, so that the plan stays in inches (%s keeps it exact)",
			voice(phrase.Setting{Name: flag}), text, rounded, voice(phrase.Setting{Name: "unit", Value: "mm"})))
	}
	if len(change) == 0 {
		return j
	}
	f := j.form
	f.Settings = f.Settings.with(change)
	other, err := f.read()
	if err != nil || !isImperial(other.View.Format.Unit) {
		return j
	}
	other.Warnings = append(other.Warnings, warnings...)
	return other
}

// asFractions rounds a metric length, or both sides of a size, up or down to a fraction of an inch.
func asFractions(text string, up bool) (string, bool) {
	sides, err := measure.ParseSides(text, measure.Unknown)
	if measure.SplitSides(text) == nil {
		sides = make([]measure.Length, 1)
		sides[0], err = measure.ParseLength(text, measure.Unknown)
	}
	if err != nil {
		return "", false
	}
	var texts []string
	for _, side := range sides {
		if side.Unit == measure.None || isImperial(side.Unit) {
			return "", false
		}
		steps := new(big.Rat).Mul(side.In(measure.Inch), big.NewRat(finestFraction, 1))
		whole := new(big.Int).Quo(steps.Num(), steps.Denom()).Int64()
		if up && !steps.IsInt() {
			whole++
		}
		texts = append(texts, mixedNumber(whole)+"in")
	}
	return strings.Join(texts, "x"), true
}

// mixedNumber writes so many of the finest fractions: 1 1/8.
func mixedNumber(steps int64) string {
	inches, rest := steps/finestFraction, big.NewRat(steps%finestFraction, finestFraction)
	switch {
	case rest.Sign() == 0:
		return fmt.Sprint(inches)
	case inches == 0:
		return rest.String()
	}
	return fmt.Sprint(inches, " ", rest)
}
