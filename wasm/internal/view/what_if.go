package view

import (
	"math"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"paretoscope/engine/run"
	"paretoscope/internal/caption"
	"paretoscope/internal/phrase"
	"paretoscope/wasm/internal/state"
)

// mostLimits is how many limits are listed. The others are found by name.
const mostLimits = 12

// whatIf changes the model's numbers in place.
func whatIf(s *state.State) g.Node {
	if !s.CanSolve() {
		return nil
	}
	return h.Section(h.ID("what-if"), h.Class("section"),
		h.H2(h.Button(h.ID("toggle-what-if"), h.Class("disclosure"), h.Type("button"), onClick("what-if", ""),
			h.Aria("expanded", boolean(s.WhatIfShown)), g.Text("What if…"), icon("down"))),
		forced(s),
		when(s.WhatIfShown, func() g.Node {
			return g.Group{
				limits(s),
				h.P(h.Class("hint"), g.Text("To force an item in or out, click its name in a point or under "),
					textButton("tab", string(state.TabChoices), g.Text("Choices")), g.Text(".")),
				button("small", "choose-against", "", h.ID("choose-against"), g.Text("Compare with another run")),
			}
		}),
	)
}

func forced(s *state.State) g.Node {
	all := s.Run.Forced()
	return g.If(len(all) > 0, h.Ul(h.ID("forced"), h.Class("removable"), g.Map(all, func(f state.Forced) g.Node {
		vs := s.Run.Variables()
		return h.Li(variableButton(f.Name, g.Text(vs.ForcedPhrase(f.Amount))), iconButton("close", "Stop forcing "+vs.Label(f.Name), "release", f.Name))
	})))
}

func limits(s *state.State) g.Node {
	all := slices.DeleteFunc(slices.Clone(s.Run.Limits()), func(l state.Limit) bool { return !l.Listed() })
	if len(all) == 0 {
		return fault(s.WhatIfFault)
	}
	var shown []state.Limit
	found := 0
	for _, l := range all {
		_, typed := s.Typed[l.Key]
		if matches(l.Name, s.LimitSearch) {
			found++
			typed = typed || found <= mostLimits
		}
		if typed {
			shown = append(shown, l)
		}
	}
	return h.Form(h.Class("limits"), onSubmit("solve-limits"),
		g.If(len(all) > mostLimits, searchField("limit-search", "Find among "+caption.Count(len(all), "limit"), s.LimitSearch)),
		g.Map(shown, func(l state.Limit) g.Node {
			value, typed := s.Typed[l.Key]
			if !typed {
				value = l.Value
			}
			return h.Label(h.Class("limit"), h.Span(h.Class("name"), g.Text(l.Name)), h.Span(h.Class("hint"), g.Text(l.Relation)),
				textInput(value, h.ID("limit-"+l.Key), onInput("limit", l.Key), g.If(value != l.Value, h.Class("changed"))))
		}),
		fault(s.WhatIfFault),
		submit("primary", h.ID("solve-limits"), g.If(s.Starting, h.Disabled()), g.Text("Solve and compare")),
	)
}

// comparisons says, for each run on the chart, what has changed since and what that cost.
func comparisons(s *state.State) g.Node {
	if tab := s.View.Tab; len(s.Others) == 0 || tab == state.TabReplay || tab == state.TabMethods {
		return nil
	}
	return h.Ul(h.ID("against"), h.Class("against"), h.Aria("label", "Compared runs"), each(s.Others, func(i int, other *state.Run) g.Node {
		name := g.Text(s.NameOf(i))
		if !s.Offline && !other.Missing {
			name = runLink(s, other.ID, name)
		}
		return h.Li(h.Span(h.Class("sign"), h.Data("run", caption.Number(float64(i+1)))),
			h.P(h.Strong(name), g.Text(" "), comparison(s.Run, other)),
			iconButton("close", "Stop comparing with "+s.NameOf(i), "stop-comparing", other.ID))
	}))
}

