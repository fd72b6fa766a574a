//go:build js && wasm

package app

import (
	"cmp"
	"errors"
	"slices"

	"paretoscope/internal/caption"
	"paretoscope/wasm/internal/chart"
	"paretoscope/wasm/internal/dom"
	"paretoscope/wasm/internal/export"
	"paretoscope/wasm/internal/state"
)

func (p *page) copy(text string) {
	dom.Copy(text, func(ok bool) {
		switch {
		case ok:
			p.Copied = text
			p.tell("Copied to the clipboard.")
		case p.Ready():
			// The next best thing is the text, selected.
			p.Dialog = state.ShareDialog{}
			p.show()
			field := map[bool]string{true: "link", false: "embed"}[text == p.Link("")]
			dom.Call(field, "focus")
			dom.Call(field, "select")
		}
		p.changed()
	})
}

func (p *page) export(extension string) {
	p.Dialog = nil
	p.save(extension)
}

// save downloads a file of the kind that an extension names.
func (p *page) save(extension string) {
	name := export.FileName(cmp.Or(p.View.Title, caption.Title(p.Run.Model, p.Run.Objectives))) + "." + extension
	var err error
	switch extension {
	case "lp", "mod":
		dom.Download(name, "text/plain", []byte(p.Run.Model))
	case "png", "svg":
		var picture chart.Picture
		if picture, err = chart.New(&p.State, chart.Pixel{X: 960, Y: 640}).Picture(); err == nil {
			dom.SavePicture(picture, name)
		}
	default:
		err = p.exportPoints(name, extension)
	}
	if err != nil {
		p.complain("Cannot export: " + err.Error())
	}
}

func (p *page) exportPoints(name, extension string) error {
	if r := p.Run; r.Reading == nil {
		if !slices.Contains(r.Exports, extension) {
			r.Exports = append(r.Exports, extension)
		}
		p.tell("The file will be saved once the model is read.")
		return nil
	}
	selection := state.Select(p.Run, p.View)
	table := export.Table{Model: p.Run.Parsed(), Points: selection.Rows(), Pieces: selection.Pieces()}
	if table.Model == nil {
		return errors.New("the page has not read this run's model")
	}
	write, mediaType := table.CSV, "text/csv"
	switch extension {
	case "xlsx":
		write, mediaType = table.Excel, export.ExcelType
	case "long.csv":
		write = table.LongCSV
	case "json":
		write, mediaType = table.JSON, "application/json"
	}
	data, err := write()
	if err == nil {
		dom.Download(name, mediaType, data)
	}
	return err
}
