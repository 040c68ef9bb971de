package cells

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"

	"example.com/cutplan/cmd/cutplan/internal/charset"
)

// Source is the content of a file, or of standard input if Name is "-".
type Source struct {
	Name string
	Data []byte
	Kept []Kept // in place of Data, for cells that come from an editor
}

// ReadSource reads the named file, or stdin for "-", up to the size limit.
func ReadSource(name string, stdin io.Reader) (Source, error) {
	src, r := Source{Name: name}, stdin
	var data bytes.Buffer
	if name != "-" {
		f, err := os.Open(name)
		if err != nil {
			return Source{}, src.Unreadable(err)
		}
		defer func() { _ = f.Close() }()
		if info, err := f.Stat(); err == nil {
			data.Grow(int(min(info.Size(), MaxFileBytes)) + 2*bytes.MinRead)
		}
		r = f
	}
	if _, err := data.ReadFrom(io.LimitReader(r, MaxFileBytes+1)); err != nil {
		return Source{}, src.Unreadable(err)
	}
	if data.Len() > MaxFileBytes {
		return Source{}, tooLarge(src.Title(), MaxFileBytes>>20, "MiB for a file")
	}
	src.Data = data.Bytes()
	return src, nil
}

// readFailure is bad input that keeps its cause, such as fs.ErrNotExist.
type readFailure struct {
	error
	cause error
}

func (u readFailure) Unwrap() []error { return []error{u.error, u.cause} }

// Unreadable returns bad input for a source that could not be read.
func (s Source) Unreadable(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		err = e.Err
	}
	return readFailure{refuse(s.Title(), "%v", err), err}
}

// Title names the source in a message.
func (s Source) Title() string {
	if s.Name == "-" {
		return "standard input"
	}
	return s.Name
}

func (s Source) isZip() bool { return bytes.HasPrefix(s.Data, []byte("PK\x03\x04")) }

// isCompound tells the container of .xls files and of workbooks with a password.
func (s Source) isCompound() bool { return bytes.HasPrefix(s.Data, []byte("\xd0\xcf\x11\xe0")) }

// IsWorkbook reports whether the content is that of a workbook, even one that cannot be read.
func (s Source) IsWorkbook() bool { return s.isZip() || s.isCompound() }

// Head returns the start of a text file, decoded well enough to tell what kind of file it is.
func (s Source) Head() string {
	return charset.Rough(s.Data[:min(len(s.Data), 4096)])
}
