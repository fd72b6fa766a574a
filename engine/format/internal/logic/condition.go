package logic

import "slices"

// A Relation compares two expressions.
type Relation uint8

// The relations. The last three can be required only of expressions that move in
// steps, as those of integer variables do.
const (
	AtMost Relation = iota
	AtLeast
	Equal
	Below
	Above
	Unequal
)

// A Condition is true or false of a solution.
type Condition struct {
	kind  conditionKind
	form  form // of a comparison with 0
	parts []Condition
}

type conditionKind uint8

// Negation is pushed down to the comparisons, so these are all the kinds.
const (
	all conditionKind = iota
	some
	notPositive
	negative
	isZero
	notZero
)

// Compare returns the condition that left stands in a relation to right.
func Compare(left Expr, relation Relation, right Expr) Condition {
	f := formOf(left).minus(formOf(right))
	if relation == AtLeast || relation == Above {
		f = f.negated()
	}
	kinds := [...]conditionKind{AtMost: notPositive, AtLeast: notPositive, Equal: isZero, Below: negative, Above: negative, Unequal: notZero}
	return Condition{kind: kinds[relation], form: f}
}

// And holds if all of its parts do.
func And(parts ...Condition) Condition { return Condition{kind: all, parts: slices.Clone(parts)} }

// Or holds if one of its parts does.
func Or(parts ...Condition) Condition { return Condition{kind: some, parts: slices.Clone(parts)} }

// Implies holds unless premise does and conclusion does not.
func Implies(premise, conclusion Condition) Condition { return Or(Not(premise), conclusion) }

// Equivalent holds if both conditions do, or neither.
func Equivalent(a, b Condition) Condition { return And(Implies(a, b), Implies(b, a)) }

// Not holds if c does not.
func Not(c Condition) Condition {
	opposites := [...]conditionKind{all: some, some: all, notPositive: negative, negative: notPositive, isZero: notZero, notZero: isZero}
	not := Condition{kind: opposites[c.kind], form: c.form.negated()}
	for _, part := range c.parts {
		not.parts = append(not.parts, Not(part))
	}
	return not
}

// holdsAt reports whether a comparison holds when its form has this value.
func (c Condition) holdsAt(value *rational) bool {
	switch c.kind {
	case notPositive:
		return value.Sign() <= 0
	case negative:
		return value.Sign() < 0
	}
	return (value.Sign() == 0) == (c.kind == isZero)
}

type requirement struct {
	at         int
	what, name string
	condition  Condition
}

// Require makes c a constraint, whose rows get this name.
func (b *Builder) Require(at int, name string, c Condition) {
	b.requirements = append(b.requirements, requirement{at, "this condition", name, c})
}

// Truth returns 1 where c holds, and 0 elsewhere.
func (b *Builder) Truth(at int, c Condition) Expr {
	return Variable(b.define(at, "condition", "", truth{c}))
}

type truth struct{ condition Condition }

func (truth) span(box) interval      { return interval{0, 1} }
func (truth) step(lattice) *rational { return one }
func (truth) arguments() []form      { return nil }

func (f truth) hold(l *linearizer, t form, pushed direction) {
	if pushed&up != 0 {
		l.enforce(f.condition, t.complement())
	}
	if pushed&down != 0 {
		l.enforce(Not(f.condition), t)
	}
}

// enforce makes c hold wherever excuse, a whole number that is never negative, is 0.
func (l *linearizer) enforce(c Condition, excuse form) {
	if l.err != nil {
		return
	}
	if literal, ok := l.literal(c); ok {
		l.atMost(literal.plus(excuse).complement(), form{})
		return
	}
	switch c.kind {
	case all:
		for _, part := range c.parts {
			l.enforce(part, excuse)
		}
	case some, notZero:
		l.enforceOne(l.alternatives(c, nil), excuse)
	case notPositive:
		l.atMost(c.form, excuse)
	case isZero:
		l.atMost(c.form, excuse)
		l.atMost(c.form.negated(), excuse)
	case negative:
		l.below(c.form, excuse)
	}
}

