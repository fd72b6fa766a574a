package pieces_test

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"paretoscope/engine/model"
)

// The oracles of this file work in exact arithmetic, by brute force. They maximise.

type vector []*big.Rat

func whole(n int) *big.Rat            { return big.NewRat(int64(n), 1) }
func plus(a, b *big.Rat) *big.Rat     { return new(big.Rat).Add(a, b) }
func minus(a, b *big.Rat) *big.Rat    { return new(big.Rat).Sub(a, b) }
func product(a, b *big.Rat) *big.Rat  { return new(big.Rat).Mul(a, b) }
func quotient(a, b *big.Rat) *big.Rat { return new(big.Rat).Quo(a, b) }
func halfway(a, b *big.Rat) *big.Rat  { return quotient(plus(a, b), whole(2)) }

func zeros(n int) vector { return slices.Repeat(vector{whole(0)}, n) }

func (v vector) dot(w vector) *big.Rat {
	sum := new(big.Rat)
	for i := range v {
		if v[i].Sign() != 0 {
			sum.Add(sum, product(v[i], w[i]))
		}
	}
	return sum
}

func (v vector) floats() (values []float64) {
	for _, x := range v {
		value, _ := x.Float64()
		values = append(values, value)
	}
	return values
}

func compareVectors(a, b vector) int { return slices.CompareFunc(a, b, (*big.Rat).Cmp) }

// sortedSet sorts vectors, and drops repeats.
func sortedSet(all []vector) []vector {
	slices.SortFunc(all, compareVectors)
	return slices.CompactFunc(all, func(a, b vector) bool { return compareVectors(a, b) == 0 })
}

// kernel returns a vector at right angles to n rows of length n+1, or nil if they are dependent.
func kernel(rows []vector) vector {
	rows = slices.Clone(rows)
	free, pivots := -1, []int{}
	for column := range len(rows) + 1 {
		r := len(pivots)
		i := slices.IndexFunc(rows[r:], func(row vector) bool { return row[column].Sign() != 0 })
		if i < 0 && free >= 0 {
			return nil
		} else if i < 0 {
			free = column
			continue
		}
		rows[r], rows[r+i] = rows[r+i], rows[r]
		for other, row := range rows {
			if other != r && row[column].Sign() != 0 {
				factor := quotient(row[column], rows[r][column])
				rows[other] = nil
				for k := range row {
					rows[other] = append(rows[other], minus(row[k], product(factor, rows[r][k])))
				}
			}
		}
		pivots = append(pivots, column)
	}
	v := zeros(len(rows) + 1)
	v[free] = whole(1)
	for r, column := range pivots {
		v[column] = minus(whole(0), quotient(rows[r][free], rows[r][column]))
	}
	return v
}

// extremeRays returns those of the cone of vectors whose product with each row is at least 0.
// Each is scaled so that its first entry other than 0 is 1 or -1.
func extremeRays(rows []vector) (rays []vector) {
	var choose func(from int, chosen []vector)
	choose = func(from int, chosen []vector) {
		if len(chosen) < len(rows[0])-1 {
			for i := from; i < len(rows); i++ {
				choose(i+1, append(chosen, rows[i]))
			}
			return
		}
		ray, side := kernel(chosen), 0
		for i := 0; i < len(rows) && ray != nil; i++ {
			if sign := rows[i].dot(ray).Sign(); sign*side < 0 {
				ray = nil
			} else if sign != 0 {
				side = sign
			}
		}
		if ray != nil {
			first := ray[slices.IndexFunc(ray, func(x *big.Rat) bool { return x.Sign() != 0 })]
			scale := quotient(whole(side), new(big.Rat).Abs(first))
			for k := range ray {
				ray[k] = product(ray[k], scale)
			}
			rays = append(rays, ray)
		}
	}
	choose(0, nil)
	return sortedSet(rays)
}

