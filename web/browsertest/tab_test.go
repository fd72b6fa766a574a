package browsertest

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"

	"paretoscope/internal/test/fixture"
)

// patience is how long any one thing may take. Only a failing test waits it out.
const patience = time.Minute

func (b *tab) do(actions ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	ctx, cancel := context.WithTimeout(b.ctx, patience)
	defer cancel()
	must(b.t, chromedp.Do(ctx, actions...))
}

// evaluate runs a script, whose each %s stands for an argument as JSON.
func evaluate[T any](b *tab, script string, args ...any) T {
	b.t.Helper()
	for i, arg := range args {
		text, err := json.Marshal(arg)
		must(b.t, err)
		args[i] = text
	}
	if len(args) > 0 {
		script = fmt.Sprintf(script, args...)
	}
	ctx, cancel := context.WithTimeout(b.ctx, patience)
	defer cancel()
	value, err := chromedp.Run(ctx, chromedp.Evaluate[T](script, chromedp.EvalAwaitPromise))
	must(b.t, err)
	return value
}

// eventually waits until check has no complaint.
func (b *tab) eventually(check func() (ok bool, complaint string)) {
	b.t.Helper()
	for deadline := time.Now().Add(patience); ; time.Sleep(25 * time.Millisecond) {
		ok, complaint := check()
		if ok {
			return
		}
		if time.Now().After(deadline) {
			b.t.Fatalf("%s\nThe page says:\n%s", complaint, evaluate[string](b, `document.body.innerText`))
		}
	}
}

// settle waits until the page has shown what was just done to it.
func (b *tab) settle() {
	b.t.Helper()
	evaluate[bool](b, `new Promise(done => requestAnimationFrame(() => setTimeout(done, 0, true)))`)
}

func (b *tab) count(selector string) int {
	b.t.Helper()
	return evaluate[int](b, `document.querySelectorAll(%s).length`, selector)
}

// text returns the text of every match, with single spaces.
func (b *tab) text(selector string) string {
	b.t.Helper()
	text := evaluate[string](b, `[...document.querySelectorAll(%s)].map(e => e.innerText).join(" ")`, selector)
	return strings.Join(strings.Fields(text), " ")
}

func (b *tab) value(selector string) string {
	b.t.Helper()
	b.waitFor(selector)
	return evaluate[string](b, `document.querySelector(%s).value`, selector)
}

func (b *tab) waitFor(selector string) {
	b.t.Helper()
	b.eventually(func() (bool, string) { return b.count(selector) > 0, "nothing matches " + selector })
}

func (b *tab) waitGone(selector string) {
	b.t.Helper()
	b.eventually(func() (bool, string) { return b.count(selector) == 0, "something still matches " + selector })
}

func (b *tab) waitText(selector, want string) {
	b.t.Helper()
	b.eventually(func() (bool, string) {
		got := b.text(selector)
		return strings.Contains(got, want), fmt.Sprintf("%s says %q, without %q", selector, got, want)
	})
}

// waitAddress returns the page's address, once it holds some text.
func (b *tab) waitAddress(want string) (address string) {
	b.t.Helper()
	b.eventually(func() (bool, string) {
		address = evaluate[string](b, `location.href`)
		return strings.Contains(address, want), fmt.Sprintf("the address is %s, without %q", address, want)
	})
	return address
}

// waitEnd waits until a run with points is over and measured.
func (b *tab) waitEnd() {
	b.t.Helper()
	b.waitFor("#measures[data-measured]")
}

type rectangle struct{ X, Y, Width, Height float64 }

func (r rectangle) at(across, down float64) (x, y float64) {
	return r.X + across*r.Width, r.Y + down*r.Height
}

func (b *tab) place(selector string) rectangle {
	b.t.Helper()
	b.waitFor(selector)
	return evaluate[rectangle](b, `(e => {
		e.scrollIntoView({block: "nearest"});
		const r = e.getBoundingClientRect();
		return {X: r.x, Y: r.y, Width: r.width, Height: r.height};
	})(document.querySelector(%s))`, selector)
}

// aim swallows the next click unless it lands on an element. Then
// window.landed() says whether it did.
const aim = `(selector => {
	const aiming = new AbortController();
	let missed = false, landed = false;
	for (const type of ["pointerdown", "mousedown", "pointerup", "mouseup", "click"]) {
		addEventListener(type, event => {
			const element = document.querySelector(selector);
			missed ||= !(element?.closest("label") ?? element)?.contains(event.target);
			if (missed) event.preventDefault(), event.stopImmediatePropagation();
			else if (landed = type == "click") aiming.abort();
		}, {capture: true, signal: aiming.signal});
	}
	window.landed = () => (aiming.abort(), landed);
	return true;
})(%s)`

// click tries again if news of a run moves the element from under the pointer.
func (b *tab) click(selector string) {
	b.t.Helper()
	b.eventually(func() (bool, string) {
		x, y := b.place(selector).at(0.5, 0.5)
		evaluate[bool](b, aim, selector)
		b.do(chromedp.MouseClickXY(x, y))
		return evaluate[bool](b, `window.landed()`), "no click lands on " + selector
	})
	b.settle()
}

// mouse moves, presses or releases the left button.
func (b *tab) mouse(kind input.DispatchMouseEventType, x, y float64) {
	b.t.Helper()
	b.do(chromedp.MouseEvent(kind, x, y, chromedp.ButtonLeft, chromedp.ClickCount(1)))
}

// drag drags across the chart. Places are shares of its width and height.
func (b *tab) drag(fromX, fromY, toX, toY float64) {
	b.t.Helper()
	chart := b.place("#chart")
	x, y := chart.at(fromX, fromY)
	b.mouse(chromedp.MousePressed, x, y)
	x, y = chart.at(toX, toY)
	b.mouse(chromedp.MouseMoved, x, y)
	b.mouse(chromedp.MouseReleased, x, y)
	b.settle()
}

