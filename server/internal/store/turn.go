package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"time"

	"paretoscope/engine/run"
)

const (
	// maxCrashes is how often the solver may die without adding to the log.
	maxCrashes = 4
	// leastSlice is the shortest turn of a solve that only its equals wait for.
	leastSlice = 30 * time.Second
)

// A Turn is one worker's right to write to a solve. Its fields describe the
// solve as the turn began. Its methods return ErrStale once it has ended.
type Turn struct {
	Log           Log
	Summary       Summary
	Points        int
	Bytes         int64
	Allowed, Used time.Duration

	store  *Store
	number int64
}

// An Update is what a worker has to add to a solve.
type Update struct {
	Entries []Entry
	Summary Summary
	Elapsed time.Duration // since the turn began
}

func (s *Store) claim(ctx context.Context, job turnJob) (*Turn, error) {
	turn := &Turn{store: s, number: job.Turn, Log: Log{Solve: job.Solve}}
	return turn, turn.write(ctx, run.Queued, func(t *tx) error {
		v := &t.solve
		v.status, v.beganAt = run.Running, v.now-v.used.Milliseconds()
		t.renewLease()
		turn.Log.Length, turn.Points, turn.Bytes = v.entries, v.points, v.bytes
		turn.Summary, turn.Allowed, turn.Used = Summary{Progress: v.summary.Progress}, v.allowed, v.used
		return nil
	})
}

func (t *tx) renewLease() {
	t.solve.leaseEnds = sql.NullInt64{Int64: t.solve.now + t.lease.Milliseconds(), Valid: true}
}

// write is the fence that keeps out a worker whose turn is over.
func (n *Turn) write(ctx context.Context, status run.Status, change func(*tx) error) error {
	return orStale(n.store.write(ctx, func(t *tx) error {
		if err := t.lock(`id = $1 AND turn = $2 AND status = $3`, n.Log.Solve, n.number, string(status)); err != nil {
			return err
		}
		return change(t)
	}))
}

func orStale(err error) error {
	if errors.Is(err, ErrNotFound) {
		return ErrStale
	}
	return err
}

// update stores u, and makes one more change with it.
func (n *Turn) update(ctx context.Context, u Update, then func(*tx) error) error {
	return n.write(ctx, run.Running, func(t *tx) error {
		v := &t.solve
		v.summary, v.used = u.Summary, n.Used+u.Elapsed
		v.summary.Stats.Seconds = v.used.Round(time.Millisecond).Seconds()
		if len(u.Entries) > 0 {
			v.crashes = 0
		}
		if err := t.appendLog(u.Entries); err != nil {
			return err
		}
		return then(t)
	})
}

// Append stores u and renews the lease.
func (n *Turn) Append(ctx context.Context, u Update) error {
	return n.update(ctx, u, func(t *tx) error {
		t.renewLease()
		return nil
	})
}

// Yield stores u and ends the turn. The solve goes back in line, or stops if
// no run follows it.
func (n *Turn) Yield(ctx context.Context, u Update) error {
	return n.update(ctx, u, (*tx).requeue)
}

// Finish stores u and ends the solve.
func (n *Turn) Finish(ctx context.Context, u Update, status run.Status) error {
	return n.update(ctx, u, func(t *tx) error {
		if status == run.Stopped && t.solve.allowed > max(n.Allowed, t.solve.used) {
			return t.requeue() // it was given more time during this turn
		}
		return t.finish(status)
	})
}

// Crash stores u and ends a turn whose solver died. After maxCrashes in a row
// the solve fails.
func (n *Turn) Crash(ctx context.Context, u Update, cause string) error {
	return n.update(ctx, u, func(t *tx) error {
		v := &t.solve
		if v.crashes++; v.crashes < maxCrashes {
			return t.requeue()
		}
		v.summary.Message = fmt.Sprintf("The solver crashed %d times in a row on this model (%s). The points found before are kept.", v.crashes, cause)
		return t.finish(run.Failed)
	})
}

func (t *tx) finish(status run.Status) error {
	v := &t.solve
	v.status, v.leaseEnds = status, sql.NullInt64{}
	if status == run.Failed {
		v.fingerprint = sql.NullString{} // whoever asks again gets a fresh try
	}
	return t.reconcile()
}

// Demand says who else has a say in a turn.
type Demand struct {
	Followed  bool // some run still wants the solve
	Preempted bool // a waiting solve should have this worker
}

// Demand reads the demand on a turn that has lasted for elapsed.
//
// A solve gives way to any of better priority, and to its equals once it has
// had a slice. Slices grow, so that even a very long subproblem ends in one.
// If n solves wait, only the n longest of those running give way.
func (n *Turn) Demand(ctx context.Context, elapsed time.Duration) (Demand, error) {
	yieldsTo := priority(n.Used+elapsed) - 1
	if elapsed >= max(leastSlice, n.Used/2) {
		yieldsTo++
	}
	var d Demand
	err := n.store.get(ctx, `
		SELECT EXISTS (SELECT 1 FROM runs WHERE solve = s.id AND state = $3),
			(SELECT count(*) FROM solves o WHERE o.status = 'queued' AND o.lease_ends IS NULL AND o.priority <= $4) >
			(SELECT count(*) FROM solves o WHERE o.status = 'running' AND (o.began_at, o.id) < (s.began_at, s.id))
		FROM solves s WHERE id = $1 AND turn = $2 AND status = 'running'`,
		[]any{n.Log.Solve, n.number, following, yieldsTo}, &d.Followed, &d.Preempted)
	return d, orStale(err)
}
