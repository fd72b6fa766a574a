package conflict

import (
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"paretoscope/engine/internal/program"
	"paretoscope/engine/internal/solver"
	"paretoscope/engine/internal/solver/highs"
)

const (
	// patience limits one mixed-integer solve.
	patience = 5 * time.Second
	// Without their bounds, integer variables can be searched for ever. So they are first
	// kept within nearby of those, and given only shortPatience.
	nearby        = 16
	shortPatience = 500 * time.Millisecond
)

var errNoSolver = errors.New("HiGHS cannot run")

// An oracle says whether some of a model's members can hold together.
type oracle struct {
	*program.Program
	config      highs.Config
	members     []*member
	hasIntegers bool
	// tooHard is set once a mixed-integer test has run out of patience. The next would too, so only linear ones go on.
	tooHard error
	// session holds the relaxation of held, and starts each solve from the last basis.
	session *highs.Session
	held    *solver.Problem
}

func newOracle(p *program.Program, config highs.Config) *oracle {
	return &oracle{Program: p, config: config, members: membersOf(p.Model), hasIntegers: slices.Contains(p.Problem.Integer, true)}
}

func (o *oracle) close() {
	if o.session != nil {
		o.session.Close()
	}
}

// only returns the problem with the limits of all other members lifted.
func (o *oracle) only(members []*member) *solver.Problem {
	p := &solver.Problem{Lower: slices.Clone(o.Problem.Lower), Upper: slices.Clone(o.Problem.Upper), Integer: o.Problem.Integer, Rows: slices.Clone(o.Problem.Rows)}
	kept := setOf(members)
	for _, m := range o.members {
		if kept[m] {
			continue
		}
		for _, i := range m.rows {
			p.Rows[i] = solver.Row{Linear: p.Rows[i].Linear, Lower: math.Inf(-1), Upper: math.Inf(1)}
		}
		if m.rows == nil {
			p.Lower[m.column], p.Upper[m.column] = math.Inf(-1), math.Inf(1)
		}
	}
	return p
}

// infeasible reports a proof that the members cannot hold together. With neither
// that nor an error, they can.
func (o *oracle) infeasible(ctx context.Context, members []*member) (bool, error) {
	p := o.only(members)
	status, err := o.relax(ctx, p)
	switch {
	case errors.Is(err, errNoSolver) || ctx.Err() != nil:
		return false, errors.Join(err, ctx.Err())
	case err == nil && status == solver.Infeasible:
		return true, nil
	case err == nil && roundsToSolution(p, o.session.X()):
		return false, nil
	}
	p.Rows = slices.DeleteFunc(slices.Clone(p.Rows), func(r solver.Row) bool { return math.IsInf(r.Lower, -1) && math.IsInf(r.Upper, 1) })
	if o.tooHard != nil {
		return false, o.tooHard
	}
	infeasible, err := o.infeasibleInIntegers(ctx, p)
	if errors.Is(err, context.DeadlineExceeded) {
		o.tooHard = err
	}
	return infeasible, err
}

func (o *oracle) infeasibleInIntegers(ctx context.Context, p *solver.Problem) (bool, error) {
	if near := o.nearItsBounds(p); near != nil {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, shortPatience)
		defer cancel()
		if answer, err := maximize(ctx, near, solver.Linear{Whole: true}, o.config); err != nil || answer.X != nil {
			return false, err
		}
	}
	answer, err := maximize(ctx, p, solver.Linear{Whole: true}, o.config)
	return err == nil && answer.Status == solver.Infeasible, err
}

// nearItsBounds returns p with each integer variable that has lost its bounds kept near them, or nil if there is none.
func (o *oracle) nearItsBounds(p *solver.Problem) *solver.Problem {
	near, used := &solver.Problem{Lower: slices.Clone(p.Lower), Upper: slices.Clone(p.Upper), Integer: p.Integer, Rows: p.Rows}, false
	for _, row := range p.Rows {
		for _, j := range row.Columns {
			if lower, upper := o.Problem.Lower[j], o.Problem.Upper[j]; p.Integer[j] && (p.Lower[j] != lower || p.Upper[j] != upper) {
				near.Lower[j], near.Upper[j], used = min(lower, upper)-nearby, max(lower, upper)+nearby, true
			}
		}
	}
	if !used {
		return nil
	}
	return near
}

