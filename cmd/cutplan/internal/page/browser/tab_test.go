// Package browser tests the built page in Chromium, from file:// and with the network off.
//
// The browser is the one that CUTPLAN_BROWSER names, or else the first found on the
// path. Without one, or with -short, the tests are skipped.
package browser

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
)

const (
	root = "../../../../.."
	// patience only ends a test that would hang.
	patience = time.Minute
)

var (
	built   string // the folder with the page and the command
	skipped bool
)

func TestMain(m *testing.M) {
	var err error
	if built, err = os.MkdirTemp("", "cutplan-page"); err != nil {
		panic(err)
	}
	defer func() { _ = os.RemoveAll(built) }()
	if err := os.WriteFile(filepath.Join(built, "empty.html"), nil, 0o644); err != nil {
		panic(err)
	}
	m.Run()
	close(free)
	for chromium := range free {
		chromium.end()
	}
	if skipped {
		const notice = "The page's browser tests were skipped: they need chromium, and no -short."
		// Of a package that passes, go test shows nothing but this warning, as [no tests to run].
		fmt.Println(notice + "\ntesting: warning: no tests to run")
		if terminal, err := os.OpenFile("/dev/tty", os.O_WRONLY, 0); err == nil && !testing.Verbose() {
			fmt.Fprintln(terminal, notice)
		}
	}
}

func findBrowser() string {
	if named := os.Getenv("CUTPLAN_BROWSER"); named != "" {
		return named
	}
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	return ""
}

var build = sync.OnceValue(func() error {
	// A cached pass must not outlive a change to what only the child processes read.
	for _, pattern := range []string{"../*/*", "../../../*.go"} {
		sources, _ := filepath.Glob(pattern)
		for _, name := range sources {
			_, _ = os.Stat(name)
		}
	}
	for _, args := range [][]string{
		{"run", "./cmd/cutplan/internal/page/bundle", filepath.Join(built, "cutplan.html")},
		{"build", "-o", built, "./cmd/cutplan"},
	} {
		command := exec.Command("go", args...)
		command.Dir = root
		if out, err := command.CombinedOutput(); err != nil {
			return fmt.Errorf("go %s: %w\n%s", args[0], err, out)
		}
	}
	return nil
})

// tab is the page in a browser that no other test is using. A test fails if the page throws,
// breaks its security policy or makes a request.
type tab struct {
	*testing.T
	ctx       context.Context
	downloads string
	presses   int
}

func open(t *testing.T, fragment string, options ...chromedp.ExecAllocatorOption) *tab {
	t.Helper()
	path := findBrowser()
	if path == "" || testing.Short() {
		skipped = true
		t.Skip("this needs chromium, and no -short")
	}
	t.Parallel()
	if err := build(); err != nil {
		t.Fatal(err)
	}
	b := &tab{T: t, downloads: t.TempDir()}
	// A browser that is free has been wiped, and saves starting one.
	var chromium *process
	select {
	case chromium = <-freeIf(options == nil):
	default:
		chromium = launch(path, options)
		b.must(chromedp.Do(chromium.ctx))
	}
	ctx, release := chromedp.NewContext(chromium.ctx, chromedp.WithNewWindow(false))
	b.ctx = ctx
	t.Cleanup(func() {
		wiped := options == nil && !t.Failed() && chromedp.Do(b.ctx, chromedp.Navigate(address("empty.html"))) == nil &&
			eval[bool](b, "(localStorage.clear(), true)")
		if release(); wiped {
			free <- chromium
		} else {
			chromium.end()
		}
	})
	b.visit(fragment)
	return b
}

// process is a running browser.
type process struct {
	ctx context.Context
	end func()
}

var free = make(chan *process, 100)

func freeIf(plain bool) chan *process {
	if plain {
		return free
	}
	return nil
}

