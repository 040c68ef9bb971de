package proof

import (
	"math"
	"math/bits"
)

// huge bounds every number in a proof, so that two can be added in an int64.
const huge = 1<<62 - 1

// wide is a signed integer of 128 bits. An overflow refuses the proof.
type wide struct {
	hi int64
	lo uint64
}

func times(a, b int64) wide {
	hi, lo := bits.Mul64(uint64(a), uint64(b))
	return wide{int64(hi) - (a>>63)&b - (b>>63)&a, lo}
}

// plus is x + a × b.
func (x wide) plus(a, b int64) wide { return x.add(times(a, b)) }

func (x wide) add(y wide) wide {
	lo, carry := bits.Add64(x.lo, y.lo, 0)
	hi := x.hi + y.hi + int64(carry)
	if (x.hi^hi)&(y.hi^hi) < 0 {
		pastLimit("a sum takes more than 127 bits")
	}
	return wide{hi, lo}
}

func (x wide) neg() wide { return wide{^x.hi, ^x.lo}.add(wide{lo: 1}) }

func (x wide) negative() bool { return x.hi < 0 }

// small returns x, and whether it is within ±huge.
func (x wide) small() (int64, bool) {
	v := int64(x.lo)
	return v, x.hi == v>>63 && -huge <= v && v <= huge
}

func (x wide) narrow() int64 {
	v, ok := x.small()
	if !ok {
		pastLimit("a coefficient takes more than 62 bits")
	}
	return v
}

// steps is ⌊x / d⌋ for x ≥ 0 and d > 0, or math.MaxInt64 if that is less.
func (x wide) steps(d int64) int64 {
	if x.hi >= d {
		return math.MaxInt64
	}
	q, _ := bits.Div64(uint64(x.hi), x.lo, uint64(d))
	return int64(min(q, math.MaxInt64))
}

// inUnits is ⌈x / d⌉ for d > 0, or the nearer of ±huge if it is past them.
func (x wide) inUnits(d int64) int64 {
	if x.negative() {
		return -min(x.neg().steps(d), huge)
	}
	return min(x.plus(d-1, 1).steps(d), huge)
}

// up is ⌈x / 2^shift⌉, for shift from 1 to 62.
func (x wide) up(shift int64) int64 {
	x = x.plus(1<<shift-1, 1)
	return wide{x.hi >> shift, x.lo>>shift | uint64(x.hi)<<(64-shift)}.narrow()
}

func abs(a int64) int64 { return max(a, -a) }

// floorDiv and ceilDiv are for b > 0.
func floorDiv(a, b int64) int64 {
	if a%b < 0 {
		return a/b - 1
	}
	return a / b
}

func ceilDiv(a, b int64) int64 { return -floorDiv(-a, b) }

// mulMod is a × b modulo m, for a ≥ 0, b ≥ 0 and m > 0.
func mulMod(a, b, m int64) int64 {
	product := times(a, b)
	return int64(bits.Rem64(uint64(product.hi), product.lo, uint64(m)))
}
