package main

import (
	"io"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestStartup(t *testing.T) {
	if code, _ := run(t.Context(), []string{"startup"}, io.Discard, io.Discard); code != exitUsage {
		t.Errorf("with no binary: exit code %d", code)
	}
	binary := filepath.Join(t.TempDir(), "cutplan.exe")
	if out, err := exec.Command("go", "build", "-o", binary, "../cmd/cutplan").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	var out strings.Builder
	code, err := run(t.Context(), []string{"startup", "--cutplan", binary, "--runs", "2"}, &out, io.Discard)
	if code != 0 || !strings.Contains(out.String(), "| cutplan --version |") || !strings.Contains(out.String(), "| 1.00 |") {
		t.Errorf("exit code %d, %v\n%s", code, err, out.String())
	}
}
