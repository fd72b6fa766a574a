package stream

import (
	"context"
	"encoding/json"
	"errors"
	"net/http"
	"time"

	"paretoscope/engine/run"
	"paretoscope/server/api"
	"paretoscope/server/internal/store"
)

// Progress goes out at most this often, unless the status changes.
const progressInterval = 200 * time.Millisecond

// A viewer is one open stream of a run's log.
type viewer struct {
	*connection
	chunks *chunks
	cursor int64
	waits  bool

	shown   api.Progress
	shownAt time.Time
}

// Serve streams a run, of which r is a fresh reading, from after the event
// with the given id. Unless it is to wait, it sends only what there is now.
// Otherwise it returns when the run or ctx ends, or when the viewer or the
// store fails. In those cases the viewer reconnects and loses nothing.
func (h *Hub) Serve(ctx context.Context, w http.ResponseWriter, r store.Run, after int64, wait bool) {
	v := &viewer{connection: open(w), chunks: h.chunks, cursor: after, waits: wait}
	v.progress(r)
	if !v.show(ctx, r) || !wait {
		return
	}
	err := h.follow(ctx, r, func(latest store.Run) bool {
		r = latest
		return v.show(ctx, r)
	})
	if errors.Is(err, store.ErrNotFound) {
		r.Status, r.Message = run.Stopped, "This run was deleted."
		v.show(ctx, r)
	}
}

// show brings the viewer up to date, and reports whether the stream goes on.
func (v *viewer) show(ctx context.Context, r store.Run) bool {
	behind := v.cursor < r.Log.Length
	for v.err == nil && v.cursor < r.Log.Length {
		next, err := v.chunks.next(ctx, r.Log, v.cursor)
		if err != nil || ctx.Err() != nil {
			return false
		}
		v.write(next.events)
		v.cursor = next.last
	}
	switch {
	case r.Status.Ended():
		v.event(api.EventDone, api.Done{
			Status: r.Status, Message: r.Message, Method: r.Method, Ideal: r.Ideal, Quality: r.Quality, Stats: r.Stats,
			Conflict: r.Conflict, Grows: r.Grows,
		})
	case v.progressIsDue(r), behind && !v.waits: // its id tells a viewer that polls where to go on from
		v.progress(r)
	}
	return v.flush() && !r.Status.Ended()
}

func (v *viewer) progressIsDue(r store.Run) bool {
	since := time.Since(v.shownAt)
	return r.Status != v.shown.Status || r.Position != v.shown.Position || r.Message != v.shown.Message ||
		len(r.Ideal) != len(v.shown.Ideal) ||
		since >= progressInterval && r.Stats.Seconds != v.shown.Stats.Seconds ||
		since >= keepAliveInterval
}

func (v *viewer) progress(r store.Run) {
	v.shown, v.shownAt = api.Progress{Progress: r.Progress, Status: r.Status, Position: r.Position}, time.Now()
	if !r.Status.Ended() {
		v.shown.Message = r.Message
	}
	v.event(api.EventProgress, v.shown)
}

func (v *viewer) event(name string, value any) {
	data, err := json.Marshal(value)
	v.err = errors.Join(v.err, err)
	v.write(appendEvent(nil, v.cursor, name, data))
}
