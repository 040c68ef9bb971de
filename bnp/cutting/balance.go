package cutting

import (
	"fmt"
	"math/big"
)

// This file checks the rules that span a period or more, once every cut is in the ledger.

// giveUp checks one entry of a plan's Unmet, and books it.
func (l *ledger) giveUp(entry Unmet) error {
	i, known := l.itemByName[entry.Item]
	switch {
	case !known:
		return fmt.Errorf("the job has no item named %q", entry.Item)
	case entry.Period < 1 || entry.Period > l.periods:
		return l.noSuchPeriod(entry.Period)
	case entry.Count < 1:
		return fmt.Errorf("the count must be positive, not %d", entry.Count)
	}
	item := &l.job.Items[i]
	at := cell{i, entry.Period - 1}
	due := item.Demand[at.period]
	switch {
	case item.UnmetCost == nil:
		return fmt.Errorf("item %q has no unmet_cost, so none may be given up", item.Name)
	case entry.Count > due-l.givenUp[at]:
		return fmt.Errorf("more of %q is given up in period %d than the %d due then", item.Name, entry.Period, due)
	}
	l.givenUp[at] += entry.Count
	l.givingUp.add(entry.Count, *item.UnmetCost)
	l.unmetSize.add(entry.Count, item.Size())
	return nil
}

func (l *ledger) holdItems() error {
	for i := range l.job.Items {
		if err := l.holdItem(i); err != nil {
			return err
		}
	}
	return nil
}

// holdItem follows an item's balance: in store + cut + given up − due, all so far.
// Above zero it is held, and below it is owed.
func (l *ledger) holdItem(i int) error {
	item := &l.job.Items[i]
	size := item.Size()
	balance, unneeded := item.InStore, item.InStore
	for t, due := range item.Demand {
		balance += l.made[i*l.periods+t] - (due - l.givenUp[cell{i, t}])
		unneeded = max(0, unneeded-due)
		switch {
		case balance >= 0:
			l.itemHolding.add(balance, item.HoldingCost[t])
			l.heldSize.add(balance, size)
		case item.LateCost == nil || t == l.periods-1:
			return wrongPlan("item %q is %d short in period %d", item.Name, -balance, t+1)
		default:
			l.lateness.add(-balance, *item.LateCost)
			l.owedSize.add(-balance, size)
		}
	}
	over := balance - unneeded // what was in store beyond the demand is not the plan's doing
	switch {
	case item.Extra != nil && over > *item.Extra:
		return wrongPlan("item %q is overproduced by %d, but its extra is %d", item.Name, over, *item.Extra)
	case item.Extra == nil && over > 0 && !l.job.Overproduction:
		return wrongPlan("item %q is overproduced by %d", item.Name, over)
	}
	return nil
}

func (l *ledger) holdObjects() error {
	for k, stock := range l.job.Stock {
		var held int64
		for t, arrived := range stock.Supply {
			held += arrived - l.taken[k*l.periods+t]
			if held < 0 {
				return wrongPlan("stock %q is %d short in period %d", stock.Name, -held, t+1)
			}
			l.objectHolding.add(held, stock.HoldingCost[t])
		}
	}
	return nil
}

func (l *ledger) checkCapacity() error {
	for t, capacity := range l.job.Capacity {
		var cut int64
		for k := range l.job.Stock {
			cut += l.taken[k*l.periods+t]
		}
		if cut > capacity {
			return wrongPlan("period %d is over capacity: %d cut, and at most %d allowed", t+1, cut, capacity)
		}
	}
	return nil
}

func (l *ledger) checkResources() error {
	for _, resource := range l.job.Resources {
		loads := make([]sum, l.periods)
		book := func(counts []int64, each Decimal) {
			if each.Sign() == 0 {
				return
			}
			for t := range loads {
				loads[t].add(counts[t], each)
			}
		}
		for k := range l.job.Stock {
			book(l.taken[k*l.periods:], l.job.Stock[k].Uses[resource.Name])
		}
		for i := range l.job.Items {
			book(l.made[i*l.periods:], l.job.Items[i].Uses[resource.Name])
		}
		for t, capacity := range resource.Capacity {
			if load := &loads[t].total; load.Cmp(capacity.units(new(big.Int))) > 0 {
				return wrongPlan("period %d overloads %q: it takes %s, and the capacity is %s",
					t+1, resource.Name, formatUnits(load), capacity)
			}
		}
	}
	return nil
}
