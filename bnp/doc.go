// Package bnp finds the cheapest plan for cutting bars, rolls, profiles or sheets over
// several periods, and proves it, by branch and price.
//
// Describe a job with package [example.com/cutplan/bnp/cutting], and call
// [Solve]. [LotForLot] plans each period alone, [Relax] solves the linear
// relaxation, and [Export] writes the job for another solver.
//
// # Guarantees
//
// Every plan has passed [cutting.Verify]. Every bound, and the statuses optimal
// and infeasible, rest on integer arithmetic: floating point only guides the
// search.
//
// On one machine, a job and a number of workers give the same plan every time
// that the search ends before its time limit or cancellation.
//
// Calls are safe side by side, change none of their arguments, print nothing,
// and leave no goroutine behind. A panic in a worker or a callback comes back
// as an error.
package bnp
