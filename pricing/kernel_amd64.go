//go:build !purego

package pricing

import "golang.org/x/sys/cpu"

func maxPlus(dst, a, b []int64, v int64) {
	n := len(dst) &^ (2*lanes - 1)
	if n == 0 || !cpu.X86.HasAVX2 {
		maxPlusPortable(dst, a, b, v)
		return
	}
	maxPlusAVX2(&dst[0], &a[0], &b[0], n, v)
	maxPlusPortable(dst[n:], a[n:], b[n:], v)
}

// maxPlusAVX2 handles n cells, a positive multiple of 2 × lanes.
//
//go:noescape
func maxPlusAVX2(dst, a, b *int64, n int, v int64)
