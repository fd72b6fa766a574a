package program

import (
	"math"
	"slices"

	"paretoscope/engine/model"
)

// A system is a model in exact arithmetic, on its way to becoming a problem. It
// keeps the model's variables and constraints, one for one.
type system struct {
	reader       *reader
	model        *model.Model
	lower, upper []float64
	integer      []bool
	rows         []constraint
	objectives   []expression
	// determined, if not nil, marks the continuous variables whose best values follow from the integer ones.
	determined []bool
}

func readSystem(m *model.Model, r *reader) *system {
	n := len(m.Variables)
	s := &system{
		reader: r, model: m, lower: make([]float64, n), upper: make([]float64, n), integer: make([]bool, n),
		rows: make([]constraint, len(m.Constraints)),
	}
	for _, o := range m.Objectives {
		s.objectives = append(s.objectives, r.objective(o))
	}
	for i, c := range m.Constraints {
		s.rows[i] = r.constraint(c)
	}
	for j, v := range m.Variables {
		s.lower[j], s.upper[j], s.integer[j] = r.bound(v.Lower), r.bound(v.Upper), v.Integer
		if v.Integer {
			s.lower[j], s.upper[j] = math.Ceil(s.lower[j]), math.Floor(s.upper[j])
		}
	}
	return s
}

// bounds returns the exact bounds that the model gives a continuous variable.
func (s *system) bounds(j int) (lower, upper number) {
	v := &s.model.Variables[j]
	return s.reader.number(v.Lower, alone), s.reader.number(v.Upper, alone)
}

// continuous counts the terms of e whose variables are not integer.
func (s *system) continuous(e expression) (count int) {
	for _, t := range e.terms {
		if !s.integer[t.column] {
			count++
		}
	}
	return count
}

// finite reports whether e takes only one value on the front for each choice of the integers.
func (s *system) finite(e expression) bool {
	return !slices.ContainsFunc(e.terms, func(t term) bool { return !s.integer[t.column] && (s.determined == nil || !s.determined[t.column]) })
}

// hasChoices reports whether some integer variable is not fixed.
func (s *system) hasChoices() bool {
	for j, integer := range s.integer {
		if integer && s.lower[j] != s.upper[j] {
			return true
		}
	}
	return false
}

// A use is a variable's coefficient in a row.
type use struct {
	row         int
	coefficient number
}

// uses lists those of each continuous variable.
func (s *system) uses() [][]use {
	uses := make([][]use, len(s.integer))
	for i, row := range s.rows {
		for _, t := range row.terms {
			if !s.integer[t.column] {
				uses[t.column] = append(uses[t.column], use{i, t.coefficient})
			}
		}
	}
	return uses
}
