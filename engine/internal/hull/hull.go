// Package hull keeps the polyhedron of all that some points, and mixes of them,
// dominate. Everything here maximises.
//
// It uses the double description method (Motzkin et al., 1953): a new point
// removes the facets that it lies beyond, and each ridge between a removed facet
// and a kept one spans a new facet with it.
package hull

import (
	"math"
	"slices"

	"paretoscope/engine/internal/vector"
)

// Tolerance is how far from a facet, in units, a point still lies on it.
const Tolerance = 1e-9

// A Polyhedron is the convex hull of its points, extended along its rays. Each
// objective's direction of loss is a ray from the start.
type Polyhedron struct {
	origin, units []float64
	whole         bool
	// generators holds the objectives' rays, in order, and then what was added.
	generators []*generator
	facets     []*Facet // the first is the facet at infinity, on which all rays lie
	shared     []*Facet // scratch for neighbours
}

// A generator is a point or a ray.
type generator struct {
	z      []float64 // as given
	at     []float64 // in units, from the origin
	weight float64   // 1 for a point and 0 for a ray
	facets []*Facet
}

// A Facet is a bound that holds for the whole polyhedron, and that no others imply.
type Facet struct {
	// Normal weighs gains that are measured in units. It has no negative entry, and sums to 1.
	Normal []float64
	// Confirmed is for the caller to set, once no solution lies beyond the facet.
	Confirmed bool

	level   float64
	exact   wholePlane // nil unless the polyhedron is whole
	on      []int32    // the generators on it, in order
	removed bool

	// Scratch for one addition.
	side   int     // of the new generator: 1 inside, 0 on, -1 beyond
	slack  float64 // how far inside
	common int     // generators shared with the facet whose neighbours are sought
}

// New returns the polyhedron of one point, whose index is len(z). Units are the
// objectives' typical ranges. If whole, all coordinates are whole numbers, and
// exact arithmetic takes the place of the tolerance.
func New(z, units []float64, whole bool) *Polyhedron {
	dim := len(z)
	p := &Polyhedron{origin: z, units: units, whole: whole}
	infinity := &Facet{Normal: make([]float64, dim), level: 1}
	p.facets = []*Facet{infinity}
	for k := range dim {
		ray, normal := make([]float64, dim), make([]float64, dim)
		ray[k], normal[k] = -1, 1
		p.generators = append(p.generators, &generator{z: ray, at: ray})
		p.facets = append(p.facets, &Facet{Normal: normal})
	}
	p.generators = append(p.generators, p.point(z))
	for _, f := range p.facets {
		if whole {
			f.exact = newWholePlane(f.Normal, vector.Dot(f.Normal, z)+f.level)
		}
		for i, g := range p.generators {
			if f.slackAt(g) == 0 {
				f.on, g.facets = append(f.on, int32(i)), append(g.facets, f)
			}
		}
	}
	return p
}

func (p *Polyhedron) point(z []float64) *generator {
	g := &generator{z: z, at: make([]float64, len(z)), weight: 1}
	for k := range z {
		g.at[k] = (z[k] - p.origin[k]) / p.units[k]
	}
	return g
}

// Facets returns the facets. The slice is good until the next addition.
func (p *Polyhedron) Facets() []*Facet { return p.facets[1:] }

// Removed reports whether a later addition lies beyond the facet.
func (f *Facet) Removed() bool { return f.removed }

// Weights returns a facet's normal for the objectives as given. If the polyhedron
// is whole they are the least whole numbers, as nearly as a float64 holds them.
func (p *Polyhedron) Weights(f *Facet) []float64 {
	if p.whole {
		return f.exact.weights()
	}
	weights := make([]float64, len(f.Normal))
	for k, w := range f.Normal {
		weights[k] = w / p.units[k]
	}
	return weights
}

// Beyond reports whether z lies beyond a facet.
func (p *Polyhedron) Beyond(f *Facet, z []float64) bool {
	side, _ := f.sideOf(p.point(z))
	return side < 0
}

// Add takes in a point. It returns the point's index and the new facets, or -1
// if the polyhedron held the point already.
func (p *Polyhedron) Add(z []float64) (index int, created []*Facet) { return p.add(p.point(z)) }

// AddRay is Add for a direction in which a polyhedron that is not whole has no end.
func (p *Polyhedron) AddRay(direction []float64) (index int, created []*Facet) {
	g, longest := &generator{z: direction, at: make([]float64, len(direction))}, 0.0
	for k := range direction {
		longest = max(longest, math.Abs(direction[k]/p.units[k]))
	}
	if longest == 0 {
		return -1, nil
	}
	for k := range direction {
		g.at[k] = direction[k] / p.units[k] / longest
	}
	return p.add(g)
}

