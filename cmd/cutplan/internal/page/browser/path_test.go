package browser

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"

	"example.com/cutplan/cmd/cutplan/internal/page"
)

const lists = "../../table/testdata/"

func TestADroppedWorkbookAndItsDownloads(t *testing.T) {
	b := open(t, "")
	b.drop("list", lists+"trade-lists/price-per-metre.xlsx")
	b.solve()
	b.shows(".verdict", "Proven optimal", "60")
	b.shows("#stock-sources", "6000")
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

func TestDoubtsAndErrorsAreSettledOnThePage(t *testing.T) {
	b := open(t, "")
	b.cell("stock", 1, 0)
	b.keys("6000")
	b.drop("list", lists+"cutlists/ambiguous-number.csv")
	b.shows("#problem", "Which do you mean?", "Read a decimal point", "Read a decimal comma")
	b.shows("[role=cell].fault", "1.840")
	b.press("Read a decimal comma")
	b.solve()
	b.shows("#sheet + #verdict", "Proven optimal")
	b.shows(".pattern", "1840")
	b.shows("#list-step .said", "Comma")

	// The layout is settled, until its answer is taken back.
	b.drop("list", lists+"cutlists/ambiguous-number.csv")
	b.shows("#notice", "answers that you gave")
	b.press("Use the stock")
	b.solve()
	b.click("#list-step .said button")
	b.await(`$("#problem")`)
	b.drop("list", lists+"cutlists/ambiguous-number.csv")
	b.press("Use the stock")
	b.shows("#problem", "Read a decimal comma")

	b.press("New job")
	b.fill("1,1200,4\n2,800,6\n", "4800")
	b.shows("#problem", "no header")
	b.set("#role-0-B", "length-column")
	b.await(`$("#list-step .said li")`)
	b.settle()
	b.set("#role-0-C", "quantity-column")
	b.await(`$$("#list-step .said li").length === 2`)
	b.solve()
	b.shows(".headline", "Buy 2 bars")

	b.press("New job")
	b.drop("list", lists+"trade-lists/slit-weight.csv")
	b.cell("stock", 1, 0)
	b.keys("1250")
	b.settle()
	b.enter("#ask-stock-weight", "8t")
	b.keys("\r")
	if status := b.solve(); status != "optimal" {
		t.Errorf("an order by weight is %s", status)
	}
}

func TestANewJobOfSheetsHasThreeStages(t *testing.T) {
	b := open(t, "")
	b.press("From sheets")
	b.cell("list", 1, 0)
	b.keys("Top\t1600\t750\t1\rBack\t2400\t420\t1\rFront\t780\t180\t4")
	b.cell("stock", 1, 0)
	b.keys("2440\t1220")
	b.settle()
	b.shows("#remarks", "no panel is turned", "Turning panels")
	b.middle("#set-rotate")
	b.solve()
	b.shows(".headline", "Buy 1 sheet")
	b.shows(".verdict", "Proven optimal in three stages")
	b.middle(".layout svg")
	b.verify()
}

func TestMarkupStaysText(t *testing.T) {
	b := open(t, "")
	const label = "<img src=x onerror=alert(1)>"
	b.fill("Part\tLength\tWeek 1\tWeek 2\t"+label+"\n"+label+"\t500\t1\t1\t</script><script>alert(2)</script>\n", label)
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
	check("#problem", "#list-sources")
	b.enter("#stock-sources .editor", "1000")
	b.enter("#job-name", label)
	b.solve()
	b.await(`$("#saving-tables table")`)
	b.shows("#saving-text", "Planning ahead saves")
	check(".pattern", "#saving-tables", "#remarks", "title", "#jobs")
	b.press("Copy")
	check("#notice")
}

// Each example is solved or stopped, and can be read on a phone.
func TestExamples(t *testing.T) {
	b := open(t, "#example=timber")
	b.status()
	b.shows(".verdict", "Proven optimal")
	b.shows(".headline", "Buy 35 boards")
	b.do(chromedp.EmulateViewport(390, 740))
	examples, err := page.Examples(os.DirFS(root + "/examples"))
	b.must(err)
	for _, e := range examples {
		b.click(`#examples [value="` + e.Name + `"]`)
		b.await(`$(".pattern") && $("#job-name").value === %s`, e.Label)
		eval[bool](b, `($("#running").hidden || $("#stop").click(), $("#running").hidden || $("#stop").click(), true)`)
		if status := b.status(); status != "optimal" && status != "feasible" {
			t.Errorf("%s is %s", e.Name, status)
		}
		b.shows("#list-sources", e.Form.List.Name)
		if top := eval[float64](b, `$(".headline").getBoundingClientRect().top`); top < 0 || top > 500 {
			t.Errorf("%s has its headline %.0f pixels from the top of the screen", e.Name, top)
		}
		b.fitsAPhone(e.Name, `$("#sheet").shadowRoot`)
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
	if kept := eval[int](b, "localStorage.length"); kept != 0 {
		t.Errorf("looking at the examples has stored %d things", kept)
	}

	_, err = chromedp.Call(b.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Media: "screen"})
	b.must(err)
	saved := b.download("plan.html")
	b.must(os.Rename(saved, filepath.Join(filepath.Dir(saved), "cutplan.html"))) // the one address that the tab may ask for
	b.do(chromedp.Navigate("file://" + filepath.ToSlash(filepath.Dir(saved)) + "/cutplan.html"))
	b.fitsAPhone("the saved sheet", "document")
}

// fitsAPhone checks the cutting sheet under a root: no table passes the screen's edge, and no figure is tiny.
func (b *tab) fitsAPhone(name, root string) {
	b.Helper()
	const faults = `((root) => [
		document.documentElement.scrollWidth > innerWidth && "the page is too wide",
		...[...root.querySelectorAll("table")].map((e) => e.getBoundingClientRect().right > innerWidth && e.innerText.slice(0, 40)),
		...[...root.querySelectorAll(".pattern svg")].map((svg) => {
			const scale = svg.getBoundingClientRect().width / svg.viewBox.baseVal.width;
			const least = Math.min(...[...svg.querySelectorAll("text")].map((e) => e.closest("[font-size]").getAttribute("font-size") * scale));
			return least < 9 && "type of " + least + " px";
		}),
	].filter(Boolean))`
	if found := eval[[]string](b, faults+"("+root+")"); len(found) > 0 {
		b.Errorf("%s on a phone: %q", name, found)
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
