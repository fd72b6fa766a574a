package method

import (
	"strings"
	"testing"

	"paretoscope/engine/internal/runner"
	"paretoscope/engine/run"
)

func TestBadOptionsSayWhy(t *testing.T) {
	m, _ := loadCase(t, "paper-example")
	for want, options := range map[string]run.Options{
		`no method "simplex"; use auto, boxes`:     {Method: "simplex"},
		"spread needs a value for points":          {Method: run.MethodSpread},
		"does not take coverage; use gpba-a":       {Method: run.MethodGPBAB, Coverage: run.Numbers{3}},
		"points and uniformity ask for different":  {Points: 3, Uniformity: run.Numbers{3}},
		"but the primary (2), found 3":             {Coverage: run.Numbers{1, 2, 3}},
		"uniformity: expected a number above 0":    {Uniformity: run.Numbers{0}},
		"cardinality: expected a whole number":     {Cardinality: run.Numbers{2.5}},
		`no objective "cost"; the model has z1,`:   {Primary: "cost"},
		"nadir: expected worst, payoff or numbers": {Nadir: "best"},
		"nadir: expected one number for each":      {Nadir: "1"},
		`there is no solver "cplex"`:               {Solver: "cplex"},
		"threads: expected 1 to":                   {Threads: -1},
		"points: expected 1 to":                    {Points: -1},
		"cannot be negative":                       {TimeLimit: -1},
		"favor: expected balance or coverage":      {Points: 3, Favor: "both"},
		"gap: expected a share between 0 and 100%": {Gap: 1},
		"points and gap ask for different":         {Points: 3, Gap: 0.01},
		`priority: there is no objective "z4"`:     {Priority: "z1:2%,z4:3"},
		`priority: "z1" comes twice`:               {Priority: "z1,z1"},
		`after "z2", expected what it may give up`: {Priority: "z2:-1"},
		"gives its objectives no priorities":       {Priority: "file"},
		"wish: expected one number for each":       {Wish: run.Numbers{1}},
		"so give points too":                       {Favor: run.FavorCoverage},
		`within: there is no objective "z9"`:       {Within: []run.Range{{Objective: "z9"}}},
		"runs from 5 down to 1":                    {Within: []run.Range{{Objective: "z1", Min: new(5.0), Max: new(1.0)}}},
	} {
		if err := (runner.Runner{Methods: All}).Check(m, options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAutoTakesTheMethodThatFitsTheRequest(t *testing.T) {
	m, _ := loadCase(t, "workshop")
	for want, options := range map[string]run.Options{
		run.MethodBoxes:  {},
		run.MethodSpread: {Points: 3},
		run.MethodGPBAA:  {Coverage: run.Numbers{5}},
		run.MethodGPBAB:  {Uniformity: run.Numbers{5}},
		run.MethodGPBAC:  {Cardinality: run.Numbers{5}},
	} {
		if got := solve(t, m, options).Method; got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
