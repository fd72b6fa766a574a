package mathprog

import (
	"errors"
	"maps"
	"path"
	"slices"
	"strings"

	"paretoscope/engine/format/internal/logic"
	"paretoscope/engine/format/internal/numeral"
	"paretoscope/engine/format/internal/source"
	"paretoscope/engine/format/internal/table"
	"paretoscope/engine/run"
)

var tableExtensions = wordSet(".csv .tsv .xlsx .xlsm .xls .dbf")

// load gives the sets and parameters their data, from every source.
func (p *parser) load(in Input) {
	for _, name := range slices.Sorted(maps.Keys(in.Set)) {
		p.override(name, in.Set[name])
	}
	tables := tableFiles{Input: in, read: map[string]bool{}, workbooks: map[string][]table.Sheet{}}
	sections := 0
	for _, f := range in.Files {
		if !p.isTable(f.Name) {
			file := in.decode(f)
			p.readData(file, 0, nil)
			p.passNotes(file)
			tables.read[f.Name] = true
			sections++
		}
	}
	p.loadOwnData(sections > 0)
	for _, t := range p.tables {
		p.readTable(t, &tables)
	}
	for _, f := range in.Files {
		if !tables.read[f.Name] {
			p.file.Notef(source.Nowhere, `no "table … IN" statement reads %s, so it was left out`, source.Show(f.Name))
		}
	}
	for _, name := range slices.Sorted(maps.Keys(in.Set)) {
		if q := p.objects[name].(*parameter); q.referenced {
			q.value(p.m, nil, q.at)
		} else {
			p.file.Notef(q.at, "nothing in the model uses %s, so setting it changes nothing", name)
		}
	}
}

func (p *parser) isTable(name string) bool {
	return tableExtensions[strings.ToLower(path.Ext(name))] || slices.ContainsFunc(p.tables, func(t *tableStatement) bool {
		return slices.ContainsFunc(t.arguments[1:], func(e *expr) bool { return e.isLiteral() && sameFile(p.text(e)(), name) })
	})
}

// sameFile compares the last parts of two paths, in any letter case.
func sameFile(a, b string) bool {
	last := func(name string) string { return name[strings.LastIndexAny(name, `/\`)+1:] }
	return strings.EqualFold(last(a), last(b))
}

func (p *parser) passNotes(file *source.File) {
	const most = 5
	p.file.Notes = append(p.file.Notes, file.Notes[:min(len(file.Notes), most)]...)
	file.Notes = nil
}

func contents(f run.File) []byte {
	if f.Bytes != nil {
		return f.Bytes
	}
	return []byte(f.Text)
}

func (in Input) decode(f run.File) *source.File {
	file, err := in.Decode(contents(f))
	if err != nil {
		failIn(f.Name, err)
	}
	file.Name = f.Name
	for i := range file.Notes {
		file.Notes[i].File = f.Name
	}
	return file
}

func failIn(name string, err error) {
	if fault, ok := errors.AsType[*source.Error](err); ok {
		fault.File = name
	}
	panic(failure{err})
}

// loadOwnData reads the model's data section. Data files that are complete replace it, as they
// do for glpsol. Otherwise it gives whatever sets and parameters they leave out.
func (p *parser) loadOwnData(hasFiles bool) {
	if p.dataAt == 0 {
		return
	}
	given := map[string]bool{}
	for _, named := range p.declared {
		given[named.common().name] = named.common().supplied
	}
	if !hasFiles || slices.ContainsFunc(p.declared, p.lacksData) {
		p.readData(p.file, p.dataAt, given)
		return
	}
	p.file.Notef(p.dataAt-1, "the model's own data section was left out, since the data files give all that the model needs")
}

func (p *parser) lacksData(named declared) bool {
	o := named.common()
	if o.supplied || !o.referenced || slices.ContainsFunc(p.tables, func(t *tableStatement) bool { return t.fills(o) }) {
		return false
	}
	switch named := named.(type) {
	case *setObject:
		return named.rule == nil
	case *parameter:
		return named.rule == nil && !named.overridden
	}
	return false
}

// override gives a scalar parameter a value, whatever the model and the data say.
func (p *parser) override(name, text string) {
	m, nowhere := p.m, p.m.place(source.Nowhere)
	q, ok := p.objects[name].(*parameter)
	if !ok || q.dimension() > 0 {
		var names []string
		for _, named := range p.declared {
			if q, ok := named.(*parameter); ok && q.dimension() == 0 {
				names = append(names, q.name)
			}
		}
		if names == nil {
			nowhere.fail("%s cannot be set, since the model has no scalar parameters", source.Show(name))
		}
		nowhere.fail("%s cannot be set, since it is not a scalar parameter of the model; those are %s", source.Show(name), source.ShowAll(names))
	}
	text = source.TrimBlanks(text)
	x, err := m.out.Number(text)
	switch quoted := newScanner(text, 0, true); {
	case !q.symbolic && err != nil:
		err.Message = "the value for " + name + ": " + err.Message
		panic(failure{err})
	case !q.symbolic:
	case err == nil && numeral.IsPlain(text):
		x = float64(m.numberAtom(x))
	case quoted.tok.kind == tokenString && quoted.peek().kind == tokenEnd:
		x = float64(m.newText(q.at, quoted.tok.text))
	default:
		x = float64(m.newText(q.at, text))
	}
	q.store(m, nil, x, m.place(q.at))
	q.overridden = true
	// AMPL's "= 5" gives a value, which is what is being changed.
	q.conditions = slices.DeleteFunc(q.conditions, func(c condition) bool { return c.relation == logic.Equal })
}
