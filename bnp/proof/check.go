package proof

import (
	"context"
	"fmt"
	"io"
)

const version = 1

// The limits on the effort.
const (
	maxLineWork = 1 << 32 // in steps of about a nanosecond
	maxIdle     = 100_000 // lines in a row that neither add a node nor drop one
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

	work, pollAt, lineWork, idle int64
	memory                       memory
	knapsack                     knapsack
}

func newChecker(ctx context.Context, limit int64, progress func(int64)) *checker {
	c := &checker{ctx: ctx, progress: progress, models: map[int64]*model{}, nodes: map[int64]*node{}, memory: memory{limit: limit}}
	c.knapsack.spend = c.spend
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
func (c *checker) spend(work int) {
	if c.work += int64(work); c.work < c.pollAt {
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

// rules read the rest of their line, and carry it out.
func rule(name string) func(*checker) {
	switch name {
	case "root":
		return (*checker).root
	case "at":
		return func(c *checker) { c.at = c.nodes[c.openNode()] }
	case "split":
		return (*checker).split
	case "drop":
		return (*checker).drop
	case "fork":
		return (*checker).fork
	case "cutoff":
		return (*checker).cutoff
	case "floor":
		return (*checker).floor
	case "row":
		return (*checker).row
	case "forget":
		return (*checker).forget
	case "bound":
		return func(c *checker) { c.bound(false) }
	case "list":
		return func(c *checker) { c.bound(true) }
	case "cut":
		return (*checker).cut
	case "plane":
		return (*checker).plane
	case "vector":
		return (*checker).vector
	case "count":
		return (*checker).count
	case "lemma":
		return (*checker).lemma
	case "qed":
		return (*checker).qed
	case "unpackable":
		return (*checker).unpackable
	case "end":
		return func(*checker) {}
	}
	refuse("%q is not a rule", name)
	return nil
}

func (c *checker) read(r io.Reader) {
	const header = "cutplan-proof "
	c.open(r)
	if start, _ := c.in.Peek(len(header)); string(start) != header {
		refuse("this is not a proof: it does not begin with %q", header)
	}
	c.word()
	if v := c.number(1, huge); v != version {
		refuse("the proof has format %d, and this release reads only %d", v, version)
	}
	for c.endLine(); c.rule != "end"; c.endLine() {
		c.line, c.ended, c.rule, c.lineWork = c.line+1, false, "", c.work
		if c.idle++; c.idle > maxIdle {
			pastLimit("%d lines in a row neither add a node nor drop one", maxIdle)
		}
		name := string(c.word())
		apply := rule(name)
		c.rule = name
		c.spend(200)
		apply(c)
		c.weigh()
	}
	c.endFile()
}
