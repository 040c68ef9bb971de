package browser

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"example.com/cutplan/bnp/cutting"
)

func (b *tab) objective() cutting.Decimal {
	b.Helper()
	plan, err := cutting.ReadPlan(strings.NewReader(b.read(b.download("plan.json"))))
	b.must(err)
	return plan.Objective
}

// The kitchen soon has a plan, and is far from proving it.
func TestStopKeepsTheBestPlanAndItsProof(t *testing.T) {
	b := open(t, "")
	b.drop("list", root+"/examples/kitchen.json")
	b.set("#set-time-limit", "0s")
	b.click("#solve")
	b.await(`$(".pattern") && $("#running").innerText.includes("gap")`)
	b.click("#stop")
	if status := b.status(); status != "feasible" {
		t.Fatalf("the plan is %s", status)
	}
	b.shows(".verdict", "not proven")
	b.shows(".caveat", "you ended the search")
	b.verify("--proof", b.download("proof.gz"))
	kept := b.objective()

	// This search never hears of Stop, so a second press ends it from outside, with its first plan.
	eval[bool](b, `(((post) => { Worker.prototype.postMessage = function (m) { m.stop || post.call(this, m) } })(Worker.prototype.postMessage), true)`)
	b.click("#solve")
	b.await(`$("#running").checkVisibility() && $("#figures").innerText.includes("gap")`)
	eval[bool](b, `($("#stop").click(), $("#stop").click(), true)`)
	b.status()
	if again := b.objective(); again.Cmp(kept) > 0 {
		t.Errorf("the kept plan of %s became one of %s", kept, again)
	}
	b.verify()
	b.shows("#files", "There is no proof")
}

func TestRunningOutOfMemoryKeepsTheInput(t *testing.T) {
	b := open(t, "", chromedp.Flag("js-flags", "--wasm-max-mem-pages=640")) // 40 MiB
	var list strings.Builder
	list.WriteString("Part,Length,Qty\n")
	for n := range 60_000 {
		fmt.Fprintf(&list, "p%d,%d,1\n", n, 100+n%900)
	}
	path := filepath.Join(t.TempDir(), "long.csv")
	b.must(os.WriteFile(path, []byte(list.String()), 0o644))
	b.cell("stock", 1, 0)
	b.keys("6000")
	b.drop("list", path)
	b.shows("#problem", "ran out of memory")
	b.shows("#list-sources", "long.csv")

	b.drop("list", lists+"cutlists/plain.csv")
	b.press("Use the stock")
	if status := b.solve(); status != "optimal" {
		t.Errorf("the next job is %s", status)
	}
}
