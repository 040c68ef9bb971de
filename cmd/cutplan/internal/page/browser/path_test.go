package browser

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"example.com/cutplan/cmd/cutplan/internal/page"
)

const lists = "../../table/testdata/"

func TestADroppedWorkbookAndItsDownloads(t *testing.T) {
	b := open(t, "")
	b.drop("list", lists+"trade-lists/price-per-metre.xlsx")
	b.solve()
	b.shows(".verdict", "Proven optimal", "60")
	b.shows("#stock-grids", "6000")
	if out := b.verify("--proof", b.download("proof.gz")); !strings.Contains(out, "so this plan is optimal") {
		t.Errorf("verify says: %s", out)
	}
	// The command's own files, from the same list.
	folder := t.TempDir()
	if _, complaint, code := cutplan(".", "solve", lists+"trade-lists/price-per-metre.xlsx", "--workers=1",
		"-o", folder+"/plan.csv", "-o", folder+"/plan.html", "--offcuts", folder+"/offcuts.csv"); code != 0 {
		t.Fatal(complaint)
	}
	for _, name := range []string{"plan.csv", "plan.html", "offcuts.csv"} {
		// The page's quotation marks bring a byte-order mark with them.
		if got, want := strings.TrimPrefix(b.read(b.download(name)), "\ufeff"), strings.ReplaceAll(b.read(folder+"/"+name), "--unit", "“Unit”"); got != want {
			t.Errorf("%s is\n%s\nand the command's is\n%s", name, got, want)
		}
	}
	if workbook := b.read(b.download("plan.xlsx")); !strings.HasPrefix(workbook, "PK") || !strings.Contains(workbook, "xl/workbook.xml") {
		t.Error("the xlsx is no workbook")
	}
}

func TestPastedCellsByKeyboardThenAReload(t *testing.T) {
	b := open(t, "")
	const list = "Part\tLength\tQty\nPost\t2310\t4\nRail\t975\t6\n"
	b.enter("#list-text", list)
	b.settle()
	b.shows("#summary", "add the stock")
	tabTo := func(id string) {
		t.Helper()
		for n := 0; !eval[bool](b, `document.activeElement.id === %s`, id); n++ {
			if b.do(chromedp.KeyEvent(kb.Tab)); n > 30 {
				t.Fatalf("the Tab key does not reach %s", id)
			}
		}
	}
	tabTo("stock-size-0")
	b.do(chromedp.KeyEvent("6000"))
	tabTo("set-kerf")
	b.do(chromedp.KeyEvent("3"))
	tabTo("solve")
	b.do(chromedp.KeyEvent(kb.Enter))
	b.status()
	b.shows(".headline", "Buy 3 bars")
	b.shows("header .note", "kerf 3")

	b.enter("#set-trim", "10")
	b.shows("#stale", "has changed")
	entered := func() []string {
		return eval[[]string](b, `["#list-text", "#stock-size-0", "#set-kerf", "#set-trim"].map((s) => $(s).value)`)
	}
	check := func(when string, want ...string) {
		t.Helper()
		if b.settle(); !slices.Equal(entered(), want) {
			t.Errorf("%s, the form has %q", when, entered())
		}
	}
	b.do(chromedp.Reload())
	check("after a reload", list, "6000", "3", "10")
	b.click(`#examples [value="timber"]`)
	b.click("#back")
	check("after an example", list, "6000", "3", "10")
	b.click(`#examples [value="timber"]`)
	b.enter("#set-trim", "1")
	b.click("#back")
	check("after a changed example", list, "6000", "3", "10")
	b.click("#clear")
	b.click("#back")
	check("after an undo", list, "6000", "3", "10")
	b.click("#clear")
	b.do(chromedp.Reload())
	check("once cleared", "", "", "", "")
	if n := eval[int](b, "localStorage.length"); n != 0 {
		t.Errorf("%d things are still stored", n)
	}
}

