package cover

import "math"

// Belief propagation.
//
// A pattern's message to a piece is the odds that a cover has the pattern, were that piece not
// there to be covered. Just one pattern may have the piece, so it answers each with the ratio
// 1 / Σ (the others' messages). A pattern's odds are the product of its pieces' ratios, and its
// next message to one of them is the product of the others'. That is exact if patterns and
// pieces form a tree.

// believe passes so many rounds of messages, and works out the state's odds and entropy. It
// reports false if some piece is in no pattern.
func (s *Search) believe(x *state, rounds int) bool {
	s.charge(int64(len(x.due) + len(x.messages)*(20+8*rounds)))
	s.sum(x)
	for i, due := range x.due {
		if due && s.sums[i] == 0 {
			return false
		}
	}
	x.odds = make([]float64, len(x.patterns))
	for range rounds {
		s.pass(x)
		s.sum(x) // afresh, since messages of very different sizes leave rounding errors
	}
	x.entropy = s.entropy(x)
	return true
}

// sum adds up the messages to each piece.
func (s *Search) sum(x *state) {
	clear(s.sums)
	for n, p := range x.patterns {
		messages := x.messages[n*s.stride:]
		for k, i := range s.Patterns[p] {
			s.sums[i] += messages[k]
		}
	}
}

// pass renews each pattern's messages in turn. Each moves only to the geometric mean of its old
// and its new value, or they would swing.
func (s *Search) pass(x *state) {
	sums, ratios := s.sums, s.ratios
	for n, p := range x.patterns {
		pattern, messages := s.Patterns[p], x.messages[n*s.stride:]
		odds := 1.0
		for k, i := range pattern {
			ratios[k] = 1 / within(sums[i]-messages[k])
			odds *= ratios[k]
		}
		x.odds[n] = odds
		for k, i := range pattern {
			message := within(math.Sqrt(odds / ratios[k] * messages[k]))
			sums[i] += message - messages[k]
			messages[k] = message
		}
	}
}

// within keeps a sum of messages positive and finite.
func within(v float64) float64 {
	if v < 1/maxMessage {
		return 1 / maxMessage
	}
	if v > maxMessage {
		return maxMessage
	}
	return v
}

// chance is the probability that some odds stand for, short of 1.
func chance(odds float64) float64 { return odds / (1 + odds) * (1 - 1e-12) }

// entropy is Bethe's estimate, less a penalty for beliefs that have not settled. They never do
// where there is no cover.
func (s *Search) entropy(x *state) (entropy float64) {
	covered := s.sums
	clear(covered)
	for n, p := range x.patterns {
		pattern, c := s.Patterns[p], chance(x.odds[n])
		entropy += float64(len(pattern)-1)*(1-c)*math.Log(1-c) - c*math.Log(c)
		for _, i := range pattern {
			covered[i] += c
		}
	}
	for i, due := range x.due {
		if due {
			entropy -= errorWeight * math.Abs(covered[i]-1)
		}
	}
	return entropy
}
