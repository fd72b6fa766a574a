package region

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"paretoscope/engine/internal/orthant"
)

// lowestUncovered lists the least vectors of a grid that no point is as good as.
func lowestUncovered(points [][]float64, objectives, side int) (corners [][]float64) {
	covered := func(v []float64) bool {
		return slices.ContainsFunc(points, func(z []float64) bool { return orthant.Reaches(z, v) })
	}
	var visit func(v []float64)
	visit = func(v []float64) {
		if len(v) < objectives {
			for x := range side {
				visit(append(slices.Clone(v), float64(x)))
			}
		} else if !covered(v) && !slices.ContainsFunc(corners, func(c []float64) bool { return orthant.Reaches(v, c) }) {
			corners = append(corners, v)
		}
	}
	visit(nil)
	return corners
}

// The grid is so small that most points tie, and some repeat or dominate others.
func TestTheRegionIsItsLargestBoxes(t *testing.T) {
	const side = 4
	for objectives := 2; objectives <= 5; objectives++ {
		rapid.Check(t, func(t *rapid.T) {
			each := func(x float64) []float64 { return slices.Repeat([]float64{x}, objectives) }
			region, _ := New[struct{}](each(0), each(side-1), each(1))
			var points [][]float64
			for range 12 {
				z := each(0)
				for k := range z {
					z[k] = float64(rapid.IntRange(-1, side-1).Draw(t, "value"))
				}
				points = append(points, z)
				region.Split(z, nil)

				var corners [][]float64
				for _, b := range region.Boxes() {
					corners = append(corners, b.Corner)
				}
				slices.SortFunc(corners, slices.Compare)
				if want := lowestUncovered(points, objectives, side); !slices.EqualFunc(corners, want, slices.Equal) {
					t.Fatalf("after %v the corners are %v, want %v", points, corners, want)
				}
			}
		})
	}
}
