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

// A record is a solution, and the piece whose corner it is, or 0.
type record struct {
	state.Point
	piece int
}

// records lists the lone points, then each piece's corners in order, then the candidates.
func (t Table) records() (records []record) {
	var corners []record
	isCorner := map[string]bool{}
	for _, piece := range t.Pieces {
		for _, c := range piece.Corners {
			corners, isCorner[state.Spell(c.Objectives)] = append(corners, record{c, piece.ID}), true
		}
	}
	proven, candidates := state.Apart(t.Points)
	for _, p := range proven {
		if len(corners) == 0 || !isCorner[state.Spell(p.Objectives)] {
			records = append(records, record{Point: p})
		}
	}
	records = append(records, corners...)
	for _, p := range candidates {
		records = append(records, record{Point: p})
	}
	return records
}

// kinds returns the columns that say what a record is. Plain points need none.
func kinds(records []record) (header []cell, of func(record) []cell) {
	if !slices.ContainsFunc(records, func(r record) bool { return r.Candidate || r.piece != 0 }) {
		return nil, func(record) []cell { return nil }
	}
	return texts("kind", "piece"), func(r record) []cell {
		switch {
		case r.Candidate:
			return texts("candidate", "")
		case r.piece == 0:
			return texts("point", "")
		case r.Open:
			return append(texts("open corner"), numbers(float64(r.piece))...)
		}
		return append(texts("corner"), numbers(float64(r.piece))...)
	}
}

// wide has a row for each record, and a column for each variable of m.
func wide(m *model.Model, records []record) sheet {
	header, kind := kinds(records)
	return func(yield func([]cell) bool) {
		more := yield(append(texts(columns.Names(m)...), header...))
		for i := 0; more && i < len(records); i++ {
			r := records[i]
			more = yield(append(numbers(columns.Row(m, r.Objectives, r.Variables())...), kind(r)...))
		}
	}
}

// long has a row for each of some variables that is not zero in a record.
func (t Table) long(variables []model.Variable, records []record) sheet {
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
			solution, values := slices.Concat(numbers(float64(i+1)), numbers(r.Objectives...), kind(r)), r.Variables()
			for j, v := range variables {
				if x := values[v.Name]; x != 0 && !yield(slices.Concat(solution, described[j], numbers(x))) {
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
		for _, label := range labels {
			cells = append(cells, cell{label, state.Spell([]float64{state.ParseNumber(label, math.NaN())}) == label && label != ""})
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