func (b *tab) press(keys string, modifiers ...chromedp.Modifier) {
	b.t.Helper()
	b.do(chromedp.KeyEvent(keys, chromedp.KeyModifiers(modifiers...)))
	b.settle()
}

func (b *tab) paste(text string) {
	b.t.Helper()
	_, err := chromedp.Call(b.ctx, input.InsertText, input.InsertTextParams{Text: text})
	must(b.t, err)
	b.settle()
}

// fill replaces the text of a field.
func (b *tab) fill(selector, text string) {
	b.t.Helper()
	b.waitFor(selector)
	evaluate[bool](b, `(e => (e.focus(), e.select(), true))(document.querySelector(%s))`, selector)
	b.paste(text)
}

// choose sets a menu or a slider.
func (b *tab) choose(selector, value string) {
	b.t.Helper()
	b.waitFor(selector)
	got := evaluate[string](b, `(e => {
		const taken = (e.value = %s, e.value);
		e.dispatchEvent(new Event("input", {bubbles: true}));
		return taken;
	})(document.querySelector(%s))`, value, selector)
	if got != value {
		b.t.Fatalf("%s does not offer %q", selector, value)
	}
	b.settle()
}

// write replaces the text of the editor.
func (b *tab) write(model string) {
	b.t.Helper()
	b.click("#editor")
	evaluate[bool](b, `document.execCommand("selectAll")`)
	b.settle()
	b.paste(model)
}

func (b *tab) editorText() string {
	b.t.Helper()
	return evaluate[string](b, `glue.editor.text()`)
}

func (b *tab) upload(paths ...string) {
	b.t.Helper()
	b.do(chromedp.SetUploadFiles("#file", paths))
}

// export returns the file that the export dialog saves for an extension.
func (b *tab) export(extension string) []byte {
	b.t.Helper()
	b.click(`[data-arg="export"]`)
	b.click(`dialog [data-arg="` + extension + `"]`)
	return b.downloaded(extension)
}

// downloaded waits for a file with an extension to be saved, and removes it.
func (b *tab) downloaded(extension string) (data []byte) {
	b.t.Helper()
	b.eventually(func() (bool, string) {
		paths, _ := filepath.Glob(filepath.Join(b.downloads, "*."+extension))
		if len(paths) == 1 {
			data, _ = os.ReadFile(paths[0])
		}
		return len(data) > 0 && os.Remove(paths[0]) == nil, "no ." + extension + " file was saved"
	})
	return data
}

// audit fails the test on anything serious that axe-core finds. If SCREENSHOTS
// names a folder, it also audits both themes at a desktop's and a phone's width,
// and saves a picture of each there.
func (b *tab) audit() {
	b.t.Helper()
	b.runAxe()
	folder := os.Getenv("SCREENSHOTS")
	if folder == "" {
		return
	}
	_, file, line, _ := runtime.Caller(1)
	size := evaluate[[2]int64](b, `[innerWidth, innerHeight]`)
	for _, theme := range []string{"dark", "light"} {
		_, err := chromedp.Call(b.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{
			Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: theme}}})
		must(b.t, err)
		for _, screen := range [][2]int64{{390, 844}, {1440, 900}} {
			b.do(chromedp.EmulateViewport(screen[0], screen[1]))
			b.settle()
			b.runAxe()
			picture, err := chromedp.Run(b.ctx, chromedp.FullScreenshot(100))
			must(b.t, err)
			name := fmt.Sprintf("%s-%d-%s-%d.png", strings.TrimSuffix(filepath.Base(file), "_test.go"), line, theme, screen[0])
			must(b.t, os.WriteFile(filepath.Join(folder, name), picture, 0o600))
		}
	}
	b.do(chromedp.EmulateViewport(size[0], size[1]))
	b.settle()
}

func (b *tab) runAxe() {
	b.t.Helper()
	if !evaluate[bool](b, `"axe" in window`) {
		axe, err := os.ReadFile(filepath.Join(fixture.Root(b.t), "web/node_modules/axe-core/axe.min.js"))
		if err != nil {
			lacking(b.t, "there is no axe-core; run make build")
		}
		evaluate[bool](b, string(axe)+";true")
	}
	findings := evaluate[[]string](b, `axe.run({preload: false, resultTypes: ["violations"]}).then(({violations}) => violations
		.filter(v => v.impact == "serious" || v.impact == "critical")
		.flatMap(v => v.nodes.map(n => v.id + " at " + n.target + ": " + n.failureSummary)))`)
	for _, finding := range findings {
		b.t.Error(finding)
	}
}

// painted finds the pixels of the chart that have a colour. It returns how many
// there are, and where on the page the middle one in reading order is.
func (b *tab) painted(red, green, blue int) (n int, x, y float64) {
	b.t.Helper()
	b.waitFor("#chart canvas")
	found := evaluate[[3]float64](b, `((canvas, rgb) => {
		const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
		copy.drawImage(canvas, 0, 0);
		const {data} = copy.getImageData(0, 0, canvas.width, canvas.height), hits = [];
		for (let i = 0; i < data.length; i += 4) if (rgb.every((c, k) => data[i + k] == c)) hits.push(i / 4);
		const at = hits[hits.length >> 1] ?? 0, {x, y} = canvas.getBoundingClientRect();
		return [hits.length, x + at %% canvas.width, y + at / canvas.width];
	})(document.querySelector("#chart canvas"), %s)`, []int{red, green, blue})
	return int(found[0]), found[1], found[2]
}
