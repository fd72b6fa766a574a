package driver

import (
	"context"
	"math"
	"slices"
)

// A watcher is the solver.Watcher of a worker's current question.
type watcher struct {
	driver *Driver
	ctx    context.Context
	bounds []float64
	goal   *Goal
	cutoff float64
	// cut holds the best bound so far, and is nil before the first.
	cut *cut
}

func (w *watcher) Found(x []float64) { w.driver.Offer(x) }

func (w *watcher) Bounded(bound float64) {
	w.tighten(bound)
	w.driver.cores.yield(w.ctx)
}

// tighten takes a bound on the solutions that reach the cutoff.
func (w *watcher) tighten(bound float64) {
	if bound = max(bound, w.cutoff); !w.goal.monotone || math.IsInf(bound, 0) || math.IsNaN(bound) {
		return
	}
	d := w.driver
	d.mu.Lock()
	defer d.mu.Unlock()
	if w.cut == nil {
		w.cut = &cut{bounds: w.bounds, weights: w.goal.levels[0], most: math.Inf(1)}
		d.cuts = append(d.cuts, w.cut)
	}
	if bound < w.cut.most {
		w.cut.most, w.cut.logged = bound, false
	}
}

// discard drops the cut, which a proof has made needless or an error has put in
// doubt. It is called with the lock held.
func (w *watcher) discard() {
	if w.cut != nil {
		w.driver.cuts = slices.DeleteFunc(w.driver.cuts, func(c *cut) bool { return c == w.cut })
	}
}
