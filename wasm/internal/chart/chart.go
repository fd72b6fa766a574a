// Package chart lays out the page's charts, and turns them into ECharts options.
//
// Each chart fixes its own geometry, so it can say which point lies under the
// pointer and what a drag selects without asking ECharts.
package chart

import (
	"math"
	"slices"

	"paretoscope/wasm/internal/state"
)

// A Pixel is a place on a chart, from its top left corner, or a size.
type Pixel struct{ X, Y float64 }

// Distance returns how far apart two places are.
func (p Pixel) Distance(q Pixel) float64 { return math.Sqrt((p.X-q.X)*(p.X-q.X) + (p.Y-q.Y)*(p.Y-q.Y)) }

func (p Pixel) moved(dx, dy float64) Pixel { return Pixel{p.X + dx, p.Y + dy} }

// toward returns the place some pixels on the way to another.
func (p Pixel) toward(q Pixel, distance float64) Pixel {
	share := min(distance/p.Distance(q), 1)
	return p.moved(share*(q.X-p.X), share*(q.Y-p.Y))
}

// A Picture is a chart that is ready for ECharts.
type Picture struct {
	Size   Pixel
	Option string      // JSON
	Data   [][]float64 // the coordinates of each series in Option
}

// Equal reports whether two pictures look the same.
func (p Picture) Equal(q Picture) bool {
	return p.Size == q.Size && p.Option == q.Option && slices.EqualFunc(p.Data, q.Data, slices.Equal)
}

// A Chart is one tab's drawing of a run.
type Chart struct {
	scene
	layout layout
}

// A scene is what every layout draws from.
type scene struct {
	state.Selection
	palette
	others []compared
	size   Pixel
	unit   float64 // the height of a line of text, to which all else is sized
}

type layout interface {
	draw(*canvas)
	// reach returns how far a place is from a point, and where to mark the point.
	reach(point []float64, from Pixel) (distance float64, at Pixel)
	// drag returns what a drag makes of the view that it started with.
	drag(start state.View, from, to Pixel) state.View
}

// A flat layout draws each point at one place, and so can draw pieces.
type flat interface{ projection() projection }

// New lays out the chart of the state's tab. A tab without a chart gets the one
// that suits the run.
func New(s *state.State, size Pixel) Chart {
	c := Chart{scene: scene{Selection: state.Select(s.Run, s.View), palette: light, size: size, unit: 12}}
	if s.Dark {
		c.palette = dark
	}
	if s.View.Present {
		c.unit = max(12, min(size.X/42, size.Y/24, 26))
	}
	if s.View.Tab.ShowsSelection() || s.View.Tab == state.TabSummary {
		c.others = c.comparedIn(s)
	}
	switch tab := s.View.Tab; {
	case tab == state.TabSpace:
		c.layout = newSpace(c.scene)
	case tab == state.TabParallel:
		c.layout = newParallel(c.scene)
	case tab == state.TabReplay:
		c.layout = newReplay(c.scene).showing(s)
	case tab == state.TabMethods && len(s.Comparison) > 0:
		c.layout = comparison{c.scene, s.Comparison}
	default:
		c.layout = newScatter(c.scene)
	}
	return c
}

// Picture draws the chart.
func (c Chart) Picture() (Picture, error) {
	canvas := newCanvas(c.scene)
	c.layout.draw(canvas)
	return canvas.picture()
}

// PointAt returns the solution at or near a place, and where it is drawn.
func (c Chart) PointAt(place Pixel) (point []float64, at Pixel) { return c.nearest(place, 1.5*c.unit) }

// nearest prefers a point under the pointer to a solution on a piece, and that to
// any other point.
func (c Chart) nearest(place Pixel, radius float64) (point []float64, at Pixel) {
	point, at = c.nearestPoint(place, radius)
	layout, isFlat := c.layout.(flat)
	if !isFlat || point != nil && at.Distance(place) < 0.5*c.unit {
		return point, at
	}
	if point != nil {
		radius = at.Distance(place)
	}
	p, cell, found := onCells(c.Front.Cells(), layout.projection(), place, radius)
	if !found {
		return point, at
	}
	if s, ok := c.layout.(scatter); ok && p.Mixed() && len(cell.Corners) == 2 {
		p = s.snapped(p, cell)
	}
	return p.Objectives, layout.projection().place(p.Objectives)
}

// nearestPoint counts a faded point only if no chosen one is near.
func (c Chart) nearestPoint(place Pixel, radius float64) (point []float64, at Pixel) {
	least := math.Inf(1)
	for i, p := range c.Front.Points {
		distance, there := c.layout.reach(p.Objectives, place)
		if distance > radius {
			continue
		}
		if !c.Chosen[i] {
			distance += 1.5 * c.unit
		}
		if distance < least {
			least, point, at = distance, p.Objectives, there
		}
	}
	return point, at
}

// Drag returns what a drag makes of the view that it started with. One that
// starts on the open point of a front with pieces slides that point along them.
func (c Chart) Drag(start state.View, from, to Pixel) state.View {
	if layout, isFlat := c.layout.(flat); isFlat && len(c.Front.CellsAt(start.Focus)) > 0 &&
		layout.projection().place(start.Focus).Distance(from) < 1.5*c.unit {
		start.Focus, _ = c.nearest(to, math.Inf(1))
		return start
	}
	return c.layout.drag(start, from, to)
}
