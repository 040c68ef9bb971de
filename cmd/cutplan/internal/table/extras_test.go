package table

import (
	"fmt"
	"testing"
)

func TestOffcutsAreMarked(t *testing.T) {
	const list, marked = "Length,Qty\n1840,6", "I1=1840x6 | S1=6000 S2=2400x2*"
	var examples []example
	for _, c := range [][3]string{
		{"Offcut", "no", "yes"}, {"Offcut?", "", "x"}, {"Is remnant", "0", "1"}, {"Drop", "FALSE", "TRUE"}, {"New", "yes", "no"}, {"Full length", "x", ""},
		{"Reststück", "nein", "ja"}, {"Sobra", "não", "sim"}, {"Chute", "non", "oui"}, {"Обрезок", "нет", "да"}, {"余料", "否", "是"},
		{"Type", "New", "Offcut"}, {"Kind", "Full bar", "Remnant"}, {"Herkunft", "Neu", "Rest"}, {"Tipo", "Barra nueva", "Retal"}, {"Math", "", "offcut"},
		{"Source", "Supplier", "Offcut rack"}, {"种类", "整料", "余料"},
	} {
		examples = append(examples, example{name: c[0], list: list, stock: fmt.Sprintf("Length,Qty,%s\n6000,,%s\n2400,2,%s", c[0], c[1], c[2]),
			want: marked, notes: "--objective new_stock"})
	}
	check(t, append(examples, []example{
		{name: "unknown header", list: list, stock: "Length,Qty,Gweddill\n6000,,no\n2400,2,yes", fails: "--stock-offcut-column C"},
		{name: "named", list: list, stock: "Length,Qty,Gweddill\n6000,,no\n2400,2,yes", args: "--stock-offcut-column C", want: marked},
		{name: "unknown value", list: list, stock: "Length,Qty,Art\n6000,,L\n2400,2,R", args: "--stock-offcut-column Art", fails: "neither|C="},
		{name: "named value", list: list, stock: "Length,Qty,Art\n6000,,L\n2400,2,R", args: "--stock-offcut-column Art=r", want: marked},
		{name: "all", list: list, stock: "Length,Qty\n2400,2", args: "--stock 6000 --stock-offcut-column all", want: marked},
		{name: "by the lengths' header", list: list, stock: "Remnant length,Qty\n2400,2", args: "--stock 6000", want: marked},
		{name: "none", list: list, stock: "Name,Length,Qty\nOffcut,2400,2", args: "--stock-offcut-column none", want: "I1=1840x6 | Offcut=2400x2"},
		{name: "the column wins over the name", list: list, stock: "Name,Length,Qty,Offcut\nRest,2400,2,no", want: "I1=1840x6 | Rest=2400x2"},
		{name: "a note is no mark", list: list, stock: "Length,Qty,Notes\n2400,2,keep the offcut", want: "I1=1840x6 | S1=2400x2"},
		{name: "not merged with new stock", list: list, stock: "Length,Qty,Offcut\n2400,1,no\n2400,2,yes", want: "I1=1840x6 | S1=2400x1 S2=2400x2*"},
		{name: "a faulty first row is no header", list: list, stock: "Name,Length,Qty,Offcut\nMill bar,NaN,,no\nA,2400,2,yes", fails: "line 2|NaN"},
		{name: "one each", list: list, stock: "Length,Offcut\n6000,no\n2400,yes\n2400,yes", want: marked, warns: "one offcut each"},
		{name: "nothing marked", list: list, args: "--objective new_stock", want: "I1=1840x6 | S1=6000", warns: "--stock-offcut-column"},
		{name: "prices on some", list: list, stock: "Length,Qty,Offcut\n2400,2,yes", args: "--stock 6000@30", want: "I1=1840x6 | S1=6000@30 S2=2400x2@0*", warns: "free"},
	}...))
}

