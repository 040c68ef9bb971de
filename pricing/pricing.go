// Package pricing finds valuable cutting patterns: it solves the bounded
// knapsack of column generation, in integers.
//
// [Table.Fill] computes, for each item and room, the most that this item and
// the smaller ones can add to a pattern. One table then serves every stock
// length up to the longest. [Table.Bound] is an upper bound on any pattern's
// value, [Table.Diverse] returns many good patterns that share few items, and
// [Table.Each] lists all patterns above a value.
//
// A dense table is exact. Where it would be too large, the table keeps only the
// undominated states; that table may overestimate, but never underestimates,
// and Each stays exact. A warm Table does not allocate.
package pricing

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sort"

	"example.com/cutplan/arcgraph"
)

// Item is one kind of piece.
type Item struct {
	Size  int64 // positive
	Value int64 // of each piece; may be negative
	Limit int64 // most pieces in a pattern
}

// Prize is the dual of a set of arcs: a piece of Item is worth Value more when
// it is cut with at least MinRoom left. Patterns cut their items in order.
type Prize struct {
	Item    int
	MinRoom int64
	// Position restricts the prize to a pattern's first piece (1), second piece
	// (2), and so on. It needs Knapsack.MaxPieces. Zero is any position.
	Position int
	Value    int64
}

// Knapsack is a pricing problem. A pattern has at least one piece.
type Knapsack struct {
	Items  []Item  // by non-increasing size, unless AnyOrder is set
	Prizes []Prize // by item
	Room   int64   // the most that will be asked about
	// MaxPieces limits the pieces in a pattern. Zero is no limit.
	MaxPieces int
	// MaxWaste is the most room that a pattern may leave, if LimitWaste is set.
	MaxWaste   int64
	LimitWaste bool
	// MaxCells is the size of the table, in 8-byte cells, above which it is
	// sparse. Zero is 8 million.
	MaxCells int
	// SparseCells is the size that a sparse table keeps to. A smaller one is
	// faster to fill and overestimates more. Zero is MaxCells.
	SparseCells int
	// AnyOrder lets the items come in any order of size, such as one that suits
	// [Table.Lead]. That makes the table somewhat slower.
	AnyOrder bool
	// Steps makes an item's value depend on its count: the first piece of item i is worth
	// Steps[i][0] more, the second Steps[i][1] more, and so on. It may be shorter than
	// Items. An item that has steps needs one for each piece up to its Limit, and has no prize.
	Steps [][]int64
}

// None is the bound of a room that no pattern fits.
const None = -4 * MaxValue

// MaxValue limits the sum of the absolute values of a pattern's pieces and
// prizes, so that no sum overflows.
const MaxValue = 1 << 59

// ErrInvalid is wrapped by the errors for a knapsack that breaks the rules above.
var ErrInvalid = errors.New("pricing: invalid knapsack")

// Table holds a solved knapsack. The zero value is ready for Fill. A Table is
// not safe for concurrent use.
type Table struct {
	items     []item // those that can be cut
	prizes    []Prize
	steps     []int64 // of all items
	room      int64
	maxPieces int64 // math.MaxInt64 if none
	maxWaste  int64
	anyOrder  bool
	from, to  int // the items that may begin a pattern
	exact     bool
	work      int64

	isDense bool
	dense   denseTable
	sparse  sparseTable
	walk    walk
}

type item struct {
	Item
	index  int     // in Knapsack.Items
	prizes []Prize // of this item
	steps  []int64 // of this item
	most   int64   // the value with every positive prize, or with the greatest step
	least  int64   // the least size up to this item
}

// Fill solves a knapsack, replacing the table's contents. After an error the
// table has no patterns and its bounds mean nothing.
func (t *Table) Fill(ctx context.Context, k Knapsack) error {
	err := t.load(k)
	if err == nil {
		cells := k.MaxCells
		if cells <= 0 {
			cells = 8 << 20
		}
		t.exact = t.planDense(cells)
		if t.isDense = t.exact; t.isDense {
			err = t.fillDense(ctx)
		} else {
			err = t.fillSparse(ctx, cmp.Or(max(k.SparseCells, 0), cells))
		}
	}
	if err != nil {
		t.items = t.items[:0]
	}
	t.Lead(0, 0)
	return err
}

