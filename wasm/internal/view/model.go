package view

import (
	"fmt"
	"maps"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"paretoscope/engine/format"
	"paretoscope/internal/caption"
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
	if !s.ShowsDraft() {
		return pane(
			h.Div(h.Class("model-bar"), h.H2(g.Text("This run's model")), h.Span(h.Class("spacer")),
				g.If(s.CanSolve(), button("", "edit-copy", "", icon("edit"), g.Text("Edit a copy")))),
			files(s),
			h.Div(h.Class("reading"), h.P(g.Text("Asked for: "+state.AskedFor(s.Run.Options))), overrides(s)),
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
			h.Input(h.ID("file"), h.Type("file"), h.Multiple(), g.Attr("hidden")),
			h.Input(h.ID("data-file"), h.Type("file"), h.Multiple(), g.Attr("hidden")),
		),
		when(s.Draft.Import != nil, func() g.Node { return wayBack(s.Draft.Import) }),
		files(s),
		reading(s),
		requestForm(s),
	)
}

// wayBack leads from an imported model to the form that made it.
func wayBack(from *state.Import) g.Node {
	return h.Div(h.ID("way-back"), h.Class("way-back"), h.Span(g.Text("Made from "+from.Name)),
		button("small", "import-again", "", h.ID("import-again"), g.Text("Change goals and limits")))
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

// reading says what the parser made of the draft.
func reading(s *state.State) g.Node {
	r := s.Reading
	var body g.Node
	switch f := r.Fault; {
	case f != nil:
		body = g.Group{remark("fault", format.Note{File: f.File, Line: f.Line, Column: f.Column, Message: f.Message}), importOffer(f)}
	case r.Model != nil:
		body = g.Group{h.P(g.Text(r.Summary())), notes(r.Notes)}
	case s.Editor.Expanding:
		body = h.P(g.Text("Reading the model…"))
	default:
		body = h.P(g.Text("The page has not checked this model. The server will, when you solve it."))
	}
	return h.Div(h.ID("reading"), h.Class("reading"), h.Role("status"), h.Aria("busy", boolean(s.Editor.Expanding)), body, overrides(s),
		g.If(s.Editor.Expanding, h.Div(h.Class("expanding"), h.Span(h.Class("spinner")), g.Text("Still reading…"), h.Span(h.Class("spacer")),
			button("small", "cancel-reading", "", h.ID("cancel-reading"), g.Text("Cancel")))))
}

func notes(all []format.Note) g.Node {
	const shown, most = 2, 50
	list := func(notes []format.Note) g.Node {
		return g.Map(notes, func(n format.Note) g.Node { return remark("caution", n) })
	}
	if len(all) <= shown+1 {
		return list(all)
	}
	return g.Group{list(all[:shown]), h.Details(h.ID("more-notes"),
		h.Summary(g.Text(caption.Count(len(all)-shown, "more note"))), list(all[shown:min(len(all), most)]))}
}

func remark(class string, n format.Note) g.Node {
	place := fmt.Sprintf("Line %d:%d", n.Line, n.Column)
	if n.File != "" {
		place = fmt.Sprintf("%s, line %d:%d", n.File, n.Line, n.Column)
	}
	link := h.Button(h.Type("button"), h.Class("link"), onClick("go-to", fmt.Sprintf("%d,%d,%s", n.Line, n.Column, n.File)), g.Text(place))
	return h.P(h.Class(class), g.If(n.Line > 0, link), g.If(n.Line == 0, g.Text(n.File)), g.Text(" "+n.Message))
}

// overrides lists the parameters whose values are not those in the text.
func overrides(s *state.State) g.Node {
	source, _ := s.Shown()
	return g.Map(slices.Sorted(maps.Keys(source.Set)), func(name string) g.Node {
		return h.P(h.Class("override"), h.Code(g.Text(name+" = "+source.Set[name])), g.Text(", in place of the model's own value. "),
			g.If(s.ShowsDraft(), h.Button(h.Type("button"), h.Class("link"), onClick("unset", name), g.Text("Undo"))))
	})
}
