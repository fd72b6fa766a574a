package logic

import (
	"math"
	"slices"

	"paretoscope/engine/model"
)

const (
	// hugeBound is the size from which a bound is of no use as a big M: beside it, a
	// solver's tolerance would hide whole units.
	hugeBound = 1e11
	// boundRounds is how many times bounds pass through all the rows.
	boundRounds = 10
)

type interval struct{ low, high float64 }

func (i interval) times(x float64) interval {
	switch {
	case x > 0:
		return interval{i.low * x, i.high * x}
	case x < 0:
		return interval{i.high * x, i.low * x}
	}
	return interval{}
}

func (i interval) plus(o interval) interval { return interval{i.low + o.low, i.high + o.high} }

func (i interval) hull(o interval) interval { return interval{min(i.low, o.low), max(i.high, o.high)} }

// A box holds an interval for each variable.
type box []interval

func declaredBounds(m *model.Model) box {
	b := make(box, len(m.Variables))
	for j, v := range m.Variables {
		b[j] = interval{v.Lower, v.Upper}
		if v.Integer {
			b[j] = interval{math.Ceil(v.Lower), math.Floor(v.Upper)}
		}
	}
	return b
}

func (b box) span(f form) interval {
	total := interval{float(f.constant()), float(f.constant())}
	for _, t := range f.terms {
		total = total.plus(b[t.variable].times(float(t.coefficient)))
	}
	return total
}

// A propagator tightens bounds by what rows and functions imply.
type propagator struct {
	box
	variables []model.Variable
	changed   bool
}

// impliedBounds returns bounds that every solution keeps to.
func impliedBounds(m *model.Model, definitions []definition) box {
	p := propagator{box: declaredBounds(m), variables: m.Variables, changed: true}
	for round := 0; p.changed && round < boundRounds; round++ {
		p.changed = false
		for _, d := range definitions {
			p.narrow(d.variable, d.span(p.box))
		}
		rows := slices.All(m.Constraints)
		if round%2 == 1 { // so that a chain of rows passes a bound along in either direction
			rows = slices.Backward(m.Constraints)
		}
		for _, c := range rows {
			p.atMost(c.Terms, 1, c.Upper)
			p.atMost(c.Terms, -1, -c.Lower)
		}
		for _, d := range slices.Backward(definitions) {
			if greatest, ok := d.function.(maximum); ok {
				for _, argument := range greatest {
					e := argument.minus(single(d.variable)).inDecimals()
					p.atMost(e.Terms, 1, -e.Constant)
				}
			}
		}
	}
	for _, d := range definitions {
		p.narrow(d.variable, d.span(p.box))
	}
	return p.box
}

// atMost draws the consequences of sign × terms ≤ limit.
func (p *propagator) atMost(terms []model.Term, sign, limit float64) {
	if math.IsInf(limit, 0) {
		return
	}
	least, unbounded := 0.0, 0
	for _, t := range terms {
		if low := p.box[t.Variable].times(sign * t.Coefficient).low; math.Abs(low) < hugeBound {
			least += low
		} else {
			unbounded++
		}
	}
	for _, t := range terms {
		others := least
		if low := p.box[t.Variable].times(sign * t.Coefficient).low; math.Abs(low) < hugeBound {
			if others -= low; unbounded > 0 {
				continue
			}
		}
		if unbounded <= 1 && t.Coefficient != 0 {
			p.narrow(t.Variable, interval{math.Inf(-1), limit - others}.times(1/(sign*t.Coefficient)))
		}
	}
}

// narrow keeps a variable within an interval, but leaves it one value at least: a
// model without solutions is for the solver to explain.
func (p *propagator) narrow(j int, to interval) {
	const slack = 1e-4 // a smaller gain may be rounding error, and is not worth a round
	if p.variables[j].Integer {
		to = interval{math.Ceil(to.low - slack), math.Floor(to.high + slack)}
	}
	now := &p.box[j]
	to = interval{min(to.low, now.high), max(to.high, now.low)}
	if to.low > now.low+slack && to.low < hugeBound {
		now.low, p.changed = to.low, true
	}
	if to.high < now.high-slack && to.high > -hugeBound {
		now.high, p.changed = to.high, true
	}
}

// bigM returns a number that none of the forms exceeds, and that is at least 0.
func (l *linearizer) bigM(forms ...form) *rational {
	m := 0.0
	for _, f := range forms {
		high := roundedBound(l.implied.span(f).high, l.steps.ofValues(f))
		if math.IsInf(high, 1) {
			l.blame(f)
			return zero
		}
		m = max(m, high)
	}
	return model.Exact(m)
}

// blame names the variable that lets f grow the most, looking through functions.
func (l *linearizer) blame(f form) {
	j, side := l.widest(f)
	for j >= 0 && l.defined[j] != nil {
		var arguments []form
		for _, argument := range l.defined[j].arguments() {
			if _, monotone := l.defined[j].(maximum); !monotone {
				arguments = append(arguments, argument, argument.negated())
			} else if side == up {
				arguments = append(arguments, argument)
			} else {
				arguments = append(arguments, argument.negated())
			}
		}
		j, side = l.widest(arguments...)
	}
	if j < 0 {
		l.fail("%s has numbers too large to be made linear; keep them below %g, with a larger unit if need be", l.what, float64(hugeBound))
		return
	}
	name, bound := l.model.Variables[j].Name, l.implied[j].high
	article, word, example := "an", "upper", " <= 1000"
	if side == down {
		article, word, example, bound = "a", "lower", " >= -1000", l.implied[j].low
	}
	if !math.IsInf(bound, 0) {
		article = "a tighter"
	}
	l.fail("%s needs %s %s bound on %s to be made linear; give it one, such as %s%s", l.what, article, word, name, name, example)
}

// widest returns the variable whose bound adds the most to any of the forms, and which bound that is.
func (l *linearizer) widest(forms ...form) (variable int, side direction) {
	variable, most := -1, 0.0
	for _, f := range forms {
		for _, t := range f.terms {
			if high := l.implied[t.variable].times(float(t.coefficient)).high; high > most {
				variable, most, side = t.variable, high, up
				if t.coefficient.Sign() < 0 {
					side = down
				}
			}
		}
	}
	return variable, side
}

// twoValued reports whether the declared bounds leave f just two values, and returns them.
func (l *linearizer) twoValued(f form) (low, high *rational, ok bool) {
	if len(f.terms) != 1 || l.steps[f.terms[0].variable] == nil {
		return nil, nil, false
	}
	t := f.terms[0]
	span := l.declared[t.variable]
	if span.high-span.low != 1 || !l.steps[t.variable].IsInt() || span.low != math.Trunc(span.low) {
		return nil, nil, false
	}
	low = new(rational).Mul(t.coefficient, model.Exact(span.low))
	low.Add(low, f.constant())
	high = new(rational).Add(low, t.coefficient)
	if t.coefficient.Sign() < 0 {
		low, high = high, low
	}
	return low, high, true
}

// indicator returns the form that is 0 where a two-valued f is low, and 1 where it is high.
func indicator(f form, low, high *rational) form {
	return f.minus(number(low)).over(new(rational).Sub(high, low))
}
