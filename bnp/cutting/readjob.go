package cutting

import (
	"bytes"
	"errors"
	"slices"
)

var (
	jobShape = shape{required: 2, fields: []string{
		"stock", "items", "name", "alpha", "beta", "objective", "overproduction",
		"kerf", "trim", "max_pieces", "max_leftover", "capacity", "first_cut", "unit", "period_labels",
		"late_cost", "unmet_cost", "resources", "stages", "setup_cost", "min_run", "$schema",
	}}
	stockShape = shape{required: 1, fields: []string{
		"length", "supply", "cost", "name", "label", "holding_cost", "material", "offcut", "width",
		"available_from", "trim", "max_pieces", "uses",
	}}
	itemShape = shape{required: 2, fields: []string{
		"length", "demand", "name", "label", "holding_cost", "material", "extra", "width", "rotate",
		"in_store", "late_cost", "unmet_cost", "uses", "notes", "banding",
	}}
)

// jobReader reads a JSON job. It checks the size row by row, so that a file past
// a limit is refused before it fills memory.
type jobReader struct {
	scanner
	job Job

	periods   int // the length of the first per-period list; 0 before it
	firstList int // where that list starts
	useCount  int // entries of uses, in all rows

	counts  []int64 // scratch for one list
	amounts []Decimal
}

func parseJob(text []byte) (Job, error) {
	r := jobReader{scanner: scanner{text: text}}
	// Growing the rows by appending would more than double a large job's memory.
	items := bytes.Count(text, []byte(`"demand"`))
	stock := bytes.Count(text, []byte("{")) - 1 - items
	for _, inner := range []string{`"uses"`, `"text"`, `"banding"`} {
		stock = max(0, stock-bytes.Count(text, []byte(inner)))
	}
	r.job.Stock = make([]Stock, 0, min(stock, maxRows+1))
	r.job.Items = make([]Item, 0, min(items, maxRows+1))

	if err := r.document(func() error { return r.object(&jobShape, r.field) }); err != nil {
		return Job{}, err
	}
	if err := r.job.Validate(); err != nil {
		var e *InputError
		if errors.As(err, &e) && e.Field != "" {
			e.Line = lineOf(text, e.Field)
		}
		return Job{}, err
	}
	return r.job, nil
}

func (r *jobReader) field(field string) (err error) {
	job := &r.job
	switch field {
	case "stock":
		err = r.list(r.stock)
	case "items":
		err = r.list(r.item)
	case "name":
		job.Name, err = r.str()
	case "alpha":
		job.Alpha, err = r.decimal()
	case "beta":
		job.Beta, err = r.decimal()
	case "objective":
		var name string
		name, err = r.str()
		job.Objective = Objective(name)
	case "overproduction":
		job.Overproduction, err = r.boolean()
	case "kerf":
		job.Kerf, err = r.decimal()
	case "trim":
		job.Trim, err = r.decimal()
	case "max_pieces":
		job.MaxPieces, err = r.pieceLimit("no limit")
	case "setup_cost":
		job.SetupCost, err = r.decimal()
	case "min_run":
		job.MinRun, err = r.minRun()
	case "max_leftover":
		job.MaxLeftover, err = r.optionalDecimal()
	case "late_cost":
		job.LateCost, err = r.optionalDecimal()
	case "unmet_cost":
		job.UnmetCost, err = r.optionalDecimal()
	case "resources":
		err = r.list(r.resource)
	case "capacity":
		job.Capacity, err = readPerPeriod(r, &r.counts, r.count)
	case "first_cut":
		var name string
		name, err = r.str()
		job.FirstCut = Direction(name)
	case "stages":
		job.Stages, err = r.stages()
	case "unit":
		job.Unit, err = r.str()
	case "period_labels":
		err = r.list(r.periodLabel)
	case "$schema": // for editors
		_, err = r.str()
	}
	return err
}

func (r *jobReader) stock(int) error {
	var s Stock
	err := r.row(&stockShape, func(field string) (err error) {
		switch field {
		case "length":
			s.Length, err = r.decimal()
		case "width":
			s.Width, err = r.width()
		case "supply":
			s.Supply, err = readPerPeriod(r, &r.counts, r.count)
		case "cost":
			s.Cost, err = r.optionalDecimal()
		case "name":
			s.Name, err = r.str()
		case "label":
			s.Label, err = r.str()
		case "holding_cost":
			s.HoldingCost, err = readPerPeriod(r, &r.amounts, r.decimal)
		case "material":
			s.Material, err = r.str()
		case "offcut":
			s.Offcut, err = r.boolean()
		case "available_from":
			s.AvailableFrom, err = r.period()
		case "trim":
			s.Trim, err = r.optionalDecimal()
		case "max_pieces":
			s.MaxPieces, err = r.pieceLimit("the job's limit")
		case "uses":
			s.Uses, err = r.uses()
		}
		return err
	})
	r.job.Stock = append(r.job.Stock, s)
	return err
}

