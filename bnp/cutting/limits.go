package cutting

// The limits on jobs and files; docs/limits.md lists them for users.
//
// maxCells × maxCount is below 2⁶³, so any sum of a job's quantities fits an int64.
const (
	maxFileBytes = 32 << 20
	maxNesting   = 64
	maxTextBytes = 4096 // one name, label, material or unit
	maxRows      = 250_000
	maxPeriods   = 10_000
	maxCells     = 4_000_000 // rows × periods; also (resources + uses) × periods
	maxEntries   = 500_000   // of cuts in a plan file, of strips, and of pieces in cuts and strips
	maxResources = 100
	maxNotes     = 32 // different names of notes in a job
	maxPlaces    = 18
	maxNumberLen = 100 // characters of one written number

	maxCount  int64 = 1e12 // demand, extra, supply and capacity
	maxAmount int64 = 1e12 // lengths, prices and rates
)

// checkSize refuses a job of too many rows, periods or both.
func checkSize(rows, periods int) error {
	switch {
	case rows > maxRows:
		return pastLimit("", "the job is past the limit of %d rows of stock and items", maxRows)
	case periods > maxPeriods:
		return pastLimit("", "the job is past the limit of %d periods", maxPeriods)
	case int64(rows)*int64(periods) > maxCells:
		return pastLimit("", "%d rows × %d periods is past the limit of %d", rows, periods, maxCells)
	}
	return nil
}

// checkResourceSize refuses too many resources, or too many entries in the rows' uses.
func checkResourceSize(resources, uses, periods int) error {
	switch {
	case resources > maxResources:
		return pastLimit("", "the job is past the limit of %d resources", maxResources)
	case int64(resources+uses)*int64(max(1, periods)) > maxCells:
		return pastLimit("", "%d resources and entries of uses × %s is past the limit of %d",
			resources+uses, plural(max(1, periods), "period"), maxCells)
	}
	return nil
}
