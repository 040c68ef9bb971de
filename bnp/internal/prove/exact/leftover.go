package exact

import (
	"context"
	"maps"
	"slices"

	"example.com/cutplan/bnp/internal/model"
)

// Longest makes the leftovers of a plan as long as any plan of its value allows:
// the longest first, and then the next. It calls better with each plan that improves
// on the last, and reports whether the last is the best, which it settles only for
// a small model and within about so much work and memory.
//
// Such a plan has the most objects with the longest leftover that a pattern can
// leave; then, with that number fixed, the most with the next leftover; and so on.
func Longest(
	ctx context.Context, m *model.Model, plan []model.Cut, leftover func(model.Cut) int64,
	work, memory int64, better func([]model.Cut),
) bool {
	if len(m.Cost) > maxRows {
		return false
	}
	value, _ := m.Value(plan)
	p := newProgram(m, value)
	small := p.complete(memory)
	if !small {
		return false
	}
	s := &search{work: work, memory: memory}
	s.price(ctx, p)
	p.spans[p.value].lower = value
	s.narrow(p, p.spans) // the plan is a solution, so some are left
	levels := map[int64][]int{}
	for j, v := range p.variables {
		if v.cut != nil && p.spans[j].upper > 0 && leftover(*v.cut) > 0 {
			levels[leftover(*v.cut)] = append(levels[leftover(*v.cut)], j)
		}
	}
	for _, level := range slices.Backward(slices.Sorted(maps.Keys(levels))) {
		reward := func(v *variable) charge {
			if v.cut == nil || leftover(*v.cut) != level {
				return charge{}
			}
			return charge{each: -1}
		}
		var objects int64
		for {
			objects = 0
			for _, c := range plan {
				if leftover(c) == level {
					objects += c.Count
				}
			}
			s.start(p, reward, -objects-1)
			verdict := s.run(ctx)
			if verdict == refuted {
				break
			}
			if verdict != solved {
				return false
			}
			plan = s.found
			better(plan)
		}
		p.fix(levels[level], objects)
		if objects > 0 { // the new row may make other patterns dear
			s.price(ctx, p)
		}
	}
	return true
}

// fix requires some variables to have a given sum.
func (p *program) fix(variables []int, sum int64) {
	if sum == 0 {
		for _, j := range variables {
			p.spans[j] = span{}
		}
		return
	}
	for _, j := range variables {
		p.variables[j].entries = append(p.variables[j].entries, entry{p.rows, 1})
	}
	p.add(variable{entries: []entry{{p.rows, -1}}}, span{sum, sum})
	p.rows++
}
