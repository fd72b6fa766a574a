package store

import (
	"context"
	"strings"
	"time"

	"paretoscope/engine/run"
)

// work has River hand out turns, one at a time, until the test ends.
func (s *subject) work(do func(*Turn)) {
	ended := make(chan error)
	go func() { ended <- s.Work(s.ctx, 1, func(_ context.Context, turn *Turn) { do(turn) }) }()
	s.t.Cleanup(func() { s.ok(<-ended) })
}

func (s *subject) recovers(want int) {
	s.t.Helper()
	recovered, err := s.Recover(s.ctx)
	s.ok(err)
	s.same(recovered, want)
}

func startsWithoutPolling(s *subject) {
	s.poll = time.Hour
	started := make(chan struct{}, 1000)
	s.work(func(*Turn) { started <- struct{}{} })
	// River fetches as it starts, and again after each job that it found then.
	// Once it has found none, only a notification can wake it.
	for range 3 {
		time.Sleep(50 * time.Millisecond)
		for len(started) > 0 {
			<-started
		}
		s.await(started, func() { s.create(time.Now().String()) })
	}
}

func putsShortFirst(s *subject) {
	long, medium := s.create("long"), s.create("medium")
	s.sql(`DELETE FROM river_job`) // as if River had handed out both
	s.ok(s.take(long).Yield(s.ctx, Update{Elapsed: 5 * time.Minute}))
	s.ok(s.take(medium).Yield(s.ctx, Update{Elapsed: 5 * time.Second}))
	line := []link{s.create("first"), s.create("second"), medium, long}
	for i, l := range line {
		s.same(s.state(l).Position, i+1)
	}
	order := make(chan int64, len(line))
	s.work(func(turn *Turn) { order <- turn.Log.Solve })
	for _, l := range line {
		s.same(<-order, s.state(l).Log.Solve)
	}
}

func pressesLongest(s *subject) {
	resume := func(name string, used time.Duration) *Turn {
		l := s.create(name)
		s.ok(s.take(l).Yield(s.ctx, Update{Elapsed: used}))
		return s.take(l)
	}
	longest, long := resume("longest", 30*time.Minute), resume("long", 2*time.Minute)
	pressed := func(elapsed time.Duration) []bool {
		return []bool{s.demand(longest, elapsed).Preempted, s.demand(long, elapsed).Preempted}
	}
	s.same(pressed(time.Hour), []bool{false, false})
	first := s.create("short")
	s.same(pressed(0), []bool{true, false})
	second := s.create("also short")
	s.same(pressed(0), []bool{true, true})

	// Among equals, a turn lasts half as long as all the turns before it.
	s.ok(s.Delete(s.ctx, first.id, first.token))
	s.ok(s.take(second).Yield(s.ctx, Update{Elapsed: 2 * time.Minute}))
	s.same(pressed(14*time.Minute), []bool{false, false})
	s.same(pressed(15*time.Minute), []bool{true, false})
}

func fencesStaleWorker(s *subject) {
	l := s.create("m")
	stale := s.take(l)
	s.ok(stale.Append(s.ctx, adding(point(1, 1))))
	s.recovers(0)
	s.sql(`UPDATE solves SET lease_ends = 1`)
	s.same(s.state(l).Message, interrupted)
	s.recovers(1)

	refused := func() {
		s.t.Helper()
		late := adding(point(9, 9))
		_, err := stale.Demand(s.ctx, 0)
		s.fails(err, ErrStale)
		s.fails(stale.Append(s.ctx, late), ErrStale)
		s.fails(stale.Yield(s.ctx, late), ErrStale)
		s.fails(stale.Crash(s.ctx, late, "late"), ErrStale)
		s.fails(stale.Finish(s.ctx, late, run.Complete), ErrStale)
		_, err = s.claim(s.ctx, turnJob{stale.Log.Solve, stale.number})
		s.fails(err, ErrStale)
	}
	refused()
	heir := s.take(l)
	refused()
	s.ok(heir.Finish(s.ctx, adding(point(2, 2)), run.Complete))
	s.fails(heir.Append(s.ctx, adding(point(9, 9))), ErrStale)
	s.same(s.front(l), [][]float64{{2, 2}, {1, 1}})
}

func recoversUnclaimed(s *subject) {
	l := s.create("m")
	s.recovers(0)
	s.sql(`UPDATE solves SET lease_ends = 1 WHERE lease_ends IS NOT NULL`)
	s.recovers(0) // it is only waiting

	s.sql(`UPDATE river_job SET state = 'running'`)
	s.recovers(0) // its worker may yet claim it
	s.sql(`UPDATE solves SET lease_ends = 1 WHERE lease_ends IS NOT NULL`)
	s.recovers(1)
	taken := make(chan int64, 1)
	s.work(func(turn *Turn) { taken <- turn.Log.Solve })
	s.same(<-taken, s.state(l).Log.Solve)
}

func failsAfterCrashes(s *subject) {
	l := s.create("m")
	for i := range 2 * maxCrashes {
		s.ok(s.take(l).Crash(s.ctx, adding(point(i, i)), "bad luck"))
	}
	for range maxCrashes - 1 {
		s.shows(l, run.Queued, 2*maxCrashes)
		s.ok(s.take(l).Crash(s.ctx, Update{}, "segmentation fault"))
	}
	s.shows(l, run.Failed, 2*maxCrashes)
	s.same(strings.Contains(s.state(l).Message, "segmentation fault"), true)
	s.shows(s.create("m"), run.Queued, 0)
}
