package main

import (
	"cmp"
	"encoding/json"
	"math"
	"strconv"
	"time"

	"example.com/cutplan/bnp"
	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/internal/plain"
	"example.com/cutplan/internal/report"
)

type relaxCmd struct {
	JSON      bool   `group:"Output" help:"Print the result as JSON."`
	Model     string `group:"Search" enum:"patterns,arcflow" default:"patterns" help:"patterns (column generation) or arcflow (the explicit program)."`
	LotForLot bool   `group:"Search" xor:"prices" help:"Relax each period alone and in order."`
	Prices    bool   `group:"Output" xor:"prices" help:"Also give what one more piece or object is worth, by row and period."`
	timeLimitFlag
	jobFlags
}

func (c *relaxCmd) run(e *env) error {
	in, err := c.load(e)
	if err != nil {
		return err
	}
	if err := needTwoStages("relax", in.Job); err != nil {
		return err
	}
	settings := bnp.RelaxSettings{LotForLot: c.LotForLot, Prices: c.Prices, TimeLimit: time.Duration(c.TimeLimit)}
	if c.Model == "arcflow" {
		settings.Formulation = bnp.ArcFlow
	}
	ctx, release := e.interruptible()
	defer release()
	relaxation, err := bnp.Relax(ctx, in.Job, settings)
	if err != nil {
		return err
	}

	result := linearResult{
		Status: string(relaxation.Status), Model: c.Model,
		Reason: relaxation.Reason, Stopped: relaxation.Stopped, Warnings: in.Warnings,
	}
	if c.LotForLot {
		result.Mode = cutting.LotForLot
	}
	if relaxation.Status == cutting.Optimal {
		// No cost is negative, and what is left of a zero below 1e-9 is rounding.
		result.Objective = significant(max(math.Round(relaxation.Objective*1e9)/1e9, 0))
	}
	if relaxation.Prices != nil {
		result.Prices = newPriceLists(in.Job, relaxation.Prices)
	}
	return cmp.Or(result.print(e, c.JSON), outcome(relaxation.Status))
}

// linearResult is the answer to a linear program.
type linearResult struct {
	Status    string       `json:"status"`
	Objective json.Number  `json:"objective,omitzero"`
	Model     string       `json:"model,omitzero"`
	Mode      string       `json:"mode,omitzero"`
	Reason    string       `json:"reason,omitzero"`
	Stopped   cutting.Stop `json:"stopped,omitzero"`
	Prices    *priceLists  `json:"prices,omitzero"`
	Warnings  []string     `json:"warnings,omitempty"`
}

func (r linearResult) print(e *env, asJSON bool) error {
	if asJSON {
		return report.WriteJSON(e.stdout, r)
	}
	lines := [][2]string{{"status", r.Status}, {"objective", string(r.Objective)}, {"model", r.Model}, {"mode", r.Mode}, {"reason", r.Reason}}
	if r.Stopped != "" {
		lines = append(lines, [2]string{"stopped", report.Advice(r.Stopped)})
	}
	if r.Prices != nil {
		lines = append(lines, r.Prices.lines()...)
	}
	for _, warning := range r.Warnings {
		lines = append(lines, [2]string{"warning", warning})
	}
	text := ""
	for _, line := range lines {
		if line[1] != "" {
			text += line[0] + ": " + plain.Sentence(line[1]) + "\n"
		}
	}
	return e.printf("%s", text)
}

// significant writes x to twelve digits; the simplex method vouches for no more.
func significant(x float64) json.Number {
	if x == 0 {
		return "0" // not -0
	}
	return json.Number(strconv.FormatFloat(x, 'g', 12, 64))
}

// needTwoStages refuses what the library would, but says what to do about it.
func needTwoStages(command string, job cutting.Job) error {
	if job.Stages <= 2 {
		return nil
	}
	return usagef("%s models sheets in two stages only, which gives no bound for more; give --stages 2, or use solve", command)
}
