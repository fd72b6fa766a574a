// Package experiment repeats the experiments of Mesquita-Cunha, Figueira and
// Barbosa-Póvoa (arXiv 2109.02630), and sets the results beside theirs.
package experiment

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"paretoscope/engine"
	"paretoscope/engine/generate"
	"paretoscope/engine/run"
)

// A Series is one method on the instances of one class: a row of a table.
type Series struct {
	Class  string `json:"class"`
	Method string `json:"method"`
	// Cardinality is the paper's c for a representation, or 0 for the whole front.
	Cardinality int `json:"cardinality,omitempty"`
}

// A Plan says what to run.
type Plan struct {
	Series []Series
	// Instances is how many of each class to take, from the first.
	Instances int
	Solver    string
	Threads   int
	// HiGHSLibrary is a shared library to use in place of the embedded one.
	HiGHSLibrary string
}

// smallestClasses are the three with the fewest points.
var smallestClasses = []string{"ilp-p3-n10-m5", "ilp-p4-n10-m5", "ilp-p3-n15-m10"}

// Preset returns a named list of series:
//
//	quick            the paper's rows for the three smallest classes, and its smallest representations
//	fronts           every class by the default method
//	representations  the paper's table of representations
//	paper            every row of the paper's tables
func Preset(name string) ([]Series, error) {
	if name == "fronts" {
		return Cross(nil, nil, nil), nil
	}
	wanted, ok := map[string]func(Series) bool{
		"quick": func(s Series) bool {
			return slices.Contains(smallestClasses, s.Class) || (s.Class == "kp-p3-n50" && s.Cardinality == 5)
		},
		"representations": func(s Series) bool { return s.Cardinality > 0 },
		"paper":           func(Series) bool { return true },
	}[name]
	if !ok {
		return nil, fmt.Errorf("there is no preset %.40q; use quick, fronts, representations or paper", name)
	}
	var series []Series
	for _, row := range published() {
		if wanted(row.Series) {
			series = append(series, row.Series)
		}
	}
	return series, nil
}

// Cross returns every combination, once. No classes means all of them, and no
// cardinalities the whole front. No methods means the default one for a whole
// front, and the paper's three for a representation.
func Cross(classes, methods []string, cardinalities []int) []Series {
	var series []Series
	for _, class := range orElse(classes, generate.Classes()...) {
		for _, c := range orElse(cardinalities, 0) {
			usual := []string{run.MethodGPBAA, run.MethodGPBAB, run.MethodGPBAC}
			if c == 0 {
				usual = []string{run.MethodAuto}
			}
			for _, method := range orElse(methods, usual...) {
				if s := (Series{strings.ToLower(class), strings.ToLower(method), c}); !slices.Contains(series, s) {
					series = append(series, s)
				}
			}
		}
	}
	return series
}

func orElse[T any](list []T, fallback ...T) []T {
	if len(list) == 0 {
		return fallback
	}
	return list
}

// Check reports the first thing in the plan that cannot run.
func (p *Plan) Check() error {
	if p.Instances < 1 || p.Instances > generate.Instances {
		return fmt.Errorf("the number of instances must be from 1 to %d, not %d", generate.Instances, p.Instances)
	}
	for _, s := range p.Series {
		m, err := generate.Instance(s.Class, 1)
		if err != nil {
			return err
		}
		if err := engine.Check(m, p.options(s)); err != nil {
			return err
		}
	}
	return nil
}

func (p *Plan) options(s Series) run.Options {
	options := run.Options{Method: s.Method, Solver: p.Solver, Threads: p.Threads, HiGHSLibrary: p.HiGHSLibrary}
	if s.Cardinality != 0 {
		options.Cardinality = run.Numbers{float64(s.Cardinality)}
	}
	return options
}

// A trial is one run. Its figures are only reused under the same settings.
type trial struct {
	Series
	Instance int    `json:"instance"`
	Solver   string `json:"solver"`
	Threads  int    `json:"threads"`
}

func (t trial) String() string {
	text := fmt.Sprintf("%s instance %d, %s", t.Class, t.Instance, t.Method)
	if t.Cardinality != 0 {
		text += fmt.Sprintf(" with c = %d", t.Cardinality)
	}
	return text
}

func (p *Plan) trialsOf(s Series) []trial {
	var trials []trial
	for i := 1; i <= p.Instances; i++ {
		if inPaper(s.Class, i) {
			trials = append(trials, trial{s, i, cmp.Or(p.Solver, run.SolverAuto), p.Threads})
		}
	}
	return trials
}

// trials lists every run, from the class with the smallest fronts. Those of one
// instance come together, whole fronts first, so that one front serves to
// measure all its representations.
func (p *Plan) trials() []trial {
	var trials []trial
	sizes := map[string]float64{}
	for _, s := range p.Series {
		trials = append(trials, p.trialsOf(s)...)
		sizes[s.Class] = paperFigures(Series{Class: s.Class})[points]
	}
	slices.SortStableFunc(trials, func(a, b trial) int {
		return cmp.Or(cmp.Compare(sizes[a.Class], sizes[b.Class]), cmp.Compare(a.Instance, b.Instance), cmp.Compare(a.Cardinality, b.Cardinality))
	})
	return trials
}
