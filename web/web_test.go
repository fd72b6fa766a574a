package web

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"testing/fstest"

	"paretoscope/engine/model"
	"paretoscope/engine/run"
)

func TestAssetsComeInACodingThatTheClientTakes(t *testing.T) {
	var zipped bytes.Buffer
	w := gzip.NewWriter(&zipped)
	if _, err := w.Write([]byte("plain")); err != nil || w.Close() != nil {
		t.Fatal(err)
	}
	handler := assets{fstest.MapFS{"built/app.wasm.gz": {Data: zipped.Bytes()}, "built/app.wasm.br": {Data: []byte("brotli")}}}
	get := func(path, accept string) *httptest.ResponseRecorder {
		request, response := httptest.NewRequest(http.MethodGet, path, nil), httptest.NewRecorder()
		request.Header.Set("Accept-Encoding", accept)
		handler.ServeHTTP(response, request)
		return response
	}

	for accept, want := range map[string][2]string{
		"gzip, deflate, br": {"br", "brotli"},
		"br; q=0, gzip":     {"gzip", zipped.String()},
		"":                  {"", "plain"},
	} {
		response := get("/"+assetPath("app.wasm"), accept)
		header := response.Header()
		if got := [2]string{header.Get("Content-Encoding"), response.Body.String()}; got != want {
			t.Errorf("accepting %q gets %q, want %q", accept, got, want)
		}
		if header.Get("Content-Type") != "application/wasm" || !strings.Contains(header.Get("Cache-Control"), "immutable") {
			t.Errorf("the headers are %v", header)
		}
	}
	for _, path := range []string{"/assets/older/app.wasm", "/" + assetPath("none.js"), "/" + assetPath("../built/app.wasm")} {
		if response := get(path, "br"); response.Code != http.StatusNotFound || response.Header().Get("Cache-Control") != "" {
			t.Errorf("%s answers %d, %v", path, response.Code, response.Header())
		}
	}
}

func TestTheModuleIsUnderThreeMegabytes(t *testing.T) {
	module, err := embedded.ReadFile("built/app.wasm.br")
	if err != nil {
		t.Skip("skipped: the page is not built; run make build")
	}
	if len(module) >= 3e6 {
		t.Errorf("compressed, it has %d bytes", len(module))
	}
}

func TestAPageDescribesItsRunForLinkPreviews(t *testing.T) {
	var html strings.Builder
	err := WritePage(&html, Page{Base: "/class", URL: "https://example.org/class/r/abc", Points: 1335, Run: &run.Record{
		Model: "# Plans <script>\nmax …",
		Result: run.Result{Status: run.Complete, Objectives: []run.Objective{
			{Name: "profit", Sense: model.Maximize}, {Name: `"><img>`, Sense: model.Minimize},
		}},
	}})
	if err != nil {
		t.Fatal(err)
	}
	const summary = "Maximise profit and minimise &#34;&gt;&lt;img&gt;. Whole front. 1,335 points: every best trade-off."
	next := "Run make"
	if isBuilt() {
		next = `src="/class/assets/` + Version() + `/app.js"`
	}
	for _, want := range []string{
		"<title>Plans &lt;script&gt; · Paretoscope</title>",
		`property="og:description" content="` + summary + `"`,
		`property="og:url" content="https://example.org/class/r/abc"`,
		"<p>" + summary + "</p>",
		next,
	} {
		if !strings.Contains(html.String(), want) {
			t.Errorf("the page lacks %s:\n%s", want, html.String())
		}
	}
}

func TestTheManifestHoldsNoAbsoluteAddress(t *testing.T) {
	response := httptest.NewRecorder()
	Manifest().ServeHTTP(response, httptest.NewRequest(http.MethodGet, "/manifest.webmanifest", nil))
	var manifest struct {
		Start string `json:"start_url"`
		Icons []struct{ Src string }
	}
	if err := json.Unmarshal(response.Body.Bytes(), &manifest); err != nil || manifest.Start != "./" || manifest.Icons[0].Src != assetPath("icon.svg") {
		t.Errorf("%v: %s", err, response.Body)
	}
}
