package pieces_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"paretoscope/engine"
	"paretoscope/engine/internal/method"
	"paretoscope/engine/internal/runner"
	"paretoscope/engine/internal/solver"
	"paretoscope/engine/internal/solver/highs"
	"paretoscope/engine/model"
	"paretoscope/engine/run"
	"paretoscope/internal/test/fixture"
)

// richest returns the drawn model with the most points, among the first few.
func richest(t *testing.T, d drawing, options run.Options) (m *model.Model, whole solved) {
	t.Helper()
	for seed := range uint64(6) {
		if s := solveLogged(t, d.model(seed), options); m == nil || len(s.result.Points) > len(whole.result.Points) {
			m, whole = d.model(seed), s
		}
	}
	if len(whole.result.Points) < 4 {
		t.Fatalf("%s: the models are too plain", d.name)
	}
	return m, whole
}

var resumable = []struct {
	drawing
	options run.Options
}{
	{drawing{name: "chains", objectives: 2, continuous: 3, integers: 4, upper: 1, size: 9, unit: 1}, run.Options{Pieces: true}},
	{drawing{name: "one chain", objectives: 2, continuous: 7, size: 9, unit: 1}, run.Options{Pieces: true}},
	{drawing{name: "faces", objectives: 3, continuous: 3, size: 9, unit: 1}, run.Options{Pieces: true}},
	{drawing{name: "supported", objectives: 3, integers: 5, upper: 1, size: 9, unit: 1}, run.Options{Method: run.MethodSupported}},
}

// stored returns a log as it comes back from a store.
func stored(t *testing.T, log []run.Entry) (back []run.Entry) {
	t.Helper()
	data, err := json.Marshal(log)
	if err = errors.Join(err, json.Unmarshal(data, &back)); err != nil {
		t.Fatal(err)
	}
	return back
}

// sameFront says how two results differ, beyond rounding.
func sameFront(g gauge, got, want *run.Result) error {
	samePoint := func(a, b run.Point) bool { return g.same(a.Objectives, b.Objectives) }
	missing := func(p run.Point) bool {
		return !slices.ContainsFunc(got.Points, func(q run.Point) bool { return samePoint(p, q) })
	}
	samePiece := func(a, b run.Piece) bool {
		return a.ID == b.ID && slices.EqualFunc(a.Corners, b.Corners, func(a, b run.Corner) bool { return a.Open == b.Open && g.same(a.Objectives, b.Objectives) })
	}
	if got.Status != want.Status || len(got.Points) != len(want.Points) || slices.ContainsFunc(want.Points, missing) ||
		!slices.EqualFunc(got.Pieces, want.Pieces, samePiece) || len(got.Candidates) > 0 {
		return fmt.Errorf("got %s\nwant %s", outline(got), outline(want))
	}
	return nil
}

func TestPiecesResumeFromAnyEntry(t *testing.T) {
	for _, c := range resumable {
		// Threads prove stretches in any order, so a point may lie inside a segment for a
		// while before it is a corner again. With one thread, only the resume could do that.
		c.options.Threads = 1
		m, whole := richest(t, c.drawing, c.options)
		for n := range len(whole.log) + 1 {
			options := c.options
			options.Resume = stored(t, whole.log[:n])
			again := solveLogged(t, m, options)
			if err := sameFront(gaugeOf(m), again.result, whole.result); err != nil {
				t.Fatalf("%s, from entry %d: %v", c.name, n, err)
			}
			options.Threads = 2
			if err := sameFront(gaugeOf(m), solveLogged(t, m, options).result, whole.result); err != nil {
				t.Fatalf("%s, from entry %d, on two threads: %v", c.name, n, err)
			}
			for _, e := range again.log[n:] {
				if slices.ContainsFunc(again.result.Points, func(p run.Point) bool { return slices.Equal(p.Objectives, e.Withdrawn) }) {
					t.Fatalf("%s, from entry %d: %v leaves and joins again", c.name, n, e.Withdrawn)
				}
			}
			if n == len(whole.log) && again.result.Stats.Solves != whole.result.Stats.Solves {
				t.Errorf("%s: the whole log took %d solves to %d", c.name, whole.result.Stats.Solves, again.result.Stats.Solves)
			}
		}
	}
}

