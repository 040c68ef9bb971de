package pricing

// lanes is the number of cells that the vector kernel handles at once.
const lanes = 4

// maxPlusPortable sets dst[i] = max(a[i], b[i] + v), in increasing i. The slices
// have one length. b may lie before dst in the same array, so that later cells
// see earlier results; maxPlus needs that distance to be at least lanes.
func maxPlusPortable(dst, a, b []int64, v int64) {
	a, b = a[:len(dst)], b[:len(dst)]
	for i := range dst {
		dst[i] = max(a[i], b[i]+v)
	}
}
