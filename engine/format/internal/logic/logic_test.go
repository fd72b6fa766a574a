package logic

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"paretoscope/engine/model"
)

// A value is an expression, and a way to compute it that knows nothing of rows.
type value struct {
	Expr
	at func(x []float64) float64
}

type claim struct {
	Condition
	at func(x []float64) bool
}

const tolerance = 1e-9

// A sampler draws a model over two small integers and two binaries.
type sampler struct {
	*rand.Rand
	*Builder
	model *model.Model
	rules []func(x []float64) bool
	goals []value
	// halves makes the two integers continuous, and the model simple enough to be tried at every half.
	halves bool
}

const ownVariables = 4

func newSampler(seed uint64) *sampler {
	s := &sampler{Rand: rand.New(rand.NewPCG(seed, 1)), model: &model.Model{}, halves: seed%3 == 0}
	s.Builder = New(s.model)
	for j := range ownVariables {
		v := model.Variable{Name: fmt.Sprint("x", j), Upper: 1, Integer: true}
		if j < 2 {
			v.Lower, v.Integer = float64(s.IntN(4)-2), !s.halves
			v.Upper = v.Lower + float64(1+s.IntN(3))
		}
		s.model.Variables = append(s.model.Variables, v)
	}
	return s
}

func (s *sampler) linear(variables ...int) value {
	e := Expr{Constant: float64(s.IntN(5) - 2)}
	unit := []float64{1, 1, 1, 1, 0.5, 1.0 / 3}[s.IntN(6)]
	if s.halves {
		unit = 1
	}
	for range 1 + s.IntN(2) {
		e.Terms = append(e.Terms, model.Term{Variable: variables[s.IntN(len(variables))], Coefficient: unit * float64(s.IntN(5)-2)})
	}
	return value{e, func(x []float64) float64 { return total(e.Terms, x) + e.Constant }}
}

func total(terms []model.Term, x []float64) (sum float64) {
	for _, t := range terms {
		sum += t.Coefficient * x[t.Variable]
	}
	return sum
}

var functions = []string{"abs", "min", "max", "and", "or", "product", "piecewise", "truth"}

// argument draws a linear value, or now and then a function.
func (s *sampler) argument(depth int) value {
	if depth > 0 && !s.halves && s.IntN(4) == 0 {
		return s.function(functions[s.IntN(len(functions))], depth-1)
	}
	return s.linear(0, 1, 2, 3)
}

func (s *sampler) function(name string, depth int) value {
	switch name {
	case "and":
		return value{s.Min(0, Variable(2), Variable(3)), func(x []float64) float64 { return x[2] * x[3] }}
	case "or":
		return value{s.Max(0, Variable(2), Variable(3)), func(x []float64) float64 { return max(x[2], x[3]) }}
	case "truth":
		c := s.claim(depth)
		return value{s.Truth(0, c.Condition), func(x []float64) float64 { return map[bool]float64{true: 1}[c.at(x)] }}
	}
	a := s.argument(depth)
	switch name {
	case "abs":
		return value{s.Abs(0, a.Expr), func(x []float64) float64 { return math.Abs(a.at(x)) }}
	case "product":
		b := s.linear(2, 3)
		return value{s.Product(0, a.Expr, b.Expr), func(x []float64) float64 { return a.at(x) * b.at(x) }}
	case "piecewise":
		return s.piecewise(a)
	}
	b, c := s.argument(depth), s.linear(0, 1, 2, 3)
	if name == "min" {
		return value{s.Min(0, a.Expr, b.Expr), func(x []float64) float64 { return min(a.at(x), b.at(x)) }}
	}
	return value{s.Max(0, a.Expr, b.Expr, c.Expr), func(x []float64) float64 { return max(a.at(x), b.at(x), c.at(x)) }}
}

func (s *sampler) piecewise(a value) value {
	points := []Point{{-2, float64(s.IntN(5))}}
	for i := range 1 + s.IntN(3) {
		points = append(points, Point{points[i].X + float64(1+s.IntN(2)), float64(s.IntN(5))})
	}
	return value{s.Piecewise(0, a.Expr, points), func(x []float64) float64 {
		i := 1
		for i < len(points)-1 && a.at(x) > points[i].X {
			i++
		}
		p, q := points[i-1], points[i]
		return p.Y + (a.at(x)-p.X)*(q.Y-p.Y)/(q.X-p.X)
	}}
}

func (s *sampler) claim(depth int) claim {
	if depth == 0 || s.IntN(4) == 0 {
		a, relation := s.argument(depth), Relation(s.IntN(6))
		return claim{Compare(a.Expr, relation, Expr{}), func(x []float64) bool {
			below, above := a.at(x) < -tolerance, a.at(x) > tolerance
			return [...]bool{AtMost: !above, AtLeast: !below, Equal: !below && !above, Below: below, Above: above, Unequal: below || above}[relation]
		}}
	}
	a, b := s.claim(depth-1), s.claim(depth-1)
	return []claim{
		{And(a.Condition, b.Condition), func(x []float64) bool { return a.at(x) && b.at(x) }},
		{Or(a.Condition, b.Condition), func(x []float64) bool { return a.at(x) || b.at(x) }},
		{Implies(a.Condition, b.Condition), func(x []float64) bool { return !a.at(x) || b.at(x) }},
		{Equivalent(a.Condition, b.Condition), func(x []float64) bool { return a.at(x) == b.at(x) }},
		{Not(a.Condition), func(x []float64) bool { return !a.at(x) }},
	}[s.IntN(5)]
}

