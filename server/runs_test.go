package server

import (
	"encoding/json"
	"fmt"
	"reflect"
	"strings"
	"syscall"
	"testing"

	"paretoscope/engine/run"
	"paretoscope/internal/test/fixture"
	"paretoscope/server/api"
)

func TestARunFromStartToDeletion(t *testing.T) {
	t.Parallel()
	p := serve(t, sqlite(t), "--log-format=json", "--log-level=debug")
	model, front := workshop(t)
	c := p.post(model, `"method": "gpba-b"`)
	watch(t, c, p).completes(p, front)

	solve := command("solve", "-", "--method=gpba-b", "--threads=1", "--format=json", "--trace")
	solve.Stdin = strings.NewReader(model)
	printed, err := solve.Output()
	check(t, err)
	var want run.Result
	check(t, json.Unmarshal(printed, &want))
	got := p.get(c)
	got.Trace = decode[api.Trace](p, p.send("GET", runs+"/"+c.ID+"/trace", ""), 200).Steps
	got.Stats.Seconds, got.Stats.SolverSeconds = want.Stats.Seconds, want.Stats.SolverSeconds
	if !reflect.DeepEqual(got.Result, want) || got.Model != model || got.Options.Method != "gpba-b" {
		t.Errorf("the server has\n%+v\nand the command line prints\n%+v", got, want)
	}
	if brief := p.send("GET", runs+"/"+c.ID+"?points=false", ""); strings.Contains(brief.body, `"points"`) {
		t.Error("the points were not left out:", brief.body)
	}

	page := p.expect(p.send("GET", strings.TrimPrefix(c.URL, p.url()), ""), 200, "profit")
	embedded := p.expect(p.send("GET", "/r/"+c.ID+"/embed", ""), 200, "profit")
	for r, unframed := range map[*reply]bool{&page: true, &embedded: false} {
		if policy := r.header.Get("Content-Security-Policy"); strings.Contains(policy, "frame-ancestors 'none'") != unframed {
			t.Error("wrong policy on framing:", policy)
		}
	}

	zoom := strings.Replace(asking(model, `"within": ["profit>=500"]`), "{", `{"parent": "`+c.ID+`", `, 1)
	zoomed := p.ends(decode[api.Created](p, p.send("POST", runs, zoom), 201), run.Representation, "")
	if sameFront(t, values(zoomed.Points), [][]float64{{505, 44.5}, {535, 46.5}}); zoomed.Parent != c.ID {
		t.Error("the zoomed run's parent is", zoomed.Parent)
	}
	p.ends(p.post(string(fixture.Case(t, "integer-infeasible.lp")), ""), run.Infeasible, "")
	p.expect(p.send("GET", "/metrics", ""), 200, `paretoscope_turns_total{ending="complete"} 1`)

	p.expect(p.control(c, "delete", ""), 204, "")
	p.expect(p.send("GET", runs+"/"+c.ID, ""), 404, "no run at this link")
	p.expect(p.send("GET", "/r/"+c.ID, ""), 404, "<html")
	if status := p.end(syscall.SIGTERM); status != 0 {
		t.Error("the server's exit status is", status)
	}
	for entry := range strings.Lines(p.log()) {
		if strings.Contains(entry, c.Token) || strings.Contains(entry, c.ID) || !json.Valid([]byte(entry)) && !strings.Contains(entry, "Paretoscope is at") {
			t.Error("the log holds", entry)
		}
	}
}

