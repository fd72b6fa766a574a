package browsertest

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"paretoscope/engine/front"
	"paretoscope/engine/run"
)

func TestReplayFollowsThePaper(t *testing.T) {
	link := shared(t).start(t, example(t, "paper"), run.Options{Method: run.MethodGPBAB, Uniformity: run.Numbers{10}})
	b := open(t, link+"#view=replay")
	b.waitText("#narration", "The best z1 with z2 ≥ −28 and z3 ≥ −48 Answer z1 24, z2 9 and z3 −14")
	first := b.text(".why")
	b.press(kb.ArrowRight)
	b.waitText("#narration", "z3 ≥ −4 Answer z1 24, z2 5 and z3 −3")
	if why := b.text(".why"); why == first || !strings.Contains(why, "z3") {
		t.Errorf("the second step is explained by %q", why)
	}
	if n, _, _ := b.painted(0xc2, 0x41, 0x0c); n < 200 {
		t.Errorf("the step's bounds and point cover %d pixels", n)
	}
	b.choose("#scrub", "3")
	b.waitText("#narration", "z3 ≥ 19 Answer z1 12, z2 11 and z3 21")
	b.audit()

	b.press(" ")
	b.eventually(func() (bool, string) { return b.value("#scrub") != "3", "Space does not play" })
	b.click("#play")
	b.waitFor(`#play[aria-label="Play"]`)
	b.press(kb.Home)
	b.waitText("#step", "Step 1 of")

	b.click("#present")
	b.waitText("#join", "Only this computer can open this address")
	b.waitText("#replay-method", "GPBA-B")
	b.audit()
	if size := evaluate[float64](b, `parseFloat(getComputedStyle(document.body).fontSize)`); size < 18 {
		t.Errorf("the presentation's type is %v pixels", size)
	}
	b.press(kb.Escape)
	b.waitGone(".present")
}

func TestEveryMethodCanBeChosenAndReplayed(t *testing.T) {
	b := open(t, shared(t).url)
	b.choose("#picker", "bakery")
	b.click("#more summary")
	for method, name := range map[string]string{
		run.MethodBoxes: "Boxes", run.MethodGPBAA: "GPBA-A", run.MethodGPBAB: "GPBA-B", run.MethodGPBAC: "GPBA-C",
		run.MethodAugmecon2: "AUGMECON2", run.MethodSaugmecon: "SAUGMECON", run.MethodEpsilon: "Plain epsilon", run.MethodElastic: "Elastic",
	} {
		b.choose("#request-method", method)
		b.solveAgain()
		b.click("#tab-replay")
		b.waitText("#replay-method", name)
		if opening := b.text("#narration .pill"); opening == "Skipped" {
			t.Errorf("the replay of %s opens on %q", name, b.text("#narration"))
		}
	}
}

func TestComparingMethods(t *testing.T) {
	b := open(t, shared(t).start(t, example(t, "paper"), run.Options{Points: 5})+"#view=methods")
	b.waitEnd()
	b.click("#compare")
	finished := func(b *tab) (table string) {
		b.eventually(func() (bool, string) {
			table = b.text("#methods")
			return table != "" && !strings.Contains(table, "–"), "the comparison has gaps"
		})
		return table
	}
	table := finished(b)
	b.audit()

	links := evaluate[[]string](b, `[...document.querySelectorAll("#methods a")].map(a => a.href)`)
	values := func(r run.Result) (points [][]float64) {
		for _, p := range r.Points {
			points = append(points, p.Objectives)
		}
		return points
	}
	whole := values(result(t, links[0]).Result)
	for i, method := range []string{run.MethodGPBAA, run.MethodGPBAB, run.MethodGPBAC, run.MethodSpread} {
		r := result(t, links[i+1]).Result
		row := b.text(fmt.Sprintf("#methods tbody tr:nth-child(%d) td", i+2))
		want := fmt.Sprint(len(r.Points), front.Coverage(values(r), whole), front.Uniformity(values(r)))
		if r.Method != method || len(whole) != 335 || !strings.HasPrefix(row, want+" ") {
			t.Errorf("the row of %s is %q by %s, want %q", method, row, r.Method, want)
		}
	}

	b.visit(b.waitAddress(links[4][strings.LastIndex(links[4], "/")+1:]))
	if again := finished(b); again != table {
		t.Errorf("the link shows %q, want %q", again, table)
	}
}

// dented has the supported points (0, 9), (7, 7) and (9, 0), and (2, 8) in a dent.
const dented = `maximize a: 7 q + 9 r + 2 s
maximize b: 9 p + 7 q + 8 s
st
 p + q + r + s = 1
binary
 p q r s`

func TestReplayShowsWhatWeightsMiss(t *testing.T) {
	// On several threads, any of the sums may be the last step.
	b := open(t, shared(t).start(t, dented, run.Options{Method: run.MethodSupported, Threads: 1})+"#view=replay")
	b.waitFor("#reveal")
	const faded = 0xd5dae4
	hidden, _, _ := b.painted(faded>>16, faded>>8&0xff, faded&0xff)
	b.click("#reveal")
	if revealed, _, _ := b.painted(faded>>16, faded>>8&0xff, faded&0xff); revealed < hidden+30 {
		t.Errorf("the points ahead cover %d pixels when hidden, and %d when shown", hidden, revealed)
	}
	b.click("#find-missed")
	b.waitText("#missed", "These sums miss 1 point")
	b.press(kb.End)
	b.waitText("#narration", "× a + ")
	b.audit()
}

// inClassroom starts a server that Chromium reaches as it would on a local network.
func inClassroom(t *testing.T) (home string) {
	t.Helper()
	address := freeAddress(t)
	home = "http://" + strings.Replace(address, "127.0.0.1", classroom, 1)
	serve(t, t.TempDir(), "--addr", address, "--public-url", home)
	return home
}

func TestTheAudienceFollowsThePresenter(t *testing.T) {
	home := inClassroom(t)
	teacher := open(t, home)
	teacher.click(`[data-arg="bakery"]`)
	teacher.waitEnd()
	teacher.click("#present")
	teacher.waitFor("#join .qr")
	teacher.click("#tab-replay")
	teacher.audit()

	student := open(t, teacher.text("#join .address"))
	student.waitText("#step", "Step 1 of")
	teacher.click(`[data-click="step-by"][data-arg="1"]`)
	student.waitText("#step", "Step 2 of")
	student.audit()

	student.click("#tab-table")
	student.waitText("#audience", "on your own")
	teacher.click(`[data-click="step-by"][data-arg="1"]`)
	student.click("#follow")
	student.waitText("#step", "Step 3 of")

	teacher.press(kb.Escape)
	teacher.choose("#picker", "paper")
	teacher.solveAgain()
	teacher.click("#present")
	student.waitText("h1", "The paper's worked example")
}
