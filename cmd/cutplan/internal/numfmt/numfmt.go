// Package numfmt applies a spreadsheet's number format, such as 0.00 "€/m" or
// dd/mm/yyyy: it says what a cell shows, and what the format tells of its value.
//
// A workbook does not record its reader's country, so numbers are shown with a
// decimal point and months in English.
package numfmt

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/nfp"
)

// maxCode is well past the 255 characters that Excel allows a format.
const maxCode = 1024

// Format is a parsed format. The zero value is the general one.
type Format struct {
	sections []Section   // for numbers that are positive, negative and zero, unless they have conditions
	text     []nfp.Token // the section for text
}

// Section is the part of a format that applies to a number.
type Section struct {
	Date     bool   // it shows a day, month or year
	Fraction bool   // it shows 0.5 as 1/2
	Percent  bool   // it shows 0.1 as 10%
	Unit     string // all the words and signs around the digits: "$/ft" for "$"0.00"/ft"
	Suffix   string // those after the digits, if these read as one number

	tokens   []nfp.Token
	clock    bool // it has codes of dates or times
	power    int  // of ten, by which the number is scaled
	operator string
	operand  float64
}

// Parse reads a format's code. What it does not understand has no effect.
func Parse(code string) *Format {
	f := &Format{}
	if len(code) > maxCode {
		return f
	}
	parser := nfp.NumberFormatParser()
	for _, s := range parser.Parse(code) {
		if s.Type == nfp.TokenSectionText {
			f.text = s.Items
		} else {
			f.sections = append(f.sections, newSection(s.Items))
		}
	}
	return f
}

func isPlaceholder(t nfp.Token) bool {
	return t.TType == nfp.TokenTypeZeroPlaceHolder || t.TType == nfp.TokenTypeHashPlaceHolder ||
		t.TType == nfp.TokenTypeDigitalPlaceHolder
}

func isDigits(t nfp.Token) bool {
	return isPlaceholder(t) || t.TType == nfp.TokenTypeGeneral || t.TType == nfp.TokenTypeDenominator
}

func ofType(name string) func(nfp.Token) bool {
	return func(t nfp.Token) bool { return t.TType == name }
}

func newSection(tokens []nfp.Token) Section {
	var s Section
	// In a time, digits come only after the codes, as in ss.00. So 0 mm is no time.
	first := slices.IndexFunc(tokens, isDigits)
	for i, t := range tokens {
		switch t.TType {
		case nfp.TokenTypeCondition:
			if len(t.Parts) == 2 {
				s.operator = t.Parts[0].Token.TValue
				s.operand, _ = strconv.ParseFloat(t.Parts[1].Token.TValue, 64)
			}
			continue
		case nfp.TokenTypeColor, nfp.TokenTypeAlignment, nfp.TokenTypeRepeatsChar,
			nfp.TokenTypeSwitchArgument, nfp.TokenTypeUnknown:
			continue
		case nfp.TokenTypeCurrencyLanguage:
			t = literal(currency(t))
		case nfp.TokenTypePercent:
			s.power, s.Percent = s.power+2*len(t.TValue), true
			t = literal(t.TValue)
		case nfp.TokenTypeFraction:
			s.Fraction = first >= 0 && first < i
		case nfp.TokenTypeDateTimes, nfp.TokenTypeElapsedDateTimes:
			if first >= 0 && first < i {
				t = literal(t.TValue)
				break
			}
			code := strings.ToLower(t.TValue)
			// A year is also e, of an East Asian era, or b, of the Buddhist one.
			s.Date = s.Date || strings.ContainsAny(code, "dyeb") || strings.HasPrefix(code, "mmm")
			s.clock = true
		}
		s.tokens = append(s.tokens, t)
	}
	if !s.clock {
		s.findUnit()
	}
	return s
}

func literal(text string) nfp.Token { return nfp.Token{TType: nfp.TokenTypeLiteral, TValue: text} }

func currency(t nfp.Token) string {
	for _, p := range t.Parts {
		if p.Token.TType == nfp.TokenSubTypeCurrencyString {
			return p.Token.TValue
		}
	}
	return ""
}

func (s *Section) findUnit() {
	first, end := slices.IndexFunc(s.tokens, isDigits), len(s.tokens)
	if first < 0 {
		return
	}
	for !isDigits(s.tokens[end-1]) {
		end--
	}
	// Each comma after the digits shows thousands, so the unit is not that of the value.
	if end < len(s.tokens) && s.tokens[end].TType == nfp.TokenTypeThousandsSeparator {
		rest := strings.TrimLeft(words(s.tokens[end+1:]), ",")
		s.power -= 3 * (1 + len(words(s.tokens[end+1:])) - len(rest))
		s.tokens = append(s.tokens[:end], literal(rest))
		return
	}
	s.Unit = strings.Join(strings.Fields(words(s.tokens[:first])+words(s.tokens[end:])), " ")
	if strings.Trim(words(s.tokens[first:end]), " -") == "" {
		s.Suffix = strings.TrimSpace(words(s.tokens[end:]))
	}
}

// words joins the literal text among some tokens.
func words(tokens []nfp.Token) string {
	var b strings.Builder
	for _, t := range tokens {
		if t.TType == nfp.TokenTypeLiteral {
			b.WriteString(t.TValue)
		}
	}
	return b.String()
}

// For returns the section that says what a number means. That is the first, unless
// there are conditions: those for zero and below only restyle it, as with a dash for 0.
func (f *Format) For(value float64) Section {
	switch {
	case len(f.sections) == 0:
		return Section{}
	case f.sections[0].operator == "":
		return f.sections[0]
	}
	for _, s := range f.sections {
		if s.admits(value) {
			return s
		}
	}
	return Section{}
}

func (s *Section) admits(value float64) bool {
	return s.operator == "" || value < s.operand && strings.Contains(s.operator, "<") ||
		value > s.operand && strings.Contains(s.operator, ">") ||
		value == s.operand && strings.Contains(s.operator, "=")
}

// Show returns a number as the format shows it, with no padding. A date counts days as in [Time].
func (f *Format) Show(value float64, from1904 bool) string {
	s, sign := f.For(value), ""
	plain := len(f.sections) > 0 && f.sections[0].operator == ""
	switch {
	case plain && value < 0 && len(f.sections) > 1:
		s = f.sections[1]
	case plain && value == 0 && len(f.sections) > 2:
		s = f.sections[2]
	case value < 0:
		sign = "-"
	}
	if t, ok := Time(value, from1904); s.clock && ok {
		return s.showTime(t, value)
	}
	scaled := math.Abs(value) * math.Pow10(s.power)
	if s.clock || len(s.tokens) == 0 || math.IsInf(scaled, 0) || math.IsNaN(scaled) {
		return general(value)
	}
	return sign + s.showNumber(scaled)
}

// ShowText returns text as the format shows it: "P-"@ shows 7a as P-7a.
func (f *Format) ShowText(text string) string {
	at := slices.IndexFunc(f.text, ofType(nfp.TokenTypeTextPlaceHolder))
	if at < 0 {
		return text
	}
	return words(f.text[:at]) + text + words(f.text[at:])
}
