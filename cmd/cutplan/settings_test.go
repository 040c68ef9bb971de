package main

import (
	"os"
	"strings"
	"testing"
)

const gates = "Part,Sets,Qty,Length,Picked\nPost,3,2,1150,yes\nRail,3,4,900,no\n"

// The fixture is frozen: every later version must read it so.
func TestSettingsOfFormat1(t *testing.T) {
	saved := get(t, "testdata/format1/settings.json")
	inFolder(t)
	put(t, "shop.json", saved)
	put(t, "gates.csv", gates)
	put(t, "weeks.csv", "Length,Qty,Week 7,Week 8\n900,9,1,2\n")
	expect(t, env{}, "convert gates.csv --settings shop.json", exitOK, "18 pieces", `"kerf": 3`, `"max_pieces": 6`,
		`"length": 4000`)
	expect(t, env{}, "solve weeks.csv --settings shop.json --json", exitOK, "3 pieces", "2 periods", `"offcuts"`)
	expect(t, env{}, "convert weeks.json --settings shop.json", exitOK, `"kerf": 3`, `"length": 10`)
}

func TestAnswersAreKeptByHeader(t *testing.T) {
	inFolder(t)
	put(t, "gates.csv", gates)
	put(t, "moved.csv", "Week 9\nLENGTH,Picked,Qty,Part,Sets\n1000,no,1,Post,5\n800,yes,2,Rail,5\n")
	put(t, "other.csv", "Part,Sets,Qty,Length\nPost,3,2,1150\n")
	const answers = " --stock 6000 --kerf 3 --sets-column B --ignore-column E --skip-rows 3"
	expect(t, env{}, "convert gates.csv --save-settings shop.json"+answers, exitOK, "--skip-rows is not saved")
	expect(t, env{}, "convert gates.csv --settings shop.json", exitOK, "18 pieces", `"kerf": 3`)
	expect(t, env{stdin: strings.NewReader(gates)}, "convert - --settings shop.json", exitOK, "18 pieces")
	expect(t, env{}, "convert moved.csv --settings shop.json", exitOK, "15 pieces")

	// Flags win, also where they give a remembered column other work.
	expect(t, env{}, "convert gates.csv --settings shop.json --kerf 0.5 --sets-column none", exitOK, "6 pieces",
		`"kerf": 0.5`)
	expect(t, env{}, "convert gates.csv --settings shop.json --include-column E", exitOK, "6 pieces from 1 row")

	// Other headers are asked about, and their answers join the first.
	expect(t, env{}, "convert other.csv --settings shop.json", exitUsage, "no answers are saved", "--sets-column B")
	expect(t, env{}, "convert other.csv --settings shop.json --sets-column none --save-settings shop.json", exitOK)
	expect(t, env{}, "convert other.csv --settings shop.json", exitOK, "2 pieces", `"kerf": 3`)
	expect(t, env{}, "convert gates.csv --settings shop.json", exitOK, "18 pieces")
}

func TestSavedStockIsNamedFromTheFile(t *testing.T) {
	inFolder(t)
	put(t, "rack.csv", "Length,Nifer\n6000,3\n")
	if err := os.Mkdir("shop", 0o755); err != nil {
		t.Fatal(err)
	}
	expect(t, env{}, "convert parts.csv --stock rack.csv --stock-quantity-column B --save-settings shop/saw.json",
		exitOK)
	t.Chdir("shop")
	expect(t, env{}, "convert ../parts.csv --settings saw.json", exitOK, `quantity from "Nifer"`)
	expect(t, env{}, "solve ../parts.csv --settings saw.json --offcuts ../rack.csv", exitUsage, "is an input")
}

func TestBadSettings(t *testing.T) {
	inFolder(t)
	for content, cause := range map[string]string{
		weeks:                          "not a file of settings",
		`{"cutplan_settings": 2}`:      "newer cutplan",
		"{\"cutplan_settings\": 1,\n}": "line 2",
		`{"cutplan_settings": 1, "settings": {"kerff": 3}}`:           "--kerff: there is no such setting",
		`{"cutplan_settings": 1, "settings": {"max-pieces": "some"}}`: `--max-pieces: "some"`,
		`{"cutplan_settings": 1, "settings": {"kerf": {}}}`:           "not a text or a number",
	} {
		put(t, "shop.json", content)
		expect(t, env{}, "convert parts.csv --stock 6000 --settings shop.json", exitUsage, "shop.json", cause)
	}
	expect(t, env{}, "convert weeks.json --save-settings weeks.json", exitUsage, "would replace another file")
	expect(t, env{}, "solve weeks.json --save-settings new.json --out new.json", exitUsage, "new.json")
	if get(t, "weeks.json") != weeks {
		t.Error("the job was overwritten")
	}
}
