package view

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"paretoscope/wasm/internal/state"
)

// invitation lets a presentation's audience open the run.
func invitation(s *state.State) g.Node {
	link := s.Origin + s.RunPath(s.Run.ID)
	return section("join", "Follow along", qrCode(link), h.P(h.Class("address"), g.Text(link)))
}
