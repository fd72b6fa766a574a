package driver

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"maps"
	"math"
	"slices"

	"paretoscope/engine/run"
)

// A PieceLog serves the methods that find corners by weighted sums, with solvers
// and proofs of their own. They hand it the front as far as it is proven, and it
// logs what has changed.
type PieceLog struct {
	d       *Driver
	corners []*shownCorner // in the order of their first objective
	pieces  map[int]*shownPiece
	made    int // corners so far
	notes   []noteRecord
	begun   bool
}

// A Corner is a point of the front, or an end or a bend of a piece.
type Corner struct {
	Z []float64
	// Open says that it is dominated, though its piece runs up to it.
	Open bool
	// Integers is a hash of the solution's integer values.
	Integers uint64
	// X returns the solution. It is only called if the log needs it.
	X func() []float64
}

// A Shape is a front, or the part of it that is proven.
type Shape struct {
	// Points need not repeat the corners of the pieces.
	Points []Corner
	Pieces [][]Corner
	// Tolerance is how far apart two values of each objective may be, and still be one.
	Tolerance []float64
	// Covers, if set, reports whether values need no candidate, since the front is known to be as good.
	Covers func(z []float64) bool
	// Final says that the front is whole. The pieces are then numbered in their order.
	Final bool
}

type shownCorner struct {
	*Point
	serial   int
	integers uint64
	kept     bool
}

type shownPiece struct {
	key     string // empty if the piece comes from an earlier attempt
	corners []run.Corner
}

// cornersPerEntry keeps an entry of the log to a size that streams well.
const cornersPerEntry = 2000

func newPieceLog(d *Driver) *PieceLog { return &PieceLog{d: d, pieces: map[int]*shownPiece{}} }

// Show makes s the front. One goroutine calls it at a time. Points join first and
// leave last, so the closed corners of the pieces are among them after any entry.
func (l *PieceLog) Show(s Shape) error {
	if !l.begun {
		l.adoptEnds()
	}
	for _, c := range l.corners {
		c.kept = false
	}
	for _, c := range slices.Concat(s.Points, slices.Concat(s.Pieces...)) {
		if !c.Open {
			if err := l.join(c, s.Tolerance); err != nil {
				return err
			}
		}
	}
	if err := l.replacePieces(s); err != nil {
		return err
	}
	l.withdrawTheRest()
	front := l.d.Front()
	l.d.Withhold(func(z []float64) bool {
		return s.Covers != nil && s.Covers(z) || slices.ContainsFunc(front, func(p *Point) bool { return l.d.asGood(p.Z, z) })
	})
	return nil
}

// adoptEnds takes over the points that the driver showed when an earlier attempt was stopped in its set-up.
func (l *PieceLog) adoptEnds() {
	l.begun = true
	for _, p := range l.d.Front() {
		if len(p.proofs) > 0 {
			l.insert(p, 0)
		}
	}
}

// position returns the index of the first corner whose first objective is at least z.
func (l *PieceLog) position(z float64) int {
	i, _ := slices.BinarySearchFunc(l.corners, z, func(c *shownCorner, z float64) int { return cmp.Compare(c.Z[0], z) })
	return i
}

// find returns the point of the front at z, or nil.
func (l *PieceLog) find(z, tolerance []float64) *shownCorner {
next:
	for _, c := range l.corners[l.position(z[0]-tolerance[0]):] {
		if c.Z[0] > z[0]+tolerance[0] {
			break
		}
		for k := 1; k < len(z); k++ {
			if math.Abs(c.Z[k]-z[k]) > tolerance[k] {
				continue next
			}
		}
		return c
	}
	return nil
}

func (l *PieceLog) insert(p *Point, integers uint64) {
	l.made++
	l.corners = slices.Insert(l.corners, l.position(p.Z[0]), &shownCorner{Point: p, serial: l.made, integers: integers, kept: true})
}

func (l *PieceLog) join(c Corner, tolerance []float64) error {
	if known := l.find(c.Z, tolerance); known != nil {
		known.kept = true
		return nil
	}
	shown, err := l.solution(c)
	if err != nil {
		return err
	}
	p := &Point{Z: c.Z, shown: shown}
	l.insert(p, c.Integers)
	d := l.d
	d.mu.Lock()
	defer d.mu.Unlock()
	d.front = append(d.front, p)
	d.emit(run.Entry{Point: shown, Answer: l.encode(noteRecord{Z: c.Z, Integers: c.Integers})})
	return nil
}

