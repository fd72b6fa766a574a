package state

import (
	"maps"
	"math"
	"slices"
)

// A Piece is a run.Piece whose corners all have their solutions.
type Piece struct {
	ID      int
	Corners []Point
}

// A Cell is a convex part of a piece: a segment, or a face with its corners in order.
type Cell struct {
	Piece   int
	Corners []Point
}

func (f *Front) setPieces(pieces []Piece) {
	if f.pieces == nil {
		f.pieces = map[int][]Point{}
	}
	f.derived = derived{}
	shrunk := false
	for _, piece := range pieces {
		shrunk = shrunk || f.pieces[piece.ID] != nil
		delete(f.pieces, piece.ID)
		if len(piece.Corners) < 2 || slices.ContainsFunc(piece.Corners, func(c Point) bool { return len(c.Objectives) != len(f.objectives) }) {
			continue
		}
		for i, c := range piece.Corners {
			piece.Corners[i].decoded = new([]Amount)
			f.extend(c)
		}
		f.pieces[piece.ID] = piece.Corners
	}
	if shrunk {
		f.keep(func(int) bool { return true }) // for the extent
	}
}

// Pieces lists the pieces in the order of their ids. One is left out until the
// points that hold its solutions have come.
func (f *Front) Pieces() []Piece {
	return f.derived.pieces.get(true, func() (pieces []Piece) {
		for _, id := range slices.Sorted(maps.Keys(f.pieces)) {
			if corners, ok := f.solved(f.pieces[id]); ok {
				pieces = append(pieces, Piece{id, corners})
			}
		}
		return pieces
	})
}

func (f *Front) solved(corners []Point) ([]Point, bool) {
	corners = slices.Clone(corners)
	for i, c := range corners {
		if c.Solution != nil {
			continue
		}
		at, ok := f.index[keyOf(c.Objectives)]
		if !ok {
			return nil, false
		}
		corners[i] = f.Points[at]
	}
	return corners, true
}

// Cells lists the segments of two objectives, or the faces of three.
func (f *Front) Cells() []Cell {
	return f.derived.cells.get(true, func() (cells []Cell) {
		for _, piece := range f.Pieces() {
			if len(f.objectives) > 2 {
				cells = append(cells, Cell{piece.ID, piece.Corners})
				continue
			}
			for i := range len(piece.Corners) - 1 {
				cells = append(cells, Cell{piece.ID, piece.Corners[i : i+2]})
			}
		}
		return cells
	})
}

// OpenCorners lists the corners that are not points of the front.
func (f *Front) OpenCorners() (open []Point) {
	for _, piece := range f.Pieces() {
		for _, c := range piece.Corners {
			if c.Open {
				open = append(open, c)
			}
		}
	}
	return open
}

// onCell is how far from a cell a point may lie and still be on it, as a share of
// the ranges. It allows for the digits that a link drops.
const onCell = 1e-7

// CellsAt lists the cells that hold a point.
func (f *Front) CellsAt(objectives []float64) (cells []Cell) {
	if len(objectives) != len(f.objectives) || len(f.pieces) == 0 {
		return nil
	}
	target := f.scaled(objectives)
	for _, cell := range f.Cells() {
		if !cell.Near(f.scaled, target, onCell) {
			continue
		}
		if _, distance := cell.Nearest(f.scaled, target); distance <= onCell {
			cells = append(cells, cell)
		}
	}
	return cells
}

// scaled places a point by its merit in the first three objectives.
func (f *Front) scaled(objectives []float64) (v Vector) {
	for k := range min(len(objectives), len(v)) {
		v[k] = f.Merit(k, objectives[k])
	}
	return v
}

// endsAt reports whether the cell has an open corner with these values.
func (c Cell) endsAt(objectives []float64) bool {
	return slices.ContainsFunc(c.Corners, func(p Point) bool { return p.Open && p.At(objectives) })
}

// Span returns the values that a linear measure takes on the cell.
func (c Cell) Span(measure func(Point) float64) Interval {
	span := nothing()
	for _, p := range c.Corners {
		span = span.Including(measure(p))
	}
	return span
}

// Clip returns the part of the cell in which a linear measure lies within an
// interval. It has no corners if there is none.
func (c Cell) Clip(measure func(Point) float64, within Interval) Cell {
	span := c.Span(measure)
	if span.High < within.Low || span.Low > within.High {
		return Cell{Piece: c.Piece}
	}
	if span.Low < within.Low {
		c = c.cut(func(p Point) float64 { return measure(p) - within.Low })
	}
	if span.High > within.High {
		c = c.cut(func(p Point) float64 { return within.High - measure(p) })
	}
	return c
}

// cut keeps the side where the slack is not negative (Sutherland and Hodgman).
func (c Cell) cut(slack func(Point) float64) Cell {
	kept, n := Cell{Piece: c.Piece}, len(c.Corners)
	for i, a := range c.Corners {
		b := c.Corners[(i+1)%n]
		from, to := slack(a), slack(b)
		if from >= 0 {
			kept.Corners = append(kept.Corners, a)
		}
		if crosses := from*to < 0; crosses && (n > 2 || i == 0) { // a segment has one edge
			kept.Corners = append(kept.Corners, between(a, b, from/(from-to)).tidied())
		}
	}
	return kept
}

