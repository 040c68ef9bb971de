package table

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const (
	two     = "Post=1840x6 Rail=975x8 | S1=6000"
	twoBare = "I1=1840x6 I2=975x8 | S1=6000"
)

func TestWaysOfSaving(t *testing.T) {
	encodings := map[string]encoding.Encoding{
		"utf8": unicode.UTF8, "utf8 mark": unicode.UTF8BOM, "1252": charmap.Windows1252,
		"utf16le": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "utf16be": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"utf16 mark": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "utf32 mark": utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
	}
	for name, enc := range encodings {
		for _, sep := range []string{",", ";", "\t", "|", "   "} {
			for _, end := range []string{"\n", "\r\n", "\r"} {
				text := "Projekt 12, Süd\n\nBezeichnung~LÄNGE~Stück\nÄußere Strebe~\"412,5\"~10\n\nPfosten~1.840~6\nSumme~15.165~16\n"
				data, err := enc.NewEncoder().String(strings.NewReplacer("~", sep, "\n", end).Replace(text))
				if err != nil {
					t.Fatal(err)
				}
				r, err := Load(Source{Name: "-", Data: []byte(data)}, Options{Stock: []string{"6000"}}, Overrides{})
				if got := outline(r.Job); err != nil || got != "Äußere Strebe=412.5x10 Pfosten=1840x6 | S1=6000" {
					t.Errorf("%s %q %q: got %s, %v", name, sep, end, got, err)
				}
			}
		}
	}
}

func TestHeaderNames(t *testing.T) {
	var examples []example
	for _, header := range []string{
		"Part Name,Cut Length,QTY.", "PART_NAME,CUTLENGTH,Qty Required", "partName,lengthOfPart,numberOfPieces", "Mark,Len,No. of pieces",
		"Peça,Comprimento,Qtde", "Descrição,Compr.,Quantidade", "Nombre,Longitud,Cantidad", "Pieza,Largo,Uds", "Repère,Longueur,Nombre",
		"Libellé,Lg,Qté", "Bauteil,Zuschnittlänge,Anzahl", "Benennung,Laenge,Stk.", "Item,L,Amount", "Label,Size,Pcs", "Naam,Lengte,Aantal",
		" name , length , quantity ", `"Name","Length","Quantity"`, "#name,length,count", "Product,Width,Reels", "Thing,Length,No. off",
	} {
		examples = append(examples, example{name: header, list: header + "\nPost,1840,6\nRail,975,8\n", want: two})
	}
	check(t, examples)
}

