//go:build js && wasm

package app

import (
	"encoding/json"
	"fmt"
	"maps"
	"net/url"
	"strings"
	"unicode"

	"paretoscope/server/api"
	"paretoscope/wasm/internal/dom"
	"paretoscope/wasm/internal/state"
)

// The statuses that the page tells apart. Package net/http is too large to import.
const (
	statusOK           = 200
	statusUnauthorized = 401
	statusNotFound     = 404
	statusServerError  = 500
)

// A refusal is a request's failure. Its status is 0 if there was no answer.
type refusal struct {
	api.Error
	status int
}

const importRoute = "/api/v1/import"

func runRoute(id string) string { return "/api/v1/runs/" + id }

// send asks the server, and hands its JSON answer to done. The request's URL is
// a route, without the path prefix. If the server wants its access key, send
// asks the person for it and tries again.
func send[Answer any](p *page, request dom.Request, done func(Answer, *refusal)) {
	if p.Offline {
		dom.After(0, func() {
			var none Answer
			done(none, &refusal{api.Error{Message: "this file has no server"}, statusNotFound})
			p.changed()
		})
		return
	}
	sent := dom.Request{Method: request.Method, URL: p.Base + request.URL, Body: request.Body, Header: map[string]string{}}
	maps.Copy(sent.Header, request.Header)
	writes := request.Method == "POST" //nolint:usestdlibvars // net/http is too large to import
	if writes && p.accessKey != "" {
		sent.Header[api.KeyHeader] = p.accessKey
	}
	dom.Fetch(sent, func(response dom.Response) {
		defer p.changed()
		if served := response.Header(api.VersionHeader); served != "" && served != p.version {
			p.Outdated = true
		}
		if writes && response.Status == statusUnauthorized {
			p.Starting, p.Dialog = false, state.KeyDialog{Refused: p.accessKey != ""}
			p.withKey = func() { send(p, request, done) }
			return
		}
		var answer Answer
		err := decode(response, &answer)
		done(answer, err)
	})
}

func decode(response dom.Response, answer any) *refusal {
	r := &refusal{status: response.Status}
	var failure api.Failure
	switch {
	case response.Status == 0:
		r.Message = "the server cannot be reached; check the connection and try again"
	case response.Status < 300 && (len(response.Body) == 0 || json.Unmarshal(response.Body, answer) == nil):
		return nil
	case json.Unmarshal(response.Body, &failure) == nil && failure.Error.Message != "":
		r.Error = failure.Error
	default:
		r.Message = fmt.Sprintf("the server gave an answer that the page cannot read (status %d)", response.Status)
	}
	return r
}

func get[Answer any](p *page, route string, done func(Answer, *refusal)) {
	send(p, dom.Request{Method: "GET", URL: route}, done)
}

// write sends JSON, with a run's token if there is one.
func write[Answer any](p *page, method, route, token string, body any, done func(Answer, *refusal)) {
	request := dom.Request{Method: method, URL: route, Header: map[string]string{"Content-Type": "application/json"}}
	if token != "" {
		request.Header["Authorization"] = "Bearer " + token
	}
	if body != nil {
		request.Body, _ = json.Marshal(body) // the form lets through only finite numbers
	}
	send(p, request, done)
}

func (p *page) useKey(form url.Values) {
	key := strings.TrimSpace(form.Get("key"))
	if strings.ContainsFunc(key, func(r rune) bool { return r > unicode.MaxASCII }) {
		// The browser would fail the request as if the server were down.
		p.Dialog = state.KeyDialog{Refused: true}
		return
	}
	p.accessKey, p.Dialog = key, nil
	p.store.Prefer(state.PreferKey, key)
	p.withKey()
}

// checkVersion asks for anything, since every answer names the server's version.
func (p *page) checkVersion() { get(p, "/healthz", func(struct{}, *refusal) {}) }
