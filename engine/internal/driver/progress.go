package driver

import (
	"context"
	"maps"
	"math"
	"sync"
	"time"

	"paretoscope/engine/run"
)

const (
	progressPeriod = 100 * time.Millisecond
	doneSteps      = 10_000
	// candidatePeriod is the time between two batches of candidates, after the first.
	candidatePeriod = 400 * time.Millisecond
	// gapShare is the part of the time, one in this many, that goes to measuring the gap.
	gapShare = 50
	// A run is slow while it answers fewer than slowAnswers questions in slowPeriod.
	slowPeriod  = 400 * time.Millisecond
	slowAnswers = 2
)

// Advance raises the estimate of how much of the search is over. It comes with
// every subproblem, so it takes no lock.
func (d *Driver) Advance(done float64) {
	if done > 0 {
		steps := int32(min(done, 1) * doneSteps)
		for was := d.done.Load(); was < steps && !d.done.CompareAndSwap(was, steps); {
			was = d.done.Load()
		}
	}
}

// Slow reports whether answers now come so seldom that candidates are worth looking for.
func (d *Driver) Slow() bool { return d.slow.Load() }

// SinceAnswer is about how long ago a question was last answered. Before the first it is endless.
func (d *Driver) SinceAnswer() time.Duration {
	if at := d.answeredAt.Load(); at != nil {
		return time.Since(*at)
	}
	return math.MaxInt64
}

// monitor keeps Slow, the candidates, the gap and the progress up to date, until
// the function that it returns is called.
func (d *Driver) monitor() (stop func()) {
	ctx, cancel := context.WithCancel(context.Background())
	var running sync.WaitGroup
	running.Go(func() {
		ticker := time.NewTicker(progressPeriod)
		defer ticker.Stop()
		var r reporter
		for {
			select {
			case <-ctx.Done():
				return
			case <-ticker.C:
				r.tick(d)
			}
		}
	})
	return func() {
		cancel()
		running.Wait()
	}
}

type reporter struct {
	// answers holds the count of answers at each of the latest ticks.
	answers                 []int
	nextCandidates, nextGap time.Time
}

func (r *reporter) tick(d *Driver) {
	d.mu.Lock()
	const ticks = int(slowPeriod / progressPeriod)
	r.answers = append(r.answers[max(0, len(r.answers)-ticks+1):], d.stats.Solves+d.stats.SetupSolves)
	if n := len(r.answers); n > 1 && r.answers[n-1] > r.answers[n-2] {
		d.answeredAt.Store(new(time.Now()))
	}
	d.slow.Store(len(r.answers) == ticks && r.answers[ticks-1]-r.answers[0] < slowAnswers)
	if d.Slow() {
		d.sweep()
	}
	d.mu.Unlock()
	if d.config.Observer == nil {
		return
	}

	measured, began := d.gap, time.Now()
	if began.After(r.nextGap) && began.After(r.nextCandidates) {
		measured = d.MeasureGap(math.Inf(1))
		r.nextGap = began.Add(gapShare * time.Since(began))
	}
	d.mu.Lock()
	defer d.mu.Unlock()
	if began.After(r.nextCandidates) {
		d.logCandidates()
		d.logCuts()
		if len(d.candidates.points) > 0 {
			r.nextCandidates = began.Add(candidatePeriod)
		}
	}
	d.gap = measured
	d.logProgress()
}

func (d *Driver) logProgress() {
	done := float64(d.done.Load()) / doneSteps
	d.emit(run.Entry{Progress: &run.Progress{Method: d.config.Method, Ideal: d.ideal, Done: done, Stats: d.snapshot(), Gap: d.gap}})
}

func (d *Driver) snapshot() run.Stats {
	stats := d.stats
	stats.Solvers = maps.Clone(stats.Solvers)
	stats.Seconds = d.Elapsed().Seconds()
	return stats
}
