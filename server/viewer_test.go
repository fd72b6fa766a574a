package server

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"paretoscope/engine/run"
	"paretoscope/server/api"
)

// A viewer follows a run's events as a browser would. Whenever its stream
// breaks, it resumes at the next of its servers.
type viewer struct {
	t      testing.TB
	run    string
	query  string
	lastID string
	ended  chan struct{}
	done   *api.Done
	err    error

	mu         sync.Mutex
	points     [][]float64
	pieces     map[int]run.Piece
	candidates []run.Point
}

func watch(t testing.TB, c api.Created, servers ...*process) *viewer {
	v := &viewer{t: t, run: c.ID, pieces: map[int]run.Piece{}}
	v.resume(servers...)
	return v
}

func (v *viewer) resume(servers ...*process) {
	v.ended, v.done = make(chan struct{}), nil
	go func() {
		defer close(v.ended)
		ctx := v.t.Context()
		for i := 0; v.done == nil && v.err == nil && ctx.Err() == nil; i++ {
			if i > 0 {
				time.Sleep(20 * time.Millisecond)
			}
			v.read(ctx, servers[i%len(servers)].url())
		}
	}()
}

func (v *viewer) read(ctx context.Context, base string) {
	request, _ := http.NewRequestWithContext(ctx, http.MethodGet, base+runs+"/"+v.run+"/events"+v.query, nil)
	request.Header.Set("Last-Event-ID", v.lastID)
	response, err := client.Do(request)
	if err != nil {
		return
	}
	defer response.Body.Close()
	if response.StatusCode == http.StatusBadRequest {
		v.err = fmt.Errorf("the server has forgotten the event %s", v.lastID)
	}
	if response.StatusCode != http.StatusOK {
		return
	}
	event := map[string]string{}
	for lines := bufio.NewReader(response.Body); v.err == nil; {
		line, err := lines.ReadString('\n')
		if err != nil {
			return
		}
		if name, value, ok := strings.Cut(line[:len(line)-1], ": "); ok {
			event[name] = value
		} else {
			v.lastID, v.err = event["id"], v.take(event["event"], []byte(event["data"]))
			clear(event)
		}
	}
}

func (v *viewer) take(name string, data []byte) error {
	v.mu.Lock()
	defer v.mu.Unlock()
	switch name {
	case api.EventPoints:
		var event struct {
			Points []struct{ Objectives []float64 }
		}
		err := json.Unmarshal(data, &event)
		for _, p := range event.Points {
			v.points = append(v.points, p.Objectives)
		}
		return err
	case api.EventWithdrawn:
		var event api.Withdrawn
		err := json.Unmarshal(data, &event)
		for _, leaving := range event.Objectives {
			v.points = slices.DeleteFunc(v.points, func(p []float64) bool { return slices.Equal(p, leaving) })
		}
		return err
	case api.EventPieces:
		var event api.Pieces
		err := json.Unmarshal(data, &event)
		for _, piece := range event.Pieces {
			if v.pieces[piece.ID] = piece; len(piece.Corners) == 0 {
				delete(v.pieces, piece.ID)
			}
		}
		return err
	case api.EventCandidates:
		var event api.Candidates
		err := json.Unmarshal(data, &event)
		for _, leaving := range append(event.Retired, values(event.Candidates)...) {
			v.candidates = slices.DeleteFunc(v.candidates, func(c run.Point) bool { return slices.Equal(c.Objectives, leaving) })
		}
		v.candidates = append(v.candidates, event.Candidates...)
		return err
	case api.EventDone:
		return json.Unmarshal(data, &v.done)
	case api.EventProgress:
		return json.Unmarshal(data, &api.Progress{})
	}
	return fmt.Errorf("unexpected event %q", name)
}

func (v *viewer) seen() [][]float64 {
	v.mu.Lock()
	defer v.mu.Unlock()
	return slices.Clone(v.points)
}

func (v *viewer) hasEnded() bool {
	select {
	case <-v.ended:
		return true
	default:
		return false
	}
}

func (v *viewer) wait() api.Done {
	v.t.Helper()
	select {
	case <-v.ended:
	case <-time.After(patience):
		v.t.Fatal("gave up waiting for the run to end")
	}
	check(v.t, v.err)
	return *v.done
}

// awaitMore waits for one more point, or the end.
func (v *viewer) awaitMore() {
	v.t.Helper()
	before := len(v.seen())
	eventually(v.t, "another point", func() bool { return len(v.seen()) > before || v.hasEnded() })
}

// agrees checks that a viewer whose run has ended has what the server has.
func (v *viewer) agrees(r api.Run) {
	v.t.Helper()
	sameFront(v.t, v.seen(), values(r.Points))
	sameFront(v.t, values(v.candidates), values(r.Candidates))
	if len(v.pieces) != len(r.Pieces) || slices.ContainsFunc(r.Pieces, func(p run.Piece) bool { return !reflect.DeepEqual(p, v.pieces[p.ID]) }) {
		v.t.Fatalf("the events gave %d pieces, which are not the %d that are stored", len(v.pieces), len(r.Pieces))
	}
	if r.PointCount != len(r.Points) || r.CandidateCount != len(r.Candidates) {
		v.t.Fatalf("%d points and %d candidates are counted as %d and %d", len(r.Points), len(r.Candidates), r.PointCount, r.CandidateCount)
	}
}

// completes checks that the viewer got this whole front, each point once, and
// that the server has the same.
func (v *viewer) completes(p *process, front [][]float64) {
	v.t.Helper()
	if done := v.wait(); done.Status != "complete" {
		v.t.Fatalf("the run ended %s: %s", done.Status, done.Message)
	}
	sameFront(v.t, v.seen(), front)
	v.agrees(p.get(api.Created{ID: v.run}))
	if len(v.candidates) > 0 {
		v.t.Fatal("a complete run has the candidates", v.candidates)
	}
}
