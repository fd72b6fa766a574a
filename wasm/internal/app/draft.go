//go:build js && wasm

package app

import (
	"slices"
	"strings"
	"time"

	"paretoscope/engine/format"
	"paretoscope/internal/caption"
	"paretoscope/wasm/internal/dom"
	"paretoscope/wasm/internal/state"
	"paretoscope/wasm/internal/view"
)

const blankModel = `# My model
maximize first:  3 x + y
maximize second: x + 2 y

subject to
  x + y <= 10

integer
  x y
`

// editorContent is what the editor was last given, or last gave.
type editorContent struct {
	text     string
	readOnly bool
	fault    *format.Error
}

// syncEditor gives the editor the draft or the run's model, whichever is due.
func (p *page) syncEditor() {
	due := editorContent{text: p.Draft.Text, fault: p.Reading.Fault}
	if !p.Editing && p.Ready() {
		p.edits.flush()
		due = editorContent{text: p.Run.Model, readOnly: true}
	}
	if due.text != p.editor.text || due.readOnly != p.editor.readOnly {
		dom.ShowInEditor(due.text, due.readOnly)
		p.editor.fault = nil
	}
	if due.fault != p.editor.fault {
		if due.fault == nil {
			dom.Underline(0, 0, "")
		} else {
			dom.Underline(due.fault.Line, due.fault.Column, due.fault.Message)
		}
	}
	p.editor = due
}

// edited reads and keeps the draft at the next pause in the typing. A long
// model takes longer to read, so it waits for a longer pause.
func (p *page) edited() {
	pause := 200*time.Millisecond + time.Duration(len(p.Draft.Text))*time.Microsecond
	p.after(&p.edits, min(pause, time.Second), func() {
		p.editor.text = dom.EditorText()
		p.Draft.Text, p.Reading = p.editor.text, state.Read(p.editor.text)
		p.keepDraft()
	})
}

func (p *page) keepDraft() {
	if p.Draft.ID == "" {
		p.Draft.ID = newID()
	}
	p.Draft.Title, p.Draft.Saved = caption.Title(p.Draft.Text, p.Reading.Objectives()), time.Now()
	p.Drafts = slices.Insert(slices.DeleteFunc(p.Drafts, func(d state.Draft) bool { return d.ID == p.Draft.ID }), 0, p.Draft)
	if p.store.KeepDraft(p.Draft) {
		p.store.Prefer(state.PreferDraft, p.Draft.ID)
	} else {
		p.complain("This browser cannot keep the draft. Solve it to keep it under a link, or delete old drafts in My work.")
	}
}

func (p *page) draft(id string) (state.Draft, bool) {
	for _, d := range p.Drafts {
		if d.ID == id {
			return d, true
		}
	}
	for _, e := range view.Examples {
		if e.Slug == id {
			return state.Draft{Text: e.Text}, true
		}
	}
	return state.Draft{Text: view.Examples[0].Text}, false
}

func (p *page) setDraft(d state.Draft) {
	p.edits.flush()
	p.Draft, p.Reading = d, state.Read(d.Text)
}

func (p *page) reopenDraft() {
	d, _ := p.draft(p.store.Preference(state.PreferDraft))
	p.setDraft(d)
}

// pick opens an example by its slug, a draft by its id, or else a blank model.
func (p *page) pick(id string) {
	p.edits.flush()
	d, ok := p.draft(id)
	if !ok {
		p.openModel(blankModel)
		return
	}
	p.setDraft(d)
	p.store.Prefer(state.PreferDraft, id)
	p.goHome()
}

// openModel puts a model's text in the editor, as a draft of its own.
func (p *page) openModel(text string) {
	p.newDraft(text, nil)
	p.goHome()
}

func (p *page) newDraft(text string, request state.Request) {
	p.edits.flush()
	d := state.Draft{Text: text, Request: request}
	if i := slices.IndexFunc(p.Drafts, func(d state.Draft) bool { return d.Text == text }); i >= 0 {
		d.ID = p.Drafts[i].ID
	}
	p.setDraft(d)
	p.keepDraft()
}

func (p *page) goHome() {
	p.Dialog = nil
	if p.Run != nil {
		p.open(p.Base + "/")
	}
}

func (p *page) editCopy() {
	p.newDraft(p.Run.Model, state.RequestFor(p.Run.Options))
	p.Editing, p.ModelShown = true, true
	p.show()
	dom.MoveCursor(1, 1)
	dom.Call("model", "scrollIntoView")
}

func (p *page) toggleModel() {
	p.ModelShown = !p.ModelShown
	p.show()
	dom.Call("model", "scrollIntoView")
}

func (p *page) deleteDraft(id string) {
	p.edits.flush()
	p.store.DropDraft(id)
	p.readStore()
	if p.Draft.ID == id {
		p.reopenDraft()
	}
	p.tell("The draft is deleted.")
}

func (p *page) setRequest(field, value string) {
	p.Draft.Request = p.Draft.Request.With(field, value)
	if p.Draft.ID != "" {
		p.keepDraft()
	}
}

func (p *page) showFault(fault *format.Error) {
	p.complain("The model has a mistake: " + fault.Message)
	p.ModelShown = true
	p.show()
	dom.Call("model", "scrollIntoView")
	dom.MoveCursor(max(fault.Line, 1), fault.Column)
}

func goTo(place string) {
	line, column, _ := strings.Cut(place, ",")
	dom.MoveCursor(whole(line), whole(column))
}

func (p *page) setRandomField(field, value string) {
	if d, ok := p.Dialog.(*state.RandomDialog); ok {
		d.Fields.Set(field, value)
	}
}

func (p *page) generate() {
	d, ok := p.Dialog.(*state.RandomDialog)
	if !ok {
		return
	}
	if text, err := d.Generate(); err != nil {
		d.Fault = err.Error()
	} else {
		p.openModel(text)
	}
}
