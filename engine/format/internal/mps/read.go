// Package mps reads and writes MPS, with the ways in which it holds several objectives.
package mps

import (
	"errors"
	"math"
	"slices"
	"strings"

	"paretoscope/engine/format/internal/builder"
	"paretoscope/engine/format/internal/numeral"
	"paretoscope/engine/format/internal/source"
	"paretoscope/engine/model"
)

var inf = math.Inf(1)

// An declaredRow is a row as ROWS declares it and later sections fill it in.
type declaredRow struct {
	name      string
	at        int
	kind      string // N, L, G or E
	terms     []model.Term
	rhs       float64
	span      float64 // from RANGES
	ranged    bool
	priority  *model.Priority // of an N row with the four numbers of Gurobi and CPLEX
	commented *model.Priority // from a comment, for a row without them
	indicator *indicator
	reversed  bool
}

type reader struct {
	*builder.Builder
	fixed     bool // fields lie in fixed columns, and names may hold spaces
	section   string
	sense     model.Sense
	objective string // as OBJNAME gives it
	rows      []declaredRow
	rowIndex  map[string]int
	columns   []columnFacts // one for each variable
	marked    bool          // between INTORG and INTEND
	sets      map[string]string
	comments
	logicSections
}

// refusals names what the sections outside linear programming hold.
var refusals = map[string]string{
	"QUADOBJ": builder.QuadraticTerms, "QMATRIX": builder.QuadraticTerms, "QSECTION": builder.QuadraticTerms, "QCMATRIX": builder.QuadraticTerms,
	"CSECTION": "conic constraints",
}

var sections = strings.Fields("NAME OBJSENSE OBJSENS OBJNAME ROWS LAZYCONS USERCUTS COLUMNS RHS RANGES BOUNDS ENDATA " +
	"SOS SETS INDICATORS GENCONS PWLOBJ PWLNAM PWLCON")

// Detect reports whether text opens as MPS does. A table whose first column is
// "Name" does too, but ROWS never follows.
func Detect(text string) bool {
	seen := 0
	for line := range strings.Lines(text) {
		line = source.TrimBlanks(line)
		if line == "" || line[0] == '*' {
			continue
		}
		word := strings.FieldsFunc(line[:min(len(line), len("OBJSENSE "))], source.IsBlank)[0]
		if seen++; seen == 1 && !slices.Contains(sections, strings.ToUpper(word)) || seen > 8 {
			return false
		}
		if strings.EqualFold(line, "ROWS") || line == "COLUMNS" {
			return true
		}
	}
	return false
}

// Read splits fields at spaces, which reads nearly every file. Only if that
// fails does it take them from fixed columns.
func Read(b *builder.Builder) error {
	notes := slices.Clone(b.Notes)
	free := readFields(b, false)
	if free == nil {
		return nil
	}
	b.Notes = notes
	b.Reset()
	fixed := readFields(b, true)
	var freeFault, fixedFault *source.Error
	if errors.As(free, &freeFault) && errors.As(fixed, &fixedFault) && freeFault.Line >= fixedFault.Line {
		return free
	}
	return fixed
}

func readFields(b *builder.Builder, fixed bool) error {
	r := &reader{
		Builder: b, fixed: fixed, sense: model.Minimize,
		rowIndex: map[string]int{}, sets: map[string]string{}, comments: newComments(),
		logicSections: logicSections{piecewise: map[string]*function{}},
	}
	var fields []field
	next := 0
	for line := range strings.Lines(b.Text) {
		at := next
		next += len(line)
		fields = splitFree(fields[:0], line, at)
		var err error
		switch {
		case len(fields) == 0:
		case line[0] == '*' || fields[0].text == "*":
			r.comment(source.TrimBlanks(line))
		case r.isHeader(fields, at):
			err = r.header(fields)
		case fixed && r.section != "OBJSENSE":
			if fields, err = r.splitFixed(fields[:0], line, at); err == nil && len(fields) > 0 {
				err = r.entry(fields)
			}
		default:
			err = r.entry(fields)
		}
		if err != nil {
			return err
		}
		if r.section == "ENDATA" {
			return r.conclude(next)
		}
	}
	return b.Errorf(len(strings.TrimRightFunc(b.Text, source.IsBlank)), "the file ends without ENDATA, so it may be cut short; if it is whole, add that line")
}

