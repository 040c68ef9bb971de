package table

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"example.com/cutplan/internal/measure"
)

// firstItem reads a list, and describes its first item with all that travels with it.
func firstItem(t *testing.T, list, args string) string {
	t.Helper()
	t.Chdir(t.TempDir())
	if err := os.WriteFile("list.csv", []byte(list), 0o600); err != nil {
		t.Fatal(err)
	}
	r, err := run(t, strings.Fields("list.csv "+args)...)
	if err != nil {
		return err.Error()
	}
	it := r.Job.Items[0]
	text := fmt.Sprint(it.Length, "×", it.Width)
	if b := it.Banding; b != nil {
		text += " " + strings.Join([]string{b.Length1, b.Length2, b.Width1, b.Width2}, "|")
	}
	for _, note := range it.Notes {
		text += " " + note.Name + "=" + note.Text
	}
	return text
}

func TestBanding(t *testing.T) {
	const lead, side, deduct = "Part,Length,Width,Qty,", "\nSide,720,560,2,", " --deduct-banding"
	for name, c := range map[string]struct{ list, args, want string }{
		"names":           {lead + "L1,L2,W1,W2" + side + "ABS white,,-,Oak", "", "720×560 ABS white|||Oak"},
		"ticks":           {lead + "L1,L2,W1,W2" + side + "1,0,x,no", "", "720×560 Tape||Tape|"},
		"thicknesses":     {lead + "L1,L2,W1,W2" + side + "2,0.4,1,0", deduct, "719×557.6 2 mm|0.4 mm|1 mm|"},
		"bare last edges": {"Part,Length,Width,Qty,Material,L1,L2,W1,W2\nSide,720,560,2,Ply 12mm,1 mm,,,\nTop,800,500,2,Ply 12mm,2 mm,1 mm,,", "", "720×560 1 mm|||"},
		"spellings":       {lead + "L1,L2,W1,W2" + side + `2.0,"0,40",.5,0.0`, "", "720×560 2 mm|0.4 mm|0.5 mm|"},
		"inches":          {lead + "L1,L2,W1,W2" + side + "1/32,0.02,,", "", "720×560 1/32 in|0.02 in||"},
		"codes":           {lead + "L1,L2,W1,W2" + side + "12,,1,", "", "720×560 Tape 12||Tape 1|"},
		"one tape":        {lead + "L1,L2,W1,W2,Edge thickness,Edge material" + side + "1,0,1,1,2,Oak", deduct, "716×558 Oak 2 mm||Oak 2 mm|Oak 2 mm"},
		"margins":         {lead + "Top,Bottom,Left,Right" + side + "x,,,x", "", "720×560 Tape|||Tape"},
		"upright":         {"Part,Height,Width,Qty,Top,Bottom,Left,Right" + side + "x,,,x", "", "720×560 |Tape|Tape|"},
		"german":          {"Teil,Länge,Breite,Anzahl,Kante vorne,Kante hinten,Kante links,Kante rechts" + side + "ABS,,ABS,", "", "720×560 ABS||ABS|"},
		"counts":          {lead + "Long edges,Short edges" + side + "1,2", "", "720×560 Tape||Tape|Tape"},
		"counts, wide":    {lead + "Long edges,Short edges\nFront,200,560,2,1,0", "", "200×560 ||Tape|"},
		"numbered":        {lead + "Edge 1,Edge 2,Edge 3,Edge 4" + side + ",ABS,ABS,", "", "720×560 |ABS|ABS|"},
		"grain across":    {lead + "Grain,L1,L2,W1,W2" + side + "width,ABS,,,", "", "560×720 ||ABS|"},
		"no edge named":   {lead + "Edging" + side + "2L1W", "", "720×560 Edging=2L1W"},
		"by flags":        {lead + "P,Q,R,U" + side + "ABS,,,", " --banding-column U --banding-column R --banding-column Q --banding-column P", "720×560 |||ABS"},
		"too few flags":   {lead + "P" + side + "ABS", " --banding-column P", "name four columns"},
		"no thickness":    {lead + "L1,L2,W1,W2" + side + "x,,,", deduct, "give --tape-thickness"},
		"thickness given": {lead + "L1,L2,W1,W2" + side + "x,,,", deduct + " --tape-thickness 0.5", "720×559.5"},
		"nothing left":    {lead + "L1,L2,W1,W2\nSlip,720,4,2,2,2,,", deduct, "leaves nothing"},
	} {
		t.Run(name, func(t *testing.T) {
			if got := firstItem(t, c.list+"\n", "--stock 2800x2070 --unit mm"+c.args); !strings.Contains(got, c.want) {
				t.Errorf("got %s, want %s", got, c.want)
			}
		})
	}
}

func TestThicknessInATapesName(t *testing.T) {
	for name, want := range map[string]string{
		"ABS white (1 mm x 22 mm)": "1mm", "22 x 0,8 mm": "0.8mm", "0.4x22mm": "0.4mm", "PVC 23x2": "2mm",
		`Maple 1/32"`: "0.03125in", "U708 2mm": "2mm", "ABS 22 mm": "", "W1000 ST9": "", `Oak 7/8"`: "",
	} {
		got := ""
		if l := thicknessIn(name); l.Value != nil {
			got = measure.Text(l.Value) + l.Unit.String()
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}

func TestNotes(t *testing.T) {
	const list = "Order no.,Mark,Length,Angle left,Qty,Bin\nJ1,Head,1200,45,2,B7\nJ2,Head,1200,90,2,B7\n"
	for args, want := range map[string]string{
		"":                   "1200×0 Order no.=J1 Angle left=45",
		"--note-column Bin":  "1200×0 Order no.=J1 Angle left=45 Bin=B7",
		"--ignore-column A":  "1200×0 Angle left=45",
		"--note-column none": "1200×0",
	} {
		if got := firstItem(t, list, "--stock 6000 "+args); got != want {
			t.Errorf("with %q: got %s, want %s", args, got, want)
		}
	}
}
