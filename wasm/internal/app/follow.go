//go:build js && wasm

package app

import (
	"time"

	"paretoscope/server/api"
	"paretoscope/wasm/internal/dom"
	"paretoscope/wasm/internal/state"
)

const (
	retryDelay = 2 * time.Second
	// readingTime is how long events are read before the browser gets a turn.
	readingTime = 25 * time.Millisecond
	// firstPointsWait is how long a run that this page started may take to send
	// points before it is shown without any. Most then never flash an empty chart.
	firstPointsWait = 100 * time.Millisecond
	// The first few points are shown at once. After that, showing them takes a
	// share of the time, not all of it.
	fewPoints = 50
	showEvery = 120 * time.Millisecond
)

// A follower keeps a run up to date, through lost connections, until it ends.
type follower struct {
	*page
	run *state.Run
	// loaded is called when the server first describes the run.
	loaded func()

	stopped    bool
	stopStream func()
	events     []event // received and not yet read
	showing    timer
}

type event struct{ name, data string }

func (p *page) follow(r *state.Run, loaded func()) {
	p.unfollow(r)
	f := &follower{page: p, run: r, loaded: loaded}
	p.following[r] = func() {
		f.stopped = true
		f.hangUp()
	}
	f.connect()
}

func (p *page) unfollow(r *state.Run) {
	if stop := p.following[r]; stop != nil {
		stop()
		delete(p.following, r)
	}
}

func (f *follower) connect() {
	if started := f.started; started.ID == f.run.ID && started.Objectives != nil { // this page knows all there is to ask
		f.started = api.Run{}
		f.listen(started)
		f.after(&f.holding, firstPointsWait, func() {})
		return
	}
	get(f.page, runRoute(f.run.ID)+"?points=false", func(description api.Run, err *refusal) {
		switch {
		case f.stopped:
		case err != nil && err.status == statusNotFound:
			*f.run = state.Run{Run: api.Run{ID: f.run.ID}, Missing: true}
		case err != nil:
			f.broken(false)
		default:
			f.listen(description)
		}
	})
}

func (f *follower) listen(description api.Run) {
	first := !f.run.Loaded
	f.run.Describe(description)
	names := []string{api.EventPoints, api.EventWithdrawn, api.EventPieces, api.EventCandidates, api.EventProgress, api.EventDone}
	f.stopStream = dom.Stream(f.Base+runRoute(f.run.ID)+"/events", names, f.receive, f.broken)
	if first {
		f.readRun(f.run)
		f.loaded()
	}
}

func (f *follower) hangUp() {
	if f.stopStream != nil {
		f.stopStream()
		f.stopStream = nil
	}
}

func (f *follower) broken(retrying bool) {
	f.run.Lost = true
	f.changed()
	if !retrying {
		f.hangUp()
		dom.After(retryDelay, f.connect)
	}
}

// receive only queues an event. One burst from the network may hold thousands
// of points, and reading them all at once would freeze the page.
func (f *follower) receive(name, data string) {
	if name == api.EventDone {
		f.hangUp() // or the browser would connect again
	}
	// Only an event's arrival shows that the connection is back: those in the
	// queue may be from before the break.
	if f.run.Lost {
		f.run.Lost = false
		f.checkVersion() // the server may have been upgraded meanwhile
	}
	if f.events = append(f.events, event{name, data}); len(f.events) == 1 {
		dom.After(0, f.read)
	}
}

func (f *follower) read() {
	if f.stopped {
		return
	}
	wasFew := len(f.run.Front.Points) < fewPoints
	for start := time.Now(); len(f.events) > 0 && time.Since(start) < readingTime; f.events = f.events[1:] {
		if err := f.run.Apply(f.events[0].name, []byte(f.events[0].data)); err != nil {
			f.complain("Reload the page: " + err.Error())
		}
		f.events[0] = event{}
	}
	if len(f.events) > 0 {
		dom.After(0, f.read)
	}
	if len(f.run.Front.Points) > 0 {
		f.holding.cancel()
	}
	switch {
	case f.run.Settled():
		f.changed()
		f.keepOutcome(&f.run.Run, len(f.run.Front.Points))
		f.settled(f.run)
	case wasFew:
		f.changed()
	case f.showing.pending == nil:
		f.after(&f.showing, showEvery, func() {})
	}
}
