package main

import (
	"errors"
	"fmt"

	"example.com/cutplan/bnp/cutting"
)

// exitCode is how the process ends. As an error, it stands for an outcome that
// the command has already printed.
type exitCode int

const (
	exitOK         exitCode = 0
	exitFailure    exitCode = 1 // internal or output failure, or a wrong plan
	exitUsage      exitCode = 2 // bad usage or bad input
	exitInfeasible exitCode = 3 // or unbounded
	exitNoPlan     exitCode = 4
)

func (c exitCode) Error() string { return fmt.Sprint("exit code ", int(c)) }

// usageError is a fault in the command line or in a file that it names.
type usageError struct{ error }

func (u usageError) Unwrap() error { return u.error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// failures are the errors of outputs that were all tried.
type failures []error

func (f failures) Error() string { return errors.Join(f...).Error() }

func codeOf(err error) exitCode {
	if err == nil {
		return exitOK
	}
	if code, ok := errors.AsType[exitCode](err); ok {
		return code
	}
	if _, ok := errors.AsType[usageError](err); ok || errors.Is(err, cutting.ErrInvalid) {
		return exitUsage
	}
	return exitFailure
}

// outcome is the error, if any, with which a command ends after printing a status.
func outcome(status cutting.Status) error {
	switch status {
	case cutting.Infeasible:
		return exitInfeasible
	case cutting.Unknown:
		return exitNoPlan
	default:
		return nil
	}
}
