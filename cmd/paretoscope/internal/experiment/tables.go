package experiment

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// columns gives each measure its heading in Markdown and its name in CSV.
var columns = [measures]struct{ heading, name string }{
	points:           {"Points", "points"},
	pointsDeviation:  {"σ", "sd_points"},
	coverage:         {"Γ", "coverage"},
	uniformity:       {"Δ", "uniformity"},
	solvesPerPoint:   {"Solves a point", "solves_per_point"},
	seconds:          {"Seconds", "seconds"},
	secondsDeviation: {"σ of seconds", "sd_seconds"},
}

func (m measure) timed() bool { return m == seconds || m == secondsDeviation }

// format gives hundredths, as the paper does, and more for our short times.
func (m measure) format(x float64) string {
	switch {
	case math.IsNaN(x):
		return ""
	case m.timed() && x < 0.5:
		return strconv.FormatFloat(x, 'f', 4, 64)
	}
	return strconv.FormatFloat(x, 'f', 2, 64)
}

func (r *Report) shown(all ...measure) []measure {
	return slices.DeleteFunc(all, func(m measure) bool { return r.HideTimes && m.timed() })
}

// Save writes report.md and report.csv in dir.
func (r *Report) Save(dir string) error {
	return errors.Join(
		os.WriteFile(filepath.Join(dir, "report.md"), []byte(r.Markdown()), 0o666),
		os.WriteFile(filepath.Join(dir, "report.csv"), r.csv(), 0o666),
	)
}

func (r *Report) csv() []byte {
	shown := r.shown(points, pointsDeviation, coverage, uniformity, solvesPerPoint, seconds, secondsDeviation)
	lines := [][]string{{"class", "method", "cardinality", "instances", "paper_instances"}}
	for _, m := range shown {
		lines[0] = append(lines[0], columns[m].name, "paper_"+columns[m].name)
	}
	for _, row := range r.rows {
		line := []string{row.Class, row.Method, "", strconv.Itoa(row.instances), strconv.Itoa(row.ofInstances)}
		if row.Cardinality != 0 {
			line[2] = strconv.Itoa(row.Cardinality)
		}
		for _, m := range shown {
			line = append(line, m.format(row.ours[m]), m.format(row.paper[m]))
		}
		lines = append(lines, line)
	}
	var out bytes.Buffer
	_ = csv.NewWriter(&out).WriteAll(lines) // a buffer never fails
	return out.Bytes()
}

// Markdown returns a table of whole fronts and one of representations.
func (r *Report) Markdown() string {
	var fronts, representations []row
	for _, row := range r.rows {
		if row.Cardinality == 0 {
			fronts = append(fronts, row)
		} else {
			representations = append(representations, row)
		}
	}
	var parts []string
	if len(fronts) > 0 {
		parts = append(parts, "## Whole fronts\n", table(fronts, r.shown(points, pointsDeviation, solvesPerPoint, seconds, secondsDeviation)))
	}
	if len(representations) > 0 {
		parts = append(parts, "## Representations\n", table(representations, r.shown(points, coverage, uniformity, solvesPerPoint, seconds)))
	}
	if slices.ContainsFunc(r.rows, func(r row) bool { return !r.comparable() }) {
		parts = append(parts, "The paper's figures are means over whole classes, so a row with fewer instances need not match them.\n")
	}
	return strings.Join(parts, "\n")
}

func table(rows []row, shown []measure) string {
	var out strings.Builder
	out.WriteString("| Class | Method | Instances |")
	for _, m := range shown {
		fmt.Fprintf(&out, " %s | paper |", columns[m].heading)
	}
	fmt.Fprintf(&out, "\n|---|---|--:|%s\n", strings.Repeat("--:|", 2*len(shown)))
	for _, r := range rows {
		method, instances := r.Method, strconv.Itoa(r.instances)
		if r.Cardinality != 0 {
			method += fmt.Sprintf(", c = %d", r.Cardinality)
		}
		if r.sampled {
			method += " (sampled)"
		}
		if !r.comparable() {
			instances += fmt.Sprintf(" of %d", r.ofInstances)
		}
		fmt.Fprintf(&out, "| %s | %s | %s |", r.Class, method, instances)
		for _, m := range shown {
			fmt.Fprintf(&out, " %s%s | %s |", m.format(r.ours[m]), r.difference(m), m.format(r.paper[m]))
		}
		out.WriteString("\n")
	}
	return out.String()
}

// difference states how far a count is from the paper's, unless the two agree
// to the hundredth.
func (r *row) difference(m measure) string {
	ours, paper := r.ours[m], r.paper[m]
	if m.timed() || !r.comparable() || math.IsNaN(ours+paper) || m.format(ours) == m.format(paper) {
		return ""
	}
	return fmt.Sprintf(" (%+.1f%%)", 100*(ours/paper-1))
}
