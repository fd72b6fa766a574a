package method

import (
	"fmt"
	"math"

	"paretoscope/engine/internal/loops"
	"paretoscope/engine/internal/search"
)

// gpbaC favours cardinality (Mesquita-Cunha et al., Algorithm 4). It lays a
// grid of c values from the pessimistic bound to the ideal. When an answer
// jumps over a grid line, it lays the lines that remain anew from that answer,
// so a poor pessimistic bound wastes none of them.
//
// It supports every model. A front with segments is sampled.
func gpbaC(s *search.Search) error {
	s.Partial = s.Request != ""
	return loops.Run(s, func(a loops.Axis) loops.Rule {
		if !s.Partial { // the whole front: as many lines as it takes, a step apart
			return &cardinality{Axis: a, origin: a.Start, lines: math.Inf(1), least: s.Step[a.K]}
		}
		return &cardinality{Axis: a, origin: a.Start, lines: s.Amounts[a.K] - 1, least: s.Finest(a.K)}
	})
}

type cardinality struct {
	loops.Axis
	least  float64 // the smallest step
	origin float64 // the paper's z_start
	lines  float64 // c′
	line   float64 // i

	first, epsilon float64
	begun, relaid  bool
}

func (c *cardinality) Next(last loops.Answer) (epsilon float64, more bool) {
	if last.Infeasible || c.lines <= 0 {
		return 0, false
	}
	if !c.begun {
		c.first, c.begun = last.Value, true
	}
	c.relaid = math.IsInf(c.origin, -1) || last.Value-last.Epsilon >= c.gridStep()
	if c.relaid {
		c.origin, c.lines, c.line = last.Value, c.lines-c.line, 0
	}
	c.line++
	if c.line > c.lines {
		return 0, false
	}
	c.epsilon = c.origin + max(c.line*(c.End-c.origin)/c.lines, c.line*c.least)
	if c.line == c.lines && c.gridStep() > c.least {
		c.epsilon = c.End // exactly, whatever the rounding
	}
	return c.epsilon, c.epsilon <= c.End
}

func (c *cardinality) gridStep() float64 { return max((c.End-c.origin)/c.lines, c.least) }

func (c *cardinality) Why() string {
	step, bound := c.Distance(c.K, c.gridStep()), c.Bound(c.K, c.epsilon)
	if c.relaid {
		return fmt.Sprintf("%s, past the next grid line, so lay the grid anew from there in steps of %s and ask for %s.", c.Reached(c.origin), step, bound)
	}
	return fmt.Sprintf("Move %s along to the next grid line and ask for %s.", step, bound)
}

func (c *cardinality) Done() float64 { return c.Share(c.first, c.epsilon) }
