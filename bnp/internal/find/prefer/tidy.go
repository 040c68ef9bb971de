package prefer

import (
	"context"
	"math"

	"example.com/cutplan/bnp/internal/model"
)

// Tidy saves the patterns that are easily saved, with no change to any tally. It
// returns nil if it saves none. The plan is one of so many parts, which share the
// work; little is done after the context has ended.
//
// Each shop starts with some work, the more the more patterns it repeats, and earns
// as much again with each pattern that it saves. So it costs little where there is
// little to gain.
func Tidy(ctx context.Context, m *model.Model, cuts []model.Cut, parts int, searched int64) []model.Cut {
	limit := tidyLimit(m, searched) / int64(parts)
	if ctx.Err() != nil {
		ctx, limit = context.WithoutCancel(ctx), limit/lateShare
	}
	if len(cuts) > maxTidied {
		return nil
	}
	w := newSwapper(m, 0)
	shops, saved := plan(nil).with(w.lengths, cuts).shops(m), false
	for n, shop := range shops {
		stake := min(tidyStake(shop, m.Periods), limit/leastStakes)
		last := w.Work + (limit-w.Work)/int64(len(shops)-n)
		for stop := w.Work + stake; len(shop) > 1 && w.Work+leastSwap < min(stop, last) && ctx.Err() == nil; {
			some := w.pick(shop, leastPicked+w.rand.IntN(tidyPicked))
			if cuts := w.swap(ctx, some, tidyWidth, noLeeway); cuts != nil {
				shop = shop.without(some).with(w.lengths, cuts)
			}
			if fewer := len(shops[n]) - len(shop); fewer > 0 {
				shops[n], saved, stop = shop, true, stop+int64(fewer)*stake
			}
		}
	}
	if !saved {
		return nil
	}
	var tidied []model.Cut
	for _, shop := range shops {
		tidied = append(tidied, shop.cuts()...)
	}
	return tidied
}

// tidyLimit is the most work for a job. A set-up matters most where each length is
// ordered many times over, and few can be saved among several types of stock. After
// a long search, more work is hardly felt.
func tidyLimit(m *model.Model, searched int64) int64 {
	var pieces float64
	for i := range m.Items {
		pieces += float64(m.Lower[m.ItemTally(i, m.Periods-1)])
	}
	share := math.Pow(min(1, pieces/(bulkDemand*float64(max(1, len(m.Items))))), 3)
	if share = max(share, min(1, searchShare*float64(searched)/tidyWork)); len(m.Stock) > 1 {
		share /= mixedShare
	}
	return max(leastTidyWork, int64(share*tidyWork))
}

// tidyStake grows steeply with a shop's patterns, since the ways to trade pieces do.
// It is nothing if each is cut once, as in bin packing. With several periods there is less
// to gain, as the main search spreads its patterns thin.
func tidyStake(shop plan, periods int) int64 {
	patterns, repeats := min(int64(len(shop)), 1000), int64(0)
	for _, s := range shop {
		repeats += min(s.Count-1, 1000)
	}
	stake := patterns * patterns * patterns * min(repeats, 3*patterns) / 12
	if periods == 1 {
		stake = max(stake, min(patterns*min(repeats, patterns)*3000, smallStake))
	} else {
		stake /= 4
	}
	return min(stake, maxStake)
}