// outcomesByAssignment returns, for each feasible assignment of the integer variables, the
// objectives at the vertices of what is left. The model's continuous variables come first,
// and it has finite bounds or else none above 3 that matter.
func outcomesByAssignment(m *model.Model) (all [][]vector) {
	x := zeros(len(m.Variables))
	var assign func(j int)
	assign = func(j int) {
		if j < len(x) {
			for value := m.Variables[j].Lower; value <= min(m.Variables[j].Upper, 3); value++ {
				x[j] = whole(int(value))
				assign(j + 1)
			}
		} else if outcomes := outcomesAt(m, x); outcomes != nil {
			all = append(all, outcomes)
		}
	}
	assign(countContinuous(m))
	return all
}

func countContinuous(m *model.Model) int {
	return len(slices.DeleteFunc(slices.Clone(m.Variables), func(v model.Variable) bool { return v.Integer }))
}

// outcomesAt returns the non-dominated objectives at the vertices, with the integer values of x.
func outcomesAt(m *model.Model, x vector) (outcomes []vector) {
	continuous := countContinuous(m)
	// affine returns sign·(terms + constant) as a constant and then the continuous variables' factors.
	affine := func(terms []model.Term, constant, sign float64) vector {
		row := zeros(continuous + 1)
		row[0] = model.Exact(sign * constant)
		for _, t := range terms {
			if factor := model.Exact(sign * t.Coefficient); t.Variable < continuous {
				row[t.Variable+1] = factor
			} else {
				row[0] = plus(row[0], product(factor, x[t.Variable]))
			}
		}
		return row
	}
	rows := []vector{affine(nil, 1, 1)}
	limits := slices.Clone(m.Constraints)
	for j, v := range m.Variables[:continuous] {
		limits = append(limits, model.Constraint{Terms: []model.Term{{Variable: j, Coefficient: 1}}, Lower: v.Lower, Upper: v.Upper})
	}
	for _, c := range limits {
		if !math.IsInf(c.Lower, 0) {
			rows = append(rows, affine(c.Terms, -c.Lower, 1))
		}
		if !math.IsInf(c.Upper, 0) {
			rows = append(rows, affine(c.Terms, -c.Upper, -1))
		}
	}
	for _, vertex := range extremeRays(sortedSet(rows)) {
		var z vector
		for _, o := range m.Objectives {
			z = append(z, affine(o.Terms, o.Constant, o.Sense.Sign()).dot(vertex))
		}
		outcomes = append(outcomes, z)
	}
	return nonDominated(outcomes)
}

func nonDominated(all []vector) []vector {
	all = sortedSet(all)
	return slices.DeleteFunc(slices.Clone(all), func(z vector) bool {
		return slices.ContainsFunc(all, func(other vector) bool {
			for k := range z {
				if other[k].Cmp(z[k]) < 0 {
					return false
				}
			}
			return compareVectors(other, z) != 0
		})
	})
}

// An exactHull is all that some points and their mixes dominate.
type exactHull struct {
	vertices []vector
	// faces holds the vertices of each largest non-dominated face that is more than a point.
	faces [][]vector
}

func hullOf(points []vector) (h exactHull) {
	dim := len(points[0])
	var rows []vector // for facets (w, b): w·z ≤ b at each point, and w ≥ 0
	for k := range dim {
		rows = append(rows, zeros(dim+1))
		rows[k][k] = whole(1)
	}
	for _, z := range points {
		var row vector
		for _, value := range z {
			row = append(row, minus(whole(0), value))
		}
		rows = append(rows, append(row, whole(1)))
	}
	// A set of rows is a bit mask, and every face is an intersection of facets.
	faces := []uint64{}
	for _, facet := range extremeRays(rows) {
		var on uint64
		for i, row := range rows {
			if row.dot(facet).Sign() == 0 {
				on |= 1 << i
			}
		}
		for _, face := range append(slices.Clone(faces), on) {
			if !slices.Contains(faces, face&on) {
				faces = append(faces, face&on)
			}
		}
	}
	rays := uint64(1)<<dim - 1
	vertices := func(face uint64) (on []vector) {
		for i, z := range points {
			if alone := uint64(1) << (dim + i); face&alone != 0 && slices.Contains(faces, alone) {
				on = append(on, z)
			}
		}
		return on
	}
	h.vertices = vertices(^rays)
	for _, face := range faces {
		larger := func(other uint64) bool { return other != face && other&face == face && other&rays == 0 }
		if on := vertices(face); face&rays == 0 && len(on) > 1 && !slices.ContainsFunc(faces, larger) {
			h.faces = append(h.faces, on)
		}
	}
	return h
}

