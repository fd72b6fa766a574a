package state

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"paretoscope/engine/run"
)

// A Selection is a run as a view sees it. Every chart, the table and the
// exports share it.
type Selection struct {
	*Run
	View View
	// Chosen says, for each point of the front, whether it is selected.
	Chosen []bool
	// Cells holds the selected parts of the front's cells, and Cuts the solutions
	// at which the selection ends within one.
	Cells []Cell
	Cuts  []Point
	// Count is the number of chosen points and cuts.
	Count int
}

// A condition keeps a linear measure of a point within an interval.
type condition struct {
	measure func(Point) float64
	within  Interval
}

func (v View) conditions() (conditions []condition) {
	for k, r := range v.Ranges {
		if r != Everything() {
			conditions = append(conditions, condition{Objective(k), r})
		}
	}
	for _, f := range v.Filters {
		conditions = append(conditions, condition{func(p Point) float64 { return p.Value(f.Variable) }, f.Interval})
	}
	return conditions
}

// Select applies a view's ranges and filters to a run.
func Select(r *Run, v View) Selection {
	s := Selection{Run: r, View: v, Chosen: make([]bool, len(r.Front.Points)), Cells: r.Front.Cells()}
	conditions := v.conditions()
points:
	for i, p := range r.Front.Points {
		for _, c := range conditions {
			if !c.within.Holds(c.measure(p)) {
				continue points
			}
		}
		s.Chosen[i] = true
		s.Count++
	}
	if len(conditions) > 0 {
		s.Cells = clipped(s.Cells, conditions)
		s.findCuts()
	}
	return s
}

func clipped(cells []Cell, conditions []condition) (parts []Cell) {
	for _, cell := range cells {
		for _, c := range conditions {
			cell = cell.Clip(c.measure, c.within)
		}
		if len(cell.Corners) > 0 {
			parts = append(parts, cell)
		}
	}
	return parts
}

func (s *Selection) findCuts() {
	seen := map[[3]float32]bool{} // two faces cut their edge alike, but for round-off
	for _, cell := range s.Cells {
		for _, p := range cell.Corners {
			v := s.Front.scaled(p.Objectives)
			if key := [3]float32{float32(v[0]), float32(v[1]), float32(v[2])}; p.Mixed() && !seen[key] {
				seen[key] = true
				s.Cuts = append(s.Cuts, p)
				s.Count++
			}
		}
	}
}

// Solutions yields the chosen points, then the cuts.
func (s Selection) Solutions() iter.Seq[Point] {
	return func(yield func(Point) bool) {
		for i, p := range s.Front.Points {
			if s.Chosen[i] && !yield(p) {
				return
			}
		}
		slices.Values(s.Cuts)(yield)
	}
}

// Score rates a point for the view's ranking; higher is better. Both rankings
// measure each objective as a share of its range on the front. By weights, the
// score is the weighted mean of those shares. By a wish, it is 1 less the
// largest gap to the wish.
func (s Selection) Score(point []float64) float64 {
	if s.View.Ranking == ByWish {
		gap := 0.0
		for k, x := range point {
			gap = max(gap, math.Abs(s.Front.Merit(k, x)-s.Front.Merit(k, s.Wish(k))))
		}
		return 1 - gap
	}
	var sum, total float64
	for k, x := range point {
		sum += s.View.Weights[k] * s.Front.Merit(k, x)
		total += s.View.Weights[k]
	}
	return sum / cmp.Or(total, 1)
}

// Wish returns the wished-for value of objective k.
func (s Selection) Wish(k int) float64 {
	if math.IsNaN(s.View.Wish[k]) {
		return s.Front.Best(k)
	}
	return s.View.Wish[k]
}

type scored struct {
	Point
	score float64
}

func byScore(a, b scored) int {
	if a.score != b.score {
		return cmp.Compare(b.score, a.score)
	}
	return slices.Compare(a.Objectives, b.Objectives)
}

// Leaders returns the n best chosen points, best first, or none without a
// ranking.
func (s Selection) Leaders(n int) []Point {
	if s.View.Ranking == Unranked {
		return nil
	}
	var best []scored
	trim := func() {
		slices.SortFunc(best, byScore)
		best = best[:min(n, len(best))]
	}
	bar := math.Inf(-1) // n points are known to reach it
	for p := range s.Solutions() {
		if score := s.Score(p.Objectives); score >= bar {
			best = append(best, scored{p, score})
		}
		if len(best) > 2*n {
			trim()
			bar = best[n-1].score
		}
	}
	trim()
	if p, ok := s.leaderInCells(best); ok {
		best = append(best, p)
		trim()
	}
	leaders := make([]Point, len(best))
	for i, b := range best {
		leaders[i] = b.Point
	}
	return leaders
}

