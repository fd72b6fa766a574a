package state

import (
	"math"
	"slices"

	"paretoscope/engine/front"
	"paretoscope/engine/run"
)

// Measures say how well a run's points stand for the front.
type Measures struct {
	run.Quality
	// Hypervolume is a share of the box from the reference point to the best
	// value of each objective.
	Hypervolume float64
	Estimated   bool // Hypervolume comes from a sample
}

// referenceMargin puts the reference point this share of each range beyond the
// worst value, so that the ends of the front count too.
const referenceMargin = 0.1

// A Survey asks for the measures of some points, against the whole front if
// that is known. Answering can take seconds, so it is done on another thread,
// and both the survey and its answer are plain numbers that can travel there.
//
// It holds the number of objectives, the number of points, the points, and then
// the whole front. Larger is better in all of them.
type Survey []float64

// NewSurvey asks about a run. The whole front may be nil.
func NewSurvey(r, whole *Run) Survey {
	points := slices.Concat(r.Front.Points, r.Front.OpenCorners())
	if len(r.Objectives) > 2 { // Inform adds what lies under segments
		points = append(points, r.Front.samples()...)
	}
	s := Survey{float64(len(r.Objectives)), float64(len(points))}
	if whole != nil && whole.Status == run.Complete {
		points = slices.Concat(points, whole.Front.Points, whole.Front.samples())
	}
	for _, p := range points {
		for k, x := range p.Objectives {
			s = append(s, r.Objectives[k].Sense.Sign()*x)
		}
	}
	return s
}

// samples returns points all over the cells, about a hundredth of the ranges apart.
func (f *Front) samples() (points []Point) {
	along := func(a, b Point) []Point {
		steps := math.Ceil(100 * f.scaled(a.Objectives).distance(f.scaled(b.Objectives)))
		line := []Point{a}
		for step := 1.0; step <= steps; step++ {
			line = append(line, between(a, b, step/steps))
		}
		return line
	}
	for _, cell := range f.Cells() {
		first := cell.Corners[0]
		if len(cell.Corners) == 2 {
			points = append(points, along(first, cell.Corners[1])...)
		}
		for i := 2; i < len(cell.Corners); i++ {
			for _, p := range along(cell.Corners[i-1], cell.Corners[i]) {
				points = append(points, along(first, p)...)
			}
		}
	}
	return points
}

// Answer works out the measures, on raw values as the paper does.
func (s Survey) Answer() []float64 {
	all := slices.Collect(slices.Chunk([]float64(s[2:]), int(s[0])))
	points, whole := all[:int(s[1])], all[int(s[1]):]
	coverage := math.Inf(1)
	if len(whole) > 0 {
		coverage = front.Coverage(points, whole)
	}
	volume, exact := hypervolume(points, all, int(s[0]))
	return []float64{front.Uniformity(points), coverage, volume, map[bool]float64{true: 1}[exact]}
}

// hypervolume scales each of p objectives by its range among all.
func hypervolume(points, all [][]float64, p int) (share float64, exact bool) {
	reference, box := make([]float64, p), 1.0
	for k := range p {
		extent := nothing()
		for _, point := range all {
			extent = extent.Including(point[k])
		}
		reference[k] = extent.At(-referenceMargin)
		if extent.Low == extent.High {
			reference[k] -= max(1, math.Abs(extent.Low))
		}
		box *= extent.High - reference[k]
	}
	volume, exact := front.Hypervolume(points, reference)
	return volume / box, exact
}

// ReadAnswer turns a survey's answer into measures.
func ReadAnswer(answer []float64) *Measures {
	quality := run.Quality{Uniformity: finite(answer[0]), Coverage: finite(answer[1])}
	return &Measures{Quality: quality, Hypervolume: answer[2], Estimated: answer[3] == 0}
}

// Inform adds what the run itself knows, which takes precedence.
func (m *Measures) Inform(r *Run) *Measures {
	if r.Quality != nil {
		m.Quality = *r.Quality
	} else if r.Status == run.Complete {
		m.Coverage = new(0.0)
	}
	cells := r.Front.Cells()
	if len(cells) == 0 {
		return m
	}
	m.Uniformity = nil // the points of a piece lie arbitrarily close
	if len(r.Objectives) > 2 {
		m.Estimated = true
		return m
	}
	for _, segment := range cells { // each adds the triangle between it and its ends' staircase
		side := r.Front.scaled(segment.Corners[0].Objectives).minus(r.Front.scaled(segment.Corners[1].Objectives))
		m.Hypervolume += math.Abs(side[0]*side[1]) / 2 / ((1 + referenceMargin) * (1 + referenceMargin))
	}
	return m
}

func finite(x float64) *float64 {
	if math.IsInf(x, 0) {
		return nil
	}
	return &x
}
