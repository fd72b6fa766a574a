package pieces

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

const (
	// crowd is the most assignments on the envelope that one solve tries to settle.
	crowd = 4
	// leastProgress is the share of a stretch that is worth settling or splitting off.
	leastProgress = 0.05
	// A solve that does not raise the envelope is one setback, or bigSetback if it settles nothing
	// either. From maxSetbacks on, cuts are of no use here: many assignments tie, or none can be cut.
	bigSetback, maxSetbacks = 3, 6
	// boundWidth is the least width of a stretch whose solve is kept for the gap of a stopped run.
	boundWidth = 1.0 / 64
	// widestMargin is where the search gives up.
	widestMargin = 1e-2
	maxRepairs   = 20
)

// margin is how much better in each objective a solution must be to count, after
// the solver has mistaken one that is not some number of times.
func (m *mixedSearch) margin(widened int) float64 {
	const least, most, solverTolerance = 1e-7, 4e-7, 1e-5
	return min(max(solverTolerance/min(m.Units[0], m.Units[1]), least), most) * math.Pow(4, float64(widened))
}

// beyondCap reports whether all of an envelope is better than the user's ranges allow.
func (m *mixedSearch) beyondCap(envelope curve) bool {
	return m.values(envelope[0])[0] > m.Cap[0]+apart*m.Units[0] || m.values(envelope[len(envelope)-1])[1] > m.Cap[1]+apart*m.Units[1]
}

// nearby returns the assignments that may matter in a stretch. Leaving one out
// costs a solve at worst, since only those that are cut escape the solver.
func (m *mixedSearch) nearby(s stretch) []*assignment {
	pool, _ := m.snapshot()
	envelope := envelopeOf(pool, s.interval)
	r, touching := regionAbove(envelope), -10*m.margin(s.widened)
	return slices.DeleteFunc(slices.Clone(pool), func(a *assignment) bool {
		c := a.chain()
		if c.extent().distance(s.interval) <= s.width() || slices.Contains(s.near, a) {
			return r.lead(c.outer(r.over)) < touching
		}
		return r.lead(c.inner(r.over)) < touching
	})
}

// requeue adds parts of a stretch to the tasks.
func (m *mixedSearch) requeue(s stretch, parts ...interval) {
	m.Lock()
	defer m.Unlock()
	for _, s.interval = range parts {
		m.tasks = append(m.tasks, s)
	}
	m.wake.Broadcast()
}

func (i interval) split(t float64) []interval { return []interval{{i.From, t}, {t, i.To}} }

// search settles what it can of a stretch with at most one mixed-integer program, and requeues the rest.
func (w *tracer) search(s stretch) error {
	s.near = w.nearby(s)
	if w.beyondCap(envelopeOf(s.near, s.interval)) {
		w.record(nil, mixedNote{Settled: []interval{s.interval}}, s.near)
		return nil
	}
	tolerance, margin := roughness(s.interval), w.margin(s.widened)
	if s.setbacks >= maxSetbacks || tolerance < margin {
		tolerance = flat
	}
	envelope, err := w.trace(s.near, s.interval, tolerance)
	if err != nil {
		return err
	}
	if s.setbacks >= maxSetbacks {
		part := tightPart(envelope, margin/2)
		w.requeue(s, s.without([]interval{part})...)
		s.interval, envelope = part, envelope.on(part)
	} else if runs := runsOf(s.near, s.interval); len(runs) > crowd && !w.finite() {
		w.requeue(s, s.split(runs[len(runs)/2].middle())...)
		return nil
	}
	r := regionAbove(envelope)
	if w.implied(r) {
		return w.settle(s, nil, s.interval)
	}
	p, err := w.probe(r, s.near, margin)
	if err != nil {
		return err
	}
	if s.width() > boundWidth {
		w.bound(p)
	}
	if p.best == nil {
		return w.settle(s, p, s.interval)
	}
	return w.proceed(s, p, envelope, tolerance)
}

// implied reports whether a region needs no solve, as when its stretch only runs level
// or sheer from a settled place.
func (m *mixedSearch) implied(r region) bool {
	_, settled := m.snapshot()
	slack := m.margin(0) / 4
	return slices.ContainsFunc(settled, func(i interval) bool { return i.holds(r.over.From+slack, r.over.To-slack) })
}

