package vec

// UpdateEdges follows squared edge lengths through a pivot. With t = scale·row,
// each weight gains t·(t·norm - 2·product), but stays at least floor.
func UpdateEdges(weight, row, product []float64, scale, norm, floor float64) {
	row, product = row[:len(weight)], product[:len(weight)]
	k := whole(len(weight))
	if k > 0 {
		updateEdges(&weight[0], &row[0], &product[0], scale, norm, floor, k)
	}
	for ; k < len(weight); k++ {
		weight[k] = Edge(weight[k], scale*row[k], product[k], norm, floor)
	}
}

// Edge is one element of UpdateEdges.
func Edge(weight, t, product, norm, floor float64) float64 {
	if weight += t * (t*norm - 2*product); weight > floor {
		return weight
	}
	return floor
}

// SpendPairs makes the updates of a primal pivot from pairs of a pivot row entry
// and a product, and clears the pairs. It does UpdateEdges with a floor of
// 1 + t², and takes step times the pivot row from reduced.
func SpendPairs(pairs [][2]float64, weight, reduced []float64, scale, norm, step float64) {
	weight, reduced = weight[:len(pairs)], reduced[:len(pairs)]
	k := whole(len(pairs))
	if k > 0 {
		spendPairs(&pairs[0], &weight[0], &reduced[0], scale, norm, step, k)
	}
	for ; k < len(pairs); k++ {
		t := scale * pairs[k][0]
		weight[k] = Edge(weight[k], t, pairs[k][1], norm, 1+t*t)
		reduced[k] -= step * pairs[k][0]
		pairs[k] = [2]float64{}
	}
}
