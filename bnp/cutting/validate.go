package cutting

import (
	"cmp"
	"slices"
	"strconv"
	"unicode/utf8"
)

// Periods returns the number of periods: the length of the longest per-period
// slice, and at least 1.
func (j Job) Periods() int {
	periods := max(1, len(j.Capacity))
	for _, r := range j.Resources {
		periods = max(periods, len(r.Capacity))
	}
	for _, s := range j.Stock {
		periods = max(periods, len(s.Supply), len(s.HoldingCost))
	}
	for _, it := range j.Items {
		periods = max(periods, len(it.Demand), len(it.HoldingCost))
	}
	return periods
}

// Validate returns an [*InputError] for the first field that is malformed or
// past a limit. A valid job may still have no plan.
func (j Job) Validate() error {
	periods := j.Periods()
	if err := cmp.Or(checkSize(len(j.Stock)+len(j.Items), periods), j.validateRules(periods)); err != nil {
		return err
	}
	for k := range j.Stock {
		if err := j.validateStock(&j.Stock[k], periods); err != nil {
			return within(index("stock", k), err)
		}
	}
	for i := range j.Items {
		if err := j.validateItem(&j.Items[i], periods); err != nil {
			return within(index("items", i), err)
		}
	}
	return cmp.Or(
		checkNames("stock", stockPrefix, len(j.Stock), func(k int) string { return j.Stock[k].Name }),
		checkNames("items", itemPrefix, len(j.Items), func(i int) string { return j.Items[i].Name }),
		j.validateResources(periods),
		j.checkNoteNames(),
	)
}

// validateRules checks everything but the rows.
func (j *Job) validateRules(periods int) error {
	switch {
	case len(j.Stock) == 0:
		return invalid("stock", "must have at least one row")
	case len(j.Items) == 0:
		return invalid("items", "must have at least one row")
	case !slices.Contains([]Objective{"", Waste, Cost, Objects, NewStock}, j.Objective):
		return invalid("objective", "must be %q, %q, %q or %q, not %q", Waste, Cost, Objects, NewStock, excerpt(string(j.Objective)))
	case j.Objective == Cost && !j.hasPrices():
		return invalid("objective", "%q needs a cost on every stock row", Cost)
	case j.MaxPieces < 0:
		return invalid("max_pieces", "must be at least 1, not %d", j.MaxPieces)
	case len(j.PeriodLabels) > 0 && len(j.PeriodLabels) != periods:
		return invalid("period_labels", "has %s, but the job has %s", plural(len(j.PeriodLabels), "label"), plural(periods, "period"))
	}
	return cmp.Or(
		j.validateSheetRules(),
		within("name", checkText(j.Name)),
		within("unit", checkText(j.Unit)),
		within("alpha", checkAmount(j.Alpha)),
		within("beta", checkAmount(j.Beta)),
		within("kerf", checkAmount(j.Kerf)),
		within("trim", checkAmount(j.Trim)),
		within("max_leftover", checkOptional(j.MaxLeftover, checkAmount)),
		within("late_cost", checkOptional(j.LateCost, checkAmount)),
		within("unmet_cost", checkOptional(j.UnmetCost, checkAmount)),
		within("setup_cost", checkAmount(j.SetupCost)),
		within("min_run", checkCount(j.MinRun)),
		within("capacity", checkPerPeriod(j.Capacity, periods, checkCount)),
		within("period_labels", checkEach(j.PeriodLabels, checkText)),
	)
}

func (j *Job) hasPrices() bool {
	for k := range j.Stock {
		if j.Stock[k].Cost != nil {
			return true
		}
	}
	return false
}

func (j *Job) validateStock(s *Stock, periods int) error {
	err := cmp.Or(
		checkRow(s.Name, s.Label, s.Material, s.Length),
		j.checkWidth(s.Length, s.Width),
		within("supply", checkPerPeriod(s.Supply, periods, checkCount)),
		within("holding_cost", checkPerPeriod(s.HoldingCost, periods, checkAmount)),
		within("trim", checkOptional(s.Trim, checkAmount)),
	)
	switch first := j.Stock[0].Cost; {
	case err != nil:
		return err
	case s.AvailableFrom < 0:
		return within("available_from", beforeFirstPeriod(s.AvailableFrom))
	case s.MaxPieces < 0:
		return invalid("max_pieces", "must be at least 1, not %d", s.MaxPieces)
	case s.MaxPieces != 0 && j.HasSheets():
		return notForSheets("max_pieces")
	case s.Cost == nil && first != nil:
		return invalid("cost", "is missing, but stock[0] has one; give a cost on every stock row or on none")
	case s.Cost != nil && first == nil:
		return invalid("cost", "is given, but stock[0] has none; give a cost on every stock row or on none")
	case s.Cost != nil:
		err = within("cost", checkAmount(*s.Cost))
	}
	if err == nil && s.Supply != nil && s.HoldingCost == nil {
		err = j.checkHoldingRate("beta", j.Beta, s.Size())
	}
	return err
}

