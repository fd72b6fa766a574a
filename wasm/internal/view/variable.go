package view

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"paretoscope/engine/model"
	"paretoscope/internal/caption"
	"paretoscope/wasm/internal/state"
)

// variableDialog is the one place for all that can be done with a variable.
func variableDialog(s *state.State, name string) g.Node {
	sel := state.Select(s.Run, s.View)
	tally := sel.Tally()
	at := slices.IndexFunc(tally.Uses, func(u state.Use) bool { return u.Name == name })
	if at < 0 {
		return nil
	}
	use := tally.Uses[at]
	account := "It is " + spanText(use.Span) + " in " + selected(sel) + "."
	if use.Binary() {
		account = "It is chosen in " + caption.Number(float64(use.Taken)) + " of " + selected(sel) + "."
	}
	line := func(title string, controls ...g.Node) g.Node {
		return g.Group{h.Dt(g.Text(title)), h.Dd(h.Class("inline"), g.Group(controls))}
	}
	toggle := func(action, text string, on bool) g.Node {
		return button("toggle", action, name, h.Aria("pressed", boolean(on)), g.Text(text))
	}
	return dialog(sel.Variables().Label(name), g.If(sel.Count > 0, hint(account)), h.Dl(h.Class("offers"),
		line("Show it", toggle("colour", "As colour", s.View.Colour == name), toggle("column", "As a column", slices.Contains(s.View.Columns, name))),
		line("Select points", filterControls(sel, use.Variable, toggle)),
		g.If(s.CanSolve(), line("What if", forcingControls(s, sel, use.Variable))),
	), fault(s.WhatIfFault))
}

func filterControls(sel state.Selection, v model.Variable, toggle func(action, text string, on bool) g.Node) g.Node {
	within := sel.View.FilterOn(v.Name)
	if v.Binary() {
		return g.Group{toggle("with", "With it", !within.Holds(0)), toggle("without", "Without it", !within.Holds(1))}
	}
	span := sel.Front.Span(v.Name)
	end := func(name, word string, value, extent float64) g.Node {
		return field(word, textInput(state.Spell([]float64{value}), h.Name(name), h.Placeholder(readable(extent)), h.Data("keep", "")))
	}
	return h.Form(h.Class("inline"), on("submit", "filter", v.Name),
		end("low", "from", within.Low, span.Low), end("high", "to", within.High, span.High), submit("", h.ID("filter"), g.Text("Select")))
}

func forcingControls(s *state.State, sel state.Selection, v model.Variable) g.Node {
	value, forced := sel.ForcedAt(v.Name)
	release := g.If(forced, button("", "release", v.Name, g.Text("Stop forcing it")))
	explanation := hint("This solves again, and shows what the change costs.")
	if v.Binary() {
		return g.Group{
			g.If(!forced || value == 0, button("primary", "force-in", v.Name, g.Text("Force it in"))),
			g.If(!forced || value != 0, button("primary", "force-out", v.Name, g.Text("Force it out"))),
			release, explanation,
		}
	}
	if point, open := sel.Front.Find(s.View.Focus); open && !forced {
		value = state.Readable(point.Value(v.Name))
	}
	return g.Group{
		h.Form(h.Class("inline"), on("submit", "fix", v.Name),
			field("it were", textInput(state.Spell([]float64{value}), h.Name("value"), h.Required(), h.Data("keep", ""))), submit("primary", h.ID("fix"), g.Text("Solve"))),
		release, explanation,
	}
}

// filters lists the variables that narrow the selection.
func filters(sel state.Selection) g.Node {
	vs := sel.Variables()
	return g.If(len(sel.View.Filters) > 0, h.Ul(h.ID("filters"), h.Class("removable"), g.Map(sel.View.Filters, func(f state.Filter) g.Node {
		text := vs.Label(f.Variable) + " " + state.LimitPhrase(f.Interval)
		if v, _ := vs.Named(f.Variable); v.Binary() && f.Holds(0) != f.Holds(1) {
			text = map[bool]string{true: "With ", false: "Without "}[f.Holds(1)] + vs.Label(f.Variable)
		}
		return h.Li(variableButton(f.Variable, g.Text(text)), iconButton("close", "Drop the filter: "+text, "unfilter", f.Variable))
	})))
}
