package dense

import "math"

// The loops that take most of the time. Each has a twin in kernels_amd64.s.
// Every length is a positive multiple of lanes.
const lanes = 4

func padded(n int) int { return (max(n, 1) + lanes - 1) &^ (lanes - 1) }

// scaleGo sets dst to f·src.
func scaleGo(dst, src []float64, f float64) {
	for j, value := range src[:len(dst)] {
		dst[j] = f * value
	}
}

// addScaledGo adds f·src to dst.
func addScaledGo(dst, src []float64, f float64) {
	for j, value := range src[:len(dst)] {
		dst[j] += f * value
	}
}

// eliminateGo adds line[c]·step to each line of cells.
func eliminateGo(cells, step []float64, c int) {
	for at := 0; at < len(cells); at += len(step) {
		if f := cells[at+c]; f != 0 {
			addScaledGo(cells[at:at+len(step)], step, f)
		}
	}
}

// copyLinesGo fills each line of dst from the start of the same line of src.
func copyLinesGo(dst, src []float64, dstStride, srcStride int) {
	for i := range len(dst) / dstStride {
		copy(dst[i*dstStride:][:dstStride], src[i*srcStride:])
	}
}

// highestGo returns the greatest value of d·x for x between lower and upper,
// and the sum of the absolute terms that make it.
func highestGo(d, lower, upper []float64) (sum, size float64) {
	for j, value := range d {
		term := max(value*lower[j], value*upper[j])
		sum, size = sum+term, size+math.Abs(term)
	}
	return sum, size
}

// A key is a ratio with a column in its lowest bits, so that one minimum finds both.
const (
	columnMask = 1<<16 - 1
	noKey      = math.MaxFloat64
)

func key(ratio float64, column int) float64 {
	return math.Float64frombits(math.Float64bits(ratio)&^columnMask | uint64(column))
}

func columnOf(key float64) int { return int(math.Float64bits(key) & columnMask) }

// ratiosGo gives a key to each column that can move line in the given
// direction: what the goal loses for each unit of that movement. It returns the least.
func ratiosGo(keys, goal, line, span []float64, direction float64) float64 {
	for c := range keys {
		keys[c] = noKey
		if slope := direction * line[c]; slope > pivotTolerance && span[c] > 0 {
			keys[c] = key(max(-goal[c], tieBreak)/slope, c)
		}
	}
	return nextKeyGo(keys, 0)
}

// nextKeyGo returns the least key above after.
func nextKeyGo(keys []float64, after float64) float64 {
	least := noKey
	for _, key := range keys {
		if key > after && key < least {
			least = key
		}
	}
	return least
}

// subtractGo takes use from each state of src, copies those that keep their
// guards to dst, and returns their length. A state has so many words: one vector
// or two. Src is not empty, and dst is no shorter.
func subtractGo(dst, src []uint64, use, guards *state, words int) (length int) {
	for ; len(src) > 0; src = src[words:] {
		missing := uint64(0)
		for w, word := range src[:words] {
			word -= use[w]
			dst[length+w], missing = word, missing|guards[w]&^word
		}
		if missing == 0 {
			length += words
		}
	}
	return length
}
