package worker

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"math"
	"time"

	"github.com/dustin/go-humanize"

	"paretoscope/engine/run"
	"paretoscope/server/internal/child"
	"paretoscope/server/internal/store"
)

const (
	// News is gathered for this long, or up to this size, so that a flood of
	// points costs few commits.
	batchInterval = 20 * time.Millisecond
	batchBytes    = 1 << 20
	// firstBatch is enough points to show a shape, so they do not wait for the
	// interval. Drawing fewer first would only delay them.
	firstBatch = 16

	demandInterval  = 100 * time.Millisecond
	renewalInterval = time.Second
	// grace is how long a child may take to stop before it is killed. HiGHS
	// heeds neither a time limit nor an interrupt during presolve.
	grace = 3 * time.Second
)

const (
	outOfTime = "The time limit was reached, so the front may have more points."
	outOfDisk = "Stopped because this server's disk is full. The points so far are safe. Continue once it has room."
)

// An attempt carries one child's log into the store, and decides how its turn ends.
type attempt struct {
	*worker
	log   *slog.Logger
	turn  *store.Turn
	child *child.Process
	began time.Time

	held         int   // points in the log, pending ones included
	room         int64 // bytes that the log may still grow
	noRoom       string
	update       store.Update
	pending      int64         // bytes in update
	stored       store.Summary // the last that was written, whose gap holds without the entries in update
	written      time.Time
	wasPreempted bool
	askedToStop  time.Time
}

// An ending closes a turn. Its name is for logs and metrics.
type ending struct {
	name  string
	store func(context.Context, store.Update) error
}

func (a *attempt) yield(name string) *ending { return &ending{name, a.turn.Yield} }

func (a *attempt) finish(status run.Status, message string) *ending {
	a.update.Summary.Message = message
	return &ending{string(status), func(ctx context.Context, u store.Update) error { return a.turn.Finish(ctx, u, status) }}
}

// run returns the name of the ending, once that is stored and the child is gone.
func (a *attempt) run(ctx context.Context, shutdown <-chan struct{}) (string, error) {
	if err := a.start(ctx); err != nil {
		return "", err
	}
	defer a.child.Kill()
	end, err := a.follow(ctx, shutdown)
	if err == nil {
		err = a.close(ctx, end)
	}
	if errors.Is(err, store.ErrDiskFull) {
		// No viewer has seen the entries that did not fit, and a small write may still succeed.
		a.log.Error("the log cannot grow", "error", err)
		a.update.Entries, a.update.Summary = nil, a.stored
		end = a.finish(run.Stopped, outOfDisk)
		err = a.close(ctx, end)
	}
	if err != nil {
		return "", err
	}
	return end.name, nil
}

func (a *attempt) close(ctx context.Context, end *ending) error {
	a.update.Elapsed = time.Since(a.began)
	return end.store(ctx, a.update)
}

func (a *attempt) start(ctx context.Context) error {
	source, err := a.store.Source(ctx, a.turn.Log.Solve)
	if err != nil {
		return err
	}
	if err := a.measureRoom(ctx); err != nil {
		return err
	}
	a.held = a.turn.Points
	options := source.Options
	options.Threads = min(cmp.Or(options.Threads, a.Threads), a.Threads)
	options.TimeLimit = run.Duration(max(a.turn.Allowed-a.turn.Used, time.Millisecond))
	a.child = child.Start(
		child.Job{Model: source.Model, Options: options, HiGHSLibrary: a.HiGHSLibrary, Memory: a.Memory, Entries: a.turn.Log.Length},
		func(ctx context.Context, send func(store.Entry) error) error {
			return a.store.Walk(ctx, a.turn.Log, store.Whole, send)
		})
	return nil
}

// measureRoom finds which of the two limits on stored size is nearer.
func (a *attempt) measureRoom(ctx context.Context) error {
	a.room = math.MaxInt64
	if a.RunBytes > 0 {
		a.room = a.RunBytes - a.turn.Bytes
		a.noRoom = fmt.Sprintf("Stopped at this server's limit of %s stored for one run. Ask for fewer points, or solve it on the command line.", size(a.RunBytes))
	}
	if a.TotalBytes == 0 {
		return nil
	}
	totals, err := a.store.Totals(ctx)
	if left := a.TotalBytes - totals.Bytes; left < a.room {
		a.room = left
		a.noRoom = fmt.Sprintf("Stopped because this server's storage of %s is full. Continue once some runs are deleted.", size(a.TotalBytes))
	}
	return err
}

func size(bytes int64) string { return humanize.Bytes(uint64(bytes)) }

