package chart

import (
	"math"
	"strconv"
	"unicode/utf8"
)

// A box is a rectangle of pixels.
type box struct{ left, top, right, bottom float64 }

func (b box) width() float64  { return b.right - b.left }
func (b box) height() float64 { return b.bottom - b.top }

func (b box) corners() []Pixel {
	return []Pixel{{b.left, b.top}, {b.right, b.top}, {b.right, b.bottom}, {b.left, b.bottom}}
}

func around(at Pixel, halfWidth, halfHeight float64) box {
	return box{at.X - halfWidth, at.Y - halfHeight, at.X + halfWidth, at.Y + halfHeight}
}

func (b box) middle() Pixel { return Pixel{(b.left + b.right) / 2, (b.top + b.bottom) / 2} }

func (b box) nearest(to Pixel) Pixel {
	return Pixel{max(b.left, min(to.X, b.right)), max(b.top, min(to.Y, b.bottom))}
}

func (b box) holds(at Pixel) bool { return b.nearest(at) == at }

func (b box) overlaps(o box) bool {
	return b.left < o.right && o.left < b.right && b.top < o.bottom && o.top < b.bottom
}

// A pen is the style of a shape, in ECharts' words.
type pen struct {
	Fill    string    `json:"fill"`
	Stroke  string    `json:"stroke,omitempty"`
	Width   float64   `json:"lineWidth,omitempty"`
	Dash    []float64 `json:"lineDash,omitempty"`
	Opacity float64   `json:"fillOpacity,omitempty"`
}

func stroke(colour string, width float64) pen { return pen{Fill: "none", Stroke: colour, Width: width} }

// shape is an element of ECharts' graphic component.
type shape struct {
	Type     string  `json:"type"`
	Layer    int     `json:"z"`
	X        float64 `json:"x,omitempty"`
	Y        float64 `json:"y,omitempty"`
	Rotation float64 `json:"rotation,omitempty"`
	Shape    any     `json:"shape,omitempty"`
	Style    any     `json:"style"`
	Clip     object  `json:"clipPath,omitempty"`
	Silent   bool    `json:"silent"`
}

func (c *canvas) add(s shape) {
	s.Silent = true
	c.shapes = append(c.shapes, s)
}

// path is a list of corners. Writing its JSON by hand keeps long ones cheap.
type path []Pixel

func (p path) MarshalJSON() ([]byte, error) {
	text := []byte(`{"points":[`)
	for i, at := range p {
		if i > 0 {
			text = append(text, ',')
		}
		text = append(appendTenths(append(appendTenths(append(text, '['), at.X), ','), at.Y), ']')
	}
	return append(text, "]}"...), nil
}

// appendTenths is many times faster than formatting a float to one decimal.
func appendTenths(text []byte, x float64) []byte {
	const farthest = 1e15
	return append(strconv.AppendInt(text, int64(math.Round(10*max(-farthest, min(x, farthest)))), 10), "e-1"...)
}

func (c *canvas) line(layer int, p pen, through ...Pixel) {
	c.add(shape{Type: "polyline", Layer: layer, Shape: path(through), Style: p})
}

func (c *canvas) polygon(layer int, p pen, corners ...Pixel) {
	c.add(shape{Type: "polygon", Layer: layer, Shape: path(corners), Style: p})
}

// region shades a polygon behind the points, as far as it lies in the window.
func (c *canvas) region(p pen, corners []Pixel) {
	c.add(shape{Type: "polygon", Layer: behind, Shape: path(corners), Style: p, Clip: c.clip()})
}

func (c *canvas) clip() object {
	b := c.window
	if b == nil {
		return nil
	}
	return object{"type": "rect", "shape": object{"x": b.left, "y": b.top, "width": b.width(), "height": b.height()}}
}

func (c *canvas) diamond(at Pixel, radius float64, p pen) {
	c.polygon(above, p, at.moved(0, -radius), at.moved(radius, 0), at.moved(0, radius), at.moved(-radius, 0))
}

func (c *canvas) circle(at Pixel, radius float64, p pen) {
	c.add(shape{Type: "circle", Layer: above, X: at.X, Y: at.Y, Shape: object{"r": radius}, Style: p})
}

func (c *canvas) star(at Pixel, radius float64, colour string) {
	corners := make([]Pixel, 10)
	for i := range corners {
		r, angle := radius*(1-0.55*float64(i%2)), float64(i)*math.Pi/5
		corners[i] = at.moved(r*math.Sin(angle), -r*math.Cos(angle))
	}
	c.polygon(above, pen{Fill: colour}, corners...)
}

// A label is plain text. ECharts reads neither markup nor templates in it, so
// names appear as typed.
type label struct {
	text, colour string
	align        string // "left", "right" or, by default, "center"
	bold         bool
	upright      bool    // it reads from the bottom up
	room         float64 // pixels; longer text is cut short
	bare         bool    // without the halo that lifts it off the points
}

func (c *canvas) write(at Pixel, l label) {
	style := struct {
		Text     string  `json:"text"`
		Fill     string  `json:"fill"`
		Halo     string  `json:"stroke,omitempty"`
		Width    float64 `json:"lineWidth"`
		Align    string  `json:"align"`
		Baseline string  `json:"verticalAlign"`
		Family   string  `json:"fontFamily"`
		Size     float64 `json:"fontSize"`
		Weight   int     `json:"fontWeight"`
		Room     float64 `json:"width,omitempty"`
		Overflow string  `json:"overflow,omitempty"`
	}{Text: l.text, Fill: l.colour, Align: "center", Baseline: "middle", Family: font, Size: c.unit, Weight: 400}
	if l.align != "" {
		style.Align = l.align
	}
	if l.bold {
		style.Weight = 600
	}
	if l.room > 0 && c.widthOf(l.text) > 0.8*l.room {
		style.Room, style.Overflow = l.room, "truncate"
	}
	if !l.bare {
		style.Halo, style.Width = c.surface, 3
	}
	text := shape{Type: "text", Layer: above + 1, X: at.X, Y: at.Y, Style: style}
	if l.upright {
		text.Rotation = math.Pi / 2
	}
	c.add(text)
}

// widthOf estimates the width of a line of text.
func (s scene) widthOf(text string) float64 {
	return 0.6 * s.unit * float64(utf8.RuneCountInString(text))
}
