package cutting

import (
	"errors"
	"fmt"
	"strconv"
	"unicode/utf8"
)

// The kinds of error, for errors.Is.
var (
	// ErrInvalid matches every *InputError.
	ErrInvalid = errors.New("invalid input")
	// ErrLimit matches an *InputError for input that is too large or too precise.
	ErrLimit = errors.New("input past a limit")
	// ErrWrongPlan matches the errors for a plan that breaks a rule of its job
	// or misstates its cost.
	ErrWrongPlan = errors.New("wrong plan")
)

// InputError says what is wrong with a job or a file, and where.
type InputError struct {
	Field string // a path in the JSON form, counted from 0, such as "items[3].length"; may be empty
	Line  int    // counted from 1; 0 if the input was not a file
	Msg   string
	Limit bool // the input is past a limit, rather than malformed
}

// Error gives the line, the field and the cause.
func (e *InputError) Error() string {
	text := e.Msg
	if e.Field != "" {
		text = e.Field + ": " + text
	}
	if e.Line > 0 {
		text = "line " + strconv.Itoa(e.Line) + ": " + text
	}
	return text
}

// Is matches ErrInvalid, and ErrLimit too if e.Limit is set.
func (e *InputError) Is(target error) bool {
	return target == ErrInvalid || target == ErrLimit && e.Limit
}

func invalid(field, format string, args ...any) error {
	return &InputError{Field: field, Msg: fmt.Sprintf(format, args...)}
}

func pastLimit(field, format string, args ...any) error {
	return &InputError{Field: field, Msg: fmt.Sprintf(format, args...), Limit: true}
}

func wrongPlan(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrWrongPlan, fmt.Sprintf(format, args...))
}

// within puts the field of an input error under a parent. Paths are built only
// on the way out of a failure, so valid input does not pay for them.
func within(parent string, err error) error {
	if err == nil {
		return nil
	}
	var e *InputError
	if errors.As(err, &e) {
		if e.Field != "" && e.Field[0] != '[' {
			parent += "."
		}
		e.Field = parent + e.Field
	}
	return err
}

// ofResource says which entry of a row's uses an input error is about. A resource's
// name is the user's text, so it is quoted in the message and kept out of the path.
func ofResource(name string, err error) error {
	var e *InputError
	if errors.As(err, &e) {
		e.Msg = fmt.Sprintf("%q: %s", excerpt(name), e.Msg)
	}
	return err
}

// onLine gives an input error its line, unless it has one.
func onLine(line int, err error) error {
	var e *InputError
	if errors.As(err, &e) && e.Line == 0 {
		e.Line = line
	}
	return err
}

func index(list string, i int) string {
	return list + "[" + strconv.Itoa(i) + "]"
}

// excerpt shortens a user's text to fit in a message.
func excerpt[T string | []byte](text T) string {
	end := 60
	if len(text) <= end {
		return string(text)
	}
	for end > 0 && !utf8.RuneStart(text[end]) {
		end--
	}
	return string(text[:end]) + "…"
}
