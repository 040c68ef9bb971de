package planning

import (
	"example.com/cutplan/bnp"
	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/cmd/cutplan/internal/reading"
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
	case *w == "just-in-time":
		return bnp.JustInTime, nil
	case job.HasSheets():
		const problem = "this does not apply to sheets, whose leftovers have two sides; " +
			"leave it out, as every plan of sheets has its offcuts gathered"
		return bnp.NoPreference, reading.Refuse(reading.InSetting("prefer", "leftover"), problem)
	}
	return bnp.LongestLeftover, nil
}
