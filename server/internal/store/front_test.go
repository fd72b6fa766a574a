package store

import (
	"encoding/json"
	"reflect"
	"strings"

	"paretoscope/engine/run"
)

// entries turns the engine's entries into the store's, as the pipe from a child does.
func (s *subject) entries(given ...run.Entry) (entries []Entry) {
	data, err := json.Marshal(given)
	s.ok(err)
	s.ok(json.Unmarshal(data, &entries))
	return entries
}

func keepsEveryPart(s *subject) {
	parts := map[string]json.RawMessage{}
	for _, field := range reflect.VisibleFields(reflect.TypeFor[run.Entry]()) {
		if key, _, _ := strings.Cut(field.Tag.Get("json"), ","); key != "progress" {
			parts[key] = []byte(`"` + key + `"`)
		}
	}
	written, err := json.Marshal(parts)
	s.ok(err)
	var e Entry
	s.ok(json.Unmarshal(written, &e))
	l := s.create("m")
	s.ok(s.take(l).Append(s.ctx, adding(e)))
	page, _, err := s.Page(s.ctx, s.state(l).Log, Whole, 0)
	s.ok(err)
	data, err := json.Marshal(page[0])
	s.ok(err)
	var read map[string]json.RawMessage
	s.ok(json.Unmarshal(data, &read))
	s.same(read, parts)
}

func keepsLatestPieces(s *subject) {
	piece := func(id int, a float64) run.Piece {
		return run.Piece{ID: id, Corners: []run.Corner{{Objectives: []float64{a, 0}}, {Objectives: []float64{a, 1}, Open: true}}}
	}
	l := s.create("m")
	s.ok(s.take(l).Append(s.ctx, adding(s.entries(
		run.Entry{Pieces: []run.Piece{piece(5, 1), piece(2, 1), piece(1, 1), piece(4, 1), piece(3, 1)}},
		run.Entry{Pieces: []run.Piece{piece(3, 2), {ID: 4}, piece(3, 3)}},
		run.Entry{Pieces: []run.Piece{{ID: 9, Corners: []run.Corner{}}}},
	)...)))
	s.same(visited[run.Piece](s, l, (*Front).Pieces), []run.Piece{piece(1, 1), piece(2, 1), piece(3, 3), piece(5, 1)})
}

func dropsRetiredCandidates(s *subject) {
	candidate := func(a, b int) Entry { return Entry{Candidate: point(a, b).Point} }
	proof := point(4, 2)
	proof.Retired = []byte(`[[4,2],[3,-0]]`)
	l := s.create("m")
	s.ok(s.take(l).Append(s.ctx, adding(candidate(3, 0), candidate(5, 7), candidate(4, 2), candidate(9, 9), proof)))
	s.same(objectivesOf(visited[run.Point](s, l, (*Front).Candidates)), [][]float64{{9, 9}, {5, 7}})
	s.shows(l, run.Running, 1)
	s.same(s.state(l).Candidates, 2)
}

func keepsGap(s *subject) {
	proving := func(share float64) Update {
		return Update{Summary: Summary{Progress: run.Progress{Gap: &run.Gap{Share: share}}}}
	}
	l, twin := s.create("m"), s.create("m")
	turn := s.take(l)
	s.ok(turn.Append(s.ctx, proving(0.5)))
	s.ok(s.Cancel(s.ctx, twin.id, twin.token))
	s.ok(turn.Append(s.ctx, proving(0.25)))
	s.same(s.state(l).Quality.Gap.Share, 0.25)
	s.ok(turn.Finish(s.ctx, proving(0.125), run.Stopped))
	s.reopen()
	s.same([]float64{s.state(twin).Quality.Gap.Share, s.state(l).Quality.Gap.Share}, []float64{0.5, 0.125})
}

func (s *subject) storedBytes() int64 {
	totals, err := s.Totals(s.ctx)
	s.ok(err)
	return totals.Bytes
}

func keepsViews(s *subject) {
	twin := s.create("m")
	alone := s.storedBytes()
	l := s.create("m")
	s.fails(s.Present(s.ctx, l.id, twin.token, `"no"`), ErrToken)
	s.ok(s.Present(s.ctx, l.id, l.token, `"a longer one"`))
	s.ok(s.Present(s.ctx, l.id, l.token, `"é"`))
	s.same([]any{s.state(l).View, s.state(twin).View, s.storedBytes()}, []any{`"é"`, noView, alone + runBytes + 4})
	s.ok(s.Delete(s.ctx, l.id, l.token))
	s.same(s.storedBytes(), alone)
}

func countsDataFiles(s *subject) {
	with := func(text string) Source {
		return Source{Model: "m", Options: run.Options{Data: run.Files{{Name: "d", Text: text}}}}
	}
	first, second := s.submit(with(strings.Repeat("1", 1000))), s.submit(with(strings.Repeat("2", 1000)))
	s.same(s.state(first).Log.Solve == s.state(second).Log.Solve, false)
	s.same(s.storedBytes(), 2*(runBytes+1002))
}
