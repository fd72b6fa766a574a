package store

import (
	"context"
	"database/sql"
	"errors"
	"log/slog"
	"time"

	"github.com/riverqueue/river"
	"github.com/riverqueue/river/rivertype"

	"paretoscope/engine/run"
)

const (
	// pollInterval only matters when a notification is lost.
	pollInterval = 500 * time.Millisecond
	// longestTurn is there for River, which never clears away the job of a
	// dead worker unless jobs have a timeout. The solve just takes another turn.
	longestTurn = 24 * time.Hour
	// lease is how long a turn outlives its worker's last write. River
	// rescues jobs by age alone, and cannot tell a long run from a dead one.
	lease = 8 * time.Second
)

// priority ranks a solve by the time it has used, so that short ones go first.
// River has four priorities.
func priority(used time.Duration) int {
	switch {
	case used < 2*time.Second:
		return 1
	case used < 10*time.Second:
		return 2
	case used < time.Minute:
		return 3
	}
	return 4
}

// A turnJob is the River job for one turn. It is void once the solve has moved on.
type turnJob struct {
	Solve int64 `json:"solve"`
	Turn  int64 `json:"turn"`
}

func (turnJob) Kind() string { return "turn" }

// enqueue ends the solve's turn, if any, and puts it in line for the next.
func (t *tx) enqueue() error {
	v := &t.solve
	v.status, v.turn, v.priority, v.leaseEnds = run.Queued, v.turn+1, priority(v.used), sql.NullInt64{}
	inserted, err := t.jobs.InsertTx(t.ctx, t.sql, turnJob{v.id, v.turn}, &river.InsertOpts{Priority: v.priority, MaxAttempts: 1})
	if err != nil {
		return err
	}
	v.job, t.queued = inserted.Job.ID, true
	return nil
}

func (t *tx) dequeue() error {
	_, err := t.jobs.JobDeleteTx(t.ctx, t.sql, t.solve.job)
	if errors.Is(err, rivertype.ErrJobRunning) || errors.Is(err, rivertype.ErrNotFound) {
		return nil // the worker will find the job void
	}
	return err
}

// requeue is enqueue for a solve that may have lost its last follower.
func (t *tx) requeue() error {
	if err := t.enqueue(); err != nil {
		return err
	}
	return t.reconcile()
}

func (s *Store) riverConfig() *river.Config {
	return &river.Config{
		Logger:            slog.New(warningsOnly{s.log.Handler()}),
		FetchCooldown:     river.FetchCooldownMin,
		FetchPollInterval: s.poll,
		JobTimeout:        longestTurn,
	}
}

// warningsOnly keeps River's routine reports out of the log.
type warningsOnly struct{ slog.Handler }

func (w warningsOnly) Enabled(ctx context.Context, level slog.Level) bool {
	return level >= slog.LevelWarn && w.Handler.Enabled(ctx, level)
}

// Work takes turns from the queue, up to slots at a time, and calls work for
// each. It returns when ctx is done and those calls have returned.
func (s *Store) Work(ctx context.Context, slots int, work func(context.Context, *Turn)) error {
	config := s.riverConfig()
	config.Queues = map[string]river.QueueConfig{river.QueueDefault: {MaxWorkers: slots}}
	config.Workers = river.NewWorkers()
	river.AddWorker(config.Workers, river.WorkFunc(func(ctx context.Context, job *river.Job[turnJob]) error {
		turn, err := s.claim(ctx, job.Args)
		if err == nil {
			work(ctx, turn)
		} else if !errors.Is(err, ErrStale) {
			s.log.Error("cannot start a turn", "solve", job.Args.Solve, "error", err)
		}
		return nil // Recover, and not River, tries again
	}))
	client, err := river.NewClient(s.driver, config)
	if err != nil {
		return err
	}
	if err := client.Start(ctx); err != nil && ctx.Err() == nil {
		return err
	}
	<-ctx.Done()
	// River keeps trying a database that is lost, and nothing depends on its last writes.
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), queryTimeout)
	defer cancel()
	return client.StopAndCancel(ctx)
}

// taken selects the queued solves whose job has left the queue. A worker is
// about to claim each, or died before it could.
const taken = `status = 'queued' AND NOT EXISTS (SELECT 1 FROM river_job j WHERE j.id = solves.job AND j.state = 'available')`

// Recover queues again the solves whose worker has gone silent, and counts
// them. Every process calls it every second or so.
func (s *Store) Recover(ctx context.Context) (int, error) {
	_, err := s.forSolves(ctx, `lease_ends IS NULL AND `+taken, func(t *tx) error {
		t.renewLease()
		return nil
	})
	if err != nil {
		return 0, err
	}
	return s.forSolves(ctx, `status IN ('queued', 'running') AND lease_ends < `+s.now, (*tx).requeue)
}

// forSolves changes each solve that meets a condition, and counts them.
func (s *Store) forSolves(ctx context.Context, where string, change func(*tx) error) (int, error) {
	ids, err := column[int64](ctx, s, `SELECT id FROM solves WHERE `+where+` ORDER BY priority, job`)
	changed := 0
	for _, id := range ids {
		failure := s.write(ctx, func(t *tx) error {
			if err := t.lock(`id = $1 AND `+where, id); err != nil {
				return err
			}
			return change(t)
		})
		if failure == nil {
			changed++
		} else if !errors.Is(failure, ErrNotFound) {
			err = failure
		}
	}
	return changed, err
}
