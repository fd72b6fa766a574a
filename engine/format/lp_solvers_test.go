package format_test

import (
	"strings"
	"testing"

	"paretoscope/engine/format"
	"paretoscope/engine/model"
)

const gurobiHeader = "\\ LP format - for model browsing. Use MPS format to capture full model detail.\n"

// TestSolversNames gives a variable, a row and an objective each name, in the
// layout of the solver, with the variable declared or not.
func TestSolversNames(t *testing.T) {
	const layout = "Minimize multi-objectives\n  NAME: Priority=0 Weight=1 AbsTol=1e-06 RelTol=0\n   NAME + y\n  b: Priority=0 Weight=1 AbsTol=1e-06 RelTol=0\n   y\n" +
		"Subject To\n NAME: 2 NAME + y <= 4\nBounds\n"
	const inBoth = `!a a!b #a a#b $a $ %a &a 'a (a a) (1,2) ,a a,b ;a a;b ?a @a _ {a} ~a "a a"b é nan inf free int and abs(y) max(a,b) x(a bin min`
	for header, names := range map[string]string{
		"\\ENCODING=ISO-8859-1\n": inBoth,
		gurobiHeader:              inBoth + " 1st 7 2x .5x e1 a+b a-b a*b *a /a y/2 a<b a=b a!=b |a| ]a x[1 x[-1] x[1]y x₁ x² ½x",
	} {
		for name := range strings.FieldsSeq(names) {
			for _, declaration := range []string{"", " NAME <= 3\n", "Generals\n NAME\n"} {
				text := header + strings.ReplaceAll(layout+declaration, "NAME", name) + "End\n"
				reading, err := format.Read([]byte(text), format.Options{})
				if err != nil {
					t.Errorf("%v in\n%s", err, text)
					continue
				}
				m := reading.Model
				if len(m.Variables) != 2 || m.Variables[0].Name != name || m.Objectives[0].Name != name || m.Constraints[0].Name != name || m.Constraints[0].Terms[0].Coefficient != 2 {
					t.Errorf("%s: got %s", name, spell(t, m))
				}
			}
		}
	}
}

var solverScenarios = []scenario{
	{
		name: "an edited file", notes: []string{`"x+y" was read as an expression`}, want: "maximize obj1: x + y minimize b: 2 x + 3 y + 5 subject to c: x + y <= 4",
		text: gurobiHeader + "Maximize\n  x + y\nminimize b: 2x+3y + 5 # mine\nSubject To\n c: x+y <= 4\nEnd",
	},
	{name: "a typed file", text: "Maximize multi-objectives\n a:\n 3x+2y #gain\n b:\n x-y\nSubject To\n x+y <= 4\n x,y >= 0\nGenerals\n x,y\nEnd", want: "maximize a: 3 x + 2 y maximize b: x - y subject to x + y <= 4 integer x y"},
	{name: "spaces in an objective's name", text: "Maximize multi-objectives\n total profit:\n x\n net-gain:\n x", want: `maximize "total profit": x maximize "net-gain": x`},
	{name: "levels of laziness", text: sums + "Lazy Constraints\n 2 x <= 1\nLazy Constraints 3\n y <= 2", want: spelledSums + "subject to 2 x <= 1 y <= 2"},
	{name: "a fractional priority", text: "Maximize multi-objectives\n a: Priority=1.5\n x", fault: "2:2: an objective's priority must be a whole number"},
	{name: "a missing function", text: gurobiHeader + "Minimize\n  __pwl(x)\nEnd", fault: `3:3: no PWLObj section gives the function of "x"`},
}

func TestSolversLP(t *testing.T) { runScenarios(t, solverScenarios) }

// lpSolve opens a model in lp_solve's format with a second objective.
const lpSolve = "/* plan */\nmax: +3 x +2 y;\nmin b: x - y;\n"

const spelledLPSolve = "maximize obj1: 3 x + 2 y minimize b: x - y "

var lpSolveScenarios = []scenario{
	{name: "a row as an objective", text: "max: 3x+2y;\n\nhours: +x +y <= 4; // week\n\nint x,y;", opts: objectives("min:hours"), dialect: "lp_solve", want: "maximize obj1: 3 x + 2 y minimize hours: x + y subject to hours: x + y <= 4 integer x y"},
	{name: "rows", text: lpSolve + "3 x >= 2 y - 1;\nc: 2 x < 9;\nx + x <= 9;\n-1 <= x - y + 1 <= 5;\n4 >= x + y;", notes: none, want: spelledLPSolve + "subject to R1: 3 x - 2 y >= -1 c: 2 x <= 9 R3: 2 x <= 9 R4: -2 <= x - y <= 4 R5: x + y <= 4"},
	{name: "a second limit", text: lpSolve + "c: x + y <= 6;\nc: >= 2;\nx - y >= 0;\nR2: <= 1;", want: spelledLPSolve + "subject to c: 2 <= x + y <= 6 R2: 0 <= x - y <= 1"},
	{name: "bounds", text: lpSolve + "-2 x >= -8;\nx >= -1e30;\n-5 <= y <= 5;\ny + 1 <= 3;", want: spelledLPSolve + "bounds -inf <= x <= 4 -5 <= y <= 2"},
	{name: "declarations", text: lpSolve + "x <= 3;\nfree x;\nbin y;", want: spelledLPSolve + "bounds -inf <= x <= 3 binary y"},
	{name: "no sign", text: lpSolve + "3 x y <= 4;", notes: []string{`4:5: no sign comes before "y"`}, want: spelledLPSolve + "subject to R1: 3 x + y <= 4"},
	{name: "a typo", text: lpSolve + "x + y <= 4;\nint X;", notes: []string{`There is a variable "x"`}},
	{name: "no sense", text: "-x -y;\nx + y <= 4;", fault: `1:1: start the objective with "max:" or "min:"`},
	{name: "no semicolon", text: lpSolve + "x + y <= 4\nc: x >= 1;", fault: `5:2: expected ";"`},
	{name: "a heading", text: "max: x; min: y; st x >= -4;", dialect: "the model language"},
}

func TestLPSolve(t *testing.T) { runScenarios(t, lpSolveScenarios) }

func TestPrioritiesSurviveEveryWriter(t *testing.T) {
	for _, weight := range []string{"0.25", "-0.25"} {
		m := mustRead(t, "Minimize multi-objectives\n a: Priority=2 AbsTol=3\n x\n b: Weight="+weight+" RelTol=0.1\n x", format.Options{})
		want := []model.Priority{{Level: 2, Weight: 1, Absolute: 3}, {Weight: 0.25, Relative: 0.1}}
		for name, write := range writers {
			for i, o := range mustRead(t, written(t, write, m), format.Options{}).Objectives {
				if o.Priority == nil || *o.Priority != want[i] || o.Sense != m.Objectives[i].Sense {
					t.Errorf("%s: objective %d is to %s with %+v, want %+v", name, i, o.Sense, o.Priority, want[i])
				}
			}
		}
	}
}

func TestOnlyWeightedMPSGivesAgreeingObjectivesWeights(t *testing.T) {
	m := mustRead(t, "max a: x\nmax b: y", format.Options{})
	if plain := written(t, format.WriteMPS, m); !strings.Contains(plain, " N  a\n N  b\n") {
		t.Errorf("got\n%s", plain)
	}
	if weighted := written(t, format.WriteWeightedMPS, m); strings.Count(weighted, "1 1 0 0\n") != 2 {
		t.Errorf("got\n%s", weighted)
	}
}
