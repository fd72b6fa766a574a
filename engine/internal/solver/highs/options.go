package highs

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
)

type option struct{ name, value string }

// exact is in force on every run. HiGHS's default gap silently loses points.
var exact = []option{{"mip_rel_gap", "0"}, {"threads", "1"}, {"small_matrix_value", "1e-12"}}

// An effort is a choice of what HiGHS does besides branching.
type effort int

const (
	bare    effort = iota // nothing
	light                 // presolve, cuts at the root and restarts
	full                  // all but a heuristic that is known to crash
	retry                 // another path through HiGHS, after a wrong answer or an error
	lastTry               // and a third
)

var (
	noCrash = []option{{"mip_heuristic_run_feasibility_jump", "false"}}
	// rootOnly leaves out the work that only pays on hard subproblems.
	rootOnly = slices.Concat(noCrash, []option{
		{"mip_heuristic_effort", "0"},
		{"mip_heuristic_run_rins", "false"},
		{"mip_heuristic_run_rens", "false"},
		{"mip_heuristic_run_root_reduced_cost", "false"},
		{"mip_detect_symmetry", "false"},
		{"mip_allow_cut_separation_at_nodes", "false"},
		{"mip_pscost_minreliable", "0"},
	})
	noRestart  = []option{{"mip_allow_restart", "false"}}
	noPresolve = []option{{"presolve", "off"}}
)

var optionsOf = map[effort][]option{
	// Padding needs presolve to be on, and to remove nothing.
	bare:    slices.Concat(rootOnly, noRestart, []option{{"presolve_reduction_limit", "0"}, {"mip_root_presolve_only", "true"}}),
	light:   rootOnly,
	full:    noCrash,
	retry:   slices.Concat(rootOnly, noPresolve),
	lastTry: slices.Concat(noCrash, noRestart, []option{{"random_seed", "7"}, {"mip_detect_symmetry", "false"}}),
}

// userOptions puts the user's options in order. It refuses those under which
// HiGHS could call a wrong answer optimal. Limits are harmless: reaching one is an error.
func userOptions(given map[string]string) ([]option, error) {
	var options []option
	for _, name := range slices.Sorted(maps.Keys(given)) {
		value := given[name]
		if strings.ContainsRune(name+value, 0) {
			return nil, fmt.Errorf("the HiGHS option %q holds a zero byte", name)
		}
		if voidsExactness(name, value) {
			return nil, fmt.Errorf("the HiGHS option %s=%s could lose points of the front, so it is refused", name, value)
		}
		options = append(options, option{name, value})
	}
	return options, nil
}

func voidsExactness(name, value string) bool {
	switch name {
	case "mip_rel_gap", "mip_abs_gap":
		gap, err := strconv.ParseFloat(value, 64)
		return err != nil || gap != 0
	case "objective_bound", "objective_target", "solve_relaxation", "infinite_cost", "infinite_bound",
		"small_matrix_value", "user_objective_scale", "user_bound_scale":
		return true
	}
	return strings.HasSuffix(name, "_tolerance")
}
