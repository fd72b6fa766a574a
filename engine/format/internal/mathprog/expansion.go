package mathprog

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"paretoscope/engine/format/internal/builder"
	"paretoscope/engine/format/internal/logic"
	"paretoscope/engine/format/internal/numeral"
	"paretoscope/engine/format/internal/source"
	"paretoscope/engine/model"
)

// maxCoefficient is the limit of model.Validate, checked here to give the fault a place.
const maxCoefficient = 1e15

// An expansion is the model so far. Its terms refer to columns, which are numbered as
// they are met. They become variables at the end, when it is known which are used.
type expansion struct {
	columns      []column
	functions    []function
	requirements []func()
	nonzeros     int

	// The expression that is being built is terms[base:] and constant. What lies
	// below base belongs to the expressions around it.
	terms    []model.Term
	base     int
	constant float64
	captured bool // whether any expression was built within another

	spare []model.Term // room for rows, to save an allocation for each
}

type column struct {
	limits
	position int32 // where its term was last put
	used     bool
	// It stands for sign times this variable.
	sign     int8
	variable int32
}

// A function is a column that stands for abs, max or the like.
type function struct {
	column int
	define func(*logic.Builder) logic.Expr
}

// generate calls member for each member of a statement's domain, to build a row.
func (m *machine) generate(o *object, member func(key []atom)) {
	var key []atom
	o.domain.each(m, func() {
		key = o.domain.appendKey(m, key[:0])
		m.subject, m.terms, m.constant = o, m.terms[:0], 0
		member(key)
		m.subject = nil
	})
}

func (m *machine) addColumn(at int, c column) int {
	if len(m.columns) == source.MaxVariables {
		m.refuseSize(at, source.MaxVariables, "variables")
	}
	m.columns = append(m.columns, c)
	return len(m.columns) - 1
}

func (m *machine) addTerm(j int, coefficient float64) {
	c := &m.columns[j]
	if i := int(c.position); m.base <= i && i < len(m.terms) && m.terms[i].Variable == j {
		m.terms[i].Coefficient = add(m.terms[i].Coefficient, coefficient)
		return
	}
	c.position = int32(len(m.terms))
	m.terms = append(m.terms, model.Term{Variable: j, Coefficient: coefficient})
}

func (m *machine) addExpr(e logic.Expr, scale float64) {
	for _, t := range e.Terms {
		m.addTerm(t.Variable, multiply(scale, t.Coefficient))
	}
	m.steps += int64(len(e.Terms))
	m.constant = add(m.constant, multiply(scale, e.Constant))
}

// logicWeight is how many nonzeros a use of logic counts for, beside its terms: it takes that much more room.
const logicWeight = 40

func (m *machine) addFunction(at int, scale float64, define func(*logic.Builder) logic.Expr) {
	j := m.addColumn(at, column{})
	m.functions = append(m.functions, function{j, define})
	m.countNonzeros(at, logicWeight)
	m.addTerm(j, scale)
}

// capture evaluates an expression apart from the one that is being built.
func (m *machine) capture(at int, linear func(float64)) logic.Expr {
	base, constant := m.base, m.constant
	m.base, m.constant, m.captured = len(m.terms), 0, true
	linear(1)
	e := logic.Expr{Terms: m.takeTerms(at), Constant: m.finite(at, m.constant)}
	m.countNonzeros(at, 4*(1+len(e.Terms)))
	m.terms, m.base, m.constant = m.terms[:m.base], base, constant
	return e
}

// takeTerms returns a copy of the terms of the present expression that are not 0.
func (m *machine) takeTerms(at int) []model.Term {
	const leastRoom = 1 << 12
	if need := len(m.terms) - m.base; need > cap(m.spare) {
		m.spare = make([]model.Term, 0, max(need, min(m.nonzeros, leastRoom)))
	}
	terms := m.spare
	for _, t := range m.terms[m.base:] {
		if !(math.Abs(t.Coefficient) < maxCoefficient) {
			m.fail(at, "the coefficient %g is too large; keep coefficients below %g, with a larger unit if need be", t.Coefficient, maxCoefficient)
		} else if t.Coefficient != 0 {
			terms, m.columns[t.Variable].used = append(terms, t), true
		}
	}
	m.countNonzeros(at, len(terms))
	if m.spare = terms[len(terms):]; len(terms) == 0 {
		return nil
	}
	return slices.Clip(terms)
}

func (m *machine) countNonzeros(at, n int) {
	if m.nonzeros += n; m.nonzeros > source.MaxNonzeros {
		what := "nonzeros"
		if m.captured {
			what += ", of which each use of logic takes " + strconv.Itoa(logicWeight) + " or more"
		}
		m.refuseSize(at, source.MaxNonzeros, what)
	}
}

func (m *machine) countRow(at int) {
	if len(m.out.Constraints)+len(m.requirements) == source.MaxRows {
		m.refuseSize(at, source.MaxRows, "rows")
	}
}

