package mathprog

import "strconv"

// A setObject is a declared set, or an array of them.
type setObject struct {
	object
	arity     int // the dimension of its tuples, or 0 while that is unknown
	supersets []*setExpr
	rule      *setExpr // its value, or its default
	computed  bool
	circular  bool
	values    []*tupleSet
	// tuplePlaces has, for each member from data, the place of each of its tuples.
	tuplePlaces [][]place
}

func (p *parser) setDeclaration() {
	s := &setObject{object: p.heading("a set")}
	p.declare(s)
	p.attributes(&s.object, `"within A cross B"`, func() bool { return p.setAttribute(s) })
	s.arity = max(s.arity, 1)
}

func (p *parser) setAttribute(s *setObject) bool {
	word := p.tok
	agree := func(set *setExpr) *setExpr {
		s.arity = p.commonDimension(word.at, &setExpr{dimension: s.arity}, set)
		return set
	}
	switch {
	case p.accept("dimen"):
		n, err := strconv.Atoi(p.tok.text)
		if err != nil || n < 1 {
			p.expected("a whole number from 1")
		}
		agree(&setExpr{dimension: p.limitDimension(p.advance().at, n)})
	case p.accept("within") || p.accept("in"):
		s.supersets = append(s.supersets, agree(p.setOperand()))
	case p.accept(":=") || p.accept("=") || p.accept("default"):
		if s.rule != nil {
			p.fail(word.at, `%s can have only one ":=" or "default"`, s.name)
		}
		if next := p.peek(); p.isBareLabel(p.tok) && (next.kind != tokenMark || next.is(",") || next.is(";")) || p.tok.kind == tokenNumber && next.kind == tokenNumber {
			p.fail(p.tok.at, `in a model, list a set in braces, as in {'a', 'b'}; a list without them belongs after "data;" or in a data file`)
		}
		s.rule, s.computed = agree(p.setOf(p.union())), !word.is("default")
	case p.accept("ordered") || p.accept("circular"):
		s.circular = word.is("circular")
	default:
		return false
	}
	return true
}

func (p *parser) isBareLabel(t token) bool {
	return t.kind == tokenWord && !reserved[t.text] && !p.isKnown(t.text)
}

func (s *setObject) reference(p *parser, at int, subscripts []*expr) *expr {
	m := p.m
	s.arity = max(s.arity, 1)
	set := &setExpr{dimension: s.arity, value: func() *tupleSet {
		key := m.pushKey(subscripts)
		value := s.value(m, key, at)
		m.pop(key)
		return value
	}}
	if len(subscripts) == 0 {
		set.object, set.value = s, once(m, set.value)
	}
	return newSetExpr(at, set)
}

func (s *setObject) value(m *machine, key []atom, at int) *tupleSet {
	if !s.checked {
		m.checkData(&s.object, func(i int, _ place) {
			s.check(m, s.members.at(i), s.values[i], func(k int) place { return s.tuplePlaces[i][k] })
		})
	}
	if i := s.members.find(key); i >= 0 {
		return s.values[i]
	}
	m.derive(&s.object, key, at, func(key []atom) {
		if m.bind(&s.object, key, m.place(at)); s.rule == nil {
			m.refuseMissing(&s.object, key, at)
		}
		value := s.rule.value()
		s.check(m, key, value, func(int) place { return m.place(s.at) })
		s.members.push(key)
		s.values = append(s.values, value)
		m.kept += value.bytes()
	})
	return s.values[s.members.find(key)]
}

func (s *setObject) check(m *machine, key []atom, value *tupleSet, placeOf func(tuple int) place) {
	for _, superset := range s.supersets {
		if i := m.firstOutside(s.at, value, superset); i >= 0 {
			placeOf(i).fail("%s has %s, which is not in the set that it must be within", m.showMember(s.name, key), m.showTuple(value.at(i)))
		}
	}
}

// begin adds an empty member for data to fill, and returns a function that adds a tuple to it.
func (s *setObject) begin(m *machine, key []atom, where place) func(tuple []atom, where place) {
	switch {
	case s.computed:
		where.fail(`%s is computed in the model, so it takes no data; write "default" there in place of ":="`, s.name)
	case s.checked:
		where.fail("%s has been used already, so it takes no more data", s.name)
	case !s.members.add(key):
		where.fail("%s has been given its members already", m.showMember(s.name, key))
	}
	i, value, name := len(s.values), &tupleSet{dimension: s.arity}, m.showMember(s.name, key)
	s.supplied, s.places = true, append(s.places, where)
	s.values, s.tuplePlaces = append(s.values, value), append(s.tuplePlaces, nil)
	m.kept += value.bytes()
	return func(tuple []atom, where place) {
		if !value.add(tuple) {
			where.fail("%s has %s twice", name, m.showTuple(tuple))
		}
		s.tuplePlaces[i] = append(s.tuplePlaces[i], where)
		m.kept += memberBytes + 4*len(tuple)
		m.step(s.at)
	}
}
