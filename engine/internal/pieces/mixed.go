package pieces

import (
	"context"
	"fmt"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"paretoscope/engine/internal/search"
)

// Mixed finds the whole front of a mixed-integer program with two objectives.
func Mixed(s *search.Search) error {
	if err := s.FindIdeal(); err != nil {
		return err
	}
	m := &mixedSearch{job: newJob(s), byKey: map[string]*assignment{}, logged: map[*solution]bool{}, proven: map[*solution]bool{}}
	defer m.close()
	m.shape = m.front
	m.keepToFloor()
	for column, integer := range m.problem.Integer {
		if integer {
			m.integers = append(m.integers, int32(column))
		}
	}
	if err := m.resume(); err != nil {
		return err
	}
	first := m.tracer(s.Context(), 0)
	if len(m.settled) == 0 {
		if err := first.settleEnds(); err != nil {
			return err
		}
	}
	for _, open := range m.domain.without(m.settled) {
		m.tasks = append(m.tasks, stretch{interval: open})
	}
	err := m.whileShowing(func() error {
		if err := m.changed(); err != nil {
			return err
		}
		if err := m.parallel(m.work); err != nil {
			return err
		}
		return first.traceTies()
	})
	m.report()
	return err
}

// A mixedSearch keeps a pool of assignments of the integer columns. Each has a convex
// front, and the front of the model is the upper envelope of those of all assignments.
// A stretch of the pool's envelope is settled once a mixed-integer program has shown
// that no other assignment rises above it, and the pool's own are traced there.
type mixedSearch struct {
	*job
	frame
	integers []int32
	// domain reaches past both ends of the front.
	domain         interval
	linearPrograms atomic.Int64
	family         sync.Map // of the probes' problems

	queue[stretch]
	pool    []*assignment // those that have a vertex
	byKey   map[string]*assignment
	settled []interval
	// proven holds vertices that are non-dominated, though the front around them is not settled.
	proven map[*solution]bool
	logged map[*solution]bool
	// widest is the widest margin that a proof has needed.
	widest  float64
	repairs int
}

// A stretch is a part of the envelope that is still to be settled.
type stretch struct {
	interval
	// near holds the assignments that mattered in the stretch that this one came from.
	near []*assignment
	// setbacks weighs the solves that did not raise the envelope.
	setbacks int
	// widened counts the times that the solver's tolerance was too wide for the margin.
	widened int
}

func (m *mixedSearch) tracer(ctx context.Context, worker int) *tracer {
	return &tracer{mixedSearch: m, ctx: ctx, solver: m.linear[worker]}
}

// assignment returns the one assignment with the integer values of s.
func (m *mixedSearch) assignment(s *solution) *assignment {
	a, key := assignmentOf(m.dense(s), m.integers)
	m.Lock()
	defer m.Unlock()
	if m.byKey[key] == nil {
		m.byKey[key] = a
	}
	return m.byKey[key]
}

func (m *mixedSearch) addVertex(a *assignment, v vertex) {
	m.Lock()
	defer m.Unlock()
	before := a.chain()
	if a.known.Store(new(before.with(v))); len(before) == 0 {
		m.pool = append(m.pool, a)
	}
}

// snapshot returns the pool and the settled intervals, neither of which changes.
func (m *mixedSearch) snapshot() ([]*assignment, []interval) {
	m.Lock()
	defer m.Unlock()
	return slices.Clip(m.pool), m.settled
}

// settleEnds sets the frame, and settles what lies beyond the best point in each objective.
func (w *tracer) settleEnds() error {
	ends, err := w.ends()
	if err != nil {
		return err
	}
	w.frame = frame{[2]float64(w.Top), [2]float64(unitsOf(ends, w.Top))}
	right, left := w.knot(ends[0].z), w.knot(ends[1].z)
	w.domain = interval{min(left.t, right.t) - 1, max(left.t, right.t) + 1}
	beyond := []interval{{right.t, w.domain.To}, {w.domain.From, left.t}}
	if right.t-left.t <= w.margin(0) {
		beyond = []interval{w.domain, w.domain}
	}
	note := mixedNote{Frame: &w.frame, Domain: &w.domain, Settled: beyond}
	var assignments []*assignment
	for k, slope := range []float64{-1, 1} {
		a, err := w.adopt(ends[k], slope)
		if err != nil {
			return err
		}
		assignments = append(assignments, a)
	}
	for k, over := range beyond {
		if _, err := w.trace(assignments, over, flat); err != nil {
			return err
		}
		c := assignments[k].chain()
		if end := c[(1-k)*(len(c)-1)]; math.Abs(end.t-w.knot(ends[k].z).t) <= w.margin(0) {
			w.proven[end.solution] = true
		}
	}
	w.record(nil, note, assignments)
	return nil
}

// outlineWidth is the width down to which the widest stretch goes first. After that a
// worker keeps to the stretches beside its last, so that whole parts of the front are proven early.
const outlineWidth = 0.25

func (m *mixedSearch) work(ctx context.Context, worker int) error {
	w := m.tracer(ctx, worker)
	var last interval
	choose := func() int {
		widest, nearest := -1, -1
		for i, s := range m.tasks {
			if s.width() > outlineWidth && (widest < 0 || s.width() > m.tasks[widest].width()) {
				widest = i
			}
			if nearest < 0 || s.distance(last) <= m.tasks[nearest].distance(last) {
				nearest = i
			}
		}
		if widest >= 0 {
			return widest
		}
		return nearest
	}
	return m.serve(ctx, choose, func(s stretch) error {
		last = s.interval
		if err := w.search(s); err != nil {
			return err
		}
		return m.changed()
	})
}

// traceTies follows each assignment of the front along its neighbours, as far as it ties with them.
func (w *tracer) traceTies() error {
	for {
		pool, _ := w.snapshot()
		runs, before := runsOf(pool, w.domain), w.linearPrograms.Load()
		for i, r := range runs {
			around := runs[max(0, i-1):min(len(runs), i+2)]
			over := interval{around[0].From, around[len(around)-1].To}
			var rivals []*assignment
			for _, rival := range around {
				rivals = append(rivals, rival.assignment)
			}
			if w.beyondCap(envelopeOf(rivals, r.interval)) {
				continue
			}
			if err := w.traceOne(r.assignment, rivals, over, flat); err != nil {
				return err
			}
		}
		if w.linearPrograms.Load() == before {
			return nil
		}
	}
}

// report tells of whatever was out of the ordinary.
func (m *mixedSearch) report() {
	// A margin up to this is what solvers' tolerances leave of any front.
	const usualMargin = 1e-5
	if m.widest > usualMargin {
		m.Doubts = append(m.Doubts, fmt.Sprintf(
			"The solver's tolerances blur a part of the front, where a solution may be better than the pieces by up to %.2g%% of each range.", 100*m.widest))
	}
	if m.repairs > 0 {
		m.Remarks = append(m.Remarks, fmt.Sprintf("A later point proved %d of the solver's answers wrong, and the search was repaired.", m.repairs))
	}
}