func (a *attempt) follow(ctx context.Context, shutdown <-chan struct{}) (end *ending, err error) {
	demand := time.NewTicker(demandInterval)
	defer demand.Stop()
	var due <-chan time.Time // set while there is news to store
	for end == nil && err == nil {
		select {
		case m, alive := <-a.child.Messages:
			if !alive {
				return a.withoutResult()
			}
			switch end = a.receive(m); {
			case end != nil:
			case a.pending >= batchBytes, m.Point != nil && a.held == firstBatch:
				due, err = nil, a.flush(ctx)
			case due == nil:
				due = time.After(batchInterval - time.Since(a.written))
			}
		case <-due:
			due, err = nil, a.flush(ctx)
		case <-demand.C:
			end, err = a.review(ctx)
		case <-shutdown:
			end = a.yield("shutdown")
		}
	}
	return end, err
}

func (a *attempt) flush(ctx context.Context) error {
	a.update.Elapsed = time.Since(a.began)
	err := a.turn.Append(ctx, a.update)
	if err == nil {
		a.stored = a.update.Summary
	}
	a.update.Entries, a.pending, a.written = nil, 0, time.Now()
	return err
}

func (a *attempt) receive(m child.Message) *ending {
	if m.Result != nil {
		return a.conclude(m.Result)
	}
	if summary := &a.update.Summary; m.Progress != nil {
		m.Progress.Done = max(m.Progress.Done, summary.Done) // a resumed engine starts from 0
		m.Progress.Gap = cmp.Or(m.Progress.Gap, summary.Gap) // and without its proof
		summary.Progress = *m.Progress
	}
	if m.Withdrawn != nil {
		a.update.Summary.Gap = nil // it may have rested on the same error
	}
	switch size := m.Size(); {
	case size == 0:
	case a.Points > 0 && a.held+m.Gain() > a.Points:
		return a.finish(run.Stopped, fmt.Sprintf(
			"Stopped at this server's limit of %s points for one run. Ask for a few well-spread points, or solve it on the command line.", humanize.Comma(int64(a.Points))))
	case size > a.room:
		return a.finish(run.Stopped, a.noRoom)
	default:
		a.update.Entries = append(a.update.Entries, m.Entry)
		a.held, a.room, a.pending = a.held+m.Gain(), a.room-size, a.pending+size
		if m.Point != nil {
			a.points.Inc()
		}
	}
	return nil
}

func (a *attempt) conclude(result *run.Result) *ending {
	summary := &a.update.Summary
	if result.Objectives != nil { // or else the engine never began
		summary.Method, summary.Ideal, summary.Stats, summary.Quality = result.Method, result.Ideal, result.Stats, result.Quality
	}
	summary.Conflict, summary.Grows = result.Conflict, result.Grows
	if result.Quality != nil && result.Quality.Gap != nil {
		summary.Gap = result.Quality.Gap
	} else if result.Status.Succeeded() {
		summary.Gap = nil
	}
	switch {
	case result.Status != run.Stopped:
		summary.Done = 1
	case !a.askedToStop.IsZero():
		return a.yield("cancelled")
	}
	return a.finish(result.Status, result.Message)
}

// withoutResult ends the turn of a child that left no result.
func (a *attempt) withoutResult() (*ending, error) {
	err := a.child.Err()
	if errors.Is(err, child.ErrOutOfMemory) {
		return a.finish(run.Failed, fmt.Sprintf(
			"The solver needed more than this server's limit of %s of memory. The points found before are kept.", size(a.Memory))), nil
	}
	crash, ok := errors.AsType[*child.Crash](err)
	if !ok {
		return nil, err
	}
	a.log.Warn("the solver process died", "cause", crash.Cause, "output", crash.Output)
	return &ending{"crashed", func(ctx context.Context, u store.Update) error { return a.turn.Crash(ctx, u, crash.Cause) }}, nil
}

// review renews the lease, and asks whether the child should go on.
func (a *attempt) review(ctx context.Context) (*ending, error) {
	elapsed := time.Since(a.began)
	if time.Since(a.written) >= renewalInterval {
		if err := a.flush(ctx); err != nil {
			return nil, err
		}
	}
	demand, err := a.turn.Demand(ctx, elapsed)
	switch {
	case err != nil:
		return nil, err
	case a.turn.Used+elapsed > a.turn.Allowed+grace:
		return a.finish(run.Stopped, outOfTime), nil
	case !a.askedToStop.IsZero():
		if time.Since(a.askedToStop) > grace {
			return a.yield("cancelled"), nil
		}
	case !demand.Followed:
		a.askedToStop = time.Now()
		a.child.Stop()
	case demand.Preempted && a.wasPreempted:
		// Twice in a row, or an idle worker was about to take the waiting solve.
		// The child is not asked to stop, since it would reconcile for the best
		// points so far.
		return a.yield("yielded"), nil
	}
	a.wasPreempted = demand.Preempted
	return nil, nil
}
