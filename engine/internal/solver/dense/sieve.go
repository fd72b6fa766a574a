package dense

import (
	"math"
	"math/bits"
	"slices"
)

// A state is a partial solution. Its first word records the values chosen so far.
// The others hold the slack of each inequality in a bit field with a guard bit
// above it, so that one subtraction updates all of them and a missing guard shows
// a violation. Lists keep only the first half of each state if that holds every field.
type state [2 * lanes]uint64

const (
	choiceWord = 0
	// An inequality gets as many bits of precision as half a state has room for, within these.
	leastBits, mostBits = 11, 31
)

// A sieve lists the whole-number solutions of a few inequalities in a few
// columns. It fixes one column after another in all partial solutions at once,
// and drops those that violate an inequality. Each costs about a nanosecond,
// and no branch that the processor could mispredict.
//
// An inequality reads Σ coefficient·distance ≤ room, where a distance is how far a
// column is from the bound that suits the inequality. Coefficients are rounded
// down, so no solution is dropped, though a near miss may be kept.
type sieve struct {
	columns       []freeColumn
	start, guards state
	// word and shift are where the next field goes, and choiceShift the next choice.
	word, shift, choiceShift uint
	fieldBits                uint64
	lists                    [2][]uint64
}

type freeColumn struct {
	index int
	span  float64
	// first and last are the distances from the lower bound that no inequality rules out alone.
	first, last float64
	// uses are the slacks that a step away from the lower bound uses up, and one from the upper.
	uses        [2]state
	shift, mask uint64 // of its choice
}

// distance returns how far the column is from its lower bound, given a solution's choices.
func (c *freeColumn) distance(choices uint64) float64 {
	return float64(int64(choices >> (c.shift & 63) & c.mask))
}

// reset empties the sieve, for about so many inequalities.
func (v *sieve) reset(inequalities int) {
	perWord := (inequalities + lanes - 2) / (lanes - 1)
	*v = sieve{
		columns: v.columns[:0], lists: v.lists, word: choiceWord + 1,
		fieldBits: uint64(min(max(64/perWord-1, leastBits), mostBits)),
	}
}

// addColumn says false if a state cannot record one more choice.
func (v *sieve) addColumn(index int, span float64) bool {
	width := uint(bits.Len64(uint64(int64(span))))
	v.columns = append(v.columns, freeColumn{})
	c := &v.columns[len(v.columns)-1]
	c.index, c.span, c.last, c.shift, c.mask = index, span, span, uint64(v.choiceShift), 1<<width-1
	v.choiceShift += width
	return v.choiceShift <= 64
}

// addInequality keeps sign·terms within room of its least value. The terms are
// multiples of unit. It says false if a state has no field left.
func (v *sieve) addInequality(terms []term, sign, room, unit float64) bool {
	// A power of two keeps the products exact, and brings room below 1<<fieldBits.
	exponent := math.Float64bits(max(room, 0x1p-200)) >> 52
	scale := min(1/unit, math.Float64frombits((2*1023+v.fieldBits-1-exponent)<<52))
	amount := uint64(int64(room * scale))
	width := uint(bits.Len64(amount))
	if v.shift+width >= 64 {
		v.word, v.shift = v.word+1, 0
	}
	if v.word >= uint(len(v.start)) {
		return false
	}
	word, shift := v.word, v.shift&63
	v.guards[word] |= 1 << width << shift
	v.start[word] |= (1<<width | amount) << shift
	v.shift += width + 1
	for _, t := range terms {
		c, use := &v.columns[t.index], math.Abs(t.value)
		side := math.Float64bits(sign*t.value) >> 63
		if use*c.span > room { // so that no field loses more in one step than it holds at first
			steps := math.Floor(room / use)
			if side == 0 {
				c.last = min(c.last, steps)
			} else {
				c.first = max(c.first, c.span-steps)
			}
			use = min(use, room)
		}
		c.uses[side][word] |= uint64(int64(use*scale)) << shift
	}
	return true
}

// run returns the choices of the solutions, and the steps that it took: one for
// each half of a state. It gives up after more than limit steps.
func (v *sieve) run(limit int) (solutions []uint64, steps int) {
	words := padded(int(v.word) + 1)
	list, next := v.lists[0][:0], v.lists[1]
	list = append(list, v.start[:words]...)
	var use state
	for k := 0; k < len(v.columns) && len(list) > 0 && steps <= limit; k++ {
		c := &v.columns[k]
		next = next[:0]
		for distance, last := int64(c.first), int64(c.last); distance <= last; distance++ {
			if steps += len(list)/lanes + 4; steps > limit {
				break
			}
			a, b := uint64(distance), uint64(int64(c.span)-distance)
			for w := choiceWord + 1; w < words; w++ {
				use[w] = a*c.uses[0][w] + b*c.uses[1][w]
			}
			use[choiceWord] = -(a << (c.shift & 63))
			next = slices.Grow(next, len(list))
			next = next[:len(next)+subtract(next[len(next):cap(next)], list, &use, &v.guards, words)]
		}
		list, next = next, list
	}
	v.lists = [2][]uint64{list, next}
	if steps > limit {
		return nil, steps
	}
	solutions = list[:len(list)/words]
	for i := range solutions {
		solutions[i] = list[i*words+choiceWord]
	}
	return solutions, steps
}
