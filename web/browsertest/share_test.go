package browsertest

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"image/png"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/xuri/excelize/v2"

	"paretoscope/engine/run"
)

func TestTheLinkKeepsTheView(t *testing.T) {
	b := open(t, shared(t).start(t, shelves, run.Options{}))
	b.waitEnd()
	b.fill("#low0", "3")
	b.click("#tab-table")
	b.click(`[data-click="pin"][data-arg="4,7"]`)
	link := b.waitAddress("#view=table&range1=3,&pin=4,7")
	table := b.text("#points")

	evaluate[bool](b, `history.back() ?? true`)
	b.waitFor(`#tab-scatter[aria-current="true"]`)
	if low := b.value("#low0"); low != "3" {
		t.Errorf("after Back the range starts at %q", low)
	}

	other := open(t, link)
	other.waitText("#points", table)
	other.reload()
	other.waitText("#points", table)
	other.waitFor(`[aria-label="Unpin A"]`)

	other.click(`[data-click="edit-copy"]`)
	other.paste("# Mine\n")
	other.click("#solve")
	other.waitText("h1", "Mine")
	if got := result(t, other.waitAddress("/r/")).Model; got != "# Mine\n"+shelves {
		t.Errorf("the copy is %q", got)
	}
}

func TestOnlyTheEmbedViewMayBeFramed(t *testing.T) {
	link := shared(t).start(t, shelves, run.Options{})
	b := open(t, link)
	b.click(`[data-arg="share"]`)
	b.waitText("dialog", "Only this computer can open this address")
	b.audit()
	frame := b.value("#embed")

	course := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Type", "text/html")
		fmt.Fprint(w, map[bool]string{true: frame, false: strings.Replace(frame, "/embed", "", 1)}[r.URL.Path != "/whole"])
	}))
	defer course.Close()
	b.do(chromedp.Navigate(course.URL)) // a refusal would show in the console
	b.do(chromedp.Navigate(course.URL + "/whole"))
	b.expectInConsole("frame-ancestors 'none'")

	b.visit(link + "/embed")
	b.waitEnd()
	if b.count("#chart canvas") != 1 || b.count("header, #editor, #copy-link") != 0 {
		t.Errorf("the embedded view shows %q", b.text("body"))
	}
}

var hostileNames = []string{"<img src=x onerror=alert(1)>", "__f__alert(1)__f__", "{a}", "=1+1", "{b|c}</text>"}

func hostileModel() string {
	n := hostileNames
	return fmt.Sprintf(`# %[1]s
max %[1]q: %[4]q
max %[2]q: %[5]q
min %[3]q: %[4]q + 2 %[5]q
st
 "<b>row</b>": %[4]q + %[5]q <= 2
int
 %[4]q %[5]q
`, n[0], n[1], n[2], n[3], n[4])
}

// svgTexts returns the text of each <text> in a drawing.
func svgTexts(t *testing.T, svg []byte) string {
	t.Helper()
	var drawing struct {
		Texts []string `xml:"text"`
	}
	must(t, xml.Unmarshal(svg, &drawing))
	return strings.Join(drawing.Texts, "\n")
}

func TestNamesStayTextInEveryViewAndExport(t *testing.T) {
	b := open(t, shared(t).start(t, hostileModel(), run.Options{})+"#point=1,1,3&pin=1,1,3&pin=2,0,2&rank=weights")
	b.waitEnd()
	holds := func(where, text string, names []string) {
		t.Helper()
		for _, name := range names {
			if !strings.Contains(text, name) {
				t.Errorf("%s lacks %q: %s", where, name, text)
			}
		}
		if b.count("img, b") > 0 {
			t.Errorf("a name became markup in %s", where)
		}
	}
	holds("the title", evaluate[string](b, `document.title`), hostileNames[:1])
	holds("the point", b.text("#point"), append(hostileNames, "<b>row</b>"))
	_, x, y := b.painted(0xe8, 0xb9, 0x23) // the worst point by colour
	b.do(chromedp.MouseEvent(chromedp.MouseMoved, x, y))
	b.waitFor(".tip dl")
	holds("the tip", b.text(".tip"), hostileNames[:3])
	for _, tab := range []string{"scatter", "3d", "parallel"} {
		b.click("#tab-" + tab)
		holds(tab, svgTexts(t, b.export("svg")), hostileNames[:3])
	}
	for tab, where := range map[string]string{"table": "#points", "pins": "#pins", "replay": "#narration"} {
		b.click("#tab-" + tab)
		b.waitFor(where)
		holds(tab, b.text(where), hostileNames[:3])
	}

	rows, err := csv.NewReader(bytes.NewReader(b.export("csv"))).ReadAll()
	must(t, err)
	if want := slices.Replace(slices.Clone(hostileNames), 3, 4, "'=1+1"); !slices.Equal(rows[0], want) {
		t.Errorf("the CSV's header is %q", rows[0])
	}
	book, err := excelize.OpenReader(bytes.NewReader(b.export("xlsx")))
	must(t, err)
	rows, err = book.GetRows("Points")
	must(t, err)
	if formula, _ := book.GetCellFormula("Points", "D1"); !slices.Equal(rows[0], hostileNames) || formula != "" {
		t.Errorf("the workbook's header is %q, with the formula %q", rows[0], formula)
	}
	holds("the JSON", string(b.export("json")), hostileNames[:3])
}

func TestExportsHoldTheSelection(t *testing.T) {
	b := open(t, shared(t).start(t, shelves, run.Options{})+"#range1=6,")
	b.waitEnd()
	if got, want := string(b.export("csv")), "books,cost,wide,narrow\n6,10,2,0\n7,12,2,1\n8,14,2,2\n9,15,3,0\n"; got != want {
		t.Errorf("the CSV is %q, want %q", got, want)
	}
	var exported run.Result
	must(t, json.Unmarshal(b.export("json"), &exported))
	if len(exported.Points) != 4 || exported.Points[3].Variables["wide"] != 3 || exported.Objectives[1].Sense != "min" {
		t.Errorf("the JSON holds %+v", exported)
	}
	picture, err := png.Decode(bytes.NewReader(b.export("png")))
	must(t, err)
	if size := picture.Bounds().Size(); size.X != 1920 || size.Y != 1280 {
		t.Errorf("the picture measures %v", size)
	}
	if got := string(b.export("lp")); got != shelves {
		t.Errorf("the model is %q", got)
	}
}
