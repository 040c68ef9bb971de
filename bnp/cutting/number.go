package cutting

import "math"

// parseDecimal reads [sign] digits [. digits] [e [sign] digits] without allocating.
func parseDecimal[T string | []byte](text T) (Decimal, error) {
	if len(text) > maxNumberLen {
		return Decimal{}, pastLimit("", "%q is past the limit of %d characters in a number", excerpt(text), maxNumberLen)
	}
	negative, rest := cutSign(text)
	whole, rest := cutDigits(rest)
	var fraction T
	if len(rest) > 0 && rest[0] == '.' {
		fraction, rest = cutDigits(rest[1:])
	}
	exponent, ok := parseExponent(rest)
	if !ok || len(whole)+len(fraction) == 0 {
		return Decimal{}, invalid("", "%q is not a number", excerpt(text))
	}

	// Zeros are held back until another digit follows, so trailing ones never overflow.
	var coef int64
	zeros, fits := 0, true
	for _, digits := range [2]T{whole, fraction} {
		for i := 0; i < len(digits) && fits; i++ {
			zeros++
			if digit := int64(digits[i] - '0'); digit != 0 {
				coef, fits = shifted(coef, zeros)
				fits = fits && coef <= math.MaxInt64-digit
				coef, zeros = coef+digit, 0
			}
		}
	}
	places := len(fraction) - zeros - exponent
	if fits && places < 0 {
		coef, fits = shifted(coef, -places)
		places = 0
	}
	switch {
	case !fits:
		return Decimal{}, pastLimit("", "%s is past the limit of 18 digits", excerpt(text))
	case coef == 0:
		return Decimal{}, nil
	case places > maxPlaces:
		return Decimal{}, pastLimit("", "%s is past the limit of %d decimal places", excerpt(text), maxPlaces)
	case negative:
		coef = -coef
	}
	return Decimal{coef, places}, nil
}

// parseCount reads a whole number, which may be written as 3.0 or 1e3.
func parseCount(text []byte) (int64, error) {
	d, err := parseDecimal(text)
	if err == nil && d.places > 0 {
		return 0, invalid("", "must be a whole number, not %s", d)
	}
	return d.coef, err
}

// parseExponent reads an exponent or nothing. A huge one is capped far beyond
// what any number of maxNumberLen characters can offset.
func parseExponent[T string | []byte](text T) (exponent int, ok bool) {
	if len(text) == 0 {
		return 0, true
	}
	if text[0] != 'e' && text[0] != 'E' {
		return 0, false
	}
	negative, rest := cutSign(text[1:])
	digits, rest := cutDigits(rest)
	for i := range len(digits) {
		exponent = min(10*exponent+int(digits[i]-'0'), 10*maxNumberLen)
	}
	if negative {
		exponent = -exponent
	}
	return exponent, len(digits) > 0 && len(rest) == 0
}

// shifted returns coef × 10ⁿ, and whether it fits.
func shifted(coef int64, n int) (int64, bool) {
	if n >= len(tenTo) {
		return 0, coef == 0
	}
	return product(coef, tenTo[n])
}

func cutSign[T string | []byte](text T) (negative bool, rest T) {
	if len(text) > 0 && (text[0] == '-' || text[0] == '+') {
		return text[0] == '-', text[1:]
	}
	return false, text
}

func cutDigits[T string | []byte](text T) (digits, rest T) {
	n := 0
	for n < len(text) && isDigit(text[n]) {
		n++
	}
	return text[:n], text[n:]
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }
