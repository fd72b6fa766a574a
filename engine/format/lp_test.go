package format_test

import (
	"math"
	"reflect"
	"testing"

	"paretoscope/engine/format"
	"paretoscope/engine/model"
	"paretoscope/internal/test/fixture"
)

// two opens a model whose third line is under test, and spelledTwo is how it is written back.
const (
	two        = "max a: x\nmin b: y\n"
	spelledTwo = "maximize a: x minimize b: y "
)

func TestWorkshop(t *testing.T) {
	inf := math.Inf(1)
	terms := func(chairs, tables float64) []model.Term {
		return []model.Term{{Variable: 0, Coefficient: chairs}, {Variable: 1, Coefficient: tables}}
	}
	want := &model.Model{
		Objectives: []model.Objective{
			{Name: "profit", Sense: model.Maximize, Terms: terms(30, 55), Constant: -100},
			{Name: "hours", Sense: model.Minimize, Terms: terms(2, 4.5)},
		},
		Variables:   []model.Variable{{Name: "chairs", Upper: 12, Integer: true}, {Name: "tables", Upper: inf, Integer: true}},
		Constraints: []model.Constraint{{Name: "wood", Terms: terms(2, 7), Lower: -inf, Upper: 60}},
	}
	if got := mustRead(t, string(fixture.Case(t, "workshop.lp")), format.Options{}); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

var lpScenarios = []scenario{
	{name: "ways to multiply", text: "MAXIMISE a: 3*x + 2y + z*4 - -w\nMinimum b: 1e2x + .5 × y", want: "maximize a: 3 x + 2 y + 4 z + w minimize b: 100 x + 0.5 y", notes: []string{}},
	{name: "like terms add exactly", text: "max a: 0.1 x + 0.2 x + 0.1 + 0.7\nmin b: x + y - x", want: "maximize a: 0.3 x + 0.8 minimize b: y"},
	{name: "both sides", text: two + "s.t. 0.1 + 2 x ≤ y + 0.3\n 4 ≥ x + y\n x = y", want: spelledTwo + "subject to 2 x - y <= 0.2 x + y <= 4 x - y = 0"},
	{name: "ranges", text: two + "st\nr: 1 <= x + 1 <= 5\n9 >= y >= -inf", want: spelledTwo + "subject to r: 0 <= x <= 4 y <= 9"},
	{name: "a sign starts the next row", text: two + "st\nx <= 4\n- x + y >= 2\ny <= 5\nx >= 1", want: spelledTwo + "subject to x <= 4 -x + y >= 2 y <= 5 x >= 1"},
	{name: "a sign goes on with the right side", text: two + "st\nx <= 4\n + y\nx <= 1 +\n y", want: spelledTwo + "subject to x - y <= 4 x - y <= 1"},
	{name: "a range over two lines", text: two + "st\n1 <= x\n  - y <= 5", want: spelledTwo + "subject to 1 <= x - y <= 5"},
	{name: "a range over three lines", text: two + "st\n1 <=\n  x\n  - y <= 5", want: spelledTwo + "subject to 1 <= x - y <= 5"},
	{name: "two rows like a range", text: two + "st\n1 <= x\n- y <= 5", want: spelledTwo + "subject to x >= 1 -y <= 5", notes: []string{"5:1: this line was read as a new row"}},
	{name: "a row without terms", text: two + "st\nc: <= 10", want: spelledTwo + "subject to c: 0 x <= 10"},
	{name: "one line", text: "max: x; min: y; subject to: x + y <= 4; int x, y", want: "maximize obj1: x minimize obj2: y subject to x + y <= 4 integer x y"},
	{name: "one sense for several", text: "maximize\n a: x\n b: y", want: "maximize a: x maximize b: y"},
	{name: "bounds", text: "max a: x + y + z\nmin b: v + w\nbounds\n x, y >= 1\n 5 >= x\n z Free\n -1e30 <= v <= +INF\n w = 2", want: "maximize a: x + y + z minimize b: v + w bounds 1 <= x <= 5 y >= 1 z free v free w = 2"},
	{name: "binary keeps a tighter bound", text: two + "bounds x = 1\ny free\nbinary x y", want: spelledTwo + "bounds x = 1 integer x binary y"},
	{name: "integers are not binary", text: two + "integers x\nfree y", want: spelledTwo + "bounds y free integer x"},
	{name: "solvers' names", text: "max a: x[0,1] + f(a-1,b) + v#2(0) # comment\nmin b: größe + 椅子 \\ comment", want: "maximize a: x[0,1] + \"f(a-1,b)\" + v#2(0) minimize b: größe + 椅子"},
	{name: "quoted names", text: `max "net value": 2 "Solar farm, phase 2" + "=1+1"` + "\nmin b: “a b” + \"q\\\"\\\\\"", want: `maximize "net value": 2 "Solar farm, phase 2" + "=1+1" minimize b: "a b" + "q\"\\"`},
	{name: "keywords as names", text: "max a: 2 bin + gen\nmin b: st\nst\nmax: bin <= 3\ngen + st <= 2\nst >= 1\ngeneral\nbin\ngen\nend", want: `maximize a: 2 "bin" + "gen" minimize b: "st" subject to "max": "bin" <= 3 "gen" + "st" <= 2 "st" >= 1 integer "bin" "gen"`},
	{name: "headings with colons", text: two + "subject to:\n x + y <= 4\nbounds:\n x <= 3\nbinary: y", want: spelledTwo + "subject to x + y <= 4 bounds x <= 3 binary y"},
	{name: "figures", text: "max a: 4,5 x + 5% y\nmin b: x\nst x <= $1,234,567\ny <= 20€", want: "maximize a: 4.5 x + 0.05 y minimize b: x subject to x <= 1234567 y <= 20"},
	{name: "a settled comma", text: two + "st x <= 1,234", opts: format.Options{Decimal: format.DecimalComma}, want: spelledTwo + "subject to x <= 1.234"},
	{name: "empty sections", text: two + "st\nbounds\nbin\ngen\nsemi\nsos\nend", want: "maximize a: x minimize b: y"},
	{
		name: "weights", dialect: "Gurobi/CPLEX", notes: []string{`4:2: "b" has a negative weight, so it is minimized`, "6:2: this objective is empty"},
		text: "Maximize multi-objectives\n a: Priority=2 Weight=0.25 AbsTol=1e-06 RelTol=0\n -x + y\n b: Weight=-2\n 3 y + 1\n c:\nSubject To\n x <= 1\nEnd",
		want: "maximize a: Priority=2 Weight=0.25 AbsTol=0.000001 RelTol=0 -x + y minimize b: Priority=0 Weight=2 AbsTol=0 RelTol=0 3 y + 1 " +
			"maximize c: Priority=0 Weight=1 AbsTol=0 RelTol=0 0 subject to x <= 1",
	},
	{
		name: "last rows", dialect: "last rows", notes: []string{"read as objectives to maximize", "means 0/1"},
		text: "maximize 0\nst\nx + y + z <= 2\n3 x + y > 1\nsecond: y + z > 2\nbounds\nz <= 3\nintegers x z\ngeneral y\nend",
		want: "maximize obj1: 3 x + y maximize second: y + z subject to x + y + z <= 2 bounds z <= 3 integer y z binary x",
	},

	{name: "a typo", text: two + "bounds\n  xx <= 1\ninteger x yy", notes: []string{`4:3: "xx" is in no objective or constraint; is it a typo?`, `5:11: "yy"`}},
	{name: "strict signs", text: two + "st x < 3", notes: []string{"3:6: as in every LP file, < means <="}},
	{name: "a negative upper bound", text: two + "bounds x <= -1", notes: []string{"give it a lower bound"}},
	{name: "a hidden name", text: "max a: 2e1\nmin b: e1", notes: []string{"1:8: 2e1 was read as a number"}},
	{name: "a unit", text: two + "st x <= 40 hours", notes: []string{`3:12: "hours" was read as a variable`}},
	{name: "after the end", text: two + "end\nint x", notes: []string{`4:1: everything after "end"`}},

	{name: "empty", text: "# nothing\n", fault: "the model is empty"},
	{name: "misspelt sense", text: "maximze a: x", fault: `1:1: expected "maximize" or "minimize", found "maximze"`},
	{name: "columns count characters", text: "max größe: é + ?\n", fault: `1:16: expected a number or a variable after "+", found "?"`},
	{name: "no right side", text: two + "st\nx <=\nbinary x", fault: `5:1: expected a number or a variable after "<="`},
	{name: "no relation", text: two + "st\nx + y\nx <= 1", fault: `4:1: this constraint has no "<="`},
	{name: "no subject to", text: two + "wood: x <= 3", fault: `3:9: an objective cannot hold "<="; put "subject to"`},
	{name: "spaces in a name", text: "max net profit: x\nmin b: y", fault: "needs double quotes"},
	{name: "a hyphen in a name", text: "max net-profit: x", fault: "a name with a hyphen needs double quotes"},
	{name: "open quote", text: "max a: 2 \"x\nmin b: y", fault: "1:10: this name has no closing quote"},
	{name: "a row under bounds", text: two + "bounds\nx + y <= 3", fault: `4:3: expected "<=", ">=", "=" or "free", found "+"; a bound compares`},
	{name: "a variable as a bound", text: two + "bounds\nx <= 2 y", fault: `4:8: expected a new line`},
	{name: "a crossed range", text: two + "st 1 <= x >= 0", fault: "3:11: the two signs"},
	{name: "an ambiguous comma", text: two + "st x <= 1,234", fault: `3:9: "1,234" could mean 1234 or 1.234`, topic: format.AskDecimal},
	{name: "an inexact integer", text: two + "st x <= 9007199254740993", fault: "3:9: the number 9007199254740993 has too many digits"},
	{name: "an inexact sum", text: two + "st x - 1 <= 9007199254740992", fault: "9007199254740993 has too many digits"},
	{name: "a large coefficient", text: "max a: 1e15 x", fault: "1:8: the coefficient 1e+15 is too large"},
	{name: "the same name twice", text: "max a: x\nmin a: y", fault: `2:5: two objectives are named "a"`},
	{name: "one objective", text: "max a: x", fault: "the model has one objective", topic: format.AskObjectives},
	{name: "last rows out of order", text: "min 0\nst\nx > 3\ny > 2", fault: "no objective", topic: format.AskObjectives},

	{name: "quadratic objective", text: "max a: x + [ x ^ 2 ] / 2", fault: "1:16: quadratic terms are not supported"},
	{name: "square", text: two + "st x^2 <= 1", fault: "3:5: quadratic terms"},
}

func TestLP(t *testing.T) { runScenarios(t, lpScenarios) }

func TestOnlyTheModelLanguageKeepsItsText(t *testing.T) {
	for text, want := range map[string]string{
		"# Plan\r\nmax a: x\r\nmin b: x": "# Plan\nmax a: x\nmin b: x",
		"min 0\nst\nx > 1\ny > 2":        "",
	} {
		if reading, err := format.Read([]byte(text), format.Options{}); err != nil || reading.Text != want {
			t.Errorf("%q gives %+v, %v; want the text %q", text, reading, err, want)
		}
	}
}
