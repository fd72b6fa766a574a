package view

import (
	"fmt"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"paretoscope/engine/run"
	"paretoscope/internal/caption"
	"paretoscope/wasm/internal/state"
)

// inspector stands beside the stage. It narrows the front down to a choice.
func inspector(s *state.State, sel state.Selection) g.Node {
	var body g.Node
	switch {
	case len(sel.Front.Points) == 0 && sel.Settled():
		return nil
	case s.View.Present:
		body = g.Group{
			invitation(s),
			g.If(s.View.Focus != nil, focus(s, sel)),
		}
	case s.View.Tab == state.TabReplay || s.View.Tab == state.TabMethods || s.View.Tab == state.TabSummary:
		return nil // they show no selection, and need the room
	case len(sel.Front.Points) == 0:
		// It holds its place, or the first point would move Stop and Share from under the pointer.
		body = section("ranges", "Selection", hint("There are no points yet."))
	default:
		body = g.Group{ranges(s, sel), whatIf(s), focus(s, sel), ranking(sel)}
	}
	return h.Section(h.ID("inspector"), h.Class("inspector"), h.Aria("label", "Details"), body)
}

func ranges(s *state.State, sel state.Selection) g.Node {
	filtered := s.View.Filtered()
	count := "all " + caption.Number(float64(sel.Count))
	if filtered {
		count = caption.Number(float64(sel.Count)) + " of " + caption.Number(float64(len(sel.Chosen)))
	}
	if filtered && len(sel.Front.Cells()) > 0 {
		count = "on " + caption.Count(len(sel.Cells), cellName(sel.Run))
	} else if len(sel.Front.Cells()) > 0 {
		count = "all"
	}
	// Only a front with points left out has more to find.
	canZoom := s.CanSolve() && !caption.Exhaustive(&s.Run.Run)
	return h.Section(h.ID("ranges"), h.Class("section"),
		h.Div(h.Class("section-head"),
			h.H2(g.Text("Selection")), h.Span(h.ID("selected"), h.Class("hint"), g.Text(count)), h.Span(h.Class("spacer")),
			g.If(filtered, button("quiet small", "clear", "", g.Text("Clear")))),
		each(sel.Objectives, func(k int, o run.Objective) g.Node { return rangeRow(sel, k, o) }),
		filters(sel), inCommon(sel),
		g.If(canZoom && s.View.Ranged(), h.Div(h.ID("zoom"), h.Class("zoom"),
			button("primary", "zoom", "15", icon("zoom"), g.Text("Find 15 here")),
			button("", "zoom", "0", g.Text("Find all here")))),
		g.If(canZoom && !filtered && s.Run.Settled(), hint("Select a region to zoom in and find more points there.")),
	)
}

func rangeRow(sel state.Selection, k int, o run.Objective) g.Node {
	end := func(name, word string, value, extent float64) g.Node {
		return textInput(state.Spell([]float64{value}), h.ID(name+strconv.Itoa(k)), onInput(name, strconv.Itoa(k)),
			h.Placeholder(rough(extent)), h.Aria("label", word+" "+o.Name))
	}
	r, extent := sel.View.Ranges[k], sel.Front.Extent[k]
	return h.Div(h.Class("range"), objectiveName(o),
		end("low", "Lowest", r.Low, extent.Low), histogram(sel, k), end("high", "Highest", r.High, extent.High))
}

// histogram shows where the chosen points lie among all, in objective k.
func histogram(sel state.Selection, k int) g.Node {
	const bins, height = 20, 20
	var all, chosen [bins]int
	extent, tallest := sel.Front.Extent[k], 1
	for i, p := range sel.Front.Points {
		bin := min(int(extent.Share(p.Objectives[k])*bins), bins-1)
		all[bin]++
		tallest = max(tallest, all[bin])
		if sel.Chosen[i] {
			chosen[bin]++
		}
	}
	bars := func(class string, counts [bins]int) g.Node {
		var d strings.Builder
		for bin, n := range counts {
			if n > 0 {
				fmt.Fprintf(&d, "M%d %dv-%dh4V%dz", 5*bin, height, max(height*n/tallest, 1), height)
			}
		}
		return outline(d.String(), h.Class(class))
	}
	return drawing("histogram", "0 0 99 20", h.Aria("hidden", "true"), g.Attr("preserveAspectRatio", "none"),
		bars("all", all), bars("chosen", chosen))
}
