package table

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"example.com/cutplan/cmd/cutplan/internal/reading"
)

// unordered spells a sketch whatever the order of its materials, its pieces and the sides of a panel that may turn.
func unordered(sketch string) string {
	materials := strings.Split(sketch, " / ")
	for i, material := range materials {
		pieces := strings.Fields(material)
		for j, piece := range pieces {
			size, count, _ := strings.Cut(piece, "x")
			if sides, turns := strings.CutPrefix(size, "~"); turns {
				pieces[j] = fmt.Sprint("~", slices.Sorted(strings.SplitSeq(sides, "×")), count)
			}
		}
		slices.Sort(pieces)
		materials[i] = strings.Join(pieces, " ")
	}
	slices.Sort(materials)
	return strings.Join(materials, " / ")
}

// leadsTo reports whether a list gives a job, with so many questions answered on the way.
func leadsTo(t *testing.T, want string, questions int, args ...string) bool {
	r, err := run(t, args...)
	question, _ := errors.AsType[*reading.Error](err)
	if question == nil || questions == 0 {
		return err == nil && unordered(sketch(r.Job, false)) == unordered(want)
	}
	return slices.ContainsFunc(question.Choices, func(c reading.Choice) bool {
		return leadsTo(t, want, questions-1, slices.Concat(args, c.Args())...)
	})
}

// TestOtherLayouts reads invented lists in the shapes of other tools' exports, and as
// people type them. Their readings are model-labelled. The file is written as for
// TestListsOfTheTrades, but "? sketch" allows a question, if a choice leads to the job.
func TestOtherLayouts(t *testing.T) {
	data, err := os.ReadFile("testdata/layouts.txt")
	if err != nil {
		t.Fatal(err)
	}
	for _, text := range strings.Split("\n"+string(data), "\n== ")[1:] {
		top, body, _ := strings.Cut(text, "\n")
		fields := strings.Split(top, " | ")
		t.Run(fields[0], func(t *testing.T) {
			t.Chdir(t.TempDir())
			args := append([]string{"list.txt"}, strings.Fields(fields[1])...)
			list, stock, hasStock := strings.Cut(body, "\n-- stock\n")
			write(t, "list.txt", list)
			if hasStock {
				write(t, "stock.csv", stock)
				args = append(args, "--stock", "stock.csv")
			}
			if !leadsTo(t, strings.TrimPrefix(fields[2], "? "), 2*strings.Count(fields[2], "?"), args...) {
				r, err := run(t, args...)
				t.Errorf("got %s, %v; want %s", sketch(r.Job, false), err, fields[2])
			}
		})
	}
}

func TestNothingThatCouldChangeTheJobIsOnlyANote(t *testing.T) {
	const list, two = "Length,Qty\n1840,6\n975,8", "I1=1840x6 I2=975x8 | S1=6000"
	const machine = "Length,Max knives,Trim\n6000,4,25"
	check(t, []example{
		{name: "two trims", list: list, stock: "Length,Qty,Trim left,Trim right\n6000,4,25,20", fails: `"Trim left"|--trim 25|--trim 0`},
		{name: "knives", list: list, stock: "Length,Knives fitted\n6000,4", args: "--stock-quantity-column none", fails: `"Knives fitted"|--max-pieces 4`},
		{name: "another trim", list: list, stock: machine, args: "--trim 5 --max-pieces 4", want: two + "(trim 25) trim=5",
			warns: `"Trim" is taken as lost at each end`},
		{name: "in stock", list: "Length,Qty,In stock\n1840,6,200\n975,8,0", want: two,
			warns: `"In stock" are not taken off`},
		{name: "a kerf in a title", list: "Kerf: 3\n" + list, want: two, warns: "Kerf: 3"},
		{name: "a piece with no count", list: "Name,Length,Qty\nPost,1840,6\nShelf 1100",
			fails: "line 3|correct the file"},
		{name: "a room", list: "Name,Length,Qty\nRoom 1001\nPost,1840,6", want: "Post=1840x6 | S1=6000"},
		{name: "a period too many", list: "Length,Qty,Period\n900,1,1\n900,1,2001",
			fails: "line 3|limit of 2000 periods"},
		{name: "one block named", list: "Length,Qty,Length,Qty\n7,1,1840,6\n9,1,975,8",
			args: "--length-column C --quantity-column D", warns: "no pieces are cut for",
			want: two},
	})
}
