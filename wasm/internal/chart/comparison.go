package chart

import (
	"math"

	"paretoscope/internal/caption"
	"paretoscope/wasm/internal/state"
)

// comparison gives each compared method a panel, with its points over the
// whole front.
type comparison struct {
	scene
	runs []*state.Run // the whole front first
}

func (m comparison) draw(c *canvas) {
	whole := m.scene
	if first := m.runs[0]; first.Loaded {
		whole.Run = first
	}
	x, y := whole.scaleOf(m.View.X), whole.scaleOf(m.View.Y)
	columns := 2
	if m.size.X > 2.4*m.size.Y {
		columns = 4
	}
	width, height := m.size.X/float64(columns), m.size.Y/float64(4/columns)
	for i, method := range state.ComparedMethods()[1:] {
		left, top := float64(i%columns)*width, float64(i/columns)*height
		f := m.frameIn(box{left, top + 2.8*m.unit, left + width, top + height}, x, y)
		c.drawAxes(f)
		// Dots are sized as if the front were larger, since the panels are small.
		c.dots(coordinatesOf(whole.Run, f), m.faded, 8*len(whole.Front.Points))
		title := state.MethodTitle(method)
		if i+1 < len(m.runs) && m.runs[i+1].Loaded {
			r := m.runs[i+1]
			c.dots(coordinatesOf(r, f), m.accent, max(len(r.Front.Points), 120))
			title += " · " + caption.Count(len(r.Front.Points), "point")
		}
		c.write(Pixel{(f.left + f.right) / 2, f.top - m.unit}, label{text: title, colour: m.accent, bold: true})
	}
}

func coordinatesOf(r *state.Run, f frame) (xy []float64) {
	for _, p := range r.Front.Points {
		xy = f.coordinates(xy, p.Objectives)
	}
	return xy
}

func (comparison) reach([]float64, Pixel) (float64, Pixel) { return math.Inf(1), Pixel{} }

func (comparison) drag(v state.View, _, _ Pixel) state.View { return v }
