package browsertest

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/xuri/excelize/v2"

	"paretoscope/engine/run"
	"paretoscope/internal/caption"
)

type proposal struct {
	name              string
	value, risk, cost int
}

// proposals makes 40, and saves them as a workbook.
func proposals(t *testing.T) (all []proposal, path string) {
	t.Helper()
	random, book := rand.New(rand.NewPCG(1, 6)), excelize.NewFile()
	must(t, book.SetSheetRow("Sheet1", "A1", &[]any{"Project", "Value", "Risk", "Cost"}))
	for what := range strings.FieldsSeq("Mobile Billing Search Support Payroll Warehouse Partner Sales") {
		for kind := range strings.FieldsSeq("app portal upgrade audit training") {
			p := proposal{what + " " + kind, 20 + random.IntN(80), 1 + random.IntN(12), 20 + random.IntN(90)}
			if len(all) == 7 {
				p = proposal{"<b>Bob's</b> app", 12, 9, 95} // which nobody would choose
			}
			all = append(all, p)
			must(t, book.SetSheetRow("Sheet1", fmt.Sprint("A", len(all)+1), &[]any{p.name, p.value, p.risk, p.cost}))
		}
	}
	path = filepath.Join(t.TempDir(), "Projects for next year.xlsx")
	must(t, book.SaveAs(path))
	return all, path
}

// mostValue solves the knapsack problem by dynamic programming.
func mostValue(all []proposal, budget int) int {
	best := make([]int, budget+1)
	for _, p := range all {
		for left := budget; left >= p.cost; left-- {
			best[left] = max(best[left], best[left-p.cost]+p.value)
		}
	}
	return best[budget]
}

// clickName clicks the variable that shows as a text.
func (b *tab) clickName(within, text string) {
	b.t.Helper()
	b.waitText(within, text)
	at := evaluate[string](b, `CSS.escape([...document.querySelectorAll(%s + " .variable")].find(e => e.innerText.includes(%s)).dataset.arg)`, within, text)
	b.click(within + ` .variable[data-arg="` + at + `"]`)
}

// waitWhatIf waits for the end of the nth what-if in a line.
func (b *tab) waitWhatIf(n int) {
	b.t.Helper()
	b.waitText(".trail [aria-current]", fmt.Sprint("What if ", n))
	b.waitEnd()
}

func (b *tab) printedPages() int {
	b.t.Helper()
	evaluate[bool](b, `addEventListener("beforeprint", () => {
		window.paper = document.querySelector(".paper canvas").getContext("2d").getImageData(1, 1, 1, 1).data.join();
	}) ?? true`)
	printed, err := chromedp.Call(b.ctx, page.PrintToPDF, page.PrintToPDFParams{})
	must(b.t, err)
	if folder := os.Getenv("SCREENSHOTS"); folder != "" {
		must(b.t, os.WriteFile(filepath.Join(folder, b.t.Name()+".pdf"), printed.Data, 0o600))
	}
	if colour := evaluate[string](b, `window.paper`); colour != "255,255,255,255" {
		b.t.Errorf("the chart is printed on %s", colour)
	}
	return bytes.Count(printed.Data, []byte("/Type /Page\n"))
}

