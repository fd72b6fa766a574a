package workbook_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"paretoscope/engine/format"
	"paretoscope/engine/format/workbook"
)

// edited saves a table of two items with their risks in C2 and C3, after an edit.
func edited(t *testing.T, edit func(file *excelize.File) error) []byte {
	t.Helper()
	file := excelize.NewFile()
	for i, row := range (sheet{header, {"A", 9, 0.125}, {"B", 6, 1.5}}) {
		if err := file.SetSheetRow("Sheet1", fmt.Sprint("A", i+1), &row); err != nil {
			t.Fatal(err)
		}
	}
	if err := edit(file); err != nil {
		t.Fatal(err)
	}
	data, err := file.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	return data.Bytes()
}

// account gives a reading's model and notes, or its error.
func account(t *testing.T, data []byte) string {
	t.Helper()
	reading, err := workbook.Read(data, valueAndRisk)
	if err != nil {
		return err.Error()
	}
	var text strings.Builder
	if err := format.WriteLP(&text, reading.Model); err != nil {
		t.Fatal(err)
	}
	return fmt.Sprint(&text, reading.Notes)
}

func TestNumberFormats(t *testing.T) {
	const plain = "0.125 A + 1.5 B\nbinary\n  A B\nend\n []"
	for _, c := range []struct{ first, second, want string }{
		{"[h]:mm", "[h]:mm", "3 A + 36 B"},
		{"mm:ss.0", "h:mm AM/PM", `"3:00:00" was read as 3 hours`},
		{"0.0%", "0%", `"12.5%" was read as 0.125`},
		{"yyyy-mm-dd hh:mm", "General", "is a date"},
		{`"$"#,##0`, "[$¥-411]#,##0", "is in ¥, and cells above it are in $"},
		{`#,##0.00\ €`, `#,##0\ \k\r`, "is in kr, and cells above it are in €"},
		{`_("$"* #,##0_);[Red]_("$"* \(#,##0\)`, "$0.00", plain},
		{`0.0 "hours"`, `[Magenta]0.00E+00`, plain},
	} {
		data := edited(t, func(file *excelize.File) (err error) {
			for cell, code := range map[string]string{"C2": c.first, "C3": c.second} {
				style, fault := file.NewStyle(&excelize.Style{CustomNumFmt: &code})
				err = errors.Join(err, fault, file.SetCellStyle("Sheet1", cell, cell, style))
			}
			return err
		})
		if got := account(t, data); !strings.Contains(got, c.want) {
			t.Errorf("%s and %s: got %s, want %s", c.first, c.second, got, c.want)
		}
	}
}

func TestMergesAndFormulas(t *testing.T) {
	table := func(rows, after string) []byte {
		text := func(s string) string { return `<c t="inlineStr"><is><t>` + s + `</t></is></c>` }
		rows = strings.NewReplacer("A:", "<row>"+text("A"), "B:", "<row>"+text("B"), "Total:", "<row>"+text("Total"), "9", "<c><v>9</v></c>", ";", "</row>").Replace(rows)
		return withPart(t, book(t, projects), firstSheet, "<worksheet><sheetData><row>"+text("Item")+text("Value")+text("Risk")+"</row>"+rows+"</sheetData>"+after+"</worksheet>")
	}
	merge := func(area string) string { return `<mergeCells><mergeCell ref="` + area + `"/></mergeCells>` }
	for name, c := range map[string]struct {
		data []byte
		want string
	}{
		"merged down":           {table("A:99;B:9;", merge("C2:C3")), "Risk: 9 A + 9 B\n"},
		"merged across":         {table("A:99;B:9;", merge("B3:C3")), "Risk: 9 A + 9 B\n"},
		"a tall row":            {table("A:99;<row>;B:99;", merge("A2:A3")+merge("B2:B3")+merge("C2:C3")), "Risk: 9 A + 9 B\n"},
		"a merged footnote":     {table("A:99;B:;", merge("A3:C3")), "Risk: 9 A\n"},
		"no result":             {table("A:99;B:9<c><f>B3*2</f><v/></c>;", ""), `3:3: cell C3 (Risk) holds the formula "=B3*2", which was never calculated`},
		"a result of 0":         {table("A:99;B:9<c><f>B3*0</f><v>0</v></c>;", ""), "Risk: 9 A\n"},
		"in an unused column":   {table("A:99<c><f>B2*2</f></c>;", ""), "Risk: 9 A\n"},
		"an uncalculated total": {table("A:99;Total:<c><f>SUM(B2)</f></c><c><f>SUM(C2)</f></c>;", ""), "was read as a total"},
	} {
		if got := account(t, c.data); !strings.Contains(got, c.want) {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}