func runLink(s *state.State, id string, children ...g.Node) g.Node {
	path := s.RunPath(id) + map[bool]string{true: "/embed"}[s.Embed]
	return h.A(h.Href(path), onClick("open", path), g.Group(children))
}

func comparison(r, other *state.Run) g.Node {
	switch {
	case other.Missing:
		return g.Text("cannot be found. It may have been deleted.")
	case !other.Loaded:
		return g.Text("is loading…")
	case !r.Comparable(other):
		return g.Text("has other objectives, so it does not fit this chart.")
	}
	const most = 4
	changes, known := r.ChangesFrom(other)
	if len(changes) > most {
		changes = append(changes[:most-1:most-1], caption.Number(float64(len(changes)-most+1))+" more")
	}
	switch {
	case len(changes) > 0:
		return g.Group{g.Text("→ this run: "), h.Span(h.Class("changes"), g.Text(phrase.List(changes))), g.Text(". " + cost(r, other))}
	case known:
		return g.Text("is of the same model. It asked for “" + state.AskedFor(other.Options) + "”, and has " + caption.Count(other.Front.Proven(), "point") + ".")
	}
	return g.Text(cost(r, other))
}

// cost words a state.Cost.
func cost(r, earlier *state.Run) string {
	c := r.CostOver(earlier)
	var moves []string
	for k, best := range c.Best {
		if from, to := readable(best[0]), readable(best[1]); from != to {
			moves = append(moves, "the best "+r.Objectives[k].Name+" "+movement(best[0], best[1])+" ("+from+" → "+to+")")
		}
	}
	text := ""
	switch {
	case c.Whole && c.Kept == len(earlier.Front.Points) && c.Kept == len(r.Front.Points):
		return "The front is the same."
	case len(moves) > 0:
		text = sentence(phrase.List(moves)) + " "
	case len(c.Best) > 0:
		text = "Each objective's best value is the same. "
	}
	if !c.Whole {
		return text
	}
	if math.Abs(c.Typical) >= 0.0005 {
		text += "For the same " + phrase.List(namesBut(r.Objectives, c.Measured)) + ", " + r.Objectives[c.Measured].Name + " is typically " +
			percent(significant(math.Abs(c.Typical), 2)) + map[bool]string{true: " higher. ", false: " lower. "}[c.Typical > 0]
	}
	return text + "Still on the front: " + caption.Number(float64(c.Kept)) + " of its " + caption.Count(len(earlier.Front.Points), "point") + "."
}

func movement(from, to float64) string {
	verb := map[bool]string{true: "rises", false: "falls"}[to > from]
	if from*to <= 0 { // a share of it would mean nothing
		return verb
	}
	return verb + " by " + percent(significant(math.Abs((to-from)/from), 2))
}

func namesBut(objectives []run.Objective, k int) (names []string) {
	for _, o := range slices.Delete(slices.Clone(objectives), k, k+1) {
		names = append(names, o.Name)
	}
	return names
}

func compareDialog(s *state.State, d state.CompareDialog) g.Node {
	const most = 12
	runs := slices.DeleteFunc(slices.Clone(s.Owned), func(o state.Owned) bool { return o.ID == s.Run.ID || slices.Contains(s.View.Against, o.ID) })
	return dialog("Compare with another run",
		hint("Its front is drawn on this chart, with what differs between the two models. Both must have the same objectives."),
		g.If(len(runs) > 0, h.Ul(h.Class("library"), g.Map(runs[:min(len(runs), most)], func(o state.Owned) g.Node {
			return h.Li(h.Button(h.Type("button"), onClick("against", o.ID), g.Text(o.Title),
				h.Small(g.Text(o.Asked+" · "+o.Created.Local().Format("2 Jan, 15:04:05")))))
		}))),
		h.Form(onSubmit("against-link"),
			h.Div(h.Class("copyable"), field("Link of a run on this server", textInput("", h.ID("against-link"), h.Name("link"), h.Required(), h.Data("keep", ""))),
				submit("", g.Text("Add"))),
			fault(d.Fault)),
	)
}
