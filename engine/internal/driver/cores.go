package driver

import (
	"context"
	"sync/atomic"
	"time"
)

// cores shares a run's threads between its workers and the search for candidates.
// That search takes a core whenever it wants one, and a worker makes up for it at
// its solver's next report, since a solver cannot be paused from outside.
type cores struct {
	limit int32
	busy  atomic.Int32
}

const yieldPoll = 5 * time.Millisecond

// yield waits while more are busy than the limit. The caller is one of them.
func (c *cores) yield(ctx context.Context) {
	for n := c.busy.Load(); ; n = c.busy.Load() {
		if n <= c.limit {
			return
		}
		if c.busy.CompareAndSwap(n, n-1) {
			break
		}
	}
	for ctx.Err() == nil {
		if n := c.busy.Load(); n < c.limit && c.busy.CompareAndSwap(n, n+1) {
			return
		}
		time.Sleep(yieldPoll)
	}
	c.busy.Add(1)
}

// Occupy counts the caller as using one of the run's threads, until release is called.
func (d *Driver) Occupy() (release func()) {
	d.cores.busy.Add(1)
	return func() { d.cores.busy.Add(-1) }
}

// Idle reports whether one of the run's threads has nothing to do.
func (d *Driver) Idle() bool { return d.cores.busy.Load() < d.cores.limit }
