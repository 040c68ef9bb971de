//go:build !unix

package solver

import "os"

// peakMemory is not reported by this platform.
func peakMemory(*os.ProcessState) int64 { return 0 }
