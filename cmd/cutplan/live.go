package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync/atomic"
	"time"

	"golang.org/x/term"

	"example.com/cutplan/bnp"
	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/cmd/cutplan/internal/planning"
	"example.com/cutplan/internal/report"
)

const (
	redrawEvery = 100 * time.Millisecond
	echo        = len("^C")
)

// liveLine shows the state of a search on one line of a terminal. It draws from
// its own goroutine, so that a slow terminal never holds up the search.
type liveLine struct {
	out     io.Writer
	columns func() int
	title   string
	state   func(cutting.Plan) string
	plan    atomic.Pointer[cutting.Plan]

	quit, done chan struct{}
}

// startLiveLine returns nil if there is no terminal to draw on.
func (e *env) startLiveLine(title string, in planning.Input) *liveLine {
	if e.events && !e.quiet {
		return e.startProgress(title)
	}
	file, ok := e.stderr.(*os.File)
	if e.quiet || !ok || !term.IsTerminal(int(file.Fd())) {
		return nil
	}
	state, err := report.Progress(in.Job, in.View)
	if err != nil {
		return nil // the search refuses the job, and says why
	}
	return newLiveLine(file, title, state, func() int {
		if columns, _, err := term.GetSize(int(file.Fd())); err == nil && columns > 0 {
			return columns
		}
		return 80
	})
}

func newLiveLine(out io.Writer, title string, state func(cutting.Plan) string, columns func() int) *liveLine {
	l := &liveLine{out: out, columns: columns, title: title, state: state, quit: make(chan struct{}), done: make(chan struct{})}
	l.plan.Store(&cutting.Plan{})
	go l.draw()
	return l
}

func (l *liveLine) update(p bnp.Progress) { l.plan.Store(&p.Plan) }

// stop leaves the line blank.
func (l *liveLine) stop() {
	close(l.quit)
	<-l.done
}

// draw overwrites with spaces, which every console understands. It stays clear
// of the right edge, where the line or an echoed ^C would wrap.
func (l *liveLine) draw() {
	defer close(l.done)
	start, tick := time.Now(), time.NewTicker(redrawEvery)
	defer tick.Stop()
	drawn := 0
	for {
		select {
		case <-tick.C:
			room := max(l.columns()-echo-1, 1)
			text := l.text(time.Since(start))
			drawn = min(max(drawn, len(text)), room)
			fmt.Fprintf(l.out, "\r%-*.*s", drawn, drawn, text)
		case <-l.quit:
			if drawn > 0 {
				fmt.Fprint(l.out, "\r"+strings.Repeat(" ", drawn+echo)+"\r")
			}
			return
		}
	}
}

func (l *liveLine) text(elapsed time.Duration) string {
	plan := *l.plan.Load()
	text := fmt.Sprintf("%s%.1fs  %s", l.title, elapsed.Seconds(), l.state(plan))
	// Half a hint is no help, and the figures come first.
	if hint := "  Ctrl-C to stop"; report.HasCuts(plan) && len(text+hint) < l.columns()-echo {
		text += hint
	}
	return text
}
