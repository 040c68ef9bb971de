package proof

import (
	"bufio"
	"compress/gzip"
	"errors"
	"io"
	"strconv"
)

// The limits on a proof's text.
const (
	maxWord     = 25       // bytes, with any CR
	maxRatio    = 100      // of a gzipped proof's text to its file,
	ratioPassed = 32 << 20 // once the text is this long
)

// scanner reads words. It never holds a line, so no line is too long.
type scanner struct {
	file  counted
	text  *counted // the file, or what it unpacks to
	in    *bufio.Reader
	line  int64
	ended bool // the line has no more words
}

// counted notes how much has been read, and whether the source itself has failed.
type counted struct {
	io.Reader
	bytes int64
	file  *counted // if this is unpacked from one
	spend func(count, each int)
}

func (c *counted) Read(p []byte) (int, error) {
	n, err := c.Reader.Read(p)
	if c.file == nil {
		c.spend(n, 10) // a gzipped file can go on and on without any text
	}
	switch c.bytes += int64(n); {
	case c.file == nil && err != nil && !errors.Is(err, io.EOF):
		panic(failure{err})
	case c.file != nil && c.bytes > max(ratioPassed, maxRatio*c.file.bytes):
		pastLimit("the file unpacks to more than %d times its size", maxRatio)
	}
	return n, err
}

func (s *scanner) open(r io.Reader) {
	s.file.Reader, s.text = r, &s.file
	s.in, s.line = bufio.NewReaderSize(s.text, 1<<16), 1
	if magic, _ := s.in.Peek(2); string(magic) == "\x1f\x8b" {
		text, err := gzip.NewReader(s.in)
		if err != nil {
			broken(err)
		}
		s.text = &counted{Reader: text, file: &s.file}
		s.in = bufio.NewReaderSize(s.text, 1<<16)
	}
	if mark, _ := s.in.Peek(3); string(mark) == "\xef\xbb\xbf" {
		_, _ = s.in.Discard(3)
	}
}

func broken(err error) {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		refuse("the file is cut short")
	}
	refuse("the file is damaged: %v", err)
}

// word is valid until the next is read. One space follows it, or the line's end.
func (s *scanner) word() []byte {
	if s.ended {
		refuse("the line ends too early")
	}
	text, err := s.in.Peek(maxWord + 1)
	for n, b := range text {
		if b == ' ' || b == '\n' {
			_, _ = s.in.Discard(n + 1)
			if s.ended = b == '\n'; s.ended && n > 0 && text[n-1] == '\r' {
				n--
			}
			return text[:n]
		}
	}
	if err != nil {
		broken(err)
	}
	refuse("%q… is no word of a proof", text)
	return nil
}

// number reads a whole number from least to most.
func (s *scanner) number(least, most int64) int64 { return parse(s.word(), least, most) }

func parse(word []byte, least, most int64) int64 {
	v, err := strconv.ParseInt(string(word), 10, 64)
	if err != nil || v < least || v > most {
		refuse("%q is not a whole number from %d to %d", word, least, most)
	}
	return v
}

func (s *scanner) integer() int64 { return s.number(-huge, huge) }

// index reads a position in a list of this length.
func (s *scanner) index(length int) int { return int(s.number(0, int64(length)-1)) }

// fraction reads a numerator over 2^64.
func (s *scanner) fraction() uint64 {
	word := s.word()
	v, err := strconv.ParseUint(string(word), 10, 64)
	if err != nil {
		refuse("%q is not a whole number from 0 to 2^64 − 1", word)
	}
	return v
}

// either reads one of some words, and returns its position among them.
func (s *scanner) either(words ...string) int {
	word := s.word()
	for n, w := range words {
		if w == string(word) {
			return n
		}
	}
	refuse("%q is not one of %q", word, append([]string(nil), words...))
	return 0
}

// endLine requires that all the line's words have been read.
func (s *scanner) endLine() {
	if !s.ended {
		refuse("the line goes on too long")
	}
}

// endFile also makes a gzipped file check its sum.
func (s *scanner) endFile() {
	if _, err := s.in.ReadByte(); err == nil {
		refuse("text follows the end")
	} else if !errors.Is(err, io.EOF) {
		broken(err)
	}
}
