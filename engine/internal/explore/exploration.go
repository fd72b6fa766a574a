// Package explore searches the region that no known point dominates, box by box
// and on all workers. Everything here maximises.
package explore

import (
	"slices"
	"sync"

	"paretoscope/engine/internal/driver"
	"paretoscope/engine/internal/orthant"
	"paretoscope/engine/internal/queue"
	"paretoscope/engine/internal/region"
	"paretoscope/engine/internal/search"
	"paretoscope/engine/internal/spin"
	"paretoscope/engine/run"
)

// An Exploration is a search of the region, which boxes and spread steer.
type Exploration struct {
	*search.Search
	hold   bool
	toward []*driver.Goal
	// leads holds the objectives that a sweep may optimise.
	leads []bool
	// span estimates each objective's range on the front.
	span  []float64
	limit []float64

	mu      spin.Mutex // guards all below
	changed sync.Cond
	region  *region.Region[steering]
	// Each open box that is not busy is in both queues, among stale entries.
	byShadow, bySize queue.Queue[*box]
	seen             pointSet // those that are out of the region

	// Open counts the boxes left, Asked the questions, and Probes those that were probes.
	Open, Asked, Probes int
	// Searched sums the shares of the boxes that are closed, up to 1.
	Searched float64
	// Found holds the points so far that are wanted.
	Found []*driver.Point
}

// New begins an exploration with the ends of the front. With hold, the
// points that it finds stay off the front.
func New(s *search.Search, hold bool) (*Exploration, error) {
	corner := s.Floor
	if s.Nadir != run.NadirWorst { // no bound at all serves as well as the worst, and is free
		var err error
		if corner, err = s.Pessimistic(); err != nil {
			return nil, err
		}
	}
	e := &Exploration{Search: s, hold: hold, leads: leads(s)}
	e.changed.L = &e.mu

	low := slices.Clone(s.Top)
	for k := range s.Scales {
		e.toward = append(e.toward, s.Toward(k))
		end, err := s.AskEnd(k, corner, hold)
		if err != nil && !s.Survivable(err) { // otherwise a box holds that end
			return nil, err
		}
		if end != nil {
			orthant.Lower(low, end.Z)
		}
	}
	limit := s.Limits()
	for k := range limit {
		e.span = append(e.span, max(limit[k]-low[k], s.Step[k]))
	}
	e.limit = limit
	var root *box
	e.region, root = region.New[steering](corner, limit, s.Step)
	root.State.share = 1
	e.enter(root)
	for _, p := range s.Proven() { // the ends, and all that an earlier attempt found
		if !hold {
			s.Show(p)
		}
		e.record(p, driver.Question{}, false)
	}
	return e, nil
}

// leads marks the objectives that are not coarse, or else all. Optimising a
// coarse one takes a second stage, and proves little.
func leads(s *search.Search) []bool {
	leads := make([]bool, len(s.Scales))
	for k := range leads {
		leads[k] = !s.Problem.Objectives[k].Coarse()
	}
	if !slices.Contains(leads, true) {
		return slices.Repeat([]bool{true}, len(leads))
	}
	return leads
}

// Run has the workers search until no box is left, or until next says to halt.
// It calls next with the lock held.
func (e *Exploration) Run(next func() Move) error {
	failed := false
	return e.Parallel(func(w *driver.Worker) error {
		e.mu.Lock()
		defer e.mu.Unlock()
		defer e.changed.Broadcast()
		for e.Open > 0 && !failed {
			m := next()
			if m == Halt {
				break
			}
			if b := e.take(m); b != nil {
				if err := e.ask(w, b, m); err != nil {
					failed = true
					return err
				}
				e.changed.Broadcast()
			} else if e.Open > 0 {
				e.changed.Wait() // for the boxes that the busy ones split into
			}
		}
		return nil
	})
}

