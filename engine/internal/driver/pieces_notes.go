package driver

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"paretoscope/engine/internal/solver"
	"paretoscope/engine/run"
)

// A Note is what a method has learnt, for the log.
type Note struct {
	// Sum is the subproblem that was solved, or nil.
	Sum *WeightedSum
	// Data is marshalled as JSON, and comes back from Notes when the run resumes.
	Data any
}

// A WeightedSum is a solved subproblem: the best sum within some bounds.
type WeightedSum struct {
	Weights []float64
	// Bounds may be nil, or hold -Inf.
	Bounds []float64
	// Best is nil if nothing meets the bounds.
	Best   []float64
	Why    string
	Solver string
	Unsure bool // see solver.Answer
	// Setup counts it with the set-up, and logs no step.
	Setup bool
}

// A noteRecord is the run.Entry.Answer of every entry that a PieceLog writes.
type noteRecord struct {
	Kind   string          `json:"kind"`
	Data   json.RawMessage `json:"data,omitempty"`
	Solver string          `json:"solver,omitempty"` // set if it counts as a solve
	Unsure bool            `json:"unsure,omitempty"`
	Setup  bool            `json:"setup,omitempty"`
	// Z and Integers go with a point.
	Z        []float64 `json:"z,omitempty"`
	Integers uint64    `json:"integers,omitempty,string"`

	Seconds       float32 `json:"seconds"`
	SolverSeconds float32 `json:"solver_seconds"`
}

const kindPieces = "pieces"

func (l *PieceLog) encode(r noteRecord) json.RawMessage {
	if l.d.config.Observer == nil {
		return nil
	}
	r.Kind, r.Seconds, r.SolverSeconds = kindPieces, float32(l.d.Elapsed().Seconds()), float32(l.d.stats.SolverSeconds)
	data, err := json.Marshal(r)
	if err != nil {
		return nil // a number is not finite
	}
	return data
}

// Note counts a subproblem, and logs it with the method's data.
func (l *PieceLog) Note(n Note) {
	d := l.d
	var r noteRecord
	var e run.Entry
	if n.Data != nil && d.config.Observer != nil {
		r.Data, _ = json.Marshal(n.Data) // without it, a resumed run does this work again
	}
	if n.Sum != nil {
		r.Solver, r.Unsure, r.Setup = n.Sum.Solver, n.Sum.Unsure, n.Sum.Setup
		if !r.Setup && (d.config.Trace || d.config.Observer != nil) {
			e.Step = l.step(n.Sum)
		}
	}
	d.mu.Lock()
	defer d.mu.Unlock()
	l.count(r)
	e.Answer = l.encode(r)
	d.emit(e)
}

func (l *PieceLog) count(r noteRecord) {
	if r.Solver != "" {
		l.d.count(&proof{solver: r.Solver, unsure: r.Unsure, setup: r.Setup})
	}
}

// step puts a weighted sum in the user's terms, with weights that sum to 1.
func (l *PieceLog) step(sum *WeightedSum) *run.Step {
	scales := l.d.Scales
	step := &run.Step{Epsilon: make([]*float64, len(scales)), Outcome: run.OutcomeInfeasible, Optimized: -1, Why: sum.Why}
	total := 0.0
	for k := range scales {
		step.Weights = append(step.Weights, sum.Weights[k]/scales[k].Unit())
		total += step.Weights[k]
		if sum.Bounds != nil && !math.IsInf(sum.Bounds[k], 0) {
			step.Epsilon[k] = new(scales[k].User(sum.Bounds[k]))
		}
	}
	if sum.Best != nil {
		step.Outcome, step.Objectives = run.OutcomeOptimal, l.userValues(sum.Best)
	}
	for k := range scales {
		step.Weights[k] /= total
	}
	return step
}

// Notes hands over the data that earlier attempts noted, in order.
func (l *PieceLog) Notes() (data []json.RawMessage) {
	for _, r := range l.notes {
		data = append(data, r.Data)
	}
	return data
}

// load takes in an entry of an earlier attempt, if a PieceLog wrote it. Began is when this attempt did.
func (l *PieceLog) load(e run.Entry, began time.Time) bool {
	var r noteRecord
	if !bytes.Contains(e.Answer, []byte(`"`+kindPieces+`"`)) || json.Unmarshal(e.Answer, &r) != nil || r.Kind != kindPieces {
		return false
	}
	d := l.d
	d.started, d.stats.SolverSeconds = began.Add(-time.Duration(float64(r.Seconds)*float64(time.Second))), float64(r.SolverSeconds)
	l.count(r)
	if e.Step != nil && d.config.Trace {
		d.trace = append(d.trace, *e.Step)
	}
	if r.Data != nil {
		l.notes = append(l.notes, r)
	}
	if e.Point != nil && len(r.Z) == len(d.Scales) {
		p := &Point{Z: r.Z, shown: e.Point}
		l.insert(p, r.Integers)
		d.front = append(d.front, p)
	}
	if e.Withdrawn != nil {
		gone := func(p *Point) bool { return slices.Equal(p.shown.Objectives, e.Withdrawn) }
		l.corners = slices.DeleteFunc(l.corners, func(c *shownCorner) bool { return gone(c.Point) })
		d.front = slices.DeleteFunc(d.front, gone)
	}
	for _, piece := range e.Pieces {
		if l.pieces[piece.ID] = (&shownPiece{corners: piece.Corners}); len(piece.Corners) == 0 {
			delete(l.pieces, piece.ID)
		}
	}
	return true
}

// Spent adds to the time inside solvers.
func (l *PieceLog) Spent(took time.Duration) {
	l.d.mu.Lock()
	defer l.d.mu.Unlock()
	l.d.stats.SolverSeconds += took.Seconds()
}

// SetIdeal is for a method that finds the ideal point itself.
func (l *PieceLog) SetIdeal(z []float64) {
	d := l.d
	d.mu.Lock()
	defer d.mu.Unlock()
	d.Ideal, d.ideal = z, l.userValues(z)
	d.logProgress()
}

// Ends returns the solution that FindIdeal found for each objective, within the floor.
func (l *PieceLog) Ends() ([][]float64, error) {
	points, err := l.d.bestValues(l.d.config.Floor, ErrNoneWithin)
	ends := make([][]float64, len(points))
	for k, p := range points {
		ends[k] = p.x.fill(make([]float64, len(l.d.Problem.Lower)))
	}
	return ends, err
}

// NewSolver returns one of the run's solvers for another problem. The caller closes it.
func (l *PieceLog) NewSolver(p *solver.Problem) (solver.Solver, error) {
	newSolver, err := l.d.config.Solvers(p)
	if err != nil {
		return nil, err
	}
	return newSolver(), nil
}

// Solve has s answer q, under other settings if it fails or accept refuses its answer.
func (l *PieceLog) Solve(ctx context.Context, s solver.Solver, q solver.Query, accept func(solver.Answer) error) (answer solver.Answer, err error) {
	defer l.d.Occupy()()
	began := time.Now()
	defer func() { l.Spent(time.Since(began)) }()
	for q.Attempt = 0; q.Attempt < attempts; q.Attempt++ {
		if answer, err = solveSafely(ctx, s, &q); err == nil && answer.Status == solver.Unbounded {
			err = errUnbounded
		} else if err == nil {
			err = accept(answer)
		}
		switch {
		case err == nil || errors.As(err, new(*solver.UnavailableError)):
			return answer, err
		case ctx.Err() != nil:
			return answer, ctx.Err()
		}
	}
	return answer, fmt.Errorf("a subproblem failed under %d different settings: %w", attempts, err)
}
