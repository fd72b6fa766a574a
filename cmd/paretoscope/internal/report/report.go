// Package report writes a run's result and progress for the command line.
package report

import (
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"paretoscope/engine/run"
	"paretoscope/internal/caption"
	"paretoscope/internal/phrase"
)

// JSON writes the result as the API gives it.
func JSON(w io.Writer, result *run.Result) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(result)
}

// Summary says what the points promise, and what they cost.
func Summary(w io.Writer, result *run.Result) {
	noun := "non-dominated point"
	if result.Status == run.Complete {
		noun = "point"
	}
	found := []string{caption.Count(len(result.Points), noun)}
	if n := len(result.Pieces); n > 0 {
		found = append(found, caption.Count(n, "piece"))
	}
	if n := len(result.Candidates); n > 0 {
		found = append(found, caption.Count(n, "candidate"))
	}
	switch result.Status {
	case run.Complete:
		fmt.Fprintf(w, "complete: the whole front, %s\n", phrase.List(found))
	case run.Infeasible, run.Unbounded:
		fmt.Fprintf(w, "%s: there is no front\n", result.Status)
	default:
		fmt.Fprintf(w, "%s: %s\n", result.Status, phrase.List(found))
	}
	if result.Message != "" {
		fmt.Fprintln(w, printable(result.Message))
	}
	if measures := quality(result.Quality); measures != "" {
		fmt.Fprintln(w, measures)
	}
	stats := result.Stats
	var solvers []string
	for _, name := range slices.Sorted(maps.Keys(stats.Solvers)) {
		solvers = append(solvers, fmt.Sprintf("%s %d", name, stats.Solvers[name]))
	}
	work := caption.Count(stats.Solves, "solve")
	if solvers != nil {
		work += " (" + strings.Join(solvers, ", ") + ")"
	}
	fmt.Fprintf(w, "%s: %s, %d skipped, %d for set-up, %.3f s\n", result.Method, work, stats.Skipped, stats.SetupSolves, stats.Seconds)
}

func quality(q *run.Quality) string {
	if q == nil {
		return ""
	}
	distance := func(d float64) string {
		if q.Normalized {
			return fmt.Sprintf("%.1f%% of the range", 100*d)
		}
		return number(d)
	}
	var measures []string
	if q.Uniformity != nil {
		measures = append(measures, "The closest two are "+distance(*q.Uniformity)+" apart (uniformity).")
	}
	if q.Coverage != nil && *q.Coverage > 0 {
		measures = append(measures, "Every point of the front is within "+distance(*q.Coverage)+" of one (coverage error).")
	}
	return strings.Join(measures, " ")
}

func number(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

// printable keeps a name from steering the terminal or breaking a table.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return '\uFFFD'
		}
		return r
	}, text)
}
