package method

import (
	"math"
	"slices"

	"paretoscope/engine/internal/driver"
	"paretoscope/engine/internal/loops"
	"paretoscope/engine/internal/orthant"
	"paretoscope/engine/internal/search"
)

// epsilon is the plain ε-constraint method of Haimes, Lasdon and Wismer (1971),
// as in Algorithm 1 of Mesquita-Cunha et al. It maximises the primary objective
// alone, steps just past each answer, and solves every subproblem afresh. An
// answer may be weakly dominated, so it must pass a filter to join the front.
//
// Algorithm 1 runs its loops one after another, which misses points when there
// are three or more objectives. Here they are nested.
//
// It supports every model. Without whole objectives it breaks ties after all.
func epsilon(s *search.Search) error {
	n, err := loops.New(s)
	if err != nil {
		return err
	}
	n.Opening += "; a point joins the front once later steps show that no tie beats it"
	return runPlain(n)
}

// runPlain runs the loops with no tie-break and no redundancy check.
func runPlain(n *loops.Nested) error {
	n.Question.Fresh = true
	if !n.Exact() || slices.Contains(n.Top, math.Inf(1)) {
		// A better tie could hide between two steps or past the last, where no filter would see
		// it, so the question keeps its tie-break.
		return n.Run(func(a loops.Axis) loops.Rule { return &uniformity{Axis: a, delta: n.Step[a.K]} })
	}
	f := &filter{Nested: n, known: map[*driver.Point]bool{}}
	n.Question.Goal, n.Question.Hold, n.Met = n.InOrder(n.Primary), true, f.hold
	err := n.Run(func(a loops.Axis) loops.Rule {
		a.End = n.Top[a.K] // a tie beyond the user's ranges still beats a point within them
		step := &uniformity{Axis: a, delta: 1}
		if a.K == n.Constrained[0] {
			return &outermost{step, f}
		}
		return step
	})
	if err == nil {
		f.release(func(*driver.Point) bool { return true })
	}
	return err
}

// A filter holds answers until it is known whether another dominates them.
type filter struct {
	*loops.Nested
	known   map[*driver.Point]bool
	answers orthant.Index[*driver.Point]
	held    []*driver.Point
}

func (f *filter) hold(p *driver.Point) {
	if !f.known[p] {
		f.known[p] = true
		f.answers.Add(p.Z, p)
		f.held = append(f.held, p)
	}
}

// release lets go of the settled points, and shows those that no answer dominates.
func (f *filter) release(settled func(*driver.Point) bool) {
	f.held = slices.DeleteFunc(f.held, func(p *driver.Point) bool {
		if !settled(p) {
			return false
		}
		if f.answers.Each(p.Z, func(rival *driver.Point) bool { return rival == p }) {
			f.show(p)
		}
		return true
	})
}

// show puts an answer on the front. Once a region has been skipped, a better tie
// may lie there, so a solver must say.
func (f *filter) show(p *driver.Point) {
	if !f.Skipped {
		f.Show(p)
	} else if _, err := f.Ask(driver.Question{Bounds: p.Z, Goal: f.Toward(f.Primary), Why: func() string {
		return "A region was left out, so check that nothing there ties with this point and beats it."
	}}); err != nil {
		f.GiveUp(err)
	}
}

// outermost is the rule of the outermost loop, which also runs the filter as
// early as it can. After the pass at ε, every solution below ε is matched by
// some answer in all objectives, and every other solution by an answer that
// reaches ε, in all objectives but this one. So if anything dominates a point
// below ε, an answer does.
type outermost struct {
	*uniformity
	filter *filter
}

func (o *outermost) Next(last loops.Answer) (epsilon float64, more bool) {
	o.filter.release(func(p *driver.Point) bool { return p.Z[o.K] < last.Epsilon })
	return o.uniformity.Next(last)
}
