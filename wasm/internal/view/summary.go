package view

import (
	"cmp"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	c "maragu.dev/gomponents/components"
	h "maragu.dev/gomponents/html"

	"paretoscope/engine/run"
	"paretoscope/internal/caption"
	"paretoscope/internal/phrase"
	"paretoscope/wasm/internal/state"
)

// title is the author's, or else the model's.
func title(s *state.State) string {
	return cmp.Or(s.View.Title, caption.Title(s.Run.Model, s.Run.Objectives))
}

func pinLabel(v state.View, pin []float64) g.Node {
	return g.Group{h.Span(c.Classes{"badge": true, "recommended": v.Recommends(pin)}, g.Text(v.PinLetter(pin))), g.Text(" " + v.PinName(pin))}
}

// summary is what the reader of an explained link sees first, and what prints.
func summary(s *state.State, sel state.Selection) g.Node {
	v, pinned := s.View, sel.Pinned()
	choice, chosen := sel.Front.Find(v.Recommended)
	if !chosen && len(pinned) > 0 {
		choice = pinned[0]
	}
	pinned = slices.DeleteFunc(pinned, func(p state.Point) bool { return chosen && p.At(choice.Objectives) })
	return h.Article(h.ID("summary"), h.Class("summary"), h.Aria("label", "Summary"),
		g.If(v.Note != "", h.P(h.ID("note"), h.Class("note"), g.Text(v.Note))),
		h.Div(h.Class("summary-main"),
			when(chosen, func() g.Node { return recommendation(sel, choice) }),
			chartPlace(s)),
		g.If(len(pinned) > 0, scrolling("Options", otherOptions(sel, choice, chosen, pinned))),
		comparisons(s),
		h.Div(h.Class("inline"),
			button("", "tab", string(state.NewView(len(v.Ranges)).Tab), g.Text("Explore the front")),
			button("", "print", "", icon("print"), g.Text("Print")),
			g.If(!s.Embed, button("quiet", "explain", "", icon("edit"), g.Text("Edit the explanation")))),
		g.If(!s.Offline, h.P(h.Class("printed-link"), g.Text(s.Origin+s.RunPath(s.Run.ID)))),
	)
}

func recommendation(sel state.Selection, p state.Point) g.Node {
	const most = 40 // so that it fits on a page
	vs := sel.Variables()
	used := vs.Among(p)
	members := make([]member, min(len(used), most))
	for i := range members {
		members[i] = member{Variable: used[i], value: p.Value(used[i].Name)}
	}
	return h.Section(h.ID("recommendation"), h.Class("recommendation"),
		h.P(h.Class("verdict"), g.Text("Recommended"), pointTags(sel, p)),
		h.H2(pinLabel(sel.View, p.Objectives)),
		h.Dl(h.Class("figures"), each(sel.Objectives, func(k int, o run.Objective) g.Node {
			return h.Div(h.Dt(objectiveName(o)), h.Dd(number(p.Objectives[k])))
		})),
		chips(members, func(m member) string { return vs.Label(m.Name) }),
		g.If(len(used) > most, leftOut(most, len(used))),
	)
}

// otherOptions sets the other pins against the recommended one, or else against the first.
func otherOptions(sel state.Selection, choice state.Point, chosen bool, others []state.Point) g.Node {
	return h.Table(h.ID("options"), h.Class("grid options"),
		h.THead(h.Tr(columnHead(g.Text(map[bool]string{true: "Also considered", false: "Considered"}[chosen])),
			g.Map(sel.Objectives, func(o run.Objective) g.Node { return columnHead(objectiveName(o)) }),
			columnHead(g.Text("Compared with "+sel.View.PinLetter(choice.Objectives))))),
		h.TBody(g.Map(others, func(p state.Point) g.Node {
			return h.Tr(rowHead(pinLabel(sel.View, p.Objectives)),
				each(sel.Objectives, func(k int, o run.Objective) g.Node {
					return h.Td(h.Strong(number(p.Objectives[k])), g.Text(" "), change(o, choice.Objectives[k], p.Objectives[k]))
				}),
				h.Td(swaps(sel.Variables(), sel.Swaps(choice, p))))
		})))
}

func explainDialog(s *state.State) g.Node {
	v, pinned := s.View, state.Select(s.Run, s.View).Pinned()
	longest := func(n int) g.Node { return h.MaxLength(strconv.Itoa(n)) }
	radio := func(id string, checked bool, label ...g.Node) g.Node {
		return h.Label(h.Class("check"), h.Input(h.Type("radio"), h.Name("recommend"), h.Value(id), onInput("recommend", ""), g.If(checked, h.Checked())), g.Group(label))
	}
	return dialog("Explain the choice", h.Form(onSubmit("explained"),
		field("Title", textInput(v.Title, h.ID("explain-title"), onInput("title", ""), longest(state.MaxTitle), h.AutoFocus(),
			h.Placeholder(caption.Title(s.Run.Model, s.Run.Objectives)))),
		field("Note", h.Textarea(h.ID("explain-note"), h.Rows("4"), h.Data("keep", ""), onInput("note", ""), longest(state.MaxNote),
			h.Placeholder("Why this choice, and not the others?"), g.Text(v.Note))),
		g.If(len(pinned) == 0, hint("Pin the points that you considered, to name them here and to recommend one.")),
		g.If(len(pinned) > 0, h.FieldSet(h.Class("pin-names"), h.Legend(g.Text("Name the pins, and mark the one that you recommend")),
			g.Map(pinned, func(p state.Point) g.Node {
				id, letter := state.Spell(p.Objectives), v.PinLetter(p.Objectives)
				return h.Div(
					radio(id, v.Recommends(p.Objectives), unseen("Recommend "), h.Span(c.Classes{"badge": true, "recommended": v.Recommends(p.Objectives)}, g.Text(letter))),
					textInput(v.PinName(p.Objectives), h.ID("name-"+letter), onInput("pin-name", id), longest(state.MaxPinName), h.Aria("label", "Name of "+letter), h.Placeholder("Name")),
					h.Span(h.Class("hint"), g.Text(valuesText(s.Run.Objectives, p))))
			}),
			radio("", v.Recommended == nil, g.Text("Recommend none")))),
		hint("All this is kept in the link, and not on the server. Whoever opens the link sees it first."),
		h.Div(h.Class("dialog-buttons"), submit("primary", h.ID("explained"), g.Text("Done"))),
	))
}

func valuesText(objectives []run.Objective, p state.Point) string {
	phrases := make([]string, len(objectives))
	for k, o := range objectives {
		phrases[k] = o.Name + "\u00a0" + readable(p.Objectives[k])
	}
	return phrase.List(phrases)
}
