package browsertest

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"paretoscope/engine/run"
)

func TestSolveWatchAndShare(t *testing.T) {
	b := open(t, shared(t).url)
	if b.editorText() != example(t, "portfolio") {
		t.Fatalf("the editor opens with %q", b.editorText())
	}
	b.audit()

	// On its own the example is solved before a frame is drawn. HiGHS takes longer.
	b.click("#more summary")
	b.choose("#request-solver", run.SolverHiGHS)
	evaluate[bool](b, `new MutationObserver(() => {
		const running = document.querySelector('[data-status="running"]')?.innerText ?? "";
		window.seenLive ||= /^Solving\s+[1-9]/.test(running) && !!document.querySelector("#chart canvas") && !!document.querySelector("progress");
	}).observe(document.body, {subtree: true, childList: true, characterData: true}) ?? true`)
	b.click("#start")
	b.waitEnd()
	if !evaluate[bool](b, `window.seenLive`) {
		t.Error("no point was on the chart before the run ended")
	}
	link := b.waitAddress("/r/")
	whole := fmt.Sprintf("Whole front %d points", len(result(t, link).Points))
	b.waitText("#status", whole)

	b.click("#copy-link")
	b.waitText("#notice", "Copied")
	if copied := evaluate[string](b, `navigator.clipboard.readText()`); copied != link {
		t.Errorf("copied %q, want %q", copied, link)
	}
	other := open(t, link)
	other.waitText("#status", whole)
	other.waitText("h1", "A town's project portfolio")
}

func TestClickingAPointShowsItsSolution(t *testing.T) {
	const model = "max a: x\nmax b: y\nst\n room: x + y <= 2\n spare: x <= 5\nint x y"
	b := open(t, shared(t).start(t, model, run.Options{}))
	b.waitEnd()
	_, x, y := b.painted(0x24, 0x57, 0xd6) // the middle one of three points
	b.do(chromedp.MouseEvent(chromedp.MouseMoved, x, y))
	b.waitText(".tip", "a 1 b 1")
	b.do(chromedp.MouseClickXY(x, y))
	b.waitText("#variables", "x 1 y 1")
	b.waitText("#constraints", "roombinds 2 ≤ 2 spare 1 ≤ 5")
}

// startLongRun has the page generate a model that HiGHS needs minutes for.
func (b *tab) startLongRun(instance string) (link string) {
	b.t.Helper()
	b.click(`[data-arg="random"]`)
	b.choose("#random-class", "kp-p3-n100")
	b.fill("#random-instance", instance)
	b.click("#generate")
	b.waitText("#reading", "3 objectives, 100 binary variables, 1 constraint")
	if !evaluate[bool](b, `document.getElementById("more").open`) {
		b.click("#more summary")
	}
	b.choose("#request-solver", run.SolverHiGHS)
	b.click("#solve")
	return b.waitAddress("/r/")
}

func TestStopContinueAndDelete(t *testing.T) {
	b := open(t, shared(t).url)
	link := b.startLongRun("1")
	b.waitFor("#chart canvas")

	other := open(t, link).expectFailedRequests()
	other.waitFor("#chart canvas")
	other.waitText("#status", "Solving")
	if other.count("#stop") != 0 {
		t.Error("a viewer is offered Stop")
	}

	stop := func() int {
		b.click("#stop")
		b.waitEnd()
		n := len(result(t, link).Points)
		b.waitText("#status", fmt.Sprintf("Stopped early %d point", n))
		return n
	}
	before := stop()
	other.waitText("#status", "Stopped early")
	b.click("#continue")
	b.waitText("#status", "Solving")
	b.eventually(func() (bool, string) { return len(result(t, link).Points) > before, "no further point came" })
	stop()

	b.click(`[data-arg="library"]`)
	b.click(`#my-runs [data-click="ask-delete"]`)
	b.click("#delete")
	b.waitFor("#welcome")
	other.reload()
	other.waitText("h1", "No run has this link")
}

func TestEndingsWithoutPointsSayWhy(t *testing.T) {
	b := newTab(t)
	for model, want := range map[string]struct{ status, advice string }{
		"max a: x\nmax b: y\nst\n x + y <= 1\n x + y >= 2\nint x y": {"No solution", "Raise constraint 1 from 1 to 2"},
		"max gain: x\nmax b: y\nst\n y <= 1\nint x y":               {"gain", "Give it a bound"},
	} {
		b.visit(shared(t).start(t, model, run.Options{}))
		b.waitText("#panel", want.advice)
		if got := b.text("#status"); !strings.Contains(got, want.status) {
			t.Errorf("the status is %q, without %q", got, want.status)
		}
	}
}
