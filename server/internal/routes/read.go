package routes

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"io"
	"net/http"
	"strconv"

	"paretoscope/engine/run"
	"paretoscope/server/api"
	"paretoscope/server/internal/store"
)

// read reads the run that a request names.
func (s *server) read(r *http.Request) (store.Run, store.Source, error) {
	state, err := s.store.Run(r.Context(), r.PathValue("id"))
	if err != nil {
		return state, store.Source{}, err
	}
	source, err := s.store.Source(r.Context(), state.Log.Solve)
	return state, source, err
}

// withoutPoints is a run as clients see it, but for its points, pieces and candidates.
func withoutPoints(state store.Run, source store.Source) *api.Run {
	return &api.Run{
		Result: run.Result{
			Status: state.Status, Message: state.Message, Method: state.Method,
			Objectives: source.Objectives, Ideal: state.Ideal, Quality: state.Quality, Stats: state.Stats,
			Conflict: state.Conflict, Grows: state.Grows,
		},
		ID: state.ID, Model: source.Model, Options: source.Options,
		Parent: state.Parent, Created: state.Created, Position: state.Position,
		PointCount: state.Points, CandidateCount: state.Candidates,
	}
}

// get sends the points as it reads them, since a front can be very large.
func (s *server) get(w http.ResponseWriter, r *http.Request) error {
	withPoints, err := trueByDefault(r, "points")
	if err != nil {
		return err
	}
	state, source, err := s.read(r)
	if err != nil {
		return err
	}
	head := struct {
		*api.Run
		Points any `json:"points,omitempty"` // hides the one in Run
	}{Run: withoutPoints(state, source)}
	if !withPoints {
		return answer(w, http.StatusOK, head)
	}
	data, err := json.Marshal(head)
	if err != nil {
		return err
	}
	front, err := s.store.Front(r.Context(), state.Log, source.Objectives)
	if err != nil {
		return err
	}
	beginJSON(w, http.StatusOK)
	_, _ = w.Write(bytes.TrimSuffix(data, []byte("}"))) // a failure recurs below
	if !writeList(r.Context(), w, "points", front.Points) {
		_, _ = io.WriteString(w, `,"points":[]`)
	}
	writeList(r.Context(), w, "pieces", front.Pieces)
	writeList(r.Context(), w, "candidates", front.Candidates)
	_, _ = io.WriteString(w, "}\n")
	return nil
}

// writeList adds a key to a JSON object if there are any items, and reports whether there were.
func writeList(ctx context.Context, w io.Writer, key string, each func(context.Context, func(json.RawMessage) error) error) (wrote bool) {
	before := `,"` + key + `":[`
	err := each(ctx, func(item json.RawMessage) error {
		_, err := io.WriteString(w, before+string(item))
		before, wrote = ",", true
		return err
	})
	if err != nil {
		panic(http.ErrAbortHandler) // a part of a front must not look like the whole
	}
	if wrote {
		_, _ = io.WriteString(w, "]")
	}
	return wrote
}

// trueByDefault reads a parameter that may be true or false.
func trueByDefault(r *http.Request, name string) (bool, error) {
	value, err := strconv.ParseBool(cmp.Or(r.URL.Query().Get(name), "true"))
	if err != nil {
		return false, refuse(http.StatusBadRequest, "%s must be true or false.", name)
	}
	return value, nil
}

func (s *server) trace(w http.ResponseWriter, r *http.Request) error {
	state, err := s.store.Run(r.Context(), r.PathValue("id"))
	if err != nil {
		return err
	}
	from, err := logPosition(state, "from", r.URL.Query().Get("from"))
	if err != nil {
		return err
	}
	entries, last, err := s.store.Page(r.Context(), state.Log, store.Steps, from)
	if err != nil {
		return err
	}
	page := struct {
		api.Trace
		Steps []json.RawMessage `json:"steps"` // as stored
	}{Steps: make([]json.RawMessage, len(entries))}
	for i, e := range entries {
		page.Steps[i] = e.Step
	}
	if last < state.Log.Length {
		page.Next = int(last)
	}
	return answer(w, http.StatusOK, page)
}

// logPosition reads a position in a run's log. Without one, the log is read from its start.
func logPosition(state store.Run, name, text string) (int64, error) {
	n, err := strconv.ParseInt(cmp.Or(text, "0"), 10, 64)
	if err != nil || n < 0 || n > state.Log.Length {
		return 0, refuse(http.StatusBadRequest, "%s must be one that this run gave out, found %.40q.", name, text)
	}
	return n, nil
}
