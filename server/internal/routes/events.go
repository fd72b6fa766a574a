package routes

import (
	"cmp"
	"context"
	"net/http"

	"paretoscope/server/internal/store"
)

func (s *server) events(w http.ResponseWriter, r *http.Request) error {
	return s.withStream(r, func(ctx context.Context, state store.Run, wait bool) error {
		after, err := logPosition(state, "The last event id", cmp.Or(r.Header.Get("Last-Event-ID"), r.URL.Query().Get("after")))
		if err == nil && r.Method != http.MethodHead {
			s.hub.Serve(ctx, w, state, after, wait)
		}
		return err
	})
}

// withStream calls serve with the run that a request names, and a context that
// ends with the server. Only a stream that waits counts against the limit.
func (s *server) withStream(r *http.Request, serve func(ctx context.Context, state store.Run, wait bool) error) error {
	wait, err := trueByDefault(r, "wait")
	if err != nil {
		return err
	}
	if wait {
		open := s.streams.Add(1)
		defer s.streams.Add(-1)
		if s.Streams > 0 && open > int64(s.Streams) {
			return refuse(http.StatusTooManyRequests, "This server is at its limit of %d open streams. Try again shortly.", s.Streams)
		}
	}
	state, err := s.store.Run(r.Context(), r.PathValue("id"))
	if err != nil {
		return err
	}
	ctx, cancel := context.WithCancel(r.Context())
	defer cancel()
	defer context.AfterFunc(s.closing, cancel)()
	return serve(ctx, state, wait)
}
