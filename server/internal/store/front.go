package store

import (
	"context"
	"encoding/binary"
	"encoding/json"
	"maps"
	"math"
	"slices"

	"paretoscope/engine/run"
)

const entriesPerRead = 200

// A Front is what a log leaves standing. It knows where each point, candidate
// and piece is, and reads them only as they are visited, since their variables
// can be too many to hold in memory.
type Front struct {
	store *Store
	solve int64

	points, candidates []int64 // entries, in the result's order
	pieces             []piecesAt
}

// piecesAt names some of the pieces of one entry.
type piecesAt struct {
	seq     int64
	indices []int
}

// Front reads a log through, and sorts what remains as the engine does.
func (s *Store) Front(ctx context.Context, log Log, objectives []run.Objective) (*Front, error) {
	points, candidates, pieces := pointSet{}, pointSet{}, pieceSet{}
	err := s.Walk(ctx, log, Changes, func(e Entry) error {
		var withdrawn []float64
		var retired [][]float64
		if err := decodePart(e.Withdrawn, &withdrawn); err != nil {
			return err
		}
		if err := decodePart(e.Retired, &retired); err != nil {
			return err
		}
		if err := points.change(e.Seq, e.Point, withdrawn); err != nil {
			return err
		}
		if err := candidates.change(e.Seq, e.Candidate, retired...); err != nil {
			return err
		}
		return pieces.change(e.Seq, e.Pieces)
	})
	if err != nil {
		return nil, err
	}
	return &Front{s, log.Solve, points.bestFirst(objectives), candidates.bestFirst(objectives), pieces.byID()}, nil
}

// decodePart leaves into as it is if the entry lacks the part.
func decodePart(part json.RawMessage, into any) error {
	if part == nil {
		return nil
	}
	return json.Unmarshal(part, into)
}

// Points visits the points, best first by each objective in turn.
func (f *Front) Points(ctx context.Context, visit func(json.RawMessage) error) error {
	return f.store.visitParts(ctx, f.solve, "point", f.points, visit)
}

// Candidates visits the candidates, in the order of Points.
func (f *Front) Candidates(ctx context.Context, visit func(json.RawMessage) error) error {
	return f.store.visitParts(ctx, f.solve, "candidate", f.candidates, visit)
}

// Pieces visits the pieces, in the order of their IDs.
func (f *Front) Pieces(ctx context.Context, visit func(json.RawMessage) error) error {
	seqs := make([]int64, len(f.pieces))
	for i, at := range f.pieces {
		seqs[i] = at.seq
	}
	remaining := f.pieces
	return f.store.visitParts(ctx, f.solve, "pieces", seqs, func(part json.RawMessage) error {
		var pieces []json.RawMessage
		if err := json.Unmarshal(part, &pieces); err != nil {
			return err
		}
		for _, i := range remaining[0].indices {
			if err := visit(pieces[i]); err != nil {
				return err
			}
		}
		remaining = remaining[1:]
		return nil
	})
}

// A pointSet holds points by their objective values.
type pointSet map[string]pointAt

type pointAt struct {
	Objectives []float64 `json:"objectives"`
	seq        int64
}

func keyOf(objectives []float64) string {
	var key []byte
	for _, value := range objectives {
		key = binary.LittleEndian.AppendUint64(key, math.Float64bits(value+0)) // adding 0 makes -0 equal 0
	}
	return string(key)
}

func (s pointSet) change(seq int64, joins json.RawMessage, leave ...[]float64) error {
	for _, objectives := range leave {
		delete(s, keyOf(objectives))
	}
	if joins == nil {
		return nil
	}
	point := pointAt{seq: seq}
	err := json.Unmarshal(joins, &point)
	s[keyOf(point.Objectives)] = point
	return err
}

func (s pointSet) bestFirst(objectives []run.Objective) []int64 {
	points := slices.Collect(maps.Values(s))
	for _, p := range points {
		for k, o := range objectives {
			p.Objectives[k] *= o.Sense.Sign()
		}
	}
	slices.SortFunc(points, func(a, b pointAt) int { return slices.Compare(b.Objectives, a.Objectives) })
	seqs := make([]int64, len(points))
	for i, p := range points {
		seqs[i] = p.seq
	}
	return seqs
}

// A pieceSet holds the latest version of each piece, by its ID.
type pieceSet map[int]piecesAt

func (s pieceSet) change(seq int64, part json.RawMessage) error {
	var pieces []struct {
		ID      int        `json:"id"`
		Corners []struct{} `json:"corners"`
	}
	err := decodePart(part, &pieces)
	for i, piece := range pieces {
		if len(piece.Corners) == 0 {
			delete(s, piece.ID)
		} else {
			s[piece.ID] = piecesAt{seq, []int{i}}
		}
	}
	return err
}

// byID joins neighbours from the same entry, so that it is read once for all of them.
func (s pieceSet) byID() (pieces []piecesAt) {
	for _, id := range slices.Sorted(maps.Keys(s)) {
		if last := len(pieces) - 1; last >= 0 && pieces[last].seq == s[id].seq {
			pieces[last].indices = append(pieces[last].indices, s[id].indices...)
		} else {
			pieces = append(pieces, s[id])
		}
	}
	return pieces
}
