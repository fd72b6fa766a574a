package solver_test

import (
	"math"
	"math/rand/v2"
	"slices"

	"paretoscope/engine/internal/solver"
)

// A family draws problems that are small enough to enumerate.
type family struct {
	name string
	draw func(g *generator)
}

var families = []family{
	{"knapsack", func(g *generator) {
		g.columns(g.between(6, 13), 0, 1)
		for range g.between(1, 3) {
			f := g.linear(1, 100, 1)
			_, most := f.Range(g.Lower, g.Upper)
			g.row(f, -inf, math.Ceil(most/2))
		}
		g.objectives(1, 100)
	}},
	{"general", func(g *generator) {
		g.columns(g.between(2, 5), -2, 3)
		g.rowsAround(g.between(0, 5), -20, 20, 0.8, 25)
		g.objectives(-50, 50)
	}},
	{"degenerate", func(g *generator) {
		g.columns(g.between(4, 12), 0, 1)
		g.rowsAround(g.between(2, 9), -1, 1, 0.5, 1)
		g.Rows = append(g.Rows, g.Rows[0], g.Rows[1])
		g.objectives(-1, 1)
	}},
	{"equality", func(g *generator) {
		g.columns(g.between(4, 8), 0, 2)
		g.rowsAround(g.between(1, 3), -5, 9, 0.6, 0)
		g.objectives(-20, 20)
	}},
	{"packing", func(g *generator) {
		g.columns(g.between(9, 14), 0, 1)
		for range g.between(5, 40) {
			if f := g.linear(1, 1, 0.18); g.IntN(12) > 0 {
				g.row(f, -inf, 1)
			} else if len(f.Columns) > 1 {
				g.row(f, 1, []float64{1, inf}[g.IntN(2)])
			}
		}
		g.objectives(-5, 30)
	}},
	{"assignment", func(g *generator) {
		g.assignment(3, g.between(3, 4))
		g.objectives(-g.between(3, 40), 0)
	}},
	{"facilities", func(g *generator) { g.facilities(3, 3) }},
	{"big-M", func(g *generator) {
		pairs := g.between(2, 4)
		g.columns(pairs, 0, 4)
		g.rowsAround(g.between(1, 3), 0, 9, 1, 6)
		g.columns(pairs, 0, 1)
		for j := range int32(pairs) {
			big := math.Pow(10, float64(g.between(3, 8)))
			g.row(solver.Linear{Columns: []int32{j, j + int32(pairs)}, Values: []float64{1, -big}, Whole: true}, -inf, 0)
		}
		g.objectives(-40, 25)
	}},
	{"unbounded columns", func(g *generator) {
		n := g.between(2, 5)
		g.columns(n, 0, inf)
		g.row(g.linear(4, 12, 1), -inf, float64(g.between(5, 30)))
		g.rowsAround(g.between(0, 3), -9, 9, 0.8, 20)
		g.reach = 7
		g.objectives(-30, 60)
	}},
	{"badly scaled", func(g *generator) {
		g.columns(g.between(4, 10), 0, 1)
		for range g.between(1, 3) {
			g.rowsAround(1, 1, 30, 0.9, 20)
			row := &g.Rows[len(g.Rows)-1]
			factor := math.Pow(10, float64(g.between(0, 6)))
			for k := range row.Values {
				row.Values[k] = row.Values[k]*factor + float64(g.IntN(3))
			}
			row.Lower, row.Upper = row.Lower*factor, row.Upper*factor
		}
		base := int(math.Pow(10, float64(g.between(3, 7))))
		g.objectives(base, base+40)
	}},
}

// larger families are beyond enumeration.
var larger = []family{
	{"knapsack", func(g *generator) {
		g.columns(g.between(25, 45), 0, float64(g.between(1, 2)))
		for range g.between(1, 3) {
			g.row(g.linear(1, 100, 1), -inf, float64(g.between(400, 900)))
		}
		g.objectives(1, 100)
	}},
	{"general", func(g *generator) {
		g.columns(g.between(8, 14), -1, 9)
		g.rowsAround(g.between(4, 9), -10, 40, 0.8, 150)
		g.objectives(-30, 90)
	}},
	{"sparse", func(g *generator) {
		g.columns(g.between(25, 40), 0, 2)
		g.rowsAround(g.between(25, 50), -4, 6, 0.12, 6)
		g.rowsAround(3, 1, 2, 0.15, 0)
		g.objectives(-10, 30)
	}},
	{"wide", func(g *generator) {
		g.columns(g.between(300, 400), 0, 1)
		g.row(g.linear(20, 100, 1), -inf, float64(g.between(150, 300)))
		g.objectives(1, 100)
	}},
	{"packing", func(g *generator) {
		g.columns(g.between(30, 45), 0, 1)
		for range g.between(40, 90) {
			g.row(g.linear(1, 1, 0.07), -inf, 1)
		}
		g.objectives(1, 100)
	}},
}

// A generator builds one problem, and then queries about it.
type generator struct {
	*rand.Rand
	solver.Problem
	reach float64 // what the rows imply for a column with no upper bound
}

func (f family) problem(seed uint64) *generator {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, uint64(len(f.name))))}
	f.draw(g)
	return g
}

func (g *generator) between(low, high int) int { return low + g.IntN(high-low+1) }

func (g *generator) columns(n int, lower, upper float64) {
	for range n {
		g.Lower, g.Upper, g.Integer = append(g.Lower, lower), append(g.Upper, upper), append(g.Integer, true)
	}
}

