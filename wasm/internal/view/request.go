package view

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"paretoscope/engine/run"
	"paretoscope/wasm/internal/state"
)

// requestForm asks what to find.
func requestForm(s *state.State) g.Node {
	r := request{s.Draft.Request}
	goal := func(value, text string) g.Node {
		return h.Label(h.Input(h.Type("radio"), h.Name("goal"), h.Value(value), onInput("request", "goal"),
			g.If(r.Get("goal") == value, h.Checked())), g.Text(text))
	}
	solve := "Solve"
	if s.Starting {
		solve = "Starting…"
	}
	return h.Form(h.ID("request"), h.Class("request"), onSubmit("solve"),
		h.Div(h.Class("request-fields"),
			h.FieldSet(h.Class("segments"), h.Legend(unseen("What to find")),
				goal(state.GoalWhole, "Whole front"), goal(state.GoalPoints, "A few points"), goal(state.GoalSample, "Representative")),
			r.goalFields(),
			r.moreOptions(s.Reading.Objectives()),
		),
		submit("primary solve", h.ID("solve"), icon("play"), g.Text(solve), h.Kbd(h.Aria("hidden", "true"), g.Text("Ctrl+Enter"))),
	)
}

type request struct{ state.Request }

func (r request) menu(name string, choices ...choice) g.Node {
	return h.Select(h.ID("request-"+name), onInput("request", name), options(r.Get(name), choices...))
}

func (r request) input(name string, more ...g.Node) g.Node {
	return textInput(r.Get(name), h.ID("request-"+name), onInput("request", name), g.Group(more))
}

func (r request) goalFields() g.Node {
	switch r.Get("goal") {
	case state.GoalPoints:
		return g.Group{
			h.Div(h.Class("fields"),
				field("How many", r.input("points", g.Attr("inputmode", "numeric"))),
				field("Favour", r.menu("favor", choice{run.FavorBalance, "Even spacing"}, choice{run.FavorCoverage, "No large gaps"})),
			),
			h.Label(h.Class("check"), h.Input(h.Type("checkbox"), onInput("request", "normalize"),
				g.If(r.Get("normalize") == "true", h.Checked())), g.Text("Scale each objective by its range")),
			hint("Exactly this many points, spread over the front."),
		}
	case state.GoalSample:
		words := map[string][2]string{
			"cardinality": {"Steps", "Aims for this many steps along each objective but the first."},
			"coverage":    {"Largest gap", "Aims to leave no gap wider than this, in each objective's own units."},
			"uniformity":  {"Least distance", "Aims to keep points this far apart, in each objective's own units."},
		}[r.Get("by")]
		return g.Group{
			h.Div(h.Class("fields"),
				field("By", r.menu("by", choice{"cardinality", "Count"}, choice{"coverage", "Coverage"}, choice{"uniformity", "Uniformity"})),
				field(words[0], r.input("amount")),
			),
			hint(words[1]),
		}
	}
	return hint("Every best trade-off, with none left out.")
}

func (r request) moreOptions(objectives []run.Objective) g.Node {
	var methods []choice
	for _, method := range r.Methods() {
		methods = append(methods, choice{method, state.MethodTitle(method)})
	}
	primaries := []choice{{"", "The first"}}
	for _, o := range objectives {
		primaries = append(primaries, choice{o.Name, o.Name})
	}
	set := func(name string) bool { return r.Get(name) != (state.Request{}).Get(name) }
	changed := slices.ContainsFunc([]string{"method", "primary", "nadir", "solver", "time_limit"}, set)
	return h.Details(h.ID("more"), h.Summary(g.Text("More options"), g.If(changed, g.Text(" (some are set)"))),
		h.Div(h.Class("fields"),
			field("Method", r.menu("method", methods...)),
			field("Objective to optimise", r.menu("primary", primaries...)),
			field("Solver", r.menu("solver", choice{run.SolverAuto, "Automatic"}, choice{run.SolverHiGHS, "HiGHS only"})),
			field("Time limit", r.input("time_limit", h.Placeholder("such as 30s or 2m"))),
			field("Pessimistic bounds", r.input("nadir", h.Placeholder("worst, payoff or 1,2"))),
		),
	)
}
