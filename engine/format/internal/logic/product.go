package logic

import "slices"

// Product returns e times f. Apply refuses it unless one of them has only binary variables.
func (b *Builder) Product(at int, e, f Expr) Expr {
	p := product{formOf(e), formOf(f)}
	if slices.Compare(p[0].appendKey(nil), p[1].appendKey(nil)) > 0 {
		p[0], p[1] = p[1], p[0]
	}
	return Variable(b.define(at, "product", "product", p))
}

type product [2]form

func (p product) arguments() []form { return p[:] }

func (p product) step(steps lattice) *rational {
	a, b := steps.ofValues(p[0]), steps.ofValues(p[1])
	if a == nil || b == nil {
		return nil
	}
	return new(rational).Mul(a, b)
}

func (p product) span(bounds box) interval {
	a, b := bounds.span(p[0]), bounds.span(p[1])
	var corners []float64
	for _, x := range []float64{a.low, a.high} {
		for _, y := range []float64{b.low, b.high} {
			if x == 0 || y == 0 { // even if the other is infinite
				corners = append(corners, 0)
			} else {
				corners = append(corners, x*y)
			}
		}
	}
	return interval{slices.Min(corners), slices.Max(corners)}
}

// hold multiplies out the factor of binaries, and holds the product of each with the other factor.
func (p product) hold(l *linearizer, t form, pushed direction) {
	switches, other := p[0], p[1]
	first, second := l.firstNonBinary(switches), l.firstNonBinary(other)
	if first >= 0 && second >= 0 {
		l.fail("a product of variables is linear only if one factor is binary, and neither %s nor %s is",
			l.model.Variables[first].Name, l.model.Variables[second].Name)
		return
	}
	if first >= 0 || second < 0 && len(other.terms) < len(switches.terms) {
		switches, other = other, switches
	}
	// switches = base + Σ size × indicator, and so t = base × other + Σ size × (indicator × other).
	base := new(rational).Set(switches.constant())
	var sizes []*rational
	var indicators []form
	for _, s := range switches.terms {
		part := form{terms: []term{s}}
		if low, high, ok := l.twoValued(part); ok {
			sizes, indicators = append(sizes, new(rational).Sub(high, low)), append(indicators, indicator(part, low, high))
			base.Add(base, low)
		} else { // it is fixed
			base.Add(base, new(rational).Mul(s.coefficient, exact(l.declared[s.variable].low)))
		}
	}
	rest := t.minus(other.times(base))
	if len(indicators) == 1 {
		l.switched(rest.over(sizes[0]), indicators[0], other, pushed)
		return
	}
	parts := []form{rest}
	for i, on := range indicators {
		if l.err != nil {
			return
		}
		part := l.variable("product", l.implied.span(other).hull(interval{}), l.steps.ofValues(other))
		l.switched(part, on, other, pushed)
		parts = append(parts, part.times(sizes[i]).negated())
	}
	l.row(sum(parts...), Equal)
}

// firstNonBinary returns a variable of f that has more than two values, or -1.
func (l *linearizer) firstNonBinary(f form) int {
	for _, t := range f.terms {
		if _, _, ok := l.twoValued(single(t.variable)); !ok && l.declared[t.variable].low < l.declared[t.variable].high {
			return t.variable
		}
	}
	return -1
}

// switched holds t at f where on is 1, and at 0 where it is 0. These are McCormick's rows.
func (l *linearizer) switched(t, on, f form, pushed direction) {
	if pushed&up != 0 {
		l.atMost(t, on, f)
		l.atMost(t.minus(f), on.complement(), f.negated())
	}
	if pushed&down != 0 {
		l.atMost(t.negated(), on, f.negated())
		l.atMost(f.minus(t), on.complement(), f)
	}
}
