//go:build js && wasm

package app

// prepareResult brings the state into line with the view, before it is shown.
func (p *page) prepareResult() {}
