// Cutplan finds the cheapest way to cut bars, rolls and sheets over several
// periods, proves it, and writes it as a sheet to cut from.
//
//	cutplan solve job.json
//	cutplan solve parts.csv --stock 6000 --kerf 3 --out sheet.html
//
// Run cutplan --help for the commands; docs/command.md is the reference.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"slices"

	"github.com/alecthomas/kong"

	"example.com/cutplan/internal/plain"
)

// version is set by the linker in a release.
var version string

const description = "Plans the cutting of bars, rolls and sheets over several periods, and proves the plan optimal."

// env is the world that a command runs in.
type env struct {
	ctx            context.Context
	stdin          io.Reader
	stdout, stderr io.Writer
	quiet          bool
	events         bool     // stderr takes only lines of JSON
	oneScreen      bool     // stdout and stderr are the same terminal
	held           []string // warnings that have not been shown yet
	outputs        []string // the files that the command will write
	process
}

type command interface {
	run(*env) error
}

type listing struct {
	name, help string
	command    command
}

func commands() []listing {
	return []listing{
		{"solve", "Find the cheapest plan for a job or a cut list.", new(solveCmd)},
		{"verify", "Recompute a plan's feasibility and objective, and check its proof.", new(verifyCmd)},
		{"render", "Verify a saved plan, and write it as solve --out would.", new(renderCmd)},
		{"advance", "Write the orders and the stock that remain once the first periods are cut.", new(advanceCmd)},
		{"compare", "Show what planning ahead gains over lot-for-lot.", new(compareCmd)},
		{"trade", "Show what fewer set-ups cost: a table, a plot and a plan for each count.", new(tradeCmd)},
		{"relax", "Solve a job's linear relaxation.", new(relaxCmd)},
		{"export", "Write the arc-flow integer model as MPS, for another solver.", new(exportCmd)},
		{"convert", "Write a cut list or a benchmark file as a JSON job.", new(convertCmd)},
		{"generate", "Draw a random job, as Poldi and Araujo do.", new(generateCmd)},
		{"lp", "Solve a linear program in MPS format.", new(lpCmd)},
	}
}

type globalFlags struct {
	Quiet   bool             `short:"q" help:"Print no notes and no progress on standard error. Warnings stay beside the verdict."`
	Events  bool             `help:"Write progress, notes, warnings, errors and questions to standard error as JSON, one object a line."`
	Version kong.VersionFlag `help:"Print the version."`
}

func main() {
	putOffCollecting()
	e := &env{ctx: context.Background(), stdin: os.Stdin, oneScreen: sameTerminal(os.Stdout, os.Stderr)}
	os.Exit(int(run(e.attach(), os.Args[1:])))
}

// run carries out a command line and returns its exit code.
func run(e *env, args []string) (code exitCode) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case exitCode: // from kong, after --help or --version
			code = cause
		default:
			e.complain(fmt.Errorf("internal error: %v", cause))
			if !e.events {
				fmt.Fprintf(e.stderr, "%s", debug.Stack())
			}
			code = exitFailure
		}
	}()
	e.events = wantsEvents(args)
	cmd, err := parse(e, args)
	if job, ok := cmd.(interface{ recall(*env) error }); ok {
		err = job.recall(e)
	}
	if err == nil {
		err = cmd.run(e)
	}
	if _, silent := err.(exitCode); err != nil && !silent { //nolint:errorlint // only a bare code has nothing to say
		e.complain(err)
	}
	return codeOf(err)
}

// parse first tries without the hundred flags of a job's rules, or help. Reading those by
// reflection takes as long as solving an easy job.
func parse(e *env, args []string) (command, error) {
	if cmd, err := parseWith(e, args, false); err == nil {
		return cmd, nil
	}
	return parseWith(e, args, true)
}

func parseWith(e *env, args []string, allFlags bool) (command, error) {
	list := commands()
	named := func(name string) int { return slices.IndexFunc(list, func(l listing) bool { return l.name == name }) }
	help := "cutplan --help"
	switch {
	case len(args) == 0:
		return nil, usagef("name a command, as in: cutplan solve job.json (see %s)", help)
	case args[0] == "help":
		args = append(slices.Clone(args[1:]), "--help")
	case len(args) == 1 && args[0] == "--version":
		list = nil
	case named(args[0]) >= 0:
		list, help = list[named(args[0]):][:1], "cutplan "+args[0]+" --help"
	}

	options := []kong.Option{
		kong.Name("cutplan"), kong.Description(description), kong.Writers(e.stdout, e.stderr),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true, FlagsLast: true, WrapUpperBound: 110}),
		kong.Exit(func(code int) { panic(exitCode(code)) }),
		kong.Vars{"version": "cutplan " + buildVersion()},
	}
	if !allFlags {
		options = append(options, kong.NoDefaultHelp())
	}
	for _, l := range list {
		if job, ok := l.command.(interface{ offerRules() }); ok && allFlags {
			job.offerRules()
		}
		options = append(options, kong.DynamicCommand(l.name, l.help, "", l.command))
	}
	var global globalFlags
	parser, err := kong.New(&global, options...)
	if err != nil {
		return nil, err
	}
	parsed, err := parser.Parse(args)
	if err != nil {
		return nil, usagef("%v (see %s)", err, help)
	}
	e.quiet, e.events = global.Quiet, global.Events
	return list[named(parsed.Selected().Name)].command, nil
}

func buildVersion() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}

// note tells the user something on the side.
func (e *env) note(format string, args ...any) {
	switch text := plain.Line(fmt.Sprintf(format, args...)); {
	case e.quiet:
	case e.events:
		e.emit(event{Event: "note", Text: text})
	default:
		fmt.Fprintln(e.stderr, plain.Sentence(text))
	}
}

// complain prints an error, or each of a list of failures on its own line.
func (e *env) complain(err error) {
	e.insist()
	list, ok := errors.AsType[failures](err)
	if !ok {
		list = failures{err}
	}
	for _, err := range list {
		if e.events {
			e.emit(failure(err))
		} else {
			fmt.Fprintln(e.stderr, "cutplan: "+plain.Sentence(err.Error()))
		}
	}
}

func (e *env) printf(format string, args ...any) error {
	_, err := fmt.Fprintf(e.stdout, format, args...)
	return err
}
