//go:build js && wasm

package app

import (
	"slices"
	"strings"

	"paretoscope/engine/format"
	"paretoscope/server/api"
	"paretoscope/wasm/internal/dom"
	"paretoscope/wasm/internal/state"
)

// largestUpload is the most that the page reads into its memory.
const largestUpload = 32 << 20

// An upload is a file that has been read.
type upload struct {
	name string
	data []byte
}

// receiveFiles takes the files that are dropped on the page or chosen in it.
func (p *page) receiveFiles(files []dom.File, field string) {
	if !p.CanSolve() {
		return
	}
	p.dropComplaint()
	size := 0
	for _, file := range files {
		if size += file.Size; size > largestUpload {
			p.complain(file.Name + " takes the upload over 32 MB, which is too large for the page. The command line can solve it.")
			return
		}
	}
	uploads, unread := make([]upload, len(files)), len(files)
	for i, file := range files {
		file.Read(func(data []byte, ok bool) {
			if !ok {
				p.complain(file.Name + " cannot be read.")
				return
			}
			uploads[i] = upload{file.Name, data}
			if unread--; unread == 0 {
				p.openFiles(uploads, field == "data-file")
				p.changed()
			}
		})
	}
}

// openFiles opens a model with any data that came with it, or gives data to the draft.
func (p *page) openFiles(uploads []upload, areData bool) {
	p.edits.flush()
	isModel := func(u upload) bool { return !state.IsDataSection(u.name) && format.IsMathProg(string(u.data)) }
	first, model := uploads[0], slices.IndexFunc(uploads, isModel)
	switch {
	case areData || model < 0 && p.ShowsDraft() && p.Draft.Wants(first.name):
		p.attach(uploads)
	case model >= 0 && state.NewFile("", uploads[model].data).Bytes == nil:
		p.openDraft(state.Draft{Text: state.NewFile("", uploads[model].data).Text})
		p.attach(slices.Delete(uploads, model, model+1))
		p.showFile("")
	case len(uploads) > 1:
		p.complain("Open one file at a time, or a MathProg model together with its data files.")
	case state.IsDataSection(first.name) && format.IsMathProg(string(first.data)):
		p.complain(first.name + " is data for a MathProg model. Open the model first, or both files together.")
	case state.OpensAsItIs(first.data):
		p.openDraft(state.Draft{Text: string(first.data)})
	default:
		p.askServer(state.NewImportDialog(first.name, first.data))
	}
}

func (p *page) attach(uploads []upload) {
	for _, u := range uploads {
		p.changeDraft(func() { p.Draft.Attach(state.NewFile(u.name, u.data)) })
		p.showFile(u.name)
	}
	p.ModelShown = true
}

func (p *page) importActions() map[string]action {
	with := func(act func(d *state.ImportDialog, arg, value string)) action {
		return func(arg, value string) {
			if d, ok := p.Dialog.(*state.ImportDialog); ok {
				act(d, arg, value)
			}
		}
	}
	return map[string]action{
		"import-draft":  plain(func() { p.askServer(state.NewImportDialog("Pasted text", []byte(p.Draft.Text))) }),
		"import-sample": plain(func() { p.askServer(state.NewImportDialog("Office move.csv", state.SampleTable)) }),
		"import-again": plain(func() {
			if p.edits.flush(); p.Draft.Import != nil {
				p.askServer(state.ReopenImport(p.Draft))
			}
		}),
		"import-field": with(func(d *state.ImportDialog, field, value string) {
			if d.Set(field, value) {
				p.askServer(d)
			}
		}),
		"import-settle": with(func(d *state.ImportDialog, answer, _ string) {
			topic, choice, _ := strings.Cut(answer, "=")
			d.Set(topic, choice)
			p.askServer(d)
		}),
		"import": with(func(d *state.ImportDialog, _, _ string) {
			if d.Fault = d.Unfinished(); d.Fault == "" {
				p.askServer(d)
			}
		}),
		"import-back":   with(func(d *state.ImportDialog, _, _ string) { d.Back() }),
		"import-accept": with(func(d *state.ImportDialog, _, _ string) { p.acceptImport(d) }),
	}
}

// askServer sends the file with the answers so far, and shows what comes back.
func (p *page) askServer(d *state.ImportDialog) {
	request := d.Request()
	p.Dialog, d.Busy = d, true
	d.Asked++
	turn, key := d.Asked, p.accessKey
	write(p, "POST", importRoute, "", request, func(answer api.Imported, err *refusal) {
		// A dialog that was closed stays closed, unless it was closed to ask for the key.
		if turn != d.Asked || p.Dialog != d && p.accessKey == key {
			return
		}
		p.Dialog, d.Busy = d, false
		if err != nil {
			d.Result, d.Fault = nil, state.Placed(err.Error)
			return
		}
		if d.Receive(answer, request.Objectives != nil); d.Result != nil && d.Result.Notes == nil && request.Encoding == "" {
			p.acceptImport(d)
		}
	})
}

func (p *page) acceptImport(d *state.ImportDialog) {
	if d.Result != nil {
		draft := d.Draft()
		if d.Replaces != "" {
			draft.Request = p.Draft.Request
		}
		p.openDraft(draft)
		p.tell(d.Name + " was read as " + d.Result.Dialect + ".")
	}
}
