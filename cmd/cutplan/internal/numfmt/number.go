package numfmt

import (
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/nfp"
)

// exact returns a number to the 15 digits that spreadsheets keep, so that 1.005 is
// a tie to round up and not a little less.
func exact(x float64) *big.Rat {
	r, _ := new(big.Rat).SetString(strconv.FormatFloat(x, 'e', 14, 64))
	return r
}

func general(x float64) string {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'e', 14, 64), 64)
	if size := math.Abs(x); size >= 1e21 || size < 1e-9 {
		return strconv.FormatFloat(x, 'G', -1, 64)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

// showNumber shows x, which is finite and not negative.
func (s *Section) showNumber(x float64) string {
	if at := slices.IndexFunc(s.tokens, ofType(nfp.TokenTypeGeneral)); at >= 0 {
		return words(s.tokens[:at]) + general(x) + words(s.tokens[at:])
	}
	if s.Fraction {
		return showFraction(s.tokens, x)
	}
	at := slices.IndexFunc(s.tokens, ofType(nfp.TokenTypeExponential))
	if at < 0 {
		return showDecimal(s.tokens, x)
	}
	power := 0
	if x > 0 {
		power = int(math.Floor(math.Log10(x)))
	}
	mark := "E+"
	if power < 0 {
		mark = "E-"
	}
	return showDecimal(s.tokens[:at], x/math.Pow10(max(power, -300))) + mark +
		showWhole(s.tokens[at+1:], strconv.Itoa(max(power, -power)))
}

// placeholders joins the places for digits among some tokens: 0 is always shown, # and ? only if needed.
func placeholders(tokens []nfp.Token) string {
	places := ""
	for _, t := range tokens {
		if isPlaceholder(t) {
			places += t.TValue
		}
	}
	return places
}

func showDecimal(tokens []nfp.Token, x float64) string {
	point := slices.IndexFunc(tokens, ofType(nfp.TokenTypeDecimalPoint))
	if point < 0 {
		return showWhole(tokens, exact(x).FloatString(0))
	}
	places := placeholders(tokens[point:])
	whole, decimals, _ := strings.Cut(exact(x).FloatString(len(places)), ".")
	decimals = decimals[:max(len(strings.TrimRight(decimals, "0")), len(strings.TrimRight(places, "#?")))]
	shown := showWhole(tokens[:point], whole)
	if placeholders(tokens[:point]) == "" {
		shown += strings.TrimLeft(whole, "0")
	}
	shown += "."
	for _, t := range tokens[point:] {
		if n := min(len(t.TValue), len(decimals)); isPlaceholder(t) {
			shown, decimals = shown+decimals[:n], decimals[n:]
		} else if t.TType == nfp.TokenTypeLiteral {
			shown += t.TValue
		}
	}
	return shown
}

// showWhole deals digits to their places from the right. The first place takes all that are left.
func showWhole(tokens []nfp.Token, digits string) string {
	digits = strings.TrimLeft(digits, "0")
	digits = strings.Repeat("0", max(0, len(strings.TrimLeft(placeholders(tokens), "#?"))-len(digits))) + digits
	first := slices.IndexFunc(tokens, isPlaceholder)
	grouped := slices.ContainsFunc(tokens, ofType(nfp.TokenTypeThousandsSeparator))
	shown, dealt := "", 0
	for i, t := range slices.Backward(tokens) {
		if t.TType == nfp.TokenTypeLiteral {
			shown = t.TValue + shown
		}
		for n := 0; isPlaceholder(t) && dealt < len(digits) && (n < len(t.TValue) || i == first); n++ {
			if grouped && dealt > 0 && dealt%3 == 0 {
				shown = "," + shown
			}
			dealt++
			shown = digits[len(digits)-dealt:][:1] + shown
		}
	}
	return shown
}

// showFraction shows x under a format such as # ??/16 or ?/?.
func showFraction(tokens []nfp.Token, x float64) string {
	slash := slices.IndexFunc(tokens, ofType(nfp.TokenTypeFraction))
	first, top := slices.IndexFunc(tokens, isDigits), slash
	for top > 0 && isPlaceholder(tokens[top-1]) {
		top--
	}
	whole := 0.0
	if first < top {
		whole = math.Floor(x)
	}
	over := denominator(tokens[slash:], x-whole)
	count := math.Round((x - whole) * over)
	shown := general(count) + "/" + general(over)
	switch {
	case first < top && (count == 0 || count == over):
		shown = general(whole + count/over)
	case whole > 0:
		shown = general(whole) + words(tokens[first:top]) + shown
	}
	return words(tokens[:first]) + shown + words(tokens[slash:])
}

// denominator returns the one that the tokens name, or the best for x that fits their places.
func denominator(tokens []nfp.Token, x float64) float64 {
	if at := slices.IndexFunc(tokens, ofType(nfp.TokenTypeDenominator)); at >= 0 {
		if n, err := strconv.ParseUint(tokens[at].TValue, 10, 30); err == nil && n > 0 {
			return float64(n)
		}
	}
	miss := func(over float64) float64 { return math.Abs(x - math.Round(x*over)/over) }
	best := 1.0
	for over, end := 2.0, math.Pow10(min(len(placeholders(tokens)), 3)); over < end; over++ {
		if miss(over) < miss(best)-1e-12 {
			best = over
		}
	}
	return best
}