// use puts a value into an objective, a row or both, to push it one way or both ways.
func (s *sampler) use(v value) {
	where := s.IntN(4)
	for range where % 3 {
		sense := []model.Sense{model.Maximize, model.Minimize}[s.IntN(2)]
		s.model.Objectives = append(s.model.Objectives, model.Objective{Sense: sense, Terms: v.Terms, Constant: v.Constant})
		s.goals = append(s.goals, v)
	}
	if where != 2 {
		limit := float64(s.IntN(4) - 1)
		span := []interval{{math.Inf(-1), limit}, {limit, math.Inf(1)}, {limit, limit + 1}}[s.IntN(3)]
		s.model.Constraints = append(s.model.Constraints, model.Constraint{Terms: v.Terms, Lower: span.low - v.Constant, Upper: span.high - v.Constant})
		s.rules = append(s.rules, func(x []float64) bool { return span.low-tolerance <= v.at(x) && v.at(x) <= span.high+tolerance })
	}
}

func (s *sampler) add(construct string) {
	switch construct {
	case "condition":
		c := s.claim(2)
		s.Require(0, "rule", c.Condition)
		s.rules = append(s.rules, c.at)
	case "semi-continuous":
		v := s.model.Variables[0]
		s.SemiContinuous(0, 0)
		s.rules = append(s.rules, func(x []float64) bool { return x[0] == 0 || v.Lower <= x[0] && x[0] <= v.Upper })
	case "SOS":
		order, members := 1+s.IntN(2), s.Perm(ownVariables)
		s.SOS(0, "set", order, members)
		s.rules = append(s.rules, func(x []float64) bool {
			first := slices.IndexFunc(members, func(j int) bool { return x[j] != 0 })
			return first < 0 || !slices.ContainsFunc(members[min(first+order, len(members)):], func(j int) bool { return x[j] != 0 })
		})
	default:
		s.use(s.function(construct, 1))
	}
}

// completions calls visit with every way to give the auxiliary variables from j on
// values that meet the rows. It tries each multiple of a variable's step.
func completions(m *model.Model, steps []float64, x []float64, j int, visit func()) {
	for _, c := range m.Constraints {
		var span interval
		for _, t := range c.Terms {
			own := interval{m.Variables[t.Variable].Lower, m.Variables[t.Variable].Upper}
			if t.Variable < j {
				own = interval{x[t.Variable], x[t.Variable]}
			}
			span = span.plus(own.times(t.Coefficient))
		}
		if span.low > c.Upper+tolerance || span.high < c.Lower-tolerance {
			return
		}
	}
	if j == len(x) {
		visit()
		return
	}
	for k := math.Ceil(m.Variables[j].Lower/steps[j] - tolerance); k*steps[j] <= m.Variables[j].Upper+tolerance; k++ {
		x[j] = k * steps[j]
		completions(m, steps, x, j+1, visit)
	}
}

// check holds the linear model to the one as written, at one point: it is feasible in
// both or in neither, no completion beats the true objectives, and one reaches them all.
func (s *sampler) check(steps, x []float64) error {
	feasible := !slices.ContainsFunc(s.rules, func(rule func([]float64) bool) bool { return !rule(x) })
	var found, reached, beaten bool
	completions(s.model, steps, x, ownVariables, func() {
		exact := true
		for i, o := range s.model.Objectives {
			gain := o.Sense.Sign() * (total(o.Terms, x) + o.Constant - s.goals[i].at(x))
			exact, beaten = exact && gain > -tolerance, beaten || gain > tolerance
		}
		found, reached = true, reached || exact
	})
	if found != feasible || reached != feasible || beaten {
		return fmt.Errorf("at %v: feasible %t, but found %t, reached %t, beaten %t", x[:ownVariables], feasible, found, reached, beaten)
	}
	return nil
}

