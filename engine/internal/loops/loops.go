// Package loops runs one loop over ε for each constrained objective, nested.
// Everything here maximises.
package loops

import (
	"errors"
	"math"
	"slices"

	"paretoscope/engine/internal/driver"
	"paretoscope/engine/internal/orthant"
	"paretoscope/engine/internal/search"
)

// A Rule moves the ε of one loop. GPBA-A, -B and -C differ in their rules alone.
type Rule interface {
	// Next returns the ε that follows an answer, or false to leave the loop.
	Next(last Answer) (epsilon float64, more bool)
	// Why explains the ε that Next has just returned.
	Why() string
	// Done estimates the share of the loop that is over.
	Done() float64
}

// An Answer is what a loop learnt at one ε.
type Answer struct {
	Epsilon    float64
	Infeasible bool
	// Value is the point's value in the loop's objective. For an outer loop it
	// is the worst such value in the whole pass of the loops inside it.
	Value float64
}

// An Axis is the objective that a loop walks along.
type Axis struct {
	*search.Search
	K int
	// Start is the pessimistic bound, and End the best value worth asking for.
	Start, End float64
}

// Share says how far along the axis z lies, counted from a first value.
func (a Axis) Share(first, z float64) float64 {
	if a.End <= first {
		return 1
	}
	return (z - first) / (a.End - first)
}

// Nested is the main procedure of Mesquita-Cunha, Figueira and Barbosa-Póvoa:
// one loop per constrained objective, the last innermost. Ties are broken
// lexicographically, in place of the paper's weighted slacks. The older methods
// use the same loops, with another question.
type Nested struct {
	*search.Search
	newRule  func(Axis) Rule
	Start    []float64
	Question driver.Question
	// Opening is the sentence for the first step, without its full stop.
	Opening string
	// Met, if set, is told of each point that a question returns.
	Met func(*driver.Point)
	// Skipped says that a subproblem failed, and its region was left out.
	Skipped bool
	// moved is the rule that set the latest ε, or nil before the first.
	moved Rule
	// worst[depth] holds each objective's worst value in that loop's current pass.
	worst [][]float64
}

// Run runs the nested loops with a fresh rule for each pass.
func Run(s *search.Search, newRule func(Axis) Rule) error {
	n, err := New(s)
	if err != nil {
		return err
	}
	return n.Run(newRule)
}

// New prepares the loops, for a method to adjust before it runs them.
func New(s *search.Search) (*Nested, error) {
	start, err := s.Pessimistic()
	if err != nil {
		return nil, err
	}
	if !s.Exact() && s.Request == "" { // fixed steps would stride past the far ends
		for k := range s.Scales {
			if _, err := s.AskEnd(k, s.Floor, false); err != nil && !s.Survivable(err) {
				return nil, err
			}
		}
	}
	n := &Nested{Search: s, Start: start, worst: make([][]float64, len(s.Constrained))}
	n.Opening = "Start with the loosest bounds, and find the best " + s.Name(s.Primary)
	n.Question = driver.Question{
		Bounds: slices.Clone(start),
		Goal:   s.InOrder(append([]int{s.Primary}, s.Constrained...)...),
		Why:    n.why,
	}
	for depth := range n.worst {
		n.worst[depth] = make([]float64, len(start))
	}
	return n, nil
}

// Run runs the loops with a fresh rule for each pass.
func (n *Nested) Run(newRule func(Axis) Rule) error {
	n.newRule = newRule
	_, err := n.pass(0)
	return err
}

// pass runs the loop at this depth once. It returns each objective's worst
// value among the points that it met, or nil if there were none.
func (n *Nested) pass(depth int) ([]float64, error) {
	if depth == len(n.Constrained) {
		p, err := n.Ask(n.Question)
		if n.Survivable(err) {
			return n.skip(err)
		}
		if p == nil {
			return nil, err
		}
		if n.Met != nil {
			n.Met(p)
		}
		return p.Z, nil
	}
	k := n.Constrained[depth]
	rule := n.newRule(Axis{Search: n.Search, K: k, Start: n.Start[k], End: n.Limit(k)})
	var worst []float64
	for epsilon, more := n.Start[k], true; more; n.moved = rule {
		n.Question.Bounds[k] = epsilon
		inner, err := n.pass(depth + 1)
		if err != nil {
			return nil, err
		}
		if inner != nil && math.IsInf(inner[k], -1) {
			return nil, errors.New("a subproblem failed before any bound on " + n.Name(k) + " was known")
		}
		last := Answer{Epsilon: epsilon, Infeasible: inner == nil}
		if inner != nil {
			last.Value = math.Max(inner[k], epsilon) // a continuous value may fall a hair short
			if worst == nil {
				worst = n.worst[depth]
				copy(worst, inner)
			}
			orthant.Lower(worst, inner)
		}
		epsilon, more = rule.Next(last)
		if depth == 0 {
			n.Advance(rule.Done())
		}
	}
	return worst, nil
}

// skip gives up a subproblem that failed. It returns values that move the
// innermost loop a little way on, and the outer loops by no more than a step.
func (n *Nested) skip(err error) ([]float64, error) {
	k := n.Constrained[len(n.Constrained)-1]
	epsilon := n.Question.Bounds[k]
	if math.IsInf(epsilon, -1) {
		return nil, err
	}
	n.GiveUp(err)
	n.Skipped = true
	z := slices.Clone(n.Question.Bounds)
	for _, j := range n.Constrained {
		if n.Scales[j].Whole {
			z[j] = math.Ceil(z[j])
		}
	}
	z[k] += n.Step[k] * math.Floor(max(0, n.Limit(k)-z[k])/n.Step[k]/skipShare)
	return z, nil
}

// skipShare is the part of the rest of a loop, one in this many, that a failure skips.
const skipShare = 50

func (n *Nested) why() string {
	if n.moved == nil {
		return n.Opening + "."
	}
	return n.moved.Why()
}

// Innermost reports whether no loop lies inside this one.
func (a Axis) Innermost() bool { return a.K == a.Constrained[len(a.Constrained)-1] }

// Reached says where the last Answer left the loop, to open a sentence.
func (a Axis) Reached(value float64) string {
	if a.Innermost() {
		return "The last point has " + a.Name(a.K) + " " + a.Value(a.K, value)
	}
	return "The worst " + a.Name(a.K) + " of the last pass was " + a.Value(a.K, value)
}
