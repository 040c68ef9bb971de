package vec

// Term is one entry of a sparse row. The assembly relies on its layout.
type Term struct {
	Value float64
	Index int32
	Tag   int32 // for the row's owner
}

// Multiply adds y[i] times rows[i] to sum for each listed i, and returns the
// number of terms. All indices must be in range: the assembly does not check them.
func Multiply(sum []float64, rows [][]Term, list []int32, y []float64) (terms int) {
	if accelerated && len(list) > 0 && len(sum) > 0 {
		return multiply(&sum[0], &rows[0], &list[0], &y[0], len(list))
	}
	for _, i := range list {
		a := y[i]
		for _, t := range rows[i] {
			sum[t.Index] += a * t.Value
		}
		terms += len(rows[i])
	}
	return terms
}

// MultiplyPair is Multiply for two vectors at the price of one.
func MultiplyPair(sum [][2]float64, rows [][]Term, list []int32, y, z []float64) (terms int) {
	if accelerated && len(list) > 0 && len(sum) > 0 {
		return multiplyPair(&sum[0], &rows[0], &list[0], &y[0], &z[0], len(list))
	}
	for _, i := range list {
		a, b := y[i], z[i]
		for _, t := range rows[i] {
			pair := &sum[t.Index]
			pair[0] += a * t.Value
			pair[1] += b * t.Value
		}
		terms += len(rows[i])
	}
	return terms
}
