package format_test

import (
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"paretoscope/engine/format"
	"paretoscope/engine/model"
)

type writer func(io.Writer, *model.Model) error

var writers = map[string]writer{"lp": format.WriteLP, "mps": format.WriteMPS, "weighted": format.WriteWeightedMPS, "mof": format.WriteMOF}

func written(t testing.TB, write writer, m *model.Model) string {
	t.Helper()
	var b strings.Builder
	if err := write(&b, m); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

// meaning lists what a model says, whatever the order of its variables and the
// names of its rows, and whether or not a range is one row.
func meaning(m *model.Model) (facts []string) {
	sum := func(terms []model.Term) (all []string) {
		for _, t := range terms {
			all = append(all, fmt.Sprintf("%v %q", t.Coefficient, m.Variables[t.Variable].Name))
		}
		slices.Sort(all)
		return all
	}
	for i, o := range m.Objectives {
		facts = append(facts, fmt.Sprintf("objective %d %q %s %v %v", i, o.Name, o.Sense, sum(o.Terms), o.Constant+0))
	}
	for _, v := range m.Variables {
		facts = append(facts, fmt.Sprintf("variable %q %v %v %v %v", v.Name, v.Lower+0, v.Upper+0, v.Integer, v.Auxiliary))
	}
	for _, c := range m.Constraints {
		if !math.IsInf(c.Lower, 0) {
			facts = append(facts, fmt.Sprint(sum(c.Terms), ">=", c.Lower+0))
		}
		if !math.IsInf(c.Upper, 0) {
			facts = append(facts, fmt.Sprint(sum(c.Terms), "<=", c.Upper+0))
		}
	}
	slices.Sort(facts)
	return facts
}

func checkRoundTrips(t *testing.T, m *model.Model) {
	t.Helper()
	for name, write := range writers {
		text := written(t, write, m)
		if got, want := meaning(mustRead(t, text, format.Options{})), meaning(m); !slices.Equal(got, want) {
			t.Fatalf("%s:\n%s\ngot  %q\nwant %q", name, text, got, want)
		}
	}
}

var oddNames = []string{
	"x", "X", "x1", "e1", "E", "inf", "free", "end", "max", "subject", "to", "such", "that", "s.", "t.", "bounds", "semi", "multi", "Weight",
	"<img src=x onerror=alert(1)>", "=1+1", "{a}", "Solar farm, phase 2", "Solar_farm,_phase_2", `a"b`, `a\b`, `\u0041`, "“a”", "a\nb", "a\tb", "a\u00a0b", " ",
	"#1", "1", "2x", "-", "x-1", "a:b", "x[1", "x]", "(x)", "x[1,2]", "a,b", "größe", "椅子", "🙂", "$", "$5", "*", "'MARKER'", "RHS", "BND", "ENDATA", "ROWS", "NAME", "R1", "_1", "a is b",
	"and", "or", "if", "then", "in", "all", "with", "is", "non", "real", "e", "abs", "abs(x)", "max(a,b)", "x/2", "x₁", "x!", "auxiliary", "pwl", "S1", "__pwl(x)", "var", "set", "param",
}

func randomModel(r *rand.Rand) *model.Model {
	numbers := []float64{1, -1, 2, 0.1, -0.3, 1e-9, 123456789012345, 0.30000000000000004, 1.0 / 3}
	number := func() float64 { return numbers[r.IntN(len(numbers))] }
	side := func(infinite int) float64 { return []float64{math.Inf(infinite), 0, 1, number()}[r.IntN(4)] }
	m := &model.Model{}
	for _, i := range r.Perm(len(oddNames))[:1+r.IntN(8)] {
		m.Variables = append(m.Variables, model.Variable{Name: oddNames[i], Lower: side(-1), Upper: side(1), Integer: r.IntN(2) == 0, Auxiliary: r.IntN(5) == 0})
	}
	terms := func() (all []model.Term) {
		for _, j := range r.Perm(len(m.Variables))[:r.IntN(len(m.Variables)+1)] {
			all = append(all, model.Term{Variable: j, Coefficient: number()})
		}
		return all
	}
	for _, i := range r.Perm(len(oddNames))[:2+r.IntN(3)] {
		sense := []model.Sense{model.Maximize, model.Minimize}[r.IntN(2)]
		m.Objectives = append(m.Objectives, model.Objective{Name: oddNames[i], Sense: sense, Terms: terms(), Constant: number() * float64(r.IntN(2))})
	}
	for range r.IntN(5) {
		name := []string{"", oddNames[r.IntN(len(oddNames))]}[r.IntN(2)]
		m.Constraints = append(m.Constraints, model.Constraint{Name: name, Terms: terms(), Lower: side(-1), Upper: side(1)})
	}
	return m
}

func TestRandomModelsSurviveEveryWriter(t *testing.T) {
	for seed := range uint64(600) {
		checkRoundTrips(t, randomModel(rand.New(rand.NewPCG(seed, 0))))
	}
}

func TestWriteLPWrapsLongRows(t *testing.T) {
	var sum strings.Builder
	for j := range 100 {
		fmt.Fprintf(&sum, " + 12 item%d", j)
	}
	m := mustRead(t, fmt.Sprintf("max a: %s\nmin b: item1\nst %[1]s <= 5", &sum), format.Options{})
	for line := range strings.Lines(written(t, format.WriteLP, m)) {
		if len(line) > 81 {
			t.Errorf("too long: %s", line)
		}
	}
	checkRoundTrips(t, m)
}
