//go:build js && wasm

package app

import (
	"fmt"
	"maps"
	"math"
	"net/url"
	"slices"
	"strings"

	"paretoscope/engine/run"
	"paretoscope/server/api"
	"paretoscope/wasm/internal/chart"
	"paretoscope/wasm/internal/dom"
	"paretoscope/wasm/internal/state"
)

// variableActions show and select by a variable. Each closes the variable's
// dialog, so that its effect is seen.
func (p *page) variableActions() map[string]action {
	v := &p.View
	filter := func(name string, to state.Interval) {
		v.SetFilter(name, to)
		v.Page, p.Dialog = 0, nil
	}
	toggle := func(to state.Interval) action {
		return withArg(func(name string) {
			if v.FilterOn(name) == to {
				filter(name, state.Everything())
			} else {
				filter(name, to)
			}
		})
	}
	return map[string]action{
		"variable":        withArg(func(name string) { p.Dialog, p.WhatIfFault = state.VariableDialog{Name: name}, "" }),
		"variable-search": withArg(func(text string) { p.VariableSearch = text }),
		"colour":          withArg(p.toggleColour),
		"colour-by":       withArg(v.ColourBy),
		"column":          withArg(p.toggleColumn),
		"with":            toggle(state.Interval{Low: 1, High: 1}),
		"without":         toggle(state.Interval{}),
		"unfilter":        withArg(func(name string) { filter(name, state.Everything()) }),
		"filter": withArgAndForm(func(name string, form url.Values) {
			filter(name, state.ParseInterval(form.Get("low"), form.Get("high")))
		}),
	}
}

func (p *page) toggleColour(variable string) {
	if p.Dialog = nil; p.View.Colour == variable {
		p.View.Colour = ""
		return
	}
	if !p.View.Tab.ShowsSelection() && p.View.Tab != state.TabSummary {
		p.showTab(string(state.TabScatter))
	}
	p.View.Colour = variable
}

func (p *page) toggleColumn(variable string) {
	if p.Dialog = nil; variable == "" {
		return
	}
	if !slices.Contains(p.View.Columns, variable) {
		p.showTab(string(state.TabTable))
	}
	p.View.ToggleColumn(variable)
}

// whatIfActions start linked runs, and compare with them.
func (p *page) whatIfActions() map[string]action {
	return map[string]action{
		"what-if":      plain(func() { p.WhatIfShown = !p.WhatIfShown }),
		"limit":        p.typeLimit,
		"limit-search": withArg(func(text string) { p.LimitSearch = text }),
		"edit-limit":   withArg(p.editLimit),
		"solve-limits": plain(func() { p.whatIf(p.Run.WithLimits(p.Typed)) }),
		"force-in":     withArg(func(name string) { p.whatIf(p.Run.Force(name, 1)) }),
		"force-out":    withArg(func(name string) { p.whatIf(p.Run.Force(name, 0)) }),
		"fix":          withArgAndForm(func(name string, form url.Values) { p.fix(name, form.Get("value")) }),
		"release":      withArg(func(name string) { p.whatIf(p.Run.Release(name)) }),
		"remedy":       withArg(func(i string) { p.remedy(whole(i)) }),
		"within-gap":   plain(p.settleForGap),

		"choose-against": plain(func() { p.Dialog = state.CompareDialog{} }),
		"against":        withArg(p.compareWith),
		"against-link":   withForm(func(form url.Values) { p.compareWith(runIn(form.Get("link"))) }),
		"stop-comparing": withArg(p.View.StopComparing),
	}
}

func (p *page) typeLimit(key, value string) {
	typed := map[string]string{}
	maps.Copy(typed, p.Typed)
	typed[key] = value
	p.Typed, p.WhatIfFault = typed, ""
}

// editLimit puts the cursor in a limit's field.
func (p *page) editLimit(key string) {
	for _, l := range p.Run.Limits() {
		if _, typed := p.Typed[key]; l.Key == key && l.Listed() && !typed {
			p.typeLimit(key, l.Value) // which lists it, however many there are
		}
	}
	p.WhatIfShown = true
	p.show()
	dom.Call("solve-limits", "focus") // to bring the button into sight as well
	dom.Call("limit-"+key, "focus")
	dom.Call("limit-"+key, "select")
}

