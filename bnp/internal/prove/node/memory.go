package node

import "example.com/cutplan/bnp/internal/prove/master"

// Bytes is the memory that a node keeps alive, apart from its list and the
// rows on that. It is charged in full for the snapshot that it shares.
func (n *Node) Bytes() int64 {
	d := &n.parent.domain
	size := int64(400 + 16*len(d.Lower) + 24*len(d.Ranges))
	if n.Basis != nil {
		size += n.Basis.Bytes()
	}
	if d.List != nil {
		size += d.List.Bytes()
	}
	return size
}

// Memory is what a set of nodes keeps alive. Lists and the rows on them are large
// and shared by whole subtrees, so each is charged once.
type Memory struct {
	Bytes int64
	lists map[*master.List]int
	rows  map[*master.Row]int
}

// Count adds a node to the set if change is 1, and removes it if that is −1.
func (m *Memory) Count(n *Node, change int) {
	m.Bytes += int64(change) * n.Bytes()
	d := &n.parent.domain
	if d.List == nil {
		return
	}
	if m.lists == nil {
		m.lists, m.rows = map[*master.List]int{}, map[*master.Row]int{}
	}
	m.Bytes += refer(m.lists, d.List.List, change) * d.List.List.Bytes()
	for _, r := range d.Ranges {
		m.countRow(r.Row, change)
	}
	for _, decision := range n.decisions {
		m.countRow(decision.Row, change)
	}
}

func (m *Memory) countRow(row *master.Row, change int) {
	if row != nil && row.OnList() {
		m.Bytes += refer(m.rows, row, change) * row.Bytes()
	}
}

// refer counts a reference, and returns 1 for the first and −1 after the last.
func refer[K comparable](counts map[K]int, key K, change int) int64 {
	before := counts[key]
	counts[key] += change
	if counts[key] == 0 {
		delete(counts, key)
		return -1
	}
	if before == 0 {
		return 1
	}
	return 0
}
