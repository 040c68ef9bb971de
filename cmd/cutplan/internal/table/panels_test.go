package table

import "testing"

const (
	oneSheet  = "--stock 2800x2070 --no-rotate"
	onSheet   = " | S1=2800×2070"
	twoPanels = "Part,Length,Width,Qty\nSide,720,560,2\nShelf,564,540,3\n"
	twoJob    = "Side=720×560x2 Shelf=564×540x3"
)

func TestSheetValues(t *testing.T) {
	inches := "Part,Length,Width,Qty\nSide,30,22 1/2,2\n"
	check(t, []example{
		{name: "count and price", list: twoPanels, args: "--stock 2800x2070:12@48.50", want: twoJob + " | S1=2800×2070x12@48.5", warns: "no panel is turned|--rotate", notes: "5 panels"},
		{name: "sign", list: twoPanels, args: "--stock 2800×2070 --rotate", want: "Side=720×560x2~ Shelf=564×540x3~" + onSheet},
		{name: "metres", list: twoPanels, args: "--stock 2.8mx2.07m --no-rotate", want: twoJob + onSheet + " | mm", warns: "taken as millimetres"},
		{name: "feet", list: inches, args: "--stock 8ftx4ft --no-rotate", want: "Side=30×22.5x2 | S1=96×48 | in", warns: "taken as inches"},
		{name: "one unit for both", list: inches, args: "--stock 8x4ft --unit in --no-rotate", want: "Side=30×22.5x2 | S1=96×48 | in"},
		{name: "short side first", list: inches, args: "--stock 48x96 --no-rotate", want: "Side=30×22.5x2 | S1=48×96", warns: "the longer first"},
		{name: "thickness", list: "Length,Width,Thickness,Qty\n720,560,18,2\n700,500,8,1\n", args: "--stock 2800x2070x18 --stock 2440x1220x8:3 --no-rotate",
			want: "I1=720×560x2/18 I2=700×500x1/8 | S1=2800×2070/18 S2=2440×1220x3/8", warns: "Thickness"},
		{name: "another thickness", list: "Length,Width,Thickness,Qty\n720,560,16,2\n", args: "--stock 2800x2070x18 --no-rotate",
			fails: "no stock has the material"},
		{name: "rounded", list: "Length,Width\n720.2,559.9\n", args: oneSheet + " --round 1", want: "I1=720×560x1" + onSheet},
		{name: "bars and sheets", list: twoPanels, args: oneSheet + " --stock 6000", fails: "--stock 6000|either bars or sheets"},
		{name: "no width", list: "Length,Qty\n720,2\n", args: oneSheet, fails: "--width-column|LENGTH[:COUNT]"},
		{name: "count of bars", list: twoPanels, args: "--stock 100x6000", fails: "LENGTH:COUNT"},
		{name: "zero", list: twoPanels, args: "--stock 2800x0", fails: "width is zero"},
		{name: "half a size", list: "Size,Qty\n720x560,2\n", args: "--stock 2800x", fails: "--stock 2800x|LENGTHxWIDTH"},
		{name: "turning bars", list: twoPanels, args: "--stock 6000 --rotate", fails: "--rotate|for sheets"},
		{name: "leftover", list: twoPanels, args: oneSheet + " --max-leftover 50", fails: "--max-leftover|cuts sheets"},
		{name: "first cut", list: twoPanels, args: oneSheet + " --first-cut long", fails: "--first-cut|length, width or either"},
		{name: "stock weight", list: twoPanels, args: oneSheet + " --stock-weight 8t", fails: "ordered in pieces"},
		{name: "by weight", list: "Length,Width,Qty (kg)\n720,560,200\n", args: oneSheet, fails: "ordered in pieces"},
		{name: "by area", list: "Length,Width,Qty (m2)\n720,560,20\n", args: oneSheet, fails: "pieces"},
		{name: "holding by area", list: "Length (mm),Width (mm)\n1000,500\n", args: "--stock 2800x2070mm@40 --unit ft --no-rotate --alpha 92903.04",
			want: "I1=1000×500x1 | S1=2800×2070@40 | mm alpha=1"},
	})
}