func launch(path string, options []chromedp.ExecAllocatorOption) *process {
	// These jobs are over before optimised WebAssembly would repay the time to compile it.
	options = slices.Insert(options, 0, chromedp.Flag("js-flags", "--no-wasm-tier-up --no-wasm-dynamic-tiering"))
	options = append(options, chromedp.DefaultExecAllocatorOptions[:]...)
	options = append(options, chromedp.ExecPath(path), chromedp.DisableGPU, chromedp.WindowSize(1120, 760), chromedp.WSURLReadTimeout(patience),
		chromedp.Flag("disable-features", "site-per-process,Translate,PreloadTopChromeWebUI,WebUIOmniboxPopup,WebUIOmniboxAimPopup,InitialWebUI"),
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND"), chromedp.Flag("no-sandbox", os.Geteuid() == 0))
	allocator, release := chromedp.NewExecAllocator(context.Background(), options...)
	ctx, closeTab := chromedp.NewContext(allocator)
	return &process{ctx, func() { closeTab(); release() }}
}

func address(name string) string {
	return "file:///" + strings.TrimPrefix(filepath.ToSlash(built), "/") + "/" + name
}

// another opens the page in a second tab of the same browser.
func (b *tab) another() *tab {
	b.Helper()
	ctx, release := chromedp.NewContext(b.ctx)
	b.Cleanup(release)
	other := &tab{T: b.T, ctx: ctx, downloads: b.downloads}
	other.visit("")
	return other
}

func (b *tab) visit(fragment string) {
	b.Helper()
	b.must(chromedp.Do(b.ctx))
	b.watch()
	// This older command is the one that every Chromium knows.
	unplug := cdp.Command[network.OverrideNetworkStateParams, struct{}]{Method: "Network.emulateNetworkConditions"}
	_, err := chromedp.Call(b.ctx, unplug, network.OverrideNetworkStateParams{Offline: true, DownloadThroughput: -1, UploadThroughput: -1})
	b.must(err)
	_, err = chromedp.CallBrowser(b.ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: b.downloads})
	b.must(err)
	// The tests do not wait as long for the next key as a planner's page does.
	const hasty = `((wait) => { window.setTimeout = (f, ms) => wait(f, ms === 450 ? 80 : ms) })(setTimeout.bind(window))`
	_, err = chromedp.Call(b.ctx, page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{Source: hasty})
	b.must(err)
	b.do(chromedp.Navigate(address("cutplan.html" + fragment)))
	b.settle()
}

func (b *tab) reload() { b.Helper(); b.do(chromedp.Reload()); b.settle() }

func (b *tab) watch() {
	var mu sync.Mutex
	var faults []string
	b.must(chromedp.Listen(b.ctx, func(event any) {
		mu.Lock()
		defer mu.Unlock()
		switch e := event.(type) {
		case *runtime.EventExceptionThrown:
			faults = append(faults, fmt.Sprintf("exception: %s %+v", e.ExceptionDetails.Text, e.ExceptionDetails.Exception))
		case *network.EventRequestWillBeSent:
			if url := e.Request.URL; !strings.HasPrefix(url, "blob:") && !strings.HasPrefix(url, "data:") && !strings.HasSuffix(url, "/cutplan.html") {
				faults = append(faults, "request: "+url)
			}
		}
	}))
	b.Cleanup(func() {
		mu.Lock()
		defer mu.Unlock()
		for _, fault := range faults {
			b.Error(fault)
		}
	})
}

func (b *tab) must(err error) {
	b.Helper()
	if err != nil {
		b.Fatal(err)
	}
}

func (b *tab) do(steps ...chromedp.Action[chromedp.Void]) {
	b.Helper()
	ctx, cancel := context.WithTimeout(b.ctx, patience)
	defer cancel()
	b.must(chromedp.Do(ctx, steps...))
}

// helpers are for the tests' expressions. $ also looks in the cutting sheet.
const helpers = `const $ = (s) => document.querySelector(s) ?? document.querySelector("#sheet").shadowRoot.querySelector(s),
	$$ = (s) => [...document.querySelectorAll(s)];`

// eval gives an expression's value. Each %s in it stands for an argument, as JSON.
func eval[T any](b *tab, expression string, args ...any) T {
	b.Helper()
	for _, arg := range args {
		text, _ := json.Marshal(arg)
		expression = strings.Replace(expression, "%s", string(text), 1)
	}
	ctx, cancel := context.WithTimeout(b.ctx, patience)
	defer cancel()
	value, err := chromedp.Run(ctx, chromedp.Evaluate[T]("(async () => {"+helpers+" return ("+expression+")})()", chromedp.EvalAwaitPromise))
	if err != nil {
		b.Fatalf("%s: %v", expression, err)
	}
	return value
}

var menus = regexp.MustCompile(`(?s)Length\nWidth\n.*?Not used`)

func (b *tab) until(what string, holds func() bool) {
	b.Helper()
	for end := time.Now().Add(patience); !holds(); time.Sleep(15 * time.Millisecond) {
		if time.Now().After(end) {
			b.Fatalf("never saw %s on:\n%s", what, menus.ReplaceAllString(b.text("body"), ""))
		}
	}
}

func (b *tab) await(condition string, args ...any) {
	b.Helper()
	const watch = `await (async (holds) => {
		for (let n = 0; n < 100 && !holds(); n++) await new Promise((resolve) => setTimeout(resolve, 20));
		return Boolean(holds());
	})`
	b.until(condition, func() bool { return eval[bool](b, watch+"(() => "+condition+")", args...) })
}

// settle waits until the form has been read as it stands.
func (b *tab) settle() { b.Helper(); b.await(`$("#input[aria-busy=false]")`) }

func (b *tab) text(selector string) string {
	b.Helper()
	return eval[string](b, `$(%s)?.innerText ?? ""`, selector)
}

