package routes

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"

	"github.com/dustin/go-humanize"

	"paretoscope/server/api"
	"paretoscope/server/internal/store"
)

// A refusal is an error that is fit to show to the client.
type refusal struct {
	status int
	body   api.Error
}

func (r *refusal) Error() string { return r.body.Message }

func refuse(status int, format string, args ...any) *refusal {
	return &refusal{status, api.Error{Message: fmt.Sprintf(format, args...)}}
}

// A handler either answers or returns an error, never both.
type handler func(http.ResponseWriter, *http.Request) error

func (s *server) handle(h handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		err := h(w, r)
		if err == nil {
			return
		}
		refused := s.explain(err)
		if refused.status >= http.StatusInternalServerError && r.Context().Err() == nil {
			s.log.Error("request failed", "route", r.Pattern, "error", err)
		}
		switch refused.status {
		case http.StatusTooManyRequests, http.StatusServiceUnavailable:
			w.Header().Set("Retry-After", "5")
		case http.StatusUnauthorized:
			w.Header().Set("WWW-Authenticate", "Bearer")
		}
		_ = answer(w, refused.status, api.Failure{Error: refused.body}) // it always marshals
	})
}

// explain gives the client one plain sentence. The detail goes to the log.
func (s *server) explain(err error) *refusal {
	if refused, ok := errors.AsType[*refusal](err); ok {
		return refused
	}
	switch {
	case errors.Is(err, store.ErrNotFound):
		return refuse(http.StatusNotFound, "There is no run at this link. It may be mistyped, or the run was deleted.")
	case errors.Is(err, store.ErrToken):
		return refuse(http.StatusForbidden, "That is not this run's token. Only whoever started a run can stop, continue, present or delete it.")
	case errors.Is(err, store.ErrNotStopped):
		return refuse(http.StatusConflict, "Only a stopped run can be continued.")
	case errors.Is(err, store.ErrQueueFull):
		return refuse(http.StatusTooManyRequests, "This server's queue is full, with %d waiting. Try again in a minute.", s.Capacity.Queue)
	case errors.Is(err, store.ErrStorageFull):
		return refuse(http.StatusInsufficientStorage, "This server's storage of %s is full. Delete some runs, or tell whoever runs the server.", size(s.Capacity.Bytes))
	case errors.Is(err, store.ErrDiskFull):
		return refuse(http.StatusInsufficientStorage, "This server's disk is full, so it can store nothing new. Earlier runs are safe. Tell whoever runs the server.")
	}
	return refuse(http.StatusServiceUnavailable, "This server cannot use its database just now. Earlier runs are safe. Try again shortly.")
}

func size(bytes int64) string { return humanize.Bytes(uint64(bytes)) }

func answer(w http.ResponseWriter, status int, body any) error {
	data, err := json.Marshal(body)
	if err != nil {
		return err
	}
	beginJSON(w, status)
	_, _ = w.Write(append(data, '\n')) // a client that has gone needs no telling
	return nil
}

func beginJSON(w http.ResponseWriter, status int) {
	w.Header().Set("Content-Type", "application/json")
	w.Header().Set("Cache-Control", "no-store")
	w.WriteHeader(status)
}
