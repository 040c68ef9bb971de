package search

import (
	"example.com/cutplan/bnp/internal/branch"
	"example.com/cutplan/bnp/internal/prove"
)

// news is what a worker has learnt that the others can use.
type news struct {
	observations []branch.Observation
	verdicts     []prove.Verdict
}

// maxNews limits the inbox of a worker that is idle.
const maxNews = 4096

// gossip passes on a worker's news, and gives it the others'.
func (p *pool) gossip(w *worker) {
	observations, verdicts := w.brancher.News(), w.packer.News()
	for id := range p.peers {
		if in := &p.peers[id].inbox; id != w.id && len(in.observations)+len(in.verdicts) < maxNews {
			in.observations, in.verdicts = append(in.observations, observations...), append(in.verdicts, verdicts...)
		}
	}
	in := &p.peers[w.id].inbox
	for _, o := range in.observations {
		w.brancher.Learn(o)
	}
	for _, v := range in.verdicts {
		w.packer.Learn(v)
	}
	*in = news{observations: in.observations[:0]}
}
