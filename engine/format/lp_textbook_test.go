package format_test

import (
	"strings"
	"testing"

	"paretoscope/engine/format"
)

// sums opens a model whose variables are each used twice, and spelledSums is how it is written back.
const (
	sums        = "max a: x + y\nmin b: x - y\nst\n"
	spelledSums = "maximize a: x + y minimize b: x - y "
)

var none = []string{}

var textbookScenarios = []scenario{
	{name: "Z =", text: "Max Z1 = 3x1 + 2x2\nMin Z2 = x1 + x2\nSubject to:\n x1 + x2 ≤ 4\n x1, x2 ≥ 0 and integer", notes: none, want: "maximize Z1: 3 x1 + 2 x2 minimize Z2: x1 + x2 subject to x1 + x2 <= 4 integer x1 x2"},
	{name: "f(x) =", text: "max f1(x) = x + y,\nmin f2(x, y) = x - y", want: "maximize f1: x + y minimize f2: x - y"},
	{name: "one sense for two definitions", text: "minimize\n f1 = x\n f2 = 2 y", want: "minimize f1: x minimize f2: 2 y"},
	{name: "an objective named weight", text: "max value = x\nmin weight = 3 x", want: "maximize value: x minimize weight: 3 x"},
	{name: "an objective in a row", text: "max Z = 3x + y + 1\nmin W = y\nst 2 Z >= 6", want: "maximize Z: 3 x + y + 1 minimize W: y subject to 6 x + 2 y >= 4"},
	{name: "objectives with labels", text: "max 3x + 2 (profit)\nmin (x + y)  (2)", want: "maximize profit: 3 x + 2 minimize obj2: x + y"},
	{name: "subscripts", text: "max a: 3x₁ + x₂\nmin b: x1 + x₂\nint x1, x2", notes: none, want: `maximize a: 3 "x₁" + "x₂" minimize b: "x₁" + "x₂" integer "x₁" "x₂"`},
	{name: "fractions", text: sums + "1/4 x + 3y/2 <= 5/2\n½x + 1¼ y <= ¾\n(1/2)x ÷ 2 >= y/ 4", notes: none, want: spelledSums + "subject to 0.25 x + 1.5 y <= 2.5 0.5 x + 1.25 y <= 0.75 0.25 x - 0.25 y >= 0"},
	{name: "thirds stay exact", text: sums + "x/3 + 2x/3 + 3(y/3 - 1/3) <= 1/3", want: spelledSums + "subject to x + y <= 1.3333333333333333"},
	{name: "brackets", text: sums + "3(x + y) - (x - 2(y + 1))*2 <= 2*3\n(x+y)/2 >= 1\n-(x) <= 4 (y)", notes: none, want: spelledSums + "subject to x + 7 y <= 2 0.5 x + 0.5 y >= 1 -x - 4 y <= 0"},
	{name: "a slash in a name", text: "max a: km/h\nmin b: km/h", notes: none, want: `maximize a: "km/h" minimize b: "km/h"`},
	{name: "comments", text: sums + "x <= 1 // one\n/* two\nlines */ y <= 2", want: spelledSums + "subject to x <= 1 y <= 2"},
	{name: "labels after rows", text: sums + "x + y <= 4   (1)\nx <= 3 (2.1),\nx >= y (hours of labour) # why\n-x <= 2 [3a]", notes: none, want: spelledSums + `subject to "1": x + y <= 4 "2.1": x <= 3 "hours of labour": x - y >= 0 "3a": -x <= 2`},
	{name: "labels before rows", text: sums + "(1) x + y <= 4\n2) 3x <= 9\n(wood): -y <= 1\n1st: x <= 2\nco2-cap: y <= 1\n(2) x + (3) y <= 7", notes: none, want: spelledSums + `subject to "1": x + y <= 4 "2": 3 x <= 9 wood: -y <= 1 "1st": x <= 2 "co2-cap": y <= 1 2 x + 3 y <= 7`},
	{name: "a type after a bound", text: sums + "bounds\n x, y >= 1 integer", notes: none, want: spelledSums + "bounds x >= 1 y >= 1 integer x y"},
	{name: "types", text: sums + "x, y >= 0, x integer\ny is binary.", notes: none, want: spelledSums + "integer x binary y"},
	{name: "types in words", text: sums + "x and y are non-negative integers", want: spelledSums + "integer x y"},
	{name: "a type in brackets", text: sums + "x >= 1 (integer)\ny is binary variable", notes: none, want: spelledSums + "subject to x >= 1 integer x binary y"},
	{name: "a type before a bound", text: sums + "x, y integer and >= 1", notes: none, want: spelledSums + "bounds x >= 1 y >= 1 integer x y"},
	{name: "Z :=", text: "max Z := x\nmin W := y", want: "maximize Z: x minimize W: y"},
	{name: "unrestricted", text: sums + "x >= 0; y unrestricted in sign", want: spelledSums + "subject to x >= 0 bounds y free"},
	{name: "a type for a line", text: sums + "and x ≥ 0, y ≥ 0 and integer", notes: []string{`all of "x", "y"`}, want: spelledSums + "subject to x >= 0 y >= 0 integer x y"},
	{name: "a type on the next line", text: sums + "x, y >= 0\nand integer", want: spelledSums + "integer x y"},
	{name: "a heading after a row", text: sums + "bounds x <= 4 integer\ny", want: spelledSums + "bounds x <= 4 integer y"},
	{name: "all variables", text: sums + "all variables >= 1 and integer", want: spelledSums + "bounds x >= 1 y >= 1 integer x y"},
	{name: "a series", text: "max a: x1 + x2 + x3\nmin b: x1 - x2 - x3\nst x1, ..., x3 <= 2\nint x1,…,x3", notes: none, want: "maximize a: x1 + x2 + x3 minimize b: x1 - x2 - x3 bounds x1 <= 2 x2 <= 2 x3 <= 2 integer x1 x2 x3"},
	{name: "every list holds", text: sums + "x, y <= 3\nx, y <= 5\nx, y >= -2\nbounds x <= 4", want: spelledSums + "bounds -2 <= x <= 3 -2 <= y <= 3"},
	{name: "a list in a range", text: sums + "1 <= x, y <= 5", notes: []string{"both limits"}, want: spelledSums + "bounds 1 <= x <= 5 1 <= y <= 5"},
	{name: "two rows with a comma", text: sums + "1 <= x, y >= 5", want: spelledSums + "subject to x >= 1 y >= 5"},
	{name: "zero or one", text: sums + "x = 0 or 1\ny = 0,1", notes: []string{"5:5: \"0,1\" was read as 0 or 1"}, want: spelledSums + "binary x y"},
	{name: "one tenth", text: sums + "y = 0,1", opts: format.Options{Decimal: format.DecimalComma}, want: spelledSums + "subject to y = 0.1"},
	{name: "listed sets", text: sums + "x∈{0,1}, y in {2, 3, ..., 9}", notes: none, want: spelledSums + "bounds 2 <= y <= 9 integer y binary x"},
	{name: "open sets", text: sums + "x ∈ {0,1,2,…} (4)\ny ∈ [-1, 2.5]", want: spelledSums + "bounds -1 <= y <= 2.5 integer x"},
	{name: "sets of numbers", text: sums + "x ∈ ℤ₊\ny ∈ R", want: spelledSums + "bounds y free integer x"},
	{name: "integers of either sign", text: sums + "x, y ∈ Z\nbounds y >= 0", want: spelledSums + "bounds x free integer x y"},
	{name: "e as a variable", text: "max a: 3d+2e+4f\nmin b: d+e+f", notes: []string{"2e+4 was read as two terms"}, want: "maximize a: 3 d + 2 e + 4 f minimize b: d + e + f"},
	{name: "a function is no objective", text: "max a: x\nmin b:\n max(x,1,y)", want: "maximize a: x minimize b: _max1 subject to _max1: x - _max1 <= 0 _max1.2: y - _max1 <= 0 bounds _max1 >= 1 auxiliary _max1"},

	{name: "letter case", text: "max a: X1 + x2\nmin b: x1 + x2\nint X1 x2", notes: []string{`2:8: "x1" was read as a variable of its own, since letter case counts; is it a typo for "X1"?`}},
	{name: "one letter", text: "max a: chairs + tables\nmin b: chiars + tables\nst chairs + chiars <= 1", notes: []string{"is it a typo for"}},
	{name: "a letter for a digit", text: "max a: x1 + x2\nmin b: xl + x2 + x1", notes: []string{`"xl" is used once and never declared, so it is a new continuous variable; is it a typo for "x1"?`}},
	{name: "a few letters", text: "max a: overtime\nmin b: overtime + ovatime", notes: []string{`typo for "overtime"`}},
	{name: "used once", text: sums + "x + y <= 3 + budget\nint x y", notes: []string{`"budget" was read as a variable`}},
	{name: "left undeclared", text: sums + "x + y + z <= 3\nint x y", notes: []string{`4:9: "z" is used once and never declared`}},
	{name: "names in a series", text: "max a: x1 + x2 + flow_a + flow_b + shipAB + shipBB\nmin b: x1 + x3 + flow_a + flow_b + shipAB + shipBB", notes: none},
	{name: "flows and their switches", text: "max a: x[1,1] + y[1,1]\nmin b: x[1,1]\nbin y[1,1]", notes: none},
	{name: "a repeated row name", text: sums + "c: x <= 1\nc: y <= 2\nd: x + y >= 1\nd: x + y <= 2", notes: []string{`5:1: the row on line 4 is named "c" too`}},
	{name: "an objective's name", text: sums + "a >= 3", notes: []string{"not as the objective"}},
	{name: "an unknown function", text: sums + "sqrt(x) <= 1", notes: []string{"no functions but abs, min and max"}},
	{name: "a product like a name", text: sums + "x(1+y) <= 1", notes: []string{"put * before the bracket"}},
	{name: "a ratio like a name", text: sums + "x/y <= 1", notes: []string{"divide only by a number"}},
	{name: "a row below zero", text: sums + "x >= -5", notes: []string{`4:1: "x" stays at least 0`}},
	{name: "a factor like a label", text: sums + "y <= 3 (1-z)\nz + x <= 1", notes: []string{"4:8: (1-z) was read as a label"}},
	{name: "a type in a label", text: sums + "x + y <= 3 (both integer)", notes: []string{"to give variables a type"}},
	{name: "a stray sign", text: sums + "x% <= 3", notes: []string{`typo for "x"`}},
	{name: "a lone type", text: sums + "x, y >= 0\ninteger", notes: []string{"5:1: no variable is listed"}},
	{name: "a numbered row", text: sums + "2. x + y <= 4", notes: []string{`write a label as "2:"`}},

	{name: "a type after a sum", text: sums + "x + y <= 4 integer", fault: "4:12: say which variables are integer"},
	{name: "division by a variable", text: sums + "1 / x <= 1", fault: "4:3: a linear model can divide only by a number"},
	{name: "division by zero", text: sums + "x/(1 - 1) <= 1", fault: "4:2: this divides by 0"},
	{name: "an open bracket", text: sums + "3(x + y <= 1", fault: `4:9: expected ")" to close the "(" at 4:2`},
	{name: "a stray bracket", text: sums + "x + y) <= 1", fault: "4:6: " + `expected "+", "-", "<=", ">=" or "=", found ")"; no bracket is open`},
	{name: "deep brackets", text: sums + strings.Repeat("(", 40) + "x", fault: "nested deeper than the limit"},
	{name: "a number out of range", text: sums + "1e300 * 1e300 x <= 1", fault: "out of range"},
	{name: "dots in a sum", text: sums + "x + ... + y <= 1", fault: "write every term and row out"},
	{name: "steps of two", text: sums + "x ∈ {0, 2, ..., 8}", fault: "steps of 1"},
	{name: "an unknown set", text: sums + "x ∈ X", fault: "4:5: expected a set"},
	{name: "a doubtful comma", text: sums + "min(x, 1,000) >= 1", fault: `4:8: "1,000" could be one number or two`},
	{name: "a product", text: sums + "2 x * y <= 1", fault: "4:5: a product of variables is linear only if one factor is binary"},
	{name: "a missing bound", text: "max a: |x - y|\nmin b: x", fault: "1:8: this abs needs an upper bound on x"},
	{name: "a bare premise", text: sums + "x -> y <= 1", fault: "each side of an implication is a comparison"},
	{name: "a nonlinear function", text: sums + "General Constraints\n g: y = EXP ( x )", fault: `5:9: nonlinear functions such as "EXP"`},
}

func TestTextbookSpellings(t *testing.T) { runScenarios(t, textbookScenarios) }
