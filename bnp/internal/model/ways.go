package model

// Ways lists the ways in which the job's pieces and objects can be cut. A bar has one.
// A panel has an item for each way that it can lie in a strip, and a sheet has a stock
// type for each way that its strips can run.
type Ways struct {
	*Model
	// Shapes is, by item, the first item of the same sides and material. At the saw they
	// are alike, whatever they cost to hold.
	Shapes    []int
	LineItems [][]int // by line of pieces
	RowStock  [][]int // by the job's stock row
	class     []int   // by stock: the Material of the items that it holds, or −1
}

// NewWays works the lists out.
func NewWays(m *Model) *Ways {
	w := &Ways{
		Model:     m,
		Shapes:    make([]int, m.StripItem(0)),
		LineItems: make([][]int, m.PieceLines()),
		RowStock:  make([][]int, m.Objects()),
		class:     make([]int, len(m.Stock)),
	}
	for i := range w.Shapes {
		w.Shapes[i] = i
		if i > 0 && sameShape(&m.Items[i-1], &m.Items[i]) {
			w.Shapes[i] = w.Shapes[i-1]
		}
		w.LineItems[m.ItemLine(i)] = append(w.LineItems[m.ItemLine(i)], i)
	}
	// A sheet's material is that of its strips as items, and they as stock name the pieces'.
	inStrips := make([]int, m.Materials)
	for material := range inStrips {
		inStrips[material] = -1
	}
	for k := range m.Strips() {
		inStrips[m.Items[m.StripItem(k)].Material] = m.Stock[k].Material
	}
	for k := m.Strips(); k < len(m.Stock); k++ {
		w.RowStock[m.StockRow(k)] = append(w.RowStock[m.StockRow(k)], k)
		w.class[k] = m.Stock[k].Material
		if m.Sheets != nil {
			w.class[k] = inStrips[m.Stock[k].Material]
		}
	}
	return w
}

func sameShape(a, b *Item) bool {
	return a.Size == b.Size && a.Width == b.Width && a.Material == b.Material
}

// Class is the Material of the items that an object of stock k can hold, or −1 if none.
func (w *Ways) Class(k int) int { return w.class[k] }

// Fits reports whether a piece of an item fits an empty object of stock k.
func (w *Ways) Fits(item, k int) bool {
	i, s := &w.Items[item], &w.Stock[k]
	if w.Sheets == nil {
		return i.Material == s.Material && i.Size <= s.Room
	}
	return i.Material == w.class[k] && i.Size <= s.Width && i.Width <= s.Room
}

// Area is the size of a piece of a line, or the room of an object.
func (m *Model) Area(line int) int64 { return m.Length(m.Total(line)) }
