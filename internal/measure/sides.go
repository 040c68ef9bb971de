package measure

import (
	"errors"
	"strings"
)

var errSides = errors.New(`is not a size like 720 x 560, 720x560x18 or 30" x 22 1/2"`)

// SplitSides cuts a size such as 720 x 560 or 8ft×4ft at its signs. It returns nil
// unless there are two or three parts, each starting with a number.
func SplitSides(s string) []string {
	const signs = "xX×*хХ✕"
	if len(s) > 3*MaxChars || !strings.ContainsAny(s, signs) {
		return nil
	}
	parts := strings.Split(strings.Map(func(r rune) rune {
		if strings.ContainsRune(signs, r) {
			return 'x'
		}
		return r
	}, s), "x")
	for i, part := range parts {
		parts[i] = strings.TrimSpace(part)
		if rest := strings.TrimLeft(tidy(cutRoughly(parts[i])), ".,"); rest == "" || !isDigit(rest[0]) || len(parts) > 3 {
			return nil
		}
	}
	return parts
}

// IsSize reports whether s is two or three lengths under some decimal mark.
func IsSize(s string) bool {
	parts := SplitSides(s)
	for _, part := range parts {
		if _, err := ParseLength(part, Unknown); err != nil && !errors.Is(err, ErrAmbiguous) {
			return false
		}
	}
	return parts != nil
}

// ParseSides reads the two or three lengths of a size. A unit at the end holds for
// those before it that have none, as in 96x48in, but not that of the thickness in 8x4x18mm.
func ParseSides(s string, mark Mark) ([]Length, error) {
	parts := SplitSides(s)
	if parts == nil {
		return nil, errSides
	}
	sides := make([]Length, len(parts))
	for i, part := range parts {
		var err error
		if sides[i], err = ParseLength(part, mark); errors.Is(err, errLength) {
			return nil, errSides
		} else if err != nil {
			return nil, err
		}
	}
	last := sides[len(sides)-1]
	if len(sides) == 3 && (sides[1].Unit != None || last.Value.Cmp(sides[1].Value) > 0 && last.Value.Cmp(sides[0].Value) > 0 && sides[0].Value.Cmp(sides[1].Value) > 0) {
		last = sides[1]
	}
	for i := range sides[:2] {
		if sides[i].Unit == None && !last.FeetInches {
			sides[i].Unit = last.Unit
		}
	}
	return sides, nil
}
