package dates

import (
	"testing"
	"time"
)

func TestDateSpellings(t *testing.T) {
	want, _ := DayOf(2027, 3, 18)
	for _, text := range []string{
		"2027-03-18", "2027/3/18", "2027.03.18", "20270318", "2027-03-18T00:00:00Z", "2027-03-18 14:30", "18/03/2027", "18.3.27", "18-03-2027 2:30 PM",
		"18-Mar-27", "18MAR2027", "Mar 18, 2027", "March 18th, 2027", "Thursday, 18 March 2027", "Thu 18/03/2027", "18 de março de 2027", "jeudi 18 mars 2027",
		"18. März 2027", "18 de marzo del 2027", "2027-Mar-18", "46464", "46464.5", "w/c 18 Mar 2027", "Week of 2027-03-18", "2027年3月18日",
	} {
		if got, ok := Parse(text, NoSpan, DMY); !ok || got != want {
			t.Errorf("%q: got %v, %v", text, got.Time(), ok)
		}
	}
	for _, text := range []string{"", "soon", "31/02/2027", "2027-13-01", "1840", "1.5", "3-4", "-1", "2027-W54", "Mark 2", "Length 1", "1/2/3/4"} {
		if Is(text) {
			t.Errorf("%q is taken for a date", text)
		}
	}
}

func TestWeeksAgreeWithISO(t *testing.T) {
	for day := time.Date(2024, 12, 1, 0, 0, 0, 0, time.UTC); day.Year() < 2033; day = day.AddDate(0, 0, 1) {
		d, _ := DayOf(day.Year(), int(day.Month()), day.Day())
		if w, ok := weekOf(day.ISOWeek()); !ok || w != d.Within(Week) || w.Time().Weekday() != time.Monday {
			t.Fatalf("%v: week starts %v", day, w.Time())
		}
	}
}
