package vec

// Lines names four lines of a matrix by their offsets, each with a multiplier.
// The methods work on all four at once, to load their other operand only once. Its
// length must be a positive multiple of 4, and the lines must lie in the matrix.
type Lines struct {
	Offset [4]int
	Times  [4]float64
}

// Sum adds the multiples of the lines to sum.
func (l *Lines) Sum(matrix, sum []float64) {
	if accelerated {
		linesSum(l, &matrix[0], &sum[0], len(sum))
		return
	}
	for r, offset := range l.Offset {
		Axpy(sum, l.Times[r], matrix[offset:])
	}
}

// Dots stores the product of each line with x.
func (l *Lines) Dots(matrix, x []float64, dots *[4]float64) {
	if accelerated {
		linesDots(l, &matrix[0], &x[0], dots, len(x))
		return
	}
	for r, offset := range l.Offset {
		dots[r] = Dot(x, matrix[offset:])
	}
}

// SumAndSubtract does Sum, and then takes each line's multiple of x from it.
func (l *Lines) SumAndSubtract(matrix, x, sum []float64) {
	sum = sum[:len(x)]
	if accelerated {
		linesSumAndSubtract(l, &matrix[0], &x[0], &sum[0], len(x))
		return
	}
	for r, offset := range l.Offset {
		line, times := matrix[offset:][:len(x)], l.Times[r]
		for k, a := range x {
			sum[k] += times * line[k]
			line[k] -= times * a
		}
	}
}

// DotsAndSubtract does Dots, and then takes each line's multiple of x from it.
func (l *Lines) DotsAndSubtract(matrix, x []float64, dots *[4]float64) {
	if accelerated {
		linesDotsAndSubtract(l, &matrix[0], &x[0], dots, len(x))
		return
	}
	for r, offset := range l.Offset {
		line, times, dot := matrix[offset:][:len(x)], l.Times[r], 0.0
		for k, a := range x {
			dot += a * line[k]
			line[k] -= times * a
		}
		dots[r] = dot
	}
}
