package store

import (
	"database/sql"
	"database/sql/driver"
	"encoding/json"
	"fmt"
	"strconv"
	"time"

	"paretoscope/engine/run"
)

// A Summary is what is known of a solve besides its log.
type Summary struct {
	run.Progress
	Message string       `json:"message,omitempty"`
	Quality *run.Quality `json:"quality,omitempty"`

	Conflict *run.Conflict `json:"conflict,omitempty"`
	Grows    []string      `json:"grows,omitempty"`
}

// asJSON reads and writes a column of JSON text.
type asJSON struct{ value any }

func (j asJSON) Value() (driver.Value, error) {
	data, err := json.Marshal(j.value)
	return string(data), err
}

func (j asJSON) Scan(column any) error {
	text, ok := column.(string)
	if !ok {
		return fmt.Errorf("expected JSON text, found %T", column)
	}
	return json.Unmarshal([]byte(text), j.value)
}

// asMillis reads and writes a column of milliseconds.
type asMillis struct{ value *time.Duration }

func (m asMillis) Value() (driver.Value, error) { return m.value.Milliseconds(), nil }

func (m asMillis) Scan(column any) error {
	var n sql.NullInt64
	err := n.Scan(column)
	*m.value = time.Duration(n.Int64) * time.Millisecond
	return err
}

// The states of a run.
const (
	following = "following" // it shows whatever its solve does
	stopping  = "stopping"  // it waits for the solver's last points
	stopped   = "stopped"   // it shows the solve as it was
)

const stoppedOnRequest = "The run was stopped, so the front may have more points."

// A solve is a row of the table solves. A transaction locks one, changes its
// fields, and leaves it to write to save them.
type solve struct {
	id            int64
	fingerprint   sql.NullString
	status        run.Status
	summary       Summary
	allowed, used time.Duration
	entries       int64
	points        int
	candidates    int
	bytes         int64
	turn, job     int64
	crashes       int
	priority      int
	beganAt       int64
	leaseEnds     sql.NullInt64

	now int64 // the database's clock when the row was locked
}

// lock locks and reads the solve that meets a condition.
func (t *tx) lock(where string, args ...any) error {
	v := &t.solve
	return orNotFound(t.row(`
		SELECT id, fingerprint, status, summary, allowed_ms, used_ms, entries, points, candidates, bytes,
			turn, job, crashes, priority, began_at, lease_ends, `+t.now+`
		FROM solves WHERE `+where+t.forUpdate, args...).Scan(
		&v.id, &v.fingerprint, &v.status, asJSON{&v.summary}, asMillis{&v.allowed}, asMillis{&v.used},
		&v.entries, &v.points, &v.candidates, &v.bytes, &v.turn, &v.job, &v.crashes, &v.priority, &v.beganAt, &v.leaseEnds, &v.now))
}

func (t *tx) save() error {
	v := &t.solve
	if v.id == 0 {
		return nil
	}
	err := t.exec(`
		UPDATE solves SET fingerprint = $2, status = $3, summary = $4, allowed_ms = $5, used_ms = $6,
			entries = $7, points = $8, bytes = $9, turn = $10, job = $11, crashes = $12,
			priority = $13, began_at = $14, lease_ends = $15, candidates = $16
		WHERE id = $1`,
		v.id, v.fingerprint, string(v.status), asJSON{v.summary}, asMillis{&v.allowed}, asMillis{&v.used},
		v.entries, v.points, v.bytes, v.turn, v.job, v.crashes, v.priority, v.beganAt, v.leaseEnds, v.candidates)
	if err != nil || t.announce == "" {
		return err
	}
	return t.exec(t.announce, strconv.FormatInt(v.id, 10))
}

// reconcile brings the solve and its runs back into agreement after a change to
// either. A solve lives while it has runs, and is worked while one follows it.
func (t *tx) reconcile() error {
	v := &t.solve
	var linked, followed bool
	err := t.row(`
		SELECT EXISTS (SELECT 1 FROM runs WHERE solve = $1),
			EXISTS (SELECT 1 FROM runs WHERE solve = $1 AND state = $2)`,
		v.id, following).Scan(&linked, &followed)
	if err != nil {
		return err
	}
	if v.status == run.Queued && !followed {
		v.status, v.summary.Message, v.leaseEnds = run.Stopped, stoppedOnRequest, sql.NullInt64{}
		if err := t.dequeue(); err != nil {
			return err
		}
	}
	switch {
	case !linked:
		return t.exec(`DELETE FROM solves WHERE id = $1`, v.id)
	case v.status == run.Stopped:
		return t.stopRuns(v.summary, following)
	case followed && !v.status.Ended():
		return t.stopRuns(Summary{Progress: v.summary.Progress, Message: stoppedOnRequest}, stopping)
	}
	return nil
}

// stopRuns stops the runs that are stopping, and those in one more state.
func (t *tx) stopRuns(summary Summary, also string) error {
	return t.exec(`
		UPDATE runs SET state = $1, last_entries = $2, last_points = $3, last_summary = $4, last_candidates = $8
		WHERE solve = $5 AND state IN ($6, $7)`,
		stopped, t.solve.entries, t.solve.points, asJSON{summary}, t.solve.id, stopping, also, t.solve.candidates)
}
