package builder

import (
	"paretoscope/engine/format/internal/numeral"
	"paretoscope/engine/model"
)

// WithUnusedVariables returns the terms of the first objective, and a zero for
// each variable that is in no row, which would otherwise look like a typo.
func WithUnusedVariables(m *model.Model) []model.Term {
	used := make([]bool, len(m.Variables))
	mark := func(terms []model.Term) {
		for _, t := range terms {
			used[t.Variable] = true
		}
	}
	for _, o := range m.Objectives {
		mark(o.Terms)
	}
	for _, c := range m.Constraints {
		mark(c.Terms)
	}
	terms := append([]model.Term(nil), m.Objectives[0].Terms...)
	for j := range used {
		if !used[j] {
			terms = append(terms, model.Term{Variable: j})
		}
	}
	return terms
}

// Comparison returns what goes before and after something to keep it between
// two bounds, given the lower bound that goes without saying.
func Comparison(lower, upper, usualLower float64) (before, after string) {
	switch {
	case lower == upper:
		return "", "= " + numeral.Format(upper)
	case upper == inf:
		return "", ">= " + numeral.Format(lower)
	case lower == usualLower && lower < upper:
		return "", "<= " + numeral.Format(upper)
	}
	return numeral.Format(lower) + " <=", "<= " + numeral.Format(upper)
}
