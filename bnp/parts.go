package bnp

import (
	"slices"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/prove/record"
	"example.com/cutplan/bnp/internal/tree/search"
)

// part is some of a job's materials, which nothing ties to the others.
type part struct {
	job     *cutting.Job
	model   *model.Model
	proof   *record.Scope // nil unless one is written
	state   search.State
	laidOut []model.Layout // the finished plan, after the quick pass
	work    int64          // of all its searches
	nodes   int64          // of earlier searches
	ended   bool           // by proof or by the gap

	// For a best effort.
	strict    *part       // under the job's own rules, until a plan is known to keep those
	unsettled bool        // what it gives up and owes is not proven least
	hindrance search.Stop // why not, if time was not the cause
}

// proven is the model that a proof speaks of.
func (p *part) proven() *model.Model {
	if p.model.Nests() {
		return p.model.ByArea()
	}
	return p.model
}

func (p *part) infeasible() bool { return p.state.Bound == search.None }

// named is the part's plan in the job's terms.
func (p *part) named() namedPlan {
	if p.laidOut != nil {
		return nameLayouts(p.job, p.model, p.laidOut)
	}
	return nameCuts(p.job, p.model, p.state.Cuts)
}

// namedPlan is what a plan cuts and gives up, by the job's rows.
type namedPlan struct {
	cuts  []cutting.Cut
	unmet []cutting.Unmet
}

func nameCuts(job *cutting.Job, m *model.Model, cuts []model.Cut) namedPlan {
	return namedPlan{m.Named(job, cuts), m.Unmet(job, cuts)}
}

func nameLayouts(job *cutting.Job, m *model.Model, layouts []model.Layout) namedPlan {
	return namedPlan{m.NamedLayouts(job, layouts), m.Unmet(job, model.CutsOf(layouts))}
}

// fill gives a plan all that some parts cut and give up, by period.
func fill(plan *cutting.Plan, parts ...namedPlan) {
	plan.Cuts, plan.Unmet = []cutting.Cut{}, nil
	for _, p := range parts {
		plan.Cuts = append(plan.Cuts, p.cuts...)
		plan.Unmet = append(plan.Unmet, p.unmet...)
	}
	slices.SortStableFunc(plan.Cuts, func(a, b cutting.Cut) int { return a.Period - b.Period })
	slices.SortStableFunc(plan.Unmet, func(a, b cutting.Unmet) int { return a.Period - b.Period })
}

// byMaterial splits a job into one per material, in order of first mention.
func byMaterial(job *cutting.Job) []*cutting.Job {
	var jobs []*cutting.Job
	index := map[string]*cutting.Job{}
	of := func(material string) *cutting.Job {
		if index[material] == nil {
			sub := *job
			sub.Stock, sub.Items = nil, nil
			index[material], jobs = &sub, append(jobs, &sub)
		}
		return index[material]
	}
	for _, item := range job.Items {
		sub := of(item.Material)
		sub.Items = append(sub.Items, item)
	}
	for _, s := range job.Stock {
		sub := of(s.Material)
		sub.Stock = append(sub.Stock, s)
	}
	return jobs
}

// split scales the job's materials apart, unless a capacity or a resource ties them together.
func split(job *cutting.Job) ([]*part, error) {
	jobs := []*cutting.Job{job}
	if job.Capacity == nil && len(job.Resources) == 0 {
		jobs = byMaterial(job)
	}
	var parts []*part
	for _, sub := range jobs {
		m, err := model.New(sub)
		if err != nil {
			if _, whole := model.New(job); whole != nil {
				err = whole // it counts rows as the caller does
			}
			return nil, err
		}
		parts = append(parts, &part{job: sub, model: m, state: search.Unstarted(m)})
	}
	return parts, nil
}
