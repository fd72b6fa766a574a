package browsertest

import (
	"slices"
	"strings"
	"testing"
)

func (b *tab) uploadText(name, text string) {
	b.t.Helper()
	b.upload(saveFiles(b.t, name, text)...)
}

func (b *tab) waitEditor(want ...string) {
	b.t.Helper()
	b.waitGone("dialog")
	for _, part := range want {
		b.eventually(func() (bool, string) {
			text := b.editorText()
			return strings.Contains(text, part), "the editor lacks " + part + " in\n" + text
		})
	}
}

// candidates is in Windows-1251, and has a title, a number in doubt and a totals row.
const candidates = "Our projects\n\nProject;Region;Value;Risk;Cost\n<b>Solar</b> farm;North;90;3;1,200\n" +
	"\xc2\xe5\xf2\xe5\xf0;South;60;2;700\nHydro;North;150;7;2100\nTotal;;300;12;\n"

func TestATableBecomesAModel(t *testing.T) {
	b := open(t, shared(t).url).expectFailedRequests()
	b.uploadText("projects.csv", candidates)
	b.waitText(".import-preview", "<b>Solar</b> farm")
	b.waitText(".import-preview", "3 rows")
	b.choose("#import-encoding", "windows-1251")
	b.waitText(".import-preview", "Ветер")
	b.click("#import")
	b.waitText("dialog .fault", "at least two goals")

	b.choose("#import-goal-2", "max")
	b.choose("#import-goal-3", "min")
	b.fill("#import-most-4", "lots")
	b.choose("#import-group", "Region")
	b.fill("#import-group-most", "1")
	b.click("#import")
	b.waitText("#import-doubt", `Cell E4 (Cost): "1,200" could mean 1200 or 1.2.`)
	b.audit()
	b.click(`[data-arg="decimal=point"]`)
	b.waitText("dialog .fault", `"lots", which is not a number`)

	b.fill("#import-most-4", "2000")
	b.click("#import")
	b.waitText("#import-notes", `Row 7 ("Total") was read as a total`)
	b.audit()
	b.click("#import-accept")
	b.waitEditor("# projects\n", ":= 2000;")
	b.audit()
	b.click("#files .file:nth-child(2)")
	b.waitText("#data", "Ветер 60 2 700 South")
	if points := result(t, b.solveAgain()).Points; len(points) != 4 {
		t.Errorf("got %v, want nothing, each of two projects, and both", points)
	}

	// The form comes back as it was left, even after a reload.
	b.reload()
	b.click("#import-again")
	if budget := b.value("#import-most-4"); budget != "2000" {
		t.Errorf("the form came back with the budget %q", budget)
	}
	b.fill("#import-most-4", "1000")
	b.click("#import")
	b.click("#import-accept")
	b.waitEditor(":= 1000;")
	if points := result(t, b.solveAgain()).Points; len(points) != 2 || b.count("#picker optgroup:nth-of-type(2) option") != 1 {
		t.Errorf("got %v, want nothing and one project, from the same draft", points)
	}
}

func TestASingleObjectiveModelGetsAnother(t *testing.T) {
	b := open(t, shared(t).url)
	b.uploadText("plan.mps", "*SENSE:Maximize\nNAME\nROWS\n N profit\n L smoke\nCOLUMNS\n x profit 3 smoke 2\nRHS\n R smoke 9\nBOUNDS\n UI B x 7\nENDATA\n")
	b.waitText("dialog", "to maximise “profit”")
	b.choose("#import-pick-0", "smoke")
	b.audit()
	b.click("#import")
	b.waitText("#import-notes", "still a constraint")
	b.click("#import-accept")
	b.waitEditor("maximize profit: 3 x\nminimize smoke: 2 x")
}

func TestAPastedTableBecomesAModel(t *testing.T) {
	b := open(t, shared(t).url)
	b.click("#editor")
	evaluate[bool](b, `document.execCommand("selectAll")`)
	b.settle()
	evaluate[bool](b, `{
		const clipboardData = new DataTransfer();
		clipboardData.setData("text/plain", %s);
		const content = document.activeElement.shadowRoot.activeElement;
		content.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true, cancelable: true}));
	}`, "Item\tTaste\tPrice\nTea\t4\t2\nCake\t9\t5")
	b.click("#import-draft")
	b.choose("#import-goal-1", "max")
	b.choose("#import-goal-2", "min")
	b.choose("#import-quantity", "any")
	b.fill("#import-each", "3")
	b.click("#import")
	b.waitEditor("maximize")
	if r := result(t, b.solveAgain()); !slices.Equal(r.Ideal, []float64{39, 0}) {
		t.Errorf("the ideal point is %v, want three of each and none", r.Ideal)
	}
}

func TestAFileThatCannotBeReadSaysWhy(t *testing.T) {
	b := open(t, shared(t).url).expectFailedRequests()
	b.uploadText("paper.pdf", "%PDF-1.7\n")
	b.waitText("dialog .fault", "This is a PDF")
	b.click(`.dialog-buttons [data-click="close-dialog"]`)
	b.uploadText("square.lp", "max a: x^2\nmin b: x\n")
	b.waitEditor("x^2")
	b.waitText("#reading", "Line 1:9 quadratic terms")
}

func TestAComplaintCoversNothingAndGoesWithTheNextAction(t *testing.T) {
	b := open(t, shared(t).url)
	b.upload(saveFiles(t, "one.lp", shelves, "two.lp", shelves)...)
	b.waitText("#notice", "Open one file at a time")
	if notice, main := b.place("#notice"), b.place("#main"); notice.Y+notice.Height > main.Y {
		t.Errorf("the complaint at %v covers the page at %v", notice, main)
	}
	b.audit()
	b.choose("#picker", "supply")
	b.waitGone(".notice")
	b.waitText("#reading", "objectives")
	b.click(`[data-arg="syntax"]`)
	b.audit()
}
