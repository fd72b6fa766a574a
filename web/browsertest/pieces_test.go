package browsertest

import (
	"encoding/json"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"paretoscope/engine/run"
)

// boilers has two pieces. Gas alone goes from (100, 80) to (140, 40), at one unit
// of cost for each of emissions. The heat pump goes from (130, 60) to (155, 10) at
// half that, so the two cross at (140, 40). The solar roof is a lone point.
const boilers = `# Heating a school
min cost: 100 + biogas + 30 pump + 0.5 green + 90 solar
min emissions: 80 - biogas - 20 pump - green - 80 solar
st
 gas: biogas + 45 pump + 45 solar <= 45
 power: green <= 50 pump
 one: pump + solar <= 1
bin pump solar
`

// openPoint returns the objective values of the open point.
func (b *tab) openPoint() (x, y float64) {
	b.t.Helper()
	b.waitFor("#pin")
	_, err := fmt.Sscanf(evaluate[string](b, `document.querySelector("#pin").dataset.arg`), "%g,%g", &x, &y)
	must(b.t, err)
	return x, y
}

func TestSegments(t *testing.T) {
	b := open(t, shared(t).start(t, boilers, run.Options{Pieces: true}))
	b.waitEnd()
	b.waitText("#measures", "Segments 2")
	_, x, y := b.painted(0x24, 0x57, 0xd6)
	b.do(chromedp.MouseClickXY(x, y))
	b.waitFor("#slide")
	b.drag(b.inChart(x, y, 0.3, 0.3))
	if cost, emissions := b.openPoint(); cost <= 105 || cost >= 135 || math.Abs(cost+emissions-180) > 1e-9 || b.text("#selected") != "all" {
		t.Errorf("dragging the point leads to %v, %v, and selects %s", cost, emissions, b.text("#selected"))
	}
	b.choose("#slide", "250")
	b.waitText("#point", "cost↓ 110 emissions↓ 70")
	b.waitText("#variables", "biogas 10")
	b.waitText("#rates", "Each unit of emissions saved adds 1 to cost.")
	b.click("#pin")
	b.click("#switches summary")
	b.waitText("#switches", "With emissions below 40 + pump")
	b.audit()
	b.click("#switches button")
	b.waitText("#rates", "Each unit of emissions saved adds 0.5 to cost.")

	b.fill("#low0", "120")
	b.fill("#high0", "150")
	b.click(`[name="rank"][value="wish"]`)
	b.fill("#wish0", "145")
	b.fill("#wish1", "30")
	b.waitText("#leaders tbody tr:first-child", "145 30 100%")
	b.waitAddress("wish=145,30")
	b.reload()
	b.waitEnd()
	b.audit()
	b.click("#tab-pins")
	b.waitText("#pins", "biogas 10")
	var exported run.Result
	must(t, json.Unmarshal(b.export("json"), &exported))
	var corners []string
	for _, piece := range exported.Pieces {
		for _, c := range piece.Corners {
			corners = append(corners, fmt.Sprintf("%.6g", c.Objectives))
		}
	}
	if got := strings.Join(corners, ""); len(corners) != 4 || !strings.Contains(got, "[120 60]") || !strings.Contains(got, "[150 20]") {
		t.Errorf("the exported pieces have the corners %s", got)
	}
}

// inChart puts a place on the page, as shares of the chart, before another.
func (b *tab) inChart(x, y, toX, toY float64) (_, _, _, _ float64) {
	chart := b.place("#chart")
	return (x - chart.X) / chart.Width, (y - chart.Y) / chart.Height, toX, toY
}

func TestFaces(t *testing.T) {
	const crops = "max wheat: x\nmax oats: y\nmax beans: z\nst\n land: x + 2 y + 4 z <= 80\n water: 2 x + y + z <= 100"
	b := open(t, shared(t).start(t, crops, run.Options{Pieces: true})+"#view=3d")
	b.waitEnd()
	b.waitText("#measures", "Faces 2")
	x, y := b.place("#chart").at(0.53, 0.5)
	b.do(chromedp.MouseClickXY(x, y))
	b.waitText("#rates", "Each unit of oats gained takes 2 off wheat. Each unit of beans gained takes 4 off wheat.")
	b.waitText("#constraints", "landbinds 80")
	b.audit()
	b.fill("#high2", "10")
	b.click("#tab-scatter")
	b.audit()
}
