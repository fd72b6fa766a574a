package format

import (
	"context"
	"errors"

	"paretoscope/engine/format/internal/source"
	"paretoscope/engine/format/internal/table"
	"paretoscope/engine/format/internal/tablemodel"
	"paretoscope/engine/run"
)

// finishTable completes the reading of a table, as a short model if the options ask for one.
func finishTable(ctx context.Context, selection *table.Selection, opts Options) (*Reading, error) {
	long, err := finish(selection.Builder, opts)
	if err != nil || !opts.ShortModel {
		return long, err
	}
	text, data := tablemodel.Write(choiceOf(selection))
	short, err := ReadContext(ctx, []byte(text), Options{Data: run.Files{data}})
	if fault, ok := errors.AsType[*Error](err); ok { // its place is in no file of the caller's
		return nil, source.Errorf("this table cannot be written as a short model: %s", fault.Message)
	} else if err != nil {
		return nil, err
	}
	short.Dialect, short.Notes, short.Data = long.Dialect, long.Notes, run.Files{data}
	return short, nil
}

func choiceOf(s *table.Selection) tablemodel.Choice {
	limits := func(bounds []table.Bound) (all []tablemodel.Limit) {
		for _, b := range bounds {
			all = append(all, tablemodel.Limit{Column: tablemodel.Column(b.Column), Only: b.Only, Relation: b.Relation, Value: b.Value})
		}
		return all
	}
	choice := tablemodel.Choice{
		Names: tablemodel.Column(s.Names), Limits: limits(s.Limits), Groups: limits(s.Groups),
		Most: s.Most, Quantity: (*tablemodel.Column)(s.Quantity),
	}
	for i, c := range s.ObjectiveColumns {
		choice.Objectives = append(choice.Objectives, tablemodel.Objective{Column: tablemodel.Column(c), Sense: s.Objectives[i].Sense})
	}
	return choice
}
