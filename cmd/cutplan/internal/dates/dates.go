// Package dates reads a date, a week, a month or a period's name as planners write them.
package dates

import (
	"strings"
	"time"

	"example.com/cutplan/cmd/cutplan/internal/words"
)

// Span is the stretch of time that a date or a period's name stands for.
type Span uint8

// The spans.
const (
	NoSpan Span = iota // no date: the first period
	Day
	Week
	Month
	Number // a period known only by its number
)

func (s Span) String() string { return [...]string{"", "day", "week", "month", "period"}[s] }

// When is a place in time. If it is dated, N is the number of its first day since
// 1970. Otherwise N is its number: of a period, or within a year that is not given.
type When struct {
	Span  Span
	Dated bool
	N     int
}

// Order is the order of day, month and year in a date written in numbers.
type Order string

// The orders.
const (
	DMY Order = "dmy"
	MDY Order = "mdy"
	YMD Order = "ymd"
)

// MaxPeriods is the most periods that a table may have.
const MaxPeriods = 2_000

const (
	secondsPerDay = 24 * 60 * 60
	LeapYear      = 2000  // stands in where the year is not given
	serial1970    = 25569 // 1 January 1970 as a spreadsheet counts days
)

const (
	weekdayWords words.List = " monday tuesday wednesday thursday friday saturday sunday mon tue tues wed thu thur thurs fri sat sun" +
		" segunda terca quarta quinta sexta sabado domingo feira seg ter qua qui sex sab dom lunes martes miercoles jueves viernes" +
		" lun mie jue vie lundi mardi mercredi jeudi vendredi samedi dimanche mer jeu ven sam dim" +
		" montag dienstag mittwoch donnerstag freitag samstag sonntag mo di mi do fr sa so "
	dateFillers words.List = " de del of the st nd rd th er re eme o a le den am wc we c commencing ending starting beginning no n nr "
)

// Parse reads a date, a week, a month or a period's number. The hint says what
// a bare number counts.
func Parse(text string, hint Span, order Order) (When, bool) {
	text = WithoutTime(text)
	folded := words.Fold(text)
	var numbers []string
	month, monthAt, named := 0, 0, false
	for _, w := range folded {
		if words.IsDigits(w) {
			numbers = append(numbers, w)
			continue
		}
		switch m, senses := monthNumber(w), words.SensesOf(w); {
		case m > 0 && (month == 0 || month == 3): // "mar" is also Tuesday in French and Spanish
			month, monthAt = m, len(numbers)
		case senses == words.Week, senses == words.Week|words.Due, w == "w", w == "s":
			hint, named = Week, true
		case senses == words.Month, w == "m":
			hint, named = Month, true
		case senses.Any(words.Period), w == "per", len(w) == 1 && strings.Contains("ptdq", w):
			hint, named = Number, true
		case weekdayWords.Has(w), dateFillers.Has(w), w == "e", w == "第", senses == words.Year,
			senses.Any(words.Quantity | words.Due | words.Supply):
		default:
			return When{}, false
		}
	}
	switch {
	case month > 0:
		return withMonthName(text, numbers, month, monthAt, order)
	case len(numbers) == 3:
		return numericDate(numbers, order)
	case len(numbers) == 2:
		return numberPair(text, numbers, hint, order)
	case len(numbers) == 1 && (named || !strings.HasPrefix(text, "-")):
		return loneNumber(numbers[0], hint)
	case len(numbers) == 0 && len(folded) > 0:
		return weekday(folded[0])
	}
	return When{}, false
}

// WithoutTime cuts off a time of day, and a remark in brackets.
func WithoutTime(text string) string {
	if i := strings.IndexByte(text, '('); i > 0 {
		text = text[:i]
	}
	if i := strings.IndexByte(text, ':'); i > 0 && words.IsDigits(text[i-1:i]) {
		text = strings.TrimRight(strings.TrimRight(text[:i], "0123456789"), "T ,")
	}
	return strings.TrimSpace(text)
}

func monthNumber(word string) int {
	for i, names := range [...]words.List{
		" january jan janeiro enero ene janvier janv januar janner ",
		" february feb fevereiro fev febrero fevrier fevr februar ",
		" march mar marco marzo mars marz maerz mrz ",
		" april apr abril abr avril avr ",
		" may maio mai mayo ",
		" june jun junho junio juin juni ",
		" july jul julho julio juillet juil juli ",
		" august aug agosto ago aout ",
		" september sep sept setembro set septiembre septembre ",
		" october oct outubro out octubre octobre oktober okt ",
		" november nov novembro noviembre novembre ",
		" december dec dezembro dez diciembre dic decembre dezember ",
	} {
		if names.Has(word) {
			return i + 1
		}
	}
	return 0
}

// weekday numbers the days of an unnamed week from Monday.
func weekday(word string) (When, bool) {
	for i, names := range [...]words.List{
		" monday mon segunda seg lunes lundi lun montag ",
		" tuesday tue tues terca ter martes mardi dienstag ",
		" wednesday wed quarta qua miercoles mercredi mittwoch ",
		" thursday thu thur thurs quinta qui jueves jeudi donnerstag ",
		" friday fri sexta sex viernes vendredi freitag ",
		" saturday sat sabado sab samedi samstag ",
		" sunday sun domingo dom dimanche sonntag ",
	} {
		if names.Has(word) {
			return When{Span: Number, N: i + 1}, true
		}
	}
	return When{}, false
}

