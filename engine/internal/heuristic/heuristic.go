// Package heuristic looks for candidates while a run is slow: feasible solutions
// that are shown at once, and that give the exact search its starts. It also
// bounds the front by linear relaxations. Nothing that it finds is trusted before
// the driver has checked it. Everything here maximises.
package heuristic

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"paretoscope/engine/internal/driver"
	"paretoscope/engine/internal/orthant"
	"paretoscope/engine/internal/plan"
	"paretoscope/engine/internal/solver"
	"paretoscope/engine/internal/solver/highs"
	"paretoscope/engine/model"
)

const (
	poll = 25 * time.Millisecond
	// maxSearchers is how many threads the search may take, and stagger how long a
	// run must be slow before each further one joins.
	maxSearchers = 4
	stagger      = 500 * time.Millisecond
	// A try pays if it moves the front by this share of the range.
	leastGain = 0.002
	// mostGain keeps the first solutions, which anything would beat, from counting for long.
	mostGain = 0.1
	// After so many tries in a row that do not pay, the rest between two
	// tries doubles, up to longestRest times what a try took.
	patienceWhileMoving = 4
	patienceWhileStuck  = 16
	longestRest         = 30
	// However well the tries pay, they rest this long for an exact search that has
	// had no answer for stuckTime, and longer for one that is getting on.
	restWhileStuck  = 0.1
	restWhileMoving = 3
	stuckTime       = 1500 * time.Millisecond
)

// Start searches whenever the run is slow, until the function that it returns is called.
func Start(d *driver.Driver, p *plan.Plan, floor []float64) (stop func()) {
	if !slices.Contains(d.Problem.Integer, true) {
		return func() {}
	}
	ctx, cancel := context.WithCancel(d.Context())
	shared := newShared(d, p.HiGHS(), floor)
	var running sync.WaitGroup
	for i := range min(p.Threads, maxSearchers) {
		running.Go(func() {
			s := shared.searcher(ctx, uint64(i))
			defer s.close()
			for slow := time.Duration(0); s.sleep(poll); {
				if d.Slow() {
					slow += poll
				}
				if d.Slow() && slow > time.Duration(i)*stagger {
					s.run()
				}
			}
		})
	}
	return func() {
		cancel()
		running.Wait()
	}
}

func withFloor(p *solver.Problem, floor []float64) *solver.Problem {
	q := *p
	for k, least := range floor {
		if !math.IsInf(least, -1) {
			q.Rows = append(slices.Clip(q.Rows), solver.Row{Linear: p.Objectives[k], Lower: least, Upper: math.Inf(1)})
		}
	}
	return &q
}

// An operator tries to find good solutions for a weighted sum. It returns false
// if it does not suit the model, now or ever.
type operator func(s *searcher, weights []float64) bool

const operatorCount = 5

var operators = [operatorCount]operator{(*searcher).walk, (*searcher).dive, (*searcher).neighbourhood, (*searcher).improve, (*searcher).fill}

// shared is what a run's searchers have in common.
type shared struct {
	driver  *driver.Driver
	highs   highs.Config
	floor   []float64
	problem func() *solver.Problem
	// partitions lists the equations for which each column competes, or is nil.
	partitions func() [][]int
	// bounded marks the objectives that the relaxation has bounded alone.
	bounded [model.MaxObjectives]atomic.Bool
	// relaxed counts the relaxations that neighbourhoods have solved.
	relaxed atomic.Int32

	mu sync.Mutex // guards all below
	// Each operator's tries, and its time and gain, of which the older part fades.
	tries       [operatorCount]int
	spent, gain [operatorCount]float64
	// owed is each operator's time, divided by its share of the time when it ran.
	owed [operatorCount]float64
	// barren counts the latest tries that did not pay.
	barren int
}

func newShared(d *driver.Driver, config highs.Config, floor []float64) *shared {
	return &shared{
		driver: d, highs: config, floor: floor,
		problem:    sync.OnceValue(func() *solver.Problem { return withFloor(d.Problem, floor) }),
		partitions: sync.OnceValue(func() [][]int { return partitionsOf(d.Problem) }),
	}
}

