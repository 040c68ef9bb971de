package mps

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"unicode/utf16"
)

// The limits of Read.
const (
	maxBytes   = 32 << 20
	maxLine    = 4096
	maxRows    = 100_000
	maxColumns = 300_000
	maxEntries = 1_500_000
	// infinity is where, by custom, numbers stop being finite.
	infinity = 1e30
)

// Error is a fault in an MPS file, or a limit that it passes.
type Error struct {
	Line int // counted from 1; 0 if the file as a whole is at fault
	Msg  string
}

// Error returns the line and the message.
func (e *Error) Error() string {
	if e.Line == 0 {
		return e.Msg
	}
	return fmt.Sprintf("line %d: %s", e.Line, e.Msg)
}

// Read reads a problem in free or fixed MPS format. Only the fixed format allows
// spaces in names. A fault in the file is reported as an [*Error].
//
// Where readers differ, this one takes these views:
//   - The objective is the row named under OBJNAME, or else the first N row. Other
//     N rows become rows with no bounds.
//   - A right-hand side on the objective is minus its constant. GLPK takes it as plus.
//   - A field that starts with $ starts a comment, unless the file reads with it as a name.
//   - Only the first set under each of RHS, RANGES and BOUNDS counts.
//   - Bounds and right-hand sides from 1e30 on are infinite.
//   - A negative upper bound on a column with no stated lower bound removes that bound.
//   - A column between integer markers that BOUNDS never names lies between 0 and 1.
//
// Semi-continuous bounds, special ordered sets and quadratic terms are refused, as
// is a file with no ENDATA. The limits are 32 MiB, 4,096 bytes in a line, 100,000
// rows, 300,000 columns and 1,500,000 entries.
func Read(r io.Reader) (*Problem, error) {
	data, err := io.ReadAll(io.LimitReader(r, maxBytes+1))
	if err != nil {
		return nil, fmt.Errorf("reading MPS: %w", err)
	}
	if len(data) > maxBytes {
		return nil, &Error{Msg: fmt.Sprintf("the file is over the limit of %d MiB", maxBytes>>20)}
	}
	text := decode(data)
	p, fault := parse(text, freeFormat)
	for _, layout := range []layout{fixedFormat, commentedFormat} {
		if fault == nil || p.full {
			break
		}
		// The format that gets further is the one that was meant.
		if next, other := parse(text, layout); other == nil || other.Line > fault.Line {
			p, fault = next, other
		}
	}
	if fault != nil {
		return nil, fault
	}
	problem := p.problem
	return &problem, nil
}

// layout is a way to find the fields of a line.
type layout int

const (
	freeFormat layout = iota
	fixedFormat
	// commentedFormat is GLPK's free format, in which a field that starts with $
	// starts a comment. For other programs, such a field is a name.
	commentedFormat
)

// decode returns UTF-8 text with no byte order mark, whose lines end in \n.
func decode(data []byte) (text string) {
	switch {
	case bytes.HasPrefix(data, []byte{0xff, 0xfe}):
		text = fromUTF16(data, binary.LittleEndian)
	case bytes.HasPrefix(data, []byte{0xfe, 0xff}):
		text = fromUTF16(data, binary.BigEndian)
	default:
		text = string(data)
	}
	text = strings.TrimPrefix(text, "\ufeff")
	if !strings.Contains(text, "\n") {
		text = strings.ReplaceAll(text, "\r", "\n")
	}
	return text
}

func fromUTF16(data []byte, order binary.ByteOrder) string {
	var text strings.Builder
	text.Grow(len(data) / 2)
	for ; len(data) >= 2; data = data[2:] {
		r := rune(order.Uint16(data))
		if utf16.IsSurrogate(r) && len(data) >= 4 {
			data = data[2:]
			r = utf16.DecodeRune(r, rune(order.Uint16(data)))
		}
		text.WriteRune(r)
	}
	return text.String()
}

func parse(text string, layout layout) (*parser, *Error) {
	p := &parser{layout: layout, rows: map[string]int{}, columns: map[string]int{}}
	number := 0
	for line := range strings.Lines(text) {
		number++
		if err := p.line(line); err != nil {
			return p, &Error{number, err.Error()}
		}
		if p.section == "ENDATA" {
			p.finish()
			return p, nil
		}
	}
	if p.section == "" {
		return p, &Error{Msg: "the file is empty"}
	}
	return p, &Error{number, "the file ends without ENDATA: it may be cut short"}
}

func (p *parser) line(line string) error {
	if len(line) > maxLine {
		return p.overLimit(maxLine, "bytes in a line")
	}
	if p.layout == commentedFormat {
		line = withoutComment(line)
	}
	line = strings.TrimRight(line, " \t\r\n")
	if line == "" || line[0] == '*' {
		return nil
	}
	fields := p.fields[:0]
	for field := range strings.FieldsSeq(line) {
		fields = append(fields, field)
	}
	if p.fields = fields; len(fields) == 0 {
		return nil
	}
	if line[0] != ' ' && line[0] != '\t' {
		if header, err := p.header(line, fields); header {
			return err
		}
	}
	if p.layout == fixedFormat && p.section != "OBJSENSE" && p.section != "OBJNAME" {
		var err error
		if fields, err = fixedFields(line, fields[:0]); err != nil {
			return err
		}
	}
	return p.record(fields)
}

func withoutComment(line string) string {
	for at, c := range line {
		if c == '$' && (at == 0 || line[at-1] == ' ' || line[at-1] == '\t') {
			return line[:at]
		}
	}
	return line
}

// fixedFields returns the fields that are not blank, by their columns.
func fixedFields(line string, fields []string) ([]string, error) {
	end := 0
	for k, span := range [...][2]int{{1, 3}, {4, 12}, {14, 22}, {24, 36}, {39, 47}, {49, 61}} {
		start := min(span[0], len(line))
		if strings.TrimSpace(line[end:start]) != "" {
			return nil, errors.New("the fields are not in the columns of the fixed format")
		}
		end = min(span[1], len(line))
		field := strings.TrimSpace(line[start:end])
		if (k == 2 || k == 4) && strings.HasPrefix(field, "$") { // a comment
			return fields, nil
		}
		if field != "" {
			fields = append(fields, field)
		}
	}
	if end < len(line) && line[end] != ' ' {
		return nil, errors.New("the last number runs past column 61")
	}
	return fields, nil
}

// number reads a value that may be infinite.
func number(field string) (float64, error) {
	x, err := strconv.ParseFloat(field, 64)
	if errors.Is(err, strconv.ErrSyntax) { // perhaps a Fortran exponent
		x, err = strconv.ParseFloat(strings.Replace(strings.ToUpper(field), "D", "E", 1), 64)
	}
	switch {
	case errors.Is(err, strconv.ErrSyntax) || math.IsNaN(x) || strings.ContainsAny(field, "xX_"):
		return 0, fmt.Errorf("%.40q is not a number", field)
	case math.Abs(x) >= infinity:
		return math.Copysign(math.Inf(1), x), nil
	}
	return x, nil
}

func finite(field string) (float64, error) {
	x, err := number(field)
	if math.IsInf(x, 0) {
		return 0, fmt.Errorf("%.40q is too large: the limit here is %g", field, infinity)
	}
	return x, err
}
