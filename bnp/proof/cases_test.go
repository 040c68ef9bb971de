package proof_test

import (
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
)

// folder holds true and false proofs for any checker of format 1. Its files never change.
type folder struct{ fs.FS }

var (
	caseFiles  = folder{os.DirFS("testdata/format1-cases")}
	setUpFiles = folder{os.DirFS("testdata/format1-setups")}
)

// indexed is an entry of index.json, whose fields docs/proofs.md explains.
type indexed struct {
	Job, Plan, Proof, Verdict string
	Line                      int64
	Cause, Witness, Why       string
}

// wordings are what this checker says for each cause in the index.
var wordings = map[string]string{
	"after end":           "text follows the end",
	"book":                "is of a book",
	"bound":               "the proof shows only",
	"closed node":         "is not open",
	"copy":                "left to copy",
	"feasible":            "does not show that the job has no plan",
	"fraction":            "leave no fraction",
	"goal":                "a goal's row",
	"length":              "not the first of its length",
	"no set-ups":          "has no set-ups",
	"not a part":          "not a part of a job of bars",
	"patterns":            "patterns_bound is",
	"set-up":              "a set-up has a positive value",
	"set-ups":             "in a model with set-ups",
	"growth":              "the node lets period",
	"label":               "does not come after",
	"layouts":             "more than two stages",
	"long line":           "goes on too long",
	"model in use":        "there is a model",
	"name in use":         "is open already",
	"no end":              "cut short",
	"no lemma":            "no lemma has shown",
	"no list":             "has no list",
	"no model":            "there is no model",
	"no node in hand":     "no node is at hand",
	"no row":              "has no row",
	"not a row":           "is not a row",
	"not closable":        "lemmas of its own",
	"not countable":       "is not a sum of tallies",
	"number":              outOfRange,
	"positive multiplier": "has a positive multiplier",
	"order":               "increasing order",
	"pattern":             "has a positive value",
	"relation":            "on its other side",
	"row end":             "has no end",
	"rule":                "is not a rule",
	"short line":          "ends too early",
	"vector":              "nothing rules out the vector",
	"version":             "the proof has format",
}

func (f folder) text(name string) string { return string(must(fs.ReadFile(f, name))) }

func (f folder) plan(name string) cutting.Plan {
	return must(cutting.ReadPlan(strings.NewReader(f.text(name))))
}

func (f folder) index(t *testing.T) (index []indexed) {
	t.Helper()
	decoder := json.NewDecoder(strings.NewReader(f.text("index.json")))
	decoder.DisallowUnknownFields()
	err := decoder.Decode(&index)
	if err != nil {
		t.Fatal(err)
	}
	return index
}

func TestIndexedProofsGetTheirVerdicts(t *testing.T) {
	t.Parallel()
	caseFiles.checkVerdicts(t)
}

func TestRefusesJustTheFalseProofsOfSetUps(t *testing.T) { setUpFiles.checkVerdicts(t) }

func (f folder) checkVerdicts(t *testing.T) {
	for _, c := range f.index(t) {
		t.Run(c.Proof, func(t *testing.T) {
			_, err := check(parse(f.text(c.Job)), f.plan(c.Plan), f.text(c.Proof))
			switch {
			case c.Verdict == "accept":
				if err != nil {
					t.Errorf("got %v. %s", err, c.Why)
				}
			case c.Cause == "plan":
				if !errors.Is(err, cutting.ErrWrongPlan) {
					t.Errorf("got %v, want a wrong plan. %s", err, c.Why)
				}
			case c.Cause == "mode":
				e, ok := errors.AsType[*cutting.InputError](err)
				if !ok || e.Field != "mode" {
					t.Errorf("got %v, want a refusal of the mode. %s", err, c.Why)
				}
			default:
				e := refusal(t, err, c.Why)
				want, known := wordings[c.Cause]
				if !known || e.Line != c.Line || e.Limit || !strings.Contains(e.Msg, want) {
					t.Errorf("got %v, want the cause %q at line %d. %s", err, c.Cause, c.Line, c.Why)
				}
			}
		})
	}
}

func TestWitnessesRefuteTheirClaims(t *testing.T) {
	t.Parallel()
	caseFiles.checkWitnesses(t)
	setUpFiles.checkWitnesses(t)
}

func (f folder) checkWitnesses(t *testing.T) {
	for _, c := range f.index(t) {
		if c.Witness == "" {
			continue
		}
		claimed := f.plan(c.Plan)
		costs, err := cutting.Verify(parse(f.text(c.Job)), f.plan(c.Witness))
		refuted := claimed.Status == cutting.Infeasible || costs.Objective.Cmp(claimed.Bound) < 0
		if err != nil || !refuted {
			t.Errorf("%s: the witness costs %s against a bound of %s: %v", c.Proof, costs.Objective, claimed.Bound, err)
		}
	}
}

func TestTheIndexCoversEveryFileAndRule(t *testing.T) {
	t.Parallel()
	caseFiles.checkIndex(t, "root at split drop fork cutoff floor row forget bound list cut plane vector count lemma qed unpackable end")
	setUpFiles.checkIndex(t, "row bound list cut plane count lemma qed end")
}

func (f folder) checkIndex(t *testing.T, rules string) {
	named, refused := map[string]bool{}, map[string]bool{}
	for _, c := range f.index(t) {
		for _, name := range []string{c.Job, c.Plan, c.Proof, c.Witness} {
			named[name] = true
		}
		// A false proof is named for the rule that it tests.
		name, isFalse := strings.CutPrefix(c.Proof, "false/")
		if isFalse != (c.Verdict == "refuse") {
			t.Errorf("%s has the verdict %q", c.Proof, c.Verdict)
		}
		rule, _, _ := strings.Cut(name, "-")
		refused[rule] = true
	}
	for _, name := range must(fs.Glob(f, "*/*")) {
		if !named[name] {
			t.Errorf("the index does not name %s", name)
		}
	}
	for rule := range strings.FieldsSeq(rules) {
		if !refused[rule] {
			t.Errorf("no false proof tests %q", rule)
		}
	}
}
