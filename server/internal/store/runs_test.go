package store

import (
	"strings"
	"sync"
	"time"

	"paretoscope/engine/run"
)

func (s *subject) totalsCollector() Totals {
	s.t.Helper()
	c, err := s.Totals(s.ctx)
	s.ok(err)
	return c
}

func solvesTwinsOnce(s *subject) {
	links, failures := make([]link, 20), make([]error, 20)
	var class sync.WaitGroup
	for i := range links {
		class.Go(func() {
			links[i].id, links[i].token, failures[i] = s.Create(s.ctx, Source{Model: "m", Objectives: senses}, "", time.Hour, Capacity{Queue: 1})
		})
	}
	class.Wait()
	for _, err := range failures {
		s.ok(err)
	}
	s.same(s.totalsCollector().Queued, 1)
	s.ok(s.take(links[0]).Finish(s.ctx, adding(point(1, 1)), run.Complete))

	secrets := map[string]bool{}
	for _, l := range append(links, s.create("m")) {
		s.shows(l, run.Complete, 1)
		secrets[l.id], secrets[l.token] = true, true
	}
	s.same(len(secrets), 2*21)
	s.shows(s.submit(Source{Model: "m", Options: run.Options{Points: 3}}), run.Queued, 0)
}

func stopsOneTwin(s *subject) {
	quitter, stayer := s.create("m"), s.create("m")
	turn := s.take(quitter)
	s.ok(turn.Append(s.ctx, adding(point(1, 1))))
	s.ok(s.Cancel(s.ctx, quitter.id, quitter.token))
	s.same(s.demand(turn, 0).Followed, true)
	s.ok(turn.Finish(s.ctx, adding(point(2, 2)), run.Complete))
	s.shows(quitter, run.Stopped, 1)
	s.shows(stayer, run.Complete, 2)

	s.ok(s.Cancel(s.ctx, stayer.id, stayer.token))
	s.shows(stayer, run.Complete, 2)
	s.fails(s.Continue(s.ctx, stayer.id, stayer.token, time.Hour, Capacity{}), ErrNotStopped)
	s.ok(s.Continue(s.ctx, quitter.id, quitter.token, time.Hour, Capacity{}))
	s.shows(quitter, run.Complete, 2)
}

func stopsUnfollowed(s *subject) {
	waiting := s.create("waiting")
	s.ok(s.Cancel(s.ctx, waiting.id, waiting.token))
	s.shows(waiting, run.Stopped, 0)
	s.same(s.totalsCollector().Queued, 0)

	l := s.create("m")
	turn := s.take(l)
	s.ok(s.Cancel(s.ctx, l.id, l.token))
	s.same(s.demand(turn, 0).Followed, false)
	s.ok(turn.Yield(s.ctx, adding(point(1, 1)))) // the solver's last points count
	s.shows(l, run.Stopped, 1)
	s.same(s.state(l).Message, stoppedOnRequest)

	newcomer := s.create("m")
	s.shows(newcomer, run.Queued, 1)
	s.same(s.state(newcomer).Message, "")
	s.shows(l, run.Stopped, 1)
}

func continuesOneTwin(s *subject) {
	eager, content := s.create("m"), s.create("m")
	s.fails(s.Continue(s.ctx, eager.id, eager.token, time.Minute, Capacity{}), ErrNotStopped)
	s.ok(s.take(eager).Finish(s.ctx, Update{Entries: []Entry{point(1, 1)}, Elapsed: time.Hour}, run.Stopped))
	late := s.create("m")
	s.shows(late, run.Stopped, 1) // the same time would get no further

	s.ok(s.Continue(s.ctx, eager.id, eager.token, time.Minute, Capacity{}))
	turn := s.take(eager)
	s.same([]any{turn.Allowed - turn.Used, turn.Log.Length}, []any{time.Minute, 1})
	s.ok(s.Continue(s.ctx, late.id, late.token, 3*time.Minute, Capacity{}))
	s.ok(turn.Finish(s.ctx, Update{Elapsed: time.Minute}, run.Stopped))
	turn = s.take(late)
	s.same(turn.Allowed-turn.Used, 2*time.Minute)
	s.ok(turn.Finish(s.ctx, adding(point(2, 2)), run.Complete))
	s.shows(eager, run.Complete, 2)
	s.shows(content, run.Stopped, 1)
}

