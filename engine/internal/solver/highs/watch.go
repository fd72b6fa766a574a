package highs

import (
	"math"
	"slices"
	"sync"
	"time"

	"paretoscope/engine/internal/solver"
)

// reportEvery is the least time before a watcher's first news, and between two
// bounds. An easy query is over sooner, and its watcher hears nothing.
const reportEvery = 20 * time.Millisecond

// A watch passes HiGHS's progress on to a query's Watcher. A nil one does nothing.
type watch struct {
	columns    int
	firstBound func(stage float64) float64
	began      time.Time

	mu          sync.Mutex
	watcher     solver.Watcher // nil once the query is over, which a stopped thread may outlive
	solution    []float64      // not yet passed on
	bound, told float64        // on the first goal
	toldAt      time.Duration
}

func newWatch(watcher solver.Watcher, columns int, firstBound func(float64) float64) *watch {
	return &watch{
		watcher: watcher, columns: columns, firstBound: firstBound,
		began: time.Now(), bound: math.Inf(1), told: math.Inf(1),
	}
}

// note takes a solution or nil, and an upper bound on the first stage or +Inf.
func (w *watch) note(x []float64, stageBound float64) {
	if w == nil {
		return
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.watcher == nil {
		return
	}
	if x != nil && len(x) >= w.columns {
		w.solution = append(w.solution[:0], x[:w.columns]...)
	}
	if !math.IsInf(stageBound, 0) {
		w.bound = min(w.bound, w.firstBound(stageBound))
	}
	if now := time.Since(w.began); now >= reportEvery {
		w.tellSolution()
		if now >= w.toldAt+reportEvery && w.tellBound() {
			w.toldAt = now
		}
	}
}

func (w *watch) tellSolution() {
	if len(w.solution) > 0 {
		w.watcher.Found(slices.Clone(w.solution))
		w.solution = w.solution[:0]
	}
}

func (w *watch) tellBound() bool {
	if w.bound >= w.told {
		return false
	}
	w.told = w.bound
	w.watcher.Bounded(w.bound)
	return true
}

// close ends the news. A query that ends without an answer first hands over what it had.
func (w *watch) close(err error) {
	if w == nil {
		return
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	if err != nil {
		w.tellSolution()
		w.tellBound()
	}
	w.watcher = nil
}
