// Package region is the geometry of the search region and its boxes.
// Everything here maximises.
package region

import (
	"math"
	"math/bits"
	"slices"

	"paretoscope/engine/internal/orthant"
	"paretoscope/engine/model"
)

// A Region is where undiscovered points may still lie: the vectors that beat each
// known point by a step in some objective. It is a union of boxes, each as large
// as it can be. Their corners are the local bounds of Klamroth, Lacour and
// Vanderpooten (2015), and Split is their update by redundancy avoidance. It never
// compares two boxes, since with many objectives one point lies in thousands.
type Region[T any] struct {
	step  []float64
	limit []float64              // a box with a corner beyond it holds nothing wanted
	boxes orthant.Index[*Box[T]] // by negated corner
	// ties holds, by beyond, the points that came level with a side of some box.
	ties orthant.Index[*Point]

	scratch     [model.MaxObjectives]float64
	gone, added []*Box[T] // by the last split
}

// A Box is a part of the region: every vector that reaches Corner. No known
// point is as good as any of them.
type Box[T any] struct {
	Corner []float64
	// Defining[k] is the point whose value set Corner[k], or nil. Together they
	// surround the gap in the front where the box's points would lie.
	Defining []*Point
	// State is for the search that uses the region, and starts as zero.
	State T

	tied axes // the sides that may have further defining points
	open bool
}

// Open reports whether the box is still in the region.
func (b *Box[T]) Open() bool { return b.open }

// Widths returns how far each side's defining point lies behind the best of the others in that
// objective. It is 0 where the box has no side, or only that one.
func (b *Box[T]) Widths() []float64 {
	widths := make([]float64, len(b.Corner))
	for k, side := range b.Defining {
		for _, p := range b.Defining {
			if side != nil && p != nil {
				widths[k] = max(widths[k], p.Z[k]-side.Z[k])
			}
		}
	}
	return widths
}

// A Point is a known point. It defines a side of a box if it keeps a box from growing on one side. It is a
// step short of the corner in that objective, and less than a step in every other.
type Point struct {
	Z      []float64
	beyond []float64 // z plus a step in each objective
}

// axes is a set of objectives, with a bit for each.
type axes uint

// above returns the axes along which a is greater than b.
func above(a, b []float64) (set axes) {
	for k := range a {
		if a[k] > b[k] {
			set |= 1 << k
		}
	}
	return set
}

func (set axes) first() int { return bits.TrailingZeros(uint(set)) }

// New returns the region of all vectors that reach corner, and its one box.
func New[T any](corner, limit, step []float64) (*Region[T], *Box[T]) {
	r := &Region[T]{step: step, limit: limit}
	root := &Box[T]{Corner: corner, Defining: make([]*Point, len(corner))}
	r.add(root)
	return r, root
}

func (r *Region[T]) add(b *Box[T]) {
	b.open = true
	r.boxes.Add(orthant.Negated(&r.scratch, b.Corner), b)
}

// Remove takes out an open box.
func (r *Region[T]) Remove(b *Box[T]) {
	b.open = false
	r.boxes.Remove(orthant.Negated(&r.scratch, b.Corner), b)
}

// Renew replaces an open box by a copy with no state.
func (r *Region[T]) Renew(b *Box[T]) *Box[T] {
	again := &Box[T]{Corner: b.Corner, Defining: b.Defining, tied: b.tied}
	r.Remove(b)
	r.add(again)
	return again
}

// Split takes out of the region all that z is as good as. Each box that holds z
// gives way to the boxes that beat z in one objective, unless they are known to
// be empty, for which empty may be nil. The results last until the next split.
func (r *Region[T]) Split(z []float64, empty func(corner []float64) bool) (gone, added []*Box[T]) {
	m := &Point{z, make([]float64, len(z))}
	for k := range z {
		m.beyond[k] = z[k] + r.step[k]
	}
	gone, added = r.gone[:0], r.added[:0]
	every, tied := axes(1)<<len(z)-1, false
	r.boxes.Each(orthant.Negated(&r.scratch, m.beyond), func(b *Box[T]) bool {
		if level := every &^ above(m.beyond, b.Corner); level == 0 {
			gone = append(gone, b)
		} else if level == 1<<level.first() {
			b.tied, tied = b.tied|level, true
		}
		return true
	})
	if tied {
		r.ties.Add(m.beyond, m)
	}
	wanted := every &^ above(m.beyond, r.limit)
	for _, parent := range gone {
		r.Remove(parent)
		for set := wanted & parent.moves(m); set != 0; set &= set - 1 {
			if child := r.child(parent, set.first(), m, empty); child != nil {
				added = append(added, child)
			}
		}
	}
	for _, b := range added {
		r.add(b)
	}
	r.gone, r.added = gone, added
	return gone, added
}

// moves returns the axes along which the corner can move past a new point, and
// perhaps keep a defining point on each other side.
func (b *Box[T]) moves(past *Point) axes {
	moves := ^axes(0)
	for k, m := range b.Defining {
		if side := axes(1) << k; m != nil && b.tied&side == 0 {
			moves &= side | above(m.beyond, past.beyond)
		}
	}
	return moves
}

// child moves the parent's corner past a new point along axis k. It returns nil
// if that box is empty, or has lost a side's defining point, and so lies inside another.
func (r *Region[T]) child(parent *Box[T], k int, past *Point, empty func(corner []float64) bool) *Box[T] {
	corner := append(r.scratch[:0], parent.Corner...)
	if corner[k] = past.beyond[k]; empty != nil && empty(corner) {
		return nil
	}
	defining := append(make([]*Point, 0, model.MaxObjectives), parent.Defining...)
	defining[k] = past
	for side, m := range defining {
		if side != k && m != nil && m.beyond[k] <= corner[k] {
			if defining[side] = r.tie(corner, side); defining[side] == nil {
				return nil
			}
		}
	}
	return &Box[T]{Corner: slices.Clone(corner), Defining: slices.Clone(defining), tied: parent.tied &^ (1 << k)}
}

// tie looks among the ties for a defining point of one side of the box with this corner.
func (r *Region[T]) tie(corner []float64, side int) (found *Point) {
	floor := append(make([]float64, 0, model.MaxObjectives), corner...)
	for k := range floor {
		if k != side {
			floor[k] = math.Nextafter(floor[k], math.Inf(1))
		}
	}
	r.ties.Each(floor, func(m *Point) bool {
		found = m
		return false
	})
	return found
}

// Boxes lists the boxes.
func (r *Region[T]) Boxes() (boxes []*Box[T]) {
	r.boxes.Each(orthant.Negated(&r.scratch, r.limit), func(b *Box[T]) bool {
		boxes = append(boxes, b)
		return true
	})
	return boxes
}
