package mps

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"paretoscope/engine/format/internal/builder"
	"paretoscope/engine/format/internal/logic"
	"paretoscope/engine/format/internal/numeral"
	"paretoscope/engine/format/internal/source"
	"paretoscope/engine/model"
)

// logicSections holds what the sections after BOUNDS say. It joins the model at
// ENDATA, when every column is known.
type logicSections struct {
	orderedSets []*orderedSet
	markedSet   *orderedSet // between SOSORG and SOSEND
	functions   []*function
	piecewise   map[string]*function // by section and name
}

type orderedSet struct {
	at      int
	name    string
	order   int
	members []builder.Member
}

// A function is one of Gurobi's general constraints, or a piecewise-linear function.
type function struct {
	at         int
	kind, name string
	operands   []logic.Expr // the result, then the arguments; in an objective, the argument alone
	points     []logic.Point
	parameters []float64 // which norm, or the slopes at both ends
}

// inObjective is the kind of a function under PWLOBJ.
const inObjective = "PWLOBJ"

// An indicator makes a row depend on a column's value.
type indicator struct {
	at     int
	kind   string // IF, or CPLEX's FF (if and only if) and OI (only if)
	column int
	value  float64
}

func (i *indicator) condition(row model.Constraint) logic.Condition {
	set, holds := logic.Compare(logic.Variable(i.column), logic.Equal, logic.Expr{Constant: i.value}), builder.Holds(row, false, false)
	switch i.kind {
	case "FF":
		return logic.Equivalent(set, holds)
	case "OI":
		return logic.Implies(holds, set)
	}
	return logic.Implies(set, holds)
}

func (r *reader) knownColumn(f field) (int, error) {
	j, ok := r.Index[f.text]
	if !ok {
		return 0, r.Errorf(f.at, "the column %s is not under COLUMNS", source.Show(f.text))
	}
	return j, nil
}

// readIndicator reads "IF row column value".
func (r *reader) readIndicator(fields []field) (err error) {
	i := &indicator{at: fields[0].at, kind: strings.ToUpper(fields[0].text)}
	if len(fields) != 4 || !slices.Contains([]string{"IF", "FF", "OI"}, i.kind) {
		return r.Errorf(i.at, "expected IF, a row, a column and 0 or 1")
	}
	if i.column, err = r.knownColumn(fields[2]); err != nil {
		return err
	}
	return r.eachPair([]field{fields[1], fields[3]}, func(row *declaredRow, at int, x float64) error {
		switch {
		case x != 0 && x != 1:
			return r.Errorf(at, "an indicator's value is 0 or 1")
		case row.kind == "N" || row.indicator != nil:
			return r.Errorf(fields[1].at, "%s is an N row, or has an indicator already", source.Show(row.name))
		}
		i.value, row.indicator = x, i
		return nil
	})
}

// readOrderedSet reads a set's heading, "S1 name", or a member: "column weight",
// which may follow the set's name, or "column:weight".
func (r *reader) readOrderedSet(fields []field) error {
	first := fields[0]
	_, isColumn := r.Index[first.text]
	if order := slices.Index([]string{"S1", "S2"}, strings.ToUpper(first.text)) + 1; order > 0 && !r.isMember(fields, isColumn) {
		set := &orderedSet{at: first.at, order: order}
		if len(fields) > 1 {
			set.name = fields[min(2, len(fields)-1)].text // after the word SOS, if that is there
		}
		r.orderedSets = append(r.orderedSets, set)
		return nil
	}
	if name, weight, ok := strings.Cut(fields[len(fields)-1].text, ":"); ok && !isColumn {
		fields = []field{{name, first.at}, {weight, first.at}}
	}
	if len(r.orderedSets) == 0 || len(fields) < 2 || len(fields) > 3 {
		return r.Errorf(first.at, "expected S1 or S2 and a set's name, and below that a column and its weight on each line")
	}
	j, err := r.knownColumn(fields[len(fields)-2])
	if err != nil {
		return err
	}
	weight, err := r.number(fields[len(fields)-1])
	set := r.orderedSets[len(r.orderedSets)-1]
	set.members = append(set.members, builder.Member{Variable: j, Weight: weight})
	return err
}

// isMember tells a member from a heading, where a column or a set is named S1 or S2.
func (r *reader) isMember(fields []field, firstIsColumn bool) bool {
	if len(fields) < 2 || !numeral.IsPlain(fields[len(fields)-1].text) {
		return false
	}
	_, secondIsColumn := r.Index[fields[1].text]
	return len(fields) == 2 && firstIsColumn || len(fields) == 3 && secondIsColumn
}

