package report

import (
	"cmp"
	"encoding/binary"
	"math"
	"runtime"
	"slices"
	"sync"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/internal/sequence"
)

// cutOrder is the order in which to cut a plan of bars or rolls: period by period and one
// material at a time, with few orders open at once, and then few knives moved.
// It does not depend on the order in which the plan lists its cuts.
type cutOrder struct {
	setUps [][]int // the indexes of each set-up's cuts

	mostOpen   int64
	knifeMoves int64 // 0 if some object gives more than mostKnives pieces
}

// mostKnives is more than any slitter has. Where an object gives more pieces, one blade cuts them in turn.
const mostKnives = 100

// knifeScale makes whole numbers of the knives' positions.
const knifeScale = 1e6

// orderedCut is a cut with its rows looked up.
type orderedCut struct {
	index, period, stock int
	count                int64
	pieces               []orderedPiece // longest first
}

type orderedPiece struct {
	item, length int // length is the first item that is as long
	count        int64
}

// orderer holds what the periods of one plan share.
type orderer struct {
	job    *cutting.Job
	plan   sequence.Plan
	knives bool  // count their moves
	number []int // scratch, by item, and 0 between uses
}

// orderCuts takes a normalized job, and valid cuts.
func orderCuts(job *cutting.Job, cuts []cutting.Cut) cutOrder {
	plan := sequence.Plan{Size: len(cuts), Slitter: limitsPieces(job) || job.SetupCost.Sign() > 0 || job.MinRun > 1}
	o := orderer{job: job, plan: plan, knives: true}
	list := o.lookUp(cuts)
	slices.SortFunc(list, o.compare)
	var batches [][]orderedCut
	for len(list) > 0 {
		isLater := func(c orderedCut) bool {
			return c.period != list[0].period || job.Stock[c.stock].Material != job.Stock[list[0].stock].Material
		}
		end := slices.IndexFunc(list, isLater)
		if end < 0 {
			end = len(list)
		}
		batches, list = append(batches, list[:end]), list[end:]
	}
	var order cutOrder
	for _, part := range o.sideBySide(batches) {
		order.setUps = append(order.setUps, part.setUps...)
		order.mostOpen = max(order.mostOpen, part.mostOpen)
		order.knifeMoves += part.knifeMoves
	}
	return order
}

// limitsPieces reports whether some stock is cut with a fixed number of knives.
func limitsPieces(job *cutting.Job) bool {
	return slices.ContainsFunc(job.Stock, func(s cutting.Stock) bool { return job.MaxPiecesOf(s) > 0 })
}

// sideBySide puts each batch in order. Nothing ties them, so the processors share them.
func (o *orderer) sideBySide(batches [][]orderedCut) []cutOrder {
	parts := make([]cutOrder, len(batches))
	workers := min(len(batches), runtime.GOMAXPROCS(0))
	var group sync.WaitGroup
	for first := range workers {
		own := *o
		own.number = make([]int, len(o.job.Items))
		group.Go(func() {
			for n := first; n < len(batches); n += workers {
				parts[n] = own.orderBatch(batches[n])
			}
		})
	}
	group.Wait()
	return parts
}

func (o *orderer) lookUp(cuts []cutting.Cut) []orderedCut {
	stock := make(map[string]int, len(o.job.Stock))
	for k := range o.job.Stock {
		stock[o.job.Stock[k].Name] = k
	}
	items := make(map[string]orderedPiece, len(o.job.Items))
	firstOf := make(map[cutting.Decimal]int)
	for i := range o.job.Items {
		it := &o.job.Items[i]
		if _, known := firstOf[it.Length]; !known {
			firstOf[it.Length] = i
		}
		items[it.Name] = orderedPiece{item: i, length: firstOf[it.Length]}
	}
	list := make([]orderedCut, len(cuts))
	for n, cut := range cuts {
		pieces := make([]orderedPiece, len(cut.Pieces))
		var all int64
		for m, piece := range cut.Pieces {
			pieces[m] = items[piece.Item]
			pieces[m].count = piece.Count
			all += piece.Count
		}
		slices.SortFunc(pieces, o.comparePieces)
		o.knives = o.knives && all <= mostKnives
		list[n] = orderedCut{n, cut.Period, stock[cut.Stock], cut.Count, pieces}
	}
	return list
}

func (o *orderer) comparePieces(a, b orderedPiece) int {
	if a.length != b.length {
		return o.job.Items[b.length].Length.Cmp(o.job.Items[a.length].Length)
	}
	return cmp.Or(cmp.Compare(a.item, b.item), cmp.Compare(b.count, a.count))
}

