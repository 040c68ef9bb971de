package table

import (
	"cmp"
	"maps"
	"slices"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/reading"
)

// settleMachines makes a resource of each machine that the stock names. Any one of
// its rows may give a machine's minutes, and afterwards all of them have the figure.
func (b *builder) settleMachines(job *cutting.Job) error {
	timed := slices.DeleteFunc(slices.Clone(b.stock), func(e *entry) bool { return e.Minutes == nil })
	stated := map[string]*entry{}
	for _, e := range b.stock {
		if e.MachineMinutes == nil {
			continue
		}
		if first := stated[e.Machine]; first != nil {
			if first.MachineMinutes.Cmp(e.MachineMinutes) != 0 {
				return reading.Refuse(e.brief(), "the minutes of %s in a period differ from those in %s",
					cells.Quote(e.Machine), first.brief().Text)
			}
			continue
		}
		capacity, err := decimal(e.MachineMinutes, e.brief)
		if err != nil {
			return err
		}
		stated[e.Machine] = e
		job.Resources = append(job.Resources, cutting.Resource{Name: e.Machine, Capacity: []cutting.Decimal{capacity}})
	}
	for _, e := range timed {
		if stated[e.Machine] == nil {
			return reading.Refuse(e.brief(), "no row says how many minutes %s has in a period", cells.Quote(e.Machine))
		}
		e.MachineMinutes = stated[e.Machine].MachineMinutes
	}
	return nil
}

func (l *line) uses() map[string]cutting.Decimal {
	if !l.minutes.given {
		return nil
	}
	return map[string]cutting.Decimal{l.machine: l.minutes.value}
}

// machineOf describes the machine of a new offcut. A row names only one, so an
// offcut that comes from several goes to the one that takes longest over it.
func (b *builder) machineOf(offcut cutting.Stock) (m reading.Machining) {
	m.Knives = offcut.MaxPieces
	names := slices.SortedFunc(maps.Keys(offcut.Uses), func(x, y string) int {
		return cmp.Or(offcut.Uses[y].Cmp(offcut.Uses[x]), cmp.Compare(x, y))
	})
	for _, name := range names {
		i := slices.IndexFunc(b.stock, func(e *entry) bool { return e.Machine == name && e.Minutes != nil })
		if i >= 0 {
			m.Machine, m.Minutes, m.MachineMinutes = name, offcut.Uses[name].Rat(), b.stock[i].MachineMinutes
			break
		}
	}
	return m
}
