package reduce

import (
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"paretoscope/engine/internal/solver"
	"paretoscope/engine/internal/solver/highs"
)

const (
	// Costs are scaled to about 1. Falling short of an objective's bound then costs
	// shortfallCost a unit, and leaving a branch's fixing costs fixingCost. So no
	// relaxation is infeasible, and one that should be gives a very low bound.
	shortfallCost, fixingCost = 1e3, 1e6
	// Each round of column generation takes in leastBatch columns, and batchPerRow for each row.
	leastBatch, batchPerRow = 128, 2
	// maxRounds ends column generation. The duals of any round are valid.
	maxRounds = 30
)

// A basis holds a highs.BasisStatus for each column, then each objective's
// shortfall, each row and each objective's bound.
type basis []uint8

// A relaxer solves the linear relaxations of one thread. HiGHS sees only the
// columns that are cheap in a nearby slice, and then those that the duals call for.
type relaxer struct {
	model   *Model
	session *highs.Session
	// scales bring each objective's largest coefficient to 1.
	scales []float64
}

// A relaxation is one linear program on its way to the optimum.
type relaxation struct {
	*relaxer
	branch *branch
	// weights are the goal's, scaled. Lower bounds the objectives.
	weights, lower []float64
	// HiGHS sees the columns that are active. The others rest where x has them.
	active []bool
	x      []float64
	basis  basis
	work   time.Duration
}

func (m *Model) relaxer() *relaxer {
	l := &relaxer{model: m}
	for _, objective := range m.problem.Objectives {
		largest := 1.0
		for _, value := range objective.Values {
			largest = max(largest, math.Abs(value))
		}
		l.scales = append(l.scales, 1/largest)
	}
	return l
}

func (l *relaxer) close() {
	if l.session != nil {
		l.session.Close()
	}
}

// relax returns the slice of a branch in which the goal is best while the
// objectives reach lower, and the work that it took. It starts from near, unless that is nil.
func (l *relaxer) relax(ctx context.Context, in *branch, goal, lower []float64, near *slice) (*slice, time.Duration, error) {
	m, r := l.model, l.start(in, goal, lower, near)
	for round := 1; ; round++ {
		duals, err := r.solve(ctx)
		if err != nil {
			return nil, 0, err
		}
		if m.config.Tamper != nil {
			m.config.Tamper(duals.weights, duals.rows)
		}
		if !m.round(duals) {
			return nil, 0, errors.New("the relaxation's duals are of no use")
		}
		s := m.newSlice(in, duals)
		if round == maxRounds || !r.activate(s, -duals.noise()) {
			m.grade(s)
			s.basis, s.link = r.basis, m.chooseLink(in, r.x)
			return s, r.work, nil
		}
	}
}

func (l *relaxer) start(in *branch, goal, lower []float64, near *slice) *relaxation {
	p, largest := l.model.problem, math.SmallestNonzeroFloat64
	n := len(p.Lower)
	r := &relaxation{relaxer: l, branch: in, lower: lower, weights: slices.Clone(goal), x: slices.Clone(p.Lower)}
	for k, weight := range goal {
		largest = max(largest, math.Abs(weight)/l.scales[k])
	}
	for k := range r.weights {
		r.weights[k] /= largest
	}
	if near == nil {
		r.active = slices.Repeat([]bool{true}, n)
		return r
	}
	r.basis, r.active = slices.Clone(near.basis), make([]bool, n)
	for j, status := range r.basis[:n] {
		if r.active[j] = highs.BasisStatus(status) == highs.Basic; highs.BasisStatus(status) == highs.AtUpper {
			r.x[j] = p.Upper[j]
		}
	}
	for _, f := range in.fixed {
		r.active[f.column] = true
	}
	r.activate(near, math.Inf(1))
	return r
}

// activate takes in about a batch of the columns that lose least in a slice by
// leaving their resting place. It does nothing, and says so, unless one loses less than below.
func (r *relaxation) activate(in *slice, below float64) bool {
	p := r.model.problem
	loss := func(j int) float64 {
		switch {
		case r.active[j] || p.Lower[j] == p.Upper[j]:
			return math.Inf(1)
		case r.x[j] == p.Lower[j]:
			return -in.costs[j]
		}
		return in.costs[j]
	}
	least := math.Inf(1)
	for j := range r.active {
		if l := loss(j); l < least {
			least = l
		}
	}
	if !(least < below) {
		return false
	}
	const perBatch = 32 // samples
	var sample []float64
	stride := (r.model.batch + perBatch - 1) / perBatch
	for j := 0; j < len(r.active); j += stride {
		sample = append(sample, loss(j+j/stride*7%min(stride, len(r.active)-j))) // off the grid of a table of columns
	}
	slices.Sort(sample)
	limit := sample[min(r.model.batch/stride, len(sample)-1)]
	for j := range r.active {
		r.active[j] = r.active[j] || loss(j) <= limit
	}
	return true
}

