//go:build js && wasm

package app

import (
	"net/url"
	"time"

	"paretoscope/engine/format"
	"paretoscope/engine/run"
	"paretoscope/server/api"
	"paretoscope/wasm/internal/dom"
	"paretoscope/wasm/internal/state"
)

// solve starts a run of the draft, once that has been read.
func (p *page) solve() {
	if !p.CanSolve() || !p.ShowsDraft() || p.Starting {
		return
	}
	p.edits.flush()
	if p.readDraft(); p.Editor.Expanding {
		p.readers.solveNext, p.Starting = true, true
		return
	}
	if fault := p.Reading.Fault; fault != nil {
		p.showFault(fault)
		return
	}
	objectives := p.Reading.Objectives()
	options, err := p.Draft.Request.Options(objectives)
	if err != nil {
		p.refuse("Cannot solve: " + err.Error())
		return
	}
	options.Data, options.Set = p.Draft.Data, p.Draft.Set
	p.start(api.NewRun{Model: p.Draft.Text, Options: options}, objectives, func(id string) { p.open(p.RunPath(id)) })
}

// refuse says, beside its button, why the draft is not being solved.
func (p *page) refuse(why string) {
	p.Refusal, p.ModelShown = why, true
	p.show()
	dom.Reveal("refusal")
}

func (p *page) showFault(fault *format.Error) {
	p.refuse("The model has a mistake, which is shown above.")
	p.moveCursor(format.Place{File: fault.File, Line: fault.Line, Column: fault.Column})
}

// isDraft reports whether a request is for the model that is being edited.
func (p *page) isDraft(request api.NewRun) bool {
	return p.Draft.Source().Equal(state.Source{Text: request.Model, Data: request.Options.Data, Set: request.Options.Set})
}

// zoom starts a run for n points within the selection, or all of them if n is 0.
func (p *page) zoom(n int) {
	request := api.NewRun{Model: p.Run.Model, Options: state.Select(p.Run, p.View).ZoomOptions(n), Parent: p.Run.ID}
	next := state.NewView(len(p.Run.Objectives))
	next.Tab, next.X, next.Y, next.Z = p.View.Tab, p.View.X, p.View.Y, p.View.Z
	fragment := next.Fragment(p.Run.Objectives)
	p.start(request, p.Run.Objectives, func(id string) { p.open(p.RunPath(id) + fragment) })
}

// start asks the server for a run, and keeps its token.
func (p *page) start(request api.NewRun, objectives []run.Objective, started func(id string)) {
	if p.Starting {
		return
	}
	p.Starting, p.Refusal = true, ""
	write(p, "POST", "/api/v1/runs", "", request, func(created api.Created, err *refusal) {
		p.Starting = false
		fromForm := p.ShowsDraft() && p.isDraft(request) && request.Parent == "" && p.comparing == 0
		switch {
		case err != nil && fromForm && err.Line > 0:
			p.Reading = state.Reading{Fault: &format.Error{File: err.File, Line: err.Line, Column: err.Column, Message: err.Message}}
			p.showFault(p.Reading.Fault)
		case err != nil && fromForm:
			p.refuse("Cannot solve: " + err.Message)
		case err != nil:
			p.complain("Cannot solve: " + err.Message)
		default:
			p.keepRun(created, request, objectives)
			p.started = api.Run{
				ID: created.ID, Model: request.Model, Options: request.Options, Parent: request.Parent,
				Result: run.Result{Status: run.Running, Objectives: objectives},
			}
			started(created.ID)
		}
	})
}

func (p *page) stop() {
	own, _ := p.Own(p.Run.ID)
	write(p, "POST", runRoute(own.ID)+"/cancel", own.Token, nil, func(_ struct{}, err *refusal) {
		if err != nil {
			p.complain("Cannot stop the run: " + err.Message)
		}
	})
}

// resume gives a stopped run more time.
func (p *page) resume(form url.Values) {
	r := p.Run
	own, _ := p.Own(r.ID)
	limit, _ := time.ParseDuration(form.Get("limit")) // none leaves it to the server
	write(p, "POST", runRoute(r.ID)+"/continue", own.Token, api.Continue{TimeLimit: run.Duration(limit)}, func(_ struct{}, err *refusal) {
		if err != nil {
			p.complain("Cannot continue the run: " + err.Message)
			return
		}
		p.updateRun(r.ID, func(o *state.Owned) { o.Status, o.Outcome = "", "" })
		if p.Run == r {
			p.follow(r, nil)
		}
	})
}
