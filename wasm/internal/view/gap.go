package view

import (
	"fmt"
	"math"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"paretoscope/engine/run"
	"paretoscope/wasm/internal/state"
)

// gap says how near the known solutions are proven to be to the front, and offers
// to settle for near enough.
func gap(s *state.State) g.Node {
	r := s.Run
	proven := r.Gap != nil && r.Status != run.Complete && len(r.Front.Points) > 0
	suggest := r.LooksLong() && s.CanSolve() && !s.View.Present
	if !proven && !suggest {
		return nil
	}
	return h.Div(h.ID("gap"), h.Class("gap"),
		when(proven, func() g.Node {
			return h.P(h.Title("No point of the true front beats these solutions by more than this share of the range, in any objective."),
				g.If(len(r.Gaps) > 1, sparkline(r.Gaps)), nearness(r.Gap.Share))
		}),
		g.If(suggest, h.P(h.Class("suggestion"), g.Text("The whole front may take long. "),
			button("small", "within-gap", "", h.ID("within-gap"), g.Text("Settle for within "+state.SuggestedGap.String())))),
	)
}

// nearness gives no figure for a gap that is wider than the front itself.
func nearness(share float64) g.Node {
	if share >= 1 {
		return g.Text("Not yet proven to be near the true front")
	}
	return g.Group{g.Text("Proven within "), h.Strong(g.Text(gapText(share))), g.Text(" of the true front")}
}

// gapText rounds up, so that it promises no more than is proven.
func gapText(share float64) string {
	if share <= 0 {
		return "0%"
	}
	digit := math.Pow(10, math.Floor(math.Log10(share))-1)
	return percent(math.Ceil(share/digit-1e-9) * digit)
}

// sparkline draws the last values of a series.
func sparkline(values []float64) g.Node {
	const most, width, height = 60, 60, 14
	values = values[max(len(values)-most, 0):]
	var d strings.Builder
	for i, x := range values {
		fmt.Fprintf(&d, "L%.1f %.1f", width*float64(i)/float64(len(values)-1), height*(1-x/slices.Max(values)))
	}
	return drawing("sparkline", "-1 -1 62 16", h.Aria("hidden", "true"), outline("M"+d.String()[1:]))
}
