package reduce

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"
)

// These weigh solving cores against solving a relaxation for a better slice. No answer depends on them.
const (
	// A query gets its own relaxation once its slice's cores have taken spentShare
	// times a relaxation's work, so that slices get narrow where the work is. It also
	// does if its next core, after one that fell short, would take nextShare of that work.
	spentShare, nextShare = 8.0, 0.3
	// leastGain is the share of the usual core's depth by which a new slice must lower a bound.
	leastGain = 0.02
	// A core is hard if it takes both leastHard and hardShare times a relaxation's work.
	leastHard, hardShare = 200 * time.Millisecond, time.Duration(10)
	// A core is too wide to skip to if it has wideShare times the mean width.
	wideShare = 4.0
	// A query that needs over maxRelaxations is left to a real branch and cut.
	maxRelaxations = 40
)

// advance takes one step on a node. It solves the next core, unless a better slice
// or a split promises to be quicker.
func (r *search) advance(ctx context.Context, n *node) error {
	s := n.slice
	if s == nil || s.branch != n.branch {
		return r.relax(ctx, n)
	}
	if halves := s.halves.Load(); halves != nil {
		r.nodes = slices.DeleteFunc(r.nodes, func(other *node) bool { return other == n })
		r.enter(halves[0], n)
		r.enter(halves[1], n)
		return nil
	}
	level := r.nextLevel(n)
	slow := r.slow(n, level)
	if slow && !n.relaxed {
		return r.relax(ctx, n)
	}
	var c *core
	if !slow || s.link < 0 {
		level, c = r.fitting(n, level)
	}
	switch {
	case c == nil && !n.relaxed:
		return r.relax(ctx, n)
	case c == nil && s.link >= 0:
		s.split(r.model.problem)
		return nil
	case c == nil:
		return errNeedsWhole
	}
	return r.examine(ctx, n, level, c)
}

// nextLevel returns the usual level or the next, unless one that is little larger would settle the node for sure.
func (r *search) nextLevel(n *node) int {
	usual, _ := r.model.history.expect()
	levels, needed := n.slice.levels, max(r.neededLevel(n), n.level+1)
	level := min(max(n.slice.nearest(usual), n.level+1+n.skip), needed)
	if needed == level+1 && levels[needed].size <= 2*max(usual, levels[level].size) {
		return needed
	}
	return level
}

// fitting returns the core of a level, or that of a lower one if it is much wider than
// most. Presolving leaves little of some slices' cores, and nearly all of others'.
func (r *search) fitting(n *node, level int) (int, *core) {
	for widest := wideShare * r.model.history.meanWidth(); ; level-- {
		if c := n.slice.levels[level].core(); level <= n.level+1 || c != nil && (n.skip > 0 || float64(c.width()) <= widest) {
			return level, c
		}
	}
}

// slow reports whether solving a core is likely to cost more than a relaxation would save.
func (r *search) slow(n *node, level int) bool {
	_, relaxing := r.model.history.expect()
	if float64(n.slice.spent.Load()) > spentShare*float64(relaxing) {
		return true
	}
	if n.level < 0 {
		return false
	}
	growth := n.slice.levels[level].size / n.slice.levels[n.level].size
	return float64(n.work)*growth*growth > nextShare*float64(relaxing)
}

// examine solves the core of a level.
func (r *search) examine(ctx context.Context, n *node, level int, c *core) (err error) {
	before := n.bound
	r.moveTo(n, n.slice, level)
	if n.work = 0; c.problem == nil {
		return nil
	}
	r.model.history.solved(c.width())
	// A solution below the node's bound would settle nothing. It is worth finding
	// all the same if it may be the run's first, if it may be near enough, or if cores are hard.
	cutoff := n.bound
	if n.skip > 0 || r.query.Cutoff == nil && (r.query.Slack > 0 || math.IsInf(slices.Max(r.query.Lower), -1)) {
		cutoff = math.Inf(-1)
	}
	if n.work, err = r.solveCore(ctx, c, cutoff, r.watch(c, before)); err != nil {
		n.bound = before
	}
	n.work += time.Duration(c.building.Swap(0))
	n.slice.spent.Add(int64(n.work))
	if _, relaxing := r.model.history.expect(); err != nil || n.work < max(leastHard, hardShare*relaxing) {
		return err
	}
	// Hard cores cost alike whatever their size, so it pays to solve few.
	if n.skip = 2*n.skip + 1; len(n.branch.fixed) > 0 && r.hard {
		return errNeedsWhole
	}
	r.hard = true
	return nil
}

// relax solves the relaxation of what is undecided in a node, and takes its slice if that is better.
func (r *search) relax(ctx context.Context, n *node) error {
	if r.relaxations++; r.relaxations > maxRelaxations {
		return errNeedsWhole
	}
	i, within := 0, r.box
	if n.slice != nil {
		i, within = r.undecided(n, n.level)
	}
	goal := r.query.Goals[i]
	lower := slices.Clone(within.least[:len(goal)])
	for k := range lower {
		if k == soleObjective(goal) || lower[k] == r.model.least[k] {
			lower[k] = math.Inf(-1)
		}
	}
	fresh, work, err := r.relaxer.relax(ctx, n.branch, goal, lower, n.slice)
	if err != nil {
		return cmp.Or(ctx.Err(), errNeedsWhole)
	}
	old, useful := n.slice, true
	if n.relaxed = true; old != nil && old.branch == n.branch {
		old.spent.Store(0)
		useful = old.link < 0 && fresh.link >= 0 || r.improves(fresh, n, goal, within)
	}
	if old != nil { // a cold start says little about the others
		r.model.history.relaxed(work, useful)
	}
	if useful {
		r.model.keep(fresh)
		r.moveTo(n, fresh, -1)
	}
	return nil
}

// improves reports whether a fresh slice bounds a goal better than a node's own, by
// itself or after its first core. The gain must be clear, unless ties make the
// node's next core far larger than usual.
func (r *search) improves(fresh *slice, n *node, goal []float64, within box) bool {
	usual, _ := r.model.history.expect()
	b, next := r.uncapped(within), r.nextLevel(n)
	bound, oldBound := fresh.outside(-1).best(goal, b), n.slice.outside(-1).best(goal, b)
	if k := soleObjective(goal); k >= 0 {
		b.least[k] = r.model.least[k]
	}
	after, oldAfter := fresh.outside(fresh.nearest(usual)).best(goal, b), n.slice.outside(next).best(goal, b)
	depth := bound - after
	if !(depth < math.MaxFloat64) || n.slice.levels[next].size > 4*usual {
		return bound < oldBound || after < oldAfter
	}
	return bound+leastGain*depth < oldBound || after+depth/2 < oldAfter
}
