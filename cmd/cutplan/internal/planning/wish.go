package planning

import "example.com/cutplan/bnp"

// Wish is the value of --prefer.
type Wish string

// Preference is the wish as a search takes it. Nil is no wish.
func (w *Wish) Preference() bnp.Preference {
	switch {
	case w == nil:
		return bnp.NoPreference
	case *w == "patterns":
		return bnp.FewestPatterns
	}
	return bnp.LongestLeftover
}