func TestExtraPieces(t *testing.T) {
	const two, none = "I1=1840x25+2 | S1=6000", "I1=1840x25 | S1=6000"
	beside := func(header, cell string) string { return "Length;Qty;" + header + "\n1840;25;" + cell }
	check(t, []example{
		{name: "count", list: beside("Extra", "2"), want: two, warns: `"Extra"`},
		{name: "overrun", list: beside("Overrun", "+2 pcs"), want: two},
		{name: "maximum", list: beside("Max qty", "27"), want: two},
		{name: "compound", list: beside("Höchstmenge", "27"), want: two},
		{name: "Chinese", list: beside("最大数量", "27"), want: two},
		{name: "pair", list: "Length,Min qty,Max qty\n1840,25,27", want: two},
		{name: "bare pair", list: "Length,Min,Max\n1840,25,27", want: two, warns: `"Max"`},
		{name: "limits of the length", list: "Length,Min,Max,Qty\n1840,1838,1842,25", want: none},
		{name: "maximum too small", list: beside("Max qty", "20"), args: "--max-quantity-column C", fails: "less than the 25"},
		{name: "most from one bar", list: beside("Max pieces", "3"), fails: "--max-quantity-column C|--ignore-column C"},
		{name: "rounded down", list: beside("Qty tolerance", "+11,9%"), want: two},
		{name: "exactly", list: "Length,Qty,Overrun %\n1840,100,29", want: "I1=1840x100+29 | S1=6000"},
		{name: "wide digits", list: "Length;Qty;Overrun\n１８４０;25;＋１０％", want: two},
		{name: "either way", list: beside("Tolerance", "±10%"), want: two, warns: `"Tolerance"`},
		{name: "range", list: beside("Mengentoleranz", "-20/+10 %"), want: two},
		{name: "range, upper first", list: beside("Qty tol.", "+10/-20%"), want: two},
		{name: "only under", list: beside("Qty tolerance", "-10%"), want: none},
		{name: "two sides", list: beside("Under %;Over %", "20;10"), want: two, warns: `"Over %"`},
		{name: "two signs", list: beside("Tol - (%);Tol + (%)", "20;10"), want: two, warns: `"Tol + (%)"`},
		{name: "share or percentage", list: beside("Overrun %", "0,1"), fails: "--extra-percent-column"},
		{name: "unknown header", list: beside("Goddefiant", "+10%"), fails: "--extra-percent-column C"},
		{name: "named", list: beside("Goddefiant", "10"), args: "--extra-percent-column C", want: two},
		{name: "two columns", list: beside("Max qty;Overrun", "27;3"), fails: "--max-quantity-column C|--extra-column D"},
		{name: "two flags", list: beside("A;B", "27;3"), args: "--max-quantity-column 3 --extra-column 4", fails: "only one"},
		{name: "millimetres", list: beside("Tolerance", "±0.5 mm"), want: none},
		{name: "bare length tolerance", list: beside("Tolerance", "±0.5"), want: none},
		{name: "in the header", list: beside("Tolerance (mm)", "2"), want: none},
		{name: "of the length, in percent", list: beside("Length tolerance", "±5%"), want: none},
		{name: "small percentage", list: beside("Tolerance", "±0.1%"), fails: "--extra-percent-column|--ignore-column"},
		{name: "whole tolerance", list: beside("Tolerance", "2"), fails: "--extra-column|--ignore-column"},
		{name: "after the length", list: "Length,Tol,Qty\n1840,2,25", want: none, warns: "not taken to allow"},
		{name: "a length, named", list: beside("Tolerance", "2 mm"), args: "--extra-column C", fails: "neither"},
		{name: "extra length", list: beside("Extra", "50"), fails: "--extra-column|--ignore-column"},
		{name: "spares", list: beside("Spares", "2"), fails: "--extra-column C"},
		{name: "waste", list: beside("Waste %", "10"), want: none},
		{name: "fillers", list: "Length,Qty,Overrun\n1840,25,\n500,0,20\n400,,3\n300,0,0", want: "I1=1840x25 I2=500x0+20 I3=400x0+3 | S1=6000", notes: "2 fillers"},
		{name: "only fillers", list: "Length,Qty,Overrun\n500,0,20", fails: "no row"},
		{name: "merged rows", list: "Length,Qty,Overrun %,Week\n1840,15,10,1\n1840,15,10,2\n1840,5,,2", want: "I1=1840x15,20+2 | S1=6000 [Week 1,Week 2]"},
		{name: "a filler needs no date", list: "Length,Qty,Overrun,Week\n1840,5,,1\n1840,5,,2\n500,0,4,", want: "I1=1840x5,5 I2=500x0,0+4 | S1=6000 [Week 1,Week 2]"},
		{name: "columns of periods", list: "Length,Week 1,Week 2,Overrun %\n1840,15,15,10", want: "I1=1840x15,15+3 | S1=6000 [Week 1,Week 2]"},
		{name: "maximum of periods", list: "Length,Week 1,Week 2,Max qty\n1840,15,15,33\n500,,,4", want: "I1=1840x15,15+3 I2=500x0,0+4 | S1=6000 [Week 1,Week 2]", warns: "Max qty"},
		{name: "which size", list: "Length,D10,D16,Overrun\n1840,5,5,2", fails: "which size"},
	})
}

