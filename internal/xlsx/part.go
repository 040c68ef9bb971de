package xlsx

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
)

// part walks the tags of one XML file in the archive. As in bufio.Scanner, the
// first error ends the walk, and close returns it. Names are taken without their
// prefixes, which differ from writer to writer.
type part struct {
	input   meter
	decoder *xml.Decoder
	err     error

	name  string // of the current tag
	start bool
	attrs []xml.Attr
	depth int    // elements open after the current tag
	chars []byte // the text before the current tag
}

// meter ends a part that unpacks to too much, in all or between two tags.
type meter struct {
	io.ReadCloser
	left, sinceTag int
}

func (m *meter) Read(b []byte) (int, error) {
	switch {
	case m.left < 0:
		return 0, &LimitError{MaxPartBytes >> 20, "MiB for a part of a workbook, unpacked"}
	case m.sinceTag > maxTokenBytes:
		return 0, &LimitError{maxTokenBytes >> 20, "MiB for one text in a workbook"}
	}
	n, err := m.ReadCloser.Read(b)
	m.left, m.sinceTag = m.left-n, m.sinceTag+n
	return n, err
}

// open starts on a part, of which about limit bytes may be read.
func (r *Reader) open(name string, limit int) *part {
	f := r.parts[name]
	if f == nil {
		return &part{err: errors.New("a part is missing")}
	}
	content, err := f.Open()
	if err != nil {
		return &part{err: err}
	}
	p := &part{input: meter{ReadCloser: content, left: limit}}
	p.decoder = r.decode(&p.input)
	return p
}

func (p *part) fail(err error) { p.err = cmp.Or(p.err, err) }

func (p *part) close() error {
	if p.decoder != nil {
		p.fail(p.input.Close())
	}
	return p.err
}

// next moves to the next tag. An empty element counts as two.
func (p *part) next() bool {
	p.chars, p.input.sinceTag = p.chars[:0], 0
	for p.err == nil {
		// Token would keep a stack of names, which a file could grow at will.
		token, err := p.decoder.RawToken()
		switch t := token.(type) {
		case xml.StartElement:
			p.name, p.start, p.attrs = t.Name.Local, true, t.Attr
			p.depth++
			return true
		case xml.EndElement:
			p.name, p.start, p.attrs = t.Name.Local, false, nil
			p.depth--
			return true
		case xml.CharData:
			p.chars = append(p.chars, t...)
		}
		switch {
		case !errors.Is(err, io.EOF):
			p.err = err
		case p.depth != 0 || p.name == "":
			p.err = io.ErrUnexpectedEOF
		default:
			return false
		}
	}
	return false
}

// within moves to the next tag inside the element that was opened at a depth.
func (p *part) within(depth int) bool { return p.next() && p.depth >= depth }

func (p *part) opens(name string) bool  { return p.start && p.name == name }
func (p *part) closes(name string) bool { return !p.start && p.name == name }

func (p *part) attr(name string) string {
	for _, a := range p.attrs {
		if a.Name.Local == name && a.Name.Space != "xmlns" {
			return a.Value
		}
	}
	return ""
}

func (p *part) flag(name string) bool {
	value := p.attr(name)
	return value == "1" || value == "true" || value == "on"
}

// flagUnlessOff reads a flag that is set by default.
func (p *part) flagUnlessOff(name string) bool { return p.attr(name) == "" || p.flag(name) }

// isZero reports whether a size is given, and is nothing.
func (p *part) isZero(name string) bool {
	size := p.attr(name)
	return size != "" && strings.Trim(size, "0.") == ""
}

// number returns an attribute that counts something, or 0 if there is none.
func (p *part) number(name string) int {
	text := p.attr(name)
	if text == "" {
		return 0
	}
	n, err := strconv.ParseUint(text, 10, 30)
	if err != nil {
		p.fail(fmt.Errorf("%s of %s is %.20q", name, p.name, text))
	}
	return int(n)
}

// text reads the rest of an element that holds only text.
func (p *part) text() string {
	if p.next() && p.start {
		p.fail(fmt.Errorf("%.20q stands inside a value", p.name))
	}
	return string(p.chars)
}
