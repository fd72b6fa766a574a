package chart

import (
	"math"
	"slices"

	"github.com/go-echarts/go-echarts/v2/opts"

	"paretoscope/wasm/internal/state"
)

// A projection draws objective values on a plane. It is affine, so cells stay flat.
type projection struct {
	place func(point []float64) Pixel
	// coordinates appends what a series takes for a point.
	coordinates func(xy, point []float64) []float64
}

func (p projection) vector(point []float64) state.Vector {
	at := p.place(point)
	return state.Vector{at.X, at.Y}
}

// outline appends a cell to the data of a series of lines.
func (p projection) outline(lines []float64, cell state.Cell) []float64 {
	corners := cell.Corners
	if len(corners) > 2 {
		corners = append(slices.Clip(corners), corners[0])
	}
	lines = append(lines, float64(len(corners)))
	for _, corner := range corners {
		lines = p.coordinates(lines, corner.Objectives)
	}
	return lines
}

func (p projection) outlines(cells []state.Cell) (lines []float64) {
	for _, cell := range cells {
		lines = p.outline(lines, cell)
	}
	return lines
}

// drawFront draws the compared runs, then the pieces, then the points.
func (c *canvas) drawFront(p projection, by colouring) {
	add := func(xy, point []float64, _ bool) []float64 {
		if c.View.Window != nil && !c.shows(p.place(point)) {
			return xy
		}
		return p.coordinates(xy, point)
	}
	layers, among := c.layers(by, add), 0
	for _, l := range layers {
		among += len(l.data) / 2
	}
	if len(c.Front.Cells()) > 0 {
		among = 2*among + 100 // the corners should not hide the segments
	}
	for _, other := range slices.Backward(c.others) {
		var xy []float64
		for _, point := range other.Front.Points {
			xy = add(xy, point.Objectives, true)
		}
		c.polylines(p.outlines(other.Front.Cells()), lineStyle(other.colour, 1.5, 0.9))
		c.diamonds(xy, other.colour, max(among, len(xy)/2))
	}
	c.drawCells(p, by)
	for _, l := range layers {
		if l.hollow {
			c.rings(l.data, l.colour, c.dotSize(among))
		} else {
			c.dots(l.data, l.colour, among)
		}
	}
	var open []float64
	for _, corner := range c.Front.OpenCorners() {
		open = add(open, corner.Objectives, true)
	}
	c.rings(open, c.accent, c.dotSize(among))
}

func lineStyle(colour string, width, opacity float32) opts.LineStyle {
	return opts.LineStyle{Color: colour, Width: width, Opacity: opts.Float(opacity)}
}

// drawCells fades all of them, and draws the selected parts over that.
func (c *canvas) drawCells(p projection, by colouring) {
	width := float32(c.unit / 5)
	if len(c.Objectives) > 2 {
		width = 1
	}
	if c.View.Filtered() {
		c.fill(p, c.Front.Cells(), pen{Fill: c.faded, Opacity: 0.35})
		c.polylines(p.outlines(c.Front.Cells()), lineStyle(c.faded, width, 1))
	}
	colours := c.shadeColours()
	parts := make([][]state.Cell, len(colours))
	var edges []float64
	for _, cell := range c.Cells {
		if len(cell.Corners) > 2 {
			edges = p.outline(edges, cell)
		}
		by.bands(cell, func(shade int, part state.Cell) { parts[shade] = append(parts[shade], part) })
	}
	for i, cells := range parts {
		c.fill(p, cells, pen{Fill: colours[i], Opacity: 0.6})
		segments := slices.DeleteFunc(cells, func(cell state.Cell) bool { return len(cell.Corners) != 2 })
		c.polylines(p.outlines(segments), lineStyle(colours[i], float32(c.unit/5), 1))
	}
	c.polylines(edges, lineStyle(c.ink, 1, float32(min(0.45, 4/math.Sqrt(float64(len(c.Cells)))))))
}

// fill shades faces evenly, however they overlap. They make one polygon that goes
// to each from the first and comes back the same way, since a browser would be
// slow to draw thousands.
func (c *canvas) fill(p projection, cells []state.Cell, with pen) {
	var path []Pixel
	for _, cell := range cells {
		if len(cell.Corners) < 3 {
			continue
		}
		corners, area := make([]Pixel, len(cell.Corners)), 0.0
		for i, corner := range cell.Corners {
			corners[i] = p.place(corner.Objectives)
		}
		for i, a := range corners {
			b := corners[(i+1)%len(corners)]
			area += a.X*b.Y - a.Y*b.X
		}
		if area < 0 { // or it would cancel a face that it overlaps
			slices.Reverse(corners)
		}
		path = append(append(path, corners...), corners[0])
		path = append(path, path[0])
	}
	if path != nil {
		c.region(with, path)
	}
}

// onCells returns the solution on some cells that is drawn nearest to a place,
// if one is within a radius.
func onCells(cells []state.Cell, p projection, place Pixel, radius float64) (nearest state.Point, in state.Cell, found bool) {
	target := state.Vector{place.X, place.Y}
	for _, cell := range cells {
		if !cell.Near(p.vector, target, radius) {
			continue
		}
		if point, distance := cell.Nearest(p.vector, target); distance < radius {
			nearest, in, radius, found = cell.Inside(point), cell, distance, true
		}
	}
	return nearest, in, found
}

// mostSwitches is how many switches a chart marks. More would hide the front.
const mostSwitches = 120

// drawSwitches crosses the front where the integer choices change, and joins the
// two sides of a jump.
func (c *canvas) drawSwitches(f frame) {
	switches := slices.DeleteFunc(slices.Clone(c.Switches()), func(s state.Switch) bool {
		return !c.shows(f.place(s.Before.Objectives)) && !c.shows(f.place(s.After.Objectives))
	})
	if len(switches) > mostSwitches {
		return
	}
	across := 1.0 // the slope of the mark
	if c.Objectives[0].Sense == c.Objectives[1].Sense {
		across = -1
	}
	dotted := stroke(c.muted, 1)
	dotted.Dash = []float64{2, 3}
	for _, s := range switches {
		// A jump follows the edge of what is dominated, since nothing lies beyond that.
		a, b := f.place(s.Before.Objectives), f.place(s.After.Objectives)
		step := f.place([]float64{s.After.Objectives[0], s.Before.Objectives[1]})
		if a.Distance(b) > c.unit {
			c.add(shape{Type: "polyline", Layer: behind, Shape: path{a, step, b}, Style: dotted, Clip: c.clip()})
		}
		if step.Distance(b) > step.Distance(a) {
			a = b
		}
		if middle := (Pixel{(a.X + step.X) / 2, (a.Y + step.Y) / 2}); c.shows(middle) {
			c.drawSwitch(middle, across)
		}
	}
}

func (c *canvas) drawSwitch(at Pixel, slope float64) {
	half := 0.55 * c.unit
	c.line(above-1, stroke(c.ink, 1.5), at.moved(-half, -slope*half), at.moved(half, slope*half))
}
