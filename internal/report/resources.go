package report

import (
	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/internal/plain"
)

// loads gives what the plan takes of each resource, by its name and the period.
func (r *Report) loads() map[string][]exact {
	loads := make(map[string][]exact, len(r.job.Resources))
	for _, resource := range r.job.Resources {
		loads[resource.Name] = make([]exact, len(r.periods))
	}
	book := func(uses map[string]cutting.Decimal, cut []int64) {
		for name, each := range uses {
			for t, n := range cut {
				loads[name][t].add(exactly(each), n)
			}
		}
	}
	for _, s := range r.stock {
		book(s.def.Uses, s.cut)
	}
	for _, it := range r.items {
		book(it.def.Uses, it.cut)
	}
	return loads
}

// resourceTable sets what each period takes of each resource beside its capacity.
func (r *Report) resourceTable() table {
	t := table{name: "Resources", header: []string{"Resource", "Period", "Used", "Capacity", "Load"}}
	loads := r.loads()
	for _, resource := range r.job.Resources {
		for n, p := range r.periods {
			used, capacity := loads[resource.Name][n], exactly(resource.Capacity[n])
			var load cell
			if capacity.Sign() > 0 {
				load = cell{kind: percentKind, value: percent(used, capacity)}
			}
			t.add(textCell(plain.Name(resource.Name)), textCell(p.date()), numberCell(used), numberCell(capacity), load)
		}
	}
	return t
}