func (f *Facet) slackAt(g *generator) float64 { return f.level*g.weight - vector.Dot(f.Normal, g.at) }

func (f *Facet) sideOf(g *generator) (side int, slack float64) {
	switch slack = f.slackAt(g); {
	case slack > Tolerance:
		return 1, slack
	case slack < -Tolerance:
		return -1, slack
	case f.exact != nil:
		return f.exact.slackAt(g.z).Sign(), slack
	}
	return 0, slack
}

func (p *Polyhedron) add(g *generator) (int, []*Facet) {
	var beyond, created []*Facet
	for _, f := range p.facets {
		if f.side, f.slack = f.sideOf(g); f.side < 0 {
			beyond = append(beyond, f)
		}
	}
	if beyond == nil {
		return -1, nil
	}
	index := int32(len(p.generators))
	for _, f := range beyond {
		p.eachRidge(f, func(kept *Facet, ridge []int32) {
			spanned := p.span(f, kept, g)
			ridge = append(ridge, index)
			spanned.on = ridge
			created = append(created, spanned)
		})
	}
	p.remove(beyond)
	for _, f := range p.facets {
		if f.side == 0 {
			f.on, g.facets = append(f.on, index), append(g.facets, f)
		}
	}
	p.generators, p.facets = append(p.generators, g), append(p.facets, created...)
	for _, f := range created {
		for _, i := range f.on {
			p.generators[i].facets = append(p.generators[i].facets, f)
		}
	}
	return int(index), created
}

func (p *Polyhedron) remove(facets []*Facet) {
	var touched []int32
	for _, f := range facets {
		f.removed, touched = true, append(touched, f.on...)
	}
	slices.Sort(touched)
	for _, i := range slices.Compact(touched) {
		p.generators[i].facets = slices.DeleteFunc(p.generators[i].facets, (*Facet).Removed)
	}
	p.facets = slices.DeleteFunc(p.facets, (*Facet).Removed)
}

// neighbours returns the facets that share enough generators with f to meet it
// in a ridge. The slice is good until the next call.
func (p *Polyhedron) neighbours(f *Facet) []*Facet {
	p.shared = p.shared[:0]
	for _, i := range f.on {
		for _, other := range p.generators[i].facets {
			if other.common++; other.common == 1 {
				p.shared = append(p.shared, other)
			}
		}
	}
	enough := p.shared[:0]
	for _, other := range p.shared {
		if other != f && other.common >= len(p.units)-1 {
			enough = append(enough, other)
		}
		other.common = 0
	}
	return enough
}

// eachRidge visits the ridges between f and the facets that the new generator lies inside.
func (p *Polyhedron) eachRidge(f *Facet, visit func(kept *Facet, ridge []int32)) {
	near := p.neighbours(f)
	for _, kept := range near {
		if kept.side <= 0 {
			continue
		}
		ridge := intersection(f.on, kept.on)
		// In three dimensions two generators make a ridge. Asking no more there
		// leaves no hole when rounding has blurred which facets a point is on.
		holdsRidge := func(third *Facet) bool { return third != kept && contains(third.on, ridge) }
		if len(p.units) <= 3 || !slices.ContainsFunc(near, holdsRidge) {
			visit(kept, ridge)
		}
	}
}

// span returns the mix of two facets that passes through g.
func (p *Polyhedron) span(removed, kept *Facet, g *generator) *Facet {
	f := &Facet{Normal: make([]float64, len(p.units))}
	if p.whole {
		f.exact = removed.exact.through(kept.exact, g.z)
		for k, w := range f.exact.weights() {
			f.Normal[k] = w * p.units[k]
		}
	} else {
		for k := range f.Normal {
			f.Normal[k] = kept.slack*removed.Normal[k] - removed.slack*kept.Normal[k]
		}
		f.level = kept.slack*removed.level - removed.slack*kept.level
	}
	sum := 0.0
	for _, w := range f.Normal {
		sum += w
	}
	for k := range f.Normal {
		f.Normal[k] /= sum
	}
	if f.level /= sum; p.whole {
		f.level = vector.Dot(f.Normal, g.at)
	}
	return f
}

// intersection returns what two sorted lists share, with room for one more.
func intersection(a, b []int32) []int32 {
	both := make([]int32, 0, min(len(a), len(b))+1)
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0] < b[0]:
			a = a[1:]
		case a[0] > b[0]:
			b = b[1:]
		default:
			both, a, b = append(both, a[0]), a[1:], b[1:]
		}
	}
	return both
}

// contains reports whether one sorted list holds all of another.
func contains(all, part []int32) bool {
	for len(part) > 0 && len(all) >= len(part) && all[0] <= part[0] {
		if all[0] == part[0] {
			part = part[1:]
		}
		all = all[1:]
	}
	return len(part) == 0
}
