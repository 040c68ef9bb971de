package main

import (
	"encoding/json"
	"strings"
	"testing"
)

func TestAssumptionsTravelWithThePlan(t *testing.T) {
	inFolder(t)
	put(t, "frame.csv", "Qty,Description,Length\n2,SHS 50x50x3,1150\n3,RHS 80x40x3,620\n")
	const assumed = `rows that differ in "Description" are taken as different materials`
	var plan struct {
		Objective int
		Warnings  []string
	}
	out := expect(t, env{}, "solve frame.csv --stock 6000 --workers 1 --json --quiet", exitOK)
	if err := json.Unmarshal([]byte(out), &plan); err != nil || plan.Objective != 7840 || len(plan.Warnings) != 1 || !strings.Contains(plan.Warnings[0], assumed) {
		t.Errorf("got %+v, %v", plan, err)
	}
	expect(t, env{}, "solve frame.csv --stock 6000 --workers 1 --quiet", exitOK, assumed)
	expect(t, env{}, "convert frame.csv --stock 6000", exitOK, assumed)
	if out := expect(t, env{}, "solve frame.csv --stock 6000 --workers 1 --json --material-column none", exitOK); strings.Contains(out, "warnings") {
		t.Errorf("nothing is assumed, but: %s", out)
	}
}

func TestTheOfferedFlagSettlesADoubt(t *testing.T) {
	inFolder(t)
	put(t, "gates.csv", "Part,Sets,Qty,Length\nRail,4,2,1150\nPost,2,3,620\n")
	expect(t, env{}, "solve gates.csv --stock 6000", exitUsage, `"Qty" could be for each of them`, "--sets-column B", "--sets-column none")
	expect(t, env{}, "convert gates.csv --stock 6000 --sets-column B", exitOK, "14 pieces")
	expect(t, env{}, "convert gates.csv --stock 6000 --sets-column none", exitOK, "5 pieces")
}

func TestPanelListsAndTheirFlags(t *testing.T) {
	inFolder(t)
	put(t, "doors.csv", "Part,Length,Width,Thickness,Qty\nDoor,600,1000,18,2\n")
	const doors, held = "solve doors.csv --workers 1 --quiet --stock 2000x700", "no panel is turned"
	expect(t, env{}, doors, exitInfeasible, held)
	if out := expect(t, env{}, doors+" --rotate --min-offcut 90 --offcuts rack.csv", exitOK, "Proven optimal"); strings.Contains(out, held) {
		t.Errorf("the flag settles it, but: %s", out)
	}
	put(t, "strips.csv", "Length,Width,Thickness\n900,90,18\n")
	expect(t, env{}, "convert strips.csv --stock rack.csv", exitOK, `"width": 100`, `"material": "18"`, `"offcut": true`)

	expect(t, env{}, "convert doors.csv --stock 2000x700 --rotate --first-cut width --out doors.json", exitOK)
	expect(t, env{}, "convert doors.json --first-cut length", exitOK, `"rotate": true`, `"first_cut": "length"`)
	expect(t, env{}, "solve doors.json --no-rotate", exitInfeasible)
	expect(t, env{}, "solve doors.json --max-pieces 3", exitUsage, "--max-pieces", "cuts sheets")
	expect(t, env{}, "solve doors.json --max-leftover 3", exitUsage, "--max-leftover", "cuts sheets")
	expect(t, env{}, "solve weeks.json --rotate", exitUsage, "--rotate", "no width")
}
