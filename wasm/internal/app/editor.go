//go:build js && wasm

package app

import (
	"slices"
	"strings"
	"time"

	"paretoscope/engine/format"
	"paretoscope/wasm/internal/dom"
	"paretoscope/wasm/internal/state"
)

// editorContent is what the editor was last given, or last gave.
type editorContent struct {
	file, text string
	readOnly   bool
	marks      []state.Mark
	// model is the text whose language and names the editor has.
	model   string
	colours string
}

func (p *page) editorActions() map[string]action {
	return map[string]action{
		"edited":         plain(p.edited),
		"go-to":          withArg(p.goTo),
		"show-file":      func(name, _ string) { p.showFile(name) },
		"as-text":        plain(func() { p.edits.flush(); p.Editor.AsText = !p.Editor.AsText }),
		"choose-data":    plain(func() { dom.Call("data-file", "click") }),
		"detach":         withArg(func(name string) { p.changeDraft(func() { p.Draft.Detach(name) }) }),
		"unset":          withArg(func(name string) { p.changeDraft(func() { p.Draft.Unset(name) }) }),
		"cancel-reading": plain(func() { p.cancelReading(); p.Reading = state.Reading{} }),
		"show-conflict":  plain(p.showConflict),
	}
}

// prepareEditor settles what the views need to know of the editor's model.
func (p *page) prepareEditor() {
	if !p.ShowsDraft() {
		p.edits.flush()
	} else if p.ModelShown {
		p.readDraft()
	}
	source, _ := p.Shown()
	if source.Text != p.editor.model {
		p.editor.model, p.editor.colours = source.Text, ""
		p.Editor.MathProg = format.IsMathProg(source.Text)
	}
	if _, there := source.File(p.Editor.File); !there {
		p.Editor.File = ""
	}
}

// syncEditor gives the editor the file that is due, with its colours and marks.
func (p *page) syncEditor() {
	source, _ := p.Shown()
	e, text, colours := &p.editor, source.Text, map[bool]string{true: "mathprog", false: "lp"}[p.Editor.MathProg]
	if file, there := source.File(p.Editor.File); there {
		text, colours = file.Text, map[bool]string{true: "text", false: "mathprog"}[state.IsTable(file)]
	}
	if e.file != p.Editor.File || e.text != text || e.readOnly == p.ShowsDraft() {
		*e = editorContent{file: p.Editor.File, text: text, readOnly: !p.ShowsDraft(), model: e.model}
		dom.ShowInEditor(e.file, e.text, e.readOnly)
	}
	if e.colours != colours {
		e.colours = colours
		dom.SetLanguage(colours, p.names(source.Text))
	}
	marks := slices.DeleteFunc(p.Marks(), func(m state.Mark) bool { return m.File != e.file || m.Line == 0 })
	if !p.Editor.Expanding && !slices.Equal(marks, e.marks) {
		e.marks = marks
		dom.MarkInEditor(marks)
	}
}

// names lists what a MathProg model declares.
func (p *page) names(text string) []string {
	if !p.Editor.MathProg || !p.ShowsDraft() {
		return nil
	}
	return format.MathProgNames(text)
}

// edited reads and keeps the draft at the next pause in the typing. A long
// model takes longer to read, so it waits for a longer pause.
func (p *page) edited() {
	pause := 200*time.Millisecond + time.Duration(len(p.editor.text))*time.Microsecond
	p.after(&p.edits, min(pause, time.Second), func() {
		p.editor.text = dom.EditorText()
		p.changeDraft(func() { p.Draft.Edit(p.editor.file, p.editor.text) })
	})
}

func (p *page) showFile(name string) {
	p.edits.flush()
	p.Editor.File, p.Editor.AsText = name, false
}

// goTo takes a place such as "3,14,plan.dat".
func (p *page) goTo(place string) {
	line, rest, _ := strings.Cut(place, ",")
	column, file, _ := strings.Cut(rest, ",")
	p.moveCursor(format.Place{File: file, Line: whole(line), Column: whole(column)})
}

func (p *page) moveCursor(to format.Place) {
	p.showFile(to.File)
	p.ModelShown, p.Editor.AsText = true, true
	p.show()
	dom.Call("model", "scrollIntoView")
	dom.MoveCursor(max(to.Line, 1), to.Column)
}

// showConflict opens the run's model at the first line of its conflict.
func (p *page) showConflict() {
	if p.edits.flush(); p.Ready() && !p.Draft.Source().Equal(state.SourceOf(p.Run)) {
		p.Editing = false
	}
	p.ModelShown = true
	marks := p.Marks()
	if i := slices.IndexFunc(marks, func(m state.Mark) bool { return m.Kind == state.MarkConflict }); i >= 0 {
		p.moveCursor(marks[i].Place)
	}
}
