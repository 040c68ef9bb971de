package table

import (
	"cmp"
	"math/big"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/phrase"
	"example.com/cutplan/cmd/cutplan/internal/reading"
	"example.com/cutplan/internal/measure"
)

// Adjust applies --unit and the overrides to a job that did not come from a table.
// The job's own lengths stay as they are, and the flags are converted to its unit.
func Adjust(job cutting.Job, opt Options, over Overrides) (Result, error) {
	if len(opt.Stock) > 0 {
		return Result{}, reading.Refuse(reading.InSetting("stock", ""),
			"this job has its own stock, and the setting is for cut lists; if it is one,"+
				" give it a header or a .csv name")
	}
	if opt.StockWeight != "" || opt.StockRun != "" {
		return Result{}, reading.Refuse(reading.InSetting("stock-weight", ""),
			"this job counts pieces, and the setting is for cut lists")
	}
	given, err := parseUnitFlag("unit", opt.Unit)
	if err != nil {
		return Result{}, err
	}
	own, _ := measure.ParseUnit(job.Unit) // any other text is only a label
	if given != measure.None && job.Unit != "" && own != given {
		return Result{}, reading.Refuse(reading.InSetting("unit", ""),
			"the job says that it is in %s, and only cut lists are converted", cells.Quote(job.Unit))
	}
	unit := cmp.Or(own, given)
	job.Unit = cmp.Or(job.Unit, given.String())
	mark, err := parseMark("decimal", opt.Decimal)
	if err != nil {
		return Result{}, err
	}
	flags, err := readLengthFlags(over, mark)
	if err != nil {
		return Result{}, err
	}
	if err := adjustSheets(&job, opt); err != nil {
		return Result{}, err
	}
	r := Result{Job: job, Format: measure.Format{Unit: unit}}
	if opt.UnderDelivery {
		r.Notes = []string{"under-delivery is for cut lists; this job's demand is the least that it accepts"}
	}
	if err := r.override(flags, over, unit); err != nil {
		return Result{}, err
	}
	if opt.DeductBanding {
		_, err = deductBanding(&r, opt.TapeThickness, mark)
	}
	return r, err
}

// override puts the flags into the job. Alpha and beta are per one of rateUnit.
func (r *Result) override(flags lengthFlags, over Overrides, rateUnit measure.Unit) (err error) {
	unit := r.Format.Unit
	if flags[3].Value != nil && r.Job.HasSheets() {
		return reading.Refuse(reading.InSetting("max-leftover", ""),
			"this limits the end of a bar or a roll, and the job cuts sheets; leave it out")
	}
	if over.MaxLeftover != "" {
		r.Job.MaxLeftover = nil
		if !reading.IsNone(over.MaxLeftover) {
			r.Job.MaxLeftover = new(cutting.Decimal)
		}
	}
	if flags[4].Value != nil {
		r.MinOffcutWidth = new(cutting.Decimal)
		if !r.Job.HasSheets() {
			return reading.Refuse(reading.InSetting("min-offcut", over.MinOffcut),
				"two sides are for sheets, and this job's stock has no width; give one length")
		}
	}
	for i, target := range [...]*cutting.Decimal{&r.Job.Kerf, &r.Job.Trim, &r.MinOffcut, r.Job.MaxLeftover,
		r.MinOffcutWidth} {
		f := &flags[i]
		if f.Value == nil {
			continue
		}
		if f.Unit != measure.None && unit == measure.None {
			return reading.Refuse(f.place(), "the job's lengths have no unit to convert to; give theirs with {unit}")
		}
		if _, exact := f.In(unit).FloatPrec(); !exact {
			return reading.Refuse(f.place(),
				"this has no exact decimal in the job's unit; write it as a decimal in that unit")
		}
		if *target, err = decimal(f.In(unit), f.place); err != nil {
			return err
		}
	}
	r.Job.Objective = cmp.Or(over.Objective, r.Job.Objective)
	// Waste and new stock change unit with the lengths, so beside them a rate per length stays the same.
	// Prices and counts do not change, so beside them the rate must.
	// With a cost for each piece, it is the other way round.
	scale, perPiece := unit.In(rateUnit), big.NewRat(1, 1)
	if r.Job.HasSheets() {
		scale = new(big.Rat).Mul(scale, scale)
	}
	if o := r.Job.Objective; o == cutting.Waste || o == cutting.NewStock ||
		o == "" && (len(r.Job.Stock) == 0 || r.Job.Stock[0].Cost == nil) {
		scale, perPiece = perPiece, new(big.Rat).Inv(scale)
	}
	if err := setFixedCosts(&r.Job, over, perPiece); err != nil {
		return err
	}
	if err := setRate(&r.Job.Alpha, "alpha", over.Alpha, scale, unit); err != nil {
		return err
	}
	return setRate(&r.Job.Beta, "beta", over.Beta, scale, unit)
}

func setRate(target *cutting.Decimal, flag, text string, scale *big.Rat, unit measure.Unit) error {
	if text == "" {
		return nil
	}
	rate, err := parseTyped(reading.InSetting(flag, ""), text, measure.Unknown, measure.ParseNumber)
	if err != nil {
		return err
	}
	if _, exact := rate.Mul(rate, scale).FloatPrec(); !exact {
		return reading.Refuse(reading.InSetting(flag, ""),
			"the lengths are exact only in %[1]s, and %[2]s has no exact decimal per %[1]s;"+
				" give %[3]s and the rate per %[1]s", unit, text, phrase.Setting{Name: "unit", Value: unit.String()})
	}
	*target, err = decimal(rate, func() reading.Place { return reading.InSetting(flag, "") })
	return err
}

// setFixedCosts puts in the job's set-up, late and unmet costs, and multiplies them and the items' own by scale.
func setFixedCosts(job *cutting.Job, over Overrides, scale *big.Rat) error {
	err := cmp.Or(
		setSetupCost(job, over.SetupCost),
		setCost(&job.LateCost, "late-cost", over.LateCost),
		setCost(&job.UnmetCost, "unmet-cost", over.UnmetCost),
	)
	if err != nil || scale.Cmp(big.NewRat(1, 1)) == 0 {
		return err
	}
	costs := []*cutting.Decimal{&job.SetupCost, job.LateCost, job.UnmetCost}
	for _, item := range job.Items {
		costs = append(costs, item.LateCost, item.UnmetCost)
	}
	place := func() reading.Place { return reading.InSetting("unit", "") }
	for _, cost := range costs {
		if cost == nil {
			continue
		}
		if *cost, err = decimal(new(big.Rat).Mul(cost.Rat(), scale), place); err != nil {
			return err
		}
	}
	return nil
}

func setSetupCost(job *cutting.Job, text string) error {
	cost := new(job.SetupCost)
	if err := setCost(&cost, "setup-cost", text); err != nil {
		return err
	}
	job.SetupCost = *cmp.Or(cost, new(cutting.Decimal))
	if job.SetupCost.Sign() != 0 && job.HasSheets() {
		return reading.Refuse(reading.InSetting("setup-cost", ""),
			"this prices the set-ups of bars or rolls, and the job cuts sheets; leave it out")
	}
	return nil
}

func setCost(target **cutting.Decimal, flag, text string) error {
	switch {
	case text == "":
		return nil
	case reading.IsNone(text):
		*target = nil
		return nil
	}
	at := reading.InSetting(flag, "")
	value, err := parseTyped(at, text, measure.Unknown, measure.ParseNumber)
	if err != nil {
		return err
	}
	cost, err := decimal(value, func() reading.Place { return at })
	*target = &cost
	return err
}
