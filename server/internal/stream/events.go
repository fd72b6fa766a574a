package stream

import (
	"encoding/json"
	"fmt"
	"slices"

	"paretoscope/server/api"
	"paretoscope/server/internal/store"
)

// changeEvents turns the entries that follow the entry after into events.
//
// A viewer resumes from the id of the last event that it got, so an id is the
// last entry of which nothing remains to be sent. Pieces and candidates do no
// harm when repeated. They go first, and leave the id where it was.
func changeEvents(after int64, entries []store.Entry) ([]byte, error) {
	events, err := appendCandidates(appendPieces(nil, after, entries), after, entries)
	return appendPoints(events, entries), err
}

func appendPieces(events []byte, id int64, entries []store.Entry) []byte {
	var pieces []json.RawMessage
	for _, e := range entries {
		if e.Pieces != nil {
			pieces = append(pieces, e.Pieces[1:len(e.Pieces)-1]) // the items of a list
		}
	}
	if pieces == nil {
		return events
	}
	return appendEvent(events, id, api.EventPieces, fmt.Appendf(nil, `{"pieces":%s}`, list(pieces...)))
}

// appendCandidates leaves out a candidate that a later one of the entries
// retires. It still names it as retired, for a viewer that had it before it resumed.
func appendCandidates(events []byte, id int64, entries []store.Entry) ([]byte, error) {
	type candidate struct {
		Objectives []float64 `json:"objectives"`
		whole      json.RawMessage
	}
	var candidates []candidate
	var retired, joined []json.RawMessage
	for _, e := range entries {
		if e.Retired != nil {
			var leaving [][]float64
			if err := json.Unmarshal(e.Retired, &leaving); err != nil {
				return nil, err
			}
			for _, values := range leaving {
				candidates = slices.DeleteFunc(candidates, func(c candidate) bool { return slices.Equal(c.Objectives, values) })
			}
			retired = append(retired, e.Retired[1:len(e.Retired)-1])
		}
		if e.Candidate != nil {
			c := candidate{whole: e.Candidate}
			if err := json.Unmarshal(e.Candidate, &c); err != nil {
				return nil, err
			}
			candidates = append(candidates, c)
		}
	}
	for _, c := range candidates {
		joined = append(joined, c.whole)
	}
	if retired == nil && joined == nil {
		return events, nil
	}
	data := fmt.Appendf(nil, `{"retired":%s,"candidates":%s}`, list(retired...), list(joined...))
	return appendEvent(events, id, api.EventCandidates, data), nil
}

// appendPoints puts neighbouring points in one event. An entry that both
// withdraws and adds a point makes two events, and a viewer that reconnects
// between them gets the withdrawal again, which does no harm.
func appendPoints(events []byte, entries []store.Entry) []byte {
	var points []json.RawMessage
	var last int64
	flush := func() {
		if len(points) > 0 {
			events, points = appendEvent(events, last, api.EventPoints, fmt.Appendf(nil, `{"points":%s}`, list(points...))), nil
		}
	}
	for _, e := range entries {
		if e.Withdrawn != nil {
			flush()
			id := e.Seq
			if e.Point != nil {
				id--
			}
			events = appendEvent(events, id, api.EventWithdrawn, fmt.Appendf(nil, `{"objectives":%s}`, list(e.Withdrawn)))
		}
		if e.Point != nil {
			points, last = append(points, e.Point), e.Seq
		}
	}
	flush()
	return events
}

// list writes a JSON list of the items, without parsing them again.
func list(items ...json.RawMessage) []byte {
	data := []byte{'['}
	for i, item := range items {
		if i > 0 {
			data = append(data, ',')
		}
		data = append(data, item...)
	}
	return append(data, ']')
}

func appendEvent(events []byte, id int64, name string, data []byte) []byte {
	return fmt.Appendf(events, "id: %d\nevent: %s\ndata: %s\n\n", id, name, data)
}
