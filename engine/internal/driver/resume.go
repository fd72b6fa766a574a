package driver

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"time"

	"paretoscope/engine/run"
)

// Resume loads the log of earlier attempts, and opens this attempt's. Every
// solution in it is checked again.
func (d *Driver) Resume(log []run.Entry) error {
	if len(log) == 0 && d.config.Observer == nil {
		return nil
	}
	r := resumption{
		Driver: d, began: d.started, compatible: d.MatchesFormat1(),
		header: record{Kind: kindHeader, Model: modelFingerprint(d.Model), Problem: problemFingerprint(d.Problem)},
	}
	if len(log) > 0 {
		if err := r.load(log); err != nil {
			return err
		}
	}
	if !r.headed || !r.compatible {
		d.emit(run.Entry{Answer: d.encode(r.header)})
	}
	return nil
}

type resumption struct {
	*Driver
	columns map[string]int
	x       []float64
	began   time.Time

	header record
	headed bool
	// compatible says that the entries being read are about this very problem.
	// Otherwise the model was compiled in another way, and their proofs are void.
	compatible bool
	// outdated holds the points that such entries left on the front, and proposed
	// the candidates that any left.
	outdated       []*run.Point
	proposed       map[string]proposal
	outdatedPieces map[int]bool
}

// A proposal is a candidate in a log. Its point is nil if its entry was not compatible.
type proposal struct {
	seen  *run.Point
	point *Point
}

func (r *resumption) load(log []run.Entry) error {
	r.columns, r.x, r.proposed = map[string]int{}, make([]float64, len(r.Problem.Lower)), map[string]proposal{}
	r.outdatedPieces = map[int]bool{}
	for j, v := range r.Model.Variables {
		r.columns[v.Name] = j
	}
	r.compatible = r.compatible && r.passesCheck(log)
	for i, e := range log {
		if err := r.loadEntry(e); err != nil {
			return fmt.Errorf("entry %d of the log does not fit this model: %w", i+1, err)
		}
	}
	r.restoreCandidates()
	for _, p := range slices.Concat(r.archive.points, r.candidates.points) {
		r.refuteCuts(p.Z)
	}
	for id, left := range r.outdatedPieces {
		if left {
			r.emit(run.Entry{Pieces: []run.Piece{{ID: id, Corners: []run.Corner{}}}})
		}
	}
	for _, p := range r.outdated { // the method finds it again, if it is still non-dominated
		r.emit(run.Entry{Withdrawn: p.Objectives})
		if x, err := r.solutionOf(p); err == nil {
			r.Offer(x)
		}
	}
	if r.repairs > 0 {
		r.withdrawUnproven()
	}
	r.startOver()
	return nil
}

// passesCheck reports whether the solutions of a log of format 1 are still
// accepted. Its release allowed rows with continuous variables more slack.
func (r *resumption) passesCheck(log []run.Entry) bool {
	if !slices.Contains(r.Problem.Integer, false) {
		return true
	}
	for _, e := range log {
		var rec record
		if json.Unmarshal(e.Answer, &rec) == nil && rec.Kind == kindHeader {
			break
		}
		if rec.X != nil && rec.X.fits(len(r.x)) {
			if _, err := r.checked(rec.X.fill(r.x)); err != nil {
				return false
			}
		}
	}
	return true
}

func (r *resumption) loadEntry(e run.Entry) error {
	if e.Step != nil && r.config.Trace {
		r.trace = append(r.trace, *e.Step)
	}
	if e.Step != nil && e.Step.Outcome == run.OutcomeSkipped {
		r.stats.Skipped++
	}
	var rec record
	if json.Unmarshal(e.Answer, &rec) != nil { // no answer, or one in a form that is unknown here
		rec = record{}
	}
	if rec.Kind == kindHeader {
		if rec.Model != r.header.Model {
			return errors.New("the model has changed since the log was written")
		}
		r.headed, r.compatible = true, rec.Problem == r.header.Problem
	}
	for _, z := range e.Retired {
		delete(r.proposed, string(keyOf(nil, z)))
	}
	if r.compatible && r.Pieces.load(e, r.began) {
		return nil
	}
	r.loadRemovals(e)
	if !r.compatible {
		return r.loadOutdated(e)
	}
	solved, err := r.loadRecord(rec)
	if err != nil {
		return err
	}
	return r.loadPoints(e, solved)
}

