// Package cover searches until the known solutions stand for the whole front to
// within a share of their range. Everything here maximises.
package cover

import (
	"cmp"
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

// margin is how much of the share a round uses. The rest spares its proofs if
// the range shrinks a little when an end of the front improves.
const margin = 0.97

// Run searches in rounds, each for the ranges as they are at its start, until one
// has nothing left to prove.
func Run(s *search.Search, share float64) error {
	var abandoned [][]float64
	for !newRound(s, share, abandoned).proven() {
		r := newRound(s, margin*share, abandoned)
		if err := s.Parallel(r.work); err != nil {
			return err
		}
		if r.asked == 0 {
			return nil // others have closed its boxes meanwhile
		}
		abandoned = r.abandoned
	}
	return nil
}

// EndIsWithin reports whether no solution beats the known ones in objective k by more than the share.
func EndIsWithin(s *search.Search, k int, share float64) bool {
	points := wanted(s, s.Solutions(false))
	if len(points) < 2 {
		return false
	}
	best := slices.MaxFunc(points, func(a, b []float64) int { return cmp.Compare(a[k], b[k]) })[k]
	z := slices.Clone(s.Floor)
	z[k] = best + gap.Gain(&s.Scales[k], best, margin*share*gap.Ranges(points)[k])
	return s.Beyond(z)
}

func wanted(s *search.Search, points []*driver.Point) (values [][]float64) {
	for _, p := range points {
		if s.Wanted(p) {
			values = append(values, p.Z)
		}
	}
	return values
}

type box = region.Box[state]

type state struct {
	// hollow says that a weighted sum has failed to split the box or one that held it.
	hollow bool
	// misses counts the questions that left the box as it was.
	misses int
}

// A round searches the region that lies a step beyond each known solution.
type round struct {
	*search.Search
	// step is the least gain that a solution does not stand for, and least the
	// least that it does not dominate.
	ranges, step, least []float64

	mu                 sync.Mutex // guards all below
	changed            sync.Cond
	region             *region.Region[state]
	boxes              queue.Queue[*box] // the largest first, among stale entries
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
	r.changed.L = &r.mu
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
	r.push(root)
	for _, p := range known {
		r.learn(p, nil, false)
	}
	return r
}

// closed reports whether a box needs no search.
func (r *round) closed(b *box) bool {
	return r.Beyond(b.Corner) || slices.ContainsFunc(r.abandoned, func(corner []float64) bool { return orthant.Reaches(b.Corner, corner) })
}

func (r *round) proven() bool { return r.next() == nil }

// next returns the largest box that is free and not closed, or nil.
func (r *round) next() *box {
	for r.boxes.Len() > 0 {
		if b := r.boxes.Pop(); b.Open() && r.closed(b) {
			r.region.Remove(b)
		} else if b.Open() {
			return b
		}
	}
	return nil
}

func (r *round) push(b *box) {
	size := 0.0
	for k, width := range r.widths(b) {
		if b.Defining[k] == nil {
			width = max(r.ranges[k], r.step[k])
		}
		size += math.Log(width / r.step[k])
	}
	r.boxes.Push(b, size, 0)
}

// learn takes a solution out of the region. One that was asked for within bounds
// counts as meeting them, although a continuous value may fall a hair short.
func (r *round) learn(p *driver.Point, bounds []float64, hollow bool) {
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
	gone, added := r.region.Split(z, nil)
	hollow = hollow || slices.ContainsFunc(gone, func(b *box) bool { return b.State.hollow })
	for _, b := range added {
		b.State.hollow = hollow
		r.push(b)
	}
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
			r.learn(p, nil, false)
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

// maxMisses is how often a box is asked about in vain before it is given up.
const maxMisses = 6

// ask puts a question about a box. It lets go of the lock while the driver works.
func (r *round) ask(w *driver.Worker, b *box) error {
	q := r.question(b)
	q.Enough = func() bool {
		r.mu.Lock()
		defer r.mu.Unlock()
		r.sync()
		return !b.Open() || r.closed(b)
	}
	r.busy, r.asked = r.busy+1, r.asked+1
	r.Advance(float64(r.asked) / float64(r.asked+2*(r.boxes.Len()+r.busy)))
	r.mu.Unlock()
	p, err := w.Ask(q)
	r.mu.Lock()
	r.busy--

	if err != nil && !r.Survivable(err) {
		return err
	}
	if p != nil {
		r.learn(p, q.Bounds, false)
	}
	switch b.State.misses++; {
	case !b.Open():
	case b.State.misses < maxMisses:
		b.State.hollow = true
		r.push(b)
	case err != nil:
		r.GiveUp(err)
		r.abandoned = append(r.abandoned, b.Corner)
	case !r.closed(b):
		return errors.New("the solver's bounds do not close a box that it calls searched")
	}
	return nil
}
