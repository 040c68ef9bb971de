package crosscheck

import (
	"strings"
	"testing"
	"unicode"

	"golang.org/x/text/unicode/bidi"
	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/width"

	"example.com/cutplan/internal/measure"
	"example.com/cutplan/internal/plain"
)

func TestWideCharacters(t *testing.T) {
	for r := range unicode.MaxRune {
		if !unicode.IsGraphic(r) || unicode.Is(unicode.Mn, r) {
			continue
		}
		kind := width.LookupRune(r).Kind()
		want := kind == width.EastAsianWide || kind == width.EastAsianFullwidth
		if plain.IsWide(r) != want {
			t.Errorf("%U: wide is %v", r, !want)
		}
	}
}

func TestRightToLeftCharacters(t *testing.T) {
	for r := range unicode.MaxRune {
		if !unicode.IsGraphic(r) && !unicode.Is(unicode.Cf, r) {
			continue
		}
		properties, _ := bidi.LookupRune(r)
		class := properties.Class()
		reorders := class == bidi.R || class == bidi.AL || class == bidi.AN
		isolated := plain.Name(string(r)) != plain.Line(string(r))
		if reorders && !isolated || class == bidi.L && isolated {
			t.Errorf("%U: isolated is %v", r, isolated)
		}
	}
}

func TestTypographicNumbers(t *testing.T) {
	texts := []string{"１８４０．５ｍｍ", "９７６３２"}
	for _, r := range "¼½¾⅐⅑⅒⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞" {
		texts = append(texts, "7 "+string(r))
	}
	for _, r := range "⁰¹²³⁴⁵⁶⁷⁸⁹" {
		texts = append(texts, "7 "+string(r)+"/16")
	}
	for _, r := range "₀₁₂₃₄₅₆₇₈₉" {
		texts = append(texts, "7 1/₁"+string(r))
	}
	for _, text := range texts {
		want, err := measure.ParseLength(strings.ReplaceAll(norm.NFKC.String(text), "⁄", "/"), measure.Point)
		if err != nil {
			t.Fatal(err)
		}
		got, err := measure.ParseLength(text, measure.Point)
		if err != nil || got.Value.Cmp(want.Value) != 0 || got.Unit != want.Unit {
			t.Errorf("%s is %v, %v; want %v", text, got, err, want)
		}
	}
}
