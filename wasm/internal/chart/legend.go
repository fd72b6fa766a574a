package chart

import "paretoscope/wasm/internal/state"

// A legend stands above a chart: the scale of its colours, and a key to the signs on it.
type legend struct {
	by      colouring
	entries []entry
	height  float64
}

type entry struct {
	text string
	sign func(c *canvas, at Pixel)
	at   Pixel
}

// newLegend lays out the entries that any chart needs, and more of its own.
func (s scene) newLegend(by colouring, more ...entry) legend {
	l := legend{by: by, entries: append(s.entries(by), more...), height: 1.5 * s.unit}
	left, right := 2.2*s.unit, s.size.X-s.unit
	at := Pixel{left, 1.5 * s.unit}
	if by.ramped() {
		l.height = 4 * s.unit
		if beside := right - 15*s.unit - s.widthOf(by.name); beside > 22*s.unit {
			right = beside
		} else {
			at.Y += 2.7 * s.unit
		}
	}
	for i, e := range l.entries {
		width := 0.9*s.widthOf(e.text) + 2.6*s.unit
		if at.X > left && at.X+width-s.unit > right {
			at = Pixel{left, at.Y + 1.4*s.unit}
		}
		l.entries[i].at, l.height = at, max(l.height, at.Y+1.4*s.unit)
		at.X += width
	}
	return l
}

func (s scene) entries(by colouring) (entries []entry) {
	dot := func(text string, p pen) {
		entries = append(entries, entry{text: text, sign: func(c *canvas, at Pixel) { c.circle(at, 0.36*s.unit, p) }})
	}
	own := s.accent
	if by.measure != nil {
		own = shade(shades / 2)
	}
	switch {
	case by.yesOrNo:
		dot("with "+by.name, pen{Fill: shade(shades - 1)})
		dot("without", pen{Fill: shade(0)})
	case len(s.others) > 0:
		dot("This run", pen{Fill: own})
	case s.Front.Candidates() > 0 && s.Front.Proven() > 0:
		dot("proven", pen{Fill: own})
	}
	for _, o := range s.others {
		entries = append(entries, entry{text: o.name, sign: func(c *canvas, at Pixel) { c.diamond(at, 0.45*s.unit, pen{Fill: o.colour}) }})
	}
	if s.Front.Candidates() > 0 {
		dot("candidate, not yet proven", s.ring(own))
	}
	return entries
}

func (s scene) ring(colour string) pen { return pen{Fill: s.surface, Stroke: colour, Width: 1.5} }

func (c *canvas) drawLegend(l legend) {
	if l.by.ramped() {
		c.drawRamp(l.by)
	}
	for _, e := range l.entries {
		e.sign(c, e.at)
		c.write(e.at.moved(0.9*c.unit, 0), label{text: e.text, colour: c.muted, align: "left", room: c.size.X - e.at.X - 2*c.unit})
	}
}

// A compared run is drawn behind the one that is shown.
type compared struct {
	*state.Run
	name, colour string
}

func (p palette) comparedIn(s *state.State) (others []compared) {
	for i, r := range s.Others {
		if s.Run.Comparable(r) && len(r.Front.Points) > 0 {
			others = append(others, compared{r, s.NameOf(i), p.compared[i%len(p.compared)]})
		}
	}
	return others
}
