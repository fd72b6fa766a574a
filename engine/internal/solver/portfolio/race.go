package portfolio

import (
	"context"
	"time"

	"paretoscope/engine/internal/solver"
)

// A race is HiGHS at work on a query that the dense solver has not given up. The two
// take turns on one core: HiGHS runs while the dense solver waits for more budget,
// and waits in its watcher while the dense solver spends that.
type race struct {
	watcher solver.Watcher // the query's, or nil
	cancel  context.CancelFunc
	// HiGHS sends on paused when its turn is over, and then waits for resumed. Only the
	// race's end wakes it otherwise, so the two never use the watcher at once.
	paused, resumed, ended, over chan struct{}

	// took is HiGHS's own time, and since when its present turn began.
	took  time.Duration
	since time.Time

	// These are set once over is closed.
	answer   solver.Answer
	err      error
	panicked any
}

// newRace has HiGHS wait for its first turn. The caller must end the race.
func newRace(ctx context.Context, highs solver.Solver, q solver.Query) *race {
	r := &race{
		watcher: q.Watcher,
		paused:  make(chan struct{}), resumed: make(chan struct{}), ended: make(chan struct{}), over: make(chan struct{}),
	}
	ctx, r.cancel = context.WithCancel(ctx)
	q.Watcher = r
	go func() {
		defer close(r.over)
		defer func() { r.panicked = recover() }()
		if r.await() {
			r.answer, r.err = highs.Solve(ctx, &q)
			r.took += time.Since(r.since)
		}
	}()
	return r
}

// turn lets HiGHS run until its next report, and says whether it has more to do.
func (r *race) turn() bool {
	select {
	case r.resumed <- struct{}{}:
	case <-r.over:
		return false
	}
	select {
	case <-r.paused:
		return true
	case <-r.over:
		return false
	}
}

// finish lets HiGHS run alone until it answers.
func (r *race) finish() {
	for more := true; more; {
		more = r.turn()
	}
}

// await reports whether HiGHS got another turn.
func (r *race) await() bool {
	defer func() { r.since = time.Now() }()
	select {
	case <-r.resumed:
		return true
	case <-r.ended:
		return false
	}
}

// end stops HiGHS if it is still at work.
func (r *race) end() {
	r.cancel()
	close(r.ended)
	if <-r.over; r.panicked != nil {
		panic(r.panicked)
	}
}

func (r *race) Found(x []float64) {
	if r.watcher != nil {
		r.watcher.Found(x)
	}
}

func (r *race) Bounded(bound float64) {
	r.took += time.Since(r.since)
	if r.watcher != nil {
		r.watcher.Bounded(bound)
	}
	select {
	case r.paused <- struct{}{}:
	case <-r.ended:
	}
	r.await()
}
