package export

import (
	"iter"
	"math"
	"slices"
	"strconv"

	"paretoscope/engine/model"
	"paretoscope/internal/columns"
	"paretoscope/wasm/internal/state"
)

// A sheet yields rows, the header first.
type sheet iter.Seq[[]cell]

type cell struct {
	text   string
	number bool
}

func texts(words ...string) []cell {
	cells := make([]cell, len(words))
	for i, word := range words {
		cells[i].text = word
	}
	return cells
}

func numbers(values ...float64) []cell {
	cells := make([]cell, len(values))
	for i := range values {
		cells[i] = cell{state.Spell(values[i : i+1]), true}
	}
	return cells
}

// label is a number if it is spelled as one, and otherwise text.
func label(text string) cell {
	return cell{text, text != "" && state.Spell([]float64{state.ParseNumber(text, math.NaN())}) == text}
}

// kinds returns the columns that say what a record is, if any are needed.
func kinds(records []columns.Record) (header []cell, of func(columns.Record) []cell) {
	header = texts(columns.KindNames(records)...)
	return header, func(r columns.Record) (cells []cell) {
		for _, text := range r.KindCells()[:len(header)] {
			cells = append(cells, label(text))
		}
		return cells
	}
}

// wide has a row for each record, and a column for each variable of m.
func wide(m *model.Model, records []columns.Record) sheet {
	header, kind := kinds(records)
	return func(yield func([]cell) bool) {
		more := yield(append(texts(columns.Names(m)...), header...))
		for i := 0; more && i < len(records); i++ {
			r := records[i]
			more = yield(append(numbers(columns.Row(m, r.Objectives, r.Variables)...), kind(r)...))
		}
	}
}

// long has a row for each of some variables that is not zero in a record.
func (t Table) long(variables []model.Variable, records []columns.Record) sheet {
	described, header := describe(variables)
	var objectives []cell
	for _, o := range t.Model.Objectives {
		objectives = append(objectives, texts(o.Name)...)
	}
	kindHeader, kind := kinds(records)
	return func(yield func([]cell) bool) {
		if !yield(slices.Concat(texts("solution"), objectives, kindHeader, header, texts("value"))) {
			return
		}
		for i, r := range records {
			solution := slices.Concat(numbers(float64(i+1)), numbers(r.Objectives...), kind(r))
			for j, v := range variables {
				if x := r.Variables[v.Name]; x != 0 && !yield(slices.Concat(solution, described[j], numbers(x))) {
					return
				}
			}
		}
	}
}

// describe gives each variable a cell for its family, and one for each index.
func describe(variables []model.Variable) (described [][]cell, header []cell) {
	header = texts("variable")
	for _, v := range variables {
		family, labels := columns.Split(v.Name)
		cells := texts(family)
		for _, text := range labels {
			cells = append(cells, label(text))
		}
		for len(header) < len(cells) {
			header = append(header, texts("index "+strconv.Itoa(len(header)))...)
		}
		described = append(described, cells)
	}
	for j, cells := range described {
		described[j] = append(cells, make([]cell, len(header)-len(cells))...)
	}
	return described, header
}
