package view

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"paretoscope/engine/run"
	"paretoscope/internal/caption"
	"paretoscope/wasm/internal/state"
)

// files shows one of a model's files, and a tab for each if it may have data.
func files(s *state.State) g.Node {
	source, _ := s.Shown()
	file, isData := source.File(s.Editor.File)
	body := h.Div(h.ID("editor"), h.Class("editor"), h.Data("keep", ""))
	switch {
	case file.Bytes != nil:
		body = h.Div(h.ID("data"), h.Class("editor data"), hint("The model reads this file as it is. To change it, add another of the same name."))
	case state.IsTable(file) && !s.Editor.AsText:
		body = dataTable(file)
	}
	return g.Group{
		when(len(source.Data) > 0 || s.Editor.MathProg && s.ShowsDraft(), func() g.Node { return fileTabs(s, source.Data) }),
		when(isData, func() g.Node { return fileTools(s, file) }),
		body,
	}
}

func fileTabs(s *state.State, data run.Files) g.Node {
	tab := func(file, name string) g.Node {
		return h.Button(h.Type("button"), h.Class("file"), onClick("show-file", file), h.Aria("current", boolean(file == s.Editor.File)), g.Text(name))
	}
	return h.Nav(h.ID("files"), h.Class("files"), h.Aria("label", "The model's files"),
		tab("", "Model"), g.Map(data, func(f run.File) g.Node { return tab(f.Name, f.Name) }),
		g.If(s.ShowsDraft(), button("quiet small", "choose-data", "", h.Title("Add a .dat, CSV or Excel file"), g.Text("+ Add data"))),
	)
}

func fileTools(s *state.State, file run.File) g.Node {
	other := "Show as text"
	switch {
	case s.Editor.AsText:
		other = "Show as a table"
	case s.ShowsDraft():
		other = "Edit as text"
	}
	return g.If(state.IsTable(file) || s.ShowsDraft(), h.Div(h.ID("file-tools"), h.Class("file-tools"),
		g.If(state.IsTable(file), button("quiet small", "as-text", "", h.ID("as-text"), g.Text(other))),
		h.Span(h.Class("spacer")),
		g.If(s.ShowsDraft(), button("quiet small", "detach", file.Name, h.ID("detach"), icon("trash"), g.Text("Remove this file"))),
	))
}

func dataTable(file run.File) g.Node {
	const mostRows, mostColumns = 200, 30
	rows, more := state.TableRows(file.Text, mostRows+1)
	if len(rows) == 0 {
		return h.Div(h.ID("data"), h.Class("editor data"), hint("This file is empty."))
	}
	align := func(j int) g.Node {
		return g.If(len(rows) > 1 && j < len(rows[1]) && state.ParseNumber(rows[1][j], 0) == state.ParseNumber(rows[1][j], 1), h.Class("numeric"))
	}
	cells := func(row []string, cell func(...g.Node) g.Node) g.Node {
		return h.Tr(each(row[:min(len(row), mostColumns)], func(j int, text string) g.Node { return cell(align(j), g.Text(text)) }))
	}
	about := caption.Count(len(rows)-1, "row")
	if more || len(rows[0]) > mostColumns {
		about = "The start of the table. Its text has all of it."
	}
	return h.Div(h.ID("data"), h.Class("editor data import-preview"),
		scrolling(file.Name, h.Table(h.THead(cells(rows[0], columnHead)),
			h.TBody(g.Map(rows[1:], func(row []string) g.Node { return cells(row, h.Td) })))),
		hint(about),
	)
}
