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

// How often the other goroutines get a turn, and the host's events.
const (
	yieldEvery = 2 * time.Millisecond
	pauseEvery = 100 * time.Millisecond
)

// All searches share this state. With one thread it needs no lock.
var (
	epoch   = time.Now() // lets Err read one clock: time.Now reads two, each by a call to the host
	yielded time.Duration
	paused  time.Duration // when the last pause ended
	resume  time.Duration // when the current one may, or 0
)

func (y yielding) Err() error {
	switch now := time.Since(epoch); {
	case runtime.GOOS == "js" && (resume > 0 || now-paused > pauseEvery):
		pause(now)
	case now-yielded > yieldEvery:
		yielded = now
		runtime.Gosched()
	}
	return y.Context.Err()
}

// pause lets the host's events run, which they do only while every goroutine is idle. So
// each search that comes by joins the pause, and puts off its end for all.
func pause(now time.Duration) {
	resume = now + time.Millisecond
	for ; now < resume; now = time.Since(epoch) {
		time.Sleep(resume - now)
	}
	paused, resume = now, 0
}
