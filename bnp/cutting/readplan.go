package cutting

import "errors"

var (
	planShape = shape{
		open: true, required: 1,
		fields: []string{"status", "objective", "bound", "reason", "mode", "cuts", "unmet"},
		added:  []string{"stopped", "warnings", "patterns", "patterns_bound", "stages"},
	}
	cutShape   = shape{open: true, required: 4, fields: []string{"period", "stock", "count", "pieces"}, added: []string{"first_cut", "strips"}}
	stripShape = shape{open: true, required: 2, fields: []string{"width", "count", "pieces", "strips"}}
	panelShape = shape{open: true, required: 2, fields: []string{"item", "count", "rotated"}}
	pieceShape = shape{open: true, required: 2, fields: []string{"item", "count"}}
	unmetShape = shape{open: true, required: 3, fields: []string{"period", "item", "count"}}
)

type planReader struct {
	scanner
	plan                            Plan
	hasObjective, hasBound, hasCuts bool
	pieces, strips                  int // entries read, in all cuts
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
	case "unmet":
		if !r.atListWith("item") {
			return r.skip()
		}
		err = r.list(r.unmet)
	case "stopped": // any word, as a later release may have more
		var word string
		word, err = r.str()
		r.plan.Stopped = Stop(word)
	case "stages":
		r.plan.Stages, err = r.stages()
	case "warnings":
		r.plan.Warnings, err = r.warnings()
	case "patterns":
		r.plan.Patterns, err = r.optionalCount()
	case "patterns_bound":
		r.plan.PatternsBound, err = r.optionalCount()
	}
	return err
}

// atListWith reports whether a list comes next with an entry that has the field. Earlier releases
// skipped "unmet" and a strip's "strips", so anything else there may be another program's.
func (r *planReader) atListWith(field string) bool {
	ahead := r.scanner
	err := ahead.list(func(int) error {
		return ahead.members(func(key []byte) error {
			if string(key) == field {
				return errFound
			}
			return ahead.skip()
		})
	})
	return errors.Is(err, errFound)
}

func (r *planReader) unmet(n int) error {
	if n == maxEntries {
		return pastLimit("", "the plan is past the limit of %d entries of unmet", maxEntries)
	}
	var entry Unmet
	err := r.object(&unmetShape, func(field string) (err error) {
		switch field {
		case "period":
			entry.Period, err = r.smallCount()
		case "item":
			entry.Item, err = r.str()
		case "count":
			entry.Count, err = r.count()
		}
		return err
	})
	r.plan.Unmet = append(r.plan.Unmet, entry)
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
	var atStrips *scanner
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
				piece, err := r.piece(&pieceShape)
				cut.Pieces = append(cut.Pieces, Piece{Item: piece.Item, Count: piece.Count})
				return err
			})
		case "first_cut":
			var name string
			name, err = r.str()
			if side := Direction(name); side == AlongLength || side == AlongWidth {
				cut.FirstCut = side
			}
		case "strips":
			atStrips = new(r.scanner)
			err = r.skip()
		}
		return err
	})
	if err == nil && cut.FirstCut != "" && atStrips != nil {
		cut.Strips, err = r.layout(*atStrips)
	}
	r.plan.Cuts = append(r.plan.Cuts, cut)
	return err
}

// layout goes back to read the strips of a cut, once its first_cut has shown it
// to be of a sheet. In any other cut, "strips" may be another program's field.
func (r *planReader) layout(start scanner) ([]Strip, error) {
	end := r.scanner
	r.scanner = start
	strips, err := r.stripList()
	if err != nil {
		return nil, within("strips", err)
	}
	r.scanner = end
	return strips, nil
}

func (r *planReader) stripList() ([]Strip, error) {
	var strips []Strip
	err := r.list(func(int) error {
		strip, err := r.strip()
		strips = append(strips, strip)
		return err
	})
	return strips, err
}

func (r *planReader) strip() (Strip, error) {
	if r.strips++; r.strips > maxEntries {
		return Strip{}, pastLimit("", "the plan is past the limit of %d entries of strips", maxEntries)
	}
	var strip Strip
	err := r.object(&stripShape, func(field string) (err error) {
		switch field {
		case "width":
			strip.Width, err = r.decimal()
		case "count":
			strip.Count, err = r.count()
		case "pieces":
			err = r.list(func(int) error {
				panel, err := r.piece(&panelShape)
				strip.Pieces = append(strip.Pieces, panel)
				return err
			})
		case "strips":
			if !r.atListWith("width") {
				return r.skip()
			}
			strip.Strips, err = r.stripList()
		}
		return err
	})
	return strip, err
}

func (r *planReader) piece(sh *shape) (Panel, error) {
	if r.pieces++; r.pieces > maxEntries {
		return Panel{}, pastLimit("", "the plan is past the limit of %d entries of pieces", maxEntries)
	}
	var piece Panel
	err := r.object(sh, func(field string) (err error) {
		switch field {
		case "item":
			piece.Item, err = r.str()
		case "count":
			piece.Count, err = r.count()
		case "rotated":
			piece.Rotated, err = r.boolean()
		}
		return err
	})
	return piece, err
}