// A searcher is one thread of the search.
type searcher struct {
	*shared
	ctx    context.Context
	random *rand.Rand

	// known holds the solutions at the start of a try, and ranges their spread.
	known  []*driver.Point
	ranges []float64
	found  [][]float64 // the values of the try's candidates

	relaxation *relaxation
	walker     *walker
	// freed is how many columns a neighbourhood frees by choice, and released how many an exchange does.
	freed, released float64
}

func (s *shared) searcher(ctx context.Context, seed uint64) *searcher {
	return &searcher{shared: s, ctx: ctx, random: rand.New(rand.NewPCG(1, seed)), freed: firstFreed, released: firstReleased}
}

func (s *searcher) close() {
	if s.relaxation != nil {
		s.relaxation.Close()
	}
}

// sleep reports whether the search goes on.
func (s *searcher) sleep(d time.Duration) bool {
	select {
	case <-s.ctx.Done():
		return false
	case <-time.After(d):
		return true
	}
}

// run makes tries, with rests between, for as long as the run is slow.
func (s *searcher) run() {
	for s.driver.Slow() && s.ctx.Err() == nil {
		release := s.driver.Occupy()
		took := s.try()
		release()
		s.mu.Lock()
		barren := s.barren
		s.mu.Unlock()
		least, patience := restWhileStuck, patienceWhileStuck
		if s.driver.SinceAnswer() < stuckTime {
			least, patience = restWhileMoving, patienceWhileMoving
		}
		rest := min(max(math.Exp2(float64(barren/patience))-1, least), longestRest)
		for until := time.Now().Add(time.Duration(rest * float64(took))); time.Now().Before(until) && s.sleep(poll/5); {
			if s.driver.Idle() && rest < longestRest {
				break
			}
		}
	}
}

// try runs the operator whose turn it is, and books what it gained.
func (s *searcher) try() time.Duration {
	began := time.Now()
	s.look()
	s.mu.Lock()
	i := slices.Index(s.owed[:], slices.Min(s.owed[:]))
	turn := s.tries[i]
	s.tries[i]++
	s.mu.Unlock()

	suits := operators[i](s, s.weights(turn))
	took, gain := time.Since(began), s.gained()

	const fading, leastShare, leastTime = 0.8, 0.1, 0.02
	s.mu.Lock()
	defer s.mu.Unlock()
	s.spent[i], s.gain[i] = fading*s.spent[i]+took.Seconds(), fading*s.gain[i]+gain
	best := math.SmallestNonzeroFloat64
	for j, spent := range s.spent {
		best = max(best, s.gain[j]/max(spent, leastTime))
	}
	share := max(leastShare, s.gain[i]/max(s.spent[i], leastTime)/best)
	s.owed[i] += max(took.Seconds(), leastTime) / share
	switch {
	case gain >= leastGain:
		s.barren = 0
	case !suits:
		s.tries[i]--
		return poll
	case len(s.known) > 0:
		s.barren++
	}
	return took
}

// look takes in the solutions that are known at the start of a try.
func (s *searcher) look() {
	s.known = slices.DeleteFunc(s.driver.Solutions(true), func(p *driver.Point) bool { return !orthant.Reaches(p.Z, s.floor) })
	s.found = nil
	s.measure()
}

// offer hands a solution to the driver, and may change x.
func (s *searcher) offer(x []float64) {
	if p := s.driver.Offer(x); p != nil {
		s.found = append(s.found, p.Z)
	}
}

// gained sums how far each of the try's candidates that still stands beats the solutions before it.
func (s *searcher) gained() (sum float64) {
	for i, z := range s.found {
		if slices.ContainsFunc(s.found[i+1:], func(later []float64) bool { return orthant.Reaches(later, z) }) {
			continue
		}
		least := mostGain
		for _, p := range s.known {
			lead := 0.0
			for k := range z {
				lead = max(lead, (z[k]-p.Z[k])/s.ranges[k])
			}
			least = min(least, lead)
		}
		sum += least
	}
	return min(sum, mostGain)
}
