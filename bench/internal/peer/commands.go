package peer

import (
	"regexp"
	"slices"

	"example.com/cutplan/bench/internal/suite"
	"example.com/cutplan/bnp/cutting"
)

// CBC is serial by default. Its solution begins with a line such as "Optimal - objective value 199.00".
var CBC = Command{
	name:       "CBC",
	flag:       "--cbc",
	versionArg: "-quit",
	version:    regexp.MustCompile(`(?s)CBC.*?Version: *(\S+)`),
	args: func(linear bool) []string {
		method := []string{"-ratioGap", "0", "-allowableGap", "0", "-solve"}
		if linear {
			method = []string{"-dualSimplex"}
		}
		return slices.Concat([]string{modelFile}, method, []string{"-solution", solutionFile, "-quit"})
	},
	status: regexp.MustCompile(`^(.*) - objective value`),
	statuses: map[string]cutting.Status{
		"Optimal":            cutting.Optimal,
		"Infeasible":         cutting.Infeasible,
		"Integer infeasible": cutting.Infeasible,
		"Unbounded":          suite.Unbounded,
	},
	objective:   regexp.MustCompile(`objective value +(\S+)`),
	linearNotes: "; linear programs go to its dual simplex",
}

// HiGHS takes its threads and gaps only from a file.
var HiGHS = Command{
	name:       "HiGHS",
	flag:       "--highs",
	versionArg: "--version",
	version:    regexp.MustCompile(`HiGHS version (\S+)`),
	args: func(bool) []string {
		return []string{"--options_file", optionsFile, "--solution_file", solutionFile, modelFile}
	},
	options: "threads=1\nmip_rel_gap=0\nmip_abs_gap=0\n",
	status:  regexp.MustCompile(`^Model status\s+([^\r\n]*)`),
	statuses: map[string]cutting.Status{
		"Optimal":    cutting.Optimal,
		"Infeasible": cutting.Infeasible,
		"Unbounded":  suite.Unbounded,
	},
	objective: regexp.MustCompile(`(?m)^Objective (\S+)`),
}

// SCIP has one thread and no gap by default.
var SCIP = Command{
	name:       "SCIP",
	flag:       "--scip",
	versionArg: "--version",
	version:    regexp.MustCompile(`SCIP version (\S+)`),
	args: func(bool) []string {
		return []string{"-q", "-c", "read " + modelFile + " optimize write solution " + solutionFile + " quit"}
	},
	status: regexp.MustCompile(`^solution status: ([^\r\n]*)`),
	statuses: map[string]cutting.Status{
		"optimal solution found": cutting.Optimal,
		"infeasible":             cutting.Infeasible,
		"unbounded":              suite.Unbounded,
	},
	objective: regexp.MustCompile(`(?m)^objective value: +(\S+)`),
}
