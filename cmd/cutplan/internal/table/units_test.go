package table

import (
	"testing"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/internal/measure"
)

func TestDecimalMarks(t *testing.T) {
	check(t, []example{
		{name: "settled by a length", list: "Length;Qty\n1.840;6\n412,5;10", want: "I1=1840x6 I2=412.5x10 | S1=6000", notes: "decimal comma"},
		{name: "settled by a weight", list: "Length;Qty;Weight\n1.840;6;12,5\n975;8;3", want: twoBare},
		{name: "not settled by a position", list: "Pos;Length;Qty\n1.1;1.840;6", fails: "--decimal"},
		{name: "not settled by a whole number", list: "Length;Qty\n1,840;6\n975;8", fails: "--decimal"},
		{name: "settled by the flag", list: "Length;Qty\n1.840;6\n975;8", args: "--decimal comma", want: twoBare},
		{name: "against the flag", list: "Length;Qty\n412.5;6", args: "--decimal comma", fails: "does not agree with --decimal comma"},
		{name: "both marks", list: "Length;Qty\n412,5;1\n20.25;1\n1.840;1", fails: "line 4|--decimal"},
		{name: "points among commas", list: "Length,Qty\n92.625,5\n41.375,4\n120,1", args: "--stock 144", want: "I1=92.625x5 I2=41.375x4 I3=120x1 | S1=144", warns: "decimal point"},
		{name: "metres among commas", list: "Length (m),Qty\n1.840,6", args: "--stock 6", want: "I1=1.84x6 | S1=6 | m", warns: "decimal point"},
		{name: "thousands among commas", list: "Length,Qty\n\"1,840\",6\n975,8", want: twoBare, warns: "decimal point"},
		{name: "quoted comma alone", list: "Length,Qty\n\"1,840\",6", fails: "--decimal"},
		{name: "point for thousands among commas", list: "Length,Qty\n1.840,6\n975,8", fails: "--decimal"},
		{name: "long point for thousands", list: "Length (mm),Qty\n12.500,6\n975,8", args: "--stock 15000", fails: "--decimal"},
		{name: "three decimals throughout", list: "Length (mm),Qty\n975.000,8.000\n12.500,1.000", want: "I1=975x8 I2=12.5x1 | S1=6000 | mm", warns: "decimal point"},
		{name: "a speck by another column", list: "Length;Qty;Weight\n1,840;6;12,5\n975;8;3", fails: "--decimal"},
		{name: "specks beside the stock", list: "Length,Qty\n1.840,6\n2.310,4", fails: "line 2|--decimal"},
		{name: "specks for stock", list: "Length,Qty\n1840,6", stock: "Length,Qty\n6.000,2", fails: "--stock-decimal"},
		{name: "a long total", list: "Name,Length,Qty\nA,3.483,60\nB,975,1\nTotal,209.955,61", fails: "line 2|--decimal"},
		{name: "three decimals after a comma", list: "Length (mm),Qty\n\"670,500\",1", fails: "--decimal"},
		{name: "inches", list: "Length (in)\tQty\n92.625\t5", args: "--stock 96", want: "I1=92.625x5 | S1=96 | in", warns: "decimal point"},
		{name: "a thousand pieces", list: "Length,Qty\n975,\"1,200\"", want: "I1=975x1200 | S1=6000", warns: "decimal point"},
		{name: "one or a thousand pieces", list: "Length;Qty\n975;1.000", fails: `"Qty"|--decimal`},
		{name: "one or a thousand among commas", list: "Length,Qty\n975,1.000\n500,12", fails: `"Qty"|--decimal`},
		{name: "spaces and apostrophes", list: "Length;Qty\n1\u202f840;6\n2'310;4", want: "I1=1840x6 I2=2310x4 | S1=6000"},
		{name: "stock has its own mark", list: "Length;Qty\n1.840;6", stock: "Length,Qty\n2412.5,1", args: "--decimal comma", want: "I1=1840x6 | S1=2412.5x1"},
		{name: "stock in doubt", list: "Length,Qty\n1840,6", stock: "Length;Qty\n6.000;1", fails: "stock.csv|--stock-decimal"},
		{name: "stock follows the flag", list: "Length;Qty\n1.840;6", stock: "Length;Qty\n6.000;1", args: "--decimal comma", want: "I1=1840x6 | S1=6000x1"},
		{name: "flags", list: "Length,Qty\n1840,6", args: "--kerf 3.175 --trim 2,5 --stock 6000,5@28,90", want: "I1=1840x6 | S1=6000.5@28.9 kerf=3.175 trim=2.5"},
		{name: "flag in doubt", list: "Length,Qty\n1840,6", args: "--stock 6,000", fails: "--stock 6,000|decimal comma"},
		{name: "noise", list: "Length,Qty\n412.49999999999994,6", want: "I1=412.5x6 | S1=6000", notes: "noise"},
		{name: "thirds", list: "Length,Qty\n333.333333333333,6", fails: "line 2|--round"},
		{name: "rounded", list: "Length,Qty\n333.333333333333,6\n10.25,1", args: "--round 0.1", want: "I1=333.3x6 I2=10.3x1 | S1=6000", notes: "2 lengths rounded"},
	})
}

