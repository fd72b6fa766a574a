package chart

import (
	"math"
	"slices"

	"github.com/go-echarts/go-echarts/v2/opts"

	"paretoscope/engine/run"
	"paretoscope/internal/caption"
	"paretoscope/wasm/internal/state"
)

// parallel gives each objective an upright axis, with its better end on top,
// and draws each point as a line across them.
type parallel struct {
	scene
	box
	scales []scale
	legend legend
}

// mostSegments is how many line segments a browser draws in a few frames, and
// more than an eye can follow. Beyond it, an even sample is drawn.
const mostSegments = 2400

func newParallel(s scene) *parallel {
	margin := min(6*s.unit, s.size.X/float64(2*len(s.Objectives)))
	l := s.newLegend(s.colouringBy(s.View.Z))
	p := &parallel{scene: s, legend: l, box: box{margin, l.height + 3.5*s.unit, s.size.X - margin, s.size.Y - 2.5*s.unit}}
	p.bottom = max(p.bottom, p.top+1)
	for k, o := range s.Objectives {
		axis := s.scaleOf(k).spanning(p.bottom, p.top)
		if o.Sense.Sign() < 0 {
			axis = axis.spanning(p.top, p.bottom)
		}
		p.scales = append(p.scales, axis)
	}
	return p
}

func (p *parallel) gap() float64 { return p.width() / float64(len(p.scales)-1) }

func (p *parallel) at(k int, x float64) Pixel {
	return Pixel{p.left + float64(k)*p.gap(), p.scales[k].pixel(x)}
}

func (p *parallel) trace(point []float64) []Pixel {
	corners := make([]Pixel, len(point))
	for k, x := range point {
		corners[k] = p.at(k, x)
	}
	return corners
}

func (p *parallel) draw(c *canvas) {
	c.addPixelFrame()
	p.drawLines(c)
	for k := range p.scales {
		p.drawAxis(c, k)
	}
	marks := p.marks()
	for _, m := range marks {
		c.line(above, stroke(p.surface, 5), p.trace(m.point)...)
		c.line(above, stroke(m.colour, 2.5), p.trace(m.point)...)
	}
	x := p.left + 2*p.unit
	for _, m := range marks {
		// Each badge sits further along its line, so that none hides another.
		width := p.badgeWidth(m)
		if x+width > p.right {
			x = p.left + 2*p.unit
		}
		if _, at := p.reach(m.point, Pixel{X: x + width/2}); m.text != "" {
			c.drawBadge(at, m)
		}
		x += width + 0.5*p.unit
	}
	if ideal := p.ideal(); ideal != nil {
		for _, at := range p.trace(ideal)[1:] {
			c.star(at, 0.7*p.unit, p.highlight)
		}
		c.drawIdeal(func(point []float64) Pixel { return p.at(0, point[0]) })
	}
	c.drawLegend(p.legend)
}

func (p *parallel) drawLines(c *canvas) {
	room := mostSegments / max(len(p.scales)-1, 2)
	points := p.Count - len(p.Cuts)
	chosen := sample{of: points, take: min(points, room)}
	faded := sample{of: len(p.Chosen) - points, take: max(room-chosen.take, room/4)}
	layers := p.layers(p.legend.by, func(lines, point []float64, isChosen bool) []float64 {
		if isChosen && !chosen.next() || !isChosen && !faded.next() {
			return lines
		}
		return p.line(lines, point)
	})
	for _, other := range p.others {
		c.polylines(p.lines(other.Front.Points, room/4), lineStyle(other.colour, 1, 0.4))
	}
	layers = append(layers, layer{colour: p.accent, data: p.lines(p.Cuts, room/4)})
	for _, l := range layers {
		style := lineStyle(l.colour, 1, float32(min(0.5, 9/math.Sqrt(float64(chosen.take)))))
		if !l.faded && chosen.take <= 60 {
			style.Width, style.Opacity = 2, opts.Float(0.9)
		}
		if l.hollow {
			style.Type = "dashed"
		}
		c.polylines(l.data, style)
	}
	if chosen.take < chosen.of {
		c.write(Pixel{p.size.X / 2, p.size.Y - p.unit}, label{colour: p.muted, room: p.size.X, text: "Drawing " +
			caption.Number(float64(chosen.take)) + " of " + caption.Count(chosen.of, "line") + ". Select fewer to see each."})
	}
}

