// Package driver stands between the methods and the solvers.
//
// A method asks "which point is best within these bounds?". The driver settles
// the question from earlier answers if it can, and otherwise has a solver
// answer it and checks the answer. It owns the deadline, the counters, the
// front and the log. Everything here maximises.
package driver

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"paretoscope/engine/internal/program"
	"paretoscope/engine/internal/solver"
	"paretoscope/engine/internal/spin"
	"paretoscope/engine/model"
	"paretoscope/engine/run"
)

// Solvers prepares to solve a problem. The function that it returns makes the
// solver of one thread.
type Solvers func(*solver.Problem) (func() solver.Solver, error)

// Config is what a driver needs besides the program.
type Config struct {
	Solvers Solvers
	Threads int
	Method  string
	// Observer receives the log, and may be nil.
	Observer func(run.Entry)
	// Trace keeps every step for the result.
	Trace bool
	// Floor and Cap bound the points that may join the front.
	Floor, Cap []float64
}

// A Driver carries one run. Its own Ask is that of its first worker; see
// Parallel for the others.
type Driver struct {
	*program.Program
	*Worker
	config  Config
	ctx     context.Context
	workers []*Worker
	extra   []solver.Solver // made by SolverFor
	started time.Time

	// Ideal is each objective's best value, and Top its best within Floor.
	// FindIdeal sets both.
	Ideal, Top []float64

	// Pieces logs a front that has segments or faces.
	Pieces *PieceLog
	// endless marks the objectives that only Config.Cap keeps from growing. It is nil if none does.
	endless []bool

	done       atomic.Int32 // out of doneSteps
	slow       atomic.Bool
	answeredAt atomic.Pointer[time.Time]
	cores      cores

	mu      spin.Mutex // guards all below
	goals   map[string]*Goal
	archive archive
	// answered holds the proofs of an earlier attempt, by their questions.
	answered map[asked]*proof
	// catchingUp is set while a method asks again what the log already holds.
	catchingUp bool
	repairs    int
	unsure     bool
	stale      bool // a repair has undone something that the method relies on
	// failures counts the subproblems that have failed since the last answer.
	failures   int
	unproven   []*subproblemError
	front      []*Point
	candidates candidates
	cuts       []*cut
	proven     provenGap
	gap        *run.Gap // as last measured
	// auxiliary says that the model has variables which results leave out.
	auxiliary bool
	stats     run.Stats
	ideal     []float64 // in the user's terms
	trace     []run.Step
}

// New returns a driver whose run ends with ctx. Close it after use.
func New(ctx context.Context, p *program.Program, config Config) (*Driver, error) {
	newSolver, err := config.Solvers(p.Problem)
	if err != nil {
		return nil, err
	}
	d := &Driver{
		Program: p, config: config, ctx: ctx, started: time.Now(),
		Top:     filled(len(p.Scales), math.Inf(1)),
		goals:   map[string]*Goal{},
		archive: newArchive(p),
		stats:   run.Stats{Solvers: map[string]int{}},
	}
	d.cores.limit = int32(config.Threads)
	d.auxiliary = slices.ContainsFunc(p.Model.Variables, func(v model.Variable) bool { return v.Auxiliary })
	for range config.Threads {
		d.workers = append(d.workers, &Worker{driver: d, newSolver: newSolver})
	}
	d.Worker, d.Pieces = d.workers[0], newPieceLog(d)
	return d, nil
}

// Close releases the solvers.
func (d *Driver) Close() {
	for _, w := range d.workers {
		if w.solver != nil {
			w.solver.Close()
		}
	}
	for _, s := range d.extra {
		s.Close()
	}
}

// SolverFor returns a solver for another formulation of the problem, for use
// behind Question.Solver. The driver closes it.
func (d *Driver) SolverFor(p *solver.Problem) (solver.Solver, error) {
	s, err := d.NewSolver(p)
	if err == nil {
		d.extra = append(d.extra, s)
	}
	return s, err
}

// NewSolver returns a solver for any problem. The caller closes it.
func (d *Driver) NewSolver(p *solver.Problem) (solver.Solver, error) {
	newSolver, err := d.config.Solvers(p)
	if err != nil {
		return nil, err
	}
	return newSolver(), nil
}

// errStale ends a method whose earlier answers no longer hold.
var errStale = errors.New("an earlier answer was wrong")

// maxRepairs is how many solver errors a run mends before it loses faith.
const maxRepairs = 50

// Run calls search, which asks the questions, and reports progress meanwhile.
// When a later point refutes an earlier answer, search is ended by an error and
// called again; every answer that still holds then comes from the archive.
func (d *Driver) Run(search func() error) error {
	defer d.monitor()()
	for {
		err := search()
		if !d.isStale() || err != nil && !errors.Is(err, errStale) {
			return err
		}
		if n := d.Repairs(); n > maxRepairs {
			return fmt.Errorf("the solver contradicted itself %d times; the model may be badly scaled", n)
		}
		d.mu.Lock()
		d.startOver()
		d.mu.Unlock()
	}
}

// Parallel calls work once with each worker, side by side, and returns the
// first error. After an error, the other workers' questions fail at once.
func (d *Driver) Parallel(work func(*Worker) error) error {
	outer := d.ctx
	ctx, cancel := context.WithCancel(outer)
	d.ctx = ctx
	defer func() { d.ctx = outer }()
	defer cancel()

	var first error
	var once sync.Once
	do := func(w *Worker) {
		if err := work(w); err != nil {
			once.Do(func() { first = err })
			cancel()
		}
	}
	var others sync.WaitGroup
	for _, w := range d.workers[1:] {
		others.Go(func() { do(w) })
	}
	do(d.Worker)
	others.Wait()
	return first
}

// Context ends when the run does or, within Parallel, when a worker fails.
func (d *Driver) Context() context.Context { return d.ctx }

// Elapsed is the time since the run began, earlier attempts included.
func (d *Driver) Elapsed() time.Duration { return time.Since(d.started) }

// Unbounded returns bounds that every point meets.
func (d *Driver) Unbounded() []float64 { return filled(len(d.Scales), math.Inf(-1)) }

func filled(n int, value float64) []float64 {
	v := make([]float64, n)
	for k := range v {
		v[k] = value
	}
	return v
}