// tidied clears a mixed point's objective values of binary round-off.
func (p Point) tidied() Point {
	if p.Mixed() {
		for k, x := range p.Objectives {
			p.Objectives[k] = Significant(x, 14)
		}
	}
	return p
}

// Objective is the measure that gives a point's value in objective k.
func Objective(k int) func(Point) float64 { return func(p Point) float64 { return p.Objectives[k] } }

// A Vector is a place on a chart, or among scaled objectives.
type Vector [3]float64

func (v Vector) minus(w Vector) Vector { return Vector{v[0] - w[0], v[1] - w[1], v[2] - w[2]} }
func (v Vector) dot(w Vector) float64  { return v[0]*w[0] + v[1]*w[1] + v[2]*w[2] }

func (v Vector) distance(w Vector) float64 { return math.Sqrt(v.minus(w).dot(v.minus(w))) }

// A Placing is an affine map of objective values.
type Placing func(objectives []float64) Vector

// Near reports whether the box around the cell comes within a radius of a target.
func (c Cell) Near(place Placing, target Vector, radius float64) bool {
	box := [3]Interval{nothing(), nothing(), nothing()}
	for _, p := range c.Corners {
		for i, x := range place(p.Objectives) {
			box[i] = box[i].Including(x)
		}
	}
	for i, x := range target {
		if x < box[i].Low-radius || x > box[i].High+radius {
			return false
		}
	}
	return true
}

// Nearest returns the point of the cell that is placed nearest to a target.
func (c Cell) Nearest(place Placing, target Vector) (nearest Point, distance float64) {
	distance = math.Inf(1)
	try := func(p Point) {
		if d := place(p.Objectives).distance(target); d < distance {
			nearest, distance = p, d
		}
	}
	first, n := c.Corners[0], len(c.Corners)
	origin := place(first.Objectives)
	for i, a := range c.Corners {
		b := c.Corners[(i+1)%n]
		from, to := place(a.Objectives), place(b.Objectives)
		if edge := to.minus(from); edge.dot(edge) > 0 {
			try(between(a, b, target.minus(from).dot(edge)/edge.dot(edge)))
		} else {
			try(a)
		}
		// The triangle between this edge and the first corner.
		u, v, w := from.minus(origin), to.minus(origin), target.minus(origin)
		if area := u.dot(u)*v.dot(v) - u.dot(v)*u.dot(v); area > 0 {
			s, t := (v.dot(v)*w.dot(u)-u.dot(v)*w.dot(v))/area, (u.dot(u)*w.dot(v)-u.dot(v)*w.dot(u))/area
			if s > 0 && t > 0 && s+t < 1 {
				try(between(first, between(a, b, t/(s+t)), s+t))
			}
		}
	}
	return nearest.tidied(), distance
}

// Inside returns p, or for an open corner a solution of the cell just short of it.
func (c Cell) Inside(p Point) Point {
	const short = 1e-3
	for _, other := range c.Corners {
		if p.Open && !other.At(p.Objectives) {
			return between(p, other, short).tidied()
		}
	}
	return p
}

// Where returns a solution of the cell in which objective k is x.
func (c Cell) Where(k int, x float64) (Point, bool) {
	for i, a := range c.Corners {
		b := c.Corners[(i+1)%len(c.Corners)]
		if from, to := a.Objectives[k], b.Objectives[k]; from != to && min(from, to) <= x && x <= max(from, to) {
			return c.Inside(between(a, b, (x-from)/(to-from)).tidied()), true
		}
	}
	return Point{}, false
}

// best returns the point of the cell at which a concave score is highest.
func (c Cell) best(score func([]float64) float64) Point {
	first := c.Corners[0]
	along := func(a, b Point) Point {
		return ternarySearch(score, func(t float64) Point { return between(a, b, t) })
	}
	best := along(first, c.Corners[len(c.Corners)-1])
	for i := 2; i < len(c.Corners); i++ {
		// Lines parallel to the far edge sweep the triangle, and their best score is concave too.
		p := ternarySearch(score, func(t float64) Point {
			return along(between(first, c.Corners[i-1], t), between(first, c.Corners[i], t))
		})
		if score(p.Objectives) > score(best.Objectives) {
			best = p
		}
	}
	return best.tidied()
}

// ternarySearch finds the best of a path on which the score rises and then falls.
func ternarySearch(score func([]float64) float64, path func(share float64) Point) Point {
	low, high := 0.0, 1.0
	for high-low > 1e-7 {
		const apart = 0.49
		a, b := low+apart*(high-low), high-apart*(high-low)
		if score(path(a).Objectives) < score(path(b).Objectives) {
			low = a
		} else {
			high = b
		}
	}
	return path(math.Round((low+high)/2*1e6) / 1e6)
}
