package dense

import (
	"context"
	"math"
	"slices"
)

const (
	// rootLife is how many queries pass a root tableau on before it is written
	// afresh, to be rid of its rounding errors.
	rootLife = 32
	// A problem of manyColumns is searched core by core, from one of firstCore columns.
	manyColumns, firstCore = 300, 32
)

// A keptRoot is the tableau on which an earlier query's root ended.
type keptRoot struct {
	tableau
	uses int
}

// searchRoot searches the whole domain for the goal with these weights.
func (s *Solver) searchRoot(ctx context.Context, weights []float64) error {
	if !s.boundRows() {
		return nil
	}
	t, kept := s.stack[0], &s.roots[slices.Index(weights, slices.Max(weights))]
	// A tableau can pass between queries that have the same columns' bounds and the same rows.
	reusable := s.modelsBounds() && s.firstStage()
	if reusable && kept.uses%rootLife > 0 {
		t.copyFrom(&kept.tableau)
		s.adaptRoot(t)
	} else {
		s.writeRoot(t)
	}
	verdict := s.relax(ctx, t)
	if reusable {
		kept.copyFrom(t)
		kept.uses++
		s.root = &kept.tableau
	}
	switch {
	case verdict == pruned:
		return nil
	case verdict == solved && t.width > manyColumns:
		return s.searchCores(ctx, t)
	}
	return s.search(ctx, 0, branch{})
}

// searchCores searches a wide problem under ever lower guesses at the cutoff.
// A high cutoff fixes all but a core of cheap columns, and a solution above it
// is the optimum all the same.
func (s *Solver) searchCores(ctx context.Context, t *tableau) error {
	s.wideRoot.copyFrom(t)
	var costs []float64
	for c, variable := range t.line(variableLine)[:t.width] {
		if c > 0 && variable < float64(s.n) {
			costs = append(costs, -t.line(goalLine)[c])
		}
	}
	slices.Sort(costs)
	bound, cutoff, unit := t.line(goalLine)[0], s.lower[s.goal], s.rows[s.goal-s.n].unit
	for core := firstCore; core < len(costs); core *= 2 {
		guess := math.Floor((bound-costs[core])/unit) * unit
		if !(guess > cutoff && guess <= s.extents[s.goal].most) {
			break
		}
		s.lower[s.goal] = guess
		changes := len(s.trail)
		if err := s.search(ctx, 0, branch{}); err != nil || s.lower[s.goal] > guess {
			return err
		}
		if s.firstStage() {
			s.firstBound = min(s.firstBound, guess/unit-1)
		}
		s.undo(changes)
		t.copyFrom(&s.wideRoot)
	}
	s.lower[s.goal] = cutoff
	return s.search(ctx, 0, branch{})
}

func (s *Solver) firstStage() bool { return s.goal == s.n+len(s.model.rows) }

// modelsBounds says whether the columns need no bounds but the model's.
func (s *Solver) modelsBounds() bool { return s.model.widest <= s.farthest }

// boundRows narrows the rows' extents to their bounds, and says false if one is left empty.
func (s *Solver) boundRows() bool {
	s.inequalities = 2 // the goal, and the gap
	for v := s.n; v < s.goal; v++ {
		e := &s.extents[v]
		for _, binds := range []bool{s.lower[v] > e.least, s.upper[v] < e.most} {
			if binds {
				e.binds = true
				s.inequalities++
			}
		}
		if e.least, e.most = max(e.least, s.lower[v]), min(e.most, s.upper[v]); e.least > e.most {
			return false
		}
	}
	s.lower[s.goal], s.extents[s.goal].binds = max(s.lower[s.goal], s.extents[s.goal].least), true
	return true
}

// writeRoot writes a first tableau: every column at the bound that suits the goal.
func (s *Solver) writeRoot(t *tableau) {
	t.reset(s.n + 1)
	variables, anchors, signs, spans := t.line(variableLine), t.line(anchorLine), t.line(signLine), t.line(spanLine)
	for j, gain := range s.rows[s.goal-s.n].full {
		variables[j+1], anchors[j+1], signs[j+1], spans[j+1] = float64(j), s.lower[j], 1, s.upper[j]-s.lower[j]
		if gain > 0 {
			anchors[j+1], signs[j+1] = s.upper[j], -1
		}
	}
	s.locate(t)
	s.addRow(t, s.goal)
	for v := s.n; v < s.goal; v++ {
		if !s.rows[v-s.n].lazy && s.extents[v].binds {
			s.addRow(t, v)
		}
	}
	s.follow(t)
}

// adaptRoot gives an earlier root this query's goal and bounds on the
// objectives. Every variable has two finite bounds, so flips make it dual feasible.
func (s *Solver) adaptRoot(t *tableau) {
	first := s.n + s.model.firstObjective
	for i := t.height() - 1; i > goalLine; i-- {
		if t.basic[i] >= first {
			t.removeLine(i)
		}
	}
	s.locate(t)
	s.addRow(t, s.goal)
	t.removeLine(goalLine) // the new goal takes its place
	for v := first; v < s.goal; v++ {
		if s.extents[v].binds && !slices.Contains(t.line(variableLine), float64(v)) {
			s.addRow(t, v)
		}
	}
	for c, variable := range t.line(variableLine)[:t.width] {
		if v := int(variable); v >= first {
			t.rebound(c, s.extents[v].least, s.extents[v].most)
		}
		if c > 0 && t.line(goalLine)[c] > 0 {
			t.flip(c)
		}
	}
}
