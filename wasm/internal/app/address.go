//go:build js && wasm

package app

import (
	"slices"
	"strings"
	"time"

	"paretoscope/server/api"
	"paretoscope/wasm/internal/dom"
	"paretoscope/wasm/internal/state"
)

// open goes to a path of this site.
func (p *page) open(path string) {
	p.addressing.flush()
	dom.PushAddress(path)
	dom.ScrollToTop()
	p.followAddress()
}

func (p *page) addressChanged() {
	p.addressing.cancel() // it was meant for the address just left
	p.followAddress()
}

// followAddress shows what the address names.
func (p *page) followAddress() {
	var path string
	if p.Origin, path, p.fragment = dom.Address(); p.Offline {
		p.readView()
		return
	}
	id, isRun := strings.CutPrefix(path, p.RunPath(""))
	id, p.Embed = strings.CutSuffix(id, "/embed")
	p.Dialog, p.Playing, p.drag = nil, false, nil
	p.dropComplaint()

	if isRun && p.Ready() && p.Run.ID == id {
		p.readView()
		return
	}
	for r := range p.following {
		p.unfollow(r)
	}
	p.readers.ofRuns.Cancel()
	var before state.Source
	if p.Ready() {
		before = state.SourceOf(p.Run)
	}
	p.Revealed, p.viewKept = false, nil
	p.joinAudience(isRun && !p.Embed && dom.Query() == state.FollowQuery, id)
	p.Run, p.View, p.Trail, p.Comparison, p.comparing = nil, state.View{}, nil, nil, 0
	if !isRun {
		p.Editing, p.ModelShown = true, true
		return
	}
	r := &state.Run{Missing: state.NotAnID(id)}
	r.ID, p.Run = id, r
	if !r.Missing {
		p.follow(r, func() { p.arrive(r, state.SourceOf(r).Equal(before)) })
	}
}

// arrive settles in at a run, once the server has described it.
func (p *page) arrive(r *state.Run, sameModel bool) {
	p.readView()
	p.fetchTrail(r, r.Parent)
	if sameModel {
		return // the editor stays as it is
	}
	own, owned := p.Own(r.ID)
	p.Editing = owned && (state.SourceOf(r).Equal(p.Draft.Source()) || own.Draft != "" && own.Draft == p.Draft.ID)
	p.ModelShown = p.Editing
}

func (p *page) readView() {
	p.View = state.ParseView(p.fragment, p.Run.Objectives)
	p.followComparison()
}

// fetchTrail finds the runs that r zooms into. A deleted one ends the trail.
func (p *page) fetchTrail(r *state.Run, parent string) {
	if state.NotAnID(parent) {
		return
	}
	get(p, runRoute(parent)+"?points=false", func(description api.Run, err *refusal) {
		if err == nil && p.Run == r {
			p.Trail = slices.Insert(p.Trail, 0, &state.Run{Run: description})
			p.fetchTrail(r, description.Parent)
		}
	})
}

// viewChanged shows the state, and soon writes the view into the address.
// Browsers limit how often that may change, so a drag writes it only at its end.
func (p *page) viewChanged() {
	p.changed()
	p.after(&p.addressing, 120*time.Millisecond, func() {
		if p.Ready() {
			dom.ReplaceAddress(p.address())
			p.keepView()
			p.lead()
		}
	})
}

func (p *page) address() string {
	_, path, _ := dom.Address()
	return path + dom.Query() + p.View.Fragment(p.Run.Objectives)
}

// showTab makes a step that Back undoes.
func (p *page) showTab(name string) {
	tab := state.Tab(name)
	if tab == p.View.Tab {
		return
	}
	p.addressing.flush()
	p.View.Tab, p.Playing = tab, false
	if !p.Embed && !p.Offline { // in a frame, Back belongs to the page around it
		dom.PushAddress(p.address())
	}
}
