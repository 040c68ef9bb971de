package vec

// NextImproving returns the first k ≥ from at which d = reduced·direction is
// below -tolerance and d² exceeds score·weight, or len(reduced).
func NextImproving(from int, reduced, direction, weight []float64, tolerance, score float64) int {
	direction, weight = direction[:len(reduced)], weight[:len(reduced)]
	if n := whole(len(reduced) - from); n > 0 {
		k := nextImproving(&reduced[from], &direction[from], &weight[from], -tolerance, score, n)
		if from += k; k < n {
			return from
		}
	}
	for ; from < len(reduced); from++ {
		if d := reduced[from] * direction[from]; d*d > score*weight[from] && d < -tolerance {
			break
		}
	}
	return from
}

// NextViolated returns the first k ≥ from at which value misses its bounds by
// more than tolerance and the miss squared exceeds score·weight, or len(value).
func NextViolated(from int, value, lower, upper, weight []float64, tolerance, score float64) int {
	lower, upper, weight = lower[:len(value)], upper[:len(value)], weight[:len(value)]
	if n := whole(len(value) - from); n > 0 {
		k := nextViolated(&value[from], &lower[from], &upper[from], &weight[from], tolerance, score, n)
		if from += k; k < n {
			return from
		}
	}
	for ; from < len(value); from++ {
		miss := lower[from] - value[from]
		if above := value[from] - upper[from]; above > 0 {
			miss = above
		}
		if miss > tolerance && miss*miss > score*weight[from] {
			break
		}
	}
	return from
}

// NextBreakpoint returns the first k ≥ from at which rate = sign·row·direction
// exceeds least and reduced·direction is at most step·rate, or len(row).
func NextBreakpoint(from int, row, reduced, direction []float64, sign, least, step float64) int {
	reduced, direction = reduced[:len(row)], direction[:len(row)]
	if n := whole(len(row) - from); n > 0 {
		k := nextBreakpoint(&row[from], &reduced[from], &direction[from], sign, least, step, n)
		if from += k; k < n {
			return from
		}
	}
	for ; from < len(row); from++ {
		if rate := sign * row[from] * direction[from]; reduced[from]*direction[from] <= step*rate && rate > least {
			break
		}
	}
	return from
}

// NextBlocking returns the first k ≥ from at which |column| exceeds least and
// value - step·sign·column reaches the bound that it moves to, or len(column).
func NextBlocking(from int, column, value, lower, upper []float64, sign, least, step float64) int {
	value, lower, upper = value[:len(column)], lower[:len(column)], upper[:len(column)]
	if n := whole(len(column) - from); n > 0 {
		k := nextBlocking(&column[from], &value[from], &lower[from], &upper[from], sign, least, step, n)
		if from += k; k < n {
			return from
		}
	}
	for ; from < len(column); from++ {
		rate := sign * column[from]
		if value[from]-lower[from] <= step*rate && rate > least || upper[from]-value[from] <= step*-rate && -rate > least {
			break
		}
	}
	return from
}
