package mathprog

import (
	"math"
	"slices"

	"paretoscope/engine/format/internal/numeral"
	"paretoscope/engine/format/internal/source"
)

// A dataReader reads a data section.
type dataReader struct {
	cursor
	m          *machine
	objects    map[string]declared
	reportOnly map[string]bool
	// given has the names whose data came from elsewhere, and is to be passed over here.
	given map[string]bool
}

func (p *parser) readData(file *source.File, from int, given map[string]bool) {
	r := &dataReader{cursor{newScanner(file.Text, from, true), file}, p.m, p.objects, p.reportOnly, given}
	for r.tok.kind != tokenEnd {
		switch {
		case r.accept(";"):
		case r.accept("data"):
			r.expect(";")
		case r.accept("set"):
			r.setBlock()
		case r.accept("param"):
			r.parameterBlock()
		case r.accept("end"):
			if r.accept(";"); r.tok.kind != tokenEnd {
				file.Notef(r.tok.at, `everything after "end" was left out`)
			}
			return
		case r.tok.kind == tokenWord && unsupportedWords[r.tok.text] != "":
			r.fail(r.tok.at, "%s", unsupportedWords[r.tok.text])
		default:
			r.expected(`"set" or "param"`)
		}
	}
}

func (r *dataReader) here() place { return place{r.file, r.tok.at} }

func (r *dataReader) atSymbol() bool {
	return r.tok.kind == tokenWord || r.tok.kind == tokenNumber || r.tok.kind == tokenString
}

// symbol reads a number or a label, and any comma after it.
func (r *dataReader) symbol(what string) atom {
	if !r.atSymbol() {
		r.expected(what)
	}
	r.refuseNextBlock()
	t := r.advance()
	if r.accept(","); t.kind == tokenNumber {
		return r.m.numberAtom(r.numberOf(t))
	}
	if len(t.text) > source.MaxNameBytes {
		r.fail(t.at, "the label %s is longer than the limit of %d bytes", source.Show(t.text), source.MaxNameBytes)
	}
	return r.m.textAtom(t.text)
}

// refuseNextBlock keeps a missing semicolon from turning the next block into labels.
func (r *dataReader) refuseNextBlock() {
	if !r.tok.is("set") && !r.tok.is("param") && !r.tok.is("end") {
		return
	}
	if next := r.peek(); !r.tok.is("end") && next.kind == tokenWord && r.objects[next.text] != nil || r.tok.is("param") && next.is(":") ||
		r.tok.is("end") && next.is(";") && r.text[r.tok.at-1] == '\n' && r.endsAfter(next) {
		r.fail(r.lastEnd, `expected ";" at the end of this block`)
	}
}

func (r *dataReader) endsAfter(t token) bool {
	return newScanner(r.text, t.end, true).tok.kind == tokenEnd
}

// lookUp reads a name, and returns what it names, or nil if its data is to be passed over.
func lookUp[T declared](r *dataReader, what string) (found T, wanted bool) {
	if r.tok.kind != tokenWord {
		r.expected("the name of " + what)
	}
	name := r.advance()
	found, ok := r.objects[name.text].(T)
	if !ok && !r.reportOnly[name.text] {
		r.fail(name.at, "the model does not declare %s as %s", name.text, what)
	}
	return found, ok && !r.given[name.text]
}

// A pattern is a slice: a tuple whose open components each record fills in.
type pattern struct {
	tuple      []atom
	open       []int
	transposed bool
}

func wholePattern(dimension int) *pattern {
	p := &pattern{tuple: make([]atom, dimension)}
	for i := range dimension {
		p.open = append(p.open, i)
	}
	return p
}

// pattern reads a slice, from its opening bracket.
func (r *dataReader) pattern(closing, name string, dimension int) *pattern {
	at, p := r.advance().at, &pattern{}
	for !r.accept(closing) {
		if r.accept("*") {
			p.open, p.tuple = append(p.open, len(p.tuple)), append(p.tuple, 0)
			r.accept(",")
		} else {
			p.tuple = append(p.tuple, r.symbol(`a label, "*" or "`+closing+`"`))
		}
	}
	if len(p.tuple) != dimension {
		r.fail(at, "this has %s, and %s takes %d", count(len(p.tuple), "component"), name, dimension)
	}
	return p
}

