// Package model describes a linear program with several objectives.
//
// Every number stands for its shortest decimal spelling: a coefficient of 0.1
// is exactly one tenth, not the binary fraction nearest to it. [Exact] gives
// that value.
package model

// The number of objectives that a model may have.
const (
	MinObjectives = 2
	MaxObjectives = 10
)

// A Model is a set of linear objectives over linearly constrained variables.
type Model struct {
	Objectives  []Objective
	Variables   []Variable
	Constraints []Constraint
}

// Sense says which way an objective is better.
type Sense string

// The two senses.
const (
	Maximize Sense = "max"
	Minimize Sense = "min"
)

// Sign is 1 for Maximize and -1 for Minimize, so that a larger Sign()*value is
// always better.
func (s Sense) Sign() float64 {
	if s == Minimize {
		return -1
	}
	return 1
}

// A Term is a coefficient times the variable at an index of Model.Variables.
// An objective or a constraint names each variable at most once.
type Term struct {
	Variable    int
	Coefficient float64
}

// An Objective is the sum of its terms and its constant.
type Objective struct {
	Name     string
	Sense    Sense
	Terms    []Term
	Constant float64
	// Priority is what a Gurobi or CPLEX file says of the objective, or nil.
	Priority *Priority
}

// A Priority places an objective in a hierarchy. Objectives of the highest level
// are optimised first, as their weighted sum. Later levels may worsen that sum by
// the larger of its two tolerances, where Relative is a share of its best value.
type Priority struct {
	Level              int
	Weight             float64 // positive; Objective.Sense gives the direction
	Absolute, Relative float64
}

// A Variable lies between its bounds, either of which may be infinite.
// A binary variable is an integer from 0 to 1.
type Variable struct {
	Name         string
	Lower, Upper float64
	Integer      bool
	// Auxiliary says that a reader made the variable, to linearise a logical
	// constraint. Results leave it out.
	Auxiliary bool
}

// Binary reports whether v is an integer from 0 to 1.
func (v Variable) Binary() bool {
	return v.Integer && v.Lower == 0 && v.Upper == 1
}

// A Constraint keeps the sum of its terms between two bounds, either of which
// may be infinite. Its name may be empty.
type Constraint struct {
	Name         string
	Terms        []Term
	Lower, Upper float64
}
