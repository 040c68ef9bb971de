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
	area := make([]float64, m.Periods) // due so far
	for line := range m.PieceLines() {
		for t, due := range model.Along(m, m.Due, line) {
			area[t] += float64(due) * float64(m.Area(line))
		}
	}
	enough := aheadObjects * float64(m.Flat().Longest())
	until := 0
	for t := range area {
		for until < m.Periods-1 && (until < t+aheadPeriods || area[until]-area[t] < enough) {
			until++
		}
		l.until[t] = until
	}
	return l
}

// soon is how many pieces of a line, beyond the first so many, fall due soon
// after period t, and when the first of them does.
func (l *lookahead) soon(line, t int, beyond int64) (pieces int64, date int) {
	due := model.Along(l.Model, l.Due, line)
	for l.next[line] < l.Periods-1 && due[l.next[line]] <= beyond {
		l.next[line]++
	}
	most := min(due[l.until[t]], l.Upper[l.Tally(line, t)])
	return max(0, most-beyond), l.next[line]
}
