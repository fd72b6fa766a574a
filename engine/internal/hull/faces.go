package hull

import (
	"cmp"
	"math"
	"slices"
)

// IsVertex reports whether the point of this index is a vertex, and not a mix of
// others or dominated by one.
func (p *Polyhedron) IsVertex(index int) bool {
	g := p.generators[index]
	if g.weight == 0 || len(g.facets) < len(p.units) {
		return false
	}
	alongside := g.facets[0].on
	for _, f := range g.facets[1:] {
		if alongside = intersection(alongside, f.on); len(alongside) == 1 {
			return true
		}
	}
	// Of points that lie on the very same facets, within the tolerance of each other, the first stands for all.
	return !slices.ContainsFunc(alongside, func(i int32) bool {
		other := p.generators[i]
		return other.weight == 0 || len(other.facets) > len(g.facets) || int(i) < index
	})
}

// Enclosed reports whether all facets at a point are confirmed, so that no later point changes them.
func (p *Polyhedron) Enclosed(index int) bool {
	return !slices.ContainsFunc(p.generators[index].facets, func(f *Facet) bool { return !f.Confirmed })
}

// nonDominated reports whether a face with these generators holds no dominated
// point, as it would if it ran along an objective's direction of loss.
func (p *Polyhedron) nonDominated(on []int32) bool { return len(on) > 0 && int(on[0]) >= len(p.units) }

// Faces returns the confirmed faces of a polyhedron in two or three dimensions
// that hold no dominated point and lie in no other such face: polygons, with
// their vertices in order around them, and edges. A vertex is its index.
func (p *Polyhedron) Faces() (faces [][]int) {
	vertex := make([]bool, len(p.generators))
	for i := range vertex {
		vertex[i] = p.IsVertex(i)
	}
	keep := func(on []int32) {
		var face []int
		for _, i := range on {
			if vertex[i] {
				face = append(face, int(i))
			}
		}
		if len(face) > 1 {
			faces = append(faces, p.inOrder(face))
		}
	}
	passed := map[*Facet]bool{}
	for _, f := range p.Facets() {
		switch {
		case !f.Confirmed:
		case p.nonDominated(f.on):
			keep(f.on)
		case len(p.units) == 3:
			passed[f] = true
			for _, other := range p.neighbours(f) {
				if edge := intersection(f.on, other.on); passed[other] && p.nonDominated(edge) {
					keep(edge)
				}
			}
		}
	}
	return faces
}

// inOrder sorts the vertices of a non-dominated face around it, from the
// lexicographically greatest. Leaving out the third objective keeps such a face whole.
func (p *Polyhedron) inOrder(face []int) []int {
	var x, y float64
	for _, i := range face {
		x, y = x+p.generators[i].at[0]/float64(len(face)), y+p.generators[i].at[1]/float64(len(face))
	}
	angle := func(i int) float64 { return math.Atan2(p.generators[i].at[1]-y, p.generators[i].at[0]-x) }
	slices.SortFunc(face, func(i, j int) int { return cmp.Compare(angle(i), angle(j)) })
	greatest := slices.MaxFunc(face, func(i, j int) int {
		return slices.CompareFunc(p.generators[i].at, p.generators[j].at, func(a, b float64) int {
			if math.Abs(a-b) <= Tolerance {
				return 0
			}
			return cmp.Compare(a, b)
		})
	})
	first := slices.Index(face, greatest)
	return slices.Concat(face[first:], face[:first])
}
