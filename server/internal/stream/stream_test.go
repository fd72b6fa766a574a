package stream

import (
	"context"
	"fmt"
	"log/slog"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"
	"time"

	"paretoscope/engine/run"
	"paretoscope/server/internal/store"
)

func TestWithdrawalsKeepTheirPlaceAmongPoints(t *testing.T) {
	got, err := changeEvents(0, []store.Entry{
		{Seq: 1, Point: []byte(`"a"`)},
		{Seq: 3, Point: []byte(`"b"`)},
		{Seq: 4, Withdrawn: []byte(`[1]`)},
		{Seq: 7, Withdrawn: []byte(`[2]`), Point: []byte(`"c"`)},
	})
	want := "id: 3\nevent: points\ndata: {\"points\":[\"a\",\"b\"]}\n\n" +
		"id: 4\nevent: withdrawn\ndata: {\"objectives\":[[1]]}\n\n" +
		"id: 6\nevent: withdrawn\ndata: {\"objectives\":[[2]]}\n\n" +
		"id: 7\nevent: points\ndata: {\"points\":[\"c\"]}\n\n"
	if string(got) != want || err != nil {
		t.Errorf("got %v\n%s\nwant\n%s", err, got, want)
	}
}

func TestPiecesAndCandidatesComeBeforeTheIDMovesOn(t *testing.T) {
	got, err := changeEvents(4, []store.Entry{
		{Seq: 5, Candidate: []byte(`{"objectives":[1,2]}`), Pieces: []byte(`["p","q"]`)},
		{Seq: 6, Candidate: []byte(`{"objectives":[2,1]}`), Retired: []byte(`[[0,0]]`)},
		{Seq: 8, Point: []byte(`"a"`), Retired: []byte(`[[1.0,2],[0,1]]`), Pieces: []byte(`["r"]`)},
	})
	want := `id: 4
event: pieces
data: {"pieces":["p","q","r"]}

id: 4
event: candidates
data: {"retired":[[0,0],[1.0,2],[0,1]],"candidates":[{"objectives":[2,1]}]}

id: 8
event: points
data: {"points":["a"]}

`
	if string(got) != want || err != nil {
		t.Errorf("got %v\n%s\nwant\n%s", err, got, want)
	}
}

// A screen is a viewer's connection. It takes no points until it is ready.
type screen struct {
	*httptest.ResponseRecorder
	ready <-chan struct{}
}

func (s screen) SetWriteDeadline(time.Time) error { return nil }

func (s screen) Write(data []byte) (int, error) {
	if strings.Contains(string(data), "event: points") {
		<-s.ready
	}
	return s.ResponseRecorder.Write(data)
}

func TestASlowViewerHoldsUpNobodyAndMissesNothing(t *testing.T) {
	check := func(err error) {
		if err != nil {
			t.Error(err)
		}
	}
	s, err := store.OpenSQLite(t.Context(), t.TempDir(), slog.New(slog.DiscardHandler))
	if err != nil {
		t.Fatal(err)
	}
	defer s.Close()
	ctx, stop := context.WithTimeout(t.Context(), time.Minute)
	var others sync.WaitGroup
	defer others.Wait()
	defer stop()

	id, _, err := s.Create(ctx, store.Source{Model: "m"}, "", time.Hour, store.Capacity{})
	check(err)
	queued, err := s.Run(ctx, id)
	check(err)
	const points = 50
	others.Go(func() {
		check(s.Work(ctx, 1, func(ctx context.Context, turn *store.Turn) {
			for i := range points {
				check(turn.Append(ctx, store.Update{Entries: []store.Entry{{Point: fmt.Appendf(nil, `"<%d>"`, i)}}}))
			}
			check(turn.Finish(ctx, store.Update{}, run.Complete))
		}))
	})

	hub, atOnce, afterwards := NewHub(s), make(chan struct{}), make(chan struct{})
	close(atOnce)
	quick, slow := screen{httptest.NewRecorder(), atOnce}, screen{httptest.NewRecorder(), afterwards}
	others.Go(func() {
		hub.Serve(ctx, quick, queued, 0, true)
		close(afterwards)
	})
	hub.Serve(ctx, slow, queued, 0, true)
	for _, events := range []string{quick.Body.String(), slow.Body.String()} {
		for i := range points {
			if strings.Count(events, fmt.Sprintf("<%d>", i)) != 1 || !strings.Contains(events, "event: done") {
				t.Fatalf("point %d did not come once, or the end did not:\n%s", i, events)
			}
		}
	}
}
