package chart

import (
	"math"

	"paretoscope/engine/model"
	"paretoscope/internal/caption"
	"paretoscope/wasm/internal/state"
)

// A colouring gives each solution a shade, by an objective or by a variable.
// The zero value gives all the accent colour.
type colouring struct {
	name        string
	measure     func(state.Point) float64
	first, last float64 // the values at the ends of the ramp
	lastIsBest  bool
	yesOrNo     bool
}

// colouringBy takes the view's variable, or else objective k, which may be None.
func (s scene) colouringBy(k int) colouring {
	if len(s.Front.Points) == 0 {
		return colouring{}
	}
	if v, ok := s.Variables().Named(s.View.Colour); ok {
		c := colouring{name: s.Variables().Label(v.Name), measure: func(p state.Point) float64 { return p.Value(v.Name) }, last: 1, yesOrNo: v.Binary()}
		if !c.yesOrNo {
			span := s.Front.Span(v.Name)
			c.first, c.last = span.Low, span.High
		}
		return c
	}
	if k == state.None {
		return colouring{}
	}
	c := colouring{name: s.Objectives[k].Name, measure: state.Objective(k), first: s.Front.Extent[k].Low, last: s.Front.Extent[k].High, lastIsBest: true}
	if s.Objectives[k].Sense == model.Minimize {
		c.first, c.last = c.last, c.first
	}
	return c
}

// ramped reports whether the colours need a scale to be read.
func (c colouring) ramped() bool { return c.measure != nil && !c.yesOrNo && c.first != c.last }

// plain is the shade of a chart without a colouring. It follows those of the ramp.
const plain = shades

func (c colouring) shadeOf(p state.Point) int {
	switch {
	case c.measure == nil:
		return plain
	case c.first == c.last:
		return shades - 1
	}
	return max(0, min(int((c.measure(p)-c.first)/(c.last-c.first)*shades), shades-1))
}

// bands cuts a cell into parts of one shade each.
func (c colouring) bands(cell state.Cell, use func(shade int, part state.Cell)) {
	span := cell.Span(func(p state.Point) float64 { return float64(c.shadeOf(p)) })
	if span.Low == span.High {
		use(int(span.Low), cell)
		return
	}
	edge := func(shade float64) float64 { return c.first + shade/shades*(c.last-c.first) }
	for shade := span.Low; shade <= span.High; shade++ {
		a, b := edge(shade), edge(shade+1)
		if part := cell.Clip(c.measure, state.Interval{Low: math.Min(a, b), High: math.Max(a, b)}); len(part.Corners) >= min(len(cell.Corners), 3) {
			use(int(shade), part)
		}
	}
}

// A layer is the coordinates of all the points that look alike.
type layer struct {
	colour        string
	faded, hollow bool
	data          []float64
}

// layers sorts the points by their look: the faded ones, then the chosen ones
// along the ramp. Add appends a point's coordinates, or leaves it out.
func (s scene) layers(by colouring, add func(data, point []float64, chosen bool) []float64) []layer {
	var layers []layer
	for _, colour := range append([]string{s.faded}, s.shadeColours()...) {
		faded := len(layers) == 0
		layers = append(layers, layer{colour: colour, faded: faded, hollow: true}, layer{colour: colour, faded: faded})
	}
	for i, p := range s.Front.Points {
		at := 0
		if s.Chosen[i] {
			at = 2 + 2*by.shadeOf(p)
		}
		if !p.Candidate {
			at++
		}
		layers[at].data = add(layers[at].data, p.Objectives, s.Chosen[i])
	}
	return layers
}

// drawRamp explains the colours, at the top right.
func (c *canvas) drawRamp(by colouring) {
	ends := [2]string{caption.Number(state.Readable(by.first)), caption.Number(state.Readable(by.last))}
	if by.lastIsBest {
		ends[1] += " best"
	}
	bar := box{top: 1.2 * c.unit, right: c.size.X - 1.5*c.unit, bottom: 1.8 * c.unit}
	bar.left = bar.right - max(11*c.unit, c.widthOf(ends[0]+ends[1])+c.unit)

	stops := make([]object, len(ramp))
	for i := range stops {
		share := float64(i) / float64(len(stops)-1)
		stops[i] = object{"offset": share, "color": shade(int(share * (shades - 1)))}
	}
	c.add(shape{
		Type: "rect", Layer: above, X: bar.left, Y: bar.top,
		Shape: object{"width": bar.width(), "height": bar.height(), "r": bar.height() / 2},
		Style: object{"fill": object{"type": "linear", "x": 0, "y": 0, "x2": 1, "y2": 0, "colorStops": stops}},
	})
	c.write(Pixel{bar.left - 0.7*c.unit, 1.5 * c.unit},
		label{text: by.name, colour: c.ink, bold: true, align: "right", room: bar.left - 2*c.unit})
	c.write(Pixel{bar.left, 2.7 * c.unit}, label{text: ends[0], colour: c.muted, align: "left"})
	c.write(Pixel{bar.right, 2.7 * c.unit}, label{text: ends[1], colour: c.muted, align: "right"})
}
