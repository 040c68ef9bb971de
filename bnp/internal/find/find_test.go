package find

import (
	"context"
	"math/rand/v2"
	"testing"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/find/greedy"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/modeltest"
	"example.com/cutplan/bnp/internal/prove/master"
	"example.com/cutplan/bnp/internal/work"
)

// solved is a master at the root. Nested searches are single dives.
func solved(m *model.Model) (env *work.Env, ms *master.Master, bound int64) {
	env, ms = work.NewEnv(context.Background(), m, 1), master.New(m, 1<<28)
	env.Solve = func(q work.Query) work.Answer {
		inner, ms, bound := solved(q.Model)
		inner.Best.Offer(q.Start)
		new(diver).dive(inner, ms, master.NewDomain(q.Model), bound, min(q.Limit, inner.Best.Value()-1))
		return work.Answer{Cuts: inner.Best.Cuts(), Value: inner.Best.Value(), Bound: bound}
	}
	ms.Load(master.NewDomain(m), model.None)
	ms.PinFixed()
	return env, ms, ms.Solve(env.Ctx, master.Goal{Ceiling: model.None - 1, Known: model.NoLower, Converge: true}).Bound
}

func objective(m *model.Model, value int64) float64 {
	x, _ := m.Objective(value).Float64()
	return x
}

func TestDiveFindsAPerfectPacking(t *testing.T) {
	m := modeltest.Parse(`{"stock":[{"length":100}],"items":[{"length":45,"demand":97},{"length":36,"demand":610},
		{"length":31,"demand":395},{"length":14,"demand":211}],"objective":"objects"}`)
	env, ms, bound := solved(m)
	if !new(diver).dive(env, ms, master.NewDomain(m), bound, bound) || objective(m, env.Best.Value()) != 453 {
		t.Errorf("got %v, want 453", objective(m, env.Best.Value()))
	}
}

func TestBeamsBeatGreedyUnderEveryRule(t *testing.T) {
	for name, change := range map[string]func(*cutting.Job){
		"none":           func(*cutting.Job) {},
		"capacity":       func(j *cutting.Job) { j.Capacity = []int64{6, 6, 6, 6, 6, 6, 2, 2, 6, 6} },
		"supply":         func(j *cutting.Job) { j.Stock[0].Supply = []int64{2, 2, 2, 2, 2, 2, 2, 2, 2, 2} },
		"pieces":         func(j *cutting.Job) { j.MaxPieces, j.Trim = 4, cutting.Int(10) },
		"overproduction": func(j *cutting.Job) { j.Overproduction = true },
		"materials": func(j *cutting.Job) {
			j.Stock[1].Material, j.Items[0].Material, j.Items[1].Material, j.Items[2].Material = "oak", "oak", "oak", "oak"
		},
	} {
		job := modeltest.Days(rand.New(rand.NewPCG(5, 5)), 10, 12)
		change(&job)
		m := modeltest.Of(job)
		env, ms, _ := solved(m)
		cuts, _ := greedy.Plan(env.Ctx, m, greedy.Style{Ahead: true})
		plain, ok := m.Value(cuts)
		b := newBeams(m, ms, 1<<28)
		for range firstBeams {
			b.improve(env)
		}
		if !ok || env.Best.Value() >= plain {
			t.Errorf("%s: %v against greedy's %v (a plan: %v)", name, objective(m, env.Best.Value()), objective(m, plain), ok)
		}
	}
}

func TestWindowsImproveAndAreNotTriedTwice(t *testing.T) {
	m := modeltest.Of(modeltest.Days(rand.New(rand.NewPCG(6, 5)), 4, 8))
	env, _, _ := solved(m)
	cuts, _ := greedy.Plan(env.Ctx, m, greedy.Style{})
	env.Best.Offer(cuts)
	first := env.Best.Value()
	var own, other windows
	for own.boost == 0 {
		own.improve(env)
	}
	for _, trial := range own.news {
		other.learn(trial)
	}
	if other.improve(env); env.Best.Value() >= first || other.news != nil {
		t.Errorf("from %d to %d, or another worker tried a window again", first, env.Best.Value())
	}
}
