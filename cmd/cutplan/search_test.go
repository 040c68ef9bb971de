package main

import (
	"bufio"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/signal"
	"runtime"
	"strings"
	"testing"
	"time"

	"example.com/cutplan/bnp"
	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/internal/report"
)

// hardJob writes a job that no search closes in a test's time.
func hardJob(t *testing.T) {
	t.Chdir(t.TempDir())
	expect(t, env{}, "generate --periods 26 --stock-types 8 --items 150 --stock-length 3000:10000 --alpha 0.01 --beta 0.001 -o hard.json", exitOK)
}

// tightJob writes a job whose stock is just enough, so that no quick rule finds a plan.
func tightJob(t *testing.T) {
	const bars = 40
	t.Chdir(t.TempDir())
	random := rand.New(rand.NewPCG(1, 1))
	text := fmt.Sprintf("1\n1000 %d 1\n%d\n", bars, 3*bars)
	for range bars {
		a, b := 380+random.IntN(110), 250+random.IntN(20)
		text += fmt.Sprintf("%d 1\n%d 1\n%d 1\n", a, b, 1000-a-b)
	}
	put(t, "tight.txt", text)
}

func TestStoppedWithNoPlan(t *testing.T) {
	tightJob(t)
	for _, command := range []string{"solve", "compare", "relax"} {
		expect(t, cancelled(t), command+" tight.txt --json", exitNoPlan, `"status": "unknown"`, `"stopped": "interrupt"`)
	}
	expect(t, cancelled(t), "solve tight.txt -o p.html", exitNoPlan, "Stopped before finding a plan", "did not write p.html")
	expect(t, cancelled(t), "export tight.txt -o tight.mps", exitFailure, "interrupted")
	if files, _ := os.ReadDir("."); len(files) != 1 {
		t.Errorf("files were left behind: %v", files)
	}
}

func TestStopsSayWhatToDo(t *testing.T) {
	hardJob(t)
	put(t, "wire.json", `{"stock": [{"length": 1e9}], "items": [{"length": 333, "demand": 1e7}, {"length": 701, "demand": 1e7}]}`)
	for _, c := range []struct{ job, stop, advice string }{
		{"hard.json --time-limit 1ns", "time", "Raise --time-limit"},
		{"hard.json --gap 100%", "gap", "Lower --gap"},
		{"wire.json --max-pieces 2000000", "memory", "Raise --memory-limit"},
	} {
		for _, command := range []string{"solve -q ", "compare -q "} {
			for flag, want := range map[string]string{"": c.advice, " --json": `"stopped": "` + c.stop + `"`} {
				var out strings.Builder
				code := run(&env{ctx: t.Context(), stdout: &out, stderr: io.Discard}, strings.Fields(command+c.job+flag))
				answered := code == exitOK || code == exitNoPlan // with no time, there may be no plan
				if !answered || !strings.Contains(out.String(), want) {
					t.Errorf("%s: %v, want %q in ...%s", command+c.job+flag, code, want, out.String()[max(0, out.Len()-300):])
				}
			}
		}
	}
	expect(t, env{}, "relax hard.json --time-limit 1ns", exitNoPlan, "stopped: the time limit passed")
	expect(t, env{}, "relax wire.json --max-pieces 2000000", exitUsage, "too many pieces fit one object")
}

func TestInterruptKeepsTheBestPlan(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("a process cannot send itself Ctrl-C")
	}
	hardJob(t)
	expect(t, env{}, "solve hard.json --gap 100% -o plan.json", exitOK)

	// The test listens too, so that a signal before the search does not end it.
	heard := make(chan os.Signal, 1)
	signal.Notify(heard, os.Interrupt)
	defer signal.Stop(heard)
	self, err := os.FindProcess(os.Getpid())
	if err != nil {
		t.Fatal(err)
	}
	done := make(chan struct{})
	go func() {
		defer close(done)
		expect(t, env{}, "solve hard.json --start plan.json -o plan.json -o plan.csv", exitOK, "Stopped: the run was interrupted", "Wrote plan.json, plan.csv")
	}()
	for running := true; running; {
		select {
		case <-done:
			running = false
		case <-time.After(2 * time.Millisecond):
			if self.Signal(os.Interrupt) == nil {
				<-heard
			}
		}
	}
	expect(t, env{}, "verify hard.json plan.json", exitOK)
}

func TestFlagsReachTheSearch(t *testing.T) {
	for flags, want := range map[string]bnp.Settings{
		"":                                       {TimeLimit: time.Minute},
		"--time-limit 0 --workers 3":             {Workers: 3},
		"--time-limit 1.5 --memory-limit 2GiB":   {TimeLimit: 1500 * time.Millisecond, MemoryLimit: 2 << 30},
		"--time-limit 1m30s --memory-limit .5gb": {TimeLimit: 90 * time.Second, MemoryLimit: 5e8},
		"--time-limit 0 --gap 0.5%":              {RelativeGap: 0.005},
		"--time-limit 0 --gap 20 --gap 1%":       {RelativeGap: 0.01, AbsoluteGap: cutting.Int(20)},
	} {
		e := &env{stdout: io.Discard, stderr: io.Discard}
		cmd, err := parse(e, strings.Fields("solve job "+flags))
		if err != nil {
			t.Fatal(err)
		}
		got, err := cmd.(*solveCmd).settings(e)
		if err != nil || got.TimeLimit != want.TimeLimit || got.Workers != want.Workers || got.MemoryLimit != want.MemoryLimit ||
			got.RelativeGap != want.RelativeGap || got.AbsoluteGap != want.AbsoluteGap {
			t.Errorf("%s: got %+v, %v", flags, got, err)
		}
	}
}

func TestLiveLine(t *testing.T) {
	const columns = 50
	r, w := io.Pipe()
	job := cutting.Job{Unit: "mm", Stock: []cutting.Stock{{Length: cutting.Int(9)}}, Items: []cutting.Item{{Length: cutting.Int(2), Demand: []int64{1}}}}
	state, err := report.Progress(job, report.Options{})
	if err != nil {
		t.Fatal(err)
	}
	line := newLiveLine(w, "", state, func() int { return columns })
	line.update(bnp.Progress{Plan: cutting.Plan{Status: cutting.Feasible, Objective: cutting.Int(200), Bound: cutting.Int(150)}})

	screen := bufio.NewReader(r)
	for frame := ""; !strings.Contains(frame, "waste 200 mm  bound 150 mm  gap 50 mm"); {
		if frame, _ = screen.ReadString('\r'); len(frame) >= columns || strings.Contains(frame, "\n") {
			t.Fatalf("%q does not stay on one line", frame)
		}
	}
	go func() {
		line.stop()
		_ = w.Close()
	}()
	rest, _ := io.ReadAll(screen)
	if !strings.HasSuffix(string(rest), "\r"+strings.Repeat(" ", columns-1)+"\r") {
		t.Errorf("the line is not wiped: %q", rest)
	}
}
