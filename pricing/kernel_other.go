//go:build !(amd64 || wasm) || purego

package pricing

func maxPlus(dst, a, b []int64, v int64) { maxPlusPortable(dst, a, b, v) }
