package browser

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
)

// These act as a planner does, at the grids and the bar of jobs.

// cell clicks a cell, counted from 0, of the first grid in a step: list or stock.
func (b *tab) cell(step string, row, col int) {
	b.Helper()
	b.click(fmt.Sprintf(`#%s-sources [data-row="%d"] [data-col="%d"]`, step, row, col))
}

// keys types, with \t for Tab and \r for Enter.
func (b *tab) keys(text string) { b.Helper(); b.do(chromedp.KeyEvent(text)) }

// control presses a key with Ctrl. A command is one of the browser's own for editing, such as paste.
func (b *tab) control(key string, commands ...string) {
	b.Helper()
	const ctrl = 2
	for _, event := range []input.DispatchKeyEventParams{
		{Type: "rawKeyDown", Key: key, Modifiers: ctrl, Commands: commands}, {Type: "keyUp", Key: key, Modifiers: ctrl},
	} {
		_, err := chromedp.Call(b.ctx, input.DispatchKeyEvent, event)
		b.must(err)
	}
}

// paste copies a text to the browser's clipboard, and pastes it where the keyboard is.
func (b *tab) paste(text string) {
	b.Helper()
	eval[bool](b, `(document.addEventListener("copy", (e) => { e.clipboardData.setData("text/plain", %s); e.preventDefault() }, {once: true}), true)`, text)
	b.control("c", "copy")
	eval[bool](b, `(addEventListener("paste", () => { window.pasted = true }), window.pasted = false)`)
	b.control("v", "paste")
	b.await(`window.pasted`)
	b.settle()
}

// fill pastes a list into an empty job, and types a row of stock.
func (b *tab) fill(list, stock string) {
	b.Helper()
	b.cell("list", 1, 0)
	b.paste(list)
	b.cell("stock", 1, 0)
	b.keys(stock)
	b.settle()
}

// press clicks the first button in sight whose label starts so.
func (b *tab) press(label string) {
	b.Helper()
	b.settle()
	const mark = `((e) => e && (e.dataset.pressed = %s))($$("button").find((e) => e.checkVisibility() && e.textContent.startsWith(%s)))`
	b.presses++
	b.await(mark, fmt.Sprint(b.presses), label)
	b.click(fmt.Sprintf(`[data-pressed="%d"]`, b.presses))
	b.settle()
}

// has checks the filled rows of a step's grids, each with | between its cells and ~ before it if it is left out.
func (b *tab) has(step string, rows ...string) {
	b.Helper()
	const read = `$$(%s).map((row) => (row.matches(".unread") ? "~" : "") +
		[...row.querySelectorAll("[role=cell]")].map((e) => e.textContent).join("|").replace(/\|+$/, "")).filter(Boolean).join("\n")`
	b.settle()
	if got, want := eval[string](b, read, "#"+step+"-sources [data-row]"), strings.Join(rows, "\n"); got != want {
		b.Errorf("the %s has\n%s\nand not\n%s", step, got, want)
	}
}

func (b *tab) holds(selector, want string) {
	b.Helper()
	if got := eval[string](b, `$(%s).value`, selector); got != want {
		b.Errorf("%s holds %q, and not %q", selector, got, want)
	}
}

// goTo opens a job by its name.
func (b *tab) goTo(name string) {
	b.Helper()
	b.await(`$$("#jobs option").some((e) => e.textContent === %s)`, name)
	b.set("#jobs", eval[string](b, `$$("#jobs option").find((e) => e.textContent === %s).value`, name))
	b.settle()
}

// file writes a file to drop.
func (b *tab) file(name, text string) string {
	b.Helper()
	path := filepath.Join(b.TempDir(), name)
	b.must(os.WriteFile(path, []byte(text), 0o644))
	return path
}
