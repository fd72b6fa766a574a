package view

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"paretoscope/engine/run"
	"paretoscope/internal/caption"
	"paretoscope/wasm/internal/state"
)

var methodAims = map[string]string{
	run.MethodAuto:   "for reference",
	run.MethodGPBAA:  "aims at coverage",
	run.MethodGPBAB:  "aims at uniformity",
	run.MethodGPBAC:  "aims at a count",
	run.MethodSpread: "as many as GPBA-C",
}

const uniformityNote = "GPBA-B aims at uniformity, yet may score worst at it. It keeps its distance only within one pass along the " +
	"last objective. With three objectives it makes many passes, and points from two of them can be neighbours."

// methods compares the ways to represent a front, on the run's model.
func methods(s *state.State) g.Node {
	steps := "5"
	if len(s.Comparison) > 1 && len(s.Comparison[1].Options.Cardinality) > 0 {
		steps = state.Spell(s.Comparison[1].Options.Cardinality)
	}
	form := func(kind, text string) g.Node {
		return g.If(!s.Embed, h.Form(h.Class("inline"), onSubmit("compare"),
			field("Steps along each objective", h.Input(h.Type("number"), h.Name("steps"), h.Value(steps), h.Min("2"), h.Max("1000"), h.Required())),
			submit(kind, h.ID("compare"), g.Text(text))))
	}
	if len(s.Comparison) == 0 {
		return blank(h.H2(g.Text("Which few points stand best for the front?")),
			h.P(g.Text("Run GPBA-A, GPBA-B, GPBA-C and Spread on this model, and see each one's points over the whole front.")),
			form("primary", "Compare the methods"))
	}
	whole := s.Comparison[0]
	return g.Group{
		h.Div(h.Class("toolbar-row"), axisMenus(s), form("", "Compare again")),
		chartPlace(s),
		scrolling("Methods", h.Table(h.ID("methods"), h.Class("grid methods"),
			h.THead(h.Tr(g.Map([]string{"Method", "Points", "Coverage error Γ ↓", "Uniformity Δ ↑", "Hypervolume ↑", "Solves"},
				func(name string) g.Node { return columnHead(g.Text(name)) }))),
			h.TBody(each(state.ComparedMethods(), func(i int, method string) g.Node { return methodRow(s, i, method) })),
		)),
		g.If(len(s.Run.Objectives) > 2, h.P(h.ID("uniformity-note"), h.Class("hint method-note"), g.Text(uniformityNote))),
		g.If(whole.Missing || whole.Settled() && whole.Status != run.Complete, hint("The whole front is not known, so neither is the coverage error.")),
	}
}

func methodRow(s *state.State, i int, method string) g.Node {
	name := g.Text(state.MethodTitle(method))
	if i == 0 {
		name = g.Text("Whole front")
	}
	aim := h.Span(h.Class("hint"), g.Text(" "+methodAims[method]))
	if i >= len(s.Comparison) || !s.Comparison[i].Loaded {
		return h.Tr(rowHead(name, aim), g.Group(slices.Repeat([]g.Node{h.Td(g.Text("–"))}, 5)))
	}
	r := s.Comparison[i]
	if !r.Settled() || !r.Status.Succeeded() {
		label, _ := caption.Status(&r.Run, 0)
		aim = h.Span(h.Class("tag"), g.Text(label))
	}
	path := s.RunPath(r.ID) + map[bool]string{true: "/embed"}[s.Embed]
	cells := []string{caption.Number(float64(len(r.Front.Points))), "–", "–", "–", caption.Number(float64(r.Stats.Solves))}
	if m := r.Measures; m != nil {
		cells[1], cells[2] = distance(m, m.Coverage), distance(m, m.Uniformity)
		if m.Coverage != nil {
			cells[3] = volume(m)
		}
	}
	return h.Tr(rowHead(h.A(h.Href(path), onClick("open", path), name), aim),
		g.Map(cells, func(text string) g.Node { return h.Td(g.Text(text)) }))
}
