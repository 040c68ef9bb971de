package reading

import (
	"cmp"
	"slices"

	"example.com/cutplan/cmd/cutplan/internal/phrase"
)

// resolver is the only code that gives a column a role. It never takes one back.
type resolver struct {
	*grid
	filled map[Role]proposal // by slot
}

// resolve settles a table's columns. All the rules of a round see the table as the
// rounds before left it, since what counts the pieces depends on what measures them.
func resolve(g *grid, rounds []round) error {
	r := resolver{g, map[Role]proposal{}}
	for _, round := range rounds {
		if err := r.weigh(round.proposals(g)); err != nil {
			return err
		}
	}
	return nil
}

// weigh takes the strongest proposals that go together, asks about the first doubt
// that they leave, and else warns of what was assumed or passed over.
func (r *resolver) weigh(all []proposal) error {
	defer r.refresh()
	all = slices.DeleteFunc(all, r.isOverruled)
	slices.SortStableFunc(all, func(a, b proposal) int {
		return cmp.Or(cmp.Compare(b.strength, a.strength), cmp.Compare(a.role, b.role))
	})
	won := map[Role]strength{} // in this round, by slot
	for i, p := range all {
		slot := p.role.use().slot
		holder, filled := r.filled[slot]
		var err error
		switch {
		case p.strength == given:
			err = r.obey(p)
		case !r.isOpen(p), filled && (p.strength > rival || p.vacant):
		case p.strength > rival && len(r.equals(p, all[i:])) > 1:
			err = r.question(r.equals(p, all[i:]), r.doubts(p, all), nil)
		case p.strength > rival:
			won[slot] = p.strength
			r.take(p)
		case p.question != nil:
			err = p.question
		case p.strength == caveat:
			r.tell(p)
		case !filled:
			err = r.question(r.doubts(p, all), nil, nil)
		case p.strength == rival && won[slot] < specific:
			err = r.question(r.doubts(p, all), nil, &holder)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// isOverruled reports whether the settings leave no room for a proposal. Those for
// the rows that count, for sections and for notes add to what the rules find.
func (r *resolver) isOverruled(p proposal) bool {
	s, slot := r.settings, p.role.use().slot
	switch {
	case p.strength == given || p.role == 0:
		return false
	case p.role&(Include|Exclude|Section|Note) != 0:
		return s.denies(p.role)
	case slot == surplus:
		return s.gives(Extra, ExtraPercent, Maximum)
	}
	return s.gives(p.role) || p.role == ordered && s.gives(Quantity) || r.filled[slot].strength == given
}

// isOpen reports whether a proposal's columns are still to be had. One that only
// names the rows can do other work too, and one side that a setting names can join the other.
// One that was found harmless can still be a note.
func (r *resolver) isOpen(p proposal) bool {
	return every(p.cols, func(c *column) bool {
		return c.Evidence == "" || c.Role == Name && p.role != Name || p.role == size && c.Role&size != 0 ||
			p.role == Note && c.isSpare()
	})
}

// equals returns the proposals that are as strong as p, for the same slot, and would give another job.
func (r *resolver) equals(p proposal, all []proposal) []proposal {
	found, slot := p.alone(), p.role.use().slot
	for _, q := range all {
		tied := q.strength == p.strength && q.role.use().slot == slot && slot != 0 && slot != Name
		repeats := func(f proposal) bool { return r.isCopy(f.cols[0], q.cols[0]) }
		if tied && r.isOpen(q) && !slices.ContainsFunc(found, repeats) {
			found = append(found, q)
		}
	}
	return found
}

// doubts returns the open doubts about the same slot as p, or the same column if it has no slot.
func (r *resolver) doubts(p proposal, all []proposal) []proposal {
	slot := p.role.use().slot
	return keep(all, func(q proposal) bool {
		return (q.strength == possible || q.strength == rival) && q.question == nil && r.isOpen(q) &&
			q.role.use().slot == slot && (slot != 0 || q.cols[0] == p.cols[0])
	})
}

// question offers the likeliest proposals, then some others, and last to leave things as they are.
func (r *resolver) question(likeliest, others []proposal, holder *proposal) error {
	const most = 4
	first := likeliest[0]
	u := first.role.use()
	q := &Error{Place: r.Top()}
	var cols columns
	for _, p := range slices.Concat(likeliest, others) {
		c := r.give(p.role, p.cols...)
		offered := slices.ContainsFunc(q.Choices, func(o Choice) bool { return slices.Equal(o.Set, c.Set) })
		if len(q.Choices) < most && !offered {
			q.Choices, cols = append(q.Choices, c), append(cols, p.cols...)
		}
	}
	q.Problem = phrase.Of("columns %s could each be %s", cols, u.noun)
	if first.strength == possible {
		q.Problem = phrase.Of("%s, since %s", q.Problem, first.evidence)
	}
	if every(cols, first.cols.has) {
		q.Problem = phrase.Of("column %s could be %s, since %s", first.cols, u.noun, first.evidence)
	}
	switch {
	case holder != nil:
		q = q.Or(r.give(holder.role, holder.cols...))
	case first.strength > rival && first.role == Quantity && !r.Stock: // each may count some of the pieces
		q = q.Or(r.addUp(columnsOf(likeliest)))
	case first.strength > rival, first.role&size != 0:
	case first.role == Quantity && !r.Stock && len(cols) > 1:
		q = q.Or(r.addUp(columnsOf(likeliest)), r.Deny(Quantity))
	case u.none != "":
		q = q.Or(r.Deny(first.role))
	default:
		q = q.Or(r.give(0, first.cols[0]))
	}
	return q
}

// obey takes a setting's word, unless another contradicts it. To ignore a column comes before all else.
func (r *resolver) obey(p proposal) error {
	u := p.role.use()
	flag := r.settings.flag(u.Flag)
	if holder, filled := r.filled[u.slot]; filled || p.role == ByPeriod && r.one(Date) != nil {
		return Refuse(r.Top(), "%s and %s say the same thing; give only one",
			flag, r.settings.flag(cmp.Or(holder.role, Date).use().Flag))
	}
	for _, c := range p.cols {
		if c.Evidence != "" && c.Role == 0 && !u.IsRange() {
			return nil
		}
		both := c.Role | p.role
		if c.Evidence != "" && (c.Role == 0 || both&(Name|Material|Section|Note) == 0 && both != Quantity|Added) {
			return Refuse(r.Top(), "%s names column %s, which another setting names too", flag, c)
		}
	}
	r.take(p)
	return nil
}

func (r *resolver) take(p proposal) {
	for i, c := range p.cols {
		role := p.role
		if role == size && len(p.cols) == 2 {
			role = []Role{Length, Width}[i]
		}
		if c.Source != FromSettings {
			c.Source, c.Evidence, c.value = p.source, p.evidence, p.value
		}
		c.Role |= role
	}
	if slot := p.role.use().slot; slot != 0 {
		r.filled[slot] = p
	}
	if p.role == size || p.role == Length && !r.Panels {
		r.sides = p.cols
	}
	r.tell(p)
}

// tell puts a proposal's warning beside the verdict, with the setting that overrules it.
func (r *resolver) tell(p proposal) {
	switch flag := p.role.use().Flag; {
	case p.warning.IsZero():
	case p.role == 0 || flag == "" || p.warning.Settings() != nil:
		r.assume("%s", p.warning)
	default:
		r.assume("%s (%s changes that)", p.warning, r.settings.flag(flag))
	}
}
