package state

import (
	"bytes"
	_ "embed"
	"errors"
	"maps"
	"net/url"
	"path"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"paretoscope/engine/format"
	"paretoscope/engine/model"
	"paretoscope/server/api"
)

// SampleTable shows a newcomer what a table of candidates looks like.
//
//go:embed sample_table.csv
var SampleTable []byte

// An Import is a file and the answers about it. A draft keeps its JSON.
type Import struct {
	Name   string     `json:"name"`
	File   []byte     `json:"file"`
	Fields url.Values `json:"fields"`
	// Edited says that the model has been changed since it was made.
	Edited bool `json:"edited,omitempty"`
}

// ImportDialog leads a file through the server's questions to a model.
//
// Its fields are as typed. Those of a table's column, or of a further
// objective, end in its position: "goal-2", "least-2", "most-2", "pick-0".
type ImportDialog struct {
	Import
	// Replaces is the id of the draft whose form this is, if it is opened again.
	Replaces string

	Form   *format.Question // about a table or about objectives; nil if the file needs neither
	Doubt  *api.Question    // an ambiguity to settle
	Result *api.Imported    // a model, whose notes are to be seen first
	Fault  string
	Busy   bool
	Asked  int // requests so far; only the last one's answer counts
}

// NewImportDialog starts on a file.
func NewImportDialog(name string, file []byte) *ImportDialog {
	return &ImportDialog{Import: Import{Name: name, File: file, Fields: url.Values{}}}
}

// ReopenImport leads from a draft back to its form. The new model takes the
// draft's place, unless that would lose an edit.
func ReopenImport(draft Draft) *ImportDialog {
	d := NewImportDialog(draft.Import.Name, draft.Import.File)
	maps.Copy(d.Fields, draft.Import.Fields)
	if !draft.Import.Edited {
		d.Replaces = draft.ID
	}
	return d
}

// OpensAsItIs reports whether a file belongs in the editor without the server's
// help: it is in the model language or in MathProg, or is text with a fault that
// can be underlined.
func OpensAsItIs(file []byte) bool {
	if !utf8.Valid(file) || bytes.IndexByte(file, 0) >= 0 {
		return false
	}
	if format.IsMathProg(string(file)) {
		return true
	}
	reading, err := format.Read(file, format.Options{})
	if fault, ok := errors.AsType[*format.Error](err); ok {
		return fault.Line > 0 && fault.Question == nil
	}
	return reading.Text != ""
}

// InCodePage reports whether the file is text that does not say how it is encoded.
func (d *ImportDialog) InCodePage() bool {
	return !utf8.Valid(d.File) && bytes.IndexByte(d.File, 0) < 0
}

// Field names a field that belongs to a position.
func Field(name string, position int) string { return name + "-" + strconv.Itoa(position) }

// Columns lists the table's columns, and then the number of items as one more.
func (d *ImportDialog) Columns() []format.PreviewColumn {
	columns := d.Form.Table.Columns
	if slices.ContainsFunc(columns, func(c format.PreviewColumn) bool { return strings.EqualFold(c.Name, format.CountColumn) }) {
		return columns
	}
	return append(slices.Clone(columns), format.PreviewColumn{Name: format.CountColumn, Numeric: true})
}

// Picks returns how many further objectives to offer: those picked and a spare.
func (d *ImportDialog) Picks() int {
	n := max(model.MinObjectives-len(d.Form.Objectives), 1)
	for i := range model.MaxObjectives {
		if d.Fields.Get(Field("pick", i)) != "" {
			n = max(n, i+2)
		}
	}
	return min(n, model.MaxObjectives-len(d.Form.Objectives))
}

// Set changes a field. It reports whether the file must be looked at afresh.
func (d *ImportDialog) Set(field, value string) (afresh bool) {
	d.Fields.Set(field, value)
	d.Doubt, d.Fault = nil, ""
	if field != "sheet" && field != "encoding" {
		return false
	}
	d.Fields = url.Values{"sheet": d.Fields["sheet"], "encoding": d.Fields["encoding"]}
	return true
}

