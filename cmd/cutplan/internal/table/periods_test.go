package table

import "testing"

func TestPeriodColumns(t *testing.T) {
	const row = "\nA,380,4,-,6"
	const job = "A=380x4,0,6 | S1=6000 "
	check(t, []example{
		{name: "weeks", list: "Name,Length,KW 12,KW 13,KW 15" + row, want: job + "[KW 12,KW 13,KW 15]"},
		{name: "short", list: "Name,Length,W1,W2,W3" + row, want: job + "[W1,W2,W3]"},
		{name: "numbers", list: "Name,Length,1,2,3" + row, want: job + "[Period 1,Period 2,Period 3]"},
		{name: "quantities", list: "Name,Length,Qty wk 1,Qty wk 2,Qty wk 3" + row, want: job + "[Qty wk 1,Qty wk 2,Qty wk 3]"},
		{name: "months", list: "Name,Length,Nov,Dez,Jan" + row, want: job + "[Nov,Dez,Jan]"},
		{name: "ordinals", list: "Name,Length,1ª semana,2ª semana,3ª semana" + row, want: job + "[1ª semana,2ª semana,3ª semana]"},
		{name: "weekdays", list: "Name,Length,Mon,Tue,Wed" + row, want: job + "[Mon,Tue,Wed]"},
		{name: "new year", list: "Name,Length,Week 52,Week 1,Week 2" + row, stock: "Length,Week 1\n6000,3", want: "A=380x4,0,6 | S1=6000x0,3,0 [Week 52,Week 1,Week 2]"},
		{name: "out of order", list: "Name,Length,Week 3,Week 1,Week 2" + row, want: "A=380x0,6,4 | S1=6000 [Week 1,Week 2,Week 3]"},
		{name: "dates", list: "Name,Length,04/01/2027,11/01/2027,18/01/2027" + row, want: job + "[04/01/2027,11/01/2027,18/01/2027]"},
		{name: "with a total", list: "Name,Length,W1,W2,W3,Total qty" + row + ",10\nTotal,,4,0,6,10", want: job + "[W1,W2,W3]"},
		{name: "with another quantity", list: "Name,Length,Week 1,Week 2,Week 3,Qty" + row + ",7", fails: "--period-columns C:E|--quantity-column"},
		{name: "dimensions", list: "Name,Length,Qty,W1,T1\nA,380,4,45,20", want: "A=380x4 | S1=6000"},
		{name: "unknown among periods", list: "Name,Length,Overdue,Week 1,Week 2" + row, fails: `"Overdue"|--period-columns`},
		{name: "overdue first", list: "Name,Length,Overdue,Week 1,Week 2" + row, args: "--period-columns Overdue:E", want: "A=380x4,6 | S1=6000 [Week 1,Week 2]"},
		{name: "any names", list: "Name,Length,Now,Soon,Later" + row, args: "--period-columns C:E", want: job + "[Now,Soon,Later]"},
		{name: "twice", list: "Name,Length,Week 1,Week 1,Week 2" + row, fails: "C and D"},
		{name: "under one cell", list: "Name,Length,Week,,\n,,1,2,3" + row, want: job + "[Week 1,Week 2,Week 3]"},
		{name: "over the header", list: ",,Jan,Feb,Mar\nName,Length,Qty,Qty,Qty" + row, want: job + "[Jan,Feb,Mar]"},
		{name: "bad cell", list: "Name,Length,Week 1,Week 2\nA,380,4,tbc", fails: `"Week 2"|"tbc"`},
		{name: "count arrives first", list: "Name,Length,W1,W2,W3" + row, args: "--stock 6000:5", want: "A=380x4,0,6 | S1=6000x5,0,0 [W1,W2,W3]"},
	})
}

