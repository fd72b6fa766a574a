package view

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"paretoscope/engine/run"
	"paretoscope/internal/caption"
	"paretoscope/wasm/internal/state"
)

// mostRows keeps a model with thousands of variables from stalling the page.
const mostRows = 200

// focus shows the point that was clicked.
func focus(s *state.State, sel state.Selection) g.Node {
	point, ok := sel.Front.Find(sel.View.Focus)
	if !ok {
		return section("point", "Point", invitationToClick(sel))
	}
	return h.Section(h.ID("point"), h.Class("section"),
		h.Div(h.Class("section-head"), h.H2(g.Text("Point")), pointTags(sel, point), h.Span(h.Class("spacer")),
			pinButton(sel, point, h.ID("pin")), iconButton("close", "Close the point", "focus", "")),
		h.Table(h.Class("facts"), h.Aria("live", "polite"), h.TBody(each(sel.Objectives, func(k int, o run.Objective) g.Node {
			x := point.Objectives[k]
			return h.Tr(rowHead(objectiveName(o)), h.Td(h.Class("merit"), bar(sel.Front.Merit(k, x))), h.Td(h.Strong(number(x))))
		}))),
		g.If(point.Candidate, hint("This solution is feasible, but a better one may exist.")),
		onPiece(s, sel, point),
		when(sel.Parsed() != nil, func() g.Node {
			return g.Group{solution(sel.Variables(), point), alternatives(sel, point), constraints(s, state.Usages(sel.Parsed(), point.Variables()))}
		}),
	)
}

func invitationToClick(sel state.Selection) g.Node {
	what := "Click a point to see its solution."
	if len(sel.Front.Cells()) > 0 {
		what = "Click anywhere on the front to see the solution there."
	}
	knees := sel.Knees()
	return h.P(h.Class("hint"), g.Text(what), when(len(knees) > 0, func() g.Node {
		return g.Group{g.Text(" The "), textButton("focus", state.Spell(knees[0]), h.ID("knee"), g.Text("knee")), g.Text(" is a good place to start.")}
	}))
}

func pointTags(sel state.Selection, p state.Point) g.Node {
	return g.Group{
		g.If(p.Candidate, h.Span(h.Class("tag"), g.Text("candidate"))),
		g.If(sel.IsKnee(p), h.Span(h.Class("tag plain"), h.Title("Beyond this point, a small gain costs much"), g.Text("knee"))),
	}
}

func pinButton(sel state.Selection, p state.Point, more ...g.Node) g.Node {
	text := "Pin"
	if letter := sel.View.PinLetter(p.Objectives); letter != "" {
		text = "Unpin " + letter
	}
	return button("small", "pin", state.Spell(p.Objectives), g.Group(more), icon("pin"), g.Text(text))
}

// peek keeps the open point's values in sight on a phone, where its section is below the fold.
func peek(sel state.Selection) g.Node {
	point, ok := sel.Front.Find(sel.View.Focus)
	if !ok || !sel.View.Tab.ShowsSelection() && sel.View.Tab != state.TabTable {
		return nil
	}
	return h.Div(h.ID("peek"), h.Class("peek"),
		h.Dl(h.Class("figures"), each(sel.Objectives, func(k int, o run.Objective) g.Node { return measure(o.Name, readable(point.Objectives[k])) })),
		pinButton(sel, point), iconButton("down", "Go to the solution", "reveal", "point"))
}

// constraints lists those that bind first. Equations always do, so they go last.
func constraints(s *state.State, usages []state.Usage) g.Node {
	if len(usages) == 0 {
		return nil
	}
	order := func(u state.Usage) int {
		switch {
		case u.Relation == "=":
			return 2
		case u.Binds:
			return 0
		}
		return 1
	}
	slices.SortStableFunc(usages, func(a, b state.Usage) int { return order(a) - order(b) })
	rows := g.Map(usages[:min(len(usages), mostRows)], func(u state.Usage) g.Node {
		return h.Tr(rowHead(h.Span(h.Class("name"), g.Text(u.Name)), g.If(order(u) == 0, h.Span(h.Class("tag"), g.Text("binds")))),
			h.Td(number(u.Value), h.Span(h.Class("hint"), g.Text(" "+u.Relation+" "), limitOf(s, u))))
	})
	list := g.Group{h.Table(h.Class("facts"), h.TBody(rows)), g.If(len(usages) > mostRows, leftOut(mostRows, len(usages)))}
	if len(usages) <= 6 {
		return h.Div(h.ID("constraints"), h.H3(g.Text("Constraints")), list)
	}
	binding := len(slices.DeleteFunc(slices.Clone(usages), func(u state.Usage) bool { return !u.Binds }))
	return h.Details(h.ID("constraints"), h.Summary(g.Textf("Constraints: %d of %d bind", binding, len(usages))), list)
}

// limitOf leads to the field that changes a constraint's limit, if it has one.
func limitOf(s *state.State, u state.Usage) g.Node {
	if s.CanSolve() && !s.View.Present {
		if key, ok := s.Run.LimitKey(u); ok {
			return textButton("edit-limit", key, h.Title("What if this limit were different?"), number(u.Limit))
		}
	}
	return number(u.Limit)
}

func leftOut(shown, of int) g.Node {
	return hint("These are the first " + caption.Number(float64(shown)) + " of " + caption.Number(float64(of)) + ".")
}
