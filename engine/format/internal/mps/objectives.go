package mps

import (
	"cmp"
	"slices"

	"paretoscope/engine/format/internal/builder"
	"paretoscope/engine/format/internal/numeral"
	"paretoscope/engine/format/internal/source"
	"paretoscope/engine/model"
)

// readPriority reads an objective's priority, weight and two tolerances.
func (r *reader) readPriority(fields []field) (priority *model.Priority, reversed bool, err error) {
	x, err := r.numbers(fields)
	if err != nil {
		return nil, false, err
	}
	priority, err = r.Priority(fields[0].at, x[0], x[1], x[2], x[3])
	return priority, x[1] < 0, err
}

// chooseObjectives decides which N rows are objectives. Those with weights are,
// if there are any. Otherwise all are, as in MOP, unless the options name
// another than the first.
func (r *reader) chooseObjectives() error {
	rows := slices.DeleteFunc(r.rows, func(row declaredRow) bool { return row.kind != "N" })
	weighted := slices.ContainsFunc(rows, func(row declaredRow) bool { return row.priority != nil })
	namesMore := slices.ContainsFunc(r.Options.Objectives, func(named source.Objective) bool { return len(rows) == 0 || named.Name != rows[0].name })
	all := !weighted && r.objective == "" && !namesMore && len(rows) <= model.MaxObjectives
	var leftOut []string
	for i, row := range rows {
		o := model.Objective{Name: row.name, Sense: r.sense, Terms: row.terms, Constant: numeral.Negate(row.rhs), Priority: cmp.Or(row.priority, row.commented)}
		if row.reversed {
			o.Sense = builder.Opposite(o.Sense)
			r.NoteReversed(row.at, o)
		}
		if all || row.priority != nil || !weighted && (row.name == r.objective || r.objective == "" && i == 0) {
			if err := r.AddObjective(row.at, o); err != nil {
				return err
			}
			continue
		}
		r.FreeRows = append(r.FreeRows, o)
		if !slices.ContainsFunc(r.Options.Objectives, func(named source.Objective) bool { return named.Name == o.Name }) {
			leftOut = append(leftOut, o.Name)
		}
	}
	r.Dialect = "single-objective MPS"
	if weighted {
		r.Dialect = "Gurobi/CPLEX multi-objective MPS"
	} else if len(r.Objectives) > 1 {
		r.Dialect = "MOP, or MPS with several N rows"
		senses := builder.SenseVerb(r.sense)
		if len(r.Options.Objectives) > 0 {
			senses += ", unless given another sense"
		}
		r.Notef(source.Nowhere, "all %d N rows were read as objectives to %s; a single-objective solver would use only the first", len(rows), senses)
	}
	if r.fixed {
		r.Packing = append(r.Packing, "fixed columns")
	}
	if leftOut != nil {
		r.Notef(source.Nowhere, "these N rows are not objectives, and were left out: %s", source.ShowAll(leftOut))
	}
	return nil
}
