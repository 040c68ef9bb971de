// Package prefer chooses among the plans of one value: the one with the fewest
// patterns, or the one with the longest leftovers. It only finds plans; what can
// be proven about them is in package exact.
//
// A setup is the objects that share a period, a stock type and the lengths cut. It
// is what a plan's count of patterns counts.
package prefer

import (
	"fmt"
	"runtime/debug"

	"golang.org/x/sync/errgroup"
)

// Options are what a search may use.
type Options struct {
	Workers int
	Memory  int64 // in bytes
	Parts   int   // of the job, which share the work
}

// share is one part's work, of so much for a job. A few parts may each have all.
func (o Options) share(work int64) int64 { return min(work, 3*work/int64(o.Parts)) }

// inParallel runs so many tasks at once, and turns a panic in one into an error.
func inParallel(tasks int, task func(n int)) error {
	var group errgroup.Group
	for n := range tasks {
		group.Go(func() (err error) {
			defer func() {
				if r := recover(); r != nil {
					err = fmt.Errorf("internal error: %v\n%s", r, debug.Stack())
				}
			}()
			task(n)
			return nil
		})
	}
	return group.Wait()
}
