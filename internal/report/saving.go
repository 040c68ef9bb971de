package report

import (
	"io"
	"slices"

	"example.com/cutplan/bnp/cutting"
)

// Saving says to a planner what planning ahead saves. The multiperiod plan must have
// cuts, and may have been found without the other.
func (c *Comparison) Saving() string {
	const alone = "cutting each period on its own"
	gain, known := c.gain()
	switch {
	case c.lot.plan.Status == cutting.Infeasible:
		return "Only planning ahead meets the demand: " + alone + " runs out."
	case !known:
		return "What planning ahead saves is not known: no plan was found in time for " + alone + "."
	case gain.Sign() < 0:
		return "This plan is not yet as good as " + alone + ". A longer search will do better."
	case gain.Sign() == 0:
		return "Planning ahead saves nothing in this plan: " + alone + " does as well."
	}
	against := alone
	if c.lot.plan.Status != cutting.Optimal {
		against = "the best plan found for " + alone
	}
	return "Planning ahead saves " + c.ahead.spoken(gain) + share(gain, exactly(c.lot.costs.Objective)) +
		" in " + c.ahead.goal().name + ", against " + against + "."
}

// HTML writes the two plans' figures and what is cut early, as sections for a page.
func (c *Comparison) HTML(w io.Writer) error {
	t, err := templates()
	if err != nil {
		return err
	}
	figures := c.sideBySide()
	figures.name, figures.header[1], figures.header[2] = "Side by side", "This plan", "Each period alone"
	figures.rows = slices.Delete(figures.rows, 0, 1) // the statuses, which Saving puts in words
	for _, section := range c.ahead.pageTables(figures, c.earlyTable()) {
		if err := t.ExecuteTemplate(w, "section", section); err != nil {
			return err
		}
	}
	return nil
}