// TestRecordedLogsResume holds today's code to logs that stores already have. If it fails,
// give the notes a new kind and keep reading the old one; do not record these again.
func TestRecordedLogsResume(t *testing.T) {
	for _, name := range []string{"chains", "faces"} {
		m := modelAt(t, "testdata/"+name+".lp")
		data, err := os.ReadFile("testdata/" + name + ".log.json")
		var log []run.Entry
		if err := errors.Join(err, json.Unmarshal(data, &log)); err != nil {
			t.Fatal(err)
		}
		whole := solveLogged(t, m, run.Options{Pieces: true}).result
		for _, n := range []int{len(log) / 2, len(log)} {
			again := solveLogged(t, m, run.Options{Pieces: true, Resume: log[:n]})
			if err := sameFront(gaugeOf(m), again.result, whole); err != nil {
				t.Errorf("%s, from entry %d: %v", name, n, err)
			}
			if n == len(log) && slices.ContainsFunc(again.log[n:], func(e run.Entry) bool { return e.Step != nil || e.Point != nil }) {
				t.Errorf("%s: the whole log left work to do", name)
			}
		}
	}
}

func TestPiecesRefuseTheLogOfAnotherModel(t *testing.T) {
	for _, c := range resumable[:2] {
		m, whole := richest(t, c.drawing, c.options)
		for j := range m.Variables {
			m.Variables[j].Upper = 0
		}
		c.options.Resume = whole.log
		result, err := engine.Solve(t.Context(), m, c.options, nil)
		if err == nil || !strings.Contains(err.Error(), "does not fit") {
			t.Errorf("%s: got %v and the error %v", c.name, result, err)
		}
	}
}

// partOf says what a result claims that the whole front does not hold.
func partOf(m *model.Model, part, whole *run.Result) error {
	g, segments := gaugeOf(m), segmentsOf(m, whole.Pieces)
	for _, p := range part.Points {
		z := gains(m, p.Objectives)
		if !slices.ContainsFunc(whole.Points, func(q run.Point) bool { return g.same(p.Objectives, q.Objectives) }) &&
			!slices.ContainsFunc(segments, func(s [2][]float64) bool { return g.onSegment(s[0], s[1], z) }) {
			return fmt.Errorf("%v is not on the front", p.Objectives)
		}
	}
	for _, claimed := range segmentsOf(m, part.Pieces) {
		holds := func(s [2][]float64) bool {
			return g.onSegment(s[0], s[1], claimed[0]) && g.onSegment(s[0], s[1], claimed[1])
		}
		if !slices.ContainsFunc(segments, holds) {
			return fmt.Errorf("%v is not on the front", claimed)
		}
	}
	return nil
}

func TestAStoppedRunKeepsWhatIsProven(t *testing.T) {
	for _, c := range resumable[:2] {
		c.options.Threads = 1
		m, whole := richest(t, c.drawing, c.options)
		keptPieces := false
		for n := range len(whole.log) {
			ctx, cancel := context.WithCancel(t.Context())
			var log []run.Entry
			part, err := engine.Solve(ctx, m, c.options, func(e run.Entry) {
				if log = append(log, e); len(log) > n {
					cancel()
				}
			})
			cancel()
			if err != nil {
				t.Fatal(err)
			}
			options := c.options
			options.Resume = stored(t, log)
			again := solveLogged(t, m, options).result
			if err := errors.Join(checkLog(log, part), checkSolutions(m, part), partOf(m, part, whole.result), sameFront(gaugeOf(m), again, whole.result)); err != nil {
				t.Fatalf("%s, stopped at entry %d: %v", c.name, n, err)
			}
			keptPieces = keptPieces || part.Status == run.Stopped && len(part.Pieces) > 0
		}
		if !keptPieces {
			t.Errorf("%s: no stopped run kept a piece", c.name)
		}
	}
}

// A tampered solver lets a function change each of HiGHS's answers.
type tampered struct {
	solver.Solver
	change func(q *solver.Query, answer *solver.Answer) error
}

func (s tampered) Solve(ctx context.Context, q *solver.Query) (solver.Answer, error) {
	answer, err := s.Solver.Solve(ctx, q)
	if err == nil && len(q.Lower) == 3 { // the set-up asks about the model's two objectives alone
		err = s.change(q, &answer)
	}
	return answer, err
}

