package pieces

import (
	"context"
	"math"
	"slices"

	"paretoscope/engine/internal/driver"
	"paretoscope/engine/internal/solver/highs"
)

// setUp finds the ends of the front, and so the units.
func (c *cornerSearch) setUp() (*cornerNote, error) {
	if c.isLinear() {
		return c.setUpLinear()
	}
	ends, err := c.ends()
	if err != nil {
		return nil, err
	}
	return &cornerNote{Setup: &cornerSetup{Units: unitsOf(ends, c.Ideal)}, Seeds: ends, Proven: len(c.Options.Within) == 0}, nil
}

// ends returns the solutions that the driver found with the ideal point.
func (j *job) ends() ([]*solution, error) {
	xs, err := j.Pieces.Ends()
	ends := make([]*solution, len(xs))
	for k := 0; k < len(xs) && err == nil; k++ {
		ends[k], err = j.checked(xs[k])
	}
	return ends, err
}

// setUpLinear breaks no ties, since a row that holds an objective at its optimum
// defeats HiGHS on large numbers. The search itself leaves dominated points behind.
func (c *cornerSearch) setUpLinear() (*cornerNote, error) {
	setup := &cornerSetup{}
	ones := slices.Repeat([]float64{1}, len(c.Scales))
	ends, top, err := c.leaningEnds(ones, 0, driver.ErrInfeasible)
	if err != nil {
		return nil, err
	}
	if !slices.Contains(top, math.Inf(1)) {
		setup.Ideal = top
	}
	if c.faces && c.keepToFloor() {
		if ends, top, err = c.leaningEnds(ones, 0, driver.ErrNoneWithin); err != nil {
			return nil, err
		}
	}
	if k := slices.Index(top, math.Inf(1)); k >= 0 {
		setup.Limitless = c.Name(k)
		return c.setUpUnbounded(setup, ends, top)
	}
	// An objective that a sum leaves out may be far worse than anywhere on the front.
	// Units are powers of two, so that they do not depend on where that happened to be.
	const rounds, lean = 4, 1e-4
	rounded := func() (units []float64) {
		for _, unit := range unitsOf(ends, top) {
			units = append(units, powerOfTwo(unit))
		}
		return units
	}
	setup.Units = rounded()
	for round, settled := 0, false; round < rounds && !settled; round++ {
		if ends, _, err = c.leaningEnds(setup.Units, lean, errMissed); err != nil {
			return nil, err
		}
		units := rounded()
		setup.Units, settled = units, slices.Equal(setup.Units, units)
	}
	return &cornerNote{Setup: setup, Seeds: ends, Proven: true}, nil
}

func (c *cornerSearch) setUpUnbounded(setup *cornerSetup, ends []*solution, top []float64) (*cornerNote, error) {
	if len(ends) == 0 {
		some, err := c.linear[0].maximize(c.Context(), nil, make([]float64, len(top)), math.Inf(-1))
		if err != nil {
			return nil, err
		}
		if some.solution == nil {
			return nil, driver.ErrInfeasible
		}
		ends = append(ends, some.solution)
	}
	setup.Units = unitsOf(ends, top)
	for k, unit := range setup.Units {
		setup.Units[k] = max(unit, 1, math.Abs(ends[0].z[k]))
	}
	return &cornerNote{Setup: setup, Seeds: ends}, nil
}

// leaningEnds maximises each objective plus lean times the others, in units. It returns
// the optima that there are, and each objective's value at its own, or +Inf.
func (c *cornerSearch) leaningEnds(units []float64, lean float64, ifNone error) (ends []*solution, top []float64, err error) {
	ends, top = make([]*solution, len(units)), slices.Repeat([]float64{math.Inf(1)}, len(units))
	err = c.parallel(func(ctx context.Context, worker int) error {
		for k := worker; k < len(units); k += len(c.linear) {
			weights := make([]float64, len(units))
			for other, unit := range units {
				weights[other] = lean / unit
			}
			weights[k] = 1 / units[k]
			best, err := c.linear[worker].maximize(ctx, nil, weights, math.Inf(-1))
			if err != nil {
				return err
			}
			c.Pieces.Note(driver.Note{Sum: &driver.WeightedSum{Solver: highs.Name, Setup: true}})
			if best.solution != nil {
				ends[k], top[k] = best.solution, best.z[k]
			} else if best.ray == nil {
				return ifNone
			}
		}
		return nil
	})
	return slices.DeleteFunc(ends, func(s *solution) bool { return s == nil }), top, err
}
