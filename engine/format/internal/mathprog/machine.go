package mathprog

import (
	"context"
	"fmt"
	"math/rand/v2"

	"paretoscope/engine/format/internal/builder"
	"paretoscope/engine/format/internal/source"
)

// The limits that keep an expansion within about a minute and a gigabyte, beside
// those on the size of any model.
const (
	maxSteps   = 2_000_000_000 // one for each index, operator and subscript
	maxBytes   = 512 << 20     // of the sets, parameters, strings and expressions that are kept
	maxSetSize = 10_000_000
	maxDepth   = 500 // of expressions within expressions, and of values that wait for others

	checkEvery = 1 << 16 // steps
	// An expansion that is within loops over hopelessIndices at each of hopelessChecks
	// checks in a row is refused without waiting for maxSteps.
	hopelessIndices = 1e11
	hopelessChecks  = 64
)

// A failure carries an error out of the closures, to the one place that recovers it.
type failure struct{ err error }

// A place is an offset in the model or in one of its data files.
type place struct {
	file *source.File
	at   int
}

func (p place) fail(format string, args ...any) {
	panic(failure{p.file.Errorf(p.at, format, args...)})
}

// A machine is the state that a model's compiled expressions share.
type machine struct {
	symbolTable
	expansion
	ctx    context.Context
	out    *builder.Builder
	random *rand.Rand

	slots []atom // the value of each dummy index
	stack []atom // subscripts that are being looked up

	// subject is the statement at work, for messages.
	subject *object

	steps, nextCheck     int64
	indices              float64 // the product of the sizes of the loops at work
	hopeless, hopelessAt int     // checks in a row within such loops, and where the innermost is
	depth                int
	kept                 int // bytes
}

func newMachine(ctx context.Context, out *builder.Builder) *machine {
	return &machine{ctx: ctx, out: out, indices: 1, symbolTable: symbolTable{byText: map[string]atom{}, byNumber: map[float64]atom{}}}
}

// fail ends the expansion at an offset in the model, and says which member it had reached.
func (m *machine) fail(at int, format string, args ...any) {
	m.failAt(m.place(at), format, args...)
}

func (m *machine) failAt(where place, format string, args ...any) {
	message := fmt.Sprintf(format, args...)
	if o := m.subject; o != nil && o.dimension() > 0 {
		message += " (in " + m.showMember(o.name, o.domain.appendKey(m, nil)) + ")"
	}
	where.fail("%s", message)
}

func (m *machine) place(at int) place { return place{m.out.File, at} }

// step counts a unit of work, and now and then checks the limits and the context.
func (m *machine) step(at int) {
	if m.steps++; m.steps >= m.nextCheck {
		m.check(at)
	}
}

func (m *machine) check(at int) {
	m.nextCheck = m.steps + checkEvery
	if err := m.ctx.Err(); err != nil {
		panic(failure{err})
	}
	if m.hopeless++; m.indices < hopelessIndices {
		m.hopeless = 0
	}
	switch {
	case m.hopeless > hopelessChecks:
		m.refuseIndices(m.hopelessAt, m.indices)
	case m.steps > maxSteps:
		m.place(at).fail("expanding the model takes more than the limit of %d steps; index over smaller or sparser sets", int64(maxSteps))
	case m.kept+m.bytes > maxBytes:
		m.place(at).fail("the model's sets, parameters and expressions need more than the limit of %d MB", maxBytes>>20)
	case m.nonzeros+len(m.terms) > 2*source.MaxNonzeros:
		m.refuseSize(at, source.MaxNonzeros, "nonzeros")
	}
}

func (m *machine) refuseIndices(at int, count float64) {
	m.place(at).fail("this runs over about %.2g indices, which is too many to expand; index over smaller or sparser sets", count)
}

func (m *machine) refuseSize(at, limit int, what string) {
	m.place(at).fail("the model has more than the limit of %d %s", limit, what)
}

// checkSetSize refuses a set that is, or would be, too large to hold.
func (m *machine) checkSetSize(at int, size float64, dimension int) {
	if limit := min(maxSetSize, 4*maxSetSize/max(dimension, 1)); size > float64(limit) {
		m.place(at).fail("this set has %.3g members or more, and the limit is %d", size, limit)
	}
}

// once returns a function that computes a value at its first call, and then remembers it.
func once[T any](m *machine, compute func() T) func() T {
	var value T
	known := false
	return func() T {
		if !known {
			outer := m.indices
			m.indices = 1
			value, known = compute(), true
			m.indices = outer
		}
		return value
	}
}

// pushKey puts the values of subscripts on the stack, and returns them. The caller pops them.
func (m *machine) pushKey(subscripts []*expr) []atom {
	base := len(m.stack)
	for _, s := range subscripts {
		var a atom
		if s.dummy != nil {
			a = m.slots[s.dummy.slot]
		} else {
			a = s.symbol()
		}
		m.stack = append(m.stack, a)
	}
	m.steps += int64(len(subscripts))
	return m.stack[base:]
}

func (m *machine) pop(key []atom) { m.stack = m.stack[:len(m.stack)-len(key)] }
