package view

import (
	g "maragu.dev/gomponents"

	"paretoscope/wasm/internal/state"
)

// resultDialog shows the open dialog, if it is about the result.
func resultDialog(*state.State) g.Node { return nil }
