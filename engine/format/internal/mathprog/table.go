package mathprog

import (
	"bytes"
	"path"
	"slices"
	"strings"

	"paretoscope/engine/format/internal/source"
	"paretoscope/engine/format/internal/table"
	"paretoscope/engine/run"
)

// A tableStatement reads a set and parameters from the columns of a table.
type tableStatement struct {
	at         int
	name       string
	arguments  []*expr // the driver, the file, and perhaps a sheet
	set        *setObject
	keys       []string
	parameters []*parameter
	fields     []string // of each parameter
}

func (t *tableStatement) fills(o *object) bool {
	return t.set != nil && &t.set.object == o || slices.ContainsFunc(t.parameters, func(q *parameter) bool { return &q.object == o })
}

func (p *parser) table(at int) {
	t := &tableStatement{at: at, name: p.advance().text}
	if p.tok.kind == tokenString {
		p.advance()
	}
	if p.tok.is("{") || p.tok.is("OUT") {
		p.noteSkipped(at)
		p.skipStatement()
		return
	}
	for p.expect("IN"); len(t.arguments) == 0 || !p.accept(":"); p.accept(",") {
		t.arguments = append(t.arguments, p.subscript(p.concatenation()))
	}
	if !p.tok.is("[") {
		t.set = tableTarget[*setObject](p, "a set")
		p.expect("<")
		p.expect("-")
	}
	for p.expect("["); len(t.keys) == 0 || p.accept(","); {
		t.keys = append(t.keys, p.field())
	}
	if p.expect("]"); t.set != nil && (t.set.dimension() > 0 || t.set.arity != len(t.keys)) {
		p.fail(at, `the table gives tuples of %s, so %s must be a plain set with "dimen %d"`, count(len(t.keys), "component"), t.set.name, len(t.keys))
	}
	for p.accept(",") {
		p.tableColumn(t)
	}
	p.expect(";")
	p.tables = append(p.tables, t)
}

func (p *parser) tableColumn(t *tableStatement) {
	at := p.tok.at
	q := tableTarget[*parameter](p, "a parameter")
	if q.dimension() != len(t.keys) {
		p.fail(at, "%s takes %s, and the table gives %d", q.name, count(q.dimension(), "subscript"), len(t.keys))
	}
	field := q.name
	if p.accept("~") {
		field = p.field()
	}
	t.parameters, t.fields = append(t.parameters, q), append(t.fields, field)
}

func tableTarget[T declared](p *parser, what string) T {
	target, ok := p.objects[p.tok.text].(T)
	if !ok {
		p.expected("the name of " + what + " that is declared above")
	}
	p.advance()
	return target
}

// field reads the name of a column, which may be in quotes.
func (p *parser) field() string {
	if p.tok.kind != tokenWord && p.tok.kind != tokenString {
		p.expected("the name of a column")
	}
	return p.advance().text
}

// tableFiles are the supplied files, and which of them have been read.
type tableFiles struct {
	Input
	read      map[string]bool
	workbooks map[string][]table.Sheet
}

var tableDrivers = wordSet("csv xlsx xls excel xbase amplcsv amplxl")

func (p *parser) readTable(t *tableStatement, files *tableFiles) {
	arguments := each(t.arguments, func(e *expr) string { return p.text(e)() })
	if driver := strings.ToLower(arguments[0]); tableDrivers[driver] && len(arguments) > 1 {
		arguments = arguments[1:]
	} else if !tableExtensions[path.Ext(driver)] {
		p.fail(t.arguments[0].at, `the table driver %s is not supported; export the table, and read it with IN "CSV" "file.csv" or IN "Excel" "file.xlsx" "Sheet"`, source.Show(arguments[0]))
	}
	f := p.suppliedFile(t, files.Files, arguments[0])
	files.read[f.Name] = true
	sheets, commaLikely := files.open(p, f)
	if len(arguments) > 1 && sheets[0].Name != "" {
		i := slices.IndexFunc(sheets, func(s table.Sheet) bool { return strings.EqualFold(s.Name, arguments[1]) })
		if i < 0 {
			p.fail(t.at, "%s has no sheet %s; it has %s", f.Name, source.Show(arguments[1]), source.ShowAll(each(sheets, func(s table.Sheet) string { return s.Name })))
		}
		sheets = sheets[i : i+1]
	}
	r := &recordReader{m: p.m, statement: t, file: &source.File{Name: f.Name, Grid: true}, commaLikely: commaLikely}
	r.read(sheets)
	p.passNotes(r.file)
}

// suppliedFile finds a file among those that came with the model. No other is ever opened.
func (p *parser) suppliedFile(t *tableStatement, files run.Files, name string) run.File {
	if i := slices.IndexFunc(files, func(f run.File) bool { return f.Name == name }); i >= 0 {
		return files[i]
	}
	matches := slices.DeleteFunc(slices.Clone(files), func(f run.File) bool { return !sameFile(f.Name, name) })
	if len(matches) > 1 {
		p.fail(t.at, "several data files could be %s; give them different names", source.Show(name))
	} else if len(matches) == 0 {
		p.fail(t.at, "the table %s was not supplied; add it as a data file, since a model can read no other", source.Show(name))
	}
	return matches[0]
}

// open tells a file's kind by its content. Text that is cut by semicolons is likely to have decimal commas.
func (files *tableFiles) open(p *parser, f run.File) (sheets []table.Sheet, commaLikely bool) {
	data := contents(f)
	if rows, ok := dBaseRows(data); ok {
		return []table.Sheet{{Rows: rows}}, false
	}
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")) {
		return files.workbook(f), false
	}
	file := files.decode(f)
	rows, err := table.CSVCells(file)
	if err != nil {
		failIn(f.Name, err)
	}
	p.passNotes(file)
	separators := 0
	for _, row := range rows {
		separators += max(len(row)-1, 0)
	}
	return []table.Sheet{{Rows: rows}}, strings.Count(file.Text, ";") >= max(separators, 1)
}

func (files *tableFiles) workbook(f run.File) []table.Sheet {
	if files.workbooks[f.Name] != nil {
		return files.workbooks[f.Name]
	}
	if files.Workbook == nil {
		failIn(f.Name, source.Errorf("a workbook cannot be opened here; save the sheet as CSV"))
	}
	sheets, err := files.Workbook(contents(f))
	if err == nil && len(sheets) == 0 {
		err = source.Errorf("the workbook has no sheets")
	}
	if err != nil {
		failIn(f.Name, err)
	}
	files.workbooks[f.Name] = sheets
	return sheets
}
