package proof

import (
	"math/big"

	"example.com/cutplan/bnp/cutting"
)

// units is d in units of 10⁻¹⁸.
func units(d cutting.Decimal) *big.Int {
	coef, places := d.Parts()
	scale := int64(1)
	for range 18 - places {
		scale *= 10
	}
	return product(big.NewInt(coef), scale)
}

// within refuses the job if one of its model's numbers is past a limit.
func within(n *big.Int, limit int64) int64 {
	if !n.IsInt64() || n.Int64() > limit || n.Int64() < -limit {
		panic(failure{&cutting.InputError{
			Limit: true,
			Msg:   "the job's numbers are too large for exact arithmetic; use fewer decimal places or smaller numbers",
		}})
	}
	return n.Int64()
}

func product(a *big.Int, b int64) *big.Int { return new(big.Int).Mul(a, big.NewInt(b)) }

func sum(terms ...*big.Int) *big.Int {
	total := new(big.Int)
	for _, t := range terms {
		total.Add(total, t)
	}
	return total
}
