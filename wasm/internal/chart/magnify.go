package chart

import (
	"math"

	"paretoscope/wasm/internal/state"
)

// Magnify returns the view with the scatter enlarged by a factor around a place,
// and then moved by some pixels. It never shows more than the whole chart.
func (c Chart) Magnify(factor float64, around, by Pixel) state.View {
	v := c.View
	s, ok := c.layout.(scatter)
	if !ok || factor <= 0 {
		return v
	}
	along := func(k int, shown scale, around, by float64) {
		share := func(pixel float64) float64 { return (pixel - shown.from) / (shown.to - shown.from) }
		width := (shown.High - shown.Low) / factor
		s.show(&v, k, shown.At(share(around))-share(around+by)*width, width)
	}
	along(v.X, s.frame.x, around.X, by.X)
	along(v.Y, s.frame.y, around.Y, by.Y)
	return v
}

// show magnifies a stretch of objective k, moved to lie within the whole chart.
func (s scatter) show(v *state.View, k int, low, width float64) {
	whole := s.scaleOf(k)
	if width > 0.99*(whole.High-whole.Low) {
		v.Magnify(k, state.Everything())
		return
	}
	low = max(whole.Low, min(low, whole.High-width))
	digit := math.Pow(10, math.Floor(math.Log10(width))-3)
	if window := (state.Interval{Low: rounded(low, digit), High: rounded(low+width, digit)}); state.Visible(window) {
		v.Magnify(k, window)
	}
}

// MagnifyStep is Magnify for a button or a key, which points at nothing. The first
// step goes to the selection. Others keep the open point in the middle, or else
// the point nearest to the middle.
func (c Chart) MagnifyStep(factor float64) state.View {
	v := c.View
	s, ok := c.layout.(scatter)
	if !ok || len(c.Front.Points) == 0 {
		return v
	}
	if factor > 1 && v.Window == nil && v.Filtered() && c.Count > 1 {
		for _, k := range []int{v.X, v.Y} {
			selected := fit(c.Extent(k))
			s.show(&v, k, selected.Low, selected.High-selected.Low)
		}
		if v.Window != nil {
			return v
		}
	}
	middle := s.frame.middle()
	_, at := c.nearest(middle, math.Inf(1))
	if _, open := c.Front.Find(v.Focus); open {
		at = s.frame.place(v.Focus)
	}
	return c.Magnify(factor, at, Pixel{middle.X - at.X, middle.Y - at.Y})
}

// Follow returns the view moved, if need be, so that it shows the open point.
func (c Chart) Follow() state.View {
	if s, ok := c.layout.(scatter); ok && c.View.Window != nil && c.View.Focus != nil && !s.frame.holds(s.frame.place(c.View.Focus)) {
		return c.MagnifyStep(1)
	}
	return c.View
}
