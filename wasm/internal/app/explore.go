//go:build js && wasm

package app

import (
	"fmt"
	"strings"

	"paretoscope/wasm/internal/chart"
	"paretoscope/wasm/internal/dom"
	"paretoscope/wasm/internal/state"
	"paretoscope/wasm/internal/view"
)

// A drag is a press on the chart. Until it moves far enough, it is a click.
type drag struct {
	from  chart.Pixel
	start state.View
	chart chart.Chart
	moved bool
}

const leastDrag = 5 // pixels

func (p *page) chart() chart.Chart { return chart.New(&p.State, dom.ChartSize()) }

// pointer takes a pointer event on the chart, at a place such as "12,34".
func (p *page) pointer(phase, place string) {
	xy := state.ParseNumbers(place, 2)
	if !p.Ready() || xy == nil {
		return
	}
	at, d := chart.Pixel{X: xy[0], Y: xy[1]}, p.drag
	switch {
	case phase == "down" && p.View.Tab == state.TabSummary: // it is to be read
	case phase == "down":
		p.drag = &drag{from: at, start: p.View, chart: p.chart()}
	case phase == "move" && d == nil:
		p.hover(at)
	case phase == "move" && (d.moved || at.Distance(d.from) >= leastDrag):
		d.moved, p.View = true, d.chart.Drag(d.start, d.from, at)
		p.viewChanged()
	case phase == "up" && d != nil:
		if p.drag = nil; !d.moved && p.View.Tab.ShowsSelection() {
			p.View.Focus, _ = p.chart().PointAt(at)
			p.viewChanged()
		}
	case phase == "cancel" && d != nil: // the fingers are scrolling the page, or pinching
		p.drag, p.View = nil, d.start
		p.viewChanged()
	case phase == "leave":
		dom.ShowTip("", at)
	}
}

func (p *page) hover(at chart.Pixel) {
	if point, there := p.chart().PointAt(at); point != nil {
		dom.ShowTip(view.Tip(p.Run.Objectives, point), there)
	} else {
		dom.ShowTip("", at)
	}
}

// focus opens a point, and brings it into a magnified chart.
func (p *page) focus(point []float64) {
	if p.View.Focus = point; p.View.Window != nil && p.View.Tab == state.TabScatter {
		p.View = p.chart().Follow()
	}
}

func (p *page) slide(piece, steps string) {
	if point, ok := p.Run.Front.Slide(whole(piece), p.View.X, whole(steps)); ok {
		p.Sliding = whole(piece)
		p.focus(point.Objectives)
	}
}

// magnify takes "in", "out" or "whole".
func (p *page) magnify(way string) {
	if factor := map[string]float64{"in": 2, "out": 0.5}[way]; factor > 0 {
		p.View = p.chart().MagnifyStep(factor)
	} else {
		p.View.Window = nil
	}
}

// pinch takes a factor, the place to magnify around, and the pixels to move by.
func (p *page) pinch(gesture string) {
	if n := state.ParseNumbers(gesture, 5); n != nil {
		p.View = p.chart().Magnify(n[0], chart.Pixel{X: n[1], Y: n[2]}, chart.Pixel{X: n[3], Y: n[4]})
	}
}

func (p *page) pin(point []float64) {
	if point != nil && !p.View.TogglePin(point) {
		p.tell(fmt.Sprintf("There is room for %d pins. Unpin one first.", state.MaxPins))
	}
}

// key takes a key such as "Shift+ArrowUp", and reports whether it had a use.
// The place is "dialog", "field", "button", "chart" or "page".
func (p *page) key(place, key string) bool {
	switch {
	case place == "dialog":
		return false
	case key == "Ctrl+Enter":
		p.solve()
	case !p.Ready():
		return false
	case key == "Escape" && p.View.Present:
		p.View.Present = false
	case place == "field":
		return false
	case key == "Escape" && p.View.Focus != nil:
		p.View.Focus = nil
	case key == "Escape":
		p.View.ClearRanges()
	case p.View.Tab == state.TabReplay:
		return (place != "button" || key != " ") && p.replayKey(key)
	default:
		return place == "chart" && p.View.Tab.ShowsSelection() && p.chartKey(key)
	}
	return true
}

// strides says how far a key moves along the points, or along the steps.
var strides = map[string]int{
	"ArrowRight": 1, "ArrowLeft": -1, "ArrowUp": 1, "ArrowDown": -1,
	"PageDown": 10, "PageUp": -10, "End": 1 << 30, "Home": -1 << 30,
}

var magnifying = map[string]string{"+": "in", "=": "in", "-": "out", "0": "whole"}

func (p *page) chartKey(key string) bool {
	const degrees = 10
	turns := map[string][2]float64{"ArrowLeft": {degrees, 0}, "ArrowRight": {-degrees, 0}, "ArrowUp": {0, -degrees}, "ArrowDown": {0, degrees}}
	arrow, shifted := strings.CutPrefix(key, "Shift+")
	switch turn, isArrow := turns[arrow]; {
	case shifted && isArrow && p.View.Tab == state.TabSpace:
		p.View.Turn(turn[0], turn[1])
	case strides[key] != 0:
		p.focus(state.Select(p.Run, p.View).Neighbour(strides[key]))
	case magnifying[arrow] != "" && p.View.Tab == state.TabScatter:
		p.magnify(magnifying[arrow])
	case strings.EqualFold(arrow, "p"):
		p.pin(p.View.Focus)
	default:
		return false
	}
	return true
}