// readFunction reads a line of GENCONS: a kind and a name, an operand, or a point.
func (r *reader) readFunction(fields []field) (err error) {
	var f *function
	if len(r.functions) > 0 {
		f = r.functions[len(r.functions)-1]
	}
	switch kind := strings.ToUpper(fields[0].text); {
	case f != nil && f.kind == "PWL" && f.operands == nil && len(fields) == 2:
		return r.addOperands(f, fields[1], fields[0])
	case f != nil && f.kind == "PWL" && numeral.IsPlain(kind):
		return r.addPoint(f, fields)
	case f != nil && len(fields) == 1:
		return r.addOperands(f, fields[0])
	case kind == "NORM" && len(fields) == 3:
		f = &function{at: fields[0].at, kind: kind, name: fields[2].text}
		f.parameters, err = r.numbers(fields[1:2])
	case len(fields) == 2 && (kind == "PWL" || builder.IsFunction(kind)):
		f = &function{at: fields[0].at, kind: kind, name: fields[1].text}
	default:
		return r.Refuse(fields[0].at, "general constraints of the kind "+source.Show(fields[0].text))
	}
	r.functions = append(r.functions, f)
	return err
}

// addOperands adds columns, and numbers after the first.
func (r *reader) addOperands(f *function, fields ...field) error {
	for _, operand := range fields {
		j, err := r.knownColumn(operand)
		e := logic.Variable(j)
		if err != nil && f.operands != nil && numeral.IsPlain(operand.text) {
			e = logic.Expr{}
			e.Constant, err = r.number(operand)
		}
		if f.operands = append(f.operands, e); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) addPoint(f *function, fields []field) error {
	values, err := r.finiteNumbers(fields)
	if err == nil {
		f.points = append(f.points, logic.Point{X: values[0], Y: values[1]})
	}
	return err
}

func (r *reader) finiteNumbers(pair []field) ([]float64, error) {
	values, err := r.numbers(pair)
	if err == nil && (len(values) != 2 || math.IsInf(values[0], 0) || math.IsInf(values[1], 0)) {
		err = r.Errorf(pair[0].at, "expected two finite numbers")
	}
	return values, err
}

// readPiecewise reads "column x y" under Gurobi's PWLOBJ; and under CPLEX's
// PWLNAM and PWLCON, "name result argument slope slope" and "name x y".
func (r *reader) readPiecewise(fields []field) (err error) {
	name := fields[0]
	key := strings.Replace(r.section, "PWLCON", "PWLNAM", 1) + name.text
	f := r.piecewise[key]
	switch {
	case r.section == "PWLNAM" && (f != nil || len(fields) != 5):
		return r.Errorf(name.at, "expected a new name, two columns and two slopes")
	case f != nil:
		return r.addPoint(f, fields[1:])
	case r.section == "PWLCON":
		return r.Errorf(name.at, "%s is not under PWLNAM", source.Show(name.text))
	case r.section == "PWLNAM":
		f = &function{at: name.at, kind: "PWL", name: name.text}
		f.parameters, err = r.finiteNumbers(fields[3:])
		err = cmp.Or(err, r.addOperands(f, fields[1], fields[2]))
	default:
		f = &function{at: name.at, kind: inObjective}
		err = cmp.Or(r.addOperands(f, name), r.addPoint(f, fields[1:]))
	}
	r.functions, r.piecewise[key] = append(r.functions, f), f
	return err
}

func (r *reader) addLogic() error {
	for _, set := range r.orderedSets {
		if err := r.AddOrderedSet(set.at, set.name, set.order, set.members); err != nil {
			return err
		}
	}
	for _, f := range r.functions {
		if err := r.addFunction(f); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) addFunction(f *function) (err error) {
	var value logic.Expr
	switch {
	case f.kind == inObjective && len(r.Objectives) == 0:
		return r.Errorf(f.at, "PWLOBJ needs an N row")
	case f.kind == inObjective:
		if value, err = r.Piecewise(f.at, f.operands[0], f.points); err != nil {
			return err
		}
		return r.AddTo(f.at, &r.Objectives[0], value)
	case len(f.operands) < 2:
		return r.Errorf(f.at, "this constraint needs a result and an argument")
	case f.kind == "PWL":
		value, err = r.Piecewise(f.at, f.operands[1], f.points, f.parameters...)
	case f.kind == "NORM":
		value, err = r.Norm(f.at, f.parameters[0], f.operands[1:])
	default:
		value, err = r.Function(f.at, f.kind, f.operands[1:])
	}
	if err != nil {
		return err
	}
	return r.AddEquation(f.at, f.name, f.operands[0].Terms[0].Variable, value)
}
