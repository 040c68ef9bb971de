package proof_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"strings"
	"testing"
	"testing/iotest"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/proof"
)

// manyPatterns has 1.1 million of them.
var manyPatterns = parse(`{"objective": "objects", "stock": [{"length": 2100}], "items": [{"length": 2, "demand": 9000}, {"length": 1, "demand": 9000}]}`)

func TestRefusesAProofPastALimit(t *testing.T) {
	long := parse(`{"objective": "objects", "stock": [{"length": 1000000}], "items": [{"length": 1, "demand": 2000000}]}`)
	days := parse(`{"stock": [{"length": 1}], "items": [{"length": 1, "demand": [` + strings.Repeat("0, ", 9999) + `1]}]}`)
	// No plan, and a grid of 10⁻¹⁸ above an offset of 100.
	fine := parse(`{"stock": [{"length": 2, "cost": 1e-18, "supply": 1}, {"length": 1, "cost": 0, "supply": 1, "holding_cost": 100}], "items": [{"length": 2, "demand": 1}]}`)
	tiles := parse(`{"stages": 9, "stock": [{"length": 9, "width": 9}], "items": [{"length": 1, "width": 1, "demand": 50}]}`)
	threads := parse(`{"setup_cost": 1, "stock": [{"length": 5000000}], "items": [{"length": 1, "demand": 5000000}]}`)
	nested := "lemma 2 1 join 0"
	for n := 2; n <= 65; n++ {
		nested += fmt.Sprintf("; lemma %d %d join 0", n+1, n)
	}
	const arcs = "row r%[1]d arcs 0 0 0 0 0; split %[1]d r%[1]d <= 4611686018427387902; "
	for _, c := range []struct {
		job               cutting.Job
		memory            int64
		short, rule, want string
	}{
		{bars, 0, "root 1 1" + strings.Repeat("; at 1", 100_001), "", "100000 lines in a row"},
		{bars, 0, nested, "lemma", "more than 64 deep"},
		{bars, 1 << 16, "root 1 1" + numbered("; split %d t1 <= 1", 2, 999), "split", "open nodes take more"},
		{bars, 1 << 16, "root 1 1" + numbered("; split %d t1 <= 1", 2, 150) + "; fork" + numbered(" %[1]d 1%03[1]d", 1, 149), "fork", "open nodes take more"},
		{bars, 0, "root 1 1" + numbered("; split %d t1 <= 1", 2, 9999) + numbered("; drop %d", 1, 9999) + strings.Repeat("; floor 1", 50_000), "floor", "for each byte"},
		{manyPatterns, 0, "root 1 1; list 0 0 0 0", "list", "the list has more"},
		{weeks, 3000, "root 1 1; list 0 0 0 0 0 0 0", "list", "quarter of the memory"},
		{tiles, 30_000, "lemma 2 1 layouts", "lemma", "half of the memory"},
		{overlapWeeks, 900, "lemma 2 1 layouts", "lemma", "quarter of the memory"},
		{long, 0, "root 1 1; " + numbered("row r%[1]d arcs 0 0 0 0 0; split %[1]d r%[1]d <= 0; ", 2, 1500) + "bound 0 0 -1" + numbered(" r%d 1", 2, 1500), "bound", "steps to check"},
		{days, 0, "root 1 1; row r0 sum" + numbered(" 1 t%d", 0, 1<<14) + "; count r0 1", "count", "more than 16384 terms"},
		{bars, 0, "root 1 1; bound MAX 0 0 0", "bound", "62 bits"},
		{bars, 0, "root 1 1; bound 0 -1152921504606846976 0 0", "bound", "past 2^60"},
		{bars, 0, "root 1 1; " + numbered(arcs, 2, 2) + "bound 0 MAX 0 0 r2 MAX", "bound", "62 bits"},
		{panels, 0, "root 1 1; row r2 objects 3 0 0; split 2 r2 >= 1; bound 0 0 0 0 0 0 -MAX r2 -MAX", "bound", "62 bits"},
		{bars, 0, "root 1 1; " + numbered(arcs, 2, 10) + "bound 0 0 0 0" + numbered(" r%d MAX", 2, 10), "bound", "127 bits"},
		{bars, 0, listed + "row r0 rounded 1 0 t0 MAX 0", "row", "31 bits"},
		{bars, 0, listed + "cut r0 12 t0 HALF = 3", "cut", "31 bits"},
		{bars, 0, listed + "cut r0 20 t0 HALF >= -MAX", "cut", "62 bits"},
		{bars, 0, listed + "row r0 sum 1099511627776 t1; cut r1 40 t0 HALF = 3 r0 HALF >= 0", "cut", "62 bits"},
		{rolls, 0, "root 1 1; bound 0 MAX 0 0 0 0 0", "bound", "past 2^60"},
		{threads, 0, "root 1 1; row r0 capped 0 0 0 2 1; bound 0 0 0 -MAX r0 1", "bound", "counts of pieces"},
		{fine, 0, "root 1 1; bound 1 1 -1 0", "end", "too many digits"},
	} {
		_, err := proof.Check(t.Context(), c.job, claim(cutting.Int(0)), strings.NewReader(whole(c.short)), proof.Settings{MemoryLimit: c.memory})
		if e := refusal(t, err, c.want); !e.Limit || e.Rule != c.rule || !strings.Contains(e.Msg, c.want) {
			t.Errorf("%.80s: got %v, want %q", c.short, err, c.want)
		}
	}
}

