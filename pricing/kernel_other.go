//go:build !amd64 || purego

package pricing

func maxPlus(dst, a, b []int64, v int64) { maxPlusPortable(dst, a, b, v) }
