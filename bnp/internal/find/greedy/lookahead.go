package greedy

import "example.com/cutplan/bnp/internal/model"

// lookahead tells which pieces fall due soon.
type lookahead struct {
	*model.Model
	until []int // by period: the last one that counts as soon
	next  []int // by line: no earlier period has a piece left to cut
}

func newLookahead(m *model.Model) *lookahead {
	l := &lookahead{Model: m, until: make([]int, m.Periods), next: make([]int, m.PieceLines())}
	due, enough := make([]float64, m.Periods), aheadObjects*float64(m.Flat().Longest())
	for j, lower := range m.Lower[:m.PieceLines()*m.Periods] {
		due[j%m.Periods] += float64(lower) * float64(m.Length(j))
	}
	until := 0
	for t := range due {
		for until < m.Periods-1 && (until < t+aheadPeriods || due[until]-due[t] < enough) {
			until++
		}
		l.until[t] = until
	}
	return l
}

// soon is how many pieces of a line, beyond the first so many, fall due soon
// after period t, and when the first of them does.
func (l *lookahead) soon(i, t int, beyond int64) (pieces int64, date int) {
	for l.next[i] < l.Periods-1 && l.Lower[i*l.Periods+l.next[i]] <= beyond {
		l.next[i]++
	}
	most := min(l.Lower[i*l.Periods+l.until[t]], l.Upper[i*l.Periods+t])
	return max(0, most-beyond), l.next[i]
}