// isHeader tells a section's header from an entry that starts with the same
// word, as "RHS limit 4" does.
func (r *reader) isHeader(fields []field, lineStart int) bool {
	if len(fields) > 2 && r.section != "" && fields[0].at > lineStart {
		return false
	}
	if _, isColumn := r.Index[fields[0].text]; isColumn && r.section == "GENCONS" && fields[0].at > lineStart {
		return false
	}
	word := strings.ToUpper(fields[0].text)
	if !slices.Contains(sections, word) && refusals[word] == "" {
		return false
	}
	return len(fields) == 1 || r.section == "" || fields[0].at == lineStart && word != "RHS" && word != "RANGES" && word != "BOUNDS"
}

func (r *reader) header(fields []field) error {
	r.section = strings.ToUpper(fields[0].text)
	if r.section == "OBJSENS" {
		r.section = "OBJSENSE"
	}
	if len(fields) > 1 && strings.HasPrefix(r.section, "OBJ") {
		return r.entry(fields[1:])
	}
	return nil
}

func (r *reader) entry(fields []field) error {
	first := fields[0]
	switch r.section {
	case "GENCONS":
		return r.readFunction(fields)
	case "SOS", "SETS":
		return r.readOrderedSet(fields)
	}
	if len(fields) == 1 && !strings.HasPrefix(r.section, "OBJ") && r.section != "NAME" {
		return r.Errorf(first.at, "%s is not a section of an MPS file, and too short for an entry", source.Show(first.text))
	}
	switch r.section {
	case "NAME":
		return r.Errorf(first.at, "expected ROWS or OBJSENSE, found %s", source.Show(first.text))
	case "OBJSENSE":
		return r.readSense(first)
	case "OBJNAME":
		r.objective = first.text
		return nil
	case "ROWS", "LAZYCONS", "USERCUTS":
		return r.declareRow(fields)
	case "COLUMNS":
		return r.readColumn(fields)
	case "RHS", "RANGES":
		return r.readSides(fields)
	case "BOUNDS":
		return r.readBound(fields)
	case "INDICATORS":
		return r.readIndicator(fields)
	case "PWLOBJ", "PWLNAM", "PWLCON":
		return r.readPiecewise(fields)
	}
	return r.Refuse(first.at, refusals[r.section])
}

func (r *reader) readSense(f field) error {
	switch strings.ToUpper(f.text) {
	case "MAX", "MAXIMIZE", "MAXIMISE", "MAXIMUM":
		r.sense = model.Maximize
	case "MIN", "MINIMIZE", "MINIMISE", "MINIMUM":
		r.sense = model.Minimize
	default:
		return r.Errorf(f.at, "expected MAX or MIN after OBJSENSE, found %s", source.Show(f.text))
	}
	return nil
}

func (r *reader) declareRow(fields []field) error {
	row := declaredRow{kind: strings.ToUpper(fields[0].text), name: fields[1].text, at: fields[1].at}
	_, taken := r.rowIndex[row.name]
	switch {
	case !slices.Contains([]string{"N", "L", "G", "E"}, row.kind):
		return r.Errorf(fields[0].at, "expected the row type N, L, G or E, found %s", source.Show(fields[0].text))
	case taken:
		return r.Errorf(row.at, "two rows are named %s; rename one", source.Show(row.name))
	case len(r.rows) == source.MaxRows:
		return r.Errorf(row.at, "the model has more than the limit of %d rows", source.MaxRows)
	case len(fields) == 6 && row.kind == "N": // priority, weight and two tolerances
		var err error
		if row.priority, row.reversed, err = r.readPriority(fields[2:]); err != nil {
			return err
		}
	case len(fields) > 2:
		return r.Errorf(fields[2].at, "expected the end of the line after the row's name, found %s; only an N row may have more, namely four numbers", source.Show(fields[2].text))
	}
	r.rowIndex[row.name] = len(r.rows)
	r.rows = append(r.rows, row)
	return nil
}

