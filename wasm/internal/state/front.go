package state

import (
	"encoding/binary"
	"math"
	"slices"

	"paretoscope/engine/model"
	"paretoscope/engine/run"
)

// A Front holds what a run has found.
type Front struct {
	// Points holds the candidates too, all in the order of their arrival.
	Points []Point
	// Extent holds the values that each objective takes. It is nil without points.
	Extent []Interval

	objectives []run.Objective
	index      map[string]int
	candidates int
	pieces     map[int][]Point // the corners, by the piece's id
	derived    derived
}

// derived is what is worked out from a front when it is first wanted, and
// forgotten when the front changes.
type derived struct {
	ascending  map[int][]int // by objective
	pieces     memo[bool, []Piece]
	cells      memo[bool, []Cell]
	stretches  memo[bool, []Stretch]
	knees      memo[bool, [][]float64]
	switches   memo[*model.Model, []Switch]
	spans      memo[string, Interval]
	tally      memo[tallyKey, Tally]
	wholeTally memo[*model.Model, Tally]
	cost       memo[costKey, Cost]
}

// A memo keeps the result for the last key.
type memo[K comparable, V any] struct {
	key   K
	value V
	known bool
}

func (m *memo[K, V]) get(key K, work func() V) V {
	if !m.known || m.key != key {
		m.value = work()
		m.key, m.known = key, true
	}
	return m.value
}

func keyOf(objectives []float64) string {
	key := make([]byte, 0, 8*model.MaxObjectives)
	for _, x := range objectives {
		key = binary.LittleEndian.AppendUint64(key, math.Float64bits(x+0)) // adding 0 turns -0 into 0
	}
	return string(key)
}

// add takes a point that it has only once, since a stream may start again. A
// proven point takes the place of a candidate.
func (f *Front) add(points []Point) {
	if f.index == nil {
		f.index = map[string]int{}
	}
	f.derived = derived{}
	for _, p := range points {
		key := keyOf(p.Objectives)
		i, known := f.index[key]
		if known && !f.Points[i].Candidate || len(p.Objectives) != len(f.objectives) {
			continue
		}
		if p.decoded == nil {
			p.decoded = new([]Amount)
		}
		if p.Candidate {
			f.candidates++
		}
		if known {
			f.Points[i] = p
			f.candidates--
			continue
		}
		f.index[key] = len(f.Points)
		f.Points = append(f.Points, p)
		f.extend(p)
	}
}

func (f *Front) extend(p Point) {
	for k, x := range p.Objectives {
		if len(f.Extent) == k {
			f.Extent = append(f.Extent, Interval{x, x})
		}
		f.Extent[k] = f.Extent[k].Including(x)
	}
}

// drop removes the candidates, or else the proven points, that have these values.
func (f *Front) drop(objectives [][]float64, candidates bool) {
	leaving := map[int]bool{}
	for _, z := range objectives {
		if i, ok := f.index[keyOf(z)]; ok && f.Points[i].Candidate == candidates {
			leaving[i] = true
		}
	}
	if len(leaving) > 0 {
		f.keep(func(i int) bool { return !leaving[i] })
	}
}

func (f *Front) keep(stays func(i int) bool) {
	kept := make([]Point, 0, len(f.Points))
	for i, p := range f.Points {
		if stays(i) {
			kept = append(kept, p)
		}
	}
	*f = Front{objectives: f.objectives, pieces: f.pieces}
	f.add(kept)
	for _, corners := range f.pieces {
		for _, c := range corners {
			f.extend(c)
		}
	}
}

// Proven counts the points that are not candidates.
func (f *Front) Proven() int { return len(f.Points) - f.candidates }

// Candidates counts the points that are not proven.
func (f *Front) Candidates() int { return f.candidates }

// Find returns the solution with these objective values, which may lie on a piece.
func (f *Front) Find(objectives []float64) (Point, bool) {
	if i, ok := f.index[keyOf(objectives)]; ok {
		return f.Points[i], true
	}
	for _, cell := range f.CellsAt(objectives) {
		if p, _ := cell.Nearest(f.scaled, f.scaled(objectives)); !cell.endsAt(objectives) {
			p.Objectives, p.Open = objectives, false
			return p, true
		}
	}
	return Point{}, false
}

// Span returns the values that a variable takes.
func (f *Front) Span(name string) Interval {
	return f.derived.spans.get(name, func() Interval {
		span := nothing()
		for _, p := range f.Points {
			span = span.Including(p.Value(name))
		}
		for _, p := range f.OpenCorners() {
			span = span.Including(p.Value(name))
		}
		return span
	})
}

// Merit says how good a value of objective k is, from 0 for the front's worst
// to 1 for its best.
func (f *Front) Merit(k int, x float64) float64 {
	switch extent := f.Extent[k]; {
	case extent.Low == extent.High:
		return 1
	case f.objectives[k].Sense == model.Minimize:
		return 1 - extent.Share(x)
	default:
		return extent.Share(x)
	}
}

// Best returns the front's best value of objective k.
func (f *Front) Best(k int) float64 {
	if f.objectives[k].Sense == model.Minimize {
		return f.Extent[k].Low
	}
	return f.Extent[k].High
}

// sortedBy returns the points' indices, by increasing objective k. Ties go by
// the other objectives, so that every viewer sees one order.
func (f *Front) sortedBy(k int) []int {
	if f.derived.ascending[k] != nil {
		return f.derived.ascending[k]
	}
	order := make([]int, len(f.Points))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int {
		a, b := f.Points[i].Objectives, f.Points[j].Objectives
		if a[k] != b[k] {
			return int(math.Copysign(1, a[k]-b[k]))
		}
		return slices.Compare(a, b)
	})
	if f.derived.ascending == nil {
		f.derived.ascending = map[int][]int{}
	}
	f.derived.ascending[k] = order
	return order
}
