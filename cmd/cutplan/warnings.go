package main

import (
	"fmt"
	"os"

	"golang.org/x/term"

	"example.com/cutplan/internal/report"
)

// sameTerminal reports whether what is written to a and b appears on one screen.
func sameTerminal(a, b *os.File) bool {
	if !term.IsTerminal(int(a.Fd())) || !term.IsTerminal(int(b.Fd())) {
		return false
	}
	first, errA := a.Stat()
	second, errB := b.Stat()
	return errA == nil && errB == nil && os.SameFile(first, second)
}

// warn puts warnings on standard error. The answer repeats them beside its
// verdict, so they are held back under --quiet, and where one screen shows both.
func (e *env) warn(warnings []string) {
	e.held = append(e.held, warnings...)
	if e.events || !e.quiet && !e.oneScreen {
		e.insist()
	}
}

// insist shows the warnings that were held back, where no answer will.
func (e *env) insist() {
	if !e.events {
		fmt.Fprint(e.stderr, report.WarningLines(e.held))
		e.held = nil
	}
	for _, text := range e.held {
		e.emit(event{Event: "warning", Text: text})
	}
	e.held = nil
}
