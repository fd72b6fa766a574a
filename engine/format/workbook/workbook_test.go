package workbook_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"paretoscope/engine/format"
	"paretoscope/engine/format/workbook"
	"paretoscope/engine/model"
)

var valueAndRisk = format.Options{Objectives: []format.Objective{{Name: "value", Sense: model.Maximize}, {Name: "risk", Sense: model.Minimize}}}

type sheet [][]any

var (
	header   = []any{"Item", "Value", "Risk"}
	projects = sheet{{"Our projects"}, {}, header, {"Solar farm", 1.234, 0.30000000000000004}, {"Wind", "1.200,5", 2}, {"Total", 1201.734, 2.3}}
)

// book saves sheets named Sheet1, Sheet2 and so on, with their cells from column B.
func book(t testing.TB, sheets ...sheet) []byte {
	t.Helper()
	file := excelize.NewFile()
	for i, rows := range sheets {
		name := fmt.Sprint("Sheet", i+1)
		_, err := file.NewSheet(name)
		for r, row := range rows {
			err = errors.Join(err, file.SetSheetRow(name, fmt.Sprint("B", r+1), &row))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	data, err := file.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	return data.Bytes()
}

// withPart returns a zip archive with one part replaced or added.
func withPart(t testing.TB, archive []byte, name, content string) []byte {
	t.Helper()
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	if r, err := zip.NewReader(bytes.NewReader(archive), int64(len(archive))); err == nil {
		for _, part := range r.File {
			if part.Name != name {
				_ = w.Copy(part)
			}
		}
	}
	part, _ := w.Create(name)
	_, _ = io.WriteString(part, content)
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func TestRead(t *testing.T) {
	other := sheet{header, {"Tidal", 5, 6}}
	second, small := valueAndRisk, valueAndRisk
	second.Table.Sheet, small.MaxBytes = "sheet2", 100_000
	for name, c := range map[string]struct {
		data []byte
		opts format.Options
		want string // part of the model, or of the error
	}{
		"stored and typed numbers": {book(t, projects), valueAndRisk, `Value: 1.234 "Solar farm" + 1200.5 Wind` + "\n" + `minimize Risk: 0.3 "Solar farm" + 2 Wind` + "\n"},
		"after a sheet of notes":   {book(t, sheet{{"Read me"}}, other), valueAndRisk, "5 Tidal"},
		"after another table":      {book(t, sheet{{"Year", "Rate"}, {2024, 3}}, other), valueAndRisk, "5 Tidal"},
		"a named sheet":            {book(t, projects, other), second, "5 Tidal"},
		"an unknown sheet":         {book(t, projects), second, `no sheet named "sheet2" holds a table; these do: "Sheet1"`},
		"1.234 typed as text":      {book(t, sheet{header, {"A", "1.234", 1}}), valueAndRisk, `2:3: cell C2 (Value): "1.234" could mean`},
		"an empty last cell":       {book(t, sheet{header, {"A", 1, 1}, {"B", 1}}), valueAndRisk, "3:4: cell D3 (Risk) is empty"},
		"no table":                 {book(t, sheet{{"Read me"}}), valueAndRisk, "no sheet of the workbook holds a table"},
		"cut short":                {book(t, projects)[:500], valueAndRisk, "damaged or cut short"},
		"a sheet cut short":        {withPart(t, book(t, projects), firstSheet, strings.TrimSuffix(sheetXML, "</sheetData></worksheet>")), valueAndRisk, "damaged or cut short"},
		"another archive":          {withPart(t, nil, "plan.lp", ""), valueAndRisk, "not an Excel workbook"},
		"too large unpacked":       {withPart(t, book(t, projects), "padding", strings.Repeat(" ", 100_000)), small, "unpacks to more than the limit"},
		"text":                     {[]byte("max a: x\nmin b: x"), format.Options{}, "maximize a: x"},
	} {
		var got strings.Builder
		if reading, err := workbook.Read(c.data, c.opts); err != nil {
			got.WriteString(err.Error())
		} else if err := format.WriteLP(&got, reading.Model); err != nil {
			t.Fatal(err)
		}
		if !strings.Contains(got.String(), c.want) {
			t.Errorf("%s: got %s, want %s", name, &got, c.want)
		}
	}
}

func TestEncoding(t *testing.T) {
	for name, text := range map[string]string{"cp1251": "\xf1", "Windows-1251": "\xf1", "cp932": "\x84\x83", "cp866": "\xe1"} {
		enc, err := workbook.Encoding(name)
		if err != nil {
			t.Fatal(err)
		}
		if got, _ := enc.NewDecoder().String(text); got != "с" {
			t.Errorf("%s decodes %q as %q", name, text, got)
		}
	}
	if _, err := workbook.Encoding("klingon"); err == nil {
		t.Error("an unknown encoding was accepted")
	}
}

const (
	firstSheet = "xl/worksheets/sheet1.xml"
	sheetXML   = `<worksheet><sheetData><row r="1"><c r="A1" t="s"><v>1</v></c><c r="B1" t="inlineStr"><is><t>Value</t></is></c><c r="C1" t="str"><v>Risk</v></c></row>` +
		`<row r="3"><c r="A3" t="s"><v>4</v></c><c r="B3"><v>1.5</v></c><c r="C3"><f>1+1</f><v>2</v></c></row></sheetData></worksheet>`
)

// FuzzSheet varies a sheet's XML, since a varied archive seldom gets past its checksums.
func FuzzSheet(f *testing.F) {
	archive := book(f, projects)
	f.Add(sheetXML)
	f.Add(strings.NewReplacer("<v>2</v>", "", "</sheetData>", `</sheetData><mergeCells><mergeCell ref="B3:C4"/></mergeCells>`).Replace(sheetXML))
	f.Fuzz(func(t *testing.T, xml string) {
		reading, err := workbook.Read(withPart(t, archive, firstSheet, xml), valueAndRisk)
		if fault := (*format.Error)(nil); err != nil && !errors.As(err, &fault) || err == nil && reading.Model.Validate() != nil {
			t.Fatalf("got %+v, %#v", reading, err)
		}
	})
}
