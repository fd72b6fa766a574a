package store

import (
	"context"
	"crypto/rand"
	"crypto/sha256"
	"crypto/subtle"
	"encoding/hex"
	"encoding/json"
	"errors"
	"regexp"
	"strings"
	"time"

	"paretoscope/engine/run"
	"paretoscope/internal/version"
)

// A Source is what a solve is asked to do.
type Source struct {
	Model      string
	Options    run.Options
	Objectives []run.Objective
}

// size is what the source adds to the stored size.
func (s Source) size() int {
	size := len(s.Model)
	for _, file := range s.Options.Data {
		size += len(file.Name) + len(file.Text) + len(file.Bytes)
	}
	for name, value := range s.Options.Set {
		size += len(name) + len(value)
	}
	return size
}

// A Capacity bounds what the store admits. Zero means no bound.
type Capacity struct {
	Queue int   // solves waiting
	Bytes int64 // stored in all
}

// Forever is the time given to a run without a limit.
const Forever = 100 * 365 * 24 * time.Hour

// The stored size of a run, and of a log entry besides its JSON.
const (
	runBytes   = 256
	entryBytes = 32
)

var idPattern = regexp.MustCompile(`^[a-z2-7]{26}$`)

// Create adds a run that may use the given time, and returns its id and its
// token. If a solve has the same source, the run follows that one.
func (s *Store) Create(ctx context.Context, source Source, parent string, allowed time.Duration, room Capacity) (id, token string, err error) {
	id, token = strings.ToLower(rand.Text()), rand.Text()
	fingerprint, err := source.fingerprint()
	if err != nil {
		return "", "", err
	}
	return id, token, s.write(ctx, func(t *tx) error {
		if err := t.awaitAdmission(); err != nil {
			return err
		}
		err := t.lock(`fingerprint = $1`, fingerprint)
		if errors.Is(err, ErrNotFound) || err == nil && t.solve.spreadEarly(source, allowed) {
			err = t.addSolve(source, fingerprint)
		}
		if err != nil {
			return err
		}
		t.solve.bytes += runBytes
		if err := t.grant(allowed, room); err != nil {
			return err
		}
		err = t.exec(`INSERT INTO runs (id, token_hash, solve, parent, created_at, state) VALUES ($1, $2, $3, $4, $5, $6)`,
			id, hash(token), t.solve.id, parent, t.solve.now, following)
		if err != nil {
			return err
		}
		return t.reconcile()
	})
}

// fingerprint covers the build too, so that a release which mends the engine
// does not hand out the old answer.
func (s Source) fingerprint() (string, error) {
	options, err := json.Marshal(s.Options)
	return hash(version.String() + "\n" + string(options) + "\n" + s.Model), err
}

// hash needs no salt or stretching for a token, which is 128 random bits.
func hash(text string) string {
	sum := sha256.Sum256([]byte(text))
	return hex.EncodeToString(sum[:])
}

func (t *tx) awaitAdmission() error {
	if t.admit == "" {
		return nil
	}
	return t.exec(t.admit)
}

// spreadEarly reports whether the solve was to spread its points and was
// stopped early. It then made do with what it had, and keeps those if resumed.
func (v *solve) spreadEarly(source Source, allowed time.Duration) bool {
	return source.Options.Points > 0 && v.status == run.Stopped && v.used < allowed
}

// addSolve adds and locks a solve that has no time yet, and gives it the fingerprint.
func (t *tx) addSolve(source Source, fingerprint string) error {
	if err := t.exec(`UPDATE solves SET fingerprint = NULL WHERE fingerprint = $1`, fingerprint); err != nil {
		return err
	}
	var id int64
	err := t.row(`INSERT INTO solves (fingerprint, status, summary, allowed_ms, bytes) VALUES ($1, $2, '{}', 0, $3) RETURNING id`,
		fingerprint, string(run.Stopped), source.size()).Scan(&id)
	if err != nil {
		return err
	}
	err = t.exec(`INSERT INTO sources (solve, objectives, options, model) VALUES ($1, $2, $3, $4)`,
		id, asJSON{source.Objectives}, asJSON{source.Options}, []byte(source.Model))
	if err != nil {
		return err
	}
	return t.lock(`id = $1`, id)
}

