package logic

import (
	"math"
	"slices"
)

// A Point is a corner of a piecewise-linear function.
type Point struct{ X, Y float64 }

// Piecewise returns the value at x of the function through the points, whose first and
// last segments go on for ever. Points come in order of X. Two with the same X make a
// jump, where the function may take either value.
func (b *Builder) Piecewise(at int, x Expr, points []Point) Expr {
	f := piecewise{x: formOf(x)}
	points = slices.Compact(slices.Clone(points))
	if len(points) == 1 {
		return Expr{Constant: points[0].Y}
	}
	jumps := false
	for i := 1; i < len(points); i++ {
		from, to := points[i-1], points[i]
		f.disordered = f.disordered || to.X < from.X
		if to.X > from.X {
			f.segments = append(f.segments, segmentBetween(from, to))
			continue
		}
		jumps = true
		// A jump at either end leads to a level segment, and one between two jumps is a lone point.
		if i == 1 {
			f.segments = append(f.segments, segmentBetween(from, from))
		}
		if i == len(points)-1 || points[i+1].X == to.X {
			f.segments = append(f.segments, segmentBetween(to, to))
		}
	}
	if f.disordered = f.disordered || len(points) == 0; f.disordered {
		return Variable(b.define(at, "piecewise", "", f))
	}
	f.segments[0].from, f.segments[len(f.segments)-1].to = math.Inf(-1), math.Inf(1)
	switch {
	case !jumps && slices.IsSortedFunc(f.segments, func(a, b segment) int { return a.slope.Cmp(b.slope) }):
		return Variable(b.define(at, "piecewise", "max", f.lines(one)))
	case !jumps && slices.IsSortedFunc(f.segments, func(a, b segment) int { return b.slope.Cmp(a.slope) }):
		return negatedVariable(b.define(at, "piecewise", "max", f.lines(minusOne)))
	}
	return Variable(b.define(at, "piecewise", "", f))
}

// A piecewise function is one that is neither convex nor concave, and so no maximum or minimum of lines.
type piecewise struct {
	x          form
	segments   []segment
	disordered bool
}

type segment struct {
	from, to         float64
	slope, intercept *rational
}

func segmentBetween(from, to Point) segment {
	slope := new(rational)
	if to.X > from.X {
		slope.Sub(exact(to.Y), exact(from.Y))
		slope.Quo(slope, new(rational).Sub(exact(to.X), exact(from.X)))
	}
	return segment{from.X, to.X, slope, new(rational).Sub(exact(from.Y), new(rational).Mul(slope, exact(from.X)))}
}

func (f piecewise) lines(sign *rational) maximum {
	lines := make(maximum, len(f.segments))
	for i, s := range f.segments {
		lines[i] = f.x.times(s.slope).plus(number(s.intercept)).times(sign)
	}
	return lines
}

func (f piecewise) arguments() []form { return []form{f.x} }

func (f piecewise) step(steps lattice) *rational { return steps.ofValues(f.lines(one)...) }

func (f piecewise) span(bounds box) interval {
	const margin = 1e-9 // for the rounding in a span
	x, span := bounds.span(f.x), interval{math.Inf(1), math.Inf(-1)}
	for _, s := range f.segments {
		if part := (interval{max(x.low, s.from), min(x.high, s.to)}); part.low <= part.high+margin {
			span = span.hull(part.times(float(s.slope)).plus(interval{float(s.intercept), float(s.intercept)}))
		}
	}
	if math.IsInf(span.low, 1) {
		return interval{}
	}
	return span
}

func (f piecewise) hold(l *linearizer, t form, pushed direction) {
	if f.disordered {
		l.fail("the points of a piecewise-linear function must come in order of x, and there must be one at least")
		return
	}
	var cases []Condition
	for i, line := range f.lines(one) {
		var parts []Condition
		atMost := func(f form) { parts = append(parts, Condition{kind: notPositive, form: f}) }
		if from := f.segments[i].from; !math.IsInf(from, 0) {
			atMost(number(exact(from)).minus(f.x))
		}
		if to := f.segments[i].to; !math.IsInf(to, 0) {
			atMost(f.x.minus(number(exact(to))))
		}
		if pushed&up != 0 {
			atMost(t.minus(line))
		}
		if pushed&down != 0 {
			atMost(line.minus(t))
		}
		cases = append(cases, And(parts...))
	}
	if pushed != 0 {
		l.enforceOne(cases, form{})
	}
}
