package layouts

import (
	"testing"

	"example.com/cutplan/bnp/internal/modeltest"
	"example.com/cutplan/bnp/internal/tree/search"
)

func TestBoundsWorkedByHand(t *testing.T) {
	for name, c := range map[string]struct {
		items          string
		sheets         int64 // of a cheapest plan
		simple, fewest int64
	}{
		"one layout, twice": {`{"length": 10, "width": 6, "demand": 2}, {"length": 10, "width": 4, "demand": 2}`, 2, 1, 1},
		"no two share a sheet": {
			`{"length": 6, "width": 6, "demand": 1}, {"length": 7, "width": 6, "demand": 1}`, 2, 2, 2,
		},
		"by area": {
			`{"length": 10, "width": 5, "demand": 1}, {"length": 10, "width": 4, "demand": 1},
			{"length": 10, "width": 3, "demand": 1}`, 2, 2, 2,
		},
		"one place serves two rows": {
			`{"length": 10, "width": 5, "demand": 2}, {"length": 5, "width": 10, "demand": 2, "rotate": true}`, 2, 1, 1,
		},
		"but not two that lie across each other": {
			`{"length": 10, "width": 5, "demand": 1}, {"length": 5, "width": 10, "demand": 1},
			{"length": 5, "width": 10, "demand": 2, "rotate": true}`, 2, 1, 2,
		},
		"an odd one out": {`{"length": 10, "width": 5, "demand": 3}`, 2, 1, 2},
	} {
		m := modeltest.Parse(`{"objective": "objects", "stock": [{"length": 10, "width": 10}], "items": [` + c.items + `]}`)
		f := NewFewest(m, c.sheets, 1<<28)
		if f.Least() != c.simple {
			t.Errorf("%s: the simple bound is %d", name, f.Least())
		}
		found, more, err := f.Raise(t.Context(), c.fewest+1, search.Options{Workers: 1, Memory: 1 << 28})
		if err != nil || more || f.Least() != c.fewest || int64(len(found)) != c.fewest {
			t.Errorf("%s: %d layouts and a bound of %d", name, len(found), f.Least())
		}
	}
}