func (l *PieceLog) withdrawTheRest() {
	d := l.d
	d.mu.Lock()
	defer d.mu.Unlock()
	l.corners = slices.DeleteFunc(l.corners, func(c *shownCorner) bool {
		if !c.kept {
			d.emit(run.Entry{Withdrawn: c.shown.Objectives, Answer: l.encode(noteRecord{})})
			c.shown = nil
		}
		return !c.kept
	})
	d.front = slices.DeleteFunc(d.front, func(p *Point) bool { return p.shown == nil })
}

// keyOfPiece is the same for pieces that users would see as the same.
func (l *PieceLog) keyOfPiece(piece []Corner, tolerance []float64) string {
	key := binary.AppendUvarint(nil, piece[0].Integers)
	for _, c := range piece {
		if c.Open {
			key = fmt.Append(append(key, 0), c.Z)
		} else {
			key = binary.AppendUvarint(key, uint64(l.find(c.Z, tolerance).serial))
		}
	}
	return string(key)
}

func (l *PieceLog) replacePieces(s Shape) error {
	keys, ids := make([]string, len(s.Pieces)), map[string]int{}
	for id, piece := range l.pieces {
		ids[piece.key] = id
	}
	next := make(map[int]*shownPiece, len(s.Pieces))
	for i, piece := range s.Pieces {
		keys[i] = l.keyOfPiece(piece, s.Tolerance)
		if id := ids[keys[i]]; id > 0 && (!s.Final || id == i+1) {
			next[id] = l.pieces[id]
		}
	}
	var changes []run.Piece
	free := 1
	for i, piece := range s.Pieces {
		shown := l.pieces[ids[keys[i]]]
		if shown != nil && next[ids[keys[i]]] == shown {
			continue
		}
		if shown == nil {
			corners, err := l.userCorners(piece, s.Tolerance)
			if err != nil {
				return err
			}
			shown = &shownPiece{keys[i], corners}
		}
		for next[free] != nil {
			free++
		}
		next[free], changes = shown, append(changes, run.Piece{ID: free, Corners: shown.corners})
	}
	for _, id := range slices.Sorted(maps.Keys(l.pieces)) {
		if next[id] == nil {
			changes = append(changes, run.Piece{ID: id, Corners: []run.Corner{}})
		}
	}
	l.logChanges(next, changes)
	return nil
}

func (l *PieceLog) logChanges(next map[int]*shownPiece, changes []run.Piece) {
	l.d.mu.Lock()
	defer l.d.mu.Unlock()
	l.pieces = next
	for len(changes) > 0 {
		n := 0
		for corners := 0; n < len(changes) && corners < cornersPerEntry; n++ {
			corners += len(changes[n].Corners)
		}
		l.d.emit(run.Entry{Pieces: changes[:n:n], Answer: l.encode(noteRecord{})})
		changes = changes[n:]
	}
}

func (l *PieceLog) userCorners(piece []Corner, tolerance []float64) ([]run.Corner, error) {
	corners := make([]run.Corner, len(piece))
	for i, c := range piece {
		var point *shownCorner
		if !c.Open {
			point = l.find(c.Z, tolerance)
			corners[i].Objectives = point.shown.Objectives
		}
		if point != nil && point.integers == c.Integers {
			continue
		}
		own, err := l.solution(c)
		if err != nil {
			return nil, err
		}
		if corners[i].Variables, corners[i].Open = own.Variables, c.Open; c.Open {
			corners[i].Objectives = l.alignOpen(c.Z, own.Objectives, tolerance)
		}
	}
	return corners, nil
}

// alignOpen gives an open corner the very value that it shares with the point
// that dominates it, so that rounding does not hide the domination.
func (l *PieceLog) alignOpen(z, values, tolerance []float64) []float64 {
	for _, c := range l.corners[l.position(z[0]-tolerance[0]):] {
		if !c.kept {
			continue
		}
		for k := range z {
			if math.Abs(c.Z[k]-z[k]) <= tolerance[k] {
				values[k] = c.shown.Objectives[k]
			}
		}
		break
	}
	return values
}

// shown returns the pieces in the order of their IDs.
func (l *PieceLog) shown() (pieces []run.Piece) {
	for _, id := range slices.Sorted(maps.Keys(l.pieces)) {
		pieces = append(pieces, run.Piece{ID: id, Corners: l.pieces[id].corners})
	}
	return pieces
}
