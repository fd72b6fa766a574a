// Package view turns the page's state into HTML. Every view is a pure function.
//
// An element asks for an action with the attributes that onClick, onInput and
// onSubmit make; package app carries the actions out. People's text enters the
// page only through g.Text and attributes, which escape it.
package view

import (
	"strings"

	g "maragu.dev/gomponents"
	c "maragu.dev/gomponents/components"
	h "maragu.dev/gomponents/html"

	"paretoscope/wasm/internal/state"
)

// Page renders the whole page.
func Page(s *state.State) string {
	bare := s.Embed || s.View.Present
	withModel := !bare && (s.ModelShown || s.Run == nil)
	var selection state.Selection
	if s.Ready() {
		selection = state.Select(s.Run, s.View)
	}
	return render(g.Group{
		h.Div(h.ID("frame"), c.Classes{"frame": true, "embed": s.Embed, "present": s.View.Present},
			when(s.Outdated, outdated),
			when(!bare, func() g.Node { return header(s) }),
			when(s.Audience != state.NotInAudience, func() g.Node { return audienceBanner(s.Audience) }),
			notice(s.Notice),
			h.Main(h.ID("main"), c.Classes{"with-model": withModel},
				stage(s, selection),
				when(s.Ready(), func() g.Node { return inspector(s, selection) }),
				when(withModel, func() g.Node { return modelPane(s) }),
			),
		),
		dialogOf(s),
	})
}

func render(node g.Node) string {
	var html strings.Builder
	_ = node.Render(&html) // a Builder never fails
	return html.String()
}

func header(s *state.State) g.Node {
	theme, themeIcon := "Use dark colours", "moon"
	if s.Dark {
		theme, themeIcon = "Use light colours", "sun"
	}
	brand := h.A(h.Class("brand"), h.Href(s.Base+"/"), onClick("open", s.Base+"/"), logo(), g.Text("Paretoscope"))
	if s.Offline {
		brand = h.Span(h.Class("brand"), logo(), g.Text("Paretoscope"))
	}
	return h.Header(h.ID("header"), h.Class("header"),
		brand,
		when(s.Run != nil, func() g.Node {
			return wideButton("code", "Model", "toggle-model", "", h.Aria("pressed", boolean(s.ModelShown)))
		}),
		h.Span(h.Class("spacer")),
		g.If(!s.Offline, wideButton("list", "My work", "dialog", "library")),
		iconButton(themeIcon, theme, "toggle-theme", ""),
	)
}

func outdated() g.Node {
	return h.Aside(h.ID("outdated"), h.Class("banner"), h.Aria("label", "New version"),
		h.Span(h.Role("status"), g.Text("A new version of Paretoscope is here. Reloading keeps your work.")),
		button("", "reload", "", g.Text("Reload")))
}

// notice shows a complaint in a row of its own, where it covers nothing.
func notice(n state.Notice) g.Node {
	return h.Div(h.ID("notice"), h.Role("status"), when(n.Text != "", func() g.Node {
		return h.Div(c.Classes{"notice": true, "bad": n.Bad},
			h.Span(g.Text(n.Text)), g.If(n.Bad, iconButton("close", "Dismiss", "dismiss", "")))
	}))
}
