package modeltest_test

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/modeltest"
)

// The engine's tests cover a rule only if the generators draw it, and can be
// repeated only if a seed decides the model.
func TestGeneratorsAreSeededAndDrawEveryRule(t *testing.T) {
	rules := map[string]func(*model.Model) bool{
		"capacity": (*model.Model).HasLoads,
		"surplus":  (*model.Model).Surplus,
		"holding":  (*model.Model).Dear,
		"rack":     (*model.Model).Rack,
		"pieces":   func(m *model.Model) bool { return m.MaxPieces() > 0 },
		"strips":   func(m *model.Model) bool { return m.Strips() > 0 },
		"leftover": func(m *model.Model) bool { return m.Stock[0].Least > 0 },
		"offcuts": func(m *model.Model) bool {
			return slices.ContainsFunc(m.Stock, func(s model.Stock) bool { return s.Free })
		},
	}
	for name, generator := range map[string]struct {
		draw  func(*rand.Rand) *model.Model
		rules []string
	}{
		"Medium": {modeltest.Medium, []string{"capacity", "surplus", "holding", "rack", "pieces"}},
		"Shop":   {modeltest.Shop, []string{"capacity", "surplus", "leftover", "offcuts"}},
		"Sheets": {modeltest.Sheets, []string{"capacity", "surplus", "holding", "strips", "offcuts"}},
	} {
		var models []*model.Model
		for seed := range uint64(100) {
			m := generator.draw(rand.New(rand.NewPCG(seed, 1)))
			if !reflect.DeepEqual(m, generator.draw(rand.New(rand.NewPCG(seed, 1)))) {
				t.Fatalf("%s: seed %d gives two models", name, seed)
			}
			models = append(models, m)
		}
		for _, rule := range generator.rules {
			if !slices.ContainsFunc(models, rules[rule]) {
				t.Errorf("%s never draws the rule %q", name, rule)
			}
		}
	}
}
