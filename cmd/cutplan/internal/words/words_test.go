package words

import (
	"strings"
	"testing"
)

func TestFold(t *testing.T) {
	for text, want := range map[string]string{
		"Qté_Semaine1": "qte semaine 1", "cutLength": "cut length", "Maß": "mass", "DŁUGOŚĆ": "dlugosc", "Højde": "hojde", "HØJDE": "hojde",
		"⌀12": "ø 12", "Ø [mm]": "ø mm", "长度mm": "长度 mm", "№ п/п": "no п п",
	} {
		if got := strings.Join(Fold(text), " "); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestSenses(t *testing.T) {
	for text, want := range map[string]Sense{
		"Total length": Total | Length, "Gesamtlänge": Total | Length, "Общая длина": Total | Length, "总长": Total | Length,
		"Zuschnittlänge": Cut | Length, "Длина реза": Cut | Length, "下料长度": Cut | Length, "절단길이": Cut | Length,
		"Flange": Other, "Кол-во": Quantity, "L": Length | Unknown, "L shape": Unknown | Type, "Hyd": Unknown, "of the": 0,
	} {
		if got := Senses(Fold(text)); got != want {
			t.Errorf("%q: got %b, want %b", text, got, want)
		}
	}
}

// A word that is not written as the lexicon looks it up would never be found.
func checkEntries[M ~uint64](t *testing.T, l *lexicon[M]) {
	for _, e := range l.entries() {
		for word := range strings.FieldsSeq(e.latin + " " + e.other) {
			bare := strings.Trim(word, "*=")
			if got := l.text(Fold(bare)); got&e.meaning != e.meaning && !strings.Contains(word, "*") {
				t.Errorf("%q means %b, without all of %b", word, got, e.meaning)
			}
			if isASCII(word) != strings.Contains(" "+e.latin+" ", " "+word+" ") || isASCII(word) && Key(bare) != bare {
				t.Errorf("%q is in the wrong half, or not folded", word)
			}
		}
	}
}

func TestEveryWordIsFound(t *testing.T) {
	checkEntries(t, &headers)
	checkEntries(t, &cellWords)
}

func TestFindSection(t *testing.T) {
	for text, want := range map[string]string{
		"Top rail SHS 50 x 50 × 2,5, S355": "SHS 50x50x2,5|S355", "TUBE, SQUARE 2.00 X 2.00 X .25": "TUBE SQUARE 2.00x2.00x.25",
		"Flat 40x5x1200": "Flat 40x5", "Flat 40x5 L=1200": "Flat 40x5", "Oak leg 45x45": "45x45|Oak", "W 12x26": "W 12x26", "Ø12 А500С": "Ø12|А500С",
		"Труба 40х40х2": "Труба 40x40x2", "150PFC": "150PFC", "IPE 200 offcut 1200": "IPE 200", "Tube 40x40 6m": "Tube 40x40",
		"Rail 2 SHS 50x3": "SHS 50x3", "B1 SHS 50x3": "SHS 50x3", "IPE200 B1": "IPE200", "PIPE 1 SCH 40": "PIPE 1 SCH 40", "2x2 tube 11ga": "2x2 tube 11ga",
		"Z purlin 200x2": "Z 200x2", "U-Profil 40x20": "U Profil 40x20", "Window 900x1400": "", "Sash 300x1180": "", "Box frame": "Box", "Shelf 2": "", "Max 12": "", "": "",
	} {
		if got := strings.Join(FindSection(text, 1200).Parts(), "|"); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestBarSize(t *testing.T) {
	for text, want := range map[string]int{"D13": 13, "H 12": 12, "Ø8": 8, "16 mm": 16, "15M": 15, "#4": 4, "12": 12, "D11": 0, "W12": 0, "#1": 0, "": 0} {
		if size, _, ok := BarSize(text); ok != (want > 0) || ok && size != want {
			t.Errorf("%q: got %d, %v", text, size, ok)
		}
	}
}
