//go:build js && wasm

package app

import (
	"slices"

	"paretoscope/engine/run"
	"paretoscope/internal/phrase"
	"paretoscope/server/api"
	"paretoscope/wasm/internal/state"
)

// prepareResult brings the state into line with the view, before it is shown.
func (p *page) prepareResult() {
	if p.Of != p.Run {
		p.Decision = state.Decision{Of: p.Run, Carried: p.Carried, WhatIfShown: p.WhatIfShown && p.Run != nil && p.Run.ID == p.Carried}
	}
	if !p.Ready() {
		return
	}
	p.followOthers()
	if p.Run.Settled() && !p.Tidied {
		p.Tidied = true
		p.tidyView()
	}
}

// followOthers follows the runs that the view compares with, and no others.
func (p *page) followOthers() {
	before := p.Others
	p.Others = nil
	for _, id := range p.View.Against {
		if at := slices.IndexFunc(before, func(r *state.Run) bool { return r.ID == id }); at >= 0 {
			p.Others = append(p.Others, before[at])
			continue
		}
		r := &state.Run{Run: api.Run{ID: id}, Missing: p.Offline}
		if p.Others = append(p.Others, r); !r.Missing {
			p.follow(r, func() {})
		}
	}
	for _, r := range before {
		if !slices.Contains(p.Others, r) {
			p.unfollow(r)
		}
	}
}

// tidyView does what must wait until all of a front is known.
func (p *page) tidyView() {
	front := &p.Run.Front
	if p.Carried == p.Run.ID && len(front.Points) > 0 {
		p.Carried = ""
		where := map[bool]string{true: "No longer on the front: ", false: "Not among this run's points: "}[p.Run.Status == run.Complete]
		if lost := p.View.DropLostPins(front); len(lost) > 0 {
			p.tell(where + map[bool]string{true: "pin ", false: "pins "}[len(lost) == 1] + phrase.List(lost) + ".")
		}
		p.viewChanged()
	}
	if len(front.Points) == 1 && len(front.Cells()) == 0 && p.View.Focus == nil {
		p.View.Focus = front.Points[0].Objectives
	}
}
