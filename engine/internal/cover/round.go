package cover

import (
	"errors"
	"math"
	"slices"
	"sync"
	"time"

	"paretoscope/engine/internal/driver"
	"paretoscope/engine/internal/gap"
	"paretoscope/engine/internal/orthant"
	"paretoscope/engine/internal/queue"
	"paretoscope/engine/internal/region"
	"paretoscope/engine/internal/search"
)

type box = region.Box[state]

type state struct {
	// clearance is as it was when the box was made.
	clearance float64
	// misses counts the questions that left the box as it was.
	misses int
}

// A round searches the region that lies a step beyond each known solution.
type round struct {
	*search.Search
	// step is the least gain that a solution does not stand for, and least the
	// least that it does not dominate.
	ranges, step, least []float64
	// linear says that the model has no integers.
	linear bool

	mu      sync.Mutex // guards all below
	changed sync.Cond
	region  *region.Region[state]
	boxes   queue.Queue[*box] // the deepest first, among stale entries
	fresh   []*box            // yet to be queued
	// pending holds the planes that are being asked about, and waiting the boxes beyond them.
	pending            []*plane
	waiting            []*box
	known              []*driver.Point
	seen               map[*driver.Point]bool
	synced             time.Time
	busy               int
	asked, askedAtSync int
	// outgrown says that the ranges have grown well beyond those of the round.
	outgrown, failed bool
	// abandoned holds the corners of the boxes in which the solver failed.
	abandoned [][]float64
}

func newRound(s *search.Search, share float64, abandoned [][]float64) *round {
	n := len(s.Scales)
	r := &round{Search: s, ranges: make([]float64, n), seen: map[*driver.Point]bool{}, abandoned: abandoned}
	r.changed.L, r.linear = &r.mu, !slices.Contains(s.Problem.Integer, true)
	known := s.Solutions(true)
	sizes := make([]float64, n)
	if points := wanted(s, known); points != nil {
		r.ranges = gap.Ranges(points)
	}
	for _, p := range known {
		for k, z := range p.Z {
			sizes[k] = max(sizes[k], math.Abs(z))
		}
	}
	for k := range n {
		r.step = append(r.step, gap.Gain(&s.Scales[k], sizes[k], share*r.ranges[k]))
		r.least = append(r.least, gap.Gain(&s.Scales[k], sizes[k], 0))
	}
	var root *box
	r.region, root = region.New[state](s.Floor, s.Cap, r.step)
	r.fresh = []*box{root}
	for _, p := range known {
		r.learn(p, nil)
	}
	return r
}

// closed reports whether a box needs no search.
func (r *round) closed(b *box) bool {
	return r.Beyond(b.Corner) || slices.ContainsFunc(r.abandoned, func(corner []float64) bool { return orthant.Reaches(b.Corner, corner) })
}

func (r *round) proven() bool { return r.next() == nil }

// From manySolutions, the boxes' order is not worth a look at every solution.
const manySolutions = 400

func (r *round) clearance(b *box) float64 {
	switch {
	case definers(b) == nil:
		return math.Inf(-1)
	case len(r.known) < manySolutions:
		return r.facetOf(b).clearance
	}
	return r.facetAmong(b, definers(b)).clearance
}

// next returns the deepest box that is free and not closed, or nil. A box that a
// pending question may close waits for the answer.
func (r *round) next() *box {
	for _, b := range r.fresh {
		if b.Open() && !r.closed(b) {
			b.State.clearance = r.clearance(b)
			r.push(b)
		} else if b.Open() {
			r.region.Remove(b)
		}
	}
	for r.fresh = nil; r.boxes.Len() > 0; {
		switch b := r.boxes.Pop(); {
		case !b.Open():
		case r.closed(b):
			r.region.Remove(b)
		case slices.ContainsFunc(r.pending, func(p *plane) bool { return p.lead(b.Corner) > 0 }):
			r.waiting = append(r.waiting, b)
		default:
			return b
		}
	}
	return nil
}

func (r *round) push(b *box) { r.boxes.Push(b, -b.State.clearance, 0) }

