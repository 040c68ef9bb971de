package search

import (
	"example.com/cutplan/bnp/internal/find"
	"example.com/cutplan/bnp/internal/prove"
	"example.com/cutplan/bnp/internal/tree/branch"
)

// news is what a worker has learnt that the others can use.
type news struct {
	observations []branch.Observation
	verdicts     []prove.PeriodVerdict
	found        find.News
}

// maxNews limits the inbox of a worker that is idle.
const maxNews = 4096

// tradeNews passes on a worker's news, and gives it the others'.
func (p *pool) tradeNews(w *worker) {
	own := news{w.brancher.News(), w.periods.News(), w.finder.News()}
	for id := range p.peers {
		if id == w.id {
			continue
		}
		in := &p.peers[id].inbox
		in.found.Add(own.found)
		if len(in.observations)+len(in.verdicts) < maxNews {
			in.observations = append(in.observations, own.observations...)
			in.verdicts = append(in.verdicts, own.verdicts...)
		}
	}
	in := &p.peers[w.id].inbox
	for _, o := range in.observations {
		w.brancher.Learn(o)
	}
	for _, v := range in.verdicts {
		w.periods.Learn(v)
	}
	w.finder.Learn(in.found)
	*in = news{observations: in.observations[:0]}
}
