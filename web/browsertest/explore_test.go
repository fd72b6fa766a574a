package browsertest

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"paretoscope/engine/run"
)

func (b *tab) number(selector string) float64 {
	b.t.Helper()
	x, err := strconv.ParseFloat(b.value(selector), 64)
	must(b.t, err)
	return x
}

func (b *tab) faded() int {
	b.t.Helper()
	n, _, _ := b.painted(0xd5, 0xda, 0xe4)
	return n
}

func TestOneSelectionAcrossAllViews(t *testing.T) {
	link := shared(t).start(t, example(t, "paper"), run.Options{})
	b := open(t, link)
	b.waitEnd()
	if figures := b.text("#measures"); strings.Contains(figures, "Hypervolume") || strings.Contains(figures, "Solves") {
		t.Errorf("a newcomer meets %q", figures)
	}
	b.click("#more-figures summary")
	b.waitText("#measures", "Uniformity 2 Coverage error 0 Hypervolume")
	points := result(t, link).Points
	keep := func(k int) {
		t.Helper()
		low, high := b.number(fmt.Sprint("#low", k)), b.number(fmt.Sprint("#high", k))
		before := len(points)
		points = slices.DeleteFunc(points, func(p run.Point) bool { return p.Objectives[k] < low || p.Objectives[k] > high })
		if len(points) == 0 || len(points) == before {
			t.Fatalf("%v to %v keeps %d of %d points, which tests nothing", low, high, len(points), before)
		}
	}

	unfaded := b.faded()
	b.drag(0.3, 0.3, 0.7, 0.7)
	keep(0)
	keep(1)
	b.waitText("#selected", fmt.Sprintf("%d of 335", len(points)))
	if b.faded() < unfaded+1000 {
		t.Error("the other points did not fade")
	}

	b.click("#tab-parallel")
	b.drag(0.93, 0.2, 0.93, 0.6)
	keep(2)
	b.waitText("#selected", fmt.Sprintf("%d of 335", len(points)))

	b.click("#tab-3d")
	b.drag(0.5, 0.5, 0.4, 0.55)
	b.waitAddress("turn=")

	b.fill("#high0", "-2")
	keep(0)
	b.click("#tab-table")
	if rows := b.count("#points tbody tr"); rows != len(points) {
		t.Errorf("the table has %d rows, want %d", rows, len(points))
	}
	b.click(`[data-click="sort"][data-arg="1"]`)
	b.click(`[data-click="sort"][data-arg="1"]`)
	top := slices.MaxFunc(points, func(p, q run.Point) int { return int(p.Objectives[1] - q.Objectives[1]) })
	if got := b.text("#points tbody tr:first-child td:nth-of-type(2)"); got != fmt.Sprint(top.Objectives[1]) {
		t.Errorf("sorted downwards, the first row has %s, want %v", got, top.Objectives[1])
	}
	b.audit()
	b.click(`[data-click="clear"]`)
	b.waitText(".pager", "1–50 of 335")
}

func TestCrowdedPointsDoNotHideEachOther(t *testing.T) {
	b := open(t, shared(t).start(t, "max a: x\nmax b: y\nst\n x + y <= 2500\nint x y", run.Options{}))
	b.waitEnd()
	if n, _, _ := b.painted(0x24, 0x57, 0xd6); n < 2000 {
		t.Errorf("a line of points across the chart covers %d pixels", n)
	}
}

func TestRankingAndPinning(t *testing.T) {
	b := open(t, shared(t).start(t, shelves, run.Options{}))
	b.waitEnd()
	b.click(`[name="rank"][value="weights"]`)
	b.choose("#weight1", "0")
	b.waitText("#leaders tbody tr:first-child", "9 15 100%")
	b.waitText("#ranking", "books↑ 50 cost↓ 0 Rank books cost Score")
	b.click("#leaders button")
	b.click("#pin")

	b.click(`[name="rank"][value="wish"]`)
	b.fill("#wish0", "4")
	b.fill("#wish1", "6.5")
	b.waitText("#leaders tbody tr:first-child", "4 7")
	b.click("#leaders button")
	b.click("#pin")
	b.audit()

	b.click("#tab-pins")
	b.waitText("#pins", "books↑ 9 4 −5 worse cost↓ 15 7 −8 better Variables that differ wide 3 1 (differs) narrow 0 1 (differs)")
	b.audit()
}

