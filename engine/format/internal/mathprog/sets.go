package mathprog

import "math"

// A setExpr is a compiled set expression.
type setExpr struct {
	dimension int // 0 for {}, which suits any
	value     func() *tupleSet
	// contains is set where membership can be tested without listing the members.
	contains func(key []atom) bool
	// progression is set for a..b, which can be walked without being listed.
	progression func() progression
	object      *setObject // if the expression is just its name
}

func newSetExpr(at int, s *setExpr) *expr { return &expr{kind: setKind, at: at, set: s} }

func (s *setExpr) has(key []atom) bool {
	if s.contains != nil {
		return s.contains(key)
	}
	return s.value().has(key)
}

// tester returns a test of membership for many tuples.
func (s *setExpr) tester() func([]atom) bool {
	if s.contains != nil {
		return s.contains
	}
	return s.value().has
}

// setOperand reads a set expression. One that uses no outer index is computed only once.
func (p *parser) setOperand() *setExpr {
	isClosed := p.watchDummies()
	s := p.setOf(p.union())
	if isClosed() {
		return p.m.remembered(s)
	}
	return s
}

func (m *machine) remembered(s *setExpr) *setExpr {
	if s.progression != nil {
		s.progression = once(m, s.progression) // in s, since its test of membership looks there
	}
	remembered := *s
	remembered.value = once(m, func() *tupleSet {
		value := s.value()
		if s.object == nil {
			m.kept += value.bytes()
		}
		return value
	})
	return &remembered
}

func (p *parser) checkDimension(at, components int, s *setExpr) {
	if s.dimension != 0 && s.dimension != components {
		p.fail(at, "this has %s, and the members of the set have %d", count(components, "component"), s.dimension)
	}
}

func (p *parser) commonDimension(at int, a, b *setExpr) int {
	if a.dimension != b.dimension && a.dimension != 0 && b.dimension != 0 {
		p.fail(at, "the members of one set have %s, and those of the other %d", count(a.dimension, "component"), b.dimension)
	}
	return max(a.dimension, b.dimension)
}

// union reads union, diff and symdiff, and anything that binds more tightly.
func (p *parser) union() *expr {
	defer p.restoreDepth(p.depth)
	e := p.intersection()
	for p.tok.is("union") || p.tok.is("diff") || p.tok.is("symdiff") {
		p.deeper()
		operator := p.advance()
		e = p.combine(e, operator, p.intersection())
	}
	return e
}

func (p *parser) intersection() *expr {
	defer p.restoreDepth(p.depth)
	e := p.cross()
	for p.tok.is("inter") {
		p.deeper()
		operator := p.advance()
		e = p.combine(e, operator, p.cross())
	}
	return e
}

// setOperators say whether the result has what is only in the first set, in both, or only in the second.
var setOperators = map[string]struct{ first, both, second bool }{
	"union": {true, true, true}, "diff": {first: true}, "symdiff": {first: true, second: true}, "inter": {both: true},
}

func (p *parser) combine(left *expr, operator token, right *expr) *expr {
	m, a, b, keeps := p.m, p.setOf(left), p.setOf(right), setOperators[operator.text]
	s := &setExpr{dimension: p.commonDimension(operator.at, a, b)}
	s.contains = func(key []atom) bool {
		if m.steps++; !a.has(key) {
			return keeps.second && b.has(key)
		}
		return keeps.first && keeps.both || b.has(key) == keeps.both
	}
	s.value = func() *tupleSet {
		result, first := &tupleSet{dimension: s.dimension}, a.value()
		if keeps.first && keeps.both {
			m.collect(operator.at, result, first, func([]atom) bool { return true })
		} else {
			inSecond := b.tester()
			m.collect(operator.at, result, first, func(key []atom) bool { return inSecond(key) == keeps.both })
		}
		if keeps.second {
			m.collect(operator.at, result, b.value(), func(key []atom) bool { return !first.has(key) })
		}
		return result
	}
	return newSetExpr(left.at, s)
}

// collect appends the members of a set that pass a test, which must keep out those that result has.
func (m *machine) collect(at int, result, from *tupleSet, passes func([]atom) bool) {
	for i := range from.size {
		if m.step(at); passes(from.at(i)) {
			result.push(from.at(i))
		}
	}
	m.checkSetSize(at, float64(result.size), result.dimension)
}

