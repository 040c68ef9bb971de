package main

import (
	"strings"
	"testing"
)

const panels = `{"unit": "mm", "kerf": 4, "stock": [{"length": 2000, "width": 1000}], "first_cut": "length",
	"items": [{"name": "Door", "length": 1700, "width": 400, "demand": [1, 1]}], "alpha": 0.01}`

func TestSheets(t *testing.T) {
	inFolder(t)
	put(t, "panels.json", panels)
	for _, c := range []call{
		{"solve panels.json -o p.json -o p.html -o p.svg -o p.xlsx -o p.csv", exitOK, has("Buy 1 sheet.", "Door (1700 × 400 mm)", "Proven optimal")},
		{"verify panels.json p.json", exitOK, has("The plan is valid: it comes to 0.65 m²", "holding panels 0.0068 m² (6800 mm²)")},
		{"compare panels.json", exitOK, has("Sheets cut", "Door (1700 × 400 mm)", "1.99 m²")},
		{"solve panels.json --min-offcut 40x25cm --offcuts rack.csv", exitOK, has("offcuts kept from 400 × 250 mm")},
		{"solve panels.json --min-offcut 0.1m×300mm", exitOK, has("offcuts kept from 300 × 100 mm", "2000 × 192 mm")},
		{"solve panels.json --min-offcut 150", exitOK, has("offcuts kept from 150 × 150 mm")},
		{"solve panels.json --min-offcut 300x", exitUsage, has("--min-offcut")},
		{"solve panels.json --min-offcut 300x200x18", exitUsage, has("--min-offcut")},
		{"solve weeks.json --min-offcut 3x2", exitUsage, has("--min-offcut 3x2", "give one length")},
	} {
		expect(t, env{}, c.line, c.code, c.parts...)
	}
	if rack := get(t, "rack.csv"); !strings.HasSuffix(rack, "Offcut,Arrival\nOffcut 1,296,400,2,yes,Period 1\n") {
		t.Errorf("the rack is:\n%s", rack)
	}
	put(t, "next.csv", "Length,Width,Quantity\n290,400,2\n")
	expect(t, env{}, "solve next.csv --stock rack.csv", exitOK, "Pull 2 offcuts from the rack.")
}

func TestBothKitchensAreOneJob(t *testing.T) {
	t.Chdir("../../examples")
	rules := func(line string) string {
		_, rest, _ := strings.Cut(expect(t, env{}, "convert "+line, exitOK, `"stock"`), `"stock"`)
		return rest
	}
	job, list := rules("kitchen.json"), rules("kitchen.csv --stock kitchen-stock.csv --kerf 4 --trim 10 --alpha 0.02 --objective waste")
	if job != list {
		t.Errorf("the job has:\n%s\nand the list has:\n%s", job, list)
	}
}

func TestStages(t *testing.T) {
	inFolder(t)
	put(t, "desk.csv", "Part,Length,Width,Qty\nTop,1600,750,1\nBack,2400,420,1\nFront,780,180,4\n")
	const desk = " desk.csv --stock 2440x1220 --no-rotate"
	for _, c := range []call{
		{"solve" + desk, exitOK, has("Buy 2 sheets.", "add --stages 3")},
		{"solve" + desk + " --stages 3 -o p.json --save-settings s.json", exitOK, has("Buy 1 sheet.", "in three stages")},
		{"verify" + desk + " p.json", exitFailure, has("stages")},
		{"verify desk.csv p.json --settings s.json", exitOK, has("The plan is valid")},
		{"render" + desk + " p.json --stages 3 -o p.html", exitOK, has("The plan is valid")},
		{"convert" + desk + " --stages any", exitOK, has(`"stages": "any"`)},
		{"relax" + desk + " --stages 3", exitUsage, has("two stages")},
		{"solve" + desk + " --stages 1", exitUsage, has("--stages", "from 2 up")},
		{"solve weeks.json --stages 3", exitUsage, has("--stages", "for sheets")},
	} {
		expect(t, env{}, c.line, c.code, c.parts...)
	}
}
