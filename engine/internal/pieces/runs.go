package pieces

import (
	"cmp"
	"math"
	"slices"

	"paretoscope/engine/internal/driver"
)

// A run is an interval over which one assignment makes the envelope.
type run struct {
	interval
	*assignment
	vertices chain
}

// runsOf covers the envelope of some assignments with as few runs as can be.
func runsOf(assignments []*assignment, over interval) []run {
	chains, curves := make([]chain, len(assignments)), make([]curve, len(assignments))
	for i, a := range assignments {
		chains[i] = a.chain()
		curves[i] = chains[i].inner(over)
	}
	envelope := upper(curves)
	var spans []run
	for i, c := range chains {
		// A chain that touches the envelope does so between its first and last vertices.
		extent := c.extent()
		extent = interval{min(max(extent.From, over.From), over.To), min(max(extent.To, over.From), over.To)}
		if c.inner(extent).lead(envelope) >= -flat {
			for _, span := range curves[i].reaches(envelope, flat) {
				spans = append(spans, run{span, assignments[i], c})
			}
		}
	}
	runs := longestCover(spans, over)
	for i := 1; i < len(runs); i++ {
		t := handover(runs[i-1], runs[i])
		runs[i-1].To, runs[i].From = t, t
	}
	return runs
}

// longestCover takes, from each place on, the span that reaches farthest. Among
// spans that tie it takes the least integer values, whichever was found first.
func longestCover(spans []run, over interval) (cover []run) {
	const rounding = flat / 100
	slices.SortFunc(spans, func(a, b run) int { return cmp.Compare(a.From, b.From) })
	for reached := over.From; len(spans) > 0 && (reached < over.To || cover == nil); {
		n := 1
		for n < len(spans) && spans[n].From <= reached+rounding {
			n++
		}
		best := slices.MaxFunc(spans[:n], func(a, b run) int {
			if math.Abs(a.To-b.To) > rounding {
				return cmp.Compare(a.To, b.To)
			}
			return slices.Compare(b.values, a.values)
		})
		if spans = spans[n:]; best.To > reached+rounding || cover == nil {
			cover, reached = append(cover, best), best.To
		}
	}
	return cover
}

// handover returns where one run gives way to the next, which overlaps it: at the
// last vertex where they tie, or else where they cross.
func handover(a, b run) float64 {
	overlap := interval{min(max(a.From, b.From), a.To), a.To}
	ours, theirs := a.vertices.inner(overlap), b.vertices.inner(overlap)
	last := math.Inf(-1)
	for _, c := range []curve{ours, theirs} {
		if len(c) > 2 {
			last = max(last, c[len(c)-2].t)
		}
	}
	if last >= overlap.From {
		return last
	}
	if before, after := ours[0].s-theirs[0].s, ours[1].s-theirs[1].s; before > 0 && after < 0 {
		return overlap.From + before/(before-after)*overlap.width()
	}
	return overlap.To
}

// A bend is a corner of a run.
type bend struct {
	driver.Corner
	t      float64
	vertex *solution // nil between two vertices
}

// bends returns the corners of run i. An end is open if the run beside it passes
// level or sheer through it, from a vertex that then dominates it.
func (m *mixedSearch) bends(runs []run, i int) (bends []bend) {
	r := runs[i]
	extent := r.vertices.extent()
	from, to := max(r.From, extent.From), min(r.To, extent.To)
	if from > to+apart {
		return nil
	}
	bends = append(bends, m.bendAt(r, from))
	for _, v := range r.vertices[r.vertices.gapAt(from):] {
		if v.t > from+apart && v.t < to-apart {
			bends = append(bends, bend{m.corner(v.solution, r.hash), v.t, v.solution})
		}
	}
	if to > from+apart {
		bends = append(bends, m.bendAt(r, to))
	}
	if i > 0 && from <= r.From+apart && runs[i-1].vertices.extent().To < from-2*apart {
		bends[0].Open = true
	}
	if i+1 < len(runs) && to >= r.To-apart && runs[i+1].vertices.extent().From > to+2*apart {
		bends[len(bends)-1].Open = true
	}
	return bends
}

func (m *mixedSearch) bendAt(r run, t float64) bend {
	c := r.vertices
	i := min(c.gapAt(t-apart/2), len(c)-1)
	if i == 0 || c[i].t <= t+apart/2 {
		return bend{m.corner(c[i].solution, r.hash), t, c[i].solution}
	}
	a, b := c[i-1], c[i]
	return bend{Corner: mix(m.corner(a.solution, r.hash), m.corner(b.solution, r.hash), (t-a.t)/(b.t-a.t)), t: t}
}

// front returns what is proven of the front, from the best value of the first objective on.
func (m *mixedSearch) front() driver.Shape {
	pool, settled := m.snapshot()
	runs := runsOf(pool, m.domain)
	envelope := envelopeOf(pool, m.domain)
	m.Lock()
	defer m.Unlock()
	// A corner needs room around it, since whatever dominates it shows there.
	room := 10 * max(m.widest, m.margin(0))
	isSettled := func(from, to float64) bool {
		return slices.ContainsFunc(settled, func(i interval) bool { return i.holds(from, to) })
	}
	shape := driver.Shape{Tolerance: times(apart, m.Units[:])}
	shape.Covers = func(z []float64) bool {
		k := m.knot(z)
		return k.s < envelope.at(k.t)-room || isSettled(k.t-room, k.t+room)
	}
	for i := range slices.Backward(runs) {
		var piece []driver.Corner
		last := 0.0
		for _, b := range slices.Backward(m.bends(runs, i)) {
			if !m.proven[b.vertex] && !isSettled(b.t-room, b.t+room) {
				continue
			}
			if piece != nil && !isSettled(b.t, last) {
				shape.Pieces, piece = append(shape.Pieces, piece), nil
			}
			piece, last = append(piece, b.Corner), b.t
		}
		if piece != nil {
			shape.Pieces = append(shape.Pieces, piece)
		}
	}
	return shape
}
