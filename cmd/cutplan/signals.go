package main

import (
	"context"
	"io"
	"os"
	"os/signal"
	"sync"
	"syscall"
	"time"

	"example.com/cutplan/cmd/cutplan/internal/outfile"
)

const (
	// Listening for signals starts two threads, which takes longer than an easy
	// job. A search this young, with no file to write, has nothing to lose.
	listenAfter = 20 * time.Millisecond
	// grace is the time in which a second signal may be a wrapper passing on the
	// first. A search also gets this long after its standard error has closed, so
	// that an easy job's plan does not depend on how quickly the reader left.
	grace = time.Second
	// exitBrokenPipe is how a shell reports a process that SIGPIPE has ended.
	exitBrokenPipe = 128 + 13
)

// process is how a command stands to the signals and the pipes of its process.
// With the zero value, nothing ends the process.
type process struct {
	unheard    chan struct{}   // closed once standard error has lost its reader
	abort      func(os.Signal) // ends the process at once
	willWrite  bool            // the command has files to write
	hasWritten bool            // the answer has gone to a file, so standard output is only a copy
}

// attach makes e the environment of the whole process, which then outlives
// a closed pipe for as long as it has something to save.
func (e *env) attach() *env {
	signal.Ignore(syscall.SIGPIPE)
	e.abort = abort
	e.unheard = make(chan struct{})
	e.stderr = watchPipe(os.Stderr, func() { close(e.unheard) })
	e.stdout = watchPipe(os.Stdout, func() {
		if !e.hasWritten {
			os.Exit(exitBrokenPipe)
		}
	})
	return e
}

// pipe drops what is written once its reader has left.
type pipe struct {
	file *os.File
	left func()
}

// watchPipe calls left at the first write that finds no reader. A file or a terminal comes back as it is.
func watchPipe(file *os.File, left func()) io.Writer {
	info, err := file.Stat()
	if err != nil || info.Mode()&(os.ModeNamedPipe|os.ModeSocket) == 0 {
		return file
	}
	return pipe{file, sync.OnceFunc(left)}
}

func (p pipe) Write(b []byte) (int, error) {
	if _, err := p.file.Write(b); err != nil {
		p.left()
	}
	return len(b), nil
}

// abort ends the process as the signal would have, but leaves no temporary file.
func abort(s os.Signal) {
	outfile.Abandon()
	signal.Reset(s)
	self, err := os.FindProcess(os.Getpid())
	if err == nil && self.Signal(s) == nil {
		time.Sleep(grace) // the signal arrives on another thread
	}
	os.Exit(int(exitFailure))
}

// interruptible returns a context that ends at Ctrl-C, SIGTERM, a hang-up or a
// closed standard error, so that a command can still give its best answer.
func (e *env) interruptible() (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(e.ctx)
	released := make(chan struct{})
	listen := func() {
		signals := make(chan os.Signal, 1)
		signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
		if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
			signal.Notify(signals, syscall.SIGHUP)
		}
		go e.obey(signals, cancel, released)
	}
	release := sync.OnceFunc(func() {
		cancel()
		close(released)
	})
	if e.willWrite {
		listen()
		return ctx, release
	}
	timer := time.AfterFunc(listenAfter, listen)
	return ctx, func() {
		timer.Stop()
		release()
	}
}

// obey stops the work at the first signal, and the process at a later one that a person has sent.
func (e *env) obey(signals chan os.Signal, stop func(), released <-chan struct{}) {
	var first time.Time
	unheard := e.unheard
	for {
		select {
		case <-released:
			time.AfterFunc(grace, func() { signal.Stop(signals) })
			return
		case <-unheard:
			unheard = nil
			time.AfterFunc(grace, stop)
		case s := <-signals:
			stop()
			if first.IsZero() {
				first = time.Now()
			}
			if time.Since(first) > grace && s != syscall.SIGHUP && e.abort != nil {
				e.abort(s)
			}
		}
	}
}

// interruptibleWriter fails once its context has ended.
type interruptibleWriter struct {
	ctx context.Context
	io.Writer
}

func (w interruptibleWriter) Write(b []byte) (int, error) {
	if w.ctx.Err() != nil {
		return 0, errInterrupted
	}
	return w.Writer.Write(b)
}