func TestColumns(t *testing.T) {
	check(t, []example{
		{name: "total length", list: "Name,Total length,Length,Qty,Stock length\nPost,11040,1840,6,6000\nRail,7800,975,8,6000", want: two, notes: `not used: "Total length", "Stock length"`},
		{name: "two lengths", list: "Name,Length A,Length B,Qty\nPost,1840,1800,6", fails: `"Length A"|"Length B"|--length-column`},
		{name: "chosen length", list: "Name,Length A,Length B,Qty\nPost,1,1840,6\nRail,2,975,8", args: "--length-column C", want: two},
		{name: "two quantities", list: "Name,Length,Qty,Total qty\nPost,1840,6,12", fails: "--quantity-column"},
		{name: "side by side", list: "Length,Qty,,Length,Qty\n1840,6,,975,8", want: twoBare, warns: "2 blocks side by side"},
		{name: "unknown words", list: "Enw,Hyd,Nifer\nPost,1840,6\nRail,975,8", want: two, warns: `"Hyd" is taken as the length|"Nifer" is taken as the quantity`},
		{name: "named outright", list: "Enw;Hyd;Nifer\nPost;1840;6\nRail;975;8", args: "--length-column hyd --quantity-column 3 --name-column A", want: two},
		{name: "named by letter", list: "Enw;Hyd;Nifer\nPost;1840;6\nRail;975;8", args: "--length-column B --quantity-column C", want: two},
		{name: "no such column", list: "Name,Length\nPost,1840", args: "--quantity-column Pieces", fails: `--quantity-column "Pieces"|"Length"`},
		{name: "unknown quantity", list: "Name,Length,Nifer\nPost,1840,6", fails: `"Nifer"|--quantity-column`},
		{name: "number or count", list: "Name,Length,No.\nPost,1840,6\nRail,975,8", want: two, warns: `"No." is taken as the quantity`},
		{name: "number or count, first", list: "No.,Name,Length\n6,Post,1840\n8,Rail,975", fails: `"No."|--quantity-column A`},
		{name: "tonnes", list: "Width,Quantity (t)\n730,12.5", fails: "--quantity-column"},
		{name: "a row a piece", list: "No.,Name,Length,Angle\n1,Post,1840,45\n2,Post,1840,45\n3,Rail,975,90", want: "Post=1840x2 Rail=975x1 | S1=6000", notes: "one piece a row"},
		{name: "no quantity", list: "Name,Length,Nifer\nPost,1840,6", args: "--quantity-column none", want: "Post=1840x1 | S1=6000"},
		{name: "rolls", list: "Width,Length,Rolls\n730,5000,4", fails: `"Width"|--length-column`},
		{name: "width for a missing length", list: "Name,Width,Thickness,Qty\nPost,45,45,6", fails: `"Width"|--length-column`},
		{name: "width for an empty length", list: "Name,Cut length,Width,Qty\nPost,,45,6", fails: "--length-column"},
		{name: "two units", list: "Name,Length (m),Qty\n,mm,pcs\nPost,1.84,6", fails: "line 2"},
		{name: "one unit twice", list: "Name,Length (mm),Qty\n,mm,pcs\nPost,1840,6\nRail,975,8", want: two + " | mm"},
		{name: "stray byte", list: "Name,Länge,Stück\nPost,1840,6\nRail \xe9,975,8", want: "Post=1840x6 Rail é=975x8 | S1=6000"},
		{name: "stock by width", list: "Width,Length,Qty\n730,1000,4", stock: "Width,Qty\n2000,3", fails: "--length-column"},
		{name: "section varies", list: "Name,Length,Width,Qty\nPost,1840,90,6\nRail,975,45,8", want: "Post=1840x6/90 Rail=975x8/45 | S1=6000/90 S2=6000/45", warns: `differ in "Width"|--material-column`},
		{name: "section ignored", list: "Name,Length,Width,Qty\nPost,1840,90,6\nRail,975,45,8", args: "--ignore-column Width", want: two},
		{name: "unknown column varies", list: "Name,Length,Qty,Colourway\nPost,1840,6,a\nRail,975,8,b", want: two, warns: `differ in "Colourway" are taken to share stock`},
		{name: "row of units", list: "Name,Length,Qty\n,[mm],pcs\nPost,1840,6\nRail,975,8", want: two + " | mm"},
		{name: "feet and inches apart", list: "Name,Feet,Inches,Qty\nStud,7,8 5/8,5\nBlock,,9,2\nSill,3,,1", args: "--stock 8ft", want: "Stud=92.625x5 Block=9x2 Sill=36x1 | S1=96 | in"},
		{name: "fraction apart", list: "Length,Fraction,Qty\n41,3/8,5", fails: `"Fraction"`},
		{name: "stock among parts", list: "Type,Length,Qty\nStock,6000,3\nPart,975,8", fails: "stock among the pieces|--skip-rows 2"},
		{name: "stock below parts", list: "Name,Length,Qty\nPost,1840,6\n\nStock\nName,Length,Qty\nBar,6000,3", want: "Post=1840x6 | S1=6000", warns: "lines 4 to 6 are left out"},
		{name: "another table below", list: "Name,Length,Qty\nPost,1840,6\n\nName,Qty,Length\nRail,8,975", want: two},
		{name: "another table with fewer columns", list: "Name,Notes,Length,Qty\nPost,a,1840,6\n\nName,Length,Qty\nRail,975,8", want: two},
		{name: "another table with more columns", list: "Name,Length,Qty\nPost,1840,6\n\nName,Length,Qty,Notes\nRail,975,8,a", want: two},
		{name: "another table with other columns", list: "Name,Length,Qty\nPost,1840,6\n\nName,Count,Size\nRail,8,975", fails: "line 4"},
		{name: "title names a length", list: "Cut length list\nStock length,6000\nName,Length,Qty\nPost,1840,6\nRail,975,8", want: two, notes: "1 line skipped as titles", warns: "Stock length 6000"},
		{name: "part above the header", list: "Beam,2310,4\nName,Length,Qty\nPost,1840,6", fails: "line 1|--skip-rows 1"},
		{name: "header row", list: "Job,2310,4\nName,Length,Qty\nPost,1840,6\nRail,975,8", args: "--header-row 2", want: two},
		{name: "separator hint", list: "sep=:\nName:Length:Qty\nPost:1840:6\nRail:975:x", fails: "line 4"},
		{name: "other code page", list: "Name,L\x8ange,Qty\nPost,1840,6\nRail,975,8", args: "--encoding macintosh", want: two},
		{name: "markdown", list: "| Name | Length | Qty |\n|---|---|---|\n| Post | 1840 | 6 |\n| Rail | 975 | 8 |", want: two},
		{name: "spaces", list: "name length qty\nPost 1840 6\nRail 975 8", want: two},
		{name: "one column", list: "Length (mm)\n1 840\n1 975\n1 840", want: "I1=1840x2 I2=1975x1 | S1=6000 | mm"},
		{name: "one column with decimal commas", list: "Length\n412,5\n975", want: "I1=412.5x1 I2=975x1 | S1=6000"},
		{name: "empty", list: "\n,,\n", fails: "empty"},
		{name: "only a header", list: "Name,Length,Qty\n", fails: "no row"},
		{name: "not text", list: "\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR\x00\x00\x00\x01", fails: "save it as CSV or xlsx"},
		{name: "old workbook", list: "\xd0\xcf\x11\xe0\xa1\xb1", fails: ".xls"},
	})
}

