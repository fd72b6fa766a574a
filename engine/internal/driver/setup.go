package driver

import (
	"errors"
	"math"
	"slices"
	"sync/atomic"
)

// ErrInfeasible says that the model has no solution.
var ErrInfeasible = errors.New("no solution meets all the constraints")

// ErrNoneWithin says that no solution reaches Config.Floor.
var ErrNoneWithin = errors.New("no solution lies within the ranges")

// An UnboundedError says that an objective can be improved without limit.
type UnboundedError struct{ Objective string }

func (e *UnboundedError) Error() string {
	return "objective \"" + e.Objective + "\" can improve without limit; add a constraint or a bound that holds it"
}

// FindIdeal sets Ideal and Top. The answers are those of the goals Toward each
// objective, so a method gets these points of the front at no further cost.
func (d *Driver) FindIdeal() error {
	ideal, err := d.bestValues(d.Unbounded(), ErrInfeasible)
	if errors.Is(err, errUnbounded) {
		d.Ideal = filled(len(d.Scales), math.Inf(1))
		return d.findTopOfUnbounded()
	} else if err != nil {
		return err
	}
	user := make([]float64, len(ideal))
	d.Ideal = make([]float64, len(ideal))
	for k, p := range ideal {
		d.Ideal[k], user[k] = p.Z[k], d.UserValues(p)[k]
	}
	d.mu.Lock()
	d.ideal = user
	d.logProgress()
	d.mu.Unlock()
	return d.findTop() // without a floor these are the same questions, and the archive settles them
}

func (d *Driver) findTop() error {
	top, err := d.bestValues(d.config.Floor, ErrNoneWithin)
	for k, p := range top {
		if !d.Endless(k) {
			d.Top[k] = p.Z[k]
		}
	}
	return err
}

func (d *Driver) bestValues(bounds []float64, ifNone error) ([]*Point, error) {
	best, err := d.eachObjective(func(w *Worker, k int) (*Point, error) {
		p, err := w.setUp(bounds, d.Toward(k))
		if d.Survivable(err) { // the value will do without the tie-break
			return w.setUp(bounds, d.InOrder(k))
		}
		return p, err
	})
	if err == nil && slices.Contains(best, nil) {
		return nil, ifNone
	}
	return best, err
}

// findTopOfUnbounded sets Top for a model with no ideal point, or names the objective
// at fault. The user's ranges may hold such an objective, through the others or by a cap.
func (d *Driver) findTopOfUnbounded() error {
	d.endless = nil
	endless := make([]bool, len(d.Scales))
	for k := range endless {
		switch p, err := d.setUp(d.config.Floor, d.InOrder(k)); {
		case errors.Is(err, errUnbounded) && math.IsInf(d.config.Cap[k], 1):
			return &UnboundedError{d.Name(k)}
		case errors.Is(err, errUnbounded):
			endless[k] = true
		case err != nil:
			return err
		case p == nil:
			return ErrNoneWithin
		}
	}
	first := slices.Index(endless, true)
	if first < 0 {
		return d.findTop()
	}
	if slices.Contains(endless, false) {
		d.endless = endless
		if err := d.findTop(); !errors.Is(err, errUnbounded) {
			return err
		}
	}
	return &UnboundedError{d.Name(first)} // it grows at no cost, so every solution is dominated
}

// Endless reports whether objective k grows without limit beyond its cap. Its Top is +Inf.
func (d *Driver) Endless(k int) bool { return d.endless != nil && d.endless[k] }

// Approach has each objective optimised until enough says so, in place of
// FindIdeal. It is for a method that needs the ends of the front only roughly.
func (d *Driver) Approach(enough func(k int) bool) error {
	_, err := d.eachObjective(func(w *Worker, k int) (*Point, error) {
		return w.Ask(Question{Bounds: d.config.Floor, Goal: d.Toward(k), Enough: func() bool { return enough(k) }, setup: true})
	})
	if errors.Is(err, errUnbounded) || d.Survivable(err) || err == nil && d.Excluded(d.config.Floor) {
		return d.FindIdeal()
	}
	return err
}

// Worst returns the worst value that each of these objectives takes at any
// solution. It is -Inf for the others, and where there is no limit.
func (d *Driver) Worst(objectives []int) ([]float64, error) {
	points, err := d.eachObjective(func(w *Worker, k int) (*Point, error) {
		if !slices.Contains(objectives, k) {
			return nil, nil
		}
		p, err := w.setUp(d.Unbounded(), d.Goal(d.only(k, -1)))
		if errors.Is(err, errUnbounded) {
			return nil, nil
		}
		return p, err
	})
	worst := d.Unbounded()
	for k, p := range points {
		if p != nil {
			worst[k] = p.Z[k] - d.Scales[k].Noise(p.Z[k])
		}
	}
	return worst, err
}

// Payoff returns each objective's worst value in the payoff table. Row k of the
// table maximises objective k and then the others in cyclic order. With three
// or more objectives, points of the front may lie below these values.
func (d *Driver) Payoff() ([]float64, error) {
	rows, err := d.eachObjective(func(w *Worker, k int) (*Point, error) {
		order := make([]int, len(d.Scales))
		for i := range order {
			order[i] = (k + i) % len(order)
		}
		return w.setUp(d.config.Floor, d.InOrder(order...))
	})
	low := filled(len(d.Scales), math.Inf(1))
	for _, p := range rows {
		for k := range low {
			if p != nil {
				low[k] = min(low[k], p.Z[k])
			}
		}
	}
	return low, err
}

func (w *Worker) setUp(bounds []float64, goal *Goal) (*Point, error) {
	return w.Ask(Question{Bounds: bounds, Goal: goal, Hold: true, setup: true})
}

// eachObjective shares one question per objective among the workers.
func (d *Driver) eachObjective(ask func(w *Worker, k int) (*Point, error)) ([]*Point, error) {
	points := make([]*Point, len(d.Scales))
	var taken atomic.Int32
	err := d.Parallel(func(w *Worker) (err error) {
		for k := int(taken.Add(1)) - 1; k < len(points) && err == nil; k = int(taken.Add(1)) - 1 {
			points[k], err = ask(w, k)
		}
		return err
	})
	if err == nil && d.isStale() {
		err = errStale
	}
	if err != nil {
		return nil, err
	}
	return points, nil
}
