package pieces_test

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"paretoscope/engine/model"
	"paretoscope/engine/run"
	"paretoscope/internal/test/fixture"
)

func TestFacesAgainstExactArithmetic(t *testing.T) { checkFaces(t, 12) }

func TestFacesAgainstExactArithmeticAtLength(t *testing.T) {
	fixture.Long(t)
	checkFaces(t, 200)
}

func checkFaces(t *testing.T, seeds uint64) {
	sizes := map[int]int{}
	for _, d := range []drawing{
		{name: "linear", objectives: 3, continuous: 4, size: 7, unit: 1},
		{name: "with ties", objectives: 3, continuous: 4, size: 1, unit: 1},
	} {
		for seed := range seeds {
			m := d.model(seed)
			result := solveLogged(t, m, run.Options{Pieces: true, Threads: 1 + int(seed%2)}).result
			want := exactHullOf(m)
			if err := errors.Join(judgeVertices(m, result, want, run.Complete), judgeFaces(m, result, want)); err != nil {
				t.Errorf("%s, seed %d: %v\n%s", d.name, seed, err, outline(result))
			}
			for _, face := range want.faces {
				sizes[min(len(face), 4)]++
			}
		}
	}
	if len(sizes) < 3 {
		t.Errorf("the models lack edges, triangles or larger faces: %v", sizes)
	}
}

func TestSupportedAgainstExactArithmetic(t *testing.T) { checkSupported(t, 5) }

func TestSupportedAgainstExactArithmeticAtLength(t *testing.T) {
	fixture.Long(t)
	checkSupported(t, 100)
}

func checkSupported(t *testing.T, seeds uint64) {
	for _, d := range []drawing{
		{name: "integer", objectives: 2, integers: 4, upper: 2, size: 9, unit: 1},
		{name: "integer with ties", objectives: 3, integers: 4, upper: 1, size: 2, unit: 1},
		{name: "integer with four objectives", objectives: 4, integers: 4, upper: 1, size: 900, unit: 1},
		{name: "mixed", objectives: 3, continuous: 1, integers: 3, upper: 1, size: 5, unit: 1},
		{name: "linear with four objectives", objectives: 4, continuous: 3, size: 2, unit: 1},
	} {
		for seed := range seeds {
			m := d.model(seed)
			result := solveLogged(t, m, run.Options{Method: run.MethodSupported, Threads: 1 + int(seed%2)}).result
			if err := judgeVertices(m, result, exactHullOf(m), run.Representation); err != nil || result.Pieces != nil {
				t.Errorf("%s, seed %d: %v\n%s", d.name, seed, err, outline(result))
			}
		}
	}
}

func exactHullOf(m *model.Model) exactHull {
	return hullOf(nonDominated(slices.Concat(outcomesByAssignment(m)...)))
}

func judgeVertices(m *model.Model, r *run.Result, want exactHull, status run.Status) error {
	for _, p := range r.Points {
		if !gaugeOf(m).among(want.vertices, gains(m, p.Objectives)) {
			return fmt.Errorf("%v is no vertex", p.Objectives)
		}
	}
	if len(r.Points) != len(want.vertices) || r.Status != status {
		return fmt.Errorf("want %d vertices and the status %s", len(want.vertices), status)
	}
	return nil
}

func judgeFaces(m *model.Model, r *run.Result, want exactHull) error {
	for _, piece := range r.Pieces {
		matches := func(face []vector) bool {
			outside := func(c run.Corner) bool { return !gaugeOf(m).among(face, gains(m, c.Objectives)) }
			return len(face) == len(piece.Corners) && !slices.ContainsFunc(piece.Corners, outside)
		}
		if !slices.ContainsFunc(want.faces, matches) || !turnsOneWay(piece.Corners) {
			return fmt.Errorf("piece %d is no face, or its corners are out of order", piece.ID)
		}
	}
	if len(r.Pieces) != len(want.faces) {
		return fmt.Errorf("want %d faces", len(want.faces))
	}
	return nil
}

func turnsOneWay(ring []run.Corner) bool {
	turns := map[bool]bool{}
	for i := range ring {
		a, b, c := ring[i].Objectives, ring[(i+1)%len(ring)].Objectives, ring[(i+2)%len(ring)].Objectives
		turns[(b[0]-a[0])*(c[1]-b[1]) > (b[1]-a[1])*(c[0]-b[0])] = true
	}
	return len(ring) == 2 || len(turns) == 1
}