func (r *resumption) loadRemovals(e run.Entry) {
	for _, piece := range e.Pieces {
		r.outdatedPieces[piece.ID] = len(piece.Corners) > 0
	}
	if e.Withdrawn == nil {
		return
	}
	r.outdated = slices.DeleteFunc(r.outdated, func(p *run.Point) bool { return slices.Equal(p.Objectives, e.Withdrawn) })
	r.front = slices.DeleteFunc(r.front, func(p *Point) bool {
		if slices.Equal(p.shown.Objectives, e.Withdrawn) {
			p.shown = nil
		}
		return p.shown == nil
	})
}

func (r *resumption) loadOutdated(e run.Entry) error {
	if e.Candidate != nil {
		r.proposed[string(keyOf(nil, e.Candidate.Objectives))] = proposal{seen: e.Candidate}
	}
	if e.Point == nil {
		return nil
	}
	r.outdated = append(r.outdated, e.Point)
	_, err := r.solutionOf(e.Point)
	return err
}

// loadRecord returns the record's solution, if it has one.
func (r *resumption) loadRecord(rec record) (solved *Point, err error) {
	if !slices.Contains([]string{kindSetup, kindStep, kindWitness, kindCut, kindSolution}, rec.Kind) {
		return nil, nil
	}
	r.stats.Skipped, r.stats.SolverSeconds = rec.Skipped, float64(rec.SolverSeconds)
	r.started = r.began.Add(-time.Duration(float64(rec.Seconds) * float64(time.Second)))
	if rec.X != nil {
		if !rec.X.fits(len(r.x)) {
			return nil, errors.New("its solution has other variables")
		}
		if solved, err = r.checked(rec.X.fill(r.x)); err != nil || rec.Kind == kindSolution {
			return solved, err
		}
		solved = r.restore(solved)
	}
	if rec.Kind == kindWitness {
		return solved, nil
	}

	bounds := r.Unbounded()
	misfit := func(level []float64) bool { return len(level) != len(bounds) }
	if len(rec.Bounds) != len(bounds) || len(rec.Goal) == 0 || slices.ContainsFunc(rec.Goal, misfit) {
		return nil, errors.New("it has another number of objectives")
	}
	for k, bound := range rec.Bounds {
		if bound != nil {
			bounds[k] = *bound
		}
	}
	if rec.Kind == kindCut {
		r.cuts = append(r.cuts, &cut{bounds: bounds, weights: rec.Goal[0], most: rec.Most, logged: true})
		return nil, nil
	}
	p := &proof{bounds: bounds, goal: r.goal(rec.Goal), point: solved, solver: rec.Solver, unsure: rec.Unsure, setup: rec.Kind == kindSetup}
	r.archive.addProof(p)
	r.count(p)
	return solved, nil
}

// loadPoints takes the entry's point or candidate, which is solved if that is not nil.
func (r *resumption) loadPoints(e run.Entry, solved *Point) error {
	seen := cmp.Or(e.Point, e.Candidate)
	if seen == nil {
		return nil
	}
	if solved == nil {
		x, err := r.solutionOf(seen)
		if err != nil {
			return err
		}
		if solved, err = r.checked(x); err != nil {
			return err
		}
	}
	if e.Point != nil {
		r.admit(r.restore(solved))
	} else {
		r.proposed[string(keyOf(nil, seen.Objectives))] = proposal{seen, solved}
	}
	return nil
}

func (r *resumption) solutionOf(p *run.Point) ([]float64, error) {
	clear(r.x)
	for name, value := range p.Variables {
		j, ok := r.columns[name]
		if !ok {
			return nil, fmt.Errorf("the model has no variable %q", name)
		}
		r.x[j] = value
	}
	return r.Columns(r.x), nil
}

func (r *resumption) restore(p *Point) *Point {
	p, refuted := r.archive.addPoint(p)
	r.repairs += len(refuted)
	return p
}

func (r *resumption) restoreCandidates() {
	c := &r.candidates
	for _, key := range slices.Sorted(maps.Keys(r.proposed)) {
		p := r.proposed[key]
		if p.point == nil || r.matched(p.point.Z, r.archive.known(p.point.Z)) {
			c.retired = append(c.retired, p.seen.Objectives)
			continue
		}
		r.retire(func(z []float64) bool { return r.asGood(p.point.Z, z) })
		p.point.proposed, c.points = p.seen, append(c.points, p.point)
	}
}
