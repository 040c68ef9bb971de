// Package stacks finds a layout of three stages whose pieces are worth much, by Gilmore and
// Gomory's three unbounded knapsacks: pieces into stacks, stacks into strips, and strips
// into the sheet. It ignores how many pieces are wanted, so it suits panels in many copies.
//
// Long sides are measured coarsely, with the pieces rounded up. So a layout always fits, but
// need not be the best, and proves nothing.
package stacks

import (
	"cmp"
	"slices"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/wide"
)

// maxCells is the most units along a side.
const maxCells = 4096

// Packer keeps its tables from one sheet to the next.
type Packer struct {
	*model.Ways
	// Work is the effort so far, in rough nanoseconds.
	Work int64

	pieces []block    // by increasing length
	stacks []knapsack // across a strip, of the pieces up to each
	row    knapsack   // along a strip
	sheet  knapsack
}

// block is a piece, a stack or a strip. Its length is along the strips.
type block struct {
	length, width int
	nest          model.Nest
	item          int
	worth         float64
}

// knapsack is, for each room, the most worth and the last block of a way to reach it.
type knapsack struct {
	worth []float64
	last  []int32 // −1 for none
}

func (k *knapsack) reset(room int) {
	k.worth = append(k.worth[:0], make([]float64, room+1)...)
	k.last = append(k.last[:0], slices.Repeat([]int32{-1}, room+1)...)
}

// add allows any number of one more block, and reports whether that is of use.
func (k *knapsack) add(id, size int, worth float64) bool {
	if worth <= k.worth[size]*(1+1e-9) {
		return false
	}
	for room := size; room < len(k.worth); room++ {
		if with := k.worth[room-size] + worth; with > k.worth[room] {
			k.worth[room], k.last[room] = with, int32(id)
		}
	}
	return true
}

// blocks lists those that fill some room.
func (k *knapsack) blocks(room int, size func(id int) int) (ids []int) {
	for k.last[room] >= 0 {
		ids = append(ids, int(k.last[room]))
		room -= size(int(k.last[room]))
	}
	return ids
}

// Best is a sheet of stock type k, given the worth of a piece of each line.
func (p *Packer) Best(k int, worth func(line int) float64) model.Nest {
	stock := &p.Stock[k]
	unit := wide.Ceil(max(stock.Width, stock.Room), maxCells)
	length, width := int(stock.Width/unit), int(stock.Room/unit)
	p.pieces = p.pieces[:0]
	for i := range p.Shapes {
		b := block{item: i, worth: worth(p.ItemLine(i))}
		b.length, b.width = int(wide.Ceil(p.Items[i].Size, unit)), int(wide.Ceil(p.Items[i].Width, unit))
		if b.worth > 0 && p.Fits(i, k) && b.length <= length && b.width <= width {
			p.pieces = append(p.pieces, b)
		}
	}
	slices.SortStableFunc(p.pieces, func(a, b block) int { return cmp.Compare(a.length, b.length) })
	p.fillStacks(width)
	strips := p.strips(length, width)
	sheet := model.Nest{Count: 1}
	for _, id := range p.sheet.blocks(width, func(id int) int { return strips[id].width }) {
		sheet.Strips = append(sheet.Strips, strips[id].nest)
	}
	return sheet
}

func (p *Packer) fillStacks(width int) {
	for len(p.stacks) < len(p.pieces) {
		p.stacks = append(p.stacks, knapsack{})
	}
	for n, piece := range p.pieces {
		stack := &p.stacks[n]
		if n == 0 {
			stack.reset(width)
		} else {
			stack.worth = append(stack.worth[:0], p.stacks[n-1].worth...)
			stack.last = append(stack.last[:0], p.stacks[n-1].last...)
		}
		stack.add(n, piece.width, piece.worth)
	}
	p.Work += 5 * int64(len(p.pieces)*width)
}

// strips lists those that the sheet has a use for, and fills the sheet. A wider strip takes
// all the stacks of a narrower one, so one knapsack grows through all widths.
func (p *Packer) strips(length, width int) (strips []block) {
	type stack struct{ piece, width int }
	var stacks []stack
	p.row.reset(length)
	p.sheet.reset(width)
	for w := 1; w <= width; w++ {
		for n, piece := range p.pieces {
			if p.row.add(len(stacks), piece.length, p.stacks[n].worth[w]) {
				stacks = append(stacks, stack{n, w})
				p.Work += int64(length - piece.length)
			}
		}
		if !p.sheet.add(len(strips), w, p.row.worth[length]) {
			continue
		}
		strip := block{width: w, nest: model.Nest{Count: 1}}
		for _, id := range p.row.blocks(length, func(id int) int { return p.pieces[stacks[id].piece].length }) {
			strip.nest.Strips = append(strip.nest.Strips, p.stack(stacks[id].piece, stacks[id].width))
		}
		strips = append(strips, strip)
		p.Work += int64(1000 + width - w)
	}
	return strips
}

// stack is the best of some width, of the pieces up to n.
func (p *Packer) stack(n, width int) model.Nest {
	stack := model.Nest{Count: 1}
	for _, id := range p.stacks[n].blocks(width, func(id int) int { return p.pieces[id].width }) {
		stack.Pieces = append(stack.Pieces, model.Piece{Item: p.pieces[id].item, Count: 1})
	}
	return stack
}
