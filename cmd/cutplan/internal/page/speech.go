package page

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/internal/report"
)

// The reader speaks of flags. Here each becomes the label of its control, after
// the few phrases that make sense only on a command line have been reworded.
var phrases = strings.NewReplacer(
	"expected LENGTH[:COUNT][@PRICE], LENGTHxWIDTH[:COUNT][@PRICE], or a file that exists", "write a size such as 6000, 8ft or 2800x2070",
	"give a sheet as --stock LENGTHxWIDTH", "give the stock a size such as 2800x2070",
	"give bars as --stock LENGTH[:COUNT]", "give the stock a length alone",
	"give --stock LENGTH[:COUNT][@PRICE], --stock LENGTHxWIDTH or --stock FILE", "enter it under “Stock”",
	"is written LENGTH:COUNT", "goes under “How many”",
	"as LENGTHxWIDTH", "as 2800x2070",
	"as LENGTH[:COUNT]", "as a length alone",
	"a file or a --stock of its own", "to be entered under “Stock”",
	"give that with --stock", "enter that under “Stock”",
	"repeat --sheet for several", "--sheet takes several",
	"repeat --stock-sheet for several", "--stock-sheet takes several",
	", such as --stock-weight 8t", "",
	", such as --stock-run 2000m", "",
	"--stock-run piece", "the word piece there",
	"--round, such as --round 0.01", "--round",
	"use --group-by week or month", "choose a week or a month under --group-by",
	"use --group-by week, or --name-column none", "choose a week under --group-by, or leave the names unused",
	"--grain-column none changes that", "setting it to “Not used” changes that",
	"--rotate lets them turn, and --no-rotate confirms this", "--rotate settles this",
	"add --objective", "choose --objective",
	"those need this flag and", "those need",
	"expected a valid 64 bit int but got", "expected a whole number, not",
	"needs a cost on every stock row", "needs a price on all stock; enter the prices, or choose another --objective",
	"max_leftover (", "--max-leftover (",
	"with these flags", "with these settings",
	"another flag", "another setting",
	"no other flag", "no other setting",
	"the flag", "the setting",
	typedList+typedAs, typedList,
	typedStock+typedAs, typedStock,
)

var (
	// A user's own text is in quotes, and stays as it is.
	quoted = regexp.MustCompile(`(?:^|[\s(])"[^"]*"`)
	// A flag, and a word that may be its value.
	flagged = regexp.MustCompile(`(^|[\s(])--(?:no-)?([a-z]+(?:-[a-z]+)*)( [a-z0-9_-]+)?`)
)

// say rewords a message for the page, and lists the flags that it named.
func say(text string) (said string, named []string) {
	reword := func(part string) string {
		return flagged.ReplaceAllStringFunc(phrases.Replace(part), func(match string) string {
			m := flagged.FindStringSubmatch(match)
			words, known := nameOf(m[2], m[3])
			if !known {
				return match
			}
			if !slices.Contains(named, m[2]) {
				named = append(named, m[2])
			}
			return m[1] + words
		})
	}
	done := 0
	for _, at := range quoted.FindAllStringIndex(text, -1) {
		at[0] += strings.IndexByte(text[at[0]:], '"')
		said, done = said+reword(text[done:at[0]])+text[at[0]:at[1]], at[1]
	}
	said += reword(text[done:])
	return said, named
}

// nameOf words a flag together with what follows it, which may be one of its options.
func nameOf(flag, next string) (words string, known bool) {
	if flag == "stock" {
		return "the stock" + next, true
	}
	if r, ok := roleOf(flag); ok {
		return "the column menu's “" + r.title() + "”" + next, true
	}
	c, ok := controlOf(flag)
	if value := strings.TrimSpace(next); value != "" && slices.ContainsFunc(c.Options, func(o Option) bool { return o.Value == value }) {
		return "“" + c.show(value) + "” under “" + c.Label + "”", true
	}
	return "“" + c.Label + "”" + next, ok
}

func sayAll(texts []string) (said []string) {
	for _, text := range texts {
		text, _ = say(text)
		said = append(said, text)
	}
	return said
}

func capital(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	if first == utf8.RuneError {
		return text
	}
	return string(unicode.ToUpper(first)) + text[size:]
}

// advice says why a search stopped, and what to do about it on the page.
func advice(stop cutting.Stop) string {
	switch stop {
	case cutting.StopTime:
		return "the time limit passed. To search longer, raise it under “More settings”."
	case cutting.StopMemory:
		return "the search ran short of memory. Its limit is under “More settings”."
	case cutting.StopInterrupt:
		return "you ended the search. Make the plan again to let it finish."
	}
	return report.Advice(stop)
}
