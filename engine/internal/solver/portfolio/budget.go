package portfolio

import (
	"sync"
	"time"

	"paretoscope/engine/internal/solver"
)

const (
	// leastOpening is what each thread's dense solver may lose before it has won
	// anything. On a large problem that is twice HiGHS's set-up instead.
	leastOpening = 250 * time.Millisecond
	// HiGHS takes about leastSetUp, and setUpPerTerm for each coefficient, over the easiest of queries.
	leastSetUp   = 3 * time.Millisecond
	setUpPerTerm = 3 * time.Microsecond
	// trialShare is the part of HiGHS's time, one in this many, that goes to trying the
	// dense solver again. One in briefShare is spent at once, on a brief try at each
	// query, and the rest is saved for a try that is twice as long as the last.
	trialShare, briefShare = 16, 64
	// patience is how many times HiGHS's mean the dense solver may spend before a race.
	patience = 4
	// In a race, the dense solver gets firstOdds times HiGHS's time until one of them has won.
	// Neither ever gets more than longestOdds times the other's.
	firstOdds, longestOdds = 0.25, 32.0
)

// setUp estimates the least time that HiGHS takes over a query.
func setUp(p *solver.Problem) time.Duration {
	terms := len(p.Objectives) * len(p.Lower)
	for _, row := range p.Rows {
		terms += len(row.Columns)
	}
	return leastSetUp + time.Duration(terms)*setUpPerTerm
}

// An effort is what each solver spent on a query. The dense solver's work includes its head start.
type effort struct{ headStart, dense, highs time.Duration }

// A budget keeps either solver from making a run much slower than the other would alone.
// The dense solver's head starts may spend what its answers have saved, and a little more.
type budget struct {
	opening time.Duration

	mu      sync.Mutex
	threads int
	// The dense solver's work: in all, and on the queries that it answered.
	work, usefulWork time.Duration
	answers          int
	// setUps is the least that HiGHS would have taken over those answers.
	setUps time.Duration
	// retry is the head start that is worth another try after one fell short.
	retry time.Duration
	// HiGHS's time on the queries that it answered, and their number.
	highsTime    time.Duration
	highsQueries int
	// wasted is what each solver spent on the races that it lost.
	wasted effort
}

func newBudget(p *solver.Problem) *budget { return &budget{opening: max(leastOpening, 2*setUp(p))} }

// addThread gives a thread an opening of its own. Its first queries run beside
// the others', and so cannot spend what those will save.
func (b *budget) addThread() {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.threads++
}

// headStart returns what the dense solver may spend on the next query before HiGHS joins it.
func (b *budget) headStart() time.Duration {
	b.mu.Lock()
	defer b.mu.Unlock()
	saved, highsMean := b.setUps, b.opening/patience
	if b.highsQueries > 0 {
		// HiGHS mostly sees the hard queries, so its mean flatters the easy ones.
		highsMean = b.highsTime / time.Duration(b.highsQueries)
		saved = min(time.Duration(b.answers)*highsMean, b.setUps+patience*b.usefulWork)
	}
	left := time.Duration(b.threads)*b.opening + saved + b.highsTime/trialShare - b.work
	if left < min(b.retry, highsMean) {
		return min(highsMean/briefShare, b.highsTime)
	}
	return max(0, min(left, max(b.opening, patience*highsMean)))
}

// odds returns the dense solver's time for each unit of HiGHS's, in a race that has taken so
// much. Each gets time in proportion to what the other has wasted. The present race counts
// too, so that the odds on a query far harder than all before it end up near those of the first.
func (b *budget) odds(present effort) float64 {
	b.mu.Lock()
	defer b.mu.Unlock()
	highs := b.wasted.highs.Seconds() + firstOdds*leastOpening.Seconds() + firstOdds*firstOdds*present.highs.Seconds()
	dense := (b.wasted.dense + leastOpening + present.dense - present.headStart).Seconds()
	return min(max(highs/dense, 1/longestOdds), longestOdds)
}

func (b *budget) denseWon(spent effort, setUp time.Duration) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.wasted.highs += spent.highs; spent.highs == 0 {
		b.work += spent.dense
		b.usefulWork += spent.dense
	}
	b.setUps += setUp
	b.answers++
}

func (b *budget) highsWon(spent effort) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.work += spent.headStart + min(spent.dense-spent.headStart, spent.highs/longestOdds)
	b.wasted.dense += spent.dense - spent.headStart
	b.retry = max(b.retry, 2*spent.headStart)
	b.highsTime += spent.highs
	b.highsQueries++
}
