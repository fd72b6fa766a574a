package dense

import (
	"context"
	"math"
)

// These tolerances only steer the search. No answer depends on them: see proof.go.
const (
	// boundTolerance is how far a basic variable may stray past a bound.
	boundTolerance = 1e-9
	// pivotTolerance is the smallest entry that is not taken for rounding noise.
	pivotTolerance = 1e-9
	// tieBreak stands in for a reduced cost of zero, so that the largest pivot wins a tie.
	tieBreak = 1e-13
)

// A verdict is what became of a node's relaxation.
type verdict int

const (
	solved   verdict = iota
	pruned           // proven to hold nothing better than the best so far
	doubtful         // the tableau says so, but the proof fails; or the method stalls
)

// locate sets s.x to the tableau's solution, and s.place to each column's
// line, or minus its place among the nonbasic ones, or 0 if it has left.
func (s *Solver) locate(t *tableau) {
	copy(s.x, s.lower)
	clear(s.place)
	variables, anchors := t.line(variableLine), t.line(anchorLine)
	for c := 1; c < t.width; c++ {
		if j := int(variables[c]); j < s.n {
			s.x[j], s.place[j] = anchors[c], int32(-c)
		}
	}
	for i := goalLine; i < t.height(); i++ {
		if j := t.basic[i]; j < s.n {
			s.x[j], s.place[j] = t.cells[i*t.stride], int32(i)
		}
	}
}

// addRow gives a line to variable v, which is a row. It needs locate.
func (s *Solver) addRow(t *tableau, v int) {
	r, line := &s.rows[v-s.n], t.addLine(v)
	signs := t.line(signLine)
	for k, j := range r.Columns {
		if place := int(s.place[j]); place > 0 {
			addScaled(line, t.line(place), r.Values[k])
		} else {
			line[-place] += r.Values[k] * signs[-place]
		}
	}
	line[0] = r.at(s.x)
	if r.lazy {
		s.work += 30 + t.stride/2 + 8*len(r.Columns)
	}
}

// addBrokenRows brings in the lazy rows that the solution breaks, and says
// whether there were any. All other lines must be within their bounds.
func (s *Solver) addBrokenRows(t *tableau) bool {
	if len(s.lazy) == 0 {
		return false
	}
	s.locate(t)
	activity := s.activity
	clear(activity)
	for j, x := range s.x {
		if x != 0 {
			for _, term := range s.occurrences[j] {
				activity[term.index] += x * term.value
			}
			s.work += len(s.occurrences[j])
		}
	}
	s.work += 2*t.width + 3*len(s.lazy)
	height := t.height()
	for _, i := range s.lazy {
		if v := s.n + i; activity[i] > s.upper[v]+1e-6 || activity[i] < s.lower[v]-1e-6 {
			s.addRow(t, v)
		}
	}
	return t.height() > height
}

// dropSlackRows takes out the lazy rows that do not bind.
func (s *Solver) dropSlackRows(t *tableau) {
	if len(s.lazy) == 0 {
		return
	}
	for i := t.height() - 1; i > goalLine; i-- {
		if v := t.basic[i]; v >= s.n && s.rows[v-s.n].lazy {
			t.removeLine(i)
		}
	}
}

// follow brings the nonbasic columns into line with their bounds.
func (s *Solver) follow(t *tableau) {
	variables, spans := t.line(variableLine), t.line(spanLine)
	for c := t.width - 1; c > 0; c-- {
		j := int(variables[c])
		if j >= s.n {
			continue
		}
		if s.upper[j]-s.lower[j] != spans[c] {
			t.rebound(c, s.lower[j], s.upper[j])
		}
		if spans[c] == 0 {
			t.removeColumn(c)
		}
	}
}

// relax solves the node's linear relaxation by the dual simplex method.
func (s *Solver) relax(ctx context.Context, t *tableau) verdict {
	for range 100 + 10*t.height() + 10*t.width {
		if s.work > s.nextPoll && s.spend(ctx, 0) != nil {
			break // the next node ends the search
		}
		if t.cells[goalLine*t.stride] < s.lower[s.goal]-s.rows[s.goal-s.n].unit/16 {
			return s.refute(t, goalLine, 1)
		}
		r, direction := s.leaving(t)
		if r == 0 {
			if s.addBrokenRows(t) {
				continue
			}
			return solved
		}
		v := t.basic[r]
		least, most := s.lower[v], s.upper[v]
		if v >= s.n {
			least, most = s.extents[v].least, s.extents[v].most
		}
		anchor, span := least, most-least
		if direction < 0 {
			anchor = most
		}
		c := s.entering(t, r, direction, anchor)
		if c == 0 {
			return s.refute(t, r, direction)
		}
		t.pivot(r, c, anchor, direction, span, s.scratch)
		if span == 0 && v < s.n { // a fixed row stays, as proofs need its multiplier
			t.removeColumn(c)
		}
		s.work += 80 + 8*t.height() + len(t.cells)/5
	}
	return doubtful
}

// manyCells is where a pivot is dear enough to choose it with care.
const manyCells = 4000

// leaving returns a line that is outside its bounds and the direction back to them, or 0 if all are inside.
func (s *Solver) leaving(t *tableau) (r int, direction float64) {
	if len(t.cells) < manyCells {
		r = s.farthestOutside(t)
	} else {
		r = s.steepest(t)
	}
	if r > 0 && t.cells[r*t.stride] > s.upper[t.basic[r]] {
		return r, -1
	}
	return r, 1
}

func (s *Solver) farthestOutside(t *tableau) (r int) {
	// Positive numbers compare as their bits do, and integers need no branch.
	worst, cells, lower, upper := int64(math.Float64bits(boundTolerance)), t.cells, s.lower, s.upper[:len(s.lower)]
	for i, at := goalLine+1, (goalLine+1)*t.stride; i < t.height(); i, at = i+1, at+t.stride {
		v, value := t.basic[i], cells[at]
		if excess := max(int64(math.Float64bits(lower[v]-value)), int64(math.Float64bits(value-upper[v]))); excess > worst {
			r, worst = i, excess
		}
	}
	return r
}

// steepest weighs how far each line is outside its bounds against the line's length.
// That is the dual steepest edge, which takes a quarter to a half fewer pivots.
func (s *Solver) steepest(t *tableau) (r int) {
	best := 0.0
	for i := goalLine + 1; i < t.height(); i++ {
		v, value := t.basic[i], t.cells[i*t.stride]
		if excess := max(s.lower[v]-value, value-s.upper[v]); excess > boundTolerance && excess*excess > best {
			line := t.line(i)
			squares, _ := highest(line, line, line)
			if score := excess * excess / (1 + max(squares-value*value, 0)); score > best {
				r, best = i, score
			}
			s.work += t.stride / 4
		}
	}
	return r
}

// entering is the bound-flipping ratio test. It takes the columns that move
// line r towards target, cheapest first, and flips each that falls short. It
// returns the one that gets there, or 0 if all together cannot.
func (s *Solver) entering(t *tableau, r int, direction, target float64) int {
	line, spans, keys := t.line(r), t.line(spanLine), s.scratch[:t.stride]
	for key := ratios(keys, t.line(goalLine), line, spans, direction); key < noKey; key = nextKey(keys, key) {
		c := columnOf(key)
		if math.Abs(line[c])*spans[c] >= direction*(target-line[0])-boundTolerance {
			return c
		}
		t.flip(c)
	}
	return 0
}