// addRow makes a row of the present expression, whose constant the limits allow for.
func (m *machine) addRow(at int, name string, lower, upper float64) {
	m.countRow(at)
	c := model.Constraint{Name: name, Terms: m.takeTerms(at), Lower: numeral.AsBound(lower), Upper: numeral.AsBound(upper)}
	if !(c.Lower < math.Inf(1) && c.Upper > math.Inf(-1)) {
		m.fail(at, "this row can never be met, since it asks for an infinite value (%g or more counts as infinite)", numeral.SolverInfinity)
	}
	m.kept += len(name)
	m.out.Constraints, m.out.RowSpans = append(m.out.Constraints, c), append(m.out.RowSpans, builder.Spans{At: at})
}

func (m *machine) addObjective(at int, name string, sense model.Sense) {
	if len(m.out.Objectives) == model.MaxObjectives {
		m.refuseSize(at, model.MaxObjectives, "objectives")
	} else if !(math.Abs(m.constant) < numeral.SolverInfinity) {
		m.fail(at, "the constant of an objective must be below %g", numeral.SolverInfinity)
	}
	m.out.Objectives = append(m.out.Objectives, model.Objective{Name: name, Sense: sense, Terms: m.takeTerms(at), Constant: m.constant})
}

func (m *machine) require(at int, name string, c claim) {
	m.countRow(at)
	m.kept += len(name)
	m.countNonzeros(at, logicWeight)
	m.requirements = append(m.requirements, func() { m.out.Logic.Require(at, name, c()) })
}

// assemble makes variables of the columns that are used, and hands the logic to its builder.
func (m *machine) assemble(objects []declared) {
	m.out.Variables, m.out.BoundSpans = make([]model.Variable, 0, len(m.columns)), make([]builder.Spans, 0, len(m.columns))
	for _, named := range objects {
		if v, ok := named.(*variable); ok {
			m.addVariables(v)
		}
	}
	if len(m.out.Options.Objectives) > 0 {
		for j, v := range m.out.Variables {
			m.out.Index[v.Name] = j
		}
	}
	for _, f := range m.functions {
		m.step(source.Nowhere)
		value := f.define(m.out.Logic).Terms[0]
		m.columns[f.column].variable, m.columns[f.column].sign = int32(value.Variable), int8(value.Coefficient)
	}
	for _, require := range m.requirements {
		m.step(source.Nowhere)
		require()
	}
	for i := range m.out.Objectives {
		m.finishTerms(&m.out.Objectives[i].Terms)
	}
	for i := range m.out.Constraints {
		m.finishTerms(&m.out.Constraints[i].Terms)
	}
}

func (m *machine) addVariables(v *variable) {
	spans := builder.Spans{At: v.at}
	if v.dimension() == 0 && !v.binary {
		spans.Lower, spans.Upper = m.writtenAt(v.lower), m.writtenAt(v.upper)
	}
	for _, i := range m.inDomainOrder(&v.object) {
		c := &m.columns[v.columns[i]]
		if m.step(v.at); !c.used {
			continue
		}
		name := m.memberName(v.name, v.members.at(int(i)))
		if m.kept += len(name); len(name) > source.MaxNameBytes {
			m.fail(v.at, "the name %s is longer than the limit of %d bytes", source.Show(name), source.MaxNameBytes)
		}
		c.variable, c.sign = int32(len(m.out.Variables)), 1
		m.out.Variables = append(m.out.Variables, model.Variable{Name: name, Lower: c.lower, Upper: c.upper, Integer: v.integer || v.binary})
		m.out.BoundSpans = append(m.out.BoundSpans, spans)
	}
}

// inDomainOrder returns the positions of an object's members, in the order of the named sets that
// it is indexed over. Other subscripts go by value, and labels by when they were first read.
func (m *machine) inDomainOrder(o *object) []int32 {
	order, ranks := make([]int32, o.members.size), slices.Clone(o.members.atoms)
	width, first := o.dimension(), 0
	for _, e := range o.domain.entries {
		end := first + len(e.slots) - len(e.key)
		if e.set.object != nil && e.mask == 0 && o.members.size > 0 {
			set := e.set.value()
			for i := range o.members.size {
				ranks[i*width+first] = atom(set.find(o.members.at(i)[first:end]))
			}
		}
		first = end
	}
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortFunc(order, func(a, b int32) int {
		x, y := ranks[int(a)*width:], ranks[int(b)*width:]
		for k := range width {
			if x[k] != y[k] {
				return cmp.Compare(x[k], y[k])
			}
		}
		return 0
	})
	return order
}

// renumber returns an expression in variables, given one in columns.
func (m *machine) renumber(e logic.Expr) logic.Expr {
	e.Terms = slices.Clone(e.Terms)
	m.renumberInPlace(e.Terms)
	return e
}

func (m *machine) renumberInPlace(terms []model.Term) {
	for i, t := range terms {
		c := &m.columns[t.Variable]
		terms[i] = model.Term{Variable: int(c.variable), Coefficient: float64(c.sign) * t.Coefficient}
	}
}

// finishTerms renumbers a row. Only logic can leave a variable in it twice.
func (m *machine) finishTerms(terms *[]model.Term) {
	if m.renumberInPlace(*terms); m.captured {
		var err error
		if *terms, err = m.out.Gather(source.Nowhere, *terms); err != nil {
			panic(failure{err})
		}
	}
}