func (p *parser) cross() *expr {
	defer p.restoreDepth(p.depth)
	e := p.progression()
	for p.tok.is("cross") {
		p.deeper()
		m, at, a, b := p.m, p.advance().at, p.setOf(e), p.setOf(p.progression())
		split := max(a.dimension, 1)
		s := &setExpr{dimension: p.limitDimension(at, split+max(b.dimension, 1))}
		s.contains = func(key []atom) bool { return a.has(key[:split]) && b.has(key[split:]) }
		s.value = func() *tupleSet {
			first, second, result := a.value(), b.value(), &tupleSet{dimension: s.dimension}
			m.checkSetSize(at, float64(first.size)*float64(second.size), s.dimension)
			var key []atom
			for i := range first.size * second.size {
				m.step(at)
				key = append(append(key[:0], first.at(i/second.size)...), second.at(i%second.size)...)
				result.push(key)
			}
			return result
		}
		e = newSetExpr(e.at, s)
	}
	return e
}

func (p *parser) limitDimension(at, dimension int) int {
	if dimension > maxDimension {
		p.fail(at, "%d components are more than the limit of %d", dimension, maxDimension)
	}
	return dimension
}

// A progression is the numbers from + k × by, for each k below size.
type progression struct{ from, by, size float64 }

func (r progression) at(k int) float64 {
	if r.by == 1 && r.from == math.Trunc(r.from) {
		return r.from + float64(k)
	}
	return add(r.from, multiply(float64(k), r.by))
}

func (r progression) has(x float64) bool {
	k := math.Round((x - r.from) / r.by)
	return 0 <= k && k < r.size && add(r.from, multiply(k, r.by)) == x
}

func (p *parser) progression() *expr {
	e := p.concatenation()
	if !p.accept("..") {
		return e
	}
	m, from, to, by := p.m, p.number(e), p.number(p.concatenation()), func() float64 { return 1 }
	if p.accept("by") {
		by = p.number(p.concatenation())
	}
	s := &setExpr{dimension: 1}
	s.progression = func() progression {
		m.step(e.at)
		r := progression{from: m.finite(e.at, from()), by: m.finite(e.at, by())}
		if r.by == 0 {
			m.fail(e.at, `the step after "by" is 0`)
		}
		r.size = max(0, math.Floor(divide(add(m.finite(e.at, to()), -r.from), r.by))+1)
		if r.size > 1 && r.from+r.by == r.from {
			m.fail(e.at, "a step of %g is lost beside %g", r.by, r.from)
		}
		return r
	}
	s.contains = func(key []atom) bool {
		x, numeric := m.asNumber(key[0])
		return numeric && s.progression().has(x)
	}
	s.value = func() *tupleSet {
		r, result := s.progression(), &tupleSet{dimension: 1}
		m.checkSetSize(e.at, r.size, 1)
		for k := range int(r.size) {
			m.step(e.at)
			result.push([]atom{m.numberAtom(r.at(k))})
		}
		return result
	}
	return newSetExpr(e.at, s)
}

// braces reads a set in braces: a list of members, or an indexing expression.
func (p *parser) braces() *expr {
	defer p.closeScope(len(p.scope))
	m, at := p.m, p.tok.at
	d, first := p.domainOrMember()
	if d == nil {
		return p.literalSet(at, first)
	}
	if only := d.entries[0]; len(d.entries) == 1 && d.predicate == nil && only.mask == 0 {
		return newSetExpr(at, only.set)
	}
	if len(d.slots) == 0 {
		p.fail(at, "a set needs an index of its own, and these all have values already")
	}
	s := &setExpr{dimension: p.limitDimension(at, len(d.slots))}
	s.contains = func(key []atom) bool { return d.bind(m, key) }
	s.value = func() *tupleSet {
		result := &tupleSet{dimension: s.dimension}
		var key []atom
		d.each(m, func() {
			key = d.appendKey(m, key[:0])
			result.push(key)
			m.checkSetSize(at, float64(result.size), s.dimension)
		})
		return result
	}
	return newSetExpr(at, s)
}

// literalSet reads the rest of a list of members, given its first if it has one.
func (p *parser) literalSet(at int, first *expr) *expr {
	m, s := p.m, &setExpr{}
	var members [][]*expr
	for e := first; e != nil; {
		members = append(members, p.tuple(e))
		p.checkDimension(e.at, len(p.tuple(e)), s)
		if s.dimension, e = len(members[0]), nil; p.accept(",") {
			e = p.concatenation()
		}
	}
	p.expect("}")
	s.value = func() *tupleSet {
		result := &tupleSet{dimension: s.dimension}
		for _, member := range members {
			key := m.pushKey(member)
			if m.step(at); !result.add(key) {
				m.fail(member[0].at, "the set has %s twice", m.showTuple(key))
			}
			m.pop(key)
		}
		return result
	}
	return newSetExpr(at, s)
}