// Lead keeps to the patterns whose first piece is of an item from from to to−1, until
// the next Lead or Fill. With to = 0, any item may be first. So one table serves all
// the strips of a sheet, if its items are in order of decreasing width.
func (t *Table) Lead(from, to int) {
	if t.from, t.to = 0, len(t.items); to != 0 {
		position := func(index int) int {
			return sort.Search(len(t.items), func(j int) bool { return t.items[j].index >= index })
		}
		t.from, t.to = position(from), position(to)
	}
}

// Exact reports whether Bound is the value of the best pattern, and Diverse
// starts with that pattern.
func (t *Table) Exact() bool { return t.exact }

// Work counts the effort of all calls so far, in rough nanoseconds. It does not
// depend on the clock or the processor.
func (t *Table) Work() int64 { return t.work }

func (t *Table) load(k Knapsack) error {
	if k.Room < 0 || k.Room > MaxValue || k.MaxPieces < 0 {
		return fmt.Errorf("%w: room %d, piece limit %d", ErrInvalid, k.Room, k.MaxPieces)
	}
	t.items, t.prizes = t.items[:0], append(t.prizes[:0], k.Prizes...)
	t.steps = t.steps[:0]
	t.room, t.maxPieces, t.maxWaste = k.Room, math.MaxInt64, k.Room
	if t.anyOrder = k.AnyOrder; k.MaxPieces > 0 {
		t.maxPieces = int64(k.MaxPieces)
	}
	if k.LimitWaste {
		t.maxWaste = min(k.MaxWaste, k.Room)
	}
	prizes, least := t.prizes, k.Room
	var density float64 // the most absolute value per unit of size
	for i, it := range k.Items {
		if it.Size <= 0 || i > 0 && !k.AnyOrder && it.Size > k.Items[i-1].Size {
			return fmt.Errorf("%w: item %d has size %d; sizes must be positive and not increase", ErrInvalid, i, it.Size)
		}
		n, most, weight := 0, it.Value, math.Abs(float64(it.Value))
		for ; n < len(prizes) && prizes[n].Item == i; n++ {
			if prizes[n].Position != 0 && k.MaxPieces == 0 {
				return fmt.Errorf("%w: a prize on item %d has a position, but pieces are not counted", ErrInvalid, i)
			}
			most += max(prizes[n].Value, 0)
			weight += math.Abs(float64(prizes[n].Value))
		}
		if it.Limit = min(it.Limit, k.Room/it.Size, t.maxPieces); it.Limit > 0 {
			var steps []int64
			if i < len(k.Steps) && len(k.Steps[i]) > 0 {
				if n > 0 || int64(len(k.Steps[i])) < it.Limit {
					return fmt.Errorf("%w: item %d has too few steps, or a prize beside them", ErrInvalid, i)
				}
				t.steps = append(t.steps, k.Steps[i][:it.Limit]...)
				steps = t.steps[len(t.steps)-int(it.Limit):]
				most += slices.Max(steps)
				weight += max(float64(slices.Max(steps)), -float64(slices.Min(steps)))
			}
			least = min(least, it.Size)
			t.items = append(t.items, item{it, i, prizes[:n], steps, most, least})
			density = max(density, weight/float64(it.Size))
		}
		prizes = prizes[n:]
	}
	if len(prizes) > 0 {
		return fmt.Errorf("%w: a prize on item %d is out of order or range", ErrInvalid, prizes[0].Item)
	}
	if density*float64(k.Room) > MaxValue {
		return fmt.Errorf("%w: a pattern's value could pass MaxValue", ErrInvalid)
	}
	t.work += 20 * int64(len(k.Items))
	return nil
}

// valueAt is the value of a piece cut with this room left, after so many pieces.
func (it *item) valueAt(room, pieces int64) int64 {
	value := it.Value
	for _, p := range it.prizes {
		if room >= p.MinRoom && (p.Position == 0 || int64(p.Position) == pieces+1) {
			value += p.Value
		}
	}
	return value
}

// step is what a piece is worth more, after so many of its own item.
func (it *item) step(count int64) int64 {
	if it.steps == nil {
		return 0
	}
	return it.steps[count]
}

// rest bounds what items j and later add to a pattern that has this room left
// and already holds some pieces, all of earlier items.
func (t *Table) rest(j int, room, pieces int64) int64 {
	if t.isDense {
		return t.denseAt(j, room, pieces)
	}
	return t.sparse.at(j, room, t.maxPieces-pieces)
}

// Pattern is a list of pieces, by item. The patterns that a Table hands to a
// callback are valid only during that call.
type Pattern = []arcgraph.Piece
