package store

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"slices"
	"strings"
	"testing"
	"time"

	"paretoscope/engine/model"
	"paretoscope/engine/run"
	"paretoscope/server/internal/pgtest"
)

// conformance is what both databases must do alike.
var conformance = map[string]func(*subject){
	"keeps a source as it was given":        keepsSource,
	"lets only the token change a run":      guardsWithToken,
	"pages through a log":                   pagesLog,
	"sorts a front and drops withdrawals":   sortsFront,
	"keeps every part of an entry":          keepsEveryPart,
	"keeps the latest pieces":               keepsLatestPieces,
	"drops retired candidates":              dropsRetiredCandidates,
	"keeps the gap of a run that it stops":  keepsGap,
	"keeps a view for each run":             keepsViews,
	"counts data files as stored":           countsDataFiles,
	"solves twins once":                     solvesTwinsOnce,
	"stops one twin and not the other":      stopsOneTwin,
	"stops a solve that nobody follows":     stopsUnfollowed,
	"continues only the run that asks":      continuesOneTwin,
	"gives a newcomer a fresh spread":       restartsHurriedSpread,
	"deletes a solve with its last run":     deletesWithLastRun,
	"refuses beyond its capacity":           refusesBeyondCapacity,
	"expires only runs that have ended":     expiresEndedRuns,
	"signals a change":                      signalsChanges,
	"starts a job without polling":          startsWithoutPolling,
	"puts short solves first":               putsShortFirst,
	"presses only the longest solve":        pressesLongest,
	"fences out a stale worker":             fencesStaleWorker,
	"recovers a job that was never claimed": recoversUnclaimed,
	"fails a solve that keeps crashing":     failsAfterCrashes,
	"refuses the format of a later release": refusesLaterFormat,
}

func TestConformance(t *testing.T) {
	t.Run("SQLite", func(t *testing.T) {
		conform(t, func(t *testing.T) opener { return sqliteOpener(t.TempDir()) })
	})
	t.Run("PostgreSQL", func(t *testing.T) {
		server := pgtest.Start(t)
		conform(t, func(t *testing.T) opener {
			address := server.Database(t)
			return func() (*Store, error) { return OpenPostgres(context.Background(), address, quiet) }
		})
	})
}

func conform(t *testing.T, fresh func(*testing.T) opener) {
	for name, test := range conformance {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			test(newSubject(t, fresh(t)))
		})
	}
}

var quiet = slog.New(slog.DiscardHandler)

type opener func() (*Store, error)

func sqliteOpener(folder string) opener {
	return func() (*Store, error) { return OpenSQLite(context.Background(), folder, quiet) }
}

// A subject is a store under test.
type subject struct {
	*Store
	t    *testing.T
	ctx  context.Context
	open opener
}

func newSubject(t *testing.T, open opener) *subject {
	s := &subject{t: t, ctx: t.Context(), open: open}
	s.reopen()
	t.Cleanup(func() { s.ok(s.Close()) })
	return s
}

func (s *subject) reopen() {
	if s.Store != nil {
		s.ok(s.Close())
	}
	opened, err := s.open()
	s.ok(err)
	s.Store, opened.lease = opened, time.Hour
}

func (s *subject) ok(err error) {
	s.t.Helper()
	s.fails(err, nil)
}

func (s *subject) fails(err, want error) {
	s.t.Helper()
	if !errors.Is(err, want) {
		s.t.Fatalf("got the error %v, want %v", err, want)
	}
}

func (s *subject) same(got, want any) {
	s.t.Helper()
	if fmt.Sprint(got) != fmt.Sprint(want) {
		s.t.Fatalf("got %v, want %v", got, want)
	}
}

type link struct{ id, token string }

var senses = []run.Objective{{Name: "a", Sense: model.Maximize}, {Name: "b", Sense: model.Minimize}}

func (s *subject) create(text string) link {
	s.t.Helper()
	return s.submit(Source{Model: text, Objectives: senses})
}

func (s *subject) submit(source Source) link {
	s.t.Helper()
	id, token, err := s.Create(s.ctx, source, "", time.Hour, Capacity{})
	s.ok(err)
	return link{id, token}
}

func (s *subject) state(l link) Run {
	s.t.Helper()
	r, err := s.Run(s.ctx, l.id)
	s.ok(err)
	return r
}

func (s *subject) shows(l link, status run.Status, points int) {
	s.t.Helper()
	r := s.state(l)
	s.same([]any{r.Status, r.Points, len(s.front(l))}, []any{status, points, points})
}

func (s *subject) front(l link) [][]float64 {
	return objectivesOf(visited[run.Point](s, l, (*Front).Points))
}

func objectivesOf(points []run.Point) (values [][]float64) {
	for _, p := range points {
		values = append(values, p.Objectives)
	}
	return values
}

