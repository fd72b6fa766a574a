package pieces

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"slices"

	"paretoscope/engine/internal/vector"

	"paretoscope/engine/internal/driver"
	"paretoscope/engine/internal/hull"
	"paretoscope/engine/internal/search"
)

const (
	// outlineSums is how many sums go to the oldest facets, which are far apart.
	// After those, a worker takes the facet nearest to its last, where its basis is nearly optimal.
	outlineSums = 16
	// boundSums is how many sums are kept for the gap of a stopped run.
	boundSums = 256
	// leastWeight is the share of a sum from which an objective surely counts, so that an optimum is non-dominated.
	leastWeight = 1e-6
	// shortfall is how far below a known solution an optimum may be before it counts as an error.
	shortfall = 1e-6
)

// Supported finds the extreme supported points of any model. It returns the name of
// an objective that has no limit, if the model is linear and has corners even so.
func Supported(s *search.Search) (unbounded string, err error) {
	return (&cornerSearch{job: newJob(s)}).run()
}

// Linear finds the whole front of a linear program with two or three objectives. If an
// objective has no limit, it finds the part between the corners and returns that one's name.
func Linear(s *search.Search) (unbounded string, err error) {
	return (&cornerSearch{job: newJob(s), faces: true}).run()
}

// A cornerSearch grows the hull of the solutions found. It maximises the sum that is
// normal to a facet, and so finds a point beyond the facet or confirms it. With two
// objectives this is the dichotomic search of Aneja and Nair (1979), and with more it is
// the dual of Benson's algorithm (Ehrgott, Löhne and Shao, 2012).
type cornerSearch struct {
	*job
	faces bool // the result has pieces

	queue[*hull.Facet]
	setup  cornerSetup
	hull   *hull.Polyhedron
	points []hullPoint
	// solved holds the sums whose optimum the hull holds, by their keys.
	solved map[string]bool
}

// A cornerSetup is what the search must know before its first facet.
type cornerSetup struct {
	Units []float64 `json:"units"`
	// Ideal is nil if an objective has no limit, and Limitless then names it.
	Ideal     []float64 `json:"ideal,omitempty"`
	Limitless string    `json:"unbounded,omitempty"`
}

type hullPoint struct {
	*solution
	index  int  // in the hull
	proven bool // it is non-dominated, though it may yet turn out to be no corner
}

// A cornerNote is a line of the search's log.
type cornerNote struct {
	Setup *cornerSetup `json:"setup,omitempty"`
	// Seeds come with Setup, and are non-dominated if Proven.
	Seeds []*solution `json:"seeds,omitempty"`
	// Sum is the key of a sum that is solved, and Point or Ray what it added.
	Sum    string    `json:"sum,omitempty"`
	Point  *solution `json:"point,omitempty"`
	Ray    []float64 `json:"ray,omitempty"`
	Proven bool      `json:"proven,omitempty"`
}

func (c *cornerSearch) run() (unbounded string, err error) {
	defer c.close()
	c.solved, c.shape = map[string]bool{}, c.front
	if err := c.resume(); err != nil {
		return "", err
	}
	if c.hull == nil {
		note, err := c.setUp()
		if err != nil {
			return "", err
		}
		c.Pieces.Note(driver.Note{Data: note})
		c.learn(note)
	} else if c.faces {
		c.keepToFloor()
	}
	if c.setup.Ideal != nil && c.isLinear() {
		c.Pieces.SetIdeal(c.setup.Ideal)
	}
	err = c.whileShowing(func() error {
		if err := c.changed(); err != nil {
			return err
		}
		return c.parallel(c.work)
	})
	isVertex := func(p hullPoint) bool { return c.hull.IsVertex(p.index) }
	if err == nil && c.setup.Limitless != "" && !slices.ContainsFunc(c.points, isVertex) {
		err = &driver.UnboundedError{Objective: c.setup.Limitless}
	}
	return c.setup.Limitless, err
}