// learn takes a solution out of the region. One that was asked for within bounds
// counts as meeting them, although a continuous value may fall a hair short.
func (r *round) learn(p *driver.Point, bounds []float64) {
	r.seen[p] = true
	z := slices.Clone(p.Z)
	for k := range z {
		if bounds != nil {
			z[k] = max(z[k], bounds[k])
		}
		if !r.Wanted(p) { // it stands for nothing, but still dominates
			z[k] += r.least[k] - r.step[k]
		}
	}
	r.known = append(slices.DeleteFunc(r.known, func(other *driver.Point) bool { return orthant.Reaches(p.Z, other.Z) }), p)
	_, added := r.region.Split(z, nil)
	r.fresh = append(r.fresh, added...)
}

// syncPeriod is how often a round takes in the candidates that others have found,
// and looks at the ranges. It also does so each time that its questions have doubled.
const syncPeriod = 100 * time.Millisecond

func (r *round) sync() {
	if time.Since(r.synced) < syncPeriod && r.asked <= 2*r.askedAtSync {
		return
	}
	r.synced, r.askedAtSync = time.Now(), r.asked
	known := r.Solutions(false)
	for _, p := range known {
		if !r.seen[p] {
			r.learn(p, nil)
		}
	}
	if points := wanted(r.Search, known); points != nil && r.asked > 0 {
		for k, now := range gap.Ranges(points) {
			r.outgrown = r.outgrown || now > 1.25*r.ranges[k]+r.least[k]
		}
	}
	r.changed.Broadcast()
}

func (r *round) work(w *driver.Worker) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	defer r.changed.Broadcast()
	for r.sync(); !r.outgrown && !r.failed; r.sync() {
		b := r.next()
		if b == nil && r.busy == 0 {
			break
		} else if b == nil {
			r.changed.Wait() // for the boxes that the busy ones split into
			continue
		}
		if err := r.ask(w, b); err != nil {
			r.failed = true
			return err
		}
		r.changed.Broadcast()
	}
	return nil
}

// needlessDepth is the part of a step by which a plane may lie deeper than any box needs.
const needlessDepth = 0.2

// needs reports whether a plane is still worth its proof, now that new solutions may have moved the boxes.
func (r *round) needs(p *plane) bool {
	return slices.ContainsFunc(r.region.Boxes(), func(b *box) bool {
		lead := p.lead(b.Corner)
		return lead > 0 && lead-p.sum(r.least)/p.step < needlessDepth && !r.closed(b)
	})
}

// maxMisses is how often a box is asked about in vain before it is given up.
const maxMisses = 6

// ask puts a question about a box. It lets go of the lock while the driver works.
func (r *round) ask(w *driver.Worker, b *box) error {
	f := r.facetOf(b)
	if r.Context().Err() == nil && r.interpolate(b, f) {
		r.asked++
		return nil
	}
	q, through := r.question(b, f)
	q.Enough = func() bool {
		r.mu.Lock()
		defer r.mu.Unlock()
		r.sync()
		return (!b.Open() || r.closed(b)) && (through == nil || !r.needs(through))
	}
	if through != nil {
		r.pending = append(r.pending, through)
	}
	r.busy, r.asked = r.busy+1, r.asked+1
	r.Advance(float64(r.asked) / float64(r.asked+2*(r.boxes.Len()+r.busy)))
	r.mu.Unlock()
	p, err := w.Ask(q)
	r.mu.Lock()
	r.busy--
	r.pending = slices.DeleteFunc(r.pending, func(p *plane) bool { return p == through })
	for _, b := range r.waiting {
		r.push(b)
	}
	r.waiting = nil

	if err != nil && !r.Survivable(err) {
		return err
	}
	if p != nil {
		r.learn(p, q.Bounds)
	}
	switch b.State.misses++; {
	case !b.Open():
	case b.State.misses < maxMisses:
		r.push(b)
	case err != nil:
		r.GiveUp(err)
		r.abandoned = append(r.abandoned, b.Corner)
	case !r.closed(b):
		return errors.New("the solver's bounds do not close a box that it calls searched")
	}
	return nil
}
