package server

import (
	"encoding/json"
	"io"
	"net/http"
	"strings"
	"sync"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/getkin/kin-openapi/openapi3filter"
	"github.com/getkin/kin-openapi/routers"
	"github.com/getkin/kin-openapi/routers/legacy"

	"paretoscope/engine/run"
	"paretoscope/server/api"
	"paretoscope/server/internal/routes"
)

const runs = "/api/v1/runs"

var described = sync.OnceValues(func() (routers.Router, error) {
	doc, err := openapi3.NewLoader().LoadFromData(routes.Description())
	if err != nil {
		return nil, err
	}
	doc.Servers = nil
	return legacy.NewRouter(doc)
})

// client has no proxy, and keeps no connection to a process that may be killed.
var client = &http.Client{Transport: &http.Transport{DisableKeepAlives: true}}

type reply struct {
	status int
	header http.Header
	body   string
}

// send makes a request, with headers such as "Host: x", and holds the answer
// to the OpenAPI description.
func (p *process) send(method, path, body string, headers ...string) reply {
	p.t.Helper()
	request, err := http.NewRequestWithContext(p.t.Context(), method, p.url()+path, strings.NewReader(body))
	check(p.t, err)
	for _, header := range headers {
		if name, value, ok := strings.Cut(header, ": "); name == "Host" {
			request.Host = value
		} else if ok {
			request.Header.Add(name, value)
		}
	}
	response, err := client.Do(request)
	check(p.t, err)
	defer response.Body.Close()
	data, err := io.ReadAll(response.Body)
	check(p.t, err)

	router, err := described()
	check(p.t, err)
	if route, params, err := router.FindRoute(request); err == nil && !strings.Contains(path, "/events") {
		input := &openapi3filter.ResponseValidationInput{
			RequestValidationInput: &openapi3filter.RequestValidationInput{Request: request, PathParams: params, Route: route},
			Status:                 response.StatusCode, Header: response.Header,
			Options: &openapi3filter.Options{IncludeResponseStatus: true},
		}
		check(p.t, openapi3filter.ValidateResponse(p.t.Context(), input.SetBodyBytes(data)))
	}
	return reply{response.StatusCode, response.Header, string(data)}
}

// expect checks a reply's status, and that its body holds some text.
func (p *process) expect(r reply, status int, text string) reply {
	p.t.Helper()
	if r.status != status || !strings.Contains(r.body, text) {
		p.t.Fatalf("got %d %.600s\nwant %d with %q", r.status, r.body, status, text)
	}
	return r
}

func decode[T any](p *process, r reply, status int) (value T) {
	p.t.Helper()
	check(p.t, json.Unmarshal([]byte(p.expect(r, status, "").body), &value))
	return value
}

// asking is the body that starts a run. Options are the inside of a JSON object.
func asking(model, options string) string {
	text, _ := json.Marshal(model)
	return `{"model": ` + string(text) + `, "options": {` + options + `}}`
}

func (p *process) post(model, options string) api.Created {
	p.t.Helper()
	return decode[api.Created](p, p.send("POST", runs, asking(model, options)), 201)
}

func (p *process) get(c api.Created) api.Run {
	p.t.Helper()
	return decode[api.Run](p, p.send("GET", runs+"/"+c.ID, ""), 200)
}

// control cancels, continues or deletes a run with its token.
func (p *process) control(c api.Created, action, body string) reply {
	p.t.Helper()
	if action == "delete" {
		return p.send("DELETE", runs+"/"+c.ID, "", "Authorization: Bearer "+c.Token)
	}
	return p.send("POST", runs+"/"+c.ID+"/"+action, body, "Authorization: Bearer "+c.Token)
}

func (p *process) awaitPoints(c api.Created, n int) {
	p.t.Helper()
	eventually(p.t, "points", func() bool { return len(p.get(c).Points) >= n })
}

// ends waits for a run to end, and checks its status and that its message holds some text.
func (p *process) ends(c api.Created, status run.Status, text string) api.Run {
	p.t.Helper()
	v := watch(p.t, c, p)
	done := v.wait()
	r := p.get(c)
	if r.Status != status || done.Status != status || !strings.Contains(r.Message, text) {
		p.t.Fatalf("the run ended %s (%s), want %s with %q", r.Status, r.Message, status, text)
	}
	v.agrees(r)
	return r
}