func TestPanelSides(t *testing.T) {
	check(t, []example{
		{name: "one cell", list: "Part,Size,Qty\nSide,720 x 560,2\nShelf,564×540,3\n", args: oneSheet, want: twoJob + onSheet},
		{name: "one cell, ordered", list: "Part,Size (W x L),Qty\nSide,560 x 720,2\nShelf,540x564,3\n", args: oneSheet, want: twoJob + onSheet},
		{name: "one cell with a thickness", list: "Part;Maße;Anzahl\nSide;720x560x18;2\nBack;700x500,5x8;1\n", args: oneSheet,
			want: "Side=720×560x2/18 Back=700×500.5x1/8 | S1=2800×2070/18 S2=2800×2070/8"},
		{name: "thickness first", list: "Part,T x W x L,Qty\nSide,3/4 x 22 x 30,2\n", args: "--stock 96x48 --no-rotate", want: "Side=30×22x2/3/4 | S1=96×48/3/4"},
		{name: "third number may count", list: "Part,Size\nSide,720x560x2\n", args: oneSheet, fails: "could be the quantity"},
		{name: "lines of sizes", list: "720 x 560\n564 x 540\n", args: oneSheet, want: "I1=720×560x1 I2=564×540x1" + onSheet},
		{name: "no header", list: "720,560,2,Side\n564,540,3,Shelf\n", args: oneSheet, want: twoJob + onSheet, warns: "no header names the sides"},
		{name: "unknown words, short side first", list: "Zorb,Quel,Qty\n560,720,2\n", args: oneSheet, fails: "--length-column B --width-column A"},
		{name: "letters", list: "Part,W,L,T,Qty\nSide,560,720,18,2\nShelf,540,564,18,3\n", args: oneSheet, want: "Side=720×560x2/18 Shelf=564×540x3/18" + onSheet + "/18"},
		{name: "height", list: "Part,Width,Height,Qty\nSide,560,720,2\nShelf,540,564,3\n", args: oneSheet, want: twoJob + onSheet, warns: "its height, or else its width"},
		{name: "thin depth", list: "Part,Height,Width,Depth,Qty\nSide,720,560,18,2\nBack,700,500,8,1\n", args: "--stock 2800x2070 --rotate",
			want: "Side=720×560x2/18~ Back=700×500x1/8~ | S1=2800×2070/18 S2=2800×2070/8", warns: "Depth"},
		{name: "as they stand", list: "Part,Height,Width,Depth,Qty\nSide,720,18,560,2\nShelf,18,564,540,3\n", args: oneSheet,
			want: "Side=720×560x2/18 Shelf=564×540x3/18 | S1=2800×2070/18", warns: "height, or else its width"},
		{name: "whole cabinets", list: "Unit,Height,Width,Depth,Qty\nBase,720,600,560,2\n", args: oneSheet, fails: "none is thin enough|--width-column"},
		{name: "cut and finished", list: "Part,Finished length,Finished width,Cut length,Cut width,Qty\nSide,722,561,720,560,2\nShelf,564,541,564,540,3\n", args: oneSheet,
			want: twoJob + onSheet, warns: `cut to "Cut length", "Cut width", and not`},
		{name: "cut size in one cell", list: "Part,Length,Width,Cut size,Qty\nSide,722,561,720x560,2\nShelf,564,541,564x540,3\n", args: oneSheet, want: twoJob + onSheet, warns: `cut to "Cut size"`},
		{name: "only finished", list: "Teil,Fertiglänge,Fertigbreite,Anzahl\nSide,720,560,2\nShelf,564,540,3\n", args: oneSheet, want: twoJob + onSheet, warns: "taken as cut sizes"},
		{name: "unknown rivals", list: "Length,Width,Zorb,Quel,Qty\n722,561,720,560,2\n", args: oneSheet, fails: "--length-column C --width-column D"},
		{name: "named", list: "Part,Length,Width,Zorb,Quel,Qty\nSide,722,561,720,560,2\n", args: oneSheet + " --length-column D --width-column E", want: "Side=720×560x2" + onSheet},
		{name: "width named", list: "Length,Zorb,Qty\n720,560,2\n", args: oneSheet + " --width-column B", want: "I1=720×560x2" + onSheet},
		{name: "length named", list: "Height,Width,Qty\n720,560,2\n", args: oneSheet + " --length-column Width", want: "I1=560×720x2" + onSheet},
		{name: "no material", list: "Size,Qty\n720x560x18,2\n700x500x8,1\n", args: oneSheet + " --material-column none", want: "I1=720×560x2 I2=700×500x1" + onSheet},
		{name: "sheet beside panel", list: "Part,Length,Width,Qty,Sheet length,Sheet width\nSide,720,560,2,2800,2070\nShelf,564,540,3,2800,2070\n", args: oneSheet, want: twoJob + onSheet},
		{name: "missing width", list: twoPanels + "Rail,564,,2\n", args: oneSheet, fails: "line 4|width is missing"},
		{name: "missing length", list: "Part,Length,Width\nSide,720,560\nRail,,100\n", args: oneSheet, fails: "line 3|length is missing"},
		{name: "hardware and total", list: twoPanels + "Total,,,5\nHinges,,,8\n", args: oneSheet, want: twoJob + onSheet, warns: "hardware"},
		{name: "thousands", list: "Part;Length;Width;Qty\nTop;900;1.200;1\n", args: oneSheet, fails: "--decimal"},
		{name: "feet by a bare number", list: "Length,Width\n6',22\n", args: "--stock 8x4ft", fails: "write its unit"},
		{name: "banding", list: "Part,Length,Width,Qty,L1,L2,W1,W2,Edge material,Edge thickness\nSide,720,560,2,1,0,1,1,ABS oak,2\nShelf,564,540,3,1,0,0,0,PVC white,1\n", args: oneSheet,
			want: twoJob + onSheet, warns: "taken as cut sizes|edge banding"},
		{name: "no banding", list: "Part,Length,Width,Qty,Edge Length 1,Edge Width 1\nSide,720,560,2,,\nShelf,564,540,3,,0\n", args: oneSheet, want: twoJob + onSheet},
		{name: "sizes in names", list: "Part,Length,Width,Qty\nDrawer 300x120,300,120,2\nDrawer 350x90,350,90,3\n", args: oneSheet,
			want: "Drawer 300x120=300×120x2 Drawer 350x90=350×90x3" + onSheet},
		{name: "boards in names", list: "Part,Length,Width,Qty\nSide MFC 18mm,720,560,2\nBack HDF 3 mm,700,500,1\n", args: oneSheet,
			want: "Side MFC 18mm=720×560x2/18mm MFC Back HDF 3 mm=700×500x1/3mm HDF | S1=2800×2070/18mm MFC S2=2800×2070/3mm HDF", warns: "different materials"},
		{name: "cabinets", list: "Part,Length,Width,Qty per cabinet,Cabinets\nSide,720,560,2,4\n", args: oneSheet, want: "Side=720×560x8" + onSheet, warns: "times"},
		{name: "weeks and extras", list: "Part,Length,Width,W1,W2,Extra\nSide,720,560,2,4,1\n", args: oneSheet, want: "Side=720×560x2,4+1" + onSheet + " [W1,W2]", warns: "Extra"},
	})
}