// fill reads the open components of a pattern.
func (r *dataReader) fill(p *pattern, name string) {
	for k, i := range p.open {
		if !r.atSymbol() {
			r.expected("label " + numeral.Format(float64(k+1)) + " of " + numeral.Format(float64(len(p.open))) + " for " + name)
		}
		p.tuple[i] = r.symbol("a label")
	}
}

// atGrid reports whether a table with column headings comes next, and moves up to its first heading.
func (r *dataReader) atGrid(p *pattern) bool {
	if ahead := r.scanner; ahead.tok.is("(") && ahead.peek().is("tr") {
		if ahead.next(); ahead.peek().is(")") {
			r.scanner = ahead
			r.advance()
			r.advance()
			r.accept(":")
			p.transposed = true
			return true
		}
	}
	return r.accept(":")
}

// grid reads column headings, and then rows. It calls cell with the pattern filled in for each entry.
func (r *dataReader) grid(p *pattern, name string, cell func()) {
	if len(p.open) != 2 {
		r.fail(r.lastEnd-1, `a table gives two subscripts, and %s needs %d here; put a slice such as [*,*,label] before it`, name, len(p.open))
	}
	var headings []atom
	for !r.accept(":=") {
		headings = append(headings, r.symbol(`a column's label or ":="`))
	}
	row, column := p.open[0], p.open[1]
	if p.transposed {
		row, column = column, row
	}
	for r.atSymbol() {
		p.tuple[row] = r.symbol("a label")
		for _, p.tuple[column] = range headings {
			cell()
		}
	}
}

func (r *dataReader) setBlock() {
	where := r.here()
	s, wanted := lookUp[*setObject](r, "a set")
	if !wanted {
		r.skipStatement()
		return
	}
	var key []atom
	if r.tok.is("[") {
		member := r.pattern("]", s.name, s.dimension())
		if key = member.tuple; member.open != nil {
			where.fail(`the subscripts of %s cannot be "*"`, s.name)
		}
	} else if s.dimension() > 0 {
		where.fail("%s takes %s, and has none here", s.name, count(s.dimension(), "subscript"))
	}
	r.setRecords(s, s.begin(r.m, key, where))
}

func (r *dataReader) setRecords(s *setObject, addTuple func([]atom, place)) {
	for p := wholePattern(s.arity); !r.accept(";"); {
		switch where := r.here(); {
		case r.accept(",") || r.accept(":=") || r.accept("="):
		case r.atGrid(p):
			r.grid(p, s.name, func() {
				if where := r.here(); r.accept("+") {
					addTuple(p.tuple, where)
				} else if !r.accept("-") {
					r.expected(`"+" or "-"`)
				}
			})
		case r.tok.is("("):
			if p = r.pattern(")", s.name, s.arity); p.open == nil {
				addTuple(p.tuple, where)
				p = wholePattern(s.arity)
			}
		case r.atSymbol():
			r.fill(p, s.name)
			addTuple(p.tuple, where)
		default:
			r.expected(`a member of ` + s.name + ` or ";"`)
		}
	}
}

func (r *dataReader) parameterBlock() {
	if r.tok.is(":") || r.tok.is("default") && r.objects["default"] == nil {
		r.tabbingBlock()
		return
	}
	where := r.here()
	q, wanted := lookUp[*parameter](r, "a parameter")
	if !wanted {
		r.skipStatement()
		return
	}
	if q.admitData(where); r.accept("default") {
		r.defaultValue(q)
	}
	for p := wholePattern(q.dimension()); !r.accept(";"); {
		switch {
		case r.accept(",") || r.accept(":=") || r.accept("="):
		case r.atGrid(p):
			r.grid(p, q.name, func() { r.entry(q, p.tuple) })
		case r.tok.is("["):
			p = r.pattern("]", q.name, q.dimension())
		case r.atSymbol():
			r.fill(p, q.name)
			r.entry(q, p.tuple)
		default:
			r.expected(`data for ` + q.name + ` or ";"`)
		}
	}
}

