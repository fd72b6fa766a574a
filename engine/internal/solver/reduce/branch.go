package reduce

import (
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"paretoscope/engine/internal/solver"
)

// A branch is the problem with some linking columns fixed. The root fixes none.
//
// Where a relaxation opens half a facility, the front lies far inside it and
// reduced costs fix little. So such a slice is split in two branches, each with
// slices of its own. The tree that grows this way serves all later queries.
type branch struct {
	fixed []fixing

	mu sync.Mutex // of writers
	// kept is only ever extended, so that readers need no lock.
	kept atomic.Pointer[[]*slice]
}

type fixing struct {
	column int32
	value  float64
}

// restrict returns the root's problem with the branch's columns fixed.
func (b *branch) restrict(root *solver.Problem) *solver.Problem {
	if len(b.fixed) == 0 {
		return root
	}
	p := *root
	p.Lower, p.Upper = slices.Clone(p.Lower), slices.Clone(p.Upper)
	for _, f := range b.fixed {
		p.Lower[f.column], p.Upper[f.column] = f.value, f.value
	}
	return &p
}

func (b *branch) slices() []*slice {
	if kept := b.kept.Load(); kept != nil {
		return *kept
	}
	return nil
}

func (b *branch) add(s *slice) {
	b.mu.Lock()
	defer b.mu.Unlock()
	kept := append(b.slices(), s)
	b.kept.Store(&kept)
}

// tightest returns the slice that bounds the goal best within a box, or nil.
func (b *branch) tightest(goal []float64, within *box) (tightest *slice) {
	least, k := math.Inf(1), soleObjective(goal)
	for _, s := range b.slices() {
		if bound := s.outside(-1).estimate(goal, k, within); bound < least {
			tightest, least = s, bound
		}
	}
	return tightest
}

// split divides a slice on its link, unless another thread has.
func (s *slice) split(p *solver.Problem) {
	var halves [2]*branch
	for side, value := range []float64{p.Lower[s.link], p.Upper[s.link]} {
		halves[side] = &branch{fixed: append(slices.Clip(s.branch.fixed), fixing{s.link, value})}
	}
	s.halves.CompareAndSwap(nil, &halves)
}

// A link is a column with two values that governs many others, as that which opens a facility does.
type link struct {
	column int32
	// reach is the sum of its coefficients, each as a multiple of its row's mean.
	reach float64
}

func findLinks(p *solver.Problem, leastReach float64) (links []link) {
	reach, terms := make([]float64, len(p.Lower)), 0
	for _, r := range p.Rows {
		sum := 0.0
		for _, value := range r.Values {
			sum += math.Abs(value)
		}
		perMean := float64(len(r.Values)) / sum
		for k, j := range r.Columns {
			reach[j] += math.Abs(r.Values[k]) * perMean
		}
		terms += len(r.Columns)
	}
	for j, r := range reach {
		if p.Upper[j] == p.Lower[j]+1 && r*float64(len(reach)) > leastReach*float64(terms) {
			links = append(links, link{int32(j), r})
		}
	}
	return links
}

// chooseLink returns the link that is most worth fixing in a relaxation's solution, or -1.
func (m *Model) chooseLink(in *branch, x []float64) int32 {
	const tolerance = 1e-4
	chosen, best := int32(-1), 0.0
	for _, l := range m.links {
		fraction := math.Abs(x[l.column] - math.Round(x[l.column]))
		if fraction > tolerance && fraction*l.reach > best && !slices.ContainsFunc(in.fixed, func(f fixing) bool { return f.column == l.column }) {
			chosen, best = l.column, fraction*l.reach
		}
	}
	return chosen
}
