package table

import "testing"

func TestMachines(t *testing.T) {
	const (
		list  = "Width,Rolls\n700,9"
		timed = "Machine,Width,Minutes each,Minutes per period\n"
	)
	check(t, []example{
		{name: "knives", list: list, stock: "Name,Width,Max knives\nPM1,2650,4\nPM2,2650,\nPM3,2000,6",
			want: "I1=700x9 | PM1=2650(most 4) PM2=2650 PM3=2000(most 6)", warns: "--stock-max-pieces-column"},
		{name: "an earlier answer stands", list: list, stock: "Width,Max knives\n2650,4", args: "--max-pieces 0",
			want: "I1=700x9 | S1=2650", warns: "holds for all stock"},
		{name: "no knives", list: list, stock: "Width,Max knives\n2650,4", args: "--stock-max-pieces-column none --stock-quantity-column none",
			want: "I1=700x9 | S1=2650"},
		{name: "bad knives", list: list, stock: "Width,Most\n2650,2.5", args: "--stock-max-pieces-column B", fails: `line 2, column "Most"`},
		{name: "minutes", list: list, stock: timed + "A,2650,12,480\nA,2000,10.5,\nB,2650,9,400\n,1500,,",
			want: "I1=700x9 | S1=2650(uses map[A:12]) S2=2000(uses map[A:10.5]) S3=2650(uses map[B:9]) S4=1500 A≤480 B≤400"},
		{name: "named by the row", list: list, stock: "Name,Width,Minutes each,Minutes available\nPM1,2650,12,480",
			want: "I1=700x9 | PM1=2650(uses map[PM1:12]) PM1≤480"},
		{name: "two capacities", list: list, stock: timed + "A,2650,12,480\nA,2000,10,400", fails: `line 3|"A"|differ`},
		{name: "no capacity", list: list, stock: timed + "A,2650,12,480\nB,2000,10,", fails: `line 3|how many minutes "B" has`},
		{name: "no minutes", list: list, stock: timed + "A,2650,12,480\nA,2000,,", fails: `line 3, column "Minutes each"|missing`},
		{name: "a set-up's cost is no price", list: list, stock: "Width,Setup cost,Min run\n2650,120,3",
			want: "I1=700x9 | S1=2650", warns: "--setup-cost|--min-run"},
	})
}

func TestUnderDelivery(t *testing.T) {
	const flag, list = "--under-delivery", "Width,Rolls,Qty tolerance\n"
	check(t, []example{
		{name: "not unasked", list: list + "700,41,±5%", want: "I1=700x41+2 | S1=6000"},
		{name: "tolerances", list: list + "700,41,±5%\n600,40,-10/+5%\n500,40,+10%/-5%\n400,40,+5%\n300,40,-5%\n200,40,+/-3\n100,40,", args: flag,
			want:  "I1=700x39+4 I2=600x36+6 I3=500x38+6 I4=400x40+2 I5=300x38+2 I6=200x39+2 I7=100x40 | S1=6000",
			notes: "up to 11 pieces|281 pieces from 7 rows"},
		{name: "only downwards", list: list + "700,40,-5%", args: flag, want: "I1=700x38+2 | S1=6000"},
		{name: "signs in the header", list: "Width,Rolls,Qty ± %\n700,40,5", args: flag, want: "I1=700x38+4 | S1=6000"},
		{name: "least and most", list: "Width,Rolls,Min rolls,Max rolls\n700,41,38,45\n600,9,,10", args: flag,
			want: "I1=700x38+7 I2=600x9+1 | S1=6000"},
		{name: "a column of its own", list: "Width,Rolls,Short\n700,40,10%\n600,9,20", args: "--under-column C",
			want: "I1=700x36+4 I2=600x0+9 | S1=6000"},
		{name: "by weight", list: "Width (mm),Weight (kg),Weight tolerance\n600,10100,±5%", args: flag + " --stock 6000 --stock-weight 10t",
			want: "I1=600x10+0 | S1=6000 | mm"},
		{name: "the last period", list: "Width,Week 1,Week 2,Qty tolerance\n700,39,1,±5%", args: flag,
			want: "I1=700x38,0+4 | S1=6000 [Week 1,Week 2]"},
		{name: "already cut", list: "Width,Rolls,Already cut,Qty tolerance\n700,40,39,±5%", args: flag, want: "I1=700x39+3(cut 39) | S1=6000"},
		{name: "nothing to take off", list: list + "700,41,+5%", args: flag, want: "I1=700x41+2 | S1=6000", warns: "all that is ordered is cut"},
	})
}
