package main

import (
	"io"
	"os/exec"
	"regexp"
	"strings"
	"testing"
)

func TestWasm(t *testing.T) {
	if code, err := run(t.Context(), []string{"wasm", "--node", t.TempDir()}, io.Discard, io.Discard); code != exitUsage {
		t.Errorf("with no Node: exit code %d, %v", code, err)
	}
	if _, err := exec.LookPath("node"); err != nil {
		t.Skip("node is not installed")
	}
	var out, log strings.Builder
	code, err := run(t.Context(), []string{"wasm", "--first", "2", "--filter", "^c1-"}, &out, &log)
	if code != 0 || !regexp.MustCompile(`\| c1 +\| +2 \| +2 \| +2 \|`).MatchString(out.String()) {
		t.Errorf("exit code %d, %v\n%s", code, err, out.String())
	}
	if runs := strings.Count(log.String(), ": wasm, "); runs != 3 {
		t.Errorf("%d runs, not one to warm up and two to count:\n%s", runs, log.String())
	}
}
