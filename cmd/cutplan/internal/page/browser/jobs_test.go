package browser

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
)

const gate = "Post\t2310\t4\nRail\t975\t6\n"

func (b *tab) hasGate() { b.Helper(); b.has("list", listHeader, "Post|2310|4", "Rail|975|6") }

func TestNothingThatIsDroppedOrOpenedLosesAJob(t *testing.T) {
	b := open(t, "")
	b.fill(gate, "6000")
	b.enter("#job-name", "Gate")
	b.enter("#set-kerf", "10")
	b.set("#set-unit", "in")
	b.solve()

	b.drop("list", b.file("fence.csv", "Length,Qty\n1500,2\n"))
	b.holds("#set-unit", "")
	b.holds("#set-kerf", "")
	b.press("Replace the list")
	b.has("list", "Length|Qty", "1500|2")
	b.click("#notice-undo")
	b.goTo("Gate")
	b.hasGate()

	b.drop("list", b.file("own.json", `{"kerf": 3, "stock": [{"length": 10}], "items": [{"length": 5, "demand": 1}]}`))
	b.solve()
	b.shows("header .note", "kerf 3")
	b.click(`#examples [value="gate"]`)
	b.status()
	b.enter("#set-trim", "1")
	b.goTo("Gate")
	b.hasGate()
	b.holds("#set-trim", "")
	b.status()
	b.shows("header .note", "kerf 10")

	// Each job's offcuts come in a file of one name.
	const offcuts = "Name,Length,Quantity,Offcut\nOffcut 1,"
	b.drop("list", b.file("offcuts.csv", offcuts+"1200,1,yes\n"))
	b.drop("stock", b.file("offcuts.csv", offcuts+"800,2,yes\n"))
	b.drop("stock", b.file("offcuts.csv", offcuts+"800,2,yes\n"))
	b.hasGate()
	b.shows("#supply", "any number of 6000", "1 of 1200", "2 of 800")
	b.shows("#notice", "in the stock already")

	b.solve()
	b.press("Save to a file")
	saved := b.downloaded(".cutplan.json")
	if text := b.read(saved); !strings.Contains(text, "\n"+`{"cells":["Post","2310","4"]},`+"\n") {
		t.Errorf("the saved job lacks the planner's rows:\n%s", text)
	}
	b.press("Delete")
	b.click("#notice-undo")
	b.hasGate()
	b.press("Delete")
	b.reload()
	b.shows("#jobs", "Rack of offcuts", "own", "fence")
	b.drop("stock", saved)
	b.holds("#job-name", "Gate")
	b.holds("#set-kerf", "10")
	b.hasGate()
	b.shows("#supply", "1 of 1200", "2 of 800")
	if status := b.status(); status != "optimal" || b.text("#stale:not([hidden])") != "" {
		t.Errorf("the saved plan is %s, or seems to be of another job", status)
	}
}

func TestAChoiceShowsAndCanBeTakenBack(t *testing.T) {
	b := open(t, "")
	b.fill("Post\t2000\t3\n", "6000\t\t90\r7000")
	b.press("Plan for the least waste")
	b.cell("stock", 2, 2)
	b.keys("40")
	b.settle()
	b.shows("#in-force", "Aim – Least waste")
	b.shows("#remarks", "may be dearer")
	b.click("#in-force button")
	b.solve()
	b.shows(".headline", "40.00")
}

func TestAPlanWithFewerSetUpsCanBeTaken(t *testing.T) {
	b := open(t, "")
	b.fill("A\t500\t2\nB\t300\t3\n", "1000")
	b.set("#set-overproduction", "true")
	b.solve()
	b.shows(".headline + .note", "2 set-ups")
	b.click("#trade-text")
	b.click(`#trade-plans [value="1"]`)
	b.await(`$(".headline + .note").innerText.includes("1 set-up")`)
	b.verify()
}

func TestTwoWeeksFromOneRack(t *testing.T) {
	b := open(t, "")
	b.fill("Part\tLength\tQty\tDue\nPost\t2500\t2\t2027-03-03\nRail\t2900\t2\t2027-03-10\n", "6000\t2")
	b.enter("#job-name", "Orders")
	b.solve()
	b.press("Mark as cut…")
	b.enter("#cut-offcut", "500")
	b.keys("\r")
	b.await(`$("#notice").innerText.includes("1 offcut put on, and 2 pieces still to cut")`)
	b.shows("#list-sources", "Rail")
	b.settle()
	b.shows("#supply", "1 of 6000, 1 of 1000")

	b.drop("list", b.file("rush.csv", "Due,Name,Qty,Length\n2027-03-10,Cap,3,900\n"))
	b.press("Add its rows")
	b.await(`$("#list-sources").innerText.includes("Cap")`)
	if status := b.solve(); status != "infeasible" {
		t.Fatalf("with too little stock, the plan is %s", status)
	}
	b.press("Cut what can be cut")
	b.await(`$(".shortfall")`)
	b.shows(".shortfall", "2 pieces left out")

	// Another job takes the offcut, and this plan can then not be marked.
	b.drop("list", b.file("shelf.csv", "Length,Qty\n950,1\n"))
	b.press("Use the stock")
	b.solve()
	b.press("Mark as cut…")
	b.click("#cut-confirm")
	b.await(`$("#notice").innerText.includes("Marked as cut")`)
	b.goTo("Orders")
	b.shows("#supply", "Read as 1 of 6000;")
	b.status()
	b.press("Mark as cut…")
	b.click("#cut-confirm")
	b.await(`$("#cut-fault").innerText.includes("no longer fits")`)
	b.press("Undo")
	b.goTo("Orders")
	b.shows("#supply", "1 of 6000, 1 of 1000")
}

