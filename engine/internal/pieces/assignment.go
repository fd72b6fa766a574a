package pieces

import (
	"encoding/binary"
	"hash/fnv"
	"math"
	"sync/atomic"

	"paretoscope/engine/internal/solver"
)

// An assignment gives each integer column a value, and so leaves a linear program.
type assignment struct {
	columns []int32
	values  []float64
	hash    uint64
	known   atomic.Pointer[chain]
}

func (a *assignment) chain() chain { return *a.known.Load() }

// assignmentOf returns the integer values of x, and a key for them.
func assignmentOf(x []float64, columns []int32) (*assignment, string) {
	a := &assignment{columns: columns, values: make([]float64, len(columns))}
	var key []byte
	for i, column := range columns {
		a.values[i] = x[column]
		key = binary.AppendVarint(key, int64(x[column]))
	}
	hash := fnv.New64a()
	hash.Write(key)
	a.hash = hash.Sum64()
	a.known.Store(&chain{})
	return a, string(key)
}

// widestRange is the widest range of an integer column that a cut may hold as a big M.
const widestRange = 1e4

// excludable reports whether a cut can rule out the assignment and no other.
func (a *assignment) excludable(p *solver.Problem) bool {
	for i, column := range a.columns {
		lower, upper := p.Lower[column], p.Upper[column]
		if lower < a.values[i] && a.values[i] < upper && upper-lower > widestRange {
			return false
		}
	}
	return true
}

// A move says that a column is at least, or at most, a value.
type move struct {
	column int32
	to     float64
	up     bool
}

// exclude adds to p a no-good cut for each assignment: some column must leave its
// value. For a value at a bound, the distance from it is linear. One between its bounds
// takes two binary columns, which force a move up and a move down.
func exclude(p *solver.Problem, assignments []*assignment) {
	binaries := map[move]int32{}
	for _, a := range assignments {
		cut := solver.Row{Linear: solver.Linear{Whole: true}, Lower: 1, Upper: math.Inf(1)}
		add := func(column int32, sign float64) {
			cut.Columns, cut.Values = append(cut.Columns, column), append(cut.Values, sign)
		}
		for i, column := range a.columns {
			switch value, lower, upper := a.values[i], p.Lower[column], p.Upper[column]; {
			case lower == upper:
			case value == lower:
				add(column, 1)
				cut.Lower += value
			case value == upper:
				add(column, -1)
				cut.Lower -= value
			default:
				for _, m := range []move{{column, value + 1, true}, {column, value - 1, false}} {
					if _, ok := binaries[m]; !ok {
						binaries[m] = force(p, m)
					}
					add(binaries[m], 1)
				}
			}
		}
		p.Rows = append(p.Rows, cut)
	}
}

// force adds to p a binary column that forces a move, and returns it.
func force(p *solver.Problem, m move) int32 {
	binary, lower, upper := int32(len(p.Lower)), p.Lower[m.column], p.Upper[m.column]
	p.Lower, p.Upper, p.Integer = append(p.Lower, 0), append(p.Upper, 1), append(p.Integer, true)
	row := solver.Row{Linear: solver.Linear{Columns: []int32{m.column, binary}, Whole: true}}
	if m.up {
		row.Values, row.Lower, row.Upper = []float64{1, lower - m.to}, lower, math.Inf(1)
	} else {
		row.Values, row.Lower, row.Upper = []float64{1, upper - m.to}, math.Inf(-1), upper
	}
	p.Rows = append(p.Rows, row)
	return binary
}