func (r *dataReader) defaultValue(q *parameter) {
	if q.rule != nil {
		r.fail(r.tok.at, "%s has a default already", q.name)
	}
	x := r.value(q, nil)
	q.rule, q.uniform = func() float64 { return x }, true
}

func (r *dataReader) value(q *parameter, key []atom) float64 {
	switch t := r.tok; {
	case q.symbolic && r.atSymbol():
		return float64(r.symbol("a value"))
	case t.kind == tokenNumber:
		r.advance()
		r.accept(",")
		return r.numberOf(t)
	case t.kind == tokenWord && numeral.TrimSign(t.text) == "Infinity":
		if r.symbol("a value"); t.text[0] == '-' {
			return -math.MaxFloat64
		}
		return math.MaxFloat64
	}
	r.refuseNextBlock()
	r.expected("a number for " + r.m.showMember(q.name, key))
	return 0
}

// entry reads the value of a member, or the point that leaves it to the default.
func (r *dataReader) entry(q *parameter, key []atom) {
	if r.accept(".") {
		r.accept(",")
		return
	}
	if len(key) == 0 {
		q.valueFile, q.valueSpan = r.file, source.Span{Start: r.tok.at, End: r.tok.end}
	}
	where := r.here()
	q.store(r.m, key, r.value(q, key), where)
}

// tabbingBlock reads "param : SET : a b :=", with a row for each member and a column for each parameter.
func (r *dataReader) tabbingBlock() {
	var usual *scanner
	if r.accept("default") {
		usual = new(r.scanner)
		r.symbol("a default value")
	}
	r.expect(":")
	dimension, addTuple := r.tabbingSet()
	var columns []*parameter // nil for one that is passed over
	for !r.accept(":=") {
		where := r.here()
		q, wanted := lookUp[*parameter](r, "a parameter")
		if r.accept(","); q != nil {
			if dimension >= 0 && q.dimension() != dimension {
				where.fail("%s takes %s, and each row here gives %d", q.name, count(q.dimension(), "subscript"), dimension)
			}
			dimension = q.dimension()
		}
		if columns = append(columns, nil); wanted {
			columns[len(columns)-1] = q
			r.beginColumn(q, where, usual)
		}
	}
	if dimension < 0 || addTuple == nil && !slices.ContainsFunc(columns, func(q *parameter) bool { return q != nil }) {
		r.skipStatement()
		return
	}
	r.tabbingRows(wholePattern(dimension), addTuple, columns)
}

// tabbingSet reads the set that the rows define, if one is named. The dimension is -1 if it is not known.
func (r *dataReader) tabbingSet() (dimension int, addTuple func([]atom, place)) {
	if !r.peek().is(":") {
		return -1, nil
	}
	where := r.here()
	s, wanted := lookUp[*setObject](r, "a set")
	switch r.expect(":"); {
	case s == nil:
		return -1, nil
	case s.dimension() > 0:
		where.fail("%s has subscripts, so it cannot be given with parameters", s.name)
	case wanted:
		addTuple = s.begin(r.m, nil, where)
	}
	return s.arity, addTuple
}

func (r *dataReader) beginColumn(q *parameter, where place, usual *scanner) {
	if q.admitData(where); usual != nil {
		back := *r
		back.scanner = *usual
		back.defaultValue(q)
	}
}

func (r *dataReader) tabbingRows(p *pattern, addTuple func([]atom, place), columns []*parameter) {
	for r.accept(","); !r.accept(";"); {
		where := r.here()
		if !r.atSymbol() {
			r.expected(`a row of data or ";"`)
		}
		if r.fill(p, "this row"); addTuple != nil {
			addTuple(p.tuple, where)
		}
		for _, q := range columns {
			if q == nil {
				r.symbol("a value")
			} else {
				r.entry(q, p.tuple)
			}
		}
	}
}