func solveTampered(t *testing.T, m *model.Model, change func(*solver.Query, *solver.Answer) error) *run.Result {
	t.Helper()
	solvers := func(p *solver.Problem) (func() solver.Solver, error) {
		h, err := highs.New(p, highs.Config{})
		return func() solver.Solver { return tampered{h.Solver(), change} }, err
	}
	result, err := runner.Runner{Methods: method.All, Solvers: solvers}.Run(t.Context(), m, run.Options{Pieces: true, Threads: 1}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestPiecesSurviveASolverThatErrs(t *testing.T) {
	m, whole := richest(t, resumable[0].drawing, run.Options{Pieces: true, Threads: 1})
	mended := solveTampered(t, m, func(q *solver.Query, answer *solver.Answer) error {
		if q.Attempt == 0 && answer.X != nil {
			answer.X[0] = -1
		}
		return nil
	})
	if err := sameFront(gaugeOf(m), mended, whole.result); err != nil {
		t.Errorf("after wrong solutions: %v", err)
	}
	for good := range whole.result.Stats.Solves {
		failed := solveTampered(t, m, func(*solver.Query, *solver.Answer) error {
			if good--; good < 0 {
				return errors.New("out of order")
			}
			return nil
		})
		if err := partOf(m, failed, whole.result); err != nil || failed.Status != run.Failed {
			t.Errorf("after a failure: %v\n%s", err, outline(failed))
		}
	}
}

// TestPiecesMendAMissedSolutionAtLength has one answer at a time deny a solution, until a run notices.
func TestPiecesMendAMissedSolutionAtLength(t *testing.T) {
	fixture.Long(t)
	mended := 0
	for seed := uint64(0); seed < 300 && mended == 0; seed++ {
		m := resumable[0].model(seed)
		whole := solveLogged(t, m, run.Options{Pieces: true, Threads: 1}).result
		for honest := range whole.Stats.Solves {
			result := solveTampered(t, m, func(_ *solver.Query, answer *solver.Answer) error {
				if honest--; honest == -1 {
					*answer = solver.Answer{Status: solver.Infeasible, Solver: answer.Solver}
				}
				return nil
			})
			if strings.Contains(result.Message, "repaired") {
				mended++
				if err := sameFront(gaugeOf(m), result, whole); err != nil {
					t.Errorf("seed %d: %v", seed, err)
				}
			}
		}
	}
	if mended == 0 {
		t.Error("no run noticed a wrong answer")
	}
}

// TestPiecesWithinRanges cuts the ranges anywhere, and holds the result to the whole front.
func TestPiecesWithinRanges(t *testing.T) {
	for _, c := range resumable[:2] {
		m, whole := richest(t, c.drawing, c.options)
		for i, shares := range [][2]float64{{0.13, 0.58}, {0.41, 0.97}, {-0.2, 0.31}, {0.5, 0.5001}, {0.66, 1.4}, {1.1, 1.2}} {
			k := i % 2
			first, last := whole.result.Points[0].Objectives[k], whole.result.Points[len(whole.result.Points)-1].Objectives[k]
			low, high := min(first, last)+shares[0]*math.Abs(last-first), min(first, last)+shares[1]*math.Abs(last-first)
			c.options.Within = []run.Range{{Objective: m.Objectives[k].Name, Min: &low, Max: &high}}
			part := solveLogged(t, m, c.options).result
			outside := func(p run.Point) bool { return p.Objectives[k] < low-1e-8 || p.Objectives[k] > high+1e-8 }
			if err := partOf(m, part, whole.result); err != nil || part.Status != run.Representation || slices.ContainsFunc(part.Points, outside) ||
				math.Abs(extent(part, k, low, high)-extent(whole.result, k, low, high)) > 1e-7 {
				t.Errorf("%s from %g to %g: %v\n%s", c.name, low, high, err, outline(part))
			}
		}
	}
}

// extent sums the lengths of a result's segments between two values of an objective, and 1 for each point strictly between them.
func extent(r *run.Result, k int, low, high float64) (sum float64) {
	for _, piece := range r.Pieces {
		a, b := piece.Corners[0].Objectives[k], piece.Corners[len(piece.Corners)-1].Objectives[k]
		sum += max(0, min(max(a, b), high)-max(min(a, b), low))
	}
	for _, p := range r.Points {
		if p.Objectives[k] > low+1e-8 && p.Objectives[k] < high-1e-8 {
			sum++
		}
	}
	return sum
}