func TestNoHeader(t *testing.T) {
	check(t, []example{
		{name: "commas", list: "1840,6\n975,8", want: twoBare, notes: "no header; length from A, quantity from B", warns: "6 pieces of length 1840"},
		{name: "title", list: "My list\n1840\t6\n975\t8", want: twoBare, warns: "no header"},
		{name: "comment", list: "# cuts for the shed\n1840 6\n975   8\n# end", want: twoBare, warns: "no header"},
		{name: "decimal commas", list: "1840,0 6\n412,5 10", want: "I1=1840x6 I2=412.5x10 | S1=6000"},
		{name: "semicolons", list: "1840,0;6\n412,5;10", want: "I1=1840x6 I2=412.5x10 | S1=6000"},
		{name: "names", list: "Long post,1840,6\nRail,975,8", want: "Long post=1840x6 Rail=975x8 | S1=6000", warns: "no header"},
		{name: "a part named like a header", list: "Length,1840,6\nRail,975,8", want: "Length=1840x6 Rail=975x8 | S1=6000", warns: "no header"},
		{name: "quantity first", list: "6;1840 mm\n8;975 mm", want: twoBare + " | mm"},
		{name: "quantity first and bare", list: "6 1840\n8 975", fails: "--length-column"},
		{name: "thousands or two columns", list: "1,840\n2,310", fails: "--length-column"},
		{name: "many short pieces", list: "14 211\n45 97", args: "--stock 100", want: "I1=14x211 I2=45x97 | S1=100", warns: "211 pieces of length 14"},
		{name: "lengths alone", list: "1840\n975\n975", want: "I1=1840x1 I2=975x2 | S1=6000"},
		{name: "fractions alone", list: "41 3/8\n14 1/2", args: "--stock 96", want: "I1=41.375x1 I2=14.5x1 | S1=96"},
		{name: "three numbers", list: "1,1840,6\n2,975,8", fails: "--length-column"},
		{name: "three numbers named", list: "1,1840,6\n2,975,8", args: "--length-column 2 --quantity-column 3", want: twoBare},
		{name: "times", list: "6 x 1840\n8 x 975", want: twoBare, warns: "6 pieces of length 1840"},
		{name: "split fraction", list: "92 5\n14 1/2 9\n38 2", args: "--stock 96", want: "I1=92x5 I2=14.5x9 I3=38x2 | S1=96"},
		{name: "missing quantity", list: "1840 6\n975\n20 1", fails: "line 2"},
		{name: "bad first row", list: "Post,abc,6\nRail,975,8\nBeam,2310,4", fails: "line 1"},
		{name: "first row in words", list: "Post,long,six\nRail,975,8\nBeam,2310,4", fails: "line 1"},
	})
}

