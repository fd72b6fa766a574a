package portfolio

import (
	"errors"
	"sync"
	"time"

	"paretoscope/engine/internal/solver"
	"paretoscope/engine/internal/solver/dense"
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
	// patience is how many times HiGHS's mean the dense solver may spend on one query.
	patience = 4
)

// setUp estimates the least time that HiGHS takes over a query.
func setUp(p *solver.Problem) time.Duration {
	terms := len(p.Objectives) * len(p.Lower)
	for _, row := range p.Rows {
		terms += len(row.Columns)
	}
	return leastSetUp + time.Duration(terms)*setUpPerTerm
}

// A budget keeps the dense solver from making a run slower than HiGHS alone. The
// dense solver may spend what its answers have saved, and a little more.
type budget struct {
	opening time.Duration

	mu      sync.Mutex
	threads int
	// The dense solver's work: in all, and on the queries that it answered.
	work, usefulWork time.Duration
	answers          int
	// setUps is the least that HiGHS would have taken over those answers.
	setUps time.Duration
	// retry is the limit that makes another full try worthwhile after one ran out.
	retry        time.Duration
	highsTime    time.Duration
	highsQueries int
}

func newBudget(p *solver.Problem) *budget { return &budget{opening: max(leastOpening, 2*setUp(p))} }

// addThread gives a thread an opening of its own. Its first queries run beside
// the others', and so cannot spend what those will save.
func (b *budget) addThread() {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.threads++
}

// limit returns what the dense solver may spend on the next query, or 0.
func (b *budget) limit() time.Duration {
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

func (b *budget) denseTook(work, setUp time.Duration, err error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.work += work
	switch {
	case err == nil:
		b.usefulWork += work
		b.setUps += setUp
		b.answers++
	case errors.Is(err, dense.ErrOverBudget):
		b.retry = max(b.retry, 2*work)
	}
}

func (b *budget) highsTook(elapsed time.Duration) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.highsTime += elapsed
	b.highsQueries++
}
