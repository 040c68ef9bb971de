package cutting

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
)

// The first letters of default names.
const (
	stockPrefix = 'S'
	itemPrefix  = 'I'
)

// Normalize validates the job and returns a deep copy with every default filled
// in: the rows' names, the objective, FirstCut and Stages for sheets, and one
// value for each period in every per-period slice. Supply and Capacity stay nil
// when unlimited, as do Extra and MaxLeftover when absent. HoldingCost is always
// filled, with zeros for unlimited stock; so Alpha and Beta have no further
// effect on the copy. Each item likewise takes the job's LateCost and UnmetCost,
// if it has none.
func (j Job) Normalize() (Job, error) {
	if err := j.Validate(); err != nil {
		return Job{}, err
	}
	periods := j.Periods()
	j.Stock, j.Items = slices.Clone(j.Stock), slices.Clone(j.Items)
	j.PeriodLabels = slices.Clone(j.PeriodLabels)
	j.Capacity = everyPeriod(j.Capacity, periods)
	j.MaxLeftover = clone(j.MaxLeftover)
	j.LateCost, j.UnmetCost = clone(j.LateCost), clone(j.UnmetCost)
	j.Resources = slices.Clone(j.Resources)
	for r := range j.Resources {
		j.Resources[r].Capacity = everyPeriod(j.Resources[r].Capacity, periods)
	}
	if j.Objective == "" {
		j.Objective = Waste
		if j.hasPrices() {
			j.Objective = Cost
		}
	}
	if j.HasSheets() {
		j.FirstCut = cmp.Or(j.FirstCut, EitherWay)
		j.Stages = cmp.Or(j.Stages, fewestStages)
	}
	for k := range j.Stock {
		s := &j.Stock[k]
		if s.Name == "" {
			s.Name = defaultName(stockPrefix, k)
		}
		s.Cost = clone(s.Cost)
		s.Trim = clone(s.Trim)
		s.Uses = maps.Clone(s.Uses)
		s.Supply = firstPeriod(s.Supply, periods)
		if s.Supply == nil {
			s.HoldingCost = make([]Decimal, periods)
		} else {
			s.HoldingCost = holdingCosts(s.HoldingCost, j.Beta, s.Size(), periods)
		}
	}
	for i := range j.Items {
		it := &j.Items[i]
		if it.Name == "" {
			it.Name = defaultName(itemPrefix, i)
		}
		it.Extra = clone(it.Extra)
		it.LateCost = clone(cmp.Or(it.LateCost, j.LateCost))
		it.UnmetCost = clone(cmp.Or(it.UnmetCost, j.UnmetCost))
		it.Uses = maps.Clone(it.Uses)
		it.Notes, it.Banding = slices.Clone(it.Notes), clone(it.Banding)
		it.Demand = firstPeriod(it.Demand, periods)
		it.HoldingCost = holdingCosts(it.HoldingCost, j.Alpha, it.Size(), periods)
	}
	return j, nil
}

func clone[T int64 | Decimal | Banding](value *T) *T {
	if value == nil {
		return nil
	}
	return new(*value)
}

func defaultName(prefix byte, row int) string {
	name := append(make([]byte, 0, 12), prefix)
	return string(strconv.AppendInt(name, int64(row+1), 10))
}

// firstPeriod copies quantities; a single one belongs to the first period.
func firstPeriod(quantities []int64, periods int) []int64 {
	if quantities == nil {
		return nil
	}
	full := make([]int64, periods)
	copy(full, quantities)
	return full
}

// everyPeriod copies rates; a single one holds in every period.
func everyPeriod[T int64 | Decimal](rates []T, periods int) []T {
	if len(rates) == 1 {
		return slices.Repeat(rates, periods)
	}
	return slices.Clone(rates)
}

func holdingCosts(given []Decimal, perUnit, size Decimal, periods int) []Decimal {
	if given != nil {
		return everyPeriod(given, periods)
	}
	rate, _ := perUnit.times(size) // Validate has tried this product
	return slices.Repeat([]Decimal{rate}, periods)
}
