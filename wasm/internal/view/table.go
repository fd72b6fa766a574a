package view

import (
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	c "maragu.dev/gomponents/components"
	h "maragu.dev/gomponents/html"

	"paretoscope/engine/run"
	"paretoscope/internal/caption"
	"paretoscope/wasm/internal/state"
)

const rowsPerPage = 50

func emptySelection() g.Node {
	return blank(h.P(g.Text("No point lies within the selection.")), button("", "clear", "", g.Text("Clear it")))
}

// table lists the selection, a page at a time.
func table(sel state.Selection) g.Node {
	if sel.Count == 0 {
		return emptySelection()
	}
	v, ranked := sel.View, sel.View.Ranking != state.Unranked
	last := (sel.Count - 1) / rowsPerPage
	page := min(v.Page, last)
	first := page * rowsPerPage
	rows := sel.FirstRows(first + rowsPerPage)[first:]
	proven, candidates := state.Apart(rows)

	sortedBy := v.Sort
	if !ranked {
		sortedBy = max(v.Sort, 0)
	}
	head := func(k int, name g.Node) g.Node {
		direction := map[bool]string{false: "ascending", true: "descending"}[v.Descending || k == state.None]
		return columnHead(g.If(k == sortedBy, h.Aria("sort", direction)), h.Button(h.Type("button"), onClick("sort", strconv.Itoa(k)), name))
	}
	turn := func(picture, name string, to int) g.Node {
		return iconButton(picture, name, "page", strconv.Itoa(to), g.If(to < 0 || to > last, h.Disabled()))
	}
	return g.Group{
		tableToolbar(sel),
		scrolling("Points", h.Table(h.ID("points"), h.Class("grid points"),
			h.THead(h.Tr(columnHead(unseen("Point")),
				each(sel.Objectives, func(k int, o run.Objective) g.Node {
					return head(k, g.Group{g.Text(o.Name), h.Small(g.Text(state.Better(o)))})
				}),
				each(v.Columns, func(i int, name string) g.Node {
					return head(len(sel.Objectives)+i, g.Text(sel.Variables().Label(name)))
				}),
				g.If(ranked, head(state.None, g.Text("Score"))), columnHead(unseen("Pin")))),
			h.TBody(each(proven, func(i int, p state.Point) g.Node { return row(sel, first+i, p) })),
			g.If(len(candidates) > 0, h.TBody(h.ID("candidates"),
				h.Tr(h.Th(h.Class("group"), h.Scope("rowgroup"), h.ColSpan(strconv.Itoa(len(sel.Objectives)+len(v.Columns)+3)),
					g.Text("Candidates: feasible, but not proven to be on the front"))),
				each(candidates, func(i int, p state.Point) g.Node { return row(sel, first+len(proven)+i, p) }))),
		)),
		g.If(last > 0, h.Div(h.Class("pager"), turn("back", "Previous page", page-1),
			g.Text(caption.Number(float64(first+1))+"–"+caption.Number(float64(first+len(rows)))+" of "+caption.Number(float64(sel.Count))),
			turn("forward", "Next page", page+1))),
	}
}

// tableToolbar adds variables as columns, and takes them out.
func tableToolbar(sel state.Selection) g.Node {
	vs, offered := sel.Variables(), []choice{{"", "Add a variable…"}}
	for _, v := range vs.All[:min(len(vs.All), mostRows)] {
		if !slices.Contains(sel.View.Columns, v.Name) {
			offered = append(offered, choice{v.Name, vs.Label(v.Name)})
		}
	}
	return h.Div(h.Class("toolbar"),
		g.If(len(offered) > 1, h.Select(h.ID("add-column"), h.Aria("label", "Add a variable as a column"), onInput("column", ""), options("", offered...))),
		h.Ul(h.Class("removable"), g.Map(sel.View.Columns, func(name string) g.Node {
			return h.Li(variableButton(name, g.Text(vs.Label(name))), iconButton("close", "Remove the column "+vs.Label(name), "column", name))
		})),
		g.If(len(sel.Cells) > 0, hint("These are the corners. Every mix along a "+cellName(sel.Run)+" is a solution too.")))
}

// valueOf shows a yes-or-no choice as a tick or a dash.
func valueOf(vs state.Variables, name string, x float64) g.Node {
	switch v, _ := vs.Named(name); {
	case !v.Binary():
		return number(x)
	case x == 0:
		return g.Group{h.Span(h.Class("hint"), h.Aria("hidden", "true"), g.Text("–")), unseen("no")}
	}
	return g.Group{icon("check"), unseen("yes")}
}

func row(sel state.Selection, i int, p state.Point) g.Node {
	id, letter := state.Spell(p.Objectives), sel.View.PinLetter(p.Objectives)
	pin := iconButton("pin", "Pin", "pin", id)
	if letter != "" {
		pin = button("quiet icon-only", "pin", id, h.Aria("label", "Unpin "+letter), h.Span(h.Class("badge"), g.Text(letter)))
	}
	return h.Tr(onClick("focus", id), c.Classes{"focused": slices.Equal(p.Objectives, sel.View.Focus)},
		rowHead(h.Button(h.Type("button"), h.Class("hint"), unseen("Show point "), number(float64(i+1)))),
		each(p.Objectives, func(k int, x float64) g.Node { return h.Td(number(x), bar(sel.Front.Merit(k, x))) }),
		g.Map(sel.View.Columns, func(name string) g.Node { return h.Td(valueOf(sel.Variables(), name, p.Value(name))) }),
		g.If(sel.View.Ranking != state.Unranked, h.Td(g.Text(percent(sel.Score(p.Objectives))))),
		h.Td(pin),
	)
}
