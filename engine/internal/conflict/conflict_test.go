package conflict

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"paretoscope/engine/format"
	"paretoscope/engine/internal/program"
	"paretoscope/engine/internal/solver/highs"
	"paretoscope/engine/model"
	"paretoscope/internal/test/fixture"
)

func compile(t *testing.T, text string) *program.Program {
	t.Helper()
	reading, err := format.Read([]byte(text), format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return program.Compile(reading.Model)
}

func TestSentences(t *testing.T) {
	for rest, want := range map[string]string{
		"need: x + y >= 10\nidle: x - y <= 50\ncap: y <= 4.5\nbounds\nx <= 3": "These cannot hold together: need and cap, with the bounds of x. " +
			"The model has a solution if you move the limit of need from 10 to 7.5, or the limit of cap from 4.5 to 7, or the bound of x from 3 to 5.5.",
		"odd: 2 x + 4 y = 7\ninteger x y": "This cannot hold: odd. The model has a solution if you move the limit of odd from 7 to 6.",
		"a: x + y = 1\nb: x - y = 0\nbounds\nx free\ny free\ninteger x y": "These cannot hold together in whole numbers: a and b. " +
			"The model has a solution if you move the limit of a from 1 to 0, or the limit of b from 0 to -1.",
		"x >= 2\nx <= 1\ny >= 2\ny + 0.5 z <= 1\nbounds\nz <= 1":                            "These cannot hold together: constraint 1 and constraint 2. Moving just one of their limits is not enough.",
		"far: abs(x - y) >= 3\nnear: x - y <= 1\nclose: y - x <= 2\nbounds\nx <= 9\ny <= 9": "These cannot hold together",
	} {
		c, got := Find(t.Context(), compile(t, "max p: x\nmax q: y\nst\n"+rest), highs.Config{})
		if c == nil || !strings.HasPrefix(got, want) || strings.Contains(got, "_") {
			t.Errorf("%q:\n got %s\nwant %s", rest, got, want)
		}
	}
}

// only keeps the named members of a model. A variable without its bounds gets a box that enumeration can cover.
func only(m *model.Model, names []string) *model.Model {
	part := &model.Model{Objectives: m.Objectives, Variables: slices.Clone(m.Variables)}
	for _, c := range m.Constraints {
		if slices.Contains(names, c.Name) {
			part.Constraints = append(part.Constraints, c)
		}
	}
	for j, v := range m.Variables {
		if !slices.Contains(names, v.Name) {
			part.Variables[j].Lower, part.Variables[j].Upper = -25, 25
		}
	}
	return part
}

func solvable(m *model.Model) bool {
	x := make([]float64, len(m.Variables))
	var try func(j int) bool
	try = func(j int) bool {
		if j == len(x) {
			return !slices.ContainsFunc(m.Constraints, func(c model.Constraint) bool {
				sum := 0.0
				for _, t := range c.Terms {
					sum += t.Coefficient * x[t.Variable]
				}
				return sum < c.Lower || sum > c.Upper
			})
		}
		for x[j] = m.Variables[j].Lower; x[j] <= m.Variables[j].Upper; x[j]++ {
			if try(j + 1) {
				return true
			}
		}
		return false
	}
	return try(0)
}

func randomModel(random *rand.Rand) *model.Model {
	m := &model.Model{Objectives: []model.Objective{{Name: "p", Sense: model.Maximize}, {Name: "q", Sense: model.Maximize}}}
	for j := range 3 {
		m.Variables = append(m.Variables, model.Variable{Name: fmt.Sprint("x", j), Upper: float64(2 + random.IntN(2)), Integer: true})
	}
	for i := range 3 + random.IntN(3) {
		c := model.Constraint{Name: fmt.Sprint("c", i), Lower: float64(random.IntN(6) - 2)}
		c.Upper = c.Lower + []float64{0, 1, math.Inf(1), math.Inf(1)}[random.IntN(4)]
		for j := range 3 {
			c.Terms = append(c.Terms, model.Term{Variable: j, Coefficient: float64(random.IntN(5) - 2)})
		}
		m.Constraints = append(m.Constraints, c)
	}
	return m
}

// moved returns m with a limit at another value.
func moved(m *model.Model, name string, from, to float64) *model.Model {
	other := &model.Model{Variables: slices.Clone(m.Variables), Constraints: slices.Clone(m.Constraints)}
	move := func(own string, limits ...*float64) {
		for _, limit := range limits {
			if own == name && *limit == from {
				*limit = to
			}
		}
	}
	for i := range other.Constraints {
		c := &other.Constraints[i]
		move(c.Name, &c.Lower, &c.Upper)
	}
	for j := range other.Variables {
		v := &other.Variables[j]
		move(v.Name, &v.Lower, &v.Upper)
	}
	return other
}

func TestAgainstEnumeration(t *testing.T) {
	conflicts, remedies := 0, 0
	for seed := range uint64(60) {
		m := randomModel(rand.New(rand.NewPCG(seed, 3)))
		if len(fixture.Enumerate(m)) > 0 {
			continue
		}
		c, _ := Find(t.Context(), program.Compile(m), highs.Config{})
		if c == nil {
			t.Fatalf("seed %d: no conflict", seed)
		}
		names := slices.Concat(c.Constraints, c.Bounds)
		if conflicts++; solvable(only(m, names)) {
			t.Errorf("seed %d: %v can hold together", seed, names)
		}
		for i := range names {
			if !c.CutShort && !solvable(only(m, slices.Delete(slices.Clone(names), i, i+1))) {
				t.Errorf("seed %d: %v do not need %s", seed, names, names[i])
			}
		}
		for _, r := range c.Remedies {
			name, short := r.Constraint+r.Variable, r.To-math.Copysign(1, r.To-r.From)
			if remedies++; !solvable(moved(m, name, r.From, r.To)) || solvable(moved(m, name, r.From, short)) {
				t.Errorf("seed %d: %+v is not the least move", seed, r)
			}
		}
	}
	if conflicts < 20 || remedies < 20 {
		t.Errorf("only %d conflicts and %d remedies", conflicts, remedies)
	}
}

// Stock is carried through many periods, and one demand is more than the last two periods can make and store.
func plan(t *testing.T, periods int) *program.Program {
	var b strings.Builder
	b.WriteString("min p: make1\nmin q: stock1\nst\n")
	for i := 1; i <= periods; i++ {
		demand := 5
		if i == periods/2 {
			demand = 50
		}
		fmt.Fprintf(&b, "balance%d: stock%d + make%d - stock%d = %d\nplant%d: make%d <= 10\nstore%d: stock%d <= 20\n", i, i-1, i, i, demand, i, i, i, i)
	}
	return compile(t, b.String())
}

func TestAFewRowsAmongThousands(t *testing.T) {
	c, _ := Find(t.Context(), plan(t, 1000), highs.Config{})
	if c == nil || c.CutShort || !slices.Equal(c.Constraints, []string{"store499", "balance500", "plant500"}) || !slices.Equal(c.Bounds, []string{"stock500"}) {
		t.Fatalf("got %+v", c)
	}
	if r := c.Remedies; len(r) != 2 || r[0].To != 30 || r[1].To != 30 { // a larger store could not be filled
		t.Errorf("remedies %+v", r)
	}
}

func TestNoTimeLeft(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if c, words := Find(ctx, plan(t, 10), highs.Config{}); c != nil || !strings.Contains(words, "cut short") {
		t.Errorf("got %+v and %q", c, words)
	}
	if c, words := Find(ctx, compile(t, "max p: x\nmax q: y\nst\nx + y <= -1"), highs.Config{}); c == nil || !c.CutShort || !strings.Contains(words, "cut short") {
		t.Errorf("got %+v and %q", c, words)
	}
}

func TestGrows(t *testing.T) {
	for rest, want := range map[string]string{
		"x + y\nst\nx <= 4\nu - v <= 2":                      "Nothing keeps y from growing.",
		"x\nst\nx - 3 y <= 4\nx - u <= 9\ninteger x y":       "Nothing keeps x, y and u from growing.",
		"total\nst\ntotal + y = 2 x\nbounds\ny free\nx <= 1": "Nothing keeps total from growing, or y from falling.",
		"min(x, y)\nst\nu <= 3":                              "Nothing keeps x and y from growing.",
		"x\nst\nx <= 3":                                      "",
	} {
		if names, got := Grows(t.Context(), compile(t, "min p: w\nmax q: "+rest), 1, highs.Config{}); got != want || (names == nil) != (want == "") {
			t.Errorf("%q: got %v and %q", rest, names, got)
		}
	}
}
