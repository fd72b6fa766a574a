package builder

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"paretoscope/engine/format/internal/logic"
	"paretoscope/engine/format/internal/numeral"
	"paretoscope/engine/format/internal/source"
	"paretoscope/engine/model"
)

// A Member is a variable of a special ordered set, and the weight that orders it.
type Member struct {
	Variable int
	Weight   float64
}

// AddOrderedSet lets only so many neighbours among the members differ from 0.
func (b *Builder) AddOrderedSet(at int, name string, order int, members []Member) error {
	slices.SortStableFunc(members, func(a, b Member) int { return cmp.Compare(a.Weight, b.Weight) })
	var variables []int
	seen := map[int]bool{}
	for _, m := range members {
		if seen[m.Variable] {
			return b.Errorf(at, "this special ordered set lists %s twice", source.Show(b.Variables[m.Variable].Name))
		}
		variables, seen[m.Variable] = append(variables, m.Variable), true
	}
	b.Logic.SOS(at, name, order, variables)
	return nil
}

// IsFunction reports whether Function knows a name, which is in capitals.
func IsFunction(name string) bool {
	return slices.Contains([]string{"ABS", "MIN", "MAX", "AND", "OR"}, name)
}

// Function returns the value of ABS, MIN, MAX, AND or OR. As in Gurobi, the last
// two make their variables binary.
func (b *Builder) Function(at int, name string, arguments []logic.Expr) (logic.Expr, error) {
	if name == "ABS" && len(arguments) != 1 || len(arguments) == 0 {
		return logic.Expr{}, b.Errorf(at, "%s cannot take %d arguments", strings.ToLower(name), len(arguments))
	}
	if name == "AND" || name == "OR" {
		for _, a := range arguments {
			if len(a.Terms) != 1 || a.Terms[0].Coefficient != 1 || a.Constant != 0 {
				return logic.Expr{}, b.Errorf(at, "%s takes a list of binary variables", name)
			}
			MakeBinary(&b.Variables[a.Terms[0].Variable])
		}
	}
	switch name {
	case "ABS":
		return b.Logic.Abs(at, arguments[0]), nil
	case "MIN", "AND":
		return b.Logic.Min(at, arguments...), nil
	}
	return b.Logic.Max(at, arguments...), nil
}

// Norm returns the 1-norm or the infinity norm of its arguments. No other is linear.
func (b *Builder) Norm(at int, which float64, arguments []logic.Expr) (logic.Expr, error) {
	if which != 1 && which < numeral.SolverInfinity || len(arguments) == 0 {
		return logic.Expr{}, b.Refuse(at, "norms other than 1 and infinity")
	}
	var total logic.Expr
	var sizes []logic.Expr
	for _, a := range arguments {
		size := b.Logic.Abs(at, a)
		sizes, total.Terms, total.Constant = append(sizes, size), append(total.Terms, size.Terms...), total.Constant+size.Constant
	}
	if which == 1 {
		return total, nil
	}
	return b.Logic.Max(at, sizes...), nil
}

// MakeBinary makes v an integer from 0 to 1, and keeps any tighter bound.
func MakeBinary(v *model.Variable) {
	v.Lower, v.Upper, v.Integer = max(v.Lower, 0), min(v.Upper, 1), true
}

// Piecewise returns the value at x of the function through some points. With two
// slopes, as in CPLEX, those are what it has before and after them.
func (b *Builder) Piecewise(at int, x logic.Expr, points []logic.Point, slopes ...float64) (logic.Expr, error) {
	if len(points) == 0 {
		return logic.Expr{}, b.Errorf(at, "a piecewise-linear function needs its points")
	}
	if len(slopes) == 2 {
		var err *source.Error
		plus := func(a, b float64) float64 {
			sum, fault := numeral.Plus(a, b)
			err = cmp.Or(err, fault)
			return sum
		}
		first, last := points[0], points[len(points)-1]
		before, after := logic.Point{X: plus(first.X, -1), Y: plus(first.Y, -slopes[0])}, logic.Point{X: plus(last.X, 1), Y: plus(last.Y, slopes[1])}
		if err != nil {
			return logic.Expr{}, b.Locate(at, err)
		}
		points = slices.Concat([]logic.Point{before}, points, []logic.Point{after})
	}
	return b.Logic.Piecewise(at, x, points), nil
}

// AddEquation adds the row that makes a variable equal to a value.
func (b *Builder) AddEquation(at int, name string, variable int, value logic.Expr) error {
	terms := []model.Term{{Variable: variable, Coefficient: 1}}
	for _, t := range value.Terms {
		terms = append(terms, model.Term{Variable: t.Variable, Coefficient: -t.Coefficient})
	}
	return b.AddConstraint(at, model.Constraint{Name: name, Terms: terms, Lower: value.Constant, Upper: value.Constant})
}

// Holds returns the condition that a row is met. A strict side leaves out its limit.
func Holds(c model.Constraint, strictLower, strictUpper bool) logic.Condition {
	sum := logic.Expr{Terms: c.Terms}
	if c.Lower == c.Upper && !strictLower && !strictUpper && !math.IsInf(c.Lower, 0) {
		return logic.Compare(sum, logic.Equal, logic.Expr{Constant: c.Lower})
	}
	var sides []logic.Condition
	side := func(limit, absent float64, loose, tight logic.Relation, strict bool) {
		switch limit = numeral.AsBound(limit); {
		case limit == absent:
		case limit == -absent:
			sides = append(sides, logic.Or()) // which never holds
		case strict:
			sides = append(sides, logic.Compare(sum, tight, logic.Expr{Constant: limit}))
		default:
			sides = append(sides, logic.Compare(sum, loose, logic.Expr{Constant: limit}))
		}
	}
	side(c.Lower, -inf, logic.AtLeast, logic.Above, strictLower)
	side(c.Upper, inf, logic.AtMost, logic.Below, strictUpper)
	if len(sides) == 1 {
		return sides[0]
	}
	return logic.And(sides...)
}

// AddTo adds a value to an objective. Finish gathers its like terms.
func (b *Builder) AddTo(at int, o *model.Objective, value logic.Expr) error {
	o.Terms = append(o.Terms, value.Terms...)
	var err *source.Error
	if o.Constant, err = numeral.Plus(o.Constant, value.Constant); err != nil {
		return b.Locate(at, err)
	}
	b.ungathered = true
	return nil
}
