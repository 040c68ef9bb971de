package main

import "testing"

func TestSetupFlags(t *testing.T) {
	inFolder(t)
	put(t, "rolls.csv", "Width (mm),Rolls,Due\n1000,4,Week 1\n600,4,Week 2\n")
	put(t, "machines.csv", "Name,Machine,Width (mm),Max knives,Trim (mm),Minutes each,Minutes per period\n"+
		"Wide,PM2,2650,4,25,12,480\nNarrow,PM1,1300,2,10,9,400\n")
	put(t, "p.json", `{"status": "feasible", "objective": 1740, "bound": 0, "cuts": [
		{"period": 1, "stock": "Wide", "count": 2, "pieces": [{"item": "I1", "count": 2}]},
		{"period": 2, "stock": "Narrow", "count": 2, "pieces": [{"item": "I2", "count": 2}]}]}`)
	const saved = " rolls.csv p.json --settings shop.json"
	for _, c := range []call{
		{"convert rolls.csv --stock machines.csv --setup-cost 120 --min-run 2 --save-settings shop.json", exitOK,
			has(`"setup_cost": 120`, `"min_run": 2`, `"max_pieces": 4, "uses": {"PM2": 12}`)},
		{"verify" + saved, exitOK, has("set-up costs 240 mm", "runs of at least 2")},
		{"verify" + saved + " --min-run 3", exitFailure, has("min_run is 3")},
		{"verify" + saved + " --min-run 0", exitUsage, has("--min-run")},
		{"verify" + saved + " --setup-cost lots", exitUsage, has("--setup-cost")},
		{"advance" + saved + " --min-offcut 500 --out next.csv", exitOK, has("--min-run 2 --setup-cost 120")},
		{"convert next.csv", exitOK, has(`"max_pieces": 2, "uses": {"PM1": 9}`,
			`"offcut": true, "max_pieces": 4, "uses": {"PM2": 12}`, `{"name": "PM2", "capacity": 480}`)},
	} {
		expect(t, env{}, c.line, c.code, c.parts...)
	}
	put(t, "doors.csv", "Length,Width,Qty\n700,400,2\n")
	expect(t, env{}, "solve doors.csv --stock 2440x1220 --setup-cost 5", exitUsage, "--setup-cost", "cuts sheets")
	expect(t, env{}, "solve doors.csv --stock 2440x1220 --min-run 5", exitUsage, "--min-run", "cuts sheets")
}

func TestUnderDelivery(t *testing.T) {
	inFolder(t)
	put(t, "rolls.csv", "Width (mm),Rolls,Qty tolerance\n1000,41,±5%\n")
	const rolls = " rolls.csv --stock 4100@900 --stock-word rolls"
	for _, c := range []call{
		{"solve" + rolls, exitOK, has("Buy 11 rolls")},
		{"solve" + rolls + " --under-delivery -o p.json -o p.csv", exitOK, has("Buy 10 rolls", "#1 1000 mm 41 40 39")},
		{"verify rolls.csv p.json --stock 4100@900 --under-delivery", exitOK, nil},
		{"verify rolls.csv p.json --stock 4100@900", exitFailure, has("1 short")},
	} {
		expect(t, env{}, c.line, c.code, c.parts...)
	}
	wantInFile(t, "p.json", `{"item": "I1", "ordered": 41, "delivered": 40}`, `"count": 10`)
	wantInFile(t, "p.csv", "Ordered,Delivered,Difference", "I1,1000,41,40,-1")
}

func TestTrade(t *testing.T) {
	inFolder(t)
	put(t, "rolls.csv", "Order,Width (mm),Rolls\n<b>,300,7\n")
	put(t, "doors.csv", "Length,Width,Qty\n700,400,2\n")
	put(t, "list-1.csv", "Width (mm),Rolls\n300,7\n")
	const rolls = " rolls.csv --stock 1000"
	for _, c := range []call{
		{"trade" + rolls + " -o t.csv -o t.svg -o t.html --plans p.json --plans p.txt", exitOK,
			has("2 900 mm 3 1", "1 4900 mm 4000 mm 4000 mm 7 1", "Proven optimal", "p-2.json, p-2.txt, p-1.json")},
		{"verify rolls.csv p-1.json --stock 1000", exitOK, has("wastes 4900 mm")},
		{"trade" + rolls + " --json", exitOK, has(`{"setups": 1, "objective": 4900, "above_cheapest": 4000`)},
		{"trade list-1.csv --stock 1000 --plans list.csv", exitFailure, has("list-1.csv is an input")},
		{"trade" + rolls + " -o t.xlsx", exitUsage, has("--out", ".svg")},
		{"trade doors.csv --stock 2440x1220", exitUsage, has("bars and rolls only")},
		{"trade long.json -o none.svg --plans none.txt", exitInfeasible, has("Infeasible", "did not write none.svg, none.txt")},
	} {
		expect(t, env{}, c.line, c.code, c.parts...)
	}
	wantInFile(t, "t.csv", "1,4900,4000,7,4900,1")
	wantInFile(t, "t.svg", "<title>1 set-up: 4900 mm</title>")
	wantInFile(t, "t.html", "<title>2 set-ups: 900 mm</title>", "Per set-up saved")
	wantInFile(t, "list-1.csv", "Width (mm),Rolls")
}
