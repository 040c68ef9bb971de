package measure

import (
	"errors"
	"math"
	"math/big"
	"strconv"
	"strings"
)

// Mark is a decimal mark. The other of point and comma then groups thousands.
type Mark byte

// The decimal marks. With Unknown, a number is read only if it has one reading.
const (
	Unknown Mark = 0
	Point   Mark = '.'
	Comma   Mark = ','
)

// String returns "point" or "comma".
func (m Mark) String() string {
	switch m {
	case Point:
		return "point"
	case Comma:
		return "comma"
	}
	return "unknown"
}

// MaxChars is the length of the longest text that is read as a number or a length.
const MaxChars = 64

// Why a text is not a number. Each reads on from the text: `"1.840" has two readings`.
var (
	ErrAmbiguous = errors.New("has two readings")
	ErrTooLong   = errors.New("is past the limit of 64 characters for a number")
	errNumber    = errors.New("is not a number")
)

// ParseNumber reads a number that is not negative, such as 1840, 412,5, 1 840.50 or 1.84E+3.
func ParseNumber(s string, mark Mark) (*big.Rat, error) {
	if len(s) > MaxChars {
		return nil, ErrTooLong
	}
	r, _, err := number(tidy(s), mark)
	return r, err
}

// Evidence returns the decimal mark that the first number in s can only have been
// written with: Comma for "412,5 mm" and for "1.840,00", Unknown for "1.840" and "975".
func Evidence(s string) Mark {
	if len(s) > MaxChars || !strings.ContainsAny(s, ".,") {
		return Unknown
	}
	s = tidy(s)
	start := strings.IndexAny(s, "0123456789")
	if start < 0 {
		return Unknown
	}
	if start == 1 && (s[0] == '.' || s[0] == ',') {
		start = 0
	}
	amount, _ := cutAmount(s[start:])
	amount = strings.TrimRight(amount, ".,")
	_, point := plainDigits(amount, Point)
	_, comma := plainDigits(amount, Comma)
	switch {
	case point && !comma:
		return Point
	case comma && !point:
		return Comma
	}
	return Unknown
}

// number reads a tidy number, and reports whether it removed floating-point noise.
func number(s string, mark Mark) (r *big.Rat, noisy bool, err error) {
	if n, err := strconv.ParseUint(s, 10, 46); err == nil {
		return new(big.Rat).SetUint64(n), false, nil
	}
	digits, ok := plainDigits(s, mark)
	if mark == Unknown {
		point, okPoint := plainDigits(s, Point)
		digits, ok = plainDigits(s, Comma)
		if ok && okPoint && digits != point {
			return nil, false, ErrAmbiguous
		}
		if okPoint {
			digits, ok = point, true
		}
	}
	if !ok {
		return nil, false, errNumber
	}
	clean := Denoise(digits)
	if r, ok = new(big.Rat).SetString(clean); !ok {
		return nil, false, errNumber
	}
	return r, clean != digits, nil
}

// plainDigits rewrites s with a decimal point and no grouping, if s is a number under mark.
func plainDigits(s string, mark Mark) (string, bool) {
	s, exponent := strings.TrimPrefix(s, "+"), ""
	if i := strings.IndexAny(s, "eE"); i >= 0 {
		s, exponent = s[:i], s[i:]
		if e, err := strconv.Atoi(exponent[1:]); err != nil || e < -40 || e > 40 {
			return "", false
		}
	}
	whole, decimals, _ := strings.Cut(s, string(rune(mark)))
	if i := strings.IndexAny(whole, "., '"); i >= 0 {
		groups := strings.Split(whole, whole[i:i+1])
		if i == 0 || i > 3 || whole[0] == '0' || exponent != "" {
			return "", false
		}
		for _, g := range groups[1:] {
			if len(g) != 3 {
				return "", false
			}
		}
		whole = strings.Join(groups, "")
	}
	if !allDigits(whole + decimals) {
		return "", false
	}
	if decimals != "" {
		whole += "." + decimals
	}
	return whole + exponent, true
}

// Denoise returns the short decimal that a program meant when it printed a binary
// floating-point number in full: 412.5 for 412.49999999999994. That takes at least
// 14 significant digits, within one part in 10¹² of a number with at most 9.
// Any other text comes back as it is.
func Denoise(s string) string {
	mantissa, _, _ := strings.Cut(strings.ToLower(s), "e")
	if !strings.Contains(mantissa, ".") || len(strings.Trim(strings.Replace(mantissa, ".", "", 1), "-0")) < 14 {
		return s
	}
	x, err := strconv.ParseFloat(s, 64)
	if err != nil {
		return s
	}
	short, err := strconv.ParseFloat(strconv.FormatFloat(x, 'e', 8, 64), 64)
	if err != nil || math.Abs(short-x) > 1e-12*math.Abs(x) {
		return s
	}
	return strconv.FormatFloat(short, 'f', -1, 64)
}

func allDigits(s string) bool {
	for i := range len(s) {
		if !isDigit(s[i]) {
			return false
		}
	}
	return s != ""
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }
