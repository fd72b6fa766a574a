package view

import (
	"fmt"
	"math"
	"slices"
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"paretoscope/engine/run"
	"paretoscope/internal/caption"
	"paretoscope/internal/phrase"
	"paretoscope/wasm/internal/state"
)

// stage is the centre of the page.
func stage(s *state.State, sel state.Selection) g.Node {
	var body g.Node
	switch {
	case s.Run == nil:
		body = welcome(s)
	case s.Run.Missing:
		body = blank(h.H1(g.Text("No run has this link")), h.P(g.Text("It may have been deleted, or the link may be cut short.")),
			g.If(!s.Embed, h.A(h.Class("button primary"), h.Href(s.Base+"/"), onClick("open", s.Base+"/"), g.Text("Start afresh"))))
	case !s.Run.Loaded && s.Run.Lost:
		body = blank(h.H1(g.Text("The server cannot be reached")), waiting("Trying again…"))
	case !s.Run.Loaded:
		body = blank(h.H1(unseen("Loading")), waiting("Loading…"))
	default:
		body = g.Group{runHead(s), progress(s.Run), tabs(s), panel(s, sel), peek(sel), measures(s.Run)}
	}
	return h.Div(h.ID("stage"), h.Class("stage"), body)
}

func blank(children ...g.Node) g.Node { return h.Div(h.Class("blank"), g.Group(children)) }

func waiting(text string) g.Node {
	return h.P(h.Role("status"), h.Span(h.Class("spinner")), g.Text(text))
}

func runHead(s *state.State) g.Node {
	return h.Div(h.ID("run-head"), h.Class("run-head"),
		when(len(s.Trail) > 0 && s.View.Tab != state.TabSummary, func() g.Node { return trail(s) }),
		h.H1(g.Text(title(s))),
		h.Div(h.Class("actions"), runActions(s)),
		status(s),
		gap(s),
	)
}

// trail leads back from a zoomed run or a what-if.
func trail(s *state.State) g.Node {
	runs, changes := append(slices.Clip(s.Trail), s.Run), 0
	return h.Nav(h.Class("trail"), h.Aria("label", "Earlier runs"), h.Ol(each(runs, func(i int, r *state.Run) g.Node {
		name := state.AskedFor(r.Options)
		if i > 0 && state.Changed(runs[i-1], r) {
			changes++
			name = fmt.Sprint("What if ", changes)
		} else if r == s.Run && r.Zoomed() {
			name = within(r.Options.Within)
		}
		if r == s.Run {
			return h.Li(h.Aria("current", "page"), g.Text(name))
		}
		return h.Li(runLink(s, r.ID, g.Text(name)))
	})))
}

func within(ranges []run.Range) string {
	phrases := make([]string, len(ranges))
	for i, r := range ranges {
		phrases[i] = r.Objective
		switch {
		case r.Min != nil && r.Max != nil:
			phrases[i] += " " + caption.Number(*r.Min) + " to " + caption.Number(*r.Max)
		case r.Min != nil:
			phrases[i] += " ≥ " + caption.Number(*r.Min)
		case r.Max != nil:
			phrases[i] += " ≤ " + caption.Number(*r.Max)
		}
	}
	return "Within " + phrase.List(phrases)
}

func runActions(s *state.State) g.Node {
	switch {
	case s.Offline:
		return wideButton("download", "Export", "dialog", "export")
	case s.Embed:
		return h.A(h.Class("button quiet"), h.Href(s.Link("")), h.Target("_blank"), h.Rel("noopener"), g.Text("Open in Paretoscope"))
	case s.View.Present:
		return wideButton("close", "End presentation", "present", "", h.ID("present"))
	}
	return g.Group{
		g.If(!s.Editing && !s.ModelShown, wideButton("edit", "Edit a copy", "edit-copy", "")),
		wideButton("present", "Present", "present", "", h.ID("present")),
		wideButton("download", "Export", "dialog", "export"),
		wideButton("share", "Share", "dialog", "share"),
		button("", "copy", s.Link(""), h.ID("copy-link"), icon("link"), g.Text("Copy link")),
	}
}

