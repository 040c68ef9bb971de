package bnp

import (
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
}

func (p *part) infeasible() bool { return p.state.Bound == search.None }

// named is the part's plan as cuts of the job.
func (p *part) named() []cutting.Cut {
	if p.laidOut != nil {
		return p.model.NamedLayouts(p.job, p.laidOut)
	}
	return p.model.Named(p.job, p.state.Cuts)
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

// split scales the job's materials apart, unless a capacity ties them together.
func split(job *cutting.Job) ([]*part, error) {
	jobs := []*cutting.Job{job}
	if job.Capacity == nil {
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
