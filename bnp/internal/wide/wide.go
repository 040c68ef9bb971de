// Package wide is the checked integer arithmetic that bounds rest on.
package wide

import (
	"math"
	"math/bits"
)

// Int is a signed 128-bit integer that remembers an overflow.
type Int struct {
	hi       int64
	lo       uint64
	overflow bool
}

// Product is a × b, which always fits.
func Product(a, b int64) Int {
	hi, lo := bits.Mul64(uint64(a), uint64(b))
	return Int{hi: int64(hi) - (a>>63)&b - (b>>63)&a, lo: lo}
}

// Add returns x + y.
func (x Int) Add(y Int) Int {
	lo, carry := bits.Add64(x.lo, y.lo, 0)
	hi := x.hi + y.hi + int64(carry)
	return Int{hi, lo, x.overflow || y.overflow || (x.hi^hi)&(y.hi^hi) < 0}
}

// Plus returns x + a × b.
func (x Int) Plus(a, b int64) Int { return x.Add(Product(a, b)) }

// Neg returns −x.
func (x Int) Neg() Int { return Int{^x.hi, ^x.lo, x.overflow}.Add(Int{lo: 1}) }

// Positive reports whether x is known to be above zero.
func (x Int) Positive() bool { return !x.overflow && (x.hi > 0 || x.hi == 0 && x.lo > 0) }

// Overflowed reports whether any step that led to x overflowed.
func (x Int) Overflowed() bool { return x.overflow }

// Int64 returns x, and whether it fits. The most negative int64 does not, so
// that a result can be negated.
func (x Int) Int64() (int64, bool) {
	v := int64(x.lo)
	return v, !x.overflow && x.hi == v>>63 && v != math.MinInt64
}

// Float64 approximates x.
func (x Int) Float64() float64 {
	if v, ok := x.Int64(); ok {
		return float64(v)
	}
	return float64(x.hi)*0x1p64 + float64(x.lo)
}

// CeilShift is a lower bound on ⌈x / 2^shift⌉, for shift < 63: the quotient
// itself if it fits, and math.MinInt64 after an overflow.
func (x Int) CeilShift(shift uint) int64 {
	x = x.Add(Int{lo: 1<<shift - 1})
	q := Int{x.hi >> shift, x.lo>>shift | uint64(x.hi)<<(64-shift), x.overflow}
	if v, ok := q.Int64(); ok {
		return v
	}
	if q.Positive() {
		return math.MaxInt64
	}
	return math.MinInt64
}

// FloorDiv is ⌊x / d⌋ for d > 0, and whether it is known and fits.
func (x Int) FloorDiv(d int64) (int64, bool) {
	negative := x.hi < 0
	if negative {
		x = x.Neg().Plus(d-1, 1)
	}
	if x.overflow || x.hi >= d {
		return 0, false
	}
	q, _ := bits.Div64(uint64(x.hi), x.lo, uint64(d))
	if negative {
		return -int64(q), q <= math.MaxInt64
	}
	return int64(q), q <= math.MaxInt64
}

// MulMod is a × b modulo m, from 0 to m − 1, for b ≥ 0 and m > 0.
func MulMod(a, b, m int64) int64 {
	a %= m
	if a < 0 {
		a += m
	}
	hi, lo := bits.Mul64(uint64(a), uint64(b))
	if hi == 0 { // most processors divide 128 bits in software
		return int64(lo % uint64(m))
	}
	return int64(bits.Rem64(hi, lo, uint64(m)))
}

// GCD is the greatest common divisor, which is never negative.
func GCD(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}

// Floor is ⌊a / b⌋ for b > 0.
func Floor(a, b int64) int64 {
	q := a / b
	if a%b < 0 {
		q--
	}
	return q
}

// Ceil is ⌈a / b⌉ for b > 0.
func Ceil(a, b int64) int64 { return -Floor(-a, b) }