func TestZoomingIn(t *testing.T) {
	wholeLink := shared(t).start(t, example(t, "paper"), run.Options{})
	b := open(t, shared(t).start(t, example(t, "paper"), run.Options{Points: 10}))
	b.waitEnd()
	b.fill("#low0", "0")
	b.click(`#zoom [data-arg="15"]`)
	b.waitText(".trail", "10 well-spread points")
	b.waitText("#status", "Part of the front 15 points")
	b.fill("#low1", "20")
	b.click(`#zoom [data-arg="0"]`)
	b.waitText(".trail", "Within z1 ≥ 0 and z2 ≥ 20")

	b.eventually(func() (bool, string) {
		return result(t, wholeLink).Status == run.Complete, "the whole front is not done"
	})
	want := slices.DeleteFunc(result(t, wholeLink).Points, func(p run.Point) bool { return p.Objectives[0] < 0 || p.Objectives[1] < 20 })
	b.waitText("#status", fmt.Sprintf("Whole region %d points", len(want)))
	b.waitText(".trail a", "10 well-spread points 15 well-spread points, zoomed in")
	b.click(".trail a")
	b.waitText("#status", "Part of the front 10 points")
}

// tabTo presses Tab until an element has the focus.
func (b *tab) tabTo(selector string) {
	b.t.Helper()
	for range 60 {
		if evaluate[bool](b, `document.activeElement.matches(%s)`, selector) {
			return
		}
		b.do(chromedp.KeyEvent(kb.Tab))
	}
	b.t.Fatalf("Tab never reaches %s", selector)
}

func TestTheKeyboardAloneWillDo(t *testing.T) {
	b := open(t, shared(t).url)
	b.tabTo(`[data-arg="paper"]`)
	b.press(kb.Enter)
	b.waitEnd()
	b.tabTo("#tab-3d")
	b.press(kb.Enter)
	b.tabTo("#chart")
	b.press(kb.ArrowLeft, chromedp.ModifierShift)
	b.press(kb.ArrowRight + kb.End + "p")
	b.waitText("#point", "Unpin A")
	b.waitText("#point", "z1↑ 24")
	b.waitAddress("turn=45,22&pin=24,")
	b.tabTo("#low0")
	b.press("24")
	b.waitText("#selected", " of 335")
	b.tabTo("#solve") // past the editor, which must not hold on to Tab
	b.press(kb.Escape + kb.Escape)
	b.waitText("#selected", "all 335")
}

func TestEveryViewFitsAPhoneInTheDark(t *testing.T) {
	b := newTab(t)
	b.do(chromedp.EmulateViewport(390, 844))
	fits := func(what string) {
		t.Helper()
		if width := evaluate[int](b, `document.documentElement.scrollWidth`); width > 390 {
			t.Errorf("%s is %d pixels wide", what, width)
		}
		b.audit()
	}
	b.visit(shared(t).url)
	b.click(`[data-click="toggle-theme"]`)
	fits("the home page")
	b.click(`[data-arg="island"]`)
	b.waitEnd()
	b.waitFor(`#tab-parallel[aria-current="true"]`)
	if n, _, _ := b.painted(0x15, 0x1a, 0x24); n < 10_000 {
		t.Errorf("only %d pixels of the chart are dark", n)
	}
	for name := range strings.FieldsSeq("scatter 3d table choices replay methods") {
		b.click("#tab-" + name)
		b.waitGone(".spinner")
		fits(name)
	}
}
