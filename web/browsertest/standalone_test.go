package browsertest

import (
	"bytes"
	"html"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/chromedp"

	"paretoscope/engine"
	"paretoscope/engine/format"
	"paretoscope/engine/run"
	"paretoscope/web"
)

// offline opens a file from disk, in a tab whose network is off.
func offline(t *testing.T, file []byte) *tab {
	t.Helper()
	b := newTab(t)
	_, err := chromedp.Call(b.ctx, network.EmulateNetworkConditionsByRule, network.EmulateNetworkConditionsByRuleParams{
		MatchedNetworkConditions: []*network.Conditions{{Offline: true, DownloadThroughput: -1, UploadThroughput: -1}}})
	must(t, err)
	b.do(chromedp.Navigate("file://" + saveFiles(t, "result.html", string(file))[0]))
	return b
}

func (b *tab) exportPage() []byte {
	b.t.Helper()
	b.click(`[data-arg="export"]`)
	b.click(`dialog [data-click="export-page"]`)
	return b.downloaded("html")
}

// standaloneFile solves a model, and writes its file as the command line does.
func standaloneFile(t *testing.T, text string) []byte {
	t.Helper()
	reading, err := format.Read([]byte(text), format.Options{})
	must(t, err)
	options := run.Options{Trace: true, Threads: 1}
	solved, err := engine.Solve(t.Context(), reading.Model, options, nil)
	must(t, err)
	var file bytes.Buffer
	must(t, web.WriteStandalone(&file, &run.Record{Result: *solved, Model: text, Options: options}, ""))
	return file.Bytes()
}

func TestAnExportedPageOpensFromDisk(t *testing.T) {
	const title = `</script> </title><img src=x onerror="alert(1)">`
	s := serve(t, t.TempDir())
	link := s.start(t, strings.Replace(picnic, "A picnic", title, 1), run.Options{
		Data: run.Files{{Name: "menu.csv", Text: picnicMenu}}, Set: run.Parameters{"room": "2"}})
	online := open(t, link+"#view=table&range1=4,&pin=13,7").expectFailedRequests()
	online.waitEnd()
	file := online.exportPage()
	s.stop()
	if id := link[strings.LastIndex(link, "/")+1:]; bytes.Contains(file, []byte(id)) {
		t.Error("the file gives away the run's link")
	}

	b := offline(t, file)
	b.waitEnd()
	b.waitText("h1", title)
	b.waitText("#selected", "5 of 6")
	b.waitText("#tab-pins", "1")
	if n := b.count(`img, #copy-link, #tab-methods, [data-arg="share"], [data-arg="library"], [data-click="edit-copy"]`); n > 0 {
		t.Errorf("the file shows %d things that it should not", n)
	}
	b.click(`[data-click="toggle-model"]`)
	b.click(`#files [data-arg="menu.csv"]`)
	b.waitText("#data", "<i>Tea</i>")
	b.click("#tab-replay")
	b.waitText("#step", "Step 1 of")
	b.audit()
	if csv := string(b.export("csv")); !strings.Contains(csv, "Cake") {
		t.Errorf("the export lacks the model's variables:\n%s", csv)
	}

	again := offline(t, b.exportPage())
	again.waitText("#step", "Step 1 of")
}

func TestAThousandPointsFitInANotebook(t *testing.T) {
	binary(t) // so the page is built
	const model = "var x{1..2} integer >= 0; maximize a: x[1]; maximize b: x[2]; s.t. room: x[1] + x[2] <= 999;"
	file := standaloneFile(t, model)
	t.Logf("the file has %d bytes", len(file))
	if len(file) >= 5e6 {
		t.Error("that is over 5 MB")
	}
	b := offline(t, []byte(`<iframe width="1200" height="700" srcdoc="`+html.EscapeString(string(file))+`"></iframe>`))
	inFrame := func(script, complaint string) {
		b.eventually(func() (bool, string) {
			return evaluate[bool](b, `(page => !!(`+script+`))(document.querySelector("iframe").contentDocument)`), complaint
		})
	}
	inFrame(`page.querySelector("#measures[data-measured]") && page.querySelector("#chart canvas")`, "the frame shows no chart")
	inFrame(`page.querySelector("#status").innerText.includes("1,000 points")`, "the frame lacks the points")
	inFrame(`(page.querySelector("#tab-table").click(), page.querySelector("#panel table"))`, "the frame shows no table")
	inFrame(`page.querySelector("#panel").textContent.includes("x[2]")`, "the frame has not read the model")
}
