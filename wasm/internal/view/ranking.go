package view

import (
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"paretoscope/engine/run"
	"paretoscope/wasm/internal/state"
)

func ranking(sel state.Selection) g.Node {
	v := sel.View
	way := func(r state.Ranking, text string) g.Node {
		return h.Label(h.Input(h.Type("radio"), h.Name("rank"), h.Value(string(r)), onInput("rank", ""),
			g.If(v.Ranking == r, h.Checked())), g.Text(text))
	}
	preference := func(k int, o run.Objective) g.Node {
		arg := strconv.Itoa(k)
		control := h.Span(h.Class("weight"), h.Input(h.ID("weight"+arg), h.Type("range"), h.Value(state.Spell(v.Weights[k:k+1])), onInput("weight", arg)),
			h.Span(h.Aria("hidden", "true"), number(v.Weights[k])))
		if v.Ranking == state.ByWish {
			control = textInput(state.Spell(v.Wish[k:k+1]), h.ID("wish"+arg), onInput("wish", arg), h.Placeholder(readable(sel.Front.Best(k))))
		}
		return h.Label(h.Class("preference"), objectiveName(o), control)
	}
	return section("ranking", "Rank",
		h.FieldSet(h.Class("segments"), h.Legend(unseen("Rank the selection")),
			way(state.Unranked, "Off"), way(state.ByWeights, "By weights"), way(state.ByWish, "By a wish")),
		when(v.Ranking != state.Unranked, func() g.Node {
			return g.Group{
				g.If(v.Ranking == state.ByWish, hint("Type the values you wish for. The nearest points come first.")),
				each(sel.Objectives, preference),
				scrolling("The best three", h.Table(h.ID("leaders"), h.Class("leaders"),
					h.THead(h.Tr(columnHead(unseen("Rank")), g.Map(sel.Objectives, func(o run.Objective) g.Node {
						return columnHead(h.Title(o.Name), g.Text(o.Name))
					}), columnHead(g.Text("Score")))),
					h.TBody(each(sel.Leaders(3), func(i int, p state.Point) g.Node { return leader(sel, i, p) })))),
			}
		}),
	)
}

func leader(sel state.Selection, i int, p state.Point) g.Node {
	return h.Tr(onClick("focus", state.Spell(p.Objectives)), h.Aria("current", boolean(p.At(sel.View.Focus))),
		rowHead(h.Button(h.Type("button"), unseen("Show number "), h.Span(h.Class("badge rank"), g.Textf("%d", i+1)))),
		g.Map(p.Objectives, func(x float64) g.Node { return h.Td(number(x)) }),
		h.Td(h.Class("hint"), g.Text(percent(sel.Score(p.Objectives)))),
	)
}
