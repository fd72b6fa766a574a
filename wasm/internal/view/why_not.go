package view

import (
	"cmp"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"paretoscope/engine/run"
	"paretoscope/internal/caption"
	"paretoscope/wasm/internal/state"
)

// noPoints says why a run that is over has nothing to show.
func noPoints(s *state.State) g.Node {
	r := s.Run
	advice := "There are no points to show."
	switch {
	case r.Conflict != nil:
		return conflict(s, r.Conflict)
	case len(r.Grows) > 0:
		return growth(r)
	case r.Status == run.Infeasible:
		advice = "Loosen or remove a constraint, then solve again."
	case r.Status == run.Unbounded:
		advice = "Add a bound or a constraint that limits it, then solve again."
	case r.Zoomed() && r.Status != run.Stopped && r.Status != run.Failed:
		advice = "No point of the front lies within these ranges. Go back and select a wider region."
	}
	return blank(h.P(g.Text(advice)))
}

func conflict(s *state.State, c *run.Conflict) g.Node {
	parts := conflictParts(s.Run, c)
	title, verdict := "These cannot all hold at once", "Without any one of them, the others can."
	if len(parts) == 1 {
		title, verdict = "This cannot hold", ""
	}
	if c.CutShort {
		verdict = "The search ran out of time, so fewer of them may conflict too."
	}
	ways := remedies(s, c)
	return h.Div(h.ID("conflict"), h.Class("why-not"), h.H2(g.Text(title)),
		h.Ul(h.Class("causes"), parts[:min(len(parts), mostRows)]), g.If(len(parts) > mostRows, leftOut(mostRows, len(parts))),
		h.P(h.Class("hint"), g.Text(verdict+" "), g.If(s.CanSolve(), textButton("show-conflict", "", g.Text("Show in the model")))),
		g.If(len(ways) > 0, g.Group{
			h.H2(g.Text(map[bool]string{true: "This would give it a solution", false: "Any one of these would give it a solution"}[len(ways) == 1])),
			h.Ul(h.ID("remedies"), h.Class("causes"), ways),
		}),
		fault(s.WhatIfFault),
	)
}

func conflictParts(r *state.Run, c *run.Conflict) (parts g.Group) {
	part := func(name, limit string) {
		parts = append(parts, h.Li(h.Strong(g.Text(name)), g.Text(" "), h.Span(h.Class("hint"), g.Text(limit))))
	}
	m, forced := r.Parsed(), r.Forced()
	for i, name := range c.Constraints {
		if m == nil || i >= len(c.Rows) || c.Rows[i] >= len(m.Constraints) {
			part(name, "")
		} else if at := slices.IndexFunc(forced, func(f state.Forced) bool { return f.Row == c.Rows[i] }); at >= 0 {
			part(r.Variables().ForcedPhrase(forced[at].Amount), "")
		} else {
			row := m.Constraints[c.Rows[i]]
			part(name, state.LimitPhrase(state.Interval{Low: row.Lower, High: row.Upper}))
		}
	}
	for _, name := range c.Bounds {
		bounds := "its bounds"
		if v, ok := r.Variables().Named(name); ok {
			bounds = state.LimitPhrase(state.Interval{Low: v.Lower, High: v.Upper})
		}
		part(r.Variables().Label(name), bounds)
	}
	return parts
}

func remedies(s *state.State, c *run.Conflict) (ways g.Group) {
	r := s.Run
	way := func(action, arg string, words ...g.Node) {
		ways = append(ways, h.Li(h.Span(words...), g.If(action != "" && s.CanSolve(), button("small", action, arg, g.Text("Solve with this")))))
	}
	for i, remedy := range c.Remedies {
		if f, ok := r.ForcedBy(remedy.Constraint); ok {
			way("release", f.Name, g.Text("Stop forcing "), h.Strong(g.Text(r.Variables().Label(f.Name))))
			continue
		}
		action := ""
		if _, editable := r.LimitFor(remedy); editable {
			action = "remedy"
		}
		way(action, state.Spell([]float64{float64(i)}),
			g.Text(map[bool]string{true: "Raise ", false: "Lower "}[remedy.To > remedy.From]), g.If(remedy.Constraint == "", g.Text("the bound on ")),
			h.Strong(g.Text(cmp.Or(remedy.Constraint, remedy.Variable))),
			g.Text(" from "+caption.Number(remedy.From)+" to "), h.Strong(g.Text(caption.Number(remedy.To))))
	}
	return ways
}

func growth(r *state.Run) g.Node {
	title, advice := "These can grow without limit", "Give one of them a bound, or a constraint that limits it, then solve again."
	if len(r.Grows) == 1 {
		title, advice = "This can grow without limit", "Give it a bound, or a constraint that limits it, then solve again."
	}
	return h.Div(h.ID("grows"), h.Class("why-not"), h.H2(g.Text(title)),
		h.Ul(h.Class("causes"), g.Map(r.Grows[:min(len(r.Grows), mostRows)], func(name string) g.Node { return h.Li(h.Strong(g.Text(name))) })),
		g.If(len(r.Grows) > mostRows, leftOut(mostRows, len(r.Grows))), hint(advice))
}
