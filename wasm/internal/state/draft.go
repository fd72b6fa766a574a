package state

import (
	"maps"
	"slices"
	"strings"
	"time"

	"paretoscope/engine/format"
	"paretoscope/engine/run"
)

// A Draft is a model being written, with what to ask of it. Its JSON stays in
// people's browsers, so fields may be added but never renamed. Its methods
// replace its slices and maps, which it may share with an example or a run.
type Draft struct {
	// ID is empty for an example that has not been edited, which is not kept.
	ID      string         `json:"id"`
	Title   string         `json:"title"`
	Text    string         `json:"text"`
	Data    run.Files      `json:"data,omitempty"`
	Set     run.Parameters `json:"set,omitempty"`
	Request Request        `json:"request"`
	Saved   time.Time      `json:"saved"`
	// Import is the file and the form that the model was made from, if it was.
	Import *Import `json:"import,omitempty"`
}

// Source returns what the draft's model is read from.
func (d Draft) Source() Source { return Source{d.Text, d.Data, d.Set} }

// Edit replaces the text of a data file, or of the model if file is "".
func (d *Draft) Edit(file, text string) {
	if file == "" {
		d.Text = text
	} else {
		d.Attach(run.File{Name: file, Text: text})
	}
	if d.Import != nil {
		d.Import = &Import{Name: d.Import.Name, File: d.Import.File, Fields: d.Import.Fields, Edited: true}
	}
}

// Attach adds a data file, in place of any that has its name.
func (d *Draft) Attach(file run.File) {
	d.Data = slices.Clone(d.Data)
	if i := slices.IndexFunc(d.Data, func(f run.File) bool { return f.Name == file.Name }); i >= 0 {
		d.Data[i] = file
	} else {
		d.Data = append(d.Data, file)
	}
}

// Detach removes a data file.
func (d *Draft) Detach(name string) {
	d.Data = slices.DeleteFunc(slices.Clone(d.Data), func(f run.File) bool { return f.Name == name })
}

// Unset gives a parameter back the value that the model and its data give it.
func (d *Draft) Unset(name string) {
	d.Set = maps.Clone(d.Set)
	delete(d.Set, name)
}

// Wants reports whether a file is data for the draft, and not a model of its own.
func (d Draft) Wants(name string) bool {
	_, attached := d.Source().File(name)
	named := strings.Contains(d.Text, `"`+name+`"`) || strings.Contains(d.Text, `'`+name+`'`)
	return format.IsMathProg(d.Text) && (attached || named || IsDataSection(name))
}
