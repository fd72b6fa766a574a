package highs

import (
	"math"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"paretoscope/engine/internal/solver"
)

// reportEvery is the time before a watcher's first news, and between two bounds.
// An easy query is over sooner, and its watcher hears nothing.
const reportEvery = 20 * time.Millisecond

// epoch is where the clocks of all queries start.
var epoch = time.Now()

// A watch passes HiGHS's progress on to a query's Watcher. A nil one does nothing.
type watch struct {
	firstBound func(stage float64) float64
	// held is the time spent in the watcher's finished calls, and heldSince when a present one began, or 0.
	held, heldSince atomic.Int64

	mu       sync.Mutex
	watcher  solver.Watcher // nil once the query is over, which a stopped thread may outlive
	solution []float64      // not yet passed on
	bound    float64        // on the first goal
	// began and due are when the query began and the next bound is due, by the clock.
	began, due time.Duration
}

func newWatch(watcher solver.Watcher, firstBound func(float64) float64) *watch {
	w := &watch{watcher: watcher, firstBound: firstBound, bound: math.Inf(1)}
	w.began = w.clock()
	w.due = w.began + reportEvery
	return w
}

// clock leaves out the time that the watcher takes.
func (w *watch) clock() time.Duration {
	now := time.Since(epoch)
	if w == nil {
		return now
	}
	if since := w.heldSince.Load(); since != 0 {
		now = time.Duration(since)
	}
	return now - time.Duration(w.held.Load())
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
	if x != nil {
		w.solution = slices.Clone(x)
	}
	if !math.IsInf(stageBound, 0) {
		w.bound = min(w.bound, w.firstBound(stageBound))
	}
	if now := w.clock(); now >= w.due {
		w.due = now + reportEvery
		w.tell(true)
	} else if now >= w.began+reportEvery && x != nil {
		w.tell(false)
	}
}

func (w *watch) tell(bound bool) {
	since := time.Since(epoch)
	w.heldSince.Store(int64(since))
	if w.solution != nil {
		w.watcher.Found(w.solution)
		w.solution = nil
	}
	if bound {
		w.watcher.Bounded(w.bound)
	}
	w.held.Add(int64(time.Since(epoch) - since))
	w.heldSince.Store(0)
}

// close ends the news. A query that ends without an answer first hands over what it had.
func (w *watch) close(err error) {
	if w == nil {
		return
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	if err != nil {
		w.tell(!math.IsInf(w.bound, 0))
	}
	w.watcher = nil
}