// An exactChain is the corners of a convex front with two objectives, by rising first objective.
type exactChain []vector

func chainOf(points []vector) (c exactChain) {
	for _, z := range points {
		for len(c) > 1 && (exactChain{c[len(c)-2], z}).best(c[len(c)-1][0]).Cmp(c[len(c)-1][1]) >= 0 {
			c = c[:len(c)-1]
		}
		c = append(c, z)
	}
	return c
}

// best returns the best second objective where the first is at least x, or nil.
func (c exactChain) best(x *big.Rat) *big.Rat {
	i := slices.IndexFunc(c, func(z vector) bool { return z[0].Cmp(x) >= 0 })
	if i < 0 {
		return nil
	} else if i == 0 {
		return c[0][1]
	}
	return plus(c[i][1], product(slope(c[i-1], c[i]), minus(x, c[i][0])))
}

func slope(a, b vector) *big.Rat { return quotient(minus(b[1], a[1]), minus(b[0], a[0])) }

// An exactFront is the front of several chains.
type exactFront struct {
	// segments do not overlap, and each lies within a segment of a chain.
	segments []exactSegment
	// points holds the non-dominated ends of the segments, and the isolated points.
	points []vector
}

type exactSegment struct {
	from, to vector
	owners   int // the chains that hold it
}

// breaks returns each first objective at which a corner lies, or two segments
// cross, or a segment comes level with a corner.
func breaks(chains []exactChain) (xs []vector) {
	var lines [][2]vector
	for _, c := range chains {
		lines = append(lines, [2]vector{{minus(c[0][0], whole(1e9)), c[0][1]}, c[0]})
		for i, z := range c {
			if xs = append(xs, z[:1]); i > 0 {
				lines = append(lines, [2]vector{c[i-1], z})
			}
		}
	}
	for i, a := range lines {
		for _, b := range lines[:i] {
			if a[0][0].Cmp(b[1][0]) >= 0 || b[0][0].Cmp(a[1][0]) >= 0 {
				continue
			}
			ma, mb := slope(a[0], a[1]), slope(b[0], b[1])
			if ma.Cmp(mb) != 0 {
				x := quotient(minus(minus(b[1][1], product(mb, b[1][0])), minus(a[1][1], product(ma, a[1][0]))), minus(ma, mb))
				if x.Cmp(a[0][0]) > 0 && x.Cmp(a[1][0]) < 0 && x.Cmp(b[0][0]) > 0 && x.Cmp(b[1][0]) < 0 {
					xs = append(xs, vector{x})
				}
			}
		}
	}
	return sortedSet(xs)
}

func frontOf(chains []exactChain) (f exactFront) {
	best := func(x *big.Rat) (y *big.Rat, owners int) {
		for _, c := range chains {
			if value := c.best(x); value != nil && (y == nil || value.Cmp(y) > 0) {
				y, owners = value, 1
			} else if value != nil && value.Cmp(y) == 0 {
				owners++
			}
		}
		return y, owners
	}
	xs := breaks(chains)
	for i, x := range xs {
		y, _ := best(x[0])
		if i+1 == len(xs) {
			f.points = append(f.points, vector{x[0], y})
			break
		}
		next := xs[i+1][0]
		middle, owners := best(halfway(x[0], next))
		if middle.Cmp(y) < 0 {
			f.points = append(f.points, vector{x[0], y})
		}
		if end, _ := best(next); end.Cmp(middle) < 0 {
			f.segments = append(f.segments, exactSegment{vector{x[0], minus(plus(middle, middle), end)}, vector{next, end}, owners})
		}
	}
	return f
}

func (s exactSegment) String() string { return fmt.Sprint(s.from.floats(), s.to.floats()) }
