//go:build js && wasm

package app

import (
	"bytes"
	"cmp"
	"encoding/json"
	"strings"

	"paretoscope/engine/run"
	"paretoscope/internal/caption"
	"paretoscope/internal/standalone"
	"paretoscope/server/api"
	"paretoscope/wasm/internal/dom"
	"paretoscope/wasm/internal/export"
	"paretoscope/wasm/internal/state"
)

// openSaved shows the run that the page's own file holds.
func (p *page) openSaved(encoded string) {
	p.Offline, p.Run = true, &state.Run{}
	saved, err := standalone.Decode(encoded)
	if err != nil {
		p.Run.Missing = true
		p.complain("This file is damaged: " + err.Error())
		return
	}
	p.saved, state.Methods = saved, saved.Methods
	r, described := p.Run, saved.Run
	described.Points, described.Pieces, described.Candidates, described.Trace = nil, nil, nil, nil
	r.Describe(described)
	apply := func(name string, event any) {
		data, _ := json.Marshal(event) // it came from JSON
		_ = r.Apply(name, data)
	}
	apply(api.EventPoints, api.Points{Points: saved.Run.Points})
	apply(api.EventPieces, api.Pieces{Pieces: saved.Run.Pieces})
	apply(api.EventCandidates, api.Candidates{Candidates: saved.Run.Candidates})
	apply(api.EventDone, described.Result) // which has the event's keys
	r.Steps = append([]run.Step{}, saved.Run.Trace...)

	for _, f := range r.Options.Data {
		p.readers.sheets[string(f.Bytes)] = saved.Sheets[f.Name]
	}
	p.readRun(r)
	_, _, p.fragment = dom.Address()
	p.fragment = cmp.Or(p.fragment, saved.View)
	p.readView()
	p.settled(r)
}

// exportPage saves the run and its view as a file that needs no server.
func (p *page) exportPage() {
	p.Dialog = nil
	view := p.View.Shared()
	view.Compared, view.Against = nil, nil // those runs are not in the file, and their ids are their links
	content := standalone.Content{View: strings.TrimPrefix(view.Fragment(p.Run.Objectives), "#"), Methods: state.Methods}
	save := func(program string) {
		content.Sheets = p.sheetsOf(content.Run.Options.Data)
		var file bytes.Buffer
		if err := standalone.Write(&file, program, content); err != nil {
			p.complain("Cannot export: " + err.Error())
			return
		}
		dom.Download(export.FileName(caption.Title(content.Run.Model, content.Run.Objectives))+".html", "text/html", file.Bytes())
	}
	if p.Offline {
		content.Run = p.saved.Run
		save(dom.HTMLOf("[" + standalone.ProgramAttribute + "]"))
		return
	}
	p.tell("Making the file…")
	p.fetchRecord(p.Run.ID, func(record api.Run) {
		content.Run = record
		dom.Fetch(dom.Request{Method: "GET", URL: p.Base + "/assets/" + p.version + "/" + standalone.ProgramAsset}, func(response dom.Response) {
			if response.Status == statusOK {
				save(string(response.Body))
			} else {
				p.complain("Cannot export: the server has no such page now. Reload, and try again.")
			}
		})
	})
}

// fetchRecord fetches a run with its points and its steps.
func (p *page) fetchRecord(id string, done func(api.Run)) {
	get(p, runRoute(id), func(record api.Run, err *refusal) {
		if err == nil && !record.Status.Ended() {
			err = &refusal{Error: api.Error{Message: "the run is still going; wait for its end, or stop it"}}
		}
		if err != nil {
			p.complain("Cannot export: " + err.Message)
			return
		}
		p.fetchTrace(id, 0, nil, func(steps []run.Step, err *refusal) {
			if record.Trace = steps; err != nil {
				p.complain("Cannot export: " + err.Message)
			} else {
				done(record)
			}
		})
	})
}
