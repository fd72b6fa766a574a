package dense

import (
	"context"
	"math"
)

const (
	// maxDoubts is how many nodes of one query may be split for want of a proof.
	maxDoubts = 50
	// maxStackCells limits the memory of the tableaux on the path to a node.
	maxStackCells = 1 << 23
	// nodeOverhead is the work of a node besides its pivots, proofs and copying.
	// Work is counted throughout in rough nanoseconds, fitted to profiles.
	nodeOverhead = 250
	// pollInterval is the work between two looks at the context.
	pollInterval = 1 << 17
)

// search explores the node that a branch has just made, whose tableau is at the
// given depth of the stack. Its first child works on a copy, and its second
// takes the tableau over.
func (s *Solver) search(ctx context.Context, depth int, b branch) error {
	if depth+1 == len(s.stack) {
		s.stack = append(s.stack, new(tableau))
	}
	t := s.stack[depth]
	for {
		s.work += nodeOverhead + len(t.cells)/8
		if err := s.spend(ctx, depth*len(t.cells)); err != nil {
			return err
		}
		changes := len(s.trail)
		if !s.propagate() {
			return nil
		}
		if len(s.trail) > changes || b.blind() {
			s.follow(t)
		}
		var open bool
		if b, open = s.examine(ctx, t, b); !open {
			return nil
		}
		s.dropSlackRows(t)
		s.stack[depth+1].copyFrom(t)
		changes = len(s.trail)
		s.take(b)
		if err := s.search(ctx, depth+1, b); err != nil {
			return err
		}
		s.undo(changes)
		b.side = 1 - b.side
		s.take(b)
	}
}

// spend says why the search must end, if it must.
func (s *Solver) spend(ctx context.Context, stackCells int) error {
	for s.work > s.limit && s.extend != nil {
		more := s.extend()
		if more == 0 {
			break
		}
		s.limit += int(more)
	}
	switch {
	case s.work > s.limit || stackCells > maxStackCells:
		return ErrOverBudget
	case s.doubts > maxDoubts:
		return ErrUnsuited
	case s.work > s.nextPoll:
		if s.work > s.nextReport {
			s.report()
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		s.nextPoll = s.work + pollInterval
	}
	return nil
}

// examine settles a node, or says how to divide it.
func (s *Solver) examine(ctx context.Context, t *tableau, from branch) (b branch, open bool) {
	before := s.work
	verdict := s.relax(ctx, t)
	s.nodeWork += (float64(s.work-before+nodeOverhead) - s.nodeWork) / 32
	if !from.blind() {
		s.learn(t, from, verdict)
	}
	if verdict == solved {
		if b, found := s.choose(t); found {
			s.fixByReducedCost(t)
			return b, !s.enumerate(t)
		}
		s.locate(t)
		s.offer(s.x)
		verdict = s.refute(t, goalLine, 1)
	}
	if verdict == pruned {
		return b, false
	}
	// Halving a column needs no tableau, and a single point is checked exactly.
	s.doubts++
	for j := range s.n {
		if s.lower[j] < s.upper[j] {
			return branch{column: j, below: math.Floor((s.lower[j] + s.upper[j]) / 2)}, true
		}
	}
	copy(s.x, s.lower)
	s.offer(s.x)
	return b, false
}
