package page

import (
	"cmp"
	"errors"
	"unicode"
	"unicode/utf8"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/cmd/cutplan/internal/phrase"
	"example.com/cutplan/cmd/cutplan/internal/reading"
	"example.com/cutplan/internal/plain"
	"example.com/cutplan/internal/report"
)

// voice words a setting as the control or the menu entry that makes it.
func voice(s phrase.Setting) string {
	if r, ok := roleOf(s.Name); ok && reading.IsNone(s.Value) {
		return "“Not used” in place of the column menu's “" + r.title() + "”"
	} else if ok {
		return "the column menu's “" + r.title() + "”"
	}
	if s.Name == "stock" {
		return cmp.Or(stockForms[s.Value], "the stock "+s.Value)
	}
	c, _ := controlOf(s.Name)
	if s.Value == "" {
		return "“" + c.Label + "”"
	}
	return "“" + c.show(s.Value) + "” under “" + c.Label + "”"
}

// stockForms are the ways to enter stock, by their spelling as a flag.
var stockForms = map[string]string{
	"":                       "the step “Stock”",
	"LENGTH[:COUNT]":         "a length alone",
	"LENGTH[:COUNT][@PRICE]": "a length such as 6000 or 8ft",
	"LENGTHxWIDTH":           "a size such as 2800x2070",
	"LENGTH:COUNT":           "a number under “Quantity”",
	"FILE":                   "a table",
}

// explain words an error.
func explain(err error) string {
	if fault, ok := errors.AsType[*reading.Error](err); ok {
		return plain.Line(fault.Place.Text.In(voice) + ": " + fault.Problem.In(voice))
	}
	return err.Error()
}

func capital(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	if first == utf8.RuneError {
		return text
	}
	return string(unicode.ToUpper(first)) + text[size:]
}

func remedies() report.Remedies {
	return report.Remedies{
		BestEffort: "“Cut what can be cut” makes a plan all the same, and lists what is late or left out.",
		Advance:    "To use them, press “Mark as cut” after each period, and make the plan again.",
		Stages:     "If your saw allows that, choose " + voice(phrase.Setting{Name: "stages", Value: "3"}) + ", in the step “The saw”.",
	}
}

// advice says why a search stopped, and what to do about it on the page.
func advice(stop cutting.Stop) string {
	switch stop {
	case cutting.StopTime:
		return "the time limit passed. To search longer, raise it under “More settings”."
	case cutting.StopMemory:
		return "the search ran short of memory. Its limit is under “More settings”."
	case cutting.StopInterrupt:
		return "you ended the search. Make the plan again to go on from this one."
	}
	return report.Advice(stop)
}