// readSides reads an entry of RHS or RANGES, whose set's name may be absent.
func (r *reader) readSides(fields []field) error {
	if len(fields)%2 == 1 {
		if _, isRow := r.rowIndex[fields[len(fields)-1].text]; isRow && !numeral.IsPlain(fields[len(fields)-1].text) {
			return r.Errorf(fields[len(fields)-1].at, "this row's name has no number after it")
		}
		if !r.inFirstSet(fields[0]) {
			return nil
		}
		fields = fields[1:]
	}
	return r.eachPair(fields, func(row *declaredRow, at int, x float64) error {
		switch {
		case r.section == "RHS":
			row.rhs = x
		case row.kind == "N":
			return r.Errorf(at, "%s is an N row, which cannot have a range", source.Show(row.name))
		default:
			row.span, row.ranged = x, true
		}
		return nil
	})
}

// inFirstSet reports whether an entry belongs to its section's first set, the
// only one that solvers use.
func (r *reader) inFirstSet(set field) bool {
	first, ok := r.sets[r.section]
	if !ok {
		r.sets[r.section] = set.text
	} else if set.text != first {
		r.Notef(set.at, "this line was left out: it is in the set %s, and only the first set of %s, %s, counts", source.Show(set.text), r.section, source.Show(first))
	}
	return !ok || set.text == first
}

// eachPair visits the pairs of a row's name and a number.
func (r *reader) eachPair(fields []field, visit func(row *declaredRow, at int, x float64) error) error {
	for ; len(fields) > 0; fields = fields[2:] {
		i, ok := r.rowIndex[fields[0].text]
		if !ok {
			return r.Errorf(fields[0].at, "the row %s is not declared under ROWS", source.Show(fields[0].text))
		}
		if len(fields) == 1 {
			return r.Errorf(fields[0].at, "this row's name has no number after it")
		}
		x, err := r.number(fields[1])
		if err != nil {
			return err
		}
		if err := visit(&r.rows[i], fields[1].at, x); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) number(f field) (float64, error) {
	if numeral.IsInfinity(numeral.TrimSign(f.text)) {
		if f.text[0] == '-' {
			return -inf, nil
		}
		return inf, nil
	}
	x, err := r.Number(f.text)
	if err != nil {
		return 0, r.Locate(f.at, err)
	}
	return x, nil
}

// conclude builds the model once ENDATA, which ends at an offset, has been read.
func (r *reader) conclude(end int) error {
	if rest := strings.TrimLeftFunc(r.Text[end:], source.IsBlank); strings.Contains(rest, "QSECTION") || strings.Contains(rest, "QUADOBJ") || strings.Contains(rest, "QMATRIX") {
		return r.Refuse(len(r.Text)-len(rest), builder.QuadraticTerms) // older solvers put them in a second part
	} else if rest != "" && rest[0] != '*' {
		r.Notef(len(r.Text)-len(rest), "everything after ENDATA was left out")
	}
	r.settleColumns()
	for i := range r.rows {
		row := &r.rows[i]
		row.commented = r.priorities[row.name]
		if full, ok := r.fullNames["row "+row.name]; ok {
			row.name = full
		}
		if row.kind == "N" {
			continue
		}
		c, fault := row.constraint()
		if fault != nil {
			return r.Locate(row.at, fault)
		}
		if row.indicator != nil {
			r.Logic.Require(row.indicator.at, row.name, row.indicator.condition(c))
		} else if err := r.AddConstraint(row.at, c); err != nil {
			return err
		}
	}
	if err := r.chooseObjectives(); err != nil {
		return err
	}
	return r.addLogic()
}

func (row *declaredRow) constraint() (c model.Constraint, err *source.Error) {
	c = model.Constraint{Name: row.name, Terms: row.terms, Lower: row.rhs, Upper: row.rhs}
	span := math.Abs(numeral.AsBound(row.span))
	if !row.ranged && row.kind != "E" {
		span = inf
	}
	end := &c.Upper
	if row.kind == "L" || row.kind == "E" && row.span < 0 {
		end, span = &c.Lower, -span
	}
	if *end = span; !math.IsInf(span, 0) {
		*end, err = numeral.Plus(row.rhs, span)
	}
	return c, err
}

func (r *reader) numbers(fields []field) (values []float64, err error) {
	values = make([]float64, len(fields))
	for i := 0; i < len(fields) && err == nil; i++ {
		values[i], err = r.number(fields[i])
	}
	return values, err
}
