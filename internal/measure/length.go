package measure

import (
	"errors"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Length is an exact length as it was written.
type Length struct {
	Value      *big.Rat // never negative
	Unit       Unit     // None for a bare number
	Fraction   bool     // written with a fraction
	FeetInches bool     // written as feet and inches; Value is in inches
	Noisy      bool     // floating-point noise was removed; see Denoise
	Rounded    bool     // marked as approximate: ~ 47 5/16
}

// In returns the length's value in u. A bare number keeps its value.
func (l Length) In(u Unit) *big.Rat {
	if l.Unit == u || l.Unit == None || u == None {
		return l.Value
	}
	return new(big.Rat).Mul(l.Value, l.Unit.In(u))
}

var (
	errLength   = errors.New(`is not a length like 1840, 412.5 mm, 41 3/8" or 7' 8"`)
	errNegative = errors.New("is negative")
	errUnit     = errors.New("has an unknown unit (known: mm, cm, m, in, ft)")
	errFraction = errors.New("has a fraction that is not between 0 and 1")
	errTally    = errors.New("is too fine for a fraction; write a count and a length as 12 x 2400")
)

// ParseLength reads a length such as 1840, 412,5 mm, 41-3/8", 22¼ in, 7' 8 5/8" or 1 m 84 cm.
func ParseLength(s string, mark Mark) (Length, error) {
	if len(s) > MaxChars {
		return Length{}, ErrTooLong
	}
	if exact := cutRoughly(s); exact != s {
		l, err := ParseLength(exact, mark)
		l.Rounded = true
		return l, err
	}
	s = tidy(s)
	if len(s) > 1 && s[0] == '-' && isDigit(s[1]) {
		return Length{}, errNegative
	}
	first, rest, err := term(s, mark)
	if err != nil || rest == "" {
		return first, err
	}
	second, rest, err := term(strings.TrimLeft(rest, "- "), mark)
	if err != nil {
		return Length{}, err
	}
	if first.Unit == Foot && second.Unit == None {
		second.Unit = Inch
	}
	if rest != "" || !subdivides(first, second) {
		return Length{}, errLength
	}
	second.Value.Add(second.Value, first.In(second.Unit))
	second.FeetInches = first.Unit == Foot
	return second, nil
}

// ParseFeetDashInches reads 12-06 or 3-4 1/2, as American bar lists write feet and inches.
// ParseLength does not, since elsewhere that is a range or a date.
func ParseFeetDashInches(s string) (Length, bool) {
	feet, inches, _ := strings.Cut(s, "-")
	whole, _, _ := strings.Cut(inches, " ")
	isShort := func(n string) bool { return 0 < len(n) && len(n) <= 2 && strings.Trim(n, "0123456789") == "" }
	if !isShort(whole) || !isShort(feet) {
		return Length{}, false
	}
	l, err := ParseLength(feet+"' "+inches, Point)
	return l, err == nil
}

// cutRoughly drops the mark of a size that was rounded for display.
func cutRoughly(s string) string {
	if s == "" || isDigit(s[0]) {
		return s
	}
	for _, mark := range [...]string{"~", "≈", "approx.", "approx ", "ca.", "ca ", "about "} {
		if len(s) > len(mark) && strings.EqualFold(s[:len(mark)], mark) {
			return strings.TrimSpace(s[len(mark):])
		}
	}
	return s
}

// subdivides reports whether b is a remainder that can follow a, as 8" follows 7'.
func subdivides(a, b Length) bool {
	if a.Unit == None || b.Unit == None || b.Unit.tenths() >= a.Unit.tenths() || !a.Value.IsInt() {
		return false
	}
	parts := a.Unit.In(b.Unit)
	return parts.IsInt() && b.Value.Cmp(parts) < 0
}

// term reads one amount with its unit, if it has one, and returns what follows.
func term(s string, mark Mark) (l Length, rest string, err error) {
	amount, rest := cutAmount(s)
	if amount == "" {
		return Length{}, "", errLength
	}
	if l.Fraction = strings.Contains(amount, "/"); l.Fraction {
		l.Value, err = fraction(amount)
	} else {
		l.Value, l.Noisy, err = number(amount, mark)
	}
	if errors.Is(err, errNumber) {
		err = errLength
	}
	if err != nil || rest == "" {
		return l, "", err
	}
	end := strings.IndexFunc(rest, func(r rune) bool { return !unicode.IsLetter(r) && r != '"' && r != '\'' })
	if end < 0 {
		end = len(rest)
	}
	var ok bool
	if l.Unit, ok = ParseUnit(rest[:end]); !ok {
		if end == 0 || end < len(rest) {
			return Length{}, "", errLength
		}
		return Length{}, "", errUnit
	}
	if rest = rest[end:]; len(rest) < 2 || !isDigit(rest[1]) {
		rest = strings.TrimPrefix(rest, ".") // the full stop of "ft."
	}
	return l, strings.TrimSpace(rest), nil
}

// cutAmount splits s where its leading number or fraction ends.
func cutAmount(s string) (amount, rest string) {
	digitAt := func(i int) bool { return i < len(s) && isDigit(s[i]) }
	i := 0
	for ; i < len(s); i++ {
		c := s[i]
		swiss := c == '\'' && digitAt(i+1) && digitAt(i+2) && digitAt(i+3) // 1'840: inches never have three digits
		exponent := (c == 'e' || c == 'E') && i > 0 && (digitAt(i+1) || digitAt(i+2))
		if !isDigit(c) && strings.IndexByte(".,/ +-", c) < 0 && !swiss && !exponent {
			break
		}
	}
	return strings.TrimSpace(s[:i]), s[i:]
}

// fraction reads 3/8, 41 3/8 or 41-3/8. It refuses 413/8, which has lost a space,
// and 12/2400, which is how timber yards count lengths.
func fraction(s string) (*big.Rat, error) {
	top, bottom, _ := strings.Cut(s, "/")
	top, whole := strings.TrimSpace(top), "0"
	if i := strings.LastIndexAny(top, " -"); i >= 0 {
		whole, top = strings.TrimRight(top[:i], " -"), top[i+1:]
	}
	var n [3]uint64
	for i, text := range [3]string{whole, top, strings.TrimSpace(bottom)} {
		var err error
		if n[i], err = strconv.ParseUint(text, 10, 30); err != nil {
			return nil, errLength
		}
	}
	if n[1] >= n[2] {
		return nil, errFraction
	}
	if n[0] == 0 && n[2] > 2*finestFraction {
		return nil, errTally
	}
	return new(big.Rat).SetFrac(new(big.Int).SetUint64(n[0]*n[2]+n[1]), new(big.Int).SetUint64(n[2])), nil
}

const (
	raisedDigits = "⁰¹²³⁴⁵⁶⁷⁸⁹"
	vulgarSigns  = "¼½¾⅐⅑⅒⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"
)

// vulgarFractions spell out the vulgarSigns.
var vulgarFractions = [...]string{
	"1/4", "1/2", "3/4", "1/7", "1/9", "1/10", "1/3", "2/3", "1/5",
	"2/5", "3/5", "4/5", "1/6", "5/6", "1/8", "3/8", "5/8", "7/8",
}

// tidy respells typographic spaces, primes, dashes, digits and fractions in ASCII.
func tidy(s string) string {
	if strings.IndexFunc(s, func(r rune) bool { return r >= utf8.RuneSelf || r == '\t' }) < 0 {
		return strings.ReplaceAll(strings.TrimSpace(s), "''", `"`)
	}
	var b strings.Builder
	raised := false
	for i, r := range s {
		// A raised digit is a numerator only before a slash: 2 m² is no length.
		numerator := strings.ContainsRune(raisedDigits, r) && strings.ContainsAny(s[i:], "/⁄")
		lowered := '₀' <= r && r <= '₉' && strings.ContainsAny(s[:i], "/⁄")
		vulgar := '¼' <= r && r <= '¾' || '⅐' <= r && r <= '⅞'
		if vulgar || numerator && !raised {
			b.WriteByte(' ')
		}
		raised = numerator
		switch {
		case vulgar:
			b.WriteString(vulgarFractions[slices.Index([]rune(vulgarSigns), r)])
		case numerator:
			b.WriteRune('0' + rune(slices.Index([]rune(raisedDigits), r)))
		case lowered:
			b.WriteRune('0' + r - '₀')
		case '！' <= r && r <= '～': // the full-width forms, in the order of ASCII
			b.WriteRune('!' + r - '！')
		case !unicode.Is(unicode.Cf, r):
			b.WriteRune(ascii(r))
		}
	}
	return strings.ReplaceAll(strings.Join(strings.Fields(b.String()), " "), "''", `"`)
}

func ascii(r rune) rune {
	switch r {
	case '′', '’', '‘', '´':
		return '\''
	case '″', '”', '“':
		return '"'
	case '‐', '‑', '–', '—', '−':
		return '-'
	case '⁄':
		return '/'
	}
	return r
}
