package browser

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"
)

const (
	listHeader  = "Name|Length|Quantity|Material"
	stockHeader = "Length|Quantity|Price|Material"
)

func TestAPlanByKeyboardAlone(t *testing.T) {
	b := open(t, "")
	tabTo := func(selector string) {
		t.Helper()
		for n := 0; !eval[bool](b, `document.activeElement.matches(%s)`, selector); n++ {
			if b.keys(kb.Tab); n > 40 {
				t.Fatalf("the Tab key does not reach %s", selector)
			}
		}
	}
	tabTo("#list-sources .editor")
	b.keys("Post\t2310\t4\rSlip\t1\t1\t\tRail\t975\t5\r")
	b.has("list", listHeader, "Post|2310|4", "Slip|1|1", "Rail|975|5")
	b.keys(kb.ArrowUp + kb.ArrowRight + kb.ArrowRight + "6" + kb.ArrowUp)
	b.control("Delete")
	b.control("Enter")
	b.keys("2" + kb.Home + kb.ArrowLeft + "300" + kb.Home + kb.ArrowLeft + "Cap")
	b.has("list", listHeader, "Post|2310|4", "Cap|300|2", "Rail|975|6")
	b.control("z")
	b.has("list", listHeader, "Post|2310|4", "|300|2", "Rail|975|6")
	b.control("y")
	b.keys(kb.Escape + "\t\t\r") // Leave out
	b.has("list", listHeader, "Post|2310|4", "~Cap|300|2", "Rail|975|6")
	tabTo("#stock-sources .editor")
	b.keys("6000")
	tabTo("#set-kerf")
	b.keys("3")
	tabTo("#solve")
	b.keys("\r")
	b.status()
	b.shows(".headline", "Buy 3 bars")
	b.shows("header .note", "kerf 3")
	b.shows(".verdict + .caveat", `1 row left out as you asked: 3 "Cap"`)

	b.enter("#set-trim", "10")
	b.await(`$("#stale").checkVisibility()`)
	b.reload()
	b.has("list", listHeader, "Post|2310|4", "~Cap|300|2", "Rail|975|6")
	b.holds("#set-trim", "10")
	b.status()
	b.shows(".headline", "Buy 3 bars")
	b.shows("#stale", "has changed")
}

func TestPastesAndTheAnswerThatFollowsItsRow(t *testing.T) {
	b := open(t, "")
	b.cell("list", 1, 0)
	b.paste("\"Post\nlong\"\t6 ft\t4\r\nBrace\t22\"\tsome\r\nRail\t3 ft\t6\r\n")
	b.cell("stock", 1, 0)
	b.paste("8 ft\t4\n10 ft\t6\n")
	b.has("stock", stockHeader, "8 ft|4", "10 ft|6")
	b.press("Leave the row out")
	b.shows("#supply", "4 of 8 ft, 6 of 10 ft; no prices")
	b.holds("#role-1-B", "stock-quantity-column")
	const post = "Post\nlong|6 ft|4"
	b.has("list", listHeader, post, `~Brace|22"|some`, "Rail|3 ft|6")

	b.cell("list", 1, 0)
	b.press("Insert above")
	b.has("list", listHeader, post, `~Brace|22"|some`, "Rail|3 ft|6")
	b.cell("list", 3, 2)
	b.click("#list-sources .remove")
	b.has("list", listHeader, post, "Rail|3 ft|6")
	b.press("Undo")
	b.cell("list", 3, 2)
	b.keys("2")
	b.has("list", listHeader, post, `Brace|22"|2`, "Rail|3 ft|6")

	b.cell("list", 3, 1)
	b.paste("2 ft\t1\n1 ft\t1\n")
	b.shows("#notice", "overwritten cells in 2 rows")
	b.click("#notice-undo")
	b.cell("list", 5, 0)
	b.paste("Qty\tPart\tLength\n7\tSlat\t2 ft\n")
	b.has("list", listHeader, post, `Brace|22"|2`, "Rail|3 ft|6", "Slat|2 ft|7")

	b.enter("#set-kerf", "3mm")
	b.set("#set-alpha", "0.1")
	b.cell("stock", 1, 1)
	b.keys("40")
	b.solve()
	b.shows("header:has(.verdict)", "kerf 1/8", "“Kerf” of 3mm is taken as 1/8in", "the list has no dates")
}

func TestAWorkbookIsMendedInPlace(t *testing.T) {
	b := open(t, "")
	b.drop("list", lists+"trade-lists/error-material.xlsx")
	b.cell("stock", 1, 0)
	b.keys("6,000")
	b.settle()
	b.shows("#list-sources [role=cell].fault", "#N/A")
	b.click("#list-sources [role=cell].fault")
	b.keys("Oak\rOak")
	b.settle()
	b.shows("#problem", "Which do you mean?", "6000 with")
	b.press("Read a decimal point")
	b.shows("#supply", "6000")
	if status := b.solve(); status != "optimal" {
		t.Errorf("the mended workbook is %s", status)
	}

	b.press("New job")
	b.fill("Part\tLength\tLength\tQty\nPost\t900\t880\t2\nRail\t700\t690\t3\n", "6000")
	b.shows("#problem", `column B: "900"`, `column C: "880"`)
	b.shows("#list-sources .grid-head", "B", "C")
}

// docs/page.md has the time that a key takes. This holds what keeps it short.
func TestALongGridDrawsOnlyWhatIsInView(t *testing.T) {
	b := open(t, "")
	b.fill(longList(), "6000")
	b.cell("list", 1, 2)
	b.control("ArrowDown")
	b.keys(kb.ArrowUp + "101")
	b.settle()
	b.shows("#summary", "2100 pieces from 2000 rows")
	b.shows("#list-sources .current", "2001", "Part 1999")
	if rows := eval[int](b, `$$("#list-sources [data-row]").length`); rows > 50 {
		t.Errorf("%d rows are drawn", rows)
	}
}

func longList() string {
	var list strings.Builder
	list.WriteString("Name\tLength\tQuantity\n")
	for n := range 2000 {
		fmt.Fprintf(&list, "Part %d\t%d\t1\n", n, 100+n)
	}
	return list.String()
}
