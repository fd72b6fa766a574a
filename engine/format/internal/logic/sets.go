package logic

import (
	"math"
	"slices"

	"paretoscope/engine/model"
)

type semiContinuous struct{ at, variable int }

// SemiContinuous lets a variable be 0, besides what its bounds allow when Apply is called.
func (b *Builder) SemiContinuous(at, variable int) {
	b.semi = append(b.semi, semiContinuous{at, variable})
}

// widen makes the variable's bounds take in 0, and returns what keeps it out of the gap.
func (s semiContinuous) widen(m *model.Model) requirement {
	v, x := &m.Variables[s.variable], Variable(s.variable)
	r := requirement{s.at, "this semi-continuous variable", v.Name, And()}
	if v.Lower <= 0 && 0 <= v.Upper {
		return r
	}
	var within []Condition
	if !math.IsInf(v.Lower, 0) {
		within = append(within, Compare(x, AtLeast, Expr{Constant: v.Lower}))
	}
	if !math.IsInf(v.Upper, 0) {
		within = append(within, Compare(x, AtMost, Expr{Constant: v.Upper}))
	}
	r.condition = Or(Compare(x, Equal, Expr{}), And(within...))
	v.Lower, v.Upper = min(v.Lower, 0), max(v.Upper, 0)
	return r
}

type orderedSet struct {
	at        int
	name      string
	order     int
	variables []int
}

// SOS adds a special ordered set: the variables that are not 0 lie among order neighbours in the list.
func (b *Builder) SOS(at int, name string, order int, variables []int) {
	b.ordered = append(b.ordered, orderedSet{at, name, max(order, 1), slices.Clone(variables)})
}

// enforce picks at most one run of neighbours, and holds every variable outside it at 0.
func (s orderedSet) enforce(l *linearizer) {
	if len(s.variables) <= s.order {
		return
	}
	runs := make([]form, len(s.variables)-s.order+1)
	for i := range runs {
		own, ok := l.literal(Condition{kind: notZero, form: single(s.variables[i])})
		if runs[i] = own; !ok || s.order > 1 {
			runs[i] = l.binary()
		}
	}
	l.atMost(sum(runs...).minus(number(one)), form{})
	for i := 0; i < len(s.variables) && l.err == nil; i++ {
		covering := runs[max(0, i-s.order+1):min(i+1, len(runs))]
		l.enforce(Condition{kind: isZero, form: single(s.variables[i])}, sum(covering...))
	}
}
