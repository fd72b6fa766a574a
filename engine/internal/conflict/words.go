package conflict

import (
	"fmt"
	"strconv"
	"strings"

	"paretoscope/engine/run"
)

// listed is how many names a sentence spells out, and spoken how many remedies.
const (
	listed = 6
	spoken = 3
)

// describe puts a conflict into sentences. Whole says that only integrality makes it
// one, and finished that every limit was tried for a remedy.
func describe(c *run.Conflict, whole, finished bool) string {
	var parts []string
	if len(c.Constraints) > 0 {
		parts = append(parts, list(c.Constraints))
	}
	if len(c.Bounds) > 0 {
		parts = append(parts, "the bounds of "+list(c.Bounds))
	}
	text := "These cannot hold together"
	if len(c.Constraints) == 1 && len(c.Bounds) == 0 {
		text = "This cannot hold"
	}
	if whole {
		text += " in whole numbers"
	}
	text += ": " + strings.Join(parts, ", with ") + "."
	if c.CutShort {
		text += " The search was cut short, so fewer of them may conflict."
	}
	var moves []string
	for _, r := range c.Remedies[:min(spoken, len(c.Remedies))] {
		limit := "the limit of " + r.Constraint
		if r.Variable != "" {
			limit = "the bound of " + r.Variable
		}
		moves = append(moves, fmt.Sprintf("%s from %s to %s", limit, number(r.From), number(r.To)))
	}
	switch {
	case len(moves) > 0:
		text += " The model has a solution if you move " + strings.Join(moves, ", or ") + "."
	case finished && len(c.Constraints) > 1:
		text += " Moving just one of their limits is not enough."
	}
	return text
}

func describeGrowth(rise, fall []string) string {
	var parts []string
	if len(rise) > 0 {
		parts = append(parts, list(rise)+" from growing")
	}
	if len(fall) > 0 {
		parts = append(parts, list(fall)+" from falling")
	}
	if parts == nil {
		return ""
	}
	return "Nothing keeps " + strings.Join(parts, ", or ") + "."
}

func list(names []string) string {
	last := len(names) - 1
	switch {
	case last == 0:
		return names[0]
	case last >= listed:
		return fmt.Sprintf("%s and %d more", strings.Join(names[:listed-1], ", "), len(names)-listed+1)
	}
	return strings.Join(names[:last], ", ") + " and " + names[last]
}

func number(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }
