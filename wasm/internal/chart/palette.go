package chart

import "fmt"

// A palette matches the stylesheet's colours in one theme.
type palette struct {
	surface, ink, muted, grid, faded string
	accent, highlight, good          string
	// compared holds a colour for each other run on the chart.
	compared [4]string
}

var (
	light = palette{
		surface: "#ffffff", ink: "#1a2233", muted: "#5b6578", grid: "#e9ecf2", faded: "#d5dae4",
		accent: "#2457d6", highlight: "#c2410c", good: "#0a6b5c",
		compared: [4]string{"#8791a5", "#d66ba6", "#b9803a", "#3aa6c4"},
	}
	dark = palette{
		surface: "#151a24", ink: "#e8ecf4", muted: "#9ba6ba", grid: "#252c3a", faded: "#394255",
		accent: "#7ea6ff", highlight: "#ff9b66", good: "#5fd6c0",
		compared: [4]string{"#7c879c", "#c9669e", "#b9803a", "#3aa6c4"},
	}
)

// ramp runs from worse to better. It is the same in both themes, so that two
// people read one link alike. Its lightness falls steadily, so it reads with any
// colour vision, and in grey.
var ramp = [...][3]float64{{232, 185, 35}, {112, 184, 86}, {31, 152, 139}, {48, 110, 196}, {112, 56, 190}}

// shades is how many steps of the ramp are used. Each is a series, because
// ECharts draws a large series quickly only in one colour.
const shades = 16

func shade(i int) string {
	position := float64(i) / shades * float64(len(ramp)-1)
	from, to := ramp[int(position)], ramp[int(position)+1]
	mix := func(c int) int { return int(from[c] + (position-float64(int(position)))*(to[c]-from[c])) }
	return fmt.Sprintf("#%02x%02x%02x", mix(0), mix(1), mix(2))
}

// shadeColours lists the colour of each shade, the plain one included.
func (p palette) shadeColours() []string {
	colours := make([]string, shades, shades+1)
	for i := range colours {
		colours[i] = shade(i)
	}
	return append(colours, p.accent)
}
