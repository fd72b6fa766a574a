package view

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"paretoscope/wasm/internal/state"
)

func dialogOf(s *state.State) g.Node {
	switch d := s.Dialog.(type) {
	case state.ShareDialog:
		return shareDialog(s)
	case state.ExportDialog:
		return exportDialog(s)
	case state.LibraryDialog:
		return libraryDialog(s)
	case state.SyntaxDialog:
		return syntaxDialog()
	case state.MeasuresDialog:
		return measuresDialog()
	case state.KeyDialog:
		return keyDialog(d)
	case state.DeleteDialog:
		return deleteDialog(d)
	case *state.ImportDialog:
		return importDialog(d)
	case *state.RandomDialog:
		return randomDialog(d)
	}
	return resultDialog(s)
}

// dialog is modal. Escape and its close button ask for the action "close-dialog".
func dialog(title string, children ...g.Node) g.Node {
	return h.Dialog(h.ID("dialog"), h.Aria("labelledby", "dialog-title"), on("cancel", "close-dialog", ""),
		h.Div(h.Class("section-head"), h.H2(h.ID("dialog-title"), g.Text(title)), h.Span(h.Class("spacer")),
			iconButton("close", "Close", "close-dialog", "")),
		g.Group(children),
	)
}

func dialogButtons(buttons ...g.Node) g.Node {
	return h.Div(h.Class("dialog-buttons"), button("", "close-dialog", "", g.Text("Cancel")), g.Group(buttons))
}

func fault(message string) g.Node {
	return g.If(message != "", h.P(h.Class("fault"), h.Role("alert"), g.Text(message)))
}

func keyDialog(d state.KeyDialog) g.Node {
	return dialog("This server needs a key", h.Form(onSubmit("use-key"),
		h.P(g.Text("Anyone may open a link here, but starting a run takes the key. Ask whoever runs the server. This browser will remember it.")),
		field("Access key", h.Input(h.ID("key"), h.Type("password"), h.Name("key"), h.AutoComplete("off"), h.Required(), h.AutoFocus())),
		g.If(d.Refused, fault("The server refused that key.")),
		dialogButtons(submit("primary", g.Text("Use this key"))),
	))
}

func syntaxDialog() g.Node {
	line := func(code, meaning string) g.Node {
		return g.Group{h.Dt(h.Code(g.Text(code))), h.Dd(g.Text(meaning))}
	}
	return dialog("How to write a model", h.Dl(h.Class("syntax"),
		line("# A workshop", "A comment. The first one is the model's title."),
		line("maximize profit: 30 chairs + 55 tables\nminimize hours: 2 chairs + 4.5 tables", "From 2 to 10 linear objectives, each with a name."),
		line("subject to\n  wood: 2 chairs + 7 tables <= 60\n  chairs >= 2 tables", "Constraints use <=, >= or =. A name is optional."),
		line("bounds\n  chairs <= 12\n  stock free", "A variable is at least 0 unless you say otherwise."),
		line("integer\n  chairs tables\nbinary\n  overtime", "Whole numbers, and yes-or-no choices. Any other variable is continuous."),
		line(`"oak table"`, "Double quotes let a name hold any character."),
		line("late: overtime = 1 -> chairs >= 4\nminimize change: abs(chairs - 8)", "Logic: implications, abs, min, max, and products with a yes-or-no choice."),
	), h.H3(g.Text("Or in MathProg, with sets and data")), h.Dl(h.Class("syntax"),
		line("set ITEMS;\nparam value{ITEMS};\nparam cost{ITEMS};\nvar take{ITEMS} binary;", "Declare sets, parameters over them, and variables."),
		line("maximize gain:\n  sum{i in ITEMS} value[i] * take[i];\nminimize spent:\n  sum{i in ITEMS} cost[i] * take[i];", "Each maximize and minimize is an objective. A constraint starts with s.t."),
		line("table items IN \"CSV\" \"items.csv\":\n  ITEMS <- [name], value, cost;", "Data comes from a table, a .dat file or a data section. Add files with “Add data”."),
	), hint("The first is the LP format, with a sense for each objective. Ctrl+Space completes a name, and Ctrl+Enter solves."))
}
