// Package store keeps runs, their logs and the queue, in SQLite or PostgreSQL.
//
// A run is a link with a token. A solve is a computation with a log. Runs with
// the same model and options follow one solve, and a run that stops keeps the
// part of the log that it had seen. A solve is worked in turns, each a River
// job, and only the holder of the current turn can write to it.
//
// Both databases run the same SQL, but for the few words in a dialect. Every
// transaction that changes a solve or its runs locks the solve's row first.
package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"slices"
	"sync/atomic"
	"time"

	"github.com/riverqueue/river"
	"github.com/riverqueue/river/riverdriver"
)

// The reasons for which the store refuses something.
var (
	ErrNotFound    = errors.New("no such run")
	ErrToken       = errors.New("wrong token")
	ErrNotStopped  = errors.New("the run is not stopped")
	ErrQueueFull   = errors.New("the queue is full")
	ErrStorageFull = errors.New("the storage limit is reached")
	ErrDiskFull    = errors.New("the database's disk is full")
	ErrStale       = errors.New("the solve has moved on to another turn")
)

const (
	// queryTimeout bounds each use of the database, so that one which has gone
	// silent gives an error.
	queryTimeout = 15 * time.Second
	// fullDiskMemory is how long Health reports a write that found no room.
	fullDiskMemory = 30 * time.Second
)

// A Store is an open database. It is safe for concurrent use.
type Store struct {
	dialect
	reader, writer *sql.DB
	driver         riverdriver.Driver[*sql.Tx]
	jobs           *river.Client[*sql.Tx] // inserts and deletes; Work starts another
	log            *slog.Logger
	closers        []io.Closer

	lease, poll time.Duration
	watchers    watchers
	lastFull    atomic.Int64 // when a write last found the disk full, in Unix milliseconds
}

// A dialect is what differs between the databases.
type dialect struct {
	now       string // the database's clock in milliseconds, so that machines need not agree
	forUpdate string // locks the rows selected
	admit     string // makes admissions take turns
	announce  string // tells other processes that solve $1 changed
	diskFull  func(error) bool
	enqueued  func() // wakes River after a commit, where the database cannot
}

func newStore(log *slog.Logger) *Store {
	return &Store{log: log, lease: lease, poll: pollInterval}
}

// Close releases the database.
func (s *Store) Close() error {
	var err error
	for _, c := range slices.Backward(s.closers) {
		err = errors.Join(err, c.Close())
	}
	s.closers = nil
	return err
}

// Health reports why the store cannot be used, if it cannot.
func (s *Store) Health(ctx context.Context) error {
	if time.Since(time.UnixMilli(s.lastFull.Load())) < fullDiskMemory {
		return ErrDiskFull
	}
	var found bool
	return s.get(ctx, `SELECT EXISTS (SELECT 1 FROM solves)`, nil, &found)
}

// get reads one row.
func (s *Store) get(ctx context.Context, query string, args []any, into ...any) error {
	ctx, cancel := context.WithTimeout(ctx, queryTimeout)
	defer cancel()
	return orNotFound(s.reader.QueryRowContext(ctx, query, args...).Scan(into...))
}

// each scans every row into the same places, and calls visit until it returns
// false. It holds a connection meanwhile, so visit must not wait for anything.
func (s *Store) each(ctx context.Context, query string, args, into []any, visit func() bool) error {
	ctx, cancel := context.WithTimeout(ctx, queryTimeout)
	defer cancel()
	rows, err := s.reader.QueryContext(ctx, query, args...)
	if err != nil {
		return err
	}
	defer rows.Close()
	for rows.Next() {
		if err := rows.Scan(into...); err != nil {
			return err
		}
		if !visit() {
			break
		}
	}
	return rows.Err()
}

// column reads a query's only column.
func column[T any](ctx context.Context, s *Store, query string, args ...any) ([]T, error) {
	var all []T
	var one T
	err := s.each(ctx, query, args, []any{&one}, func() bool {
		all = append(all, one)
		return true
	})
	return all, err
}

func orNotFound(err error) error {
	if errors.Is(err, sql.ErrNoRows) {
		return ErrNotFound
	}
	return err
}

// A tx is a transaction under way.
type tx struct {
	*Store
	ctx context.Context
	sql *sql.Tx

	solve  solve // the row that is locked, if any
	queued bool  // whether a job was inserted
}

func (t *tx) exec(query string, args ...any) error {
	_, err := t.sql.ExecContext(t.ctx, query, args...)
	return err
}

func (t *tx) row(query string, args ...any) *sql.Row {
	return t.sql.QueryRowContext(t.ctx, query, args...)
}

// write runs change in a transaction, saves the solve that it locked, and
// then wakes whoever waits for that solve.
func (s *Store) write(ctx context.Context, change func(*tx) error) (err error) {
	defer func() {
		if err != nil && s.diskFull(err) {
			s.lastFull.Store(time.Now().UnixMilli())
			err = fmt.Errorf("%w: %w", ErrDiskFull, err)
		}
	}()
	// Cutting a write short would cost the connection, and SQLite has only one.
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), queryTimeout)
	defer cancel()
	t := &tx{Store: s, ctx: ctx}
	if t.sql, err = s.writer.BeginTx(ctx, nil); err != nil {
		return err
	}
	defer t.sql.Rollback() //nolint:errcheck // it fails only after a commit, or with the connection
	if err := change(t); err != nil {
		return err
	}
	if err := t.save(); err != nil {
		return err
	}
	if err := t.sql.Commit(); err != nil {
		return err
	}
	if t.queued {
		s.enqueued()
	}
	s.watchers.wake(t.solve.id)
	return nil
}
