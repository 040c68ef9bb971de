package proof

import (
	"context"
	"fmt"
	"io"
	"strings"
)

const version = 1

// The limits on the effort.
const (
	maxLineWork = 1 << 32 // in steps of about a nanosecond
	maxIdle     = 100_000 // lines in a row that neither add a node nor drop one
	freeUpkeep  = 1 << 30
	byteUpkeep  = 1 << 12 // more for each byte of text
	pollWork    = 1 << 22
)

type checker struct {
	scanner
	ctx      context.Context
	progress func(int64)
	rule     string

	models map[int64]*model
	nodes  map[int64]*node // the open ones
	at     *node
	made   int64 // nodes so far
	most   int   // that were open at once

	work, pollAt, lineWork, upkept, idle int64
	memory                               memory
	knapsack                             knapsack
}

func newChecker(ctx context.Context, limit int64, progress func(int64)) *checker {
	c := &checker{ctx: ctx, progress: progress, models: map[int64]*model{}, nodes: map[int64]*node{}, memory: memory{limit: limit}}
	c.knapsack.spend, c.file.spend = c.spend, c.spend
	return c
}

// failure carries an error up to Check, so that the rules read as plain arithmetic.
type failure struct{ error }

func refuse(format string, args ...any) {
	panic(failure{&Error{Msg: fmt.Sprintf(format, args...)}})
}

func pastLimit(format string, args ...any) {
	panic(failure{&Error{Msg: fmt.Sprintf(format, args...), Limit: true}})
}

func (c *checker) catch(err *error) {
	switch r := recover().(type) {
	case nil:
	case failure:
		if e, ok := r.error.(*Error); ok { //nolint:errorlint // only refuse's own error has no line yet
			e.Line, e.Rule = c.line, c.rule
		}
		*err = r.error
	default:
		*err = fmt.Errorf("internal error at line %d: %v", c.line, r)
	}
}

// spend counts effort, and now and then looks up from the work.
func (c *checker) spend(count, each int) {
	if c.work += int64(count) * int64(each); c.work < c.pollAt {
		return
	}
	if c.work-c.lineWork > maxLineWork {
		pastLimit("the line takes more than %d steps to check", int64(maxLineWork))
	}
	if c.pollAt = c.work + pollWork; c.progress != nil {
		c.progress(c.line)
	}
	if err := c.ctx.Err(); err != nil {
		panic(failure{err})
	}
}

// upkeep is effort that goes over what earlier lines have built. Tying it to the
// length of the text keeps short lines about large things from taking quadratic time.
func (c *checker) upkeep(count, each int) {
	if c.upkept += int64(count) * int64(each); c.upkept > freeUpkeep+byteUpkeep*c.text.bytes {
		pastLimit("going over the nodes and rows takes more than %d steps for each byte of the proof", byteUpkeep)
	}
	c.spend(count, each)
}

// rules read the rest of their line, and carry it out.
var rules = map[string]func(*checker){
	"root":       (*checker).root,
	"at":         func(c *checker) { c.at = c.nodes[c.openNode()] },
	"split":      (*checker).split,
	"drop":       (*checker).drop,
	"fork":       (*checker).fork,
	"cutoff":     (*checker).cutoff,
	"floor":      (*checker).floor,
	"row":        (*checker).row,
	"forget":     (*checker).forget,
	"bound":      func(c *checker) { c.bound(false) },
	"list":       func(c *checker) { c.bound(true) },
	"cut":        (*checker).cut,
	"plane":      (*checker).plane,
	"vector":     (*checker).vector,
	"count":      (*checker).count,
	"lemma":      (*checker).lemma,
	"qed":        (*checker).qed,
	"unpackable": (*checker).unpackable,
	"end":        func(*checker) {},
}

func (c *checker) read(r io.Reader) {
	const header = "cutplan-proof "
	c.open(r)
	if start, _ := c.in.Peek(len(header)); !strings.HasPrefix(header, string(start)) {
		refuse("this is not a proof: it does not begin with %q", header)
	}
	c.word()
	if v := c.integer(); v != version {
		refuse("the proof has format %d, and this release reads only %d", v, version)
	}
	for c.endLine(); c.rule != "end"; c.endLine() {
		c.step()
	}
	c.endFile()
}

func (c *checker) step() {
	c.line, c.ended, c.rule, c.lineWork = c.line+1, false, "", c.work
	if c.idle++; c.idle > maxIdle {
		pastLimit("%d lines in a row neither add a node nor drop one", maxIdle)
	}
	name := string(c.word())
	apply := rules[name]
	if apply == nil {
		refuse("%q is not a rule", name)
	}
	c.rule = name
	c.spend(1, 200)
	apply(c)
	c.weigh()
}
