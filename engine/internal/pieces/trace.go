package pieces

import (
	"context"
	"errors"
	"math"
)

// A tracer is a worker of the mixed search. It finds the assignments' vertices by
// linear programs, and only where they may reach the envelope.
type tracer struct {
	*mixedSearch
	ctx    context.Context
	solver *linearSolver
}

// envelopeOf returns the border of what some assignments are known to dominate.
func envelopeOf(assignments []*assignment, over interval) curve {
	curves := make([]curve, len(assignments))
	for i, a := range assignments {
		curves[i] = a.chain().inner(over)
	}
	return upper(curves)
}

// adopt returns the assignment of a solution, which has its optimum for a slope.
func (w *tracer) adopt(s *solution, slope float64) (*assignment, error) {
	a := w.assignment(s)
	if w.finite() {
		slope = 0
	}
	if err := w.solve(a, slope); err != nil {
		return nil, err
	}
	if len(a.chain()) == 0 { // it is feasible within the tolerance of a mixed-integer program alone
		w.addVertex(a, vertex{w.knot(s.z), s, 1, -1})
	}
	return a, nil
}

// finite reports whether an objective has no continuous column, so that each assignment has one vertex.
func (m *mixedSearch) finite() bool { return m.sizes[0].typical == 0 || m.sizes[1].typical == 0 }

// solve finds an assignment's optimum for a slope.
func (w *tracer) solve(a *assignment, slope float64) error {
	known, least := a.chain(), math.Inf(-1)
	if len(known) > 0 {
		if v := known.best(slope); v.right <= slope && slope <= v.left {
			w.addVertex(a, vertex{v.knot, v.solution, slope, slope})
			return nil
		}
		least = w.sum(slope, known.best(slope).knot) - shortfall
	}
	best, err := w.solver.maximize(w.ctx, a, w.weights(slope), least)
	switch {
	case err != nil:
		return err
	case best.ray != nil:
		return errors.New("HiGHS calls a bounded linear program unbounded")
	case best.solution != nil && w.finite():
		w.addVertex(a, vertex{w.knot(best.z), best.solution, 1, -1})
	case best.solution != nil:
		w.addVertex(a, vertex{w.knot(best.z), best.solution, slope, slope})
	}
	w.linearPrograms.Add(1)
	return nil
}

// coarsening is how much coarser each pass of trace is than the next.
const coarsening = 32

// trace finds vertices until the envelope of some assignments is known to within a
// tolerance over an interval, and returns it. Coarse passes go first, so that no
// assignment is traced finely where another will hide it.
func (w *tracer) trace(assignments []*assignment, over interval, tolerance float64) (curve, error) {
	for pass := max(tolerance, roughness(over)); ; pass = max(tolerance, pass/coarsening) {
		for _, a := range assignments {
			if err := w.traceOne(a, assignments, over, pass); err != nil {
				return nil, err
			}
		}
		if pass == tolerance {
			return envelopeOf(assignments, over), nil
		}
	}
}

// roughness is a tolerance that is small beside the bulge of a front over an interval.
func roughness(over interval) float64 { return max(flat, over.width()*over.width()/64) }

// traceOne closes the gaps of an assignment where it may come above its rivals. At
// the finest tolerance it also does where it may tie, so that chains come out whole.
func (w *tracer) traceOne(a *assignment, rivals []*assignment, over interval, tolerance float64) error {
	const firstStride, growth, mostSolves = 1e-3, 4, 200
	least := tolerance
	if tolerance <= flat {
		least = -flat
	}
	var envelope curve
	for from, stride, solves := over.From, firstStride, 0; ; {
		c := a.chain()
		i := c.gapAt(math.Nextafter(from, math.Inf(1)))
		part := c.gap(i, interval{from, over.To})
		outer := c.outerIn(i, part)
		open := outer.lead(c.inner(part)) > tolerance
		if open && envelope == nil {
			envelope = envelopeOf(rivals, over)
		}
		if !open || outer.lead(envelope) <= least {
			if from, solves = part.To, 0; from >= over.To {
				return nil
			}
			continue
		}
		if solves++; solves > mostSolves {
			return errors.New("HiGHS's answers to a linear program contradict each other; the model may be badly scaled")
		}
		if err := w.solve(a, c.nextSlope(i, part, stride)); err != nil {
			return err
		}
		if i == 0 || i == len(c) {
			stride *= growth
		}
	}
}