// alternatives appends the conditions of which one must hold for c to.
func (l *linearizer) alternatives(c Condition, list []Condition) []Condition {
	_, isLiteral := l.literal(c)
	switch {
	case c.kind == some:
		for _, part := range c.parts {
			list = l.alternatives(part, list)
		}
		return list
	case c.kind == notZero && !isLiteral:
		return append(list, Condition{kind: negative, form: c.form}, Condition{kind: negative, form: c.form.negated()})
	}
	return append(list, c)
}

// enforceOne makes one of the alternatives hold. A literal excuses the others by
// itself, and each of those but the last gets a binary that does.
func (l *linearizer) enforceOne(alternatives []Condition, excuse form) {
	excuses := []form{excuse}
	var open []Condition
	for _, c := range alternatives {
		switch literal, ok := l.literal(c); {
		case !ok:
			open = append(open, c)
		case len(literal.terms) == 0 && literal.constant().Sign() > 0:
			return
		default:
			excuses = append(excuses, literal)
		}
	}
	if len(open) == 0 {
		l.atMost(sum(excuses...).complement(), form{})
		return
	}
	for _, c := range open[1:] {
		chosen := l.binary()
		l.enforce(c, chosen.complement())
		excuses = append(excuses, chosen)
	}
	l.enforce(open[0], sum(excuses...))
}

// literal returns a form that is 1 where c holds and 0 elsewhere, if that takes no new
// variable: c compares a binary, or the bounds settle it.
func (l *linearizer) literal(c Condition) (form, bool) {
	if c.kind == all || c.kind == some {
		return form{}, false
	}
	truthAt := func(value *rational) form {
		if c.holdsAt(value) {
			return number(one)
		}
		return form{}
	}
	if len(c.form.terms) == 0 {
		return truthAt(c.form.constant()), true
	}
	if low, high, ok := l.twoValued(c.form); ok {
		if c.holdsAt(low) == c.holdsAt(high) {
			return truthAt(low), true
		} else if c.holdsAt(high) {
			return indicator(c.form, low, high), true
		}
		return indicator(c.form, low, high).complement(), true
	}
	const margin = 1e-6 // for the rounding in a span
	switch span := l.declared.span(c.form); {
	case span.low > margin, span.low == 0 && c.kind == negative:
		return truthAt(one), true
	case span.high < -margin:
		return truthAt(minusOne), true
	}
	return form{}, false
}

// atMost makes f ≤ 0 wherever excuse is 0. Elsewhere f is at most the greatest of
// limits, which is f itself if none is given.
func (l *linearizer) atMost(f, excuse form, limits ...form) {
	if l.err != nil || l.declared.span(f).high <= 0 || l.declared.span(excuse).low >= 1 {
		return
	}
	if len(excuse.terms) > 0 {
		if len(limits) == 0 {
			limits = []form{f}
		}
		f = f.minus(excuse.times(l.bigM(limits...)))
	}
	l.row(f, AtMost)
}

// below makes f < 0 wherever excuse is 0, by asking for the next value that f can take.
func (l *linearizer) below(f, excuse form) {
	step := l.steps.ofTerms(f)
	if step == nil {
		i := slices.IndexFunc(f.terms, func(t term) bool { return l.steps[t.variable] == nil })
		l.fail("%s needs a strict inequality on %s, which is continuous, so no solver can hold it exactly; "+
			"make it integer, or use < or > in a premise and <=, >= or = in what must hold", l.what, l.continuousWithin(f.terms[i].variable))
		return
	}
	gap := new(rational).Add(floorTo(f.constant(), step), step)
	l.atMost(form{f.terms, gap}, excuse)
}

// continuousWithin names a continuous variable of the model's own that j is or depends on.
func (l *linearizer) continuousWithin(j int) string {
	if l.defined[j] != nil {
		for _, argument := range l.defined[j].arguments() {
			if i := slices.IndexFunc(argument.terms, func(t term) bool { return l.steps[t.variable] == nil }); i >= 0 {
				return l.continuousWithin(argument.terms[i].variable)
			}
		}
	}
	return l.model.Variables[j].Name
}
