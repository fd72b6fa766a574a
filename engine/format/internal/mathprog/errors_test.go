package mathprog_test

import (
	"context"
	"errors"
	"strings"
	"testing"
	"time"

	"paretoscope/engine/format"
	"paretoscope/engine/run"
)

const towns = "set T; param demand{T} >= 0; var x{T} >= 0;\nminimize a: sum{t in T} demand[t] * x[t];\nmaximize b: sum{t in T} x[t];\n"

// faults pairs models with the start of their errors.
var faults = [][2]string{
	{towns + "data; set T := York Leeds; param demand := York 1;", `2:25: demand["Leeds"] has no value`},
	{towns, `2:22: T has no value; give it one in the data`},
	{towns + "data; set T := York;\nparam demand := York 1 Leds 2;", `5:29: demand["Leds"] is out of its domain: "Leds" is not in T`},
	{towns + "data; set T := York;\nparam demand := York -1;", `5:22: demand["York"] is -1, and must be >= 0`},
	{towns + "data; set T := York;\nparam demand := York 1 York 2;", `5:29: demand["York"] has been given a value already`},
	{towns + "data; set T := York\nparam demand := York 1;", `4:20: expected ";" at the end of this block`},
	{towns + "data; set T := York York;", `4:21: T has "York" twice`},
	{towns + "data; set T := York; param demand := York many;", `4:43: expected a number for demand["York"], found "many"`},
	{towns + "data; param Demand := York 1;", `4:13: the model does not declare Demand as a parameter`},
	{"var x{1..3};\ns.t. c{t in 1..3}: x[t-1] <= 1;", `2:20: x[0] is out of its domain: no member of its sets matches (in c[1])`},
	{"var x;\ns.t. c{t in 0..3}: x / t <= 1;", `2:22: division by zero (in c[0])`},
	{"var x >= 0\nvar y;", `1:11: expected ";" at the end of this statement`},
	{"var x;\nminimize a: 3 x;", `2:15: a product needs its sign in MathProg; write "3 * x"`},
	{"var Cost;\nminimize a: cost;", `2:13: cost is not declared; did you mean Cost?`},
	{"var x{1..2};\nminimize a: x;", `2:13: x takes 1 subscript, and has 0 here`},
	{"var x{i in 1..2};\nc{i in 1..2}: sum{i in 1..2} x[i] = 1;", `2:19: the index i is in use already`},
	{"var x; var y;\nminimize a: x * y; minimize b: x;", `2:15: a product of variables is linear only if one factor is binary, and neither x nor y is`},
	{"var x{1..2} >= 0;\nmaximize a: abs(x[1] - x[2]); minimize b: x[1];", `2:13: this abs needs an upper bound on x[`},
	{"var x; var p binary;\nc: if p = 1 then x >= 3;", `2:4: "if" gives a value`},
	{"var x;\nminimize a: x^2;", `2:14: a power of a variable is not linear`},
	{"param n := 2;\ncheck{i in 1..3}: i <= n;", `2:1: this check fails for i = 3: i <= n`},
	{"param p{i in 1..2} := p[3-i];\ncheck p[1];", `2:7: p[1] is defined by itself`},
	{"set S within 1..3 := {2, 4};\ncheck card(S);", `1:5: S has 4, which is not in the set that it must be within`},
	{"set S := a b;\nvar x;", `1:10: in a model, list a set in braces`},
	{"param n := 1;\nvar x;\ndata; param n := 2;", `3:13: n is computed in the model`},
	{"param n;\nlet n := 2;", `2:1: AMPL's "let" is not supported`},
	{"var x;\nsolve; s.t. c: x <= 1;", `2:8: variables, constraints and objectives must come before "solve"`},
	{"var x;\n/* open", `2:1: this comment has no "*/"`},
	{"data;\nset T := York;", `1:1: this is data for a model`},
	{"set T;\ntable t IN 'CSV' 'notes.csv': T <- [a];", `2:1: the table "notes.csv" was not supplied`},
	{"set T;\ntable t IN 'ODBC' 'plan': T <- [a];", `2:12: the table driver "ODBC" is not supported`},
	{"var x;\nminimize a: " + strings.Repeat("(", 600), `2:263: the expression is nested too deeply`},
	{"var x;\nminimize a: sum{i in 1..1e12} x;", `2:16: this runs over about 1e+12 indices`},
	{"var x;\nminimize a: sum{i in 1..1e6, j in 1..1e6} x;", `2:16: this runs over about 1e+12 indices`},
	{"set I := 1..1000; var x;\nminimize a: sum{I} sum{I} sum{I} sum{I} x;", `2:37: this runs over about 1e+12 indices`},
	{"var x{1..1e6, 1..1e6};\nc{i in 1..1e6, j in 1..1e6}: sum{k in 1..9} x[i,1] <= j;", `2:33: this runs over about 9e+12 indices`},
	{"set I := 1..1e12;\ncheck card(I);", `1:10: this set has 1e+12 members or more`},
	{"set I := 1..1e4;\ncheck card(I cross I cross I);", `2:14: this set has 1e+08 members or more`},
	{"param s{i in 0..99} symbolic := if i = 0 then 'ab' else s[i-1] & s[i-1];\ncheck length(s[99]);", `1:57: the string`},
}

func TestErrorsSayWhereAndWhy(t *testing.T) {
	for _, fault := range faults {
		if _, err := format.Read([]byte(fault[0]), format.Options{}); err == nil || !strings.HasPrefix(err.Error(), fault[1]) {
			t.Errorf("%.200s\ngives %v\n want %s", fault[0], err, fault[1])
		}
	}
}

func TestAnExpansionCanBeCancelled(t *testing.T) {
	for _, text := range []string{
		"var x;\nminimize a: x * sum{i in 1..40000, j in 1..40000} i * j;",
		"var x;\ncheck " + strings.Repeat("(", 60) + "1" + strings.Repeat(" <==> 1)", 60) + ";",
	} {
		ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
		if _, err := format.ReadContext(ctx, []byte(text), format.Options{}); !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("%s\ngives %v", text, err)
		}
		cancel()
	}
}

// FuzzMathProg checks that any model, data file and table are either read or refused with a cause.
func FuzzMathProg(f *testing.F) {
	for _, fault := range faults {
		f.Add(fault[0], "", "")
	}
	for _, c := range logicModels {
		f.Add(logicVariables+c.text, "", "")
	}
	for number := range strings.SplitSeq(strings.ReplaceAll(numbers, "\n", "; "), "; ") {
		f.Add(declarations+"minimize a: "+number+"; minimize b: y[4];", "", "")
	}
	for expression := range extensions {
		f.Add(extensionDeclarations+"check "+expression+";", "", "")
	}
	text, data, _ := strings.Cut(everyDataForm, "data;")
	f.Add(text, data, "")
	f.Add(tableModel, "", "town;demand\nYork;1,5\nLeeds;2\n")
	f.Fuzz(func(t *testing.T, text, data, table string) {
		var opts format.Options
		for _, file := range []run.File{{Name: "a.dat", Text: data}, {Name: "t.csv", Text: table}} {
			if file.Text != "" {
				opts.Data = append(opts.Data, file)
			}
		}
		format.MathProgNames(text)
		format.FixVariable(text, data, 1)
		ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
		defer cancel()
		_, err := format.ReadContext(ctx, []byte(text), opts)
		if fault, ok := errors.AsType[*format.Error](err); err != nil && ctx.Err() == nil && (!ok || fault.Message == "" || strings.Contains(fault.Message, "%!") && !strings.Contains(text+data+table, "%")) {
			t.Fatalf("a malformed error: %#v", err)
		}
	})
}
