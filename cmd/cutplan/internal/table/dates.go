package table

import (
	"strings"
	"time"
)

// span is the stretch of time that a date or a period's name stands for.
type span uint8

const (
	noSpan span = iota // no date: the first period
	daySpan
	weekSpan
	monthSpan
	numberSpan // a period known only by its number
)

func (s span) String() string { return [...]string{"", "day", "week", "month", "period"}[s] }

// when is a place in time. If it is dated, n is the number of its first day since
// 1970. Otherwise n is its number: of a period, or within a year that is not given.
type when struct {
	span  span
	dated bool
	n     int
}

// dateOrder is the order of day, month and year in a date written in numbers.
type dateOrder string

const (
	dmy dateOrder = "dmy"
	mdy dateOrder = "mdy"
	ymd dateOrder = "ymd"
)

const (
	secondsPerDay = 24 * 60 * 60
	leapYear      = 2000  // stands in where the year is not given
	serial1970    = 25569 // 1 January 1970 as a spreadsheet counts days
)

const (
	weekdayWords vocabulary = " monday tuesday wednesday thursday friday saturday sunday mon tue tues wed thu thur thurs fri sat sun" +
		" segunda terca quarta quinta sexta sabado domingo feira seg ter qua qui sex sab dom lunes martes miercoles jueves viernes" +
		" lun mie jue vie lundi mardi mercredi jeudi vendredi samedi dimanche mer jeu ven sam dim" +
		" montag dienstag mittwoch donnerstag freitag samstag sonntag mo di mi do fr sa so "
	dateFillers vocabulary = " de del of the st nd rd th er re eme o a le den am wc we c commencing ending starting beginning no n nr "
)

