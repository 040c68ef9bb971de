// Package proof checks that no plan of a job is cheaper than a plan's bound, or
// that the job has no plan at all.
//
// It shares no code with the solver, and uses no floating point. It turns the job
// into integers by itself, and then follows a proof line by line: each line splits
// a set of plans, or narrows one for a reason that a sum or a knapsack confirms.
// The solver's numbers only say where to look.
//
// The format, and the argument for each rule, are in docs/proofs.md. To write a
// proof, set Settings.Proof in package bnp.
//
// The files follow that page. job.go builds a job's models, whose plans are defined in
// model.go, books.go, setups.go, sheets.go and layouts.go, whose list comes from yields.go and
// boxes.go. check.go, tree.go and lemma.go keep sets of plans, and node.go, lots.go, bound.go,
// runs.go, cut.go and count.go hold the rules that narrow them.
package proof