func TestRows(t *testing.T) {
	const top = "Name,Length,Qty\nPost,1840,6\n"
	check(t, []example{
		{name: "total", list: top + "Rail,975,8\nTOTAL:,18840,14", want: two, notes: "1 line skipped as totals: 4"},
		{name: "total of a group", list: top + "Total posts,11040,6\nRail,975,8\nRails Total,,8\nGrand total,,14", want: two},
		{name: "total in words", list: top + "Rail,975,8\nTotal length,18.84 m,", want: two},
		{name: "stale total", list: top + "Rail,975,8\nTotal,21000,17", want: two},
		{name: "bare total", list: top + "Rail,975,8\n,18840,14", want: two},
		{name: "total in unknown words", list: "Name,Material,Length,Qty\nPost,Oak,1840,6\nRail,Oak,975,8\nRazem,,18840,14", want: "Post=1840x6/Oak Rail=975x8/Oak | S1=6000/Oak"},
		{name: "a sum by chance", list: "Name,Length,Qty\nA,2,1\nB,3,2\nC,8,3", args: "--stock 10", want: "A=2x1 B=3x2 C=8x3 | S1=10", warns: "equal to the sum"},
		{name: "bare count", list: top + "Rail,975,8\n,,14", want: two},
		{name: "total under the length", list: "Length,Qty\n1840,6\n975,8\nTotal,14", want: twoBare},
		{name: "part with total in its name", list: top + "Total station leg,975,8", want: "Post=1840x6 Total station leg=975x8 | S1=6000"},
		{name: "part named total", list: top + "Total,975,8", fails: "line 3|part or a total"},
		{name: "part like a total with no length", list: top + "Total station leg,,8", fails: "length is missing"},
		{name: "headings and footers", list: "Name,Length,Qty\nWalls,,\nPost,1840,6\nName,Length,Qty\nRail,975,8\nPage 1 of 1\nPrinted,2027-01-04", want: two, notes: `2 "Walls"|6 "Page 1 of 1"`},
		{name: "footer under the length", list: "Length,Qty\n1840,6\n975,8\nEnd of list", want: twoBare},
		{name: "signature", list: "Qty,Length\n6,1840\n8,975\n\nChecked by,JM", want: twoBare, notes: `5 "Checked by JM"`},
		{name: "zero", list: top + "Old,500,0\nRail,975,8\n,0,0", want: two, notes: "quantity of zero: 3"},
		{name: "no quantity", list: top + "Rail,975,", fails: `line 3, column "Qty"|missing|--skip-rows 3`},
		{name: "no length", list: top + "Rail,,8", fails: `column "Length"|missing`},
		{name: "length to come", list: top + "Rail,TBD,", fails: `"TBD"`},
		{name: "skipped", list: top + "Hinge,,8\nRail,975,8", args: "--skip-rows 3", want: two, notes: "left out as asked: 3"},
		{name: "zero length", list: top + "Rail,0,8", fails: "zero"},
		{name: "negative", list: top + "Rail,-975,8", fails: "negative"},
		{name: "half a piece", list: top + "Rail,975,2.5", fails: "whole number"},
		{name: "quantities in words", list: "Name,Length,Qty\nPost,1840,6 pcs\nRail,975,8.00", want: two},
		{name: "unquoted decimal comma", list: top + "Brace,412,5,10", fails: "line 3|4 cells"},
		{name: "unquoted comma before an empty cell", list: "Name,Length,Qty,Notes\nPost,1840,6,\nBrace,412,5,10,", fails: "line 3"},
		{name: "every comma unquoted", list: "Name,Length,Qty\nPost,1840,0,6\nBrace,412,5,10", fails: "line 2"},
		{name: "remark past the header", list: top + "Rail,975,8,urgent", want: two},
		{name: "separator at each end", list: "Name,Length,Qty,Weight\nPost,1840,6,2,\nRail,975,8,3,", want: two},
		{name: "other separator", list: top + "Rail;975;8", want: two, warns: "as if split like the others: 3"},
		{name: "slipped row", list: top + ",,,Rail,975,8", fails: "line 3|could be a part"},
		{name: "bare inch marks", list: "Name,Length,Qty\nA,41-3/8\",4\nB,\"14\"\"\",9\nC,\"22\"\",1", fails: "line 4"},
		{name: "inch marks", list: "Name,Length,Qty\nA,41-3/8\",4\nB,14\",9", args: "--stock 96", want: "A=41.375x4 B=14x9 | S1=96 | in"},
		{name: "ditto marks", list: top + "\",975,8\n\",500,2", fails: "line 3|quote"},
		{name: "open quote", list: top + "\"Rail,975,8\nBeam 2\",500,2", fails: "line 3|quote"},
		{name: "cell of two lines", list: "Name,\"Length\n(mm)\",Qty,Notes\nPost,1840,6,\"a,\nb\"\nRail,975,x,", fails: "line 5"},
		{name: "kept as text", list: "Name,Length,Qty\n'=1+1,=\"1840\",6\n'tis,975,8", want: "=1+1=1840x6 'tis=975x8 | S1=6000"},
		{name: "escape in a cell", list: top + "Rail,\x1b[2J,8", fails: `\x1b[2J`},
	})
}

