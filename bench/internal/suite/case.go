// Package suite loads and draws benchmark cases, with what is known of their
// answers.
package suite

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"

	"example.com/cutplan/bnp/cutting"
)

// Case is a job, or a linear program in an MPS file.
type Case struct {
	Name   string
	Family string
	// Path is the file that holds exactly this case, if there is one.
	Path string
	// Job is nil for a linear program.
	Job   *cutting.Job
	Known Known
}

// Filter keeps the cases whose names match.
func Filter(cases []Case, pattern *regexp.Regexp) []Case {
	return slices.DeleteFunc(slices.Clone(cases), func(c Case) bool { return !pattern.MatchString(c.Name) })
}

// First keeps the first n cases of each family.
func First(cases []Case, n int) []Case {
	var kept []Case
	seen := map[string]int{}
	for _, c := range cases {
		if seen[c.Family]++; seen[c.Family] <= n {
			kept = append(kept, c)
		}
	}
	return kept
}

// edit returns the case with a changed copy of its job. The change may reorder
// or replace rows, but not write into their lists.
func (c Case) edit(change func(*cutting.Job)) Case {
	job := *c.Job
	job.Stock, job.Items = slices.Clone(job.Stock), slices.Clone(job.Items)
	change(&job)
	c.Job, c.Path = &job, ""
	return c
}

// Shuffled is a job with its rows in another order, which changes no answer.
func (c Case) Shuffled(seed uint64) Case {
	r := rand.New(rand.NewPCG(seed, 0))
	return c.edit(func(job *cutting.Job) {
		r.Shuffle(len(job.Stock), func(a, b int) { job.Stock[a], job.Stock[b] = job.Stock[b], job.Stock[a] })
		r.Shuffle(len(job.Items), func(a, b int) { job.Items[a], job.Items[b] = job.Items[b], job.Items[a] })
	})
}

// Grid returns each job under each pair of holding costs. The pair is the new
// family.
func Grid(cases []Case, alphas, betas []cutting.Decimal) []Case {
	var grid []Case
	for _, alpha := range alphas {
		for _, beta := range betas {
			for _, c := range cases {
				if c.Job.Alpha != alpha || c.Job.Beta != beta {
					c = c.edit(func(job *cutting.Job) { job.Alpha, job.Beta = alpha, beta })
					// Costs change the optimum, but not whether there is a plan.
					c.Known = Known{Status: c.Known.Status}
				}
				c.Family = fmt.Sprintf("alpha=%s beta=%s", alpha, beta)
				c.Name += " " + c.Family
				grid = append(grid, c)
			}
		}
	}
	return grid
}
