package lattice

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
)

// The vectors 31 and 47 along a line, barely apart across it, cancel as 47·31 − 31·47.
func TestReduceFindsTheThinDirection(t *testing.T) {
	const across = 1e-8
	basis, _ := new(Reducer).Reduce([][]float64{{31*31 + across, 31 * 47}, {31 * 47, 47*47 + across}})
	if len(basis) != 2 || !slices.Equal(basis[0].Coefs, []float64{47, -31}) && !slices.Equal(basis[0].Coefs, []float64{-47, 31}) {
		t.Fatalf("got %+v", basis)
	}
	a, b := basis[0].Coefs, basis[1].Coefs
	if det := a[0]*b[1] - a[1]*b[0]; det*det != 1 || math.Abs(basis[1].Norm-1) > 1e-3 {
		t.Errorf("got %+v, with determinant %g", basis, det)
	}
}

func TestReduceRefusesWhatIsNotPositiveDefinite(t *testing.T) {
	for _, gram := range [][][]float64{nil, {{0}}, {{1, 2}, {2, 1}}, {{1, 1}, {1, 1}}, {{1, 0}, {math.NaN(), 1}}, {{1, 0}, {math.Inf(1), 1}}} {
		if basis, _ := new(Reducer).Reduce(gram); basis != nil {
			t.Errorf("%v gave %+v", gram, basis)
		}
	}
}

func TestNormsAreThoseOfTheCombinations(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for _, n := range []int{1, 3, 12, 40} {
		vectors := mat.NewDense(n, n+2, nil)
		vectors.Apply(func(int, int, float64) float64 { return r.NormFloat64() }, vectors)
		var products mat.SymDense
		products.SymOuterK(1, vectors)
		gram := make([][]float64, n)
		for i := range gram {
			gram[i] = mat.Row(nil, i, &products)[:i+1]
		}
		basis, _ := new(Reducer).Reduce(gram)
		if len(basis) != n {
			t.Fatalf("%d vectors gave %d", n, len(basis))
		}
		for _, v := range basis {
			x := mat.NewVecDense(n, nil)
			for i, c := range v.Coefs {
				x.SetVec(i, c)
			}
			if want := mat.Inner(x, &products, x); math.Abs(v.Norm-want) > 1e-8*want {
				t.Errorf("%v has the norm %g, want %g", v.Coefs, v.Norm, want)
			}
		}
	}
}
