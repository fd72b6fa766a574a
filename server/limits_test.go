package server

import (
	"net/http"
	"strings"
	"testing"

	"paretoscope/engine/run"
	"paretoscope/server/api"
)

func TestLimitsOnARun(t *testing.T) {
	t.Parallel()
	model, _ := line(200)
	for _, s := range []struct {
		flag, model string
		status      run.Status
		text        string
		points      int // -1 for any number
	}{
		{"--max-points=200", model, run.Complete, "", 200},
		{"--max-points=199", model, run.Stopped, "limit of 199 points", 199},
		{"--max-run-size=10kB", model, run.Stopped, "limit of 10 kB stored", -1},
		{"--max-storage=10kB", model, run.Stopped, "storage of 10 kB is full", -1},
		{"--max-run-time=100ms", barren(), run.Stopped, "time limit", 0},
		{"--max-memory=150MB", manyObjectives(1, 10, 30), run.Stopped, "memory", -1},
		{"--max-memory=1MB", barren(), run.Failed, "limit of 1.0 MB of memory", 0},
	} {
		t.Run(s.flag, func(t *testing.T) {
			p := serve(t, sqlite(t), s.flag)
			if r := p.ends(p.post(s.model, ""), s.status, s.text); s.points >= 0 && len(r.Points) != s.points {
				t.Errorf("got %d points, want %d", len(r.Points), s.points)
			}
		})
	}
}

func TestLimitsOnAServer(t *testing.T) {
	t.Parallel()
	// No worker takes from this queue, so that it holds still.
	p := serve(t, postgres(t), "--workers=0", "--max-queue=2", "--max-streams=1", "--max-storage=100kB")
	first, second := p.post(endless(1), ""), p.post(endless(2), "")
	if r := p.get(second); r.Status != run.Queued || r.Position != 2 {
		t.Errorf("the second run is %s, in place %d", r.Status, r.Position)
	}
	p.expect(p.send("POST", runs, asking(endless(3), "")), 429, "queue is full")
	p.post(endless(2), "") // a twin takes no place

	stream, err := client.Get(p.url() + runs + "/" + second.ID + "/events")
	check(t, err)
	defer stream.Body.Close()
	p.expect(p.send("GET", runs+"/"+first.ID+"/events", ""), 429, "limit of 1 open streams")
	p.expect(p.control(first, "cancel", ""), 204, "")
	for said := ""; !strings.Contains(said, `"status":"queued","position":1`); {
		more := make([]byte, 4096)
		n, err := stream.Body.Read(more)
		check(t, err)
		said += string(more[:n])
	}
	p.expect(p.send("POST", runs, asking(endless(3)+strings.Repeat(" ", 100_000), "")), 507, "storage of 100 kB is full")
}

func TestRatesAreByAddress(t *testing.T) {
	t.Parallel()
	direct := serve(t, sqlite(t), "--max-starts=1")
	direct.expect(direct.send("POST", runs, ""), 400, "")
	refused := direct.expect(direct.send("POST", runs, "", "X-Forwarded-For: 127.0.0.9"), 429, "1 new runs a minute")
	if refused.header.Get("Retry-After") == "" {
		t.Error("the refusal does not say when to try again")
	}

	proxied := serve(t, sqlite(t), "--max-requests=1", "--trusted-proxy=127.0.0.1")
	for _, s := range []struct {
		chain  string
		status int
	}{{"127.0.0.8", 404}, {"127.0.0.8", 429}, {"127.0.0.9", 404}, {"127.0.0.7, 127.0.0.9", 429}} {
		proxied.expect(proxied.send("GET", runs+"/none", "", "X-Forwarded-For: "+s.chain), s.status, "")
	}
}

func TestRetention(t *testing.T) {
	t.Parallel()
	p := serve(t, sqlite(t), "--retention=1ms")
	model, _ := line(2)
	c := p.post(model, "")
	eventually(t, "the run to expire", func() bool { return p.send("GET", runs+"/"+c.ID, "").status == http.StatusNotFound })
}

func TestAKeyAndAPrefix(t *testing.T) {
	t.Parallel()
	p := serve(t, sqlite(t), "--key=sesame", "--public-url=https://school.example/pareto/")
	model, front := line(3)
	body := asking(model, "")
	p.expect(p.send("POST", runs, body), 401, "needs its key")
	p.expect(p.send("POST", runs, body, api.KeyHeader+": sesam"), 401, "needs its key")
	c := decode[api.Created](p, p.send("POST", "/pareto"+runs, body, api.KeyHeader+": sesame", "Origin: https://school.example"), 201)
	if c.URL != "https://school.example/pareto/r/"+c.ID {
		t.Error("the link is", c.URL)
	}
	watch(t, c, p).completes(p, front)
	for _, path := range []string{"/pareto/r/" + c.ID, "/r/" + c.ID} {
		p.expect(p.send("GET", path, "", "Host: school.example"), 200, c.URL)
	}
	p.expect(p.send("GET", "/pareto", ""), 200, "https://school.example/pareto/")
	if strings.Contains(p.log(), "sesam") {
		t.Error("the key was logged")
	}
}

func TestBadFlags(t *testing.T) {
	t.Parallel()
	for flag, text := range map[string]string{
		"--addr=8080":              "a host and a port",
		"--max-memory=lots":        "a size such as",
		"--max-queue=-1":           "0 or more",
		"--retention=30":           "a time such as",
		"--public-url=school.test": "an address such as",
		"--trusted-proxy=nginx":    "a range such as",
		"--workers=0":              "nothing would solve",
	} {
		cmd := command("serve", "--addr=127.0.0.1:0", sqlite(t), flag)
		if said, _ := cmd.CombinedOutput(); cmd.ProcessState.ExitCode() != 2 || !strings.Contains(string(said), text) {
			t.Errorf("%s gave %v: %s", flag, cmd.ProcessState, said)
		}
	}
}