func (r *jobReader) item(int) error {
	var it Item
	err := r.row(&itemShape, func(field string) (err error) {
		switch field {
		case "length":
			it.Length, err = r.decimal()
		case "width":
			it.Width, err = r.width()
		case "rotate":
			it.Rotate, err = r.boolean()
		case "demand":
			it.Demand, err = readPerPeriod(r, &r.counts, r.count)
		case "name":
			it.Name, err = r.str()
		case "label":
			it.Label, err = r.str()
		case "holding_cost":
			it.HoldingCost, err = readPerPeriod(r, &r.amounts, r.decimal)
		case "material":
			it.Material, err = r.str()
		case "extra":
			it.Extra = new(int64)
			*it.Extra, err = r.count()
		case "in_store":
			it.InStore, err = r.count()
		case "late_cost":
			it.LateCost, err = r.optionalDecimal()
		case "unmet_cost":
			it.UnmetCost, err = r.optionalDecimal()
		case "uses":
			it.Uses, err = r.uses()
		case "notes":
			it.Notes, err = r.notes()
		case "banding":
			it.Banding, err = r.banding()
		}
		return err
	})
	r.job.Items = append(r.job.Items, it)
	return err
}

func (r *jobReader) optionalDecimal() (*Decimal, error) {
	d, err := r.decimal()
	return &d, err
}

// period refuses 0 here, because in a Job it stands for the first period.
func (r *jobReader) period() (int, error) {
	period, err := r.smallCount()
	if err == nil && period < 1 {
		err = beforeFirstPeriod(period)
	}
	return period, err
}

// pieceLimit refuses 0 here, because in a Job it stands for what holds when the field is absent.
func (r *jobReader) pieceLimit(whenAbsent string) (int, error) {
	limit, err := r.smallCount()
	if err == nil && limit < 1 {
		err = invalid("", "must be at least 1, not %d; leave it out for %s", limit, whenAbsent)
	}
	return limit, err
}

// minRun refuses 0 here, because in a Job it stands for 1.
func (r *jobReader) minRun() (int64, error) {
	run, err := r.count()
	if err == nil && run < 1 {
		err = invalid("", "must be at least 1, not %d", run)
	}
	return run, err
}

// width refuses 0 here, because in a Job it stands for no width.
func (r *jobReader) width() (Decimal, error) {
	start := r.pos
	width, err := r.decimal()
	if err == nil && width.Sign() == 0 {
		r.pos = start
		r.peek()
		err = checkLength(width)
	}
	return width, err
}

func (r *jobReader) row(sh *shape, value func(field string) error) error {
	if err := checkSize(len(r.job.Stock)+len(r.job.Items)+1, r.periods); err != nil {
		return err
	}
	return r.object(sh, value)
}

func (r *jobReader) periodLabel(t int) error {
	if err := checkSize(0, t+1); err != nil {
		return err
	}
	label, err := r.str()
	r.job.PeriodLabels = append(r.job.PeriodLabels, label)
	return err
}

// readPerPeriod reads a lone number, or a list as long as every other. A Job
// cannot tell a list of one from a lone number, so lengths are compared here.
func readPerPeriod[T int64 | Decimal](r *jobReader, scratch *[]T, number func() (T, error)) ([]T, error) {
	if r.peek() != '[' {
		value, err := number()
		return []T{value}, err
	}
	start, values := r.pos, (*scratch)[:0]
	err := r.list(func(t int) error {
		if t == maxPeriods {
			return checkSize(0, t+1)
		}
		value, err := number()
		values = append(values, value)
		return err
	})
	*scratch = values
	switch {
	case err != nil:
		return nil, err
	case len(values) == 0:
		return nil, invalid("", "is an empty list")
	case r.periods == 0:
		r.periods, r.firstList = len(values), start
	case len(values) != r.periods:
		r.pos = start
		return nil, invalid("", "has %s, but the first per-period list, on line %d, has %d; each needs one value for each period",
			plural(len(values), "value"), lineAt(r.text, r.firstList), r.periods)
	}
	return slices.Clone(values), nil
}
