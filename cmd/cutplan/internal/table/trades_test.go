package table

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/cmd/cutplan/internal/reading"
)

// shape writes 1840 for a bar, 720×560 for a panel, and ~720×560 for one that may turn.
func shape(length, width cutting.Decimal, turns bool) string {
	switch {
	case width.Sign() == 0:
		return length.String()
	case turns:
		return fmt.Sprint("~", length, "×", width)
	}
	return fmt.Sprint(length, "×", width)
}

// sketch writes a job without its names: "1840x6 975x8 / 500x1", with a slash
// between materials. withStock adds "<- 6000 / 4000x2", in the same order.
func sketch(job cutting.Job, withStock bool) string {
	var materials []string
	type size struct {
		material string
		shape    string
	}
	var sizes []size
	demand := map[size]int64{}
	for _, item := range job.Items {
		if !slices.Contains(materials, item.Material) {
			materials = append(materials, item.Material)
		}
		s := size{item.Material, shape(item.Length, item.Width, item.Rotate)}
		if _, known := demand[s]; !known {
			sizes = append(sizes, s)
		}
		for _, d := range item.Demand {
			demand[s] += d
		}
	}
	var pieces, stock []string
	for _, m := range materials {
		var p, s []string
		for _, size := range sizes {
			if size.material == m {
				p = append(p, fmt.Sprint(size.shape, "x", demand[size]))
			}
		}
		for _, object := range job.Stock {
			if object.Material == m && object.Supply == nil {
				s = append(s, shape(object.Length, object.Width, false))
			} else if object.Material == m {
				s = append(s, fmt.Sprint(shape(object.Length, object.Width, false), "x", object.Supply[0]))
			}
		}
		pieces, stock = append(pieces, strings.Join(p, " ")), append(stock, strings.Join(s, " "))
	}
	text := strings.Join(pieces, " / ")
	if withStock {
		text += " <- " + strings.Join(stock, " / ")
	}
	if len(job.PeriodLabels) > 0 {
		text += fmt.Sprint(" in ", job.PeriodLabels)
	}
	return text
}

// TestListsOfTheTrades reads the invented lists in testdata/trades, whose
// readings are model-labelled. Each starts with a line
//
//	== name | flags | the job's sketch
//
// or, for a doubt, "? FLAG" with the first choice that it must offer, and perhaps
// "=> sketch" for the job that this choice gives. "-- stock" opens a stock table.
func TestListsOfTheTrades(t *testing.T) {
	files, err := filepath.Glob("testdata/trades/*.txt")
	if err != nil || len(files) == 0 {
		t.Fatal(files, err)
	}
	for _, file := range files {
		data, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		for _, text := range strings.Split("\n"+string(data), "\n== ")[1:] {
			top, body, _ := strings.Cut(text, "\n")
			fields := strings.Split(top, "|")
			t.Run(filepath.Base(file)+"/"+strings.TrimSpace(fields[0]), func(t *testing.T) {
				t.Chdir(t.TempDir())
				list, stock, hasStock := strings.Cut(body, "\n-- stock\n")
				args := []string{"list.csv"}
				if write(t, "list.csv", list); hasStock {
					write(t, "stock.csv", stock)
					args = append(args, "--stock", "stock.csv")
				}
				checkSketch(t, append(args, strings.Fields(fields[1])...), strings.TrimSpace(fields[2]))
			})
		}
	}
}

func checkSketch(t *testing.T, args []string, want string) {
	t.Helper()
	r, err := run(t, args...)
	if offer, isDoubt := strings.CutPrefix(want, "? "); isDoubt {
		offer, then, settles := strings.Cut(offer, " => ")
		doubt, ok := errors.AsType[*reading.Error](err)
		if !ok || len(doubt.Choices) == 0 || !strings.HasPrefix(strings.Join(doubt.Choices[0].Args(), " "), offer) {
			t.Fatalf("got %s, %v; want the choice %s", sketch(r.Job, false), err, offer)
		}
		for _, choice := range doubt.Choices {
			if _, again := run(t, slices.Concat(args, choice.Args())...); again != nil && again.Error() == err.Error() {
				t.Errorf("%s does not settle: %v", choice.Args(), err)
			}
		}
		if settles {
			checkSketch(t, append(args, doubt.Choices[0].Args()...), then)
		}
		return
	}
	if err != nil {
		t.Fatal(err)
	}
	if got := sketch(r.Job, strings.Contains(want, "<-")); got != want {
		t.Errorf("\ngot  %s\nwant %s\n%s", got, want, strings.Join(append(r.Notes, r.Warnings...), "\n"))
	}
}
