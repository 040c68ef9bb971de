package report

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/internal/measure"
)

// exact is a number that is never rounded. A large plan has millions, so one is a
// plain decimal wherever that fits a machine word, and a big fraction only
// elsewhere. The zero value is 0, and no operation changes its operands.
type exact struct {
	coef   int64 // the number is coef / 10^places
	places int
	large  *big.Rat // if set, the number is this instead
}

var tenTo = [...]int64{
	1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18,
}

func count(n int64) exact { return exact{coef: n} }

func exactly(d cutting.Decimal) exact {
	coef, places := d.Parts()
	if places < 0 || places >= len(tenTo) {
		return fraction(d.Rat())
	}
	return exact{coef: coef, places: places}
}

func fraction(x *big.Rat) exact { return exact{large: x} }

// rat must not be changed by the caller.
func (x exact) rat() *big.Rat {
	if x.large != nil {
		return x.large
	}
	return big.NewRat(x.coef, tenTo[x.places])
}

// decimal fails for a number of more than 18 digits.
func (x exact) decimal() (cutting.Decimal, bool) {
	if x.large == nil {
		return cutting.NewDecimal(x.coef, x.places), true
	}
	d, err := cutting.DecimalFromRat(x.large)
	return d, err == nil
}

func (x exact) String() string {
	if x.large != nil {
		return measure.Text(x.large)
	}
	return cutting.NewDecimal(x.coef, x.places).String()
}

func (x exact) Sign() int {
	if x.large != nil {
		return x.large.Sign()
	}
	return cmp.Compare(x.coef, 0)
}

func (x exact) Cmp(y exact) int {
	if x.large == nil && y.large == nil && x.places == y.places {
		return cmp.Compare(x.coef, y.coef)
	}
	return minus(x, y).Sign()
}

func float(x exact) float64 {
	if x.large == nil {
		return cutting.NewDecimal(x.coef, x.places).Float64()
	}
	f, _ := x.large.Float64()
	return f
}

// shortProduct fails unless a × b is so small that two such can be added.
func shortProduct(a, b int64) (product int64, ok bool) {
	high, low := bits.Mul64(uint64(max(a, -a)), uint64(max(b, -b)))
	return a * b, high == 0 && low <= math.MaxInt64/2
}

func plus(x, y exact) exact {
	places := max(x.places, y.places)
	a, okA := shortProduct(x.coef, tenTo[places-x.places])
	b, okB := shortProduct(y.coef, tenTo[places-y.places])
	if x.large == nil && y.large == nil && okA && okB {
		return exact{coef: a + b, places: places}
	}
	return fraction(new(big.Rat).Add(x.rat(), y.rat()))
}

func product(x, y exact) exact {
	coef, ok := shortProduct(x.coef, y.coef)
	places := x.places + y.places
	if x.large == nil && y.large == nil && ok && places < len(tenTo) {
		return exact{coef: coef, places: places}
	}
	return fraction(new(big.Rat).Mul(x.rat(), y.rat()))
}

func times(x exact, n int64) exact { return product(x, count(n)) }

func minus(x, y exact) exact { return plus(x, times(y, -1)) }

// add adds n × x to a sum.
func (sum *exact) add(x exact, n int64) { *sum = plus(*sum, times(x, n)) }

// rounded is x to so many places, with halves away from zero.
func rounded(x *big.Rat, places int) exact {
	text := x.FloatString(places)
	if d, err := cutting.ParseDecimal(text); err == nil {
		return exactly(d)
	}
	y, _ := new(big.Rat).SetString(text)
	return fraction(y)
}
