package pieces_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"paretoscope/engine"
	"paretoscope/engine/model"
	"paretoscope/engine/run"
	"paretoscope/internal/test/fixture"
)

var chainDrawings = []drawing{
	{name: "linear", objectives: 2, continuous: 3, size: 5, unit: 1},
	{name: "binary", objectives: 2, continuous: 2, integers: 4, upper: 1, size: 6, unit: 1},
	{name: "with ties", objectives: 2, continuous: 2, integers: 4, upper: 1, size: 2, unit: 1},
	{name: "general integers", objectives: 2, continuous: 2, integers: 2, upper: 3, size: 4, unit: 1},
	{name: "integers without bounds", objectives: 2, continuous: 2, integers: 2, upper: math.Inf(1), size: 3, unit: 1},
	{name: "large units", objectives: 2, continuous: 2, integers: 3, upper: 1, size: 9, unit: 1e7},
	{name: "small units", objectives: 2, continuous: 2, integers: 3, upper: 1, size: 9, unit: 1.0 / (1 << 20)},
	{name: "big M", objectives: 2, continuous: 2, integers: 3, upper: 1, size: 7, unit: 1, bigM: 1e7},
}

func TestChainsAgainstExactArithmetic(t *testing.T) { checkChains(t, 12) }

func TestChainsAgainstExactArithmeticAtLength(t *testing.T) {
	fixture.Long(t)
	checkChains(t, 200)
}

// features counts what the drawn fronts have put to the test.
type features struct{ crossings, sharedSegments, isolatedPoints, openEnds, bends int }

func checkChains(t *testing.T, seeds uint64) {
	var seen features
	for _, d := range chainDrawings {
		for seed := range seeds {
			m := d.model(seed)
			result := solveLogged(t, m, run.Options{Pieces: true, Threads: 1 + int(seed%2)}).result
			if err := judgeChains(m, result, &seen); err != nil {
				t.Errorf("%s, seed %d: %v\n%s", d.name, seed, err, outline(result))
			}
		}
	}
	t.Logf("%+v", seen)
	if min(seen.crossings, seen.sharedSegments, seen.isolatedPoints, seen.openEnds, seen.bends) < 5 {
		t.Errorf("the models are too plain: %+v", seen)
	}
}

// A solved is a result, and the log that came with it.
type solved struct {
	result *run.Result
	log    []run.Entry
}

// solveLogged also holds the result to the log, and its solutions to the model.
func solveLogged(t *testing.T, m *model.Model, options run.Options) (s solved) {
	t.Helper()
	s.log = slices.Clone(options.Resume)
	var err error
	if s.result, err = engine.Solve(t.Context(), m, options, func(e run.Entry) { s.log = append(s.log, e) }); err != nil {
		t.Fatal(err)
	}
	if err := errors.Join(checkLog(s.log, s.result), checkSolutions(m, s.result)); err != nil {
		t.Fatalf("%v\n%s", err, outline(s.result))
	}
	return s
}

// outline spells a result without its solutions.
func outline(r *run.Result) string {
	text := fmt.Sprintf("%s: %s\npoints:", r.Status, r.Message)
	for _, p := range r.Points[:min(len(r.Points), 50)] {
		text += fmt.Sprint(" ", p.Objectives)
	}
	for _, piece := range r.Pieces[:min(len(r.Pieces), 50)] {
		text += "\npiece:"
		for _, c := range piece.Corners {
			if text += fmt.Sprint(" ", c.Objectives); c.Open {
				text += "open"
			}
		}
	}
	return text
}

// replay returns the front that a log draws.
func replay(log []run.Entry) (points map[string]bool, pieces map[int]run.Piece, err error) {
	points, pieces = map[string]bool{}, map[int]run.Piece{}
	for _, e := range log {
		if e.Point != nil {
			if points[fmt.Sprint(e.Point.Objectives)] {
				return nil, nil, fmt.Errorf("%v joins twice", e.Point.Objectives)
			}
			points[fmt.Sprint(e.Point.Objectives)] = true
		}
		delete(points, fmt.Sprint(e.Withdrawn))
		for _, piece := range e.Pieces {
			if pieces[piece.ID] = piece; len(piece.Corners) == 0 {
				delete(pieces, piece.ID)
			}
		}
	}
	return points, pieces, nil
}

