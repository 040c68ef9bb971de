package solver

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"time"
)

// Process is a command to run and measure.
type Process struct {
	Path  string
	Dir   string // to run in, if not this process's
	Args  []string
	Env   []string // added to this process's environment
	Stdin []byte
	Limit time.Duration // when it is killed
}

// Exit is how a process ended.
type Exit struct {
	// Outcome has the time and memory, and the answer [Stopped].
	Outcome        Outcome
	Killed         bool // at its limit
	Code           int
	Stdout, Stderr []byte
}

// Run returns an error only if the process cannot start, or the context ends.
func (p Process) Run(ctx context.Context) (Exit, error) {
	limited, cancel := context.WithTimeout(ctx, p.Limit)
	defer cancel()
	var stdout, stderr bytes.Buffer
	cmd := exec.CommandContext(limited, p.Path, p.Args...)
	cmd.Dir = p.Dir
	cmd.Env = append(os.Environ(), p.Env...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = bytes.NewReader(p.Stdin), &stdout, &stderr
	cmd.WaitDelay = time.Second // a wrapper's child may keep the pipes open

	start := time.Now()
	err := cmd.Run()
	exit := Exit{Outcome: Outcome{Answer: Stopped, Elapsed: time.Since(start)}, Stdout: stdout.Bytes(), Stderr: stderr.Bytes()}
	exit.Killed = err != nil && errors.Is(limited.Err(), context.DeadlineExceeded)
	if cmd.ProcessState != nil {
		exit.Code, exit.Outcome.PeakMemory = cmd.ProcessState.ExitCode(), peakMemory(cmd.ProcessState)
	} else if !exit.Killed {
		return exit, err
	}
	return exit, ctx.Err()
}

// Failure describes an exit that gave no answer.
func (e Exit) Failure() error {
	message, _, _ := strings.Cut(strings.TrimSpace(string(e.Stderr)), "\n")
	return fmt.Errorf("no answer, exit code %d: %q", e.Code, message)
}
