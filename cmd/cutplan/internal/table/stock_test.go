package table

import "testing"

func TestStock(t *testing.T) {
	const list = "Length,Qty\n1840,6"
	const piece = "I1=1840x6 | "
	check(t, []example{
		{name: "values", list: list, args: "--stock 6000@30 --stock 4000:3@$19.50 --stock 4000:1@19.5", want: piece + "S1=6000@30 S2=4000x4@19.5"},
		{name: "bad value", list: list, args: "--stock 6000x3", fails: "--stock 6000x3|LENGTH[:COUNT][@PRICE]"},
		{name: "bad count", list: list, args: "--stock 6000:-1", fails: "count"},
		{name: "missing file", list: list, args: "--stock bars.csv", fails: "bars.csv"},
		{name: "some prices", list: list, args: "--stock 6000@30 --stock 4000", fails: "--stock 4000|no price"},
		{name: "some prices, by waste", list: list, args: "--stock 6000@30 --stock 4000 --objective waste", want: piece + "S1=6000 S2=4000"},
		{name: "table", list: list, stock: "Stock,Bar length,On hand,Unit price\nA,6000,unlimited,\"R$ 1.028,90\"\nB,4000,0,\"19,- €\"", want: piece + "A=6000@1028.9 B=4000x0@19"},
		{name: "stock is the count", list: list, stock: "Length,Stock\n6000,3", want: piece + "S1=6000x3"},
		{name: "lengths alone", list: list, stock: "6000\n4000", want: piece + "S1=6000 S2=4000"},
		{name: "unknown count", list: list, stock: "Length,Nifer\n6000,3", fails: "--stock-quantity-column"},
		{name: "dash for a count", list: list, stock: "Length,Qty\n6000,-", fails: "line 2"},
		{name: "price per metre", list: list, stock: "Length (mm),Price/m,Total cost\n6500,4.10,1", want: piece + "S1=6500@26.65 | mm", warns: "taken as millimetres"},
		{name: "price per kilogram", list: list, stock: "Length,Price per kg\n6000,1.2", fails: "--stock-price-column"},
		{name: "price per metre in a cell", list: list, stock: "Length,Price\n6000 mm,4.10 €/m", args: "--unit mm", want: piece + "S1=6000@24.6 | mm"},
		{name: "price per kilogram in a cell", list: list, stock: "Length,Price\n6000,4.10 €/kg", fails: `per "kg"|--stock-price-column none`},
		{name: "total", list: list, stock: "Name,Length,Qty\nA,6000,2\nB,4000,3\nTotal,,5", want: piece + "A=6000x2 B=4000x3"},
		{name: "no stock", list: list, stock: "Length,Qty\n", fails: "no stock"},
	})
}

func TestOffcutsReadBack(t *testing.T) {
	const list = "Profile,Grade,Length (mm),Qty\nIPE200,S355,1840,6\n-L50,S235,975,8"
	const pieces = "I1=1840x6/IPE200 S355 I2=975x8/-L50 S235 | "
	const header = "\ufeffName,Length (mm),Quantity,Material"
	check(t, []example{
		{name: "free beside prices", list: list, args: "--stock 6000@30", stock: header + "\nOffcut 1,1050.925,2,'-L50 S235",
			want: pieces + "S1=6000@30/IPE200 S355 S2=6000@30/-L50 S235 Offcut 1=1050.925x2@0/-L50 S235* | mm", warns: "taken as free"},
		{name: "no price beside none", list: list, args: "--stock 6000", stock: header + ",Price\nOffcut 1,412.125,2,IPE200 S355,0",
			want: pieces + "S1=6000/IPE200 S355 S2=6000/-L50 S235 Offcut 1=412.125x2/IPE200 S355* | mm"},
		{name: "alone", list: "Length (mm),Qty\n100,1", stock: "Name,Length (mm),Quantity\nOffcut 1,412.125,2\nOffcut 2,975,1",
			want: "I1=100x1 | Offcut 1=412.125x2* Offcut 2=975x1* | mm", warns: "decimal point"},
		{name: "none left", list: "Length,Qty\n1840,6", args: "--stock 6000", stock: "Name,Length,Quantity\n", want: "I1=1840x6 | S1=6000"},
		{name: "in spite of flags", list: "Length (m);Qty\n1,840;6", args: "--stock 6 --decimal comma --stock-length-column Hyd",
			stock: "Name,Length (m),Quantity\nOffcut 1,2.125,1", want: "I1=1.84x6 | S1=6 Offcut 1=2.125x1* | m"},
	})
}

func TestMaterials(t *testing.T) {
	const list = "Profile,Grade,Length,Qty\nIPE200,S355,1840,6\nipe 200,s355,975,8\nL50x5,S235,500,1"
	const pieces = "I1=1840x6/IPE200 S355 I2=975x8/IPE200 S355 I3=500x1/L50x5 S235 | "
	check(t, []example{
		{name: "a value suits all", list: list, args: "--stock 6000:2", want: pieces + "S1=6000x2/IPE200 S355 S2=6000x2/L50x5 S235", warns: "counted in full for each"},
		{name: "columns in another order", list: list, stock: "Grade,Section,Length\nS355,IPE200,9000\nS235,L50×5,6000", want: pieces + "S1=9000/IPE200 S355 S2=6000/L50x5 S235"},
		{name: "fewer columns", list: list, stock: "Profile,Length\nIPE200,9000\nHEA100,6000", want: pieces + "S1=9000/IPE200 S355 S2=6000/HEA100", warns: `no stock has the material "L50x5 S235"`},
		{name: "known by name", list: list, stock: "Name,Length\nIPE200,9000\nL50x5,6000", want: pieces + "IPE200=9000/IPE200 S355 L50x5=6000/L50x5 S235"},
		{name: "known by a word of the name", list: "Species,Length,Qty\nOak,100,1\nPine,200,1", stock: "Name,Length\nOak board,2400\nPine board,3000",
			want: "I1=100x1/Oak I2=200x1/Pine | Oak board=2400/Oak Pine board=3000/Pine"},
		{name: "another grade", list: "Profile,Grade,Length,Qty\nIPE200,S355,100,1", stock: "Profile,Grade,Length\nIPE200,S235,9000", want: "I1=100x1/IPE200 S355 | S1=9000/IPE200 S235", warns: "no stock has"},
		{name: "only the stock has one", list: "Length,Qty\n100,1", stock: "Material,Length\nOak,2400\nOak,3000", want: "I1=100x1 | S1=2400 S2=3000"},
		{name: "only the stock has two", list: "Length,Qty\n100,1", stock: "Material,Length\nOak,2400\nAsh,3000", fails: `"Oak"|"Ash"|--stock-material-column`},
		{name: "left blank", list: "Material,Length,Qty\nOak,100,1\n,200,1", stock: "Material,Length\nOak,2400", fails: "line 3|material is missing"},
		{name: "ignored", list: list, args: "--material-column none", want: "I1=1840x6 I2=975x8 I3=500x1 | S1=6000"},
		{name: "size in both", list: "Size,Length,Qty\n2x4,90,1\n2x6,40,1", stock: "Size,Length\n2x4,96\n2x6,120", want: "I1=90x1/2x4 I2=40x1/2x6 | S1=96/2x4 S2=120/2x6", warns: `"Size" is in both`},
	})
}
