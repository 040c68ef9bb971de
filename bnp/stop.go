package bnp

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/tree/search"
)

// stoppedBy is why a context has ended, or else the given reason.
func stoppedBy(ctx context.Context, otherwise cutting.Stop) cutting.Stop {
	switch err := ctx.Err(); {
	case errors.Is(err, context.DeadlineExceeded):
		return cutting.StopTime
	case err != nil:
		return cutting.StopInterrupt
	}
	return otherwise
}

// stopped is why a part is not proven, or empty if it is.
func (p *part) stopped(ctx context.Context) cutting.Stop {
	switch stop := cmp.Or(p.state.Stop, p.hindrance); {
	case p.state.Bound >= p.state.Value && !p.unsettled:
		return ""
	case p.ended && !p.unsettled:
		return cutting.StopGap
	case stop == search.Memory:
		return cutting.StopMemory
	case stop == search.Stalled:
		return cutting.StopStalled
	case stop == search.Numerical:
		return cutting.StopNumerical
	}
	return stoppedBy(ctx, cutting.StopTime)
}

// graver picks the reason that the caller most needs to hear: more time is no use
// to a search that has run out of memory.
func graver(a, b cutting.Stop) cutting.Stop {
	order := []cutting.Stop{
		"", cutting.StopGap, cutting.StopStalled, cutting.StopTime,
		cutting.StopNumerical, cutting.StopMemory, cutting.StopInterrupt,
	}
	return order[max(slices.Index(order, a), slices.Index(order, b))]
}
