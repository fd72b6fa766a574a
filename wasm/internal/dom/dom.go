//go:build js && wasm

// Package dom is the page's only door to the browser, and to the libraries
// that web/src/main.js lends it.
//
// Nothing here blocks. Answers come through callbacks, one at a time, so the
// page needs neither goroutines nor locks.
package dom

import (
	"strings"
	"syscall/js"
	"time"
)

var (
	window   = js.Global()
	document = window.Get("document")
	glue     = window.Get("glue")
)

// Listen sends every action that the views ask for to dispatch, which reports
// whether it took it.
func Listen(dispatch func(action, arg, value string) bool) {
	glue.Call("listen", js.FuncOf(func(_ js.Value, args []js.Value) any {
		return dispatch(args[0].String(), args[1].String(), args[2].String())
	}))
}

// Patch makes the page match html.
func Patch(html string) { glue.Call("patch", html) }

// Setting returns a data attribute that the server wrote into the page, or "".
func Setting(name string) string {
	if value := element("app").Get("dataset").Get(name); !value.IsUndefined() {
		return value.String()
	}
	return ""
}

// Content returns the text of the element with an id, or "" if there is none.
func Content(id string) string {
	if e := element(id); !e.IsNull() {
		return e.Get("textContent").String()
	}
	return ""
}

// HTMLOf returns the HTML of the elements that match a selector, one after another.
func HTMLOf(selector string) string {
	var html strings.Builder
	matches := document.Call("querySelectorAll", selector)
	for i := range matches.Length() {
		html.WriteString(matches.Index(i).Get("outerHTML").String())
	}
	return html.String()
}

// Focused reports whether this is the tab that the person is using.
func Focused() bool { return document.Call("hasFocus").Bool() }

// Reveal scrolls as little as will show the element with an id, if the page has one.
func Reveal(id string) {
	if e := element(id); !e.IsNull() {
		e.Call("scrollIntoView", map[string]any{"block": "nearest"})
	}
}

// SetTitle names the browser's tab.
func SetTitle(title string) { document.Set("title", title) }

// SetDark chooses the stylesheet's colours.
func SetDark(dark bool) {
	document.Get("documentElement").Get("dataset").Set("theme", map[bool]string{true: "dark", false: "light"}[dark])
}

// PrefersDark reports the system's choice of colours.
func PrefersDark() bool {
	return window.Call("matchMedia", "(prefers-color-scheme: dark)").Get("matches").Bool()
}

// Call calls a method, such as focus or click, of the element with an id, if
// the page has one.
func Call(id, method string) {
	if e := element(id); !e.IsNull() {
		e.Call(method)
	}
}

// ScrollToTop shows the top of a page that scrolls, as it does on a phone.
func ScrollToTop() { window.Call("scrollTo", 0, 0) }

// Copy puts text on the clipboard, and reports whether the browser allowed it.
// None does on a plain http address other than this machine's.
func Copy(text string, done func(ok bool)) {
	clipboard := window.Get("navigator").Get("clipboard")
	if clipboard.IsUndefined() {
		done(false)
		return
	}
	await(clipboard.Call("writeText", text), func(_ js.Value, ok bool) { done(ok) })
}

// NextFrame calls f before the browser next paints.
func NextFrame(f func()) { window.Call("requestAnimationFrame", once(f)) }

// After calls f once d has passed.
func After(d time.Duration, f func()) { window.Call("setTimeout", once(f), d.Milliseconds()) }

func element(id string) js.Value { return document.Call("getElementById", id) }

func once(f func()) js.Func {
	var callback js.Func
	callback = js.FuncOf(func(js.Value, []js.Value) any {
		callback.Release()
		f()
		return nil
	})
	return callback
}

// await calls done with a promise's value, or with false if it is rejected.
func await(promise js.Value, done func(value js.Value, ok bool)) {
	var kept, broken js.Func
	settle := func(ok bool) js.Func {
		return js.FuncOf(func(_ js.Value, args []js.Value) any {
			kept.Release()
			broken.Release()
			done(args[0], ok)
			return nil
		})
	}
	kept, broken = settle(true), settle(false)
	promise.Call("then", kept, broken)
}

// attempt reports whether f ran without a JavaScript exception.
func attempt(f func()) (ok bool) {
	defer func() {
		if thrown := recover(); thrown != nil {
			if _, fromJS := thrown.(js.Error); !fromJS {
				panic(thrown)
			}
		}
	}()
	f()
	return true
}
