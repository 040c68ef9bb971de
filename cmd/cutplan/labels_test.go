package main

import (
	"strings"
	"testing"
)

func wantInFile(t *testing.T, name string, parts ...string) {
	t.Helper()
	text := get(t, name)
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%s lacks %q", name, part)
		}
	}
}

func TestNotesTravel(t *testing.T) {
	inFolder(t)
	put(t, "heads.csv", "Order,Mark,Length (mm),Angle,Qty,Due,Bin\n"+
		"J1,Head,1200,45,2,Week 1,=A1\nJ2,Head,1200,90,2,Week 1,<b>\nJ3,Jamb,1100,45,3,Week 2,B7\n")
	const heads = " heads.csv --stock 6000 --alpha 1 --note-column Bin"
	for _, c := range []call{
		{"solve" + heads + " -o p.json -o p.csv --labels l.html --min-offcut 2000", exitOK,
			has("2 × Head #1 (1200 mm) [Order: J1; Angle: 45; Bin: =A1]", "2 × Head #2 (1200 mm) [Order: J2")},
		{"convert" + heads + " -o job.json", exitOK, nil},
		{"render job.json p.json --labels again.html --min-offcut 2000", exitOK, nil},
		{"advance" + heads + " p.json --out next.csv", exitOK, nil},
		{"solve next.csv", exitOK, has("Jamb (1100 mm) [Order: J3; Angle: 45; Bin: B7]")},
		{"solve" + heads + " --labels l.pdf", exitUsage, has("--labels", ".html")},
	} {
		expect(t, env{}, c.line, c.code, c.parts...)
	}
	wantInFile(t, "p.json", `{"name": "Order", "text": "J2"}`)
	wantInFile(t, "p.csv", "Note: Order,Note: Angle,Note: Bin", "J1,45,'=A1")
	wantInFile(t, "l.html", "Bin: &lt;b&gt;", "<b>Offcut</b><b>2700 mm</b>", "size: A4")
	labels := get(t, "l.html")
	if n := strings.Count(labels, "<article"); n != 8 || labels != get(t, "again.html") {
		t.Errorf("there are %d labels for 7 pieces and an offcut, or the saved job gives others", n)
	}
}

// The first release wrote this plan, in which the heads of both orders are one item.
func TestPlanThatMergesRowsOpens(t *testing.T) {
	inFolder(t)
	put(t, "heads.csv", "Order,Mark,Length (mm),Angle left,Qty\nJ1,Head,1200,45,2\nJ2,Head,1200,90,2\n")
	put(t, "old.json", `{"status": "optimal", "objective": 1200, "bound": 1200,
		"cuts": [{"period": 1, "stock": "S1", "count": 1, "pieces": [{"item": "Head", "count": 4}]}]}`)
	for _, line := range []string{
		"verify heads.csv old.json", "render heads.csv old.json -o p.html", "solve heads.csv --start old.json",
	} {
		expect(t, env{}, line+" --stock 6000 --quiet", exitOK, "wastes 1200 mm", "Warning: the saved plan does not tell rows apart")
	}
}

func TestSparePiecesStayWithTheirOrder(t *testing.T) {
	inFolder(t)
	put(t, "posts.csv", "Order,Mark,Length,Qty,Already cut\nJ1,Post,900,2,5\nJ2,Post,900,3,0\n")
	expect(t, env{}, "solve posts.csv --stock 6000", exitOK, "3 × Post #2", "do not serve a row with other notes")
}

func TestBandingTravels(t *testing.T) {
	inFolder(t)
	put(t, "doors.csv", "Part,Length,Width,Qty,Due,L1,L2,W1,W2\n"+
		"Door,700,400,2,Week 1,Oak 2mm,Oak 2mm,ABS 1mm,\nShelf,500,300,3,Week 2,ABS 1mm,,,\n")
	const doors = " doors.csv --stock 2440x1220:5 --unit mm --no-rotate --alpha 9"
	for _, c := range []call{
		{"solve" + doors, exitOK, has("Door (700 × 400 mm)", "--deduct-banding")},
		{"solve" + doors + " --deduct-banding -o p.json -o p.html --labels l.html --label-sheet 5163", exitOK,
			has("Door (699 × 396 mm)", "700 × 400 mm", "2.8 m", "2.3 m")},
		{"convert" + doors + " --deduct-banding -o job.json", exitOK, nil},
		{"verify job.json p.json --deduct-banding", exitOK, has("The plan is valid")}, // it is not taken off twice
		{"advance" + doors + " --deduct-banding p.json --out next.csv", exitOK, nil},
		{"solve next.csv --deduct-banding", exitOK, has("Shelf (500 × 299 mm)", "ABS 1mm")},
	} {
		expect(t, env{}, c.line, c.code, c.parts...)
	}
	wantInFile(t, "p.json", `{"name": "Oak 2mm", "edges": 4, "length": 2800}`, `{"name": "ABS 1mm", "edges": 5, "length": 2300}`)
	wantInFile(t, "p.html", "A dashed line marks an edge to band")
	wantInFile(t, "l.html", `class="L1 L2 W1"`, "Finished 700 × 400 mm", "L1 L2: Oak 2mm", "size: Letter")
}
