package method

import (
	"fmt"
	"math"
	"slices"

	"paretoscope/engine/internal/loops"
	"paretoscope/engine/internal/search"
)

// augmecon2 is the improved augmented ε-constraint method of Mavrotas and
// Florios (2013). It solves at every node of a fixed grid from the nadir to the
// ideal: one line per step for the whole front, or as many as the cardinality.
// The innermost loop alone has short cuts. It bypasses the lines that an
// answer's slack spans, and is left at an infeasible bound. There is no
// redundancy check, so a poor nadir is dear, and the default is the payoff table.
//
// It supports every model, but is slow where an outer objective has many values.
func augmecon2(s *search.Search) error {
	n, err := loops.New(s)
	if err != nil {
		return err
	}
	// The authors weigh the innermost slack most, which makes the bypass longest.
	order := append(slices.Clone(s.Constrained), s.Primary)
	slices.Reverse(order)
	n.Question.Goal, n.Question.Fresh = s.InOrder(order...), true
	n.Opening += " at the first node of the grid"
	s.Partial = s.Request != ""
	return n.Run(func(a loops.Axis) loops.Rule { return &grid{Axis: a} })
}

type grid struct {
	loops.Axis
	origin, width float64 // of the lines; width is 0 until they are laid
	line          float64
	bypassed      float64 // lines that the last answer made needless
	value         float64 // of that answer
}

func (g *grid) Next(last loops.Answer) (epsilon float64, more bool) {
	if last.Infeasible && (g.Innermost() || math.IsInf(last.Epsilon, -1)) {
		return 0, false
	}
	if g.width == 0 {
		g.lay(last)
	}
	g.bypassed, g.value = 0, last.Value
	if g.Innermost() {
		g.bypassed = math.Floor(max(0, last.Value-g.epsilon()) / g.width)
	}
	g.line += 1 + g.bypassed
	const dust = 1e-9 // of the division that gave the width
	return g.epsilon(), g.line <= (g.End-g.origin)/g.width+dust
}

// lay fixes the grid, once the first answer is in: that answer is the origin if
// the objective has no pessimistic bound.
func (g *grid) lay(first loops.Answer) {
	if g.origin = g.Start; math.IsInf(g.origin, -1) {
		g.origin = first.Value
	}
	span := g.End - g.origin
	switch {
	case g.Partial && g.Amounts[g.K] == 1:
		g.width = 2 * max(span, 1) // the second line lies beyond the end
	case g.Partial:
		g.width = max(span/(g.Amounts[g.K]-1), g.Finest(g.K))
	default:
		if !g.Innermost() && !g.Scales[g.K].Whole { // every line costs a pass, however few the points
			g.Coarsen(g.K, span/search.MaxDivisions)
		}
		g.width = g.Step[g.K]
	}
}

func (g *grid) epsilon() float64 { return min(g.origin+g.line*g.width, g.End) }

func (g *grid) Why() string {
	bound := g.Bound(g.K, g.epsilon())
	switch {
	case !g.Innermost():
		return fmt.Sprintf("That pass is over, and an outer loop skips nothing, so take its next grid line and ask for %s.", bound)
	case g.bypassed == 0:
		return fmt.Sprintf("%s, so take the next grid line and ask for %s.", g.Reached(g.value), bound)
	}
	return fmt.Sprintf("%s, so bypass the grid lines that it already meets (%.0f) and ask for %s.", g.Reached(g.value), g.bypassed, bound)
}

func (g *grid) Done() float64 {
	if g.width == 0 {
		return 1
	}
	return g.Share(g.origin, g.epsilon())
}
