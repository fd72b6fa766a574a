package reduce

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sort"
	"time"

	"paretoscope/engine/internal/vector"

	"paretoscope/engine/internal/solver"
	"paretoscope/engine/internal/solver/dense"
)

// A search is a solver at work on one query.
type search struct {
	*Solver
	query *solver.Query
	goal  []float64 // the first
	box   box
	// Every solution that is yet to be examined lies in one of the nodes.
	nodes []*node
	// waived bounds the first goal for the solutions that the query's slack has excused.
	waived float64

	// x is the best solution so far or nil, and z its objectives' values.
	x, z []float64
	// credit and unsure come from the solvers of the cores.
	credit string
	unsure bool

	// relaxations counts those solved, and hard says that a core has proved hard.
	relaxations int
	hard        bool

	// unreported says that the watcher has not seen x.
	unreported bool
	reported   time.Time
}

// A node is a search's progress in one branch.
type node struct {
	branch *branch
	// slice is the branch's or, while that has none, the one that was split to make it.
	slice *slice
	// level is that of the largest core solved, or -1.
	level int
	// bound is on the first goal, for the solutions not yet examined.
	bound float64

	// The rest only steers: the last core's work, how many levels to
	// skip after it, and whether the query has had its own relaxation here.
	work    time.Duration
	skip    int
	relaxed bool
}

func (s *Solver) newSearch(q *solver.Query) *search {
	m := s.model
	r := &search{Solver: s, query: q, goal: q.Goals[0], waived: math.Inf(-1), credit: dense.Name, reported: time.Now()}
	for k, lower := range q.Lower {
		r.box.least[k], r.box.most[k] = max(lower, m.least[k]), min(q.Ceiling[k], m.most[k])
	}
	if q.Start != nil {
		r.x = slices.Clone(q.Start)
		for _, objective := range m.problem.Objectives {
			r.z = append(r.z, objective.At(r.x))
		}
	}
	return r
}

// run works on the node with the highest bound, until none can hold a better solution.
func (r *search) run(ctx context.Context) error {
	r.enter(r.model.root.Load(), &node{bound: math.Inf(1)})
	for ctx.Err() == nil {
		if r.nodes = slices.DeleteFunc(r.nodes, r.close); len(r.nodes) == 0 {
			return nil
		}
		if r.query.Watcher != nil && time.Since(r.reported) > reportEvery {
			r.report()
		}
		if err := r.advance(ctx, slices.MaxFunc(r.nodes, func(a, b *node) int { return cmp.Compare(a.bound, b.bound) })); err != nil {
			return err
		}
	}
	return ctx.Err()
}

// enter adds the node of a branch.
func (r *search) enter(b *branch, parent *node) {
	n := &node{branch: b, bound: parent.bound}
	r.nodes = append(r.nodes, n)
	if s := cmp.Or(b.tightest(r.goal, r.uncapped(r.box)), parent.slice); s != nil {
		r.moveTo(n, s, -1)
	}
}

// moveTo takes a node past the core of a level. The caller examines that core.
func (r *search) moveTo(n *node, s *slice, level int) {
	n.slice, n.level, n.bound = s, level, min(n.bound, s.outside(level).best(r.goal, &r.box))
}

// uncapped returns b without the query's ceiling, under which slices would tie.
func (r *search) uncapped(b box) *box {
	copy(b.most[:], r.model.most)
	return &b
}

// close says whether a node is done with.
func (r *search) close(n *node) bool {
	if n.slice == nil || r.mayBeat(n, n.level) {
		return false
	}
	r.waived = max(r.waived, n.bound)
	if n.level >= 0 {
		needed := r.neededLevel(&node{slice: n.slice, bound: math.Inf(1)})
		r.model.history.needed(n.slice.levels[min(needed, n.level)].size)
	}
	return true
}