func TestTwoTabs(t *testing.T) {
	one := open(t, "")
	one.fill(gate, "6000")
	one.enter("#job-name", "Gate")
	two := one.another()
	two.hasGate()
	two.cell("list", 2, 2)
	two.keys("7")
	two.press("New job")
	two.enter("#job-name", "Fence")
	two.fill("Slat\t900\t20\n", "4000")

	one.front()
	one.await(`$("#jobs").innerText.includes("Fence")`)
	one.cell("list", 1, 2)
	one.keys("5")
	one.control("z")
	one.control("z") // would undo the other tab's work
	one.reload()
	one.has("list", listHeader, "Post|2310|4", "Rail|975|7")
	one.goTo("Fence")
	one.has("list", listHeader, "Slat|900|20")
	one.press("Delete")
	two.front()
	two.await(`$("#job-name").value === "Gate"`)
}

func TestStorageThatIsFull(t *testing.T) {
	b := open(t, "")
	b.fill(gate, "6000")
	const cram = `(() => { for (let n = 0, size = 1 << 22; size >= 1; n++) { try { localStorage.setItem(n, "x".repeat(size)) } catch { size >>= 1 } } return true })()`
	eval[bool](b, cram)
	b.cell("list", 3, 0)
	b.paste("A piece with a name too long for the room that is left\t300\t2\n")
	b.shows("#unsaved", "full or switched off", "Save to a file")
	b.solve()
	b.shows("header:has(.verdict)", "12 pieces")
	other := b.another()
	other.hasGate()
	eval[bool](other, `(localStorage.removeItem(0), true)`)
	b.front()
	b.enter("#set-kerf", "3")
	b.await(`$("#unsaved").hidden`)
	other.front()
	other.await(`$("#list-sources").innerText.includes("too long")`)
}

func TestStorageThatIsSwitchedOff(t *testing.T) {
	b := open(t, "", chromedp.Flag("disable-local-storage", true))
	b.fill(gate, "6000")
	b.shows("#unsaved", "full or switched off")
	b.press("Copy")
	b.solve()
	b.goTo("Untitled job")
	b.hasGate()
	b.press("Save to a file")
	if text := b.read(b.downloaded(".cutplan.json")); !strings.Contains(text, "Rail") {
		t.Errorf("the saved job is %s", text)
	}
}

// The fixtures are described in formats_test.go, which checks the jobs that they give.
func TestWhatEarlierPagesStoredOpens(t *testing.T) {
	b := open(t, "")
	eval[bool](b, `(localStorage.setItem("cutplan-form-1", %s), true)`, b.read("../testdata/format1/typed.json"))
	for range 2 {
		b.reload()
		b.has("list", "Name|Length|Quantity", "Post|2310|4", "~Brace|640|some", "Rail|975|6")
		b.has("stock", stockHeader, "6000||31.50", "4.5m|3|20")
		b.holds("#set-kerf", "3")
	}
	b.cell("list", 1, 0)
	b.click("#list-sources .remove")
	b.has("list", "Name|Length|Quantity", "~Brace|640|some", "Rail|975|6")
	if jobs := eval[int](b, `$("#jobs").length`); jobs != 1 {
		t.Errorf("the old form has become %d jobs", jobs)
	}

	var stored map[string]string
	b.must(json.Unmarshal([]byte(b.read("../testdata/format2/storage.json")), &stored))
	eval[bool](b, `(localStorage.clear(), Object.assign(localStorage, %s), true)`, stored)
	b.reload()
	for name, want := range map[string]string{"Gate": "10 pieces", "Shelves": "2 pieces", "Workbook": "11 pieces", "Panels": "5 panels"} {
		b.goTo(name)
		b.await(`$("h1 ~ .headline")?.parentElement.innerText.startsWith(%s)`, name)
		b.shows(".headline + .note", want)
		b.shows("#summary", want)
	}
}
