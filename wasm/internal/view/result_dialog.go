package view

import (
	g "maragu.dev/gomponents"

	"paretoscope/wasm/internal/state"
)

// resultDialog shows the open dialog, if it is about the result.
func resultDialog(s *state.State) g.Node {
	if !s.Ready() {
		return nil
	}
	switch d := s.Dialog.(type) {
	case state.VariableDialog:
		return variableDialog(s, d.Name)
	case state.ExplainDialog:
		return explainDialog(s)
	case state.CompareDialog:
		return compareDialog(s, d)
	}
	return nil
}
