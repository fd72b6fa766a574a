//go:build js && wasm

package app

import (
	"cmp"
	"maps"
	"math"
	"net/url"

	"paretoscope/wasm/internal/dom"
	"paretoscope/wasm/internal/state"
)

// An action answers an element's event. Arg is the element's data-arg, and
// value what a field or a form holds.
type action func(arg, value string)

func plain(f func()) action         { return func(_, _ string) { f() } }
func withArg(f func(string)) action { return func(arg, value string) { f(cmp.Or(arg, value)) } }

func withForm(f func(url.Values)) action {
	return withArgAndForm(func(_ string, form url.Values) { f(form) })
}

func withArgAndForm(f func(string, url.Values)) action {
	return func(arg, value string) {
		form, _ := url.ParseQuery(value) // the browser encoded it
		f(arg, form)
	}
}

func whole(text string) int { return int(state.ParseNumber(text, 0)) }

// point reads the objective values that name a point.
func (p *page) point(text string) []float64 { return state.ParseNumbers(text, len(p.Run.Objectives)) }

func (p *page) dispatch(name, arg, value string) bool {
	switch name {
	case "pointer": // mostly changes nothing
		p.pointer(arg, value)
		return true
	case "key":
		if !p.key(arg, value) {
			return false
		}
	default:
		p.actions[name](arg, value)
	}
	p.viewChanged()
	return true
}

func (p *page) actionTable() map[string]action {
	actions := p.frameActions()
	maps.Copy(actions, p.importActions())
	ofRun := p.runActions()
	for _, more := range []map[string]action{p.resultActions(), p.variableActions(), p.whatIfActions(), p.explainActions()} {
		maps.Copy(ofRun, more)
	}
	// An element may outlast its run by a frame.
	for name, act := range ofRun {
		actions[name] = func(arg, value string) {
			if p.Ready() {
				act(arg, value)
			}
		}
	}
	return actions
}

// resultActions explore the run that is shown.
func (p *page) resultActions() map[string]action {
	v := &p.View
	return map[string]action{
		"export": withArg(p.export),
		"tab":    withArg(p.showTab),
		"axis":   func(axis, k string) { v.SetAxis(axis, whole(k)) },
		"low": func(k, x string) {
			v.SetRange(whole(k), state.Interval{Low: state.ParseNumber(x, math.Inf(-1)), High: v.Ranges[whole(k)].High})
		},
		"high": func(k, x string) {
			v.SetRange(whole(k), state.Interval{Low: v.Ranges[whole(k)].Low, High: state.ParseNumber(x, math.Inf(1))})
		},
		"clear":   plain(v.ClearRanges),
		"focus":   withArg(func(z string) { p.focus(p.point(z)) }),
		"pin":     withArg(func(z string) { p.pin(p.point(z)) }),
		"rank":    withArg(func(by string) { v.Ranking, v.Sort, v.Descending, v.Page = state.Ranking(by), state.None, false, 0 }),
		"weight":  func(k, x string) { v.SetWeight(whole(k), state.ParseNumber(x, 0)) },
		"wish":    func(k, x string) { v.SetWish(whole(k), state.ParseNumber(x, math.NaN())) },
		"sort":    withArg(func(k string) { v.SortBy(whole(k)) }),
		"page":    withArg(func(n string) { v.Page = whole(n) }),
		"slide":   p.slide,
		"magnify": withArg(p.magnify),
		"pinch":   withArg(p.pinch),
		"reveal":  withArg(func(id string) { dom.Call(id, "scrollIntoView") }),
		"zoom":    withArg(func(n string) { p.zoom(whole(n)) }),
	}
}
