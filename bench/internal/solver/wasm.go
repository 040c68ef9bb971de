package solver

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"example.com/cutplan/bench/internal/suite"
	"example.com/cutplan/bnp/cutting"
)

type request struct {
	Job     cutting.Job
	Options Options
}

type reply struct {
	Answer            suite.Answer
	Elapsed           time.Duration
	Nodes, PeakMemory int64
	Problem           string
}

// Serve answers each request of a [Wasm] with [Library], until there are no more.
func Serve(ctx context.Context, in io.Reader, out io.Writer) error {
	for requests := json.NewDecoder(in); requests.More(); {
		var q request
		if err := requests.Decode(&q); err != nil {
			return err
		}
		o, err := Library{}.Solve(ctx, suite.Case{Job: &q.Job}, q.Options)
		r := reply{Answer: o.Answer, Elapsed: o.Elapsed, Nodes: o.Nodes, PeakMemory: o.PeakMemory}
		if err != nil {
			r.Problem = err.Error()
		}
		if err := json.NewEncoder(out).Encode(r); err != nil {
			return err
		}
	}
	return nil
}

// Wasm is the library built for js/wasm, in one Node process for all cases.
type Wasm struct {
	dir      string
	node     *exec.Cmd
	stderr   bytes.Buffer
	requests *json.Encoder
	replies  *json.Decoder
}

// StartWasm builds the program from the module of the working folder, and starts
// it under the given Node command. The caller must close it.
func StartWasm(ctx context.Context, node string) (*Wasm, error) {
	node, err := exec.LookPath(node)
	if err != nil {
		return nil, fmt.Errorf("--node: %w", err)
	}
	w := &Wasm{}
	if w.dir, err = os.MkdirTemp("", "wasm"); err != nil {
		return nil, err
	}
	if err := w.start(ctx, node); err != nil {
		return nil, errors.Join(err, os.RemoveAll(w.dir))
	}
	return w, nil
}

func (w *Wasm) start(ctx context.Context, node string) error {
	root, err := exec.CommandContext(ctx, "go", "env", "GOROOT").Output()
	if err != nil {
		return fmt.Errorf("go env: %w", err)
	}
	program := filepath.Join(w.dir, "serve.wasm")
	build := exec.CommandContext(ctx, "go", "build", "-o", program, "example.com/cutplan/bench/internal/solver/serve")
	build.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	if out, err := build.CombinedOutput(); err != nil {
		return fmt.Errorf("building for js/wasm, which needs cutplan's source as the working folder: %w: %s", err, out)
	}
	w.node = exec.CommandContext(ctx, node, filepath.Join(strings.TrimSpace(string(root)), "lib", "wasm", "wasm_exec_node.js"), program)
	// A wasm program has only a few kilobytes for its environment.
	w.node.Env, w.node.Stderr = []string{"PATH=" + filepath.Dir(node)}, &w.stderr
	in, err1 := w.node.StdinPipe()
	out, err2 := w.node.StdoutPipe()
	if err := cmp.Or(err1, err2); err != nil {
		return err
	}
	w.requests, w.replies = json.NewEncoder(in), json.NewDecoder(out)
	return w.node.Start()
}

// Close ends Node, and removes the program.
func (w *Wasm) Close() error {
	w.kill()
	return os.RemoveAll(w.dir)
}

// kill ignores its errors, which say only that Node was killed or had ended.
func (w *Wasm) kill() { _, _ = w.node.Process.Kill(), w.node.Wait() }

// Name implements [Solver].
func (*Wasm) Name() string { return "wasm" }

// Timing implements [Solver].
func (*Wasm) Timing() string {
	return "WebAssembly is timed in the same way, inside one Node process, without its start or the loading of the module."
}

// Solve implements [Solver], for jobs.
func (w *Wasm) Solve(_ context.Context, c suite.Case, opts Options) (Outcome, error) {
	var r reply
	err := w.requests.Encode(request{*c.Job, opts})
	if err == nil {
		err = w.replies.Decode(&r)
	}
	if err != nil {
		w.kill()
		return Outcome{Answer: Stopped}, Exit{Code: w.node.ProcessState.ExitCode(), Stderr: w.stderr.Bytes()}.Failure()
	}
	if r.Problem != "" {
		err = errors.New(r.Problem)
	}
	return Outcome{Answer: r.Answer, Elapsed: r.Elapsed, Nodes: r.Nodes, PeakMemory: r.PeakMemory}, err
}
