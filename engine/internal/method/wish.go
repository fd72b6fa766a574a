package method

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"paretoscope/engine/internal/driver"
	"paretoscope/engine/internal/search"
	"paretoscope/engine/internal/solver"
)

// wish is the reference point method. It finds the point
// whose largest shortfall from the wished values is least:
//
//	maximise −t   subject to   z_k + r_k·t ≥ wish_k
//
// where r_k is the range of objective k in the payoff table. A wish that can be
// met is beaten by as much as it can be.
//
// It supports every model.
func wish(s *search.Search) error {
	s.Partial = true
	if len(s.Front()) > 0 { // an earlier attempt got this far
		return nil
	}
	low, err := s.Payoff()
	if err != nil {
		return err
	}
	w := wishes{Search: s}
	for k, value := range s.Options.Wish {
		scale := &s.Scales[k]
		fromZero := s.Model.Objectives[k].Sense.Sign() * (value - scale.User(0))
		w.values = append(w.values, math.Copysign(scale.Distance(fromZero), fromZero))
		w.ranges = append(w.ranges, max(s.Best(k)-low[k], s.Step[k]))
	}
	p, err := s.Extended(w.problem())
	if p == nil {
		return cmp.Or(err, errLost)
	}
	// The shortfall is continuous, so a solver may stop a hair above the least.
	for better := p; better != nil && s.Exact(); {
		if better, err = w.closer(p); err != nil {
			return err
		}
		p = cmp.Or(better, p)
	}
	if p, err = improve(s, p); err != nil {
		return err
	}
	s.Show(p)
	s.Remarks = append(s.Remarks, w.describe(p))
	return nil
}

type wishes struct {
	*search.Search
	values, ranges []float64
}

// problem adds the column t, in units of the widest range, so that one unit of it is a small shortfall.
func (w wishes) problem() *solver.Problem {
	p, t, widest := *w.Problem, int32(len(w.Problem.Lower)), slices.Max(w.ranges)
	p.Lower, p.Upper, p.Integer = extend(p.Lower, math.Inf(-1)), extend(p.Upper, math.Inf(1)), extend(p.Integer, false)
	for k, z := range w.Problem.Objectives {
		row := solver.Linear{Columns: extend(z.Columns, t), Values: extend(z.Values, w.ranges[k]/widest)}
		p.Rows = extend(p.Rows, solver.Row{Linear: row, Lower: w.values[k], Upper: math.Inf(1)})
	}
	p.Objectives = extend(p.Objectives, solver.Linear{Columns: []int32{t}, Values: []float64{-1}})
	return &p
}

// shortfall returns the largest at p, and its objective.
func (w wishes) shortfall(p *driver.Point) (most float64, worst int) {
	most = math.Inf(-1)
	for k, z := range p.Z {
		if share := (w.values[k] - z) / w.ranges[k]; share > most {
			most, worst = share, k
		}
	}
	return most, worst
}

// closer returns a point with a smaller shortfall than p, or nil. The objectives are whole.
func (w wishes) closer(p *driver.Point) (*driver.Point, error) {
	const dust = 1e-6
	share, worst := w.shortfall(p)
	bounds := slices.Clone(w.Floor)
	for k := range bounds {
		bounds[k] = max(bounds[k], math.Floor(w.values[k]-share*w.ranges[k]+dust)+1)
	}
	bounds[worst] = max(bounds[worst], p.Z[worst]+1)
	better, err := w.Ask(driver.Question{Bounds: bounds, Goal: w.Toward(worst), Hold: true, Why: func() string {
		return "Check whether any solution comes closer to the wish in " + w.Name(worst) + ", and stays closer in the others."
	}})
	if better != nil {
		if less, _ := w.shortfall(better); less >= share { // by rounding alone
			return nil, nil
		}
	}
	return better, err
}

func (w wishes) describe(p *driver.Point) string {
	share, worst := w.shortfall(p)
	if share <= 0 {
		return "This point meets the whole wish."
	}
	return fmt.Sprintf("No solution meets the whole wish. This point comes closest: its largest shortfall is in %s, at %.3g%% of the range.", w.Name(worst), 100*share)
}
