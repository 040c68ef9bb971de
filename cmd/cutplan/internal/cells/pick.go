package cells

// Pick returns a row that has these columns' cells, in this order. A column that the
// row lacks, such as −1, gives an empty cell.
func (r *Row) Pick(cols []int) Row {
	picked := Row{N: r.N, Hidden: r.Hidden, Fields: len(cols)}
	for len(cols) > 0 && r.Text(cols[len(cols)-1]) == "" {
		cols = cols[:len(cols)-1]
	}
	for _, col := range cols {
		picked.Cells = append(picked.Cells, r.Text(col))
		if r.stored != nil {
			picked.stored = append(picked.stored, r.storedAt(col))
		}
	}
	return picked
}
