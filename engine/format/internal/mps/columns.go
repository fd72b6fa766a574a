package mps

import (
	"cmp"
	"slices"
	"strings"

	"paretoscope/engine/format/internal/builder"
	"paretoscope/engine/format/internal/numeral"
	"paretoscope/engine/format/internal/source"
)

// An columnFacts is what is known of a variable beyond its place in the model.
type columnFacts struct {
	at       int
	marked   bool // it lies between INTORG and INTEND
	bounded  bool
	hasLower bool
	semi     bool
}

func (r *reader) column(f field) (int, error) {
	j, err := r.Variable(f.at, f.text)
	if err == nil && j == len(r.columns) {
		r.columns = append(r.columns, columnFacts{at: f.at})
	}
	return j, err
}

func (r *reader) readColumn(fields []field) error {
	if strings.EqualFold(fields[len(fields)-2].text, "'MARKER'") {
		return r.readMarker(fields)
	}
	known := len(r.columns)
	j, err := r.column(fields[0])
	if err != nil {
		return err
	}
	if r.markedSet != nil && j == known {
		r.markedSet.members = append(r.markedSet.members, builder.Member{Variable: j})
	}
	if r.marked {
		r.columns[j].marked, r.Variables[j].Integer = true, true
	}
	return r.eachPair(fields[1:], func(row *declaredRow, at int, x float64) error {
		t, err := r.Term(at, j, x)
		row.terms = append(row.terms, t)
		return err
	})
}

func (r *reader) readMarker(fields []field) error {
	f := fields[len(fields)-1]
	switch strings.ToUpper(f.text) {
	case "'INTORG'":
		r.marked = true
	case "'INTEND'":
		r.marked = false
	case "'SOSORG'":
		r.markedSet = &orderedSet{at: f.at, order: 1}
		if len(fields) == 4 && strings.EqualFold(fields[0].text, "S2") {
			r.markedSet.order = 2
		}
		r.orderedSets = append(r.orderedSets, r.markedSet)
	case "'SOSEND'":
		r.markedSet = nil
	default:
		return r.Errorf(f.at, "expected 'INTORG' or 'INTEND' after 'MARKER', found %s", source.Show(f.text))
	}
	return nil
}

// readBound reads "type set column value". The set may be absent, and four
// types need no value.
func (r *reader) readBound(fields []field) error {
	kind, rest := strings.ToUpper(fields[0].text), fields[1:]
	valued := true
	switch kind {
	case "FR", "MI", "PL", "BV":
		valued = false
	case "LO", "UP", "FX", "LI", "UI", "SC", "SI":
	default:
		return r.Errorf(fields[0].at, "expected a bound type (LO, UP, FX, FR, MI, PL, BV, LI, UI, SC or SI), found %s", source.Show(fields[0].text))
	}
	if len(rest) > 3 {
		return r.Errorf(rest[3].at, "expected the end of the line after a bound, found %s", source.Show(rest[3].text))
	}
	if len(rest) == 3 || len(rest) == 2 && r.startsWithSet(rest, valued) {
		if !r.inFirstSet(rest[0]) {
			return nil
		}
		rest = rest[1:]
	}
	if valued && len(rest) < 2 {
		return r.Errorf(rest[0].at, "a bound of type %s needs a number after the column's name", kind)
	}
	if _, known := r.Index[rest[0].text]; !known {
		r.Notef(rest[0].at, "%s is under BOUNDS but not under COLUMNS; is it a typo?", source.Show(rest[0].text))
	}
	j, err := r.column(rest[0])
	x := 0.0
	if valued && err == nil {
		x, err = r.number(rest[1])
	}
	if err != nil {
		return err
	}
	return r.setBound(fields[0].at, j, kind, numeral.AsBound(x))
}

// startsWithSet tells "set column" from "column value".
func (r *reader) startsWithSet(two []field, valued bool) bool {
	_, firstKnown := r.Index[two[0].text]
	_, secondKnown := r.Index[two[1].text]
	if valued {
		return !firstKnown && secondKnown
	}
	return secondKnown || !numeral.IsPlain(two[1].text)
}

func (r *reader) setBound(at, j int, kind string, x float64) error {
	v, column := &r.Variables[j], &r.columns[j]
	switch kind {
	case "LO", "LI":
		v.Lower = x
	case "UP", "UI":
		if v.Upper = x; x < 0 && !column.hasLower {
			v.Lower = -inf
			r.Notef(at, "%s has a negative upper bound, so as in CPLEX its lower bound is minus infinity unless one is given", source.Show(v.Name))
		}
	case "SC", "SI":
		v.Upper, column.semi = cmp.Or(x, inf), true // lp_solve writes 0 for no bound
	case "FX":
		v.Lower, v.Upper = x, x
	case "FR":
		v.Lower, v.Upper = -inf, inf
	case "MI":
		v.Lower = -inf
	case "PL":
		v.Upper = inf
	case "BV":
		v.Lower, v.Upper = 0, 1
	}
	v.Integer = v.Integer || kind == "LI" || kind == "UI" || kind == "BV" || kind == "SI"
	column.bounded, r.BoundSpans[j].At = true, at
	column.hasLower = column.hasLower || !slices.Contains([]string{"UP", "UI", "PL", "SC", "SI"}, kind)
	if v.Lower == inf || v.Upper == -inf {
		return r.Errorf(at, "this bound can never be met, since it asks for an infinite value (%g or more counts as infinite)", numeral.SolverInfinity)
	}
	return nil
}

// settleColumns restores full names, and gives marked columns without bounds
// the range 0 to 1, as CPLEX, Gurobi and HiGHS do.
func (r *reader) settleColumns() {
	binaries, first := 0, source.Nowhere
	for j, column := range r.columns {
		v := &r.Variables[j]
		if v.Auxiliary = r.auxiliary[v.Name]; column.semi {
			r.Logic.SemiContinuous(r.BoundSpans[j].At, j)
		}
		if full, ok := r.fullNames["column "+v.Name]; ok {
			v.Name, r.Index[full] = full, j
		}
		if column.marked && !column.bounded {
			if v.Upper, binaries = 1, binaries+1; first == source.Nowhere {
				first = column.at
			}
		}
	}
	if binaries > 0 {
		r.Notef(first, "integer columns without bounds were read as 0/1, as most solvers read them (%d here); a PL bound lifts that", binaries)
	}
	if r.marked {
		r.Notef(source.Nowhere, "an 'INTORG' marker has no 'INTEND', so every column after it was read as integer")
	}
}
