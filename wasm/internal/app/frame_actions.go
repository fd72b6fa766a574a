//go:build js && wasm

package app

import (
	"maps"
	"math/rand/v2"
	"net/url"
	"slices"
	"strconv"

	"paretoscope/wasm/internal/dom"
	"paretoscope/wasm/internal/state"
)

// incidental lists the actions that do not mean that the person has moved on
// from a complaint.
var incidental = []string{"pointer", "key", "edited", "redraw", "returned", "leaving", "storage-changed"}

// act dispatches an action, with what any action implies.
func (p *page) act(name, arg, value string) bool {
	if !slices.Contains(incidental, name) {
		p.dropComplaint()
	}
	if p.Audience != state.Following || !p.Ready() || name == "follow" {
		return p.dispatch(name, arg, value)
	}
	r := p.Run
	before := p.View.Fragment(r.Objectives)
	taken := p.dispatch(name, arg, value)
	if p.Run == r && p.View.Fragment(r.Objectives) != before {
		p.Audience = state.Exploring
	}
	return taken
}

// frameActions need no run.
func (p *page) frameActions() map[string]action {
	actions := map[string]action{
		// The browser's own events.
		"address-changed": plain(p.addressChanged),
		"storage-changed": plain(p.readStore),
		"leaving":         plain(func() { p.edits.flush(); p.addressing.flush() }),
		"returned":        plain(p.checkVersion),
		"redraw":          plain(func() {}),

		// The frame.
		"open":         withArg(p.open),
		"reload":       plain(dom.Reload),
		"dismiss":      plain(func() { p.Notice = state.Notice{} }),
		"toggle-theme": plain(p.toggleTheme),
		"toggle-model": plain(p.toggleModel),
		"dialog":       withArg(p.openDialog),
		"close-dialog": plain(func() { p.Dialog = nil }),
		"ask-delete":   withArg(p.askDelete),
		"delete":       plain(p.delete),
		"use-key":      withForm(p.useKey),
		"copy":         withArg(p.copy),

		// Writing.
		"pick":          withArg(p.pick),
		"choose-file":   plain(func() { dom.Call("file", "click") }),
		"random-field":  p.setRandomField,
		"random":        plain(p.generate),
		"solve":         plain(p.solve),
		"solve-example": withArg(func(slug string) { p.pick(slug); p.solve() }),
	}
	maps.Copy(actions, p.editorActions())
	maps.Copy(actions, p.requestActions())
	return actions
}

// runActions steer the run that is shown, and teach with it.
func (p *page) runActions() map[string]action {
	v := &p.View
	return map[string]action{
		"stop":        plain(p.stop),
		"continue":    withForm(p.resume),
		"edit-copy":   plain(p.editCopy),
		"present":     plain(func() { v.Present = !v.Present }),
		"follow":      plain(p.toggleFollowing),
		"export-page": plain(p.exportPage),

		// Teaching.
		"plane":       func(axis, k string) { p.Run.SetPlane(v, axis, whole(k)) },
		"play":        plain(p.togglePlaying),
		"step":        withArg(func(n string) { p.goToStep(whole(n)) }),
		"step-by":     withArg(func(n string) { p.stepBy(whole(n)) }),
		"show-ahead":  plain(func() { p.Revealed = !p.Revealed }),
		"find-missed": plain(p.findMissed),
		"compare":     withForm(func(form url.Values) { p.compare(whole(form.Get("steps"))) }),
	}
}

func (p *page) openDialog(name string) {
	p.Dialog = map[string]state.Dialog{
		"share": state.ShareDialog{}, "export": state.ExportDialog{}, "library": state.LibraryDialog{},
		"syntax": state.SyntaxDialog{}, "measures": state.MeasuresDialog{}, "random": state.NewRandomDialog(1 + rand.IntN(9999)),
	}[name]
	p.addressing.flush()
	p.refreshRuns(slices.Clone(p.Owned))
}

func newID() string { return strconv.FormatUint(rand.Uint64(), 36) }
