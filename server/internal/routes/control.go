package routes

import (
	"cmp"
	"context"
	"net/http"
	"strings"
	"time"

	"paretoscope/engine/run"
	"paretoscope/server/api"
	"paretoscope/server/internal/input"
	"paretoscope/server/internal/store"
)

const continueBytes = 1 << 10

func (s *server) create(w http.ResponseWriter, r *http.Request) error {
	// The rate comes first, so that it also slows the guessing of keys.
	if err := s.starts.spend(s.client(r)); err != nil {
		return err
	}
	if err := s.checkKey(r); err != nil {
		return err
	}
	var asked api.NewRun
	if err := readJSON(w, r, s.ModelBytes, &asked); err != nil {
		return err
	}
	allowed, err := s.timeToGrant(asked.Options.TimeLimit)
	if err != nil {
		return err
	}
	if s.Points > 0 && asked.Options.Points > s.Points {
		return refuse(http.StatusBadRequest, "This server allows at most %d points for one run.", s.Points)
	}
	if asked.Model == "" {
		return refuse(http.StatusBadRequest, `The model is empty. Send {"model": "its text", "options": {}}.`)
	}
	checked, err := s.readInput(r.Context(), input.Request{Run: &asked}, asked.Options.Data)
	if err != nil {
		return err
	}
	if err := s.requireRun(r.Context(), asked.Parent, "The parent run"); err != nil {
		return err
	}
	source := store.Source{Model: asked.Model, Options: asked.Options, Objectives: checked.Objectives}
	id, token, err := s.store.Create(r.Context(), source, asked.Parent, allowed, s.Capacity)
	if err != nil {
		return err
	}
	w.Header().Set("Location", s.prefix()+"/api/v1/runs/"+id)
	return answer(w, http.StatusCreated, api.Created{ID: id, URL: s.address(r, "/r/"+id), Token: token})
}

// timeToGrant is the time to grant for a time limit, which may be absent.
func (s *server) timeToGrant(limit run.Duration) (time.Duration, error) {
	asked := time.Duration(limit)
	switch {
	case asked < 0:
		return 0, refuse(http.StatusBadRequest, "The time limit must be positive, found %v.", asked)
	case s.RunTime > 0 && asked > s.RunTime:
		return 0, refuse(http.StatusBadRequest, "This server allows a time limit of at most %v. A run that stops can be continued.", s.RunTime)
	}
	return min(max(cmp.Or(asked, s.RunTime, store.Forever), time.Millisecond), store.Forever), nil
}

func (s *server) cancel(w http.ResponseWriter, r *http.Request) error {
	return withToken(w, r, s.store.Cancel)
}

func (s *server) delete(w http.ResponseWriter, r *http.Request) error {
	return withToken(w, r, s.store.Delete)
}

// resume continues a run. By default it gets its own time limit again.
func (s *server) resume(w http.ResponseWriter, r *http.Request) error {
	return withToken(w, r, func(ctx context.Context, id, token string) error {
		if err := s.starts.spend(s.client(r)); err != nil {
			return err
		}
		var asked api.Continue
		if err := readJSON(w, r, continueBytes, &asked); err != nil {
			return err
		}
		state, source, err := s.read(r)
		if err != nil {
			return err
		}
		if s.Points > 0 && state.Points >= s.Points && state.Status == run.Stopped {
			return refuse(http.StatusConflict, "This run is at this server's limit of %d points, so it cannot go on.", s.Points)
		}
		own := source.Options.TimeLimit
		if s.RunTime > 0 {
			own = min(own, run.Duration(s.RunTime)) // the operator may have lowered it since
		}
		more, err := s.timeToGrant(cmp.Or(asked.TimeLimit, own))
		if err != nil {
			return err
		}
		return s.store.Continue(ctx, id, token, more, s.Capacity)
	})
}

func withToken(w http.ResponseWriter, r *http.Request, change func(ctx context.Context, id, token string) error) error {
	token := bearer(r)
	if token == "" {
		return refuse(http.StatusUnauthorized, "This needs the run's token, in the header Authorization: Bearer TOKEN.")
	}
	if err := change(r.Context(), r.PathValue("id"), token); err != nil {
		return err
	}
	w.WriteHeader(http.StatusNoContent)
	return nil
}

func bearer(r *http.Request) string {
	scheme, token, _ := strings.Cut(r.Header.Get("Authorization"), " ")
	if !strings.EqualFold(scheme, "Bearer") {
		return ""
	}
	return strings.TrimSpace(token)
}
