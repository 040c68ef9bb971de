package work

import (
	"context"
	"runtime"
	"time"
)

// Yielding returns a context that lets others run whenever it is asked whether it
// has ended. WebAssembly has one thread and no preemption, so a search would
// otherwise keep its own deadline, and any caller, from ever ending it.
func Yielding(ctx context.Context) context.Context {
	if runtime.GOARCH != "wasm" {
		return ctx
	}
	if _, already := ctx.(yielding); already {
		return ctx
	}
	return yielding{ctx}
}

type yielding struct{ context.Context }

// The last times at which other goroutines, and the host's events, had their turn.
// With one thread they need no lock.
var yielded, slept time.Duration

// epoch lets Err read one clock: time.Now reads two, each by a call to the host.
var epoch = time.Now()

func (y yielding) Err() error {
	switch now := time.Since(epoch); {
	case now-slept > 100*time.Millisecond:
		if slept = now; runtime.GOOS == "js" {
			time.Sleep(time.Millisecond) // only an idle program returns to the event loop
		}
	case now-yielded > 2*time.Millisecond:
		yielded = now
		runtime.Gosched()
	}
	return y.Context.Err()
}
