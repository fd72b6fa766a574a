package view

import (
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"paretoscope/internal/caption"
	"paretoscope/wasm/internal/state"
)

// measures runs along the foot of the stage. What only a specialist wants is folded away.
func measures(r *state.Run) g.Node {
	count := func(n int) string { return caption.Number(float64(n)) }
	points, cells := measure("Points", count(r.Front.Proven())), len(r.Front.Cells())
	var quality g.Group
	if m := r.Measures; m != nil {
		if m.FrontSize > r.Front.Proven() {
			points = measure("Points", count(r.Front.Proven())+" of "+count(m.FrontSize))
		}
		quality = g.Group{
			g.If(m.Uniformity != nil, measure("Uniformity", distance(m, m.Uniformity))),
			g.If(m.Coverage != nil, measure("Coverage error", distance(m, m.Coverage))),
			g.If(m.Coverage == nil && m.Bound != nil, measure("Missing points better by", "≤ "+distance(m, m.Bound))),
			measure("Hypervolume", volume(m)),
		}
	}
	return h.Div(h.ID("measures"), h.Class("measures"), g.If(r.Measures != nil, h.Data("measured", "")),
		h.Dl(h.Class("figures"), points,
			g.If(cells > 0, measure(strings.TrimSuffix(sentence(cellName(r)), ".")+"s", count(cells))),
			g.If(r.Front.Candidates() > 0, measure("Candidates", count(r.Front.Candidates()))),
			g.If(!r.Status.Ended(), measure("Searched", percent(float64(int(100*r.Done))/100))),
			measure("Time", elapsed(r.Stats.Seconds)),
		),
		h.Details(h.ID("more-figures"), h.Summary(g.Text("More figures")), h.Div(
			h.Dl(h.Class("figures"), quality,
				measure("Solves", count(r.Stats.Solves)),
				g.If(r.Method != "", measure("Method", state.MethodTitle(r.Method)))),
			iconButton("help", "What do these mean?", "dialog", "measures"),
		)),
	)
}

func cellName(r *state.Run) string {
	if len(r.Objectives) > 2 {
		return "face"
	}
	return "segment"
}

func measure(name, value string) g.Node { return h.Div(h.Dt(g.Text(name)), h.Dd(g.Text(value))) }

func distance(m *state.Measures, d *float64) string {
	switch {
	case d == nil:
		return "–"
	case m.Normalized:
		return percent(*d)
	}
	return caption.Number(significant(*d, 6))
}

func volume(m *state.Measures) string {
	if m.Estimated {
		return "≈ " + percent(significant(m.Hypervolume, 2))
	}
	return percent(m.Hypervolume)
}

func measuresDialog() g.Node {
	term := func(name, meaning string) g.Node { return g.Group{h.Dt(g.Text(name)), h.Dd(g.Text(meaning))} }
	return dialog("What the measures mean", h.Dl(h.Class("glossary"),
		term("Uniformity (Δ)", "The distance between the two closest points. Larger means fewer near repeats."),
		term("Coverage error (Γ)", "How far the worst-served point of the whole front is from the nearest point shown. "+
			"Smaller is better. It needs the whole front; without that, a run may prove how much better any missing point can be."),
		term("Distance", "The largest difference in any one objective. A percentage is a share of that objective's range."),
		term("Hypervolume", "How much of a box the points dominate. The box runs from each objective's best value here "+
			"to a tenth of its range beyond its worst. It depends on the run's own points, so compare runs under Methods."),
		term("Ideal point (★)", "The best value of every objective at once. Usually no solution reaches it."),
		term("Knee", "A point that stands out from the line between the front's ends. Beyond it, a small gain costs much."),
		term("Candidate", "A feasible solution that nothing known beats, but that is not proven to be on the front."),
		term("Solves", "Each is one integer program with bounds (ε) on the objectives. Replay shows them one by one."),
	))
}
