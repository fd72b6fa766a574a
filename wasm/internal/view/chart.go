package view

import (
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"paretoscope/engine/run"
	"paretoscope/internal/caption"
	"paretoscope/wasm/internal/state"
)

// chartPlace is where package dom draws the chart.
func chartPlace(s *state.State) g.Node {
	name := tabNames[s.View.Tab] + " chart of " + caption.Count(len(s.Run.Front.Points), "point") + "."
	if cells := len(s.Run.Front.Cells()); cells > 0 {
		name += " They are joined by " + caption.Count(cells, cellName(s.Run)) + "."
	}
	if s.View.Tab.ShowsSelection() {
		name += " The arrow keys move from point to point, and P pins one."
	}
	if s.View.Tab == state.TabSpace {
		name += " Shift with an arrow key turns the chart."
	}
	return h.Div(h.ID("chart"), h.Class("chart"), h.Data("keep", ""), h.Data("tab", string(s.View.Tab)),
		h.Data("magnified", boolean(s.View.Tab == state.TabScatter && s.View.Window != nil)),
		h.TabIndex("0"), h.Role("application"), h.Aria("label", name))
}

// axisMenus chooses what the chart shows, and says how to use it.
func axisMenus(s *state.State) g.Node {
	v, several := s.View, len(s.Run.Objectives) > 2
	objectives := make([]choice, len(s.Run.Objectives))
	for k, o := range s.Run.Objectives {
		objectives[k] = choice{strconv.Itoa(k), o.Name}
	}
	action := "axis"
	if v.Tab == state.TabReplay {
		action = "plane"
		v.X, v.Y = s.Run.Plane(v)
	}
	axis := func(name, arg string, k int) g.Node {
		return field(name, menu(action, arg, strconv.Itoa(k), objectives...))
	}
	colour := colourMenu(s, objectives)
	menus := g.Group{axis("Across", "x", v.X), axis("Up", "y", v.Y)}
	var how string
	switch v.Tab {
	case state.TabScatter:
		menus, how = append(menus, g.If(several || v.Colour != "", colour)), "Drag to select"
	case state.TabSpace:
		menus, how = g.Group{axis("Floor", "x", v.X), axis("by", "y", v.Y), axis("Up", "z", v.Height()), g.If(v.Colour != "", colour)}, "Drag to turn"
	case state.TabParallel:
		menus, how = g.Group{colour}, "Drag along an axis to select"
	}
	return h.Div(h.ID("axes"), h.Class("toolbar"), menus, g.If(how != "", hint(how)), g.If(v.Tab == state.TabScatter, magnifier(v)))
}

// colourMenu offers the objectives, and the variables if they are few.
func colourMenu(s *state.State, objectives []choice) g.Node {
	const mostVariables = 100
	vs, current := s.Run.Variables(), strconv.Itoa(s.View.Z)
	var variables []choice
	for _, v := range vs.All {
		if v.Name == s.View.Colour {
			current = state.VariablePrefix + v.Name
		}
		if v.Name == s.View.Colour || len(vs.All) <= mostVariables {
			variables = append(variables, choice{state.VariablePrefix + v.Name, vs.Label(v.Name)})
		}
	}
	return field("Colour", h.Select(h.ID("colour"), onInput("colour-by", ""),
		options(current, append([]choice{{strconv.Itoa(state.None), "none"}}, objectives...)...),
		g.If(len(variables) > 0, h.OptGroup(g.Attr("label", "Variables"), options(current, variables...)))))
}

func magnifier(v state.View) g.Node {
	whole := g.If(v.Window == nil, h.Disabled())
	return h.Div(h.Class("magnifier"),
		iconButton("zoom", "Magnify", "magnify", "in", h.ID("magnify")),
		iconButton("shrink", "Magnify less", "magnify", "out", whole),
		iconButton("fit", "Show the whole chart", "magnify", "whole", whole))
}

// Tip renders the values of the point under the pointer.
func Tip(objectives []run.Objective, point []float64) string {
	return render(h.Dl(each(objectives, func(k int, o run.Objective) g.Node {
		return g.Group{h.Dt(g.Text(o.Name)), h.Dd(number(point[k]))}
	})))
}