// checkEverywhere applies the logic, and checks every point of a grid over the model's own variables.
func (s *sampler) checkEverywhere() (fault error) {
	own := &model.Model{Variables: slices.Clone(s.model.Variables[:ownVariables])}
	if v := &s.model.Variables[1]; s.IntN(2) == 0 { // leave its bounds to be implied
		s.model.Constraints = append(s.model.Constraints, model.Constraint{Terms: []model.Term{{Variable: 1, Coefficient: -2}}, Lower: -2 * v.Upper, Upper: -2 * v.Lower})
		v.Lower, v.Upper = math.Inf(-1), math.Inf(1)
	}
	if err := s.Apply(); err != nil {
		if s.halves && strings.Contains(err.Message, "strict") {
			return nil
		}
		return err
	}
	own.Variables[0] = s.model.Variables[0] // which is wider if it is semi-continuous
	steps, known := make([]float64, len(s.model.Variables)), findSteps(s.model, s.definitions)
	for j, v := range s.model.Variables {
		switch {
		case v.Integer:
			steps[j] = 1
		case j < ownVariables:
			steps[j] = 0.5
		case s.halves:
			steps[j] = 0.25
		case known[j] != nil:
			steps[j] = float(known[j])
		default:
			steps[j] = 1.0 / 36
		}
	}
	x := make([]float64, len(steps))
	completions(own, steps, x[:ownVariables], 0, func() { fault = cmp.Or(fault, s.check(steps, x)) })
	return fault
}

func TestEachConstructMatchesEnumeration(t *testing.T) {
	for _, construct := range append([]string{"condition", "semi-continuous", "SOS"}, functions...) {
		t.Run(construct, func(t *testing.T) {
			for seed := range uint64(160) {
				s := newSampler(seed)
				s.add(construct)
				if err := s.checkEverywhere(); err != nil {
					t.Fatalf("seed %d: %v\n%+v", seed, err, *s.model)
				}
			}
		})
	}
}

func continuous(names ...string) *model.Model {
	m := &model.Model{}
	for _, name := range names {
		m.Variables = append(m.Variables, model.Variable{Name: name, Lower: math.Inf(-1), Upper: math.Inf(1)})
	}
	return m
}

func optimize(m *model.Model, sense model.Sense, e Expr) {
	m.Objectives = append(m.Objectives, model.Objective{Sense: sense, Terms: e.Terms})
}

func TestConvexUsesNeedNeitherBinariesNorBounds(t *testing.T) {
	m := continuous("x", "y")
	b := New(m)
	optimize(m, model.Minimize, b.Max(0, b.Abs(0, Variable(0)), Variable(1)))
	optimize(m, model.Maximize, b.Min(0, Variable(0), b.Piecewise(0, Variable(1), []Point{{0, 0}, {1, 3}, {2, 4}})))
	if err := b.Apply(); err != nil {
		t.Fatal(err)
	}
	if slices.ContainsFunc(m.Variables, func(v model.Variable) bool { return v.Integer }) {
		t.Errorf("the model has integer variables: %v", m.Variables)
	}
}

func TestAMissingBoundIsNamedAndAnImpliedOneServes(t *testing.T) {
	for _, implied := range []bool{false, true} {
		m := continuous("x", "y")
		m.Variables[0].Lower, m.Variables[1].Lower, m.Variables[0].Upper = 0, 0, 5
		if implied {
			m.Constraints = []model.Constraint{{Terms: []model.Term{{Variable: 0, Coefficient: 1}, {Variable: 1, Coefficient: 2}}, Lower: math.Inf(-1), Upper: 9}}
		}
		b := New(m)
		optimize(m, model.Maximize, b.Max(7, Variable(0), b.Abs(3, Variable(1))))
		err := b.Apply()
		if implied && err != nil || !implied && (err == nil || err.At != 7 || !strings.Contains(err.Message, "an upper bound on y")) {
			t.Errorf("with an implied bound %t, the error is %v", implied, err)
		}
	}
}

func TestWhatCannotBeLinearIsRefused(t *testing.T) {
	for want, build := range map[string]func(*Builder){
		"neither x nor y":        func(b *Builder) { b.Product(0, Variable(0), Variable(1)) },
		"strict inequality on x": func(b *Builder) { b.Require(0, "", Compare(b.Abs(0, Variable(0)), Unequal, Expr{Constant: 1})) },
		"in order of x":          func(b *Builder) { b.Piecewise(0, Variable(0), []Point{{1, 0}, {0, 0}}) },
	} {
		b := New(continuous("x", "y"))
		build(b)
		if err := b.Apply(); err == nil || !strings.Contains(err.Message, want) {
			t.Errorf("the error is %v, want %q", err, want)
		}
	}
}

func TestAJumpTakesEitherValue(t *testing.T) {
	m := &model.Model{Variables: []model.Variable{{Name: "x", Upper: 3, Integer: true}}}
	b := New(m)
	y := b.Piecewise(0, Variable(0), []Point{{0, 0}, {1, 1}, {1, 5}, {2, 5}})
	optimize(m, model.Maximize, y)
	optimize(m, model.Minimize, y)
	if err := b.Apply(); err != nil {
		t.Fatal(err)
	}
	var got []Point
	x := make([]float64, len(m.Variables))
	completions(m, slices.Repeat([]float64{1}, len(x)), x, 0, func() { got = append(got, Point{x[0], total(y.Terms, x)}) })
	if want := []Point{{0, 0}, {1, 1}, {1, 5}, {2, 5}, {3, 5}}; !slices.Equal(slices.Compact(got), want) {
		t.Errorf("the graph is %v, want %v", got, want)
	}
}
