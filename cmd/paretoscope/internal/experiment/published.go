package experiment

import (
	_ "embed"
	"encoding/csv"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"

	"paretoscope/engine/run"
)

//go:embed published.csv
var publishedCSV string

// A measure is a column of the paper's tables. The order is published.csv's.
type measure int

const (
	points measure = iota
	pointsDeviation
	coverage
	uniformity
	solvesPerPoint
	seconds
	secondsDeviation
	measures // how many there are
)

// figures are one row of a table. NaN stands for a figure that is not known.
type figures [measures]float64

func unknownFigures() (f figures) {
	for m := range f {
		f[m] = math.NaN()
	}
	return f
}

type publishedRow struct {
	Series
	figures figures
}

// published returns the rows of the paper's tables, in order.
var published = sync.OnceValue(func() []publishedRow {
	reader := csv.NewReader(strings.NewReader(publishedCSV))
	reader.Comment = '#'
	lines, err := reader.ReadAll()
	if err != nil {
		panic(err) // the file is part of the program
	}
	var rows []publishedRow
	for _, line := range lines[1:] {
		cardinality, _ := strconv.Atoi(line[2]) // blank, and so 0, for a whole front
		row := publishedRow{Series{line[0], line[1], cardinality}, unknownFigures()}
		for m, cell := range line[3:] {
			if x, err := strconv.ParseFloat(cell, 64); err == nil {
				row.figures[m] = x
			}
		}
		rows = append(rows, row)
	}
	return rows
})

// paperFigures returns what the paper says of a series. The size of a whole
// front is known even for a method that the paper did not run.
func paperFigures(s Series) figures {
	rows := published()
	find := func(s Series) int {
		return slices.IndexFunc(rows, func(r publishedRow) bool { return r.Series == s })
	}
	if i := find(s); i >= 0 {
		return rows[i].figures
	}
	f := unknownFigures()
	if i := find(Series{Class: s.Class, Method: run.MethodGPBAB}); i >= 0 && s.Cardinality == 0 {
		f[points], f[pointsDeviation] = rows[i].figures[points], rows[i].figures[pointsDeviation]
	}
	return f
}

// inPaper reports whether the paper's means include an instance. Its authors
// gave up on one.
func inPaper(class string, instance int) bool {
	return class != "ikp-p3-n50" || instance != 4
}
