// Package cutting describes cutting jobs and their plans, reads and writes
// them, and checks a plan against its job.
//
// It holds no solver code and no arithmetic in floating point: [Verify] is
// exact, and does not depend on how a plan was found. No function changes its
// arguments. A bad job or file gives an [*InputError] that names the field, and
// a bad plan gives an error that matches [ErrWrongPlan].
package cutting