func TestDateColumn(t *testing.T) {
	list := func(header, a, b string) string { return "Length;Qty;" + header + "\n380;4;" + a + "\n380;6;" + b }
	check(t, []example{
		{name: "day first", list: list("Due", "18/01/2027", "04/02/2027"), want: "I1=380x4,6 | S1=6000 [18/01/2027,04/02/2027]", notes: "4 February 2027"},
		{name: "month first", list: list("Due", "2/4/27", "1/18/27"), want: "I1=380x6,4 | S1=6000 [1/18/27,2/4/27]"},
		{name: "year first", list: list("Due", "27-02-04", "27-01-18"), want: "I1=380x6,4 | S1=6000 [27-01-18,27-02-04]"},
		{name: "points", list: list("Termin", "03.04.2027", "04.03.2027"), want: "I1=380x6,4 | S1=6000 [04.03.2027,03.04.2027]"},
		{name: "in doubt", list: list("Due", "03/04/2027", "04/03/2027"), fails: `line 2, column "Due"|3 April 2027|4 March 2027|--date-order`},
		{name: "by the flag", list: list("Due", "03/04/2027", "04/03/2027"), args: "--date-order mdy", want: "I1=380x4,6 | S1=6000 [03/04/2027,04/03/2027]"},
		{name: "against the flag", list: list("Due", "03/04/2027", "18/03/2027"), args: "--date-order mdy", fails: "line 3|--date-order mdy"},
		{name: "both orders", list: list("Due", "18/01/2027", "01/19/2027"), fails: "line 3"},
		{name: "settled by the list", list: list("Due", "18/01/2027", "04/01/2027"), stock: "Length,Qty,Date\n6000,2,04/01/2027", want: "I1=380x6,4 | S1=6000x2,0 [04/01/2027,18/01/2027]"},
		{name: "not settled by the list", list: list("Due", "18/01/2027", "04/01/2027"), stock: "Length,Qty,Date\n6000,2,05/01/2027", fails: "stock.csv|--date-order"},
		{name: "times of one day", list: list("Due", "2027-01-04 08:00", "2027-01-04 15:00"), want: "I1=380x10 | S1=6000 [2027-01-04]"},
		{name: "missing", list: list("Due", "2027-01-04", ""), fails: "line 3|missing"},
		{name: "words", list: list("Due", "2027-01-04", "soon"), fails: `"soon"|--date-column none`},
		{name: "by week", list: list("Due", "2027-01-10", "2027-01-18"), args: "--group-by week", want: "I1=380x4,0,6 | S1=6000 [2027-W01,2027-W02,2027-W03]"},
		{name: "by month", list: list("Due", "2026-12-31", "2027-02-01"), args: "--group-by month", want: "I1=380x4,0,6 | S1=6000 [2026-12,2027-01,2027-02]"},
		{name: "by day", list: list("Due", "2027-01-04", "2027-01-06"), args: "--group-by day", want: "I1=380x4,0,6 | S1=6000 [2027-01-04,2027-01-05,2027-01-06]"},
		{name: "week numbers", list: list("Week", "11", "9"), want: "I1=380x6,0,4 | S1=6000 [Week 9,Week 10,Week 11]"},
		{name: "weeks over new year", list: list("KW", "1", "52"), want: "I1=380x6,4 | S1=6000 [KW 52,KW 1]", warns: "turn of one"},
		{name: "weeks with years", list: list("Year;Week", "2027;1", "2026;52"), want: "I1=380x6,0,4 | S1=6000 [2026-W52,2026-W53,2027-W01]"},
		{name: "weeks and days", list: list("Week", "2027-W01", "KW 2/2027"), stock: "Length,Qty,Arrival\n6000,2,2027-01-12\n6000,1,", want: "I1=380x4,6 | S1=6000x1,2 [2027-W01,KW 2/2027]"},
		{name: "numbers and dates", list: list("Week", "1", "2"), stock: "Length,Qty,Date\n6000,2,2027-01-12", fails: "cannot be put in order"},
		{name: "due over ordered", list: list("Order date;Delivery date", "2026-12-02;2027-01-04", "2026-12-01;2027-01-11"), want: "I1=380x4,6 | S1=6000 [2027-01-04,2027-01-11]"},
		{name: "only ordered", list: list("Order date", "2026-12-02", "2026-12-01"), want: "I1=380x10 | S1=6000"},
		{name: "delivery in words", list: list("Delivery", "truck", "pickup"), want: "I1=380x10 | S1=6000"},
		{name: "unknown header", list: list("Wanted", "2027-01-04", "2027-01-11"), fails: `"Wanted"|--date-column`},
		{name: "ignored", list: list("Due", "2027-01-04", "ASAP"), args: "--date-column none", want: "I1=380x10 | S1=6000"},
		{name: "only the stock has dates", list: "Length,Qty\n380,4", stock: "Length,Qty,Date\n6000,2,2026-11-12\n6000,1,2026-12-01", fails: "--stock-date-column none"},
		{name: "a slip of the year", list: list("Due", "2027-01-04", "2127-01-04"), args: "--group-by week", fails: "limit of 2000 periods"},
	})
}
