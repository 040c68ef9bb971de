package search

import (
	"example.com/cutplan/bnp/internal/find"
	"example.com/cutplan/bnp/internal/prove"
	"example.com/cutplan/bnp/internal/tree/branch"
)

// news is what a worker has learnt that the others can use.
type news struct {
	observations []branch.Observation
	verdicts     []prove.Verdict
	windows      []find.Trial
}

// maxNews limits the inbox of a worker that is idle.
const maxNews = 4096

// gossip passes on a worker's news, and gives it the others'.
func (p *pool) gossip(w *worker) {
	observations, verdicts := w.brancher.News(), w.packer.News()
	windows := w.windows.News()
	for id := range p.peers {
		if in := &p.peers[id].inbox; id != w.id && len(in.observations)+len(in.verdicts) < maxNews {
			in.observations, in.verdicts = append(in.observations, observations...), append(in.verdicts, verdicts...)
			in.windows = append(in.windows, windows...)
		}
	}
	if w.fresh {
		p.builder, w.fresh = w.builder.Fork(), false
	} else if w.builder == nil {
		w.builder = p.builder.Fork()
	}
	in := &p.peers[w.id].inbox
	for _, o := range in.observations {
		w.brancher.Learn(o)
	}
	for _, v := range in.verdicts {
		w.packer.Learn(v)
	}
	for _, t := range in.windows {
		w.windows.Learn(t)
	}
	*in = news{observations: in.observations[:0]}
}
