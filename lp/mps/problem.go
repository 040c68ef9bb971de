// Package mps reads and writes linear and integer programs in the MPS format,
// fixed or free, and hands them to package lp.
package mps

import "example.com/cutplan/lp"

// Problem is a linear program, some of whose columns may be marked as integers.
// A missing bound is an infinity.
type Problem struct {
	Name     string
	Maximize bool
	Constant float64 // added to the objective
	Rows     []Row   // the constraints; the objective is not among them
	Columns  []Column
}

// Row is a constraint: Lower ≤ activity ≤ Upper.
type Row struct {
	Name         string
	Lower, Upper float64
}

// Column is a variable. Its entries index Problem.Rows.
type Column struct {
	Name               string
	Cost, Lower, Upper float64
	Integer            bool
	Entries            []lp.Entry
}

// Solver returns a solver loaded with the linear relaxation of p. It always
// minimises, so the costs are negated if p.Maximize is set.
func (p *Problem) Solver() *lp.Solver {
	s := lp.New()
	for _, r := range p.Rows {
		s.AddRow(r.Lower, r.Upper, nil)
	}
	for _, c := range p.Columns {
		s.AddColumn(p.sense()*c.Cost, c.Lower, c.Upper, c.Entries)
	}
	return s
}

// Objective returns the objective of a solver made by p.Solver, with p's own
// sign and constant.
func (p *Problem) Objective(s *lp.Solver) float64 {
	return p.sense()*s.Objective() + p.Constant
}

func (p *Problem) sense() float64 {
	if p.Maximize {
		return -1
	}
	return 1
}
