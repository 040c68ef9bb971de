package page

import (
	"context"
	"strings"
	"time"

	"example.com/cutplan/bnp"
	"example.com/cutplan/internal/report"
)

// tradingTime is the most that is spent on finding plans with fewer set-ups.
const tradingTime = 15 * time.Second

// Trade is what fewer set-ups cost.
type Trade struct {
	HTML  string      `json:"html"` // a whole document, with the plot and the table
	Plans []TradePlan `json:"plans"`
}

// TradePlan is one line of the table.
type TradePlan struct {
	Found
	SetUps int64 `json:"setUps"`
}

// FewerSetUps searches for the cheapest plan with each number of set-ups, from a kept plan.
func FewerSetUps(ctx context.Context, f Form, kept string) (Trade, error) {
	j, err := f.load()
	if err != nil {
		return Trade{}, err
	}
	s := j.settings()
	s.TimeLimit, s.Start = tradingTime, j.start(kept)
	plans, err := bnp.SetupTrade(ctx, j.Job, s)
	if err != nil {
		return Trade{}, err
	}
	var t Trade
	for n, plan := range plans {
		plans[n].Warnings = j.WarningsOn(plan)
		if plan.Patterns != nil {
			text, _ := found(plan) // a verified plan can be written
			t.Plans = append(t.Plans, TradePlan{text, *plan.Patterns})
		}
	}
	table, err := report.NewTrade(j.Job, plans, j.View)
	if err != nil {
		return Trade{}, err
	}
	var sheet strings.Builder
	err = table.HTML(&sheet)
	t.HTML = sheet.String()
	return t, err
}