// visited reads one of the lists of a run's front.
func visited[T any](s *subject, l link, each func(*Front, context.Context, func(json.RawMessage) error) error) (items []T) {
	s.t.Helper()
	front, err := s.Front(s.ctx, s.state(l).Log, senses)
	s.ok(err)
	s.ok(each(front, s.ctx, func(data json.RawMessage) error {
		items = append(items, *new(T))
		return json.Unmarshal(data, &items[len(items)-1])
	}))
	return items
}

// take claims the next turn of a run's solve, as River would have a worker do.
func (s *subject) take(l link) *Turn {
	s.t.Helper()
	job := turnJob{Solve: s.state(l).Log.Solve}
	s.ok(s.get(s.ctx, `SELECT turn FROM solves WHERE id = $1`, []any{job.Solve}, &job.Turn))
	turn, err := s.claim(s.ctx, job)
	s.ok(err)
	return turn
}

func (s *subject) demand(turn *Turn, elapsed time.Duration) Demand {
	s.t.Helper()
	d, err := turn.Demand(s.ctx, elapsed)
	s.ok(err)
	return d
}

func (s *subject) sql(statement string) {
	s.t.Helper()
	_, err := s.writer.ExecContext(s.ctx, statement)
	s.ok(err)
}

func point(a, b int) Entry {
	return Entry{Point: fmt.Appendf(nil, `{"objectives":[%d,%d],"variables":{}}`, a, b)}
}

func adding(entries ...Entry) Update { return Update{Entries: entries} }

func keepsSource(s *subject) {
	given := Source{Model: "max é: x \\ \x00 '; DROP TABLE runs; --\r\n", Objectives: senses, Options: run.Options{Points: 7, Primary: "\x00"}}
	id, _, err := s.Create(s.ctx, given, "parent", time.Hour, Capacity{})
	s.ok(err)
	s.reopen()
	r := s.state(link{id: id})
	source, err := s.Source(s.ctx, r.Log.Solve)
	s.ok(err)
	s.same(source, given)
	s.same([]any{r.Parent, r.Status, r.Position, time.Since(r.Created).Abs() < time.Hour}, []any{"parent", run.Queued, 1, true})
	for _, unknown := range []string{"", "\x00\xff", "aaaaaaaaaaaaaaaaaaaaaaaaaa"} {
		_, err := s.Run(s.ctx, unknown)
		s.fails(err, ErrNotFound)
		s.fails(s.Cancel(s.ctx, unknown, "token"), ErrNotFound)
	}
}

func guardsWithToken(s *subject) {
	mine, twin := s.create("m"), s.create("m")
	var stored string
	s.ok(s.get(s.ctx, `SELECT token_hash FROM runs WHERE id = $1`, []any{mine.id}, &stored))
	for _, wrong := range []string{"", twin.token, stored} {
		s.fails(s.Cancel(s.ctx, mine.id, wrong), ErrToken)
		s.fails(s.Continue(s.ctx, mine.id, wrong, time.Hour, Capacity{}), ErrToken)
		s.fails(s.Delete(s.ctx, mine.id, wrong), ErrToken)
	}
	s.shows(mine, run.Queued, 0)
}

func pagesLog(s *subject) {
	l := s.create("m")
	var written, read []Entry
	for i := range 2100 {
		e := Entry{Step: fmt.Appendf(nil, `{"n":%d}`, i), Answer: []byte(`"private"`)}
		if i%3 == 0 {
			e.Point = point(i, i).Point
		}
		e.Seq = int64(i + 1)
		written = append(written, e)
	}
	s.ok(s.take(l).Append(s.ctx, adding(written...)))
	log := s.state(l).Log
	s.ok(s.Walk(s.ctx, log, Whole, func(e Entry) error { read = append(read, e); return nil }))
	s.same(read, written)

	first, last, err := s.Page(s.ctx, log, Changes, 0)
	s.ok(err)
	rest, end, err := s.Page(s.ctx, log, Changes, last)
	s.ok(err)
	s.same([]any{len(first), len(rest), end}, []any{500, 200, 2100})
	s.same(slices.ContainsFunc(first, func(e Entry) bool { return e.Answer != nil || e.Step != nil }), false)
}

func sortsFront(s *subject) {
	l := s.create("m")
	replacement := point(5, 1)
	replacement.Withdrawn = []byte(`[5.0,3]`)
	s.ok(s.take(l).Append(s.ctx, adding(point(2, 0), point(5, 3), point(10, 9), point(10, 8), replacement)))
	s.same(s.front(l), [][]float64{{10, 8}, {10, 9}, {5, 1}, {2, 0}})
	s.shows(l, run.Running, 4)
}

func refusesLaterFormat(s *subject) {
	s.sql(`INSERT INTO goose_db_version (version_id, is_applied) VALUES (9999, true)`)
	s.ok(s.Close())
	_, err := s.open()
	if err == nil || !strings.Contains(err.Error(), "a later release wrote") {
		s.t.Fatal("got the error", err)
	}
}
