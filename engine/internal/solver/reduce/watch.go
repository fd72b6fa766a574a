package reduce

import (
	"slices"
	"time"

	"paretoscope/engine/internal/vector"

	"paretoscope/engine/internal/solver"
)

// reportEvery is the time before a watcher's first news, and between two.
const reportEvery = 20 * time.Millisecond

// report tells the query's watcher how far the search has come.
func (r *search) report() {
	if r.query.Watcher != nil {
		r.reportBound(r.bound())
	}
}

func (r *search) reportBound(bound float64) {
	if r.unreported {
		r.query.Watcher.Found(slices.Clone(r.x))
	}
	r.query.Watcher.Bounded(bound)
	r.unreported, r.reported = false, time.Now()
}

// A coreWatcher passes on the news from a core's solver, in the problem's terms.
type coreWatcher struct {
	*search
	core *core
	// before bounds the first goal for the solutions that are new in the core.
	before float64
}

// watch returns the watcher for the solver of a core, or nil.
func (r *search) watch(c *core, before float64) solver.Watcher {
	if r.query.Watcher == nil {
		return nil
	}
	return coreWatcher{r, c, before}
}

func (w coreWatcher) Found(y []float64) {
	w.query.Watcher.Found(w.core.expand(y, len(w.model.problem.Lower)))
}

func (w coreWatcher) Bounded(bound float64) {
	w.reportBound(max(w.bound(), min(w.before, bound+vector.Dot(w.goal, w.core.offsets))))
}
