package export

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"fmt"
	"regexp"
	"slices"

	"paretoscope/engine/model"
	"paretoscope/internal/columns"
)

// The most that a sheet may have.
const (
	excelColumns = 16384
	excelRows    = 1 << 20
)

const (
	schemas      = "http://schemas.openxmlformats.org/"
	relationship = schemas + "officeDocument/2006/relationships"
	spreadsheet  = "application/vnd.openxmlformats-officedocument.spreadsheetml"

	// ExcelType is the media type of a workbook.
	ExcelType = spreadsheet + ".sheet"
)

// A worksheet's name is one of ours, so it needs no escaping.
type worksheet struct {
	name string
	rows sheet
}

// worksheets holds the columns of CSV, with the candidates on a sheet of their
// own. Indexed variables are also listed as in LongCSV, and only there if they
// would make a sheet too wide.
func (t Table) worksheets() ([]worksheet, error) {
	const kindColumns = 2
	isIndexed := func(v model.Variable) bool { _, labels := columns.Split(v.Name); return labels != nil }
	m := *t.Model
	indexed := slices.DeleteFunc(columns.Variables(&m), func(v model.Variable) bool { return !isIndexed(v) })
	if len(columns.Names(&m))+kindColumns > excelColumns {
		m.Variables = slices.DeleteFunc(columns.Variables(&m), isIndexed)
	}
	if n := len(columns.Names(&m)) + kindColumns; n > excelColumns {
		return nil, fmt.Errorf("a sheet holds %d columns, and this model needs %d; use CSV or JSON", excelColumns, n)
	}
	records := t.records()
	proven := len(slices.DeleteFunc(slices.Clone(records), func(r columns.Record) bool { return r.Kind == columns.KindCandidate }))
	sheets := []worksheet{{"Points", wide(&m, records[:proven])}}
	if proven < len(records) {
		sheets = append(sheets, worksheet{"Candidates", wide(&m, records[proven:])})
	}
	if len(indexed) > 0 {
		sheets = append(sheets, worksheet{"By index", t.long(indexed, records)})
	}
	return sheets, nil
}

// Excel is a workbook. Its names are text cells, so they stand exactly as typed.
// The few parts that a workbook needs are written here, because a spreadsheet
// library would double the module.
func (t Table) Excel() ([]byte, error) {
	sheets, err := t.worksheets()
	if err != nil {
		return nil, err
	}
	type part struct{ name, content string }
	var parts []part
	var types, names, relations string
	for i, s := range sheets {
		content, err := s.rows.xml()
		if err != nil {
			return nil, err
		}
		path := fmt.Sprintf("worksheets/sheet%d.xml", i+1)
		parts = append(parts, part{"xl/" + path, content})
		types += `<Override PartName="/xl/` + path + `" ContentType="` + spreadsheet + `.worksheet+xml"/>`
		names += fmt.Sprintf(`<sheet name="%s" sheetId="%d" r:id="rId%[2]d"/>`, s.name, i+1)
		relations += relation(i+1, "worksheet", path)
	}
	parts = append([]part{
		{"[Content_Types].xml", `<Types xmlns="` + schemas + `package/2006/content-types">` +
			`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
			`<Override PartName="/xl/workbook.xml" ContentType="` + spreadsheet + `.sheet.main+xml"/>` + types + `</Types>`},
		{"_rels/.rels", relationships(relation(1, "officeDocument", "xl/workbook.xml"))},
		{"xl/workbook.xml", `<workbook xmlns="` + schemas + `spreadsheetml/2006/main" xmlns:r="` + relationship + `">` +
			`<sheets>` + names + `</sheets></workbook>`},
		{"xl/_rels/workbook.xml.rels", relationships(relations)},
	}, parts...)

	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	for _, part := range parts {
		w, err := archive.Create(part.name)
		if err == nil {
			_, err = w.Write([]byte(xml.Header + part.content))
		}
		if err != nil {
			return nil, err
		}
	}
	err = archive.Close()
	return file.Bytes(), err
}

func relationships(relations string) string {
	return `<Relationships xmlns="` + schemas + `package/2006/relationships">` + relations + `</Relationships>`
}

func relation(id int, kind, target string) string {
	return fmt.Sprintf(`<Relationship Id="rId%d" Type="%s/%s" Target="%s"/>`, id, relationship, kind, target)
}

// Excel reads _x0041_ in a cell as an escape for a character.
var cellEscape = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

func (s sheet) xml() (string, error) {
	var b bytes.Buffer
	b.WriteString(`<worksheet xmlns="` + schemas + `spreadsheetml/2006/main"><sheetViews><sheetView workbookViewId="0">` +
		`<pane ySplit="1" topLeftCell="A2" state="frozen"/></sheetView></sheetViews><sheetData>`)
	rows := 0
	for row := range s {
		if rows++; rows > excelRows {
			return "", fmt.Errorf("a sheet holds %d rows, and this needs more; select fewer points, or use CSV", excelRows)
		}
		b.WriteString(`<row>`)
		for _, c := range row {
			if c.number {
				b.WriteString(`<c><v>` + c.text + `</v></c>`)
				continue
			}
			b.WriteString(`<c t="inlineStr"><is><t xml:space="preserve">`)
			xml.Escape(&b, []byte(cellEscape.ReplaceAllString(c.text, "_x005F$0")))
			b.WriteString(`</t></is></c>`)
		}
		b.WriteString(`</row>`)
	}
	return b.String() + `</sheetData></worksheet>`, nil
}
