package report

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/rivo/uniseg"

	"paretoscope/engine/model"
	"paretoscope/engine/run"
)

// Table writes one point a line: its objectives, then its nonzero variables.
// Pieces and candidates follow under headings.
func Table(w io.Writer, m *model.Model, result *run.Result) error {
	err := listPoints(w, m, "", result.Points)
	if len(result.Pieces) > 0 {
		err = errors.Join(err, listPieces(w, m, result))
	}
	if len(result.Candidates) > 0 {
		if len(result.Points) > 0 {
			fmt.Fprintln(w)
		}
		fmt.Fprintln(w, "Candidates, which are feasible but not proven non-dominated:")
		err = errors.Join(err, listPoints(w, m, "c", result.Candidates))
	}
	return err
}

// listPoints numbers the points from 1, after a prefix.
func listPoints(w io.Writer, m *model.Model, prefix string, points []run.Point) error {
	if len(points) == 0 {
		return nil
	}
	header := []string{"#"}
	for _, o := range m.Objectives {
		header = append(header, fmt.Sprintf("%s (%s)", o.Name, o.Sense))
	}
	rows := [][]string{append(header, "solution")}
	for i, p := range points {
		row := []string{prefix + strconv.Itoa(i+1)}
		for _, value := range p.Objectives {
			row = append(row, short(value))
		}
		rows = append(rows, append(row, solution(m, p)))
	}
	return align(w, rows)
}

// listPieces gives each piece's corners by their numbers. Those that are not among
// the points, with the same solution, get a table of their own.
func listPieces(w io.Writer, m *model.Model, result *run.Result) error {
	numbers := map[string]string{}
	for i, p := range result.Points {
		numbers[fmt.Sprint(p.Objectives)] = strconv.Itoa(i + 1)
	}
	var ends []run.Point
	rows := [][]string{{"piece", "corners"}}
	for _, piece := range result.Pieces {
		var corners []string
		for _, c := range piece.Corners {
			name := numbers[fmt.Sprint(c.Objectives)]
			if c.Variables != nil {
				ends = append(ends, run.Point{Objectives: c.Objectives, Variables: c.Variables})
				name = "e" + strconv.Itoa(len(ends))
			}
			if c.Open {
				name = "(" + name + ")"
			}
			corners = append(corners, name)
		}
		rows = append(rows, []string{strconv.Itoa(piece.ID), strings.Join(corners, " – ")})
	}
	heading := "Segments: every mix of two neighbouring corners is on the front too."
	if len(m.Objectives) > 2 {
		heading = "Faces: every mix of a piece's corners is on the front too."
	}
	fmt.Fprintf(w, "\n%s\n", heading)
	if err := align(w, rows); err != nil || ends == nil {
		return err
	}
	fmt.Fprintln(w, "\nEnds with solutions of their own. One in brackets is dominated, though its piece runs up to it:")
	return listPoints(w, m, "e", ends)
}

func solution(m *model.Model, p run.Point) string {
	var parts []string
	for _, v := range m.Variables {
		switch value := p.Variables[v.Name]; {
		case value == 0:
		case v.Binary():
			parts = append(parts, v.Name)
		default:
			parts = append(parts, v.Name+" = "+short(value))
		}
	}
	if parts == nil {
		return "(all zero)"
	}
	return strings.Join(parts, ", ")
}

// short spells x, with a long fraction cut to six decimals. CSV and JSON keep all.
func short(x float64) string {
	text := number(x)
	if _, fraction, _ := strings.Cut(text, "."); len(fraction) > 9 && !strings.HasPrefix(fraction, "000") {
		return strconv.FormatFloat(x, 'f', 6, 64)
	}
	return text
}

// Steps writes the trace, if the result has one.
func Steps(w io.Writer, result *run.Result) {
	if len(result.Trace) == 0 {
		return
	}
	rows := [][]string{{"step", "bounds", "outcome", "point", "why"}}
	for i, step := range result.Trace {
		var bounds, point []string
		for _, epsilon := range step.Epsilon {
			if epsilon == nil {
				bounds = append(bounds, "·")
			} else {
				bounds = append(bounds, short(*epsilon))
			}
		}
		for _, value := range step.Objectives {
			point = append(point, short(value))
		}
		rows = append(rows, []string{strconv.Itoa(i + 1), strings.Join(bounds, ", "), string(step.Outcome), strings.Join(point, ", "), step.Why})
	}
	if align(w, rows) == nil {
		fmt.Fprintln(w)
	}
}

// align writes rows with every column but the last aligned to the right.
func align(w io.Writer, rows [][]string) error {
	widths := make([]int, len(rows[0])-1)
	for _, row := range rows {
		for i := range widths {
			row[i] = printable(row[i])
			widths[i] = max(widths[i], uniseg.StringWidth(row[i]))
		}
	}
	out := bufio.NewWriter(w)
	for _, row := range rows {
		for i, width := range widths {
			fmt.Fprint(out, strings.Repeat(" ", width-uniseg.StringWidth(row[i])), row[i], "  ")
		}
		fmt.Fprintln(out, printable(row[len(widths)]))
	}
	return out.Flush()
}