func (c *cornerSearch) isLinear() bool {
	return len(c.problem.Integer) > 0 && !slices.Contains(c.problem.Integer, true)
}

func (c *cornerSearch) resume() (err error) {
	if !c.isLinear() {
		if err := c.FindIdeal(); err != nil {
			return err
		}
	}
	for _, data := range c.Pieces.Notes() {
		var note cornerNote
		if json.Unmarshal(data, &note) != nil || !note.fits(len(c.Scales), c.hull == nil) {
			return errMisfit
		}
		for i := range note.Seeds {
			if note.Seeds[i], err = c.restored(note.Seeds[i]); err != nil {
				return err
			}
		}
		if note.Point != nil {
			if note.Point, err = c.restored(note.Point); err != nil {
				return err
			}
		}
		c.learn(&note)
	}
	c.tasks = slices.DeleteFunc(c.tasks, func(f *hull.Facet) bool {
		f.Confirmed = !f.Removed() && c.solved[c.key(f)]
		return f.Confirmed
	})
	return nil
}

func (n *cornerNote) fits(objectives int, first bool) bool {
	if n.Setup == nil {
		return !first && (n.Ray == nil || len(n.Ray) == objectives)
	}
	return first && len(n.Seeds) > 0 && len(n.Setup.Units) == objectives && (n.Setup.Ideal == nil || len(n.Setup.Ideal) == objectives)
}

// learn takes a note into the hull. It clears the note's point if that adds nothing.
func (c *cornerSearch) learn(note *cornerNote) {
	if note.Setup != nil {
		first := note.Seeds[0]
		c.setup, c.hull = *note.Setup, hull.New(first.z, note.Setup.Units, c.whole())
		c.points, c.tasks = []hullPoint{{first, len(first.z), note.Proven}}, slices.Clone(c.hull.Facets())
	}
	for _, seed := range note.Seeds {
		c.add(seed, note.Proven)
	}
	if note.Point != nil && !c.add(note.Point, note.Proven) {
		note.Point = nil
	}
	if note.Ray != nil {
		_, created := c.hull.AddRay(note.Ray)
		c.tasks = append(c.tasks, created...)
	}
	if note.Sum != "" {
		c.solved[note.Sum] = true
	}
}

func (c *cornerSearch) whole() bool { return c.Exact() && !c.isLinear() }

func (c *cornerSearch) add(s *solution, proven bool) bool {
	index, created := c.hull.Add(s.z)
	if index >= 0 {
		c.points, c.tasks = append(c.points, hullPoint{s, index, proven}), append(c.tasks, created...)
	}
	return index >= 0
}

// key is the same for facets that are normal to the same sum.
func (c *cornerSearch) key(f *hull.Facet) string {
	if c.whole() {
		return fmt.Sprint(c.hull.Weights(f))
	}
	const steps = 100 / flat
	digits := make([]int64, len(f.Normal))
	for k, w := range f.Normal {
		digits[k] = int64(math.Round(w * steps))
	}
	return fmt.Sprint(digits)
}

func (c *cornerSearch) work(ctx context.Context, worker int) error {
	sums := c.newSums(worker)
	defer sums.close()
	var last []float64
	return c.serve(ctx, func() int { return c.choose(last) }, func(f *hull.Facet) error {
		last = f.Normal
		return c.confirm(ctx, sums, f)
	})
}

func (c *cornerSearch) choose(last []float64) int {
	c.tasks = slices.DeleteFunc(c.tasks, (*hull.Facet).Removed)
	if len(c.tasks) > 0 && (len(c.solved) < outlineSums || last == nil) {
		return 0
	}
	nearest, least := -1, math.Inf(1)
	for i, f := range c.tasks {
		distance := 0.0
		for k, w := range f.Normal {
			distance += math.Abs(w - last[k])
		}
		if distance < least {
			nearest, least = i, distance
		}
	}
	return nearest
}

