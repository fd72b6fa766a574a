package store

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"strconv"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jackc/pgx/v5/pgxpool"
	"github.com/jackc/pgx/v5/stdlib"
	"github.com/pressly/goose/v3"
	"github.com/riverqueue/river/riverdriver/riverdatabasesql"
)

const (
	// Readers have their own pool, so that viewers never hold up a write.
	postgresReaders = 6
	postgresWriters = 6
	changesChannel  = "paretoscope_solves"
	diskFullCode    = "53100"
	// The keys of advisory locks. Any two numbers would do.
	migrationLock = "7061726501"
	admissionLock = "7061726502"
)

// OpenPostgres opens the store in a PostgreSQL database, and creates its
// tables if need be. Any number of processes may have it open.
func OpenPostgres(ctx context.Context, address string, log *slog.Logger) (*Store, error) {
	s := newStore(log)
	if err := s.openPostgres(ctx, address); err != nil {
		return nil, errors.Join(fmt.Errorf("cannot open the database: %w", err), s.Close())
	}
	return s, nil
}

// A closeFunc is a function as an io.Closer.
type closeFunc func()

func (f closeFunc) Close() error {
	f()
	return nil
}

func (s *Store) openPostgres(ctx context.Context, address string) error {
	config, err := pgxpool.ParseConfig(address)
	if err != nil {
		return err
	}
	connection := config.ConnConfig
	if connection.ConnectTimeout == 0 {
		connection.ConnectTimeout = queryTimeout
	}
	// A process that freezes inside a transaction must not keep its locks.
	connection.RuntimeParams["idle_in_transaction_session_timeout"] = strconv.FormatInt(lease.Milliseconds(), 10)

	listeners, err := pgxpool.NewWithConfig(ctx, config)
	if err != nil {
		return err
	}
	s.reader, s.writer = stdlib.OpenDB(*connection), stdlib.OpenDB(*connection)
	s.reader.SetMaxOpenConns(postgresReaders)
	s.reader.SetMaxIdleConns(postgresReaders)
	s.writer.SetMaxOpenConns(postgresWriters)
	s.writer.SetMaxIdleConns(postgresWriters)
	s.closers = append(s.closers, closeFunc(listeners.Close), s.reader, s.writer)

	s.driver = riverdatabasesql.NewWithPgxListener(s.writer, listeners)
	s.dialect = dialect{
		now:       `CAST(extract(epoch FROM statement_timestamp()) * 1000 AS BIGINT)`,
		forUpdate: ` FOR UPDATE`,
		admit:     `SELECT pg_advisory_xact_lock(` + admissionLock + `)`,
		announce:  `SELECT pg_notify('` + changesChannel + `', $1)`,
		enqueued:  func() {},
		diskFull: func(err error) bool {
			failure, ok := errors.AsType[*pgconn.PgError](err)
			return ok && failure.Code == diskFullCode
		},
	}
	if err := s.migratePostgres(ctx, connection); err != nil {
		return err
	}
	listening, stop := context.WithCancel(context.WithoutCancel(ctx))
	s.closers = append(s.closers, closeFunc(stop))
	go s.keepListening(listening, connection)
	return nil
}

// migratePostgres lets processes that start together migrate one at a time.
func (s *Store) migratePostgres(ctx context.Context, config *pgx.ConnConfig) error {
	holder, err := pgx.ConnectConfig(ctx, config)
	if err != nil {
		return err
	}
	defer holder.Close(ctx)
	if _, err := holder.Exec(ctx, `SELECT pg_advisory_lock(`+migrationLock+`)`); err != nil {
		return err
	}
	return s.migrate(ctx, goose.DialectPostgres, "postgres")
}

// keepListening passes the changes made by other processes on to watchers.
func (s *Store) keepListening(ctx context.Context, config *pgx.ConnConfig) {
	for {
		err := s.listen(ctx, config)
		select {
		case <-ctx.Done():
			return
		case <-time.After(time.Second):
			s.log.Warn("listening to the database again", "error", err)
		}
	}
}

func (s *Store) listen(ctx context.Context, config *pgx.ConnConfig) error {
	conn, err := pgx.ConnectConfig(ctx, config)
	if err != nil {
		return err
	}
	defer conn.Close(ctx)
	if _, err := conn.Exec(ctx, `LISTEN `+changesChannel); err != nil {
		return err
	}
	for {
		notice, err := conn.WaitForNotification(ctx)
		if err != nil {
			return err
		}
		if solve, err := strconv.ParseInt(notice.Payload, 10, 64); err == nil {
			s.watchers.wake(solve)
		}
	}
}
