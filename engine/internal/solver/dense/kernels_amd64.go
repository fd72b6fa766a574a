//go:build !purego

package dense

import "golang.org/x/sys/cpu"

//nolint:unused // the assembly reads them
var (
	// Without these instructions each function below jumps to its twin in Go.
	hasAVX2        = cpu.X86.HasAVX2 && cpu.X86.HasFMA
	ratioConstants = [...]float64{pivotTolerance, tieBreak, noKey}
)

//go:noescape
func scale(dst, src []float64, f float64)

//go:noescape
func addScaled(dst, src []float64, f float64)

//go:noescape
func eliminate(cells, step []float64, c int)

//go:noescape
func copyLines(dst, src []float64, dstStride, srcStride int)

//go:noescape
func highest(d, lower, upper []float64) (sum, size float64)

//go:noescape
func ratios(keys, goal, line, span []float64, direction float64) float64

//go:noescape
func nextKey(keys []float64, after float64) float64

//go:noescape
func subtract(dst, src []uint64, use, guards *state, words int) int
