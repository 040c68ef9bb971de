//go:build !purego

package pricing

func maxPlus(dst, a, b []int64, v int64) {
	n := len(dst) &^ (lanes - 1)
	if n > 0 {
		maxPlusLoop(&dst[0], &a[0], &b[0], n, v)
	}
	maxPlusPortable(dst[n:], a[n:], b[n:], v)
}

// maxPlusLoop handles n cells, a positive multiple of lanes. It is a real loop,
// where Go's compiler would jump through a table at every branch.
//
//go:noescape
func maxPlusLoop(dst, a, b *int64, n int, v int64)
