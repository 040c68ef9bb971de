package browser

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
)

var aFlag = regexp.MustCompile(`--[a-z]+`)

// A list of each kind gives the command's objective, or its doubt at the same place with as many
// choices. Package page reads all the recorded lists, with no browser.
func TestListsAgreeWithTheCommand(t *testing.T) {
	b := open(t, "")
	kinds := strings.Fields("semanas-pt.csv ambiguous-number.csv cp1251.csv dia.csv dia-matrix.xlsx typed-times.txt stock-width-column.csv")
	for _, folder := range []string{lists + "cutlists", lists + "trade-lists"} {
		for line := range strings.Lines(b.read(folder + "/expected.jsonl")) {
			var record struct{ Args []string }
			b.must(json.Unmarshal([]byte(line), &record))
			if !slices.Contains(kinds, record.Args[0]) {
				continue
			}
			t.Run(record.Args[0], func(t *testing.T) {
				b := &tab{T: t, ctx: b.ctx, downloads: b.downloads}
				b.fillIn(folder, record.Args)
				out, complaint, code := cutplan(folder, append([]string{"solve", "--json", "--quiet"}, record.Args...)...)
				if code == 2 {
					b.sameDoubt(complaint)
				} else {
					b.samePlan(out)
				}
				if text := b.text("#input") + b.text("#sheet + #verdict") + b.text(".caveat"); aFlag.MatchString(text) {
					t.Errorf("the page names a flag:\n%s", text)
				}
			})
		}
	}
}

// fillIn says on the page what a command line says.
func (b *tab) fillIn(folder string, args []string) {
	eval[bool](b, `($("#job-delete").click(), $("#job-new").click(), true)`)
	b.drop("list", filepath.Join(folder, args[0]))
	if strings.HasPrefix(args[0], "stock-") {
		b.press("No, it lists pieces")
	}
	for pair := range slices.Chunk(args[1:], 2) {
		flag, value := strings.TrimPrefix(pair[0], "--"), pair[1]
		_, noFile := os.Stat(filepath.Join(folder, value))
		switch {
		case flag == "stock" && noFile == nil:
			b.drop("stock", filepath.Join(folder, value))
		case flag == "stock":
			eval[bool](b, `($("#stock-add").hidden ? $$("#stock-sources .editor").at(-1).focus() : $("#stock-add").click(), true)`)
			size, count, _ := strings.Cut(value, ":")
			b.keys(size + "\t" + count + "\r")
		case strings.HasSuffix(flag, "-column"):
			b.settle()
			b.set("#role-0-"+value, flag)
			b.await(`$("#list-step .said").innerText.includes(%s)`, "column "+value)
		default:
			b.set("#set-"+flag, value)
		}
	}
	b.settle()
}

func (b *tab) samePlan(commands string) {
	b.solve()
	want, err := cutting.ReadPlan(strings.NewReader(commands))
	b.must(err)
	got, err := cutting.ReadPlan(strings.NewReader(b.read(b.download("plan.json"))))
	b.must(err)
	if got.Status != want.Status || got.Objective != want.Objective || got.Reason != want.Reason || len(got.Warnings) != len(want.Warnings) {
		b.Errorf("the page has %s %s %q, and the command %s %s %q", got.Status, got.Objective, got.Warnings, want.Status, want.Objective, want.Warnings)
	}
}

func (b *tab) sameDoubt(complaint string) {
	place, problem := b.text("#problem > .hint"), b.text("#problem > .hint + p")
	opening, _, _ := strings.Cut(strings.TrimSuffix(problem, "."), ";")
	if place == "" || !strings.Contains(strings.ToLower(complaint), strings.ToLower(place+": "+opening)) {
		b.Errorf("the page says %s: %s\nand the command %s", place, problem, complaint)
	}
	choices := eval[[]string](b, `$$("#problem .buttons button").map((e) => e.textContent)`)
	if want := strings.Count(complaint, " give --") + strings.Count(complaint, ", or --"); len(choices) != want {
		b.Errorf("the page offers %q, and the command %s", choices, complaint)
	}
	for _, choice := range choices {
		choice, _, _ = strings.Cut(choice, ": it is")
		if !strings.Contains(strings.ToLower(complaint), " to "+strings.ToLower(choice)) {
			b.Errorf("the command does not offer %q: %s", choice, complaint)
		}
	}
}