// leaderInCells looks between the corners for a solution that beats the leaders.
// Only a wish can lie there, since weights are linear.
func (s Selection) leaderInCells(leaders []scored) (best scored, found bool) {
	if s.View.Ranking != ByWish || len(s.Cells) == 0 {
		return best, false
	}
	best.score = math.Inf(-1)
	if len(leaders) > 0 {
		best.score = leaders[0].score
	}
	wish := make([]float64, len(s.Objectives))
	for k := range wish {
		wish[k] = s.Wish(k)
	}
	for _, cell := range s.Cells {
		if !cell.Near(s.Front.scaled, s.Front.scaled(wish), 1-best.score) {
			continue
		}
		if p := cell.Inside(cell.best(s.Score)); s.Score(p.Objectives) > best.score+onCell {
			best, found = scored{p, s.Score(p.Objectives)}, true
		}
	}
	return best, found
}

// Rows returns the selection in the table's order, with the candidates last.
func (s Selection) Rows() []Point { return s.FirstRows(s.Count + 1) } // a leader may lie between the corners

// FirstRows returns n of the Rows at most.
func (s Selection) FirstRows(n int) []Point {
	var rows []Point
	switch column := s.View.Sort - len(s.Objectives); {
	case s.View.Sort == None && s.View.Ranking != Unranked:
		rows = s.Leaders(n + s.Front.candidates)
	case column >= 0:
		rows = sortedByValue(s.along(0), s.View.Columns[column])
	default:
		rows = s.along(max(s.View.Sort, 0))
	}
	if s.View.Descending && (s.View.Sort != None || s.View.Ranking == Unranked) {
		slices.Reverse(rows)
	}
	if s.Front.candidates > 0 {
		proven, candidates := Apart(rows)
		rows = slices.Concat(proven, candidates)
	}
	return rows[:min(n, len(rows))]
}

// Apart separates the candidates from the other points.
func Apart(points []Point) (proven, candidates []Point) {
	for _, p := range points {
		if p.Candidate {
			candidates = append(candidates, p)
		} else {
			proven = append(proven, p)
		}
	}
	return proven, candidates
}

func sortedByValue(points []Point, variable string) []Point {
	keyed := make([]scored, len(points))
	for i, p := range points {
		keyed[i] = scored{p, -p.Value(variable)}
	}
	slices.SortFunc(keyed, byScore)
	for i, p := range keyed {
		points[i] = p.Point
	}
	return points
}

func (s Selection) along(k int) []Point {
	points := make([]Point, 0, s.Count)
	for _, i := range s.Front.sortedBy(k) {
		if s.Chosen[i] {
			points = append(points, s.Front.Points[i])
		}
	}
	if len(s.Cuts) > 0 {
		points = append(points, s.Cuts...)
		slices.SortStableFunc(points, func(a, b Point) int { return cmp.Compare(a.Objectives[k], b.Objectives[k]) })
	}
	return points
}

// Neighbour returns the chosen point some places along the X axis from the
// focus, or the first one if there is no focus.
func (s Selection) Neighbour(places int) []float64 {
	points := s.along(s.View.X)
	if len(points) == 0 {
		return nil
	}
	focus, k := s.View.Focus, s.View.X
	if focus == nil {
		return points[0].Objectives
	}
	at := slices.IndexFunc(points, func(p Point) bool { return p.At(focus) })
	if at < 0 { // the focus lies between two of them
		at, _ = slices.BinarySearchFunc(points, focus[k], func(p Point, x float64) int { return cmp.Compare(p.Objectives[k], x) })
		if places > 0 {
			at--
		}
	}
	return points[max(0, min(at+places, len(points)-1))].Objectives
}

// ZoomOptions asks for n points within both the view's ranges and the run's
// own, or for all of them if n is 0.
func (s Selection) ZoomOptions(n int) run.Options {
	o := run.Options{
		Points: n, Normalize: n > 0, Pieces: s.Options.Pieces,
		Solver: s.Options.Solver, Literal: s.Options.Literal, Data: s.Options.Data, Set: s.Options.Set,
	}
	for k, objective := range s.Objectives {
		within := s.View.Ranges[k]
		for _, r := range s.Options.Within {
			if r.Objective == objective.Name {
				within.Low = max(within.Low, *cmp.Or(r.Min, &within.Low))
				within.High = min(within.High, *cmp.Or(r.Max, &within.High))
			}
		}
		if within != Everything() {
			o.Within = append(o.Within, run.Range{Objective: objective.Name, Min: finite(within.Low), Max: finite(within.High)})
		}
	}
	return o
}

// Pieces joins the selected cells. A chain that the selection cuts in two gives
// two pieces, so they are numbered afresh.
func (s Selection) Pieces() (pieces []Piece) {
	for i, cell := range s.Cells {
		if len(cell.Corners) < 2 {
			continue
		}
		if last := len(pieces) - 1; last >= 0 && len(s.Objectives) == 2 && s.Cells[i-1].Piece == cell.Piece &&
			pieces[last].Corners[len(pieces[last].Corners)-1].At(cell.Corners[0].Objectives) {
			pieces[last].Corners = append(pieces[last].Corners, cell.Corners[1])
			continue
		}
		pieces = append(pieces, Piece{len(pieces) + 1, slices.Clone(cell.Corners)})
	}
	return pieces
}

// Extent returns the values that objective k takes in the selection.
func (s Selection) Extent(k int) Interval {
	extent := nothing()
	for p := range s.Solutions() {
		extent = extent.Including(p.Objectives[k])
	}
	return extent
}
