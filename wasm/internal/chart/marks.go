package chart

import (
	"math"
	"slices"
	"strconv"
	"unicode/utf8"

	"paretoscope/wasm/internal/state"
)

// drawIdeal marks the ideal point, with its name on the side that has room.
func (c *canvas) drawIdeal(place func(point []float64) Pixel) {
	ideal := c.ideal()
	if ideal == nil || !c.shows(place(ideal)) {
		return
	}
	at := place(ideal)
	name, offset := label{text: "ideal", colour: c.highlight, align: "left"}, 1.2*c.unit
	if _, reached := c.Front.Find(ideal); !reached { // or the star would hide the point
		c.star(at, 0.7*c.unit, c.highlight)
	}
	if at.X > c.size.X/2 {
		name.align, offset = "right", -offset
	}
	c.write(at.moved(offset, 0), name)
}

// A mark singles out a point: a knee, a leader of the ranking, a pin, or the focus.
type mark struct {
	point        []float64
	text, colour string
	faint        bool // a word, and no badge
}

// Badges hold the names of pins only while that leaves the front to be seen.
const (
	mostNames   = 5
	longestName = 22
)

// marks lists the marks, each to be drawn over those before it.
func (s scene) marks() []mark {
	var marks []mark
	for i, p := range s.Leaders(3) {
		marks = append(marks, mark{point: p.Objectives, text: strconv.Itoa(i + 1), colour: s.accent})
	}
	for _, p := range s.Pinned() {
		m := mark{point: p.Objectives, text: s.View.PinLetter(p.Objectives), colour: s.ink}
		if name := s.View.PinName(m.point); name != "" && (len(s.View.PinNames) <= mostNames || s.View.Recommends(m.point)) {
			m.text += " · " + shortened(name, longestName)
		}
		if s.View.Recommends(m.point) {
			m.text, m.colour = m.text+" · recommended", s.good
		}
		marks = append(marks, m)
	}
	if _, ok := s.Front.Find(s.View.Focus); ok && s.View.Tab != state.TabSummary {
		marks = append(marks, mark{point: s.View.Focus, colour: s.highlight})
	}
	return marks
}

// drawMarks rings the marked points, and gives each badge a place of its own.
func (c *canvas) drawMarks(place func(point []float64) Pixel) {
	marks := c.marks()
	for _, knee := range c.Knees() {
		if c.View.PinLetter(knee) == "" && c.View.Tab != state.TabSummary {
			marks = slices.Insert(marks, 0, mark{point: knee, text: "knee", colour: c.muted, faint: true})
		}
	}
	marks = slices.DeleteFunc(marks, func(m mark) bool { return !c.shows(place(m.point)) })
	if len(marks) == 0 {
		return
	}
	var taken []box
	for _, m := range marks {
		taken = append(taken, around(place(m.point), 0.7*c.unit, 0.7*c.unit))
	}
	// Badges lean to the side of the ideal point, where no points lie.
	best, worst := c.corners()
	outwards, crowd := math.Atan2(place(best).Y-place(worst).Y, place(best).X-place(worst).X), c.crowd(place)
	for _, m := range slices.Backward(marks) {
		if m.text != "" {
			at := place(m.point)
			room := c.roomFor(m, at, outwards, taken, crowd)
			taken = append(taken, room)
			c.line(above-1, stroke(m.colour, 1), at.toward(room.nearest(at), 0.6*c.unit), room.nearest(at))
			c.drawBadge(room.middle(), m)
		}
	}
	for _, m := range marks {
		c.drawRing(place(m.point), m)
	}
}

func (c *canvas) drawRing(at Pixel, m mark) {
	switch {
	case m.faint:
		c.circle(at, 0.65*c.unit, stroke(m.colour, 1))
	case m.text == "":
		c.circle(at, 0.85*c.unit, stroke(c.surface, 5))
		c.circle(at, 0.85*c.unit, stroke(m.colour, 2.5))
	default:
		c.circle(at, 0.6*c.unit, stroke(m.colour, 1.5))
	}
	if p, _ := c.Front.Find(m.point); p.Mixed() { // it has no dot of its own
		c.circle(at, 0.3*c.unit, pen{Fill: m.colour})
	}
}

// corners returns the best and the worst value of each objective.
func (s scene) corners() (best, worst []float64) {
	for k, extent := range s.Front.Extent {
		best, worst = append(best, s.Front.Best(k)), append(worst, extent.Low+extent.High-s.Front.Best(k))
	}
	return best, worst
}

// crowd returns the places of an even sample of the points that are drawn.
func (c *canvas) crowd(place func(point []float64) Pixel) (places []Pixel) {
	const most = 300
	fronts := [][]state.Point{c.Front.Points}
	for _, other := range c.others {
		fronts = append(fronts, other.Front.Points)
	}
	for _, points := range fronts {
		for i := 0; i < len(points); i += 1 + len(points)/most {
			places = append(places, place(points[i].Objectives))
		}
	}
	return places
}

// roomFor returns a free place for a badge. It prefers one that is near its point,
// lies in a direction from it, and hides few of a crowd of points.
func (c *canvas) roomFor(m mark, point Pixel, direction float64, taken []box, crowd []Pixel) box {
	half, room := Pixel{c.badgeWidth(m) / 2, 0.75 * c.unit}, box{right: c.size.X, bottom: c.size.Y}
	if c.window != nil {
		room = *c.window
	}
	at := func(steps, turn float64) box {
		sin, cos := math.Sincos(direction + turn*math.Pi/6)
		reach := (2 + 1.2*steps) * c.unit
		centre := point.moved(cos*reach+max(-1, min(2*cos, 1))*(half.X-half.Y), sin*reach)
		centre = box{room.left + half.X, room.top + half.Y, room.right - half.X, room.bottom - half.Y}.nearest(centre)
		return around(centre, half.X, half.Y)
	}
	best, least := at(0, 0), math.Inf(1)
	for steps := 0.0; steps < min(9, least); steps++ {
		for turn := -5.0; turn <= 6; turn++ {
			b := at(steps, turn)
			if slices.ContainsFunc(taken, b.overlaps) {
				continue
			}
			cost, margin := steps+math.Abs(turn)/10, around(b.middle(), half.X+0.4*c.unit, half.Y+0.4*c.unit)
			for _, p := range crowd {
				if margin.holds(p) {
					cost += 0.6
				}
			}
			if cost < least {
				best, least = b, cost
			}
		}
	}
	return best
}

func (s scene) badgeWidth(m mark) float64 {
	if utf8.RuneCountInString(m.text) == 1 {
		return 1.5 * s.unit
	}
	if m.faint {
		return s.widthOf(m.text) + 0.4*s.unit
	}
	return min(s.widthOf(m.text)+s.unit, 0.8*s.size.X)
}

func (c *canvas) drawBadge(at Pixel, m mark) {
	if m.faint {
		c.write(at, label{text: m.text, colour: m.colour})
		return
	}
	b := around(at, c.badgeWidth(m)/2, 0.75*c.unit)
	c.add(shape{
		Type: "rect", Layer: above, X: b.left, Y: b.top, Style: pen{Fill: m.colour, Stroke: c.surface, Width: 1.5},
		Shape: object{"width": b.width(), "height": b.height(), "r": b.height() / 2},
	})
	c.write(at.moved(0, 0.05*c.unit), label{text: m.text, colour: c.surface, bold: true, bare: true, room: b.width()})
}

func (c *canvas) drawBrush(b box) {
	c.polygon(above, pen{Fill: c.accent, Opacity: 0.08, Stroke: c.accent, Width: 1}, b.corners()...)
}
