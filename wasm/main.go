//go:build js && wasm

// Command wasm is the page, compiled to WebAssembly.
//
// Package state holds all that the page knows. Packages view and chart turn it
// into HTML and chart options, as pure functions. Package app changes it in
// answer to the person and the server, and package dom alone touches the browser.
package main

import (
	"paretoscope/wasm/internal/app"
	"paretoscope/wasm/internal/dom"
	"paretoscope/wasm/internal/state"
)

func main() {
	if dom.InWorker() {
		dom.Serve(func(question []float64) []float64 { return state.Survey(question).Answer() })
		dom.ServeReadings(func(source []byte) []byte { return state.Pack(state.Unpack[state.Job](source).Read()) })
	} else {
		app.Start()
	}
	select {} // the rest happens in callbacks
}
