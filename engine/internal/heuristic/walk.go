package heuristic

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"paretoscope/engine/internal/orthant"
	"paretoscope/engine/internal/solver"
)

const (
	// walkWork is how many coefficients one walk may look at: some 30 ms.
	walkWork = 6_000_000
	// sampled is the most moves that one step compares.
	sampled = 60
	// One in randomMoves of the moves that mend a row is drawn at random, which breaks cycles.
	randomMoves = 200
	// A walk starts from one of the best walkStarts solutions for its sum, and knows the best walkRivals.
	walkStarts, walkRivals = 8, 200
)

// walk is a local search with row weights, after Gao, Yao, Weise and Li (2015),
// for any pure-integer model. It moves one column by 1 at a time. While a known solution
// is as good in every objective, it makes the move that improves a weighted sum at the least
// harm to the rows; otherwise it mends a broken row, and the rows still broken gain weight.
// So it follows the front, hollows included, and every solution that it meets there is new.
func (s *searcher) walk(weights []float64) bool {
	p := s.problem()
	if s.walker == nil {
		for j, integer := range p.Integer {
			if !integer && p.Lower[j] != p.Upper[j] {
				return false
			}
		}
		s.walker = newWalker(p, s.random)
	}
	var start []float64
	if best := s.best(weights, 1+s.random.IntN(walkStarts)); best != nil {
		start = best[len(best)-1]
	}
	w, rivals := s.walker, s.ranked(weights)
	w.reset(costs(p, weights), start, valuesOf(rivals[:min(len(rivals), walkRivals)]))
	var last []float64
	for ; w.work < walkWork; w.work += 10 {
		if w.broken.size() == 0 && !w.matched() {
			w.record()
			if last = append(last[:0], w.x...); start != nil { // from nothing, all but the last are far from the front
				s.offer(slices.Clone(last))
			}
		}
		if w.matched() && !w.improve() && w.broken.size() == 0 {
			break
		}
		if w.gaining.size() == 0 || !w.matched() {
			w.mend()
		}
	}
	if start == nil && last != nil {
		s.offer(last)
	}
	return true
}

type entry struct {
	row   int32
	value float64
}

type walker struct {
	*solver.Problem
	random  *rand.Rand
	entries [][]entry // by column
	// unit is the weight at which each row starts: one over its mean coefficient.
	unit []float64
	// gains holds each objective's coefficient for every column.
	gains [][]float64

	costs, x, activity, weight []float64
	dust                       float64
	// z holds the objectives' values, and rivals those of the solutions to beat.
	z      []float64
	rivals [][]float64
	// broken holds rows, and gaining the columns that can move so that the sum gains.
	broken, gaining indexSet
	// moved is the step at which each column last moved, and way which way it did.
	moved      []int
	way        []float64
	step, work int
}

func newWalker(p *solver.Problem, random *rand.Rand) *walker {
	n, m := len(p.Lower), len(p.Rows)
	w := &walker{
		Problem: p, random: random, entries: make([][]entry, n), unit: make([]float64, m),
		x: make([]float64, n), activity: make([]float64, m), weight: make([]float64, m), moved: make([]int, n), way: make([]float64, n),
		z: make([]float64, len(p.Objectives)), broken: newIndexSet(m), gaining: newIndexSet(n),
	}
	for k := range p.Objectives {
		alone := make([]float64, len(p.Objectives))
		alone[k] = 1
		w.gains = append(w.gains, costs(p, alone))
	}
	for i, row := range p.Rows {
		sum := 0.0
		for at, j := range row.Columns {
			w.entries[j] = append(w.entries[j], entry{int32(i), row.Values[at]})
			sum += math.Abs(row.Values[at])
		}
		w.unit[i] = float64(len(row.Columns)) / cmp.Or(sum, 1)
	}
	return w
}

// reset starts from a solution or, if that is nil, from the values nearest 0.
func (w *walker) reset(costs, start []float64, rivals [][]float64) {
	w.costs, w.rivals, w.work = costs, rivals, 0
	for j := range w.x {
		if w.x[j] = min(max(0, w.Lower[j]), w.Upper[j]); start != nil {
			w.x[j] = start[j]
		}
		w.gaining.set(j, w.canGain(j))
	}
	for k := range w.Objectives {
		w.z[k] = w.Objectives[k].At(w.x)
	}
	w.dust = 1e-9 * max(slices.Max(costs), -slices.Min(costs))
	copy(w.weight, w.unit)
	for i := range w.Rows {
		w.activity[i] = w.Rows[i].At(w.x)
		w.broken.set(i, w.violation(i, w.activity[i]) > 0)
	}
}

// matched reports whether a rival is as good as the present values. That one is tried first the next time.
func (w *walker) matched() bool {
	i := slices.IndexFunc(w.rivals, func(z []float64) bool { return orthant.Reaches(z, w.z) })
	if i < 0 {
		w.work += len(w.rivals)
		return false
	}
	w.rivals[0], w.rivals[i], w.work = w.rivals[i], w.rivals[0], w.work+i
	return true
}

