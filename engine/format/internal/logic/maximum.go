package logic

import (
	"math"
	"slices"

	"paretoscope/engine/model"
)

// Max returns the greatest of one or more expressions. Over binaries it is their "or".
func (b *Builder) Max(at int, arguments ...Expr) Expr {
	forms := make(maximum, len(arguments))
	for i, e := range arguments {
		forms[i] = formOf(e)
	}
	return Variable(b.define(at, "max", "max", forms))
}

// Min returns the least of one or more expressions. Over binaries it is their "and".
func (b *Builder) Min(at int, arguments ...Expr) Expr {
	forms := make(maximum, len(arguments))
	for i, e := range arguments {
		forms[i] = formOf(e).negated()
	}
	return negatedVariable(b.define(at, "min", "max", forms))
}

// Abs returns the absolute value of e.
func (b *Builder) Abs(at int, e Expr) Expr {
	f := formOf(e)
	// The 0 gives the value its lower bound, and is dropped as a case.
	return Variable(b.define(at, "abs", "max", maximum{f, f.negated(), form{}}))
}

func negatedVariable(j int) Expr {
	return Expr{Terms: []model.Term{{Variable: j, Coefficient: -1}}}
}

// A maximum is the greatest of its forms.
type maximum []form

func (m maximum) arguments() []form { return m }

func (m maximum) step(steps lattice) *rational { return steps.ofValues(m...) }

func (m maximum) span(bounds box) interval {
	span := interval{math.Inf(-1), math.Inf(-1)}
	for _, f := range m {
		own := bounds.span(f)
		span = interval{max(span.low, own.low), max(span.high, own.high)}
	}
	return span
}

func (m maximum) hold(l *linearizer, t form, pushed direction) {
	cases := m.contenders(l.declared)
	if pushed&down != 0 {
		for _, f := range cases {
			l.atMost(f.minus(t), form{})
		}
	}
	if pushed&up == 0 {
		return
	}
	if limit, ok := cases.asDisjunction(l); ok {
		l.atMost(t.minus(limit), form{})
		return
	}
	// Each case but the first has a binary that picks it.
	var picks []form
	for i, f := range slices.Backward(cases) {
		var excuse form
		if i > 0 {
			picks = append(picks, l.binary())
			excuse = picks[len(picks)-1].complement()
		} else {
			excuse = sum(picks...)
		}
		if len(cases) == 2 {
			l.atMost(t.minus(f), excuse, cases[1-i].minus(f))
		} else {
			l.atMost(t.minus(f), excuse)
		}
	}
}

// contenders leaves out forms that can never exceed the others.
func (m maximum) contenders(bounds box) maximum {
	if len(m) == 3 && isNothing(m[2]) && isNothing(m[0].plus(m[1])) {
		m = m[:2]
	}
	best, floor := 0, math.Inf(-1)
	for i, f := range m {
		if low := bounds.span(f).low; low > floor {
			best, floor = i, low
		}
	}
	var kept maximum
	for i, f := range m {
		if i == best || bounds.span(f).high > floor && (len(m) > 2 || bounds.span(f.minus(m[best])).high > 0) {
			kept = append(kept, f)
		}
	}
	return kept
}

func isNothing(f form) bool { return len(f.terms) == 0 && f.constant().Sign() == 0 }

// asDisjunction returns a form that is at the common low value of the cases when all
// of them are, and otherwise at their high value or above, if they have just those two.
func (m maximum) asDisjunction(l *linearizer) (form, bool) {
	low, high, ok := l.twoValued(m[0])
	if !ok {
		return form{}, false
	}
	parts := []form{number(low)}
	for _, f := range m {
		if ownLow, ownHigh, ok := l.twoValued(f); !ok || ownLow.Cmp(low) != 0 || ownHigh.Cmp(high) != 0 {
			return form{}, false
		}
		parts = append(parts, f.minus(number(low)))
	}
	return sum(parts...), true
}
