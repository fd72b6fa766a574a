package browsertest

import (
	"bufio"
	"bytes"
	"encoding/json"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"paretoscope/engine/run"
	"paretoscope/internal/test/fixture"
	"paretoscope/server/api"
	"paretoscope/web/examples"
)

// afterAll holds what ends the processes that the tests share.
var afterAll []func()

func TestMain(m *testing.M) {
	m.Run()
	for _, end := range afterAll {
		end()
	}
}

func lacking(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("CI") != "" {
		t.Fatal(what)
	}
	t.Skip("skipped: " + what)
}

// A server is a running `paretoscope serve`.
type server struct {
	url  string
	stop func()
}

func binary(t testing.TB) string {
	t.Helper()
	path := filepath.Join(fixture.Root(t), "bin", "paretoscope")
	if _, err := os.Stat(path); err != nil {
		lacking(t, "there is no bin/paretoscope; run make build")
	}
	return path
}

func launch(t testing.TB, data string, flags ...string) server {
	t.Helper()
	cmd := exec.Command(binary(t), append([]string{"serve", "--addr", "127.0.0.1:0", "--data", data, "--log-level", "error"}, flags...)...)
	cmd.Stderr = os.Stderr
	out, err := cmd.StdoutPipe()
	must(t, err)
	must(t, cmd.Start())
	stop := sync.OnceFunc(func() {
		_ = cmd.Process.Signal(os.Interrupt)
		_ = cmd.Wait()
	})
	line, _ := bufio.NewReader(out).ReadString('\n')
	url, ok := strings.CutPrefix(strings.TrimSpace(line), "Paretoscope is at ")
	if !ok {
		stop()
		t.Fatalf("the server said %q", line)
	}
	return server{strings.TrimSuffix(url, "/"), stop}
}

// serve starts a server for one test.
func serve(t testing.TB, data string, flags ...string) server {
	t.Helper()
	s := launch(t, data, flags...)
	t.Cleanup(s.stop)
	return s
}

var sharedServer server

// shared returns the server of the tests that need none of their own.
func shared(t testing.TB) server {
	t.Helper()
	if sharedServer.url == "" {
		binary(t)
		data, err := os.MkdirTemp("", "paretoscope-test")
		must(t, err)
		sharedServer = launch(t, data)
		afterAll = append(afterAll, sharedServer.stop, func() { _ = os.RemoveAll(data) })
	}
	return sharedServer
}

// start starts a run as someone else would, and returns its link.
func (s server) start(t testing.TB, model string, options run.Options) string {
	t.Helper()
	body, err := json.Marshal(api.NewRun{Model: model, Options: options})
	must(t, err)
	response, err := http.Post(s.url+"/api/v1/runs", "application/json", bytes.NewReader(body))
	must(t, err)
	defer response.Body.Close()
	var created api.Created
	if err := json.NewDecoder(response.Body).Decode(&created); err != nil || created.ID == "" {
		t.Fatalf("starting a run: %s, %v", response.Status, err)
	}
	return s.url + "/r/" + created.ID
}

// result returns what the API says of the run at a link.
func result(t testing.TB, link string) api.Run {
	t.Helper()
	link, _, _ = strings.Cut(link, "#")
	response, err := http.Get(strings.Replace(link, "/r/", "/api/v1/runs/", 1))
	must(t, err)
	defer response.Body.Close()
	var r api.Run
	must(t, json.NewDecoder(response.Body).Decode(&r))
	return r
}

func example(t testing.TB, slug string) string {
	t.Helper()
	for _, e := range examples.All() {
		if e.Slug == slug {
			return e.Text
		}
	}
	t.Fatalf("no example %q", slug)
	return ""
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
