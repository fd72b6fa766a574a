package mathprog

import (
	"math"
	"slices"

	"paretoscope/engine/format/internal/logic"
)

// A domain is a compiled indexing expression, such as {i in I, (i,j) in A: j > 1}.
type domain struct {
	at        int
	entries   []*entry
	slots     []int // of its dummy indices, in order
	predicate func() bool
	// mayStop says that loops over it often end early, so their size says little.
	mayStop bool
}

// An entry runs over the members of a set that match its filters.
type entry struct {
	set     *setExpr
	slots   []int   // for each component, where it goes, or -1
	filters []*expr // for each component, what it must equal, or nil
	mask    uint32  // of the components that have filters
	key     []*expr // those filters
	// member is the last label found in a named set. Outer indices ask for the same one many times over.
	member    atom
	hasMember bool
}

// A dummy is an index that is in scope.
type dummy struct {
	name string
	slot int
	set  *setExpr // that it runs over, if it is the only component
}

func (p *parser) closeScope(size int) { p.scope = p.scope[:size] }

func (p *parser) dummyNamed(name string) *dummy {
	if i := slices.IndexFunc(p.scope, func(d *dummy) bool { return d.name == name }); i >= 0 {
		return p.scope[i]
	}
	return nil
}

// watchDummies returns a function that reports whether what has been read since uses no outer index.
func (p *parser) watchDummies() (isClosed func() bool) {
	outer, first := p.lowestSlot, len(p.m.slots)
	p.lowestSlot = math.MaxInt
	return func() bool {
		closed := p.lowestSlot >= first
		p.lowestSlot = min(p.lowestSlot, outer)
		return closed
	}
}

// domain reads an indexing expression, and leaves its indices in scope.
func (p *parser) domain() *domain {
	at := p.tok.at
	d, _ := p.domainOrMember()
	if d == nil {
		p.fail(at, `expected sets to index over, as in "{i in ITEMS}" or "{1..5}", found a list of values`)
	}
	return d
}

// optionalDomain returns a domain with one empty tuple if there is none to read.
func (p *parser) optionalDomain() *domain {
	if p.tok.is("{") {
		return p.domain()
	}
	return &domain{at: p.tok.at}
}

// domainOrMember reads an indexing expression or, if the braces hold a list, only up to its first member.
func (p *parser) domainOrMember() (d *domain, first *expr) {
	d = &domain{at: p.tok.at}
	if p.expect("{"); p.tok.is("}") {
		return nil, nil
	}
	for more := true; more; more = p.accept(",") {
		if len(d.entries) == maxDimension {
			p.limitDimension(d.at, maxDimension+1)
		}
		if components, named := p.entryComponents(); named {
			p.addEntry(d, components, p.setOperand())
			continue
		}
		isClosed := p.watchDummies()
		e := p.union()
		if closed := isClosed(); e.kind != setKind && len(d.entries) == 0 {
			return nil, e
		} else if closed {
			e = newSetExpr(e.at, p.m.remembered(p.setOf(e)))
		}
		p.addEntry(d, make([]component, max(p.setOf(e).dimension, 1)), e.set)
	}
	if p.accept(":") {
		condition := p.expression()
		if condition.hasVariables() {
			p.fail(condition.at, `the condition of an indexing expression cannot use variables; write "if … then" in what is summed, or "==>" in the constraint`)
		}
		d.predicate = p.truth(condition)
		d.filterBy(condition)
	}
	p.expect("}")
	return d, nil
}

// A component of an entry is a new index, which may have no name, or a filter.
type component struct {
	name   token
	filter *expr
}

// entryComponents reads "i in" or "(i, j) in", if that is what comes.
func (p *parser) entryComponents() (components []component, named bool) {
	if p.tok.kind == tokenWord && p.peek().is("in") {
		components = []component{{name: p.newName("an index")}}
		p.expect("in")
		return components, true
	}
	if !p.tok.is("(") || !afterParentheses(p.scanner).is("in") {
		return nil, false
	}
	for more := p.accept("("); more; more = p.accept(",") {
		if next := p.peek(); p.tok.kind == tokenWord && !p.isKnown(p.tok.text) && (next.is(",") || next.is(")")) {
			components = append(components, component{name: p.newName("an index")})
		} else {
			components = append(components, component{filter: p.subscript(p.concatenation())})
		}
	}
	p.expect(")")
	p.expect("in")
	return components, true
}

func afterParentheses(s scanner) token {
	for depth := 0; s.tok.kind != tokenEnd && !s.tok.is(";"); s.next() {
		if s.tok.is("(") {
			depth++
		} else if s.tok.is(")") {
			if depth--; depth == 0 {
				return s.peek()
			}
		}
	}
	return s.tok
}

