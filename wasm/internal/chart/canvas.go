package chart

import (
	"encoding/json"
	"math"

	"github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/opts"
)

const font = "Inter, system-ui, sans-serif"

// object is a part of an option that go-echarts has no type for.
type object = map[string]any

// A canvas gathers the parts of an ECharts option. Series take the coordinates
// of the frame that was added last, and shapes take pixels.
type canvas struct {
	scene
	grids  []object
	xs, ys []any
	series charts.MultiSeries
	data   [][]float64
	shapes []shape
	// window is the part of the canvas that shows the front, or nil for all of it.
	window *box
}

func newCanvas(s scene) *canvas { return &canvas{scene: s} }

// shows reports whether a place is in the window.
func (c *canvas) shows(at Pixel) bool { return c.window == nil || c.window.holds(at) }

// go-echarts lacks these settings, so they are added to its types.
type (
	seriesOption struct {
		charts.SingleSeries
		Dimensions []string `json:"dimensions,omitempty"`
		Polyline   bool     `json:"polyline,omitempty"`
		Silent     bool     `json:"silent"`
		Z          int      `json:"z"`
		// These two keep a chart on one canvas. ECharts would give a long series
		// its own, over the marks; and for lines without a zlevel, it makes a
		// stray one and loses the background.
		ProgressiveThreshold int `json:"progressiveThreshold"`
		ZLevel               int `json:"zlevel"`
	}
	axisOption struct {
		opts.XAxis
		SplitLine object `json:"splitLine,omitempty"`
	}
)

// The layers, from the back. Series lie between them.
const (
	behind = 1
	above  = 100
)

// addFrame adds a pair of axes.
func (c *canvas) addFrame(f frame) {
	c.addGrid(f.box, c.axis(f.x, f.width()/(7*c.unit)), c.axis(f.y, f.height()/(5*c.unit)))
}

// addPixelFrame makes the series that follow take pixels.
func (c *canvas) addPixelFrame() {
	hidden := func(extent float64, inverse bool) axisOption {
		return axisOption{XAxis: opts.XAxis{Type: "value", Show: opts.Bool(false), Min: 0, Max: extent, Inverse: &inverse}}
	}
	c.addGrid(box{right: c.size.X, bottom: c.size.Y}, hidden(c.size.X, false), hidden(c.size.Y, true))
}

func (c *canvas) addGrid(b box, x, y axisOption) {
	x.GridIndex, y.GridIndex = len(c.grids), len(c.grids)
	c.xs, c.ys = append(c.xs, x), append(c.ys, y)
	// By default ECharts would shrink the grid to fit its labels.
	c.grids = append(c.grids, object{"left": b.left, "top": b.top, "width": b.width(), "height": b.height(), "outerBoundsMode": "none"})
}

func (c *canvas) axis(s scale, ticks float64) axisOption {
	no := opts.Bool(false)
	return axisOption{
		XAxis: opts.XAxis{
			Type: "value", Min: s.Low, Max: s.High, SplitNumber: max(2, min(int(ticks), 8)), MinInterval: s.least,
			AxisLine: &opts.AxisLine{Show: opts.Bool(true), OnZero: no, LineStyle: &opts.LineStyle{Color: c.faded}},
			AxisTick: &opts.AxisTick{Show: no},
			AxisLabel: &opts.AxisLabel{
				Color: c.muted, FontSize: int(c.unit), FontFamily: font,
				ShowMinLabel: no, ShowMaxLabel: no, HideOverlap: opts.Bool(true),
			},
		},
		SplitLine: object{"showMinLine": false, "showMaxLine": false, "lineStyle": opts.LineStyle{Color: c.grid}},
	}
}

func (c *canvas) addSeries(s charts.SingleSeries, data []float64) {
	if len(data) > 0 {
		s.XAxisIndex, s.YAxisIndex = len(c.grids)-1, len(c.grids)-1
		c.series, c.data = append(c.series, s), append(c.data, data)
	}
}

// crowded is the number of points above which each series is drawn as one
// shape, which is much faster.
const crowded = 500

// dotSize suits a chart that holds a number of points in all.
func (s scene) dotSize(among int) float64 {
	if among > 3000 {
		return 3 // below 4 pixels ECharts draws squares, which is faster again
	}
	roomy := min(math.Sqrt(s.size.X/640), 1)
	return max(4, min(34*roomy/math.Pow(float64(among), 0.25), 12)*s.unit/12)
}

// dots draws points from their coordinates, x and y by turns. They have no
// outlines, which would paint over their neighbours where a front is dense.
func (c *canvas) dots(xy []float64, colour string, among int) {
	c.symbols(xy, "circle", c.dotSize(among), opts.ItemStyle{Color: colour}, among)
}

// diamonds are the points of another run.
func (c *canvas) diamonds(xy []float64, colour string, among int) {
	c.symbols(xy, "diamond", 0.95*c.dotSize(among), opts.ItemStyle{Color: colour}, among)
}

// rings are hollow dots, which need some size to look it.
func (c *canvas) rings(xy []float64, colour string, size float64) {
	c.symbols(xy, "circle", max(size-1.5, 6), opts.ItemStyle{Color: c.surface, BorderColor: colour, BorderWidth: 1.5}, len(xy)/8)
}

func (c *canvas) symbols(xy []float64, symbol string, size float64, style opts.ItemStyle, among int) {
	style.Opacity = opts.Float(1)
	c.addSeries(charts.SingleSeries{
		Type: "scatter", Symbol: symbol, SymbolSize: size, Large: opts.Bool(among > crowded), LargeThreshold: 1, ItemStyle: &style,
	}, xy)
}

// polylines draws lines, each given as its number of corners and then their
// coordinates.
func (c *canvas) polylines(lines []float64, style opts.LineStyle) {
	c.addSeries(charts.SingleSeries{Type: "lines", CoordSystem: "cartesian2d", LineStyle: &style}, lines)
}

func (c *canvas) picture() (Picture, error) {
	option := object{"backgroundColor": c.surface, "animation": false}
	series := make([]seriesOption, len(c.series))
	for i, s := range c.series {
		series[i] = seriesOption{SingleSeries: s, Silent: true, Polyline: s.Type == "lines", Z: behind + 1 + i, ProgressiveThreshold: math.MaxInt32}
		if s.Type == "scatter" {
			series[i].Dimensions = []string{"x", "y"}
		}
	}
	option["series"], option["grid"], option["xAxis"], option["yAxis"] = series, c.grids, c.xs, c.ys
	option["graphic"] = c.shapes
	text, err := json.Marshal(option)
	return Picture{Size: c.size, Option: string(text), Data: c.data}, err
}
