package bnp

import (
	"fmt"

	"example.com/cutplan/bnp/cutting"
)

// load is the capacity, or one resource, as a reason speaks of it.
type load struct {
	resource string // empty for the capacity
	capacity []cutting.Decimal
}

// loadsOf lists those of a normalized job.
func loadsOf(job *cutting.Job) (loads []load) {
	if job.Capacity != nil {
		loads = append(loads, load{})
		for _, objects := range job.Capacity {
			loads[0].capacity = append(loads[0].capacity, cutting.Int(objects))
		}
	}
	for _, r := range job.Resources {
		loads = append(loads, load{r.Name, r.Capacity})
	}
	return loads
}

func (l load) String() string {
	if l.resource == "" {
		return "the capacity"
	}
	return fmt.Sprintf("the resource %q", l.resource)
}

func (l load) ofObject(s *cutting.Stock) cutting.Decimal {
	if l.resource == "" {
		return cutting.Int(1)
	}
	return s.Uses[l.resource]
}

func (l load) ofPiece(item *cutting.Item) cutting.Decimal { return item.Uses[l.resource] }

// alone is the job with no load but this one.
func (l load) alone(job *cutting.Job) *cutting.Job {
	sub := unloaded(job)
	if l.resource == "" {
		sub.Capacity = job.Capacity
	} else {
		sub.Resources = []cutting.Resource{{Name: l.resource, Capacity: l.capacity}}
	}
	return sub
}

// unloaded is the job with no load.
func unloaded(job *cutting.Job) *cutting.Job {
	sub := *job
	sub.Capacity, sub.Resources = nil, nil
	return &sub
}
