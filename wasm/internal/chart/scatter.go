package chart

import (
	"math"
	"slices"

	"paretoscope/engine/model"
	"paretoscope/wasm/internal/state"
)

// scatter plots two objectives, with a third or a variable as colour.
type scatter struct {
	scene
	frame  frame
	legend legend
}

func newScatter(s scene) scatter {
	l := s.newLegend(s.colouringBy(s.View.Z), s.planeEntries()...)
	shown := func(k int) scale {
		if window := s.View.Shown(k); window != state.Everything() {
			return scale{Interval: window}
		}
		return s.scaleOf(k)
	}
	outer := box{top: l.height, right: s.size.X, bottom: s.size.Y}
	return scatter{s, s.frameIn(outer, shown(s.View.X), shown(s.View.Y)), l}
}

// planeEntries explains the signs that only a front of two objectives has.
func (s scene) planeEntries() (entries []entry) {
	if len(s.Front.OpenCorners()) > 0 {
		entries = append(entries, entry{text: "open end", sign: func(c *canvas, at Pixel) {
			c.line(above, stroke(s.accent, 2), at.moved(-0.8*s.unit, 0), at)
			c.circle(at, 0.3*s.unit, s.ring(s.accent))
		}})
	}
	if len(s.Switches()) > 0 {
		entries = append(entries, entry{text: "choices switch", sign: func(c *canvas, at Pixel) { c.drawSwitch(at, -1) }})
	}
	if s.limit() != nil {
		entries = append(entries, entry{text: "the true front lies here", sign: func(c *canvas, at Pixel) {
			c.polygon(above, s.bandPen(), around(at, 0.5*s.unit, 0.5*s.unit).corners()...)
		}})
	}
	return entries
}

// limit returns the line that no solution lies beyond, if there is one to draw.
func (s scene) limit() [][]float64 {
	if s.Gap == nil || len(s.Objectives) != 2 || len(s.Front.Points) == 0 || s.Zoomed() ||
		slices.ContainsFunc(s.Gap.Limit, func(corner []float64) bool { return len(corner) != 2 }) || len(s.Gap.Limit) == 0 {
		return nil
	}
	return s.Gap.Limit
}

func (s scene) bandPen() pen { return pen{Fill: s.highlight, Opacity: 0.18} }

func (s scatter) projection() projection { return projection{s.frame.place, s.frame.coordinates} }

func (s scatter) draw(c *canvas) {
	f := s.frame
	c.drawAxes(f)
	c.window = &f.box
	if len(s.Objectives) == 2 && len(s.Front.Points) > 0 {
		s.drawDominated(c)
	}
	c.drawFront(s.projection(), s.legend.by)
	c.drawSwitches(f)
	brushed := state.Region{X: s.View.Ranges[f.kx], Y: s.View.Ranges[f.ky]}
	if b := f.boxOf(brushed); (brushed.X != state.Everything() || brushed.Y != state.Everything()) && b.width() > 0 && b.height() > 0 {
		c.drawBrush(b)
	}
	c.drawLegend(s.legend)
	c.drawIdeal(f.place)
	c.drawMarks(f.place)
}

// drawDominated shades all that the solutions dominate, and the band between that
// and the proven limit.
func (s scatter) drawDominated(c *canvas) {
	limit := s.limit()
	if len(s.Front.Points) > crowded && len(s.Front.Cells()) == 0 && limit == nil {
		return
	}
	var known [][]float64
	for _, stretch := range s.Front.Stretches() {
		if len(known) > 0 {
			known = append(known, []float64{stretch[0].Objectives[0], known[len(known)-1][1]})
		}
		for _, corner := range stretch {
			known = append(known, corner.Objectives)
		}
	}
	edge := s.toEdges(known)
	c.region(pen{Fill: s.accent, Opacity: 0.07}, append(slices.Clip(edge), s.frame.place([]float64{s.worst(0), s.worst(1)})))
	if limit != nil {
		beyond := s.toEdges(limit)
		dashed := stroke(s.highlight, 1)
		dashed.Dash = []float64{4, 3}
		c.add(shape{Type: "polyline", Layer: behind, Shape: path(slices.Clone(beyond)), Style: dashed, Clip: c.clip()})
		slices.Reverse(beyond)
		c.region(s.bandPen(), append(edge, beyond...))
	}
}

// toEdges places a line that runs from the best of the first objective to the
// best of the second, and draws both its ends out past the frame.
func (s scatter) toEdges(line [][]float64) []Pixel {
	pixels := []Pixel{s.frame.place([]float64{line[0][0], s.worst(1)})}
	for _, corner := range line {
		if at := s.frame.place(corner); at.Distance(pixels[len(pixels)-1]) > 0.3 {
			pixels = append(pixels, at)
		}
	}
	return append(pixels, s.frame.place([]float64{s.worst(0), line[len(line)-1][1]}))
}

// worst returns a value of objective k that is as bad as any in the frame or on the front.
func (s scatter) worst(k int) float64 {
	all := s.scaleOf(k).Interval
	if window := s.View.Shown(k); window != state.Everything() {
		all = all.Including(window.Low).Including(window.High)
	}
	if s.Objectives[k].Sense == model.Minimize {
		return all.High
	}
	return all.Low
}

// snapped moves a solution along its segment to a round value, within a pixel.
func (s scatter) snapped(p state.Point, segment state.Cell) state.Point {
	f := s.frame
	a, b, at := f.place(segment.Corners[0].Objectives), f.place(segment.Corners[1].Objectives), f.place(p.Objectives)
	k, value := f.kx, f.x.between(at.X, at.X).Low
	if math.Abs(a.Y-b.Y) > math.Abs(a.X-b.X) {
		k, value = f.ky, f.y.between(at.Y, at.Y).Low
	}
	if round, ok := segment.Where(k, value); ok {
		return round
	}
	return p
}

func (s scatter) reach(point []float64, from Pixel) (float64, Pixel) {
	return s.frame.reach(point, from)
}

func (s scatter) drag(v state.View, from, to Pixel) state.View {
	v.SetRange(v.X, s.frame.x.between(from.X, to.X))
	v.SetRange(v.Y, s.frame.y.between(from.Y, to.Y))
	return v
}
