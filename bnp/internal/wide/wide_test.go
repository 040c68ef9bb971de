package wide

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

// draw favours the ends of the range and the neighbours of powers of two.
func draw(r *rand.Rand) int64 {
	switch r.IntN(4) {
	case 0:
		return []int64{0, 1, -1, math.MaxInt64, math.MinInt64, math.MinInt64 + 1}[r.IntN(6)]
	case 1:
		return (int64(1)<<r.IntN(63) + r.Int64N(3) - 1) * (1 - 2*r.Int64N(2))
	default:
		return int64(r.Uint64()) >> r.IntN(64)
	}
}

func positive(r *rand.Rand) int64 { return max(1, draw(r)&math.MaxInt64) }

func (x Int) big() *big.Int {
	n := big.NewInt(x.hi)
	return n.Lsh(n, 64).Add(n, new(big.Int).SetUint64(x.lo))
}

func product(a, b int64) *big.Int { return new(big.Int).Mul(big.NewInt(a), big.NewInt(b)) }

func fits64(n *big.Int) bool { return n.IsInt64() && n.Int64() != math.MinInt64 }

func fits128(n *big.Int) bool {
	return n.BitLen() < 128 || n.Sign() < 0 && new(big.Int).Not(n).BitLen() < 128
}

func TestSumsAgainstBig(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	overflows := 0
	for range 20_000 {
		x, want, lost := Int{}, new(big.Int), false
		for range 8 {
			if a, b := draw(r), draw(r); r.IntN(5) == 0 {
				x, want = x.Neg(), want.Neg(want)
			} else {
				x, want = x.Plus(a, b), want.Add(want, product(a, b))
			}
			if lost = lost || !fits128(want); x.Overflowed() != lost {
				t.Fatalf("%v: overflow %v, want %v", want, x.Overflowed(), lost)
			}
			if !lost {
				checkValue(t, x, want)
				checkQuotients(t, x, want, uint(r.IntN(63)), positive(r))
			}
		}
		if lost {
			overflows++
		}
	}
	if overflows == 0 {
		t.Error("no sum overflowed")
	}
}

func checkValue(t *testing.T, x Int, want *big.Int) {
	if x.big().Cmp(want) != 0 || x.Positive() != (want.Sign() > 0) {
		t.Fatalf("got %v (positive: %v), want %v", x.big(), x.Positive(), want)
	}
	if v, ok := x.Int64(); ok != fits64(want) || ok && v != want.Int64() {
		t.Fatalf("Int64(%v) = %d, %v", want, v, ok)
	}
	if f, _ := want.Float64(); math.Abs(x.Float64()-f) > 1e-15*math.Abs(f) {
		t.Fatalf("Float64(%v) = %g", want, x.Float64())
	}
}

// checkQuotients lets a quotient be unknown where rounding could pass 128 bits.
func checkQuotients(t *testing.T, x Int, n *big.Int, shift uint, d int64) {
	edge := n.BitLen() >= 127
	ceil := new(big.Int).Neg(n)
	ceil.Rsh(ceil, shift).Neg(ceil)
	got := x.CeilShift(shift)
	if big.NewInt(got).Cmp(ceil) > 0 && got != math.MinInt64 || fits64(ceil) && got != ceil.Int64() ||
		!edge && !fits64(ceil) && ceil.Sign() > 0 && got != math.MaxInt64 {
		t.Fatalf("CeilShift(%v, %d) = %d, want %v", n, shift, got, ceil)
	}
	floor := new(big.Int).Div(n, big.NewInt(d))
	if q, ok := x.FloorDiv(d); ok != fits64(floor) || ok && q != floor.Int64() {
		t.Fatalf("FloorDiv(%v, %d) = %d, %v, want %v", n, d, q, ok, floor)
	}
}

func TestOverflowProvesNothing(t *testing.T) {
	var x Int
	for range 5 { // wraps round to a positive number
		x = x.Plus(math.MaxInt64, math.MaxInt64)
	}
	for _, x := range []Int{x, x.Neg(), Product(1, 1).Add(x), x.Add(x.Neg())} {
		_, fits := x.Int64()
		_, divides := x.FloorDiv(math.MaxInt64)
		if !x.Overflowed() || x.Positive() || fits || divides || x.CeilShift(62) != math.MinInt64 {
			t.Errorf("%+v passes for a number", x)
		}
	}
}

func TestInt64HelpersAgainstBig(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 50_000 {
		a, b, m := max(draw(r), -math.MaxInt64), draw(r)&math.MaxInt64, positive(r)
		check := func(name string, got int64, want *big.Int) {
			if big.NewInt(got).Cmp(want) != 0 {
				t.Fatalf("%s with a = %d, b = %d, m = %d: got %d, want %v", name, a, b, m, got, want)
			}
		}
		n, divisor := new(big.Int), big.NewInt(m)
		check("MulMod", MulMod(a, b, m), n.Mod(product(a, b), divisor))
		check("GCD", GCD(a, b), n.GCD(nil, nil, big.NewInt(a), big.NewInt(b)))
		check("Floor", Floor(a, m), n.Div(big.NewInt(a), divisor))
		check("Ceil", Ceil(a, m), n.Neg(n.Div(big.NewInt(-a), divisor)))
	}
}
