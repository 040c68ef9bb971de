package cutting

var (
	planShape = shape{
		open: true, required: 1,
		fields: []string{"status", "objective", "bound", "reason", "mode", "cuts"},
		added:  []string{"stopped", "warnings", "patterns", "patterns_bound"},
	}
	cutShape   = shape{open: true, required: 4, fields: []string{"period", "stock", "count", "pieces"}}
	pieceShape = shape{open: true, required: 2, fields: []string{"item", "count"}}
)

type planReader struct {
	scanner
	plan                            Plan
	hasObjective, hasBound, hasCuts bool
	pieces                          int // entries read, in all cuts
}

func parsePlan(text []byte) (Plan, error) {
	r := planReader{scanner: scanner{text: text}}
	if err := r.document(func() error { return r.object(&planShape, r.field) }); err != nil {
		return Plan{}, err
	}
	switch status := r.plan.Status; {
	case status == Infeasible || status == Unknown:
	case !r.hasObjective:
		return Plan{}, invalid("objective", "is missing, but the status is %q", status)
	case !r.hasBound:
		return Plan{}, invalid("bound", "is missing, but the status is %q", status)
	case !r.hasCuts:
		return Plan{}, invalid("cuts", "is missing, but the status is %q", status)
	}
	return r.plan, nil
}

func (r *planReader) field(field string) (err error) {
	switch field {
	case "status":
		r.plan.Status, err = r.status()
	case "objective":
		r.hasObjective = true
		r.plan.Objective, err = r.decimal()
	case "bound":
		r.hasBound = true
		r.plan.Bound, err = r.decimal()
	case "reason": // may quote several names, so it has no limit of its own
		var reason []byte
		reason, err = r.quoted("text in double quotes")
		r.plan.Reason = string(reason)
	case "mode":
		r.plan.Mode, err = r.str()
	case "cuts":
		r.hasCuts = true
		err = r.list(r.cut)
	case "stopped": // any word, as a later release may have more
		var word string
		word, err = r.str()
		r.plan.Stopped = Stop(word)
	case "warnings":
		r.plan.Warnings, err = r.warnings()
	case "patterns":
		r.plan.Patterns, err = r.optionalCount()
	case "patterns_bound":
		r.plan.PatternsBound, err = r.optionalCount()
	}
	return err
}

// optionalCount returns nil for a value that is no count, which is then skipped.
func (r *planReader) optionalCount() (*int64, error) {
	n, err := r.count()
	if err != nil {
		return nil, err
	}
	return &n, nil
}

func (r *planReader) warnings() ([]string, error) {
	var texts []string
	err := r.list(func(n int) error {
		if n == maxEntries {
			return pastLimit("", "the plan is past the limit of %d warnings", maxEntries)
		}
		text, err := r.quoted("text in double quotes")
		texts = append(texts, string(text))
		return err
	})
	if err != nil {
		return nil, err
	}
	return texts, nil
}

func (r *planReader) status() (Status, error) {
	name, err := r.str()
	if err != nil {
		return "", err
	}
	switch status := Status(name); status {
	case Optimal, Feasible, Infeasible, Unknown:
		return status, nil
	}
	return "", invalid("", "must be %q, %q, %q or %q, not %q", Optimal, Feasible, Infeasible, Unknown, excerpt(name))
}

func (r *planReader) cut(n int) error {
	if n == maxEntries {
		return pastLimit("", "the plan is past the limit of %d cuts", maxEntries)
	}
	var cut Cut
	err := r.object(&cutShape, func(field string) (err error) {
		switch field {
		case "period":
			cut.Period, err = r.smallCount()
		case "stock":
			cut.Stock, err = r.str()
		case "count":
			cut.Count, err = r.count()
		case "pieces":
			err = r.list(func(int) error {
				piece, err := r.piece()
				cut.Pieces = append(cut.Pieces, piece)
				return err
			})
		}
		return err
	})
	r.plan.Cuts = append(r.plan.Cuts, cut)
	return err
}

func (r *planReader) piece() (Piece, error) {
	if r.pieces++; r.pieces > maxEntries {
		return Piece{}, pastLimit("", "the plan is past the limit of %d entries of pieces", maxEntries)
	}
	var piece Piece
	err := r.object(&pieceShape, func(field string) (err error) {
		switch field {
		case "item":
			piece.Item, err = r.str()
		case "count":
			piece.Count, err = r.count()
		}
		return err
	})
	return piece, err
}
