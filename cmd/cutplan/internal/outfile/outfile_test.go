package outfile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

func text(s string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, s)
		return err
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantFolder(t *testing.T, files int, name, content string) {
	t.Helper()
	got, _ := os.ReadFile(name)
	entries, _ := os.ReadDir(".")
	if string(got) != content || len(entries) != files {
		t.Errorf("%s holds %q among %v; want %q among %d files", name, got, entries, content, files)
	}
}

func TestFailedWriteKeepsTheOldFile(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, Write("plan", text("old")))
	broken := errors.New("broken")
	err := Write("plan", func(w io.Writer) error { return errors.Join(text(strings.Repeat("new", 1e4))(w), broken) })
	if !errors.Is(err, broken) {
		t.Errorf("got %v", err)
	}
	wantFolder(t, 1, "plan", "old")
}

func TestCheck(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, Write("plan", text("old")))
	must(t, Check("plan"))
	must(t, Check("new"))
	wantFolder(t, 1, "plan", "old")
	for _, path := range []string{".", filepath.Join("missing", "plan"), filepath.Join("plan", "below")} {
		if err := Check(path); err == nil || !strings.Contains(err.Error(), path) || strings.Contains(err.Error(), ".tmp") {
			t.Errorf("Check(%q) = %v", path, err)
		}
	}
}

func TestLinksAndPermissionsSurvive(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs symbolic links and permission bits")
	}
	t.Chdir(t.TempDir())
	must(t, os.Symlink("plan", "link"))
	if !Same("link", "./plan") || Same("link", "other") {
		t.Error("Same misjudges a link to a file that does not exist yet")
	}
	must(t, Write("link", text("old")))
	must(t, os.Chmod("plan", 0o600))
	must(t, Write("link", text("new")))
	wantFolder(t, 2, "plan", "new")
	if info, _ := os.Stat("plan"); info.Mode().Perm() != 0o600 {
		t.Errorf("mode is %v", info.Mode())
	}
}

func TestAbandonLeavesNothing(t *testing.T) {
	dir := t.TempDir()
	err := Write(filepath.Join(dir, "plan.json"), func(io.Writer) error {
		Abandon()
		defer temporary.Unlock() // this process goes on
		if left, _ := os.ReadDir(dir); len(left) > 0 {
			t.Errorf("%v is left", left)
		}
		return nil
	})
	if err == nil {
		t.Error("an abandoned file counts as written")
	}
}
