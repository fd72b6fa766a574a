package main

import (
	"context"
	"encoding/json"
	"reflect"
	"strings"
	"testing"

	"paretoscope/internal/test/fixture"
)

const pairOfItems = `
max "=1+1": 3 a + 2.5 b
min weight: 2 a + b + 0.5 c
s.t.
  a + b <= 1
  c >= 2 a
binary a b
integer c`

// solveText runs the solve command on a model given as standard input.
func solveText(ctx context.Context, model string, flags ...string) (status int, stdout, stderr string) {
	var out, notes strings.Builder
	status = execute(ctx, append([]string{"solve", "-"}, flags...), &streams{in: strings.NewReader(model), out: &out, err: &notes})
	return status, out.String(), notes.String()
}

func TestSolveWritesTableAndCSV(t *testing.T) {
	for format, want := range map[string]string{
		"table": "#  =1+1 (max)  weight (min)  solution\n" +
			"1           3             3  a, c = 2\n" +
			"2         2.5             1  b\n" +
			"3           0             0  (all zero)\n",
		"csv": "'=1+1,weight,a,b,c\n3,3,1,0,2\n2.5,1,0,1,0\n0,0,0,0,0\n",
	} {
		status, stdout, stderr := solveText(t.Context(), pairOfItems, "--format", format)
		if status != exitOK || stdout != want || !strings.Contains(stderr, "complete: the whole front, 3 points") {
			t.Errorf("%s: status %d\n%s\n%s", format, status, stdout, stderr)
		}
	}
}

func TestSolveWritesTheJSONContract(t *testing.T) {
	_, stdout, _ := solveText(t.Context(), string(fixture.Case(t, "workshop.lp")), "--format", "json", "--trace", "--method", "gpba-b")
	var got struct {
		Status, Message    any
		Objectives, Points []any
		Ideal              []float64
		Stats              map[string]any
		Trace              []map[string]any
	}
	if err := json.Unmarshal([]byte(stdout), &got); err != nil {
		t.Fatal(err)
	}
	for want, value := range map[string]any{
		`["complete",""]`: []any{got.Status, got.Message},
		`[{"name":"profit","sense":"max"},{"name":"hours","sense":"min"}]`: got.Objectives,
		`{"objectives":[535,46.5],"variables":{"chairs":12,"tables":5}}`:   got.Points[0],
		`{"objectives":[-100,0],"variables":{}}`:                           got.Points[22],
		`[535,0]`:                                                          got.Ideal,
		`[[null,46.5],"optimal",[535,46.5]]`:                               []any{got.Trace[0]["epsilon"], got.Trace[0]["outcome"], got.Trace[0]["objectives"]},
		`[23,0,{"dense":23}]`:                                              []any{got.Stats["solves"], got.Stats["skipped"], got.Stats["solvers"]},
	} {
		if text, _ := json.Marshal(value); string(text) != want {
			t.Errorf("got %s, want %s", text, want)
		}
	}
}

func TestSolveExitStatuses(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, test := range []struct {
		ctx          context.Context
		model, flags string
		exit         int
		status       string
	}{
		{t.Context(), "paper-example.lp", "--points 5 --favor coverage", exitOK, "representation"},
		{t.Context(), "paper-example.lp", "--method gpba-c --nadir -28,-28,-48", exitOK, "complete"},
		{t.Context(), "paper-example.lp", "--within z1>=10 --within z3=-5..20", exitOK, "representation"},
		{t.Context(), "workshop.lp", "--solver highs --highs-option presolve=off", exitOK, "complete"},
		{t.Context(), "continuous-in-objectives.lp", "", exitOK, "sampled"},
		{t.Context(), "integer-infeasible.lp", "", exitFailure, "infeasible"},
		{t.Context(), "unbounded.lp", "", exitFailure, "unbounded"},
		{t.Context(), "workshop.lp", "--time-limit 1ns", exitFailure, "stopped"},
		{cancelled, "workshop.lp", "", exitFailure, "stopped"},
	} {
		exit, stdout, stderr := solveText(test.ctx, string(fixture.Case(t, test.model)), strings.Fields(test.flags+" --format json")...)
		var got map[string]any
		if err := json.Unmarshal([]byte(stdout), &got); err != nil || exit != test.exit || got["status"] != test.status {
			t.Errorf("%s %s: exit %d, status %v, %v\n%s", test.model, test.flags, exit, got["status"], err, stderr)
		}
		for _, key := range []string{"objectives", "points", "ideal"} {
			if reflect.ValueOf(got[key]).Kind() != reflect.Slice {
				t.Errorf("%s %s: %s is %v, and no list", test.model, test.flags, key, got[key])
			}
		}
	}
}

func TestSolveRefusesBadInput(t *testing.T) {
	for _, test := range []struct{ model, flags, want string }{
		{"max a: x\nmax b: y\ns.t.\n x + y <= <= 4", "", "stdin:4:"},
		{pairOfItems, "--points 0", "points: expected 1 or more"},
		{pairOfItems, "--method simplex", `no method "simplex"`},
		{pairOfItems, "--coverage wide", `expected a number, found "wide"`},
		{pairOfItems, "--format xml", "--format"},
		{pairOfItems, "--highs-option no_such_option=1", "no_such_option"},
		{pairOfItems, "--highs-lib /no/such/library", "/no/such/library"},
		{pairOfItems, "--no-such-flag", "--no-such-flag"},
	} {
		exit, stdout, stderr := solveText(t.Context(), test.model, strings.Fields(test.flags)...)
		if exit != exitBadInput || stdout != "" || !strings.Contains(stderr, test.want) {
			t.Errorf("%s: exit %d, output %q, and %s", test.flags, exit, stdout, stderr)
		}
	}
}