func TestFromAWorkbookToALinkThatExplainsAChoice(t *testing.T) {
	all, workbook := proposals(t)
	poor, others := all[7], slices.Delete(slices.Clone(all), 7, 8)
	move := func(from, to int) string {
		return "(" + caption.Number(float64(from)) + " → " + caption.Number(float64(to)) + ")"
	}
	b := open(t, shared(t).url).expectFailedRequests()
	b.upload(workbook)
	b.choose("#import-goal-1", "max")
	b.choose("#import-goal-2", "min")
	b.fill("#import-most-3", "600")
	b.click("#import")
	b.waitGone("dialog")
	b.click("#solve")
	b.waitEnd()
	b.click("#knee")
	b.click("#pin")
	b.fill("#low0", "300")
	b.choose(`#axes [data-arg="x"]`, "1")
	b.waitFor("#in-common")
	b.audit()

	b.click("#tab-choices")
	b.waitFor("#always")
	b.audit()
	b.clickName("#never", poor.name)
	b.waitText("dialog", poor.name+" It is chosen in 0 of the")
	b.audit()
	b.click(`[data-click="force-in"]`)
	b.waitWhatIf(1)
	free, forced := mostValue(all, 600), poor.value+mostValue(others, 600-poor.cost)
	b.waitText("#against", poor.name+" forced in")
	b.waitText("#against", fmt.Sprintf("The best Value falls by %.2g%% %s", 100*float64(free-forced)/float64(free), move(free, forced)))
	b.waitGone("#tab-pins .count") // nothing that lacks the item is left
	b.waitAddress("#axes=2,1,0&range1=300,&against=")

	b.tabTo("#chart")
	b.press(kb.Home + kb.ArrowRight + kb.ArrowRight + "p")
	kept := b.text("#point .facts[aria-live]")
	b.waitText("#variables", poor.name)
	b.click("#alternatives summary")
	b.click(`#constraints [data-click="edit-limit"]`)
	b.paste("lots")
	b.press(kb.Enter)
	b.waitText("#what-if .fault", `found "lots"`)
	b.fill(".limit .changed", "550")
	b.audit()
	b.press(kb.Enter)
	b.waitWhatIf(2)
	tighter := poor.value + mostValue(others, 550-poor.cost)
	b.waitText("#against li:first-child", "600 → 550")
	b.waitText("#against li:first-child", move(forced, tighter))
	b.waitText("#against li:last-child", move(free, tighter))
	b.waitText("#point", "Unpin A "+kept) // it is within this budget too
	b.tabTo("#chart")
	b.press(kb.End + "p" + kb.Home + "p")
	b.audit()

	const title, note, name = "Next year's <img src=x> plan", "Risk & value #1: </textarea>\n100% agreed.", "<b>Bold</b>"
	b.click("#tab-pins")
	b.click("#explain")
	b.fill("#explain-title", title)
	b.fill("#explain-note", note)
	b.fill("#name-A", "Balanced")
	b.fill("#name-B", name)
	b.click(`[name="recommend"]`)
	b.audit()
	b.click("#explained")
	b.click("#tab-table")
	b.click("#copy-link")

	reader := open(t, evaluate[string](b, `navigator.clipboard.readText()`))
	reader.waitText("h1", title)
	reader.waitText("#note", strings.ReplaceAll(note, "\n", " "))
	reader.waitText("#recommendation", "A Balanced")
	reader.waitText("#recommendation", poor.name)
	reader.waitText("#options", fmt.Sprintf("B %s %d", name, tighter))
	reader.waitText("#against", "600 → 550")
	if texts := svgTexts(t, reader.export("svg")); !strings.Contains(texts, name) || reader.count("img, b") > 0 {
		t.Errorf("a name became markup; the chart says %q", texts)
	}
	reader.audit()
	reader.click(`[data-click="toggle-theme"]`)
	if pages := reader.printedPages(); pages != 1 {
		t.Errorf("it prints on %d pages", pages)
	}
}

func TestTheLongestExplanationPrintsOnOnePage(t *testing.T) {
	link := shared(t).start(t, example(t, "portfolio"), run.Options{})
	b := open(t, link)
	b.waitEnd()
	view := url.Values{"view": {"summary"}, "title": {strings.Repeat("A title ", 30)}, "note": {strings.Repeat("A reason for it. ", 90)}}
	for i, p := range result(t, link).Points[20:32] {
		view.Add("pin", strings.ReplaceAll(strings.Trim(fmt.Sprint(p.Objectives), "[]"), " ", ","))
		view.Set(fmt.Sprint("name", i+1), strings.Repeat("Name ", 10))
	}
	view.Set("recommend", view.Get("pin"))
	b.visit(link + "#" + view.Encode())
	b.waitFor("#options tr:nth-child(11)")
	if pages := b.printedPages(); pages != 1 {
		t.Errorf("it prints on %d pages", pages)
	}
}

func TestColouringFilteringAndListingByAVariable(t *testing.T) {
	b := open(t, shared(t).start(t, shelves, run.Options{})+"#point=4,7")
	b.waitEnd()
	b.clickName("#variables", "wide")
	b.click(`[data-click="colour"]`)
	if n, _, _ := b.painted(0xe8, 0xb9, 0x23); n < 100 {
		t.Errorf("the points without a wide shelf cover %d pixels", n)
	}
	b.click(`[data-click="toggle-theme"]`)
	_, x, y := b.painted(0xe8, 0xb9, 0x23)
	b.do(chromedp.MouseClickXY(x, y))
	b.waitGone(`#variables [data-arg="wide"]`) // in the dark too, yellow is the least
	b.click(`[data-click="toggle-theme"]`)

	b.click("#tab-choices")
	b.clickName("#quantities", "narrow")
	b.fill(`dialog [name="low"]`, "2")
	b.audit()
	b.click("#filter")
	b.waitText("#quantities", "wide 0 to 2")
	b.waitText("#constant", "narrow 2")
	b.click("#tab-table")
	b.choose("#add-column", "wide")
	b.click(`[data-click="sort"][data-arg="2"]`)
	b.click(`[data-click="sort"][data-arg="2"]`)
	b.waitAddress("sort=-3")
	b.reload()
	b.waitText("#points tbody td", "8 14 2 5 9 1 2 4 0")
	b.audit()
}

