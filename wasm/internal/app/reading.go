//go:build js && wasm

package app

import (
	"encoding/json"
	"slices"

	"paretoscope/engine/format"
	"paretoscope/engine/run"
	"paretoscope/internal/standalone"
	"paretoscope/server/api"
	"paretoscope/wasm/internal/dom"
	"paretoscope/wasm/internal/state"
)

// longText is the length from which a model of any dialect is read in a worker.
const longText = 200 << 10

// readers read models without holding up the page.
type readers struct {
	ofDraft, ofRuns dom.Reader
	// The last model that was read is often wanted again: a draft becomes a run,
	// and that is zoomed into or compared.
	lastSource  state.Source
	lastReading state.Reading
	sheets      map[string][]format.Sheet // by a workbook's bytes

	draftTurn  int  // counts the draft's changes; only the last one's reading counts
	draftStale bool // it has changed since a reading was last begun
	solveNext  bool // it is to be solved once it is read
}

// read calls done with a model's reading, at once or later. The reading is empty
// if the page leaves the run first.
func (p *page) read(source state.Source, done func(state.Reading)) {
	p.readWith(p.readers.ofRuns, source, done)
}

func (p *page) readWith(worker dom.Reader, source state.Source, done func(state.Reading)) {
	finish := func(r state.Reading) {
		if r.Model != nil {
			p.readers.lastSource, p.readers.lastReading = source, r
		}
		done(r)
		p.changed()
	}
	switch {
	case p.readers.lastReading.Model != nil && source.Equal(p.readers.lastSource):
		finish(p.readers.lastReading)
	case len(source.Text) < longText && !format.IsMathProg(source.Text):
		finish(state.Job{Source: source}.Read())
	default:
		p.openWorkbooks(source.Data, func() {
			job := state.Job{Source: source, Sheets: p.sheetsOf(source.Data)}
			worker.Read(state.Pack(job), func(answer []byte) { finish(state.Unpack[state.Reading](answer)) })
		})
	}
}

// openWorkbooks has the server open each workbook that the page has not seen. It
// never asks for the access key, since a link's reader may have none.
func (p *page) openWorkbooks(files run.Files, done func()) {
	i := slices.IndexFunc(files, func(f run.File) bool { return standalone.IsWorkbook(f) && p.readers.sheets[string(f.Bytes)] == nil })
	if i < 0 || p.Offline {
		done()
		return
	}
	body, _ := json.Marshal(api.Import{File: files[i].Bytes, As: api.AsSheets}) // it holds no numbers
	header := map[string]string{"Content-Type": "application/json", api.KeyHeader: p.accessKey}
	dom.Fetch(dom.Request{Method: "POST", URL: p.Base + importRoute, Header: header, Body: body}, func(response dom.Response) {
		var answer api.Imported
		if decode(response, &answer) == nil {
			p.readers.sheets[string(files[i].Bytes)] = answer.Sheets
		}
		p.openWorkbooks(files[i+1:], done)
	})
}

func (p *page) sheetsOf(files run.Files) map[string][]format.Sheet {
	byName := map[string][]format.Sheet{}
	for _, f := range files {
		if sheets := p.readers.sheets[string(f.Bytes)]; sheets != nil {
			byName[f.Name] = sheets
		}
	}
	return byName
}

func (p *page) readRun(r *state.Run) {
	p.read(state.SourceOf(r), func(reading state.Reading) {
		r.Reading = &reading
		if r != p.Run {
			return
		}
		for _, extension := range r.Exports {
			p.save(extension)
		}
	})
}

// draftChanged drops what rested on the draft as it was.
func (p *page) draftChanged() {
	p.cancelReading()
	p.readers.draftStale, p.Refusal = true, ""
}

// readDraft reads the draft, unless that has been begun since it last changed.
func (p *page) readDraft() {
	if !p.readers.draftStale {
		return
	}
	p.readers.draftStale, p.Editor.Expanding = false, true
	turn := p.readers.draftTurn
	p.readWith(p.readers.ofDraft, p.Draft.Source(), func(r state.Reading) {
		if turn != p.readers.draftTurn {
			return
		}
		p.Reading, p.Editor.Expanding = r, false
		if p.Draft.ID != "" && p.Draft.Title != p.draftTitle() {
			p.keepDraft()
		}
		if p.readers.solveNext {
			p.readers.solveNext, p.Starting = false, false
			p.solve()
		}
	})
}

func (p *page) cancelReading() {
	p.readers.draftTurn++
	p.readers.ofDraft.Cancel()
	if p.Editor.Expanding = false; p.readers.solveNext {
		p.readers.solveNext, p.Starting = false, false
	}
}
