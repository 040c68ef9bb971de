package model

import "slices"

// ByArea is the model of bars whose sizes and rooms are the areas of a model of sheets, with
// the same bounds, costs and limits. The pieces of any layout fit by their areas, so no plan
// in any number of stages costs less than its optimum.
//
// Its items must be by decreasing area, as they are where strips may nest.
func (m *Model) ByArea() *Model {
	a, flat := *m, m.Flat()
	a.Sheets, a.Stages = nil, 0
	a.Items, a.Stock, a.Materials = slices.Clone(flat.Items), flat.Stock, flat.Materials
	for line, unfit := range m.Unfit() {
		if unfit {
			a.Items[line].Material = flat.Materials // which no stock has
			a.Materials = flat.Materials + 1
		}
	}
	a.dropTallies(m.Tally(m.PieceLines(), 0), m.ObjectTally(0, 0))
	return &a
}

// Areas turns a plan into one of the model ByArea.
func (m *Model) Areas(cuts []Cut) (byArea []Cut) {
	for _, l := range m.Layouts(Merged(cuts)) {
		byArea = append(byArea, Cut{Period: l.Period, Stock: m.StockRow(l.Stock), Count: l.Count, Pattern: m.Yield(&l)})
	}
	return byArea
}
