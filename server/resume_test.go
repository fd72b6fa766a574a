package server

import (
	"encoding/json"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"syscall"
	"testing"

	"paretoscope/engine/run"
	"paretoscope/server/api"
)

// mixedKnapsack returns a model in which each choice of items gives a chain of two segments.
func mixedKnapsack(items int) string {
	_, sums, binaries := randomRows(3, 3, items, 60)
	return fmt.Sprintf("max a: %s + 9 s + 5 t\nmax b: %s - 4 s - 11 t\nsubject to\n%s <= %d\nbounds\ns, t <= 1\n%s",
		sums[0], sums[1], sums[2], 12*items, binaries)
}

// segments lists the segments of pieces, rounded, whatever chains they are in.
func segments(pieces []run.Piece) (all []string) {
	for _, piece := range pieces {
		for i, to := range piece.Corners[1:] {
			from := piece.Corners[i]
			all = append(all, fmt.Sprintf("%.4f %v to %.4f %v", from.Objectives, from.Open, to.Objectives, to.Open))
		}
	}
	slices.Sort(all)
	return all
}

// killOnce kills the server in the middle of a run, as soon as that has got far enough, and starts it again.
func (p *process) killOnce(c api.Created, farEnough func(api.Run) bool) (before api.Run) {
	p.t.Helper()
	eventually(p.t, "the run to get under way", func() bool {
		before = p.get(c)
		return farEnough(before) || before.Status.Ended()
	})
	if before.Status.Ended() {
		p.t.Fatalf("the run ended %s before it could be killed: %s", before.Status, before.Message)
	}
	p.kill()
	p.start()
	return before
}

func TestAKilledRunResumesToTheSamePieces(t *testing.T) {
	model := mixedKnapsack(20)
	solve := command("solve", "-", "--pieces", "--format=json", "--threads=1")
	solve.Stdin = strings.NewReader(model)
	printed, err := solve.Output()
	check(t, err)
	var want run.Result
	check(t, json.Unmarshal(printed, &want))

	onBothStores(t, func(t *testing.T, store string) {
		// At its limit of points a server kills the solver, which cuts the log at a known place.
		limit := func(thirds int) string { return fmt.Sprint("--max-points=", thirds*len(want.Points)/3) }
		p := serve(t, store, limit(1))
		c := p.post(model, `"pieces": true`)
		v := watch(t, c, p)
		for _, next := range []string{limit(2), "--max-points=0"} {
			v.wait()
			v.agrees(p.ends(c, run.Stopped, "limit of"))
			p.kill()
			p = serve(t, store, next)
			p.expect(p.control(c, "continue", ""), 204, "")
			v.resume(p)
		}
		got := p.ends(c, run.Complete, "")
		v.wait()
		v.agrees(got)
		if len(want.Pieces) < 3 || !slices.Equal(segments(got.Pieces), segments(want.Pieces)) || len(got.Points) != len(want.Points) {
			t.Errorf("got %d points and\n%q\nwant %d and\n%q", len(got.Points), segments(got.Pieces), len(want.Points), segments(want.Pieces))
		}
	})
}

// worstGap is the most by which a point of a maximised front beats its best
// match among the solutions, as a share of their range.
func worstGap(front, solutions [][]float64) (worst float64) {
	shortfall := func(point, solution []float64) (most float64) {
		for k := range point {
			byK := func(a, b []float64) int { return slices.Compare(a[k:k+1], b[k:k+1]) }
			if missing := point[k] - solution[k]; missing > 0 {
				most = max(most, missing/(slices.MaxFunc(solutions, byK)[k]-slices.MinFunc(solutions, byK)[k]))
			}
		}
		return most
	}
	for _, point := range front {
		best := math.Inf(1)
		for _, solution := range solutions {
			best = min(best, shortfall(point, solution))
		}
		worst = max(worst, best)
	}
	return worst
}

func solutionsOf(r api.Run) [][]float64 { return values(slices.Concat(r.Points, r.Candidates)) }

func hasGap(r api.Run) bool { return r.Quality != nil && r.Quality.Gap != nil }

func TestAKilledRunKeepsItsSolutionsAndReachesItsGap(t *testing.T) {
	model, front := knapsack(2, 50)
	onBothStores(t, func(t *testing.T, store string) {
		p := serve(t, store)
		c := p.post(model, slowly+`, "gap": "1%"`)
		v := watch(t, c, p)
		before := p.killOnce(c, func(r api.Run) bool { return len(r.Candidates) > 0 })
		got := p.ends(c, run.Approximate, "")
		v.wait()
		v.agrees(got)
		if lost := worstGap(solutionsOf(before), solutionsOf(got)); lost > 0 {
			t.Errorf("a solution from before the kill is better by %v than any after it", lost)
		}
		if truth, proven := worstGap(front, solutionsOf(got)), got.Quality.Gap.Share; truth > proven+1e-9 || proven > 0.01 {
			t.Errorf("the gap is %v, and %v was proven", truth, proven)
		}
	})
}

func TestARunThatTheServerStopsKeepsItsGapAndCandidates(t *testing.T) {
	needProc(t)
	onBothStores(t, func(t *testing.T, store string) {
		p := serve(t, store)
		c := p.post(endless(1), `"gap": "0.1%"`)
		eventually(t, "a gap", func() bool { return hasGap(p.get(c)) })
		p.signalSolvers(syscall.SIGSTOP) // so that the engine has no last word
		p.expect(p.control(c, "cancel", ""), 204, "")
		stopped := p.ends(c, run.Stopped, "was stopped")
		if !hasGap(stopped) || len(solutionsOf(stopped)) == 0 {
			t.Fatalf("the run has %d solutions, and the quality %+v", len(solutionsOf(stopped)), stopped.Quality)
		}
		p.kill()
		p.start()
		if again := p.get(c); !reflect.DeepEqual(again, stopped) || !reflect.DeepEqual(watch(t, c, p).wait().Quality, stopped.Quality) {
			t.Error("the run has changed with a restart")
		}
	})
}

func TestARunSaysWhyItHasNoFront(t *testing.T) {
	t.Parallel()
	p := serve(t, sqlite(t))
	const objectives = "max a: x\nmax b: y\nsubject to\n"
	infeasible, unbounded := p.post(objectives+"need: x >= 5\ncap: x + y <= 3", ""), p.post(objectives+"x <= 3", "")
	conflict := p.ends(infeasible, run.Infeasible, "").Conflict
	if conflict == nil || !slices.Equal(conflict.Constraints, []string{"need", "cap"}) || !reflect.DeepEqual(watch(t, infeasible, p).wait().Conflict, conflict) {
		t.Errorf("got the conflict %+v", conflict)
	}
	grows := p.ends(unbounded, run.Unbounded, "").Grows
	if !slices.Equal(grows, []string{"y"}) || !slices.Equal(watch(t, unbounded, p).wait().Grows, grows) {
		t.Errorf("%q grow", grows)
	}
}
