// Package gap measures how far known solutions can be from the front: by how
// much of their own range a non-dominated point could beat each of them in some
// objective. Everything here maximises.
package gap

import (
	"math"
	"math/rand/v2"
	"slices"

	"paretoscope/engine/internal/program"
	"paretoscope/engine/internal/region"
)

// A Space is what is proven about where solutions lie.
type Space struct {
	Scales []program.Scale
	// Floor and Cap bound the points that matter.
	Floor, Cap []float64
	// Excluded reports whether no solution reaches z, which may hold -Inf.
	Excluded func(z []float64) bool
}

// Ranges returns each objective's range over the points.
func Ranges(points [][]float64) []float64 {
	ranges := make([]float64, len(points[0]))
	for k := range ranges {
		low, high := math.Inf(1), math.Inf(-1)
		for _, z := range points {
			low, high = min(low, z[k]), max(high, z[k])
		}
		ranges[k] = high - low
	}
	return ranges
}

// noiseMargin keeps the least gain in a continuous objective above what a proof can resolve.
const noiseMargin = 4

// Gain returns the least gain in objective k, from a value near z, that is more than allowed.
func Gain(scale *program.Scale, z, allowed float64) float64 {
	if scale.Whole {
		return math.Floor(allowed) + 1
	}
	return max(allowed, noiseMargin*scale.Noise(z))
}

const (
	// Any subset of the solutions proves a gap, so large sets are thinned to
	// about this many boxes, which keeps the measure cheap.
	maxBoxes = 5000
	// widest is the largest share that is worth reporting.
	widest = 10.0
	// precision is how far above the truth a share may come out, as a ratio.
	precision = 1.01
	finest    = 1e-7
)

// Share returns the proven gap of a set of solutions, or false if there is none yet.
// A point that beats each of them by more than a share lies in a box of their
// search region, moved up by that share. So it holds once all those are excluded.
func (s Space) Share(points [][]float64) (share float64, proven bool) {
	if len(points) == 0 {
		return 0, false
	}
	ranges := Ranges(points)
	for _, b := range Boxes(s.Scales, points) {
		if s.holds(b, ranges, share) {
			continue
		}
		if !s.holds(b, ranges, widest) {
			return 0, false
		}
		low, high := max(share, finest), widest
		for high > precision*low {
			if middle := math.Sqrt(low * high); s.holds(b, ranges, middle) {
				high = middle
			} else {
				low = middle
			}
		}
		share = high
	}
	return share, true
}

// A Box is a gap between some points, or beyond them.
type Box = region.Box[struct{}]

// Boxes returns the search region of the points, or of enough of them. The boxes
// come in a random order, so that few of them raise the greatest share so far.
func Boxes(scales []program.Scale, points [][]float64) []*Box {
	n := len(scales)
	steps := make([]float64, n)
	for k := range steps {
		steps[k] = Gain(&scales[k], points[0][k], 0)
	}
	open, _ := region.New[struct{}](slices.Repeat([]float64{math.Inf(-1)}, n), slices.Repeat([]float64{math.Inf(1)}, n), steps)
	random, count := rand.New(rand.NewPCG(1, 1)), 1
	for _, i := range random.Perm(len(points)) {
		gone, added := open.Split(points[i], nil)
		if count += len(added) - len(gone); count > maxBoxes {
			break
		}
	}
	boxes := open.Boxes()
	random.Shuffle(len(boxes), func(i, j int) { boxes[i], boxes[j] = boxes[j], boxes[i] })
	return boxes
}

// holds reports whether nothing that matters beats a box's defining points by more than the share.
func (s Space) holds(b *Box, ranges []float64, share float64) bool {
	z := slices.Clone(s.Floor)
	for k, p := range b.Defining {
		if p == nil {
			continue
		}
		if z[k] = max(z[k], p.Z[k]+Gain(&s.Scales[k], p.Z[k], share*ranges[k])); z[k] > s.Cap[k] {
			return true
		}
	}
	return s.Excluded(z)
}