func checkLog(log []run.Entry, r *run.Result) error {
	points, pieces, err := replay(log)
	if err != nil {
		return err
	}
	unlogged := func(p run.Point) bool { return !points[fmt.Sprint(p.Objectives)] }
	differs := func(p run.Piece) bool { return fmt.Sprint(pieces[p.ID]) != fmt.Sprint(p) }
	if len(points) != len(r.Points) || len(pieces) != len(r.Pieces) || slices.ContainsFunc(r.Points, unlogged) || slices.ContainsFunc(r.Pieces, differs) {
		return fmt.Errorf("the log draws other points or pieces: %d and %d", len(points), len(pieces))
	}
	return nil
}

// checkSolutions makes sure that each corner has a solution, and that those of a piece share their integer values.
func checkSolutions(m *model.Model, r *run.Result) error {
	solutions := map[string]map[string]float64{}
	for _, p := range r.Points {
		if err := checkSolution(m, p.Variables, p.Objectives); err != nil {
			return err
		}
		solutions[fmt.Sprint(p.Objectives)] = p.Variables
	}
	for _, piece := range r.Pieces {
		var first map[string]float64
		for _, c := range piece.Corners {
			x, isPoint := solutions[fmt.Sprint(c.Objectives)]
			if isPoint == c.Open {
				return fmt.Errorf("the corner %v must be either open or a point", c.Objectives)
			}
			if c.Variables != nil {
				x = c.Variables
				if err := checkSolution(m, x, c.Objectives); err != nil {
					return err
				}
			}
			if first == nil {
				first = x
			}
			if slices.ContainsFunc(m.Variables, func(v model.Variable) bool { return v.Integer && x[v.Name] != first[v.Name] }) {
				return fmt.Errorf("the integer values change at the corner %v", c.Objectives)
			}
		}
	}
	return nil
}

func checkSolution(m *model.Model, x map[string]float64, objectives []float64) error {
	evaluate := func(terms []model.Term) (sum, slack float64) {
		for _, t := range terms {
			value := t.Coefficient * x[m.Variables[t.Variable].Name]
			sum, slack = sum+value, slack+1e-8*math.Abs(value)
		}
		return sum, slack + 1e-5
	}
	for _, v := range m.Variables {
		if value := x[v.Name]; value < v.Lower || value > v.Upper || v.Integer && value != math.Round(value) {
			return fmt.Errorf("%s = %g at %v", v.Name, value, objectives)
		}
	}
	for i, c := range m.Constraints {
		if sum, slack := evaluate(c.Terms); sum < c.Lower-slack || sum > c.Upper+slack {
			return fmt.Errorf("the solution at %v breaks constraint %d", objectives, i+1)
		}
	}
	for k, o := range m.Objectives {
		if sum, slack := evaluate(o.Terms); math.Abs(sum+o.Constant-objectives[k]) > slack {
			return fmt.Errorf("the solution at %v has %s = %g", objectives, o.Name, sum+o.Constant)
		}
	}
	return nil
}

// gains turns objective values so that more is better.
func gains(m *model.Model, objectives []float64) []float64 {
	z := make([]float64, len(objectives))
	for k, o := range m.Objectives {
		z[k] = o.Sense.Sign() * objectives[k]
	}
	return z
}

// A gauge compares points within a share of the largest coefficient of an objective.
type gauge float64

func gaugeOf(m *model.Model) (g gauge) {
	for _, o := range m.Objectives {
		for _, t := range o.Terms {
			g = max(g, gauge(1e-8*math.Abs(t.Coefficient)))
		}
	}
	return g
}

func (g gauge) same(a, b []float64) bool {
	return slices.EqualFunc(a, b, func(x, y float64) bool { return math.Abs(x-y) <= float64(g) })
}

func (g gauge) among(all []vector, z []float64) bool {
	return slices.ContainsFunc(all, func(v vector) bool { return g.same(v.floats(), z) })
}

// onSegment reports whether z lies between a and b, which differ in the first objective.
func (g gauge) onSegment(a, b, z []float64) bool {
	share := min(max((z[0]-z[1]-a[0]+a[1])/(b[0]-b[1]-a[0]+a[1]), 0), 1)
	return g.same(z, []float64{a[0] + share*(b[0]-a[0]), a[1] + share*(b[1]-a[1])})
}

// segmentsOf returns the segments of some pieces, as gains.
func segmentsOf(m *model.Model, pieces []run.Piece) (segments [][2][]float64) {
	for _, piece := range pieces {
		for i := 1; i < len(piece.Corners); i++ {
			segments = append(segments, [2][]float64{gains(m, piece.Corners[i-1].Objectives), gains(m, piece.Corners[i].Objectives)})
		}
	}
	return segments
}

func exactFrontOf(m *model.Model) exactFront {
	var chains []exactChain
	for _, outcomes := range outcomesByAssignment(m) {
		chains = append(chains, chainOf(outcomes))
	}
	return frontOf(chains)
}

