package view

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"paretoscope/wasm/internal/state"
)

// invitation lets a presentation's audience open the run and, if it is the
// presenter's own, see what the presenter shows.
func invitation(s *state.State) g.Node {
	if s.Offline {
		return nil
	}
	title, link := "Follow along", s.Origin+s.RunPath(s.Run.ID)+state.FollowQuery
	_, owned := s.Own(s.Run.ID)
	if !owned {
		title, link = "Open this run", s.Origin+s.RunPath(s.Run.ID)
	}
	return section("join", title, phoneCode(s, link), h.P(h.Class("address"), g.Text(link)),
		g.If(!owned && s.CanSolve(), hint("To have others follow your view, solve a copy in this browser.")))
}

// phoneCode is a link's QR code, unless no phone could open it.
func phoneCode(s *state.State, link string) g.Node {
	if !s.Local() {
		return qrCode(link)
	}
	return h.P(h.Class("local-only"), h.Strong(g.Text("Only this computer can open this address.")),
		g.Text(" For others, start the server with "), h.Code(g.Text("--addr 0.0.0.0:8080")),
		g.Text(" and open the page at this computer's network address."))
}

func audienceBanner(part state.Audience) g.Node {
	text, offer := "You see what the presenter shows.", "Look on my own"
	if part == state.Exploring {
		text, offer = "You are looking on your own.", "Follow the presenter"
	}
	return h.Aside(h.ID("audience"), h.Class("banner"), h.Aria("label", "Presentation"),
		h.Span(h.Role("status"), g.Text(text)), button("small", "follow", "", h.ID("follow"), g.Text(offer)))
}