func TestOrdersByAmount(t *testing.T) {
	const list, coil = "Width (mm),Weight (kg)\n125,3200\n62.5,1000", "--stock 1250 --stock-weight 10t"
	const strips, one = "I1=125x4 I2=62.5x2 | ", "I1=125x4 | S1=1250 | mm"
	check(t, []example{
		{name: "no figure", list: list, args: "--stock 1250", fails: "by weight|--stock-weight"},
		{name: "no running length", list: "Width (mm),Running metres\n125,7000", args: "--stock 1250", fails: "--stock-run"},
		{name: "the wrong figure", list: list, args: "--stock 1250 --stock-run 900m", fails: "--stock-weight"},
		{name: "rounded up", list: list, args: coil, want: strips + "S1=1250 | mm"},
		{name: "no width", list: list + "\nn/a,500", args: coil, fails: "line 4"},
		{name: "no unit", list: list, args: "--stock 1250 --stock-weight 10", fails: "with its unit"},
		{name: "zero", list: list, args: "--stock 1250 --stock-weight 0t", fails: "--stock-weight"},
		{name: "several widths", list: list, args: coil + " --stock 1000", fails: "--stock-weight 10t/1250mm|--stock-weight 10t/1000mm"},
		{name: "in proportion", list: list, args: "--stock 1250 --stock 1000 --stock-weight 10t/1250", want: strips + "S1=1250 S2=1000 | mm"},
		{name: "per width", list: list, args: "--stock 1250 --stock 1000 --stock-weight 80kg/cm", want: strips + "S1=1250 S2=1000 | mm"},
		{name: "pounds", list: "Width (in),Lbs\n6,4000.1", args: "--stock 48 --stock-weight 16000lb", want: "I1=6x3 | S1=48 | in"},
		{name: "tons beside pounds", list: "Width (in),Tons\n6,4", args: "--stock 48 --stock-weight 16000lb", fails: "short"},
		{name: "tons or metres", list: "Width (mm),Qty (MT)\n125,3.2", args: coil, fails: "--amount-unit t"},
		{name: "in the table", list: list, stock: "Width (mm),Qty,Coil weight (t)\n1250,3,10\n1000,1,8", want: strips + "S1=1250x3 S2=1000x1 | mm"},
		{name: "total", list: list, stock: "Width (mm),Qty,Total weight (t)\n1250,3,30", want: strips + "S1=1250x3 | mm"},
		{name: "each or total", list: list, stock: "Width (mm),Qty,Weight (t)\n1250,3,30", fails: "--stock-weight-column C"},
		{name: "what is in store", list: list, stock: "Width (mm),Qty (kg)\n1250,90000", fails: "--stock-weight-column B"},
		{name: "a grammage", list: list, stock: "Width (mm),Qty,Weight (kg/m2)\n1250,2,8", fails: "--stock-weight 8t"},
		{name: "a rate is no order", list: "Width (mm),Weight (kg/m)\n125,2", args: coil, fails: "--amount-column"},
		{name: "in thousands", list: "Width (mm),Weight (1000 kg)\n125,2", args: coil, fails: "needs a unit"},
		{name: "one lacks it", list: list, stock: "Width (mm),Qty,Coil weight (t)\n1250,3,10\n1000,1,", fails: "line 3|--stock-weight"},
		{name: "uneven", list: "Width (mm),Kg,Qty tolerance\n125,3200,100%", stock: "Width (mm),Qty,Coil weight (t)\n1250,3,10\n1000,1,10",
			want: "I1=125x4+1 | S1=1250x3 S2=1000x1 | mm", warns: "25.0% more"},
		{name: "in the cells", list: "Width (mm),Qty\n125,\"3,200 kg\"\n100,3\n50,2 t", args: coil, fails: "line 3|--amount-unit"},
		{name: "column of units", list: "Width (mm),Qty,Unit\n125,3200,kg\n100,3,pcs\n50,2,t", args: coil, want: "I1=125x4 I2=100x3 I3=50x5 | S1=1250 | mm"},
		{name: "unit by flag", list: "Width (mm),Qty\n125,3.2", args: coil + " --amount-unit t", want: one},
		{name: "pieces after all", list: "Width (mm),Rolls\n125,4", args: coil, fails: "--amount-column"},
		{name: "a total", list: list + "\nTotal,4200", args: coil, want: strips + "S1=1250 | mm"},
		{name: "periods", list: "Width (mm),Week 1,Week 2\n125,1500,1500", args: coil + " --amount-unit kg", want: "I1=125x2,2 | S1=1250 | mm [Week 1,Week 2]"},
		{name: "percent of the amount", list: "Width (mm),Kg,Overrun %\n125,19100,10", args: coil, want: "I1=125x20+1 | S1=1250 | mm"},
		{name: "tolerance in weight", list: "Width (mm),Kg,Tolerance (t)\n125,3200,2\n100,0,2", args: coil, want: "I1=125x4+1 I2=100x0+2 | S1=1250 | mm"},
		{name: "pair", list: "Width (mm),Min kg,Max kg\n125,3200,5000", args: coil, want: "I1=125x4+1 | S1=1250 | mm", warns: "Max kg"},
		{name: "the most for one coil", list: "Width (mm),Kg,Max weight (kg)\n125,3200,1500", args: coil, want: one, warns: "not taken"},
		{name: "too tight", list: "Width (mm),Kg,Overrun %\n125,3200,5", args: coil, want: "I1=125x4+0 | S1=1250 | mm", warns: "pass its tolerance"},
		{name: "wrong unit", list: "Width (mm),Kg\n125,3.2", args: coil, want: "I1=125x1 | S1=1250 | mm", warns: "check the units"},
		{name: "running length", list: "Width (mm),Length (m)\n125,7000", args: "--stock 1250 --stock-run 2km", want: one},
		{name: "both", list: "Width (mm),Weight (kg),Length (m)\n125,540,7000", args: "--stock 1250 --stock-run 2km", want: one},
		{name: "run in the table", list: "Width (mm),Lfm\n125,7000", stock: "Width (mm),Length (m)\n1250,2000", want: one, warns: "unlimited"},
		{name: "own length", list: "Length (mm),Running metres\n2400,100", args: "--stock-run piece", want: "I1=2400x42 | S1=6000 | mm"},
		{name: "bars", list: "Dia,Length (mm),Weight (kg)\n12,2000,100\n16,2000,100", args: "--stock-weight 5.3kg", fails: "do not weigh the same"},
		{name: "bars by the metre", list: "Dia,Length (mm),Weight (kg)\n12,2000,100\n16,2000,100", stock: "Dia,Length (mm),kg/m\n12,6000,0.888\n16,6000,1.58",
			want: "I1=2000x57/12 I2=2000x32/16 | S1=6000/12 S2=6000/16 | mm", warns: "Dia"},
	})
}

func TestOrdersTravelWithTheJob(t *testing.T) {
	const list = "Name,Width (mm),Qty,Unit\nA,100,2,pcs\nB,130,3,t\nB,130,1.5,t"
	r, err := Load(Source{Name: "-", Data: []byte(list)}, Options{Stock: []string{"1200"}, StockWeight: "10000kg"}, Overrides{})
	if err != nil {
		t.Fatal(err)
	}
	if got := fmt.Sprint(outline(r.Job), r.Orders); got != "A=100x2 B=130x5 | S1=1200 | mm[{<nil> <nil> } {9/2 13/12 t}]" {
		t.Error(got)
	}
}

func TestMaxLeftover(t *testing.T) {
	for text, want := range map[string]string{"": "<nil>", "none": "<nil>", "0": "0", "2cm": "20", "1in": "25.4"} {
		r, err := Load(Source{Name: "-", Data: []byte("Length (mm)\n1840")}, bars(), Overrides{MaxLeftover: text})
		if got := fmt.Sprint(r.Job.MaxLeftover); err != nil || got != want {
			t.Errorf("%q: got %s, %v", text, got, err)
		}
	}
}