// line appends a point to the data of a series of lines.
func (p *parallel) line(lines, point []float64) []float64 {
	lines = append(lines, float64(len(point)))
	for _, at := range p.trace(point) {
		lines = pixels(lines, at)
	}
	return lines
}

// lines returns the data of an even sample of points.
func (p *parallel) lines(points []state.Point, most int) (lines []float64) {
	some := sample{of: len(points), take: min(len(points), most)}
	for _, point := range points {
		if some.next() {
			lines = p.line(lines, point.Objectives)
		}
	}
	return lines
}

// A sample takes some of a known number of items, evenly.
type sample struct{ of, take, credit int }

func (s *sample) next() bool {
	if s.credit += s.take; s.credit < s.of {
		return false
	}
	s.credit -= s.of
	return true
}

func (p *parallel) drawAxis(c *canvas, k int) {
	axis, x := p.scales[k], p.left+float64(k)*p.gap()
	c.line(above, stroke(p.muted, 1), Pixel{x, p.top}, Pixel{x, p.bottom})
	p.drawName(c, k)
	c.write(Pixel{x, p.top - p.unit}, label{text: "↑ better", colour: p.muted, room: p.gap()})
	for _, tick := range axis.ticks(max(2, min(int(p.height()/(4*p.unit)), 7))) {
		text := label{text: caption.Number(tick), colour: p.ink, align: "right"}
		at := p.at(k, tick).moved(-0.8*p.unit, 0)
		if at.X < p.widthOf(text.text) || k == len(p.scales)-1 && p.size.X-x > p.labelWidth(axis)+p.unit {
			text.align, at.X = "left", x+0.8*p.unit
		}
		c.write(at, text)
	}
	if r := p.View.Ranges[k]; r != state.Everything() {
		a, b := axis.clamped(r.Low), axis.clamped(r.High)
		c.drawBrush(box{x - 0.7*p.unit, min(a, b), x + 0.7*p.unit, max(a, b)})
	}
}

// drawName keeps an axis's name on the chart. Where the names would crowd each
// other, they take two lines by turns.
func (p *parallel) drawName(c *canvas, k int) {
	room, y := p.gap()-4, p.top-2.3*p.unit
	if slices.ContainsFunc(p.Objectives, func(o run.Objective) bool { return p.widthOf(o.Name) > room }) {
		room, y = 1.4*p.gap(), y-float64(k%2)*1.2*p.unit
	}
	name := p.Objectives[k].Name
	half := min(p.widthOf(name), room)/2 + 2
	x := max(half, min(p.left+float64(k)*p.gap(), p.size.X-half))
	c.write(Pixel{x, y}, label{text: name, colour: p.ink, bold: true, room: room})
}

func (p *parallel) reach(point []float64, from Pixel) (float64, Pixel) {
	position := max(0, min((from.X-p.left)/p.gap(), float64(len(point)-1)))
	k := min(int(position), len(point)-2)
	a, b := p.at(k, point[k]), p.at(k+1, point[k+1])
	at := Pixel{p.left + position*p.gap(), a.Y + (position-float64(k))*(b.Y-a.Y)}
	return at.Distance(from), at
}

func (p *parallel) drag(v state.View, from, to Pixel) state.View {
	k := max(0, min(int(math.Round((from.X-p.left)/p.gap())), len(p.scales)-1))
	v.SetRange(k, p.scales[k].between(from.Y, to.Y))
	return v
}
