package search

import (
	"context"
	"go/build"
	"math/rand/v2"
	"path"
	"path/filepath"
	"reflect"
	"slices"
	"testing"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/modeltest"
	"example.com/cutplan/bnp/internal/prove/node"
)

// A mistake in finding plans must not be able to narrow a node or write a proof.
func TestFindersCannotReachANode(t *testing.T) {
	folders, _ := filepath.Glob("../../find/*")
	if len(folders) == 0 {
		t.Skip("there is no source under WebAssembly")
	}
	for _, folder := range append(folders, "../../find", "../../work") {
		pkg, err := build.ImportDir(folder, 0)
		if err != nil {
			continue // a file
		}
		for _, imported := range pkg.Imports {
			if slices.Contains([]string{"node", "prove", "record"}, path.Base(imported)) {
				t.Errorf("%s imports %s", folder, imported)
			}
		}
	}
}

func TestQueueGivesTheBestBoundFirst(t *testing.T) {
	m := modeltest.Parse(`{"stock":[{"length":10}],"items":[{"length":5,"demand":2}]}`)
	at := node.NewCurrent(m, model.NewIncumbent(m))
	var q queue
	for _, bound := range rand.New(rand.NewPCG(1, 1)).Perm(50) {
		at.Enter(node.Root(m, None))
		at.Apply(node.Floor{Bound: int64(bound)})
		q.push(&leaf{Node: at.Freeze()})
	}
	for want := range int64(50) {
		if got := q.pop().Bound(); got != want {
			t.Fatalf("got %d, want %d", got, want)
		}
	}
}

// Long enough for beams, windows and a restart, all with news to trade.
func TestLongSearchesRepeatAndKeepTheirBounds(t *testing.T) {
	t.Parallel()
	m := modeltest.Of(modeltest.Days(rand.New(rand.NewPCG(3, 3)), 8, 10))
	var runs [2][]State
	for n := range runs {
		_, err := Run(context.Background(), m, Options{Workers: 2, Memory: 1 << 28, Work: int64(modeltest.Rounds(4e8)), Report: func(s State) bool {
			runs[n] = append(runs[n], s)
			return true
		}})
		if err != nil {
			t.Fatal(err)
		}
	}
	last := runs[0][len(runs[0])-1]
	if !reflect.DeepEqual(runs[0], runs[1]) || len(runs[0]) < 3 || slices.ContainsFunc(runs[0], func(s State) bool { return s.Bound > last.Value }) {
		t.Errorf("%d and %d reports, which differ or pass the last plan", len(runs[0]), len(runs[1]))
	}
}

func TestPassingTheMemoryBudgetSaysSo(t *testing.T) {
	m := modeltest.Of(modeltest.Days(rand.New(rand.NewPCG(4, 3)), 30, 20))
	state, err := Run(context.Background(), m, Options{Workers: 1, Memory: 1000})
	if err != nil || state.Stop != Memory || state.Value == None {
		t.Errorf("stop %v, value %d, %v", state.Stop, state.Value, err)
	}
}

// Long enough for the second worker to anneal beside the first one's root.
func TestSearchesOfSheetsRepeat(t *testing.T) {
	t.Parallel()
	m := modeltest.Of(modeltest.Panels(rand.New(rand.NewPCG(5, 3)), 3, 14))
	var runs [2][]State
	for n := range runs {
		_, err := Run(t.Context(), m, Options{Workers: 2, Memory: 1 << 28, Work: int64(modeltest.Rounds(12e7)), Report: func(s State) bool {
			runs[n] = append(runs[n], s)
			return true
		}})
		if err != nil {
			t.Fatal(err)
		}
		last := runs[0][len(runs[0])-1]
		if !reflect.DeepEqual(runs[0], runs[n]) || len(runs[0]) < 3 || slices.ContainsFunc(runs[0], func(s State) bool { return s.Bound > last.Value }) {
			t.Fatalf("%d and %d reports, which differ or pass the last plan", len(runs[0]), len(runs[n]))
		}
	}
}

// The sheets have the area, but no two of the large panels share one.
func TestMendingMakesWayForTheProofThatNoPlanExists(t *testing.T) {
	t.Parallel()
	m := modeltest.Parse(`{"stock":[{"length":100,"width":100,"supply":1999}],
		"items":[{"length":51,"width":51,"demand":2000},{"length":30,"width":20,"demand":6000}]}`)
	state, err := Run(t.Context(), m, Options{Workers: 1, Memory: 1 << 28, Work: 4e8})
	if err != nil || state.Value != None || state.Bound != None {
		t.Errorf("value %d and bound %d after %d work, %v", state.Value, state.Bound, state.Work, err)
	}
}

// Among thousands of panels annealing gains a little for ever, and stays far from
// the plan that a dive finds.
func TestPanelsInManyCopiesAreRoundedFromTheRelaxation(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(3, 4))
	job := cutting.Job{Objective: cutting.Objects, Stock: []cutting.Stock{{Length: cutting.Int(250), Width: cutting.Int(250)}}}
	for range 20 {
		job.Items = append(job.Items, cutting.Item{Length: cutting.Int(40 + r.Int64N(140)), Width: cutting.Int(40 + r.Int64N(140)),
			Demand: []int64{50 + r.Int64N(200)}})
	}
	state, err := Run(t.Context(), modeltest.Of(job), Options{Workers: 1, Memory: 1 << 28, Work: 3e8})
	if err != nil || state.Value-state.Bound > 1 {
		t.Errorf("%d sheets and a bound of %d after %d work, %v", state.Value, state.Bound, state.Work, err)
	}
}
