package view

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"paretoscope/engine/format"
	"paretoscope/internal/caption"
	"paretoscope/wasm/internal/state"
)

func shareDialog(s *state.State) g.Node {
	copyable := func(id, name, text string) g.Node {
		copyText := "Copy"
		if s.Copied == text {
			copyText = "Copied"
		}
		return h.Div(h.Class("copyable"), field(name, textInput(text, h.ID(id), h.ReadOnly())),
			button("", "copy", text, h.Aria("live", "polite"), g.Text(copyText)))
	}
	frame := render(h.IFrame(h.Src(s.Link("/embed")), h.Title(title(s)), h.Width("100%"), h.Height("640")))
	return dialog("Share", h.Div(h.Class("share"),
		h.Div(
			copyable("link", "Link", s.Link("")),
			hint("It keeps this view, selection and pins. Anyone who has it can see the model and its points."),
			g.If(len(s.Run.Front.Points) > 0, h.P(h.Class("hint"), textButton("explain", "", g.Text("Explain the choice")),
				g.Text(" to add a title, a note and your recommendation."))),
			copyable("embed", "Embed in a course page", frame),
		),
		phoneCode(s, s.Link("")),
	))
}

func exportDialog(s *state.State) g.Node {
	group := func(title string, formats ...choice) g.Node {
		return g.Group{h.H3(g.Text(title)), h.Div(h.Class("inline"), g.Map(formats, func(f choice) g.Node {
			return button("", "export", f.value, icon("download"), g.Text(f.text))
		}))}
	}
	sel := state.Select(s.Run, s.View)
	what := "The " + caption.Count(sel.Count, "selected point")
	if len(sel.Cells) > 0 {
		what += " and " + caption.Count(len(sel.Cells), cellName(s.Run))
	}
	tables := []choice{{"csv", "CSV"}, {"xlsx", "Excel"}, {"json", "JSON"}}
	if sel.Variables().Indexed {
		tables = append(tables, choice{"long.csv", "CSV, a column for each index"})
	}
	text := choice{"lp", "LP file"}
	if format.IsMathProg(s.Run.Model) {
		text = choice{"mod", "MathProg file"}
	}
	return dialog("Export",
		g.If(len(s.Run.Front.Points) > 0, g.Group{
			group(what+", with variables", tables...),
			g.If(s.Run.Front.Candidates() > 0, hint("Candidates are marked as such, and come last.")),
			group("The chart", choice{"png", "PNG"}, choice{"svg", "SVG"}),
		}),
		group("The model", text),
		g.If(s.Run.Settled(), g.Group{h.H3(g.Text("All of it, in one file that opens without a server")),
			h.Div(h.Class("inline"), button("", "export-page", "", icon("download"), g.Text("Web page")))}),
	)
}
