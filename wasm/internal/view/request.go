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
	r := request{s.Draft.Request, s.Reading}
	extent := func(goal, text string) g.Node {
		return h.Label(h.Input(h.Type("radio"), h.Name("goal"), h.Value(goal), onInput("request", "goal"),
			g.If(r.Extent() == goal, h.Checked())), g.Text(text))
	}
	solve := "Solve"
	if s.Starting {
		solve = "Starting…"
	}
	return h.Form(h.ID("request"), h.Class("request"), onSubmit("solve"),
		h.Div(h.Class("request-fields"),
			h.FieldSet(h.Class("segments"), h.Legend(unseen("What to find")),
				extent(state.GoalWhole, "Whole front"), extent(state.GoalPoints, "A few points"), extent(state.GoalPriority, "One answer")),
			r.ways(),
			r.goalFields(),
			r.moreOptions(),
		),
		g.If(s.Refusal != "", h.P(h.ID("refusal"), h.Class("fault"), h.Role("alert"), g.Text(s.Refusal))),
		submit("primary solve", h.ID("solve"), icon("play"), g.Text(solve), h.Kbd(h.Aria("hidden", "true"), g.Text("Ctrl+Enter"))),
	)
}

type request struct {
	state.Request
	reading state.Reading
}

func (r request) menu(name string, choices ...choice) g.Node {
	return h.Select(h.ID("request-"+name), onInput("request", name), options(r.Get(name), choices...))
}

func (r request) input(name string, more ...g.Node) g.Node {
	return textInput(r.Get(name), h.ID("request-"+name), onInput("request", name), g.Group(more))
}

func (r request) checkbox(name, text string) g.Node {
	return h.Label(h.Class("check"),
		h.Input(h.ID("request-"+name), h.Type("checkbox"), onInput("request", name), g.If(r.Checked(name), h.Checked())), g.Text(text))
}

// ways offers the ways to choose a few points, or one.
func (r request) ways() g.Node {
	var offered g.Node
	switch r.Extent() {
	case state.GoalWhole:
		return nil
	case state.GoalPoints:
		offered = g.Group{
			options(r.Way(), choice{state.GoalPoints, "An exact number, well spread"}, choice{state.GoalSupported, "Those that weighted sums reach"}),
			h.OptGroup(g.Attr("label", "The paper's methods"), options(r.Way(),
				choice{"cardinality", "On a grid of steps"}, choice{"coverage", "With no gap wider than…"}, choice{"uniformity", "No closer together than…"})),
		}
	default:
		own := r.reading.Model != nil && r.reading.Model.Objectives[0].Priority != nil
		offered = g.Group{
			options(r.Way(), choice{state.GoalPriority, "By priorities"}, choice{state.GoalWish, "Nearest to a wish"}),
			g.If(own || r.Way() == state.GoalFilePriority, options(r.Way(), choice{state.GoalFilePriority, "By the model's own priorities"})),
		}
	}
	return h.Select(h.ID("request-way"), h.Aria("label", "How to choose"), onInput("request-way", ""), offered)
}

func (r request) goalFields() g.Node {
	amount := func(name, about string) g.Node {
		return g.Group{h.Div(h.Class("fields"), field(name, r.input("amount"))), hint(about)}
	}
	switch r.Way() {
	case state.GoalPoints:
		return g.Group{
			h.Div(h.Class("fields"),
				field("How many", r.input("points", g.Attr("inputmode", "numeric"))),
				field("Favour", r.menu("favor", choice{run.FavorBalance, "Even spacing"}, choice{run.FavorCoverage, "No large gaps"})),
			),
			r.checkbox("ends", "Include each objective's best plan"),
		}
	case state.GoalSupported:
		return hint("The supported points: each is best for some weights. Compromises that lie in a dent of the front are left out.")
	case "cardinality":
		return amount("Steps", "Aims for this many steps along each objective but the first.")
	case "coverage":
		return amount("Largest gap", "Aims to leave no gap wider than this, in each objective's own units.")
	case "uniformity":
		return amount("Least distance", "Aims to keep points this far apart, in each objective's own units.")
	case state.GoalPriority:
		return r.priorities()
	case state.GoalFilePriority:
		return hint("The priorities, weights and tolerances that are written with the objectives.")
	case state.GoalWish:
		return r.wishes()
	}
	if gap := r.Get("gap"); gap != "" {
		return hint("Ends once no plan can beat those found by more than " + gap + " of an objective's range.")
	}
	return hint("Every best trade-off, with none left out.")
}

