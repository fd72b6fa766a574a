// Package logic turns abs, min, max, products with a binary, piecewise-linear
// functions, logical conditions, semi-continuous variables and special ordered
// sets into linear rows, exactly.
//
// A reader calls a [Builder] as it meets each construct. A function's value is an
// auxiliary variable, which the reader uses like any other. [Builder.Apply] then
// adds the rows, once the bounds and the use of every variable are known.
//
// An auxiliary variable is held only from the side that objectives and rows push it
// to. Minimising max(x, y) thus needs t ≥ x and t ≥ y, and no binary. Putting each
// one at its true value keeps a solution feasible and makes no objective worse, so
// the front is that of the model as written.
package logic

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"paretoscope/engine/model"
)

// maxNonzeros bounds the rows that are added, since a product of two sums grows with both.
const maxNonzeros = 5_000_000

// An Expr is the sum of its terms and its constant. A variable may repeat.
type Expr struct {
	Terms    []model.Term
	Constant float64
}

// Variable returns the variable at an index of the model, as an expression.
func Variable(j int) Expr {
	return Expr{Terms: []model.Term{{Variable: j, Coefficient: 1}}}
}

// An Error says why a construct cannot be made linear.
type Error struct {
	At      int // as given with the construct
	Message string
}

func (e *Error) Error() string { return e.Message }

// A Builder collects the logic of one model. Its methods take a place, at, which
// means something only to the caller and comes back in an Error.
type Builder struct {
	// Cancelled, if set, is asked now and then whether Apply should give up.
	Cancelled func() bool

	model        *model.Model
	definitions  []definition // each after those that it uses
	shared       map[string]int
	requirements []requirement
	semi         []semiContinuous
	ordered      []orderedSet
}

// A definition makes an auxiliary variable the value of a function.
type definition struct {
	at       int
	what     string // for names and messages
	variable int
	function
}

// A function is a construct that has a value.
type function interface {
	// span bounds the value, given bounds on the variables.
	span(bounds box) interval
	// step returns a number of which the value is always a multiple, or nil.
	step(steps lattice) *rational
	// arguments returns the forms whose bounds decide the span.
	arguments() []form
	// hold adds rows that keep t from passing the value, on the sides that it is pushed to.
	hold(l *linearizer, t form, pushed direction)
}

// New returns a Builder that adds its variables and rows to m.
func New(m *model.Model) *Builder {
	return &Builder{model: m, shared: map[string]int{}}
}

// Used reports whether the model has any logic.
func (b *Builder) Used() bool {
	return len(b.definitions)+len(b.requirements)+len(b.semi)+len(b.ordered) > 0
}

// define returns the variable that stands for f. Calls with the same kind and
// arguments share one, unless the kind is empty.
func (b *Builder) define(at int, what, kind string, f function) int {
	key := []byte(kind)
	if kind != "" {
		for _, argument := range f.arguments() {
			key = argument.appendKey(key)
		}
		if j, ok := b.shared[string(key)]; ok {
			return j
		}
		b.shared[string(key)] = len(b.model.Variables)
	}
	j := len(b.model.Variables)
	b.model.Variables = append(b.model.Variables, model.Variable{Name: what, Lower: math.Inf(-1), Upper: math.Inf(1), Auxiliary: true})
	b.definitions = append(b.definitions, definition{at, what, j, f})
	return j
}

// Apply adds the rows of every construct. Call it once, when the model has all its
// objectives, rows and bounds.
func (b *Builder) Apply() *Error {
	if !b.Used() {
		return nil
	}
	requirements := slices.Clone(b.requirements)
	for _, s := range b.semi {
		requirements = append(requirements, s.widen(b.model))
	}
	l := newLinearizer(b.model, b.definitions)
	l.cancelled = b.Cancelled
	for _, r := range requirements {
		l.begin(r.at, r.what, r.name)
		l.enforce(r.condition, form{})
	}
	for _, s := range b.ordered {
		l.begin(s.at, "this special ordered set", s.name)
		s.enforce(l)
	}
	// Backwards, since the rows of a function push the functions within it.
	for _, d := range slices.Backward(b.definitions) {
		l.begin(d.at, "this "+d.what, b.model.Variables[d.variable].Name)
		if l.err != nil {
			break
		}
		d.hold(l, single(d.variable), l.pushed[d.variable])
		l.count(d.variable)
	}
	return l.err
}

// A direction is the ways in which objectives and rows gain by moving a variable.
type direction uint8

const (
	down direction = 1 << iota
	up
)