// compare gives the order that stands where nothing else decides: one type of stock at a time, the longest runs first.
func (o *orderer) compare(a, b orderedCut) int {
	switch {
	case a.period != b.period:
		return cmp.Compare(a.period, b.period)
	case a.stock != b.stock:
		return stockOrder(&o.job.Stock[a.stock], &o.job.Stock[b.stock])
	case a.count != b.count:
		return cmp.Compare(b.count, a.count)
	}
	return slices.CompareFunc(a.pieces, b.pieces, o.comparePieces)
}

// orderBatch takes the cuts of one period and material.
func (o *orderer) orderBatch(cuts []orderedCut) (order cutOrder) {
	groups := groupBySetUp(cuts)
	setups := o.describe(groups)
	for n, group := range groups {
		setups[n].Knives = o.knivesOf(group[0])
	}
	inTurn := make([]orderedCut, 0, len(cuts))
	var knives []int64
	for _, n := range sequence.Best(setups, o.plan) {
		group := o.orderWithin(groups[n])
		indexes := make([]int, len(group))
		for m, cut := range group {
			indexes[m] = cut.index
		}
		order.setUps = append(order.setUps, indexes)
		order.knifeMoves += int64(sequence.Moves(knives, setups[n].Knives))
		inTurn, knives = append(inTurn, group...), setups[n].Knives
	}
	order.mostOpen = int64(sequence.Peak(o.describe(oneEach(inTurn))))
	return order
}

// orderWithin puts in order the cuts of one set-up, which differ in the names of their pieces.
func (o *orderer) orderWithin(cuts []orderedCut) []orderedCut {
	if len(cuts) <= 2 {
		return cuts
	}
	inTurn := make([]orderedCut, len(cuts))
	for m, n := range sequence.Best(o.describe(oneEach(cuts)), o.plan) {
		inTurn[m] = cuts[n]
	}
	return inTurn
}

func oneEach(cuts []orderedCut) [][]orderedCut { return slices.Collect(slices.Chunk(cuts, 1)) }

func groupBySetUp(cuts []orderedCut) (groups [][]orderedCut) {
	index := make(map[string]int, len(cuts))
	var key []byte
	for _, cut := range cuts {
		key = binary.AppendVarint(key[:0], int64(cut.stock))
		var count int64
		for m, piece := range cut.pieces {
			count += piece.count
			if m+1 == len(cut.pieces) || cut.pieces[m+1].length != piece.length {
				key = binary.AppendVarint(binary.AppendVarint(key, int64(piece.length)), count)
				count = 0
			}
		}
		n, known := index[string(key)]
		if !known {
			n, index[string(key)] = len(groups), len(groups)
			groups = append(groups, nil)
		}
		groups[n] = append(groups[n], cut)
	}
	return groups
}

// describe gives the orders of each group of cuts. Those that a group shares with no
// other count as its own, and only as many as one of its cuts has.
func (o *orderer) describe(groups [][]orderedCut) []sequence.Setup {
	type order struct {
		item, last int // last is the latest group to cut it
		shared     bool
	}
	var orders []order
	for n, group := range groups {
		for _, cut := range group {
			for _, piece := range cut.pieces {
				if o.number[piece.item] == 0 {
					orders = append(orders, order{item: piece.item, last: n})
					o.number[piece.item] = len(orders)
				}
				known := &orders[o.number[piece.item]-1]
				known.shared = known.shared || known.last != n
				known.last = n
			}
		}
	}
	setups := make([]sequence.Setup, len(groups))
	for n, group := range groups {
		setup := &setups[n]
		setup.Stock = group[0].stock
		for _, cut := range group {
			own := 0
			for m, piece := range cut.pieces {
				switch number := o.number[piece.item] - 1; {
				case m > 0 && cut.pieces[m-1].item == piece.item:
				case orders[number].shared:
					setup.Orders = append(setup.Orders, number)
				default:
					own++
				}
			}
			setup.Own = max(setup.Own, own)
		}
		slices.Sort(setup.Orders)
		setup.Orders = slices.Compact(setup.Orders)
	}
	for _, known := range orders {
		o.number[known.item] = 0
	}
	return setups
}

// knivesOf gives the far end of each piece, as the drawings have them.
func (o *orderer) knivesOf(cut orderedCut) (knives []int64) {
	if !o.knives {
		return nil
	}
	scaled := func(d cutting.Decimal) int64 { return int64(math.Round(d.Float64() * knifeScale)) }
	at, kerf := scaled(o.job.TrimOf(o.job.Stock[cut.stock])), scaled(o.job.Kerf)
	for _, piece := range cut.pieces {
		length := scaled(o.job.Items[piece.item].Length)
		for range piece.count {
			knives = append(knives, at+length)
			at += length + kerf
		}
	}
	return knives
}
