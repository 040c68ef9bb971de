package fewer

import "math"

// shares divides the work between exchanging and recutting. The first is best where orders allow
// extra pieces or runs are long, and the second on many small orders that must come out exactly.
type shares struct {
	exchanging, recutting account
	total                 float64 // all work so far
}

// account is recent work, and what it has gained. The past fades.
type account struct{ work, gain float64 }

func (s *shares) note(exchanged bool, work int64, gain float64) {
	s.total += float64(work)
	kept := math.Exp(-float64(work) / (1 + remembered*s.total))
	s.exchanging = account{kept * s.exchanging.work, kept * s.exchanging.gain}
	s.recutting = account{kept * s.recutting.work, kept * s.recutting.gain}
	own := &s.recutting
	if exchanged {
		own = &s.exchanging
	}
	own.work += float64(work)
	own.gain += gain
}

// exchangingIsDue goes by the gains for each unit of work. While neither gains, exchanging gets
// most of it, unless only the count of set-ups may change.
func (s *shares) exchangingIsDue(counting bool) bool {
	prior := idleShare
	if counting {
		prior = 1 - idleShare
	}
	idle := idleGain / (1 + s.total)
	exchanging := s.exchanging.gain/(1+s.exchanging.work) + prior*idle
	recutting := s.recutting.gain/(1+s.recutting.work) + (1-prior)*idle
	share := min(max(exchanging/(exchanging+recutting), 1-idleShare), idleShare)
	return s.exchanging.work < share*(s.exchanging.work+s.recutting.work)
}
