package caption

import (
	"math"
	"strconv"
	"strings"

	"paretoscope/engine/run"
)

// Found counts what a run has found.
type Found struct {
	Points     int // proven to be non-dominated
	Pieces     int // chains of segments, or faces
	Candidates int // feasible, but not proven
}

// Status describes a run whose points are all that is known of it.
func Status(r *run.Record, points int) (label, promise string) {
	return Describe(r, Found{Points: points, Candidates: r.CandidateCount})
}

// Describe gives a run a short label, and a sentence or two on what its points
// promise.
func Describe(r *run.Record, f Found) (label, promise string) {
	found := f.proven(len(r.Objectives))
	switch r.Status {
	case run.Queued:
		label, promise = waiting(r, f)
	case run.Running:
		label, promise = "Solving", f.all(found)+" so far."
		if f == (Found{}) && r.Options.Points > 0 {
			promise = "Looking over the front to choose " + Count(r.Options.Points, "point") + "."
		}
	case run.Complete:
		label, promise = "Whole front", found+": every best trade-off."
		if f == (Found{Points: 1}) {
			promise = "1 point is best in every objective, so there is nothing to trade off."
		}
	case run.Representation:
		label, promise = part(r, found)
	case run.Approximate:
		label, promise = "Within "+gapOf(r).String(), f.all(found)+"."
	case run.Sampled:
		label, promise = "A sample", f.all(found)+"."
	case run.Stopped:
		label, promise = "Stopped early", f.all(found+" that nothing beats")+"."
	case run.Infeasible:
		label = "No solution"
	case run.Unbounded:
		label = "Unbounded"
	default:
		label, promise = "Failed", f.all(found)+" kept."
	}
	return label, strings.TrimSpace(promise + " " + r.Message)
}

// proven counts the points, and names any pieces between them.
func (f Found) proven(objectives int) string {
	switch {
	case f.Pieces == 0:
		return Count(f.Points, "point")
	case objectives > 2:
		return Count(f.Points, "corner") + " and the faces or edges drawn between them"
	}
	return Count(f.Points, "point") + " and the segments drawn between them"
}

// all adds the candidates to words about the proven points.
func (f Found) all(proven string) string {
	candidates := Count(f.Candidates, "candidate") + " (feasible, but not proven best)"
	switch {
	case f.Candidates == 0:
		return proven
	case f.Points == 0:
		return candidates
	}
	return proven + ", and " + candidates
}

func waiting(r *run.Record, f Found) (label, promise string) {
	place := ""
	if r.Position > 0 {
		place = "Number " + strconv.Itoa(r.Position) + " in line. "
	}
	if f == (Found{}) && r.Stats.Solves == 0 {
		return "Waiting", place + "The run starts as soon as a solver is free."
	}
	return "Paused", f.all(f.proven(len(r.Objectives))) + " so far. " + place + "The run goes on as soon as a solver is free."
}

func part(r *run.Record, found string) (label, promise string) {
	switch o := r.Options; {
	case Exhaustive(r):
		return "Whole region", found + "."
	case o.Priority != "" || len(o.Wish) > 0:
		return "One answer", "Nothing beats it in every objective."
	case o.Method == run.MethodSupported:
		return "Supported points", found + " that nothing beats."
	}
	return "Part of the front", found + " that nothing beats."
}

// gapOf returns the proven gap, rounded up to a hundredth of a percent, or else
// the one that was asked for.
func gapOf(r *run.Record) run.Share {
	if q := r.Quality; q != nil && q.Gap != nil && q.Gap.Share > 0 {
		return min(run.Share(math.Ceil(q.Gap.Share*1e4)/1e4), max(r.Options.Gap, run.Share(q.Gap.Share)))
	}
	return r.Options.Gap
}

// Exhaustive reports whether a run found all that there is within its ranges.
func Exhaustive(r *run.Record) bool {
	o := r.Options
	askedForAll := o.Points+len(o.Coverage)+len(o.Uniformity)+len(o.Cardinality)+len(o.Priority)+len(o.Wish) == 0 &&
		o.Method != run.MethodSupported
	return r.Status == run.Complete || r.Status == run.Representation && askedForAll && len(o.Within) > 0
}
