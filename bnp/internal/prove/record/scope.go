package record

import "example.com/cutplan/bnp/internal/model"

// Scope is the model that a search proves things of: a part of the job, or a lemma.
type Scope struct {
	journal *journal
	model   int64
	nested  bool // within a worker, whose journal it shares

	flushes, start int // where in the journal a lemma began
}

// Part is the scope of one of the job's parts, counted from 0.
func (f *File) Part(n int) *Scope {
	if f == nil {
		return nil
	}
	return &Scope{journal: &journal{file: f}, model: int64(n + 1)}
}

// Join opens a lemma on the model that model.Model.Join makes.
func (s *Scope) Join(ends []int) *Scope {
	numbers := make([]int64, len(ends))
	for n, t := range ends {
		numbers[n] = int64(t)
	}
	return s.lemma("join", numbers)
}

// Period opens a lemma on the model that model.Model.Period makes.
func (s *Scope) Period(growth []int64) *Scope { return s.lemma("period", growth) }

// Layouts opens a lemma on the model that lists all that a sheet can yield.
func (s *Scope) Layouts() *Scope { return s.lemma("layouts", nil) }

// Plain opens a lemma on the model that model.Model.Plain makes.
func (s *Scope) Plain() *Scope { return s.lemma("plain", nil) }

// SetUps opens a lemma on the model that model.Model.FewestSetUps makes of a part.
func (s *Scope) SetUps(value int64) *Scope { return s.lemma("setups", []int64{value}) }

func (s *Scope) lemma(kind string, numbers []int64) *Scope {
	if s == nil {
		return nil
	}
	j := s.journal
	l := &Scope{
		journal: j,
		model:   j.file.models.Add(1),
		nested:  s.nested,
		flushes: j.flushes,
		start:   len(j.text),
	}
	j.line("lemma", l.model, s.model).word(kind).numbers(numbers...).end()
	l.share()
	return l
}

// share puts the lines before those of the workers that are about to start.
func (s *Scope) share() {
	if !s.nested {
		s.journal.flush()
	}
}

// Close ends a lemma. One that is of no use is taken back, if it has not gone out yet.
func (s *Scope) Close(useful bool) {
	if s == nil {
		return
	}
	j := s.journal
	j.at = 0
	if useful || j.flushes > s.flushes {
		j.line("qed", s.model).end()
	} else {
		j.text = j.text[:s.start]
	}
	s.share()
}

// Limit notes that only plans that cost at most this are wanted.
func (s *Scope) Limit(limit int64) {
	if s != nil && limit != model.None {
		s.journal.line("cutoff", s.model, limit).end()
		s.share()
	}
}

// Misfit shows that a model has no plan because items that are due fit no stock: they
// alone have a multiplier, and are in no pattern.
func (s *Scope) Misfit(m *model.Model) {
	unfit := m.Unfit()
	s.refute(m, func(j int) int64 {
		if line := m.LineOf(j); line < len(unfit) && unfit[line] {
			return 1
		}
		return 0
	})
}

// Short shows that a model has no plan because the pieces of a material that are due
// by a period are larger than all its stock.
func (s *Scope) Short(m *model.Model, material, period int) {
	s.refute(m, func(j int) int64 {
		switch {
		case m.PeriodOf(j) > period || m.IsSetUp(j) || m.MaterialOf(m.LineOf(j)) != material:
			return 0
		case m.IsItem(j):
			return m.Length(j)
		}
		return -m.Length(j)
	})
}

// refute writes a ray by tally. The rules that tie a strip's two lines cancel theirs.
func (s *Scope) refute(m *model.Model, ray func(j int) int64) {
	if s == nil {
		return
	}
	s.journal.line("root", s.journal.file.nodes.Add(1), s.model).end()
	s.journal.line("bound", 0)
	for j := range m.CutTallies() {
		s.journal.numbers(ray(j))
	}
	for n, rule := range m.Rules {
		if rule.Kind != model.Tie {
			continue
		}
		made := rule.Terms[0].Tally
		next, hasNext := m.Next(made)
		if ray(made) != 0 && (!hasNext || ray(next) == 0) {
			s.journal.variable(variable{"r", int64(n)}).numbers(ray(made))
		}
	}
	s.journal.end()
	s.share()
}
