package numfmt

import (
	"fmt"
	"math"
	"strings"
	"time"

	"github.com/xuri/nfp"
)

const (
	daySeconds  = 24 * 60 * 60
	lastDay     = 2_958_465 // 31 December 9999
	buddhistEra = 543       // the years by which Thai dates are ahead
)

// Time returns the moment that a count of days stands for, to the second. Day 1 is
// 1 January 1900, or else day 0 is 1 January 1904.
func Time(days float64, from1904 bool) (t time.Time, ok bool) {
	if !(0 <= days && days <= lastDay) {
		return t, false
	}
	start := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
	if from1904 {
		start = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
	} else if days < 60 { // spreadsheets count a 29 February 1900
		days++
	}
	return time.Unix(start.Unix()+int64(math.Round(days*daySeconds)), 0).UTC(), true
}

func (s *Section) showTime(t time.Time, days float64) string {
	var codes []string
	hour := t.Hour()
	for _, token := range s.tokens {
		if token.TType == nfp.TokenTypeDateTimes || token.TType == nfp.TokenTypeElapsedDateTimes {
			codes = append(codes, strings.ToLower(token.TValue))
			if strings.Contains(token.TValue, "/") { // AM/PM
				hour = (t.Hour()+11)%12 + 1
			}
		}
	}
	var b strings.Builder
	at := 0
	for _, token := range s.tokens {
		switch token.TType {
		case nfp.TokenTypeElapsedDateTimes:
			b.WriteString(showElapsed(codes[at], days))
			at++
		case nfp.TokenTypeDateTimes:
			// An m after hours or before seconds is minutes.
			minutes := at > 0 && strings.HasPrefix(codes[at-1], "h") ||
				at+1 < len(codes) && strings.HasPrefix(codes[at+1], "s")
			b.WriteString(showTimeCode(codes[at], t, hour, minutes))
			at++
		default:
			b.WriteString(token.TValue)
		}
	}
	return b.String()
}

func showElapsed(code string, days float64) string {
	seconds := int64(math.Round(days * daySeconds))
	switch {
	case strings.HasPrefix(code, "h"):
		seconds /= 60 * 60
	case strings.HasPrefix(code, "m"):
		seconds /= 60
	}
	return fmt.Sprintf("%0*d", len(code), seconds)
}

func showTimeCode(code string, t time.Time, hour int, minutes bool) string {
	number := func(n int) string { return fmt.Sprintf("%0*d", len(code), n) }
	switch code {
	case "y", "yy":
		return t.Format("06")
	case "yyy", "yyyy", "e":
		return t.Format("2006")
	case "bb":
		return fmt.Sprintf("%02d", (t.Year()+buddhistEra)%100)
	case "bbbb":
		return number(t.Year() + buddhistEra)
	case "m", "mm":
		if minutes {
			return number(t.Minute())
		}
		return number(int(t.Month()))
	case "mmm":
		return t.Format("Jan")
	case "mmmm":
		return t.Format("January")
	case "mmmmm":
		return t.Format("Jan")[:1]
	case "d", "dd":
		return number(t.Day())
	case "ddd":
		return t.Format("Mon")
	case "dddd":
		return t.Format("Monday")
	case "h", "hh":
		return number(hour)
	case "s", "ss":
		return number(t.Second())
	case "am/pm", "a/p":
		return t.Format("PM")[:len(code)/2]
	}
	return ""
}