// program returns the linear program in the active columns and the shortfalls,
// and the place in the basis of each of those.
func (r *relaxation) program() (lp *solver.Problem, costs []float64, places []int32) {
	p := r.model.given // the bounds that the rows imply would only add ties
	var selected selection
	lp = new(solver.Problem)
	for j, active := range r.active {
		if !active {
			selected.fix(j, r.x[j])
			continue
		}
		selected.free = append(selected.free, int32(j))
		lp.Lower, lp.Upper = append(lp.Lower, r.model.problem.Lower[j]), append(lp.Upper, r.model.problem.Upper[j])
	}
	functions, places := r.model.matrix.restrict(&selected), selected.free
	costs = make([]float64, len(places))
	for _, f := range r.branch.fixed {
		at, _ := slices.BinarySearch(places, f.column)
		costs[at] += fixingCost * (2*(f.value-lp.Lower[at]) - 1)
	}
	for i, row := range p.Rows {
		lp.Rows = append(lp.Rows, between(functions[i], row.Lower, row.Upper))
	}
	for k, objective := range functions[len(p.Rows):] {
		addTo(costs, &objective.Linear, r.weights[k])
		row := between(objective, r.lower[k], math.Inf(1))
		if math.IsInf(row.Lower, -1) && (r.basis == nil || highs.BasisStatus(r.basis[len(r.basis)-len(p.Objectives)+k]) == highs.Basic) {
			row.Linear = solver.Linear{} // a dense row would slow every pivot
		}
		for at := range row.Values {
			row.Values[at] *= r.scales[k]
		}
		row.Lower, row.Columns, row.Values = row.Lower*r.scales[k], append(row.Columns, int32(len(places))), append(row.Values, 1)
		lp.Rows, lp.Lower, lp.Upper = append(lp.Rows, row), append(lp.Lower, 0), append(lp.Upper, math.Inf(1))
		costs, places = append(costs, -shortfallCost), append(places, int32(len(p.Lower)+k))
	}
	return lp, costs, places
}

// load gives HiGHS the program, and the basis if there is one.
func (r *relaxation) load(lp *solver.Problem, places []int32) (err error) {
	if r.session != nil && r.session.Err() == nil {
		r.session.Load(lp)
	} else if r.session, err = highs.NewSession(lp, r.model.config.HiGHS); err != nil {
		return err
	}
	if r.basis == nil {
		r.basis = make(basis, len(r.x)+len(r.weights)+len(lp.Rows))
		if 4*len(lp.Rows) < len(lp.Lower) { // presolve finds little in a wide program, and takes long over it
			r.session.SetOption("presolve", "off")
		}
		return nil
	}
	var b highs.Basis
	for _, place := range places {
		b.Columns = append(b.Columns, highs.BasisStatus(r.basis[place]))
	}
	for _, status := range r.basis[len(r.basis)-len(lp.Rows):] {
		b.Rows = append(b.Rows, highs.BasisStatus(status))
	}
	r.session.SetBasis(b)
	// Devex, since the weights of steepest edge take longer to set up than most of these solves do.
	r.session.SetOption("simplex_dual_edge_weight_strategy", "1")
	return nil
}

// solve updates x and the basis, and returns the duals.
func (r *relaxation) solve(ctx context.Context) (duals, error) {
	lp, costs, places := r.program()
	if err := r.load(lp, places); err != nil {
		return duals{}, err
	}
	r.session.SetCosts(costs)
	if status, err := r.session.Solve(ctx); err != nil {
		return duals{}, err
	} else if status != solver.Optimal {
		return duals{}, errors.New("the relaxation has no optimum")
	}
	// Work is in rough nanoseconds, fitted to profiles.
	r.work += time.Duration(300_000 + 5*len(r.model.matrix.rows) + (len(lp.Lower)+len(lp.Rows))*(1000+15*r.session.Iterations()))
	b, x := r.session.Basis(), r.session.X()
	for at, status := range b.Columns {
		if r.basis[places[at]] = uint8(status); int(places[at]) < len(r.x) {
			r.x[places[at]] = x[at]
		}
	}
	for i, status := range b.Rows {
		r.basis[len(r.basis)-len(b.Rows)+i] = uint8(status)
	}
	y, _ := r.session.Duals()
	rows := len(y) - len(r.weights)
	d := duals{slices.Clone(r.weights), y[:rows]}
	for k := range d.weights {
		d.weights[k] -= y[rows+k] * r.scales[k]
	}
	return d, nil
}
