// Bench measures cutplan: on the paper's classes, on folders of jobs with known
// answers, and beside other solvers. It verifies every plan, and exits with 1
// if a run fails or contradicts a known answer, and with 2 on bad usage.
package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"syscall"

	"github.com/alecthomas/kong"

	"example.com/cutplan/bench/internal/experiment"
	"example.com/cutplan/bench/internal/report"
	"example.com/cutplan/bench/internal/solver"
)

type commandLine struct {
	Out     string `placeholder:"DIR" help:"Also write the report, each table as CSV, every run, and any plot into this folder."`
	Cutplan string `placeholder:"BINARY" help:"Time this cutplan command as a whole process, not the library in this one."`
	Quiet   bool   `short:"q" help:"Do not log each run on standard error."`

	Tables     tablesCmd     `cmd:"" help:"The paper's Tables 2 and 3: lot-for-lot against multiperiod, linear and integer."`
	Grid       gridCmd       `cmd:"" help:"The classes under each pair of holding costs."`
	Run        runCmd        `cmd:"" help:"Jobs or linear programs with known answers, summed up by family."`
	Peers      peersCmd      `cmd:"" help:"cutplan beside CBC, HiGHS and SCIP, one thread each."`
	Speedup    speedupCmd    `cmd:"" help:"Several workers against one, on the jobs that take one a while."`
	Techniques techniquesCmd `cmd:"" help:"What each technique of the engine is worth: the jobs with each one off."`
	Tight      tightCmd      `cmd:"" help:"Random jobs that have a plan and no slack: how many get one, and how soon."`
	Large      largeCmd      `cmd:"" help:"Large random jobs: gap, time past the limit, and memory."`
	Wasm       wasmCmd       `cmd:"" help:"The search as WebAssembly under Node, against the native one."`
	Startup    startupCmd    `cmd:"" help:"How long the command takes to start, beside an empty Go program."`
}

// command prepares an experiment. Its error is one of usage or input.
type command interface {
	prepare(ctx context.Context, b *experiment.Bench) (measure, error)
}

// measure runs an experiment. It fails only when its context ends.
type measure func() (report.Report, error)

const (
	exitFailed = 1
	exitUsage  = 2
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	code, err := run(ctx, os.Args[1:], os.Stdout, os.Stderr)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", report.Plain(err.Error()))
	}
	os.Exit(code)
}

func run(ctx context.Context, args []string, stdout, stderr io.Writer) (code int, err error) {
	var cli commandLine
	parsed, err := kong.Must(&cli, kong.Name("bench"), kong.Writers(stdout, stderr),
		kong.Description("Measure cutplan, and check every answer.")).Parse(args)
	if err != nil {
		return exitUsage, err
	}
	b, err := cli.newBench(stderr)
	if err != nil {
		return exitUsage, err
	}
	start, err := parsed.Selected().Target.Addr().Interface().(command).prepare(ctx, b)
	if err == nil && cli.Out != "" {
		err = os.MkdirAll(cli.Out, 0o777)
	}
	if err != nil {
		return exitUsage, err
	}

	rep, stopped := start()
	if stopped != nil {
		stopped = errors.New("interrupted; only the finished runs are reported")
	}
	faults := b.Finish(&rep)
	if err := cmp.Or(cli.publish(rep, stdout), faults, stopped); err != nil {
		return exitFailed, err
	}
	return 0, nil
}

func (cli *commandLine) newBench(stderr io.Writer) (*experiment.Bench, error) {
	b := &experiment.Bench{Cutplan: solver.Library{}, Log: stderr}
	if cli.Quiet {
		b.Log = io.Discard
	}
	if cli.Cutplan == "" {
		return b, nil
	}
	path, err := exec.LookPath(cli.Cutplan)
	if err != nil {
		return nil, fmt.Errorf("--cutplan: %w", err)
	}
	b.Cutplan = solver.Binary{Path: path}
	return b, nil
}

func (cli *commandLine) publish(rep report.Report, stdout io.Writer) error {
	err := rep.Markdown(stdout)
	if cli.Out != "" {
		err = errors.Join(err, rep.Save(cli.Out))
	}
	return err
}
