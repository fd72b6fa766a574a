//go:build js && wasm

package app

import (
	"math/rand/v2"
	"net/url"
	"strconv"

	"paretoscope/wasm/internal/dom"
	"paretoscope/wasm/internal/state"
)

// frameActions need no run.
func (p *page) frameActions() map[string]action {
	return map[string]action{
		// The browser's own events.
		"address-changed": plain(p.addressChanged),
		"storage-changed": plain(p.readStore),
		"leaving":         plain(p.edits.flush),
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
		"edited":        plain(p.edited),
		"pick":          withArg(p.pick),
		"choose-file":   plain(func() { dom.Call("file", "click") }),
		"go-to":         withArg(goTo),
		"request":       p.setRequest,
		"random-field":  p.setRandomField,
		"random":        plain(p.generate),
		"solve":         plain(p.solve),
		"solve-example": withArg(func(slug string) { p.pick(slug); p.solve() }),
	}
}

// runActions steer the run that is shown, and teach with it.
func (p *page) runActions() map[string]action {
	v := &p.View
	return map[string]action{
		"stop":      plain(p.stop),
		"continue":  withForm(p.resume),
		"edit-copy": plain(p.editCopy),
		"present":   plain(func() { v.Present = !v.Present }),

		// Teaching.
		"plane":   func(axis, k string) { p.Run.SetPlane(v, axis, whole(k)) },
		"play":    plain(p.togglePlaying),
		"step":    withArg(func(n string) { p.goToStep(whole(n)) }),
		"step-by": withArg(func(n string) { p.stepBy(whole(n)) }),
		"compare": withForm(func(form url.Values) { p.compare(whole(form.Get("steps"))) }),
	}
}

func (p *page) openDialog(name string) {
	p.Dialog = map[string]state.Dialog{
		"share": state.ShareDialog{}, "export": state.ExportDialog{}, "library": state.LibraryDialog{},
		"syntax": state.SyntaxDialog{}, "measures": state.MeasuresDialog{}, "random": state.NewRandomDialog(1 + rand.IntN(9999)),
	}[name]
}

func newID() string { return strconv.FormatUint(rand.Uint64(), 36) }
