//go:build js && wasm

package app

import (
	"net/url"
	"slices"
	"time"

	"paretoscope/engine/format"
	"paretoscope/engine/run"
	"paretoscope/internal/caption"
	"paretoscope/server/api"
	"paretoscope/wasm/internal/state"
)

// solve starts a run of the draft.
func (p *page) solve() {
	if p.Embed || p.Ready() && !p.Editing {
		return
	}
	p.edits.flush()
	if fault := p.Reading.Fault; fault != nil {
		p.showFault(fault)
		return
	}
	objectives := p.Reading.Objectives()
	options, err := p.Draft.Request.Options(objectives)
	if err != nil {
		p.complain("Cannot solve: " + err.Error())
		return
	}
	p.start(api.NewRun{Model: p.Draft.Text, Options: options}, objectives, func(id string) { p.open(p.RunPath(id)) })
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
	p.Starting, p.Notice = true, state.Notice{}
	write(p, "POST", "/api/v1/runs", "", request, func(created api.Created, err *refusal) {
		p.Starting = false
		switch {
		case err != nil && err.Line > 0 && request.Model == p.Draft.Text:
			p.Reading = state.Reading{Fault: &format.Error{Line: err.Line, Column: err.Column, Message: err.Message}}
			p.showFault(p.Reading.Fault)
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

func (p *page) keepRun(created api.Created, request api.NewRun, objectives []run.Objective) {
	own := state.Owned{
		ID: created.ID, Token: created.Token, Created: time.Now(),
		Title: caption.Title(request.Model, objectives), Asked: state.AskedFor(request.Options),
	}
	if request.Model == p.Draft.Text {
		own.Draft = p.Draft.ID
	}
	p.Owned = slices.Insert(p.Owned, 0, own)
	if !p.store.KeepRun(own) {
		p.complain("This browser cannot add the run to My work, so keep its link.")
	}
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
		} else if p.Run == r {
			p.follow(r, nil)
		}
	})
}

// askDelete takes the id of a run or of a draft.
func (p *page) askDelete(id string) {
	if own, ok := p.Own(id); ok {
		p.Dialog = state.DeleteDialog{ID: id, Title: own.Title, IsRun: true}
	} else if draft, ok := p.draft(id); ok {
		p.Dialog = state.DeleteDialog{ID: id, Title: draft.Title}
	}
}

func (p *page) delete() {
	asked, ok := p.Dialog.(state.DeleteDialog)
	if !ok {
		return
	}
	p.Dialog = nil
	if !asked.IsRun {
		p.deleteDraft(asked.ID)
		return
	}
	own, _ := p.Own(asked.ID)
	write(p, "DELETE", runRoute(own.ID), own.Token, nil, func(_ struct{}, err *refusal) {
		if err != nil && err.status != statusNotFound {
			p.complain("Cannot delete the run: " + err.Message)
			return
		}
		p.store.DropRun(own.ID)
		p.readStore()
		if p.Run != nil && p.Run.ID == own.ID {
			p.open(p.Base + "/")
		}
		p.tell("The run is deleted.")
	})
}
