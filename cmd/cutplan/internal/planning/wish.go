package planning

import (
	"errors"

	"example.com/cutplan/bnp"
	"example.com/cutplan/bnp/cutting"
)

// Wish is the value of --prefer.
type Wish string

// Preference is the wish as a search of the job takes it. Nil is no wish.
func (w *Wish) Preference(job cutting.Job) (bnp.Preference, error) {
	switch {
	case w == nil:
		return bnp.NoPreference, nil
	case *w == "patterns":
		return bnp.FewestPatterns, nil
	case job.HasSheets():
		return bnp.NoPreference, errors.New("--prefer leftover does not apply to sheets, whose leftovers have two sides; leave it out, as every plan of sheets has its offcuts gathered")
	}
	return bnp.LongestLeftover, nil
}