func roundsToSolution(p *solver.Problem, x []float64) bool {
	for j, integer := range p.Integer {
		if integer {
			x[j] = math.Round(x[j])
		}
		if x[j] = min(max(x[j], p.Lower[j]), p.Upper[j]); p.Lower[j] > p.Upper[j] {
			return false
		}
	}
	return p.Broken(x) < 0
}

// maximize solves a problem for one goal, as carefully as a run does.
func maximize(ctx context.Context, p *solver.Problem, goal solver.Linear, config highs.Config) (solver.Answer, error) {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	aimed := *p
	aimed.Objectives = []solver.Linear{goal}
	m, err := highs.New(&aimed, config)
	if err != nil {
		return solver.Answer{}, err
	}
	s := m.Solver()
	defer s.Close()
	return s.Solve(ctx, &solver.Query{Goals: [][]float64{{1}}, Lower: []float64{math.Inf(-1)}, Ceiling: []float64{math.Inf(1)}})
}

func (o *oracle) relaxationInfeasible(ctx context.Context, members []*member) bool {
	status, err := o.relax(ctx, o.only(members))
	return err == nil && status == solver.Infeasible
}

// relax solves p without integrality.
func (o *oracle) relax(ctx context.Context, p *solver.Problem) (solver.Status, error) {
	if err := ctx.Err(); err != nil {
		return 0, err
	}
	if o.session == nil || o.session.Err() != nil {
		session, err := highs.NewSession(p, o.config)
		if err != nil {
			return 0, errors.Join(errNoSolver, err)
		}
		session.SetOption("presolve", "off") // which would leave no basis and no ray
		o.session, o.held = session, p
	}
	for i, row := range p.Rows {
		if held := &o.held.Rows[i]; row.Lower != held.Lower || row.Upper != held.Upper {
			o.session.SetRowBounds(i, row.Lower, row.Upper)
		}
	}
	var columns []int32
	var lower, upper []float64
	for j := range p.Lower {
		if p.Lower[j] != o.held.Lower[j] || p.Upper[j] != o.held.Upper[j] {
			columns, lower, upper = append(columns, int32(j)), append(lower, p.Lower[j]), append(upper, p.Upper[j])
		}
	}
	if len(columns) > 0 {
		o.session.SetBounds(columns, lower, upper)
	}
	o.held = &solver.Problem{Lower: p.Lower, Upper: p.Upper, Rows: p.Rows}
	return o.session.Solve(ctx)
}

// narrowed returns a part of an infeasible set that is still infeasible, at the cost of a linear solve or two.
func (o *oracle) narrowed(ctx context.Context, members []*member) []*member {
	for _, m := range members {
		crossed := func(i int) bool { return o.Problem.Rows[i].Lower > o.Problem.Rows[i].Upper }
		if slices.ContainsFunc(m.rows, crossed) || m.rows == nil && o.Problem.Lower[m.column] > o.Problem.Upper[m.column] {
			return []*member{m}
		}
	}
	if !o.relaxationInfeasible(ctx, members) {
		return members
	}
	ray, _ := o.session.DualRay(ctx)
	if ray == nil {
		return members
	}
	// The ray's rows add up to one that the bounds of its columns cannot meet.
	const slight = 1e-11
	sum, size := make([]float64, len(o.Problem.Lower)), make([]float64, len(o.Problem.Lower))
	for i, weight := range ray {
		row := &o.Problem.Rows[i]
		for k, j := range row.Columns {
			sum[j], size[j] = sum[j]+weight*row.Values[k], size[j]+math.Abs(weight*row.Values[k])
		}
	}
	part := slices.DeleteFunc(slices.Clone(members), func(m *member) bool {
		if m.rows == nil {
			return math.Abs(sum[m.column]) <= slight*size[m.column]
		}
		return !slices.ContainsFunc(m.rows, func(i int) bool { return ray[i] != 0 })
	})
	if len(part) < len(members) && o.relaxationInfeasible(ctx, part) {
		return part
	}
	return members
}
