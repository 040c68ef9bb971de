package main

import (
	"os/exec"
	"strings"
	"testing"
)

// Three objects waste 105. Of that, the length ordered is a constant of −195.
const constantJob = `{"stock": [{"length": 100}], "items": [{"length": 45, "demand": 3}, {"length": 30, "demand": 2}]}`

func TestExportedConstantIsNoRightHandSide(t *testing.T) {
	inFolder(t)
	model := expect(t, env{stdin: strings.NewReader(constantJob)}, "export -", exitOK, "constant COST -195", "FX BOUND constant 1")
	if strings.Contains(model, "RHS COST") {
		t.Errorf("solvers disagree on the sign in:\n%s", model)
	}
	put(t, "constant.mps", smallLP+" rhs cost 2\nENDATA\n")
	expect(t, env{}, "lp constant.mps", exitOK, "objective: 5.5", "GLPK takes it as plus")
}

func TestGLPKReadsAndRewritesTheExport(t *testing.T) {
	glpsol, err := exec.LookPath("glpsol")
	if err != nil {
		t.Skip("GLPK is not installed")
	}
	inFolder(t)
	expect(t, env{stdin: strings.NewReader(constantJob)}, "export - -o ours.mps", exitOK)
	if log, err := exec.CommandContext(t.Context(), glpsol, "--freemps", "ours.mps", "--wfreemps", "theirs.mps", "-o", "solution.txt").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, log)
	}
	if solution := get(t, "solution.txt"); !strings.Contains(solution, "COST = 105 (MINimum)") {
		t.Errorf("GLPK gives:\n%s", solution)
	}
	expect(t, env{}, "lp theirs.mps", exitOK, strings.Fields(expect(t, env{}, "lp ours.mps", exitOK))...)
}
