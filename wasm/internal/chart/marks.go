package chart

import (
	"math"
	"slices"
	"strconv"
	"unicode/utf8"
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
	if _, ok := s.Front.Find(s.View.Focus); ok {
		marks = append(marks, mark{point: s.View.Focus, colour: s.highlight})
	}
	return marks
}

// drawMarks rings the marked points, and gives each badge a place of its own.
func (c *canvas) drawMarks(place func(point []float64) Pixel) {
	marks := c.marks()
	for _, knee := range c.Knees() {
		if c.View.PinLetter(knee) == "" {
			marks = slices.Insert(marks, 0, mark{point: knee, text: "knee", colour: c.muted, faint: true})
		}
	}
	marks = slices.DeleteFunc(marks, func(m mark) bool { return !c.shows(place(m.point)) })
	var taken []box
	for _, m := range marks {
		taken = append(taken, around(place(m.point), 0.7*c.unit, 0.7*c.unit))
	}
	// Badges lean to the side of the ideal point, where no points lie.
	outwards := 0.0
	if len(marks) > 0 {
		best, worst := c.corners()
		outwards = math.Atan2(place(best).Y-place(worst).Y, place(best).X-place(worst).X)
	}
	for _, m := range slices.Backward(marks) {
		if m.text != "" {
			at := place(m.point)
			room := c.roomFor(m, at, outwards, taken)
			taken = append(taken, room)
			c.line(above-1, stroke(m.colour, 1), at.toward(room.nearest(at), 0.6*c.unit), room.nearest(at))
			c.drawBadge(room.middle(), m)
		}
	}
	for _, m := range marks {
		switch at := place(m.point); {
		case m.faint:
			c.circle(at, 0.65*c.unit, stroke(m.colour, 1))
		case m.text == "":
			c.circle(at, 0.85*c.unit, stroke(c.surface, 5))
			c.circle(at, 0.85*c.unit, stroke(m.colour, 2.5))
		default:
			c.circle(at, 0.6*c.unit, stroke(m.colour, 1.5))
		}
	}
}

// corners returns the best and the worst value of each objective.
func (s scene) corners() (best, worst []float64) {
	for k, extent := range s.Front.Extent {
		best, worst = append(best, s.Front.Best(k)), append(worst, extent.Low+extent.High-s.Front.Best(k))
	}
	return best, worst
}

// roomFor returns the free place for a badge that is nearest to its point, and
// most nearly in a direction.
func (c *canvas) roomFor(m mark, point Pixel, direction float64, taken []box) box {
	half := Pixel{c.badgeWidth(m) / 2, 0.75 * c.unit}
	at := func(reach, angle float64) box {
		sin, cos := math.Sincos(angle)
		centre := point.moved(cos*reach+max(-1, min(2*cos, 1))*(half.X-half.Y), sin*reach)
		centre.X = max(half.X, min(centre.X, c.size.X-half.X))
		return around(centre, half.X, half.Y)
	}
	for reach := 2 * c.unit; reach < 12*c.unit; reach += 1.2 * c.unit {
		for _, turn := range []float64{0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6} {
			b := at(reach, direction+turn*math.Pi/6)
			if c.shows(b.middle()) && b.top >= 0 && !slices.ContainsFunc(taken, b.overlaps) {
				return b
			}
		}
	}
	return at(2*c.unit, direction)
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
