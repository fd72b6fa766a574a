package view

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"paretoscope/internal/caption"
	"paretoscope/wasm/internal/state"
	"paretoscope/web/examples"
)

// welcome fills the stage until there is a run. Each of its buttons leads
// straight to a front.
func welcome(s *state.State) g.Node {
	story := "Write a model in the editor, or drop a file on this page."
	if s.Reading.Model != nil {
		story = caption.Aims(s.Reading.Objectives()) + "."
	}
	isOpen := func(e examples.Example) bool { return e.Text == s.Draft.Text }
	if i := slices.IndexFunc(Examples, isOpen); i >= 0 {
		story = Examples[i].Story
	}
	return h.Div(h.ID("welcome"), h.Class("welcome"),
		h.Div(h.Class("hero"),
			h.Div(
				h.H1(g.Text("See every best trade-off")),
				h.P(h.Class("lead"), g.Text("When goals pull against each other, no plan is best at all of them. "+
					"Paretoscope finds the plans that nothing beats, the Pareto front, so that you can choose.")),
			),
			sketch(),
		),
		h.Div(h.Class("opened"),
			h.Div(h.H2(g.Text(caption.Title(s.Draft.Text, s.Reading.Objectives()))), h.P(g.Text(story))),
			button("primary large", "solve", "", h.ID("start"), icon("play"), g.Text("Find the front")),
		),
		spreadsheetOffer(),
		h.H2(h.Class("eyebrow"), g.Text("Or solve an example")),
		h.Div(h.Class("cards"), g.Map(slices.DeleteFunc(slices.Clone(Examples), isOpen), func(e examples.Example) g.Node {
			return h.Button(h.Type("button"), h.Class("card"), onClick("solve-example", e.Slug),
				h.Strong(g.Text(e.Title)), h.Span(g.Text(e.Story)))
		})),
	)
}

func spreadsheetOffer() g.Node {
	return h.Div(h.ID("spreadsheet"), h.Class("opened spreadsheet"),
		h.Div(h.H2(g.Text("Have a spreadsheet?")),
			h.P(g.Text("Open an Excel or CSV table with one candidate a row, and say which columns matter. There is no model to write. "),
				h.Button(h.Type("button"), h.ID("sample-table"), h.Class("link"), onClick("import-sample", ""), g.Text("Try a sample table")))),
		button("large", "choose-file", "", icon("upload"), g.Text("Open a spreadsheet")),
	)
}

// sketch shows what a front is: points that nothing beats, and others behind them.
func sketch() g.Node {
	return drawing("sketch", "0 0 220 150", h.Aria("hidden", "true"),
		outline("M10 20H40V27H74V40H108V56H136V78H164V102H182V124H196V140H10z", h.Class("shade")),
		outline("M10 4V140H216", h.Class("axes")),
		outline("M28 56h0M52 80h0M62 56h0M88 72h0M34 104h0M72 112h0M100 98h0M118 82h0M128 120h0M150 110h0M50 128h0", h.Class("beaten")),
		outline("M40 20h0M74 27h0M108 40h0M164 78h0M182 102h0M196 124h0", h.Class("best")),
		outline("M136 56h0", h.Class("chosen")),
	)
}
