package page

import (
	"bytes"
	"compress/gzip"
	"context"
	"encoding/json"
	"errors"
	"strings"
	"time"

	"example.com/cutplan/bnp"
	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/internal/report"
)

const (
	maxProofBytes = 64 << 20 // packed
	// planEvery is how often a plan is sent again for its bound alone.
	planEvery = time.Second
	// comparingTime is the most that is spent on cutting each period on its own.
	comparingTime = 10 * time.Second
)

// Found is a plan as JSON text, so that a script never rounds its numbers.
type Found struct {
	Plan  string `json:"plan,omitempty"`
	Proof []byte `json:"proof,omitempty"` // gzipped; nil if it grew too large
}

// News is how a search stands. It has the best plan whenever that has changed,
// so that the page can end the search at any moment and lose nothing.
type News struct {
	Found
	Figures []string `json:"figures"`
}

func found(plan cutting.Plan) (Found, error) {
	text, err := json.Marshal(plan)
	return Found{Plan: string(text)}, err
}

// Solve searches for a form's plan, and records its proof. It starts from the kept plan, if that suits the form.
func Solve(ctx context.Context, f Form, kept string, tell func(News)) (Found, error) {
	j, err := f.load()
	if err != nil {
		return Found{}, err
	}
	figures, err := report.Progress(j.Job, j.View)
	if err != nil {
		return Found{}, err
	}
	var proof cappedBuffer
	packer, _ := gzip.NewWriterLevel(&proof, gzip.BestSpeed) // the level is valid
	var sent time.Time
	s := j.settings()
	s.Prefer, s.BestEffort, s.Start = j.prefer, j.flags.BestEffort, j.start(kept)
	if !s.BestEffort { // which has three goals, and a proof speaks of one
		s.Proof = packer
	}
	s.Progress = func(p bnp.Progress) {
		news := News{Figures: strings.Split(strings.Replace(figures(p.Plan), "  bound ", "  none below ", 1), "  ")}
		if report.HasCuts(p.Plan) && (p.Improved || time.Since(sent) > planEvery) {
			news.Found, _ = found(p.Plan) // a verified plan can be written
			sent = time.Now()
		}
		tell(news)
	}
	result, err := bnp.Solve(ctx, j.Job, s)
	if err != nil && !errors.Is(err, bnp.ErrProofNotWritten) {
		return Found{}, err
	}
	proven := s.Proof != nil && err == nil && packer.Close() == nil
	if j.prefer == bnp.NoPreference || j.prefer == bnp.FewestPatterns {
		result.Plan = j.TopUp(result.Plan)
	}
	answer, err := found(result.Plan)
	if proven {
		answer.Proof = proof.Bytes()
	}
	return answer, err
}

// start returns a plan if it is valid for the job, or nil.
func (j job) start(text string) *cutting.Plan {
	kept, err := cutting.ReadPlan(strings.NewReader(text))
	if err != nil || !report.HasCuts(kept) {
		return nil
	}
	plan := cutting.Plan{Cuts: kept.Cuts, Unmet: kept.Unmet}
	if j.flags.BestEffort {
		plan.Mode = cutting.BestEffort
	}
	if _, err := cutting.EvaluatePlan(j.Job, plan); err != nil {
		return nil
	}
	return &plan
}

// Compare cuts each period on its own, and says what a plan saves against that.
func Compare(ctx context.Context, f Form, plan string) (Saving, error) {
	j, ahead, err := f.loadWith(plan, "")
	if err != nil {
		return Saving{}, err
	}
	s := j.settings()
	s.TimeLimit = comparingTime
	lot, err := bnp.LotForLot(ctx, j.Job, s)
	if err != nil {
		return Saving{}, err
	}
	comparison, err := report.Compare(j.Job, ahead, lot.Plan, j.View)
	if err != nil {
		return Saving{}, err
	}
	var tables strings.Builder
	err = comparison.HTML(&tables)
	return Saving{comparison.Saving(), tables.String()}, err
}

// Saving is what planning ahead saves.
type Saving struct {
	Text string `json:"text"`
	HTML string `json:"html"` // the two plans side by side, and what is cut early
}

func (j job) settings() bnp.Settings {
	return bnp.Settings{TimeLimit: j.flags.TimeLimit, Workers: 1, MemoryLimit: j.flags.MemoryLimit << 20}
}

// cappedBuffer refuses to grow past maxProofBytes.
type cappedBuffer struct{ bytes.Buffer }

func (b *cappedBuffer) Write(p []byte) (int, error) {
	if b.Len()+len(p) > maxProofBytes {
		b.Buffer = bytes.Buffer{}
		return 0, errors.New("the proof is too large to keep")
	}
	return b.Buffer.Write(p)
}