// A linearizer writes the rows of one construct after another, and keeps the first error.
type linearizer struct {
	model *model.Model
	// declared holds the variables' own bounds, which decide what rows are needed.
	// implied holds tighter ones, which only size big Ms: a row that they show to be
	// needless may be the very row that they came from.
	declared, implied box
	steps             lattice
	pushed            []direction
	defined           map[int]function
	names             map[string]bool
	serial, nonzeros  int
	cancelled         func() bool

	at         int
	what, name string
	rows       int // of the present construct
	err        *Error
}

func newLinearizer(m *model.Model, definitions []definition) *linearizer {
	l := &linearizer{
		model: m, declared: declaredBounds(m), implied: impliedBounds(m, definitions), steps: findSteps(m, definitions),
		pushed: make([]direction, len(m.Variables)), defined: map[int]function{}, names: map[string]bool{},
	}
	for _, v := range m.Variables {
		l.names[v.Name] = true
	}
	for _, d := range definitions {
		l.defined[d.variable] = d.function
		v, step := &m.Variables[d.variable], l.steps[d.variable]
		span := d.span(l.implied).rounded(step)
		v.Name = l.freshName(d.what)
		v.Integer = step != nil && step.IsInt()
		v.Lower, v.Upper = span.low, span.high
		l.declared[d.variable] = d.span(l.declared).rounded(step)
	}
	for _, o := range m.Objectives {
		l.push(o.Terms, o.Sense == model.Minimize, o.Sense == model.Maximize)
	}
	for _, c := range m.Constraints {
		l.push(c.Terms, !math.IsInf(c.Upper, 0), !math.IsInf(c.Lower, 0))
	}
	return l
}

// push records that something gains if the sum of the terms falls, or if it rises.
func (l *linearizer) push(terms []model.Term, falls, rises bool) {
	for _, t := range terms {
		if falls && t.Coefficient > 0 || rises && t.Coefficient < 0 {
			l.pushed[t.Variable] |= down
		}
		if rises && t.Coefficient > 0 || falls && t.Coefficient < 0 {
			l.pushed[t.Variable] |= up
		}
	}
}

func (l *linearizer) begin(at int, what, name string) {
	l.at, l.what, l.name, l.rows = at, what, name, 0
	if l.cancelled != nil && l.cancelled() {
		l.fail("the reading was cancelled")
	}
}

func (l *linearizer) fail(format string, args ...any) {
	if l.err == nil {
		l.err = &Error{l.at, fmt.Sprintf(format, args...)}
	}
}

func (l *linearizer) freshName(what string) string {
	for {
		l.serial++
		if name := "_" + what + strconv.Itoa(l.serial); !l.names[name] {
			return name
		}
	}
}

// variable adds an auxiliary variable that takes multiples of step, or any value if that is nil.
func (l *linearizer) variable(what string, span interval, step *rational) form {
	span = span.rounded(step)
	v := model.Variable{Name: l.freshName(what), Lower: span.low, Upper: span.high, Integer: step != nil && step.IsInt(), Auxiliary: true}
	l.model.Variables = append(l.model.Variables, v)
	l.declared, l.implied = append(l.declared, span), append(l.implied, span)
	l.steps, l.pushed = append(l.steps, step), append(l.pushed, 0)
	return single(len(l.model.Variables) - 1)
}

func (l *linearizer) binary() form {
	return l.variable("case", interval{0, 1}, one)
}

// count ties a variable whose step is a fraction to a whole number of steps, which
// lets the engine step through its values exactly.
func (l *linearizer) count(j int) {
	if step := l.steps[j]; step != nil && !step.IsInt() {
		steps := single(j).over(step)
		l.row(steps.minus(l.variable("steps", l.implied.span(steps), one)), Equal)
	}
}

// row adds f ≤ 0 or f = 0 to the model.
func (l *linearizer) row(f form, relation Relation) {
	e := f.inDecimals()
	c := model.Constraint{Name: l.name, Terms: e.Terms, Lower: math.Inf(-1), Upper: 0 - e.Constant}
	if relation == Equal {
		c.Lower = c.Upper
	}
	if l.rows++; l.rows > 1 && l.name != "" {
		c.Name += "." + strconv.Itoa(l.rows)
	}
	l.model.Constraints = append(l.model.Constraints, c)
	l.push(c.Terms, true, relation == Equal)
	if l.nonzeros += len(c.Terms); l.nonzeros > maxNonzeros {
		l.fail("making the model linear takes more than the limit of %d nonzeros; give a long sum within %s a variable of its own", maxNonzeros, l.what)
	}
}
