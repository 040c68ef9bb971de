// Package record writes what a search does as a proof, in the format of
// docs/proofs.md. Nothing rests on it: package proof checks every line.
//
// The checker may know more of a node than the search does, but never less. So a
// reason needs no line where the checker draws its conclusion unasked, and the lines
// of several workers may be interleaved in any way that keeps each one's order and
// follows the turns at which they trade nodes.
//
// Every method does nothing on a nil receiver, which stands for no proof.
package record

import (
	"io"
	"strconv"
	"sync"
	"sync/atomic"
)

// File is a proof that is being written.
type File struct {
	nodes, models atomic.Int64 // the last names given

	mu  sync.Mutex
	out io.Writer
	err error
}

// NewFile begins the proof for a job of so many parts. It is nil if out is.
func NewFile(out io.Writer, parts int) *File {
	if out == nil {
		return nil
	}
	f := &File{out: out}
	f.models.Store(int64(parts))
	f.write([]byte("cutplan-proof 1\n"))
	return f
}

// write goes on quietly after a failure, so that the search still gives its plan.
func (f *File) write(lines []byte) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.err == nil && len(lines) > 0 {
		_, f.err = f.out.Write(lines)
	}
}

// End writes the last line, and returns the first failure to write.
func (f *File) End() error {
	if f == nil {
		return nil
	}
	f.write([]byte("end\n"))
	return f.err
}

// journal holds one worker's lines until its turn, with those of its nested searches.
type journal struct {
	file    *File
	text    []byte
	flushes int
	at      int64 // the node that the last lines were about, or 0
}

// spill is the length from which a journal does not wait for a turn.
const spill = 1 << 20

func (j *journal) flush() {
	j.file.write(j.text)
	j.text = j.text[:0]
	j.at = 0
	j.flushes++
}

// line begins a line.
func (j *journal) line(rule string, numbers ...int64) *journal {
	j.text = append(j.text, rule...)
	return j.numbers(numbers...)
}

func (j *journal) word(word string) *journal {
	j.text = append(append(j.text, ' '), word...)
	return j
}

func (j *journal) numbers(numbers ...int64) *journal {
	for _, n := range numbers {
		j.text = strconv.AppendInt(append(j.text, ' '), n, 10)
	}
	return j
}

func (j *journal) fraction(u uint64) *journal {
	j.text = strconv.AppendUint(append(j.text, ' '), u, 10)
	return j
}

// variable is a tally, a row or the cost.
type variable struct {
	kind  string
	index int64
}

var cost = variable{kind: "cost"}

func tally(j int) variable { return variable{"t", int64(j)} }

func (j *journal) variable(v variable) *journal {
	j.word(v.kind)
	if v != cost {
		j.text = strconv.AppendInt(j.text, v.index, 10)
	}
	return j
}

func (j *journal) end() { j.text = append(j.text, '\n') }
