package store

import (
	"cmp"
	"context"
	"time"

	"paretoscope/engine/run"
)

// A Run is the state of a run at one moment.
type Run struct {
	Summary
	ID         string
	Parent     string
	Created    time.Time
	Status     run.Status
	Position   int // a queued run's place in line, from 1
	Points     int
	Candidates int
	Log        Log
	View       string // what its presenter shows, as JSON
}

const noView = `{"fragment":""}`

const interrupted = "The run was interrupted. Its points are safe, and it goes on as soon as the server has a worker and can write to its database."

// Run reads the state of a run.
func (s *Store) Run(ctx context.Context, id string) (Run, error) {
	if !idPattern.MatchString(id) {
		return Run{}, ErrNotFound
	}
	r := Run{ID: id}
	var created int64
	var state string
	var lapsed bool
	err := s.get(ctx, `
		SELECT r.parent, r.created_at, r.presented, r.state, s.id, s.status, coalesce(s.lease_ends < `+s.now+`, false),
			coalesce(r.last_entries, s.entries), coalesce(r.last_points, s.points), coalesce(r.last_summary, s.summary),
			CASE WHEN r.last_entries IS NULL THEN s.candidates ELSE coalesce(r.last_candidates, 0) END,
			CASE WHEN s.status = 'queued' THEN (
				SELECT count(*) FROM solves o WHERE o.status = 'queued' AND (o.priority, o.job) <= (s.priority, s.job)
			) ELSE 0 END
		FROM runs r JOIN solves s ON s.id = r.solve WHERE r.id = $1`, []any{id},
		&r.Parent, &created, &r.View, &state, &r.Log.Solve, &r.Status, &lapsed,
		&r.Log.Length, &r.Points, asJSON{&r.Summary}, &r.Candidates, &r.Position)
	r.Created, r.View = time.UnixMilli(created).UTC(), cmp.Or(r.View, noView)
	switch {
	case state == stopped:
		r.Status, r.Position = run.Stopped, 0
	case lapsed:
		r.Summary = Summary{Progress: r.Progress, Message: interrupted}
	case !r.Status.Ended():
		r.Summary = Summary{Progress: r.Progress} // without what an earlier stop left
	}
	// A run that the engine has not ended still has the gap of its last progress.
	if r.Gap != nil && r.Quality == nil && (r.Status == run.Stopped || !r.Status.Ended()) {
		r.Quality = &run.Quality{Gap: r.Gap}
	}
	// Clients get an empty list and an empty object, never null.
	if r.Ideal == nil {
		r.Ideal = []float64{}
	}
	if r.Stats.Solvers == nil {
		r.Stats.Solvers = map[string]int{}
	}
	return r, err
}

// Source reads what a solve is asked to do.
func (s *Store) Source(ctx context.Context, solve int64) (Source, error) {
	var source Source
	err := s.get(ctx, `SELECT objectives, options, model FROM sources WHERE solve = $1`, []any{solve},
		asJSON{&source.Objectives}, asJSON{&source.Options}, &source.Model)
	return source, err
}

// A Totals counts what the store holds.
type Totals struct {
	Queued, Running int
	Bytes           int64
}

const storedBytes = `SELECT CAST(coalesce(sum(bytes), 0) AS BIGINT) FROM solves`

// Totals counts the solves under way and the stored size.
func (s *Store) Totals(ctx context.Context) (Totals, error) {
	var c Totals
	err := s.get(ctx, `
		SELECT (SELECT count(*) FROM solves WHERE status = 'queued'),
			(SELECT count(*) FROM solves WHERE status = 'running'), (`+storedBytes+`)`,
		nil, &c.Queued, &c.Running, &c.Bytes)
	return c, err
}