func TestRepeatedNamesKeepTheirLabels(t *testing.T) {
	list := "Name,Length,Qty\nPost,1840,6\nPost,900,1\nPost (2),500,1\nRail,1840,2\nPost,1840,1\n,300,1\nI5,200,1"
	r, err := Load(Source{Name: "-", Data: []byte(list)}, Options{Stock: []string{"6000"}}, Overrides{})
	example{want: "Post=1840x7 Post (3)=900x1 Post (2)=500x1 Rail=1840x2 I5 (2)=300x1 I5=200x1 | S1=6000", notes: "13 pieces from 7 rows"}.judge(t, r, err)
	if got := r.Job.Items[1].Label; got != "Post" {
		t.Errorf("label %q, want Post", got)
	}
}

func TestIsTable(t *testing.T) {
	for _, c := range []struct {
		name, text   string
		stock, table bool
	}{
		{"job.json", `{"stock": []}`, true, false},
		{"-", "\xff\xfe{\x00}\x00", true, false},
		{"-", "name,length\nPost,1840", false, true},
		{"a.txt", "1840 6\n975 8", true, true},
		{"a.txt", "1840 6\n975 8", false, true},
		{"a.txt", "1840\n975\n500", true, true},
		{"a.csv", "2\n100\n30\n40", true, true},
		{"a.txt", "2\n100\n30\n40", true, false},
		{"a.txt", "2\n100\n30 4\n40 5", false, false},
		{"a.txt", "5\n100\n30 4\n40", false, false},
		{"a.txt", "5\n100\n30 4\n40", true, false},
		{"a.txt", "5\n100\n30", false, false},
		{"-", "PK\x03\x04", false, true},
		{"-", "", true, false},
	} {
		var opt Options
		if c.stock {
			opt.Stock = []string{"6000"}
		}
		if got := IsTable(Source{Name: c.name, Data: []byte(c.text)}, opt); got != c.table {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}
