package format_test

import (
	"errors"
	"reflect"
	"testing"

	"paretoscope/engine/format"
)

// asPyomo has the layout, the wrapped row names and the constant of Pyomo's writer.
const asPyomo = `\* Source Pyomo model name=plan *\

max 
gain:
+7 ONE_VAR_CONSTANT
+3 x(a)
+5 x(b)

s.t.

c_u_emissions_:
+2 x(a)
+4 x(b)
<= 14

c_e_total_:
-0.1 x(a)
-3 x(b)
+2 co2
= 1

bounds
   1 <= ONE_VAR_CONSTANT <= 1
   0 <= x(a) <= +inf
   -inf <= co2 <= +inf
general
  x(a)
  x(b)
end
`

func TestNamedObjectives(t *testing.T) {
	const rest = " subject to c_u_emissions_: 2 x(a) + 4 x(b) <= 14 c_e_total_: -0.1 x(a) - 3 x(b) + 2 co2 = 1 bounds ONE_VAR_CONSTANT = 1 co2 free integer x(a) x(b)"
	const gain = "imize gain: 7 ONE_VAR_CONSTANT + 3 x(a) + 5 x(b) "
	runScenarios(t, []scenario{
		{name: "a row", text: asPyomo, opts: objectives("min:emissions"), want: "max" + gain + "minimize emissions: 2 x(a) + 4 x(b)" + rest, notes: []string{"still a constraint too (emissions <= 14)"}},
		{name: "a defined variable", text: asPyomo, opts: objectives("min:co2"), want: "max" + gain + "minimize co2: co2" + rest},
		{name: "a new sense", text: asPyomo, opts: objectives("min:gain", "max:x(b)"), want: "min" + gain + "maximize x(b): x(b)" + rest},
		{name: "no objective", text: "min 0\nst\nx >= 1\ny >= 2", opts: objectives("min:x", "min:y"), want: "minimize x: x minimize y: y subject to x >= 1 y >= 2"},
		{
			name: "JuMP's layout", opts: objectives("min:c2"), notes: []string{"(1 <= c2 <= 5)"},
			text: "maximize\nobj: 2 + 1 x_1_ - 2 y\nsubject to\nc2: 1 <= 1 x_1_ + 1 y <= 5\nBounds\n-infinity <= y <= 3\nx_1_ free\nGeneral\ny\nBinary\nx_1_\nEnd\n",
			want: "maximize obj: x_1_ - 2 y + 2 minimize c2: x_1_ + y subject to c2: 1 <= x_1_ + y <= 5 bounds -inf <= y <= 3 integer y binary x_1_",
		},
		{name: "an equation", text: asPyomo, opts: objectives("min:total"), fault: "is an equation", topic: format.AskObjectives},
		{name: "an unknown name", text: asPyomo, opts: objectives("min:smoke"), fault: `no row or variable named "smoke"`, topic: format.AskObjectives},
		{name: "an unknown sense", text: asPyomo, opts: objectives("least:co2"), fault: "use max or min"},
	})
}

func TestASingleObjectiveModelOffersItsRowsAndVariables(t *testing.T) {
	_, err := format.Read([]byte(asPyomo), format.Options{})
	want := &format.Question{
		Topic: format.AskObjectives, Objectives: objectives("max:gain").Objectives,
		Rows: []string{"emissions"}, Variables: []string{"co2", "x(a)", "x(b)"},
	}
	if fault := (*format.Error)(nil); !errors.As(err, &fault) || !reflect.DeepEqual(fault.Question, want) {
		t.Errorf("got %#v, want the question %+v", err, want)
	}
}