func TestMagnifying(t *testing.T) {
	b := open(t, shared(t).start(t, "max a: x\nmax b: y\nst\n x + y <= 600\nint x y", run.Options{})+"#range1=300,304")
	b.waitEnd()
	b.click("#magnify")
	b.waitAddress("window1=299.8,304.2&window2=295.8,300.2")
	_, x, y := b.painted(0x24, 0x57, 0xd6) // of the five that are selected
	b.do(chromedp.MouseClickXY(x, y))
	b.waitText("#point", "a↑ 302 b↑ 298")
	b.press("0")
	b.waitFor(`#chart[data-magnified="false"]`)
}

func TestAnInfeasibleWhatIfSaysWhyAndOffersARemedy(t *testing.T) {
	b := open(t, shared(t).start(t, example(t, "bakery"), run.Options{})+"#view=choices")
	b.clickName("#quantities", "cake")
	b.fill(`dialog [name="value"]`, "5")
	b.click("#fix")
	b.waitText("#conflict", "cake fixed at 5")
	b.waitText("#remedies", "Raise oven from 13 to 15")
	b.audit()
	b.click(`[data-click="remedy"]`)
	b.waitWhatIf(2)
	b.waitText("#variables", "cake 5") // the one point opens by itself

	b.visit(shared(t).start(t, "max a: x + y\nmin b: x\nst\n x <= 4", run.Options{}))
	b.waitText("#grows", "grow without limit y")
	b.audit()
}

func TestIndexedVariablesShowUnderTheirLabels(t *testing.T) {
	const depots = `set D; set W := 1..3; param need{W};
var ship{D, W} integer >= 0, <= 4; var open{D} binary;
minimize cost: sum{d in D} 10 * open[d];
minimize miles: sum{d in D, w in W} (if d = 'Leeds' then w else 2) * ship[d, w];
s.t. serve{w in W}: sum{d in D} ship[d, w] = need[w];
s.t. use{d in D, w in W}: ship[d, w] <= 4 * open[d];
data;
set D := Leeds 'New York';
param need := 1 2  2 5  3 3;
`
	b := open(t, shared(t).start(t, depots, run.Options{}))
	b.waitText("#variables .indexed tbody tr:first-child", "Leeds 2 ")
	b.waitText("#variables .indexed tbody tr:last-child", "New York 0 ")
	b.waitText("#variables .chips", "Leeds New York")
	b.audit()
	if got := string(b.export("long.csv")); !strings.HasPrefix(got, "solution,cost,miles,variable,index 1,index 2,value\n") ||
		!strings.Contains(got, "1,20,18,ship,New York,3,3\n") {
		t.Errorf("the export is %q", got)
	}
}

func (b *tab) touch(kind input.DispatchTouchEventType, places ...float64) {
	b.t.Helper()
	fingers := []*input.TouchPoint{}
	for place := range slices.Chunk(places, 2) {
		fingers = append(fingers, &input.TouchPoint{X: place[0], Y: place[1]})
	}
	_, err := chromedp.Call(b.ctx, input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: kind, TouchPoints: fingers})
	must(b.t, err)
	b.settle()
}

func TestFingersOnAPhone(t *testing.T) {
	b := newTab(t)
	b.do(chromedp.EmulateViewport(390, 640, chromedp.EmulateMobile, chromedp.EmulateTouch))
	b.visit(shared(t).start(t, shelves, run.Options{}))
	b.waitEnd()
	chart := b.place("#chart")
	_, x, y := b.painted(0x24, 0x57, 0xd6)
	b.touch(input.DispatchTouchEventTypeTouchStart, x, y)
	b.touch(input.DispatchTouchEventTypeTouchEnd)
	b.waitText("#peek", "books")
	if bottom := evaluate[float64](b, `document.querySelector("#peek").getBoundingClientRect().bottom`); bottom > 640 {
		t.Errorf("the point's values end at %v, below the fold", bottom)
	}

	x, y = chart.at(0.5, 0.7)
	b.touch(input.DispatchTouchEventTypeTouchStart, x, y)
	for step := range 4 {
		b.touch(input.DispatchTouchEventTypeTouchMove, x+10*float64(step), y-50*float64(step))
	}
	b.touch(input.DispatchTouchEventTypeTouchEnd)
	if _, err := strconv.ParseFloat(b.value("#high1"), 64); err != nil {
		t.Error("an upward drag selects nothing")
	}

	b.touch(input.DispatchTouchEventTypeTouchStart, x-20, y, x+20, y)
	b.touch(input.DispatchTouchEventTypeTouchMove, x-70, y, x+70, y)
	b.touch(input.DispatchTouchEventTypeTouchEnd)
	b.waitAddress("window1=")
}
