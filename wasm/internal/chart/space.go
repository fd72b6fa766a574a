package chart

import (
	"math"

	"paretoscope/engine/model"
	"paretoscope/internal/caption"
	"paretoscope/wasm/internal/state"
)

// space projects three objectives from a cube that turns. ECharts' own 3D
// charts make code from strings, which the page's policy forbids.
//
// Each edge of the cube runs from -1 at its worse end to 1 at its better, so the
// ideal point starts out in the near top corner.
type space struct {
	scene
	objectives [3]int
	scales     [3]scale // to the cube, in place of pixels
	centre     Pixel
	legend     legend
	// across and down give a place in the cube its pixel; near points at the viewer.
	across, down, near vector
}

type vector [3]float64

func (v vector) dot(w vector) float64 { return v[0]*w[0] + v[1]*w[1] + v[2]*w[2] }

func (v vector) with(axis int, x float64) vector {
	v[axis] = x
	return v
}

func newSpace(s scene) *space {
	p := &space{scene: s, objectives: [3]int{s.View.X, s.View.Y, s.View.Height()}}
	for axis, k := range p.objectives {
		sign := s.Objectives[k].Sense.Sign()
		p.scales[axis] = s.scaleOf(k).spanning(-sign, sign)
	}
	sinYaw, cosYaw := math.Sincos(s.View.Yaw * math.Pi / 180)
	sinPitch, cosPitch := math.Sincos(s.View.Pitch * math.Pi / 180)
	p.legend = s.newLegend(s.colouringBy(p.objectives[2]))
	top := p.legend.height
	// The cube keeps its size at every yaw.
	tall := max((s.size.Y-top-4*s.unit)/2/(math.Sqrt2*sinPitch+cosPitch), 1)
	wide := max((s.size.X-2*p.labelWidth(p.scales[2])-5*s.unit)/2/math.Sqrt2, 1)
	wide, tall = min(wide, 1.25*tall), min(tall, 1.25*wide)

	p.centre = Pixel{s.size.X/2 + s.unit, top + (s.size.Y-top-4*s.unit)/2}
	p.across = vector{-wide * sinYaw, wide * cosYaw, 0}
	p.down = vector{tall * cosYaw * sinPitch, tall * sinYaw * sinPitch, -tall * cosPitch}
	p.near = vector{cosYaw, sinYaw, 1}
	return p
}

func (p *space) inCube(point []float64) vector {
	var v vector
	for axis, k := range p.objectives {
		v[axis] = p.scales[axis].pixel(point[k])
	}
	return v
}

func (p *space) project(v vector) Pixel { return p.centre.moved(p.across.dot(v), p.down.dot(v)) }

func (p *space) place(point []float64) Pixel { return p.project(p.inCube(point)) }

func (p *space) projection() projection {
	return projection{p.place, func(xy, point []float64) []float64 { return pixels(xy, p.place(point)) }}
}

func pixels(xy []float64, at Pixel) []float64 { return append(xy, at.X, at.Y) }

// far returns the corner of the cube where the floor meets the two back walls.
func (p *space) far() vector {
	return vector{-math.Copysign(1, p.near[0]), -math.Copysign(1, p.near[1]), -1}
}

func (p *space) draw(c *canvas) {
	c.addPixelFrame()
	for axis := range 3 {
		p.drawWall(c, axis)
		p.drawAxis(c, axis)
	}
	if n := len(p.Front.Points); n <= crowded && len(p.Front.Cells()) == 0 {
		// Shadows on the floor show depth.
		var shadows []float64
		for _, point := range p.Front.Points {
			shadows = pixels(shadows, p.project(p.inCube(point.Objectives).with(2, -1)))
		}
		c.dots(shadows, p.grid, 8*crowded)
	}
	c.drawFront(p.projection(), p.legend.by)
	for _, m := range p.marks() {
		drop := stroke(m.colour, 1)
		drop.Dash = []float64{3, 3}
		c.line(above, drop, p.place(m.point), p.project(p.inCube(m.point).with(2, -1)))
	}
	c.drawLegend(p.legend)
	c.drawIdeal(p.place)
	c.drawMarks(p.place)
}

const ticksIn3D = 5

// drawWall draws the far face that an axis is normal to, with its grid.
func (p *space) drawWall(c *canvas, normal int) {
	far, a, b := p.far(), (normal+1)%3, (normal+2)%3
	corner := func(x, y float64) Pixel { return p.project(far.with(a, x).with(b, y)) }
	c.polygon(behind, pen{Fill: p.grid, Opacity: 0.25, Stroke: p.faded, Width: 1},
		corner(-1, -1), corner(1, -1), corner(1, 1), corner(-1, 1))
	for _, tick := range p.scales[a].ticks(ticksIn3D) {
		x := p.scales[a].pixel(tick)
		c.line(behind, stroke(p.grid, 1), corner(x, -1), corner(x, 1))
	}
	for _, tick := range p.scales[b].ticks(ticksIn3D) {
		y := p.scales[b].pixel(tick)
		c.line(behind, stroke(p.grid, 1), corner(-1, y), corner(1, y))
	}
}

// drawAxis labels a near edge of the floor, or the leftmost upright edge.
func (p *space) drawAxis(c *canvas, axis int) {
	far := p.far()
	edge := vector{-far[0], -far[1], -1}
	if axis == 2 {
		edge = vector{-math.Copysign(1, p.across[0]), -math.Copysign(1, p.across[1]), 0}
	}
	at := func(x float64) Pixel { return p.project(edge.with(axis, x)) }
	length := at(-1).Distance(at(1))
	if length < 4*p.unit {
		return // seen end on
	}
	objective := p.Objectives[p.objectives[axis]]
	side := math.Copysign(1, at(0).X-p.centre.X)
	align := map[float64]string{-1: "right", 1: "left"}[side]
	offset := Pixel{side * 0.4 * p.unit, p.unit}
	if axis == 2 {
		offset.Y = 0
		c.write(at(0).moved(-p.labelWidth(p.scales[axis])-1.5*p.unit, 0),
			label{text: p.title(p.objectives[axis], model.Maximize, length), colour: p.ink, bold: true, upright: true})
	} else {
		middle := at(0).moved(side*(2*p.unit+p.labelWidth(p.scales[axis])/2), 3.7*p.unit)
		middle.X = max(4.5*p.unit, min(middle.X, p.size.X-4.5*p.unit))
		c.write(middle, label{text: objective.Name, colour: p.ink, bold: true, room: p.size.X / 2.5})
		c.write(middle.moved(0, 1.25*p.unit), label{text: state.Better(objective), colour: p.muted})
	}
	last := Pixel{math.Inf(1), 0}
	for _, tick := range p.scales[axis].ticks(ticksIn3D) {
		text, here := caption.Number(tick), at(p.scales[axis].pixel(tick))
		if math.Abs(here.X-last.X) > p.widthOf(text) || math.Abs(here.Y-last.Y) > p.unit {
			c.write(here.moved(offset.X, offset.Y), label{text: text, colour: p.muted, align: align})
			last = here
		}
	}
}

func (p *space) reach(point []float64, from Pixel) (float64, Pixel) {
	at := p.place(point)
	return at.Distance(from), at
}

func (p *space) drag(v state.View, from, to Pixel) state.View {
	const degreesPerPixel = 0.4
	v.Turn((from.X-to.X)*degreesPerPixel, (to.Y-from.Y)*degreesPerPixel)
	return v
}
