//go:build !amd64 || purego

package dense

func scale(dst, src []float64, f float64)           { scaleGo(dst, src, f) }
func addScaled(dst, src []float64, f float64)       { addScaledGo(dst, src, f) }
func eliminate(cells, step []float64, c int)        { eliminateGo(cells, step, c) }
func nextKey(keys []float64, after float64) float64 { return nextKeyGo(keys, after) }

func highest(d, lower, upper []float64) (sum, size float64) { return highestGo(d, lower, upper) }

func copyLines(dst, src []float64, dstStride, srcStride int) {
	copyLinesGo(dst, src, dstStride, srcStride)
}

func ratios(keys, goal, line, span []float64, direction float64) float64 {
	return ratiosGo(keys, goal, line, span, direction)
}

func subtract(dst, src []uint64, use, guards *state, words int) int {
	return subtractGo(dst, src, use, guards, words)
}
