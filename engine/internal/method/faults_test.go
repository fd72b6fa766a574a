package method

import (
	"context"
	"errors"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"paretoscope/engine/internal/driver"
	"paretoscope/engine/internal/solver"
	"paretoscope/engine/run"
)

// A fault stands in for the n-th answer of a run, counted from 1.
type fault func(ctx context.Context, n int, honest solver.Solver, q *solver.Query) (solver.Answer, error)

type faultySolver struct {
	solver.Solver
	fault   fault
	answers *atomic.Int32
}

func (s faultySolver) Solve(ctx context.Context, q *solver.Query) (solver.Answer, error) {
	return s.fault(ctx, int(s.answers.Add(1)), s.Solver, q)
}

func faulty(f fault) driver.Solvers {
	answers := new(atomic.Int32)
	return func(p *solver.Problem) (func() solver.Solver, error) {
		honest, err := realSolvers(run.Options{})(p)
		return func() solver.Solver { return faultySolver{honest(), f, answers} }, err
	}
}

func TestFailingSolverNeverYieldsComplete(t *testing.T) {
	m, front := loadCase(t, "negative-values")
	eachMethod(t, func(t *testing.T, options run.Options) {
		kept := 0
		for failAt := 1; ; failAt += 1 + failAt/8 {
			var failed atomic.Bool
			result := trial{solvers: faulty(func(ctx context.Context, n int, honest solver.Solver, q *solver.Query) (solver.Answer, error) {
				if n < failAt {
					return honest.Solve(ctx, q)
				}
				failed.Store(true)
				return solver.Answer{Status: solver.Infeasible}, errors.New("out of order")
			})}.solve(t, m, options)
			if !failed.Load() {
				break
			}
			status := run.Failed
			if strings.Contains(result.Message, "Points may be missing") { // too few were left to blame the solver
				status = run.Sampled
			}
			expectSubset(t, result, status, front)
			if !strings.Contains(result.Message, "out of order") {
				t.Fatalf("message %q", result.Message)
			}
			kept = max(kept, len(result.Points))
		}
		if kept == 0 {
			t.Errorf("the latest failure kept %d of %d points", kept, len(front))
		}
	})
}

func TestAMissingSolverIsNotAskedAgain(t *testing.T) {
	m, _ := loadCase(t, "workshop")
	result := trial{solvers: faulty(func(_ context.Context, _ int, _ solver.Solver, q *solver.Query) (solver.Answer, error) {
		if q.Attempt > 0 {
			t.Error("asked again")
		}
		return solver.Answer{}, &solver.UnavailableError{Cause: errors.New("no library")}
	})}.solve(t, m, run.Options{})
	if result.Status != run.Failed || !strings.HasSuffix(result.Message, "more points: no library.") {
		t.Errorf("%s: %s", result.Status, result.Message)
	}
}

func TestPanickingSolverCostsOneAttempt(t *testing.T) {
	m, front := loadCase(t, "workshop")
	result := trial{solvers: faulty(func(ctx context.Context, n int, honest solver.Solver, q *solver.Query) (solver.Answer, error) {
		if n == 7 {
			panic("index out of range")
		}
		return honest.Solve(ctx, q)
	})}.solve(t, m, run.Options{})
	expectFront(t, result, run.Complete, front)
}

func TestWrongSolutionsAreSolvedAgain(t *testing.T) {
	m, front := loadCase(t, "workshop")
	spoilUntil := func(attempt int) trial {
		return trial{solvers: faulty(func(ctx context.Context, _ int, honest solver.Solver, q *solver.Query) (solver.Answer, error) {
			first := *q
			first.Attempt = 0
			answer, err := honest.Solve(ctx, &first)
			if q.Attempt < attempt && answer.X != nil {
				answer.X[1] += 9 // more tables than there is wood for
			}
			return answer, err
		})}
	}
	expectFront(t, spoilUntil(2).solve(t, m, run.Options{}), run.Complete, front)
	result := spoilUntil(99).solve(t, m, run.Options{})
	expectFront(t, result, run.Failed, nil)
	if !strings.Contains(result.Message, "wood") {
		t.Errorf("the message does not name the broken row: %s", result.Message)
	}
}

// shortOfTheOptimum answers the n-th query with a solution that is feasible,
// and worse than the best in the first objective.
func shortOfTheOptimum(lieAt int) fault {
	return func(ctx context.Context, n int, honest solver.Solver, q *solver.Query) (solver.Answer, error) {
		answer, err := honest.Solve(ctx, q)
		if n == lieAt && answer.X != nil && answer.X[0] > 0 {
			answer.X[0]--
		}
		return answer, err
	}
}

func TestRefutedOptimumIsRepairedAndReported(t *testing.T) {
	m, front := loadCase(t, "paper-example")
	for _, method := range []string{run.MethodGPBAB, run.MethodBoxes} {
		t.Run(method, func(t *testing.T) {
			repaired, withdrawn := 0, 0
			for lieAt := 1; lieAt <= 12; lieAt++ {
				var log []run.Entry
				options := run.Options{Method: method, Threads: 1}
				result := trial{solvers: faulty(shortOfTheOptimum(lieAt)), observer: func(e run.Entry) { log = append(log, e) }}.solve(t, m, options)
				if !strings.Contains(result.Message, "repaired") {
					continue // the lie was caught at once, or nothing exposed it
				}
				repaired++
				expectFront(t, result, run.Complete, front)
				if !equalFronts(frontOfLog(t, log), front) {
					t.Fatalf("lie %d: the log ends in another front", lieAt)
				}
				if i := slices.IndexFunc(log, func(e run.Entry) bool { return e.Withdrawn != nil }); i >= 0 {
					withdrawn++
					expectResumes(t, m, options, log[:i], front)
					expectResumes(t, m, options, log[:i+1], front)
				}
			}
			if repaired == 0 || withdrawn == 0 {
				t.Errorf("%d runs were repaired, and %d withdrew a point", repaired, withdrawn)
			}
		})
	}
}

func TestCancellingKeepsThePoints(t *testing.T) {
	m, front := loadCase(t, "paper-example")
	eachMethod(t, func(t *testing.T, options run.Options) {
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		var log []run.Entry
		result := trial{ctx: ctx, observer: func(e run.Entry) {
			// Spread holds all its points back until it ends.
			if log = append(log, e); len(log) >= 150 && (e.Point != nil || options.Points > 0) {
				cancel()
			}
		}}.solve(t, m, options)
		expectSubset(t, result, run.Stopped, front)
		if got := valuesOf(result.Points); len(got) == 0 || !equalFronts(got, frontOfLog(t, log)) {
			t.Errorf("the result has %d points, and the log %d", len(got), len(frontOfLog(t, log)))
		}
	})
}

func TestTimeLimitCoversTheSetUp(t *testing.T) {
	m, _ := loadCase(t, "workshop")
	hang := faulty(func(ctx context.Context, _ int, _ solver.Solver, _ *solver.Query) (solver.Answer, error) {
		<-ctx.Done()
		return solver.Answer{}, ctx.Err()
	})
	result := trial{solvers: hang}.solve(t, m, run.Options{TimeLimit: run.Duration(time.Millisecond)})
	expectFront(t, result, run.Stopped, nil)
	if !strings.Contains(result.Message, "time limit") {
		t.Errorf("message %q", result.Message)
	}
}