func TestDoubtsAndErrorsAreSettledOnThePage(t *testing.T) {
	b := open(t, "")
	b.enter("#stock-size-0", "6000")
	b.drop("list", lists+"cutlists/ambiguous-number.csv")
	b.settle()
	b.shows("#problem", "Which do you mean?", "Read a decimal point", "Read a decimal comma")
	b.shows("td.fault", "1.840")
	b.click("#problem .buttons :last-child")
	b.solve()
	b.shows("#sheet + #verdict", "Proven optimal")
	b.shows(".pattern", "1840")
	b.shows("#list-said", "Comma")

	// The answer was about the last file.
	b.drop("list", lists+"cutlists/bad-quantity.csv")
	b.settle()
	b.shows("td.fault", "eight")
	if said := b.text("#list-said"); said != "" {
		t.Errorf("the new list inherits %q", said)
	}

	b.click("#clear")
	b.enter("#list-text", "1,1200,4\n2,800,6\n")
	b.enter("#stock-size-0", "4800")
	b.settle()
	b.shows("#problem", "no header")
	b.set("#role-0-B", "length-column")
	b.await(`$("#list-said li")`)
	b.settle()
	b.set("#role-0-C", "quantity-column")
	b.await(`$$("#list-said li").length === 2`)
	b.solve()
	b.shows(".headline", "Buy 2 bars")

	b.click("#clear")
	b.drop("list", lists+"trade-lists/slit-weight.csv")
	b.enter("#stock-size-0", "1250")
	b.settle()
	b.enter("#ask-stock-weight", "8t")
	b.do(chromedp.KeyEvent(kb.Enter))
	if status := b.solve(); status != "optimal" {
		t.Errorf("an order by weight is %s", status)
	}
}

func TestASheetJob(t *testing.T) {
	b := open(t, "")
	b.enter("#list-text", "Panel\tLength\tWidth\tQty\nDoor\t1200\t600\t5\nShelf\t800\t300\t6\n")
	b.enter("#stock-size-0", "2440x1220")
	b.settle()
	b.shows("#remarks", "no panel is turned", "Turning panels")
	b.middle("#set-rotate")
	b.set("#set-rotate", "true")
	b.solve()
	b.shows(".headline", "Buy 2 sheets")
	b.shows(".verdict", "Proven optimal")
	b.middle(".layout svg")
	b.verify()
}

func TestMarkupStaysText(t *testing.T) {
	b := open(t, "")
	const label = "<img src=x onerror=alert(1)>"
	b.enter("#list-text", "Part\tLength\tWeek 1\tWeek 2\t"+label+"\n"+label+"\t500\t1\t1\t</script><script>alert(2)</script>\n")
	b.enter("#stock-size-0", label)
	b.settle()
	check := func(selectors ...string) {
		t.Helper()
		for _, selector := range selectors {
			if text := eval[string](b, `$(%s).textContent`, selector); !strings.Contains(text, label) {
				t.Errorf("%s lacks the label: %s", selector, text)
			}
		}
		if eval[bool](b, `Boolean($("img, main script, [onerror]"))`) {
			t.Error("the label became an element")
		}
	}
	check("#problem", "#list-grids")
	b.enter("#stock-size-0", "1000")
	b.set("#set-title", label)
	b.solve()
	b.await(`$("#saving-tables table")`)
	b.shows("#saving-text", "Planning ahead saves")
	check(".pattern", "#saving-tables", "#remarks", "title")
}

// Each example is solved or stopped, at a phone's width.
func TestExamples(t *testing.T) {
	b := open(t, "#example=timber")
	b.status()
	b.shows(".verdict", "Proven optimal")
	b.shows(".headline", "Buy 35 boards")
	b.do(chromedp.EmulateViewport(360, 740))
	examples, err := page.Examples(os.DirFS(root + "/examples"))
	b.must(err)
	for _, e := range examples {
		b.click(`#examples [value="` + e.Name + `"]`)
		b.await(`$(".pattern")`)
		eval[bool](b, `($("#running").hidden || $("#stop").click(), true)`)
		if status := b.status(); status != "optimal" && status != "feasible" {
			t.Errorf("%s is %s", e.Name, status)
		}
		b.shows("#list-source", e.Form.List.Name)
		if width := eval[int](b, `document.documentElement.scrollWidth`); width > 360 {
			t.Errorf("%s is %d pixels wide", e.Name, width)
		}
		const unlabelled = `$$("input, select, textarea, button:not([hidden])").filter((e) => !(e.labels.length || e.ariaLabel || e.matches("button") && e.textContent)).map((e) => e.outerHTML)`
		if controls := eval[[]string](b, unlabelled); len(controls) > 0 {
			t.Errorf("%s has controls with no label: %s", e.Name, controls)
		}
	}

	_, err = chromedp.Call(b.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Media: "print"})
	b.must(err)
	if rest := strings.TrimSpace(b.text("body")); rest != "" || !eval[bool](b, `$(".headline").checkVisibility()`) {
		t.Errorf("the print lacks the plan, or also has %q", rest)
	}
}

func TestThePolicyAllowsNoRequest(t *testing.T) {
	b := open(t, "#example=none")
	b.shows("#notice", "no example")
	const fetch = `new Promise((resolve) => {
		document.addEventListener("securitypolicyviolation", (e) => resolve(e.effectiveDirective));
		fetch("data:,").then(() => resolve("allowed"), () => {});
	})`
	if got := eval[string](b, fetch); got != "connect-src" {
		t.Errorf("a fetch is %s", got)
	}
}
