package browsertest

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"testing"

	"paretoscope/engine/run"
	"paretoscope/server/api"
)

// hangUp, sent as an event, breaks a scripted run's connection.
const hangUp = "hang up"

// scripted serves a run that never ends, and whose events come from the test.
// All else is the shared server's.
func scripted(t *testing.T, model string) (link string, send func(event string, data any)) {
	t.Helper()
	link = shared(t).start(t, model, run.Options{})
	described := result(t, link)
	described.Result = run.Result{Status: run.Running, Objectives: described.Objectives}
	target, err := url.Parse(shared(t).url)
	must(t, err)
	events, routes := make(chan string, 100), http.NewServeMux()
	routes.Handle("/", httputil.NewSingleHostReverseProxy(target))
	routes.HandleFunc("GET /api/v1/runs/"+described.ID, func(w http.ResponseWriter, _ *http.Request) { _ = json.NewEncoder(w).Encode(described) })
	routes.HandleFunc("GET /api/v1/runs/"+described.ID+"/events", func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Type", "text/event-stream")
		for http.NewResponseController(w).Flush() == nil {
			select {
			case event := <-events:
				if event == hangUp {
					return
				}
				fmt.Fprint(w, event)
			case <-r.Context().Done():
				return
			}
		}
	})
	front := httptest.NewServer(routes)
	t.Cleanup(front.Close)
	return front.URL + "/r/" + described.ID, func(event string, data any) {
		if event == hangUp {
			events <- hangUp
			return
		}
		text, err := json.Marshal(data)
		must(t, err)
		events <- fmt.Sprintf("event: %s\ndata: %s\n\n", event, text)
	}
}

// The page is still reading the burst when the connection breaks.
func TestEventsFromBeforeABreakDoNotHideIt(t *testing.T) {
	link, send := scripted(t, shelves)
	b := open(t, link).expectFailedRequests()
	b.waitText("#status", "Solving")
	for burst := range 40 {
		points := make([]run.Point, 200)
		for i := range points {
			n := float64(burst*len(points) + i)
			points[i].Objectives = []float64{n, n}
		}
		send(api.EventPoints, api.Points{Points: points})
	}
	send(hangUp, nil)
	b.waitText("#measures", "Points 8,000")
	b.waitText("#status", "Connection lost")

	send(api.EventProgress, api.Progress{Status: run.Running})
	b.waitText("#status", "Solving")
}
