package report_test

import (
	"debug/buildinfo"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/report"
)

const (
	barJob  = `{"unit": "in", "stock": [{"length": 96}], "items": [{"name": "Stile", "length": 41.375, "demand": 2}]}`
	barPlan = `{"status": "feasible", "stopped": "time", "objective": 13.25, "bound": 0, "warnings": ["A guess."],
		"cuts": [{"period": 1, "stock": "S1", "count": 1, "pieces": [{"item": "Stile", "count": 2}]}]}`
	sheetJob  = `{"stock": [{"length": 10, "width": 8}], "items": [{"length": 10, "width": 5, "demand": 1}]}`
	sheetPlan = `{"status": "optimal", "objective": 30, "bound": 30, "cuts": [
		{"period": 1, "stock": "S1", "count": 1, "pieces": [{"item": "I1", "count": 1}], "first_cut": "length",
		"strips": [{"width": 5, "count": 1, "pieces": [{"item": "I1", "count": 1}]}]}]}`
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func read(t *testing.T, jobText, planText string) (cutting.Job, cutting.Plan) {
	job, err := cutting.ReadJob(strings.NewReader(jobText))
	must(t, err)
	plan, err := cutting.ReadPlan(strings.NewReader(planText))
	must(t, err)
	return job, plan
}

func TestFormatsAndOptions(t *testing.T) {
	three, four := cutting.Int(3), cutting.Int(4)
	for _, c := range []struct {
		job, plan string
		format    report.Format
		opts      report.Options
		want      string
	}{
		{barJob, barPlan, report.HTML, report.Options{}, "<!DOCTYPE html>"},
		{barJob, barPlan, report.SVG, report.Options{}, "Warning: A guess."},
		{barJob, barPlan, report.CSV, report.Options{}, "Stile,41.375,2"},
		{barJob, barPlan, report.XLSX, report.Options{}, "xl/workbook.xml"},
		{barJob, barPlan, report.JSON, report.Options{MinOffcut: four}, `{"length": 13.25, "count": 1}`},
		{barJob, barPlan, report.Text, report.Options{}, "Stopped: the time limit passed.\n"},
		{barJob, barPlan, report.Text, report.Options{Fractions: true}, `2 × Stile (41 3/8")`},
		{barJob, barPlan, report.Text, report.Options{StockWord: "boards"}, "Buy 1 board."},
		{sheetJob, sheetPlan, report.JSON, report.Options{MinOffcut: four}, `"offcuts": []`},
		{sheetJob, sheetPlan, report.Text, report.Options{MinOffcut: four, MinOffcutWidth: three}, "Keep: 10 × 3."},
	} {
		job, plan := read(t, c.job, c.plan)
		var out strings.Builder
		must(t, report.Write(&out, c.format, job, plan, c.opts))
		if !strings.Contains(out.String(), c.want) {
			t.Errorf("%s with %+v: no %q in %s", c.format, c.opts, c.want, &out)
		}
		sameJob, samePlan := read(t, c.job, c.plan)
		if !reflect.DeepEqual(job, sameJob) || !reflect.DeepEqual(plan, samePlan) {
			t.Errorf("%s changes its arguments", c.format)
		}
	}
}

func TestRefusalsWriteNothing(t *testing.T) {
	job, plan := read(t, barJob, barPlan)
	cheaper := plan
	cheaper.Objective = cutting.Int(1)
	var out strings.Builder
	with := func(opts report.Options) error { return report.Write(&out, report.HTML, job, plan, opts) }
	for field, err := range map[string]error{
		"format":                 report.Write(&out, "pdf", job, plan, report.Options{}),
		"stock":                  report.Write(&out, report.HTML, cutting.Job{Items: job.Items}, plan, report.Options{}),
		"Options.StockWord":      with(report.Options{StockWord: "logs"}),
		"Options.MinOffcut":      with(report.Options{MinOffcut: cutting.Int(-1)}),
		"Options.MinOffcutWidth": with(report.Options{MinOffcutWidth: cutting.Int(1)}),
	} {
		if input, ok := errors.AsType[*cutting.InputError](err); !ok || input.Field != field {
			t.Errorf("%s: got %v", field, err)
		}
	}
	for _, wrong := range []cutting.Plan{cheaper, {}, {Status: cutting.Infeasible}} {
		if err := report.Write(&out, report.HTML, job, wrong, report.Options{}); !errors.Is(err, cutting.ErrWrongPlan) {
			t.Errorf("%+v: got %v", wrong, err)
		}
	}
	if out.Len() > 0 {
		t.Errorf("wrote %s", &out)
	}
}

func TestAFailedWriteIsReported(t *testing.T) {
	job, plan := read(t, barJob, barPlan)
	r, w := io.Pipe()
	must(t, r.Close())
	for _, format := range []report.Format{report.HTML, report.SVG, report.Text, report.CSV, report.XLSX, report.JSON} {
		if err := report.Write(w, format, job, plan, report.Options{}); !errors.Is(err, io.ErrClosedPipe) {
			t.Errorf("%s: got %v", format, err)
		}
	}
}

// goIn runs the go command in a folder.
func goIn(t *testing.T, dir string, args ...string) string {
	t.Helper()
	if _, err := exec.LookPath("go"); err != nil || runtime.GOARCH == "wasm" {
		t.Skip("needs the go command")
	}
	var said strings.Builder
	cmd := exec.CommandContext(t.Context(), "go", args...)
	cmd.Dir, cmd.Env, cmd.Stderr = dir, append(os.Environ(), "GOWORK=off"), &said
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("go %s: %v: %s", args, err, &said)
	}
	return string(out)
}