func (g *generator) linear(low, high int, density float64) solver.Linear {
	f := solver.Linear{Whole: true}
	for j := range int32(len(g.Lower)) {
		if value := g.between(low, high); value != 0 && g.Float64() < density {
			f.Columns, f.Values = append(f.Columns, j), append(f.Values, float64(value))
		}
	}
	return f
}

func (g *generator) row(f solver.Linear, lower, upper float64) {
	g.Rows = append(g.Rows, solver.Row{Linear: f, Lower: lower, Upper: upper})
}

// rowsAround adds rows that pass within slack of one point: equations if slack is 0.
func (g *generator) rowsAround(count, low, high int, density float64, slack int) {
	point := make([]float64, len(g.Lower))
	for j := range point {
		point[j] = float64(g.between(int(g.Lower[j]), int(min(g.Upper[j], g.Lower[j]+1))))
	}
	for range count {
		f := g.linear(low, high, density)
		lower, upper := f.At(point)-float64(g.IntN(slack+1)), f.At(point)+float64(g.IntN(slack+1))
		switch side := g.IntN(5); {
		case slack > 0 && side < 3:
			lower = -inf
		case slack > 0 && side == 3:
			upper = inf
		}
		g.row(f, lower, upper)
	}
}

func (g *generator) objectives(low, high int) {
	for range g.between(2, 4) {
		g.Objectives = append(g.Objectives, g.linear(low, high, 0.95))
	}
}

// assignment gives each of some tasks to one of the agents, and no agent two.
func (g *generator) assignment(tasks, agents int) {
	g.columns(tasks*agents, 0, 1)
	for task := range tasks {
		g.row(sum(task*agents, 1, agents), 1, 1)
	}
	for agent := range agents {
		g.row(sum(agent, agents, tasks), float64(tasks/agents), 1)
	}
}

// facilities serves each customer from one open site. The sites' columns come last.
func (g *generator) facilities(customers, sites int) {
	g.columns((customers+1)*sites, 0, 1)
	for customer := range customers {
		g.row(sum(customer*sites, 1, sites), 1, 1)
		for site := range sites {
			columns := []int32{int32(customer*sites + site), int32(customers*sites + site)}
			g.row(solver.Linear{Columns: columns, Values: []float64{1, -1}, Whole: true}, -inf, 0)
		}
	}
	g.objectives(-50, -1)
	for _, objective := range g.Objectives {
		for k, j := range objective.Columns {
			if int(j) >= customers*sites {
				objective.Values[k] *= float64(1 + customers/4)
			}
		}
	}
}

// sum adds up so many columns, a step apart.
func sum(first, step, count int) solver.Linear {
	f := solver.Linear{Whole: true}
	for i := range count {
		f.Columns, f.Values = append(f.Columns, int32(first+i*step)), append(f.Values, 1)
	}
	return f
}

// A solution is a feasible point with its objective values.
type solution struct{ x, values []float64 }

// enumerate lists every feasible point.
func (g *generator) enumerate() []solution {
	var all []solution
	x := slices.Clone(g.Lower)
	for {
		if feasible(&g.Problem, x) {
			all = append(all, solution{slices.Clone(x), valuesAt(&g.Problem, x)})
		}
		j := 0
		for ; j < len(x) && (x[j] == g.Upper[j] || g.Upper[j] == inf && x[j] == g.reach); j++ {
			x[j] = g.Lower[j]
		}
		if j == len(x) {
			return all
		}
		x[j]++
	}
}

// query draws a query of a shape that the methods ask. Its bounds lie at or
// just past the values of a good solution, where a mistake of one unit shows.
func (g *generator) query(all []solution) *solver.Query {
	count := len(g.Objectives)
	q := unconstrained(count)
	order := g.Perm(count)
	switch g.IntN(4) {
	case 0:
		for _, k := range order {
			q.Goals = append(q.Goals, unit(count, k))
		}
	case 1:
		q.Goals = [][]float64{make([]float64, count)}
		for k := range count {
			q.Goals[0][k] = float64(g.between(-2, 3))
		}
	default:
		q.Goals = [][]float64{unit(count, order[0]), slices.Repeat([]float64{1}, count)}
		q.Goals[1][order[0]] = 0
	}
	if len(all) == 0 {
		return q
	}
	near := all[g.IntN(len(all))]
	for range g.IntN(len(all)) {
		if other := all[g.IntN(len(all))]; atLeast(other.values, near.values) {
			near = other
		}
	}
	for k := range count {
		if g.IntN(4) > 0 {
			q.Lower[k] = near.values[k] + float64(g.IntN(2))
		}
		if g.IntN(4) > 0 {
			q.Ceiling[k] = slices.MaxFunc(all, func(a, b solution) int { return int(a.values[k] - b.values[k]) }).values[k]
		}
	}
	if best := bestGoals(all, q); best != nil && g.IntN(3) == 0 && slices.ContainsFunc(q.Goals[0], func(w float64) bool { return w != 0 }) {
		q.Cutoff = new(best[0] + []float64{-20, -1, 0, 1, 20}[g.IntN(5)])
	}
	if i := slices.IndexFunc(all, func(s solution) bool { return meets(s.values, q) }); i >= 0 && g.IntN(2) == 0 {
		q.Start = all[i].x
	}
	return q
}
