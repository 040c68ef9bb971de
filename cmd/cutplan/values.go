package main

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
	"unicode"

	"example.com/cutplan/bench/gen"
	"example.com/cutplan/bnp/cutting"
)

// duration is a time limit: 10s, 1m30s, or a bare number of seconds.
type duration time.Duration

func (d *duration) UnmarshalText(text []byte) error {
	value, err := time.ParseDuration(string(text))
	if err != nil && !strings.ContainsFunc(string(text), unicode.IsLetter) {
		value, err = time.ParseDuration(string(text) + "s")
	}
	if err != nil || value < 0 {
		return fmt.Errorf("%q is not a time such as 500ms, 10s or 2m", text)
	}
	*d = duration(value)
	return nil
}

// gap is relative if and only if it ends in %.
type gap struct {
	amount  cutting.Decimal
	percent bool
}

func (g *gap) UnmarshalText(text []byte) error {
	number, percent := strings.CutSuffix(string(text), "%")
	amount, err := cutting.ParseDecimal(strings.TrimSpace(number))
	switch {
	case err != nil || amount.Sign() < 0:
		return fmt.Errorf("%q is neither a percentage such as 0.5%% nor an amount such as 20", text)
	case percent && amount.Cmp(cutting.Int(100)) > 0:
		return fmt.Errorf("%s is more than 100%%", text)
	}
	*g = gap{amount, percent}
	return nil
}

// byteSize is an amount of memory. Its unit is required, since a bare 512
// could be bytes or megabytes.
type byteSize int64

func (b *byteSize) UnmarshalText(text []byte) error {
	number := strings.TrimRightFunc(string(text), unicode.IsLetter)
	factor := map[string]float64{
		"b": 1, "kb": 1e3, "mb": 1e6, "gb": 1e9, "tb": 1e12,
		"k": 1 << 10, "m": 1 << 20, "g": 1 << 30, "t": 1 << 40,
		"kib": 1 << 10, "mib": 1 << 20, "gib": 1 << 30, "tib": 1 << 40,
	}[strings.ToLower(string(text[len(number):]))]
	value, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	bytes := value * factor
	if err != nil || bytes < 1 || bytes >= math.MaxInt64 {
		return fmt.Errorf("%q is not a size such as 500MB or 2GiB", text)
	}
	*b = byteSize(bytes)
	return nil
}

// wholeRange is MIN:MAX, or one number for both.
type wholeRange gen.Range

func (r *wholeRange) UnmarshalText(text []byte) error {
	low, high := cutRange(string(text))
	var errLow, errHigh error
	r.Min, errLow = strconv.ParseInt(low, 10, 64)
	r.Max, errHigh = strconv.ParseInt(high, 10, 64)
	if errors.Join(errLow, errHigh) != nil || r.Max <= 0 {
		return fmt.Errorf("%q is not a range of whole numbers such as 10:50", text)
	}
	return nil
}

// shareRange is a wholeRange in decimals.
type shareRange gen.Shares

func (r *shareRange) UnmarshalText(text []byte) error {
	low, high := cutRange(string(text))
	var errLow, errHigh error
	r.Min, errLow = cutting.ParseDecimal(low)
	r.Max, errHigh = cutting.ParseDecimal(high)
	if errors.Join(errLow, errHigh) != nil || r.Max.Sign() <= 0 {
		return fmt.Errorf("%q is not a range of shares such as 0.1:0.4", text)
	}
	return nil
}

func cutRange(text string) (low, high string) {
	if low, high, found := strings.Cut(text, ":"); found {
		return low, high
	}
	return text, text
}

// positive is a count of at least 1, so that 0 can stand for a flag not given.
type positive int

func (p *positive) UnmarshalText(text []byte) error {
	n, err := strconv.Atoi(string(text))
	if err != nil || n < 1 {
		return fmt.Errorf("%q is not a whole number from 1 up", text)
	}
	*p = positive(n)
	return nil
}
