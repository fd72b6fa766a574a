package state

import (
	"cmp"
	"math"
	"slices"

	"paretoscope/engine/model"
)

// An Exchange is a rate on a piece: gaining one unit of the objective Gain gives
// up Rate units of the objective Loss, while any other stays as it is.
type Exchange struct {
	Gain, Loss int
	Rate       float64
}

// Exchanges lists the rates at a point. Where two segments meet, the rates of
// going either way differ. On the edge of a face there is no one rate.
func (f *Front) Exchanges(point []float64) (rates []Exchange) {
	cells := f.CellsAt(point)
	if len(f.objectives) > 2 {
		if len(cells) == 1 {
			return f.faceRates(cells[0])
		}
		return nil
	}
	for gain := range 2 {
		i := slices.IndexFunc(cells, func(c Cell) bool {
			return slices.ContainsFunc(c.Corners, func(p Point) bool {
				return f.Merit(gain, p.Objectives[gain]) > f.Merit(gain, point[gain])+onCell
			})
		})
		if i >= 0 {
			a, b := cells[i].Corners[0].Objectives, cells[i].Corners[1].Objectives
			rates = append(rates, Exchange{gain, 1 - gain, math.Abs((a[1-gain] - b[1-gain]) / (a[gain] - b[gain]))})
		}
	}
	return rates
}

// faceRates prices each other objective in the first, by the face's normal (Newell).
func (f *Front) faceRates(face Cell) (rates []Exchange) {
	var normal Vector
	for i, p := range face.Corners {
		a, b := f.scaled(p.Objectives), f.scaled(face.Corners[(i+1)%len(face.Corners)].Objectives)
		for k := range normal {
			normal[k] += (a[(k+1)%3] - b[(k+1)%3]) * (a[(k+2)%3] + b[(k+2)%3])
		}
	}
	if math.Abs(normal[0]) <= onCell*normal.distance(Vector{}) {
		return nil
	}
	width := func(k int) float64 { return cmp.Or(f.Extent[k].High-f.Extent[k].Low, 1) }
	for gain := 1; gain < len(normal); gain++ {
		rates = append(rates, Exchange{gain, 0, math.Abs(normal[gain]/normal[0]) * width(0) / width(gain)})
	}
	return rates
}

// A Stretch is a piece or a lone point of a front with two objectives, from its
// end that is better in the first.
type Stretch []Point

// Stretches lists the parts of a front with two objectives, from the best in the first.
func (f *Front) Stretches() []Stretch { return f.derived.stretches.get(true, f.stretches) }

func (f *Front) stretches() []Stretch {
	merit := func(p Point) float64 { return f.Merit(0, p.Objectives[0]) }
	var stretches []Stretch
	corner := map[string]bool{}
	for _, piece := range f.Pieces() {
		corners := slices.Clone(piece.Corners)
		if merit(corners[0]) < merit(corners[len(corners)-1]) {
			slices.Reverse(corners)
		}
		for _, c := range corners {
			corner[keyOf(c.Objectives)] = true
		}
		stretches = append(stretches, corners)
	}
	for i, p := range f.Points {
		if len(corner) == 0 || !corner[keyOf(p.Objectives)] {
			stretches = append(stretches, f.Points[i:i+1])
		}
	}
	slices.SortFunc(stretches, func(a, b Stretch) int {
		return cmp.Or(cmp.Compare(merit(b[0]), merit(a[0])), cmp.Compare(merit(b[len(b)-1]), merit(a[len(a)-1])))
	})
	return stretches
}

// A Switch is a place where the integer choices change: Before is the end of one
// stretch, and After the start of the next.
type Switch struct{ Before, After Point }