func TestGrain(t *testing.T) {
	list := func(header, side, shelf string) string {
		return "Part,Length,Width,Qty," + header + "\nSide,720,560,2," + side + "\nShelf,564,540,3," + shelf + "\n"
	}
	const stock, shelfTurns, shelfAcross = "--stock 2800x2070", twoJob + "~" + onSheet, "Side=720×560x2 Shelf=540×564x3" + onSheet
	check(t, []example{
		{name: "grain", list: list("Grain", "yes", "no"), args: stock, want: shelfTurns},
		{name: "rotate", list: list("Can rotate", "no", "yes"), args: stock, want: shelfTurns},
		{name: "no rotation", list: list("No rotation", "1", "0"), args: stock, want: shelfTurns},
		{name: "locked", list: list("Rotation locked", "true", "false"), args: stock, want: shelfTurns},
		{name: "ignore grain", list: list("Ignore grain", "N", "Y"), args: stock, want: shelfTurns},
		{name: "asks yes or no", list: list("Grain (yes/no)", "Y", "N"), args: stock, want: shelfTurns},
		{name: "ticks", list: list("Drehbar", "", "x"), args: stock, want: shelfTurns},
		{name: "ticked grain", list: list("Maserung", "x", ""), args: stock, want: shelfTurns, warns: "no grain"},
		{name: "directions", list: list("Grain direction", "along length", "along width"), args: stock, want: shelfAcross, notes: "swapped"},
		{name: "German", list: list("Faserrichtung", "längs", "quer"), args: stock, want: shelfAcross},
		{name: "none", list: list("Grain", "L", "None"), args: stock, want: shelfTurns},
		{name: "empty", list: list("Grain", "L", ""), args: stock, want: twoJob + onSheet, warns: "line 3|--rotate"},
		{name: "empty, with the flag", list: list("Grain", "L", ""), args: stock + " --rotate", want: shelfTurns, warns: "wins over --rotate|line 2"},
		{name: "no column", list: list("Grain", "L", "W"), args: oneSheet + " --grain-column none", want: twoJob + onSheet},
		{name: "horizontal", list: list("Grain", "H", "V"), args: stock, fails: "--grain-column E=V"},
		{name: "codes", list: list("Grain", "1", "2"), args: stock, fails: "--grain-column E=2"},
		{name: "codes named", list: list("Grain", "1", "2"), args: stock + " --grain-column E=2", want: shelfAcross},
		{name: "axes", list: list("Grain", "X", "Y"), args: stock, fails: "--grain-column E=Y"},
		{name: "angles", list: list("Rotation", "0", "90"), args: stock, fails: "neither yes nor no"},
		{name: "unknown header", list: list("Zorb", "L", "W"), args: stock, fails: "--grain-column E"},
		{name: "unknown header, with a no", list: list("Zorb", "W", "no"), args: stock, fails: "--grain-column E"},
		{name: "unknown answers", list: list("Zorb", "yes", "no"), args: stock, fails: "--rotate-column E"},
		{name: "both", list: list("Grain,Rotate", "L,no", "none,yes"), args: stock, want: shelfTurns},
		{name: "both at odds", list: list("Grain,Rotate", "L,yes", "none,yes"), args: stock, fails: "holds this panel"},
		{name: "doors", list: "Part,Width,Height,Grain\nDoor,400,720,vertical\nDrawer,600,140,horizontal\n", args: stock, want: "Door=720×400x1 Drawer=600×140x1" + onSheet},
		{name: "of the sheet", list: twoPanels, stock: "Length,Width,Grain\n2070,2800,width\n", args: "--no-rotate", want: twoJob + onSheet},
	})
}

