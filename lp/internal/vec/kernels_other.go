//go:build !(amd64 || wasm) || purego

package vec

const accelerated = false

// With accelerated false, no call of these is compiled.

func axpy(y, x *float64, a float64, n int) {}

func dot(x, y *float64, n int) float64 { return 0 }

func addSquares(y, x *float64, n int) {}

func support(x *float64, index *int32, table *[16][4]int32, tiny float64, n int) int { return 0 }

func multiply(sum *float64, rows *[]Term, list *int32, y *float64, n int) int { return 0 }

func multiplyPair(sum *[2]float64, rows *[]Term, list *int32, y, z *float64, n int) int { return 0 }

func nextImproving(reduced, direction, weight *float64, limit, score float64, n int) int { return 0 }

func nextViolated(value, lower, upper, weight *float64, tolerance, score float64, n int) int {
	return 0
}

func nextBreakpoint(row, reduced, direction *float64, sign, least, step float64, n int) int { return 0 }

func nextBlocking(column, value, lower, upper *float64, sign, least, step float64, n int) int {
	return 0
}

func updateEdges(weight, row, product *float64, scale, norm, floor float64, n int) {}

func spendPairs(pairs *[2]float64, weight, reduced *float64, scale, norm, step float64, n int) {}

func linesSum(l *Lines, matrix, sum *float64, n int) {}

func linesDots(l *Lines, matrix, x *float64, dots *[4]float64, n int) {}

func linesSumAndSubtract(l *Lines, matrix, x, sum *float64, n int) {}

func linesDotsAndSubtract(l *Lines, matrix, x *float64, dots *[4]float64, n int) {}