// Switches lists the switches of a front with segments, in the order of its stretches.
func (r *Run) Switches() []Switch {
	f := &r.Front
	if len(f.pieces) == 0 || len(r.Objectives) != 2 {
		return nil
	}
	return f.derived.switches.get(r.Parsed(), func() (switches []Switch) {
		stretches := f.Stretches()
		for i := 1; i < len(stretches); i++ {
			s := Switch{stretches[i-1][len(stretches[i-1])-1], stretches[i][0]}
			if !s.Before.Candidate && !s.After.Candidate && len(r.Switched(s.Before, s.After)) > 0 {
				switches = append(switches, s)
			}
		}
		return switches
	})
}

// Switched lists the integer variables that differ between two solutions.
func (r *Run) Switched(from, to Point) []Swap {
	return slices.DeleteFunc(r.Swaps(from, to), func(s Swap) bool { return !s.Integer })
}

// SwitchToward returns the first switch on the way from a point to better values
// of objective k, with Before on the point's side.
func (r *Run) SwitchToward(k int, point []float64) (Switch, bool) {
	switches := r.Switches()
	beyond := func(p Point) bool {
		// The far end may be level with the point, if the stretches cross there.
		return r.Front.Merit(k, p.Objectives[k]) >= r.Front.Merit(k, point[k])-onCell
	}
	for i, s := range switches {
		if k == 0 {
			s = switches[len(switches)-1-i]
			s.Before, s.After = s.After, s.Before
		}
		if beyond(s.Before) && beyond(s.After) {
			return s, true
		}
	}
	return Switch{}, false
}

// Entered returns the first solution beyond a switch. If the far side starts with
// an open corner, or where the near side ends, that lies a little way into it.
func (f *Front) Entered(s Switch) Point {
	const little = 0.01
	if !s.After.Open && !s.After.At(s.Before.Objectives) {
		return s.After
	}
	for _, cell := range f.Cells() {
		for i, corner := range cell.Corners {
			if corner.decoded == s.After.decoded && corner.At(s.After.Objectives) {
				return between(corner, cell.Corners[1-i], little).tidied()
			}
		}
	}
	return s.After
}

// SlideSteps is how many steps a slider takes along a piece.
const SlideSteps = 1000

// PieceAt returns a piece that holds a point: the preferred one, if that does.
func (f *Front) PieceAt(point []float64, preferred int) (Piece, bool) {
	cells := f.CellsAt(point)
	if len(cells) == 0 {
		return Piece{}, false
	}
	id := cells[max(0, slices.IndexFunc(cells, func(c Cell) bool { return c.Piece == preferred }))].Piece
	return f.Pieces()[slices.IndexFunc(f.Pieces(), func(p Piece) bool { return p.ID == id })], true
}

// Slide returns the solution some steps along a piece, from its least value of objective k.
func (f *Front) Slide(piece, k, steps int) (Point, bool) {
	cells := slices.DeleteFunc(slices.Clone(f.Cells()), func(c Cell) bool { return c.Piece != piece })
	span := nothing()
	for _, c := range cells {
		span = span.Including(c.Corners[0].Objectives[k]).Including(c.Corners[1].Objectives[k])
	}
	x := span.At(float64(steps) / SlideSteps)
	if digit := math.Pow(10, math.Floor(math.Log10((span.High-span.Low)/SlideSteps))); steps%SlideSteps != 0 {
		x = math.Round(x/digit) * digit
	} else if steps > 0 {
		x = span.High
	}
	for _, c := range cells {
		if p, ok := c.Where(k, x); ok {
			return p, true
		}
	}
	return Point{}, false
}

// A Swap is a variable that differs between two solutions.
type Swap struct {
	model.Variable
	From, To float64
}

// Swaps lists the differences between two solutions, in the model's order.
func (r *Run) Swaps(from, to Point) (swaps []Swap) {
	variables, a, b := r.Variables(), from.Variables(), to.Variables()
	for _, v := range variables.Among(from, to) {
		if x, y := a[v.Name], b[v.Name]; differ(v, x, y) {
			swaps = append(swaps, Swap{v, x, y})
		}
	}
	return swaps
}
