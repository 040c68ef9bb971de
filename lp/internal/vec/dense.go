package vec

// Lines names four lines of a matrix by their offsets, each with a multiplier.
// The methods work on all four at once, to load their other operand only once. Its
// length must be a positive multiple of 4, and the lines must lie in the matrix.
type Lines struct {
	Offset [4]int
	Times  [4]float64
}

func (l *Lines) in(matrix []float64, n int) (p, q, r, s []float64) {
	return matrix[l.Offset[0]:][:n], matrix[l.Offset[1]:][:n], matrix[l.Offset[2]:][:n], matrix[l.Offset[3]:][:n]
}

// Sum adds the multiples of the lines to sum.
func (l *Lines) Sum(matrix, sum []float64) {
	if accelerated {
		linesSum(l, &matrix[0], &sum[0], len(sum))
		return
	}
	p, q, r, s := l.in(matrix, len(sum))
	a, b, c, d := l.Times[0], l.Times[1], l.Times[2], l.Times[3]
	for k := range sum {
		sum[k] += (a*p[k] + b*q[k]) + (c*r[k] + d*s[k])
	}
}

// Dots stores the product of each line with x.
func (l *Lines) Dots(matrix, x []float64, dots *[4]float64) {
	if accelerated {
		linesDots(l, &matrix[0], &x[0], dots, len(x))
		return
	}
	p, q, r, s := l.in(matrix, len(x))
	var xp, xq, xr, xs float64
	for k, xk := range x {
		xp, xq, xr, xs = xp+xk*p[k], xq+xk*q[k], xr+xk*r[k], xs+xk*s[k]
	}
	*dots = [4]float64{xp, xq, xr, xs}
}

// SumAndSubtract does Sum, and then takes each line's multiple of x from it.
func (l *Lines) SumAndSubtract(matrix, x, sum []float64) {
	sum = sum[:len(x)]
	if accelerated {
		linesSumAndSubtract(l, &matrix[0], &x[0], &sum[0], len(x))
		return
	}
	p, q, r, s := l.in(matrix, len(x))
	a, b, c, d := l.Times[0], l.Times[1], l.Times[2], l.Times[3]
	for k, xk := range x {
		pk, qk, rk, sk := p[k], q[k], r[k], s[k]
		sum[k] += (a*pk + b*qk) + (c*rk + d*sk)
		p[k], q[k], r[k], s[k] = pk-a*xk, qk-b*xk, rk-c*xk, sk-d*xk
	}
}

// DotsAndSubtract does Dots, and then takes each line's multiple of x from it.
func (l *Lines) DotsAndSubtract(matrix, x []float64, dots *[4]float64) {
	if accelerated {
		linesDotsAndSubtract(l, &matrix[0], &x[0], dots, len(x))
		return
	}
	p, q, r, s := l.in(matrix, len(x))
	a, b, c, d := l.Times[0], l.Times[1], l.Times[2], l.Times[3]
	var xp, xq, xr, xs float64
	for k, xk := range x {
		pk, qk, rk, sk := p[k], q[k], r[k], s[k]
		xp, xq, xr, xs = xp+xk*pk, xq+xk*qk, xr+xk*rk, xs+xk*sk
		p[k], q[k], r[k], s[k] = pk-a*xk, qk-b*xk, rk-c*xk, sk-d*xk
	}
	*dots = [4]float64{xp, xq, xr, xs}
}
