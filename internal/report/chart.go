package report

import "strconv"

const (
	chartWidth  = 340
	chartHeight = 64 // of the tallest column
	chartBase   = 80 // where the columns stand
)

// chart is a count for each period, as columns.
type chart struct {
	Title   string
	Peak    int64
	Columns []column
}

type column struct {
	X, Width, Top, Height px
	Centre, ValueY        px
	Value, Period         string // empty where there is no room
	Hint                  string
}

// charts show what is in store at the end of each period.
func (r *Report) charts() []chart {
	if len(r.periods) < 2 {
		return nil
	}
	charts := []chart{r.chart(capital(r.pieces())+" in store", func(p *period) int64 { return p.heldPieces })}
	for _, s := range r.stock {
		if s.def.Supply != nil {
			return append(charts, r.chart(capital(r.noun)+" in store", func(p *period) int64 { return p.heldObjects }))
		}
	}
	return charts
}

func (r *Report) chart(title string, count func(*period) int64) chart {
	const margin = 10 // room for the outermost labels
	c := chart{Title: title}
	for _, p := range r.periods {
		c.Peak = max(c.Peak, count(p))
	}
	slot := px(chartWidth-2*margin) / px(len(r.periods))
	room := func(n int64) px { return px(textWidth(strconv.FormatInt(n, 10))*markSize) + labelPadding }
	step := int(room(int64(len(r.periods)))/slot) + 1
	for t, p := range r.periods {
		value := strconv.FormatInt(count(p), 10)
		col := column{
			Centre: margin + slot*(px(t)+0.5), Width: min(slot*0.7, 36),
			Height: chartHeight * px(count(p)) / px(max(c.Peak, 1)), Hint: p.title() + ": " + value,
		}
		col.X, col.Top = col.Centre-col.Width/2, chartBase-col.Height
		if room(c.Peak) <= slot {
			col.Value, col.ValueY = value, col.Top-4
		}
		if t%step == 0 {
			col.Period = strconv.Itoa(p.number)
		}
		c.Columns = append(c.Columns, col)
	}
	return c
}
