package highs

import (
	"context"
	"errors"
	"sync"
	"time"

	"paretoscope/engine/internal/solver"
)

const (
	// manyColumns is where presolve and cuts are likely to pay from the first query.
	manyColumns = 1000
	// slowQuery is a mean time from which more effort might pay.
	slowQuery = 200 * time.Millisecond
	// A query that outlasts both leastPatience and patience times the mean
	// starts again with full effort.
	leastPatience = 2 * time.Second
	patience      = 10
	// raceShare is the part of the time, one in this many, that goes to races.
	raceShare = 20
)

// A tuner learns which effort suits a model. Queries differ far more than
// efforts do, so it compares efforts on the same query: now and then the
// others race against the time that the favourite took.
type tuner struct {
	mu        sync.Mutex
	favourite effort
	queries   int
	mean      time.Duration // of recent queries
	// untilRace is the solving time that must pass before the next race.
	untilRace time.Duration
}

func (t *tuner) plan() (favourite effort, limit time.Duration) {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.favourite, max(leastPatience, patience*t.mean)
}

// record notes how long a query took, and says whether to race on it. An
// unusually slow query would flatter the challengers, and a quick one says little.
func (t *tuner) record(took time.Duration) (race bool) {
	t.mu.Lock()
	defer t.mu.Unlock()
	typical := took > t.mean/2 && took < 3*t.mean
	race = typical && t.untilRace <= 0 && (t.mean > slowQuery || t.favourite != bare)
	t.queries++
	t.mean += (took - t.mean) / time.Duration(min(t.queries, 8))
	if t.untilRace -= took; race {
		t.untilRace = raceShare * took
	}
	return race
}

func (t *tuner) favour(e effort) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.favourite = e
}

// An attempt answers one query with a given effort.
type attempt func(context.Context, effort) (solver.Answer, error)

var errTooSlow = errors.New("too slow")

// A clock tells how long a query has been worked on. It stands still while a watcher holds the search up.
type clock func() time.Duration

// within gives up after limit, with errTooSlow.
func (a attempt) within(ctx context.Context, now clock, limit time.Duration, e effort) (solver.Answer, error) {
	limited, cancel := context.WithCancel(ctx)
	defer cancel()
	deadline := now() + limit
	var expire func()
	expire = func() {
		if left := deadline - now(); left <= 0 {
			cancel()
		} else if limited.Err() == nil {
			time.AfterFunc(max(left, time.Millisecond), expire)
		}
	}
	defer time.AfterFunc(limit, expire).Stop()
	answer, err := a(limited, e)
	if err != nil && limited.Err() != nil && ctx.Err() == nil {
		err = errTooSlow
	}
	return answer, err
}

// solve answers a query with the favourite effort, and learns from it.
func (t *tuner) solve(ctx context.Context, try attempt, now clock) (answer solver.Answer, err error) {
	favourite, limit := t.plan()
	began := now()
	if favourite != full {
		answer, err = try.within(ctx, now, limit, favourite)
	}
	if favourite == full || errors.Is(err, errTooSlow) {
		began, favourite = now(), full
		if answer, err = try(ctx, full); err == nil && now()-began < limit {
			t.favour(full)
		}
	}
	if took := now() - began; err == nil && t.record(took) {
		t.race(ctx, try, now, favourite, took)
	}
	return answer, err
}

// race favours whichever effort is clearly faster than the one that took so long.
func (t *tuner) race(ctx context.Context, try attempt, now clock, ran effort, took time.Duration) {
	for _, challenger := range []effort{bare, light, full} {
		if challenger == ran {
			continue
		}
		began := now()
		if _, err := try.within(ctx, now, took*2/3, challenger); err == nil {
			took = now() - began
			t.favour(challenger)
		}
	}
}
