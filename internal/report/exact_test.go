package report

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/internal/measure"
)

func TestExactAgreesWithBigFractions(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 7))
	draw := func() cutting.Decimal {
		coef := int64(random.Uint64()) >> random.IntN(64)
		if random.IntN(20) == 0 {
			coef = []int64{math.MinInt64, math.MaxInt64, math.MaxInt64 / 2, 0}[random.IntN(4)]
		}
		return cutting.NewDecimal(coef, random.IntN(1+random.IntN(19)))
	}
	for range 5000 {
		a, b := draw(), draw()
		x, y := exactly(a), exactly(b)
		sum := new(big.Rat).Add(a.Rat(), b.Rat())
		for _, c := range []struct {
			got  exact
			want *big.Rat
		}{
			{plus(x, y), sum},
			{plus(plus(x, y), plus(x, y)), new(big.Rat).Add(sum, sum)},
			{minus(x, y), new(big.Rat).Sub(a.Rat(), b.Rat())},
			{product(x, y), new(big.Rat).Mul(a.Rat(), b.Rat())},
		} {
			nearest, _ := c.want.Float64()
			if c.got.String() != measure.Text(c.want) || c.got.Sign() != c.want.Sign() || float(c.got) != nearest {
				t.Fatalf("%s and %s: got %s, want %s", a, b, c.got, measure.Text(c.want))
			}
		}
		if x.Cmp(y) != a.Cmp(b) {
			t.Fatalf("%s and %s are out of order", a, b)
		}
	}
}
