package main

import (
	"path/filepath"
	"testing"
)

func TestRackExample(t *testing.T) {
	left := filepath.Join(t.TempDir(), "left")
	t.Chdir("../..")
	const line = "solve examples/gate.csv --stock examples/rack.csv --kerf 2"
	expect(t, env{}, line, exitOK, "give --objective new_stock", "least waste")
	for _, ext := range []string{".csv", ".xlsx"} {
		expect(t, env{}, line+" --objective new_stock --min-offcut 600 --offcuts "+left+ext, exitOK,
			"Buy 2 bars, and pull 5 offcuts from the rack.", "Proven optimal: this plan cuts 12000 mm of new stock")
		expect(t, env{}, "convert examples/gate.csv --stock 6000 --stock "+left+ext, exitOK, "2 stock types marked as offcuts", `"offcut": true`)
	}
}

func TestSlittingExample(t *testing.T) {
	t.Chdir("../..")
	const job = " examples/slitting.csv --stock 1250 --trim 5 --max-leftover 60"
	expect(t, env{}, "solve"+job, exitUsage, "--stock-weight")
	expect(t, env{}, "solve"+job+" --stock-weight 10t", exitOK, "Buy 4 rolls.", "wastes 54 mm, and no plan wastes less",
		"SO-7301 185 mm 6 1480 kg 8500 kg 8880 kg", "SO-7302 152 mm 10 1216 kg 12000 kg 12160 kg")
	expect(t, env{}, "convert"+job+" --stock-weight 10t", exitOK, "ordered are lost", `"max_leftover": 60`, `"extra": 5`)
}

func TestMaxLeftoverFlag(t *testing.T) {
	expectAll(t, []call{
		{"solve weeks.json --max-leftover 0 --lot-for-lot", exitInfeasible, has("max_leftover")},
		{"verify weeks.json lot.json --max-leftover 4", exitFailure, has("leftover")},
		{"verify weeks.json lot.json --max-leftover 5", exitOK, nil},
		{"relax rules.json --max-leftover 1", exitInfeasible, nil},
		{"solve weeks.json --max-leftover wide", exitUsage, has("--max-leftover")},
		{"solve weeks.json --stock-weight 8t", exitUsage, has("counts pieces")},
	})
}
