package node

import (
	"slices"
	"testing"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/modeltest"
	"example.com/cutplan/bnp/internal/prove/master"
)

// rooted has two stock types of five objects each, in tallies 1 and 2.
func rooted() (*Current, *master.Row) {
	m := modeltest.Parse(`{"stock":[{"length":30,"supply":5},{"length":20,"supply":5}],"items":[{"length":10,"demand":9}]}`)
	c := NewCurrent(m, model.NewIncumbent(m))
	c.Enter(Root(m, model.None))
	return c, master.TallyRow([]model.Term{{Tally: 1, Coef: 3}, {Tally: 2, Coef: 2}})
}

// holds reports whether a node has the plans with these counts of objects.
func holds(m *model.Model, n *Node, x []int64) bool {
	c := NewCurrent(m, model.NewIncumbent(m))
	c.Enter(n)
	d, cost := c.Domain(), m.Cost[1]*x[0]+m.Cost[2]*x[1]
	in := cost >= c.Bound() && cost <= c.Limit() && !slices.ContainsFunc(c.Vectors(), func(v Vectors) bool {
		return slices.ContainsFunc(v.Taken, func(taken []int64) bool { return slices.Equal(taken, x) })
	})
	for k, count := range x {
		in = in && count >= d.Lower[k+1] && count <= d.Upper[k+1]
	}
	for _, r := range d.Ranges {
		sum := int64(r.Row.Sum([]float64{9, float64(x[0]), float64(x[1])}))
		in = in && sum >= r.Lower && sum <= r.Upper
	}
	return in
}

func TestBranchingsLeaveOutOnlyWhatTheySay(t *testing.T) {
	_, row := rooted()
	one := func(j int) *master.Row { return master.TallyRow([]model.Term{{Tally: j, Coef: 1}}) }
	total := func(x []int64) int64 { return 3*x[0] + 2*x[1] }
	for name, c := range map[string]struct {
		branching Branching
		omits     func(x []int64) bool
	}{
		"a tally":     {Dichotomy{master.Split{Tally: 1, Below: 2}}, nil},
		"a row":       {Dichotomy{master.Split{Row: row, Below: 9}}, nil},
		"totals":      {Totals{Row: row, Below: 7, Above: 10}, func(x []int64) bool { return total(x) == 8 || total(x) == 9 }},
		"a total":     {Totals{Row: row, Below: 7, Above: 10, Keep: true, Kept: 9}, func(x []int64) bool { return total(x) == 8 }},
		"a vector":    {Vector{Row: row, Counts: []int64{1, 3}}, nil},
		"a ceiling":   {Cheaper{Limit: 11}, nil},
		"one packing": {Unpackable{Rows: []*master.Row{one(0), one(1), one(2)}, Growth: []int64{9, 3, 0}}, func(x []int64) bool { return x[0] == 3 && x[1] == 0 }},
	} {
		at, _ := rooted()
		parts := at.Branch(c.branching)
		parts = append(parts, at.Suspend()...)
		for n := range int64(36) {
			x, want := []int64{n / 6, n % 6}, 1
			if c.omits != nil && c.omits(x) {
				want = 0
			}
			if got := len(slices.DeleteFunc(slices.Clone(parts), func(p *Node) bool { return !holds(at.model, p, x) })); got != want {
				t.Errorf("%s: %v is in %d parts, want %d", name, x, got, want)
			}
		}
	}
}

func TestChildrenDoNotSeeLaterReasons(t *testing.T) {
	at, row := rooted()
	child := at.Suspend()[0]
	at.Apply(Tightening{Tallies: []master.TallyRange{{Tally: 1, Lower: 4, Upper: 4}}})
	at.Branch(Vector{Row: row, Counts: []int64{4, 0}})
	at.Apply(Floor{Bound: 20})
	if !holds(at.model, child, []int64{4, 0}) || !holds(at.model, child, []int64{1, 3}) || at.Bound() != 20 {
		t.Error("a waiting node has changed")
	}
}

func TestPropagationClosesAnEmptyNode(t *testing.T) {
	at, row := rooted()
	above := at.Branch(Dichotomy{master.Split{Row: row, Below: 25}})[1]
	if at.Enter(above); at.Apply(Propagation{}) || at.Suspend() != nil {
		t.Error("26 is beyond all the stock, and the node is open")
	}
}

func TestMemoryIsGivenBack(t *testing.T) {
	at, _ := rooted()
	var m Memory
	n := at.Freeze()
	if m.Count(n, 1); m.Bytes != n.Bytes() {
		t.Errorf("%d bytes for a node of %d", m.Bytes, n.Bytes())
	}
	if m.Count(n, -1); m.Bytes != 0 {
		t.Errorf("%d bytes for no node", m.Bytes)
	}
}