func beforeFirstPeriod(period int) error {
	return invalid("", "must be at least 1, not %d; periods count from 1", period)
}

func (j *Job) validateItem(it *Item, periods int) error {
	err := cmp.Or(
		checkRow(it.Name, it.Label, it.Material, it.Length),
		j.checkWidth(it.Length, it.Width),
		j.checkRotate(it),
		within("notes", checkNotes(it.Notes)),
		within("banding", j.checkBanding(it)),
		within("demand", checkPerPeriod(it.Demand, periods, checkCount)),
		within("extra", checkOptional(it.Extra, checkCount)),
		within("holding_cost", checkPerPeriod(it.HoldingCost, periods, checkAmount)),
		within("in_store", checkCount(it.InStore)),
		within("late_cost", checkOptional(it.LateCost, checkAmount)),
		within("unmet_cost", checkOptional(it.UnmetCost, checkAmount)),
	)
	if err == nil && it.Demand == nil {
		return invalid("demand", "is missing")
	}
	if err == nil && it.HoldingCost == nil {
		err = j.checkHoldingRate("alpha", j.Alpha, it.Size())
	}
	return err
}

// checkHoldingRate gives a row's default holding cost the limits of a given one.
func (j *Job) checkHoldingRate(name string, perUnit, size Decimal) error {
	rate, err := perUnit.times(size)
	if err == nil {
		err = checkAmount(rate)
	}
	switch {
	case err == nil:
		return nil
	case j.HasSheets():
		return pastLimit("width", "its holding cost is %s × length × width, and %v", name, err)
	}
	return pastLimit("length", "its holding cost is %s × length, and %v", name, err)
}

func checkRow(name, label, material string, length Decimal) error {
	return cmp.Or(
		within("length", checkLength(length)),
		within("name", checkText(name)),
		within("label", checkText(label)),
		within("material", checkText(material)),
	)
}

func checkOptional[T int64 | Decimal](value *T, check func(T) error) error {
	if value == nil {
		return nil
	}
	return check(*value)
}

// checkPerPeriod accepts nil, a single value, or one value for each period.
func checkPerPeriod[T int64 | Decimal](values []T, periods int, check func(T) error) error {
	switch {
	case values == nil:
		return nil
	case len(values) == 0:
		return invalid("", "is an empty list")
	case len(values) == 1:
		return check(values[0])
	case len(values) != periods:
		return invalid("", "has %d values, but the job has %d periods", len(values), periods)
	}
	return checkEach(values, check)
}

func checkEach[T int64 | Decimal | string](values []T, check func(T) error) error {
	for t, value := range values {
		if err := check(value); err != nil {
			return within(index("", t), err)
		}
	}
	return nil
}

func checkCount(n int64) error {
	switch {
	case n < 0:
		return invalid("", "must not be negative, but is %d", n)
	case n > maxCount:
		return pastLimit("", "%d is past the limit of %d", n, maxCount)
	}
	return nil
}

func checkLength(d Decimal) error {
	if d.coef <= 0 {
		return invalid("", "must be positive, not %s", d)
	}
	return checkAmount(d)
}

func checkAmount(d Decimal) error {
	switch {
	case d.coef < 0:
		return invalid("", "must not be negative, but is %s", d)
	case d.places > maxPlaces:
		return pastLimit("", "%s is past the limit of %d decimal places", d, maxPlaces)
	case d.coef > maxAmount && d.Cmp(Int(maxAmount)) > 0:
		return pastLimit("", "%s is past the limit of %d", d, maxAmount)
	}
	return nil
}

func checkText(text string) error {
	switch {
	case len(text) > maxTextBytes:
		return textTooLong()
	case !utf8.ValidString(text):
		return invalid("", "%q is not valid UTF-8", excerpt(text))
	}
	return nil
}

func textTooLong() error {
	return pastLimit("", "is past the limit of %d bytes of text", maxTextBytes)
}

// checkNames refuses a name that another row has, whether given or by position.
func checkNames(list string, prefix byte, rows int, nameOf func(int) string) error {
	var given map[string]int
	for row := range rows {
		name := nameOf(row)
		if name == "" {
			continue
		}
		if given == nil {
			given = make(map[string]int, rows-row)
		}
		if other, taken := given[name]; taken {
			return invalid(index(list, row)+".name", "%q is already the name of %s", name, index(list, other))
		}
		given[name] = row
		if name[0] != prefix {
			continue
		}
		if n, err := strconv.Atoi(name[1:]); err == nil && 1 <= n && n <= rows && nameOf(n-1) == "" && name == defaultName(prefix, n-1) {
			return invalid(index(list, row)+".name", "%q is already the default name of %s, which has no name of its own", name, index(list, n-1))
		}
	}
	return nil
}

func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return strconv.Itoa(n) + " " + noun + "s"
}
