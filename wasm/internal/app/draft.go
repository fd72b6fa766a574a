//go:build js && wasm

package app

import (
	"cmp"
	"slices"
	"time"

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

const noRoom = "This browser cannot keep the draft. Solve it to keep it under a link, or delete old drafts in My work."

// changeDraft makes a change to the model or its data, and keeps it.
func (p *page) changeDraft(change func()) {
	p.edits.flush()
	change()
	p.draftChanged()
	p.keepDraft()
}

func (p *page) draftTitle() string { return caption.Title(p.Draft.Text, p.Reading.Objectives()) }

func (p *page) keepDraft() {
	if p.Draft.ID == "" {
		p.Draft.ID = newID()
	}
	p.Draft.Title, p.Draft.Saved = p.draftTitle(), time.Now()
	p.Drafts = slices.Insert(slices.DeleteFunc(p.Drafts, func(d state.Draft) bool { return d.ID == p.Draft.ID }), 0, p.Draft)
	if p.store.KeepDraft(p.Draft) {
		p.store.Prefer(state.PreferDraft, p.Draft.ID)
		p.retract(noRoom)
	} else {
		p.complain(noRoom)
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
			return state.Draft{Text: e.Text, Data: e.Data()}, true
		}
	}
	return state.Draft{Text: view.Examples[0].Text, Data: view.Examples[0].Data()}, false
}

func (p *page) setDraft(d state.Draft) {
	p.edits.flush()
	p.Draft, p.Reading, p.Editor.File = d, state.Reading{}, ""
	p.draftChanged()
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
		p.openDraft(state.Draft{Text: blankModel})
		return
	}
	p.setDraft(d)
	p.store.Prefer(state.PreferDraft, id)
	p.goHome()
}

// openDraft puts a model in the editor, on the home page.
func (p *page) openDraft(d state.Draft) {
	p.newDraft(d)
	p.goHome()
}

// newDraft keeps a draft, in place of one with the same id or the same model.
func (p *page) newDraft(d state.Draft) {
	p.edits.flush()
	same := func(kept state.Draft) bool { return kept.Source().Equal(d.Source()) }
	if i := slices.IndexFunc(p.Drafts, same); i >= 0 && d.ID == "" {
		d.ID, d.Import = p.Drafts[i].ID, cmp.Or(d.Import, p.Drafts[i].Import)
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
	o := p.Run.Options
	p.newDraft(state.Draft{Text: p.Run.Model, Data: o.Data, Set: o.Set, Request: state.RequestFor(o, p.Run.Objectives)})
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

func (p *page) requestActions() map[string]action {
	set := func(r state.Request) {
		p.Draft.Request, p.Refusal = r, ""
		if p.Draft.ID != "" {
			p.keepDraft()
		}
	}
	return map[string]action{
		"request":     func(field, value string) { set(p.Draft.Request.With(field, value)) },
		"request-way": withArg(func(way string) { set(p.Draft.Request.WithWay(way)) }),
		"raise":       withArg(func(name string) { set(p.Draft.Request.Raised(name, p.Reading.Objectives())) }),
	}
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
		p.openDraft(state.Draft{Text: text})
	}
}
