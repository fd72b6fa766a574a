package view

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"paretoscope/engine/model"
	"paretoscope/internal/columns"
	"paretoscope/wasm/internal/state"
)

// A family is the variables that share a name and differ in their indices.
type family struct {
	name    string
	members []member
}

type member struct {
	model.Variable
	labels []string
	value  float64
}

// families sorts the variables that are not zero. Those without indices come
// first, in a family without a name.
func families(used []model.Variable, values map[string]float64) []family {
	all := []family{{}}
	for _, v := range used {
		name, labels := columns.Split(v.Name)
		at := 0
		if labels != nil {
			at = slices.IndexFunc(all, func(f family) bool { return f.name == name && len(f.members[0].labels) == len(labels) })
		}
		if at < 0 {
			at, all = len(all), append(all, family{name: name})
		}
		all[at].members = append(all[at].members, member{v, labels, values[v.Name]})
	}
	return all
}

// mostFamiliesOpen is how many tables of variables are shown unasked.
const mostFamiliesOpen = 4

func solution(vs state.Variables, p state.Point) g.Node {
	used := vs.Among(p)
	all := families(used, p.Variables())
	title, rest := "Variables", "The rest are 0."
	if len(used) > 0 && !slices.ContainsFunc(used, func(v model.Variable) bool { return !v.Binary() }) {
		title, rest = "Chosen", ""
	}
	return h.Div(h.ID("variables"), h.Class("solution"), h.H3(g.Text(title)),
		each(all, func(i int, f family) g.Node {
			switch {
			case len(f.members) == 0:
				return nil
			case i == 0 || vs.Label(f.members[0].Name) != f.members[0].Name && f.members[0].Binary():
				return chips(f.members, func(m member) string { return vs.Label(m.Name) })
			}
			return h.Details(h.Class("family"), g.If(len(all)-1 <= mostFamiliesOpen, g.Attr("open")), h.Summary(g.Text(f.name)), f.view(len(all)))
		}),
		g.If(len(used) == 0, hint("All are 0.")),
		g.If(0 < len(used) && len(used) < len(vs.All) && rest != "", hint(rest)),
	)
}

// variableButton opens all that can be done with a variable.
func variableButton(name string, children ...g.Node) g.Node {
	return h.Button(h.Type("button"), h.Class("variable"), onClick("variable", name), g.Group(children))
}

// chips shows an item that is taken as its name alone.
func chips(members []member, label func(member) string) g.Node {
	return g.Group{
		h.Ul(h.Class("chips"), g.Map(members[:min(len(members), mostRows)], func(m member) g.Node {
			return h.Li(variableButton(m.Name, h.Span(h.Class("name"), g.Text(label(m))), g.If(!m.Binary(), g.Group{g.Text(" "), h.Strong(number(m.value))})))
		})),
		g.If(len(members) > mostRows, leftOut(mostRows, len(members))),
	}
}

// view is a grid for two indices with few labels, and otherwise a list. It is
// one of a number of families, which share the room.
func (f family) view(of int) g.Node {
	const mostColumns = 12
	switch first := f.members[0]; {
	case len(first.labels) == 1 && first.Binary():
		return chips(f.members, func(m member) string { return m.labels[0] })
	case len(first.labels) == 2 && len(f.labels(1)) <= mostColumns && len(f.labels(0)) <= mostRows/4:
		return scrolling(f.name, f.grid())
	}
	shown := f.members[:min(len(f.members), max(mostRows/of, 20))]
	return g.Group{
		scrolling(f.name, h.Table(h.Class("indexed list"), h.TBody(g.Map(shown, func(m member) g.Node {
			return h.Tr(g.Map(m.labels, func(label string) g.Node { return rowHead(g.Text(label)) }), m.cell())
		})))),
		g.If(len(shown) < len(f.members), leftOut(len(shown), len(f.members))),
	}
}

// labels lists the labels in use at one index: numbers in order, and others as they first come.
func (f family) labels(index int) (labels []string) {
	seen := map[string]bool{}
	for _, m := range f.members {
		if label := m.labels[index]; !seen[label] {
			seen[label], labels = true, append(labels, label)
		}
	}
	state.SortIfNumbers(labels)
	return labels
}

func (f family) grid() g.Node {
	cells, across := map[[2]string]g.Node{}, f.labels(1)
	for _, m := range f.members {
		cells[[2]string(m.labels)] = m.cell()
	}
	return h.Table(h.Class("indexed"),
		h.THead(h.Tr(h.Td(), g.Map(across, func(label string) g.Node { return columnHead(g.Text(label)) }))),
		h.TBody(g.Map(f.labels(0), func(row string) g.Node {
			return h.Tr(rowHead(g.Text(row)), g.Map(across, func(column string) g.Node {
				if cell, ok := cells[[2]string{row, column}]; ok {
					return cell
				}
				return h.Td(unseen("0"))
			}))
		})))
}

func (m member) cell() g.Node {
	if m.Binary() {
		return h.Td(h.Class("used"), variableButton(m.Name, h.Aria("label", m.Name+" is chosen"), icon("check")))
	}
	return h.Td(h.Class("used"), variableButton(m.Name, number(m.value)))
}
