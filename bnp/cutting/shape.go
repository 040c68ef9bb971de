package cutting

import (
	"slices"
	"strings"
)

// shape lists the fields of one kind of JSON object.
type shape struct {
	fields   []string
	required int      // how many of the first fields must be there
	open     bool     // other fields are skipped rather than refused
	added    []string // fields that the first format skipped, whatever they held
}

// object reads an object of the given shape, calling value to read each field.
func (s *scanner) object(sh *shape, value func(field string) error) error {
	s.peek()
	start := s.pos
	var seen uint32
	err := s.members(func(key []byte) error {
		n := slices.IndexFunc(sh.fields, func(field string) bool { return field == string(key) })
		switch {
		case n < 0 && slices.Contains(sh.added, string(key)):
			return s.readOrSkip(func() error { return value(string(key)) })
		case n < 0 && sh.open:
			return s.skip()
		case n < 0:
			return sh.unknown(excerpt(key))
		case seen&(1<<n) != 0:
			return invalid(sh.fields[n], "is given twice")
		}
		seen |= 1 << n
		return within(sh.fields[n], value(sh.fields[n]))
	})
	if err != nil {
		return err
	}
	for n, field := range sh.fields[:sh.required] {
		if seen&(1<<n) == 0 {
			s.pos = start
			return invalid(field, "is missing")
		}
	}
	return nil
}

// readOrSkip skips a value that read refuses. Another program may have used an
// added field's name for something else, and its files must stay readable.
func (s *scanner) readOrSkip(read func() error) error {
	start := *s
	if read() == nil {
		return nil
	}
	*s = start
	return s.skip()
}

// otherWords are what people write for a field when they have not seen its name.
var otherWords = [...]struct {
	field string
	words string
}{
	{"demand", "quantity qty count amount"},
	{"supply", "quantity qty count amount available"},
	{"cost", "price"},
	{"length", "size len"},
	{"width", "height breadth"},
	{"rotate", "rotation turn can_rotate"},
	{"name", "id"},
	{"extra", "tolerance overrun surplus"},
	{"offcut", "remnant leftover"},
	{"in_store", "in_stock on_hand already_cut"},
	{"items", "parts pieces orders"},
	{"stock", "objects bars rolls"},
}

// unknown refuses a key, and suggests the field that was probably meant.
func (sh *shape) unknown(key string) error {
	lower := strings.ToLower(key)
	best, least := "", min(2, len(key)/3)+1
	for _, field := range sh.fields {
		if d := editDistance(lower, field); d < least {
			best, least = field, d
		}
	}
	for _, other := range otherWords {
		if slices.Contains(sh.fields, other.field) && slices.Contains(strings.Fields(other.words), lower) {
			best = other.field
		}
	}
	if best != "" {
		return invalid("", "unknown field %q; did you mean %q?", key, best)
	}
	return invalid("", "unknown field %q; the fields here are %s", key, strings.Join(sh.fields, ", "))
}

// editDistance counts the insertions, deletions, replacements and swaps of
// neighbours that turn a into b.
func editDistance(a, b string) int {
	d := make([][]int, len(a)+1)
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			if i == 0 || j == 0 {
				d[i][j] = i + j
				continue
			}
			d[i][j] = 1 + min(d[i-1][j], d[i][j-1], d[i-1][j-1])
			if a[i-1] == b[j-1] {
				d[i][j] = d[i-1][j-1]
			} else if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				d[i][j] = min(d[i][j], d[i-2][j-2]+1)
			}
		}
	}
	return d[len(a)][len(b)]
}
