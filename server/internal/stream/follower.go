package stream

import (
	"context"
	"fmt"
	"net/http"
	"time"

	"paretoscope/server/api"
	"paretoscope/server/internal/store"
)

// ServeView streams what a run's presenter shows, of which r is a fresh
// reading. If it is to wait, it goes on until ctx ends or the run is deleted.
func (h *Hub) ServeView(ctx context.Context, w http.ResponseWriter, r store.Run, wait bool) {
	c := open(w)
	var shown string
	var written time.Time
	show := func(r store.Run) bool {
		switch {
		case r.View != shown:
			c.write(fmt.Appendf(nil, "event: %s\ndata: %s\n\n", api.EventView, r.View))
		case time.Since(written) >= keepAliveInterval:
			c.write([]byte(":\n\n"))
		default:
			return true
		}
		shown, written = r.View, time.Now()
		return c.flush()
	}
	if show(r) && wait {
		_ = h.follow(ctx, r, show) // the follower reconnects, and learns of any failure then
	}
}
