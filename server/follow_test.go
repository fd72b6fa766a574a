package server

import (
	"bufio"
	"encoding/json"
	"strings"
	"testing"

	"paretoscope/engine/run"
	"paretoscope/server/api"
)

func TestPollingGetsEachPointOnceAndHoldsNoStream(t *testing.T) {
	t.Parallel()
	p := serve(t, sqlite(t), "--max-streams=1")
	c := p.post(endless(1), "")
	held, err := client.Get(p.url() + runs + "/" + c.ID + "/events")
	check(t, err)
	defer held.Body.Close()

	v := &viewer{t: t, run: c.ID, query: "?wait=false"}
	polls := 0
	eventually(t, "three polls with news", func() bool {
		before := len(v.seen())
		v.read(t.Context(), p.url()) // it returns, although the run goes on for hours
		polls += min(len(v.seen())-before, 1)
		return polls == 3
	})
	p.expect(p.control(c, "cancel", ""), 204, "")
	v.resume(p)
	v.wait()
	v.agrees(p.get(c))
	p.expect(p.send("GET", runs+"/"+c.ID+"/events?wait=no", ""), 400, "wait must be true or false")
}

func TestFollowersOnAnotherServerGetThePresentersView(t *testing.T) {
	t.Parallel()
	store := postgres(t)
	presenter, other := serve(t, store), serve(t, store, "--workers=0")
	model, _ := line(3)
	c, next := presenter.post(model, ""), presenter.post(model, `"points": 2`)
	presenter.ends(c, run.Complete, "")
	path, token := runs+"/"+c.ID+"/view", "Authorization: Bearer "+c.Token

	stream, err := client.Get(other.url() + path + "/events")
	check(t, err)
	defer stream.Body.Close()
	lines := bufio.NewScanner(stream.Body)
	receive := func() (view api.View) {
		for lines.Scan() {
			if data, ok := strings.CutPrefix(lines.Text(), "data: "); ok {
				check(t, json.Unmarshal([]byte(data), &view))
				return view
			}
		}
		t.Fatal("the stream ended")
		return view
	}
	if first := receive(); first != (api.View{}) {
		t.Error("before any was set, the view is", first)
	}
	for _, view := range []api.View{{Fragment: "x=0&note=é\n\ndata: <b>"}, {Fragment: "x=1", Run: next.ID}, {}} {
		body, err := json.Marshal(view)
		check(t, err)
		presenter.expect(presenter.send("PUT", path, string(body), token), 204, "")
		if streamed, read := receive(), decode[api.View](other, other.send("GET", path, ""), 200); streamed != view || read != view {
			t.Errorf("got %+v and %+v, want %+v", streamed, read, view)
		}
	}
	other.expect(other.send("GET", path+"/events?wait=false", ""), 200, "event: view")

	other.expect(other.send("PUT", path, `{}`), 401, "token")
	other.expect(other.send("PUT", path, `{}`, "Authorization: Bearer "+next.Token), 403, "not this run's token")
	other.expect(other.send("PUT", path, `{"run": "../x"}`, token), 400, "does not exist")
	other.expect(other.send("PUT", path, `{"fragment": "`+strings.Repeat("x", 16_001)+`"}`, token), 413, "limit of 16 kB")
	other.expect(other.send("POST", path, ""), 405, "GET or PUT")
}

func TestARunOfAChangedModelHasAParent(t *testing.T) {
	t.Parallel()
	p := serve(t, sqlite(t))
	before, _ := line(3)
	after, front := line(4)
	parent := p.post(before, "")
	c := decode[api.Created](p, p.send("POST", runs, `{"parent": "`+parent.ID+`", `+asking(after, "")[1:]), 201)
	watch(t, c, p).completes(p, front)
	if r := decode[api.Run](p, p.send("GET", runs+"/"+c.ID+"?points=false", ""), 200); r.Parent != parent.ID || r.PointCount != 4 || r.Points != nil {
		t.Errorf("got %+v", r)
	}
}