// grant lets the solve use this much time in all, and queues it again if it
// had stopped short of that.
func (t *tx) grant(total time.Duration, room Capacity) error {
	v := &t.solve
	var waiting int
	var stored int64
	err := t.row(`SELECT (SELECT count(*) FROM solves WHERE status = 'queued'), (`+storedBytes+` WHERE id <> $1)`, v.id).Scan(&waiting, &stored)
	switch {
	case err != nil:
		return err
	case room.Bytes > 0 && stored+v.bytes > room.Bytes:
		return ErrStorageFull
	case v.status != run.Stopped:
		v.allowed = max(v.allowed, total)
		return nil
	case v.used >= total:
		return nil
	case room.Queue > 0 && waiting >= room.Queue:
		return ErrQueueFull
	}
	v.allowed = total
	return t.enqueue()
}

// Cancel stops a run. Its solve goes on if another run follows it. If not,
// and the solve is running, the run ends once the worker has noticed.
func (s *Store) Cancel(ctx context.Context, id, token string) error {
	return s.changeRun(ctx, id, token, func(t *tx, state string) error {
		if state != following || t.solve.status.Ended() {
			return nil
		}
		return t.exec(`UPDATE runs SET state = $1 WHERE id = $2`, stopping, id)
	})
}

// Continue gives a stopped run more time.
func (s *Store) Continue(ctx context.Context, id, token string, more time.Duration, room Capacity) error {
	return s.changeRun(ctx, id, token, func(t *tx, state string) error {
		if state == following || state == stopping && t.solve.status.Ended() {
			return ErrNotStopped
		}
		if err := t.grant(t.solve.used+more, room); err != nil {
			return err
		}
		return t.exec(`
			UPDATE runs SET state = $1, last_entries = NULL, last_points = NULL, last_candidates = NULL, last_summary = NULL
			WHERE id = $2`, following, id)
	})
}

// Delete removes a run, and its model and log unless another run shares them.
func (s *Store) Delete(ctx context.Context, id, token string) error {
	return s.changeRun(ctx, id, token, func(t *tx, _ string) error { return t.deleteRun(id) })
}

func (t *tx) deleteRun(id string) error {
	if err := t.present(id, ""); err != nil {
		return err
	}
	t.solve.bytes -= runBytes
	return t.exec(`DELETE FROM runs WHERE id = $1`, id)
}

// changeRun changes a run for the holder of its token.
func (s *Store) changeRun(ctx context.Context, id, token string, change func(t *tx, state string) error) error {
	return s.withRun(ctx, id, func(t *tx, state, tokenHash string) error {
		if subtle.ConstantTimeCompare([]byte(hash(token)), []byte(tokenHash)) != 1 {
			return ErrToken
		}
		return change(t, state)
	})
}

func (s *Store) withRun(ctx context.Context, id string, change func(t *tx, state, tokenHash string) error) error {
	if !idPattern.MatchString(id) {
		return ErrNotFound
	}
	return s.write(ctx, func(t *tx) error {
		if err := t.lock(`id = (SELECT solve FROM runs WHERE id = $1)`, id); err != nil {
			return err
		}
		var state, tokenHash string
		if err := t.row(`SELECT state, token_hash FROM runs WHERE id = $1`, id).Scan(&state, &tokenHash); err != nil {
			return orNotFound(err)
		}
		if err := change(t, state, tokenHash); err != nil {
			return err
		}
		return t.reconcile()
	})
}

// Expire deletes the runs that have ended and are older than age, and counts them.
func (s *Store) Expire(ctx context.Context, age time.Duration) (int, error) {
	ids, err := column[string](ctx, s, `
		SELECT r.id FROM runs r JOIN solves s ON s.id = r.solve
		WHERE r.created_at <= `+s.now+` - $1 AND (r.state = $2 OR s.status NOT IN ('queued', 'running'))`,
		age.Milliseconds(), stopped)
	if err != nil {
		return 0, err
	}
	deleted := 0
	for _, id := range ids {
		err := s.withRun(ctx, id, func(t *tx, state, _ string) error {
			if state != stopped && !t.solve.status.Ended() {
				return ErrNotStopped // continued since it was listed
			}
			return t.deleteRun(id)
		})
		if err == nil {
			deleted++
		} else if !errors.Is(err, ErrNotFound) && !errors.Is(err, ErrNotStopped) {
			return deleted, err
		}
	}
	return deleted, nil
}
