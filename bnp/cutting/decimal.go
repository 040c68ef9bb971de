package cutting

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
	"strconv"
	"strings"
)

// Decimal is an exact decimal number: an int64 coefficient, which holds any 18
// digits, and a number of places after the point. Equal numbers are equal under
// ==, and the zero value is 0.
type Decimal struct {
	// The value is coef × 10^−places, with places as near to 0 as coef allows.
	coef   int64
	places int
}

// Int returns n as a Decimal.
func Int(n int64) Decimal { return Decimal{coef: n} }

// NewDecimal returns coef × 10^−places: NewDecimal(1250, 2) is 12.5.
func NewDecimal(coef int64, places int) Decimal {
	if coef == 0 {
		return Decimal{}
	}
	for places > 0 && coef%10 == 0 {
		coef /= 10
		places--
	}
	for places < 0 && coef <= math.MaxInt64/10 && coef >= math.MinInt64/10 {
		coef *= 10
		places++
	}
	return Decimal{coef, places}
}

// ParseDecimal reads a number such as "12.5", "-3" or "1e-2" exactly. A number
// that overflows the coefficient or has more than 18 places is an error that
// matches ErrLimit; nothing is rounded.
func ParseDecimal(text string) (Decimal, error) { return parseDecimal(text) }

// MustDecimal is ParseDecimal for constants. It panics on an error.
func MustDecimal(text string) Decimal {
	d, err := parseDecimal(text)
	if err != nil {
		panic("cutting.MustDecimal: " + err.Error())
	}
	return d
}

// DecimalFromRat returns r as a Decimal. It fails if r has no finite decimal
// form, like 1/3, or is past the limits of ParseDecimal.
func DecimalFromRat(r *big.Rat) (Decimal, error) {
	if r == nil {
		return Decimal{}, invalid("", "the number is missing")
	}
	units, rest := new(big.Int), new(big.Int)
	units.QuoRem(units.Mul(r.Num(), big.NewInt(tenTo[maxPlaces])), r.Denom(), rest)
	if rest.Sign() != 0 {
		return Decimal{}, pastLimit("", "%s cannot be written within the limit of %d decimal places", excerpt(r.RatString()), maxPlaces)
	}
	return fromUnits(units)
}

// Parts returns the coefficient and the places: d is coef × 10^−places. Places
// is the fewest that write d, and from 0 to 18 for any number of a valid job.
func (d Decimal) Parts() (coef int64, places int) { return d.coef, d.places }

// Sign returns −1, 0 or 1.
func (d Decimal) Sign() int { return cmp.Compare(d.coef, 0) }

// Cmp returns −1, 0 or 1 as d is less than, equal to or greater than e.
func (d Decimal) Cmp(e Decimal) int {
	switch {
	case d.places == e.places || d.Sign() != e.Sign():
		return cmp.Compare(d.coef, e.coef)
	case d.places > e.places:
		return -e.Cmp(d)
	}
	shift := uint(e.places - d.places)
	if shift > maxPlaces {
		return d.Sign() // 10¹⁹ exceeds every coefficient
	}
	high, low := bits.Mul64(magnitude(d.coef), uint64(tenTo[shift]))
	if high > 0 {
		return d.Sign()
	}
	return d.Sign() * cmp.Compare(low, magnitude(e.coef))
}

// Rat returns d as a new fraction.
func (d Decimal) Rat() *big.Rat {
	coef := big.NewInt(d.coef)
	scale := new(big.Int).SetUint64(magnitude(int64(d.places)))
	scale.Exp(big.NewInt(10), scale, nil)
	if d.places <= 0 {
		return new(big.Rat).SetInt(coef.Mul(coef, scale))
	}
	return new(big.Rat).SetFrac(coef, scale)
}

// Float64 returns the float64 nearest to d.
func (d Decimal) Float64() float64 {
	if magnitude(d.coef) <= 1<<53 && d.inRange() {
		return float64(d.coef) / float64(tenTo[d.places]) // both are exact, so this rounds once
	}
	f, _ := strconv.ParseFloat(d.String(), 64) // out of range is ±Inf
	return f
}

// String writes d with no trailing zeros, as in "3033.41".
func (d Decimal) String() string {
	switch {
	case d.places == 0:
		return strconv.FormatInt(d.coef, 10)
	case !d.inRange():
		return strconv.FormatInt(d.coef, 10) + "e" + strconv.Itoa(-d.places)
	}
	digits := strconv.FormatUint(magnitude(d.coef), 10)
	digits = strings.Repeat("0", max(0, d.places+1-len(digits))) + digits
	point := len(digits) - d.places
	if d.coef < 0 {
		return "-" + digits[:point] + "." + digits[point:]
	}
	return digits[:point] + "." + digits[point:]
}

// MarshalJSON writes d as a JSON number.
func (d Decimal) MarshalJSON() ([]byte, error) { return d.MarshalText() }

// UnmarshalJSON reads a JSON number exactly. Null leaves d alone.
func (d *Decimal) UnmarshalJSON(text []byte) error {
	if string(text) == "null" {
		return nil
	}
	return d.UnmarshalText(text)
}

// MarshalText writes d as String does.
func (d Decimal) MarshalText() ([]byte, error) { return []byte(d.String()), nil }

// UnmarshalText reads a number as ParseDecimal does.
func (d *Decimal) UnmarshalText(text []byte) error {
	parsed, err := parseDecimal(text)
	if err == nil {
		*d = parsed
	}
	return err
}

// inRange is false only for what NewDecimal makes of extreme places.
func (d Decimal) inRange() bool { return 0 <= d.places && d.places <= maxPlaces }

// times returns d × e, for numbers in range.
func (d Decimal) times(e Decimal) (Decimal, error) {
	if coef, ok := product(d.coef, e.coef); ok {
		return NewDecimal(coef, d.places+e.places), nil
	}
	return DecimalFromRat(new(big.Rat).Mul(d.Rat(), e.Rat()))
}

// units sets z to d in units of 10⁻¹⁸, in which every number in range is whole.
func (d Decimal) units(z *big.Int) *big.Int {
	return z.Mul(big.NewInt(d.coef), big.NewInt(tenTo[maxPlaces-d.places]))
}

// fromUnits is the inverse of units.
func fromUnits(units *big.Int) (Decimal, error) {
	return parseDecimal(formatUnits(units))
}

// roundDown is fromUnits, but drops the digits that a Decimal has no room for.
func roundDown(units *big.Int) Decimal {
	coef, places := new(big.Int).Set(units), maxPlaces
	ten := big.NewInt(10)
	for !coef.IsInt64() {
		coef.Quo(coef, ten)
		places--
	}
	return NewDecimal(coef.Int64(), places)
}

// formatUnits writes a count of 10⁻¹⁸ as a decimal of any size.
func formatUnits(units *big.Int) string {
	digits, negative := strings.CutPrefix(units.String(), "-")
	digits = strings.Repeat("0", max(0, maxPlaces+1-len(digits))) + digits
	point := len(digits) - maxPlaces
	text := digits[:point] + strings.TrimRight("."+digits[point:], ".0")
	if negative {
		return "-" + text
	}
	return text
}

var tenTo = [maxPlaces + 1]int64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18}

func magnitude(n int64) uint64 {
	if n < 0 {
		return -uint64(n)
	}
	return uint64(n)
}

// product returns a × b, and whether its magnitude fits an int64.
func product(a, b int64) (int64, bool) {
	high, low := bits.Mul64(magnitude(a), magnitude(b))
	return a * b, high == 0 && low <= math.MaxInt64
}