// record makes a rival of the present values, a hair better so that rounding errors do not beat it.
func (w *walker) record() {
	z := slices.Clone(w.z)
	for k := range z {
		z[k] += 1e-12 * math.Abs(z[k])
	}
	w.rivals = append(slices.DeleteFunc(w.rivals, func(rival []float64) bool { return orthant.Reaches(z, rival) }), z)
}

func (w *walker) canMove(j int, way float64) bool {
	return w.x[j]+way >= w.Lower[j] && w.x[j]+way <= w.Upper[j]
}

func (w *walker) canGain(j int) bool {
	return w.costs[j] != 0 && w.canMove(j, math.Copysign(1, w.costs[j]))
}

func (w *walker) violation(i int, activity float64) float64 {
	if row := &w.Rows[i]; activity < row.Lower {
		return row.Lower - activity
	} else if activity > row.Upper {
		return activity - row.Upper
	}
	return 0
}

// relief is how much a move lessens the rows' weighted violation.
func (w *walker) relief(j int, way float64) (sum float64) {
	for _, e := range w.entries[j] {
		i := int(e.row)
		sum += w.weight[i] * (w.violation(i, w.activity[i]) - w.violation(i, w.activity[i]+way*e.value))
	}
	w.work += len(w.entries[j]) + 1
	return sum
}

func (w *walker) move(j int, way float64) {
	w.step++
	w.x[j], w.moved[j], w.way[j] = w.x[j]+way, w.step, way
	for k, gains := range w.gains {
		w.z[k] += way * gains[j]
	}
	w.gaining.set(j, w.canGain(j))
	for _, e := range w.entries[j] {
		i := int(e.row)
		w.activity[i] += way * e.value
		w.broken.set(i, w.violation(i, w.activity[i]) > 0)
	}
}

// A choice keeps the best move so far. Of equals it takes the column that has rested longest.
type choice struct {
	column     int
	way, score float64
}

func (w *walker) consider(c *choice, j int, way, score float64) {
	const tenure = 3
	if w.way[j] == -way && w.step-w.moved[j] < tenure { // it would undo a recent move
		score = -math.MaxFloat64
	}
	if c.column < 0 || score > c.score || score == c.score && w.moved[j] < w.moved[c.column] {
		*c = choice{j, way, score}
	}
}

// sample calls visit with all the numbers below n, or with some at random.
func (w *walker) sample(n int, visit func(int)) {
	w.work += min(n, sampled)
	for i := range min(n, sampled) {
		if n > sampled {
			i = w.random.IntN(n)
		}
		visit(i)
	}
}

// improve raises the sum, and reports whether any move could.
func (w *walker) improve() bool {
	c := choice{column: -1}
	w.sample(w.gaining.size(), func(i int) {
		j := w.gaining.members[i]
		way := math.Copysign(1, w.costs[j])
		w.consider(&c, j, way, w.relief(j, way)/math.Abs(w.costs[j]))
	})
	if c.column >= 0 {
		w.move(c.column, c.way)
	}
	return c.column >= 0
}

// mend makes the move that relieves a broken row at the least cost.
func (w *walker) mend() {
	if w.broken.size() == 0 {
		return
	}
	i := w.broken.members[w.random.IntN(w.broken.size())]
	row, c := &w.Rows[i], choice{column: -1}
	atRandom := w.random.IntN(randomMoves) == 0
	w.sample(len(row.Columns), func(at int) {
		j, way := int(row.Columns[at]), math.Copysign(1, row.Values[at]*(row.Lower-w.activity[i]))
		switch {
		case !w.canMove(j, way):
		case atRandom:
			w.consider(&c, j, way, w.random.Float64())
		default:
			w.consider(&c, j, way, w.relief(j, way)/max(-way*w.costs[j], 1e6*w.dust, math.SmallestNonzeroFloat64))
		}
	})
	if c.column >= 0 {
		w.move(c.column, c.way)
	}
	for _, i := range w.broken.members {
		w.weight[i] += w.unit[i]
	}
	w.work += w.broken.size()
}

// An indexSet is a set of small numbers, whose members can be drawn at random.
type indexSet struct {
	members []int
	place   []int // from 1, or 0 for no member
}

func newIndexSet(n int) indexSet { return indexSet{place: make([]int, n)} }

func (s *indexSet) size() int { return len(s.members) }

func (s *indexSet) set(i int, member bool) {
	switch at := s.place[i]; {
	case member && at == 0:
		s.members = append(s.members, i)
		s.place[i] = len(s.members)
	case !member && at > 0:
		last := s.members[len(s.members)-1]
		s.members[at-1], s.place[last] = last, at
		s.members, s.place[i] = s.members[:len(s.members)-1], 0
	}
}
