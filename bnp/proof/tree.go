package proof

import "slices"

// tree covers a model: each plan within the model's cutoff is in an open node, or
// costs at least as much as the tree's leaves.
type tree struct {
	*model
	open   map[int64]*node
	leaves int64
}

func (m *model) newTree(leaves int64) *tree {
	t := &tree{m, map[int64]*node{}, leaves}
	m.trees[t] = true
	return t
}

// bound is at most the cost of every plan of the model.
func (t *tree) bound() int64 {
	bound := min(t.leaves, t.beyond)
	for _, n := range t.open {
		bound = min(bound, n.bound())
	}
	return bound
}

// raise takes the best of the trees' bounds as the floor.
func (m *model) raise() {
	for t := range m.trees {
		m.floor = max(m.floor, t.bound())
	}
}

func (c *checker) name() int64 { return c.number(0, huge) }

func (c *checker) openNode() int64 {
	name := c.name()
	if c.nodes[name] == nil {
		refuse("node %d is not open", name)
	}
	return name
}

func (c *checker) openModel() *model {
	name := c.name()
	if c.models[name] == nil {
		refuse("there is no model %d", name)
	}
	return c.models[name]
}

// current is the node that the last "at" or "root" named, as narrow as it is known to be.
func (c *checker) current() *node {
	if c.at == nil {
		refuse("no node is at hand")
	}
	return c.settle(c.at)
}

func (c *checker) add(name int64, n *node) {
	if c.nodes[name] != nil {
		refuse("node %d is open already", name)
	}
	c.nodes[name], n.tree.open[name] = c.settle(n), n
	c.made, c.most, c.idle = c.made+1, max(c.most, len(c.nodes)), 0
	c.memory.take(n.bytes())
}

// root NODE MODEL
func (c *checker) root() {
	name, m := c.name(), c.openModel()
	c.at = &node{tree: m.newTree(infinite), cost: span{-huge, huge}, tallies: slices.Clone(m.bounds), rows: slices.Clone(m.rules)}
	if m.listed {
		c.at.list = &m.layouts.list
		c.at.allowed = firstOf(m.periods * len(m.layouts.yields))
		c.upkeep(len(c.at.allowed), 1)
	}
	c.memory.take(treeBytes)
	c.add(name, c.at)
}

// split NODE VARIABLE <=|>= VALUE
func (c *checker) split() {
	name, n := c.name(), c.current()
	v, part := c.variable(n), n.clone()
	atMost, value := c.either("<=", ">=") == 0, c.integer()
	low, high := part, n
	if !atMost {
		low, high, value = n, part, value-1
	}
	low.span(v).meet(span{noLower, value})
	high.span(v).meet(span{value + 1, infinite})
	c.settle(n)
	c.add(name, part)
}

// drop NODE
func (c *checker) drop() {
	name := c.openNode()
	n, t := c.settle(c.nodes[name]), c.nodes[name].tree
	t.leaves, c.idle = min(t.leaves, n.bound()), 0
	if c.close(name); len(t.open) == 0 {
		t.floor = max(t.floor, t.bound())
		delete(t.trees, t)
	}
}

func (c *checker) close(name int64) {
	n := c.nodes[name]
	if n == c.at {
		c.at = nil
	}
	delete(n.tree.open, name)
	delete(c.nodes, name)
}

// fork NODE COPY NODE COPY …
func (c *checker) fork() {
	old := c.current().tree
	twin, copied := old.newTree(old.leaves), map[int64]bool{}
	for range len(old.open) {
		name := c.name()
		if old.open[name] == nil || copied[name] {
			refuse("node %d is not one of the tree's that are left to copy", name)
		}
		n := old.open[name].clone()
		n.tree, copied[name] = twin, true
		c.add(c.name(), n)
		c.weigh()
	}
}

// cutoff MODEL COST
func (c *checker) cutoff() {
	m := c.openModel()
	m.beyond = min(m.beyond, c.integer()+1)
}

// floor MODEL
func (c *checker) floor() {
	c.upkeep(c.most, 200) // a map does not shrink
	c.openModel().raise()
}
