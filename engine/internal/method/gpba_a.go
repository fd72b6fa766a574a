package method

import (
	"fmt"
	"math"

	"paretoscope/engine/internal/loops"
	"paretoscope/engine/internal/queue"
	"paretoscope/engine/internal/search"
)

// gpbaA favours coverage (Mesquita-Cunha et al., Algorithm 2). It solves at
// both ends of the axis, then again and again in the middle of the widest gap,
// until no gap is wider than γ. With γ = 1 it finds the whole front.
//
// It supports every model, and measures gaps along one objective at a time.
func gpbaA(s *search.Search) error {
	gamma, err := s.Spacing()
	if err != nil {
		return err
	}
	return loops.Run(s, func(a loops.Axis) loops.Rule { return &coverage{Axis: a, gamma: gamma[a.K]} })
}

// An interval is a gap between two consecutive values of the paper's discarded set D.
type interval struct{ low, high float64 }

type coverage struct {
	loops.Axis
	gamma float64

	gaps  queue.Queue[interval] // those wider than gamma, the widest and then the lowest first
	open  float64               // their total width
	first float64
	// current is the gap being split. It is open above while the end is tried.
	current interval
	begun   bool
}

func (c *coverage) Next(last loops.Answer) (epsilon float64, more bool) {
	if !c.begun {
		c.begun, c.first, c.current = true, last.Value, interval{last.Value, math.Inf(1)}
		return c.End, !last.Infeasible && last.Value < c.End
	}
	from := last.Epsilon
	if c.Scales[c.K].Whole {
		from = math.Ceil(from)
	}
	c.keep(interval{c.current.low, from})
	// An infeasible bound discards everything above it, where no gap is left.
	if !last.Infeasible && !math.IsInf(c.current.high, 1) {
		c.keep(interval{last.Value, c.current.high})
		if c.Partial && last.Value > c.current.high {
			c.discard(from, last.Value)
		}
	}
	if c.gaps.Len() == 0 {
		return 0, false
	}
	c.current = c.gaps.Pop()
	c.open -= c.current.high - c.current.low
	return c.middle(), true
}

func (c *coverage) keep(g interval) {
	if g.high-g.low > c.gamma {
		c.gaps.Push(g, g.high-g.low, -g.low)
		c.open += g.high - g.low
	}
}

// discard trims the gaps that an answer reaches into. Only the pass of an outer
// loop can do that, and only if its inner loops leave points out.
func (c *coverage) discard(from, to float64) {
	gaps := c.gaps
	c.gaps, c.open = queue.Queue[interval]{}, 0
	for gaps.Len() > 0 {
		g := gaps.Pop()
		if g.low >= from {
			g.low = max(g.low, to)
		}
		c.keep(g)
	}
}

func (c *coverage) middle() float64 { return (c.current.low + c.current.high) / 2 }

func (c *coverage) Why() string {
	if math.IsInf(c.current.high, 1) {
		return fmt.Sprintf("%s, at one end, so try the other end and ask for %s.", c.Reached(c.first), c.Bound(c.K, c.End))
	}
	return fmt.Sprintf("The widest gap in %s runs from %s to %s, so aim at its middle and ask for %s.",
		c.Name(c.K), c.Value(c.K, c.current.low), c.Value(c.K, c.current.high), c.Bound(c.K, c.middle()))
}

func (c *coverage) Done() float64 {
	return c.Share(c.first, c.End-c.open-(c.current.high-c.current.low))
}