func restartsHurriedSpread(s *subject) {
	source := Source{Model: "m", Options: run.Options{Points: 5}}
	hasty := s.submit(source)
	turn := s.take(hasty)
	s.ok(s.Cancel(s.ctx, hasty.id, hasty.token))
	s.ok(turn.Yield(s.ctx, adding(point(1, 1))))
	s.shows(s.submit(source), run.Queued, 0)
	s.shows(hasty, run.Stopped, 1)
}

func deletesWithLastRun(s *subject) {
	first, second := s.create("m"), s.create("m")
	turn := s.take(first)
	s.ok(turn.Append(s.ctx, adding(point(1, 1))))
	log := s.state(first).Log
	s.ok(s.Delete(s.ctx, first.id, first.token))
	_, err := s.Run(s.ctx, first.id)
	s.fails(err, ErrNotFound)
	s.shows(second, run.Running, 1)

	s.ok(s.Delete(s.ctx, second.id, second.token))
	s.fails(turn.Append(s.ctx, adding(point(2, 2))), ErrStale)
	_, _, err = s.Page(s.ctx, log, Changes, 0)
	s.fails(err, ErrNotFound)
	var left int
	s.ok(s.get(s.ctx, `SELECT (SELECT count(*) FROM entries) + (SELECT count(*) FROM sources)`, nil, &left))
	s.same([]any{left, s.totalsCollector()}, []any{0, Totals{}})
	s.same(s.state(s.create("m")).Log.Solve > log.Solve, true) // caches rely on it
}

func refusesBeyondCapacity(s *subject) {
	first := s.create(strings.Repeat("m", 1000))
	before := s.totalsCollector()
	for room, want := range map[Capacity]error{{Queue: 1}: ErrQueueFull, {Bytes: 1400}: ErrStorageFull} {
		_, _, err := s.Create(s.ctx, Source{Model: "other"}, "", time.Hour, room)
		s.fails(err, want)
	}
	s.same(s.totalsCollector(), before)
	s.ok(s.Delete(s.ctx, first.id, first.token))
	_, _, err := s.Create(s.ctx, Source{Model: "other"}, "", time.Hour, Capacity{Queue: 1, Bytes: 1400})
	s.ok(err)
}

func expiresEndedRuns(s *subject) {
	old, busy := s.create("m"), s.create("busy")
	s.ok(s.take(old).Finish(s.ctx, adding(point(1, 1)), run.Complete))
	s.sql(`UPDATE runs SET created_at = created_at - 2 * 3600 * 1000`)
	young := s.create("m")
	deleted, err := s.Expire(s.ctx, time.Hour)
	s.ok(err)
	s.same(deleted, 1)
	_, err = s.Run(s.ctx, old.id)
	s.fails(err, ErrNotFound)
	s.shows(busy, run.Queued, 0)
	s.shows(young, run.Complete, 1)
}

func signalsChanges(s *subject) {
	l := s.create("m")
	turn := s.take(l)
	watcher := s.Store
	if s.announce != "" { // another process would be told too
		other, err := s.open()
		s.ok(err)
		defer other.Close()
		watcher = other
	}
	changed := make(chan struct{}, 1)
	defer watcher.Watch(turn.Log.Solve, changed)()
	s.await(changed, func() { s.ok(turn.Append(s.ctx, Update{})) })
}

// await does something again and again until there is a signal. A listener
// takes a moment to connect.
func (s *subject) await(signal <-chan struct{}, do func()) {
	s.t.Helper()
	for range 600 {
		do()
		select {
		case <-signal:
			return
		case <-time.After(50 * time.Millisecond):
		}
	}
	s.t.Fatal("no signal came")
}
