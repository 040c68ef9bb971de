// Package improve makes a draft better by one loop of moves, under a goal.
//
// A move edits the draft. The goal then says whether to keep the change: first no
// missing piece and no broken rule, then cost, then a wish. Each move's work and gains
// are counted, and set its share of the steps.
//
// The moves of this package take some pieces out and put them back (ruin and recreate).
// They know no rule by name, and serve bars and sheets alike.
package improve

import (
	"context"
	"math"

	"example.com/cutplan/bnp/internal/find/draft"
	"example.com/cutplan/internal/technique"
)

// Verdict is what a goal makes of a change.
type Verdict int

// The verdicts. A draft keeps all changes but those that are Worse.
const (
	Worse Verdict = iota - 1
	Level
	Better
)

// Goal judges the change that a draft has in hand.
type Goal func(*draft.Draft) Verdict

// Wish is the goal of choosing among the plans of one cost.
func Wish(compare Goal) Goal {
	return func(d *draft.Draft) Verdict {
		if !d.IsPlan() || d.Now.Cost != d.Before().Cost {
			return Worse
		}
		return compare(d)
	}
}

// Move is a way to change a draft.
type Move struct {
	ID technique.ID
	// Make edits the draft, and reports whether the change is worth a verdict.
	Make func() bool

	work, gains int64
}

// due ranks the moves for the next step. Each gets work in proportion to the root of its
// gains, so a move that has yet to gain is never starved.
func (m *Move) due() float64 { return math.Sqrt(float64(1+m.gains)) / float64(1+m.work) }

// Improver is the loop.
type Improver struct {
	*draft.Draft
	Goal  Goal
	Moves []*Move
	// Idle is the steps since the last one that was Better.
	Idle int
}

// Run takes steps until the draft's Work reaches a limit, or a step is Better. It reports
// whether one was.
func (im *Improver) Run(ctx context.Context, until int64) bool {
	switches := technique.Of(ctx)
	for im.Work < until && ctx.Err() == nil {
		if im.step(switches) == Better {
			im.Idle = 0
			return true
		}
		im.Idle++
	}
	return false
}

func (im *Improver) step(switches technique.Switches) Verdict {
	var move *Move
	for _, m := range im.Moves {
		if switches.On(m.ID) && (move == nil || m.due() > move.due()) {
			move = m
		}
	}
	began, verdict := im.Work, Worse
	im.Work += 50
	if move == nil {
		return Worse
	}
	if move.Make() {
		verdict = im.Goal(im.Draft)
	}
	if verdict == Worse {
		im.Undo()
	} else {
		im.Commit()
	}
	move.work += im.Work - began
	if verdict == Better {
		move.gains++
	}
	switches.Ledger.Record(move.ID, im.Work-began, verdict == Better)
	return verdict
}