// judgeChains says how a result differs from the exact front.
func judgeChains(m *model.Model, r *run.Result, seen *features) error {
	want, g, segments := exactFrontOf(m), gaugeOf(m), segmentsOf(m, r.Pieces)
	if r.Status != run.Complete {
		return errors.New("it is not complete")
	}
	length := 0.0
	for _, s := range segments {
		length += s[0][0] - s[1][0]
	}
	for _, s := range want.segments {
		from, to := s.from.floats(), s.to.floats()
		if !slices.ContainsFunc(segments, func(s [2][]float64) bool { return g.onSegment(s[0], s[1], from) && g.onSegment(s[0], s[1], to) }) {
			return fmt.Errorf("it lacks the segment %v", s)
		}
		length -= to[0] - from[0]
		seen.sharedSegments += min(1, s.owners-1)
	}
	if math.Abs(length) > 10*float64(g) {
		return fmt.Errorf("its segments are too long by %g", length)
	}
	return errors.Join(judgePoints(m, r, want, seen), judgeCorners(m, r, want, seen), judgeLengths(m, r))
}

// judgeLengths makes sure that the integer values of no piece would serve for a piece that it meets too.
func judgeLengths(m *model.Model, r *run.Result) error {
	g := gaugeOf(m)
	for i, piece := range r.Pieces {
		solution, x := piece.Corners[0].Variables, zeros(len(m.Variables))
		if solution == nil {
			solution = r.Points[slices.IndexFunc(r.Points, func(p run.Point) bool { return slices.Equal(p.Objectives, piece.Corners[0].Objectives) })].Variables
		}
		for j, v := range m.Variables {
			x[j] = whole(int(solution[v.Name]))
		}
		chain := chainOf(outcomesAt(m, x))
		offChain := func(c run.Corner) bool {
			for k := 1; k < len(chain); k++ {
				if g.onSegment(chain[k-1].floats(), chain[k].floats(), gains(m, c.Objectives)) {
					return false
				}
			}
			return true
		}
		for _, other := range r.Pieces[max(i-1, 0):min(i+2, len(r.Pieces))] {
			if (meet(piece, other) || meet(other, piece)) && !slices.ContainsFunc(other.Corners, offChain) {
				return fmt.Errorf("piece %d could run on along piece %d", piece.ID, other.ID)
			}
		}
	}
	return nil
}

func judgePoints(m *model.Model, r *run.Result, want exactFront, seen *features) error {
	g, segments := gaugeOf(m), segmentsOf(m, r.Pieces)
	onPiece := func(z []float64) bool {
		return slices.ContainsFunc(segments, func(s [2][]float64) bool { return g.onSegment(s[0], s[1], z) })
	}
	for _, v := range want.points {
		if z := v.floats(); !onPiece(z) && !slices.ContainsFunc(r.Points, func(p run.Point) bool { return g.same(gains(m, p.Objectives), z) }) {
			return fmt.Errorf("it lacks the point %v", z)
		}
	}
	for _, p := range r.Points {
		z := gains(m, p.Objectives)
		isCorner := slices.ContainsFunc(segments, func(s [2][]float64) bool { return slices.Equal(s[0], z) || slices.Equal(s[1], z) })
		switch {
		case !g.among(want.points, z):
			return fmt.Errorf("%v is no point of the front", p.Objectives)
		case !onPiece(z):
			seen.isolatedPoints++
		case !isCorner:
			return fmt.Errorf("%v lies inside a segment", p.Objectives)
		}
	}
	return nil
}

func judgeCorners(m *model.Model, r *run.Result, want exactFront, seen *features) error {
	g := gaugeOf(m)
	for i, piece := range r.Pieces {
		for j, c := range piece.Corners {
			z, inner := gains(m, c.Objectives), j > 0 && j+1 < len(piece.Corners)
			switch {
			case c.Open && (inner || g.among(want.points, z)):
				return fmt.Errorf("%v is not open", c.Objectives)
			case c.Open:
				seen.openEnds++
			case inner && g.onSegment(gains(m, piece.Corners[j-1].Objectives), gains(m, piece.Corners[j+1].Objectives), z):
				return fmt.Errorf("%v is no bend", c.Objectives)
			case inner:
				seen.bends++
			}
		}
		if i > 0 && meet(r.Pieces[i-1], piece) {
			seen.crossings++
		}
	}
	return nil
}

// meet reports whether one chain ends where another begins.
func meet(a, b run.Piece) bool {
	return slices.Equal(a.Corners[len(a.Corners)-1].Objectives, b.Corners[0].Objectives)
}
