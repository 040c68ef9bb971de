package browser

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
)

// endless starts a search that soon has a plan, and is far from proving it.
func endless(b *tab) {
	b.Helper()
	job := filepath.Join(b.TempDir(), "hard.json")
	if _, complaint, code := cutplan(".", "generate", "--class=7", "--seed=2", "--out", job); code != 0 {
		b.Fatal(complaint)
	}
	b.drop("list", job)
	b.set("#set-alpha", "0.1")
	b.set("#set-time-limit", "0s")
	b.settle()
	b.click("#solve")
	b.await(`$(".pattern")`)
	b.shows("#running", "Searching", "gap")
}

func TestStopKeepsTheBestPlan(t *testing.T) {
	for name, hindrance := range map[string]string{
		// The page never ends the worker, so the answer is the search's own.
		"heard":   `((wait) => { window.setTimeout = (f, ms) => ms === 400 || wait(f, ms) })(window.setTimeout.bind(window))`,
		"unheard": `((post) => { Worker.prototype.postMessage = function (m) { m.stop || post.call(this, m) } })(Worker.prototype.postMessage)`,
	} {
		t.Run(name, func(t *testing.T) {
			b := open(t, "")
			endless(b)
			eval[bool](b, "("+hindrance+", true)")
			b.click("#stop")
			if status := b.status(); status != "feasible" {
				t.Fatalf("the plan is %s", status)
			}
			b.shows(".verdict", "not proven")
			b.shows(".caveat", "you ended the search")
			if name == "heard" {
				b.verify("--proof", b.download("proof.gz"))
			} else {
				b.verify()
				b.shows("#files", "There is no proof")
			}
		})
	}
}

func TestRunningOutOfMemoryKeepsTheInput(t *testing.T) {
	b := open(t, "", chromedp.Flag("js-flags", "--wasm-max-mem-pages=640")) // 40 MiB
	var list strings.Builder
	list.WriteString("Part,Length,Qty\n")
	for n := range 150_000 {
		fmt.Fprintf(&list, "p%d,%d,1\n", n, 100+n%900)
	}
	path := filepath.Join(t.TempDir(), "long.csv")
	b.must(os.WriteFile(path, []byte(list.String()), 0o644))
	b.enter("#stock-size-0", "6000")
	b.drop("list", path)
	b.settle()
	b.shows("#problem", "ran out of memory")
	b.shows("#list-source", "long.csv")

	b.drop("list", lists+"cutlists/plain.csv")
	if status := b.solve(); status != "optimal" {
		t.Errorf("the next job is %s", status)
	}
}
