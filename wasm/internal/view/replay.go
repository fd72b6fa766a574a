package view

import (
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"paretoscope/engine/model"
	"paretoscope/engine/run"
	"paretoscope/internal/caption"
	"paretoscope/internal/phrase"
	"paretoscope/wasm/internal/state"
)

func replay(s *state.State, sel state.Selection) g.Node {
	switch {
	case !sel.Settled():
		return blank(waiting("The replay is ready when the run ends."))
	case sel.Steps == nil:
		return blank(waiting("Fetching the steps…"))
	case len(sel.Steps) == 0:
		return blank(h.P(g.Text("This run has no steps to show.")))
	}
	now, last := sel.CurrentStep(), len(sel.Steps)-1
	play, playIcon := "Play", "play"
	if s.Playing {
		play, playIcon = "Pause", "pause"
	}
	return h.Div(h.ID("replay"), h.Class("replay"),
		h.Div(h.Class("replay-head"), h.H2(h.ID("replay-method"), g.Text(state.MethodTitle(sel.Method))), axisMenus(s)),
		chartPlace(s),
		h.Div(h.ID("player"), h.Class("player"),
			iconButton("first", "First step (Home)", "step", "0"),
			iconButton("back", "Previous step (←)", "step-by", "-1"),
			button("primary icon-only", "play", "", h.ID("play"), h.Aria("label", play), h.Title(play+" (Space)"), icon(playIcon)),
			iconButton("forward", "Next step (→)", "step-by", "1"),
			iconButton("last", "Last step (End)", "step", strconv.Itoa(last)),
			h.Input(h.ID("scrub"), h.Type("range"), h.Aria("label", "Step"), h.Max(strconv.Itoa(last)), h.Value(strconv.Itoa(now)),
				h.Aria("valuetext", "Step "+strconv.Itoa(now+1)), onInput("step", "")),
			h.Span(h.ID("step"), h.Class("hint"), g.Text("Step "+caption.Number(float64(now+1))+" of "+caption.Number(float64(last+1)))),
		),
		narration(s, sel, now),
		replayKey(s),
	)
}

// replayKey explains the chart. The points that are still to find stay hidden
// unless someone asks, so that a class can predict them.
func replayKey(s *state.State) g.Node {
	key := func(class, text string) g.Node { return h.Li(h.Span(h.Class("swatch "+class)), g.Text(text)) }
	missed, _ := s.Missed()
	return h.Ul(h.Class("key"), key("now", "This step rules out"), key("before", "Ruled out earlier"), key("found", "Found"),
		g.If(missed != nil, key("hollow", "Missed by the sums")), g.If(s.Run.Front.Candidates() > 0, key("hollow", "Candidate")),
		h.Li(h.Label(h.Class("check"), h.Input(h.ID("reveal"), h.Type("checkbox"), onInput("show-ahead", ""), g.If(s.Revealed, h.Checked())),
			g.Text("Show the points still to find"))),
	)
}

// weightedSum writes a step's sum as one to maximise, or to minimise if every objective is.
func weightedSum(objectives []run.Objective, weights []float64) string {
	lowest := !slices.ContainsFunc(objectives, func(o run.Objective) bool { return o.Sense == model.Maximize })
	sum := ""
	for k, o := range objectives {
		if weights[k] != 0 {
			sign := map[bool]string{true: " + ", false: " − "}[lowest || o.Sense == model.Maximize]
			sum += sign + caption.Number(significant(weights[k], 3)) + "\u00a0×\u00a0" + o.Name
		}
	}
	return map[bool]string{true: "The lowest ", false: "The highest "}[lowest] + strings.TrimSpace(strings.TrimPrefix(sum, " + "))
}

// outcome names what came of a step, and the class of its pill.
func outcome(r *state.Run, at int) (name, class string) {
	switch step := r.Steps[at]; {
	case step.Outcome == run.OutcomeInfeasible:
		return "Infeasible", "infeasible"
	case step.Outcome == run.OutcomeNear:
		return "Near enough", ""
	case step.Outcome == run.OutcomeOptimal:
		return "Solved", ""
	case r.FindsAPoint(at):
		return "Found", ""
	}
	return "Skipped", "skipped"
}

// unsupported offers, and then counts, the points that a run of weighted sums misses.
func unsupported(s *state.State) g.Node {
	missed, known := s.Missed()
	switch {
	case s.Run.Method != run.MethodSupported:
		return nil
	case known && missed == nil:
		return hint("Weights miss no point that was found on this front.")
	case known:
		return h.P(h.ID("missed"), h.Class("hint"), g.Text("These sums miss "+caption.Count(len(missed), "point")+
			". A sum is a straight edge pushed against the front. It never reaches into a dent, and of a flat stretch it gives only the ends."))
	case len(s.Comparison) > 0 && !s.Comparison[0].Missing:
		return waiting("Finding the whole front…")
	}
	return g.If(s.CanSolve(), h.P(button("small", "find-missed", "", h.ID("find-missed"), g.Text("Show what weights miss"))))
}

// narration says why a step was taken, what it asked, and what came of it.
func narration(s *state.State, sel state.Selection, at int) g.Node {
	step := sel.Steps[at]
	var bounds, values []string
	for k, o := range sel.Objectives {
		if bound := step.Epsilon[k]; bound != nil {
			relation := map[model.Sense]string{model.Maximize: "\u00a0≥\u00a0", model.Minimize: "\u00a0≤\u00a0"}[o.Sense]
			bounds = append(bounds, o.Name+relation+caption.Number(*bound))
		}
		if len(step.Objectives) > 0 {
			values = append(values, o.Name+"\u00a0"+caption.Number(step.Objectives[k]))
		}
	}
	question := "The best weighted sum"
	if len(step.Weights) == len(sel.Objectives) {
		question = weightedSum(sel.Objectives, step.Weights)
	} else if step.Optimized >= 0 {
		question = "The best " + sel.Objectives[step.Optimized].Name
	}
	if bounds != nil {
		question += " with " + phrase.List(bounds)
	}
	answer := "No point meets these bounds"
	if values != nil {
		answer = phrase.List(values)
	} else if step.Outcome == run.OutcomeNear {
		answer = "Nothing is much better than the solutions so far"
	}
	x, y := sel.Plane(sel.View)
	_, lasting := sel.RuledOut(step, x, y)
	name, class := outcome(sel.Run, at)
	return h.Div(h.ID("narration"), h.Class("narration"), h.TabIndex("0"), g.If(!s.Playing, h.Aria("live", "polite")),
		h.P(h.Class("why"), h.Strong(h.Class("pill "+class), g.Text(name)), g.Text(" "+step.Why)),
		h.Dl(h.Dt(g.Text("Asked")), h.Dd(g.Text(question)), h.Dt(g.Text("Answer")), h.Dd(g.Text(answer))),
		g.If(!lasting, hint("The chart shows only two objectives, so this shading holds for this step alone.")),
		unsupported(s),
	)
}
