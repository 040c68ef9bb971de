package main

import (
	"cmp"
	"encoding/json"
	"math"
	"strings"

	"example.com/cutplan/bnp"
	"example.com/cutplan/bnp/cutting"
)

// priceLists are a relaxation's prices, as relax prints them.
type priceLists struct {
	Items []rowPrices `json:"items"`
	Stock []rowPrices `json:"stock"`
}

type rowPrices struct {
	Name   string        `json:"name"`
	Label  string        `json:"label,omitzero"`
	Prices []json.Number `json:"prices"` // by period
}

// newPriceLists leaves out the items that have no price.
func newPriceLists(job cutting.Job, prices *bnp.Prices) *priceLists {
	job, _ = job.Normalize() // for the names; it has been relaxed
	lists := &priceLists{Items: []rowPrices{}}
	for i, item := range job.Items {
		if prices.Items[i] != nil {
			lists.Items = append(lists.Items, newRowPrices(item.Name, item.Label, prices.Items[i]))
		}
	}
	for k, s := range job.Stock {
		lists.Stock = append(lists.Stock, newRowPrices(s.Name, s.Label, prices.Stock[k]))
	}
	return lists
}

func newRowPrices(name, label string, prices []float64) rowPrices {
	row := rowPrices{Name: name, Label: label}
	for _, price := range prices {
		row.Prices = append(row.Prices, significant(math.Round(price*1e6)/1e6)) // the rest is rounding
	}
	return row
}

// lines are a heading and a text for each row.
func (l *priceLists) lines() (lines [][2]string) {
	add := func(heading string, rows []rowPrices) {
		for _, row := range rows {
			texts := []string{cmp.Or(row.Label, row.Name) + ","}
			for _, price := range row.Prices {
				texts = append(texts, string(price))
			}
			lines = append(lines, [2]string{heading, strings.Join(texts, " ")})
		}
	}
	add("one more piece costs", l.Items)
	add("one more object saves", l.Stock)
	return lines
}
