package formula

import (
	"math"
	"testing"

	"example.com/cutplan/internal/xlsx"
)

// grid has texts in row 1, 10 × row + column in rows 2 to 4, and nothing in row 5. Row 6 is unknown.
func grid(area xlsx.Range) (numbers []float64, texts int, ok bool) {
	for row := area.First.Row; row <= min(area.Last.Row, 4); row++ {
		for col := area.First.Col; col <= area.Last.Col; col++ {
			if row == 1 {
				texts++
			} else {
				numbers = append(numbers, float64(10*row+col))
			}
		}
	}
	return numbers, texts, area.Last.Row < 6
}

func TestCompute(t *testing.T) {
	for text, want := range map[string]float64{
		"1+2*3": 7, "(1 + 2) * 3": 9, "8/4/2": 1, "5-3-1": 1, "-b2*-2": 42, "+A2/50%": 40, "0.3-0.1-0.2": 0, "A5+1": 1,
		"SUM(A1:A5)": 90, "SUM(B3:A2, 1, A2*2)": 143, "MIN(A1:B5,A5)": 20, "MAX(A2,B4)": 41, "MAX(A5)": 0,
		"ROUND(1.005,2)": 1.01, "ROUND(-2.5,0)": -3, "ROUND(1249,-2)": 1200, "ROUNDUP(1.1*100,0)": 110, "ROUNDUP(A2/3,0)": 7, "ROUNDDOWN(2.99,1)": 2.9,
	} {
		if got, ok := Compute(&xlsx.Formula{Text: text}, xlsx.Ref{}, grid); !ok || math.Abs(got-want) > 1e-15*math.Abs(want) {
			t.Errorf("%s: got %v, %v; want %v", text, got, ok, want)
		}
	}
	for _, text := range []string{
		"", "1+", "(1", "1)", "1 2", "1,2", "(1,2)", "1/(1/0)", "2^3", "1E+3", "INF", "A1", "A6", "SUM(A2:A6)", "SUM(A:A)", "SUM(A2:A3*2)", "A2:A3", "ROUND(1)",
		"Stock!A2", "Q1!A2", "SUM(Q1:Q4!A2)", `A2&"x"`, "IF(A2>1,1,2)", "LOG10(100)", "Price*2", "A2=1", "A2#",
	} {
		if got, ok := Compute(&xlsx.Formula{Text: text}, xlsx.Ref{}, grid); ok {
			t.Errorf("%s: got %v", text, got)
		}
	}
}

func TestSharedFormulaMoves(t *testing.T) {
	for text, want := range map[string]float64{"A2": 41, "$A2": 40, "A$2": 21, "$A$2": 20, "SUM(A$2:A2)": 93} {
		if got, ok := Compute(&xlsx.Formula{Text: text, At: xlsx.Ref{Col: 4, Row: 2}}, xlsx.Ref{Col: 5, Row: 4}, grid); !ok || got != want {
			t.Errorf("%s: got %v, %v; want %v", text, got, ok, want)
		}
	}
}
