package cutting

import (
	"bytes"
	"encoding/hex"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// quoted reads a string. The result may share memory with the text.
func (s *scanner) quoted(what string) ([]byte, error) {
	if s.peek() != '"' {
		return nil, s.expected(what)
	}
	escaped := false
	for end := s.pos + 1; end < len(s.text); end++ {
		switch c := s.text[end]; {
		case c == '\\':
			escaped = true
			end++
		case c == '\n' || c == '\r':
			return nil, invalid("", "the text has no closing quote on its line")
		case c < ' ':
			return nil, invalid("", "the text holds the control character %q, which JSON needs escaped", c)
		case c == '"':
			content, err := unquote(s.text[s.pos+1:end], escaped)
			if err == nil {
				s.pos = end + 1
			}
			return content, err
		}
	}
	return nil, invalid("", "the file ends inside a text; is it cut short?")
}

func unquote(content []byte, escaped bool) ([]byte, error) {
	if !utf8.Valid(content) {
		return nil, invalid("", "%q is not valid UTF-8; save the file as UTF-8", excerpt(content))
	}
	if !escaped {
		return content, nil
	}
	text := make([]byte, 0, len(content))
	for len(content) > 0 {
		if content[0] != '\\' {
			text, content = append(text, content[0]), content[1:]
			continue
		}
		r, size := unescape(content)
		if size == 0 {
			return nil, invalid("", `the text has a bad escape at %q; write a backslash as \\`, excerpt(content))
		}
		text, content = utf8.AppendRune(text, r), content[size:]
	}
	return text, nil
}

// unescape reads the escape that text starts with. The size of a bad one is 0.
func unescape(text []byte) (r rune, size int) {
	if n := strings.IndexByte(`"\/bfnrt`, text[1]); n >= 0 {
		return rune("\"\\/\b\f\n\r\t"[n]), 2
	}
	first := codeUnit(text)
	if first < 0 {
		return 0, 0
	}
	if !utf16.IsSurrogate(first) {
		return first, 6
	}
	if r = utf16.DecodeRune(first, codeUnit(text[6:])); r == utf8.RuneError {
		return 0, 0
	}
	return r, 12
}

// codeUnit reads \uXXXX, or returns −1.
func codeUnit(text []byte) rune {
	var unit [2]byte
	if len(text) < 6 || string(text[:2]) != `\u` {
		return -1
	}
	if _, err := hex.Decode(unit[:], text[2:6]); err != nil {
		return -1
	}
	return rune(unit[0])<<8 | rune(unit[1])
}

func (s *scanner) str() (string, error) {
	content, err := s.quoted("text in double quotes")
	if len(content) > maxTextBytes {
		return "", textTooLong()
	}
	return string(content), err
}

// number reads a number as it is written.
func (s *scanner) number() ([]byte, error) {
	word := s.word()
	if !isJSONNumber(word) {
		return nil, s.expected("a number")
	}
	s.pos += len(word)
	return word, nil
}

func isJSONNumber(word []byte) bool {
	whole, rest := cutDigits(bytes.TrimPrefix(word, []byte("-")))
	if len(whole) == 0 || len(whole) > 1 && whole[0] == '0' {
		return false
	}
	if len(rest) > 0 && rest[0] == '.' {
		var fraction []byte
		if fraction, rest = cutDigits(rest[1:]); len(fraction) == 0 {
			return false
		}
	}
	_, ok := parseExponent(rest)
	return ok
}

// plainInteger reads the usual number, a few digits before a comma or a
// closing bracket, in one pass. It consumes no other.
func (s *scanner) plainInteger() (n int64, ok bool) {
	first := s.peek()
	for length, c := range s.text[s.pos:min(s.pos+18, len(s.text))] {
		if isDigit(c) {
			n = 10*n + int64(c-'0')
			continue
		}
		if ok = (c == ',' || c == ']' || c == '}') && length > 0 && (first != '0' || length == 1); ok {
			s.pos += length
		}
		break
	}
	return n, ok
}

func (s *scanner) decimal() (Decimal, error) {
	if n, ok := s.plainInteger(); ok {
		return Int(n), nil
	}
	word, err := s.number()
	if err != nil {
		return Decimal{}, err
	}
	return parseDecimal(word)
}

func (s *scanner) count() (int64, error) {
	if n, ok := s.plainInteger(); ok {
		return n, nil
	}
	word, err := s.number()
	if err != nil {
		return 0, err
	}
	return parseCount(word)
}

// smallCount reads a count that fits an int on every platform.
func (s *scanner) smallCount() (int, error) {
	n, err := s.count()
	if err == nil && n != int64(int32(n)) {
		return 0, pastLimit("", "%d is past the limit of %d", n, 1<<31-1)
	}
	return int(n), err
}

func (s *scanner) boolean() (bool, error) {
	word := s.word()
	if string(word) != "true" && string(word) != "false" {
		return false, s.expected("true or false")
	}
	s.pos += len(word)
	return word[0] == 't', nil
}

// stages refuses 0, which in a Job stands for the default.
func (s *scanner) stages() (int, error) {
	if s.peek() == '"' {
		word, err := s.str()
		if err != nil {
			return 0, err
		}
		if word != anyStagesWord {
			return 0, invalid("", "must be a whole number without quotes, or %q, not %q", anyStagesWord, excerpt(word))
		}
		return AnyStages, nil
	}
	stages, err := s.smallCount()
	if err == nil && stages < fewestStages {
		return 0, tooFewStages(stages)
	}
	return stages, err
}