func TestUnits(t *testing.T) {
	const mm, bare = "Length (mm),Qty\n1840,6", "Length,Qty\n1840,6"
	check(t, []example{
		{name: "from the header", list: "Length in cm,Qty\n184,6", args: "--stock 6m --kerf 3mm", want: "I1=184x6 | S1=600 | cm kerf=0.3"},
		{name: "inch mark in the header", list: "Length (\"),Qty\n41.5,6", args: "--stock 8'", want: "I1=41.5x6 | S1=96 | in"},
		{name: "glued to the header", list: "LENGTHMM,QTY\n1840,6", args: "--stock 6m", want: "I1=1840x6 | S1=6000 | mm"},
		{name: "from a title", list: "All dimensions in cm\nLength,Qty\n184,6", args: "--stock 6m", want: "I1=184x6 | S1=600 | cm"},
		{name: "from a column", list: "Length,Unit,Qty\n1.84,m,6\n975,mm,8", want: twoBare + " | mm"},
		{name: "a column of pieces", list: "Length,Qty,Unit\n1840,6,pcs\n975,8,pcs", want: twoBare},
		{name: "cell over header", list: "Length (mm),Qty\n1.84 m,6\n975,8", want: twoBare + " | mm"},
		{name: "header over cell for bare stock", list: "Length (ft),Qty\n7.5,4\n3' 2\",2", args: "--stock 16", want: "I1=90x4 I2=38x2 | S1=192 | in"},
		{name: "yards", list: "Length (yd),Qty\n2,6", fails: "unknown unit"},
		{name: "bare pieces, stock in metres", list: bare, args: "--stock 6m", want: "I1=1840x6 | S1=6000 | mm", warns: "taken as millimetres"},
		{name: "bare but for the kerf", list: bare, args: "--kerf 3mm", want: "I1=1840x6 | S1=6000 | mm kerf=3", warns: "taken as millimetres"},
		{name: "centimetres or millimetres", list: "Length,Qty\n184,6", args: "--stock 6m", fails: "line 2|--unit"},
		{name: "feet or inches", list: "Length,Qty\n6,6", args: "--stock 16ft", fails: "--unit"},
		{name: "bare inches", list: "Length,Qty\n92 5/8,6", args: "--stock 8ft --kerf 1/8", want: "I1=92.625x6 | S1=96 | in kerf=0.125", warns: "taken as inches"},
		{name: "millimetres for a list in metres", list: "Length (m),Qty\n1.84,6", fails: "--stock 6000|--unit"},
		{name: "kerf of three metres", list: "Length (m),Qty\n1.84,6", args: "--stock 6 --kerf 3", fails: "--kerf|--unit"},
		{name: "metres for a list in millimetres", list: mm, args: "--stock 6", fails: "--stock 6|--unit"},
		{name: "inches to millimetres", list: "Length,Qty\n41 3/8\",6", args: "--unit mm", want: "I1=1050.925x6 | S1=6000 | mm"},
		{name: "millimetres stay exact", list: mm, args: "--unit in --stock 240 --alpha 0.01", want: "I1=1840x6 | S1=6096 | mm alpha=0.01", notes: "no exact decimal in inches"},
		{name: "a metric kerf", list: "Length (in),Qty\n10,1", args: "--stock 96 --kerf 3mm", want: "I1=254x1 | S1=2438.4 | mm kerf=3"},
		{name: "rate beside prices", list: "Length,Qty\n38in,1", args: "--unit ft --stock 8@5 --alpha 0.06", want: "I1=38x1 | S1=96@5 | in alpha=0.005"},
		{name: "rate with no decimal", list: "Length,Qty\n38in,1", args: "--unit ft --stock 8@5 --alpha 0.01", fails: "--alpha|--unit in"},
		{name: "bad unit", list: bare, args: "--unit cubit", fails: "--unit"},
	})
}

func TestFormatFollowsTheList(t *testing.T) {
	for _, c := range []struct{ cell, unit, want string }{
		{`7' 8 5/8"`, "", `3' 5 3/8"`}, {`7' 8 5/8"`, "in", `41 3/8"`}, {"14 1/2 in", "", `41 3/8"`}, {"14.5 in", "", "41.375 in"}, {"14 1/2 in", "mm", "41.375 mm"},
	} {
		r, err := Load(Source{Name: "-", Data: []byte("Length;Qty\n" + c.cell + ";1")}, Options{Stock: []string{"8ft"}, Unit: c.unit}, Overrides{})
		if got := r.Format.Length(cutting.MustDecimal("41.375")); err != nil || got != c.want {
			t.Errorf("%+v: got %s, %v", c, got, err)
		}
	}
}

func TestAdjust(t *testing.T) {
	job := cutting.Job{Kerf: cutting.Int(4), Trim: cutting.Int(1)}
	r, err := Adjust(job, Options{Unit: "mm"}, Overrides{Kerf: "1/8in", MinOffcut: "0.5m", Alpha: "0.01"})
	example{want: "| | mm kerf=3.175 trim=1 alpha=0.01"}.judge(t, r, err)
	if r.MinOffcut != cutting.Int(500) || r.Format.Unit != measure.Millimetre {
		t.Errorf("got %v in %v", r.MinOffcut, r.Format.Unit)
	}
	r, err = Adjust(job, Options{}, Overrides{Kerf: "0"})
	example{want: "| trim=1"}.judge(t, r, err)
	r, err = Adjust(job, Options{}, Overrides{Kerf: "3mm"})
	example{fails: "--kerf 3mm|--unit"}.judge(t, r, err)
	r, err = Adjust(job, Options{Stock: []string{"6000"}}, Overrides{})
	example{fails: "--stock"}.judge(t, r, err)
	job.Unit = "in"
	r, err = Adjust(job, Options{}, Overrides{Kerf: "3mm"})
	example{fails: "no exact decimal"}.judge(t, r, err)
	r, err = Adjust(job, Options{Unit: "mm"}, Overrides{})
	example{fails: "--unit"}.judge(t, r, err)
}