func (r request) priorities() g.Node {
	order := r.Order(r.reading.Objectives())
	return g.Group{
		h.Ol(h.ID("priorities"), h.Class("objective-fields"), each(order, func(i int, o run.Objective) g.Node {
			slack := state.SlackField(o.Name)
			return h.Li(
				iconButton("back", "Put "+o.Name+" sooner", "raise", o.Name, g.If(i == 0, h.Disabled())),
				h.Span(g.Textf("%d. ", i+1), objectiveName(o)),
				g.If(i < len(order)-1, h.Label(h.Span(h.Class("hint"), g.Text("may give up")),
					textInput(r.Get(slack), onInput("request", slack), h.Placeholder("0"), h.Aria("label", o.Name+" may give up")))),
			)
		})),
		hint("Each is made best in turn. It may then give up an amount, or a share such as 2%, to those below."),
	}
}

func (r request) wishes() g.Node {
	return g.Group{
		h.Ul(h.ID("wishes"), h.Class("objective-fields"), g.Map(r.reading.Objectives(), func(o run.Objective) g.Node {
			wish := state.WishField(o.Name)
			return h.Li(objectiveName(o), textInput(r.Get(wish), onInput("request", wish), h.Aria("label", "Wish for "+o.Name)))
		})),
		hint("Type the values that you would like. You get the plan that falls least short of them."),
	}
}

func (r request) gaps() g.Node {
	gaps := []choice{{"", "Exactly"}}
	for _, gap := range []string{"0.1%", "1%", "5%", r.Get("gap")} {
		if !slices.ContainsFunc(gaps, func(c choice) bool { return c.value == gap }) {
			gaps = append(gaps, choice{gap, "Within " + gap + ", sooner"})
		}
	}
	return field("Find the front", r.menu("gap", gaps...))
}

func (r request) moreOptions() g.Node {
	var methods []choice
	for _, method := range r.Methods() {
		methods = append(methods, choice{method, state.MethodTitle(method)})
	}
	primaries := []choice{{"", "The first"}}
	for _, o := range r.reading.Objectives() {
		primaries = append(primaries, choice{o.Name, o.Name})
	}
	set := func(name string) bool { return r.Get(name) != (state.Request{}).Get(name) }
	changed := r.Method() != r.Methods()[0] ||
		slices.ContainsFunc([]string{"gap", "primary", "nadir", "solver", "time_limit", "pieces", "normalize", "literal"}, set)
	return h.Details(h.ID("more"), h.Summary(g.Text("More options"), g.If(changed, g.Text(" (some are set)"))),
		h.Div(h.Class("fields"),
			when(r.Extent() == state.GoalWhole, r.gaps),
			field("Time limit", r.input("time_limit", h.Placeholder("such as 30s or 2m"))),
			field("Method", r.menu("method", methods...)),
			field("Objective to optimise", r.menu("primary", primaries...)),
			field("Solver", r.menu("solver", choice{run.SolverAuto, "Automatic"}, choice{run.SolverHiGHS, "HiGHS only"})),
			field("Pessimistic bounds", r.input("nadir", h.Placeholder("worst, payoff or 1,2"))),
		),
		g.If(r.OffersPieces(), r.checkbox("pieces", "Find segments and faces exactly, not a sample")),
		g.If(r.Way() == state.GoalPoints, r.checkbox("normalize", "Scale each objective by its range")),
		r.checkbox("literal", "Take 0.333333333333 as written, not as 1/3"),
	)
}
