package node

import (
	"slices"

	"example.com/cutplan/bnp/internal/prove/master"
)

// Mark is what a proof calls a node and its rows. A copy may change apart from its original.
type Mark struct {
	Name int64 // 0 for none yet
	rows []labelled
	next int64
}

type labelled struct {
	row   *master.Row
	label int64
}

// NewMark is for a root with so many of the model's own rows, which have the first labels.
func NewMark(name int64, rules int) Mark { return Mark{Name: name, next: int64(rules)} }

// Label gives a row the next label.
func (m *Mark) Label(row *master.Row) int64 {
	m.rows = append(slices.Clip(m.rows), labelled{row, m.next})
	m.next++
	return m.next - 1
}

// Find is a row's label, if it has one.
func (m *Mark) Find(row *master.Row) (int64, bool) {
	if row.Rule > 0 {
		return int64(row.Rule - 1), true
	}
	for _, l := range m.rows {
		if l.row.Is(row) {
			return l.label, true
		}
	}
	return 0, false
}

// Unlabel takes away the labels of some rows, and returns them.
func (m *Mark) Unlabel(gone func(*master.Row) bool) (labels []int64) {
	for _, l := range m.rows {
		if gone(l.row) {
			labels = append(labels, l.label)
		}
	}
	if labels != nil {
		isGone := func(l labelled) bool { return slices.Contains(labels, l.label) }
		m.rows = slices.DeleteFunc(slices.Clone(m.rows), isGone)
	}
	return labels
}