// Request returns what to ask of the server.
func (d *ImportDialog) Request() api.Import {
	get := d.Fields.Get
	r := api.Import{File: d.File, Encoding: get("encoding"), Decimal: format.DecimalMark(get(string(format.AskDecimal))), Table: format.Table{
		Sheet: get("sheet"), Names: get("names"), Quantity: get("quantity"),
		Empty: format.EmptyCells(get(string(format.AskEmpty))), Totals: format.TotalRows(get(string(format.AskTotals))),
	}}
	switch {
	case d.Form == nil:
	case d.Form.Table == nil:
		for i := range d.Picks() {
			if name := get(Field("pick", i)); name != "" {
				r.Objectives = append(r.Objectives, format.Objective{Name: name, Sense: d.Sense(i)})
			}
		}
	default:
		r.Short = true
		for i, c := range d.Columns() {
			if goal := get(Field("goal", i)); goal != "" {
				r.Objectives = append(r.Objectives, format.Objective{Name: c.Name, Sense: model.Sense(goal)})
			}
			r.Table.Limits = append(r.Table.Limits, limits(c.Name, get(Field("least", i)), get(Field("most", i)))...)
		}
		if r.Table.Quantity == format.AnyQuantity && strings.TrimSpace(get("each")) != "" {
			r.Table.Quantity = strings.TrimSpace(get("each"))
		}
		if get("group") != "" {
			r.Table.Groups = limits(get("group"), get("group-least"), get("group-most"))
		}
	}
	return r
}

// Sense is that of a further objective. Most are costs, so it starts as Minimize.
func (d *ImportDialog) Sense(pick int) model.Sense {
	if d.Fields.Get(Field("sense", pick)) == string(model.Maximize) {
		return model.Maximize
	}
	return model.Minimize
}

func limits(column, least, most string) (all []format.Limit) {
	for _, limit := range []format.Limit{{Column: column, Relation: ">=", Value: least}, {Column: column, Relation: "<=", Value: most}} {
		if strings.TrimSpace(limit.Value) != "" {
			all = append(all, limit)
		}
	}
	return all
}

// Unfinished says what the form still lacks, or returns "".
func (d *ImportDialog) Unfinished() string {
	switch r := d.Request(); {
	case d.Fields.Get("group") != "" && r.Table.Groups == nil:
		return "Say how many to take from each group, or choose no groups."
	case d.Form == nil || len(r.Objectives)+len(d.Form.Objectives) >= model.MinObjectives:
		return ""
	case d.Form.Table == nil:
		return "A trade-off needs at least two objectives. Choose a row or a variable."
	}
	return "A trade-off needs at least two goals. Choose what to maximise or minimise."
}

// Receive takes the server's answer to a request that named objectives, or named none.
func (d *ImportDialog) Receive(answer api.Imported, named bool) {
	d.Doubt, d.Result, d.Fault = nil, nil, ""
	switch q := answer.Question; {
	case q == nil:
		d.Result = &answer
	case q.Topic != format.AskTable && q.Topic != format.AskObjectives:
		d.Doubt = q
	case named:
		d.Fault = q.Message
	default:
		d.Form = &q.Question
	}
}

// Back returns to the form, and opens again the doubts that were settled.
func (d *ImportDialog) Back() {
	d.Result = nil
	for _, topic := range []format.Topic{format.AskDecimal, format.AskEmpty, format.AskTotals} {
		d.Fields.Del(string(topic))
	}
}

// Draft returns the model that was made, with the way back to its form.
func (d *ImportDialog) Draft() Draft {
	draft := Draft{ID: d.Replaces, Text: d.text(), Data: d.Result.Data}
	if d.Form != nil {
		draft.Import = &d.Import
	}
	return draft
}

// text gives the model the file's name, unless the file has a comment to be titled by.
func (d *ImportDialog) text() string {
	line := func(words string) string { return "# " + strings.Join(strings.Fields(words), " ") + "\n" }
	text, title := d.Result.Model, line(strings.TrimSuffix(d.Name, path.Ext(d.Name)))
	switch {
	case d.Result.Data != nil && strings.HasPrefix(text, "#"): // every table's model opens alike
		_, rest, _ := strings.Cut(text, "\n")
		return title + rest
	case strings.HasPrefix(text, "#") || strings.HasPrefix(text, `\`) || strings.HasPrefix(text, "/*"):
		return text
	}
	return title + line("Read as "+d.Result.Dialect+".") + text
}

// Placed puts a message's line before it, unless it names a table's cell or row.
func Placed(e api.Error) string {
	if e.Line == 0 || strings.HasPrefix(e.Message, "cell ") || strings.HasPrefix(e.Message, "row ") {
		return e.Message
	}
	return "Line " + strconv.Itoa(e.Line) + ": " + e.Message
}