func (p *parser) addEntry(d *domain, components []component, set *setExpr) {
	p.checkDimension(max(d.at, components[0].name.at), p.limitDimension(d.at, len(components)), set)
	e := &entry{set: set, filters: make([]*expr, len(components))}
	for i, c := range components {
		if c.filter != nil {
			e.slots = append(e.slots, -1)
			e.addFilter(i, c.filter)
			continue
		}
		index := &dummy{name: c.name.text, slot: len(p.m.slots)}
		if len(components) == 1 {
			index.set = set
		}
		if p.dummyNamed(index.name) != nil {
			p.fail(c.name.at, "the index %s appears twice", index.name)
		} else if index.name != "" {
			p.scope = append(p.scope, index)
		}
		p.m.slots, e.slots, d.slots = append(p.m.slots, 0), append(e.slots, index.slot), append(d.slots, index.slot)
	}
	d.entries = append(d.entries, e)
}

func (e *entry) addFilter(component int, filter *expr) {
	e.filters[component] = filter
	e.mask |= 1 << component
	e.key = slices.DeleteFunc(slices.Clone(e.filters), func(f *expr) bool { return f == nil })
}

// filterBy turns each part of a predicate that equates an index with an earlier one into
// a filter, so that {(i,j) in ARCS: j = k} takes time only for the arcs that match.
func (d *domain) filterBy(condition *expr) {
	for _, part := range condition.conjuncts {
		d.filterBy(part)
	}
	c := condition.comparison
	if c == nil || c.relation != logic.Equal || c.sides[0].dummy == nil || c.sides[1].dummy == nil {
		return
	}
	earlier, later := c.sides[0], c.sides[1]
	if earlier.dummy.slot > later.dummy.slot {
		earlier, later = later, earlier
	}
	for _, e := range d.entries {
		i := slices.Index(e.slots, later.dummy.slot)
		if i >= 0 && e.set.progression == nil && !slices.Contains(e.slots, earlier.dummy.slot) {
			e.addFilter(i, earlier)
		}
	}
}

// appendKey appends the present values of the indices.
func (d *domain) appendKey(m *machine, key []atom) []atom {
	for _, slot := range d.slots {
		key = append(key, m.slots[slot])
	}
	return key
}

// bind gives the indices the values in key, and reports whether that is a member.
func (d *domain) bind(m *machine, key []atom) bool {
	return d.bindEntries(m, key) == nil && (d.predicate == nil || d.predicate())
}

// bindEntries returns the first entry whose set lacks its part of key, or nil.
func (d *domain) bindEntries(m *machine, key []atom) *entry {
	for _, e := range d.entries {
		if e.hasMember && e.member == key[0] {
			m.slots[e.slots[0]], key = key[0], key[1:]
			continue
		}
		base := len(m.stack)
		for i, slot := range e.slots {
			var a atom
			if slot < 0 {
				a = e.filters[i].symbol()
			} else {
				a, m.slots[slot], key = key[0], key[0], key[1:]
			}
			m.stack = append(m.stack, a)
		}
		m.steps++
		found := e.set.has(m.stack[base:])
		if m.stack = m.stack[:base]; !found {
			return e
		}
		if e.set.object != nil && len(e.slots) == 1 && e.mask == 0 {
			e.member, e.hasMember = m.slots[e.slots[0]], true
		}
	}
	return nil
}

// each calls body with the indices at each member in turn.
func (d *domain) each(m *machine, body func()) {
	d.walk(m, 0, func() bool { body(); return true })
}

// walk runs the entries from the kth on, until body returns false. It reports whether it got to the end.
func (d *domain) walk(m *machine, k int, body func() bool) bool {
	if k == len(d.entries) {
		return d.predicate != nil && !d.predicate() || body()
	}
	e, outer, going := d.entries[k], m.indices, true
	if e.set.progression != nil && e.mask == 0 {
		r := e.set.progression()
		for i, size := 0, d.enter(m, r.size); going && i < size; i++ {
			m.slots[e.slots[0]] = m.numberAtom(r.at(i))
			m.step(d.at)
			going = d.walk(m, k+1, body)
		}
		m.indices = outer
		return going
	}
	set := e.set.value()
	size, positions := set.size, []int32(nil)
	if e.mask != 0 {
		key := m.pushKey(e.key)
		positions = set.slice(e.mask, key)
		size = len(positions)
		m.pop(key)
	}
	for i, size := 0, d.enter(m, float64(size)); going && i < size; i++ {
		if positions != nil {
			e.assign(m, set.at(int(positions[i])))
		} else {
			e.assign(m, set.at(i))
		}
		m.step(d.at)
		going = d.walk(m, k+1, body)
	}
	m.indices = outer
	return going
}

// enter counts a loop of this size among those at work, and returns how far it may run.
func (d *domain) enter(m *machine, size float64) int {
	if size > maxSteps && !d.mayStop {
		m.refuseIndices(d.at, m.indices*size)
	}
	if size > maxSteps || !d.mayStop {
		if m.indices *= size; m.indices >= hopelessIndices {
			m.hopelessAt = d.at
		}
	}
	return int(min(size, maxSteps+checkEvery))
}

func (e *entry) assign(m *machine, member []atom) {
	for i, slot := range e.slots {
		if slot >= 0 {
			m.slots[slot] = member[i]
		}
	}
}
