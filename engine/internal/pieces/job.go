// Package pieces finds fronts by weighted sums: the corners that such sums reach,
// the segments or faces of a linear program, and the chains of segments of a
// mixed-integer program with two objectives. Everything here maximises.
//
// Tolerances are in units, and an objective's unit is about its range on the front.
package pieces

import (
	"context"
	"math"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"

	"paretoscope/engine/internal/driver"
	"paretoscope/engine/internal/hull"
	"paretoscope/engine/internal/search"
	"paretoscope/engine/internal/solver"
)

const (
	// flat is the least gain in a weighted sum that makes a corner.
	flat = hull.Tolerance
	// apart is the least distance between two corners.
	apart = 10 * flat

	// eagerShows is how many changes are shown one by one, as the outline forms.
	eagerShows = 32
	// Later changes are shown every showPeriod, or so that showing takes one part in showShare of the time.
	showPeriod = 100 * time.Millisecond
	showShare  = 10
)

// A job is what the searches of this package share: their workers, and the showing of their front.
type job struct {
	*search.Search
	// problem is the model's, and has rows for the floor if the search keeps to that.
	problem *solver.Problem
	sizes   []coefficientSizes // of each objective
	linear  []*linearSolver    // one for each worker

	// shape returns what is proven of the front.
	shape   func() driver.Shape
	showing sync.Mutex
	changes atomic.Int64
}

func newJob(s *search.Search) *job {
	j := &job{Search: s, problem: s.Problem}
	for k := range s.Problem.Objectives {
		j.sizes = append(j.sizes, sizesOf(s.Problem, k))
	}
	for range s.Threads {
		j.linear = append(j.linear, &linearSolver{job: j})
	}
	return j
}

func (j *job) close() {
	for _, l := range j.linear {
		l.close()
	}
}

// keepToFloor adds the floor to the problem, and reports whether there is one.
// What is non-dominated above a floor is so in the whole model.
func (j *job) keepToFloor() bool {
	// HiGHS's tolerances are absolute, so it cannot hold a row at a much larger value.
	const largestValue = 1 << 20
	p := *j.problem
	for k, floor := range j.Floor {
		if !math.IsInf(floor, 0) {
			row, scale := p.Objectives[k], 1.0
			if !row.Whole {
				scale = powerOfTwo(min(1, largestValue/math.Abs(floor)))
			}
			p.Rows = append(slices.Clip(p.Rows), solver.Row{Linear: scaled(row, scale), Lower: scale * floor, Upper: math.Inf(1)})
		}
	}
	added := p.Rows[len(j.problem.Rows):]
	j.problem = &p
	for _, l := range j.linear {
		if l.session != nil && len(added) > 0 {
			l.session.AddRows(added...)
		}
	}
	return len(added) > 0
}

// parallel calls work once for each worker, side by side, until one fails.
func (j *job) parallel(work func(ctx context.Context, worker int) error) error {
	group, ctx := errgroup.WithContext(j.Context())
	for worker := range j.linear {
		group.Go(func() error { return work(ctx, worker) })
	}
	return group.Wait()
}

// whileShowing calls search, and shows the front as it grows. If the search fails,
// it shows what is proven by then.
func (j *job) whileShowing(search func() error) error {
	quit := make(chan struct{})
	var shower errgroup.Group
	shower.Go(func() error {
		for wait, shown := showPeriod, int64(0); ; {
			select {
			case <-quit:
				return nil
			case <-time.After(wait):
			}
			if changes := j.changes.Load(); changes > shown {
				began := time.Now()
				if err := j.show(false); err != nil {
					return err
				}
				wait, shown = max(showPeriod, showShare*time.Since(began)), changes
			}
		}
	})
	err := search()
	close(quit)
	_ = shower.Wait() // a corner that failed its check there does so again here, if it is still on the front
	if showErr := j.show(err == nil); err == nil {
		return showErr
	}
	return err
}

// changed says that more of the front may be proven. The caller holds no lock.
func (j *job) changed() error {
	if j.changes.Add(1) <= eagerShows {
		return j.show(false)
	}
	return nil
}

func (j *job) show(final bool) error {
	j.showing.Lock()
	defer j.showing.Unlock()
	shape := j.clipped(j.shape())
	shape.Final = final
	return j.Pieces.Show(shape)
}

// unitsOf returns each objective's range between some points and its best value.
// A range that rounding would swamp counts as a share of the value.
func unitsOf(points []*solution, best []float64) []float64 {
	const leastShare, leastUnit = 1e-4, 1e-2
	units := make([]float64, len(best))
	for k := range units {
		low, high := math.Inf(1), best[k]
		if math.IsInf(high, 1) {
			high = math.Inf(-1)
		}
		for _, p := range points {
			low, high = min(low, p.z[k]), max(high, p.z[k])
		}
		units[k] = max(high-low, leastShare*math.Abs(high), leastUnit)
	}
	return units
}

func times(factor float64, values []float64) []float64 {
	product := make([]float64, len(values))
	for i, value := range values {
		product[i] = factor * value
	}
	return product
}

func scaled(f solver.Linear, factor float64) solver.Linear {
	return solver.Linear{Columns: f.Columns, Values: times(factor, f.Values), Whole: f.Whole && factor == 1}
}

// powerOfTwo rounds a factor down to one that loses no digits.
func powerOfTwo(factor float64) float64 { return math.Ldexp(1, math.Ilogb(factor)) }
