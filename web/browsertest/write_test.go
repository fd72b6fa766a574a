package browsertest

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"paretoscope/engine/run"
)

const shelves = `# Shelves
maximize books: 3 wide + narrow
minimize cost: 5 wide + 2 narrow
subject to
  wall: 2 wide + narrow <= 6
integer
  wide narrow
`

func (b *tab) inEditor(selector string) string {
	b.t.Helper()
	return evaluate[string](b, `[...glue.editor.element.shadowRoot.querySelectorAll(%s)].map(e => e.textContent).join("|")`, selector)
}

func TestWriting(t *testing.T) {
	b := open(t, shared(t).url)
	b.write(strings.Replace(shelves, "<= 6", "<= <= 6", 1))
	b.waitText("#reading", "Line 5:")
	if underlined := b.inEditor(".cm-lintRange-error"); underlined != "<=" {
		t.Errorf("%q is underlined", underlined)
	}
	b.press(kb.Enter, chromedp.ModifierCtrl)
	b.waitText("#refusal", "The model has a mistake")
	b.audit()

	b.write(shelves)
	b.waitText("#reading", "2 objectives, 2 integer variables, 1 constraint")
	if underlined := b.inEditor(".cm-lintRange-error"); underlined != "" {
		t.Errorf("%q is still underlined", underlined)
	}
	b.waitGone("#refusal")
	if coloured := b.inEditor(".cm-line span"); !strings.Contains(coloured, "# Shelves|maximize|books|") {
		t.Errorf("the coloured words are %q", coloured)
	}
	b.press(kb.Enter, chromedp.ModifierCtrl)
	b.waitEnd()
	b.waitText("h1", "Shelves")
	b.click("#chart")
	b.press(kb.End)
	b.press("p")
	pinned := b.waitAddress("pin=")

	// An example does not replace the draft, and both outlast the page.
	b.choose("#picker", "bakery")
	b.reload()
	b.waitText("#welcome", "A baker fills one oven")
	b.click(`[data-arg="library"]`)
	b.waitText("#my-runs .outcome", "Whole front")
	if link := evaluate[string](b, `document.querySelector("#my-runs a").href`); link != pinned {
		t.Errorf("My work leads to %s, want %s", link, pinned)
	}
	b.audit()
	b.click(`#my-drafts [data-click="pick"]`)
	if got := b.editorText(); got != shelves {
		t.Errorf("the draft came back as %q", got)
	}
	b.click(`[data-arg="syntax"]`)
	b.waitText("dialog", "subject to")
	b.press(kb.Escape)
	b.waitGone("dialog")
	if focused := evaluate[string](b, `document.activeElement.innerText`); focused != "Syntax" {
		t.Errorf("closing the dialog left the focus on %.30q", focused)
	}
}

func TestFilesOpenInTheEditor(t *testing.T) {
	b := open(t, shared(t).url)
	path := filepath.Join(t.TempDir(), "shelves.lp")
	must(t, os.WriteFile(path, []byte(shelves), 0o600))
	b.upload(path)
	b.waitText("#welcome", "Shelves")

	evaluate[bool](b, `{
		const dataTransfer = new DataTransfer();
		dataTransfer.items.add(new File([%s], "dropped.lp"));
		document.getElementById("editor").dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true}));
	}`, strings.Replace(shelves, "Shelves", "Dropped", 1))
	b.waitText("#welcome", "Dropped")
	b.waitText("#picker", "Shelves (draft)")
}

func TestTheFormAsksForPartOfTheFront(t *testing.T) {
	b := open(t, shared(t).url)
	b.choose("#picker", "paper")
	b.click(`[name="goal"][value="points"]`)
	b.fill("#request-points", "many")
	b.click("#solve")
	b.waitText("#refusal", `expected a whole number from 1 up, found "many"`)
	b.fill("#request-points", "12")
	b.waitGone("#refusal")
	b.audit()
	b.choose("#request-favor", run.FavorCoverage)
	b.click("#solve")
	b.waitText("#status", "Part of the front 12 points")
	if o := result(t, b.waitAddress("/r/")).Options; o.Points != 12 || o.Favor != run.FavorCoverage || !o.Normalize || !o.Ends {
		t.Errorf("the page asked for %+v", o)
	}

	b.choose("#request-way", "uniformity")
	b.fill("#request-amount", "10")
	b.solveAgain()
	b.click("#tab-replay")
	b.waitText("#replay-method", "GPBA-B")
	if o := result(t, b.waitAddress("/r/")).Options; !slices.Equal(o.Uniformity, run.Numbers{10}) || o.Points != 0 {
		t.Errorf("the page asked for %+v", o)
	}
}

// solveAgain solves the draft, and returns the link of the new run once that has ended.
func (b *tab) solveAgain() (link string) {
	b.t.Helper()
	before := evaluate[string](b, `location.pathname`)
	b.click("#solve")
	b.eventually(func() (bool, string) { return evaluate[string](b, `location.pathname`) != before, "no run was started" })
	b.settle()
	b.waitFor(`#status:not([data-status="running"], [data-status="queued"])`)
	return b.waitAddress("/r/")
}

func TestTheFormAsksForOneAnswerOrAGap(t *testing.T) {
	b := open(t, shared(t).url)
	b.write(shelves)
	b.waitText("#reading", "2 objectives, 2 integer variables")
	b.click("#more summary")
	b.choose("#request-gap", "1%")
	b.audit()
	if r := result(t, b.solveAgain()); r.Options.Gap != 0.01 || !r.Status.Succeeded() {
		t.Errorf("the page asked for %+v, and got %s", r.Options, r.Status)
	}
	b.click("#more summary")

	answer := func(want ...float64) {
		t.Helper()
		if r := result(t, b.solveAgain()); len(r.Points) != 1 || !slices.Equal(r.Points[0].Objectives, want) {
			t.Errorf("%+v gave %v, want %v", r.Options, r.Points, want)
		}
		b.waitText("#status", "One answer")
		b.audit()
	}
	b.click(`[name="goal"][value="priority"]`)
	b.click(`[data-click="raise"][data-arg="cost"]`)
	b.fill(`[aria-label="cost may give up"]`, "10")
	answer(6, 10)

	b.choose("#request-way", "wish")
	b.fill(`[aria-label="Wish for books"]`, "4")
	b.fill(`[aria-label="Wish for cost"]`, "7")
	answer(4, 7)
}

func TestNotesAndConflictsAreMarkedInTheEditor(t *testing.T) {
	b := open(t, shared(t).url)
	b.write(strings.Replace(shelves, "<= 6", "<= 6\n  spare: narrow <= 50\n  order: wide >= 4\n  typo: Narrow <= 3", 1))
	b.waitText("#reading .caution", "Narrow")
	if noted := b.inEditor(".cm-lintRange-warning"); !strings.Contains(noted, "Narrow") {
		t.Errorf("%q has a note", noted)
	}
	b.solveAgain()
	b.eventually(func() (bool, string) {
		marked := b.inEditor(".cm-line:has(.cm-lintRange-info)")
		// The last line declares narrow, whose bound of 0 takes part.
		return marked == "  wall: 2 wide + narrow <= 6|  order: wide >= 4|  wide narrow", "the marked lines are " + marked
	})
	b.audit()
	b.click(`[data-arg="library"]`)
	b.waitText("#my-runs .outcome", "No solution")
}
