package view

import (
	"fmt"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"paretoscope/engine/model"
	"paretoscope/internal/caption"
	"paretoscope/wasm/internal/state"
)

// fewToSearch is the length of a list that needs no search field.
const fewToSearch = 24

func matches(name, search string) bool {
	return strings.Contains(strings.ToLower(name), strings.ToLower(strings.TrimSpace(search)))
}

func searchField(id, name, text string) g.Node {
	return textInput(text, h.ID(id), onInput(id, ""), h.Placeholder(name), h.Aria("label", name))
}

// choices says what the selected solutions have in common, and where they differ.
func choices(s *state.State, sel state.Selection) g.Node {
	switch {
	case sel.Count == 0:
		return emptySelection()
	case sel.Parsed() == nil:
		return unread(sel.Run)
	}
	vs, tally := sel.Variables(), sel.Tally()
	tally.Uses = slices.DeleteFunc(slices.Clone(tally.Uses), func(u state.Use) bool { return !matches(u.Name, s.VariableSearch) })
	always, sometimes, never := tally.Items()
	varying, constant, unused := tally.Quantities()
	group := func(id, title string, uses []state.Use, list func([]state.Use) g.Node) g.Node {
		return g.If(len(uses) > 0, h.Section(h.ID(id), h.H2(g.Text(title), h.Span(h.Class("count"), number(float64(len(uses))))),
			list(uses[:min(len(uses), mostRows)]), g.If(len(uses) > mostRows, leftOut(mostRows, len(uses)))))
	}
	names := func(uses []state.Use) g.Node { return itemChips(vs, uses) }
	return g.Group{
		h.Div(h.Class("toolbar"), h.P(g.Text("Among "+selected(sel)+". Click a name for more.")), h.Span(h.Class("spacer")),
			g.If(len(vs.All) > fewToSearch, searchField("variable-search", "Find a variable", s.VariableSearch))),
		scrolling("Choices", h.Div(h.ID("choices"), h.Class("choices"),
			group("always", "Always chosen", always, names),
			group("sometimes", "Sometimes", sometimes, func(uses []state.Use) g.Node {
				return h.Ul(h.Class("tallies"), g.Map(uses, func(u state.Use) g.Node {
					share := float64(u.Taken) / float64(tally.Of)
					return tallyRow(vs, u, state.Interval{High: share}, fmt.Sprintf("%.0f%%", max(1, min(100*share, 99))))
				}))
			}),
			group("never", "Never", never, names),
			group("quantities", "Quantities that vary", varying, func(uses []state.Use) g.Node { return quantityRows(sel, uses) }),
			group("constant", "Always the same", constant, func(uses []state.Use) g.Node {
				return h.Ul(h.Class("chips"), g.Map(uses, func(u state.Use) g.Node {
					return h.Li(variableButton(u.Name, g.Text(vs.Label(u.Name)+" "), h.Strong(number(u.Span.Low))))
				}))
			}),
			group("unused", "Always 0", unused, names),
			g.If(len(tally.Uses) == 0, hint("No variable has that in its name.")),
		)),
	}
}

func unread(r *state.Run) g.Node {
	if r.Reading == nil {
		return blank(waiting("Reading the model…"))
	}
	return blank(h.P(g.Text("This page cannot read the run's model, so it cannot list its variables.")))
}

func selected(sel state.Selection) string {
	noun := "point"
	if len(sel.Front.Cells()) > 0 {
		noun = "corner"
	}
	if sel.View.Filtered() {
		noun = "selected " + noun
	}
	return "the " + caption.Count(sel.Count, noun)
}

func itemChips(vs state.Variables, uses []state.Use) g.Node {
	return h.Ul(h.Class("chips"), g.Map(uses, func(u state.Use) g.Node { return h.Li(variableButton(u.Name, g.Text(vs.Label(u.Name)))) }))
}

// quantityRows draws each range within the one that the whole front has, from 0.
func quantityRows(sel state.Selection, uses []state.Use) g.Node {
	whole := map[string]state.Interval{}
	for _, u := range sel.WholeTally().Uses {
		whole[u.Name] = u.Span.Including(0)
	}
	return h.Ul(h.Class("tallies"), g.Map(uses, func(u state.Use) g.Node {
		all := whole[u.Name].Including(u.Span.Low).Including(u.Span.High)
		return tallyRow(sel.Variables(), u, state.Interval{Low: all.Share(u.Span.Low), High: all.Share(u.Span.High)}, spanText(u.Span))
	}))
}

func spanText(span state.Interval) string {
	low, high := rough(span.Low), rough(span.High)
	if low == high {
		return low
	}
	return low + " to " + high
}

func tallyRow(vs state.Variables, u state.Use, shares state.Interval, text string) g.Node {
	return h.Li(variableButton(u.Name, h.Span(h.Class("name"), g.Text(vs.Label(u.Name))), stretchOfBar(shares), h.Span(h.Class("amount"), g.Text(text))))
}

// inCommon names, beside the chart, the items that a narrowed selection always has.
func inCommon(sel state.Selection) g.Node {
	const most, mostValues = 8, 60_000 // more would slow a drag
	if !sel.View.Filtered() || sel.Count < 2 || sel.View.Tab == state.TabChoices || sel.Count*len(sel.Variables().All) > mostValues ||
		!slices.ContainsFunc(sel.Variables().All, model.Variable.Binary) {
		return nil
	}
	always, _, _ := sel.Tally().Items()
	return g.If(len(always) > 0, h.Div(h.ID("in-common"),
		h.H3(textButton("tab", string(state.TabChoices), g.Text("Always chosen")), g.If(len(always) > most, g.Textf(", %d in all", len(always)))),
		itemChips(sel.Variables(), always[:min(len(always), most)])))
}
