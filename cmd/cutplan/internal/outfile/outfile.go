// Package outfile writes files so that a reader sees the old content or all of
// the new, never a part.
package outfile

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"sync"
)

// maxLinks ends a loop of symbolic links.
const maxLinks = 40

// Check reports whether Write could create or replace path, and changes nothing.
func Check(path string) error {
	return describe(path, check(path))
}

// Write replaces path with what content writes. It follows symbolic links and
// keeps the old file's permissions. A device or a pipe is written in place.
func Write(path string, content func(io.Writer) error) error {
	return describe(path, write(path, content))
}

// Same reports whether two paths name one file, which need not exist yet.
func Same(a, b string) bool {
	if sameExisting(a, b) {
		return true
	}
	a, b = follow(a), follow(b)
	return filepath.Base(a) == filepath.Base(b) && sameExisting(filepath.Dir(a), filepath.Dir(b))
}

func sameExisting(a, b string) bool {
	x, errX := os.Stat(a)
	y, errY := os.Stat(b)
	return errX == nil && errY == nil && os.SameFile(x, y)
}

func check(path string) error {
	old, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return err
	case old.IsDir():
		return errors.New("it is a folder")
	case !old.Mode().IsRegular():
		return nil
	default:
		// A rename would get past a read-only file, and on Windows would fail
		// on one that a spreadsheet holds open.
		if err := writeInPlace(path, func(io.Writer) error { return nil }); err != nil {
			return err
		}
	}
	f, err := createBeside(follow(path))
	if err != nil {
		return err
	}
	defer discard(f)
	return f.Close()
}

func write(path string, content func(io.Writer) error) error {
	old, err := os.Stat(path)
	exists := err == nil
	if exists && !old.Mode().IsRegular() {
		return writeInPlace(path, content)
	}
	path = follow(path)
	f, err := createBeside(path)
	if err != nil {
		return err
	}
	defer discard(f)
	if exists {
		_ = f.Chmod(old.Mode().Perm()) // some file systems have no permissions
	}
	err = fill(f, content)
	if err == nil {
		err = f.Sync()
	}
	if err := errors.Join(err, f.Close()); err != nil {
		return err
	}
	return os.Rename(f.Name(), path)
}

func writeInPlace(path string, content func(io.Writer) error) error {
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return errors.Join(fill(f, content), f.Close())
}

func fill(f *os.File, content func(io.Writer) error) error {
	w := bufio.NewWriter(f)
	if err := content(w); err != nil {
		return err
	}
	return w.Flush()
}

// createBeside differs from os.CreateTemp in leaving the permissions to the umask.
func createBeside(path string) (*os.File, error) {
	name := filepath.Join(filepath.Dir(path), fmt.Sprintf(".cutplan-%016x.tmp", rand.Uint64()))
	temporary.Lock()
	defer temporary.Unlock()
	f, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err == nil {
		temporary.files = append(temporary.files, f)
	}
	return f, err
}

// temporary lists the files that createBeside has made and discard has not yet removed.
var temporary struct {
	sync.Mutex
	files []*os.File
}

// discard removes a temporary file, unless it has been renamed.
func discard(f *os.File) {
	temporary.Lock()
	defer temporary.Unlock()
	_ = os.Remove(f.Name())
	temporary.files = slices.DeleteFunc(temporary.files, func(other *os.File) bool { return other == f })
}

// Abandon removes the temporary file of every write under way. The process must
// then end: those writes, and any later one, never return.
func Abandon() {
	temporary.Lock()
	for _, f := range temporary.files {
		_ = f.Close() // Windows removes no open file
		_ = os.Remove(f.Name())
	}
}

// follow resolves symbolic links, also one whose target does not exist yet.
func follow(path string) string {
	for range maxLinks {
		if dir, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil {
			path = filepath.Join(dir, filepath.Base(path))
		}
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(target) {
			target = filepath.Join(filepath.Dir(path), target)
		}
		path = target
	}
	return path
}

// describe names the user's path in an error, in place of the temporary file.
func describe(path string, err error) error {
	if err == nil {
		return nil
	}
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		err = e.Err
	} else if e, ok := errors.AsType[*os.LinkError](err); ok {
		err = e.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
