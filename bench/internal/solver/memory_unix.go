//go:build unix

package solver

import (
	"os"
	"runtime"
	"syscall"
)

// peakMemory is the largest resident set, in bytes. Linux starts that count at
// the parent's, so a very small process is overstated.
func peakMemory(state *os.ProcessState) int64 {
	usage, ok := state.SysUsage().(*syscall.Rusage)
	if !ok {
		return 0
	}
	unit := int64(1024)
	if runtime.GOOS == "darwin" {
		unit = 1
	}
	return unit * int64(usage.Maxrss) //nolint:unconvert // Maxrss has 32 bits on some platforms.
}