func (b *tab) shows(selector string, parts ...string) {
	b.Helper()
	text := b.text(selector)
	for _, part := range parts {
		if !strings.Contains(text, part) {
			b.Errorf("%s lacks %q:\n%s", selector, part, text)
		}
	}
}

// middle scrolls to an element that can be seen, and gives its centre.
func (b *tab) middle(selector string) (x, y float64) {
	b.Helper()
	b.settle() // or it may yet move
	b.await(`$(%s)?.checkVisibility()`, selector)
	at := eval[[2]float64](b, `((e) => { e.scrollIntoView({block: "center"}); const r = e.getBoundingClientRect(); return [r.x + r.width / 2, r.y + r.height / 2] })($(%s))`, selector)
	return at[0], at[1]
}

func (b *tab) click(selector string) { b.Helper(); b.do(chromedp.MouseClickXY(b.middle(selector))) }

// enter puts text into a field at one go.
func (b *tab) enter(selector, text string) {
	b.Helper()
	b.await(`$(%s)?.checkVisibility()`, selector)
	eval[bool](b, `($(%s).focus(), document.activeElement.select(), true)`, selector)
	_, err := chromedp.Call(b.ctx, input.InsertText, input.InsertTextParams{Text: text})
	b.must(err)
}

// set gives a value to a field or a menu, even one that is folded away.
func (b *tab) set(selector, value string) {
	b.Helper()
	const set = `((e, value) => { e.value = value; for (const kind of ["input", "change"]) e.dispatchEvent(new Event(kind)); return e.value === value })($(%s), %s)`
	if !eval[bool](b, set, selector, value) {
		b.Fatalf("%s does not take %q", selector, value)
	}
}

// drop drags a file from the disk onto a step: list or stock.
func (b *tab) drop(step, path string) {
	b.Helper()
	path, err := filepath.Abs(path)
	b.must(err)
	x, y := b.middle("#" + step + "-title")
	eval[bool](b, `(addEventListener("drop", () => { window.dropped = true }), window.dropped = false)`)
	for _, kind := range []input.DispatchDragEventType{"dragEnter", "dragOver", "drop"} {
		data := &input.DragData{Items: []*input.DragDataItem{}, Files: []string{path}, DragOperationsMask: 1}
		_, err := chromedp.Call(b.ctx, input.DispatchDragEvent, input.DispatchDragEventParams{Type: kind, X: x, Y: y, Data: data})
		b.must(err)
	}
	b.await(`window.dropped`)
	b.settle()
}

// status waits for the end of a search.
func (b *tab) status() string {
	b.Helper()
	b.await(`!["", "searching"].includes($("#output").dataset.status)`)
	return eval[string](b, `$("#output").dataset.status`)
}

func (b *tab) solve() string {
	b.Helper()
	b.settle()
	if problem := b.text("#problem"); problem != "" {
		b.Fatal(problem)
	}
	eval[string](b, `$("#output").dataset.status = ""`)
	b.click("#solve")
	return b.status()
}

// download saves one of the plan's files, and returns its path.
func (b *tab) download(name string) string {
	b.Helper()
	if eval[bool](b, `$("#files").hidden`) {
		b.click("#other")
	}
	b.click(`[data-file="` + name + `"]`)
	return b.downloaded("-" + name)
}

// downloaded waits for a file whose name has an ending, and returns its path.
func (b *tab) downloaded(name string) string {
	b.Helper()
	var found []string
	b.until("the download of "+name, func() bool {
		found, _ = filepath.Glob(filepath.Join(b.downloads, "*"+name))
		unfinished, _ := filepath.Glob(filepath.Join(b.downloads, "*.crdownload"))
		return found != nil && unfinished == nil && len(b.read(found[0])) > 0
	})
	kept := filepath.Join(b.TempDir(), "file"+name)
	b.must(os.Rename(found[0], kept))
	return kept
}

func (b *tab) read(path string) string {
	b.Helper()
	content, err := os.ReadFile(path)
	b.must(err)
	return string(content)
}

// cutplan runs the command in a folder.
func cutplan(folder string, args ...string) (stdout, stderr string, code int) {
	var out, errs strings.Builder
	command := exec.Command(filepath.Join(built, "cutplan"), args...)
	command.Dir, command.Stdout, command.Stderr = folder, &out, &errs
	_ = command.Run()
	return out.String(), errs.String(), command.ProcessState.ExitCode()
}

// verify has the command check the plan on the page.
func (b *tab) verify(flags ...string) string {
	b.Helper()
	out, complaint, code := cutplan(".", append([]string{"verify", b.download("job.json"), b.download("plan.json")}, flags...)...)
	if code != 0 {
		b.Errorf("verify: %s", complaint)
	}
	return out
}

// front brings a tab before the others, as a click on it would.
func (b *tab) front() {
	b.Helper()
	_, err := chromedp.Call(b.ctx, page.BringToFront, cdp.Empty{})
	b.must(err)
}
