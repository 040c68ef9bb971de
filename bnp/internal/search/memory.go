package search

import "example.com/cutplan/bnp/internal/master"

// bytes is the memory that an open node keeps alive, apart from its list and its
// cutting planes. It is charged in full for the snapshot that it shares.
func (n *node) bytes() int64 {
	d := &n.parent.domain
	size := int64(400 + 16*len(d.Lower) + 24*len(d.Ranges))
	if n.parent.basis != nil {
		size += n.parent.basis.Bytes()
	}
	if d.List != nil {
		size += d.List.Bytes()
	}
	return size
}

// memory is what a set of nodes keeps alive. Lists and cutting planes are large
// and shared by whole subtrees, so each is charged once.
type memory struct {
	bytes int64
	lists map[*master.List]int
	cuts  map[*master.Row]int
}

// count adds a node to the set if change is 1, and removes it if that is −1.
func (m *memory) count(n *node, change int) {
	m.bytes += int64(change) * n.bytes()
	d := &n.parent.domain
	if d.List == nil {
		return
	}
	if m.lists == nil {
		m.lists, m.cuts = map[*master.List]int{}, map[*master.Row]int{}
	}
	m.bytes += refer(m.lists, d.List.List, change) * d.List.List.Bytes()
	for _, r := range d.Ranges {
		if r.Row.IsCut() {
			m.bytes += refer(m.cuts, r.Row, change) * r.Row.Bytes()
		}
	}
}

// refer counts a reference, and returns 1 for the first and −1 after the last.
func refer[K comparable](counts map[K]int, key K, change int) int64 {
	before := counts[key]
	if counts[key] += change; counts[key] == 0 {
		delete(counts, key)
		return -1
	}
	if before == 0 {
		return 1
	}
	return 0
}