// LargestGap returns the size of the largest box that is free, or 0.
func (e *Exploration) LargestGap() float64 {
	for ; e.bySize.Len() > 0; e.bySize.Pop() {
		if b := e.bySize.First(); b.Open() && !b.State.busy {
			return b.State.size
		}
	}
	return 0
}

// take returns the largest box that is free, or nil.
func (e *Exploration) take(m Move) *box {
	boxes := &e.byShadow
	if m == Probe {
		boxes = &e.bySize
	}
	for boxes.Len() > 0 {
		if b := boxes.Pop(); b.Open() && !b.State.busy {
			b.State.busy = true
			return b
		}
	}
	return nil
}

// ask makes a move on a box. It lets go of the lock while the driver works.
func (e *Exploration) ask(w *driver.Worker, b *box, m Move) error {
	ruledOut, searched := e.seen.leading, e.Searched
	e.mu.Unlock()
	e.Advance(searched * searched) // large empty boxes close first, so the plain sum runs ahead of the solves
	if e.CornerExcluded(b.Corner) {
		e.mu.Lock()
		e.close(b)
		return nil
	}
	q := e.question(b, m)
	wholeBox := slices.Equal(q.Bounds, b.Corner)
	q.Hold, q.RuledOut = e.hold, ruledOut
	q.Fresh = wholeBox // CornerExcluded was the redundancy check
	p, err := w.Ask(q)

	e.mu.Lock()
	if e.Asked++; m == Probe {
		e.Probes++
	}
	switch {
	case err != nil:
		return e.failed(b, err, wholeBox)
	case p != nil:
		weighted := q.Goal.First() < 0
		e.record(p, q, b.State.hollow || weighted && clearance(b, p.Z, e.span) < besideShare*b.State.size)
	case wholeBox:
		e.close(b)
	case b.Open(): // the probe missed, so the box queues again as a smaller one
		again := e.region.Renew(b)
		again.State.misses, again.State.failures = b.State.misses+1, b.State.failures
		e.replace([]*box{b}, []*box{again}, true)
	}
	return nil
}

// record takes the answer to a question out of the region. For a point that was
// known before the exploration began, the question is empty.
func (e *Exploration) record(p *driver.Point, q driver.Question, hollow bool) {
	if e.seen.add(p) && e.Wanted(p) {
		e.Found = append(e.Found, p)
	}
	z := slices.Clone(p.Z)
	for k, bound := range q.Bounds {
		z[k] = max(z[k], bound) // a continuous value may fall a hair short
	}
	gone, added := e.region.Split(z, func(corner []float64) bool {
		if q.Goal == nil {
			return false
		}
		k := q.Goal.First()
		return k >= 0 && corner[k] > z[k] && orthant.Reaches(corner, q.Bounds)
	})
	e.replace(gone, added, hollow)
}

// close takes out a box that holds no point.
func (e *Exploration) close(b *box) {
	if b.Open() {
		e.region.Remove(b)
		e.replace([]*box{b}, nil, false)
	}
}

// replace books a change of the region. The new boxes divide the shares of the
// old ones by area; with no new ones, that much of the search is over.
func (e *Exploration) replace(gone, added []*box, hollow bool) {
	share, area := 0.0, 0.0
	for _, b := range gone {
		share += b.State.share
	}
	e.Open -= len(gone)
	for _, b := range added {
		b.State.hollow = hollow
		e.enter(b)
		area += areaOf(b)
	}
	for _, b := range added {
		b.State.share = share * areaOf(b) / area
	}
	if len(added) == 0 {
		e.Searched += share
	}
}

func (e *Exploration) enter(b *box) {
	measure(b, e.limit, e.span, e.Step, e.leads)
	e.Open++
	e.byShadow.Push(b, b.State.shadow, 0)
	e.bySize.Push(b, b.State.size, 0)
	if e.bySize.Len() > 4*e.Open+64 { // probes are rare, so few entries leave by the front
		e.bySize.Prune(func(b *box) bool { return !b.Open() })
	}
}