// undecided returns the first goal in which a solution of a node, outside the core
// of a level, may be better than the best so far, or -1 if none can be. It also
// returns the box in which such a solution lies.
func (r *search) undecided(n *node, level int) (goal int, within box) {
	outside, within := n.slice.outside(level), r.box
	for i, goal := range r.query.Goals {
		bound := math.Floor(outside.best(goal, &within))
		if i == 0 {
			bound = min(bound, math.Floor(n.bound))
		}
		switch {
		case math.IsInf(bound, -1) || i == 0 && bound < r.query.Least():
			return -1, within
		case r.z == nil || bound > vector.Dot(goal, r.z)+r.query.Slack:
			return i, within
		case r.query.Slack > 0 || bound < vector.Dot(goal, r.z):
			return -1, within
		}
		if k := soleObjective(goal); k >= 0 { // only ties are left
			within.least[k] = r.z[k]
		}
	}
	return -1, within
}

func (r *search) mayBeat(n *node, level int) bool {
	goal, _ := r.undecided(n, level)
	return goal >= 0
}

// neededLevel returns the lowest level whose core holds every solution that is better than the best so far.
func (r *search) neededLevel(n *node) int {
	return sort.Search(len(n.slice.levels)-1, func(level int) bool { return !r.mayBeat(n, level) })
}

// solveCore improves the best solution within a core. It may pass over those
// whose first goal is below cutoff.
func (r *search) solveCore(ctx context.Context, c *core, cutoff float64, watcher solver.Watcher) (work time.Duration, err error) {
	q := *r.query
	q.Lower, q.Ceiling, q.Start, q.Watcher = slices.Clone(q.Lower), slices.Clone(q.Ceiling), nil, watcher
	needed := r.needed()
	least := max(math.Floor(cutoff), needed)
	if q.Cutoff = nil; !math.IsInf(least, -1) {
		q.Cutoff = new(least - vector.Dot(r.goal, c.offsets))
	}
	if k := soleObjective(r.goal); k >= 0 {
		q.Lower[k] = max(q.Lower[k], math.Floor(least/r.goal[k]))
	}
	for k, offset := range c.offsets {
		q.Lower[k], q.Ceiling[k] = q.Lower[k]-offset, q.Ceiling[k]-offset
	}
	if r.x != nil {
		if y := c.project(r.x, q.Lower); y != nil && vector.Dot(r.goal, c.values(y)) >= least {
			q.Start = y
		}
	}
	answer, work, err := c.solve(ctx, &q)
	if err != nil {
		return work, err
	}
	r.credit, r.unsure = answer.Solver, r.unsure || answer.Unsure
	switch answer.Status {
	case solver.Infeasible:
		r.waived = max(r.waived, needed-1)
		return work, nil
	case solver.Unbounded: // which no core is
		return work, errNeedsWhole
	case solver.NearOptimal:
		r.waived = max(r.waived, answer.Bound+vector.Dot(r.goal, c.offsets))
	}
	for j, value := range answer.X {
		answer.X[j] = math.RoundToEven(value)
	}
	if z := c.values(answer.X); r.better(z) {
		r.x, r.z, r.unreported = c.expand(answer.X, len(r.model.problem.Lower)), z, true
	}
	return work, nil
}

// needed returns the least value of the first goal that a solution must have to matter.
func (r *search) needed() float64 {
	switch {
	case r.z == nil:
		return r.query.Least()
	case r.query.Slack > 0:
		return vector.Dot(r.goal, r.z) + math.Floor(r.query.Slack) + 1
	}
	return vector.Dot(r.goal, r.z)
}

// better reports whether z beats the best so far.
func (r *search) better(z []float64) bool {
	if r.z == nil {
		return true
	}
	for _, goal := range r.query.Goals {
		if order := cmp.Compare(vector.Dot(goal, z), vector.Dot(goal, r.z)); order != 0 {
			return order > 0
		}
	}
	return false
}

// bound returns a proven upper bound on the first goal, outside the core that is being solved.
func (r *search) bound() float64 {
	bound := r.waived
	if r.z != nil {
		bound = max(bound, vector.Dot(r.goal, r.z))
	}
	for _, n := range r.nodes {
		bound = max(bound, n.bound)
	}
	return math.Floor(bound)
}

// answer is that of a search that has run to its end.
func (r *search) answer() solver.Answer {
	answer := solver.Answer{Status: solver.Optimal, X: r.x, Solver: r.credit, Unsure: r.unsure}
	if r.x == nil {
		answer.Status = solver.Infeasible
	} else if r.query.Slack > 0 {
		answer.Status, answer.Bound = solver.NearOptimal, r.bound()
	}
	return answer
}