func TestAModuleOutsideTheCheckout(t *testing.T) {
	root, err := filepath.Abs("../..")
	must(t, err)
	dir := t.TempDir()
	must(t, os.CopyFS(dir, os.DirFS("testdata/embedder")))
	sums, err := os.ReadFile(filepath.Join(root, "go.sum"))
	must(t, err)
	must(t, os.WriteFile(filepath.Join(dir, "go.sum"), sums, 0o644))
	goIn(t, dir, "mod", "init", "embedder")
	goIn(t, dir, "mod", "edit", "-require=example.com/cutplan@v0.0.0", "-replace=example.com/cutplan="+root)
	program := filepath.Join(dir, "embedder.exe")
	goIn(t, dir, "build", "-mod=mod", "-buildvcs=false", "-o", program)

	cmd := exec.CommandContext(t.Context(), program)
	cmd.Stdin = strings.NewReader(barJob)
	page, err := cmd.Output()
	must(t, err)
	if !strings.Contains(string(page), "Proven optimal: this plan wastes 13.25 in") {
		t.Errorf("got %s", page)
	}
	info, err := buildinfo.ReadFile(program)
	must(t, err)
	allowed := []string{"example.com/cutplan", "golang.org/x/sync", "golang.org/x/sys", "gonum.org/v1/gonum"}
	for _, module := range info.Deps {
		if !slices.Contains(allowed, module.Path) {
			t.Errorf("the program holds %s", module.Path)
		}
	}
}

// An embedder's go mod tidy also fetches what the tests of these packages import.
func TestPrivatePackagesNeedNoModule(t *testing.T) {
	const outsideStandard = "{{if not .Standard}}{{.ImportPath}}{{end}}"
	used := strings.Fields(goIn(t, ".", "list", "-deps", "-f", outsideStandard))
	private := slices.DeleteFunc(used, func(path string) bool { return !strings.Contains(path, "/internal/") })
	args := append([]string{"list", "-deps", "-test", "-f", "{{with .Module}}{{.Path}}{{end}}"}, private...)
	modules := slices.Compact(strings.Fields(goIn(t, ".", args...)))
	if !slices.Equal(modules, []string{"example.com/cutplan"}) {
		t.Errorf("%s and their tests need %s", private, modules)
	}
}