// parseWhen reads a date, a week, a month or a period's number. The hint says what
// a bare number counts.
func parseWhen(text string, hint span, order dateOrder) (when, bool) {
	text = withoutTime(text)
	words := fold(text)
	var numbers []string
	month, monthAt, named := 0, 0, false
	for _, w := range words {
		if isDigits(w) {
			numbers = append(numbers, w)
			continue
		}
		switch m := monthNumber(w); {
		case m > 0 && (month == 0 || month == 3): // "mar" is also Tuesday in French and Spanish
			month, monthAt = m, len(numbers)
		case weekWords.has(w), w == "w", w == "s":
			hint, named = weekSpan, true
		case monthWords.has(w), w == "m":
			hint, named = monthSpan, true
		case periodWords.has(w), len(w) == 1 && strings.Contains("ptdq", w):
			hint, named = numberSpan, true
		case weekdayWords.has(w), dateFillers.has(w), w == "e", quantityWords.has(w), dueWords.has(w), supplyWords.has(w), rollWords.has(w):
		default:
			return when{}, false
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
	case len(numbers) == 0 && len(words) > 0:
		return weekday(words[0])
	}
	return when{}, false
}

// withoutTime cuts off a time of day, and a remark in brackets.
func withoutTime(text string) string {
	if i := strings.IndexByte(text, '('); i > 0 {
		text = text[:i]
	}
	if i := strings.IndexByte(text, ':'); i > 0 && isDigits(text[i-1:i]) {
		text = strings.TrimRight(strings.TrimRight(text[:i], "0123456789"), "T ,")
	}
	return strings.TrimSpace(text)
}

func monthNumber(word string) int {
	for i, names := range [...]vocabulary{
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
		if names.has(word) {
			return i + 1
		}
	}
	return 0
}

// weekday numbers the days of an unnamed week from Monday.
func weekday(word string) (when, bool) {
	for i, names := range [...]vocabulary{
		" monday mon segunda seg lunes lundi lun montag ",
		" tuesday tue tues terca ter martes mardi dienstag ",
		" wednesday wed quarta qua miercoles mercredi mittwoch ",
		" thursday thu thur thurs quinta qui jueves jeudi donnerstag ",
		" friday fri sexta sex viernes vendredi freitag ",
		" saturday sat sabado sab samedi samstag ",
		" sunday sun domingo dom dimanche sonntag ",
	} {
		if names.has(word) {
			return when{span: numberSpan, n: i + 1}, true
		}
	}
	return when{}, false
}

// withMonthName reads 4 Jan 2027, Jan 4, 2027, 4-Jan, January 2027, Jan-27 or Jan.
// monthAt counts the numbers before the month.
func withMonthName(text string, numbers []string, month, monthAt int, order dateOrder) (when, bool) {
	switch len(numbers) {
	case 0:
		return when{span: monthSpan, n: month}, true
	case 1:
		// Spreadsheets write a month as Jan-27, and a day as 27-Jan.
		if n := numbers[0]; len(n) == 4 || monthAt == 0 && atoi(n) >= 20 && strings.ContainsAny(text, "-/'") {
			return monthOf(year(n), month)
		}
		return dayOfYear(month, atoi(numbers[0]))
	case 2:
		if len(numbers[0]) == 4 || order == ymd && monthAt == 1 && len(numbers[1]) < 4 {
			return dayOf(year(numbers[0]), month, atoi(numbers[1]))
		}
		return dayOf(year(numbers[1]), month, atoi(numbers[0]))
	}
	return when{}, false
}

func numericDate(n []string, order dateOrder) (when, bool) {
	switch {
	case len(n[0]) == 4, order == ymd:
		return dayOf(year(n[0]), atoi(n[1]), atoi(n[2]))
	case order == mdy:
		return dayOf(year(n[2]), atoi(n[0]), atoi(n[1]))
	}
	return dayOf(year(n[2]), atoi(n[1]), atoi(n[0]))
}

// numberPair reads 2027-W01, KW 1/27, 2027-01, 01/2027 or 04/01.
func numberPair(text string, n []string, hint span, order dateOrder) (when, bool) {
	a, b := n[0], n[1]
	switch {
	case len(a) == 5 && !strings.ContainsAny(text, "/-"): // a serial day with a time
		return loneNumber(a, noSpan)
	case len(b) == 4 || len(a) < 4 && hint == weekSpan && strings.Contains(text, "/") && atoi(b) >= 20:
		a, b = b, a
	case len(a) == 4:
	case hint == weekSpan || hint == numberSpan || !strings.Contains(text, "/") && strings.Count(text, ".") < 2:
		return when{}, false // 1.5 and 3-4 are not days
	case order == dmy:
		return dayOfYear(atoi(b), atoi(a))
	default:
		return dayOfYear(atoi(a), atoi(b))
	}
	if hint == weekSpan {
		return weekOf(year(a), atoi(b))
	}
	return monthOf(year(a), atoi(b))
}

// loneNumber reads 12, 202701, 20270104 or a spreadsheet's serial day, 46391.
func loneNumber(digits string, hint span) (when, bool) {
	n := atoi(digits)
	switch {
	case len(digits) == 8:
		return dayOf(n/10000, n/100%100, n%100)
	case len(digits) == 6 && hint == weekSpan:
		return weekOf(n/100, n%100)
	case len(digits) == 6 && (hint == monthSpan || hint == numberSpan):
		return monthOf(n/100, n%100)
	case 36526 <= n && n < 73051: // the years 2000 to 2099
		return when{daySpan, true, n - serial1970}, true
	case hint == weekSpan && n <= 53, hint == monthSpan && 1 <= n && n <= 12:
		return when{span: hint, n: n}, true
	}
	return when{span: numberSpan, n: n}, n < 1000 || hint != noSpan && n <= maxPeriods
}

func year(digits string) int {
	switch len(digits) {
	case 2:
		return 2000 + atoi(digits)
	case 4:
		return atoi(digits)
	}
	return 0
}

func dayOf(year, month, day int) (when, bool) {
	if year < 1970 || year > 2199 || month < 1 || month > 12 || day < 1 || day > 31 {
		return when{}, false
	}
	t := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	return when{daySpan, true, int(t.Unix() / secondsPerDay)}, t.Day() == day
}

func dayOfYear(month, day int) (when, bool) {
	w, ok := dayOf(leapYear, month, day)
	return when{span: daySpan, n: w.time().YearDay()}, ok
}

func monthOf(year, month int) (when, bool) {
	w, ok := dayOf(year, month, 1)
	w.span = monthSpan
	return w, ok
}

// weekOf follows ISO 8601: weeks start on Monday, and the first holds 4 January.
func weekOf(year, week int) (when, bool) {
	w, ok := dayOf(year, 1, 4)
	if !ok || week < 1 || week > 53 {
		return when{}, false
	}
	w = w.within(weekSpan)
	w.n += 7 * (week - 1)
	y, _ := w.time().ISOWeek()
	return w, y == year
}

func (w when) time() time.Time { return time.Unix(int64(w.n)*secondsPerDay, 0).UTC() }

// within returns the day, week or month in which a dated w starts.
func (w when) within(s span) when {
	switch t := w.time(); s {
	case weekSpan:
		w.n -= (int(t.Weekday()) + 6) % 7
	case monthSpan:
		w.n -= t.Day() - 1
	}
	w.span = s
	return w
}
