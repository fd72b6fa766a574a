// Package input reads the models and files that requests bring. Reading can take
// any time and memory, so a server calls it through package child.
package input

import (
	"context"
	"errors"
	"strings"

	"paretoscope/engine"
	"paretoscope/engine/format"
	"paretoscope/engine/format/workbook"
	"paretoscope/engine/model"
	"paretoscope/engine/run"
	"paretoscope/server/api"
)

// A Request holds either a run to check or a file to import.
type Request struct {
	Run    *api.NewRun
	Import *api.Import
	// MaxBytes bounds a file once it is unpacked, unless it is 0.
	MaxBytes int
}

// A Reply holds the fault of a request, or else what it asked for.
type Reply struct {
	Fault      *api.Error
	Objectives []run.Objective // of a run's model
	Imported   *api.Imported
}

// Answer reads what a request brings.
func (r Request) Answer(ctx context.Context) (reply Reply) {
	var err error
	if r.Import != nil {
		reply.Imported, err = convert(ctx, *r.Import, r.MaxBytes)
	} else {
		reply.Objectives, err = check(ctx, *r.Run, r.MaxBytes)
	}
	if err != nil {
		return Reply{Fault: new(describe(err))}
	}
	return reply
}

// Cheap reports whether the request's size bounds the cost of answering it. That
// is so of a run's model unless it is MathProg, which any text that has yet to be
// decoded could turn out to be.
func (r Request) Cheap() bool {
	mayDecode := func(c rune) bool { return c > '~' || c < ' ' && c != '\n' && c != '\t' }
	return r.Run != nil && !strings.ContainsFunc(r.Run.Model, mayDecode) && !format.IsMathProg(r.Run.Model)
}

// Model reads a run's model, with the data among its options.
func Model(ctx context.Context, text string, options run.Options, maxBytes int) (*model.Model, error) {
	reading, err := workbook.ReadContext(ctx, []byte(text), format.Options{Data: options.Data, Set: options.Set, MaxBytes: maxBytes})
	if err != nil {
		return nil, err
	}
	return reading.Model, nil
}

// check refuses at once what the engine would refuse later.
func check(ctx context.Context, asked api.NewRun, maxBytes int) ([]run.Objective, error) {
	m, err := Model(ctx, asked.Model, asked.Options, maxBytes)
	if err != nil {
		return nil, err
	}
	return run.ObjectivesOf(m), engine.Check(m, asked.Options)
}

func describe(err error) api.Error {
	if at, ok := errors.AsType[*format.Error](err); ok {
		return api.Error{Message: at.Message, File: at.File, Line: at.Line, Column: at.Column}
	}
	return api.Error{Message: err.Error()}
}
