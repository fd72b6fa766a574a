// Package conflict says why a model has no solution, or no best one.
//
// For an infeasible model it finds an irreducible set of constraints and bounds by
// deletion: whatever can be dropped while the rest stays infeasible is dropped.
// The dual ray of an infeasible relaxation rules out most at once, and the others
// go in halves, so that k members among n cost about k·log n solves.
package conflict

import (
	"context"
	"errors"
	"slices"
	"time"

	"paretoscope/engine/internal/program"
	"paretoscope/engine/internal/solver/highs"
	"paretoscope/engine/run"
)

const (
	// longest limits an explanation when the context does not.
	longest = 30 * time.Second
	// otherConflicts is how many more are looked at, in case one is smaller.
	otherConflicts = 3
)

// Find explains a model that is known to be infeasible, and returns sentences that
// say the same. When ctx ends it returns what it has, as CutShort. It returns nil
// if it has nothing to tell: the solver failed, or no part was ruled out in time.
func Find(ctx context.Context, p *program.Program, config highs.Config) (*run.Conflict, string) {
	ctx, cancel := context.WithTimeout(ctx, longest)
	defer cancel()
	o := newOracle(p.Unreduced(), config)
	defer o.close()
	all := o.members
	best := o.reduce(ctx, o.withoutImplied(ctx, all))
	for rest, last, tries := all, best, 0; tries < otherConflicts && len(best.members) > 2 && len(last.members) > 0; tries++ {
		rest = slices.DeleteFunc(slices.Clone(rest), func(m *member) bool { return m == last.members[0] })
		if !o.relaxationInfeasible(ctx, rest) {
			break
		}
		if last = o.reduce(ctx, rest); !last.cutShort && len(last.members) < len(best.members) {
			best = last
		}
	}
	if best.cutShort && len(best.members) == len(all) && len(all) > listed {
		return nil, "The search for the constraints that conflict was cut short."
	}
	c := o.report(best)
	if len(c.Constraints)+len(c.Bounds) == 0 {
		return nil, ""
	}
	whole := o.hasIntegers && !best.cutShort && !o.relaxationInfeasible(ctx, best.members) && ctx.Err() == nil
	var finished bool
	c.Remedies, finished = o.remedies(ctx, best.members)
	return c, describe(c, whole, finished)
}

// A result is a set of members that cannot hold together.
type result struct {
	members []*member
	// cutShort says that some of them could not be tested.
	cutShort bool
}

// withoutImplied drops the bounds of auxiliary variables if it can. A reader derives
// them from the user's constraints, which are what a conflict should name.
func (o *oracle) withoutImplied(ctx context.Context, members []*member) []*member {
	rest := slices.DeleteFunc(slices.Clone(members), func(m *member) bool { return m.implied })
	if len(rest) < len(members) {
		if infeasible, _ := o.infeasible(ctx, rest); infeasible {
			return rest
		}
	}
	return members
}

// reduce makes an infeasible set irreducible. Constraints go first, since a conflict of few constraints is easier to read.
func (o *oracle) reduce(ctx context.Context, members []*member) result {
	r := result{members: o.narrowed(ctx, members)}
	var drop func(part []*member)
	drop = func(part []*member) {
		present := setOf(r.members)
		if part = slices.DeleteFunc(slices.Clone(part), func(m *member) bool { return !present[m] }); len(part) == 0 {
			return
		}
		dropped := setOf(part)
		rest := slices.DeleteFunc(slices.Clone(r.members), func(m *member) bool { return dropped[m] })
		infeasible, err := o.infeasible(ctx, rest)
		switch {
		case infeasible:
			r.members = o.narrowed(ctx, rest)
		case ctx.Err() != nil || errors.Is(err, errNoSolver):
			r.cutShort = true
		case len(part) > 1:
			drop(part[:len(part)/2])
			drop(part[len(part)/2:])
		case err != nil:
			r.cutShort = true
		}
	}
	start := r.members
	drop(slices.DeleteFunc(slices.Clone(start), func(m *member) bool { return m.rows == nil }))
	drop(slices.DeleteFunc(slices.Clone(start), func(m *member) bool { return m.rows != nil }))
	return r
}

func setOf(members []*member) map[*member]bool {
	set := make(map[*member]bool, len(members))
	for _, m := range members {
		set[m] = true
	}
	return set
}

func (o *oracle) report(r result) *run.Conflict {
	c := &run.Conflict{Constraints: []string{}, Bounds: []string{}, CutShort: r.cutShort}
	for _, m := range r.members {
		if m.rows != nil {
			c.Constraints, c.Rows = append(c.Constraints, m.name), append(c.Rows, m.rows[0])
		} else if !m.implied {
			c.Bounds = append(c.Bounds, m.name)
		}
	}
	return c
}
