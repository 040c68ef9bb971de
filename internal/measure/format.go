package measure

import (
	"math/big"

	"example.com/cutplan/bnp/cutting"
)

// Format prints a job's lengths the way its planner wrote them. The zero value
// prints plain decimals.
type Format struct {
	Unit       Unit // the unit that the job's lengths are in
	Fractions  bool // lengths came as fractions: print 41 3/8, not 41.375
	FeetInches bool // lengths came as feet and inches: print 7' 8 5/8"; needs Unit Inch
}

// finestFraction is the largest denominator that a tape measure or a drawing uses.
const finestFraction = 128

// Length returns d with its unit: 412.5 mm, 41 3/8" or 7' 8 5/8". ParseLength
// reads it back to the same value.
func (f Format) Length(d cutting.Decimal) string {
	switch {
	case f.Unit == None || f.inFeet():
		return f.Number(d)
	case f.Unit == Inch && f.Fractions:
		return f.Number(d) + `"`
	}
	return f.Number(d) + " " + f.Unit.String()
}

// Number returns d without its unit, for a place where the unit is already
// stated: 412.5 or 41 3/8. Feet and inches keep their marks.
func (f Format) Number(d cutting.Decimal) string {
	if !f.Fractions && !f.inFeet() {
		return d.String()
	}
	sign, r := "", d.Rat()
	if r.Sign() < 0 {
		sign, r = "-", new(big.Rat).Neg(r)
	}
	if !f.inFeet() {
		return sign + f.mixed(r)
	}
	feet := floor(new(big.Rat).Quo(r, Foot.In(Inch)))
	inches := new(big.Rat).Sub(r, new(big.Rat).Mul(feet, Foot.In(Inch)))
	switch {
	case feet.Sign() == 0:
		return sign + f.mixed(inches) + `"`
	case inches.Sign() == 0:
		return sign + feet.RatString() + "'"
	}
	return sign + feet.RatString() + "' " + f.mixed(inches) + `"`
}

func (f Format) inFeet() bool { return f.FeetInches && f.Unit == Inch }

// mixed writes r ≥ 0 as a whole number and a binary fraction if it is one, and
// else as a decimal. It never rounds.
func (f Format) mixed(r *big.Rat) string {
	den := r.Denom()
	if !f.Fractions || r.IsInt() || !den.IsInt64() || finestFraction%den.Int64() != 0 {
		return Text(r)
	}
	whole := floor(r)
	if whole.Sign() == 0 {
		return r.RatString()
	}
	return whole.RatString() + " " + new(big.Rat).Sub(r, whole).RatString()
}

// Text writes r as a decimal if it has a finite one, and else as a fraction.
func Text(r *big.Rat) string {
	if places, exact := r.FloatPrec(); exact {
		return r.FloatString(places)
	}
	return r.RatString()
}

func floor(r *big.Rat) *big.Rat {
	return new(big.Rat).SetInt(new(big.Int).Div(r.Num(), r.Denom()))
}