// settle traces the envelope over some parts of a stretch, where no unknown assignment rises above it.
func (w *tracer) settle(s stretch, p *probe, parts ...interval) error {
	for _, part := range parts {
		if _, err := w.trace(s.near, part, flat); err != nil {
			return err
		}
	}
	note := mixedNote{Settled: parts}
	if len(parts) > 0 && s.widened > 0 {
		note.Margin = w.margin(s.widened)
	}
	w.record(w.describe(p, s.near), note, s.near)
	return nil
}

// proceed takes in the solutions of a probe that has some.
func (w *tracer) proceed(s stretch, p *probe, before curve, tolerance float64) error {
	for _, found := range p.found {
		a, err := w.adopt(found, p.slope)
		if err != nil {
			return err
		}
		if err := w.holdAgainstSettled(a, p.slope); err != nil {
			return err
		}
		if !slices.Contains(s.near, a) {
			s.near = append(slices.Clip(s.near), a)
		}
	}
	envelope, err := w.trace(s.near, s.interval, tolerance)
	if err != nil {
		return err
	}
	if !w.proveBest(p) {
		w.Offer(w.dense(p.best))
	}

	// No assignment but those that were cut is above the line through the optimum.
	optimum := w.knot(p.best.z)
	parts := envelope.reaches(line(p.slope, optimum.level(p.slope), s.interval), 3*p.margin)
	parts = slices.DeleteFunc(parts, func(part interval) bool { return part.width() < leastProgress*s.width() })
	if err := w.settle(s, p, parts...); err != nil {
		return err
	}
	rest, raised := s.without(parts), envelope.lead(before) > p.margin/2
	switch {
	case raised && s.setbacks < maxSetbacks:
		s.setbacks = 0
	case raised:
	case s.setbacks >= maxSetbacks:
		// The region lay on the envelope, so the solution is only within the solver's tolerance of it.
		if s.widened++; w.margin(s.widened) > widestMargin {
			return errors.New("its tolerances are too wide to tell the points of this front apart; the model may be badly scaled")
		}
	case p.depth <= p.margin:
		s.setbacks = maxSetbacks
	case len(parts) > 0:
		s.setbacks++
	default:
		s.setbacks += bigSetback
	}
	if inside := leastProgress * s.width(); len(parts) == 0 && s.setbacks < maxSetbacks {
		if s.holds(optimum.t-inside, optimum.t+inside) {
			rest = s.split(optimum.t)
		} else if !raised {
			rest = s.split(s.middle())
		}
	}
	w.requeue(s, rest...)
	return nil
}

// proveBest marks the best vertex of a probe as non-dominated if it is. Whatever
// dominated it would lie in the region, with a better sum, and so would have been cut.
func (w *tracer) proveBest(p *probe) bool {
	v := w.assignment(p.best).chain().best(p.slope)
	inside := min(v.u()-p.corner.u(), v.v()-p.corner.v()) > 2*p.margin
	if !inside || 1-math.Abs(p.slope) < 1000*p.margin || v.level(p.slope) < w.knot(p.best.z).level(p.slope)-p.margin {
		return false
	}
	for _, a := range p.cut {
		if a.chain().outer(interval{v.t, v.t})[0].s > v.s-p.margin {
			return false
		}
	}
	w.Lock()
	defer w.Unlock()
	w.proven[v.solution] = true
	delete(w.logged, v.solution)
	return true
}

// holdAgainstSettled opens a settled part of the front again if an assignment rises above it, which shows a solver's error.
func (w *tracer) holdAgainstSettled(a *assignment, slope float64) error {
	v := a.chain().best(slope)
	pool, settled := w.snapshot()
	i := slices.IndexFunc(settled, func(i interval) bool { return i.holds(v.t, v.t) })
	rivals := slices.DeleteFunc(slices.Clone(pool), func(rival *assignment) bool { return rival == a })
	if i < 0 || len(rivals) == 0 {
		return nil
	}
	w.Lock()
	tolerated, logged := 100*max(w.widest, w.margin(0)), w.logged[v.solution]
	w.Unlock()
	envelope := envelopeOf(rivals, interval{v.t, v.t})
	if logged || w.beyondCap(envelope) || v.s <= envelope[0].s+tolerated {
		return nil
	}
	repairs := w.record(nil, mixedNote{Reopened: &settled[i]}, []*assignment{a})
	if repairs > maxRepairs {
		return fmt.Errorf("the solver contradicted itself %d times; the model may be badly scaled", repairs)
	}
	w.requeue(stretch{near: []*assignment{a}}, settled[i])
	return nil
}
