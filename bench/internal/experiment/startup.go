package experiment

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"example.com/cutplan/bench/internal/report"
)

// start is a command line, and the milliseconds that each run of it took.
type start struct {
	name      string
	args      []string
	wall, cpu []float64
}

// Startup times a cutplan binary, with next to nothing to do, beside an empty Go
// program. The programs take turns, so that a busy machine slows them alike.
func Startup(ctx context.Context, cutplan string, runs int) (rep report.Report, err error) {
	dir, err := os.MkdirTemp("", "startup")
	if err != nil {
		return rep, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	source, empty, job := filepath.Join(dir, "empty.go"), filepath.Join(dir, "empty.exe"), filepath.Join(dir, "job.json")
	if err := errors.Join(
		os.WriteFile(source, []byte("package main\n\nfunc main() {}\n"), 0o600),
		os.WriteFile(job, []byte(`{"stock": [{"length": 10}], "items": [{"length": 5, "demand": 2}]}`), 0o600),
	); err != nil {
		return rep, err
	}
	if out, err := exec.CommandContext(ctx, "go", "build", "-o", empty, source).CombinedOutput(); err != nil {
		return rep, fmt.Errorf("building an empty program: %w: %s", err, out)
	}

	starts := []*start{
		{name: "an empty Go program", args: []string{empty}},
		{name: "cutplan --version", args: []string{cutplan, "--version"}},
		{name: "cutplan solve, one bar", args: []string{cutplan, "solve", job, "--json"}},
	}
	for range runs {
		for _, s := range starts {
			if err := s.run(ctx); err != nil {
				return rep, err
			}
		}
	}
	table := report.Table{
		File: "startup", Title: "Start-up",
		Header: []string{"program", "wall ms", "times empty", "CPU ms", "times empty"},
		Note:   fmt.Sprintf("Medians of %d runs.", runs),
	}
	for _, s := range starts {
		wall, cpu := median(s.wall), median(s.cpu)
		table.Add(s.name, fixed(wall, 2), fixed(wall/median(starts[0].wall), 2), fixed(cpu, 2), fixed(cpu/median(starts[0].cpu), 2))
	}
	return report.Report{Tables: []report.Table{table}}, nil
}

// run gives the process no pipes: their cost would be the same for every program, and flatter the ratios.
func (s *start) run(ctx context.Context) error {
	cmd := exec.CommandContext(ctx, s.args[0], s.args[1:]...)
	began := time.Now()
	if err := cmd.Run(); err != nil {
		return fmt.Errorf("%s: %w", s.name, err)
	}
	s.wall = append(s.wall, 1000*time.Since(began).Seconds())
	s.cpu = append(s.cpu, 1000*(cmd.ProcessState.UserTime()+cmd.ProcessState.SystemTime()).Seconds())
	return nil
}
