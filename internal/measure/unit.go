// Package measure reads and writes lengths and numbers as planners spell them:
// with units, fractions, decimal commas and thousands separators. Every
// conversion is exact.
package measure

import (
	"math/big"
	"strings"
)

// Unit is a unit of length.
type Unit uint8

// The units. None is the unit of a bare number.
const (
	None Unit = iota
	Millimetre
	Centimetre
	Metre
	Inch
	Foot
)

// String returns the unit's symbol, which is empty for None.
func (u Unit) String() string {
	return [...]string{"", "mm", "cm", "m", "in", "ft"}[u]
}

// Plural returns the unit's name as a sentence has it: "lengths in inches".
func (u Unit) Plural() string {
	return [...]string{"", "millimetres", "centimetres", "metres", "inches", "feet"}[u]
}

// tenths returns the unit's size in tenths of a millimetre, a whole number for
// each. None has no size and counts as a millimetre.
func (u Unit) tenths() int64 {
	return [...]int64{10, 10, 100, 10000, 254, 3048}[u]
}

// In returns how many of v make one u. It is 1 if either is None.
func (u Unit) In(v Unit) *big.Rat {
	if u == None || v == None {
		return big.NewRat(1, 1)
	}
	return big.NewRat(u.tenths(), v.tenths())
}

// Millimetres returns the unit's size, for comparing and not for converting.
func (u Unit) Millimetres() float64 { return float64(u.tenths()) / 10 }

// ParseUnit reads a unit's symbol, or its name in English, Portuguese, Spanish,
// French or German. The metric symbols may be in Cyrillic or Chinese.
func ParseUnit(s string) (Unit, bool) {
	switch strings.TrimSuffix(strings.ToLower(strings.TrimSpace(s)), ".") {
	case "mm", "millimetre", "millimetres", "millimeter", "millimeters", "millimetern", "millimètre", "millimètres",
		"milímetro", "milímetros", "milimetro", "milimetros", "мм", "毫米":
		return Millimetre, true
	case "cm", "centimetre", "centimetres", "centimeter", "centimeters", "centimètre", "centimètres",
		"centímetro", "centímetros", "centimetro", "centimetros", "zentimeter", "zentimetern", "см", "厘米":
		return Centimetre, true
	case "m", "mt", "mts", "mtr", "metre", "metres", "meter", "meters", "metern", "mètre", "mètres", "metro", "metros", "м", "米":
		return Metre, true
	case "in", "ins", "inch", "inches", `"`, "''", "″", "”", "“", "zoll", "pol", "polegada", "polegadas",
		"pulg", "pulgada", "pulgadas", "po", "pouce", "pouces":
		return Inch, true
	case "ft", "foot", "feet", "'", "′", "’", "fuß", "fuss", "pé", "pés", "pes", "pie", "pies", "pi", "pied", "pieds":
		return Foot, true
	}
	return None, false
}
