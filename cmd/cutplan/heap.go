package main

import (
	"os"
	"runtime"
	"runtime/debug"
)

// firstGCPercent puts the first collection off until the heap has about 32 MB.
const firstGCPercent = 800

// putOffCollecting spares the many jobs that are over in milliseconds any garbage collection.
// After the first one, the usual pace holds.
func putOffCollecting() {
	if os.Getenv("GOGC") != "" {
		return
	}
	usual := debug.SetGCPercent(firstGCPercent)
	runtime.AddCleanup(new([64]byte), func(percent int) { debug.SetGCPercent(percent) }, usual)
}
