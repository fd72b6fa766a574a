package mathprog

import "slices"

// A declared thing is a set, a parameter, a variable, a constraint or an objective.
type declared interface {
	common() *object
	// reference compiles a mention of it, which has the right number of subscripts.
	reference(p *parser, at int, subscripts []*expr) *expr
}

// An object is what all declared things have: a domain, and the members met so far.
type object struct {
	name    string
	at      int
	domain  *domain
	members tupleSet
	// places has one entry for each member that came from data. Those are the first members.
	places []place

	referenced bool
	// supplied says that data has been read for it, and checked that it was held to the declaration.
	supplied, checked bool

	// A recursive object mentions itself, and must then keep its slots from its own use of them.
	recursive          bool
	firstSlot, endSlot int
	recursion          int
}

func (o *object) common() *object { return o }

func (o *object) dimension() int { return len(o.domain.slots) }

// heading reads a name, an alias and a domain.
func (p *parser) heading(what string) object {
	name, firstSlot := p.newName(what), len(p.m.slots)
	if p.tok.kind == tokenString {
		p.advance()
	}
	d := p.optionalDomain()
	if p.dummyNamed(name.text) != nil {
		p.fail(name.at, "%s cannot name both %s and its index", name.text, what)
	}
	return object{name: name.text, at: name.at, domain: d, firstSlot: firstSlot, members: tupleSet{dimension: p.limitDimension(d.at, len(d.slots))}}
}

func (p *parser) declare(named declared) {
	p.objects[named.common().name] = named
	p.declared = append(p.declared, named)
}

// attributes calls read until the semicolon. It reports whether it knew the attribute.
func (p *parser) attributes(o *object, example string, read func() bool) {
	p.declaring = o
	for !p.accept(";") {
		if p.accept(","); !read() {
			p.expectedEnd(`";" or an attribute such as ` + example)
		}
	}
	p.declaring, o.endSlot = nil, len(p.m.slots)
}

// expectedEnd blames a missing semicolon if what comes next is on a new line.
func (p *parser) expectedEnd(what string) {
	before, _ := p.file.Position(p.lastEnd)
	if line, _ := p.file.Position(p.tok.at); line > before && p.tok.kind != tokenFault {
		p.fail(p.lastEnd, `expected ";" at the end of this statement`)
	}
	p.expected(what)
}

// bind puts an object's indices at a member, or fails if its domain has no such member.
func (m *machine) bind(o *object, key []atom, where place) {
	if o.domain.bind(m, key) {
		return
	}
	why := "its condition does not hold"
	if e := o.domain.bindEntries(m, key); e != nil {
		if why = "no member of its sets matches"; e.set.object != nil && e.mask == 0 {
			why = m.showTuple(each(e.slots, func(slot int) atom { return m.slots[slot] })) + " is not in " + e.set.object.name
		}
	}
	m.failAt(where, "%s is out of its domain: %s", m.showMember(o.name, key), why)
}

// maxRecursion is how many members of an object may wait for each other on the call stack,
// which is short in a browser.
const maxRecursion = 40

// A postponement unwinds the call stack, so that a member deep within it can be computed first.
type postponement struct {
	object *object
	key    []atom
}

// derive calls compute, which adds the member at key to o.
func (m *machine) derive(o *object, key []atom, at int, compute func(key []atom)) {
	if m.depth++; m.depth > maxDepth {
		m.fail(at, "more than %d sets and parameters are each defined by the next", maxDepth)
	}
	m.step(at)
	switch {
	case !o.recursive:
		compute(key)
	case o.recursion == maxRecursion:
		panic(postponement{o, slices.Clone(key)})
	case o.recursion > 0:
		m.recurse(o, key, compute)
	default:
		m.deriveInTurns(o, key, at, compute)
	}
	m.depth--
}

func (m *machine) recurse(o *object, key []atom, compute func([]atom)) {
	saved := slices.Clone(m.slots[o.firstSlot:o.endSlot])
	defer func() {
		o.recursion--
		copy(m.slots[o.firstSlot:], saved)
	}()
	o.recursion++
	compute(key)
}

// deriveInTurns computes a member of a recursive object, after any that it postpones.
func (m *machine) deriveInTurns(o *object, key []atom, at int, compute func([]atom)) {
	waiting, postponed := [][]atom{key}, tupleSet{dimension: len(key)}
	for len(waiting) > 0 {
		switch first, interrupted := m.attempt(o, waiting[len(waiting)-1], compute); {
		case !interrupted:
			waiting = waiting[:len(waiting)-1]
		case postponed.add(first):
			waiting = append(waiting, first)
			m.kept += 50 + 8*len(first)
		default:
			m.fail(at, "%s is defined by itself", m.showMember(o.name, first))
		}
	}
}

func (m *machine) attempt(o *object, key []atom, compute func([]atom)) (first []atom, interrupted bool) {
	stack, depth, indices := len(m.stack), m.depth, m.indices
	defer func() {
		r := recover()
		if p, ok := r.(postponement); ok && p.object == o {
			m.stack, m.depth, m.indices = m.stack[:stack], depth, indices
			first, interrupted = p.key, true
		} else if r != nil {
			panic(r)
		}
	}()
	m.recurse(o, key, compute)
	return nil, false
}

// checkData holds each member that came from data to its domain, and then to check.
func (m *machine) checkData(o *object, check func(i int, where place)) {
	o.checked = true
	subject, indices := m.subject, m.indices
	m.subject, m.indices = nil, 1
	for i, where := range o.places {
		m.step(o.at)
		m.bind(o, o.members.at(i), where)
		check(i, where)
	}
	m.subject, m.indices = subject, indices
}

func (m *machine) refuseMissing(o *object, key []atom, at int) {
	hint := ""
	if !o.supplied {
		hint = "; give it one in the data, or supply the model's data file"
	}
	m.place(at).fail("%s has no value%s", m.showMember(o.name, key), hint)
}