func TestRefusals(t *testing.T) {
	t.Parallel()
	p := serve(t, sqlite(t), "--max-model-size=2kB", "--max-run-time=1m", "--max-points=100")
	model, _ := line(3)
	c := p.post(model, "")
	p.ends(c, run.Complete, "")
	mine, token := runs+"/"+c.ID, "Authorization: Bearer "+c.Token
	for _, s := range []struct {
		method, path, body, header string
		status                     int
		text                       string
	}{
		{"POST", runs, asking("max a: x\nmax b: y\nsubject to\nx + y <= <= 3", ""), "", 400, `"line":4,"column":`},
		{"POST", runs, "", "", 400, "The model is empty"},
		{"POST", runs, model, "", 400, "not valid JSON"},
		{"POST", runs, `{"model": "max`, "", 400, "not valid JSON"},
		{"POST", runs, `[]`, "", 400, "must be a JSON object"},
		{"POST", runs, asking(model, "") + "{}", "", 400, "goes on after"},
		{"POST", runs, "{\"model\": \"caf\xe9\"}", "", 400, "UTF-8"},
		{"POST", runs, "\uFEFF" + asking(model, ""), "", 201, ""},
		{"POST", runs, asking(model, `"time-limit": 3`), "", 400, `Unknown key \"time-limit\"`},
		{"POST", runs, asking(model, `"highs_option": {"log_file": "x"}`), "", 400, "command line only"},
		{"POST", runs, asking(model, `"HiGHSLibrary": "x"`), "", 400, "Unknown key"},
		{"POST", runs, asking(model, `"points": 2.5`), "", 400, `options.points\" must be a whole number`},
		{"POST", runs, asking(model, `"points": 101`), "", 400, "at most 100 points"},
		{"POST", runs, asking(model, `"method": "magic"`), "", 400, "magic"},
		{"POST", runs, asking(model, `"time_limit": "soon"`), "", 400, "expected a time"},
		{"POST", runs, asking(model, `"time_limit": -1`), "", 400, "must be positive"},
		{"POST", runs, asking(model, `"time_limit": "2m"`), "", 400, "at most 1m"},
		{"POST", runs, `{"parent": "gone", ` + asking(model, "")[1:], "", 400, "parent run does not exist"},
		{"POST", runs, asking(model+strings.Repeat(" ", 2000), ""), "", 413, "limit of 2.0 kB"},
		{"POST", runs, asking(model, ""), "Origin: https://other.example", 403, "other sites"},
		{"POST", runs, asking(model, ""), "Sec-Fetch-Site: cross-site", 403, "other sites"},
		{"POST", runs, asking(model, ""), "Origin: " + p.url(), 201, ""},
		{"GET", mine, "", "Host: other.example", 403, "does not answer to"},
		{"GET", mine, "", "Host: localhost.other.example:80", 403, "does not answer to"},
		{"GET", mine, "", "Host: localhost:1", 200, ""},
		{"GET", mine, "", "Host: [::1]:1", 200, ""},
		{"GET", runs, "", "", 405, "only POST"},
		{"GET", "/api/v2", "", "", 404, `"error"`},
		{"GET", runs + "/%00", "", "", 404, "no run"},
		{"GET", mine + "?points=some", "", "", 400, "true or false"},
		{"GET", mine + "/trace?from=-1", "", "", 400, "gave out"},
		{"GET", mine + "/events", "", "Last-Event-ID: 99999", 400, "gave out"},
		{"GET", runs + "/unknown/events", "", "", 404, "no run"},
		{"POST", mine + "/cancel", "", "", 401, "needs the run's token"},
		{"DELETE", mine, "", "Authorization: Bearer " + c.ID, 403, "not this run's token"},
		{"POST", mine + "/continue", "", token, 409, "Only a stopped run"},
		{"POST", mine + "/continue", `{"time_limit": "1h"}`, token, 400, "at most 1m"},
		{"GET", "/healthz", "", "", 200, "ok"},
		{"GET", "/api/v1/openapi.yaml", "", "", 200, "openapi: 3"},
	} {
		t.Run(fmt.Sprint(s.status, " ", s.text), func(t *testing.T) {
			at := &process{t: t, base: p.url()}
			r := at.expect(at.send(s.method, s.path, s.body, s.header), s.status, s.text)
			if r.header.Get(api.VersionHeader) == "" || r.header.Get("Content-Security-Policy") == "" {
				t.Error("headers are missing from", r.header)
			}
		})
	}
}

func TestStoppingAndContinuing(t *testing.T) {
	t.Parallel()
	p := serve(t, sqlite(t))
	model, front := knapsack(1, 30)
	c := p.post(model, slowly+`, "time_limit": "1ms"`)
	v := watch(t, c, p)
	p.ends(c, run.Stopped, "time limit")
	v.wait()
	p.expect(p.control(c, "continue", `{"time_limit": "10m"}`), 204, "")
	v.resume(p)
	v.completes(p, front)

	// Of two people with the same model, one stops, and later goes on.
	quitter, stayer := p.post(endless(1), ""), p.post(endless(1), "")
	v = watch(t, quitter, p)
	v.awaitMore()
	p.expect(p.control(quitter, "cancel", ""), 204, "")
	kept := p.ends(quitter, run.Stopped, "was stopped").Points
	p.awaitPoints(stayer, len(kept)+5)
	p.expect(p.control(stayer, "cancel", ""), 204, "")
	further := p.ends(stayer, run.Stopped, "was stopped").Points
	v.wait()
	sameFront(t, v.seen(), values(kept))
	sameFront(t, values(p.get(quitter).Points), values(kept))

	p.expect(p.control(quitter, "continue", ""), 204, "")
	v.resume(p)
	eventually(t, "new points", func() bool { return len(v.seen()) > len(further) })
	sameFront(t, v.seen()[:len(further)], values(further))
	p.expect(p.control(quitter, "delete", ""), 204, "")
	if done := v.wait(); !strings.Contains(done.Message, "deleted") {
		t.Error("the stream of a deleted run ended with", done)
	}
	eventually(t, "the solver to stop", func() bool { return len(p.solvers()) == 0 })
	sameFront(t, values(p.get(stayer).Points), values(further))
}

func TestLongRunsYieldToShortOnes(t *testing.T) {
	t.Parallel()
	p := serve(t, sqlite(t), "--workers=1")
	long := p.post(endless(2), "")
	v := watch(t, long, p)
	v.awaitMore()
	for seed := range 3 {
		model, front := knapsack(seed, 12)
		watch(t, p.post(model, ""), p).completes(p, front)
	}
	v.awaitMore()
	if v.hasEnded() || !strings.Contains(p.log(), "ending=yielded") {
		t.Error("the long run did not yield and go on")
	}
}

func TestAClassSolvesOneModelOnce(t *testing.T) {
	t.Parallel()
	p := serve(t, sqlite(t))
	model, front := line(1500)
	var viewers []*viewer
	for range 20 {
		viewers = append(viewers, watch(t, p.post(model, ""), p))
	}
	for _, v := range viewers {
		v.wait()
		sameFront(t, v.seen(), front)
	}
	if turns := strings.Count(p.log(), "turn began"); turns != 1 {
		t.Errorf("the model was solved in %d turns", turns)
	}
}
