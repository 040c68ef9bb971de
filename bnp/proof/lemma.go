package proof

import "fmt"

// maxDepth is how deep lemmas may nest.
const maxDepth = 64

// lemma MODEL PARENT, and then join END… | period GROWTH… | layouts | plain | setups LIMIT
func (c *checker) lemma() {
	name, parent := c.name(), c.openModel()
	if c.models[name] != nil {
		refuse("there is a model %d already", name)
	}
	if parent.depth == maxDepth {
		pastLimit("lemmas are nested more than %d deep", maxDepth)
	}
	var m *model
	switch c.either("join", "period", "layouts", "plain", "setups") {
	case 0:
		ends := []int{c.index(parent.periods)}
		for last := parent.periods - 1; ends[len(ends)-1] < last; {
			ends = append(ends, int(c.number(int64(ends[len(ends)-1]+1), int64(last))))
		}
		m = parent.join(ends)
	case 1:
		parent.requireObjects()
		growth := make([]int64, parent.lines())
		for line := range growth {
			growth[line] = c.number(0, parent.bounds[parent.tally(line, parent.periods-1)].hi)
		}
		m = parent.period(growth)
	case 2:
		if parent.layouts == nil {
			refuse("only sheets in more than two stages have layouts")
		}
		m = parent.laidOut()
		c.listLayouts(m)
	case 3:
		parent.requireSetUps()
		if parent.goal != nil {
			refuse("a model with a goal's row has no plain one")
		}
		m = parent.plain()
	default:
		m = parent.takeCensus().fewest(c.integer())
		m.counts = true
	}
	m.listed = m.listed || parent.listed
	m.name, m.parent, m.depth, m.block = name, parent, parent.depth+1, c.memory.take(500+32*len(m.costs)+250*len(m.rules))
	c.models[name] = m
	parent.lemmas++
	c.upkeep(max(len(parent.costs), len(m.costs)), 10)
}

// qed MODEL
func (c *checker) qed() {
	m := c.openModel()
	if m.parent == nil || m.lemmas > 0 {
		refuse("the model is a part of the job, or has lemmas of its own that are open")
	}
	switch m.raise(); {
	case m.counts:
		m.parent.census.floors = append(m.parent.census.floors, note{m.goal.limit, m.floor})
		m.parent.bytes += c.memory.take(32).bytes
	case m.growth == nil && m.floor == infinite:
		m.parent.floor = infinite
	case m.growth == nil:
		m.parent.floor = max(m.parent.floor, m.floor+m.held)
	case m.floor == infinite:
		key := fmt.Sprint(m.growth)
		m.parent.unpackable[key] = true
		m.parent.bytes += c.memory.take(50 + len(key)).bytes
	}
	for t := range m.trees {
		for name := range t.open {
			c.close(name)
		}
	}
	m.parent.lemmas--
	delete(c.models, m.name)
}

// unpackable PERIOD GROWTH…
func (c *checker) unpackable() {
	n := c.current()
	m, t := n.tree, c.index(n.tree.periods)
	var growth []int64
	for line := range m.lines() {
		growth = append(growth, c.integer())
		c.upkeep(len(n.rows), 5)
		if s := n.growth(line, t); !n.empty() && (s.lo < growth[line] || s.hi > growth[line]) {
			refuse("the node lets period %d add from %d to %d to line %d", t, s.lo, s.hi, line)
		}
	}
	if !m.unpackable[fmt.Sprint(growth)] {
		refuse("no lemma has shown that a period cannot add just this")
	}
	n.refute()
}