func (p *page) fix(variable, typed string) {
	if x := state.ParseNumber(typed, math.NaN()); math.IsNaN(x) {
		p.WhatIfFault = fmt.Sprintf("Expected a number, found %.40q.", typed)
	} else {
		p.whatIf(p.Run.Force(variable, x))
	}
}

func (p *page) remedy(i int) {
	if p.Run.Conflict == nil || i >= len(p.Run.Conflict.Remedies) {
		return
	}
	remedy := p.Run.Conflict.Remedies[i]
	if l, ok := p.Run.LimitFor(remedy); ok {
		p.whatIf(p.Run.WithLimits(map[string]string{l.Key: state.Spell([]float64{remedy.To})}))
	}
}

// whatIf starts a run of a changed model, and opens it with the present view.
func (p *page) whatIf(request api.NewRun, err error) {
	if err != nil {
		p.WhatIfFault, p.WhatIfShown = "Cannot solve: "+err.Error()+".", true
		return
	}
	p.openLinked(request, p.View.Carried(p.Run))
}

func (p *page) openLinked(request api.NewRun, view state.View) {
	p.Dialog = nil
	fragment := view.Fragment(p.Run.Objectives)
	p.start(request, p.Run.Objectives, func(id string) {
		p.Carried = id
		p.open(p.RunPath(id) + fragment)
	})
}

// settleForGap stops a long run of this browser's, which would hold up the new one.
func (p *page) settleForGap() {
	if _, owned := p.Own(p.Run.ID); owned && p.Run.Status == run.Running {
		p.stop()
	}
	p.openLinked(p.Run.WithinGap(), p.View)
}

// runIn returns the id in a run's link, or the text if it is no link.
func runIn(link string) string {
	link, _, _ = strings.Cut(strings.TrimSpace(link), "#")
	link, _, _ = strings.Cut(link, "?")
	link = strings.TrimSuffix(strings.TrimSuffix(link, "/"), "/embed")
	return link[strings.LastIndex(link, "/")+1:]
}

func (p *page) compareWith(id string) {
	switch {
	case state.NotAnID(id):
		p.Dialog = state.CompareDialog{Fault: "That is not the link of a run. It should end like /r/abc123."}
	case id == p.Run.ID:
		p.Dialog = state.CompareDialog{Fault: "That is this run's own link."}
	case len(p.View.Against) == state.MaxAgainst:
		p.Dialog = state.CompareDialog{Fault: fmt.Sprintf("A chart has room for %d other runs. Take one off first.", state.MaxAgainst)}
	default:
		if p.Dialog = nil; !p.View.Tab.ShowsSelection() {
			p.showTab(string(state.TabScatter))
		}
		p.View.CompareWith(id)
	}
}

// explainActions write the explanation that a link carries, and print it.
func (p *page) explainActions() map[string]action {
	v := &p.View
	return map[string]action{
		"explain":   plain(p.explain),
		"title":     withArg(v.SetTitle),
		"note":      withArg(v.SetNote),
		"pin-name":  func(pin, name string) { v.NamePin(p.point(pin), name) },
		"recommend": withArg(func(pin string) { v.Recommend(p.point(pin)) }),
		"explained": plain(func() {
			if p.Dialog = nil; v.Explained() {
				p.showTab(string(state.TabSummary))
			}
		}),
		"print":    plain(dom.Print),
		"printing": plain(p.drawForPaper),
	}
}

// explain starts from the open point, if nothing is pinned yet.
func (p *page) explain() {
	if v := &p.View; len(v.Pins) == 0 && v.Focus != nil {
		v.TogglePin(v.Focus)
		v.Recommend(v.Focus)
	}
	p.Dialog = state.ExplainDialog{}
}

// drawForPaper draws the chart in the light colours, at the width of a page.
func (p *page) drawForPaper() {
	onPaper := p.State
	onPaper.Dark, onPaper.View.Present = false, false
	if picture, err := chart.New(&onPaper, chart.Pixel{X: 800, Y: 400}).Picture(); err == nil {
		dom.DrawForPaper(picture)
	}
}
