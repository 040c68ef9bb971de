package cutting

import (
	"errors"
	"strconv"
	"strings"
)

// scanner reads JSON in one pass, building no tree. encoding/json would match
// keys in any case, let a repeated key win silently, and name no line.
//
// After an error, pos is at the place to blame.
type scanner struct {
	text  []byte
	pos   int
	depth int
}

// document reads the whole text as one value, and gives an error its line.
func (s *scanner) document(value func() error) error {
	err := value()
	if err == nil {
		if s.peek(); s.pos == len(s.text) {
			return nil
		}
		err = invalid("", "found %s after the closing brace", s.describe())
	}
	return onLine(lineAt(s.text, s.pos), err)
}

// peek skips white space and returns the next byte, or 0 at the end.
func (s *scanner) peek() byte {
	for ; s.pos < len(s.text); s.pos++ {
		if c := s.text[s.pos]; c != ' ' && c != '\n' && c != '\r' && c != '\t' {
			return c
		}
	}
	return 0
}

// accept consumes c if it comes next.
func (s *scanner) accept(c byte) bool {
	if s.peek() != c {
		return false
	}
	s.pos++
	return true
}

// word returns the unquoted token that comes next, without consuming it.
func (s *scanner) word() []byte {
	s.peek()
	rest := s.text[s.pos:]
	for n, c := range rest {
		if c <= ' ' || c == ',' || c == ']' || c == '}' || c == ':' || c == '"' || c == '[' || c == '{' {
			return rest[:n]
		}
	}
	return rest
}

// describe names what comes next, for a message.
func (s *scanner) describe() string {
	switch c, word := s.peek(), s.word(); {
	case c == '{':
		return "an object"
	case c == '[':
		return "a list"
	case c == '"':
		return "text in quotes"
	case c == '/':
		return "a comment, which JSON does not allow"
	case string(word) == "null":
		return "null"
	case len(word) == 0:
		return strconv.Quote(string(rune(c)))
	default:
		return strconv.Quote(excerpt(word))
	}
}

func (s *scanner) expected(what string) error {
	if s.peek(); s.pos == len(s.text) {
		return invalid("", "expected %s, but the file ends; is it cut short?", what)
	}
	return invalid("", "expected %s, but found %s", what, s.describe())
}

// sequence reads what lists and objects share: brackets, and commas between elements.
func (s *scanner) sequence(what string, opener, closer byte, element func(n int) error) error {
	if !s.accept(opener) {
		return s.expected(what)
	}
	if s.depth++; s.depth > maxNesting {
		return pastLimit("", "lists and objects nest past the limit of %d levels", maxNesting)
	}
	for n := 0; !s.accept(closer); n++ {
		if n > 0 {
			if !s.accept(',') {
				return s.expected(`"," or "` + string(rune(closer)) + `"`)
			}
			if comma := s.pos; s.peek() == closer {
				s.pos = comma
				return invalid("", "JSON allows no comma before %q", string(rune(closer)))
			}
		}
		if err := element(n); err != nil {
			return err
		}
	}
	s.depth--
	return nil
}

// list calls element to read each element of a list.
func (s *scanner) list(element func(n int) error) error {
	return s.sequence("a list", '[', ']', func(n int) error {
		if err := element(n); err != nil {
			return within(index("", n), err)
		}
		return nil
	})
}

// members calls value to read the value of each key of an object.
func (s *scanner) members(value func(key []byte) error) error {
	return s.sequence("a JSON object", '{', '}', func(int) error {
		key, err := s.quoted("a field name in double quotes")
		if err != nil {
			return err
		}
		if !s.accept(':') {
			return s.expected(`":"`)
		}
		return value(key)
	})
}

// skip reads any value and drops it.
func (s *scanner) skip() error {
	switch s.peek() {
	case '{':
		return s.members(func([]byte) error { return s.skip() })
	case '[':
		return s.sequence("a list", '[', ']', func(int) error { return s.skip() })
	case '"':
		_, err := s.quoted("text")
		return err
	}
	if _, ok := s.plainInteger(); ok {
		return nil
	}
	word := s.word()
	if !isJSONNumber(word) && string(word) != "true" && string(word) != "false" && string(word) != "null" {
		return s.expected("a value")
	}
	s.pos += len(word)
	return nil
}

var errFound = errors.New("found")

// lineOf returns the line of a field such as "items[3].length" in well-formed
// JSON, or of its nearest parent that is there.
func lineOf(text []byte, field string) int {
	s := scanner{text: text}
	for step := range strings.FieldsFuncSeq(field, func(r rune) bool { return r == '.' || r == '[' || r == ']' }) {
		stopIf := func(found bool) error {
			if found {
				return errFound
			}
			return s.skip()
		}
		parent := s.pos
		var err error
		if row, notRow := strconv.Atoi(step); notRow == nil {
			err = s.list(func(n int) error { return stopIf(n == row) })
		} else {
			err = s.members(func(key []byte) error { return stopIf(string(key) == step) })
		}
		if !errors.Is(err, errFound) {
			s.pos = parent
			break
		}
	}
	s.peek()
	return lineAt(text, s.pos)
}
