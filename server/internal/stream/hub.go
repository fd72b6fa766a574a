// Package stream sends runs to their viewers as server-sent events.
//
// Viewers pull. Each has a cursor into the stored log, and nothing is queued
// for it, so a slow one holds up nobody and a late one misses nothing. Those
// of one run share the reads of its state and the events made from its log.
package stream

import (
	"context"
	"sync"
	"time"

	"paretoscope/server/internal/store"
)

const (
	// pollInterval catches what Store.Watch does not signal.
	pollInterval = 500 * time.Millisecond
	// pausePerViewer spaces the updates of a crowded run, which makes its
	// events fewer and larger. It caps a run's writes at 5,000 a second.
	pausePerViewer = 200 * time.Microsecond
)

// A Hub serves the event streams of one server.
type Hub struct {
	store  *store.Store
	chunks *chunks

	mu    sync.Mutex
	feeds map[string]*feed // by run
}

// NewHub returns a hub for the runs in s.
func NewHub(s *store.Store) *Hub {
	return &Hub{store: s, chunks: newChunks(s), feeds: map[string]*feed{}}
}

// A feed reads one run's state for all its viewers. The hub's lock guards it.
type feed struct {
	viewers int
	latest  *snapshot
	changed chan struct{}
	stop    context.CancelFunc
}

// A snapshot is a run's state, or the failure to read it.
type snapshot struct {
	run      store.Run
	err      error
	began    time.Time
	outdated chan struct{} // closed when there is a later snapshot
}

// follow calls show with each state of the run that is newer than r, until that
// returns false, ctx ends, or the state cannot be read.
func (h *Hub) follow(ctx context.Context, r store.Run, show func(store.Run) bool) error {
	joined := time.Now()
	f, leave := h.join(r)
	defer leave()
	for {
		now := h.latest(f)
		mayBeOlder := now.began.Before(joined)
		if !mayBeOlder && (now.err != nil || !show(now.run)) {
			return now.err
		}
		select {
		case <-ctx.Done():
			return nil
		case <-now.outdated:
		}
	}
}

func (h *Hub) join(r store.Run) (f *feed, leave func()) {
	h.mu.Lock()
	defer h.mu.Unlock()
	if f = h.feeds[r.ID]; f == nil {
		ctx, stop := context.WithCancel(context.Background())
		f = &feed{latest: &snapshot{outdated: make(chan struct{})}, changed: make(chan struct{}, 1), stop: stop}
		h.feeds[r.ID] = f
		go h.keepReading(ctx, f, r)
	}
	f.viewers++
	select {
	case f.changed <- struct{}{}: // the run may have changed since the viewer read it
	default:
	}
	return f, func() {
		h.mu.Lock()
		defer h.mu.Unlock()
		if f.viewers--; f.viewers == 0 {
			f.stop()
			delete(h.feeds, r.ID)
		}
	}
}

func (h *Hub) latest(f *feed) *snapshot {
	h.mu.Lock()
	defer h.mu.Unlock()
	return f.latest
}

func (h *Hub) keepReading(ctx context.Context, f *feed, r store.Run) {
	defer h.store.Watch(r.Log.Solve, f.changed)()
	for {
		select {
		case <-ctx.Done():
			return
		case <-f.changed:
		case <-time.After(pollInterval):
		}
		next := &snapshot{began: time.Now(), outdated: make(chan struct{})}
		// Cancelling a query would cost its connection.
		next.run, next.err = h.store.Run(context.WithoutCancel(ctx), r.ID)

		h.mu.Lock()
		close(f.latest.outdated)
		f.latest = next
		pause := time.Duration(f.viewers) * pausePerViewer
		h.mu.Unlock()
		time.Sleep(pause)
	}
}
