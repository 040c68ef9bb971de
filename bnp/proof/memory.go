package proof

// memory keeps what a proof makes the checker hold within a limit.
type memory struct {
	limit  int64
	held   int64 // at the last census
	since  int64 // taken since, of which some may be free again
	census int
}

// block is the size of something that nodes share.
type block struct {
	bytes  int64
	census int // the last that counted it
}

func (m *memory) take(bytes int) block {
	m.since += int64(bytes)
	return block{bytes: int64(bytes)}
}

func (m *memory) count(b *block) {
	if b.census != m.census {
		b.census, m.held = m.census, m.held+b.bytes
	}
}

const treeBytes = 300

func (n *node) bytes() int { return 300 + 16*len(n.tallies) + 80*cap(n.rows) + 8*len(n.allowed) }

// weigh adds up all that is held, each time that a quarter of the limit has been taken.
func (c *checker) weigh() {
	m := &c.memory
	if m.since < m.limit/4 {
		return
	}
	m.held, m.since, m.census = 0, 0, m.census+1
	for _, md := range c.models {
		m.count(&md.block)
		if md.layouts != nil {
			m.count(&md.layouts.list.block)
		}
		m.held += treeBytes * int64(len(md.trees))
	}
	for _, n := range c.nodes {
		if m.held += int64(n.bytes()); n.list != nil {
			m.count(&n.list.block)
		}
		for _, r := range n.rows {
			m.count(&r.block)
			for v := r.taken; v != nil && v.census != m.census; v = v.next {
				m.count(&v.block)
			}
			for _, p := range r.planes {
				m.held += 8
				m.count(&p.block)
			}
		}
	}
	if m.held > m.limit {
		pastLimit("the open nodes take more than %d bytes", m.limit)
	}
}
