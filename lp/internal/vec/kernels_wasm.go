//go:build !purego

package vec

var accelerated = true // tests turn it off