func TestSheetsOrBars(t *testing.T) {
	const timber = "Part,Length,Width,Thickness,Qty\nRail,900,95,21,2\nLeg,700,70,44,4\n"
	check(t, []example{
		{name: "sheets", list: twoPanels, stock: "Length,Width,Qty,Price\n2800,2070,4,48.50\n", want: twoJob + " | S1=2800×2070x4@48.5", warns: "no panel is turned"},
		{name: "in inches", list: "Length,Width\n30,22\n", stock: "Length,Width,Sheets\n96,48,3\n", want: "I1=30×22x1 | S1=96×48x3", warns: "no panel is turned"},
		{name: "one cell", list: twoPanels, stock: "Sheet,Size,Qty\nWhite,2800 x 2070,4\n", want: twoJob + " | White=2800×2070x4", warns: "no panel is turned"},
		{name: "by height", list: twoPanels, stock: "Width,Height\n2800,2070\n", args: "--no-rotate", want: twoJob + onSheet, warns: "the longer"},
		{name: "price by area", list: twoPanels, stock: "Length (mm),Width (mm),Price/m²\n2800,2070,10\n", args: "--no-rotate --unit mm", want: twoJob + onSheet + "@57.96 | mm"},
		{name: "materials", list: "Length,Width,Material,Thickness\n720,560,Oak,3/4\n700,500,Oak,1/4\n", stock: "Material,Thickness,Length,Width\nOak,0.75,2800,2070\nOak,0.25,2440,1220\n",
			args: "--no-rotate", want: "I1=720×560x1/Oak 3/4 I2=700×500x1/Oak 1/4 | S1=2800×2070/Oak 3/4 S2=2440×1220/Oak 1/4", warns: "Thickness"},
		{name: "thickness in the stock's material", list: "Length,Width,Material,Thickness\n720,560,MDF,18\n", stock: "Material,Length,Width\n18mm MDF,2800,2070\n6mm MDF,2440,1220\n",
			args: "--no-rotate", want: "I1=720×560x1/MDF 18 | S1=2800×2070/MDF 18 S2=2440×1220/6mm MDF", warns: "Thickness"},
		{name: "a thickness that the stock lacks", list: "Size,Qty\n720x560x18,2\n", stock: "Material,Length,Width\nMDF,2800,2070\n", args: "--no-rotate", want: "I1=720×560x2" + onSheet},
		{name: "own offcuts", list: "Length,Width\n500,100\n", stock: "Name,Length,Width,Quantity,Offcut\nOffcut 1,2000,100,2,yes\n", args: "--no-rotate",
			want: "I1=500×100x1 | Offcut 1=2000×100x2*"},
		{name: "arrivals", list: "Length,Width,Week 1,Week 2\n720,560,2,3\n", stock: "Length,Width,Week 1,Week 2\n2800,2070,1,4\n", args: "--no-rotate",
			want: "I1=720×560x2,3 | S1=2800×2070x1,4 [Week 1,Week 2]"},
		{name: "timber", list: timber, stock: "Width,Thickness,Length\n95,21,4200\n70,44,3600\n",
			want: "Rail=900x2/95x21 Leg=700x4/70x44 | S1=4200/95x21 S2=3600/70x44", warns: "Width"},
		{name: "timber, in part", list: timber, stock: "Width,Thickness,Length\n95,21,4200\n", want: "Rail=900x2/95x21 Leg=700x4/70x44 | S1=4200/95x21", warns: "no stock has"},
		{name: "worktops", list: "Length,Width\n1800,600\n", stock: "Length,Width\n4100,600\n", want: "I1=1800x1/600 | S1=4100/600", warns: "Width"},
		{name: "worktops to rip", list: "Length,Width\n1800,600\n900,580\n", stock: "Length,Width\n4100,600\n", fails: "--stock-form sheets|--stock-form bars"},
		{name: "an offcut as wide as the panels", list: "Length,Width\n720,560\n", stock: "Length,Width,Qty\n2800,2070,\n1200,560,1\n", fails: "--stock-form sheets"},
		{name: "a width under an unknown word", list: "Length,Zorb\n720,560\n", stock: "Length,Width\n2800,2070\n", fails: "--stock-form sheets"},
		{name: "settled", list: "Length,Width\n900,580\n", stock: "Length,Width\n4100,600\n", args: "--stock-form sheets", want: "I1=900×580x1 | S1=4100×600", warns: "no panel is turned"},
		{name: "bar beside the table", list: "Length,Qty\n900,2\n", stock: "Length,Width\n2800,2070\n", want: "I1=900x2 | S1=2800"},
	})
}
