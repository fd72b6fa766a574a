package server

import (
	"bytes"
	"compress/gzip"
	"encoding/base64"
	"reflect"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"paretoscope/engine/format"
	"paretoscope/engine/run"
	"paretoscope/server/api"
)

// importing sends a file. Answers are further members of the JSON object.
func (p *process) importing(file, answers string, headers ...string) reply {
	p.t.Helper()
	return p.send("POST", "/api/v1/import", `{"file": "`+base64.StdEncoding.EncodeToString([]byte(file))+`"`+answers+`}`, headers...)
}

func TestImportAsksUntilItHasAModel(t *testing.T) {
	p := serve(t, sqlite(t))
	const table = "Item;Value;Risk;Cost\n\xd1\xf2\xee\xeb;5;1;1,200\nLamp;3;2;700\nTotal;8;3;\n"
	answers := `, "encoding": "windows-1251"`
	q := decode[api.Imported](p, p.importing(table, answers), 200).Question
	if q.Topic != format.AskTable || q.Table.Rows[0][0] != "Стол" {
		t.Fatalf("got %+v, want a preview", q)
	}
	answers += `, "objectives": [{"name": "Value", "sense": "max"}, {"name": "Risk", "sense": "min"}],
		"table": {"limits": [{"column": "Cost", "relation": "<=", "value": "1500"}]}`
	if q = decode[api.Imported](p, p.importing(table, answers), 200).Question; q.Topic != format.AskDecimal || q.Line != 2 || q.Column != 10 {
		t.Fatalf("got %+v, want a question about 1,200", q)
	}
	imported := decode[api.Imported](p, p.importing(table, answers+`, "decimal": "point"`), 200)
	if len(imported.Notes) != 1 || !strings.Contains(imported.Dialect, "2 candidates") {
		t.Errorf("got %+v, want two candidates and a note on the total", imported)
	}
	sameFront(t, values(p.ends(p.post(imported.Model, ""), run.Complete, "").Points), [][]float64{{0, 0}, {5, 1}})

	p.expect(p.importing("max a: x\nst c: x <= 3", ""), 200, `"rows":["c"]`)
	p.expect(p.importing("# Mine\r\nmax a: x\r\nmin b: x", ""), 200, `"model":"# Mine\nmax a: x\nmin b: x"`)
}

func TestImportRefuses(t *testing.T) {
	p := serve(t, sqlite(t), "--max-model-size=10KB", "--key=open-sesame-open-sesame")
	const key = api.KeyHeader + ": open-sesame-open-sesame"
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, err := w.Write(bytes.Repeat([]byte(" "), 20_000))
	check(t, err)
	check(t, w.Close())

	p.expect(p.importing("max a: x", ""), 401, "key")
	p.expect(p.importing("", "", key), 400, "The file is empty")
	p.expect(p.importing("max a: x^2", "", key), 400, `"line":1,"column":9`)
	p.expect(p.importing("max a: x", `, "encoding": "klingon"`, key), 400, "no encoding is named")
	p.expect(p.importing(packed.String(), "", key), 400, "unpacks to more than the limit")
	p.expect(p.importing(strings.Repeat(" ", 20_000), "", key), 413, "limit")
}

func TestImportGivesAWorkbooksCells(t *testing.T) {
	t.Parallel()
	p := serve(t, sqlite(t))
	book := excelize.NewFile()
	check(t, book.SetSheetRow("Sheet1", "A1", &[]any{"site", "cost", "note"}))
	check(t, book.SetSheetRow("Sheet1", "A2", &[]any{"Leeds, north", 1234.5}))
	file, err := book.WriteToBuffer()
	check(t, err)
	got := decode[api.Imported](p, p.importing(file.String(), `, "as": "sheets"`), 200).Sheets
	if want := []format.Cell{{Text: "Leeds, north"}, {Text: "1234.5", Number: true}}; !reflect.DeepEqual(got[0].Rows[1][:2], want) {
		t.Errorf("got %+v, want the row %+v", got, want)
	}
	p.expect(p.importing("a,b", `, "as": "sheets"`), 400, "workbook")
	p.expect(p.importing(file.String(), `, "as": "pdf"`), 400, "can only be")
}
