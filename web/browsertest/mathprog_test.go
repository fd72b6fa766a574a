package browsertest

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"
	"github.com/xuri/excelize/v2"

	"paretoscope/engine/run"
)

const (
	picnic = `# A picnic
set FOOD;
param taste{FOOD};
param price{FOOD};
param room;
table menu IN "CSV" "menu.csv": FOOD <- [name], taste, price;

var take{FOOD} binary;
maximize joy: sum{f in FOOD} taste[f] * take[f];
minimize spent: sum{f in FOOD} price[f] * take[f];
s.t. basket: sum{f in FOOD} take[f] <= room;
`
	picnicData = "param room := 1;\n"
	picnicMenu = "name,taste,price\n<i>Tea</i>,4,2\nCake,9,5\nPie,12,9\n"
)

// saveFiles takes each name and then its text, and returns the paths.
func saveFiles(t testing.TB, namesAndTexts ...string) (paths []string) {
	t.Helper()
	folder := t.TempDir()
	for i := 0; i < len(namesAndTexts); i += 2 {
		paths = append(paths, filepath.Join(folder, namesAndTexts[i]))
		must(t, os.WriteFile(paths[i/2], []byte(namesAndTexts[i+1]), 0o600))
	}
	return paths
}

func TestAModelTravelsWithItsData(t *testing.T) {
	b := open(t, shared(t).url)
	b.upload(saveFiles(t, "picnic.dat", picnicData, "picnic.mod", picnic)...)
	b.waitText("#reading .fault", "menu.csv")
	b.uploadText("menu.csv", picnicMenu)
	b.waitText("#data", "name taste price <i>Tea</i> 4 2")
	b.waitText("#reading", "2 objectives, 3 binary variables, 1 constraint")
	b.audit()
	b.solveAgain()
	b.waitText("#status", "Whole front 4 points")

	b.click(`#files [data-arg="picnic.dat"]`)
	b.write("\nparam rom := 2;")
	b.waitText("#reading .fault", "picnic.dat, line 2:7")
	if underlined := b.inEditor(".cm-lintRange-error"); underlined != "rom" {
		t.Errorf("%q is underlined", underlined)
	}
	b.write("param room := 2;")
	link := b.solveAgain()
	b.waitText("#status", "Whole front 6 points")

	other := open(t, link)
	other.waitText("#status", "Whole front 6 points")
	if csv := string(other.export("csv")); !strings.Contains(csv, "Cake") {
		t.Errorf("the export lacks the model's variables:\n%s", csv)
	}
	other.click(`[data-click="edit-copy"]`)
	other.reload()
	other.click(".brand")
	other.click(`#files [data-arg="picnic.dat"]`)
	other.waitEditor("room := 2")
	other.waitText("#reading", "3 binary variables")
}

func TestAnExportWaitsUntilTheModelIsRead(t *testing.T) {
	const slowToRead = `var amount integer >= 0, <= 1;
maximize a: amount;
minimize b: amount * sum{i in 1..2000, j in 1..2000} ((i + j) mod 2);`
	link := shared(t).start(t, slowToRead, run.Options{})
	b := open(t, link)
	b.waitEnd()
	b.reload() // the page now has the points long before the model
	b.waitEnd()
	if csv := string(b.export("csv")); !strings.Contains(csv, "amount") || !strings.Contains(csv, "1,2000000,1") {
		t.Errorf("the export is:\n%s", csv)
	}
}

func TestWritingMathProg(t *testing.T) {
	b := open(t, shared(t).url)
	const opening = "# Slow\nvar amount >= 0, <= 1;\nmaximize a: amount;\n"
	b.write(opening + "minimize b: amount * sum{i in 1..2500, j in 1..2500} (i mod 7) * sqrt(j);")
	b.waitText("#welcome", "Slow")
	evaluate[bool](b, `document.getElementById("cancel-reading").click() ?? true`) // before it fades in
	b.waitText("#reading", "has not checked")

	b.write(opening + "minimize b: ")
	b.waitText("#reading .fault", "Line 4:")
	if coloured := b.inEditor(".cm-line span"); !strings.HasPrefix(coloured, "# Slow|var|amount|") {
		t.Errorf("the coloured words are %q", coloured)
	}
	b.press("amo")
	b.eventually(func() (bool, string) {
		offered := b.inEditor(`[role="option"]`)
		return offered == "amount", "the editor offers " + offered
	})
	b.audit()
	b.press(kb.Tab)
	b.press(";")
	b.waitText("#reading", "2 objectives, 1 continuous variable")
}

func TestAWorkbookIsReadAsData(t *testing.T) {
	book := excelize.NewFile()
	for i, row := range [][]any{{"name", "taste", "price"}, {"Tea", 4, 2.125}, {"Cake", 9, 5}} {
		must(t, book.SetSheetRow("Sheet1", "A"+strconv.Itoa(i+1), &row))
	}
	cells, err := book.WriteToBuffer()
	must(t, err)
	model := strings.Replace(picnic, "menu.csv", "menu.xlsx", 1)

	b := open(t, shared(t).url)
	b.upload(saveFiles(t, "picnic.mod", model, "picnic.dat", picnicData, "menu.xlsx", cells.String())...)
	b.waitText("#reading", "2 binary variables")
	b.solveAgain()
	b.waitText("#status", "Whole front 3 points")
	file := offline(t, b.exportPage())
	file.click("#tab-choices")
	file.waitText("#panel", "Cake")
}