func TestRefusesAGzipBomb(t *testing.T) {
	block := packed(lines("root 1 1; drop 1; ") + strings.Repeat("cutoff 000000000000000000000001 000000000000000000000099\n", 20_000))
	_, err := check(bars, claim(cutting.Int(0)), packed(header)+strings.Repeat(block, 31)+packed("end\n"))
	if e := refusal(t, err, "a bomb"); !e.Limit || !strings.Contains(e.Msg, "unpacks to more") {
		t.Error(err)
	}
}

// endless reads the texts that a function gives for 1, 2, 3, ….
type endless struct {
	next func(n int) string
	n    int
	left string
}

func (e *endless) Read(p []byte) (int, error) {
	if e.left == "" {
		e.n++
		e.left = e.next(e.n)
	}
	n := copy(p, e.left)
	e.left = e.left[n:]
	return n, nil
}

func TestRefusesToGoOnAfterAFailure(t *testing.T) {
	lost := errors.New("the disk is gone")
	for _, start := range []string{"", header, packed(header)[:20]} {
		_, err := proof.Check(t.Context(), bars, claim(cutting.Int(0)), io.MultiReader(strings.NewReader(start), iotest.ErrReader(lost)), proof.Settings{})
		if !errors.Is(err, lost) {
			t.Errorf("after %q: got %v", start, err)
		}
	}
	for name, text := range map[string]string{
		"lines":              whole(strings.Repeat("root 1 1; drop 1; ", 50_000) + "floor 1"),
		"a file and no text": strings.Repeat(packed(""), 100_000),
	} {
		ctx, cancel := context.WithCancel(t.Context())
		calls := 0
		_, err := proof.Check(ctx, bars, claim(cutting.Int(0)), strings.NewReader(text), proof.Settings{Progress: func(int64) {
			if calls++; calls == 2 {
				cancel()
			}
		}})
		if cancel(); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v", name, err)
		}
	}
	_, err := proof.Check(t.Context(), bars, claim(cutting.Int(0)), strings.NewReader(whole("floor 1")), proof.Settings{Progress: func(int64) { panic("oops") }})
	if err == nil || !strings.Contains(err.Error(), "internal error at line 1: oops") {
		t.Errorf("after a panic: got %v", err)
	}
}

func liveHeap() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

// Whatever a proof piles up, it is stopped with about the memory that it was allowed.
func TestEndlessProofsStayWithinTheMemory(t *testing.T) {
	const limit, buffers = 1 << 20, 200 << 10
	const busy = "root 0 1; drop 0; at 1; " // so that the lines are not idle
	for name, c := range map[string]struct{ start, each string }{
		"splits":    {"", "split %d t1 <= 1; "},
		"roots":     {"", "root %d 1; "},
		"forks":     {"", "fork 1 %d; "},
		"lemmas":    {"", "lemma %d 1 join 0; "},
		"trees":     {"", "lemma %[1]d 1 period 3 1 1; root %[1]d %[1]d; "},
		"lists":     {"", "root %d 1; list 0 0 0 0; "},
		"cuts":      {"", "root %d 1; list 0 0 0 0" + numbered("; cut r%d 40 t0 HALF = 3", 0, 9) + "; "},
		"rows":      {"", "root %d 1" + numbered("; row r%d sum 1 t1 1 t2", 0, 99) + "; "},
		"planes":    {"", "root %d 1; row r0 sum 1 t1" + strings.Repeat("; plane r0 0 0 0 0", 200) + "; "},
		"vectors":   {"row r0 sum 1 t1; ", "vector 2 r0 %d; drop 2; "},
		"forgotten": {numbered("row r%d sum; ", 0, 199), busy + "split %[1]d t1 <= -1; at %[1]d; forget" + numbered(" r%d", 0, 199) + "; "},
	} {
		start, each := lines(header+"root 1 1; "+c.start), lines(c.each)
		before, peak, read := liveHeap(), int64(0), 0
		source := &endless{next: func(n int) string {
			if n == 1 {
				return start
			}
			if n > read+read/4 {
				peak, read = max(peak, liveHeap()-before), n
			}
			if peak > 3*limit/2+buffers {
				return "stop\n"
			}
			return fmt.Sprintf(each, n)
		}}
		_, err := proof.Check(t.Context(), bars, claim(cutting.Int(0)), source, proof.Settings{MemoryLimit: limit})
		if e := refusal(t, err, name); !strings.Contains(e.Msg, "open nodes take more") {
			t.Errorf("%s: %v, with %d bytes held", name, err, peak)
		}
	}
}