// confirm confirms a facet, or finds what lies beyond it.
func (c *cornerSearch) confirm(ctx context.Context, sums sumSolver, f *hull.Facet) error {
	c.Lock()
	note, weights := &cornerNote{Sum: c.key(f)}, c.hull.Weights(f)
	known, solved := c.bestKnown(weights), c.solved[note.Sum]
	f.Confirmed = solved
	c.Unlock()
	if solved {
		return nil
	}
	best, sum, err := sums.maximize(ctx, weights, known)
	if err != nil {
		return err
	}
	sum.Why = c.why(sum.Weights)

	c.Lock()
	note.Ray, note.Proven = best.ray, slices.Min(f.Normal) >= leastWeight
	if best.solution != nil && (note.Proven || c.hull.Beyond(f, best.z)) {
		note.Point = best.solution
	}
	if best.ray != nil { // a sum without a limit has no optimum to show
		note.Sum, sum.Setup = "", true
	}
	c.learn(note)
	f.Confirmed = true // or else removed
	c.Pieces.Note(driver.Note{Sum: sum, Data: note})
	share := 1 - float64(len(c.tasks))/float64(len(c.hull.Facets())+1)
	c.Advance(share * share * min(1, float64(len(c.solved))/outlineSums))
	early := len(c.solved) <= boundSums
	c.Unlock()
	if early && best.solution != nil {
		c.Bounded(c.floor(), sum.Weights, vector.Dot(sum.Weights, best.z))
	}
	return c.changed()
}

// floor returns the bounds that every sum keeps to.
func (c *cornerSearch) floor() []float64 {
	if c.faces {
		return c.Floor
	}
	return c.Unbounded()
}

func (c *cornerSearch) bestKnown(weights []float64) *solution {
	best, most := c.points[0].solution, math.Inf(-1)
	for _, p := range c.points {
		if sum := vector.Dot(weights, p.z); sum > most {
			best, most = p.solution, sum
		}
	}
	return best
}

// front returns what is proven of the front.
func (c *cornerSearch) front() driver.Shape {
	c.Lock()
	defer c.Unlock()
	shape := driver.Shape{Tolerance: times(apart, c.setup.Units)}
	if c.whole() {
		clear(shape.Tolerance)
	}
	corners := map[int]driver.Corner{}
	for _, p := range c.points {
		corners[p.index] = c.corner(p.solution, 0)
		if (p.proven || c.hull.Enclosed(p.index)) && c.hull.IsVertex(p.index) {
			shape.Points = append(shape.Points, corners[p.index])
		}
	}
	if !c.faces {
		return shape
	}
	for _, face := range c.hull.Faces() {
		piece := make([]driver.Corner, len(face))
		for i, index := range face {
			piece[i] = corners[index]
		}
		shape.Pieces = append(shape.Pieces, piece)
	}
	if sortPieces(shape.Pieces, c.setup.Units); len(c.setup.Units) == 2 {
		shape.Pieces = joined(shape.Pieces)
	}
	return shape
}

// sortPieces puts first the pieces whose corners are best, objective by objective.
func sortPieces(pieces [][]driver.Corner, units []float64) {
	slices.SortFunc(pieces, func(a, b []driver.Corner) int {
		return slices.CompareFunc(a, b, func(a, b driver.Corner) int {
			for k := range a.Z {
				if gain := b.Z[k] - a.Z[k]; math.Abs(gain) > flat*units[k] {
					return int(math.Copysign(1, gain))
				}
			}
			return 0
		})
	})
}

// joined makes chains of the segments that follow each other.
func joined(segments [][]driver.Corner) (chains [][]driver.Corner) {
	for _, segment := range segments {
		if last := len(chains) - 1; last >= 0 && slices.Equal(chains[last][len(chains[last])-1].Z, segment[0].Z) {
			chains[last] = append(chains[last], segment[1:]...)
		} else {
			chains = append(chains, segment)
		}
	}
	return chains
}
