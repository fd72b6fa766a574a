package dense

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// The inputs are small whole numbers, so a fused multiply-add changes nothing.
func TestKernelsMatchTheirTwinsInGo(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	draw := func(n int) []float64 {
		values := make([]float64, n)
		for i := range values {
			values[i] = float64(random.IntN(9) - 4)
		}
		return values
	}
	for range 200 {
		n := lanes * (1 + random.IntN(6))
		a, b, c, column := draw(n), draw(n), draw(n), random.IntN(n)
		lines := draw(3 * (n + lanes))
		for name, kernel := range map[string][2]func(cells []float64) float64{
			"scale": {
				func(cells []float64) float64 { scale(cells[:n], a, -3); return 0 },
				func(cells []float64) float64 { scaleGo(cells[:n], a, -3); return 0 },
			},
			"addScaled": {
				func(cells []float64) float64 { addScaled(cells[:n], a, 2); return 0 },
				func(cells []float64) float64 { addScaledGo(cells[:n], a, 2); return 0 },
			},
			"eliminate": {
				func(cells []float64) float64 { eliminate(cells[:3*n], a, column); return 0 },
				func(cells []float64) float64 { eliminateGo(cells[:3*n], a, column); return 0 },
			},
			"copyLines": {
				func(cells []float64) float64 { copyLines(cells[:3*n], lines, n, n+lanes); return 0 },
				func(cells []float64) float64 { copyLinesGo(cells[:3*n], lines, n, n+lanes); return 0 },
			},
			"highest": {
				func(cells []float64) float64 { cells[0], cells[1] = highest(a, b, c); return 0 },
				func(cells []float64) float64 { cells[0], cells[1] = highestGo(a, b, c); return 0 },
			},
			"ratios and nextKey": {
				func(cells []float64) float64 { return nextKey(cells[:n], ratios(cells[:n], a, b, c, -1)) },
				func(cells []float64) float64 { return nextKeyGo(cells[:n], ratiosGo(cells[:n], a, b, c, -1)) },
			},
		} {
			got, want := slices.Clone(lines), slices.Clone(lines)
			if kernel[0](got) != kernel[1](want) || !slices.Equal(got, want) {
				t.Fatalf("%s differs on %v, %v, %v", name, a, b, c)
			}
		}
	}
}

func TestSubtractMatchesItsTwinInGo(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	states := make([]uint64, 800)
	for i := range states {
		states[i] = random.Uint64()
	}
	use := state(states)
	for words, guards := range map[int]state{lanes: {0, 1 << 63, 1 << 5, 1}, 2 * lanes: {0, 1 << 63, 7: 1 << 9}} {
		got, want := make([]uint64, len(states)), make([]uint64, len(states))
		got, want = got[:subtract(got, states, &use, &guards, words)], want[:subtractGo(want, states, &use, &guards, words)]
		if len(want) == 0 || len(want) == len(states) || !slices.Equal(got, want) {
			t.Errorf("%d words: got %v, want %v", words, got, want)
		}
	}
}
