//go:build js && wasm

package app

import (
	"slices"
	"strings"
	"time"

	"paretoscope/engine/run"
	"paretoscope/internal/caption"
	"paretoscope/server/api"
	"paretoscope/wasm/internal/state"
)

func (p *page) keepRun(created api.Created, request api.NewRun, objectives []run.Objective) {
	own := state.Owned{
		ID: created.ID, Token: created.Token, Created: time.Now(),
		Title: caption.Title(request.Model, objectives), Asked: state.AskedFor(request.Options),
	}
	if p.isDraft(request) {
		own.Draft = p.Draft.ID
	}
	p.Owned = slices.Insert(p.Owned, 0, own)
	if !p.store.KeepRun(own) {
		p.complain("This browser cannot add the run to My work, so keep its link.")
	}
}

// updateRun changes this browser's record of a run, if it has one.
func (p *page) updateRun(id string, change func(*state.Owned)) {
	i := slices.IndexFunc(p.Owned, func(o state.Owned) bool { return o.ID == id })
	if i < 0 {
		return
	}
	before := p.Owned[i]
	if change(&p.Owned[i]); p.Owned[i] != before {
		p.store.KeepRun(p.Owned[i])
	}
}

func (p *page) keepOutcome(r *api.Run, points int) {
	p.updateRun(r.ID, func(o *state.Owned) {
		o.Status, o.Asked = r.Status, state.AskedFor(r.Options)
		o.Outcome, _ = caption.Status(r, points)
	})
}

// keepView has My work lead back to the view as the person leaves it. A look at
// the run through a bare link does not lose the pins and the note that are kept.
func (p *page) keepView() {
	objectives, view, before := p.Run.Objectives, p.View, p.viewKept
	view.Present = false
	if before != nil && before.Fragment(objectives) == view.Fragment(objectives) {
		return // or two tabs would overwrite each other without end
	}
	p.viewKept = &view
	marked := func(v *state.View) bool { return v != nil && (len(v.Pins) > 0 || v.Explained()) }
	p.updateRun(p.Run.ID, func(o *state.Owned) {
		kept := state.ParseView(strings.TrimPrefix(o.View, "#"), objectives)
		if marked(&view) || marked(before) || !marked(&kept) {
			o.View = view.Fragment(objectives)
		}
	})
}

// refreshRuns asks after each run that may have moved on since the page last
// heard of it, one at a time, while My work is open.
func (p *page) refreshRuns(runs []state.Owned) {
	i := slices.IndexFunc(runs, func(o state.Owned) bool { return o.Status == "" || !o.Status.Ended() })
	if i < 0 || p.Dialog != (state.LibraryDialog{}) {
		return
	}
	get(p, runRoute(runs[i].ID)+"?points=false", func(r api.Run, err *refusal) {
		switch {
		case err == nil:
			p.keepOutcome(&r, r.PointCount)
		case err.status == statusNotFound:
			p.updateRun(runs[i].ID, func(o *state.Owned) { o.Status, o.Outcome = "", "No longer on the server" })
		default:
			return
		}
		p.refreshRuns(runs[i+1:])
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
