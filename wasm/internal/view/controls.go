package view

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"paretoscope/engine/model"
	"paretoscope/engine/run"
	"paretoscope/internal/caption"
	"paretoscope/wasm/internal/state"
)

func on(event, action, arg string) g.Node {
	return g.Group{h.Data(event, action), g.If(arg != "", h.Data("arg", arg))}
}

func onClick(action, arg string) g.Node { return on("click", action, arg) }
func onInput(action, arg string) g.Node { return on("input", action, arg) }

// onSubmit's action gets the form's fields, encoded as in a query.
func onSubmit(action string) g.Node { return on("submit", action, "") }

// when builds a node only if it is shown, since otherwise it may lack its state.
func when(shown bool, build func() g.Node) g.Node { return g.Iff(shown, build) }

// each is g.Map with the index.
func each[T any](items []T, build func(i int, item T) g.Node) g.Group {
	nodes := make(g.Group, len(items))
	for i, item := range items {
		nodes[i] = build(i, item)
	}
	return nodes
}

// button's kind is "", "primary", "quiet" or "danger".
func button(kind, action, arg string, children ...g.Node) g.Node {
	return h.Button(h.Type("button"), h.Class("button "+kind), onClick(action, arg), g.Group(children))
}

func submit(kind string, children ...g.Node) g.Node {
	return h.Button(h.Type("submit"), h.Class("button "+kind), g.Group(children))
}

func iconButton(picture, name, action, arg string, more ...g.Node) g.Node {
	return button("quiet icon-only", action, arg, h.Aria("label", name), h.Title(name), icon(picture), g.Group(more))
}

// textButton stands within a line of text.
func textButton(action, arg string, children ...g.Node) g.Node {
	return h.Button(h.Type("button"), h.Class("text-button"), onClick(action, arg), g.Group(children))
}

// wideButton shows its name beside its icon where there is room.
func wideButton(picture, name, action, arg string, more ...g.Node) g.Node {
	return button("quiet", action, arg, h.Title(name), g.Group(more), icon(picture), h.Span(h.Class("wide"), g.Text(name)))
}

// unseen is text for screen readers alone.
func unseen(text string) g.Node { return h.Span(h.Class("unseen"), g.Text(text)) }

func hint(text string) g.Node { return h.P(h.Class("hint"), g.Text(text)) }

func field(name string, control ...g.Node) g.Node {
	return h.Label(h.Class("field"), h.Span(g.Text(name)), g.Group(control))
}

func textInput(value string, more ...g.Node) g.Node {
	return h.Input(h.Type("text"), h.Value(value), h.AutoComplete("off"), g.Attr("spellcheck", "false"), g.Group(more))
}

// A choice is an option of a menu.
type choice struct{ value, text string }

func options(current string, choices ...choice) g.Node {
	return g.Map(choices, func(c choice) g.Node {
		return h.Option(h.Value(c.value), g.If(c.value == current, h.Selected()), g.Text(c.text))
	})
}

func menu(action, arg, current string, choices ...choice) g.Node {
	return h.Select(onInput(action, arg), options(current, choices...))
}

func section(id, title string, children ...g.Node) g.Node {
	return h.Section(h.ID(id), h.Class("section"), h.H2(g.Text(title)), g.Group(children))
}

// scrolling holds a table that may be too large, and lets the keyboard scroll it.
func scrolling(name string, table g.Node) g.Node {
	return h.Div(h.Class("scrolling"), h.TabIndex("0"), h.Role("region"), h.Aria("label", name), table)
}

func columnHead(children ...g.Node) g.Node { return h.Th(h.Scope("col"), g.Group(children)) }
func rowHead(children ...g.Node) g.Node    { return h.Th(h.Scope("row"), g.Group(children)) }

func readable(x float64) string { return caption.Number(state.Readable(x)) }
func rough(x float64) string    { return caption.Number(significant(x, 5)) }
func number(x float64) g.Node   { return g.Text(readable(x)) }

// objectiveName adds an arrow that points the better way.
func objectiveName(o run.Objective) g.Node {
	arrow, meaning := map[model.Sense]string{model.Maximize: "↑", model.Minimize: "↓"}[o.Sense], state.Better(o)
	return h.Span(h.Class("objective"), h.Span(h.Class("name"), g.Text(o.Name)),
		h.Span(h.Class("sense"), h.Role("img"), h.Title(meaning), h.Aria("label", meaning), g.Text(arrow)))
}

// bar shows a share from 0 to 1. The page's policy forbids inline styles, so it
// is a drawing.
func bar(share float64) g.Node { return stretchOfBar(state.Interval{High: share}) }

func stretchOfBar(shares state.Interval) g.Node {
	return h.SVG(h.Class("bar"), h.Aria("hidden", "true"),
		g.El("rect", g.Attr("x", percent(0.97*shares.Low)), h.Width(percent(0.03+0.97*(shares.High-shares.Low))), h.Height("100%"), g.Attr("rx", "2")))
}

func percent(share float64) string {
	return strconv.FormatFloat(significant(100*share, 3), 'f', -1, 64) + "%"
}

func significant(x float64, digits int) float64 { return state.Significant(x, digits) }

func boolean(b bool) string { return strconv.FormatBool(b) }

// sentence gives a message a capital and a full stop.
func sentence(message string) string {
	first, size := utf8.DecodeRuneInString(message)
	return string(unicode.ToUpper(first)) + strings.TrimSuffix(message[size:], ".") + "."
}
