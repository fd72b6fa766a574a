package view

import (
	"slices"

	g "maragu.dev/gomponents"
	c "maragu.dev/gomponents/components"
	h "maragu.dev/gomponents/html"

	"paretoscope/engine/run"
	"paretoscope/internal/caption"
	"paretoscope/wasm/internal/state"
)

// pins sets the pinned points side by side, and marks how each differs from the first.
func pins(s *state.State, sel state.Selection) g.Node {
	points := sel.Pinned()
	if len(points) == 0 {
		return blank(icon("pin"), h.P(g.Text("Click a point and pin it. Pinned points stand side by side here, with their differences marked.")))
	}
	group := func(name string, rows g.Group) g.Node {
		return g.If(len(rows) > 0, h.TBody(h.Tr(h.Th(h.Class("group"), h.Scope("rowgroup"), g.Attr("colspan", caption.Number(float64(len(points)+1))), g.Text(name))), rows))
	}
	differing, alike := variableRows(sel.Run, points)
	explain := h.Div(h.Class("toolbar"), button("", "explain", "", h.ID("explain"), icon("edit"), g.Text("Explain the choice")),
		hint("Name the pins, recommend one and say why, in a link."))
	return g.Group{g.If(!s.Embed, explain), scrolling("Pinned points", h.Table(h.ID("pins"), h.Class("grid pins"),
		h.THead(h.Tr(h.Td(), g.Map(points, func(p state.Point) g.Node {
			id, letter := state.Spell(p.Objectives), sel.View.PinLetter(p.Objectives)
			return columnHead(
				button("quiet", "focus", id, unseen("Show "), pinLabel(sel.View, p.Objectives)),
				iconButton("close", "Unpin "+letter, "pin", id),
				g.If(sel.View.Recommends(p.Objectives), h.Small(h.Class("better"), g.Text("recommended"))),
				g.If(p.Candidate, h.Small(h.Class("worse"), g.Text("candidate"))))
		}))),
		group("Objectives", each(sel.Objectives, func(k int, o run.Objective) g.Node {
			return h.Tr(rowHead(objectiveName(o)), g.Map(points, func(p state.Point) g.Node {
				return h.Td(h.Strong(number(p.Objectives[k])), change(o, points[0].Objectives[k], p.Objectives[k]))
			}))
		})),
		group("Variables that differ", differing),
		group("Variables in common", alike),
	))}
}

func change(o run.Objective, from, to float64) g.Node {
	if from == to {
		return h.Small(g.Text("\u00a0"))
	}
	verdict, text := "worse", signed(to-from)
	if (to-from)*o.Sense.Sign() > 0 {
		verdict = "better"
	}
	return h.Small(h.Class(verdict), g.Text(text+" "+verdict))
}

// variableRows leaves out the variables that are 0 in every point.
func variableRows(r *state.Run, points []state.Point) (differing, alike g.Group) {
	solutions := make([]map[string]float64, len(points))
	for i, p := range points {
		solutions[i] = p.Variables()
	}
	vs := r.Variables()
	for _, v := range vs.Among(points...) {
		first := solutions[0][v.Name]
		differs := func(solution map[string]float64) bool { return solution[v.Name] != first }
		rows := &differing
		if !slices.ContainsFunc(solutions, differs) {
			rows = &alike
		}
		if len(*rows) == mostRows {
			*rows = append(*rows, h.Tr(h.Td(hint("An export has the rest."))))
		} else if len(*rows) < mostRows {
			*rows = append(*rows, h.Tr(rowHead(variableButton(v.Name, g.Text(vs.Label(v.Name)))), g.Map(solutions, func(solution map[string]float64) g.Node {
				return h.Td(c.Classes{"differs": differs(solution)}, valueOf(vs, v.Name, solution[v.Name]), g.If(differs(solution), unseen(" (differs)")))
			})))
		}
	}
	return differing, alike
}
