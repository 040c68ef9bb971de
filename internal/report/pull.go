package report

import (
	"slices"
	"strconv"
	"strings"

	"example.com/cutplan/bnp/cutting"
)

// source is where stock comes from.
type source int

const (
	bought  source = iota // new, and unlimited or with a price to pay
	inStore               // new and counted, and paid for or listed beside the same stock to buy
	onRack                // offcuts
)

var sources = [...]struct{ title, verb, place string }{
	bought:  {"To buy", "buy", ""},
	inStore: {"To pull from stock", "pull", " from stock"},
	onRack:  {"Offcuts to pull from the rack", "pull", " from the rack"},
}

func (s *stock) source() source {
	switch {
	case s.def.Offcut:
		return onRack
	case s.def.Supply == nil || s.priced() && !s.restocked:
		return bought
	}
	return inStore
}

// markRestocked finds the stock that can be bought with no limit. A counted row of
// the same is what the shop already has, and its price is only what it is worth.
func (r *Report) markRestocked() {
	type kind struct {
		length, width cutting.Decimal
		material      string
	}
	kindOf := func(s *stock) kind { return kind{s.def.Length, s.def.Width, s.def.Material} }
	unlimited := make(map[kind]bool)
	for _, s := range r.stock {
		if s.def.Supply == nil {
			unlimited[kindOf(s)] = true
		}
	}
	for _, s := range r.stock {
		s.restocked = unlimited[kindOf(s)]
	}
}

func (s *stock) priced() bool { return s.def.Cost != nil && s.def.Cost.Sign() > 0 }

// pulledFrom is the stock that is cut from one source, in the order of work.
func (r *Report) pulledFrom(from source) []*stock {
	list := slices.DeleteFunc(r.pulled(), func(s *stock) bool { return s.source() != from })
	slices.SortFunc(list, workOrder)
	return list
}

func (r *Report) nounFor(from source) Noun {
	if from == onRack {
		return "offcuts"
	}
	return r.noun
}

// headline says in one sentence what to buy and what to pull.
func (r *Report) headline() string {
	var steps []string
	for n, from := range sources {
		list, objects := r.pulledFrom(source(n)), int64(0)
		for _, s := range list {
			objects += total(s.cut)
		}
		if objects == 0 {
			continue
		}
		step := from.verb + " " + r.nounFor(source(n)).count(objects) + from.place
		if source(n) == bought && slices.ContainsFunc(list, (*stock).priced) {
			step += " at a total price of " + money(price(list))
		}
		steps = append(steps, step)
	}
	switch last := len(steps) - 1; {
	case last < 0:
		return "Nothing to buy or cut."
	case last > 0:
		steps[last] = "and " + steps[last]
	}
	return capital(strings.Join(steps, ", ")) + "."
}

// pullTables has a table for each source.
func (r *Report) pullTables() []table {
	var tables []table
	for n, from := range sources {
		list := r.pulledFrom(source(n))
		some := func(is func(*stock) bool) bool { return slices.ContainsFunc(list, is) }
		nouns := capital(r.nounFor(source(n)))
		t := table{name: from.title, header: []string{
			nouns, r.dimension(), "Material", "Name", nouns + " left", "Price each", "Price",
		}}
		for _, s := range list {
			left, each, sum := s.balance()
			t.add(countCell(total(s.cut)), r.sizeCell(s.size), textCell(s.material), textCell(s.name), left, each, sum)
		}
		t.dropUnless(r.hasMaterials(), "Material")
		t.dropUnless(some(func(s *stock) bool { return s.name != "" && s.name != s.material }), "Name")
		t.dropUnless(some((*stock).priced), "Price each", "Price")
		t.dropUnless(some(func(s *stock) bool { return s.def.Supply != nil }), nouns+" left")
		tables = append(tables, t)
	}
	return tables
}

// purchase is objects that must be bought by the period that cuts them.
type purchase struct {
	stock *stock
	count int64
	by    *period
}

// purchases lists them by period, if there are several.
func (r *Report) purchases() (list []purchase) {
	if len(r.periods) == 1 {
		return nil
	}
	stock := r.pulledFrom(bought)
	for t, p := range r.periods {
		for _, s := range stock {
			if s.cut[t] > 0 {
				list = append(list, purchase{s, s.cut[t], p})
			}
		}
	}
	return list
}

func (r *Report) purchaseTable() table {
	t := table{name: "To buy, by date", header: []string{"Needed by", capital(r.noun), "Stock"}}
	for _, p := range r.purchases() {
		t.add(textCell(p.by.date()), countCell(p.count), textCell(r.describeStock(p.stock)))
	}
	return t
}

// balance gives how many objects stay uncut, and the price of one and of all that are cut.
func (s *stock) balance() (left, each, sum cell) {
	left = textCell("no limit")
	if s.def.Supply != nil {
		left = countCell(total(s.def.Supply) - total(s.cut))
	}
	if s.def.Cost != nil {
		each, sum = moneyCell(exactly(*s.def.Cost)), moneyCell(price([]*stock{s}))
	}
	return left, each, sum
}

// listStock says how many objects of each type count gives.
func (r *Report) listStock(list []*stock, count func(cut []int64) int64) []string {
	var parts []string
	for _, s := range list {
		if n := count(s.cut); n > 0 {
			parts = append(parts, strconv.FormatInt(n, 10)+" × "+r.describeStock(s))
		}
	}
	return parts
}

// periodStock lists the stock that one period of several cuts.
func (r *Report) periodStock(p *period) []string {
	if len(r.periods) == 1 {
		return nil
	}
	var list []*stock
	for _, pat := range p.patterns {
		list = append(list, pat.stock)
	}
	return r.listStock(slices.Compact(list), func(cut []int64) int64 { return cut[p.number-1] })
}

// price is what the objects that are cut from list cost. The stock must have prices.
func price(list []*stock) exact {
	var sum exact
	for _, s := range list {
		sum.add(exactly(*s.def.Cost), total(s.cut))
	}
	return sum
}
