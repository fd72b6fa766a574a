package dense

import "math"

// A domain holds the bounds of the variables, which are the n columns and then
// the rows. All its arithmetic is on whole numbers, and exact.
type domain struct {
	n            int
	rows         []row
	occurrences  [][]term
	farthest     float64
	lower, upper []float64

	trail  []change // for backtracking
	queue  []int32  // rows whose columns have changed
	queued []bool
	work   int
}

// A change remembers the bounds that a column had.
type change struct {
	column       int
	lower, upper float64
}

// keepExact drops the columns' bounds that lie beyond farthest, where sums
// might round. The search only starts once the rows have implied nearer ones.
// It says false if a column lies out there altogether.
func (d *domain) keepExact(farthest float64) bool {
	d.farthest = farthest
	for j := range d.n {
		if d.lower[j] > farthest || d.upper[j] < -farthest {
			return false
		}
		if d.lower[j] < -farthest {
			d.lower[j] = math.Inf(-1)
		}
		if d.upper[j] > farthest {
			d.upper[j] = math.Inf(1)
		}
	}
	return true
}

// narrow gives column j tighter bounds.
func (d *domain) narrow(j int, lower, upper float64) {
	raised, lowered := lower > d.lower[j], upper < d.upper[j]
	d.trail = append(d.trail, change{j, d.lower[j], d.upper[j]})
	d.lower[j], d.upper[j] = lower, upper
	d.work += 3 * len(d.occurrences[j])
	for _, t := range d.occurrences[j] {
		rises, falls := raised, lowered
		if t.value < 0 {
			rises, falls = falls, rises
		}
		v := d.n + int(t.index)
		if (rises && d.upper[v] < math.MaxFloat64 || falls && d.lower[v] > -math.MaxFloat64) && !d.queued[t.index] {
			d.queued[t.index], d.queue = true, append(d.queue, t.index)
		}
	}
}

// undo takes back every change since the trail had the given length.
func (d *domain) undo(length int) {
	for i := len(d.trail) - 1; i >= length; i-- {
		c := &d.trail[i]
		d.lower[c.column], d.upper[c.column] = c.lower, c.upper
	}
	d.trail = d.trail[:length]
}

// propagate draws the consequences of changes, and says false at a contradiction.
func (d *domain) propagate() bool {
	feasible := true
	for done := 0; done < len(d.queue); { // the queue grows meanwhile
		i := d.queue[done]
		d.queued[i] = false
		done++
		// Rows such as x < y < x could go on for as long as the bounds are wide.
		feasible = feasible && (done > 4*len(d.rows) || d.propagateRow(int(i)))
	}
	d.queue = d.queue[:0]
	return feasible
}

// propagateAll propagates the rows from first on, a few times over.
func (d *domain) propagateAll(first int) bool {
	for v := range d.lower {
		if d.lower[v] > d.upper[v] {
			return false
		}
	}
	for range 4 {
		before, feasible := len(d.trail), true
		for i := first; i < len(d.rows) && feasible; i++ {
			feasible = d.propagateRow(i)
		}
		if !d.propagate() || !feasible {
			return false
		}
		if len(d.trail) == before {
			break
		}
		first = 0
	}
	return true
}

// propagateRow keeps each column of row i within the room that the others leave it.
func (d *domain) propagateRow(i int) bool {
	r := &d.rows[i]
	d.work += 4 * len(r.Columns)
	least, most := r.Range(d.lower, d.upper)
	rise, fall := d.upper[d.n+i]-least, most-d.lower[d.n+i]
	if rise < 0 || fall < 0 {
		return false
	}
	for k, j := range r.Columns {
		a, up, down := r.Values[k], rise, fall
		if a < 0 {
			a, up, down = -a, down, up
		}
		lower, upper := d.lower[j], d.upper[j]
		if reach := a * (upper - lower); reach <= up && reach <= down {
			continue
		}
		if bound := d.lower[j] + math.Floor(up/a); bound < upper && math.Abs(bound) <= d.farthest {
			upper = bound
		}
		if bound := d.upper[j] - math.Floor(down/a); bound > lower && math.Abs(bound) <= d.farthest {
			lower = bound
		}
		if lower > upper {
			return false
		}
		if lower != d.lower[j] || upper != d.upper[j] {
			d.narrow(int(j), lower, upper)
		}
	}
	return true
}

// An extent says how far a variable can go.
type extent struct {
	least, most float64
	// size bounds the sum of its absolute terms.
	size float64
	// binds says that a row can be broken.
	binds bool
}

// measure appends the extents of the variables that have none yet. It returns
// nil if a column is unbounded.
func (d *domain) measure(extents []extent) []extent {
	for j := len(extents); j < d.n; j++ {
		e := extent{least: d.lower[j], most: d.upper[j], size: max(-d.lower[j], d.upper[j])}
		if e.size > d.farthest {
			return nil
		}
		extents = append(extents, e)
	}
	for _, r := range d.rows[len(extents)-d.n:] {
		var e extent
		e.least, e.most = r.Range(d.lower, d.upper)
		for k, j := range r.Columns {
			e.size += math.Abs(r.Values[k]) * extents[j].size
		}
		extents = append(extents, e)
	}
	return extents
}