// status says whether the front is whole, and offers what its owner can do about it.
func status(s *state.State) g.Node {
	r := s.Run
	shown := r.Status
	label, promise := caption.Describe(&r.Run, caption.Found{Points: r.Front.Proven(), Pieces: len(r.Front.Pieces()), Candidates: r.Front.Candidates()})
	switch {
	case r.Lost:
		shown, label, promise = run.Stopped, "Connection lost", "Trying again. The run goes on, and no point will be missed."
	case r.Status.Ended() && r.Receiving:
		shown, label, promise = run.Running, "Loading", caption.Count(len(r.Front.Points), "point")+" so far."
	case caption.Exhaustive(&r.Run):
		shown = run.Complete
	}
	if r.Zoomed() && (len(s.Trail) == 0 || state.Changed(s.Trail[len(s.Trail)-1], r)) {
		promise += " " + within(r.Options.Within) + "."
	}
	_, owned := s.Own(r.ID)
	return h.Div(h.ID("status"), h.Class("status"), h.Data("status", string(shown)),
		h.P(h.Strong(h.Class("pill"), h.Role("status"), g.Text(label)), g.Text(" "+promise),
			g.If(s.Editing && s.Draft.Text != r.Model, h.Em(g.Text(" The model has been edited since.")))),
		g.If(owned && !r.Status.Ended(), button("", "stop", "", h.ID("stop"), icon("stop"), g.Text("Stop"))),
		g.If(owned && r.Status == run.Stopped && r.Settled(), h.Form(h.Class("inline"), onSubmit("continue"),
			submit("", h.ID("continue"), icon("play"), g.Text("Continue")),
			h.Select(h.Name("limit"), h.Aria("label", "More time"), options("",
				choice{"", "as long as allowed"}, choice{"30s", "for 30 seconds"}, choice{"2m", "for 2 minutes"}, choice{"10m", "for 10 minutes"})),
		)),
	)
}

func progress(r *state.Run) g.Node {
	return h.Div(h.ID("progress"), h.Class("progress"),
		g.If(!r.Status.Ended(), h.Progress(h.Aria("label", "Share of the search that is over"), h.Max("1"), h.Value(fmt.Sprintf("%.3f", r.Done)))))
}

var tabNames = map[state.Tab]string{
	state.TabScatter: "Scatter", state.TabSpace: "3D", state.TabParallel: "Parallel", state.TabTable: "Table",
	state.TabSummary: "Summary", state.TabChoices: "Choices", state.TabPins: "Pinned", state.TabReplay: "Replay", state.TabMethods: "Methods",
}

func tabs(s *state.State) g.Node {
	shown := slices.DeleteFunc(state.Tabs(len(s.Run.Objectives)), func(t state.Tab) bool {
		return t != s.View.Tab && (t == state.TabSummary && !s.View.Explained() || t == state.TabMethods && s.Offline)
	})
	return h.Nav(h.ID("tabs"), h.Class("tabs"), h.Aria("label", "Views"), g.Map(shown, func(t state.Tab) g.Node {
		return h.Button(h.ID("tab-"+string(t)), h.Type("button"), onClick("tab", string(t)), h.Aria("current", boolean(t == s.View.Tab)),
			g.Text(tabNames[t]), g.If(t == state.TabPins && len(s.View.Pins) > 0, h.Span(h.Class("count"), g.Textf("%d", len(s.View.Pins)))))
	}))
}

func panel(s *state.State, sel state.Selection) g.Node {
	var body g.Node
	switch tab := s.View.Tab; {
	case len(sel.Front.Points) == 0 && !sel.Settled():
		body = blank(waiting("Points appear here as they are found."))
	case tab == state.TabReplay:
		body = replay(s, sel)
	case len(sel.Front.Points) == 0:
		body = noPoints(s)
	case tab == state.TabTable:
		body = table(sel)
	case tab == state.TabPins:
		body = pins(s, sel)
	case tab == state.TabChoices:
		body = choices(s, sel)
	case tab == state.TabSummary:
		body = summary(s, sel)
	case tab == state.TabMethods:
		body = methods(s)
	default:
		body = g.Group{axisMenus(s), chartPlace(s), comparisons(s)}
	}
	return h.Div(h.ID("panel"), h.Class("panel"), body)
}

func elapsed(seconds float64) string {
	if seconds < 60 {
		return caption.Number(significant(math.Ceil(1000*seconds)/1000, 2)) + " s"
	}
	return (time.Duration(seconds) * time.Second).String()
}
