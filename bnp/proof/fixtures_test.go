package proof_test

import (
	"bytes"
	"compress/gzip"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
)

// solved is a job with its cheapest plan, or the verdict that it has none, and the proof.
type solved struct {
	name string
	job  cutting.Job
	plan cutting.Plan
	text string
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// stored are the files of testdata/format1, which never change: every later release
// must accept them. The solver wrote all but the example.
func stored() (all []solved) {
	for _, path := range must(filepath.Glob("testdata/format1/*.proof*")) {
		name, _, _ := strings.Cut(path, ".")
		text := must(os.ReadFile(path))
		if filepath.Ext(path) == ".gz" {
			text = must(io.ReadAll(must(gzip.NewReader(bytes.NewReader(text)))))
		}
		plan := must(cutting.ReadPlan(bytes.NewReader(must(os.ReadFile(name + ".plan.json")))))
		all = append(all, solved{filepath.Base(name), parse(string(must(os.ReadFile(name + ".job.json")))), plan, string(text)})
	}
	return all
}

func TestStoredProofsAreAccepted(t *testing.T) {
	t.Parallel()
	used := map[string]bool{}
	for _, s := range stored() {
		shown, err := check(s.job, s.plan, s.text)
		if err != nil || shown.Infeasible != (s.plan.Status == cutting.Infeasible) || !shown.Infeasible && shown.Bound != s.plan.Objective ||
			shown.Lines != int64(strings.Count(s.text, "\n")) {
			t.Errorf("%s: got %+v, %v", s.name, shown, err)
		}
		for word := range strings.FieldsSeq(s.text) {
			used[word] = true
		}
	}
	for _, word := range strings.Fields("root at split drop fork cutoff floor row sum arcs objects forget bound list cut plane vector count lemma join period qed unpackable end") {
		if !used[word] {
			t.Errorf("no stored proof uses %q", word)
		}
	}
}

func TestThePageShowsTheStoredExample(t *testing.T) {
	page := string(must(os.ReadFile("../../docs/proofs.md")))
	for _, name := range []string{"example.job.json", "example.proof"} {
		if !strings.Contains(page, string(must(os.ReadFile("testdata/format1/"+name)))) {
			t.Errorf("docs/proofs.md does not show %s", name)
		}
	}
}

func TestThePageShowsTheStoredCases(t *testing.T) {
	page := string(must(os.ReadFile("../../docs/proofs.md")))
	for _, name := range []string{"jobs/overlap.json", "true/lemma-layouts.proof", "true/rounded.proof", "jobs/three.json", "true/subset.proof"} {
		if !strings.Contains(page, caseFiles.text(name)) {
			t.Errorf("docs/proofs.md does not show %s", name)
		}
	}
}

func TestThePageShowsTheStoredExamplesOfSetUps(t *testing.T) {
	page := string(must(os.ReadFile("../../docs/proofs.md")))
	for _, name := range []string{"jobs/rolls.json", "true/capped.proof", "true/setups.proof"} {
		if !strings.Contains(page, setUpFiles.text(name)) {
			t.Errorf("docs/proofs.md does not show %s", name)
		}
	}
}

func TestThePageShowsTheStoredExampleOfBooks(t *testing.T) {
	page := string(must(os.ReadFile("../../docs/proofs.md")))
	_, section, _ := strings.Cut(page, "### Books")
	blocks := strings.Split(section, "```")
	job := parse(strings.TrimPrefix(blocks[1], "json"))
	if stored := parse(caseFiles.text("jobs/books.json")); show(job) != show(stored) {
		t.Errorf("the page has the job %s, want %s", show(job), show(stored))
	}
	if line := strings.TrimPrefix(blocks[3], "text"); !strings.Contains(caseFiles.text("true/books.proof"), line) {
		t.Errorf("the stored proof lacks the page's line %q", line)
	}
}