// withMonthName reads 4 Jan 2027, Jan 4, 2027, 4-Jan, January 2027, Jan-27 or Jan.
// monthAt counts the numbers before the month.
func withMonthName(text string, numbers []string, month, monthAt int, order Order) (When, bool) {
	switch len(numbers) {
	case 0:
		return When{Span: Month, N: month}, true
	case 1:
		// Spreadsheets write a month as Jan-27, and a day as 27-Jan.
		if n := numbers[0]; len(n) == 4 || monthAt == 0 && words.Atoi(n) >= 20 && strings.ContainsAny(text, "-/'") {
			return monthOf(FullYear(n), month)
		}
		return dayOfYear(month, words.Atoi(numbers[0]))
	case 2:
		if len(numbers[0]) == 4 || order == YMD && monthAt == 1 && len(numbers[1]) < 4 {
			return DayOf(FullYear(numbers[0]), month, words.Atoi(numbers[1]))
		}
		return DayOf(FullYear(numbers[1]), month, words.Atoi(numbers[0]))
	}
	return When{}, false
}

func numericDate(n []string, order Order) (When, bool) {
	switch {
	case len(n[0]) == 4, order == YMD:
		return DayOf(FullYear(n[0]), words.Atoi(n[1]), words.Atoi(n[2]))
	case order == MDY:
		return DayOf(FullYear(n[2]), words.Atoi(n[0]), words.Atoi(n[1]))
	}
	return DayOf(FullYear(n[2]), words.Atoi(n[1]), words.Atoi(n[0]))
}

// numberPair reads 2027-W01, KW 1/27, 2027-01, 01/2027 or 04/01.
func numberPair(text string, n []string, hint Span, order Order) (When, bool) {
	a, b := n[0], n[1]
	switch {
	case len(a) == 5 && !strings.ContainsAny(text, "/-"): // a serial day with a time
		return loneNumber(a, NoSpan)
	case len(b) == 4 || len(a) < 4 && hint == Week && strings.Contains(text, "/") && words.Atoi(b) >= 20:
		a, b = b, a
	case len(a) == 4:
	case hint == Week || hint == Number || !strings.Contains(text, "/") && strings.Count(text, ".") < 2:
		return When{}, false // 1.5 and 3-4 are not days
	case order == DMY:
		return dayOfYear(words.Atoi(b), words.Atoi(a))
	default:
		return dayOfYear(words.Atoi(a), words.Atoi(b))
	}
	if hint == Week {
		return weekOf(FullYear(a), words.Atoi(b))
	}
	return monthOf(FullYear(a), words.Atoi(b))
}

// loneNumber reads 12, 202701, 20270104 or a spreadsheet's serial day, 46391.
func loneNumber(digits string, hint Span) (When, bool) {
	n := words.Atoi(digits)
	switch {
	case len(digits) == 8:
		return DayOf(n/10000, n/100%100, n%100)
	case len(digits) == 6 && hint == Week:
		return weekOf(n/100, n%100)
	case len(digits) == 6 && (hint == Month || hint == Number):
		return monthOf(n/100, n%100)
	case 36526 <= n && n < 73051: // the years 2000 to 2099
		return When{Day, true, n - serial1970}, true
	case hint == Week && n <= 53, hint == Month && 1 <= n && n <= 12:
		return When{Span: hint, N: n}, true
	}
	return When{Span: Number, N: n}, n < 1000 || hint != NoSpan && n <= MaxPeriods
}

// FullYear reads 27 or 2027, and returns 0 for anything else.
func FullYear(digits string) int {
	switch len(digits) {
	case 2:
		return 2000 + words.Atoi(digits)
	case 4:
		return words.Atoi(digits)
	}
	return 0
}

// DayOf returns a day, if there is such a one.
func DayOf(year, month, day int) (When, bool) {
	if year < 1970 || year > 2199 || month < 1 || month > 12 || day < 1 || day > 31 {
		return When{}, false
	}
	t := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	return When{Day, true, int(t.Unix() / secondsPerDay)}, t.Day() == day
}

func dayOfYear(month, day int) (When, bool) {
	w, ok := DayOf(LeapYear, month, day)
	return When{Span: Day, N: w.Time().YearDay()}, ok
}

func monthOf(year, month int) (When, bool) {
	w, ok := DayOf(year, month, 1)
	w.Span = Month
	return w, ok
}

// weekOf follows ISO 8601: weeks start on Monday, and the first holds 4 January.
func weekOf(year, week int) (When, bool) {
	w, ok := DayOf(year, 1, 4)
	if !ok || week < 1 || week > 53 {
		return When{}, false
	}
	w = w.Within(Week)
	w.N += 7 * (week - 1)
	y, _ := w.Time().ISOWeek()
	return w, y == year
}

// Time returns the start of a dated w.
func (w When) Time() time.Time { return time.Unix(int64(w.N)*secondsPerDay, 0).UTC() }

// Within returns the day, week or month in which a dated w starts.
func (w When) Within(s Span) When {
	switch t := w.Time(); s {
	case Week:
		w.N -= (int(t.Weekday()) + 6) % 7
	case Month:
		w.N -= t.Day() - 1
	}
	w.Span = s
	return w
}

// Is reports whether text can be read as a time, with the day or the month first.
func Is(text string) bool {
	if _, dayFirst := Parse(text, NoSpan, DMY); dayFirst {
		return true
	}
	_, monthFirst := Parse(text, NoSpan, MDY)
	return monthFirst
}

// IsFull reports whether text is a date with its day, month and year.
func IsFull(text string) bool { return len(text) >= 8 && len(words.Fold(text)) >= 3 && Is(text) }
