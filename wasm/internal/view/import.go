package view

import (
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"paretoscope/engine/format"
	"paretoscope/engine/model"
	"paretoscope/internal/caption"
	"paretoscope/server/api"
	"paretoscope/wasm/internal/state"
)

type importer struct{ *state.ImportDialog }

func importDialog(s *state.ImportDialog) g.Node {
	d := importer{s}
	var body, buttons g.Node
	proceed := submit("primary", h.ID("import"), g.Text("Make the model"))
	switch {
	case d.Result != nil:
		body = d.review()
		buttons = g.Group{
			g.If(d.Form != nil, button("", "import-back", "", g.Text("Back"))),
			button("primary", "import-accept", "", h.ID("import-accept"), g.Text("Put it in the editor")),
		}
	case d.Form == nil:
		body = g.Group{d.sourceFields(), g.If(d.Busy, h.P(h.Role("status"), h.Span(h.Class("spinner")), g.Text("Reading the file…")))}
	case d.Form.Table != nil:
		body, buttons = d.tableForm(), proceed
	default:
		body, buttons = d.objectivePicker(), proceed
	}
	return dialog(d.Name, h.Form(h.Class("import"), onSubmit("import"), h.Aria("busy", boolean(d.Busy)), body,
		// The foot stays in sight, however long the form.
		h.Div(h.Class("import-foot"),
			when(d.Doubt != nil, func() g.Node { return doubt(d.Doubt) }),
			when(d.Fault != "", func() g.Node { return fault(sentence(d.Fault)) }),
			dialogButtons(g.If(d.Doubt == nil, buttons)),
		),
	))
}

// importOffer leads on from a table or a single-objective model in the editor.
func importOffer(fault *format.Error) g.Node {
	q := fault.Question
	if q == nil || q.Topic != format.AskTable && (q.Topic != format.AskObjectives || len(q.Rows)+len(q.Variables) == 0) {
		return nil
	}
	return h.P(button("small", "import-draft", "", h.ID("import-draft"), g.Text("Choose objectives…")))
}

func (d importer) menu(name string, more g.Node, choices ...choice) g.Node {
	return h.Select(h.ID("import-"+name), onInput("import-field", name), more, options(d.Fields.Get(name), choices...))
}

// limit is a field for a number that may be left open.
func (d importer) limit(name string, more ...g.Node) g.Node {
	return textInput(d.Fields.Get(name), h.ID("import-"+name), onInput("import-field", name), h.Placeholder("any"), g.Group(more))
}

var encodings = []choice{
	{"", "Western European"},
	{"windows-1250", "Central European"},
	{"windows-1251", "Cyrillic"},
	{"windows-1253", "Greek"},
	{"windows-1254", "Turkish"},
	{"windows-1255", "Hebrew"},
	{"windows-1256", "Arabic"},
	{"windows-1257", "Baltic"},
	{"windows-1258", "Vietnamese"},
	{"windows-874", "Thai"},
	{"shift_jis", "Japanese"},
	{"gbk", "Simplified Chinese"},
	{"big5", "Traditional Chinese"},
	{"euc-kr", "Korean"},
	{"macintosh", "Western European (old Mac)"},
}

// sourceFields ask which sheet or which encoding, where there is a choice.
func (d importer) sourceFields() g.Node {
	if d.InCodePage() {
		return field("If names look wrong, choose the file's encoding", d.menu("encoding", nil, encodings...))
	}
	if d.Form == nil || d.Form.Table == nil || len(d.Form.Table.Sheets) < 2 {
		return nil
	}
	return field("Sheet", h.Select(h.ID("import-sheet"), onInput("import-field", "sheet"), options(d.Form.Table.Sheet, choicesOf(d.Form.Table.Sheets)...)))
}

func choicesOf(names []string) (choices []choice) {
	for _, name := range names {
		choices = append(choices, choice{name, name})
	}
	return choices
}

var senses = []choice{{string(model.Maximize), "Maximise"}, {string(model.Minimize), "Minimise"}}

func (d importer) objectivePicker() g.Node {
	opening := "This model has no objective."
	if len(d.Form.Objectives) > 0 {
		own := d.Form.Objectives[0]
		opening = "This model has one objective: to " + string(own.Sense) + "imise “" + own.Name + "”."
	}
	picks := each(make([]struct{}, d.Picks()), func(i int, _ struct{}) g.Node {
		name, sense := state.Field("pick", i), state.Field("sense", i)
		group := func(label string, names []string) g.Node {
			return g.If(names != nil, h.OptGroup(g.Attr("label", label), options(d.Fields.Get(name), choicesOf(names)...)))
		}
		prompt := "Choose a row or a variable…"
		if i+len(d.Form.Objectives) >= model.MinObjectives {
			prompt = "Another, if you like…"
		}
		return h.Div(h.Class("import-pick"),
			h.Select(h.ID("import-"+sense), h.Aria("label", "Direction"), onInput("import-field", sense), options(string(d.Sense(i)), senses...)),
			h.Select(h.ID("import-"+name), h.Aria("label", "Further objective"), onInput("import-field", name),
				options(d.Fields.Get(name), choice{"", prompt}), group("Rows", d.Form.Rows), group("Variables", d.Form.Variables)),
		)
	})
	return g.Group{
		h.P(g.Text(opening + " What else matters?")),
		d.sourceFields(), picks,
		hint("A row that becomes an objective keeps its limit, which you can remove in the editor."),
	}
}

var settlements = map[format.Topic][]choice{
	format.AskDecimal: {{string(format.DecimalPoint), "Decimals follow a point: 1,234.5"}, {string(format.DecimalComma), "Decimals follow a comma: 1.234,5"}},
	format.AskEmpty:   {{string(format.EmptyIsZero), "Count such cells as 0"}, {string(format.EmptySkipsRow), "Leave such rows out"}},
	format.AskTotals:  {{string(format.SkipTotals), "It is a total: leave it out"}, {string(format.KeepTotals), "It is a candidate: keep it"}},
}

func doubt(q *api.Question) g.Node {
	return h.Div(h.ID("import-doubt"), h.Class("import-doubt"), h.Role("alert"),
		h.P(g.Text(sentence(state.Placed(q.Error)))),
		h.Div(h.Class("inline"), g.Map(settlements[q.Topic], func(c choice) g.Node {
			return button("", "import-settle", string(q.Topic)+"="+c.value, g.Text(c.text))
		})),
	)
}

// review shows the guesses that a reading made, before they are forgotten.
func (d importer) review() g.Node {
	const shownLines = 8
	var opening []string
	for line := range strings.Lines(d.Draft().Text) {
		if opening = append(opening, line); len(opening) == shownLines {
			opening = append(opening, "…")
			break
		}
	}
	notes := d.Result.Notes
	return g.Group{
		h.P(g.Text("Read as "+d.Result.Dialect+"."), g.If(notes != nil, g.Text(" Please check "+caption.Count(len(notes), "note")+":"))),
		g.If(notes != nil, h.Ul(h.ID("import-notes"), h.Class("import-notes"), g.Map(notes, func(n format.Note) g.Node {
			return h.Li(g.Text(sentence(state.Placed(api.Error{Message: n.Message, Line: n.Line}))))
		}))),
		g.If(d.Form == nil, d.sourceFields()),
		h.Div(h.Class("import-model"), scrolling("The start of the model", h.Pre(g.Text(strings.Join(opening, ""))))),
	}
}
