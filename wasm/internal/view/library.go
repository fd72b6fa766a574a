package view

import (
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"paretoscope/wasm/internal/state"
)

// libraryDialog lists what this browser keeps.
func libraryDialog(s *state.State) g.Node {
	date := func(t time.Time) string { return t.Local().Format("2 Jan 2006, 15:04") }
	return dialog("My work",
		hint("This list stays in this browser. Nobody else can see it."),
		h.H3(g.Text("Runs")),
		g.If(len(s.Owned) == 0, hint("The runs that you start appear here.")),
		h.Ul(h.ID("my-runs"), h.Class("library"), g.Map(s.Owned, func(o state.Owned) g.Node {
			link, about := s.RunPath(o.ID)+o.View, date(o.Created)
			if o.Status != "" { // an older record says "Whole front" of a run that may not be
				about = "Asked for: " + o.Asked + " · " + about
			}
			return h.Li(
				h.A(h.Href(link), onClick("open", link), h.Strong(g.Text(o.Title)), h.Small(g.Text(about))),
				g.If(o.Outcome != "", h.Span(h.Class("pill outcome "+string(o.Status)), g.Text(o.Outcome))),
				iconButton("trash", "Delete the run "+o.Title, "ask-delete", o.ID))
		})),
		h.H3(g.Text("Drafts")),
		g.If(len(s.Drafts) == 0, hint("Whatever you type or open is kept here as you go.")),
		h.Ul(h.ID("my-drafts"), h.Class("library"), g.Map(s.Drafts, func(d state.Draft) g.Node {
			return h.Li(
				h.Button(h.Type("button"), onClick("pick", d.ID), h.Strong(g.Text(d.Title)), h.Small(g.Text(date(d.Saved)))),
				iconButton("trash", "Delete the draft "+d.Title, "ask-delete", d.ID))
		})),
	)
}

func deleteDialog(d state.DeleteDialog) g.Node {
	kind, effect := "draft", "will be gone for good. Its runs stay."
	if d.IsRun {
		kind, effect = "run", "will be gone for good, and its link will stop working for everyone."
	}
	return dialog("Delete this "+kind+"?",
		h.P(h.Strong(g.Text(d.Title)), g.Text(" "+effect)),
		dialogButtons(button("danger", "delete", "", h.ID("delete"), g.Text("Delete the "+kind))),
	)
}
