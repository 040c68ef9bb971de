package lu

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack/lapack64"
)

// BenchmarkBlockAgainstGonum times a block's life: it is made, and then serves 20
// solves each way. gonum's is an LU factorisation, with or without the inverse.
func BenchmarkBlockAgainstGonum(b *testing.B) {
	const solves = 20
	for _, n := range []int{16, 64, 200} {
		r := rand.New(rand.NewPCG(1, uint64(n)))
		var own block
		matrix := make([]float64, n*n)
		for c := range n {
			own.rows, own.columns = append(own.rows, int32(c)), append(own.columns, int32(c))
			for _, e := range column(r, n, c, n) {
				matrix[c*n+int(e.Index)] = e.Value
			}
		}
		right := vector(n, column(r, n, 0, n))

		b.Run(fmt.Sprint(n, "/own"), func(b *testing.B) {
			var v Vector
			for b.Loop() {
				own.zero()
				for c := range n {
					copy(own.line(c), matrix[c*n:][:n])
				}
				own.invert(never)
				for range solves {
					v.Set(right)
					own.solve(&v)
					v.Set(right)
					own.solveTransposed(&v)
				}
			}
		})

		a, pivots := blas64.General{Rows: n, Cols: n, Stride: n, Data: make([]float64, n*n)}, make([]int, n)
		x, y, work := make([]float64, n), make([]float64, n), make([]float64, 64*n)
		gonum := func(prepare func(), solve func(blas.Transpose)) func(*testing.B) {
			return func(b *testing.B) {
				var v Vector
				for b.Loop() {
					copy(a.Data, matrix)
					lapack64.Getrf(a, pivots)
					prepare()
					for k := range 2 * solves {
						v.Set(right) // a block's rows lie scattered among the others
						for k, i := range own.rows {
							x[k] = v.Value[i]
						}
						solve([...]blas.Transpose{blas.NoTrans, blas.Trans}[k%2])
						for k, i := range own.rows {
							v.put(i, y[k])
						}
					}
				}
			}
		}
		b.Run(fmt.Sprint(n, "/gonum-inverse"), gonum(func() { lapack64.Getri(a, pivots, work, len(work)) }, func(t blas.Transpose) {
			blas64.Gemv(t, 1, a, blas64.Vector{N: n, Inc: 1, Data: x}, 0, blas64.Vector{N: n, Inc: 1, Data: y})
		}))
		b.Run(fmt.Sprint(n, "/gonum-factors"), gonum(func() {}, func(t blas.Transpose) {
			copy(y, x)
			lapack64.Getrs(t, a, blas64.General{Rows: n, Cols: 1, Stride: 1, Data: y}, pivots)
		}))
	}
}
