package routes

import (
	"context"
	"encoding/json"
	"errors"
	"net/http"

	"paretoscope/server/api"
	"paretoscope/server/internal/store"
)

const (
	fragmentBytes = 16_000
	viewBytes     = 6*fragmentBytes + 100 // JSON may spell a byte with six
)

// present sets the view for those who follow along.
func (s *server) present(w http.ResponseWriter, r *http.Request) error {
	return withToken(w, r, func(ctx context.Context, id, token string) error {
		var view api.View
		if err := readJSON(w, r, viewBytes, &view); err != nil {
			return err
		}
		if len(view.Fragment) > fragmentBytes {
			return refuse(http.StatusRequestEntityTooLarge, "The view is larger than the limit of %s. Shorten its note, or drop some pins.", size(fragmentBytes))
		}
		if err := s.requireRun(ctx, view.Run, "The run to show"); err != nil {
			return err
		}
		data, err := json.Marshal(view)
		if err != nil {
			return err
		}
		return s.store.Present(ctx, id, token, string(data))
	})
}

// requireRun refuses an id in a request's body that is given, and is no run's.
func (s *server) requireRun(ctx context.Context, id, role string) error {
	if id == "" {
		return nil
	}
	_, err := s.store.Run(ctx, id)
	if errors.Is(err, store.ErrNotFound) {
		return refuse(http.StatusBadRequest, "%s does not exist. It may have been deleted.", role)
	}
	return err
}

func (s *server) view(w http.ResponseWriter, r *http.Request) error {
	state, err := s.store.Run(r.Context(), r.PathValue("id"))
	if err != nil {
		return err
	}
	return answer(w, http.StatusOK, json.RawMessage(state.View))
}

func (s *server) viewEvents(w http.ResponseWriter, r *http.Request) error {
	return s.withStream(r, func(ctx context.Context, state store.Run, wait bool) error {
		if r.Method != http.MethodHead {
			s.hub.ServeView(ctx, w, state, wait)
		}
		return nil
	})
}
