// Package examples holds the models that the editor offers.
//
// Each is a file NN-slug.lp or NN-slug.mod, and the numbers give their order. Any
// data files are in a folder NN-slug. A model opens with a comment: its title on the
// first line, its story up to the first blank comment line, and then any notes.
package examples

import (
	"embed"
	"io/fs"
	"path"
	"strings"

	"paretoscope/engine/run"
)

//go:embed [0-9]*
var files embed.FS

// An Example is a model with a story.
type Example struct {
	Slug  string // a name for URLs, which never changes
	Title string
	Story string // a few sentences of plain text
	Text  string // the whole model, comments included
}

// Data returns the files that the model reads.
func (e Example) Data() (data run.Files) {
	names, _ := fs.Glob(files, "[0-9][0-9]-"+e.Slug+"/*")
	for _, name := range names {
		data = append(data, run.File{Name: path.Base(name), Text: read(name)})
	}
	return data
}

// All returns the examples. The editor opens with the first.
func All() []Example {
	names, _ := fs.Glob(files, "*.*") // embedded files always read
	all := make([]Example, len(names))
	for i, name := range names {
		stem := strings.TrimSuffix(name, path.Ext(name))
		all[i] = parse(stem, read(name))
	}
	return all
}

func read(name string) string {
	text, _ := files.ReadFile(name)
	return string(text)
}

func parse(stem, text string) Example {
	_, slug, _ := strings.Cut(stem, "-")
	var lines []string
	for line := range strings.Lines(text) {
		sentence, ok := strings.CutPrefix(line, "# ")
		if !ok {
			break
		}
		lines = append(lines, strings.TrimSpace(sentence))
	}
	return Example{Slug: slug, Title: lines[0], Story: strings.Join(lines[1:], " "), Text: text}
}
