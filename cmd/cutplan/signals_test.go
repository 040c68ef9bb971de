//go:build unix

package main

import (
	"bufio"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

const commandLine = "CUTPLAN_TEST_COMMAND"

// TestAsTheCommand is the process that the other tests of this file start.
func TestAsTheCommand(t *testing.T) {
	line := os.Getenv(commandLine)
	if line == "" {
		t.Skip("only as a child process")
	}
	os.Args = strings.Fields("cutplan " + line)
	main()
}

// child runs a command line in a process of its own, after a line of the shell.
func child(t *testing.T, before, line string) *exec.Cmd {
	self, err := os.Executable()
	check(t, err)
	cmd := exec.CommandContext(t.Context(), "sh", "-c", before+"\n"+`exec "$0" -test.run=TestAsTheCommand`, self)
	cmd.Env = append(os.Environ(), commandLine+"="+line)
	return cmd
}

func temporaryFiles() []string {
	names, _ := filepath.Glob(".cutplan-*")
	return names
}

// awaitContent returns once a temporary file has some, and so is not the probe of a path.
func awaitContent(t *testing.T) {
	for start := time.Now(); time.Since(start) < time.Minute; time.Sleep(time.Millisecond) {
		for _, name := range temporaryFiles() {
			if info, err := os.Stat(name); err == nil && info.Size() > 0 {
				return
			}
		}
	}
	t.Fatal("nothing is being written")
}

func closedPipe(t *testing.T) *os.File {
	r, w, err := os.Pipe()
	check(t, err)
	check(t, r.Close())
	t.Cleanup(func() { _ = w.Close() })
	return w
}

// hang sends a hang-up to a search of hard.json that has a plan, and returns the plan that it writes.
func hang(t *testing.T, before, flags string) string {
	hardJob(t)
	expect(t, env{}, "solve hard.json --gap 100% -o start.json", exitOK)
	check(t, syscall.Mkfifo("proof", 0o600))
	cmd := child(t, before, "solve hard.json --start start.json -o plan.json --proof proof "+flags)
	check(t, cmd.Start())
	proof, err := os.Open("proof") // returns once the search has opened the other end
	check(t, err)
	defer func() { _ = proof.Close() }()
	check(t, cmd.Process.Signal(syscall.SIGHUP))
	for lines := bufio.NewReader(proof); err == nil; {
		_, err = lines.ReadString('\n')
	}
	check(t, cmd.Wait())
	expect(t, env{}, "verify hard.json plan.json", exitOK)
	return get(t, "plan.json")
}

func TestHangUpKeepsTheBestPlan(t *testing.T) {
	if plan := hang(t, "", ""); !strings.Contains(plan, `"stopped": "interrupt"`) {
		t.Errorf("got %.200s", plan)
	}
}

func TestNohupSearchesOn(t *testing.T) {
	if plan := hang(t, "trap '' HUP", "--time-limit 0.3"); !strings.Contains(plan, `"stopped": "time"`) {
		t.Errorf("got %.200s", plan)
	}
}

func TestClosedPipesLoseNoFile(t *testing.T) {
	hardJob(t)
	put(t, "parts.csv", fixtures["parts.csv"])
	for line, want := range map[string]string{
		"parts.csv --stock 6000": `"status": "optimal"`,
		"hard.json --gap 0.1":    `"stopped": "interrupt"`, // the flag draws a note
	} {
		cmd := child(t, "", "solve -o plan.json "+line)
		cmd.Stdout = closedPipe(t)
		cmd.Stderr = cmd.Stdout
		check(t, cmd.Run())
		if plan := get(t, "plan.json"); !strings.Contains(plan, want) {
			t.Errorf("%s: got %.200s", line, plan)
		}
	}
}

func TestClosedOutputEndsAFilterQuietly(t *testing.T) {
	var said strings.Builder
	cmd := child(t, "", "generate --class 1")
	cmd.Stdout, cmd.Stderr = closedPipe(t), &said
	err := cmd.Run()
	if cmd.ProcessState.ExitCode() != exitBrokenPipe || strings.Contains(said.String(), "pipe") {
		t.Errorf("got %v: %s", err, &said)
	}
}

func TestHangUpLeavesNoPartOfAFile(t *testing.T) {
	t.Chdir(t.TempDir())
	expect(t, env{}, "generate --periods 8 --stock-types 4 --items 40 --stock-length 3000:10000 -o hard.json", exitOK)
	cmd := child(t, "", "export hard.json -o hard.mps")
	check(t, cmd.Start())
	awaitContent(t)
	check(t, cmd.Process.Signal(syscall.SIGHUP))
	err := cmd.Wait()
	_, missing := os.Stat("hard.mps")
	if cmd.ProcessState.ExitCode() != int(exitFailure) || temporaryFiles() != nil || !errors.Is(missing, os.ErrNotExist) {
		t.Errorf("got %v, and the files %v; hard.mps: %v", err, temporaryFiles(), missing)
	}
}

func TestALaterSignalEndsTheProcess(t *testing.T) {
	inFolder(t)
	check(t, syscall.Mkfifo("read.json", 0o600))
	check(t, syscall.Mkfifo("unread.json", 0o600))
	cmd := child(t, "", "solve weeks.json -o read.json -o unread.json")
	check(t, cmd.Start())
	get(t, "read.json") // the command now listens, and waits for a reader that never comes
	go func() {
		for cmd.Process.Signal(syscall.SIGTERM) == nil {
			time.Sleep(50 * time.Millisecond)
		}
	}()
	err := cmd.Wait()
	if status, _ := cmd.ProcessState.Sys().(syscall.WaitStatus); status.Signal() != syscall.SIGTERM {
		t.Errorf("got %v", err)
	}
}
