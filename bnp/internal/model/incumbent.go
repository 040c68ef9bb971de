package model

import (
	"math"
	"slices"
)

// None is the value of no plan, and the bound of a model that has none.
const None = math.MaxInt64

// Incumbent is the best plan known. It takes only what the model accepts, so no
// mistake in finding plans can reach a result.
type Incumbent struct {
	// Deaf makes it refuse every plan, for tests that steer the search.
	Deaf bool

	model *Model
	cuts  []Cut
	value int64
}

// NewIncumbent has no plan yet.
func NewIncumbent(m *Model) *Incumbent { return &Incumbent{model: m, value: None} }

// Cuts is the plan, which must not be changed.
func (b *Incumbent) Cuts() []Cut { return b.cuts }

// Value is the plan's cost, or None.
func (b *Incumbent) Value() int64 { return b.value }

// Offer keeps the cuts if they are a better plan.
func (b *Incumbent) Offer(cuts []Cut) bool {
	value, ok := b.model.Value(cuts)
	if !ok || value >= b.value || b.Deaf {
		return false
	}
	b.cuts = slices.Clone(cuts)
	b.value = value
	return true
}

// Adopt takes the plan of another incumbent of the same model, if it is better.
func (b *Incumbent) Adopt(from *Incumbent) {
	if from.value < b.value {
		b.cuts, b.value = from.cuts, from.value
	}
}
