package browsertest

import (
	"fmt"
	"io"
	"net/http"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"paretoscope/engine/run"
	"paretoscope/server/api"
)

// report gives a figure, and says so if it is over its target. Failing would
// hide the other figures.
func report(b *testing.B, figure, target float64, unit string) {
	b.Helper()
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(figure, unit)
	if figure > target {
		b.Logf("MISSED: %.3g %s is over the target of %v", figure, unit, target)
	}
}

func BenchmarkModuleSize(b *testing.B) {
	fetch := func(path, coding string) (header http.Header, size int64) {
		request, err := http.NewRequest(http.MethodGet, shared(b).url+path, nil)
		must(b, err)
		request.Header.Set("Accept-Encoding", coding)
		response, err := http.DefaultClient.Do(request)
		must(b, err)
		defer response.Body.Close()
		size, err = io.Copy(io.Discard, response.Body)
		if err != nil || response.StatusCode != http.StatusOK {
			b.Fatal(path, response.Status, err)
		}
		return response.Header, size
	}
	header, _ := fetch("/", "")
	megabytes := func(coding string) float64 {
		_, size := fetch("/assets/"+header.Get(api.VersionHeader)+"/app.wasm", coding)
		return float64(size) / 1e6
	}
	report(b, megabytes("br"), 3, "MB-br")
	b.ReportMetric(megabytes("gzip"), "MB-gzip")
}

// largeModel has a front of 20,100 points, and each has some 25 variables that
// are not zero, like a knapsack of 50 items.
func largeModel() string {
	var items []string
	for i := range 22 {
		items = append(items, fmt.Sprint("item", i))
	}
	return "max a: 97 x + 13 y\nmax b: 89 y + 31 z\nmin c: -17 x - 101 z\nst\n x + y + z = 199\n" +
		"bounds\n " + strings.Join(items, " = 1\n ") + " = 1\nint\n x y z " + strings.Join(items, " ")
}

// watchFrames records the longest wait between two frames in window.longest.
const watchFrames = `{
	window.longest = 0;
	let last = performance.now();
	const frame = () => {
		const now = performance.now();
		window.longest = Math.max(window.longest, now - last);
		last = now;
		requestAnimationFrame(frame);
	};
	requestAnimationFrame(frame) > 0;
}`

// watchRedraws records, in window.redraws, the time from each move of the
// pointer until the frame that answers it has been painted.
const watchRedraws = `{
	window.redraws = [];
	addEventListener("pointermove", ({timeStamp}) =>
		requestAnimationFrame(() => setTimeout(() => window.redraws.push(performance.now() - timeStamp))));
	true;
}`

func BenchmarkLargeFront(b *testing.B) {
	page := open(b, shared(b).url)
	page.write(largeModel())
	page.waitText("#reading", "25 integer variables")
	evaluate[bool](page, watchFrames)
	longestFrame := func() float64 {
		page.settle()
		// Asking the page for its text would itself cost frames.
		page.eventually(func() (bool, string) {
			return evaluate[bool](page, `new Promise(done => setTimeout(() =>
				done(document.querySelector("#measures[data-measured]") != null), 250))`), "the run does not end"
		})
		page.waitText("#status", "Whole front 20,100 points")
		return evaluate[float64](page, `[window.longest, window.longest = 0][0]`)
	}
	page.click("#solve")
	report(b, longestFrame(), 200, "ms-longest-frame-live")

	// A late viewer gets all the points at once.
	page.click(".brand")
	evaluate[bool](page, `history.back() ?? true`)
	report(b, longestFrame(), 200, "ms-longest-frame-late")

	evaluate[bool](page, watchRedraws)
	for _, name := range []string{"scatter", "parallel", "3d"} {
		page.click("#tab-" + name)
		chart := page.place("#chart")
		if layers := page.count("#chart canvas"); layers != 1 {
			b.Errorf("the %s chart has %d canvases, so its points may hide the brush", name, layers)
		}
		x, y := chart.at(0.15, 0.2)
		page.mouse(chromedp.MousePressed, x, y)
		evaluate[bool](page, `!(window.redraws.length = 0)`)
		for i := range 20 {
			x, y = chart.at(0.2+0.035*float64(i), 0.25+0.03*float64(i))
			page.mouse(chromedp.MouseMoved, x, y)
			page.settle()
		}
		times := evaluate[[]float64](page, `window.redraws`)
		page.mouse(chromedp.MouseReleased, x, y)
		page.waitAddress(map[bool]string{true: "turn=", false: "range1="}[name == "3d"])
		slices.Sort(times)
		b.ReportMetric(times[len(times)/2], "ms-median-drag-"+name)
		report(b, times[len(times)-1], 100, "ms-slowest-drag-"+name)
		page.press(kb.Escape) // clears the selection
	}
}

// BenchmarkFirstPoints times both from the click on Solve.
func BenchmarkFirstPoints(b *testing.B) {
	model, err := exec.Command(binary(b), "generate", "kp-p3-n100").Output()
	must(b, err)
	page := open(b, shared(b).url)
	page.write(string(model))
	page.waitText("#reading", "100 binary variables")
	evaluate[bool](page, `{
		addEventListener("click", ({timeStamp}) => { window.clicked = timeStamp; });
		window.times = new Promise(done => {
			let first;
			const frame = () => {
				const points = Number(document.querySelector("#measures dd")?.textContent.replaceAll(",", ""));
				if (points >= 10) first ??= performance.now() - clicked;
				if (document.querySelector('[data-status="complete"]')) done([first, performance.now() - clicked]);
				else setTimeout(() => requestAnimationFrame(frame), first ? 50 : 0);
			};
			frame();
		});
		true;
	}`)
	page.click("#solve")
	times := evaluate[[2]float64](page, `window.times`)
	if r := result(b, page.waitAddress("/r/")); r.Status != run.Complete {
		b.Fatal(r.Status, r.Message)
	}
	b.ReportMetric(times[0], "ms-first-10-points")
	b.ReportMetric(times[1], "ms-whole-run")
	report(b, 100*times[0]/times[1], 5, "%-of-the-run")
}
