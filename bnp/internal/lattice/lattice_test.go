package lattice

import (
	"math"
	"slices"
	"testing"
)

// The vectors 31 and 47 along a line, barely apart across it, cancel as 47·31 − 31·47.
func TestReduceFindsTheThinDirection(t *testing.T) {
	const across = 1e-8
	basis, _ := Reduce([][]float64{{31*31 + across, 31 * 47}, {31 * 47, 47*47 + across}})
	if len(basis) != 2 || !slices.Equal(basis[0].Coefs, []int64{47, -31}) && !slices.Equal(basis[0].Coefs, []int64{-47, 31}) {
		t.Fatalf("got %+v", basis)
	}
	a, b := basis[0].Coefs, basis[1].Coefs
	if det := a[0]*b[1] - a[1]*b[0]; det*det != 1 || math.Abs(basis[1].Norm-1) > 1e-3 {
		t.Errorf("got %+v, with determinant %d", basis, det)
	}
	if basis, _ := Reduce([][]float64{{1, 2}, {2, 1}}); basis != nil {
		t.Errorf("an indefinite matrix gave %+v", basis)
	}
}
