package browsertest

import (
	"fmt"
	"os"
	"strings"
	"testing"
)

func TestTheMainFlowsInFirefox(t *testing.T) {
	const endKey = "\ue010" // in WebDriver's code
	home := shared(t).url
	f := startFirefox(t)

	// Solve, select, pin, and open the link afresh.
	f.visit(home)
	f.click("#start")
	f.waitText("#measures[data-measured]", "")
	whole := len(result(t, fmt.Sprint(f.evaluate(`location.href`))).Points)
	f.waitText("#status", fmt.Sprintf("Whole front %d points", whole))
	f.drag(150, -120)
	f.waitText("#selected", fmt.Sprintf(" of %d", whole))
	f.enter("#chart", endKey+"p")
	f.eventually("the link has no pin", func() bool { return f.evaluate(`location.hash.includes("pin=")`) == true })
	f.call("WebDriver:Refresh", nil)
	f.waitText("#tab-pins", "1")
	f.waitText("#selected", fmt.Sprintf(" of %d", whole))
	f.click("#tab-replay")
	f.waitText("#step", "Step 1 of")

	// From a table to a front.
	f.click(".brand")
	f.click("#sample-table")
	f.click(`#import-goal-2 [value="min"]`)
	f.click(`#import-goal-3 [value="max"]`)
	f.click("#import")
	f.waitText("#reading", "12 binary variables")
	f.click("#solve")
	f.waitText("h1", "Office move")
	f.waitText("#status", "Whole front")

	// From MathProg with data to a file, which opens from disk.
	f.enter("#file", strings.Join(saveFiles(t, "picnic.mod", picnic, "picnic.dat", picnicData, "menu.csv", picnicMenu), "\n"))
	f.waitText("#reading", "3 binary variables")
	f.click("#solve")
	f.waitText("#status", "Whole front 4 points")
	f.click(`[data-arg="export"]`)
	f.click(`[data-click="export-page"]`)
	f.visit("file://" + f.downloaded("html"))
	f.waitText("#status", "Whole front 4 points")
	f.waitText("#measures[data-measured]", "")
	f.click(`[data-arg="export"]`)
	f.click(`dialog [data-arg="csv"]`)
	if csv, err := os.ReadFile(f.downloaded("csv")); err != nil || !strings.Contains(string(csv), "Cake") {
		t.Errorf("the export is %q, %v", csv, err)
	}
}
