package view

import (
	"fmt"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"paretoscope/engine/format"
	"paretoscope/wasm/internal/state"
	"paretoscope/web/examples"
)

// Examples are the models on offer.
var Examples = examples.All()

// modelPane holds the editor: the draft with its form, or a run's own model.
func modelPane(s *state.State) g.Node {
	pane := func(children ...g.Node) g.Node {
		return h.Section(h.ID("model"), h.Class("model"), h.Aria("label", "Model"), g.Group(children))
	}
	editor := h.Div(h.ID("editor"), h.Class("editor"), h.Data("keep", ""))
	if !s.Editing && s.Ready() {
		return pane(
			h.Div(h.Class("model-bar"), h.H2(g.Text("This run's model")), h.Span(h.Class("spacer")),
				button("", "edit-copy", "", icon("edit"), g.Text("Edit a copy"))),
			editor,
			h.Div(h.Class("reading"), g.Text("Asked for: "+state.AskedFor(s.Run.Options))),
		)
	}
	return pane(
		h.Div(h.Class("model-bar"),
			picker(s),
			h.Div(h.Class("model-tools"),
				button("quiet", "choose-file", "", icon("upload"), g.Text("Open a file")),
				button("quiet", "dialog", "random", icon("dice"), g.Text("Random model")),
				button("quiet", "dialog", "syntax", icon("help"), g.Text("Syntax")),
			),
			h.Input(h.ID("file"), h.Type("file"), g.Attr("hidden")),
		),
		editor,
		reading(s.Reading),
		requestForm(s),
	)
}

func picker(s *state.State) g.Node {
	current := s.Draft.ID
	var offered, drafts []choice
	for _, e := range Examples {
		offered = append(offered, choice{e.Slug, e.Title})
		if current == "" && e.Text == s.Draft.Text {
			current = e.Slug
		}
	}
	for _, d := range s.Drafts {
		drafts = append(drafts, choice{d.ID, d.Title + " (draft)"})
	}
	return h.Select(h.ID("picker"), h.Aria("label", "Examples and drafts"), onInput("pick", ""),
		h.OptGroup(g.Attr("label", "Examples"), options(current, offered...)),
		g.If(drafts != nil, h.OptGroup(g.Attr("label", "Your drafts"), options(current, drafts...))),
		options(current, choice{"blank", "A new model…"}),
	)
}

func reading(r state.Reading) g.Node {
	const mostNotes = 3
	body := g.Group{}
	if r.Fault != nil {
		body = append(body, remark("fault", r.Fault.Line, r.Fault.Column, r.Fault.Message), importOffer(r.Fault))
	} else {
		body = append(body, h.P(g.Text(r.Summary())), g.Map(r.Notes[:min(len(r.Notes), mostNotes)], func(n format.Note) g.Node {
			return remark("note", n.Line, n.Column, n.Message)
		}))
	}
	return h.Div(h.ID("reading"), h.Class("reading"), h.Role("status"), body)
}

func remark(class string, line, column int, message string) g.Node {
	place := h.Button(h.Type("button"), h.Class("link"), onClick("go-to", fmt.Sprintf("%d,%d", line, column)),
		g.Textf("Line %d:%d", line, column))
	return h.P(h.Class(class), g.If(line > 0, place), g.Text(" "+message))
}
