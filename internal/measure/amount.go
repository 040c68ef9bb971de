package measure

import (
	"math/big"
	"strings"
)

// AmountUnit is a unit in which material is ordered: of weight, or of running length.
type AmountUnit uint8

// The units. NoAmount is that of a bare number.
const (
	NoAmount AmountUnit = iota
	Kilograms
	Tonnes
	Tons // metric beside kilograms; beside pounds it could be short or long
	Pounds
	Metres
	Kilometres
	Feet
	Yards
)

// String returns the unit's symbol.
func (u AmountUnit) String() string {
	return [...]string{"", "kg", "t", "tons", "lb", "m", "km", "ft", "yd"}[u]
}

// IsWeight tells a weight from a running length.
func (u AmountUnit) IsWeight() bool { return Kilograms <= u && u <= Pounds }

// In returns how many of v make one u, or nil if that is not known.
func (u AmountUnit) In(v AmountUnit) *big.Rat {
	if u == NoAmount || v == NoAmount || u.IsWeight() != v.IsWeight() || min(u, v) == Tons && max(u, v) == Pounds {
		return nil
	}
	sizes := [...]int64{0, 1e8, 1e11, 1e11, 45_359_237, 10_000, 1e7, 3048, 9144} // in 10⁻⁸ kg, and in 10⁻⁴ m
	return big.NewRat(sizes[u], sizes[v])
}

// ParseAmountUnit reads a unit's symbol or name. "mt" is none, since it stands for
// metric tons and for metres.
func ParseAmountUnit(s string) (AmountUnit, bool) {
	s = strings.TrimSuffix(strings.ToLower(strings.TrimSpace(s)), ".")
	switch s {
	case "kg", "kgs", "kilo", "kilos", "kilogram", "kilograms", "кг", "公斤", "千克":
		return Kilograms, true
	case "t", "to", "tonne", "tonnes", "tonnen", "tonelada", "toneladas", "т", "тн", "тонн", "吨", "噸":
		return Tonnes, true
	case "ton", "tons":
		return Tons, true
	case "lb", "lbs", "pound", "pounds":
		return Pounds, true
	case "lm", "lfm", "lfdm", "laufmeter", "rm", "rmt", "mb", "ml", "пм":
		return Metres, true
	case "km", "км":
		return Kilometres, true
	case "lf", "lft", "footage":
		return Feet, true
	case "yd", "yds", "yard", "yards":
		return Yards, true
	}
	switch unit, _ := ParseUnit(s); {
	case unit == Metre && s != "mt" && s != "mts":
		return Metres, true
	case unit == Foot:
		return Feet, true
	}
	return NoAmount, false
}

// CutNumber splits "3 200 kg" into its number and what follows the last digit.
func CutNumber(s string) (number, rest string) {
	s = tidy(s)
	end := strings.LastIndexAny(s, "0123456789") + 1
	return s[:end], strings.TrimSpace(s[end:])
}

// Amount is a weight or a running length.
type Amount struct {
	Value *big.Rat
	Unit  AmountUnit
}

// In returns the amount's value in u, or nil if it cannot be converted.
func (a Amount) In(u AmountUnit) *big.Rat {
	scale := a.Unit.In(u)
	if scale == nil {
		return nil
	}
	return scale.Mul(scale, a.Value)
}
